// Makes the page match new markup by touching only what differs, so that nothing flickers, focus
// is kept, and the browser lays out again only the formulas whose numbers changed.

// Attributes that the page sets for itself.
const PAGE_OWNED = new Set(["open", "data-lm-suppress-shortcuts", "data-waiting"]);

/**
 * @param {ChildNode} live
 * @param {ChildNode} fresh
 */
function patchNode(live, fresh) {
  if (live.nodeName !== fresh.nodeName) {
    live.replaceWith(fresh);
  } else if (!(live instanceof Element && fresh instanceof Element)) {
    if (live.nodeValue !== fresh.nodeValue) live.nodeValue = fresh.nodeValue;
  } else if (live.getAttribute("type") !== fresh.getAttribute("type")) {
    live.replaceWith(fresh);
  } else if (!live.isEqualNode(fresh)) {
    patchAttributes(live, fresh);
    patchChildren(live, [...fresh.childNodes]);
  }
}

/**
 * @param {Element} live
 * @param {Element} fresh
 */
function patchAttributes(live, fresh) {
  for (const name of live.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && !PAGE_OWNED.has(name)) live.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (live.getAttribute(name) !== value) live.setAttribute(name, value);
  }
}

/**
 * @param {Element} live
 * @param {ChildNode[]} news
 */
function patchChildren(live, news) {
  const olds = [...live.childNodes];
  for (const [index, node] of news.entries()) {
    if (index < olds.length) patchNode(olds[index], node);
    else live.append(node);
  }
  for (const node of olds.slice(news.length)) node.remove();
}

/**
 * The node that each token made, or null if the parser added or dropped any.
 * @param {Element} parent
 * @param {string[]} tokens
 */
function nodesOf(parent, tokens) {
  const walker = document.createTreeWalker(parent);
  /** @type {Node[]} */
  const nodes = [];
  for (const [index, token] of tokens.entries()) {
    if (!token || token.startsWith("</")) continue;
    const node = walker.nextNode();
    const isTag = node instanceof Element && token.startsWith(node.localName, 1);
    if (!node || (index % 2 ? !isTag : !(node instanceof Text))) return null;
    nodes[index] = node;
  }
  return walker.nextNode() ? null : nodes;
}

/**
 * Gives an element the values in a new opening tag. False if more than values changed.
 * @param {Element} element
 * @param {string} oldTag
 * @param {string} newTag
 */
function spliceTag(element, oldTag, newTag) {
  // Name, value, name, value ...
  const was = oldTag.split('"');
  const now = newTag.split('"');
  if (was.length !== now.length) return false;
  for (let index = 0; index < now.length; index++) {
    if (now[index] === was[index]) continue;
    if (index % 2 === 0 || now[index].includes("&")) return false;
    const before = now[index - 1];
    element.setAttribute(before.slice(before.lastIndexOf(" ") + 1, -1), now[index]);
  }
  return true;
}

/**
 * Most moves change only numbers, which can be put in place with no parsing. Returns whether
 * that was all there was to do.
 * @param {Node[]} nodes
 * @param {string[]} olds
 * @param {string[]} news
 */
function splice(nodes, olds, news) {
  for (let index = 0; index < news.length; index++) {
    const token = news[index];
    if (token === olds[index]) continue;
    const node = nodes[index];
    // A browser's translator swaps nodes for its own.
    if (!node?.isConnected || !token) return false;
    if (node instanceof Element) {
      if (!spliceTag(node, olds[index], token)) return false;
    } else if (token.includes("&")) {
      return false;
    } else {
      node.nodeValue = token;
    }
  }
  return true;
}

/**
 * Text, tag, text, tag ... Python escapes every other angle bracket.
 * @param {string} markup
 */
function tokensOf(markup) {
  return markup.split(/(<[^>]*>)/);
}

/**
 * The nodes that some markup would make inside an element.
 * @param {Element} parent
 * @param {string} markup
 */
function parsedIn(parent, markup) {
  const template = document.createElement("template");
  if (parent instanceof SVGElement) {
    template.innerHTML = `<svg>${markup}</svg>`;
    return [...template.content.children[0].childNodes];
  }
  template.innerHTML = markup;
  return [...template.content.childNodes];
}

