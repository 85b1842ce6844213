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
  /** @type {Request | null} */
  let inFlight = null;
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
    inFlight = { ticket: newId(), screen: measure(), event, whole: needsWhole };
    isOverdue = false;
    clearTimeout(timer);
    timer = setTimeout(giveUp, PATIENCE_MS);
    // JSON drops what is undefined, whichever way the request then travels.
    send(JSON.parse(JSON.stringify(inFlight)));
  };

  // An answer may be lost with a dropped connection, so an overdue one holds nothing up.
  const sendIfFree = () => {
    if (!inFlight || isOverdue) sendNext();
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
      if (!inFlight) link.look();
    },
    unanswered(key) {
      const events = [inFlight?.event, ...queue];
      return events.findLast((event) => event?.type === "control" && event.key === key)?.value;
    },
  };

  /**
   * Notes a frame, and says whether it follows on from what is showing and whether it is ours.
   * @param {Frame} frame
   */
  const accept = (frame) => {
    const isOurs = frame.ticket === inFlight?.ticket;
    const follows = frame.whole || (!needsWhole && frame.number === lastNumber + 1);
    needsWhole = !follows;
    lastNumber = frame.number;
    if (isOurs) {
      inFlight = null;
      clearTimeout(timer);
      showWaiting(false);
    }
    wantsLook ||= needsWhole && !inFlight?.whole;
    // Before the frame is drawn, so that Python works while the browser paints.
    if (!inFlight) sendNext();
    return { follows, isOurs };
  };

  return { link, accept, close: () => clearTimeout(timer) };
}
