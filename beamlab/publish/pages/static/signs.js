// What the page itself says: its progress, its notices, and the link to a beam.

/**
 * @template {Element} Kind
 * @param {string} selector
 * @param {new () => Kind} kind
 */
export function theOne(selector, kind) {
  const found = document.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page has no ${selector}.`);
  return found;
}

/**
 * @param {string} words
 * @param {number | null} share From 0 to 1, or null if nobody knows.
 */
export function showProgress(words, share) {
  theOne(".sign", HTMLElement).toggleAttribute("data-shown", true);
  const label = theOne(".sign span", HTMLElement);
  if (label.textContent !== words) label.textContent = words;
  const bar = theOne(".sign progress", HTMLProgressElement);
  if (share === null) bar.removeAttribute("value");
  else bar.value = share;
}

export function hideProgress() {
  theOne(".sign", HTMLElement).toggleAttribute("data-shown", false);
}

/** @param {string} words Said at the top of the page. With none, the notice goes. */
export function notify(words) {
  const notice = theOne(".notice", HTMLElement);
  notice.textContent = words;
  notice.toggleAttribute("data-shown", Boolean(words));
}

/** @param {string} address */
export function offerLink(address) {
  const box = theOne(".share input", HTMLInputElement);
  const copy = theOne(".share button", HTMLButtonElement);
  box.value = address;
  copy.textContent = "Copy";
  copy.onclick = async () => {
    box.select();
    try {
      await navigator.clipboard.writeText(address);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "Press Ctrl+C to copy";
    }
  };
  theOne(".share", HTMLDialogElement).showModal();
  box.select();
}

export function followTheme() {
  const dark = matchMedia("screen and (prefers-color-scheme: dark)");
  dark.addEventListener("change", () => {
    document.documentElement.dataset.theme = dark.matches ? "dark" : "light";
  });
}
