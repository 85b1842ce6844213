"""Paints a scene with matplotlib, for figures that people restyle and print."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

from matplotlib import patches
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline

from beamlab.errors import BeamError, quoted
from beamlab.graphics.scene import COLOURS, Circle, Label, Path, Scene, Style

_PIXELS_PER_INCH = 96


class NotebookFigure(Figure):
    """A figure that shows itself in a notebook even if pyplot has never been imported."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        image = BytesIO()
        self.savefig(image, format="png", dpi=2 * _PIXELS_PER_INCH)
        return image.getvalue(), {"width": round(self.get_figwidth() * _PIXELS_PER_INCH)}

    def __repr__(self) -> str:
        return f"<Figure of {self.get_figwidth():.1f} by {self.get_figheight():.1f} inches>"


def to_figure(scene: Scene, ax: Any = None, band: Sequence[float] = ()) -> Figure:
    """Draw a scene, or one `band` of its height. Text is sized to the axes as they are now."""
    top, bottom = band or (0, scene.height)
    if ax is None:
        figure = NotebookFigure((scene.width / _PIXELS_PER_INCH, scene.height / _PIXELS_PER_INCH))
        FigureCanvasAgg(figure)
        ax = figure.add_axes((0, 0, 1, 1))
    elif not hasattr(ax, "add_artist"):
        raise BeamError(f"ax is {quoted(ax)}. Give one matplotlib axes, or leave it out.")
    ax.set(xlim=(0, scene.width), ylim=(bottom, top), aspect="equal")
    ax.set_axis_off()
    room = ax.get_window_extent()
    points = min(room.width / scene.width, room.height / (bottom - top)) * 72 / ax.figure.dpi
    for shape in scene.shapes:
        if isinstance(shape, Label):
            if top <= shape.centre[1] < bottom:
                _write(ax, shape, points)
        elif isinstance(shape, Circle):
            paint = _paint(shape.style, points)
            ax.add_artist(patches.Circle(shape.centre, shape.radius, gid=shape.part, **paint))
        else:
            paint = _paint(shape.style, points)
            ax.add_artist(patches.PathPatch(_outline(shape), gid=shape.part, **paint))
    whole: Figure = ax.figure.figure
    return whole


def _outline(shape: Path) -> Outline:
    closed = bool(shape.style.fill)
    runs = [Outline([*run, run[0]] if closed else run, closed=closed) for run in shape.runs]
    return Outline.make_compound_path(*runs)


def _paint(style: Style, points: float) -> dict[str, Any]:
    return {
        "facecolor": to_rgba(COLOURS[style.fill], style.opacity) if style.fill else "none",
        "edgecolor": COLOURS[style.stroke] if style.stroke else "none",
        "linewidth": style.width * points,
        "linestyle": (0, (5 / style.width, 4 / style.width)) if style.dashed else "solid",
        "joinstyle": "round",
    }


def _write(ax: Any, label: Label, points: float) -> None:
    text = label.text
    if label.name:
        symbol, below = label.name
        name = f"{symbol}_{{\\mathrm{{{below}}}}}" if below else symbol
        text = f"${name}$" + text.replace("$", r"\$")
    ax.text(
        label.centre[0],
        label.centre[1] + label.size * 0.35,
        text,
        color=COLOURS[label.colour],
        fontsize=label.size * points,
        fontweight="bold" if label.bold else "normal",
        horizontalalignment="center",
        parse_math=bool(label.name),
        usetex=False,
        gid=label.part,
    )
