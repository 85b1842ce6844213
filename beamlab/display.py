"""`plot`, and the hooks by which objects show their pictures in a notebook."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import singledispatch
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from beamlab.arguments import explains_arguments
from beamlab.document import formats
from beamlab.document.blocks import Figure
from beamlab.document.images import markdown_image
from beamlab.drawing.registry import scene_of
from beamlab.drawing.stack import Stack
from beamlab.errors import BeamError
from beamlab.graphics import outputs
from beamlab.graphics.scene import POINTS_PER_PIXEL, Label, Scene
from beamlab.graphics.svg import to_svg
from beamlab.hooks import Notebook, Shown
from beamlab.model.beam import Beam
from beamlab.solver.solution import Solution, solved

if TYPE_CHECKING:
    import matplotlib.figure
    from matplotlib.axes import Axes

_STILL_WIDTH: ContextVar[float | None] = ContextVar("still_width", default=None)
# In pixels, the line of LaTeX's standard classes, which is 345 points long.
_LATEX_WIDTH = 345 // POINTS_PER_PIXEL


@explains_arguments
def plot(
    beam: Beam | Solution | Shown,
    ax: "Axes | Iterable[Axes] | None" = None,
    *,
    diagrams: Sequence[str] | None = None,
) -> "matplotlib.figure.Figure":
    """The beam and its diagrams as a matplotlib figure, to restyle, save or print.

    Args:
        beam: A beam, a frame or a solution, or anything else that has a picture, such as a
            section or an influence line.
        ax: One matplotlib axes, for which the picture is laid out, or several: the beam goes in
            the first and one diagram in each of the others. By default there is a new figure.
        diagrams: Which of "shear", "moment", "axial" and "deflection" to draw, from the top
            down. By default they are shear and moment, with axial force if there is any, and
            deflection if EI is known.

    Example:
        >>> beam = bl.Beam.simply_supported(6, [bl.PointLoad(20, at=3)])
        >>> bl.plot(beam, diagrams=["moment"]).savefig("moment.png")
    """
    from matplotlib.axes import Axes

    from beamlab.graphics.mpl import one_axes, several_axes, size_in_pixels, to_figure

    width = height = None
    if isinstance(ax, Axes):
        width, height = size_in_pixels(ax)
    if diagrams and (isinstance(diagrams, str) or not isinstance(diagrams, Iterable)):
        diagrams = [str(diagrams)]
    in_bands = ax is not None and not isinstance(ax, Axes)
    scene, tops = plotted(beam, Plotting(diagrams, width, height, in_bands))
    if ax is None or isinstance(ax, Axes) or tops is None:
        return to_figure(scene, one_axes(ax))
    bands = list(pairwise([0, *tops, scene.height]))
    for each, band in zip(several_axes(ax, len(bands)), bands, strict=True):
        figure = to_figure(scene, each, band)
    return figure


class Plotting(NamedTuple):
    """What `plot` asks of a picture. `in_bands` puts each diagram under the last, to be cut out."""

    diagrams: Sequence[str] | None
    width: float | None
    height: float | None
    in_bands: bool


@singledispatch
def plotted(subject: object, wanted: Plotting) -> tuple[Scene, list[float] | None]:
    """A picture, and the top of each diagram if it has them. A topic may register its own."""
    if not isinstance(subject, Beam | Solution):
        return scene_of(getattr(subject, "subject", subject), wanted.width), None
    solution = solved(subject)
    stack = Stack(
        solution.analysis.beam,
        solution.analysis,
        title=solution.beam.title,
        diagrams=wanted.diagrams,
        width=wanted.width,
        height=wanted.height,
    )
    return stack.finish(), [panel.top for panel in stack.panels.values()]


def live_figure_svg(figure: Figure, width: float | None = None) -> str:
    """A figure of the working in a widget's colours."""
    scene = scene_of(figure.subject, width)
    scene.handles = []
    return to_svg(scene, live=True)


@contextmanager
def laid_out_for(width: float) -> Iterator[None]:
    """Lay out for a width in pixels the still pictures that objects show in this block."""
    token = _STILL_WIDTH.set(width)
    try:
        yield
    finally:
        _STILL_WIDTH.reset(token)


def _still_scene(subject: object) -> Scene:
    return scene_of(subject, _STILL_WIDTH.get())


def picture_svg(subject: object) -> str:
    """A still picture of anything that has one."""
    return to_svg(_still_scene(subject))


def scene_markdown(scene: Scene, title: str = "", hidden: Collection[str] = ()) -> str:
    """A still picture as Markdown."""
    return markdown_image(to_svg(scene, hidden=hidden), scene.description, title)


def _without_warnings(scene: Scene) -> Scene:
    """A picture less the warnings at its foot, for where the results under it give them."""
    foot = [each for each in scene.shapes if isinstance(each, Label) and each.part == "warning"]
    if not foot:
        return scene
    shapes = [each for each in scene.shapes if each.part != "warning"]
    return replace(scene, shapes=shapes, height=round(min(label.box[1] for label in foot)))


class _Notebook:
    def tikz(self, subject: object) -> str:
        from beamlab.graphics.tikz import COLOUR_DEFINITIONS, to_tikz

        return f"{COLOUR_DEFINITIONS}\n{to_tikz(scene_of(subject, _LATEX_WIDTH))}"

    def picture(self, subject: object) -> str:
        return picture_svg(subject)

    def markdown(self, subject: object) -> str:
        try:
            return scene_markdown(_still_scene(subject))
        except BeamError:
            # A section in letters has no sizes until a beam gives them.
            return ""

    def show(self, subject: object, markdown: str) -> None:
        from IPython.lib.pretty import pretty

        outputs.show(markdown, pretty(subject))

    def with_results(self, subject: object, results: list[tuple[str, str]]) -> str:
        text = formats.markdown_text
        lines = (f"- **{text(label)}:** {text(value)}" for label, value in results)
        picture = scene_markdown(_without_warnings(_still_scene(subject)))
        return picture + "\n\n" + "\n".join(lines)


NOTEBOOK: Notebook = _Notebook()
