"""A document as one LaTeX file, for pdflatex."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby, zip_longest

from beamlab.document.blocks import Block, Cell, Figure, Grid, Words
from beamlab.document.formats import (
    block_latex,
    latex_heading,
    latex_tables,
    latex_text,
    words_latex,
)
from beamlab.drawing.registry import scene_of
from beamlab.graphics.scene import Scene
from beamlab.graphics.tikz import COLOUR_DEFINITIONS, to_tikz
from beamlab.worksheets.paper import Paper, Part, Task
from beamlab.worksheets.writers import glyphs, tables

_PREAMBLE = r"""\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[margin=20mm]{geometry}
\usepackage{tikz}
\usepackage{array}
\usepackage{longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\setlength{\lineskip}{3pt}
\setlength{\lineskiplimit}{2pt}
\renewcommand{\arraystretch}{1.25}
\setlength{\LTpre}{4pt}
\setlength{\LTpost}{4pt}
\raggedright
\raggedbottom
% Centres a picture, and shrinks it if it is too big for the page.
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{#1}%
  \ifdim\wd\fitted>\linewidth \sbox{\fitted}{\resizebox{\linewidth}{!}{\usebox{\fitted}}}\fi
  \ifdim\ht\fitted>0.85\textheight
    \sbox{\fitted}{\resizebox{!}{0.85\textheight}{\usebox{\fitted}}}\fi
  \par\smallskip\centerline{\usebox{\fitted}}\par}
% A page ends before a step sooner than just after its title.
\newcommand{\stepstart}{\par\penalty0
  \ifdim\dimexpr\pagegoal-\pagetotal\relax<7\baselineskip \newpage\fi}
\newcommand{\blank}[1]{\leaders\hrule height 0.4pt\hskip 0pt plus #1fill\kern0.5em}
% A task: its letter, its words, the line for its answer, its unit and its marks.
\newcommand{\task}[5]{\par\makebox[2em][l]{#1}\begin{minipage}[t]{\dimexpr\linewidth-14em}%
  \raggedright\strut #2\strut\end{minipage}\hfill\makebox[6em]{#3}~\makebox[3.4em][l]{#4}#5\par}
% The rest of the page, and the whole of the next if that is too little to work in.
\newcommand{\room}{\par\penalty0
  \ifdim\dimexpr\pagegoal-\pagetotal\relax<50mm \newpage\fi
  \smallskip\hrule\smallskip{\small Working}\par}
% Text that pdflatex has no font for, and then its outlines, which are what is printed.
\newcommand{\outlined}[2]{\mbox{\tikz[x=0.9em, y=0.9em, baseline=0]{\fill #2;}}}"""

# A run of characters that pdflatex cannot set in the T1 encoding.
_UNSET = r"(?:[^\x00-\u017e–—‘’“”„…€]|[ĦħĸĿŀŉŦŧ])"
_UNSET_RUN = re.compile(rf"{_UNSET}(?: ?{_UNSET})*")


def _by_script(text: str) -> str:
    """Each script's words together, so that its letters join and run the right way."""
    scripts = [""]
    for character in text:
        is_mark_or_space = unicodedata.category(character)[0] in "MZ"
        if is_mark_or_space:
            scripts.append(scripts[-1])
        else:
            scripts.append(unicodedata.name(character, "")[:3])
    groups = groupby(zip(text, scripts[1:], strict=True), key=lambda pair: pair[1])
    runs = ("".join(character for character, _ in group) for _, group in groups)
    return "".join(re.sub(r"[^ ](?:.*[^ ])?", _outlined_run, run) for run in runs)


def _outlined_run(run: re.Match[str]) -> str:
    return _outlined(run[0])


def _outlined(text: str) -> str:
    font = glyphs.font_for(text)
    if font:
        runs = ("--".join(f"({x:.3f},{y:.3f})" for x, y in r) for r in glyphs.outlines(text, font))
        path = "\n".join(["(0,0)", *(run + "--cycle" for run in runs)])
        return rf"\outlined{{{text}}}{{{path}}}"
    if len(text) > 1:
        return re.sub("[^ ]", _outlined_run, text)
    glyphs.warn_unprintable(text)
    return rf"\outlined{{{text}}}{{(0,0)}}\mbox{{[U+{ord(text):04X}]}}"


def _row(cells: Sequence[Cell]) -> str:
    row = " & ".join(map(words_latex, cells)) + r" \tabularnewline"
    if r"\frac" in row:
        return row + "[1ex]"
    return row


def _table(grid: Grid) -> str:
    shares = tables.shares_of_line(grid)
    if not shares:
        return "\n".join(rf"\par\smallskip\centerline{{{t}}}\smallskip" for t in latex_tables(grid))
    widths = (rf"\dimexpr{share * 0.99:.3f}\linewidth-2\tabcolsep" for share in shares)
    columns = "".join(rf">{{\raggedright}}p{{{width}}}" for width in widths)
    lines = [rf"\begin{{longtable}}{{{columns}}}"]
    if tables.has_headings(grid):
        lines.append(_row(grid.head) + r" \hline \endhead")
    return "\n".join([*lines, *map(_row, grid.rows), r"\end{longtable}"])


def _block(block: Block | Scene) -> str:
    if isinstance(block, Scene):
        return rf"\fit{{{to_tikz(block)}}}"
    if isinstance(block, Figure):
        picture = _block(scene_of(block.subject))
        caption = rf"\centering\small {latex_text(block.caption)}\par\medskip"
        return rf"\begin{{minipage}}{{\linewidth}}{picture}{caption}\end{{minipage}}\par"
    if isinstance(block, Grid):
        return "\n".join(map(_table, tables.cut_to_fit(block)))
    return block_latex(block)


def _blocks(blocks: Sequence[Block]) -> Iterator[str]:
    """A sentence stays on the page of the figure that it leads to."""
    for block, following in zip_longest(blocks, blocks[1:]):
        if isinstance(block, Words) and isinstance(following, Figure):
            yield _block(block) + r"\par\nopagebreak"
        else:
            yield _block(block)


def _task(task: Task) -> str:
    line = r"\dotfill" if task.has_line else ""
    fields = [f"({task.letter})", words_latex(task.words), line, latex_text(task.unit)]
    return r"\task" + "".join(f"{{{field}}}" for field in [*fields, f"[{task.marks}]"])


def _part(part: Part) -> str:
    blocks = []
    if part.heading:
        blocks.append(rf"\subsection*{{{latex_text(part.heading)}}}")
    # A page may end inside the opening, but TeX would rather end it before or after.
    blocks.append("\\par\\nopagebreak[3]\n".join(map(_block, part.opening)))
    for number, step in enumerate(part.steps, 1):
        blocks += [r"\stepstart", latex_heading(step, number), *_blocks(step.blocks)]
    if part.tasks:
        blocks += [*map(_task, part.tasks), r"\room"]
    return "\n\n".join(blocks)


def _blanks(labels: Sequence[str]) -> str:
    first, *others = map(latex_text, labels)
    shorter = "".join(rf"{label}~\blank{{1}}" for label in others)
    return rf"\bigskip\makebox[\linewidth][s]{{{first}~\blank{{3}}{shorter}}}\par"


def to_tex(paper: Paper) -> bytes:
    """A whole document, with its pictures in it."""
    gap = "\n\n\\clearpage\n" if paper.has_long_parts else "\n\n\\filbreak\n"
    lines = [
        rf"\documentclass[{paper.size}paper]{{article}}",
        _PREAMBLE,
        COLOUR_DEFINITIONS,
        r"\begin{document}",
        # Fractions in a sentence or a table are as large as its words.
        r"\everymath{\displaystyle}",
        rf"{{\Large\bfseries {latex_text(paper.title)}\par}}",
        rf"{{\large {latex_text(paper.subtitle)}\par}}",
    ]
    if paper.blanks:
        lines.append(_blanks(paper.blanks))
    lines += [gap.join(map(_part, paper.parts)), "\n\\end{document}\n"]
    return _UNSET_RUN.sub(lambda run: _by_script(run[0]), "\n".join(lines)).encode()
