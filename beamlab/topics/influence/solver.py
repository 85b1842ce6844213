"""Influence lines: one reaction, shear or moment against the position of a unit load.

By Betti's theorem, a weighted sum of the reactions under a unit load is the shape that the beam
takes when each support is moved by its weight. So a whole line costs one solution.
"""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import phrase
from beamlab.errors import BeamError, choose, listed, quoted, suggestion
from beamlab.maths import polynomial as poly
from beamlab.maths.fitting import NOISE
from beamlab.maths.numbers import ONE, ZERO, Num, in_letters
from beamlab.maths.polynomial import Poly
from beamlab.model.beam import Beam
from beamlab.model.points import spelled_letter
from beamlab.model.units import FORCE, LENGTH, MOMENT, Dimension
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.solver.compatibility import anchors_of, bent_shape, breaks_of, fitted_to
from beamlab.solver.diagram import position
from beamlab.solver.equilibrium import IMAGINARY, Unknown
from beamlab.solver.forces import nodes_of, walk
from beamlab.solver.keypoints import KeyPoint, key_points, point_named
from beamlab.solver.piecewise import Piece, Piecewise, piece
from beamlab.solver.solution import Solution

_NOISE = 1e-24
_SECTION_WORDS = {
    **dict.fromkeys(("v", "f", "q", "shear", "shearforce", "sf"), "shear"),
    **dict.fromkeys(("m", "moment", "bendingmoment", "bm"), "moment"),
}
_MOST_LISTED = 12
# By the kind of quantity, and by the side where that makes a difference.
_LABELS = {
    ("R", ""): "reaction at {place}",
    ("H", ""): "horizontal reaction at {place}",
    ("M", ""): "reaction moment at {place}",
    ("shear", ""): "shear force at {place}",
    ("shear", "left"): "shear force just left of {place}",
    ("shear", "right"): "shear force just right of {place}",
    ("moment", ""): "bending moment at {place}",
    ("moment", "left"): "bending moment just left of {place}",
    ("moment", "right"): "bending moment just right of {place}",
}
_REACTION_SENSES = {
    "vertical": "upward",
    "horizontal": "to the right",
    "moment": "clockwise",
    "inclined": "a push",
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
        if isinstance(subject, Solution):
            self.given, loaded = subject.beam, subject.analysis.beam
        elif isinstance(subject, Beam):
            self.given, loaded = subject, subject.resolved
        else:
            raise BeamError(
                f"{quoted(subject)} is not a beam. Make one with Beam(...) or load(...)."
            )
        if not loaded.supports:
            raise BeamError("The beam has no supports, so it cannot carry a moving load. Add some.")
        supports = list(loaded.supports)
        for index, support in enumerate(supports):
            if hasattr(support, "settlement"):
                supports[index] = support.unchecked(settlement=ZERO)
        # The letters are those of the loaded beam, which is the one that the user has seen.
        self._loaded, self._lettered = loaded, key_points(loaded, {})
        self.points = [p for p in self._lettered if any(a[0] != "loads" for a in p.anchors)]
        letters = {point.letter: point.x for point in self.points}
        self.beam = replace(loaded, loads=(), supports=tuple(supports), points=letters)
        self.title, self.has_loads = self.given.title, bool(loaded.loads)
        self.analysis = Analysis(self.beam)
        stops = {loaded.reader.lift(ZERO), loaded.length, *(support.at for support in supports)}
        self.spans = list(pairwise(sorted(stops)))
        self.across, self.along = self.beam.axis.resolve(ZERO, ONE)
        self.noise = 0.0
        if self.analysis.redundancy and self.analysis.by_quadrature:
            self.noise = NOISE
        elif self._is_rounded():
            self.noise = _NOISE

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What suggests a slip in the beam as it was given."""
        with suppress(BeamError):
            return Analysis(self._loaded).warnings
        return ()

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
        if kind == "horizontal" and not is_roller:
            return "H", letter
        return "R", letter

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
        if not x:
            side = "right"
        elif x == self.beam.length:
            side = "left"
        return Quantity(kind, x, side)

    def symbol(self, kind: str) -> str:
        """The convention's letter for the "shear" or the "moment"."""
        convention = self.beam.convention
        return convention.shear_symbol if kind == "shear" else convention.moment_symbol

    @cached_property
    def _kinds(self) -> dict[str, str]:
        own = {_squeezed(self.symbol(kind)): kind for kind in ("shear", "moment")}
        return _SECTION_WORDS | own

    def kind_of(self, name: object) -> str:
        """The word "shear" or "moment", if a name means one of them and does not say where."""
        return self._kinds.get(_squeezed(name), "")

    def quantity(self, name: object, at: Value, side: object = "right") -> Quantity:
        """What a user means by "R_A", "M_B", "M(4)", or "V" with a position."""
        side = choose(side, ("left", "right"), "side =")
        if kind := self.kind_of(name):
            if at is None:
                raise BeamError(f"The {kind} needs a section. Say where it is, such as at=2.")
            return self.section(kind, self._place(at), side)
        found = self._named(name, side)
        if at is not None:
            raise BeamError(f"{quoted(name)} already says where it is. Leave out at=.")
        return found

    def _place(self, at: Value) -> Num:
        is_word = isinstance(at, str) and at.strip() not in self.beam.reader.symbols
        if is_word and at.strip()[:1].isalpha() and (point := point_named(self._lettered, at)):
            return point.x
        return position(self.beam, at)

    def _named(self, name: object, side: str) -> Quantity:
        key = _squeezed(name)
        named = {_squeezed(word): found for word, found in self.reactions.items()}
        for point in self._lettered:
            for symbol, kind in self._kinds.items():
                named.setdefault(
                    symbol + _squeezed(point.letter), self.section(kind, point.x, side)
                )
        if key in named:
            return named[key]
        if isinstance(name, str) and name.strip().endswith(")"):
            symbol, _, place = name.strip()[:-1].partition("(")
            if kind := self.kind_of(symbol):
                return self.section(kind, self._place(place), side)
        reactions = list(self.reactions)[:_MOST_LISTED]
        hint = suggestion(name, [*reactions, self.symbol("shear"), self.symbol("moment")])
        if re.fullmatch(r"(r|h|mr)[a-z]{1,2}", key):
            hint = f"Its reactions are {listed(reactions)}."
        raise BeamError(f"The beam has no quantity {quoted(name)}. {hint}")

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
        shares = [ZERO for _ in units]
        if kind == "reaction":
            shares[index] = ONE
            return shares
        for k, unit in enumerate(units):
            if is_left(unit.at, quantity) and kind == "shear":
                shares[k] = -unit.across * self.beam.convention.shear_sign
            elif is_left(unit.at, quantity):
                shares[k] = unit.couple - unit.across * (x - unit.at)
        return shares

    def direct(self, quantity: Quantity) -> Poly:
        """What a unit load left of the section adds by itself, against its position."""
        if quantity.kind == "shear":
            return (-self.across * self.beam.convention.shear_sign,)
        if quantity.kind == "moment":
            return (-self.across * quantity.x, self.across)
        return ()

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
        terms = (_above_noise(c, width**k) for k, c in enumerate(part.poly))
        shape, last = poly.trimmed(terms), _above_noise(part.last, 1)
        return Piece(part.start, part.end, shape, poly.evaluate(shape, ZERO), last)

    def _with_tip(self, pieces: list[Piece], quantity: Quantity) -> list[Piece]:
        """A load on the very end is beyond a section there, so it gets a piece of no width."""
        x, jump = quantity.x, poly.evaluate(self.direct(quantity), ZERO)
        if quantity.kind != "shear" or 0 < x < self.beam.length:
            return pieces
        value = pieces[-1].last - jump if x else pieces[0].first + jump
        if abs(float(value)) <= _NOISE:
            return pieces
        tip = Piece(x, x, (value,), value, value)
        return [*pieces, tip] if x else [tip, *pieces]


def _above_noise(value: Num, scale: float) -> Num:
    return value if abs(value) * scale > _NOISE else ZERO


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
        if letter := structure.letter_at(x):
            return structure.symbol(kind), letter
        return structure.beam.name_at_cut(structure.symbol(kind))

    @property
    def acts_as(self) -> str:
        """The kind of a reaction's restraint, or else "shear" or "moment"."""
        if self.quantity.kind == "reaction":
            return self.structure.analysis.unknowns[self.quantity.unknown].restraint.kind
        return self.quantity.kind

    @property
    def dimension(self) -> Dimension:
        """Whether the quantity is a force or a moment."""
        return MOMENT if self.acts_as == "moment" else FORCE

    @property
    def unit(self) -> str:
        """The unit of an ordinate, which is the quantity for one unit of load."""
        return self.structure.beam.unit(LENGTH) if self.dimension == MOMENT else ""

    @property
    def label(self) -> str:
        """The quantity for a heading, such as "shear force just left of B"."""
        structure, (kind, x, side, _) = self.structure, self.quantity
        beam, unknowns = structure.beam, structure.analysis.unknowns
        place = structure.letter_at(x) or beam.amount(x, LENGTH)
        if kind == "reaction":
            return phrase(_LABELS[self.name[0], ""], place=place)
        jumps = any(u.unit.at == x and (u.unit.couple or kind == "shear") for u in unknowns)
        if not (jumps and 0 < x < beam.length):
            side = ""
        return phrase(_LABELS[kind, side], place=place)

    @property
    def words(self) -> str:
        """The same for a sentence."""
        return phrase("the {quantity}", quantity=self.label)

    @property
    def sense(self) -> str:
        """What positive means."""
        if self.quantity.kind == "reaction":
            return _REACTION_SENSES[self.acts_as]
        if self.quantity.kind == "moment":
            return "sagging"
        return "left side up" if self.structure.beam.convention.shear_sign > 0 else "left side down"

    @property
    def extent(self) -> str:
        """Its least and greatest ordinates with their places, in words."""
        beam, slots = self.structure.beam, {}
        for word, (x, value, _) in (("low", self.curve.min), ("high", self.curve.max)):
            slots[word] = f"{beam.written(self.cleaned(value))} {self.unit}".strip()
            slots[f"{word}_x"] = beam.amount(x, LENGTH)
        return phrase("from {low} at {low_x} to {high} at {high_x}", **slots)

    def cleaned(self, ordinate: Num) -> Num:
        """Zero for an ordinate that is only what a rounded sine or a quadrature has left."""
        return ordinate if self.curve.sign_of(ordinate) else ZERO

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


def _squeezed(name: object) -> str:
    if not isinstance(name, str):
        return ""
    return re.sub(r"[\s_{}$-]", "", spelled_letter(name)).lower()
