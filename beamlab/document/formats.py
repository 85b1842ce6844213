"""Steps written out as Markdown, LaTeX and HTML. Text is escaped for each."""

import re
from collections.abc import Callable
from functools import lru_cache
from html import escape
from typing import TypeAlias

from beamlab.document.blocks import Block, Cell, Equation, Figure, Grid, Step, Words, parts_of
from beamlab.document.images import markdown_image
from beamlab.maths.breaking import pieces
from beamlab.maths.expression import Expr
from beamlab.maths.printers import GREEK, LATEX, MATHML, TEXT, Printer

# Gives a figure's picture in the format at hand; None leaves figures out.
Illustrator: TypeAlias = Callable[[Figure], str] | None

_LINE = 64
# In display style, a fraction is as large as the text around it.
_MATH = '<math displaystyle="true">'
_TABLE_ROWS = 25
_MARKDOWN = str.maketrans(
    {character: "\\" + character for character in "\\`*_[]#|~"}
    # Jupyter looks for maths before it reads Markdown's escapes, and again in the finished page.
    | {"$": "<span>\\$</span>", "<": "&lt;", ">": "&gt;", "&": "&amp;", "\\": "<span>&#92;</span>"}
)
_LATEX = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}"}
    | {"−": "$-$", "×": r"$\times$", "·": r"$\cdot$", "°": r"$^\circ$", "√": r"$\surd$"}
    | {"≈": r"$\approx$", "≤": r"$\le$", "≥": r"$\ge$", "⟨": r"$\langle$", "⟩": r"$\rangle$"}
    | {"⁻": "$^-$", "⁺": "$^+$", "′": "$'$", "∫": r"$\int$", "∞": r"$\infty$", "≠": r"$\ne$"}
    | {"↑": r"$\uparrow$", "↓": r"$\downarrow$", "→": r"$\rightarrow$", "←": r"$\leftarrow$"}
    | {"`": r"\textasciigrave{}", "*": "{*}", "ȳ": r"$\bar{y}$"}
    | {raised: f"$^{digit}$" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
    | {lowered: f"$_{digit}$" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")}
)
# Pairs that TeX would join into one sign, a barred letter, and a run of Greek.
_LATEX_RUNS = re.compile(r"([-',])(?=\1)|([A-Za-z])\u0304|([Ͱ-Ͽ]+)")
# Most sentences stay the same while a slider moves.
_escaped = lru_cache(maxsize=256)(escape)


def markdown_text(text: str) -> str:
    """Text that Markdown shows as it is."""
    return text.translate(_MARKDOWN)


def latex_text(text: str) -> str:
    """Text that LaTeX sets as it is."""
    return _LATEX_RUNS.sub(_latex_run, text.translate(_LATEX))


def _latex_run(match: re.Match[str]) -> str:
    doubled, barred, greek = match.groups()
    if doubled:
        return doubled + "{}"
    if barred:
        return rf"$\bar{{{barred}}}$"
    is_symbol = len(greek) < 3 and all(letter in GREEK for letter in greek)
    return "".join(f"$\\{GREEK[letter]}$" for letter in greek) if is_symbol else greek


def maths_pieces(item: Expr | Equation, out: Printer) -> list[str]:
    """Mathematics in one notation, cut wherever a line may be broken."""
    if isinstance(item, Equation):
        return item.pieces(out)
    return pieces(item, out)


def _dollars(item: Expr | Equation) -> str:
    """Inline LaTeX. A long equation goes in several pieces, so that the line can wrap."""
    lines, length = [""], 0
    for piece, plain in zip(maths_pieces(item, LATEX), maths_pieces(item, TEXT), strict=True):
        if length and length + len(plain) > _LINE:
            lines, length = [*lines, "{}"], 0
        lines[-1] += piece
        length += len(plain)
    is_tall = any(r"\frac" in line or r"\int" in line for line in lines)
    style = r"\displaystyle " if is_tall else ""
    return " ".join(f"${style}{' '.join(line.split())}$" for line in lines)


def _mathml(item: Expr | Equation) -> str:
    # Browsers do not break a formula, but they do break a line between two of them.
    return f"{_MATH}{f'</math><wbr>{_MATH}'.join(maths_pieces(item, MATHML))}</math>"


def inline(cell: Cell, text: Callable[[str], str], maths: Callable[[Expr | Equation], str]) -> str:
    """A sentence, with its text and its mathematics each written by their own function."""
    return "".join(
        [text(part) if isinstance(part, str) else maths(part) for part in parts_of(cell)]
    )


def words_html(words: Cell) -> str:
    """A sentence as HTML with MathML."""
    return inline(words, _escaped, _mathml)


def words_markdown(words: Cell) -> str:
    """A sentence as Markdown with LaTeX."""
    return inline(words, markdown_text, _dollars)


def words_latex(words: Cell) -> str:
    """A sentence as LaTeX."""
    return inline(words, latex_text, _dollars)


def step_heading(step: Step, number: int | None) -> str:
    """A step's title after its number."""
    return step.heading(number)


def _displayed(equation: Equation, text: Callable[[str], str]) -> str:
    line = _dollars(equation)
    return f"{line} ({text(equation.note)})" if equation.note else line


def block_markdown(block: Block, svg: Illustrator = None) -> str:
    """One block as Markdown."""
    if isinstance(block, Words):
        return words_markdown(block)
    if isinstance(block, Equation):
        return _displayed(block, markdown_text)
    if isinstance(block, Grid):
        head, *rows = (" | ".join(map(words_markdown, r)) for r in (block.head, *block.rows))
        rule = " | ".join(["---"] * len(block.head))
        return "\n".join(f"| {line} |" for line in (head, rule, *rows))
    return markdown_image(svg(block), block.caption) if svg else ""


def step_markdown(step: Step, number: int | None = None, svg: Illustrator = None) -> str:
    """A step as Markdown, with one equation a line."""
    title = f"**{markdown_text(step_heading(step, number))}**"
    return "\n\n".join(filter(None, [title, *(block_markdown(b, svg) for b in step.blocks)]))


def latex_tables(grid: Grid) -> list[str]:
    """A table as `tabular`s, each short enough for a page, since one cannot be broken."""
    head, *rows = (" & ".join(map(words_latex, row)) for row in (grid.head, *grid.rows))
    opening = rf"\begin{{tabular}}{{{'l' * len(grid.head)}}}"
    lines = [rf"{row} \\" + ("[1ex]" if r"\frac" in row else "") for row in rows]
    return [
        "\n".join([opening, rf"{head} \\ \hline", *lines[k : k + _TABLE_ROWS], r"\end{tabular}"])
        for k in range(0, len(lines) or 1, _TABLE_ROWS)
    ]


def block_latex(block: Words | Equation | Grid) -> str:
    """One block as LaTeX that needs no package."""
    if isinstance(block, Words):
        return rf"\noindent {words_latex(block)}"
    if isinstance(block, Equation):
        line = _displayed(block, latex_text)
        return rf"{{\smallskip\raggedright\leftskip=2em\noindent {line}\par\smallskip}}"
    return "\n".join(f"\\begin{{center}}\n{t}\n\\end{{center}}" for t in latex_tables(block))


def latex_heading(step: Step, number: int | None = None) -> str:
    """A step's title as LaTeX."""
    return rf"\medskip\noindent\textbf{{{latex_text(step_heading(step, number))}}}\nopagebreak"


def step_latex(step: Step, number: int | None = None, tikz: Illustrator = None) -> str:
    """A step as LaTeX. It needs no package unless its figures are drawn."""
    lines = [latex_heading(step, number)]
    for block in step.blocks:
        if not isinstance(block, Figure):
            lines.append(block_latex(block))
        elif tikz:
            caption = rf"\\*{{\small {latex_text(block.caption)}}}" if block.caption else ""
            lines.append(f"\\begin{{center}}\n{tikz(block)}{caption}\n\\end{{center}}")
    return "\n\n".join(lines)


def block_html(block: Block, svg: Illustrator = None) -> str:
    """One block as HTML with MathML."""
    if isinstance(block, Words):
        return f"<p>{words_html(block)}</p>"
    if isinstance(block, Equation):
        note = f' <span class="bl-note">({_escaped(block.note)})</span>' if block.note else ""
        return f'<p class="bl-equation">{_mathml(block)}{note}</p>'
    if isinstance(block, Grid):
        head = "".join(f"<th>{words_html(cell)}</th>" for cell in block.head)
        rows = ("".join(f"<td>{words_html(cell)}</td>" for cell in row) for row in block.rows)
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    if not svg:
        return ""
    return f"<figure>{svg(block)}<figcaption>{escape(block.caption)}</figcaption></figure>"


def step_html(step: Step, number: int | None = None, svg: Illustrator = None) -> str:
    """A step as HTML with MathML."""
    title = f'<p class="bl-title"><strong>{_escaped(step_heading(step, number))}</strong></p>'
    blocks = "".join([block_html(block, svg) for block in step.blocks])
    return f'<section class="bl-step">{title}{blocks}</section>'
