"""From a shear diagram back to a beam that has it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from beamlab.errors import BeamError, listed
from beamlab.limits import MAX_SUPPORTS
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num, in_letters, plain
from beamlab.model.beam import Beam
from beamlab.model.loads import UDL, Couple, LinearLoad, Load, PointLoad
from beamlab.model.serialise import read_list
from beamlab.model.supports import Fixed, Pin, Roller, Support
from beamlab.model.units import FORCE, LENGTH, MOMENT
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.solver.piecewise import Piece, piece
from beamlab.solver.solution import Solution, solve
from beamlab.topics.from_shear.corners import corners_of, read, shear_of


@dataclass(frozen=True)
class Reading:
    """A shear diagram and the beam read from it. Its picture is the diagram alone."""

    solution: Solution
    proposed: bool  # whether the supports were chosen here
    imbalance: Num  # the net area: how much the moment would grow from end to end

    @property
    def analysis(self) -> Analysis:
        """The solved beam, whose shear is the given diagram."""
        return self.solution.analysis


class Run(NamedTuple):
    """A stretch over which the diagram is one line or one parabola."""

    part: Piece

    @property
    def centre(self) -> Num:
        """The place halfway along it."""
        return (self.part.start + self.part.end) / 2

    @property
    def middle(self) -> Num:
        """The shear there."""
        return poly.evaluate(self.part.poly, self.centre - self.part.start)

    def slope(self, x: Num) -> Num:
        """The diagram's slope at a place."""
        return poly.evaluate(poly.derivative(self.part.poly), x - self.part.start)

    @property
    def is_curved(self) -> bool:
        """Whether it is a parabola."""
        return len(self.part.poly) > 2

    @property
    def needs_middle(self) -> bool:
        """Whether it is a parabola that is level at neither end."""
        return self.is_curved and all(map(self.slope, (self.part.start, self.part.end)))


def runs_of(analysis: Analysis) -> list[Run]:
    """The stretches of a shear diagram. One carries on past a point where nothing changes."""
    parts: list[Piece] = []
    for part in analysis.shear.pieces:
        if parts and poly.shifted(parts[-1].poly, part.start - parts[-1].start) == part.poly:
            parts[-1] = piece(parts[-1].start, part.end, parts[-1].poly)
        else:
            parts.append(part)
    return [Run(part) for part in parts]


def _typed(value: Num) -> Value:
    if in_letters(value):
        return plain(value.probe) if value.form is None else str(value.expr)
    return plain(value)


