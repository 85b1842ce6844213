"""Steps written out as plain text, Markdown, LaTeX and HTML. Text is escaped for each."""

import re
from base64 import b64encode
from collections.abc import Callable
from html import escape
from typing import TypeAlias

from beamlab.model.maths.printers import GREEK, LATEX, MATHML, TEXT, Printer
from beamlab.model.maths.tree import Expr
from beamlab.working.blocks import Cell, Equation, Figure, Grid, Step, Words

# Gives a figure's picture in the format at hand; None leaves figures out.
Illustrator: TypeAlias = Callable[[Figure], str] | None

_LINE = 64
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
    | {"⁻": "$^-$", "⁺": "$^+$", "′": "$'$", "\u0304": "", "ȳ": r"$\bar{y}$", "∫": r"$\int$"}
    | {raised: f"$^{digit}$" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
    | {lowered: f"$_{digit}$" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")}
    | {letter: f"$\\{name}$" for letter, name in GREEK.items()}
)


def markdown_text(text: str) -> str:
    """Text that Markdown shows as it is."""
    return text.translate(_MARKDOWN)


def latex_text(text: str) -> str:
    """Text that LaTeX sets as it is."""
    return text.translate(_LATEX)


def markdown_image(svg: str, description: str, title: str = "") -> str:
    """A picture held in the Markdown itself."""
    description = re.sub(r"[^\w .,:;=()/−·°-]", " ", description).replace("_", " ")
    address = "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()
    return f'![{description}]({address} "{title}")' if title else f"![{description}]({address})"


def _maths(item: Expr | Equation, out: Printer) -> list[str]:
    return item.pieces(out) if isinstance(item, Equation) else [item.write(out)]


def _dollars(item: Expr | Equation, style: str = "") -> str:
    """Inline LaTeX. A long equation goes in several pieces, so that the line can wrap."""
    lines, length = [""], 0
    for piece, plain in zip(_maths(item, LATEX), _maths(item, TEXT), strict=True):
        if length and length + len(plain) > _LINE:
            lines, length = [*lines, "{}"], 0
        lines[-1] += piece
        length += len(plain)
    return " ".join(f"${style}{' '.join(line.split())}$" for line in lines)


def _mathml(item: Expr | Equation, opening: str = "<math>") -> str:
    # Browsers do not break a formula, but they do break a line between two of them.
    return "<wbr>".join(f"{opening}{piece}</math>" for piece in _maths(item, MATHML))


def _inline(cell: Cell, text: Callable[[str], str], maths: Callable[[Expr | Equation], str]) -> str:
    parts = cell.parts if isinstance(cell, Words) else [cell]
    return "".join(text(part) if isinstance(part, str) else maths(part) for part in parts)


def words_html(words: Cell) -> str:
    """A sentence as HTML with MathML."""
    return _inline(words, escape, _mathml)


def words_markdown(words: Cell) -> str:
    """A sentence as Markdown with LaTeX."""
    return _inline(words, markdown_text, _dollars)


def words_latex(words: Cell) -> str:
    """A sentence as LaTeX."""
    return _inline(words, latex_text, _dollars)


def _heading(step: Step, number: int | None) -> str:
    return step.title if number is None else f"{number}. {step.title}"


def _displayed(equation: Equation, text: Callable[[str], str]) -> str:
    line = _dollars(equation)
    line = _dollars(equation, r"\displaystyle ") if r"\frac" in line or r"\int" in line else line
    return f"{line} ({text(equation.note)})" if equation.note else line


def step_text(step: Step, number: int | None = None) -> str:
    """A step for a terminal."""
    lines = [_heading(step, number)]
    for block in step.blocks:
        if isinstance(block, Grid):
            cells = [[str(cell) for cell in row] for row in (block.head, *block.rows)]
            widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
            lines += ["     " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
        elif not isinstance(block, Figure):
            lines.append(("     " if isinstance(block, Equation) else "   ") + str(block))
    return "\n".join(lines)


def step_markdown(step: Step, number: int | None = None, svg: Illustrator = None) -> str:
    """A step as Markdown, with one equation a line."""
    parts = [f"**{markdown_text(_heading(step, number))}**"]
    for block in step.blocks:
        if isinstance(block, Words):
            parts.append(words_markdown(block))
        elif isinstance(block, Equation):
            parts.append(_displayed(block, markdown_text))
        elif isinstance(block, Grid):
            head, *rows = (" | ".join(map(words_markdown, r)) for r in (block.head, *block.rows))
            rule = " | ".join(["---"] * len(block.head))
            parts.append("\n".join(f"| {line} |" for line in (head, rule, *rows)))
        elif svg:
            parts.append(markdown_image(svg(block), block.caption))
    return "\n\n".join(parts)


def step_latex(step: Step, number: int | None = None, picture: Illustrator = None) -> str:
    """A step as LaTeX that needs no package."""
    parts = [rf"\medskip\noindent\textbf{{{latex_text(_heading(step, number))}}}\nopagebreak"]
    for block in step.blocks:
        if isinstance(block, Words):
            parts.append(rf"\noindent {words_latex(block)}")
        elif isinstance(block, Equation):
            line = _displayed(block, latex_text)
            parts.append(rf"{{\smallskip\raggedright\leftskip=2em\noindent {line}\par\smallskip}}")
        elif isinstance(block, Grid):
            head, *rows = (" & ".join(map(words_latex, r)) for r in (block.head, *block.rows))
            body = "\n".join([head + r" \\ \hline", *(row + r" \\" for row in rows)])
            columns = "l" * len(block.head)
            table = f"\\begin{{tabular}}{{{columns}}}\n{body}\n\\end{{tabular}}"
            parts.append(f"\\begin{{center}}\n{table}\n\\end{{center}}")
        elif picture:
            parts.append(f"\\begin{{center}}\n{picture(block)}\n\\end{{center}}")
    return "\n\n".join(parts)


def step_html(step: Step, number: int | None = None, svg: Illustrator = None) -> str:
    """A step as HTML with MathML."""
    parts = [f'<p class="bl-title"><strong>{escape(_heading(step, number))}</strong></p>']
    for block in step.blocks:
        if isinstance(block, Words):
            parts.append(f"<p>{words_html(block)}</p>")
        elif isinstance(block, Equation):
            maths = _mathml(block, '<math displaystyle="true">')
            note = f' <span class="bl-note">({escape(block.note)})</span>' if block.note else ""
            parts.append(f'<p class="bl-equation">{maths}{note}</p>')
        elif isinstance(block, Grid):
            head = "".join(f"<th>{words_html(cell)}</th>" for cell in block.head)
            rows = ("".join(f"<td>{words_html(cell)}</td>" for cell in row) for row in block.rows)
            body = "".join(f"<tr>{row}</tr>" for row in rows)
            parts.append(f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>")
        elif svg:
            caption = f"<figcaption>{escape(block.caption)}</figcaption>"
            parts.append(f"<figure>{svg(block)}{caption}</figure>")
    return f'<section class="bl-step">{"".join(parts)}</section>'
