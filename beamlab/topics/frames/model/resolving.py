"""Reads every value of a frame as an exact number, and checks it."""

import random
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

from beamlab.errors import BeamError
from beamlab.limits import MAX_SYMBOLS
from beamlab.maths.fast_fraction import quick
from beamlab.maths.numbers import ONE, ZERO, Num, in_letters, plain, sqrt
from beamlab.model.description import words_in
from beamlab.model.items import numbered
from beamlab.model.loads import Axis, LinearLoad, Load, SpreadLoad
from beamlab.model.resolved import amount
from beamlab.model.supports import Support
from beamlab.model.symbols import probes_near
from beamlab.model.units import ANGLE, LENGTH, Dimension
from beamlab.model.values import Reader, Value, blamed
from beamlab.topics.frames.model.connection import check_connected
from beamlab.topics.frames.model.plan import POSITIONS, STIFFNESSES, Member, Plan
from beamlab.topics.frames.model.resolved import LONG, Bar, Joint, Placed, ResolvedFrame

if TYPE_CHECKING:
    import sympy

# Shares of a length that can only be a float's rounding: of a coordinate, and of a member's end.
_DUST, _HAIR = 1e-12, 1e-9
_TRIES = 20


def resolve(plan: Plan, reader: Reader) -> ResolvedFrame:
    """Read and check every value of a frame."""
    if reader.decimal != plan.convention.decimal:
        reader = replace(reader, decimal=plan.convention.decimal)
    surveyor = _Surveyor(plan, reader)
    points = surveyor.points()
    bars = tuple(surveyor.bar(member, points) for member in plan.members)
    check_connected(points, bars)
    return ResolvedFrame(
        points,
        bars,
        tuple(surveyor.support(item, n) for n, item in enumerate(plan.supports, 1)),
        plan.hinges,
        tuple(surveyor.load(item, n, bars) for n, item in enumerate(plan.loads, 1)),
        plan.convention,
        reader,
    )


def resolve_in_letters(
    plan: Plan, own: Mapping[str, "sympy.Symbol"]
) -> tuple[dict[str, Value], ResolvedFrame]:
    """A sample for every letter, and the frame in those letters. `own` are the user's symbols."""
    import sympy

    from beamlab.maths.symbolic.sym import letters

    unsampled = [name for name in own if name not in plan.symbols]
    samples = {**plan.symbols, **{name: Fraction(2 + k) for k, name in enumerate(unsampled)}}
    if len(samples) > MAX_SYMBOLS:
        raise BeamError(
            f"A frame can have {MAX_SYMBOLS} symbols at most. Use numbers for the rest."
        )
    plan = replace(plan, symbols=samples)
    probes = _probes(plan)
    symbols = {name: own.get(name, sympy.Symbol(name)) for name in samples}
    places = [value for value, dimension in plan.values() if dimension in (LENGTH, ANGLE)]
    lengths = frozenset(symbols[w] for value in places for w in words_in(value) if w in symbols)
    numbers = letters({symbols[name]: value for name, value in probes.items()}, lengths)
    kept = {name: plain(value) for name, value in samples.items()}
    return kept, resolve(plan, Reader(plan.units, numbers, lifts=True))


def _probes(plan: Plan) -> dict[str, Fraction]:
    """Probes at which the frame is whole, if there are any: one may push a load off its member."""
    chance = random.Random(0)
    for _ in range(_TRIES):
        probes = probes_near(plan.symbols, chance)
        try:
            resolve(plan, Reader(plan.units, probes))
        except BeamError:
            continue
        break
    return probes


def _without_dust(values: list[Num], size: float) -> list[Num]:
    """Coordinates, with those that differ only by a float's rounding made the same."""
    kept = [ZERO, *(value for value in values if value.denominator <= LONG)]
    for value in values:
        if all(abs(float(value - other)) > size * _DUST for other in kept):
            kept.append(value)
    return [next(k for k in kept if abs(float(value - k)) <= size * _DUST) for value in values]


