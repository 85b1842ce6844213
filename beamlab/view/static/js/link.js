// Talks to Python with one request in flight, so that a drag never backs up behind a slow kernel.

/** @import { BoardEvent, Frame, Link, Request, Room } from "./types.d.ts" */
import { newId } from "./dom.js";

// After this long with no answer, the board says that it is waiting.
const PATIENCE_MS = 2500;

/**
 * Whether a later event makes one that is still waiting needless.
 * @param {BoardEvent} later
 * @param {BoardEvent} waiting
 */
function supersedes(later, waiting) {
  if (waiting.type === "point") return true;
  return Boolean(later.gesture) && later.gesture === waiting.gesture && later.key === waiting.key;
}

/**
 * @param {(request: Request) => void} send
 * @param {() => Room | undefined} measure
 * @param {(isWaiting: boolean) => void} showWaiting
 */
export function openLink(send, measure, showWaiting) {
  /** @type {BoardEvent[]} */
  const queue = [];
  /**
   * More than one only when an answer is overdue.
   * @type {Request[]}
   */
  const inFlight = [];
  let wantsLook = false;
  let needsWhole = true;
  let isOverdue = false;
  let lastNumber = 0;
  let timer = 0;

  const giveUp = () => {
    isOverdue = true;
    showWaiting(true);
  };

  const sendNext = () => {
    if (!queue.length && !wantsLook) return;
    const event = queue.shift();
    if (!event) wantsLook = false;
    const request = { ticket: newId(), screen: measure(), event, whole: needsWhole };
    inFlight.push(request);
    isOverdue = false;
    clearTimeout(timer);
    timer = setTimeout(giveUp, PATIENCE_MS);
    // JSON drops what is undefined, whichever way the request then travels.
    send(JSON.parse(JSON.stringify(request)));
  };

  // An answer may be lost with a dropped connection, so an overdue one holds nothing up.
  const sendIfFree = () => {
    if (!inFlight.length || isOverdue) sendNext();
  };

  /** @type {Link} */
  const link = {
    report(event) {
      const last = queue.at(-1);
      if (last && supersedes(event, last)) queue.pop();
      queue.push(event);
      sendIfFree();
    },
    look() {
      wantsLook = true;
      sendIfFree();
    },
    rest() {
      if (!inFlight.length) link.look();
    },
    unanswered(key) {
      const events = [...inFlight.map((request) => request.event), ...queue];
      return events.findLast((event) => event?.type === "control" && event.key === key)?.value;
    },
  };

  /**
   * Notes a frame, and says whether it follows on from what is showing and whether it is ours.
   * @param {Frame} frame
   */
  const accept = (frame) => {
    const answered = inFlight.findIndex((request) => request.ticket === frame.ticket) + 1;
    const follows = frame.whole || (!needsWhole && frame.number === lastNumber + 1);
    needsWhole = !follows;
    lastNumber = frame.number;
    inFlight.splice(0, answered);
    wantsLook ||= needsWhole && !inFlight.some((request) => request.whole);
    if (!inFlight.length) {
      clearTimeout(timer);
      showWaiting(false);
      // Before the frame is drawn, so that Python works while the browser paints.
      sendNext();
    }
    return { follows, isOurs: answered > 0 };
  };

  return { link, accept, close: () => clearTimeout(timer) };
}
