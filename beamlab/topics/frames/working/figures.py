"""The figures of a frame's steps. Each holds only the means to make itself, until it is drawn."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from beamlab.document.blocks import Figure, phrase
from beamlab.drawing.registry import scene_of
from beamlab.graphics.scene import Scene
from beamlab.maths.expression import Applied, Expr, Var, quantity
from beamlab.maths.numbers import ZERO, Num
from beamlab.topics.frames.figures import (
    Arrow,
    FrameDiagram,
    FramePart,
    Measure,
    Place,
    Span,
    Turn,
)
from beamlab.topics.frames.model.resolved import ResolvedFrame
from beamlab.topics.frames.working.actions import Action
from beamlab.topics.frames.working.sheet import FrameSheet, Way

JOINT_SIZE, MEMBER_SIZE = 90, 190


@dataclass(frozen=True)
class Later:
    """A figure's subject, to be made when it is drawn."""

    make: Callable[[], FramePart | FrameDiagram]


@scene_of.register
def _made(later: Later, width: float | None = None) -> Scene:
    return scene_of(later.make(), width)


def pointer(
    at: Place, way: Way, name: Expr | None, text: str = "", colour: str = "reaction", part: str = ""
) -> Arrow | Turn:
    """The arrow or the arc for something that acts one way."""
    if isinstance(name, Applied):
        name = name.name
    label = (name.base, name.below) if isinstance(name, Var) else None
    if way.clockwise:
        return Turn(at, bool(way.clockwise.value > 0), label, text, colour, part)
    return Arrow(at, way.right.value, way.up.value, label, text, colour, part)


def equals(sheet: FrameSheet, value: Num, unit: str) -> str:
    """What follows a name in a label."""
    return sheet.convention.digits(f" = {quantity(value, unit)}")


def stub(frame: ResolvedFrame, member: int, side: int) -> tuple[Span, Place]:
    """A short length of a member at one of its joints, and the place where it is cut."""
    bar = frame.bars[member]
    meeting = frame.meeting[bar.ends[side].letter]
    reach = min(frame.bars[index].length for index, _ in meeting) * 3 / 10
    if side:
        return Span(member, bar.length - reach, None), bar.point_at(bar.length - reach)
    return Span(member, None, reach), bar.point_at(reach)


def load_indices(actions: Iterable[Action]) -> list[int]:
    """Which of the frame's loads some actions stand for."""
    parts = {action.part.partition("-") for action in actions}
    return sorted(int(number) for kind, _, number in parts if kind == "load")


def resultant_arrows(
    sheet: FrameSheet, resultants: Iterable[tuple[Var, Action]]
) -> list[Arrow | Turn]:
    """Each resultant with its name and size."""
    arrows = []
    for name, (size, way, spot, _, _, part) in resultants:
        text = equals(sheet, size.value, sheet.force_unit)
        arrows.append(pointer(spot.place, way, name, text, "load", part))
    return arrows


def resultants_figure(sheet: FrameSheet, resultants: Sequence[tuple[Var, Action]]) -> Figure:
    """The frame with only its resultants."""

    def make() -> FramePart:
        return FramePart(sheet.frame, forces=resultant_arrows(sheet, resultants), loads=())

    return Figure(Later(make), "The resultants of the spread loads.")


def resolved_figure(sheet: FrameSheet, member: int) -> Figure:
    """A member with its two positive directions."""
    frame, slope = sheet.frame, sheet.slopes[member]
    bar = frame.bars[member]

    def make() -> FramePart:
        arrows = [
            pointer(bar.point_at(bar.length / 2), slope.across, None, "across"),
            pointer(bar.point_at(bar.length), slope.along, None, "along"),
        ]
        loads = frame.member_loads[member]
        return FramePart(frame, [Span(member)], arrows, loads, False, False, size=MEMBER_SIZE)

    caption = phrase("The directions across and along {member}.", member=bar.label)
    return Figure(Later(make), caption)


def length_measure(sheet: FrameSheet, member: int) -> list[Measure]:
    """The dimension along a sloping member."""
    bar = sheet.frame.bars[member]
    if not bar.run or not bar.rise:
        return []
    text = sheet.convention.digits(quantity(bar.length, sheet.length_unit))
    return [Measure(bar.point_at(ZERO), bar.point_at(bar.length), text)]
