"""The topics on bending and shear stress."""

from fractions import Fraction
from itertools import count
from typing import NamedTuple

from beamlab.exercises.beams.problem import BeamProblem
from beamlab.exercises.recipes import beams, checks
from beamlab.exercises.recipes.order import Deal, Order, Test
from beamlab.exercises.seeded import Chance
from beamlab.model.beam import Beam
from beamlab.solver.analysis import Analysis
from beamlab.solver.solution import solve
from beamlab.topics.stress.solver import Stresses


class _Stock(NamedTuple):
    """The sizes that sections come in, and what stands for a strength of 1 MPa."""

    step: int
    flange: float
    webs: tuple[float, float]
    megapascal: Fraction


_METRIC = _Stock(25, 20, (10, 20), Fraction(1))
_US = _Stock(1, 0.75, (0.5, 0.75), Fraction(1, 7))


def _beam(chance: Chance, level: int) -> Beam:
    if level == 1:
        length = chance.whole(3, 8)
        return Beam.simply_supported(length, [beams.uniform_load(chance, 0, length)])
    recipe = beams.simply_supported if level == 2 else beams.overhanging
    return recipe(chance, 2)


def _with_section(chance: Chance, order: Order, beam: Beam) -> Beam:
    """The beam in the shallowest timber rectangle, or steel tee, that is strong enough."""
    stock = _US if order.units.is_us else _METRIC
    width = chance.whole(4, 10) * stock.step
    keys: dict[str, str | float] = {"type": "rectangle", "width": width}
    strength, least = chance.whole(8, 20), width + 2 * stock.step
    if order.level == 3:
        web = chance.pick(stock.webs)
        keys |= {"type": "tee", "flange_thickness": stock.flange, "web_thickness": web}
        strength, least = chance.whole(120, 200, 10), 4 * stock.step
    for depth in count(least, stock.step):
        sized = beam.replace(section={**keys, "depth": depth})
        stresses = Stresses(Analysis(sized.resolved))
        if max(stresses.tension.value, stresses.compression.value) <= strength * stock.megapascal:
            break
    return sized


def _problem(order: Order) -> BeamProblem:
    tests: list[Test] = [checks.on_grid(order.level), checks.is_clear, checks.suits_a_small_section]
    if order.level > 1:
        tests.append(checks.shows_a_swap)
    if order.level == 3:
        tests.append(checks.sags_and_hogs)
    beam, chance = order.draw(_beam, *tests)
    return BeamProblem(solve(_with_section(chance, order, beam)))


def bending(order: Order) -> Deal:
    """The greatest bending stresses, and the way there."""
    problem = _problem(order)
    return Deal(problem, problem.keys_of("reaction", "zero-shear", "peak", "stress"))


def shear(order: Order) -> Deal:
    """The greatest shear stress, and the way there."""
    problem = _problem(order)
    return Deal(problem, [*problem.keys_of("reaction"), "V_max", "stress_shear"])
