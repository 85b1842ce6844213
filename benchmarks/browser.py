"""Timings in real JupyterLab, from a key press or a mouse move to the painted frame."""

import compileall
import math
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import psutil

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from support.frontends import KERNEL_IS_READY, Server, launch_chromium, to_top

BARE = """
import ipywidgets as w
slider, label = w.FloatSlider(5, max=1000, step=0.2, readout=False), w.Label("5")
slider.observe(lambda change: setattr(label, "value", str(change["new"])), "value")
w.HBox([slider, label.add_class("bare-label")]).add_class("bare")
"""
EXPLORE = "import beamlab as bl\nbl.explore(bl.examples[{name!r}])"
# Moves a slider a step, waits for every target to change, then for the frame after that to be
# drawn. A made-up key does not move a native input, so that gets the event that a key would cause.
PRESSES = """async ([handle, targets, count, pause]) => {
    const times = [];
    const changeIn = (target) => new Promise((done, fail) => {
        const timer = setTimeout(() => fail(new Error(`${target} did not change`)), 30000);
        const watcher = new MutationObserver(() => {
            watcher.disconnect();
            clearTimeout(timer);
            done();
        });
        const what = { subtree: true, childList: true, characterData: true };
        watcher.observe(document.querySelector(target), what);
    });
    for (let k = 0; k < count; k++) {
        const changed = Promise.all(targets.map(changeIn));
        window.presses = (window.presses ?? -1) + 1;
        const way = Math.floor(presses / 15) % 2 ? -1 : 1;
        const slider = document.querySelector(handle);
        const start = performance.now();
        if (slider.stepUp) {
            slider.stepUp(way);
            slider.dispatchEvent(new Event("input", { bubbles: true }));
        } else {
            const key = way > 0 ? "ArrowRight" : "ArrowLeft";
            slider.dispatchEvent(new KeyboardEvent("keydown", { key }));
        }
        await changed;
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        times.push(performance.now() - start);
        await new Promise((done) => setTimeout(done, pause * (1 + Math.random())));
    }
    return times;
}"""
# Runs the cell again, and waits until what it shows is new, live and drawn.
FIRST_PICTURE = """async (live) => {
    const old = document.querySelector(live);
    const start = performance.now();
    jupyterapp.commands.execute("notebook:run-all-cells");
    const isNew = () => ![null, old].includes(document.querySelector(live));
    while (!isNew()) {
        if (performance.now() - start > 30000) throw new Error("the cell showed nothing live");
        await new Promise(requestAnimationFrame);
    }
    await new Promise((done) => setTimeout(done));
    return performance.now() - start;
}"""
WATCH = """() => {
    addEventListener("pointerup", () => (window.released = performance.now()), true);
    const painted = () => setTimeout(() => (window.painted = performance.now()));
    // The description for screen readers follows when the moves pause, and is not painted.
    const shows = (change) => change.attributeName !== "aria-label";
    new MutationObserver((changes) => changes.some(shows) && requestAnimationFrame(painted))
        .observe(document.querySelector(".bl-picture"), { subtree: true, attributes: true });
}"""
OURS = (".bl-slider [type=range]", [".bl-picture", ".bl-pieces"])
THEIRS = (".bare .noUi-handle", [".bare-label"])
BY_METHOD = "import beamlab as bl\nbl.explore(bl.examples['three-spans'], {keyword}={method!r})"
# For each keyword, the usual method and then the others, with words from the title of a main step.
METHODS = {
    "reactions": {
        "three-moment": "load terms",
        "moment-distribution": "Distribute the moments",
        "slope-deflection": "fixed-end moments",
        "superposition": "Release the beam",
    },
    "deflection": {
        "integration": "deflection",
        "superposition": "deflection",
        "moment-area": "into shapes",
        "conjugate-beam": "conjugate beam",
        "virtual-work": "deflection",
    },
}
TO_STEP = """(words) => {
    const steps = [...document.querySelectorAll(".bl-pieces .bl-step")];
    steps.find((step) => step.firstElementChild.textContent.includes(words)).scrollIntoView();
}"""
LIVE = ".bl-root[data-live]"


def _latency(
    page: Any, bare_page: Any, other: tuple[str, list[str]] = THEIRS, turns: int = 40
) -> tuple[float, float]:
    ours, bare = [], []
    # Short turns, because a shared machine changes speed every few seconds.
    for _ in range(turns):
        ours += page.evaluate(PRESSES, [*OURS, 6, 60])
        # Until the rest of the working has come, which would otherwise slow the bare slider.
        time.sleep(0.4)
        bare += bare_page.evaluate(PRESSES, [*other, 6, 60])
        if other is OURS:
            time.sleep(0.4)
    return statistics.median(ours), statistics.median(bare)


def _first_picture(page: Any, live: str) -> float:
    """Milliseconds from running the cell in a new kernel, and so with its imports."""
    times = []
    for _ in range(3):
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        page.wait_for_function(KERNEL_IS_READY)
        time.sleep(1)
        times.append(page.evaluate(FIRST_PICTURE, live))
    return statistics.median(times)


