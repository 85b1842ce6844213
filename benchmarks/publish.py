"""A published lesson: its size, its start, and a move beside the same move in JupyterLab."""

import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from browser import EXPLORE, OURS, PRESSES
from playwright.sync_api import Browser, Page
from support.frontends import Server, launch_chromium, to_top
from support.lessons import code, text, wait_until_live, write_notebook

import beamlab as bl

# A JupyterLite site of one explorer, measured once in Chromium on two cores. It is not built here.
LITE_MB, LITE_SECONDS = 17.8, 19.0
COURSE = Path(__file__).parent.parent / "notebooks"
CELL = EXPLORE.format(name="simple-mixed")
STARTS, TURNS = 5, 20
# Notes when the frame that first holds each thing has been drawn.
WATCH = """window.seen = {};
for (const [name, selector] of [["picture", ".bl-picture svg"], ["live", ".bl-root[data-live]"]]) {
    const look = () => document.querySelector(selector)
        ? setTimeout(() => (seen[name] = performance.now() / 1000))
        : requestAnimationFrame(look);
    requestAnimationFrame(look);
}"""


def _opened(browser: Browser, file: Path) -> Page:
    """The page as a new visitor with no network gets it."""
    page = browser.new_context(viewport={"width": 1280, "height": 720}, offline=True).new_page()
    page.add_init_script(WATCH)
    page.goto(file.as_uri())
    wait_until_live(page)
    page.wait_for_function("seen.live")
    return page


def _start_rows(browser: Browser, name: str, file: Path) -> Iterator[tuple[str, str, str]]:
    visits = []
    for _ in range(STARTS):
        page = _opened(browser, file)
        visits.append(page.evaluate("seen"))
        page.context.close()
    picture, live = (statistics.median(seen[key] for seen in visits) for key in ("picture", "live"))
    size = file.stat().st_size / 1e6
    yield f"{name}: size", f"{size:.1f} MB; JupyterLite {LITE_MB} MB", f"{size / LITE_MB:.2f}×"
    yield f"{name}: to the picture", f"{picture:.2f} s", ""
    yield (
        f"{name}: to the first live widget",
        f"{live:.1f} s; JupyterLite {LITE_SECONDS:.0f} s",
        f"{live / LITE_SECONDS:.2f}×",
    )


def _move_row(browser: Browser, file: Path, folder: Path) -> tuple[str, str, str]:
    with Server(folder) as server:
        lab, page = server.open(browser, [CELL]), _opened(browser, file)
        to_top(lab)
        page.locator(".bl-root").scroll_into_view_if_needed()
        time.sleep(3)
        times: dict[Page, list[float]] = {page: [], lab: []}
        # Short turns, because a shared machine changes speed every few seconds.
        for _ in range(TURNS):
            for each in times:
                times[each] += each.evaluate(PRESSES, [*OURS, 6, 60])
                time.sleep(0.4)
    ours, theirs = map(statistics.median, times.values())
    figures = f"{ours:.0f} ms; JupyterLab {theirs:.0f} ms"
    return "Published explorer: slider to painted frame", figures, f"{ours / theirs:.2f}×"


def rows() -> Iterator[tuple[str, str, str]]:
    """Each measure, the figures, and the ratio."""
    with tempfile.TemporaryDirectory() as scratch, launch_chromium() as browser:
        folder = Path(scratch)
        notebook = write_notebook(folder / "one.ipynb", text("# An explorer"), code(CELL))
        explorer = bl.publish(notebook).path
        lecture = bl.publish(next(COURSE.glob("lectures/03-*.ipynb")), folder / "lecture.html").path
        yield from _start_rows(browser, "Published explorer", explorer)
        yield from _start_rows(browser, "Published lecture 3", lecture)
        yield _move_row(browser, explorer, folder)


if __name__ == "__main__":
    print("| Measure | Figures | Ratio |\n|---|---|---|")
    for row in rows():
        print(f"| {' | '.join(row)} |", flush=True)