class _Diagram:
    """The jumps and slopes of a diagram, and the beams that could account for them."""

    def __init__(self, points: object, keys: Mapping[str, Value]) -> None:
        corners, self.keys = corners_of(points), keys
        ruler = Beam(
            1, **{k: v for k, v in keys.items() if k in ("units", "convention", "symbols")}
        )
        self.ruler = ruler.resolved
        shear = shear_of(corners, self.ruler.reader).scaled(self.ruler.convention.shear_sign)
        self.pieces = pieces = shear.pieces
        self.ends = start, end = pieces[0].start, pieces[-1].end
        self.imbalance = shear.area(start, end)
        lefts, rights = [ZERO, *(p.last for p in pieces)], [*(p.first for p in pieces), ZERO]
        steps = zip([*shear.starts, end], lefts, rights, strict=True)
        self.jumps = {x: right - left for x, left, right in steps if right != left}

    def spread_loads(self) -> Iterator[Load]:
        """The load under each slope. One that carries on past a corner stays one load."""
        runs: list[Piece] = []
        for part in self.pieces:
            start, shape = part.start, poly.scale(poly.derivative(part.poly), -1)
            if runs and poly.shifted(runs[-1].poly, start - runs[-1].start) == shape:
                start, _, shape, *_ = runs.pop()
            runs.append(piece(start, part.end, shape))
        for run in runs:
            first, last, start, end = map(_typed, (run.first, run.last, run.start, run.end))
            if len(run.poly) == 1:
                yield UDL(first, start, end)
            elif run.poly:
                yield LinearLoad(first, last, start, end)

    def place(self, value: Value, item: str) -> Num:
        """A position, checked to be within the diagram."""
        x = read(self.ruler.reader, value, LENGTH, item)
        if not self.ends[0] <= x <= self.ends[1]:
            raise BeamError(
                f"{item} is at {self.ruler.amount(x, LENGTH)}, but the diagram runs from 0 to "
                f"{self.ruler.amount(self.ends[1], LENGTH)}. Move it, or add a corner there."
            )
        return x

    def given(self, supports: object) -> list[Support]:
        """The user's supports. Bare positions become a wall, or a pin and rollers."""
        items = read_list(supports, "support", MAX_SUPPORTS)
        found = [item for item in items if isinstance(item, Support)]
        places = [
            self.place(item.at if isinstance(item, Support) else item, f"Support {n}")
            for n, item in enumerate(items, 1)
        ]
        bare = sorted(x for x, item in zip(places, items, strict=True) if item not in found)
        if len(items) == len(bare) == 1:
            return [Fixed(_typed(bare[0]))]
        if not found:
            return _propped(bare)
        return [*found, *(Roller(_typed(x)) for x in bare)]

    def proposals(self, has_couple: bool) -> Iterator[list[Support]]:
        """Supports at the upward jumps, the likeliest first. Statics alone settles the last."""
        rises = [x for x, jump in self.jumps.items() if jump > 0]
        if self.imbalance and not has_couple:
            # A wall hogs, so the sign of the net area tells which end it is likely to be.
            ends = self.ends if self.imbalance > 0 else self.ends[::-1]
            walls = sorted(ends, key=lambda x: x not in rises)
            for built_in in ([walls[0]], [walls[1]], walls):
                if all(x in rises for x in built_in):
                    kinds = dict.fromkeys(built_in, Fixed)
                    yield [kinds.get(x, Roller)(_typed(x)) for x in rises]
            yield [Fixed(_typed(walls[0]))]
        elif len(rises) == 1 and not has_couple:
            yield [Fixed(_typed(rises[0]))]
        else:
            if len(rises) > 2:
                yield _propped(rises)
            largest = sorted(rises, key=lambda x: -self.jumps[x])
            yield _propped(sorted(list(dict.fromkeys([*largest, *self.ends]))[:2]))

    def solved(self, supports: list[Support], couple_at: Num | None) -> Solution:
        """The beam on these supports, if its reactions are the jumps that the diagram shows."""
        held = [self.place(support.at, "A support") for support in supports]
        loads = [
            *self.spread_loads(),
            *(PointLoad(_typed(-v), _typed(x)) for x, v in self.jumps.items() if x not in held),
        ]
        if couple_at is not None and self.imbalance:
            loads.append(Couple(_typed(-self.imbalance), _typed(couple_at)))
        solution = solve(Beam(_typed(self.ends[1]), supports, loads, **self.keys))
        analysis, amount = solution.analysis, self.ruler.amount
        wrong = [
            f"{amount(up, FORCE)} at {amount(held[k], LENGTH)} where the diagram shows "
            + amount(self.jumps.get(held[k], ZERO), FORCE)
            for k, (_, up, _) in analysis.reactions.items()
            if up != self.jumps.get(held[k], ZERO)
        ]
        if not wrong:
            return solution
        if self.imbalance and couple_at is None and not _holds_rotation(analysis):
            raise BeamError(
                "The areas above and below the axis differ by "
                f"{amount(abs(self.imbalance), MOMENT)}, so the beam has a wall or carries a "
                "couple, and a shear diagram cannot show where. Make one support Fixed, or say "
                "where the couple acts with couple_at=."
            )
        raise BeamError(
            "A beam on these supports has another shear diagram: its reactions would be "
            f"{listed(wrong[:3])}. Check the corners, give any hinges with hinges=, or name "
            "only two supports, so that the other jumps are read as loads."
        )


def _propped(places: list[Num]) -> list[Support]:
    return [*(Pin(_typed(x)) for x in places[:1]), *(Roller(_typed(x)) for x in places[1:])]


def _holds_rotation(analysis: Analysis) -> bool:
    return any(unknown.restraint.clockwise for unknown in analysis.unknowns)


def read_shear(corners: object, supports: object, couple_at: Value, **keys: Value) -> Reading:
    """The beam whose shear diagram has these corners. `keys` are passed on to `Beam`."""
    diagram = _Diagram(corners, keys)
    couple = None if couple_at is None else diagram.place(couple_at, "The couple")
    if supports is not None:
        return Reading(diagram.solved(diagram.given(supports), couple), False, diagram.imbalance)
    *hopeful, safe = diagram.proposals(couple is not None)
    for proposal in hopeful:
        try:
            return Reading(diagram.solved(proposal, couple), True, diagram.imbalance)
        except BeamError:
            continue
    return Reading(diagram.solved(safe, couple), True, diagram.imbalance)
