"""A determinate beam, left when spare reactions are released, and its statics under any load."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, Figure, say
from beamlab.maths.elimination import Elimination, Form
from beamlab.maths.expression import Expr, Function, Var, product, total
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.loads import Action, PointAction
from beamlab.model.supports import Guided, Pin, Roller, Support
from beamlab.solver.compatibility import breaks_of
from beamlab.solver.equilibrium import IMAGINARY, Unknown
from beamlab.solver.figures.bending import Diagram, Loaded
from beamlab.solver.forces import nodes_of, walk
from beamlab.working.bending.acting import Acting, Point, acting_of, loads_on
from beamlab.working.bending.places import heading_from, run
from beamlab.working.bending.segments import Moments, Segment
from beamlab.working.bending.simultaneous import Row, solve
from beamlab.working.bending.worked import Worked, fraction, number, summed
from beamlab.working.context import Sheet
from beamlab.working.heading import FROM

_PIN, _ROLLER, _GUIDE = Pin(0), Roller(0), Guided(0)


def bending_indices(sheet: Sheet) -> list[int]:
    """The reactions that can bend the beam: on a level one, not those along it."""
    unknowns = enumerate(sheet.analysis.unknowns)
    return [k for k, each in unknowns if sheet.is_coupled or each.restraint.kind != "horizontal"]


def determinate_set(sheet: Sheet, preferred: Iterable[int]) -> list[int]:
    """Just enough reactions to hold the beam, taken in order of preference."""
    held, kept = Elimination(), []
    for index in preferred:
        at, across, along, couple = sheet.analysis.unknowns[index].unit
        effect: Form = {"across": across, "along": along, "turning": across * at + couple}
        hinges = enumerate(sheet.beam.hinges)
        effect |= {k: across * (at - x) + couple for k, x in hinges if at < x}
        if held.require(effect):
            kept.append(index)
    return sorted(kept)


def direction_of(sheet: Sheet, unknown: Unknown) -> tuple[Worked, Worked]:
    """How much of a reaction acts to the right, and how much upward."""
    restraint = unknown.restraint
    if restraint.kind != "inclined":
        return number(restraint.right), number(restraint.up)
    roller = sheet.beam.supports[unknown.support]
    assert isinstance(roller, Roller)
    cosine, sine = (Function(name, roller.angle, degrees=True) for name in ("cos", "sin"))
    return Worked(cosine, restraint.right), Worked(sine, restraint.up)


def ground_movement(sheet: Sheet, unknown: Unknown) -> Worked:
    """How far a settling support moves in the direction of one of its reactions."""
    if unknown.support == IMAGINARY:
        return number(ZERO)
    sinks = number(getattr(sheet.beam.supports[unknown.support], "settlement", ZERO))
    if unknown.restraint.kind == "inclined":
        return -sinks * direction_of(sheet, unknown)[1]
    return sinks.scaled(-unknown.restraint.up)


def slant_lines(sheet: Sheet) -> Iterator[Block]:
    """The parts across and along the beam of each slanting roller's reaction, said once."""
    axis = sheet.beam.axis
    for index, unknown, _ in sheet.reactions:
        if unknown.restraint.kind == "inclined" and sheet.is_new("slant", index):
            right, up = direction_of(sheet, unknown)
            across = up.scaled(axis.cos) - right.scaled(axis.sin)
            along = right.scaled(axis.cos) + up.scaled(axis.sin)
            yield say(
                "Of each unit of the reaction at {point}, {across} acts up square to the beam, "
                "and {along} to the right along it.",
                point=sheet.letter(unknown.unit.at),
                across=across.line(),
                along=along.line(),
            )


class _Balance(NamedTuple):
    """A law of statics: what one unit of an action adds to it, and what the loads do."""

    law: Var
    effect: Callable[[PointAction], Worked]
    loads: Callable[[], Worked]
    cut: Num = ZERO  # where it cuts the loads


class Cause(NamedTuple):
    """What loads a released beam. A couple right at a hinge is on the `side` named."""

    actions: Sequence[Action]
    across: Acting
    along: Acting
    side: str = "right"


def real_loads(sheet: Sheet) -> Cause:
    """The beam's own loads."""
    return Cause(sheet.beam.actions, loads_on(sheet), loads_on(sheet, "along"))


def single(sheet: Sheet, action: PointAction, side: str = "right") -> Cause:
    """One force or couple."""
    return Cause([action], acting_of(sheet, [action]), acting_of(sheet, [action], "along"), side)


