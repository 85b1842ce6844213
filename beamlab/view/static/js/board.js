// Makes a board live: it shows Python's frames and reports events. It knows nothing of beams.

/** @import { Frame, Request } from "./types.d.ts" */
import { focusedIn, focusOn, part } from "./dom.js";
import { saveFile } from "./files.js";
import { followInputs } from "./inputs.js";
import { followKeys } from "./keys.js";
import { openLink } from "./link.js";
import { followPane } from "./pane.js";
import { fill, fillPicture } from "./patch.js";
import { followPicture } from "./picture.js";

// A step's padding and border, which a figure cannot use.
const STEP_INSET = 26;

/**
 * Does a redraw, and gives the focus back to the control or handle that had it.
 * @param {HTMLElement} board
 * @param {() => void} redraw
 */
function keepingFocus(board, redraw) {
  const focused = focusedIn(board);
  const name = ["data-key", "data-handle"].find((each) => focused?.hasAttribute(each));
  const selector = name && `[${name}="${CSS.escape(focused?.getAttribute(name) ?? "")}"]`;
  board.toggleAttribute("data-drawing", true);
  redraw();
  if (selector && !focusedIn(board)?.matches(selector)) {
    focusOn(board.querySelector(selector) ?? board);
  }
  board.toggleAttribute("data-drawing", false);
}

/**
 * Keeps the room that the picture and the pane have, and calls back when it changes.
 * @param {HTMLElement} board
 * @param {() => void} resized
 */
function followSize(board, resized) {
  const stage = part(board, ".bl-stage");
  const pane = part(board, ".bl-pane");
  /** @type {{width: number, height: number, pane_width: number} | undefined} */
  let size;
  const measure = () => {
    if (!stage.offsetWidth) return;
    const style = getComputedStyle(board);
    const zoom = Number(style.getPropertyValue("--bl-zoom")) || 1;
    // Where the picture sets its own height, reporting that height would go round in a circle.
    const hasHeight = style.getPropertyValue("--bl-fixed").trim() === "1";
    const now = {
      width: Math.floor(stage.clientWidth / zoom),
      height: hasHeight ? Math.floor(stage.clientHeight / zoom) : 0,
      pane_width: Math.floor((pane.clientWidth || stage.clientWidth) / zoom) - STEP_INSET,
    };
    if (JSON.stringify(now) === JSON.stringify(size)) return;
    size = now;
    resized();
  };
  const watcher = new ResizeObserver(measure);
  watcher.observe(stage);
  watcher.observe(pane);
  return { size: () => size, stop: () => watcher.disconnect() };
}

/**
 * Gives a function that scrolls to a newly selected tab, and to whatever has a new `data-attend`.
 * @param {HTMLElement} board
 */
function followAttention(board) {
  const attention = () => board.querySelector("[data-attend]");
  let attended = attention()?.getAttribute("data-attend");
  /** @type {string | undefined} */
  let tabKey;
  return () => {
    const tab = board.querySelector('.bl-tab[aria-pressed="true"]');
    if (tab instanceof HTMLElement && tab.dataset.key !== tabKey) {
      tabKey = tab.dataset.key;
      const row = tab.parentElement;
      row?.scrollTo(tab.offsetLeft + (tab.offsetWidth - row.clientWidth) / 2, 0);
    }
    const token = attention()?.getAttribute("data-attend");
    if (token !== attended) attention()?.scrollIntoView({ block: "nearest" });
    attended = token;
  };
}

/**
 * Makes live the markup from `board_html`. Give `receive` each frame from Python.
 * @param {HTMLElement} root The element of class `bl-root`.
 * @param {(request: Request) => void} send Takes a request to Python's `Wire.receive`.
 */
export function mount(root, send) {
  const board = part(root, ".bl-board");
  const stopping = new AbortController();
  const { link, accept, close } = openLink(
    send,
    () => {
      const size = room.size();
      return size && { ...size, ...pane.reading() };
    },
    (isWaiting) => root.toggleAttribute("data-waiting", isWaiting),
  );
  const room = followSize(board, link.look);
  const pane = followPane(part(board, ".bl-pane"), link);
  const inputs = followInputs(board, link);
  const present = followKeys(root, link, stopping.signal);
  followPicture(board, link);

  const bringIntoView = followAttention(board);
  /** @param {Frame} frame */
  const draw = (frame) => {
    root.toggleAttribute("data-live", true);
    for (const [name, markup] of Object.entries(frame.regions)) {
      const region = part(board, `[data-region="${name}"]`);
      if (name === "picture") fillPicture(region, markup);
      else fill(region, markup);
    }
    if (frame.pane) pane.draw(frame.pane);
    const classes = `bl-board ${frame.css}`;
    if (board.className !== classes) board.className = classes;
    board.toggleAttribute("data-stale", frame.stale);
    if ("toolbar" in frame.regions) present.show();
    bringIntoView();
  };

  return {
    /** @param {Frame} frame */
    receive(frame) {
      const { follows, isOurs } = accept(frame);
      if (follows) keepingFocus(board, () => draw(frame));
      inputs.settle();
      if (isOurs) for (const file of frame.downloads) saveFile(...file);
    },
    stop() {
      for (const follower of [room, pane, inputs]) follower.stop();
      stopping.abort();
      close();
    },
  };
}
