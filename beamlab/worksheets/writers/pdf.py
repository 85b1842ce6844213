"""A document as PDF, set by Typst."""

import os
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from importlib.resources import files
from queue import Empty, SimpleQueue
from typing import Any

from beamlab.document.blocks import Block, Cell, Equation, Figure, Grid
from beamlab.document.formats import inline, maths_pieces, step_heading
from beamlab.drawing.registry import scene_of
from beamlab.errors import BeamError
from beamlab.graphics.scene import POINTS_PER_PIXEL, Scene
from beamlab.graphics.svg import to_svg
from beamlab.maths.expression import Expr
from beamlab.maths.typst_printer import TYPST, string
from beamlab.worksheets.paper import Paper, Part, longest_group
from beamlab.worksheets.writers.glyphs import warn_of_missing

_SIZES = {"a4": "a4", "letter": "us-letter"}
_WIDEST, _TALLEST = 480, 600
_MOST_WORKERS = 4
# Characters of Typst source. A shorter fraction or root is sure to fit a line.
_LONG_GROUP = 300
_BLOCKS_ON_A_PAGE = 22


class PdfWriter:
    """Writes any number of PDFs, reusing its compilers, which are slow to find their fonts."""

    def __init__(self) -> None:
        try:
            import typst
        except ImportError:
            raise BeamError(
                "PDF needs Typst, which is not installed. In the folder of beamlab's source, run: "
                'pip install ".[pdf]". Or choose HTML, and print that from a browser.'
            ) from None
        self._new_compiler: Any = typst.Compiler
        self._idle: SimpleQueue[Any] = SimpleQueue()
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
        pdf: bytes = compiler.compile(input=source, format="pdf")
        self._idle.put(compiler)
        return pdf


def _text(text: str) -> str:
    return f"#{string(text)};"


def _maths(item: Expr | Equation, style: str = "inline") -> str:
    """Mathematics in a line. A long fraction or root cannot be broken, so it may be shrunk."""
    pieces = (
        f" #narrowed(${style}({piece})$) "
        if longest_group(piece, r"(frac|sqrt)\(", "()") > _LONG_GROUP
        else piece
        for piece in maths_pieces(item, TYPST)
    )
    return f"${style}({''.join(pieces)})$"


def _words(words: Cell) -> str:
    return inline(words, _text, _maths)


def _picture(scene: Scene) -> str:
    width = scene.width * min(POINTS_PER_PIXEL, _WIDEST / scene.width, _TALLEST / scene.height)
    return f"#picture({string(to_svg(scene))}, {width:.1f}pt, {string(scene.description)})"


def _block(block: Block | Scene) -> str:
    if isinstance(block, Scene):
        return _picture(block)
    if isinstance(block, Figure):
        return f"#captioned([{_picture(scene_of(block.subject))}], {string(block.caption)})"
    if isinstance(block, Equation):
        note = f" #note({string(block.note)})" if block.note else ""
        return f"#equation[{_maths(block, 'display')}{note}]"
    if isinstance(block, Grid):
        cells = (f"[{_words(cell)}]" for row in (block.head, *block.rows) for cell in row)
        return f"#cells({len(block.head)}, {', '.join(cells)})"
    # A sentence that leads to an equation stays on its page.
    return f"#lead[{_words(block)}]" if str(block).endswith(":") else _words(block)


def _part(part: Part) -> str:
    heading = [f"#heading(level: 1, {string(part.heading)})"] if part.heading else []
    # Questions stay on one page with their picture, if they are sure to fit.
    whole = not part.steps and len(part.opening) <= _BLOCKS_ON_A_PAGE
    opening = f"#block(width: 100%, above: 1.6em, breakable: {str(not whole).lower()})["
    blocks = [opening, *heading, *map(_block, part.opening), "]"]
    for number, step in enumerate(part.steps, 1):
        blocks += [f"#step({string(step_heading(step, number))})", *map(_block, step.blocks)]
    return "\n\n".join(blocks)


def _paper(paper: Paper) -> str:
    gap = "\n#pagebreak()\n" if any(part.steps for part in paper.parts) else "\n\n"
    arguments = ", ".join(map(string, (paper.title, paper.subtitle, _SIZES[paper.size])))
    return f"#sheet({arguments})[\n{gap.join(map(_part, paper.parts))}\n]"