@dataclass(frozen=True)
class Release:
    """The beam with only the `kept` reactions, by index."""

    sheet: Sheet
    kept: Sequence[int]

    @cached_property
    def unknowns(self) -> list[Unknown]:
        """Those reactions."""
        return [self.sheet.analysis.unknowns[index] for index in self.kept]

    @cached_property
    def wall(self) -> Num | None:
        """Where it is held, if that is all at one place."""
        places = {unknown.unit.at for unknown in self.unknowns}
        return places.pop() if len(places) == 1 else None

    @cached_property
    def supports(self) -> list[Support]:
        """The symbols for what is left of its supports."""
        by_place: dict[Num, list[Unknown]] = {}
        for unknown in self.unknowns:
            by_place.setdefault(unknown.unit.at, []).append(unknown)
        return [self._symbol(at, unknowns) for at, unknowns in by_place.items()]

    def _symbol(self, at: Num, unknowns: list[Unknown]) -> Support:
        sheet, index = self.sheet, unknowns[0].support
        own = [k for k in bending_indices(sheet) if sheet.analysis.unknowns[k].support == index]
        if index != IMAGINARY and len(own) == len(unknowns):
            return sheet.beam.supports[index]
        if not any(unknown.unit.across for unknown in unknowns):
            return _GUIDE.unchecked(at=at)
        return (_ROLLER if at else _PIN).unchecked(at=at)


