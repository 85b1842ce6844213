"""The frames that a student solves by mistake, and the reactions that wrong equations give."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from beamlab.document.blocks import phrase
from beamlab.errors import BeamError
from beamlab.exercises.frames.statics import SIDEWAYS, UPWARD, Balance, Push, Statics, slopes
from beamlab.exercises.mistakes import Fault, fault
from beamlab.maths.numbers import ZERO, Num, cos_sin, probe
from beamlab.model.loads import UDL, Couple, LinearLoad, Load, PointLoad
from beamlab.model.supports import Roller
from beamlab.model.units import FORCE
from beamlab.topics.frames.model.resolved import Placed, ResolvedFrame
from beamlab.topics.frames.solver.analysis import FrameAnalysis

# Each misreading solves the frame again, so a large one is spared them.
_MOST_MEMBERS, _MOST_LOADS = 30, 12
_RIGHT_ANGLE = 90
# How many reactions the whole frame and one hinge settle.
_WITH_ONE_HINGE = 4


class Misread(NamedTuple):
    """Another frame, solved. With `is_in_loads` it differs only in its loads."""

    fault: Fault
    analysis: FrameAnalysis
    is_in_loads: bool


class WrongReactions(NamedTuple):
    """The size of each unknown, as a fault in the equations leaves it."""

    fault: Fault
    sizes: Sequence[Num]


def misreadings(analysis: FrameAnalysis) -> Iterator[Misread]:
    """Each frame that this one is mistaken for."""
    frame = analysis.frame
    if len(frame.bars) > _MOST_MEMBERS:
        return
    for made, changes in _misread_loads(frame):
        loads = (each for k, placed in enumerate(frame.loads) for each in changes.get(k, [placed]))
        with suppress(BeamError):
            yield Misread(made, FrameAnalysis(replace(frame, loads=tuple(loads))), True)
    if analysis.redundancy and not frame.is_truss:
        for made, other in _other_structures(frame):
            with suppress(BeamError):
                yield Misread(made, FrameAnalysis(other), False)


def _misread_loads(frame: ResolvedFrame) -> Iterator[tuple[Fault, dict[int, list[Placed]]]]:
    """What stands for some loads, by index: a slip on one, or a habit on all that it fits."""
    habits: dict[Fault, dict[int, list[Placed]]] = {}
    for index, placed in enumerate(frame.loads[:_MOST_LOADS]):
        for made, loads in _misread_load(frame, placed):
            yield made, {index: loads}
            habits.setdefault(made, {})[index] = loads
    yield from ((made, changes) for made, changes in habits.items() if len(changes) > 1)


def _load_name(frame: ResolvedFrame, placed: Placed) -> str:
    """One load, such as "the 15 kN load at B"."""
    where = phrase("at {point}", point=placed.letter)
    if placed.member is not None:
        where = phrase("on {member}", member=frame.bars[placed.member].label)
    if isinstance(placed.load, PointLoad):
        size = frame.amount(abs(placed.load.value), FORCE)
        return phrase("the {size} load {where}", size=size, where=where)
    return phrase("the spread load {where}", where=where)


def _misread_load(frame: ResolvedFrame, placed: Placed) -> Iterator[tuple[Fault, list[Placed]]]:
    load = placed.load
    if isinstance(load, Couple):
        yield fault("couple-left-out"), []
        words = "The couple has the wrong sign. Check which way it turns the frame."
        yield (
            fault("couple-reversed", words),
            [placed._replace(load=load.unchecked(value=-load.value))],
        )
        return
    yield fault("load-left-out", load=_load_name(frame, placed)), []
    if isinstance(load, PointLoad) and all(cos_sin(load.angle)):
        acute = probe(load.angle) % _RIGHT_ANGLE
        turned = load.unchecked(angle=load.angle + _RIGHT_ANGLE - 2 * acute)
        yield fault("sine-for-cosine"), [placed._replace(load=turned)]
    if isinstance(load, UDL | LinearLoad) and placed.member is not None:
        for made, other in _misread_spread(frame, load, placed.member):
            yield made, [placed._replace(load=other)]


def _misread_spread(
    frame: ResolvedFrame, load: UDL | LinearLoad, member: int
) -> Iterator[tuple[Fault, Load]]:
    bar = frame.bars[member]
    first, last = (load.value,) * 2 if isinstance(load, UDL) else (load.start_value, load.end_value)

    def spread(at_start: Num, at_end: Num, per: str = load.per) -> Load:
        ends = {"start_value": at_start, "end_value": at_end, "start": load.start, "end": load.end}
        return LinearLoad(0, 0, per=per).unchecked(angle=load.angle, **ends)

    def point(size: Num, x: Num) -> Load:
        return PointLoad(0, 0).unchecked(value=size, at=x, angle=load.angle)

    if slopes(bar) and load.per == "horizontal":
        yield fault("length-for-run"), spread(first, last, "length")
    elif slopes(bar):
        yield fault("run-for-length"), spread(first, last, "horizontal")
    if first == last:
        total = first * (load.end - load.start) * load.projection(bar.axis)
        yield fault("spread-not-multiplied"), point(first, (load.start + load.end) / 2)
        for x in (load.start, load.end):
            yield fault("resultant-misplaced"), point(total, x)
        return
    yield fault("centroid-at-wrong-third"), spread(last, first)
    if not (first and last):
        yield fault("triangle-without-half"), spread(2 * first, 2 * last)


def _other_structures(frame: ResolvedFrame) -> Iterator[tuple[Fault, ResolvedFrame]]:
    if len({bar.EI for bar in frame.bars}) > 1:
        alike = tuple(replace(bar, EI=frame.bars[0].EI) for bar in frame.bars)
        yield fault("rigidities-taken-equal"), replace(frame, bars=alike)
    held = {support.at for support in frame.supports}
    corners = [k for k, ends in frame.meeting.items() if len(ends) > 1 and k not in held]
    if corners:
        top = max(corners, key=lambda letter: float(frame.points[letter].y))
        prop = Roller(top, angle=ZERO)
        yield fault("sway-left-out"), replace(frame, supports=(*frame.supports, prop))


def sizes_in(other: FrameAnalysis, true: FrameAnalysis) -> list[Num]:
    """Another frame's reactions, for each unknown of the true one."""
    keys = ((held.letter, held.restraint.kind) for held in other.unknowns)
    found = dict(zip(keys, other.sizes, strict=True))
    return [found.get((held.letter, held.restraint.kind), ZERO) for held in true.unknowns]


