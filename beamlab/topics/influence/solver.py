"""Influence lines: one reaction, shear or moment against the position of a unit load.

By Betti's theorem, a weighted sum of the reactions under a unit load is the shape that the beam
takes when each support is moved by its weight. So a whole line costs one solution.
"""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from beamlab.errors import BeamError, choose, listed, quoted, suggestion
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ONE, ZERO, Num, in_letters
from beamlab.maths.polynomial import Poly
from beamlab.model.beam import Beam
from beamlab.model.loads import PointLoad
from beamlab.model.resolved import Resolved
from beamlab.model.units import FORCE, LENGTH, MOMENT, Dimension
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.solver.compatibility import anchors_of, bent_shape, breaks_of, fitted_to
from beamlab.solver.diagram import position
from beamlab.solver.equilibrium import IMAGINARY, Unknown
from beamlab.solver.forces import nodes_of, walk
from beamlab.solver.keypoints import KeyPoint, key_points
from beamlab.solver.piecewise import Piece, Piecewise, piece
from beamlab.solver.solution import Solution

_NOISE = 1e-24
_SECTION_WORDS = {
    **dict.fromkeys(("v", "f", "q", "shear", "shearforce", "sf"), "shear"),
    **dict.fromkeys(("m", "moment", "bendingmoment", "bm"), "moment"),
}


class Quantity(NamedTuple):
    """A "reaction" by the index of its `unknown`, or the "shear" or "moment" on one `side` of x."""

    kind: str
    x: Num
    side: str = "right"
    unknown: int = -1


