// Small helpers for finding things in the page.

/**
 * The part of the board that a selector names.
 * @param {Element} root
 * @param {string} selector
 */
export function part(root, selector) {
  const found = root.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`The board has no ${selector}.`);
  return found;
}

/**
 * The element that an event is on, or the nearest around it, that fits a selector.
 * @param {Event} event
 * @param {string} selector
 */
export function around(event, selector) {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/**
 * What has the focus inside an element, which may be in a shadow tree.
 * @param {Element} root
 */
export function focusedIn(root) {
  const { activeElement } = /** @type {Document | ShadowRoot} */ (root.getRootNode());
  return root.contains(activeElement) ? activeElement : null;
}

/** @param {Element | null} element */
export function focusOn(element) {
  if (element instanceof HTMLElement || element instanceof SVGElement) {
    element.focus({ preventScroll: true });
  }
}

export function newId() {
  return Math.random().toString(36).slice(2);
}
