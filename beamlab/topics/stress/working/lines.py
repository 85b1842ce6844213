"""The names, units and places that the steps about one section share."""

import math
import re

from beamlab.document.blocks import Equation, phrase
from beamlab.maths.expression import Expr, Operand, Var, given, num, product, quantity
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Constituent, Fibre, Shape
from beamlab.model.units import FORCE, MOMENT
from beamlab.topics.stress.places import where_in_section
from beamlab.topics.stress.solver import Cut, Stressed, Worst
from beamlab.working.context import Sheet

PI = Var("π", value=math.pi)
DIMENSIONS = {"moment": MOMENT, "shear": FORCE, "axial": FORCE}
_SUBSCRIPT = re.compile("[a-z]{3,10}")
_GREATEST = {"tension": ("σ", "t"), "compression": ("σ", "c"), "shear": ("τ", "max")}


def chain(*sides: Operand, unit: str = "", note: str = "") -> Equation:
    """A law, its numbers and its result, less any side that only repeats another in letters."""
    nodes = [num(side) for side in sides]
    if not unit:
        nodes = list({re.sub(r"[×() ]", "", str(node)): node for node in nodes}.values())
    elif len(nodes) > 1 and str(nodes[-2]) == str(nodes[-1]):
        del nodes[-2]
    return Equation(*nodes, unit=unit, note=note)


def signed(way: Num, term: Expr) -> Expr:
    """A term, with a minus sign before it if `way` is negative."""
    return -term if way < 0 else term


def factor_of(factor: Num) -> Expr:
    """A factor between units, with a large power of ten written as one."""
    power = round(math.log10(factor))
    if power > 2 and factor == 10**power:
        return num(10) ** power
    return given(factor)


def subscript(shape: Shape, material: Constituent, *others: str) -> str:
    """Subscripts, with one for the material if the section has several."""
    tags = list(others)
    if shape.is_composite:
        name = material.name.lower()
        tags.insert(0, name if _SUBSCRIPT.fullmatch(name) else f"m{material.number + 1}")
    return ",".join(filter(None, tags))


def ratio_name(shape: Shape, material: Constituent) -> Var:
    """n, which needs a subscript only among three materials or more."""
    below = subscript(shape, material) if len(shape.materials) > 2 else ""
    return Var("n", below, material.ratio)


class Setting:
    """A stressed section within a working: that of a beam's `sheet`, or one of its own."""

    def __init__(self, stresses: Stressed, sheet: Sheet | None = None) -> None:
        self.stresses, self.shape, self.sheet = stresses, stresses.shape, sheet
        convention = stresses.convention
        self._symbols = {
            "moment": convention.moment_symbol,
            "shear": convention.shear_symbol,
            "axial": convention.axial_symbol,
        }
        # Where a beam deflects, y is taken.
        self.depthwise = "c" if sheet and sheet.beam.rigidity else "y"
        self._found: set[str] = set()
        self._places: list[Num] = []

    def general(self, force: str, value: Num = math.nan) -> Var:
        """The letter for the "moment", "shear" or "axial" force in a law."""
        symbol = self._symbols[force]
        return Var(symbol, "cut" if symbol in self.shape.reader.symbols else "", value)

    def name(self, force: str, cut: Cut) -> Var:
        """That force at a cut, in the section's units, as the diagrams' steps have named it."""
        value = getattr(cut, force) * self.stresses.factor(DIMENSIONS[force])
        if self.sheet is None:
            return self.general(force, value)
        symbol, letter = self._symbols[force], self.sheet.letter(cut.x)
        # V_max is a size, so a negative shear keeps the name of its point.
        if force == "shear" and value >= 0:
            return Var(symbol, "max", value)
        if force == "moment" and (tag := self.extreme(cut)):
            return Var(symbol, tag, value)
        if not letter:
            return Var(symbol, self.tag(cut), value)
        at_point = self.sheet.value_name(symbol, self.sheet.analysis.curve(force), cut.x, cut.side)
        return Var(symbol, letter, value, at_point.above)

    def tag(self, cut: Cut) -> str:
        """The subscript for a cut that is at no key point: i, then j and so on."""
        if cut.x not in self._places:
            self._places.append(cut.x)
        return chr(ord("i") + self._places.index(cut.x))

    def extreme(self, cut: Cut) -> str:
        """Whether a cut's moment is the beam's "max" or "min"; empty if it is neither."""
        greatest = self.sheet.greatest_moments if self.sheet else {}
        return next((tag for tag, found in greatest.items() if found.value == cut.moment), "")

    def is_new(self, name: Var) -> bool:
        """Whether a value has yet to be worked out, as it is then taken to be."""
        key = f"{name} {name.value}"
        is_new = key not in self._found
        self._found.add(key)
        return is_new

    def converted(self, force: str, cut: Cut) -> list[Equation]:
        """The line that brings a force into the section's units, unless one has done so."""
        stresses, dimension, name = self.stresses, DIMENSIONS[force], self.name(force, cut)
        factor, unit = stresses.factor(dimension), stresses.section_unit(dimension)
        if not name.value or not self.is_new(name):
            return []
        if factor == 1 and self.sheet is None:
            return []
        if factor == 1:
            return [Equation(name, name.value, unit=unit)]
        note = phrase(
            "1 {given} is {factor} {unit}",
            given=stresses.units.label(dimension),
            factor=factor_of(factor),
            unit=unit,
        )
        numbers = product(getattr(cut, force), factor_of(factor))
        return [chain(name, numbers, name.value, unit=unit, note=note)]

    def place(self, cut: Cut, force: str) -> str:
        """Where along the beam a cut is, as far as that matters to one force."""
        if self.sheet is None:
            return ""
        analysis = self.sheet.analysis
        curve = analysis.curve(force)
        if force == "moment" and len({*analysis.axial.sides(cut.x)}) > 1:
            curve = analysis.axial
        return self.sheet.place_on(curve, cut.x, cut.side)

    def where(self, worst: Worst, force: str) -> str:
        """Where a greatest stress is, in the section and along any beam."""
        fibre = where_in_section(self.stresses, worst.y, worst.material)
        if self.sheet is None:
            return fibre
        place = self.place(self.stresses.at(worst.x, worst.side), force)
        return phrase("{fibre}, {place}", fibre=fibre, place=place)

    def length(self, value: Num) -> str:
        """One of the section's lengths, in a sentence."""
        return quantity(value, self.shape.unit())

    def reach(self, fibre: Fibre) -> Var:
        """The distance from the neutral axis to an outer fibre."""
        below = subscript(self.shape, fibre.material, fibre.face)
        if self.shape.is_symmetrical:
            below = subscript(self.shape, fibre.material) or "outer"
        return Var(self.depthwise, below, abs(fibre.y))

    def modulus(self, face: str) -> Var:
        """Z, or Z_top or Z_bottom where the two differ."""
        return Var("Z", "" if self.shape.is_symmetrical else face, self.shape.modulus(face))

    def greatest(self, kind: str, worst: Worst) -> Var:
        """σ_t, σ_c or τ_max, each of which is a size."""
        base, below = _GREATEST[kind]
        return Var(base, subscript(self.shape, worst.material, below), worst.value)
