// Runs Python away from the page. It is given every file that it needs, and fetches none.

/** @import { Pyodide, ToWorker } from "./types.d.ts" */

// Pyodide wants an address for its files. Nothing is ever asked of it.
const HOME = "file:///pyodide/";
const START = `
import os, sys
sys.path.append("/packs/beamlab")
os.makedirs("/home/course/part/lesson")
os.chdir("/home/course/part/lesson")
from beamlab.publish.guest.session import Session
Session`;

/** @type {Map<string, {arrived: Promise<string>, give: (base64: string) => void}>} */
const packs = new Map();

/** @param {string} name */
function packCalled(name) {
  let pack = packs.get(name);
  if (!pack) {
    /** @type {(base64: string) => void} */
    let give = () => {};
    /** @type {Promise<string>} */
    const arrived = new Promise((resolve) => {
      give = resolve;
    });
    pack = { arrived, give };
    packs.set(name, pack);
  }
  return pack;
}

/**
 * @param {string} base64
 * @returns {Uint8Array<ArrayBuffer>}
 */
function decoded(base64) {
  // Ten times as quick, in the browsers that have it.
  const native = Reflect.get(Uint8Array, "fromBase64");
  if (native) return native(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}

/**
 * A pack's contents, once the page has sent it.
 * @param {string} name
 * @param {string} type
 */
async function opened(name, type = "application/zip") {
  const gzipped = new Blob([decoded(await packCalled(name).arrived)]);
  packs.delete(name);
  const stream = gzipped.stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "Content-Type": type } });
}

/** @param {string} name */
async function imported(name) {
  const source = await (await opened(name)).arrayBuffer();
  return import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
}

/**
 * @param {Promise<Pyodide>} started
 * @param {string} name
 */
async function install(started, name) {
  const bytes = new Uint8Array(await (await opened(name)).arrayBuffer());
  const { FS } = await started;
  FS.mkdirTree("/packs");
  FS.writeFile(`/packs/${name}`, bytes);
}

/**
 * @param {string} lock
 * @returns {Promise<Pyodide>}
 */
async function startPyodide(lock) {
  /** @type {Record<string, Promise<Response>>} */
  const files = {
    [`${HOME}pyodide.asm.wasm`]: opened("wasm", "application/wasm"),
    [`${HOME}python_stdlib.zip`]: opened("library"),
  };
  self.fetch = (address) => files[String(address)] ?? Promise.reject(new TypeError("No network."));
  const [loader, engine] = await Promise.all([imported("loader"), imported("engine")]);
  return loader.loadPyodide({
    indexURL: HOME,
    packageBaseUrl: HOME,
    lockFileContents: lock,
    createPyodideModule: engine.default,
  });
}

/** @param {string} lock */
async function boot(lock) {
  const started = startPyodide(lock);
  await install(started, "beamlab");
  const session = (await started).runPython(START)((text) => postMessage(text));
  postMessage(JSON.stringify({ type: "booted" }));
  return { started, session };
}

/** @param {unknown} error */
function fail(error) {
  // The last line of Python's traceback is the one that says what happened.
  const why = String(error).trim().split("\n").at(-1);
  postMessage(JSON.stringify({ type: "failed", why }));
}

/** @type {ReturnType<typeof boot>} */
let booted;
/** @type {Record<string, Promise<void>>} */
const installed = {};

/** @param {MessageEvent<ToWorker>} event */
async function receive({ data }) {
  if (data.type === "boot") {
    booted = boot(data.lock);
    await booted;
  } else if (data.type === "pack") {
    packCalled(data.name).give(data.base64);
  } else {
    const { started, session } = await booted;
    for (const name of data.needs) {
      installed[name] ??= install(started, name);
      await installed[name];
    }
    session.obey(data.text);
  }
}

addEventListener("message", (event) => receive(event).catch(fail));
addEventListener("unhandledrejection", (event) => fail(event.reason));
