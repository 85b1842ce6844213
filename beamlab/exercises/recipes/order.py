"""What a topic is asked for, and what it deals."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import count
from typing import NamedTuple, TypeAlias

from beamlab.errors import BeamError, listed, quoted
from beamlab.exercises.kind import Problem
from beamlab.exercises.seeded import Chance, Seed
from beamlab.maths.numbers import plain
from beamlab.model.beam import Beam
from beamlab.model.conventions import PRESETS, Convention
from beamlab.model.units import FORCE, LENGTH, RIGIDITY, Dimension, Units, read_units
from beamlab.model.values import Value, exact
from beamlab.solver.analysis import Analysis

Recipe: TypeAlias = Callable[[Chance, int], Beam]
Test: TypeAlias = Callable[[Analysis], bool]
# What stands for 1 kN and for 1 m. They are round, so a problem stays tidy and keeps its shape.
_FORCES: Mapping[str, Fraction | int] = {
    **{"kN": 1, "N": 1000, "daN": 100, "kgf": 100, "tf": Fraction(1, 10)},
    **{"kip": Fraction(1, 2), "lb": 500},
}
_LENGTHS: Mapping[str, int] = {"m": 1, "cm": 100, "mm": 1000, "ft": 2, "in": 20}


class Deal(NamedTuple):
    """A problem, and what to ask of it if not the usual questions."""

    problem: Problem
    ask: list[str] | None = None


class Order(NamedTuple):
    """One random problem, as it is asked for."""

    topic: str
    seed: Seed
    level: int
    units: Units
    convention: Convention

    def draw(self, recipe: Recipe, *tests: Test) -> tuple[Beam, Chance]:
        """The first beam of this seed's sequence to pass the tests, and the chance behind it."""
        for attempt in count():
            chance = Chance(self.topic, self.level, self.seed, attempt)
            beam = recipe(chance, self.level)
            analysis = Analysis(beam.resolved)
            if all(test(analysis) for test in tests):
                break
        return self._dressed(beam), chance

    def scaled(self, value: Value, dimension: Dimension) -> Value:
        """What stands for a value in kN and metres, in the units that were asked for."""
        force, length = Fraction(_FORCES[self.units.force]), Fraction(_LENGTHS[self.units.length])
        return plain(exact(value) * force**dimension.force * length**dimension.length)

    def _dressed(self, beam: Beam) -> Beam:
        if self.units != Units():

            def convert(key: str, value: Value, dimension: Dimension) -> Value:
                return self.scaled(value, dimension)

            beam = beam.replace(
                units=str(self.units),
                length=self.scaled(beam.length, LENGTH),
                supports=[support.converted(convert, "") for support in beam.supports],
                loads=[load.converted(convert, "") for load in beam.loads],
                points={letter: self.scaled(x, LENGTH) for letter, x in beam.points.items()},
                EI=self._rigidity(beam.EI),
            )
        if self.convention != PRESETS["default"]:
            beam = beam.replace(convention=self.convention)
        return beam

    def _rigidity(self, given: Value) -> Value:
        """EI, which may be none, one value, or a value for each stretch."""
        if not isinstance(given, tuple):
            return given and self.scaled(given, RIGIDITY)
        dimensions = {"start": LENGTH, "end": LENGTH, "value": RIGIDITY}
        return [{k: self.scaled(v, dimensions[k]) for k, v in each.items()} for each in given]

    def force(self, kilonewtons: int) -> Value:
        """What stands for a force in kN."""
        return self.scaled(kilonewtons, FORCE)


def read_topic_units(given: object) -> Units:
    """Units that random problems come in."""
    units = read_units(given)
    if units.force not in _FORCES or units.length not in _LENGTHS:
        raise BeamError(
            f"Random problems do not come in {quoted(given)}. Use {listed(_FORCES, 'or')} with "
            f"{listed(_LENGTHS, 'or')}."
        )
    return units
