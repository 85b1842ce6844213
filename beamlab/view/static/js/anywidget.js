// Carries a board in a notebook.

/** @import { Model } from "./types.d.ts" */
import { mount } from "./board.js";
import { part } from "./dom.js";

const FONT_ID = "beamlab-font";

/**
 * marimo puts a widget in a shadow tree, where a font cannot be declared.
 * @param {string} css
 */
function declareFont(css) {
  if (document.getElementById(FONT_ID)) return;
  const style = document.createElement("style");
  style.id = FONT_ID;
  style.textContent = css.match(/@font-face \{[^}]*\}/)?.[0] ?? "";
  document.head.append(style);
}

/** @param {{model: Model, el: HTMLElement}} context */
function render({ model, el }) {
  if (el.getRootNode() instanceof ShadowRoot) declareFont(model.get("_css"));
  el.classList.add("bl-host");
  el.innerHTML = model.get("_first_frame");
  const board = mount(part(el, ".bl-root"), (request) => model.send(request));
  model.on("msg:custom", board.receive);
  return () => {
    model.off("msg:custom", board.receive);
    board.stop();
  };
}

export default { render };
