"""A document as one LaTeX file, for pdflatex."""

import re
import unicodedata
from itertools import groupby

from beamlab.document.blocks import Block, Figure, Grid
from beamlab.document.formats import block_latex, latex_heading, latex_tables, latex_text
from beamlab.drawing.registry import scene_of
from beamlab.graphics.scene import Scene
from beamlab.graphics.tikz import COLOUR_DEFINITIONS, to_tikz
from beamlab.worksheets.paper import Paper, Part, longest_group
from beamlab.worksheets.writers import glyphs

_PREAMBLE = r"""\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[margin=20mm]{geometry}
\usepackage{tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\setlength{\lineskip}{3pt}
\setlength{\lineskiplimit}{2pt}
\renewcommand{\arraystretch}{1.25}
\raggedright
\raggedbottom
% Centres a picture or a table, and shrinks it if it is too big for the page.
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{#1}%
  \ifdim\wd\fitted>\linewidth \sbox{\fitted}{\resizebox{\linewidth}{!}{\usebox{\fitted}}}\fi
  \ifdim\ht\fitted>0.85\textheight
    \sbox{\fitted}{\resizebox{!}{0.85\textheight}{\usebox{\fitted}}}\fi
  \par\smallskip\centerline{\usebox{\fitted}}\par}
% Shrinks a fraction or a root that is wider than a line, since it cannot be broken.
\newcommand{\narrowed}[1]{\sbox{\fitted}{#1}%
  \ifdim\wd\fitted>0.92\linewidth \resizebox{0.92\linewidth}{!}{\usebox{\fitted}}\else#1\fi}
% Text that pdflatex has no font for, and then its outlines, which are what is printed.
\newcommand{\outlined}[2]{\mbox{\tikz[x=0.9em, y=0.9em, baseline=0]{\fill #2;}}}"""

# A run of characters that pdflatex cannot set in the T1 encoding.
_UNSET = r"(?:[^\x00-\u017e–—‘’“”„…€]|[ĦħĸĿŀŉŦŧ])"
_UNSET_RUN = re.compile(rf"{_UNSET}(?: ?{_UNSET})*")
_MATHS = re.compile(r"(?<!\\)\$[^$]*\$")
# Characters of source. A shorter fraction or root is sure to fit a line.
_LONG_GROUP = 70


def _by_script(text: str) -> str:
    """Each script's words together, so that its letters join and run the right way."""
    scripts = [""]
    for character in text:
        follows = unicodedata.category(character)[0] in "MZ"
        scripts.append(scripts[-1] if follows else unicodedata.name(character, "")[:3])
    groups = groupby(zip(text, scripts[1:], strict=True), key=lambda pair: pair[1])
    runs = ("".join(character for character, _ in group) for _, group in groups)
    return "".join(_outlined(run.rstrip(" ")) + " " * run.endswith(" ") for run in runs)


def _outlined(text: str) -> str:
    font = glyphs.font_for(text)
    if font:
        runs = ("--".join(f"({x:.3f},{y:.3f})" for x, y in r) for r in glyphs.outlines(text, font))
        path = "\n".join(["(0,0)", *(run + "--cycle" for run in runs)])
        return rf"\outlined{{{text}}}{{{path}}}"
    if len(text) > 1:
        return "".join(" " if character == " " else _outlined(character) for character in text)
    glyphs.warn_unprintable(text)
    return rf"\outlined{{{text}}}{{(0,0)}}\mbox{{[U+{ord(text):04X}]}}"


def _block(block: Block | Scene) -> str:
    if isinstance(block, Scene):
        return rf"\fit{{{to_tikz(block)}}}"
    if isinstance(block, Figure):
        caption = rf"\nopagebreak{{\centering\small {latex_text(block.caption)}\par}}"
        return _block(scene_of(block.subject)) + caption
    if isinstance(block, Grid):
        return "\n".join(rf"\fit{{{table}}}" for table in latex_tables(block))
    return _MATHS.sub(_narrowed, block_latex(block))


def _narrowed(maths: re.Match[str]) -> str:
    is_wide = longest_group(maths[0], r"\{", "{}") > _LONG_GROUP
    return rf"\narrowed{{{maths[0]}}}" if is_wide else maths[0]


def _part(part: Part) -> str:
    heading = [rf"\subsection*{{{latex_text(part.heading)}}}"] if part.heading else []
    # A page may end inside the opening, but TeX would rather end it before or after.
    blocks = [*heading, "\\par\\nopagebreak[3]\n".join(map(_block, part.opening))]
    for number, step in enumerate(part.steps, 1):
        blocks += [latex_heading(step, number), *map(_block, step.blocks)]
    return "\n\n".join(blocks)


def to_tex(paper: Paper) -> bytes:
    """A whole document, with its pictures in it."""
    gap = "\n\n\\clearpage\n" if any(part.steps for part in paper.parts) else "\n\n\\filbreak\n"
    lines = [
        rf"\documentclass[{paper.size}paper]{{article}}",
        _PREAMBLE,
        COLOUR_DEFINITIONS,
        r"\begin{document}",
        rf"{{\Large\bfseries {latex_text(paper.title)}\par}}",
        rf"{{\large {latex_text(paper.subtitle)}\par}}",
        gap.join(map(_part, paper.parts)),
        "\n\\end{document}\n",
    ]
    return _UNSET_RUN.sub(lambda run: _by_script(run[0]), "\n".join(lines)).encode()