/**
 * What each element on show was last filled from.
 * @type {WeakMap<Element, {markup: string, tokens: string[], nodes: Node[] | null}>}
 */
const sources = new WeakMap();

/**
 * Makes an element's content match some markup.
 * @param {Element} parent
 * @param {string} markup
 */
export function fill(parent, markup) {
  const old = sources.get(parent);
  if (markup === old?.markup) return;
  const tokens = tokensOf(markup);
  if (old?.tokens.length === tokens.length) {
    const nodes = old.nodes ?? nodesOf(parent, old.tokens);
    if (nodes && splice(nodes, old.tokens, tokens)) {
      sources.set(parent, { markup, tokens, nodes });
      return;
    }
  }
  patchChildren(parent, parsedIn(parent, markup));
  sources.set(parent, { markup, tokens, nodes: null });
}

/** @typedef {{tag: string, inside: string}} Group */

/**
 * A picture's opening tag and its groups, or null unless it is one SVG of plain groups.
 * @param {string} markup
 */
function drawingOf(markup) {
  const [opening, ...parts] = markup.split(/<g(?=[ >])/);
  const last = parts.pop();
  if (!/^<svg[^>]*>$/.test(opening) || !last?.endsWith("</svg>")) return null;
  /** @type {Group[]} */
  const groups = [];
  for (const text of [...parts, last.slice(0, -"</svg>".length)]) {
    const start = text.indexOf(">") + 1;
    const end = text.indexOf("</g>");
    if (end !== text.length - "</g>".length) return null;
    groups.push({ tag: `<g${text.slice(0, start)}`, inside: text.slice(start, end) });
  }
  return { opening, groups };
}

/**
 * Notes what an element already holds.
 * @param {Element} element
 * @param {string} markup
 */
function noteContent(element, markup) {
  sources.set(element, { markup, tokens: tokensOf(markup), nodes: null });
}

/**
 * Keeps the groups that match at each end of a picture, and replaces any between them.
 * @param {Element} svg
 * @param {Group[]} olds
 * @param {Group[]} news
 */
function patchGroups(svg, olds, news) {
  const most = Math.min(olds.length, news.length);
  let behind = 0;
  while (behind < most && olds.at(-1 - behind)?.tag === news.at(-1 - behind)?.tag) behind++;
  let ahead = 0;
  while (ahead + behind < most && olds[ahead].tag === news[ahead].tag) ahead++;
  for (const gone of [...svg.children].slice(ahead, olds.length - behind)) gone.remove();
  const added = news.slice(ahead, news.length - behind);
  if (added.length) {
    const next = svg.children[ahead] ?? null;
    const markup = added.map(({ tag, inside }) => `${tag}${inside}</g>`).join("");
    for (const node of parsedIn(svg, markup)) svg.insertBefore(node, next);
  }
  for (const [index, group] of [...svg.children].entries()) {
    const isAdded = index >= ahead && index < ahead + added.length;
    if (isAdded) noteContent(group, news[index].inside);
    else fill(group, news[index].inside);
  }
}

/**
 * The drawing that each picture on show was last filled from.
 * @type {WeakMap<Element, ReturnType<typeof drawingOf>>}
 */
const drawings = new WeakMap();

/**
 * `fill` for a picture, a group at a time. A label that comes or goes then disturbs no other.
 * @param {Element} parent
 * @param {string} markup
 */
export function fillPicture(parent, markup) {
  const old = drawings.get(parent);
  const now = drawingOf(markup);
  const svg = parent.firstElementChild;
  drawings.set(parent, now);
  const isAsLeft = old && svg?.childElementCount === old.groups.length;
  if (isAsLeft && now && spliceTag(svg, old.opening, now.opening)) {
    patchGroups(svg, old.groups, now.groups);
    sources.delete(parent);
    return;
  }
  fill(parent, markup);
  for (const [index, { inside }] of now?.groups.entries() ?? []) {
    noteContent(parent.children[0].children[index], inside);
  }
}
