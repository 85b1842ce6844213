"""A document as one HTML file that needs no script, no network and no installed font."""

from base64 import b64encode
from functools import cache
from html import escape
from importlib.resources import files

from beamlab.display import picture_svg
from beamlab.document.blocks import Figure
from beamlab.document.formats import block_html, step_html, words_html
from beamlab.graphics.scene import Scene
from beamlab.graphics.svg import to_svg
from beamlab.worksheets.paper import Opening, Paper, Part, Task


@cache
def page_style() -> str:
    """The stylesheet of a page, with the font for mathematics in it."""
    package = files("beamlab")
    static = package / "view" / "static"
    font = b64encode((static / "maths.woff2").read_bytes()).decode()
    # The font's licence asks to go with every copy of it.
    licence = (static / "OFL.txt").read_text("utf-8").replace("*/", "* /")
    return (
        f"/* The font below is a subset of STIX Two Math.\n\n{licence}*/\n"
        f'@font-face {{ font-family: "beamlab maths"; src: url(data:font/woff2;base64,{font}); }}\n'
        + (files(__package__) / "paper.css").read_text("utf-8")
    )


def _figure(figure: Figure) -> str:
    return picture_svg(figure.subject)


def _opening(block: Opening) -> str:
    if isinstance(block, Scene):
        return to_svg(block)
    return block_html(block)


def _task(task: Task) -> str:
    line = '<td class="bl-line"></td>' if task.has_line else "<td></td>"
    return (
        f"<tr><td>({task.letter})</td><td>{words_html(task.words)}</td>{line}"
        f"<td>{escape(task.unit)}</td><td>[{task.marks}]</td></tr>"
    )


def _part(part: Part) -> str:
    lines = ['<article><div class="bl-opening">']
    if part.heading:
        lines.append(f"<h2>{escape(part.heading)}</h2>")
    lines += [*map(_opening, part.opening), "</div>"]
    lines += [step_html(step, number, _figure) for number, step in enumerate(part.steps, 1)]
    if part.tasks:
        lines += ['<table class="bl-tasks">', *map(_task, part.tasks), "</table>"]
        lines.append('<div class="bl-room">Working</div>')
    return "\n".join([*lines, "</article>"])


def to_html(paper: Paper) -> bytes:
    """A whole page."""
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(paper.title)}</title>",
        f"<style>\n{page_style()}@page {{ size: {paper.size}; margin: 20mm; }}\n</style>",
        f"</head>\n<body>\n<h1>{escape(paper.title)}</h1>",
    ]
    if paper.subtitle:
        lines.append(f"<p>{escape(paper.subtitle)}</p>")
    if paper.blanks:
        blanks = "".join(f"<span>{escape(label)}</span> <i></i>" for label in paper.blanks)
        lines.append(f'<p class="bl-blanks">{blanks}</p>')
    return "\n".join([*lines, *map(_part, paper.parts), "</body>\n</html>\n"]).encode()
