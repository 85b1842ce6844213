"""EI as the working uses it: where it comes from, and the one value that the sums are times."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, Step, Words, say
from beamlab.maths.expression import Expr, Power, Var, given, num, over, product
from beamlab.maths.numbers import ONE, Num
from beamlab.model.resolved import Stiffness
from beamlab.model.sections.geometry import SECOND_MOMENT
from beamlab.model.sections.material import stress_unit
from beamlab.model.units import RIGIDITY, RIGIDITY_BY_LENGTH
from beamlab.solver.compatibility import stretch_at
from beamlab.solver.section_hook import section_topic
from beamlab.working.bending.places import between
from beamlab.working.bending.worked import Worked, number
from beamlab.working.context import Sheet
from beamlab.working.loads.spreads import formula_tree

_POWERS_OF_TEN = {10**power: power for power in range(3, 13)}


class Flexure:
    """Sums are multiplied by the least EI, the `reference`. A tapered beam's are not multiplied."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.stretches = sheet, sheet.analysis.rigidity
        self.is_tapered = sheet.analysis.is_tapered
        values = [stretch.value for stretch in self.stretches]
        self.reference: Num = ONE if self.is_tapered else min(values)
        self.is_stepped = not self.is_tapered and any(v != self.reference for v in values)
        self.name = Var("EI", value=self.reference)
        if self.is_stepped and str(num(self.reference)) != str(self.name):
            self.name = Var("EI", "0", self.reference)

    def times(self, name: Expr) -> Expr:
        """The name of a movement as the sums have it: EI y."""
        return name if self.is_tapered else self.name * name

    def stiffened(self, movement: Worked) -> Worked:
        """A movement that is known, as it goes into the sums."""
        return movement if self.is_tapered else number(self.reference) * movement

    def softened(self, bending: Worked, x: Num) -> Worked:
        """What a stretch just right of x would give at the reference EI, for its own EI."""
        own = stretch_at(self.stretches, x).value
        if self.is_tapered:
            return bending / number(own)
        return bending.scaled(self.reference / own)

    def taper_at(self, x: Num) -> Stiffness | None:
        """The stretch just right of x, if its EI varies."""
        stretch = stretch_at(self.stretches, x)
        return stretch if stretch.taper else None

    def formula(self, stretch: Stiffness, position: Expr) -> Expr:
        """A tapered stretch's EI, at a position measured from the left end."""
        assert stretch.taper
        return given(
            formula_tree(stretch.taper.formula.root, position, self.sheet.beam.reader.symbols)
        )

    def unit(self, kind: str) -> str:
        """The unit of a "slope" or a "deflection" in the sums."""
        if self.is_tapered:
            return self.plain_unit(kind)
        return self.sheet.beam.unit(RIGIDITY if kind == "slope" else RIGIDITY_BY_LENGTH)

    def plain_unit(self, kind: str) -> str:
        """Its own unit."""
        unit = self.sheet.length_unit
        return "rad" if unit and kind == "slope" else unit

    def lines(self) -> Iterator[Block]:
        """How a change of EI along the beam is allowed for, unless that has been said."""
        sheet = self.sheet
        if not (self.is_tapered or self.is_stepped) or not sheet.is_new("changes of EI"):
            return
        if sheet.analysis.by_quadrature:
            yield say(
                "{EI} varies along the beam, so it stays inside each integral. Those are worked "
                "by quadrature, which is what a calculator's integral key does.",
                EI=Var("EI"),
            )
        elif self.is_tapered:
            yield say("{EI} varies along the beam, so it stays inside each integral.", EI=Var("EI"))
        else:
            yield from self._factors()

    def _factors(self) -> Iterator[Words]:
        sheet = self.sheet
        yield say(
            "Work in terms of the least stiffness, {least}. A stiffer stretch bends less, so "
            "what it gives is multiplied by a factor.",
            least=Equation(self.name, given(self.reference), unit=sheet.beam.unit(RIGIDITY)),
        )
        for stretch in self.stretches:
            if stretch.value != self.reference:
                ratio = over(given(self.reference), given(stretch.value))
                factor = Equation(ratio, self.reference / stretch.value)
                where = between(sheet, stretch.start, stretch.end)
                yield say("From {stretch} the factor is {factor}.", stretch=where, factor=factor)


def product_steps(sheet: Sheet) -> Iterator[Step]:
    """EI from E and I, for a beam that was given those, unless it has been found."""
    beam, material = sheet.beam, sheet.beam.material
    if material is None or not beam.rigidity or not sheet.is_new("EI from E and I"):
        return
    if beam.section is not None and sheet.is_new("section's properties"):
        yield from section_topic().steps(sheet.analysis, [])
    modulus = Equation(Var("E", value=material.modulus), given(material.modulus))
    inertia = Equation(Var("I", value=material.inertia), material.inertia)
    if not beam.reader.symbols:
        modulus.unit, inertia.unit = stress_unit(beam.units), material.units.label(SECOND_MOMENT)
    why = say("Multiply {E} by {I}.", E=modulus, I=inertia)
    factor = num(material.factor)
    if material.factor in _POWERS_OF_TEN:
        factor = Power(num(10), num(_POWERS_OF_TEN[material.factor]))
    if material.factor != 1:
        why = say(
            "Multiply {E} by {I}, and divide by {factor} to turn {own} into {wanted}.",
            E=modulus,
            I=inertia,
            factor=factor,
            own=material.units.label(RIGIDITY),
            wanted=beam.units.label(RIGIDITY),
        )
    working = over(product(given(material.modulus), material.inertia), factor)
    name, unit = Var("EI", value=material.rigidity), beam.unit(RIGIDITY)
    line = Equation(name, working, material.rigidity, unit=unit)
    yield Step("Find the flexural rigidity", [why, line], ["beam"])
