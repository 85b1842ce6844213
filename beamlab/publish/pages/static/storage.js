// Keeps practice's progress in the browser. A sandbox or a setting may forbid even a look.

/** @import { Stored } from "./types.d.ts" */

/** @param {string} owner Keeps one student's work from another's, where students are known. */
export function openStorage(owner) {
  const prefix = `beamlab/${encodeURIComponent(owner)}/`;

  /**
   * Whether the text could be kept.
   * @param {string} name
   * @param {string} text
   */
  const keep = (name, text) => {
    try {
      localStorage.setItem(prefix + name, text);
      return true;
    } catch {
      return false;
    }
  };

  /** @returns {Stored} */
  const read = () => {
    if (!keep("", "")) return { stored: {}, is_refused: true };
    localStorage.removeItem(prefix);
    const names = Object.keys(localStorage).filter((name) => name.startsWith(prefix));
    const texts = names.map((name) => [name.slice(prefix.length), localStorage.getItem(name)]);
    return { stored: Object.fromEntries(texts), is_refused: false };
  };

  /** @param {(stored: Stored) => void} changed Told what another tab has kept. */
  const watch = (changed) =>
    addEventListener("storage", ({ key, newValue }) => {
      if (!key?.startsWith(prefix) || !newValue) return;
      changed({ stored: { [key.slice(prefix.length)]: newValue }, is_refused: false });
    });

  return { keep, read, watch };
}
