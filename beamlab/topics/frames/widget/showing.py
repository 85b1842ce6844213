"""Which diagrams the explorer draws, and the handles of its picture."""

from collections.abc import Iterator, Sequence
from html import escape

from beamlab.document.blocks import Step
from beamlab.graphics.canvas import TARGET
from beamlab.graphics.scene import Handle, Scene
from beamlab.graphics.svg import to_svg
from beamlab.topics.frames.drawing.body import Body
from beamlab.topics.frames.drawing.picture import Picture, most_in_a_row
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.summary import FORCES, shows_movement
from beamlab.topics.frames.widget.items import Items
from beamlab.topics.frames.widget.pointing import reading_handle
from beamlab.view.controls import Menu, Tick
from beamlab.view.exploring.reveal import Showing
from beamlab.view.live import Screen

_FITTING, _ALL = "those that fit", "all"
_WORDS = {"axial": "axial", "shear": "shear", "moment": "moment", "deflection": "shape"}
# Where there is no room for all, these are kept first.
_BY_IMPORTANCE = ("moment", "deflection", "shear", "axial")
# The heights that the loaded frame and each row of diagrams need.
_FOR_FRAME, _FOR_ROW = 250, 190
_WHOLES = {"reaction": "reactions", **{kind: kind for kind in FORCES}}
_HANDLE_LABELS = {
    "at": "Move {item}",
    "both": "Move {item}",
    "start": "Move the first end of {item}",
    "end": "Move the last end of {item}",
}
# The broadest lowest.
_ORDER = ("read", "both", "members", "start", "end", "supports", "at", "points")


class Diagrams:
    """The tick for the deflected shape, and the menu that gives one diagram all the room."""

    def __init__(self, with_shape: bool) -> None:
        self.shape = Tick("Deflection", with_shape)
        self.menu = Menu("Diagrams", {_FITTING: _FITTING}, _FITTING)
        self._had_rigidity = False

    def follow(self, analysis: FrameAnalysis) -> None:
        """Show the shape when the frame gains a stiffness, and stop when it loses it."""
        has_rigidity = shows_movement(analysis)
        if has_rigidity != self._had_rigidity:
            self.shape.value = self._had_rigidity = has_rigidity
        names = self.names(analysis)
        self.menu.options = {_FITTING: _FITTING, _ALL: _ALL} | {
            _WORDS[name]: name for name in names
        }
        if self.menu.value not in self.menu.options.values():
            self.menu.value = _FITTING

    def has_shape(self, analysis: FrameAnalysis) -> bool:
        """Whether the deflected shape is wanted, and can be found."""
        return self.shape.value and analysis.has_movement

    def names(self, analysis: FrameAnalysis) -> list[str]:
        """The diagrams that it has. One that is zero for a moment keeps its place."""
        names = ["axial"] if analysis.frame.is_truss else list(FORCES)
        return [*names, "deflection"] if self.has_shape(analysis) else names

    def chosen(
        self, names: list[str], analysis: FrameAnalysis, screen: Screen, steps: Sequence[Step]
    ) -> list[str]:
        """Those that are asked for; or as many as fit, with that of the latest step among them."""
        if self.menu.value in names:
            return [self.menu.value]
        if self.menu.value == _ALL:
            return names
        rows = max(1, int((screen.height - _FOR_FRAME) // _FOR_ROW))
        room = rows * most_in_a_row(Body(analysis.frame), screen.width, names, is_tight=True)
        latest = [
            part.partition("-")[0] for step in reversed(steps) for part in reversed(step.focus)
        ]
        kept = [name for name in dict.fromkeys([*latest, *_BY_IMPORTANCE]) if name in names][:room]
        return [name for name in names if name in kept]


def piece_by_piece(showing: Showing) -> Showing:
    """Each reaction, and each member's diagram, appears with its own step and not with the last."""
    reached = {part.partition("-")[0] for step in showing.steps for part in step.focus}
    begun = {whole for piece, whole in _WHOLES.items() if piece in reached}
    return showing._replace(hidden=showing.hidden - begun)


def handles(picture: Picture, items: Items) -> list[Handle]:
    """The handles that have something to move or choose, each named for the keyboard."""

    def height(handle: Handle) -> int:
        group, *rest = handle.key.split(".")
        return _ORDER.index(rest[-1] if group in ("loads", "points") and len(rest) > 1 else group)

    found = [*reading_handle(picture), *_named(picture, items)]
    return sorted(found, key=height)


def _named(picture: Picture, items: Items) -> Iterator[Handle]:
    names = items.names()
    for handle in picture.scene.handles:
        group, item, *key = handle.key.split(".")
        if group == "supports":
            # It is one more way to take hold of its point, which the keyboard has already.
            held = f"points.{picture.frame.supports[int(item)].at}.supports"
            if items.can_drag(held) or items.can_edit:
                yield handle._replace(key=held, cursor="move")
        elif items.can_drag(handle.key) or (group == "points" and items.can_edit):
            words = _HANDLE_LABELS[key[0] if key else "at"]
            yield handle._replace(label=words.format(item=names[f"{group}.{item}"]))
    if items.can_edit:
        for limb in picture.body.limbs:
            (x, y), half = limb.at(picture.view, limb.length / 2), TARGET / 2
            member, box = f"members.{limb.member}", (x - half, y - half, x + half, y + half)
            yield Handle(member, box, "pointer", f"Choose {names[member]}")


def painted(scene: Scene, lit: set[str], hidden: set[str], selected: str) -> str:
    """The live SVG, with the handle of the selected item marked."""
    svg = to_svg(scene, live=True, lit=lit, hidden=hidden)
    for ending in ("", ".at", ".both"):
        handle = f'data-handle="{escape(selected)}{ending}"'
        svg = svg.replace(handle, f'{handle} aria-current="true"')
    return svg