def _lag_after_drag(page: Any, selector: str, reach: float) -> float:
    for name in ("Reset", "UDL on AC"):
        page.get_by_role("button", name=name, exact=True).evaluate("button => button.click()")
    time.sleep(1.5)
    to_top(page)
    box = page.locator(selector).first.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    start = time.perf_counter()
    while (elapsed := time.perf_counter() - start) < 2:
        page.mouse.move(x - reach * (1 - abs(elapsed * 1.3 % 2 - 1)), y)
    page.mouse.up()
    time.sleep(1.5)
    lag = page.evaluate("painted - released")
    assert lag > -500, "the picture did not follow the drag"
    return max(0.0, lag)


def _memory(page: Any, server: Server) -> tuple[float, float, int]:
    session = page.context.new_cdp_session(page)
    session.send("HeapProfiler.collectGarbage")
    kernels = [
        p for p in psutil.Process(server.process.pid).children() if "ipykernel" in str(p.cmdline())
    ]
    heap, nodes = session.send("Runtime.getHeapUsage"), session.send("Memory.getDOMCounters")
    newest = max(kernels, key=lambda kernel: kernel.create_time())
    return newest.memory_info().rss / 1e6, heap["usedSize"] / 1e6, nodes["nodes"]


def _showing(server: Server, browser: Any, keyword: str, method: str) -> Any:
    """A page whose working is scrolled to a main step of a method."""
    page = server.open(browser, [BY_METHOD.format(keyword=keyword, method=method)])
    time.sleep(2)
    page.evaluate(TO_STEP, METHODS[keyword][method])
    to_top(page)
    time.sleep(1)
    return page


def _method_rows(server: Server, browser: Any, turns: int) -> Iterator[tuple[str, str, str]]:
    for keyword, (usual, *others) in METHODS.items():
        for method in others:
            # Both are new, since a page gets quicker as its scripts warm up.
            pages = [_showing(server, browser, keyword, each) for each in (method, usual)]
            ours, base = _latency(*pages, other=OURS, turns=turns)
            yield (
                f'Slider to painted frame, three spans, `{keyword}="{method}"` in view',
                f"{ours:.0f} ms; {usual} {base:.0f} ms",
                f"{ours / base:.2f}×",
            )
            for page in pages:
                page.context.close()
            server.stop_kernels()


def rows(moves: int, turns: int, *, with_methods: bool) -> Iterator[tuple[str, str, str]]:
    """Each measure, the figures, and the ratio. `moves` is the length of the memory run."""
    # As pip does when it installs: otherwise a checkout may be compiled at every import.
    compileall.compile_dir(Path(__file__).parent.parent / "beamlab", quiet=1)
    with (
        tempfile.TemporaryDirectory() as folder,
        launch_chromium() as browser,
        Server(folder) as server,
    ):
        for name, what in (("three-spans", ", three spans"), ("simple-mixed", "")):
            # A new one each time, since a page gets quicker as its scripts warm up.
            bare_page = server.open(browser, [BARE], wait=THEIRS[0])
            page = server.open(browser, [EXPLORE.format(name=name)])
            time.sleep(3)
            to_top(page)
            ours, bare = _latency(page, bare_page, turns=turns)
            yield (
                f"Slider to painted frame{what}",
                f"{ours:.0f} ms; bare slider {bare:.0f} ms",
                f"{ours / bare:.2f}×",
            )
            if what:
                ours, bare = _first_picture(page, LIVE), _first_picture(bare_page, THEIRS[0])
                yield (
                    f"Running the cell to the first live picture{what}",
                    f"{ours:.0f} ms; bare slider {bare:.0f} ms",
                    f"{ours / bare:.1f}×",
                )
            bare_page.context.close()
            if what:
                page.context.close()
                server.stop_kernels()
        page.evaluate(WATCH)
        lags = [
            max(_lag_after_drag(page, *drag) for _ in range(5))
            for drag in ((OURS[0], 60), ("[data-handle='loads.2.at']", 250))
        ]
        yield (
            "Release to last frame after a 2 s drag, worst of five",
            f"slider {lags[0]:.0f} ms; load {lags[1]:.0f} ms",
            "",
        )
        if moves:
            page.evaluate(PRESSES, [*OURS, 300, 0])
            before = _memory(page, server)
            page.evaluate(PRESSES, [*OURS, moves, 0])
            after = _memory(page, server)
            for what, unit, a, b in zip(
                ("Kernel", "Page heap", "Page"), ("MB", "MB", "nodes"), before, after, strict=True
            ):
                yield f"{what} over {moves:,} moves", f"{a:.0f} to {b:.0f} {unit}", f"{b / a:.2f}×"
        page.context.close()
        server.stop_kernels()
        if with_methods:
            yield from _method_rows(server, browser, math.ceil(turns / 4))
