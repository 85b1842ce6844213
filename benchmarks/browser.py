"""Timings in real JupyterLab, from a key press or a mouse move to the painted frame."""

import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import psutil

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from support.frontends import Server, launch_chromium, to_top

BARE = """
import ipywidgets as w
slider, label = w.FloatSlider(5, max=1000, step=0.2, readout=False), w.Label("5")
slider.observe(lambda change: setattr(label, "value", str(change["new"])), "value")
w.HBox([slider, label.add_class("bare-label")]).add_class("bare")
"""
EXPLORE = "import beamlab as bl\nbl.explore(bl.examples[{name!r}])"
# Presses an arrow key, waits for the target to change, then for the frame after that to be drawn.
PRESSES = """async ([handle, target, count, pause]) => {
    const times = [];
    for (let k = 0; k < count; k++) {
        const changed = new Promise((done) => {
            const watcher = new MutationObserver(() => { watcher.disconnect(); done(); });
            const what = { subtree: true, childList: true, characterData: true, attributes: true };
            watcher.observe(document.querySelector(target), what);
        });
        window.presses = (window.presses ?? -1) + 1;
        const key = Math.floor(presses / 15) % 2 ? "ArrowLeft" : "ArrowRight";
        const start = performance.now();
        document.querySelector(handle).dispatchEvent(new KeyboardEvent("keydown", { key }));
        await changed;
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        times.push(performance.now() - start);
        await new Promise((done) => setTimeout(done, pause * (1 + Math.random())));
    }
    return times;
}"""
WATCH = """() => {
    addEventListener("pointerup", () => (window.released = performance.now()), true);
    const painted = () => setTimeout(() => (window.painted = performance.now()));
    new MutationObserver(() => requestAnimationFrame(painted))
        .observe(document.querySelector(".bl-picture"), { subtree: true, attributes: true });
}"""
OURS = (".bl-slider .noUi-handle", ".bl-picture")


def _latency(page: Any, bare_page: Any) -> tuple[float, float]:
    ours, bare = [], []
    # Short turns, because a shared machine changes speed every few seconds.
    for _ in range(40):
        ours += page.evaluate(PRESSES, [*OURS, 6, 60])
        bare += bare_page.evaluate(PRESSES, [".bare .noUi-handle", ".bare-label", 6, 60])
    return statistics.median(ours), statistics.median(bare)


def _lag_after_drag(page: Any, selector: str, reach: float) -> float:
    page.get_by_role("button", name="Reset").evaluate("button => button.click()")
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


def rows(moves: int) -> Iterator[tuple[str, str, str]]:
    """Each measure, the figures, and the ratio. `moves` is the length of the memory run."""
    with (
        tempfile.TemporaryDirectory() as folder,
        launch_chromium() as browser,
        Server(folder) as server,
    ):
        for name, what in (("three-spans", ", three spans"), ("simple-mixed", "")):
            # A new one each time, since a page gets quicker as its scripts warm up.
            bare_page = server.open(browser, [BARE], wait=".bare .noUi-handle")
            page = server.open(browser, [EXPLORE.format(name=name)])
            time.sleep(3)
            to_top(page)
            ours, bare = _latency(page, bare_page)
            yield (
                f"Slider to painted frame{what}",
                f"{ours:.0f} ms; bare slider {bare:.0f} ms",
                f"{ours / bare:.2f}×",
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