class Case:
    """A released beam under one cause. Its reactions carry the `tag`, and its moment the `name`."""

    def __init__(self, release: Release, cause: Cause, name: Var, tag: str) -> None:
        self.release, self.cause, self.sheet = release, cause, release.sheet
        self.names = [self._name(unknown, tag, name.base.islower()) for unknown in release.unknowns]
        self._statics = list(self._solving())
        self.sizes = {k: each.value for k, each in zip(release.kept, self.names, strict=True)}
        pairs = list(zip(release.unknowns, self.names, strict=True))
        self.reactions = [(unknown.unit, fraction(each.value)) for unknown, each in pairs]
        forces = [Point(unit.at, size.scaled(unit.across)) for unit, size in self.reactions]
        couples = [Point(unit.at, size.scaled(unit.couple)) for unit, size in self.reactions]
        actions = [*cause.actions, *(unknown.action(each.value) for unknown, each in pairs)]
        nodes = nodes_of(actions, breaks_of(self.sheet.beam))
        curve = walk(nodes, self.sheet.analysis.without_rounding, self.sheet.analysis.moment.noise)
        self.moments = Moments(name, cause.across.plus(forces, couples), curve.moment)

    @property
    def along(self) -> Acting:
        """All that acts along the beam."""
        return self.cause.along.plus(
            Point(u.at, size.scaled(u.along)) for u, size in self.reactions
        )

    def _name(self, unknown: Unknown, tag: str, is_unit: bool) -> Var:
        base, below = "R", self.sheet.letter(unknown.unit.at)
        if unknown.restraint.kind == "moment":
            base, below = "M", f"R{below}"
        elif unknown.restraint.kind == "horizontal":
            base = "H"
        return Var(base.lower() if is_unit else base, f"{below},{tag}")

    def _balances(self) -> Iterator[_Balance]:
        sheet, cause = self.sheet, self.cause
        pivots = list(dict.fromkeys(unknown.unit.at for unknown in self.release.unknowns))
        for x in sorted(sheet.beam.hinges):
            yield from (self._about_hinge(x, left=left) for left in (True, False))
        yield _Balance(Var("ΣF", "y", 0), lambda unit: number(unit.across), cause.across.total)
        yield from map(self._about, pivots)
        if sheet.is_coupled:
            yield _Balance(Var("ΣF", "x", 0), lambda unit: number(unit.along), cause.along.total)

    def _turning(self, unit: PointAction, x: Num) -> Worked:
        if unit.couple:
            return number(unit.couple)
        return run(self.sheet, x, unit.at).scaled(unit.across)

    def _about(self, x: Num) -> _Balance:
        law = Var("ΣM", self.sheet.letter(x), 0)
        return _Balance(law, lambda u: self._turning(u, x), lambda: self.cause.across.turning(x))

    def _about_hinge(self, x: Num, *, left: bool) -> _Balance:
        side, heading = FROM[self.cause.side].ahead, heading_from(left=left)

        def effect(unit: PointAction) -> Worked:
            return self._turning(unit, x) if (unit.at < x) == left else number(ZERO)

        law = Var("ΣM", f"{self.sheet.letter(x)},{heading.behind}", 0)
        part = self.cause.across.part(x, side, left=left)
        return _Balance(law, effect, lambda: part.turning(x), x)

    def _solving(self) -> Iterator[Block]:
        """Always an equation that leaves one unknown, or else enough of them together."""
        units = dict(zip(self.names, (u.unit for u in self.release.unknowns), strict=True))
        table = [(b, {n: b.effect(unit) for n, unit in units.items()}) for b in self._balances()]
        table = [(b, {n: e for n, e in effects.items() if e.value}) for b, effects in table]
        pending = set(self.names)
        while choice := next((row for row in table if len(pending & set(row[1])) == 1), None):
            balance, effects = choice
            (name,) = pending & set(effects)
            pending.remove(name)
            known = self._known(balance, effects, {name})
            yield from self.cause.across.heights(balance.cut)
            yield self._one_unknown(balance.law, name, effects[name], known)
        if pending:
            yield from self._together(table, pending)

    def _known(self, balance: _Balance, effects: dict[Var, Worked], pending: set[Var]) -> Worked:
        found = [
            _by(fraction(n.value), effect) for n, effect in effects.items() if n not in pending
        ]
        return summed([balance.loads(), *found])

    def _one_unknown(self, law: Var, name: Var, effect: Worked, known: Worked) -> Block:
        known, effect = known.directed(-effect.value), effect.directed(effect.value)
        name.value, stated = known.value / effect.value, Equation(law, 0)
        if not known.value and effect.value != 1:
            return say("{law} gives {line}.", law=stated, line=Equation(name, 0))
        if effect.value == 1:
            line = Equation(name, known.shown, known.value, keep_fraction=True)
            return say("{law} gives {line}.", law=stated, line=line)
        sides: list[Expr] = [name]
        if not self.sheet.beam.reader.symbols:
            sides.append((known.tidied() / effect).shown)
        turning, line = (
            known.line(product(name, effect.shown)),
            Equation(*sides, name.value, keep_fraction=True),
        )
        return say("{law} gives {turning}, so {line}.", law=stated, turning=turning, line=line)

    def _together(
        self, table: list[tuple[_Balance, dict[Var, Worked]]], pending: set[Var]
    ) -> Iterator[Block]:
        independent, rows = Elimination(), []
        for balance, effects in table:
            open_ = {name: effect for name, effect in effects.items() if name in pending}
            if independent.require({name: effect.value for name, effect in open_.items()}):
                known = self._known(balance, effects, pending)
                rows.append(Row({n: effect.value for n, effect in open_.items()}, -known.value))
                terms = [_by(Worked(name, ONE), effect).shown for name, effect in open_.items()]
                line = Equation(total([*terms, known.shown]), 0)
                yield from self.cause.across.heights(balance.cut)
                yield say("{law} gives {line}.", law=Equation(balance.law, 0), line=line)
        solve(rows)
        yield say("Solve these together:")
        yield from (Equation(name, name.value) for name in self.names if name in pending)

    def statics(self, segments: Iterable[Segment]) -> Iterator[Block]:
        """The lines for its reactions, unless these segments' sums have no need of them."""
        sheet, wall = self.sheet, self.release.wall
        is_clear = wall is not None and all((s.end <= wall) == s.left for s in segments)
        moves = any(
            unknown.restraint.stiffness or ground_movement(sheet, unknown).value
            for unknown in self.release.unknowns
        )
        if is_clear and not sheet.is_coupled and not moves:
            return
        if sheet.is_new("senses of released reactions"):
            yield say("Take its reactions as positive upward, clockwise and to the right.")
        yield from self._statics

    def figure(self, caption: str, unit: str) -> Figure:
        """The released beam, its load and its moment diagram."""
        sheet, moments = self.sheet, self.moments
        diagram = Diagram(str(moments.name), unit, lambda: moments.curve)
        supports, loads = self.release.supports, self.cause.across.as_loads
        beam = Loaded(sheet.analysis, ZERO, sheet.beam.length, supports, loads, diagram=diagram)
        return Figure(beam, caption)


def _by(size: Worked, effect: Worked) -> Worked:
    """A size times its effect, which goes unwritten if it is just a sign."""
    return size.scaled(effect.value) if abs(effect.value) == 1 else size * effect
