"""Paints a scene with matplotlib, for figures that people restyle and print."""

from collections.abc import Iterable, Sequence
from io import BytesIO

from matplotlib import patches
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline

from beamlab.errors import BeamError, quoted
from beamlab.graphics.scene import COLOURS, DASH, DASH_GAP, Circle, Label, Path, Scene, Style

_PIXELS_PER_INCH, _POINTS_PER_INCH = 96, 72


class NotebookFigure(Figure):
    """A figure that shows itself in a notebook even if pyplot has never been imported."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        image = BytesIO()
        self.savefig(image, format="png", dpi=2 * _PIXELS_PER_INCH)
        return image.getvalue(), {"width": round(self.get_figwidth() * _PIXELS_PER_INCH)}

    def __repr__(self) -> str:
        return f"<Figure of {self.get_figwidth():.1f} by {self.get_figheight():.1f} inches>"


def to_figure(scene: Scene, ax: Axes | None = None, band: Sequence[float] = ()) -> Figure:
    """Draw a scene, or one `band` of its height. Text is sized to the axes as they are now."""
    top, bottom = band or (0, scene.height)
    if ax is None:
        figure = NotebookFigure((scene.width / _PIXELS_PER_INCH, scene.height / _PIXELS_PER_INCH))
        FigureCanvasAgg(figure)
        ax = figure.add_axes((0, 0, 1, 1))
    ax.set(xlim=(0, scene.width), ylim=(bottom, top), aspect="equal")
    ax.set_axis_off()
    room = ax.get_window_extent()
    points = (
        min(room.width / scene.width, room.height / (bottom - top))
        * _POINTS_PER_INCH
        / ax.figure.dpi
    )
    for shape in scene.shapes:
        if isinstance(shape, Label):
            if top <= shape.centre[1] < bottom:
                _write(ax, shape, points)
        elif isinstance(shape, Circle):
            circle = patches.Circle(shape.centre, shape.radius, gid=shape.part)
            ax.add_artist(_painted(circle, shape.style, points))
        else:
            path = patches.PathPatch(_outline(shape), gid=shape.part)
            ax.add_artist(_painted(path, shape.style, points))
    return ax.figure.figure


def one_axes(ax: Axes | Iterable[Axes] | None) -> Axes | None:
    """What a user gave as `ax`, for a picture that cannot be split."""
    if ax is None or isinstance(ax, Axes):
        return ax
    raise BeamError(f"ax is {quoted(ax)}. Give one matplotlib axes, or leave it out.")


def several_axes(ax: Iterable[Axes], count: int) -> list[Axes]:
    """What a user gave as `ax`, for a picture in this many bands."""
    axes = list(getattr(ax, "flat", ax)) if isinstance(ax, Iterable) else []
    if len(axes) != count or not all(isinstance(each, Axes) for each in axes):
        raise BeamError(
            f"ax must be one matplotlib axes, or {count} of them: one for the beam and one "
            "for each diagram. Change the axes, or pick diagrams with diagrams=[...]."
        )
    return axes


def size_in_pixels(ax: Axes) -> tuple[float, float]:
    """The width and height of some axes, in a scene's pixels."""
    room, scale = ax.get_window_extent(), _PIXELS_PER_INCH / ax.figure.dpi
    return room.width * scale, room.height * scale


def _outline(shape: Path) -> Outline:
    closed = bool(shape.style.fill)
    runs = [Outline([*run, run[0]] if closed else run, closed=closed) for run in shape.runs]
    return Outline.make_compound_path(*runs)


def _painted(patch: patches.Patch, style: Style, points: float) -> patches.Patch:
    patch.set(facecolor="none", edgecolor="none", linewidth=style.width * points, joinstyle="round")
    if style.fill:
        patch.set_facecolor(to_rgba(COLOURS[style.fill], style.opacity))
    if style.stroke:
        patch.set_edgecolor(COLOURS[style.stroke])
    if style.dashed:
        patch.set_linestyle((0, (DASH / style.width, DASH_GAP / style.width)))
    return patch


def _write(ax: Axes, label: Label, points: float) -> None:
    text = label.text
    if label.name:
        symbol, below = label.name
        name = f"{symbol}_{{\\mathrm{{{below}}}}}" if below else symbol
        text = f"${name}$" + text.replace("$", r"\$")
    ax.text(
        label.centre[0],
        label.baseline,
        text,
        color=COLOURS[label.colour],
        fontsize=label.size * points,
        fontweight="bold" if label.bold else "normal",
        horizontalalignment="center",
        parse_math=bool(label.name),
        usetex=False,
        gid=label.part,
    )