class Structure:
    """A beam without its loads and settlements, which have no part in an influence line."""

    def __init__(self, subject: Beam | Solution) -> None:
        given = subject.beam if isinstance(subject, Solution) else subject
        if not isinstance(given, Beam):
            raise BeamError(f"{quoted(given)} is not a beam. Make one with Beam(...) or load(...).")
        loaded = subject.analysis.beam if isinstance(subject, Solution) else given.resolved
        supports = tuple(
            support.unchecked(settlement=ZERO) if hasattr(support, "settlement") else support
            for support in loaded.supports
        )
        self.given = given
        self.beam, self.title = replace(loaded, loads=(), supports=supports), given.title
        self.analysis, self.has_loads = Analysis(self.beam), bool(loaded.loads)
        # The letters are those of the loaded beam, which is the one that the user has seen.
        self._lettered = key_points(loaded, {})
        self.points = [p for p in self._lettered if any(a[0] != "loads" for a in p.anchors)]
        stops = {loaded.reader.lift(ZERO), loaded.length, *(support.at for support in supports)}
        self.spans = list(pairwise(sorted(stops)))
        self.across, self.along = self.beam.axis.resolve(ZERO, ONE)
        self.noise = _NOISE if self.analysis.unknowns and self._is_rounded() else 0.0

    def _is_rounded(self) -> bool:
        parts = [part for unknown in self.analysis.unknowns for part in unknown.unit[1:3]]
        return any(not in_letters(part) and part.denominator > 10**20 for part in parts)

    def letter_at(self, x: Num) -> str:
        """The letter of the key point at x; empty if there is none."""
        return next((point.letter for point in self._lettered if point.x == x), "")

    def points_with(self, x: Num) -> list[KeyPoint]:
        """The ends, supports and hinges, with one more place among them."""
        others = [point for point in self.points if point.x != x]
        here = next((p for p in self._lettered if p.x == x), KeyPoint(x, "", ()))
        return sorted([*others, here], key=lambda point: point.x)

    def name_of(self, unknown: Unknown) -> tuple[str, str]:
        """A reaction's symbol and subscript, as the working has them."""
        letter, kind = self.letter_at(unknown.unit.at), unknown.restraint.kind
        if kind == "moment":
            return "M", f"R{letter}"
        is_roller = self.beam.supports[unknown.support].TYPE == "roller"
        return "H" if kind == "horizontal" and not is_roller else "R", letter

    @cached_property
    def reactions(self) -> dict[str, Quantity]:
        """Every reaction by its name, such as "R_A"."""
        return {
            "_".join(self.name_of(unknown)): Quantity("reaction", unknown.unit.at, unknown=index)
            for index, unknown in enumerate(self.analysis.unknowns)
            if unknown.support != IMAGINARY
        }

    def section(self, kind: str, x: Num, side: str = "right") -> Quantity:
        """The shear or moment at x. At an end of the beam, the section is just inside."""
        return Quantity(kind, x, "right" if not x else "left" if x == self.beam.length else side)

    def quantity(self, name: object, at: Value, side: object = "right") -> Quantity:
        """What a user means by "R_A", "M_B", or "V" with a position."""
        side = choose(side, ("left", "right"), "side =")
        key = _squeezed(name)
        named = {_squeezed(word): (word, found) for word, found in self.reactions.items()}
        for point in self._lettered:
            for symbol in "VFQM":
                word = f"{symbol}_{point.letter}"
                found = self.section(_SECTION_WORDS[symbol.lower()], point.x, side)
                named.setdefault(_squeezed(word), (word, found))
        if kind := section_kind(name):
            if at is None:
                raise BeamError(f"The {kind} needs a section. Say where it is, such as at=2.")
            letter = str(at).strip() if isinstance(at, str) else None
            points = [p for p in self._lettered if p.letter == letter]
            is_point = points and letter not in self.beam.reader.symbols
            return self.section(kind, points[0].x if is_point else position(self.beam, at), side)
        if key not in named:
            choices = [*list(self.reactions)[:12], self.beam.convention.shear_symbol, "M"]
            hint = suggestion(name, choices)
            if re.fullmatch(r"(r|h|mr)[a-z]{1,2}", key):
                hint = f"Its reactions are {listed(list(self.reactions)[:12])}."
            raise BeamError(f"The beam has no quantity {quoted(name)}. {hint}")
        if at is not None:
            raise BeamError(f"{named[key][0]} already says where it is. Leave out at=.")
        return named[key][1]

    def carrying(self, loads: list[tuple[Num, Num]]) -> Resolved:
        """The beam under weights at positions. Those that are off the beam are left out."""
        weight = PointLoad(1, 0)
        on = [weight.unchecked(value=w, at=x) for w, x in loads if 0 <= x <= self.beam.length]
        return replace(self.beam, loads=tuple(on))

    def line(self, quantity: Quantity) -> "Line":
        """The influence line of one quantity."""
        line = self._line(quantity, ONE)
        is_unsure = self.analysis.redundancy and not self.analysis.has_deflection
        if is_unsure and line.curve.pieces != self._line(quantity, ONE + ONE).curve.pieces:
            raise BeamError(
                "This influence line depends on the beam's stiffness, because a support is a "
                "spring. Give the beam EI, or E and a section."
            )
        return line

    def shares(self, quantity: Quantity) -> list[Num]:
        """How much one unit of each reaction adds to the quantity."""
        kind, x, _, index = quantity
        units = [unknown.unit for unknown in self.analysis.unknowns]
        if kind == "reaction":
            return [ONE if k == index else ZERO for k in range(len(units))]
        sign = self.beam.convention.shear_sign
        return [
            ZERO
            if not is_left(unit.at, quantity)
            else -unit.across * sign
            if kind == "shear"
            else unit.couple - unit.across * (x - unit.at)
            for unit in units
        ]

    def direct(self, quantity: Quantity) -> Poly:
        """What a unit load left of the section adds by itself, against its position."""
        if quantity.kind == "shear":
            return (-self.across * self.beam.convention.shear_sign,)
        return (-self.across * quantity.x, self.across) if quantity.kind == "moment" else ()

    def _line(self, quantity: Quantity, stiffer: Num) -> "Line":
        beam, unknowns = self.beam, self.analysis.unknowns
        rigidity = [part._replace(value=part.value * stiffer) for part in self.analysis.rigidity]
        movements = [-share for share in self.shares(quantity)]
        stretch = self._stretch(movements)
        movements = [
            movement - unknown.unit.along * stretch.at(unknown.unit.at)
            for movement, unknown in zip(movements, unknowns, strict=True)
        ]
        found = fitted_to(beam, unknowns, rigidity, movements)
        holding = [unknown.action(found[index]) for index, unknown in enumerate(unknowns)]
        moment = walk(nodes_of(holding, [*breaks_of(beam), quantity.x]), None, 0.0).moment
        pieces, direct = [], self.direct(quantity)
        for start, end, bent, _, _ in bent_shape(moment, rigidity, found)[1].pieces:
            slide = poly.add(stretch.poly_from(start), poly.trimmed([found["slide"]]))
            shape = poly.add(poly.scale(bent, self.across), poly.scale(slide, self.along))
            if end <= quantity.x:
                shape = poly.add(shape, poly.shifted(direct, start))
            pieces.append(self._clean(piece(start, end, shape)))
        return Line(self, quantity, Piecewise(self._with_tip(pieces, quantity), self.noise), moment)

    def _stretch(self, movements: list[Num]) -> Piecewise:
        """The movement along the beam, straight between those of the places that are held so."""
        stops = [
            (x, sum((share * movements[index] for index, share in push.items()), ZERO))  # type: ignore[call-overload]
            for x, push in anchors_of(self.analysis.unknowns)
        ] or [(ZERO, ZERO)]
        stops = [(ZERO, stops[0][1]), *stops, (self.beam.length, stops[-1][1])]
        return Piecewise(
            [
                piece(start, end, poly.trimmed((first, (last - first) / (end - start))))
                for (start, first), (end, last) in pairwise(stops)
                if start < end
            ]
        )

    def _clean(self, part: Piece) -> Piece:
        """A piece without what is left of rounded sines."""
        if not self.noise:
            return part
        width = float(part.end - part.start)
        terms = (c if abs(c) * width**k > _NOISE else ZERO for k, c in enumerate(part.poly))
        shape, last = poly.trimmed(terms), part.last if abs(part.last) > _NOISE else ZERO
        return Piece(part.start, part.end, shape, poly.evaluate(shape, ZERO), last)

    def _with_tip(self, pieces: list[Piece], quantity: Quantity) -> list[Piece]:
        """A load on the very end is beyond a section there, so it gets a piece of no width."""
        x, jump = quantity.x, poly.evaluate(self.direct(quantity), ZERO)
        if quantity.kind != "shear" or 0 < x < self.beam.length:
            return pieces
        value = pieces[-1].last - jump if x else pieces[0].first + jump
        tip = [Piece(x, x, (value,), value, value)] if abs(float(value)) > _NOISE else []
        return [*pieces, *tip] if x else [*tip, *pieces]


