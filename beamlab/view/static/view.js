// Shows the kernel's SVG and HTML, and reports drags. It knows nothing about beams.

const PAUSE_MS = 250;
const MORE_TO_COME = "…";
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

// Makes `live` match `fresh` by touching only what differs, so that nothing flickers, focus is
// kept, and the browser lays out again only the formulas whose numbers changed.
function patch(live, fresh) {
  if (live.nodeName !== fresh.nodeName) return live.replaceWith(fresh);
  if (live.nodeType !== Node.ELEMENT_NODE) {
    if (live.nodeValue !== fresh.nodeValue) live.nodeValue = fresh.nodeValue;
    return;
  }
  if (live.isEqualNode(fresh)) return;
  for (const name of live.getAttributeNames()) {
    if (!fresh.hasAttribute(name)) live.removeAttribute(name);
  }
  for (const name of fresh.getAttributeNames()) {
    const value = fresh.getAttribute(name);
    if (live.getAttribute(name) !== value) live.setAttribute(name, value);
  }
  const olds = [...live.childNodes];
  const news = [...fresh.childNodes];
  news.forEach((node, k) => (k < olds.length ? patch(olds[k], node) : live.append(node)));
  olds.slice(news.length).forEach((node) => node.remove());
}

// Markup as text, tag, text, tag ... The kernel escapes every other angle bracket.
const tokensOf = (markup) => markup.split(/(<[^>]*>)/);

// The node that each token made, or null if the parser added or dropped any.
function nodesOf(root, tokens) {
  const walker = document.createTreeWalker(root);
  const nodes = [];
  let node = root;
  for (let k = 0; k < tokens.length; k++) {
    const token = tokens[k];
    if (!token || token.startsWith("</")) continue;
    if (!(k % 2 ? token.startsWith(node?.localName, 1) : node?.nodeType === Node.TEXT_NODE)) return null;
    nodes[k] = node;
    node = walker.nextNode();
  }
  return node ? null : nodes;
}

// Most moves change only numbers, which can be put in place with no parsing. Returns whether
// that was all there was to do; if not, `patch` finishes the job.
function splice(nodes, olds, news) {
  for (let k = 0; k < news.length; k++) {
    if (news[k] === olds[k]) continue;
    // A browser's translator swaps nodes for its own.
    if (!nodes[k]?.isConnected || !news[k] || news[k].includes("&")) return false;
    if (k % 2 === 0) {
      nodes[k].nodeValue = news[k];
      continue;
    }
    // Name, value, name, value ...
    const [was, now] = [olds[k].split('"'), news[k].split('"')];
    if (was.length !== now.length) return false;
    for (let n = 0; n < now.length; n++) {
      if (now[n] === was[n]) continue;
      if (n % 2 === 0) return false;
      nodes[k].setAttribute(now[n - 1].slice(now[n - 1].lastIndexOf(" ") + 1, -1), now[n]);
    }
  }
  return true;
}

// What each element on show was last made from.
const sources = new WeakMap();

// Makes the k-th child of `parent` show some markup.
function show(parent, k, markup) {
  const child = parent.children[k];
  const old = child && sources.get(child);
  if (markup === old?.markup) return;
  const tokens = tokensOf(markup);
  let nodes = old?.tokens.length === tokens.length && (old.nodes ?? nodesOf(child, old.tokens));
  if (!nodes || !splice(nodes, old.tokens, tokens)) {
    const template = document.createElement("template");
    template.innerHTML = markup;
    const fresh = template.content.firstElementChild ?? document.createElement("div");
    if (child) patch(child, fresh);
    else parent.append(fresh);
    nodes = null;
  }
  sources.set(parent.children[k], { markup, tokens, nodes });
}

