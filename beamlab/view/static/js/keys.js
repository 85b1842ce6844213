// What belongs to the board as a whole: its keys, its drop-down folds, and Present.

/** @import { Link } from "./types.d.ts" */
import { around, focusOn, part } from "./dom.js";

/**
 * What presentation remotes send.
 * @type {Record<string, string>}
 */
const REMOTE = {
  PageDown: "next",
  PageUp: "back",
  ArrowRight: "next",
  ArrowLeft: "back",
  ArrowDown: "next",
  ArrowUp: "back",
  " ": "next",
};

/**
 * @param {KeyboardEvent} event
 * @param {boolean} isPresenting
 */
function shortcutOf(event, isPresenting) {
  const { key } = event;
  if (isPresenting && key.startsWith("Page")) return REMOTE[key];
  if (event.defaultPrevented || around(event, "[type=text]")) return undefined;
  if (event.ctrlKey || event.metaKey) {
    return { z: event.shiftKey ? "redo" : "undo", y: "redo" }[key.toLowerCase()];
  }
  if (key === "Delete" || key === "Backspace") {
    return around(event, "[data-handle], .bl-controls") ? "delete" : undefined;
  }
  const usesKey = key === " " ? "input, select, button, summary" : "[type=range], select";
  return isPresenting && !around(event, usesKey) ? REMOTE[key] : undefined;
}

/**
 * Fills the screen with the board, or the window where a host does not allow that.
 * @param {HTMLElement} root
 * @param {AbortSignal} signal
 */
function followPresent(root, signal) {
  const isOn = () => root.classList.contains("bl-presenting");
  const show = () => {
    root.querySelector("[data-present]")?.setAttribute("aria-pressed", String(isOn()));
  };
  const leave = () => {
    if (root.matches(":fullscreen")) document.exitFullscreen();
    root.removeAttribute("popover");
    root.classList.remove("bl-presenting");
    show();
  };
  const enter = async () => {
    root.classList.add("bl-presenting");
    show();
    try {
      await root.requestFullscreen();
    } catch {
      root.popover = "manual";
      root.showPopover();
    }
    focusOn(part(root, ".bl-board"));
  };
  root.addEventListener("click", (event) => {
    if (around(event, "[data-present]")) (isOn() ? leave : enter)();
  });
  const onScreenChange = () => {
    if (isOn() && !root.popover && !root.matches(":fullscreen")) leave();
  };
  document.addEventListener("fullscreenchange", onScreenChange, { signal });
  return { isOn, leave, show };
}

/**
 * @param {HTMLElement} root
 * @param {Link} link
 * @param {AbortSignal} signal
 */
export function followKeys(root, link, signal) {
  const present = followPresent(root, signal);
  const openFolds = () => [...root.querySelectorAll("details.bl-fold[open]")];
  /** @param {Element} fold */
  const shut = (fold) => {
    if (fold.matches(":focus-within")) focusOn(fold.firstElementChild);
    fold.removeAttribute("open");
  };
  /** @param {Event} event */
  const shutOthers = (event) => {
    for (const fold of openFolds()) {
      if (!event.composedPath().includes(fold)) fold.removeAttribute("open");
    }
  };
  document.addEventListener("pointerdown", shutOthers, { signal, capture: true });
  root.addEventListener("click", (event) => {
    if (around(event, ".bl-fold button")) openFolds().forEach(shut);
  });
  root.addEventListener("focusin", (event) => {
    if (around(event, "input, select, button, summary")) shutOthers(event);
    // Jupyter takes the keys from whatever has the focus, unless that very element says no.
    around(event, "*")?.setAttribute("data-lm-suppress-shortcuts", "true");
  });
  root.addEventListener("keydown", (event) => {
    // Other hosts listen further up for keys that would move to another cell.
    if (event.key.startsWith("Arrow")) event.stopPropagation();
    if (event.key === "Escape") {
      if (openFolds().length) openFolds().forEach(shut);
      else if (present.isOn()) present.leave();
    }
    const key = shortcutOf(event, present.isOn());
    if (!key) return;
    event.preventDefault();
    event.stopPropagation();
    link.report({ type: "shortcut", key });
    // A widget with no steps to reveal has its working scrolled instead.
    if ((key === "next" || key === "back") && !root.querySelector(".bl-stepping")) {
      const pane = part(root, ".bl-pane");
      pane.scrollBy(0, (key === "next" ? 0.8 : -0.8) * pane.clientHeight);
    }
  });
  return present;
}
