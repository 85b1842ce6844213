"""What every step of one working shares: the solved beam, the options, names and units."""

import math
from functools import cached_property

from beamlab.errors import BeamError, choose, listed, quoted
from beamlab.maths.expression import Var
from beamlab.maths.numbers import Num
from beamlab.model.loads import Load, SpreadLoad
from beamlab.model.units import FORCE, INTENSITY, LENGTH, MOMENT
from beamlab.solver.analysis import Analysis
from beamlab.solver.equilibrium import IMAGINARY, Unknown
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piecewise


class Sheet:
    """One solved beam, to be worked from its `origin` end with first moments `about` a support."""

    def __init__(
        self, analysis: Analysis, origin: str | None = None, about: str | None = None
    ) -> None:
        self.analysis, self.beam, self.points = analysis, analysis.beam, analysis.points
        self.origin = origin and choose(origin, ("left", "right"), "origin =")
        self.from_right = self.origin == "right"
        self.about = None if about is None else self._support_named(about)
        unit = self.beam.unit
        self.force_unit, self.length_unit = unit(FORCE), unit(LENGTH)
        self.moment_unit, self.intensity_unit = unit(MOMENT), unit(INTENSITY)
        self.convention = self.beam.convention
        self.is_flat = not self.beam.axis.sin
        self.letter = analysis.letter_at
        # Whether each stretch's V(x) and M(x) get written out, and so can be set to zero.
        self.has_equations = False

    def _support_named(self, letter: object) -> KeyPoint:
        supports = {point.letter: point for point in self.points if point.has("supports")}
        if str(letter).strip().upper() not in supports:
            raise BeamError(
                f"There is no support {quoted(letter)} to take moments about. "
                f"Use {listed(supports, 'or')}."
            )
        return supports[str(letter).strip().upper()]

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
    def from_free_end(self) -> bool:
        """Whether a cantilever's moments come from its free side, so need no reaction."""
        if not self.is_cantilever:
            return False
        far_end = self.points[0 if self.from_right else -1]
        return not self.origin or far_end.has("supports")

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
            ends = (load.start, load.end) if isinstance(load, SpreadLoad) else (load.at,) * 2  # type: ignore[attr-defined]
            return float(ends[0]), float(ends[1]), load.TYPE

        return sorted(enumerate(self.beam.loads), key=place)

    @cached_property
    def rigidity(self) -> Var:
        """The EI that sums are multiplied by: the left end's, marked 0 if others differ from it."""
        first, *others = (stretch.value for stretch in self.analysis.rigidity)
        return Var("EI", "0" if any(other != first for other in others) else "", first)

    def spare(self, letter: str, value: Num = math.nan) -> Var:
        """A letter for the working's own use: this one, unless the beam's symbols have it."""
        symbols = self.beam.reader.symbols
        return Var(next(c for c in f"{letter}uzξηζ" if c not in symbols), value=value)

    def length(self, value: Num) -> str:
        """A length with its unit, in words."""
        return self.beam.amount(value, LENGTH)

    def force(self, value: Num) -> str:
        """A force with its unit, in words."""
        return self.beam.amount(value, FORCE)

    def torque(self, value: Num) -> str:
        """A moment with its unit, in words."""
        return self.beam.amount(value, MOMENT)

    @property
    def datum(self) -> KeyPoint:
        """The end from which positions are measured."""
        return self.points[-1 if self.from_right else 0]

    def distance(self, x: Num) -> Num:
        """A position as measured from the datum."""
        return self.beam.length - x if self.from_right else x

    def place(self, x: Num) -> str:
        """Where something is: "at C", or "4 m from A"."""
        if letter := self.letter(x):
            return f"at {letter}"
        return f"{self.length(self.distance(x))} from {self.datum.letter}"

    def value_name(self, symbol: str, curve: Piecewise, x: Num, side: str) -> Var:
        """The name of a diagram's value at a key point, marked − or + where it jumps."""
        left, right = curve.sides(x)
        value, mark = (left, "−") if side == "left" else (right, "+")
        return Var(symbol, self.letter(x), value, mark if left != right else "")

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
    return "" if not value else "sagging" if value > 0 else "hogging"


def sense_of_axial(value: Num) -> str:
    """The word "tension" or "thrust"; empty for zero."""
    return "" if not value else "tension" if value > 0 else "thrust"
