"""The released beam of Müller-Breslau's principle, as equations in its heights and moments.

The beam is split at its supports, hinges and changes of EI. The slope at each end of a stretch
follows from the heights and the moments at its two ends, and the slopes must fit at the joints.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import Words, say
from beamlab.maths.elimination import CONSTANT, Elimination, Form, combined
from beamlab.maths.expression import Expr, Var, num, over, product
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.solver.compatibility import anchors_of, rigidity_at
from beamlab.solver.equilibrium import Unknown
from beamlab.solver.keypoints import alphabet
from beamlab.topics.influence.solver import Line
from beamlab.working.bending.simultaneous import Row

_DUST = 1e-20
_MOST_STRETCHES = 12


@dataclass(frozen=True)
class Released:
    """The beam pushed into the shape of a line, for a figure."""

    line: Line


class Term(NamedTuple):
    """A sum that is linear in the unknowns, as it is printed and as it is solved."""

    shown: Expr
    form: Form

    def minus(self, other: "Term") -> "Term":
        """The difference."""
        return Term(self.shown - other.shown, combined(self.form, other.form, -ONE))

    def plus(self, other: "Term") -> "Term":
        """The sum."""
        return Term(self.shown + other.shown, combined(self.form, other.form))

    def scaled(self, top: Sequence[Num] = (), bottom: Sequence[Num] = ()) -> "Term":
        """It times some numbers and over others, of which a 1 goes unwritten."""
        shown, factor = product(*(k for k in top if k != 1), self.shown), ONE
        if divisors := [k for k in bottom if k != 1]:
            shown = over(shown, product(*divisors))
        for k in top:
            factor *= k
        for k in bottom:
            factor /= k
        return Term(shown, combined({}, self.form, factor))


def known(value: Num) -> Term:
    """A number."""
    return Term(num(value), combined({}, {CONSTANT: ONE}, value))


_NOTHING = known(ZERO)


def share(part: Num, whole: Num) -> Term:
    """One length over another."""
    return known(ONE) if part == whole else known(part).scaled(bottom=[whole])


@dataclass
class Joint:
    """A place where stretches meet, with its height and the moment on each side of it."""

    x: Num
    letter: str
    held: dict[int, Unknown]
    height: Term = _NOTHING
    left: Term = _NOTHING
    right: Term = _NOTHING


class Condition(NamedTuple):
    """Two sums that must be equal, and why."""

    why: Words
    left: Term
    right: Term


class Release:
    """The equations of one line's released shape."""

    def __init__(self, line: Line, mark: str) -> None:
        self.line, self.mark, self.structure = line, mark, line.structure
        self.beam, analysis = self.structure.beam, self.structure.analysis
        self.unknowns, self.quantity = analysis.unknowns, line.quantity
        self.bends = bool(analysis.redundancy) and line.bending.size > _DUST
        self.is_slanted = any(u.unit.across and u.unit.along for u in self.unknowns)
        self.has_springs = self.bends and any(u.restraint.stiffness for u in self.unknowns)
        self.is_stepped = self.bends and len({part.value for part in analysis.rigidity}) > 1
        self.needs_rigidity = self.has_springs or self.is_stepped
        self.anchors = [x for x, _ in anchors_of(self.unknowns)]
        self.joints = self._joints()
        self.stretches = list(pairwise(self.joints))
        self.names: list[Var] = []
        self.slide = _NOTHING
        self._values: Form = {}

    def _joints(self) -> list[Joint]:
        beam, structure = self.beam, self.structure
        places = {*(x for span in structure.spans for x in span), *beam.hinges}
        if self.is_stepped:
            places |= {part.end for part in beam.rigidity}
        taken = {structure.letter_at(self.quantity.x), *(p.letter for p in structure.points)}
        spare = (letter for letter in alphabet() if letter not in taken)
        joints = []
        for x in sorted(places):
            held = {k: unknown for k, unknown in enumerate(self.unknowns) if unknown.unit.at == x}
            joints.append(Joint(x, structure.letter_at(x) or next(spare), held))
        return joints

    @property
    def can_be_written(self) -> bool:
        """Whether the sums are ones that could be done by hand."""
        if len(self.stretches) > _MOST_STRETCHES:
            return False
        if self.bends and (self.structure.analysis.is_tapered or not self.anchors):
            return False
        is_stretched = len(self.anchors) > 1 and self._released_along()
        return not (is_stretched and (self.is_slanted or self.structure.along))

    def _released_along(self) -> Num:
        """How far the released support moves along the beam, if it is one that holds it so."""
        if self.quantity.kind != "reaction" or self.quantity.x not in self.anchors:
            return ZERO
        return self.unknowns[self.quantity.unknown].unit.along

    def movement(self, index: int) -> Term:
        """How far a support is moved in the direction of one of its reactions."""
        return known(ONE) if index == self.quantity.unknown else _NOTHING

    def _unknown(self, base: str, below: str, side: str = "") -> Term:
        name = Var(base, below + side, above=self.mark)
        self.names.append(name)
        return Term(name, {name: ONE})

    def _is_rigid(self, unknown: Unknown) -> bool:
        # A spring that carries nothing does not give.
        return not (unknown.restraint.stiffness and self.bends)

    def _rigid_forces(self, joint: Joint) -> dict[int, Unknown]:
        return {k: u for k, u in joint.held.items() if u.unit.across and self._is_rigid(u)}

    @property
    def height_symbol(self) -> str:
        """On a level beam, the movement across it is the ordinate itself."""
        return "v" if self.structure.along else "η"

    def _height(self, joint: Joint) -> Term:
        forces = self._rigid_forces(joint)
        released = forces.get(self.quantity.unknown)
        if forces and joint.x in self.anchors:
            return known(-released.unit.across) if released else _NOTHING
        is_upright = not any(force.unit.along for force in forces.values())
        if forces and not released and (is_upright or not self.slide.form):
            return _NOTHING
        if released and is_upright:
            return known(-1 / released.unit.across)
        return self._unknown(self.height_symbol, joint.letter)

    def _set_moments(self, joint: Joint) -> None:
        places = [support.at for support in self.beam.supports]
        has_left = min(places) < joint.x <= max(places)
        has_right = min(places) <= joint.x < max(places)
        if joint.x in self.beam.hinges:
            return
        is_clamped = any(unknown.unit.couple for unknown in joint.held.values())
        if has_left and has_right and is_clamped:
            joint.left = self._unknown("m", joint.letter, ",left")
            joint.right = self._unknown("m", joint.letter, ",right")
        elif has_left and has_right:
            joint.left = joint.right = self._unknown("m", joint.letter)
        elif has_left and is_clamped:
            joint.left = self._unknown("m", joint.letter)
        elif has_right and is_clamped:
            joint.right = self._unknown("m", joint.letter)

    def solve(self) -> list[tuple[Condition, Row]]:
        """The conditions that settle the unknowns, which are given their values."""
        self.slide = known(self._released_along())
        if not self.anchors:
            self.slide = self._unknown("u", "")
        for joint in self.joints:
            joint.height = self._height(joint)
            if self.bends:
                self._set_moments(joint)
        equations, found = Elimination(), []
        for condition in self._conditions():
            form = condition.left.minus(condition.right).form
            form = {key: c for key, c in form.items() if self._cleaned(c)}
            if equations.require(form):
                coefficients = {name: form[name] for name in self.names if name in form}
                found.append((condition, Row(coefficients, -form.get(CONSTANT, ZERO))))
        self._values = equations.solution()
        for name in self.names:
            name.value = self._values[name] = self._cleaned(self._values.get(name, ZERO))
        return found

    def _cleaned(self, value: Num) -> Num:
        return ZERO if self.structure.noise and abs(float(value)) < _DUST else value

    def value(self, term: Term) -> Num:
        """What a sum comes to, once the equations are solved."""
        return self._cleaned(sum((c * self._values[key] for key, c in term.form.items()), ZERO))

    def with_values(self, joint: Joint) -> Joint:
        """A joint with numbers in place of its unknowns."""
        terms = (known(self.value(term)) for term in (joint.height, joint.left, joint.right))
        return Joint(joint.x, joint.letter, joint.held, *terms)

    def rigidity(self, west: Joint) -> Num:
        """EI in the stretch that starts at a joint; 1 where it cancels."""
        if self.needs_rigidity:
            return rigidity_at(self.structure.analysis.rigidity, west.x)
        return ONE

    def holds_section(self, west: Joint, east: Joint) -> bool:
        """Whether the cut or the fold is in a stretch."""
        kind, x, side, _ = self.quantity
        is_at_an_end = x == (west.x if side == "right" else east.x)
        return kind != "reaction" and (west.x < x < east.x or is_at_an_end)

    def slopes(self, west: Joint, east: Joint) -> tuple[Term, Term]:
        """The slopes at the two ends of a stretch."""
        width, x = east.x - west.x, self.quantity.x
        first = last = east.height.minus(west.height).scaled(bottom=[width])
        if self.holds_section(west, east) and self.quantity.kind == "shear":
            step = known(self.beam.convention.shear_sign * ONE).scaled(bottom=[width])
            first, last = first.minus(step), last.minus(step)
        elif self.holds_section(west, east):
            first = first.plus(share(east.x - x, width))
            last = last.minus(share(x - west.x, width))
        sizes = [width], [6, self.rigidity(west)]
        first = first.minus(west.right.scaled([2]).plus(east.left).scaled(*sizes))
        last = last.plus(west.right.plus(east.left.scaled([2])).scaled(*sizes))
        return first, last

    def _conditions(self) -> Iterator[Condition]:
        for joint in self.joints:
            for index, force in self._rigid_forces(joint).items():
                if joint.x not in self.anchors:
                    template = "The movement of {point} in the line of its reaction is known:"
                    why = say(template, point=joint.letter)
                    yield Condition(why, self._along(joint, force), self.movement(index))
        for k, joint in enumerate(self.joints):
            before, after = self.stretches[max(k - 1, 0) : k], self.stretches[k : k + 1]
            slopes = [self.slopes(*ends)[1] for ends in before]
            slopes += [self.slopes(*ends)[0] for ends in after]
            yield from self._turning(joint, slopes)
            if self.bends and not self._rigid_forces(joint):
                yield self._balance(joint, _shear(after).minus(_shear(before)))

    def _along(self, joint: Joint, force: Unknown) -> Term:
        """How far a joint moves in the direction of a reaction."""
        return joint.height.scaled([-force.unit.across]).plus(self.slide.scaled([force.unit.along]))

    def _turning(self, joint: Joint, slopes: list[Term]) -> Iterator[Condition]:
        point, clamps = joint.letter, [k for k, u in joint.held.items() if u.unit.couple]
        if clamps and self._is_rigid(joint.held[clamps[0]]):
            turn = _NOTHING.minus(self.movement(clamps[0]))
            why = say("The beam stays level at {point}:", point=point)
            if turn.form:
                why = say("The beam is turned clockwise at {point}, to a slope of −1:", point=point)
            yield from (Condition(why, slope, turn) for slope in slopes)
            return
        if len(slopes) == 2 and joint.x not in self.beam.hinges:
            why = say("The slope is the same on both sides of {point}:", point=point)
            yield Condition(why, *slopes)
        for index in clamps:
            why = say("The spring at {point} gives its stiffness times its turn:", point=point)
            turn = self.movement(index).plus(slopes[0])
            couple = turn.scaled([joint.held[index].restraint.stiffness])
            yield Condition(why, joint.right.minus(joint.left), couple)

    def _balance(self, joint: Joint, jump: Term) -> Condition:
        template = "No force acts at {point}, so the shear, or gradient of m, does not jump:"
        push = _NOTHING
        for index, spring in joint.held.items():
            if spring.unit.across:
                template = "The shear, or gradient of m, jumps at {point} by the spring's force:"
                squeeze = self.movement(index).minus(self._along(joint, spring))
                push = push.plus(squeeze.scaled([-spring.unit.across, spring.restraint.stiffness]))
        return Condition(say(template, point=joint.letter), jump, push)


def _shear(stretches: list[tuple[Joint, Joint]]) -> Term:
    """The gradient of m in a stretch; nothing beyond the end of the beam."""
    if not stretches:
        return _NOTHING
    ((west, east),) = stretches
    return east.left.minus(west.right).scaled(bottom=[east.x - west.x])
