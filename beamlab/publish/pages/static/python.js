// Starts the worker, and brings it the runtime from the page or from beside it.

/** @import { News, Order, Settings, ToWorker } from "./types.d.ts" */

// The smallest module there is. Where wasm is forbidden, Pyodide itself would wait for ever.
const EMPTY_WASM = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);
const TO_START = ["wasm", "library", "engine", "loader", "beamlab"];

/** Why this browser cannot run Python, or "" if it can. */
export function obstacle() {
  if (typeof DecompressionStream === "undefined") return "this browser is too old";
  try {
    new WebAssembly.Module(EMPTY_WASM);
    return "";
  } catch {
    return "WebAssembly is blocked here";
  }
}

/**
 * @param {string} name
 * @returns {Promise<string>}
 */
async function packInPage(name) {
  if (document.readyState === "loading") {
    await new Promise((done) => addEventListener("DOMContentLoaded", done));
  }
  const block = document.querySelector(`script[data-pack="${name}"]`);
  if (!block?.textContent) throw new Error("the file is incomplete");
  return block.textContent;
}

/**
 * @param {string} address
 * @returns {Promise<string>}
 */
function packAt(address) {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = address;
    script.onload = () => {
      resolve(Reflect.get(script, "pack"));
      script.remove();
    };
    script.onerror = () => reject(new Error(`${address} could not be loaded`));
    document.head.append(script);
  });
}

/**
 * @param {Settings} settings
 * @param {(news: News) => void} hear
 * @param {(share: number) => void} fetched Told how much of the runtime has come.
 */
export function startPython(settings, hear, fetched) {
  // From a file or in a sandbox, a worker made from a blob fails and says nothing.
  const source = `data:text/javascript,${encodeURIComponent(settings.worker)}`;
  const worker = new Worker(source, { type: "module" });
  worker.onmessage = ({ data }) => hear(JSON.parse(data));
  worker.onerror = ({ message }) =>
    hear({ type: "failed", why: message || "workers are blocked here" });
  /** @param {ToWorker} message */
  const post = (message) => worker.postMessage(message);

  const asked = new Set();
  let arrived = 0;
  /** @param {string} name */
  const bring = async (name) => {
    if (asked.has(name)) return;
    asked.add(name);
    const address = settings.packs[name];
    try {
      post({ type: "pack", name, base64: await (address ? packAt(address) : packInPage(name)) });
      fetched(++arrived / asked.size);
    } catch (error) {
      hear({ type: "failed", why: error instanceof Error ? error.message : String(error) });
    }
  };

  post({ type: "boot", lock: settings.lock });
  for (const name of [...TO_START, ...settings.plan.needs]) bring(name);
  return {
    /**
     * @param {Order} order
     * @param {string[]} needs The packs that it must wait for.
     */
    order(order, needs = []) {
      needs.forEach(bring);
      post({ type: "order", text: JSON.stringify(order), needs });
    },
    stop: () => worker.terminate(),
  };
}
