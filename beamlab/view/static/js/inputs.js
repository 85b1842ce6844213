// Reports what is done to the native controls, and keeps late replies from undoing it.

/** @import { Link } from "./types.d.ts" */
import { around, focusedIn, newId } from "./dom.js";
import { readUpload } from "./files.js";

// Arrow presses with no longer pause between them are one step to undo.
const KEY_PAUSE_MS = 700;
const PLAY_MS = 90;

/** @param {HTMLInputElement | HTMLSelectElement} input */
function renderedValue(input) {
  if (input instanceof HTMLSelectElement) {
    return [...input.options].find((option) => option.defaultSelected)?.value ?? "";
  }
  return input.type === "checkbox" ? String(input.defaultChecked) : input.defaultValue;
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} input
 * @param {string} value
 */
function showValue(input, value) {
  if (input instanceof HTMLInputElement && input.type === "checkbox") {
    input.checked = value === "true";
  } else if (input.value !== value && input.type !== "file") {
    // Someone who has selected all of a box is about to type over it.
    const isSelected =
      input instanceof HTMLInputElement &&
      input.selectionStart === 0 &&
      input.selectionEnd === input.value.length &&
      input.matches(":focus");
    input.value = value;
    if (isSelected) input.select();
  }
}

/**
 * Runs a slider to its end, a step at a time, while its Play button is down.
 * @param {HTMLElement} board
 * @param {Link} link
 */
function followPlayer(board, link) {
  let timer = 0;
  const show = () => {
    board.querySelector("[data-plays]")?.setAttribute("aria-pressed", String(timer !== 0));
  };
  const stop = () => {
    clearInterval(timer);
    timer = 0;
    show();
  };
  /** @param {string} key */
  const start = (key) => {
    const slider = board.querySelector(`[data-key="${CSS.escape(key)}"]`);
    if (!(slider instanceof HTMLInputElement)) return;
    const isAtEnd = () => slider.valueAsNumber >= Number(slider.max);
    const gesture = newId();
    let isStarting = isAtEnd();
    timer = setInterval(() => {
      const before = slider.value;
      if (isStarting) slider.value = slider.min;
      else slider.stepUp();
      isStarting = false;
      link.report({ type: "control", key, value: slider.value, gesture });
      if (isAtEnd() || slider.value === before) stop();
    }, PLAY_MS);
    show();
  };
  board.addEventListener("click", (event) => {
    const key = around(event, "[data-plays]")?.getAttribute("data-plays");
    if (key && !timer) start(key);
    else if (timer) stop();
  });
  return { show, stop };
}

/**
 * @param {HTMLElement} board
 * @param {Link} link
 */
export function followInputs(board, link) {
  /**
   * Text that is being typed, by its box's key.
   * @type {Map<string, string>}
   */
  const drafts = new Map();
  const slide = { gesture: "", key: "", time: 0, isHeld: false };
  const player = followPlayer(board, link);

  /** @param {string} key */
  const commit = (key) => {
    const value = drafts.get(key);
    if (drafts.delete(key)) link.report({ type: "control", key, value });
  };

  board.addEventListener("pointerdown", (event) => {
    const key = around(event, "[type=range]")?.getAttribute("data-key");
    if (key) Object.assign(slide, { gesture: newId(), key, isHeld: true });
  });
  for (const name of ["pointerup", "keydown"]) {
    board.addEventListener(name, () => {
      slide.isHeld = false;
    });
  }
  board.addEventListener("input", ({ target, timeStamp }) => {
    if (!(target instanceof HTMLInputElement)) return;
    const key = target.dataset.key ?? "";
    if (target.type === "text") drafts.set(key, target.value);
    if (target.type !== "range") return;
    const goesOn = key === slide.key && (slide.isHeld || timeStamp - slide.time < KEY_PAUSE_MS);
    Object.assign(slide, { gesture: goesOn ? slide.gesture : newId(), key, time: timeStamp });
    link.report({ type: "control", key, value: target.value, gesture: slide.gesture });
  });
  board.addEventListener("change", async ({ target }) => {
    if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
    const key = target.dataset.key ?? "";
    if (target instanceof HTMLSelectElement) {
      link.report({ type: "control", key, value: target.value });
    } else if (target.type === "checkbox") {
      link.report({ type: "control", key, value: String(target.checked) });
    } else if (target.type === "file" && target.files?.length) {
      link.report({ type: "control", key, value: await readUpload(target, target.files[0]) });
    }
  });
  board.addEventListener("keydown", (event) => {
    const key = around(event, "[type=text]")?.getAttribute("data-key");
    if (key && event.key === "Enter" && !event.isComposing) commit(key);
    if (key && event.key === "Escape" && drafts.delete(key)) settle();
  });
  board.addEventListener("focusout", (event) => {
    // A box that a redraw has replaced was not left by its user.
    const key = around(event, "[type=text]")?.getAttribute("data-key");
    if (key && !board.hasAttribute("data-drawing")) commit(key);
  });
  board.addEventListener("click", (event) => {
    const key = around(event, "button[data-key]")?.getAttribute("data-key");
    if (!key) return;
    // Safari does not move the focus to a button that is clicked.
    for (const typed of [...drafts.keys()]) commit(typed);
    link.report({ type: "control", key });
  });

  // Each control shows what Python rendered, unless its user has done something since.
  const settle = () => {
    for (const input of board.querySelectorAll("input[data-key], select[data-key]")) {
      if (!(input instanceof HTMLInputElement || input instanceof HTMLSelectElement)) continue;
      const key = input.dataset.key ?? "";
      showValue(input, drafts.get(key) ?? link.unanswered(key) ?? renderedValue(input));
    }
    for (const key of [...drafts.keys()]) {
      if (focusedIn(board)?.getAttribute("data-key") !== key) commit(key);
    }
    player.show();
  };
  return { settle, stop: player.stop };
}
