"""The topics on built-up sections and on principal stresses."""

from typing import NamedTuple

from beamlab.exercises.recipes.order import Deal, Order
from beamlab.exercises.sections.problem import SectionProblem
from beamlab.exercises.seeded import Chance
from beamlab.model.sections.section import Section
from beamlab.model.units import FORCE, MOMENT
from beamlab.topics.stress.peaks import stresses_of


class _Stock(NamedTuple):
    """The step in which timber comes, the thicknesses of plates, and each material's E."""

    step: int
    plates: tuple[float, ...]
    timbers: tuple[int, ...]
    steel: int


_METRIC = _Stock(25, (8, 10, 12), (8000, 10_000, 12_500), 200_000)
_US = _Stock(1, (0.25, 0.375, 0.5), (1200, 1500, 2000), 30_000)


def _start(order: Order) -> tuple[Chance, _Stock]:
    return Chance(order.topic, order.level, order.seed), _US if order.units.is_us else _METRIC


def _under(order: Order, section: Section, moment: int, shear: int, axial: int) -> SectionProblem:
    """A section under forces that stand for these, in kN and metres."""
    cut = section.under(
        order.scaled(moment, MOMENT),
        order.scaled(shear, FORCE),
        order.scaled(axial, FORCE),
        units=str(order.units),
        convention=order.convention,
    )
    return SectionProblem(stresses_of(cut))


def built_up(order: Order) -> Deal:
    """Nailed boards; a flitched beam; timber with a plate screwed under it."""
    chance, stock = _start(order)
    step, thickness = stock.step, chance.pick(stock.plates)
    width, depth = chance.whole(2, 4) * step, chance.whole(7, 11) * step
    if order.level == 1:
        section = Section.rectangles([(width, depth), (chance.whole(6, 10) * step, 2 * step)])
        nail = order.scaled(chance.pick((0.8, 1, 1.2, 1.6)), FORCE)
        problem = _under(order, section, 0, chance.whole(2, 6), 0)
        return Deal(problem, ["centroid", "I", "first_moment", "shear_flow", f"spacing({nail})"])
    timber = {"depth": depth, "E": chance.pick(stock.timbers), "material": "timber"}
    steel = {"E": stock.steel, "material": "steel"}
    stresses = ["stress_max(timber)", "stress_max(steel)"]
    if order.level == 2:
        side = timber | {"width": width, "bottom": 0}
        plate = steel | {"width": thickness, "depth": depth - 2 * step, "bottom": step}
        parts = [side | {"left": 0}, plate | {"left": width}, side | {"left": width + thickness}]
        problem = _under(order, Section.rectangles(parts), chance.whole(8, 18), 0, 0)
        return Deal(problem, ["I", *stresses])
    parts = [
        steel | {"width": width + step, "depth": thickness},
        timber | {"width": width + 2 * step},
    ]
    problem = _under(order, Section.rectangles(parts), chance.whole(6, 14), chance.whole(8, 20), 0)
    screw = order.force(chance.whole(3, 6))
    return Deal(problem, ["centroid", "I", *stresses, "shear_flow", f"spacing({screw}, rows=2)"])


def principal_stress(order: Order) -> Deal:
    """A rectangle; the web of an I; the web of a tee, with a hogging moment and a thrust."""
    chance, stock = _start(order)
    step, web = stock.step, chance.pick(stock.plates)
    width, depth = chance.whole(4, 6) * step, chance.whole(10, 14, 2) * step
    y = chance.whole(2, 3) * step
    if order.level == 1:
        section = Section.rectangle(width, depth)
        problem = _under(order, section, chance.whole(10, 20, 2), chance.whole(60, 120, 10), 0)
        return Deal(problem, [f"principal({y})"])
    moment, shear = chance.whole(30, 60, 5), chance.whole(80, 160, 10)
    if order.level == 2:
        problem = _under(order, Section.i_beam(width, depth, 2 * web, web), moment, shear, 0)
        return Deal(problem, ["I", f"principal({chance.pick((y, -y))})"])
    section, thrust = Section.tee(width, depth, 2 * web, web), chance.whole(40, 120, 20)
    problem = _under(order, section, -(moment // 2), shear, -thrust)
    return Deal(problem, ["centroid", "I", f"principal({y})"])
