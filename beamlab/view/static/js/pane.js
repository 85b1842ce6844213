// Keeps the pane's pieces, and knows which are in view: during a move Python writes only those.

/** @import { Link, PaneFrame } from "./types.d.ts" */
import { around, part } from "./dom.js";
import { fill } from "./patch.js";

// When moves have paused for this long, the rest of the pane is asked for.
const REST_MS = 250;
const TERM = "math [data-force]";

/**
 * Reports the term of the working that the pointer is on, or that the arrow keys have reached.
 * @param {HTMLElement} scroller
 * @param {Link} link
 */
function followTerms(scroller, link) {
  /** @type {Element | null} */
  let current = null;
  /** @param {Element | null} term */
  const pointAt = (term) => {
    if (term === current) return;
    current?.classList.remove("bl-pointed");
    term?.classList.add("bl-pointed");
    current = term;
    const numbers = term?.getAttribute("data-arm")?.split(" ").map(Number);
    link.report({ type: "point", value: term?.getAttribute("data-force") ?? "", numbers });
  };
  scroller.addEventListener("pointerover", (event) => pointAt(around(event, TERM)));
  scroller.addEventListener("pointerleave", (event) => {
    // A finger leaves as soon as it is lifted.
    if (event.pointerType !== "touch") pointAt(null);
  });
  scroller.addEventListener("blur", () => pointAt(null));
  scroller.addEventListener("keydown", (event) => {
    const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!way || scroller.closest(".bl-presenting")) return;
    const terms = [...scroller.querySelectorAll(TERM)];
    const next = current ? terms[terms.indexOf(current) + way] : terms[0];
    if (!next) return;
    event.preventDefault();
    next.scrollIntoView({ block: "nearest" });
    pointAt(next);
  });
}

/**
 * @param {HTMLElement} scroller
 * @param {Link} link
 */
export function followPane(scroller, link) {
  const list = part(scroller, ".bl-pieces");
  /** @type {Set<Element>} */
  const inView = new Set();
  /** @type {{first: number, last: number | null}} */
  let reading = { first: 0, last: null };
  let currentTitle = "";
  let timer = 0;

  const watcher = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (isIntersecting) inView.add(target);
        else inView.delete(target);
      }
      const slots = [...list.children];
      const first = slots.findIndex((slot) => inView.has(slot));
      const last = slots.findLastIndex((slot) => inView.has(slot)) + 1;
      if (first < 0) return;
      reading = { first, last: last < slots.length ? last : null };
      const isWanting = (/** @type {Element} */ slot) =>
        slot.hasAttribute("data-waiting") || slot.querySelector(".bl-space");
      if (slots.slice(first, last).some(isWanting)) link.look();
    },
    { root: scroller },
  );

  // Each piece has a slot of its own, which stays while the piece changes.
  const addSlot = () => {
    const slot = document.createElement("div");
    list.append(slot);
    watcher.observe(slot);
    return slot;
  };
  for (const piece of [...list.children]) addSlot().append(piece);

  const showCurrent = () => {
    const current = list.querySelector(".bl-current");
    const title = current?.firstChild?.textContent ?? "";
    const slot = current?.parentElement;
    if (slot && title !== currentTitle) {
      const foot = slot.offsetTop + slot.offsetHeight - scroller.clientHeight;
      scroller.scrollTop = Math.min(slot.offsetTop, foot);
    }
    currentTitle = title;
  };

  /** @param {PaneFrame} pane */
  const draw = ({ pieces, count, fresh, partial }) => {
    for (const slot of [...list.children].slice(count)) {
      watcher.unobserve(slot);
      inView.delete(slot);
      slot.remove();
    }
    if (count <= reading.first) reading = { first: 0, last: null };
    for (let index = 0; index < count; index++) {
      const slot = list.children[index] ?? addSlot();
      if (index in pieces) fill(slot, pieces[index]);
      slot.toggleAttribute("data-waiting", index < fresh[0] || index >= fresh[1]);
    }
    showCurrent();
    clearTimeout(timer);
    if (partial) timer = setTimeout(link.rest, REST_MS);
  };

  followTerms(scroller, link);
  const stop = () => {
    clearTimeout(timer);
    watcher.disconnect();
  };
  return { draw, stop, reading: () => reading };
}
