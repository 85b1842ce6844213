"""The working at one level of a section: σ, τ, and from them the principal stresses."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import Block, Equation, Figure, Result, Step, paragraph, phrase, say
from beamlab.maths.expression import Brackets, Function, Root, Var, num, over, product, put_in
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Constituent, Level
from beamlab.topics.stress.element import Element
from beamlab.topics.stress.joints import joint_at
from beamlab.topics.stress.places import where_in_section
from beamlab.topics.stress.solver import SENSES, Cut, Profile
from beamlab.topics.stress.working.bending import normal_line, units_sentence
from beamlab.topics.stress.working.first_moments import first_moment_lines, level_lines
from beamlab.topics.stress.working.lines import Setting, chain, subscript
from beamlab.topics.stress.working.shear import area_figure, shear_law, shear_lines
from beamlab.working.context import by_sign

_ANGLE = "°"


def normal_step(setting: Setting, cut: Cut, y: Num, materials: Sequence[Constituent]) -> Step:
    """σ at a level, in each of some materials."""
    stresses, shape = setting.stresses, setting.shape
    template = "Tension is positive, and {y} is measured down from the centroid."
    opening = paragraph(say(template, y=Var("y")), units_sentence(setting))
    step = Step("Find the bending stress at that level", [opening], ["bending-stress"])
    step.add(*setting.converted("moment", cut), *setting.converted("axial", cut))
    step.add(*level_lines(setting, y))
    for material in materials:
        name = Var("σ", subscript(shape, material), cut.normal_stress(y, material))
        step.add(normal_line(setting, cut, y, material, name))
        answer = Equation(name, name.value, unit=stresses.unit)
        step.results.append(
            Result("Normal stress", answer, where_in_section(stresses, y, material))
        )
    step.add(Figure(Profile(cut, "σ", y), "The stress through the depth, with that level marked."))
    return step


def layer_step(setting: Setting, cut: Cut, level: Level) -> Step:
    """τ in one layer."""
    stresses, shape = setting.stresses, setting.shape
    name = Var("τ", subscript(shape, level.material), cut.shear_stress(level))
    answer = Equation(name, name.value, unit=stresses.unit)
    result = Result("Shear stress", answer, where_in_section(stresses, level.y, level.material))
    step = Step("Find the shear stress at that level", [], ["shear"], [result])
    if not name.value:
        step.add(no_shear(cut, answer))
        return step
    step.add(shear_law(setting), *setting.converted("shear", cut))
    step.add(*level_lines(setting, level.y))
    joint = joint_at(shape, level.y)
    step.add(area_figure(shape, joint), *first_moment_lines(shape, joint))
    step.add(*shear_lines(setting, cut, level))
    return step


def no_shear(cut: Cut, stress: Equation) -> Block:
    """Why a shear stress is zero."""
    if cut.shear:
        return say("No area lies beyond an outer fibre, so {stress}.", stress=stress)
    return say("There is no shear force, so {stress}.", stress=stress)


def element_steps(setting: Setting, element: Element) -> Iterator[Step]:
    """σ and τ at a point, and then its principal stresses."""
    cut, level = element.cut, element.level
    normal = normal_step(setting, cut, level.y, [level.material])
    shear = layer_step(setting, cut, level)
    if not element.shear:
        normal.add(*shear.blocks)
        normal.results += shear.results
    yield normal
    if element.shear:
        yield shear
    yield principal_step(setting, element)


def principal_step(setting: Setting, element: Element) -> Step:
    """From σ and τ to Mohr's circle, the principal stresses and their direction."""
    unit, below = setting.stresses.unit, subscript(setting.shape, element.level.material)
    sigma, tau = Var("σ", below, element.normal), Var("τ", below, element.shear)
    radius = Var("τ", "p", element.radius)
    major, minor = Var("σ", "1", element.major), Var("σ", "2", element.minor)
    half, half_sum = over(sigma, 2), over(sigma.value, 2)
    template = (
        "A small square there has {sigma} on its upright faces and {tau} on all four. Mohr's "
        "circle has its centre at {centre}, and its radius is the greatest shear stress on any "
        "plane."
    )
    squares = Brackets(half_sum) ** 2 if sigma.value else num(0)
    step = Step(
        "Find the principal stresses",
        [
            say(template, sigma=Var("σ", below), tau=Var("τ", below), centre=over(Var("σ"), 2)),
            chain(
                radius,
                Root(Brackets(half) ** 2 + tau**2),
                Root(squares + put_in(tau.value) ** 2),
                radius.value,
                unit=unit,
            ),
            "The principal stresses are where the circle meets the axis, with no shear.",
        ],
        ["principal"],
    )
    for name, law, numbers in (
        (major, half + radius, half_sum + radius.value),
        (minor, half - radius, half_sum - radius.value),
    ):
        step.add(
            chain(name, law, numbers, name.value, unit=unit, note=by_sign(name.value, *SENSES))
        )
    step.add(*_direction(setting, element, sigma, tau))
    step.add(
        Figure(element, "The element, the same turned to its principal planes, and the circle.")
    )
    angle = Equation(Var("θ", value=element.angle), element.angle, unit=_ANGLE)
    where = where_in_section(setting.stresses, element.level.y, element.level.material)
    turn = phrase("clockwise from the axis to {major}", major=major)
    step.results += [
        Result("Major principal stress", Equation(major, major.value, unit=unit), where),
        Result("Minor principal stress", Equation(minor, minor.value, unit=unit), where),
        Result("Greatest shear on any plane", Equation(radius, radius.value, unit=unit), where),
        Result("Principal direction", angle, turn),
    ]
    return step


def _direction(setting: Setting, element: Element, sigma: Var, tau: Var) -> Iterator[Block]:
    theta, major = Var("θ", value=element.angle), Var("σ", "1", element.major)
    answer = Equation(theta, element.angle, unit=_ANGLE)
    if not element.shear:
        template = "With no shear, the faces of the square are the principal planes: {angle}."
        yield say(template, angle=answer)
        return
    template = "The stress {major} acts at an angle {theta}, clockwise from the beam's axis."
    yield say(template, major=major, theta=Var("θ"))
    if element.normal > 0:
        tangent = Function("tan", 2 * theta, degrees=True)
        law, numbers = over(2 * tau, sigma), over(product(2, put_in(tau.value)), sigma.value)
    else:
        # The usual tan 2θ would lead a calculator to the other principal stress.
        tangent = Function("tan", theta, degrees=True)
        law, numbers = over(tau, major), over(tau.value, major.value)
    if setting.stresses.convention.shear_sign < 0:
        law, numbers = -law, -numbers
    yield Equation(tangent, law, numbers, numbers.evaluate())
    yield answer
