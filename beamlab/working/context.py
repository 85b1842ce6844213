"""What every step of one working shares: the solved beam, the options, names and units."""

import math
from collections.abc import Hashable
from functools import cached_property
from itertools import pairwise

from beamlab.document.blocks import Equation, Step, phrase
from beamlab.errors import BeamError, choose, listed, quoted
from beamlab.maths.expression import Expr, Var, num, quantity, total
from beamlab.maths.numbers import Num
from beamlab.model.loads import Load, SpreadLoad
from beamlab.model.units import FORCE, INTENSITY, LENGTH, MOMENT
from beamlab.solver.analysis import Analysis
from beamlab.solver.equilibrium import IMAGINARY, Unknown
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Ordinate, Piecewise
from beamlab.working.heading import FROM, LEFTWARD, RIGHTWARD, Heading, mirrored

_BESIDE = {"left": "just left of {point}", "right": "just right of {point}"}
_CROSSING_TAGS = {"shear": "0", "moment": "c"}


class Sheet:
    """One solved beam, to be worked from its `origin` end with first moments `about` a support.

    It also remembers what the working has said so far, so that nothing is found twice.
    """

    def __init__(
        self, analysis: Analysis, origin: str | None = None, about: str | None = None
    ) -> None:
        self.analysis, self.beam, self.points = analysis, analysis.beam, analysis.points
        self.origin = origin and choose(origin, ("left", "right"), "origin =")
        self.from_right = self.origin == "right"
        # The way in which x is measured.
        self.outward = FROM[self.origin or "left"]
        self.about = None if about is None else self._support_named(about)
        unit = self.beam.unit
        self.force_unit, self.length_unit = unit(FORCE), unit(LENGTH)
        self.moment_unit, self.intensity_unit = unit(MOMENT), unit(INTENSITY)
        self.convention = self.beam.convention
        self.is_flat = not self.beam.axis.sin
        self.letter = analysis.letter_at
        # Places that the question names, besides the key points.
        self.asked: list[Num] = []
        # Whether the spread loads' resultants have been worked out.
        self.has_resultants = False
        # Whether each stretch's V(x) and M(x) get written out, and so can be set to zero.
        self.has_equations = False
        # Whether an iteration has a step for each stage, as it does when shown a step at a time.
        self.is_staged = False
        self._said: set[Hashable] = set()
        self._crossings: dict[str, list[Num]] = {}

    def is_new(self, *fact: Hashable) -> bool:
        """Whether this is the first time that the working needs a fact."""
        is_new = fact not in self._said
        self._said.add(fact)
        return is_new

    def has_said(self, *fact: Hashable) -> bool:
        """Whether the working has given a fact, without counting this as giving it."""
        return fact in self._said

    def take_note(self, step: Step) -> None:
        """Remember the values that a step has found, such as the moments over the supports."""
        for block in step.blocks:
            if isinstance(block, Equation) and isinstance(name := block.sides[0], Var):
                self._said.add(("value", str(name), float(name.value)))

    def has_found(self, name: Expr) -> bool:
        """Whether a step that was taken note of has found this value under this name."""
        return ("value", str(name), name.evaluate()) in self._said

    def _support_named(self, letter: object) -> KeyPoint:
        supports = {point.letter: point for point in self.points if point.has("supports")}
        named = str(letter).strip()
        found = supports.get(named) or supports.get(named.upper())
        if found is None:
            raise BeamError(
                f"There is no support {quoted(letter)} to take moments about. "
                f"Use {listed(supports, 'or')}."
            )
        return found

    @cached_property
    def index_of(self) -> dict[str, int]:
        """Each key point's place in `points`, by its letter."""
        return {point.letter: index for index, point in enumerate(self.points)}

    @cached_property
    def is_coupled(self) -> bool:
        """Whether horizontal forces bend the beam: it slopes, or a roller slants."""
        unknowns = self.analysis.unknowns
        return not self.is_flat or any(u.restraint.kind == "inclined" for u in unknowns)

    @cached_property
    def is_cantilever(self) -> bool:
        """Whether one support holds the whole beam."""
        return len(self.beam.supports) == 1

    @cached_property
    def is_symmetrical(self) -> bool:
        """Whether the supports, the loads and so the moment are the same seen from either end."""
        length, moment = self.beam.length, self.analysis.moment
        upward = [vertical for _, vertical, _ in self.analysis.reactions.values()]
        if upward != upward[::-1] or self.is_coupled or not moment:
            return False
        for point, twin in zip(self.points, reversed(self.points), strict=True):
            is_alike = all(point.has(group) == twin.has(group) for group in ("supports", "hinges"))
            if not is_alike or point.x + twin.x != length:
                return False
        return all(
            moment.poly_from(west.x) == mirrored(moment.poly_from(length - east.x), east.x - west.x)
            for west, east in pairwise(self.points)
        )

    def is_mirror_image(self, x: Num) -> bool:
        """Whether a place is in the far half of a symmetrical beam."""
        return self.is_symmetrical and 2 * self.distance(x) > self.beam.length

    @cached_property
    def from_free_end(self) -> bool:
        """Whether a cantilever's moments come from its free side, so need no reaction."""
        if not self.is_cantilever:
            return False
        return not self.origin or self.far_end.has("supports")

    @cached_property
    def peaks(self) -> list[Num]:
        """Where the shear changes sign between key points."""
        return [x for x in self.analysis.shear.sign_changes if not self.letter(x)]

    @cached_property
    def walks_leftward(self) -> bool:
        """Whether to start at the right-hand end: on request, or from a cantilever's free end."""
        if self.origin or not self.is_cantilever:
            return self.from_right
        return bool(self.beam.supports[0].at == 0)

    @cached_property
    def loads(self) -> list[tuple[int, Load]]:
        """The loads with their indices, from left to right whatever order they were given in."""

        def place(entry: tuple[int, Load]) -> tuple[float, float, str]:
            load = entry[1]
            ends: list[Num] = [vars(load).get(key) for key in ("start", "end")]
            if not isinstance(load, SpreadLoad):
                ends = [vars(load)["at"]] * 2
            return float(ends[0]), float(ends[1]), load.TYPE

        return sorted(enumerate(self.beam.loads), key=place)

    def spare(self, letter: str, value: Num = math.nan) -> Var:
        """A letter for the working's own use: this one, unless the beam's symbols have it."""
        symbols = self.beam.reader.symbols
        return Var(next(c for c in f"{letter}uzξηζ" if c not in symbols), value=value)

    def length(self, value: Num) -> str:
        """A length with its unit, in words."""
        return quantity(value, self.length_unit)

    def force(self, value: Num) -> str:
        """A force with its unit, in words."""
        return quantity(value, self.force_unit)

    def torque(self, value: Num) -> str:
        """A moment with its unit, in words."""
        return quantity(value, self.moment_unit)

    @property
    def datum(self) -> KeyPoint:
        """The end from which positions are measured."""
        return self.outward.ordered((self.points[0], self.points[-1]))[0]

    @property
    def far_end(self) -> KeyPoint:
        """The other end."""
        return self.outward.ordered((self.points[0], self.points[-1]))[1]

    @property
    def walk(self) -> Heading:
        """The way in which the diagrams are walked."""
        return LEFTWARD if self.walks_leftward else RIGHTWARD

    def symbol(self, diagram: str) -> str:
        """The convention's letter for the "shear", the "moment" or the "axial" force."""
        letter: str = getattr(self.convention, f"{diagram}_symbol")
        return letter

    def unit_of(self, diagram: str) -> str:
        """The unit of the same."""
        return self.moment_unit if diagram == "moment" else self.force_unit

    def distance(self, x: Num) -> Num:
        """A position as measured from the datum."""
        return self.beam.length - x if self.from_right else x

    def gap(self, first: Num, second: Num) -> Expr:
        """The distance between two places: a plain dimension, or else worked out from the datum."""
        if all(self.letter(x) or x in self.asked for x in (first, second)):
            return num(abs(first - second))
        near, far = sorted((self.distance(first), self.distance(second)))
        return total([far, -num(near)])

    def place(self, x: Num) -> str:
        """Where something is: "at C", or "4 m from A"."""
        if letter := self.letter(x):
            return phrase("at {point}", point=letter)
        distance = self.length(self.distance(x))
        return phrase("{distance} from {datum}", distance=distance, datum=self.datum.letter)

    def place_on(self, curve: Piecewise, x: Num, side: str) -> str:
        """The same for a diagram's value, which where it jumps is "just left of C"."""
        left, right = curve.sides(x)
        if left == right or not self.letter(x):
            return self.place(x)
        return self.beside(x, side)

    def beside(self, x: Num, side: str) -> str:
        """One side of a key point."""
        return phrase(_BESIDE[side], point=self.letter(x))

    @cached_property
    def greatest_moments(self) -> dict[str, Ordinate]:
        """The greatest sagging moment as "max" and hogging one as "min", if the beam has them."""
        moment, found = self.analysis.moment, {}
        if moment.sign_of(moment.max.value) > 0:
            found["max"] = moment.max
        if moment.sign_of(moment.min.value) < 0:
            found["min"] = moment.min
        return found

    def crossings(self, diagram: str) -> list[Num]:
        """Where the "shear" or the "moment" passes through zero, and does not jump across it."""
        if diagram not in self._crossings:
            curve: Piecewise = getattr(self.analysis, diagram)
            self._crossings[diagram] = [
                x for x in curve.sign_changes if not self.letter(x) or len({*curve.sides(x)}) == 1
            ]
        return self._crossings[diagram]

    def crossing_name(self, diagram: str, x: Num) -> Var:
        """x₀ for zero shear or x_c for contraflexure, numbered from the left if need be."""
        places, tag = self.crossings(diagram), _CROSSING_TAGS[diagram]
        if len(places) > 1 and x in places:
            tag += str(places.index(x) + 1)
        return Var("x", tag, self.distance(x))

    def value_name(self, symbol: str, curve: Piecewise, x: Num, side: str) -> Var:
        """The name of a diagram's value at a key point, marked − or + where it jumps."""
        left, right = curve.sides(x)
        if left == right:
            return Var(symbol, self.letter(x), left)
        if side == "left":
            return Var(symbol, self.letter(x), left, "−")
        return Var(symbol, self.letter(x), right, "+")

    def reaction_name(self, unknown: Unknown, value: Num) -> Var:
        """R for a support's main force, H for a second, horizontal one, and M for its moment."""
        letter, kind = self.letter(unknown.unit.at), unknown.restraint.kind
        if kind == "moment":
            return Var("M", f"R{letter}", value)
        is_roller = self.beam.supports[unknown.support].TYPE == "roller"
        return Var("H" if kind == "horizontal" and not is_roller else "R", letter, value)

    @cached_property
    def reactions(self) -> list[tuple[int, Unknown, Num]]:
        """Each real reaction's index, its unknown and its size."""
        analysis = self.analysis
        return [
            (index, unknown, size)
            for index, (unknown, size) in enumerate(
                zip(analysis.unknowns, analysis.sizes, strict=True)
            )
            if unknown.support != IMAGINARY
        ]


def sense_of_moment(value: Num) -> str:
    """The word "sagging" or "hogging"; empty for zero."""
    return by_sign(value, "sagging", "hogging")


def sense_of_axial(value: Num) -> str:
    """The word "tension" or "thrust"; empty for zero."""
    return by_sign(value, "tension", "thrust")


def by_sign(value: Num, positive: str, negative: str) -> str:
    """One of two words, by a value's sign; empty for zero."""
    if not value:
        return ""
    return positive if value > 0 else negative