def sideways_moment(pushes: Sequence[Push], y: Num) -> Num:
    """The clockwise moment of some forces' horizontal parts, about a point at this height."""
    return sum((push.right * (push.y - y) for push in pushes), ZERO)


def wrong_reactions(statics: Statics) -> Iterator[WrongReactions]:
    """The reactions that each mistake in the equations gives."""
    for made, sizes in (*_in_whole_frame(statics), *_at_hinge(statics), *_swapped(statics)):
        if sizes is not None and sizes != statics.analysis.sizes:
            yield WrongReactions(made, sizes)


def _exact(*balances: Balance) -> dict[Balance, Num]:
    return dict.fromkeys((SIDEWAYS, UPWARD, *balances), ZERO)


def _without_arms(statics: Statics, *balances: Balance) -> list[Num] | None:
    errors = {
        balance: -sideways_moment(statics.loads(balance.part), balance.pivot.y)
        for balance in balances
        if balance.pivot
    }
    return statics.with_errors(_exact() | errors)


def _in_whole_frame(statics: Statics) -> Iterator[tuple[Fault, list[Num] | None]]:
    unknowns = statics.analysis.unknowns
    if len(unknowns) > _WITH_ONE_HINGE:
        return
    for moments in statics.whole():
        yield fault("horizontal-load-arm"), _without_arms(statics, moments)
    for index, held in enumerate(unknowns):
        if held.restraint.kind == "horizontal":
            sizes = statics.with_errors(_exact(statics.whole()[0]), zero=index)
            yield fault("thrust-left-out"), sizes


def _at_hinge(statics: Statics) -> Iterator[tuple[Fault, list[Num] | None]]:
    if len(statics.analysis.unknowns) != _WITH_ONE_HINGE:
        return
    for moments, hinge in product(statics.whole(), statics.hinges()):
        assert hinge.pivot
        beyond = sum(map(hinge.of, statics.loads())) - sum(map(hinge.of, statics.loads(hinge.part)))
        made = fault("hinge-for-whole-frame", point=hinge.pivot.letter)
        yield made, statics.with_errors(_exact(moments) | {hinge: beyond})
        yield fault("horizontal-load-arm"), _without_arms(statics, moments, hinge)


def _swapped(statics: Statics) -> Iterator[tuple[Fault, list[Num]]]:
    unknowns, sizes = statics.analysis.unknowns, list(statics.analysis.sizes)
    lifting = [index for index, held in enumerate(unknowns) if held.restraint.kind == "vertical"]
    if len(lifting) == 2:
        first, second = lifting
        sizes[first], sizes[second] = sizes[second], sizes[first]
        yield fault("reactions-swapped"), sizes
