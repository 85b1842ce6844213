"""Paints a scene with TikZ, so that a LaTeX document needs no picture files beside it."""

from beamlab.document.formats import latex_text
from beamlab.graphics.scene import (
    COLOURS,
    POINTS_PER_PIXEL,
    Circle,
    Label,
    Path,
    Point,
    Scene,
    Shape,
    Style,
)

COLOUR_DEFINITIONS = "\n".join(
    rf"\definecolor{{bl{name}}}{{HTML}}{{{code[1:].upper()}}}" for name, code in COLOURS.items()
)


def to_tikz(scene: Scene) -> str:
    """The scene as one `tikzpicture`."""
    options = f"x={POINTS_PER_PIXEL}pt, y=-{POINTS_PER_PIXEL}pt, line join=round, inner sep=0"
    lines = [
        rf"\begin{{tikzpicture}}[{options}]",
        rf"\useasboundingbox (0,0) rectangle {_point((scene.width, scene.height))};",
        *map(_shape, scene.shapes),
        r"\end{tikzpicture}",
    ]
    return "\n".join(lines)


def _point(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _paint(style: Style) -> str:
    options = []
    if style.fill:
        options.append(f"fill=bl{style.fill}, fill opacity={style.opacity:g}")
    if style.stroke:
        options.append(f"draw=bl{style.stroke}, line width={style.width * POINTS_PER_PIXEL:.2f}pt")
    if style.dashed:
        options.append("dashed")
    return ", ".join(options)


def _shape(shape: Shape) -> str:
    if isinstance(shape, Path):
        close = "--cycle" if shape.style.fill else ""
        runs = "\n".join("--".join(map(_point, run)) + close for run in shape.runs if run)
        return rf"\path[{_paint(shape.style)}] {runs};"
    if isinstance(shape, Circle):
        radius = f"{shape.radius * POINTS_PER_PIXEL:.2f}pt"
        return rf"\path[{_paint(shape.style)}] {_point(shape.centre)} circle[radius={radius}];"
    size = f"{shape.size * POINTS_PER_PIXEL:.1f}"
    font = rf"\sffamily\fontsize{{{size}}}{{{size}}}\selectfont"
    if shape.bold:
        font += r"\bfseries"
    place = _point((shape.centre[0], shape.baseline))
    return rf"\node[anchor=base, text=bl{shape.colour}] at {place} {{{font}{{}}{_words(shape)}}};"


def _words(label: Label) -> str:
    if not label.name:
        return latex_text(label.text)
    symbol, below = map(latex_text, label.name)
    subscript = rf"\textsubscript{{{below}}}" if below else ""
    return rf"\textsl{{{symbol}}}{subscript}{latex_text(label.text)}"
