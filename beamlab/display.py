"""`plot`, and the hooks by which objects show their pictures in a notebook."""

from collections.abc import Collection, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from beamlab.arguments import explains_arguments
from beamlab.document import formats
from beamlab.document.blocks import Figure
from beamlab.document.images import markdown_image
from beamlab.drawing.registry import scene_of
from beamlab.drawing.stack import Stack
from beamlab.errors import BeamError
from beamlab.graphics import outputs
from beamlab.graphics.scene import Scene
from beamlab.graphics.svg import to_svg
from beamlab.hooks import Notebook
from beamlab.model.beam import Beam
from beamlab.solver.solution import Solution, solved

if TYPE_CHECKING:
    import matplotlib.figure


@explains_arguments
def plot(
    beam: Any, ax: Any = None, *, diagrams: Sequence[str] | None = None
) -> "matplotlib.figure.Figure":
    """The beam and its diagrams as a matplotlib figure, drawn into `ax` if one is given.

    `diagrams` picks from "shear", "moment", "axial" and "deflection". Given several axes, the
    beam goes in the first and one diagram in each of the others.
    """
    from beamlab.graphics.mpl import to_figure

    if not isinstance(beam, Beam | Solution):
        return to_figure(scene_of(getattr(beam, "subject", beam)), ax)
    solution = solved(beam)
    is_one = isinstance(diagrams, str) or (not isinstance(diagrams, Iterable) and diagrams)
    names = [str(diagrams)] if is_one else diagrams
    stack = Stack(
        solution.analysis.beam, solution.analysis, title=solution.beam.title, diagrams=names
    )
    scene = stack.finish()
    if ax is None or hasattr(ax, "add_artist"):
        return to_figure(scene, ax)
    axes = list(getattr(ax, "flat", ax)) if isinstance(ax, Iterable) else []
    cuts = [0, *(panel.top for panel in stack.panels.values()), scene.height]
    if len(axes) != len(cuts) - 1 or not all(hasattr(each, "add_artist") for each in axes):
        raise BeamError(
            f"ax must be one matplotlib axes, or {len(cuts) - 1} of them: one for the beam and one "
            "for each diagram. Change the axes, or pick diagrams with diagrams=[...]."
        )
    for each, *band in zip(axes, cuts, cuts[1:], strict=False):
        figure = to_figure(scene, each, band)
    return figure


def live_figure_svg(figure: Figure, width: float | None = None) -> str:
    """A figure of the working in a widget's colours."""
    scene = scene_of(figure.subject, width) if width else scene_of(figure.subject)
    scene.handles = []
    return to_svg(scene, live=True)


def picture_svg(subject: object) -> str:
    """A still picture of anything that has one."""
    return to_svg(scene_of(subject))


def scene_markdown(scene: Scene, title: str = "", hidden: Collection[str] = ()) -> str:
    """A still picture as Markdown."""
    return markdown_image(to_svg(scene, hidden=hidden), scene.description, title)


class _Notebook:
    def picture(self, subject: object) -> str:
        return picture_svg(subject)

    def markdown(self, subject: object) -> str:
        try:
            return scene_markdown(scene_of(subject))
        except BeamError:
            # A section in letters has no sizes until a beam gives them.
            return ""

    def show(self, subject: object, markdown: str) -> None:
        from IPython.lib.pretty import pretty

        outputs.show(markdown, pretty(subject))

    def with_results(self, subject: object, results: list[tuple[str, str]]) -> str:
        text = formats.markdown_text
        lines = (f"- **{text(label)}:** {text(value)}" for label, value in results)
        return scene_markdown(scene_of(subject)) + "\n\n" + "\n".join(lines)


NOTEBOOK: Notebook = _Notebook()