class _Surveyor:
    """Measures one frame."""

    def __init__(self, plan: Plan, reader: Reader) -> None:
        self.plan, self.reader = plan, reader
        self.distance = partial(amount, dimension=LENGTH, reader=reader)
        self.usual = {key: self.stiffness(plan, key, "The frame") for key in STIFFNESSES}

    def read(self, value: Value, dimension: Dimension, item: str, key: str) -> Num:
        try:
            return self.reader.read(value, dimension)
        except BeamError as error:
            raise blamed(error, item, key) from None

    def points(self) -> dict[str, Joint]:
        places = self.plan.points
        xs = [self.read(x, LENGTH, f"Point {letter}", "x") for letter, (x, _) in places.items()]
        ys = [self.read(y, LENGTH, f"Point {letter}", "y") for letter, (_, y) in places.items()]
        if not self.reader.lifts and any(value.denominator > LONG for value in (*xs, *ys)):
            size = float(max(max(xs) - min(xs), max(ys) - min(ys)))
            xs, ys = _without_dust(xs, size), _without_dust(ys, size)
        return {letter: Joint(letter, x, y) for letter, x, y in zip(places, xs, ys, strict=True)}

    def stiffness(self, owner: Plan | Member, key: str, label: str) -> Num | None:
        given = getattr(owner, key)
        if given is None:
            return None
        value = self.read(given, STIFFNESSES[key], label, key)
        if value <= 0:
            raise BeamError(
                f"{label} has an {key} of {self.reader.written(value)}. Give a value above zero."
            )
        return value

    def bar(self, member: Member, points: Mapping[str, Joint]) -> Bar:
        start, end, label = points[member.start], points[member.end], f"Member {member.name}"
        run, rise = end.x - start.x, end.y - start.y
        if not run and not rise:
            raise BeamError(
                f"{label} has no length, since {start.letter} and {end.letter} are in the same "
                "place. Move one of them, or use one letter for both."
            )
        length = abs(run or rise)
        if run and rise:
            length = sqrt(run * run + rise * rise)
            if not in_letters(length):
                length = quick(length)
        bending = self.stiffness(member, "EI", label) or self.usual["EI"]
        return Bar(
            start,
            end,
            run,
            rise,
            length,
            Axis(run and run / length, rise and rise / length),
            EI=bending or ONE,
            has_EI=bending is not None,
            EA=self.stiffness(member, "EA", label) or self.usual["EA"],
            pinned=(
                member.pinned in ("start", "both") or member.start in self.plan.hinges,
                member.pinned in ("end", "both") or member.end in self.plan.hinges,
            ),
        )

    def numbers(self, item: Support | Load, label: str) -> dict[str, Num]:
        """An item's values, but for those that are letters or are left out."""
        return {
            key: self.read(value, dimension, label, key)
            for key, dimension in item.KEYS.items()
            if (value := getattr(item, key)) is not None and not self.plan.is_letter(item, key)
        }

    def support(self, given: Support, number: int) -> Support:
        label = numbered("Support", number, given)
        values = self.numbers(given, label)
        for key in ("stiffness", "rotational_stiffness"):
            if values.get(key, 0) < 0:
                raise BeamError(f"{label} has a negative {key}. Give one of zero or more.")
        return given.unchecked(**values)

    def load(self, given: Load, number: int, bars: tuple[Bar, ...]) -> Placed:
        label = numbered("Load", number, given)
        values = self.numbers(given, label)
        if given.on is None:
            return Placed(given.unchecked(**values), letter=vars(given)["at"])
        first, _, last = given.on.partition("-")
        index, is_backward = self.plan.names.index((first, last))
        bar, zero = bars[index], self.reader.lift(ZERO)
        unsaid = {first: zero, last: bar.length, "start": zero, "end": bar.length}
        for key in POSITIONS:
            if key in values:
                values[key] = self.on_bar(values[key], bar, f"{label} is on {given.on}", first)
            elif key in given.KEYS:
                values[key] = unsaid[getattr(given, key) or key]
        load = given.unchecked(**values, on=None)
        if isinstance(load, SpreadLoad):
            self.check_spread(load, bar, f"{label} is on {given.on}", first)
        if is_backward:
            load = _mirrored(load, bar.length)
        return Placed(load, member=index)

    def on_bar(self, x: Num, bar: Bar, what: str, origin: str) -> Num:
        if not self.reader.symbols and abs(float(x) / float(bar.length) - 1) < _HAIR:
            return bar.length
        if x < 0:
            raise BeamError(
                f"{what} at {self.distance(x)}, before its start. Distances are measured from "
                f"{origin}, so give one of 0 or more."
            )
        if x > bar.length:
            place, end = self.distance(x), self.distance(bar.length)
            if place == end:
                end = f"{self.distance(x - bar.length)} short of that"
            raise BeamError(
                f"{what} at {place} from {origin}, but the member's length is {end}. Move the "
                "load, or give the letter of the member's end as its position."
            )
        return x

    def check_spread(self, load: SpreadLoad, bar: Bar, what: str, origin: str) -> None:
        start, end = self.distance(load.start), self.distance(load.end)
        if load.end < load.start:
            raise BeamError(
                f"{what} and ends at {end}, before its start at {start}. Both are measured from "
                f"{origin}: swap them, or move the end."
            )
        if load.end == load.start:
            raise BeamError(f"{what} from {start} to {end}, so it has no length. Move one end.")
        if load.per == "horizontal" and not bar.run:
            raise BeamError(
                f"{what} per horizontal length, but that member is upright and has none. Leave "
                "out per=; for a sideways load, give angle=0."
            )


def _mirrored(load: Load, length: Num) -> Load:
    """The same load, measured from the other end of its member."""
    if not isinstance(load, SpreadLoad):
        return load.unchecked(at=length - vars(load)["at"])
    turned = load.unchecked(start=length - load.end, end=length - load.start)
    if isinstance(load, LinearLoad):
        return turned.unchecked(start_value=load.end_value, end_value=load.start_value)
    return turned
