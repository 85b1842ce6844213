"""A document as PDF, set by Typst."""

import os
import sys
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from importlib.resources import files
from itertools import zip_longest
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING

from beamlab.document.blocks import Block, Cell, Equation, Figure, Grid, Words
from beamlab.document.formats import inline, maths_pieces
from beamlab.drawing.registry import scene_of
from beamlab.errors import BeamError
from beamlab.graphics.scene import Scene
from beamlab.graphics.svg import to_svg
from beamlab.maths.expression import Expr
from beamlab.maths.typst_printer import TYPST, string
from beamlab.worksheets.paper import Paper, Part, Task
from beamlab.worksheets.writers.glyphs import warn_of_missing
from beamlab.worksheets.writers.tables import column_count, cut_to_fit, has_headings, shares_of_line

if TYPE_CHECKING:
    from typst import Compiler

_SIZES = {"a4": "a4", "letter": "us-letter"}
# In points. At this scale the smallest label of a picture, 13 pixels, is 9 points.
_PER_PIXEL, _WIDEST, _TALLEST = 0.7, 480, 620
_MOST_WORKERS = 4
_BLOCKS_ON_A_PAGE, _ROWS_KEPT_TOGETHER = 22, 12


class PdfWriter:
    """Writes any number of PDFs, reusing its compilers, which are slow to find their fonts."""

    def __init__(self) -> None:
        try:
            import typst
        except ImportError:
            raise BeamError(
                "PDF needs Typst, which is not installed. In the folder of beamlab's source, run: "
                f'{sys.executable} -m pip install ".[pdf]". Or choose HTML, and print that from a '
                "browser."
            ) from None
        self._new_compiler = typst.Compiler
        self._idle: SimpleQueue[Compiler] = SimpleQueue()
        self._template = (files(__package__) / "paper.typ").read_text("utf-8")

    def __call__(self, *papers: Paper) -> bytes:
        """One file, in which each paper starts a page."""
        return self._compiled(self._source(papers))

    def each(self, jobs: Iterable[tuple[str, Sequence[Paper]]]) -> Iterator[tuple[str, bytes]]:
        """Many named files, in order. Typst sets several at once while Python prepares more."""
        workers = min(os.cpu_count() or 1, _MOST_WORKERS)
        waiting: deque[tuple[str, Future[bytes]]] = deque()
        with ThreadPoolExecutor(workers) as pool:
            for name, papers in jobs:
                waiting.append((name, pool.submit(self._compiled, self._source(papers))))
                if len(waiting) > 2 * workers:
                    first, pdf = waiting.popleft()
                    yield first, pdf.result()
            yield from ((name, pdf.result()) for name, pdf in waiting)

    def _source(self, papers: Sequence[Paper]) -> bytes:
        title = f"#set document(title: {string(papers[0].title)}, date: none)"
        source = "\n".join([title, self._template, *map(_paper, papers)])
        warn_of_missing(source)
        return source.encode()

    def _compiled(self, source: bytes) -> bytes:
        try:
            compiler = self._idle.get_nowait()
        except Empty:
            compiler = self._new_compiler()
        pdf = compiler.compile(input=source, format="pdf")
        self._idle.put(compiler)
        assert isinstance(pdf, bytes)  # other formats give a list of pages
        return pdf


def _text(text: str) -> str:
    return f"#{string(text)};"


def _maths(item: Expr | Equation) -> str:
    """Mathematics in a line that Typst may break, with fractions at the size of the text."""
    return f"$display({''.join(maths_pieces(item, TYPST))})$"


def _words(words: Cell) -> str:
    return inline(words, _text, _maths)


def _picture(scene: Scene) -> str:
    width = scene.width * min(_PER_PIXEL, _WIDEST / scene.width, _TALLEST / scene.height)
    return f"#picture({string(to_svg(scene))}, {width:.1f}pt, {string(scene.description)})"


def _flag(is_on: bool) -> str:
    return str(is_on).lower()


def _table(grid: Grid) -> str:
    rows = list(grid.rows)
    if has_headings(grid):
        rows.insert(0, grid.head)
    cells = ", ".join(f"[{_words(cell)}]" for row in rows for cell in row)
    widths = ["auto"] * column_count(grid)
    if shares := shares_of_line(grid):
        widths = [f"{share:.3f}fr" for share in shares]
    may_break = bool(shares) or len(rows) > _ROWS_KEPT_TOGETHER
    options = f"({', '.join(widths)},), {_flag(has_headings(grid))}, {_flag(may_break)}"
    return f"#cells({options}, {cells})"


def _block(block: Block | Scene) -> str:
    if isinstance(block, Scene):
        return _picture(block)
    if isinstance(block, Figure):
        return f"#captioned([{_picture(scene_of(block.subject))}], {string(block.caption)})"
    if isinstance(block, Equation):
        note = f" #note({string(block.note)})" if block.note else ""
        return f"#equation[{_maths(block)}{note}]"
    if isinstance(block, Grid):
        return "\n\n".join(map(_table, cut_to_fit(block)))
    return _words(block)


def _blocks(blocks: Sequence[Block | Scene]) -> Iterator[str]:
    """A sentence stays on the page of the equation, table or figure that it leads to."""
    for block, following in zip_longest(blocks, blocks[1:]):
        if isinstance(block, Words) and isinstance(following, Equation | Grid | Figure | Scene):
            yield f"#lead[{_words(block)}]"
        else:
            yield _block(block)


def _task(task: Task) -> str:
    line = "answer-line" if task.has_line else "[]"
    return (
        f'"({task.letter})", [{_words(task.words)}], {line}, {string(task.unit)}, "[{task.marks}]"'
    )


def _part(part: Part) -> str:
    # Questions stay on one page with their picture, if they are sure to fit.
    may_break = bool(part.steps or part.tasks) or len(part.opening) > _BLOCKS_ON_A_PAGE
    blocks = [f"#block(width: 100%, above: 1.6em, breakable: {_flag(may_break)})["]
    if part.heading:
        blocks.append(f"#heading(level: 1, {string(part.heading)})")
    blocks += [*_blocks(part.opening), "]"]
    for number, step in enumerate(part.steps, 1):
        blocks += [f"#step({string(step.heading(number))})", *_blocks(step.blocks)]
    if part.tasks:
        blocks += [f"#tasks({', '.join(map(_task, part.tasks))})", "#room()"]
    return "\n\n".join(blocks)


def _paper(paper: Paper) -> str:
    gap = "\n#pagebreak()\n" if paper.has_long_parts else "\n\n"
    arguments = ", ".join(map(string, (paper.title, paper.subtitle, _SIZES[paper.size])))
    blanks = "".join(f"{string(label)}, " for label in paper.blanks)
    return f"#sheet({arguments}, ({blanks}))[\n{gap.join(map(_part, paper.parts))}\n]"
