"""A document as one HTML file that needs no script, no network and no installed font."""

from base64 import b64encode
from functools import cache
from html import escape
from importlib.resources import files

from beamlab.document.formats import block_html, step_html
from beamlab.graphics.scene import Scene
from beamlab.graphics.svg import to_svg
from beamlab.worksheets.paper import Paper, Part, figure_svg


@cache
def _style() -> str:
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


def _part(part: Part) -> str:
    heading = f"<h2>{escape(part.heading)}</h2>" if part.heading else ""
    opening = (to_svg(b) if isinstance(b, Scene) else block_html(b) for b in part.opening)
    steps = (step_html(step, number, figure_svg) for number, step in enumerate(part.steps, 1))
    start = f'<article><div class="bl-opening">{heading}'
    return "\n".join([start, *opening, "</div>", *steps, "</article>"])


def to_html(paper: Paper) -> bytes:
    """A whole page."""
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(paper.title)}</title>",
        f"<style>\n{_style()}@page {{ size: {paper.size}; margin: 20mm; }}\n</style>",
        f"</head>\n<body>\n<h1>{escape(paper.title)}</h1>",
        f"<p>{escape(paper.subtitle)}</p>" if paper.subtitle else "",
        *map(_part, paper.parts),
        "</body>\n</html>\n",
    ]
    return "\n".join(lines).encode()