@dataclass(frozen=True)
class Line:
    """An influence line. `bending` is the moment in the beam when it is held in that shape."""

    structure: Structure
    quantity: Quantity
    curve: Piecewise
    bending: Piecewise

    @property
    def name(self) -> tuple[str, str]:
        """The quantity's symbol and subscript."""
        structure, (kind, x, _, index) = self.structure, self.quantity
        if kind == "reaction":
            return structure.name_of(structure.analysis.unknowns[index])
        symbol = structure.beam.convention.shear_symbol if kind == "shear" else "M"
        letter = structure.letter_at(x)
        return (symbol, letter) if letter else structure.beam.name_at_cut(symbol)

    @property
    def dimension(self) -> Dimension:
        """Whether the quantity is a force or a moment."""
        return MOMENT if self.name[0] == "M" else FORCE

    @property
    def unit(self) -> str:
        """The unit of an ordinate, which is the quantity for one unit of load."""
        return self.structure.beam.unit(LENGTH) if self.dimension == MOMENT else ""

    @property
    def words(self) -> str:
        """The quantity in words, such as "the shear force just left of B"."""
        structure, (kind, x, side, _) = self.structure, self.quantity
        beam, unknowns = structure.beam, structure.analysis.unknowns
        place = structure.letter_at(x) or beam.amount(x, LENGTH)
        if kind == "reaction":
            noun = {"H": "horizontal reaction", "M": "reaction moment"}.get(self.name[0])
            return f"the {noun or 'reaction'} at {place}"
        jumps = any(u.unit.at == x and (u.unit.couple or kind == "shear") for u in unknowns)
        noun = "shear force" if kind == "shear" else "bending moment"
        where = f"just {side} of" if jumps and 0 < x < beam.length else "at"
        return f"the {noun} {where} {place}"

    @property
    def sense(self) -> str:
        """What positive means."""
        structure, (kind, _, _, index) = self.structure, self.quantity
        if kind == "reaction":
            ways = {"vertical": "upward", "horizontal": "to the right", "moment": "clockwise"}
            return ways.get(structure.analysis.unknowns[index].restraint.kind, "a push")
        way = "up" if structure.beam.convention.shear_sign > 0 else "down"
        return "sagging" if kind == "moment" else f"left side {way}"

    def under(self, x: Num, nudge: str = "") -> Num:
        """The ordinate for a load at x, or with a `nudge` just "left" or "right" of x."""
        length, quantity = self.structure.beam.length, self.quantity
        if x < 0 or x > length or (nudge, x) in (("left", 0), ("right", length)):
            return ZERO
        if nudge or quantity.kind != "shear" or x != quantity.x:
            return self.curve.at(x, nudge or "right")
        if 0 < x < length or any(part.start == part.end for part in self.curve.pieces):
            return self.curve.at(x, "left" if quantity.side == "right" else "right")
        return ZERO


def is_left(x: Num, section: Quantity) -> bool:
    """Whether something at x is on the left of a section."""
    return bool(x < section.x or (x == section.x and section.side == "right"))


def section_kind(name: object) -> str:
    """The word "shear" or "moment", if a name means one of them and does not say where."""
    return _SECTION_WORDS.get(_squeezed(name), "")


def _squeezed(name: object) -> str:
    return re.sub(r"[\s_{}$-]", "", name).lower() if isinstance(name, str) else ""