// When shapes come or go, a handle's element is replaced, and the focus must follow the handle.
function showPicture(picture, markup) {
  const focused = picture.querySelector("[data-handle]:focus")?.dataset.handle;
  show(picture, 0, markup);
  if (!focused) return;
  picture.querySelector(`[data-handle="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
}

// Keeps the pane's pieces. Those scrolled out of view wait until the moves pause or they are
// scrolled back: the page does not patch them, and the kernel need not work out the later ones.
function followPane(pane, scroller, model) {
  const away = new WeakSet();
  let pieces = [];
  let isPartial = false;
  let watched = [];
  let timer;
  const update = (all) => {
    pieces.forEach((markup, k) => (all || !away.has(pane.children[k])) && show(pane, k, markup));
    const children = [...pane.children];
    children.forEach((child, k) => child.toggleAttribute("data-waiting", k >= pieces.length));
    watched.forEach((child) => child.parentNode || watcher.unobserve(child));
    children.forEach((child) => watched.includes(child) || watcher.observe(child));
    watched = children;
  };
  const report = (wantsRest) => {
    const reach = watched.findLastIndex((child) => !away.has(child)) + 1;
    const count = reach < watched.length ? reach : 0;
    const [known, serial] = model.get("reading");
    if (count === known && !(isPartial && (wantsRest || reach > pieces.length))) return;
    model.set("reading", [count, serial + 1]);
    model.save_changes();
  };
  const notice = (entries) => {
    for (const { target, isIntersecting } of entries) away[isIntersecting ? "delete" : "add"](target);
    update(false);
    report(false);
  };
  const watcher = new IntersectionObserver(notice, { root: scroller });
  scroller.addEventListener("scroll", () => update(true), { passive: true });
  const draw = () => {
    isPartial = model.get("pane").at(-1) === MORE_TO_COME;
    pieces = model.get("pane").slice(0, isPartial ? -1 : undefined);
    const isReshaped = !isPartial && pieces.length !== pane.children.length;
    while (isReshaped && pane.children.length > pieces.length) pane.lastElementChild.remove();
    update(isReshaped);
    clearTimeout(timer);
    timer = setTimeout(() => {
      update(true);
      if (isPartial) report(true);
    }, PAUSE_MS);
  };
  const stop = () => {
    clearTimeout(timer);
    watcher.disconnect();
  };
  return { draw, stop };
}

function followDrags(picture, model) {
  let held = null;
  const report = (state) => {
    model.set("drag", state);
    model.save_changes();
  };
  const newGesture = () => Math.random().toString(36).slice(2);
  picture.addEventListener("pointerdown", (event) => {
    const handle = event.target.dataset?.handle;
    if (!handle || event.button) return;
    const scale = event.target.ownerSVGElement.getScreenCTM().a;
    held = { handle, gesture: newGesture(), x: event.clientX, y: event.clientY, scale };
    // On the container, since a redraw may replace the handle under the pointer.
    picture.setPointerCapture(event.pointerId);
    event.preventDefault();
  });
  picture.addEventListener("pointermove", (event) => {
    if (!held) return;
    const dx = Math.round((event.clientX - held.x) / held.scale);
    const dy = Math.round((event.clientY - held.y) / held.scale);
    report({ handle: held.handle, gesture: held.gesture, dx, dy });
  });
  picture.addEventListener("lostpointercapture", () => (held = null));
  picture.addEventListener(
    "touchstart",
    (event) => event.target.dataset?.handle && event.preventDefault(),
    { passive: false },
  );
  // Presses are counted, because state sent while the kernel is busy overwrites what is waiting.
  let pressed = null;
  picture.addEventListener("keydown", (event) => {
    const handle = event.target.dataset?.handle;
    const arrow = ARROWS[event.key];
    if (!handle || !arrow) return;
    event.preventDefault();
    event.stopPropagation();
    if (pressed?.handle !== handle || model.get("drag").gesture !== pressed.gesture) {
      pressed = { handle, gesture: newGesture(), key: [0, 0] };
    }
    pressed = { ...pressed, key: pressed.key.map((count, k) => count + arrow[k]) };
    report(pressed);
  });
}

// Notebook 7 takes the arrow keys from whatever has the focus, unless that very element says no.
function keepKeys(event) {
  event.target.dataset.lmSuppressShortcuts = "true";
}

// ipywidgets gives slider handles and play buttons no name for a screen reader.
function mendControls(root) {
  for (const slider of root.querySelectorAll(".bl-slider")) {
    const name = slider.querySelector("label")?.textContent ?? "";
    slider.querySelector(".noUi-handle")?.setAttribute("aria-label", name);
    slider.querySelector("input")?.setAttribute("aria-label", `${name}, typed`);
  }
  for (const player of root.querySelectorAll(".widget-play")) {
    const names = ["Play or pause", "Stop", "Repeat"];
    player.querySelectorAll("button").forEach((b, k) => b.setAttribute("aria-label", names[k]));
  }
}

function element(parent, className) {
  const node = document.createElement("div");
  node.className = className;
  parent.append(node);
  return node;
}

function render({ model, el }) {
  el.classList.add("bl-view");
  const stage = element(el, "bl-stage");
  const picture = element(stage, "bl-picture");
  const message = element(stage, "bl-message");
  const scroller = element(el, "bl-pane");
  const pane = element(scroller, "bl-pieces");
  message.setAttribute("role", "alert");
  scroller.tabIndex = 0;
  scroller.setAttribute("role", "group");
  scroller.setAttribute("aria-label", "Working");
  const pieces = followPane(pane, scroller, model);

  let queued = false;
  let litTitle;
  const draw = () => {
    queued = false;
    showPicture(picture, model.get("picture"));
    pieces.draw();
    if (message.textContent !== model.get("message")) message.textContent = model.get("message");
    el.classList.toggle("bl-stale", Boolean(model.get("message")));
    el.classList.toggle("bl-no-pane", model.get("pane").length === 0);
    const lit = pane.querySelector(".bl-current");
    if (lit && lit.firstChild.textContent !== litTitle) scroller.scrollTop = lit.offsetTop - 40;
    litTitle = lit?.firstChild.textContent;
  };
  const queue = () => {
    if (!queued) queueMicrotask(draw);
    queued = true;
  };
  for (const name of ["picture", "pane", "message"]) model.on(`change:${name}`, queue);
  draw();
  followDrags(picture, model);

  // The view is rendered before it is put in its container.
  const watcher = new MutationObserver(() => mendControls(el.closest(".bl-root")));
  const waiting = setInterval(() => {
    const root = el.closest(".bl-root");
    const controls = root?.querySelector(".bl-controls");
    if (!controls) return;
    clearInterval(waiting);
    root.addEventListener("focusin", keepKeys);
    mendControls(root);
    watcher.observe(controls, { childList: true, subtree: true });
  }, 50);
  return () => {
    clearInterval(waiting);
    pieces.stop();
    watcher.disconnect();
  };
}

export default { render };
