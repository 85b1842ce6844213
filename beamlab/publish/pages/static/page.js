// Brings a published page to life: joins each widget's board to the Python in the worker.

/** @import { News, Settings } from "./types.d.ts" */
import { mount } from "../../../view/static/js/board.js";
import { openPlatform } from "./platform.js";
import { obstacle, startPython } from "./python.js";
import { followTheme, hideProgress, notify, offerLink, showProgress, theOne } from "./signs.js";
import { openStorage } from "./storage.js";

const LINK = "#beam=";
const STARTING = "Starting the controls";
// How far along the bar is when the runtime has come, and when Python has started.
const FETCHED = 0.35;
const BOOTED = 0.7;
const NOT_RECORDED = "The learning platform does not answer, so your score is not being recorded.";

/** @type {Settings} */
const settings = JSON.parse(theOne("script[data-settings]", HTMLScriptElement).text);
const page = document.documentElement;
const widgets = [...document.querySelectorAll("[data-widget]")];
const platform = settings.isScorm ? openPlatform() : null;
const storage = openStorage(platform?.student ?? "");
const fragment = settings.isFront && location.hash.startsWith(LINK) ? location.hash : "";
/** @type {Map<Element, ReturnType<typeof mount>>} */
const boards = new Map();
/** @type {ReturnType<typeof startPython> | undefined} */
let python;

/** @param {string} key */
function widgetsCalled(key) {
  return widgets.filter((widget) => widget.getAttribute("data-widget") === key);
}

/** @param {Element} widget */
function leaveStill(widget) {
  boards.get(widget)?.stop();
  widget.toggleAttribute("data-still", true);
  for (const control of widget.querySelectorAll("button, input, select")) {
    control.toggleAttribute("disabled", true);
  }
}

/** @param {string} why */
function giveUp(why) {
  python?.stop();
  page.dataset.python = "failed";
  widgets.forEach(leaveStill);
  hideProgress();
  const copy = fragment ? "this is not the beam in the link" : "this is a still copy of the lesson";
  notify(
    `The controls cannot run (${why}), so ${copy}. Reload the page, or download it and open it ` +
      "in an up-to-date browser.",
  );
}

/** @param {Extract<News, {type: "ready"}>} news */
function finishStarting({ lost, why }) {
  page.dataset.python = "live";
  hideProgress();
  lost.flatMap(widgetsCalled).forEach(leaveStill);
  if (lost.length) notify(`Part of this lesson is a still copy, since it failed here: ${why}`);
}

/** @param {News} news */
function hear(news) {
  switch (news.type) {
    case "frame":
      for (const widget of widgetsCalled(news.key)) boards.get(widget)?.receive(news.frame);
      if (page.dataset.python === "live") hideProgress();
      break;
    case "booted":
      showProgress(STARTING, BOOTED);
      break;
    case "advanced":
      showProgress(STARTING, BOOTED + (1 - BOOTED) * news.share);
      python?.order({ type: "advance" }, settings.plan.needs);
      break;
    case "ready":
      finishStarting(news);
      break;
    case "needs-letters":
      showProgress("Fetching the algebra", null);
      python?.order(news.order, ["letters"]);
      break;
    case "keep":
      if (!storage.keep(news.name, news.text)) {
        python?.order({ type: "stored", stored: {}, is_refused: true });
      }
      break;
    case "report":
      if (!platform?.tell(news)) notify(NOT_RECORDED);
      break;
    case "link":
      offerLink(new URL(settings.plan.front + news.fragment, location.href).href);
      break;
    case "bad-link":
      notify(`The beam in this link cannot be opened. ${news.why}`);
      break;
    case "failed":
      giveUp(news.why);
  }
}

function start() {
  showProgress(STARTING, 0);
  const started = startPython(settings, hear, (share) => {
    if (page.dataset.python === "starting") showProgress(STARTING, FETCHED * share);
  });
  python = started;
  const held = platform?.held ?? null;
  started.order({
    type: "start",
    plan: settings.plan,
    fragment,
    platform: held,
    ...storage.read(),
  });
  storage.watch((stored) => started.order({ type: "stored", ...stored }));
  for (const widget of widgets) {
    const key = widget.getAttribute("data-widget") ?? "";
    const root = /** @type {HTMLElement} */ (widget.firstElementChild);
    boards.set(
      widget,
      mount(root, (request) => started.order({ type: "request", key, request })),
    );
  }
}

followTheme();
page.toggleAttribute("data-linked", Boolean(fragment));
addEventListener("hashchange", () => {
  if (settings.isFront && location.hash.startsWith(LINK)) location.reload();
});
if (settings.isScorm && !platform) notify(NOT_RECORDED);
if (!widgets.length) {
  page.dataset.python = "live";
  platform?.tell({ score: null, status: "completed" });
} else if (obstacle()) {
  giveUp(obstacle());
} else {
  try {
    start();
  } catch {
    giveUp("workers are blocked here");
  }
}
