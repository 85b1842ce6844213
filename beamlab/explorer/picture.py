"""The explorer's picture: the stack of diagrams with its handles, laid out for the screen."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from beamlab.document.blocks import Figure, Step
from beamlab.drawing.description import describe
from beamlab.drawing.registry import scene_of
from beamlab.drawing.stack import Stack, usual_diagrams
from beamlab.explorer.pointing import reading_handle
from beamlab.graphics.scene import Handle, Scene
from beamlab.graphics.svg import to_svg
from beamlab.solver.analysis import Analysis
from beamlab.solver.figures.joints import Joints

_HANDLE_LABELS = {
    "at": "Move {item}",
    "both": "Move {item}",
    "start": "Move the left end of {item}",
    "end": "Move the right end of {item}",
}


def diagrams_of(analysis: Analysis, with_deflection: bool) -> list[str]:
    """The names of the diagrams to draw."""
    names = [name for name in usual_diagrams(analysis) if name != "deflection"]
    if with_deflection:
        names.append("deflection")
    return names


def finished(stack: Stack, hidden: set[str]) -> Scene:
    """The scene, which says nothing of what is hidden, even to a screen reader."""
    for name, panel in stack.panels.items():
        if name in hidden:
            panel.mark_hidden(stack.canvas)
    scene = stack.finish()
    if hidden - {"working"}:
        scene.description = describe(stack.beam, None, None) + " Some results are hidden for now."
    return scene


def relaxing(steps: Sequence[Step], width: float) -> str | None:
    """The live SVG of the locked or released joints, if those are what the last step shows."""
    for block in steps[-1].blocks if steps else ():
        if isinstance(block, Figure) and isinstance(block.subject, Joints):
            return to_svg(scene_of(block.subject, width), live=True)
    return None


def with_handles(
    stack: Stack, names: Mapping[tuple[str, int], str], can_drag: Callable[[str], bool]
) -> list[Handle]:
    """The handles that have something to move, each named for the keyboard, the broadest lowest."""
    handles = [*reading_handle(stack), *_named(stack.canvas.scene.handles, names, can_drag)]
    order = {"read": 0, "both": 1, "cut": 2, "start": 3, "end": 3, "at": 4}
    return sorted(handles, key=lambda handle: order[handle.key.rpartition(".")[2]])


def _named(
    handles: list[Handle], names: Mapping[tuple[str, int], str], can_drag: Callable[[str], bool]
) -> Iterator[Handle]:
    # The cut has a handle in each diagram, and the keyboard needs only one.
    cut_label = "Move the cut"
    for handle in handles:
        if handle.key == "cut":
            yield handle._replace(label=cut_label)
            cut_label = ""
        elif can_drag(handle.key):
            group, index, key = handle.key.split(".")
            yield handle._replace(label=_HANDLE_LABELS[key].format(item=names[group, int(index)]))


def painted(scene: Scene, lit: set[str], hidden: set[str], selected: str) -> str:
    """The live SVG, with the handle of the selected item marked."""
    svg = to_svg(scene, live=True, lit=lit, hidden=hidden)
    for key in ("at", "both"):
        handle = f'data-handle="{selected}.{key}"'
        svg = svg.replace(handle, f'{handle} aria-current="true"')
    return svg
