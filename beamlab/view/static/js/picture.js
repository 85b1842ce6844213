// Reports what is done on the picture: drags, arrow keys, pointing, and drops from the palette.

/** @import { Link } from "./types.d.ts" */
import { around, focusOn, newId, part } from "./dom.js";

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
// A press that wanders fewer pixels than this is a click.
const SLACK = 4;
const PRESS_PAUSE_MS = 700;
// A handle that is there only for the keyboard: the pointer reads the picture under it.
const KEYBOARD_ONLY = "read";

/**
 * The point of the picture, in its own pixels, that the pointer is over.
 * @param {HTMLElement} picture
 * @param {PointerEvent} event
 */
function pointOf(picture, event) {
  const svg = picture.querySelector("svg");
  if (!svg) return [0, 0];
  const box = svg.getBoundingClientRect();
  const scale = svg.viewBox.baseVal.width / box.width;
  return [(event.clientX - box.left) * scale, (event.clientY - box.top) * scale].map(Math.round);
}

/** @param {Event} event */
function handleOf(event) {
  return around(event, "[data-handle]")?.getAttribute("data-handle");
}

/**
 * @param {HTMLElement} picture
 * @param {Link} link
 */
function followPointer(picture, link) {
  /** @type {{key: string, gesture: string, start: number[], isMoving: boolean} | null} */
  let held = null;
  picture.addEventListener("pointerdown", (event) => {
    const key = handleOf(event);
    if (!key || key === KEYBOARD_ONLY || event.button) {
      link.report({ type: "point", numbers: pointOf(picture, event) });
      return;
    }
    held = { key, gesture: newId(), start: pointOf(picture, event), isMoving: false };
    // On the container, since a redraw may replace the handle under the pointer.
    picture.setPointerCapture(event.pointerId);
    event.preventDefault();
    focusOn(around(event, "[data-handle]"));
    link.report({ type: "select", key, gesture: "select" });
  });
  picture.addEventListener("pointermove", (event) => {
    const [x, y] = pointOf(picture, event);
    if (held) {
      const numbers = [x - held.start[0], y - held.start[1]];
      held.isMoving ||= Math.hypot(...numbers) >= SLACK;
      if (held.isMoving)
        link.report({ type: "drag", key: held.key, gesture: held.gesture, numbers });
    } else if (handleOf(event) === KEYBOARD_ONLY) {
      link.report({ type: "point", numbers: [x, y] });
    }
  });
  picture.addEventListener("pointerout", (event) => {
    const hasLeft = handleOf(event) === KEYBOARD_ONLY && event.pointerType !== "touch";
    if (hasLeft) link.report({ type: "point" });
  });
  picture.addEventListener("lostpointercapture", () => {
    held = null;
  });
  // A touch that starts on a handle must not scroll the page.
  picture.addEventListener(
    "touchstart",
    (event) => {
      const key = handleOf(event);
      if (key && key !== KEYBOARD_ONLY) event.preventDefault();
    },
    { passive: false },
  );
}

/**
 * @param {HTMLElement} picture
 * @param {Link} link
 */
function followArrows(picture, link) {
  // Presses are counted from the start of a run, so that only the latest need be sent.
  let run = { key: "", gesture: "", numbers: [0, 0], time: 0 };
  picture.addEventListener("keydown", (event) => {
    const key = handleOf(event);
    const arrow = ARROWS[event.key];
    if (!key || !arrow) {
      run.key = "";
      return;
    }
    event.preventDefault();
    if (key !== run.key || event.timeStamp - run.time > PRESS_PAUSE_MS) {
      run = { key, gesture: newId(), numbers: [0, 0], time: 0 };
    }
    run.numbers = run.numbers.map((count, axis) => count + arrow[axis]);
    run.time = event.timeStamp;
    link.report({ type: "press", key, gesture: run.gesture, numbers: run.numbers });
  });
  picture.addEventListener("focusin", (event) => {
    const key = handleOf(event);
    if (!key || picture.closest("[data-drawing]")) return;
    run.key = "";
    if (key !== KEYBOARD_ONLY) link.report({ type: "select", key, gesture: "select" });
  });
  picture.addEventListener("focusout", (event) => {
    const hasLeft = handleOf(event) === KEYBOARD_ONLY && !picture.closest("[data-drawing]");
    if (hasLeft) link.report({ type: "point" });
  });
}

/**
 * Lets a button of the palette be dragged to the picture. A plain click is any button's.
 * @param {HTMLElement} palette
 * @param {HTMLElement} picture
 * @param {Link} link
 */
function followPalette(palette, picture, link) {
  /** @type {{button: Element, x: number, y: number} | null} */
  let held = null;
  let hasMoved = false;
  /** @param {string} shift */
  const carry = (shift) => {
    const icon = held?.button.firstElementChild;
    if (icon instanceof SVGElement) icon.style.translate = shift;
    palette.toggleAttribute("data-carrying", Boolean(shift));
  };
  palette.addEventListener("pointerdown", (event) => {
    const button = around(event, "button");
    if (!button || event.button) return;
    held = { button, x: event.clientX, y: event.clientY };
    hasMoved = false;
    button.setPointerCapture(event.pointerId);
  });
  palette.addEventListener("pointermove", (event) => {
    if (!held) return;
    const [dx, dy] = [event.clientX - held.x, event.clientY - held.y];
    hasMoved ||= Math.hypot(dx, dy) >= 2 * SLACK;
    if (hasMoved) carry(`${dx}px ${dy}px`);
  });
  palette.addEventListener("pointerup", (event) => {
    const { left, right, top, bottom } = picture.getBoundingClientRect();
    const { clientX: x, clientY: y } = event;
    const key = held?.button.getAttribute("data-key");
    if (key && hasMoved && left < x && x < right && top < y && y < bottom) {
      link.report({ type: "control", key, value: pointOf(picture, event).join(" ") });
    }
  });
  palette.addEventListener("lostpointercapture", () => {
    carry("");
    held = null;
  });
  palette.addEventListener("click", (event) => {
    // A key's click has no count, and is never the end of a drag.
    if (hasMoved && event.detail) event.stopPropagation();
  });
}

/**
 * @param {HTMLElement} board
 * @param {Link} link
 */
export function followPicture(board, link) {
  const picture = part(board, ".bl-picture");
  followPointer(picture, link);
  followArrows(picture, link);
  followPalette(part(board, ".bl-palette"), picture, link);
}
