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
  // Text, tag, text, tag ... Python escapes every other angle bracket.
  const tokens = markup.split(/(<[^>]*>)/);
  if (old?.tokens.length === tokens.length) {
    const nodes = old.nodes ?? nodesOf(parent, old.tokens);
    if (nodes && splice(nodes, old.tokens, tokens)) {
      sources.set(parent, { markup, tokens, nodes });
      return;
    }
  }
  const template = document.createElement("template");
  template.innerHTML = markup;
  patchChildren(parent, [...template.content.childNodes]);
  sources.set(parent, { markup, tokens, nodes: null });
}
