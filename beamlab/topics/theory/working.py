"""`theory`: where the beam formulas come from, as derivations that a notebook can show.

The names in each derivation stand for one consistent example, so that its lines can be proved.
"""

from collections.abc import Callable
from typing import NamedTuple

from beamlab.arguments import explains_arguments
from beamlab.document.blocks import Equation, Figure, Result, Step, paragraph, results_step, say
from beamlab.errors import choose
from beamlab.maths.expression import Brackets, Expr, Integral, Var, over
from beamlab.model.conventions import Convention, read_convention
from beamlab.topics.theory.subjects import BentLength, Sketch
from beamlab.working.explain import Working
from beamlab.working.laws import force_law, moment_law

_DX = Var("dx", value=1)


class _Fibre:
    """The names for one fibre of a bent beam."""

    def __init__(self, convention: Convention) -> None:
        self.E, self.R, self.I = Var("E", value=200), Var("R", value=50), Var("I", value=7)
        self.y, self.angle, self.A = Var("y", value=3), Var("θ", value=0.3), Var("A")
        self.strain, self.stress = Var("ε", value=0.06), Var("σ", value=12)
        self.M = Var(convention.moment_symbol, value=28)
        self.hooke = Equation(self.stress, over(self.E * self.y, self.R))
        self.curvature = Equation(self.M, over(self.E * self.I, self.R))


def _signed(sign: int, term: Expr) -> Expr:
    return term if sign > 0 else -term


def _assumptions(_: Convention) -> list[Step]:
    lines = [
        "(a) The beam is straight to begin with, and long compared with its depth.",
        "(b) Its material is the same throughout and obeys Hooke's law, with the same E in tension "
        "and in compression. No fibre passes its limit of proportionality.",
        "(c) A flat cross-section stays flat, and square to the fibres, as the beam bends. This is "
        "exact under a constant moment, and close where there is shear too.",
        "(d) Each fibre stretches or shortens freely, without pressing on its neighbours.",
        "(e) The section has a vertical axis of symmetry and the loads act in that plane, so the "
        "beam neither twists nor bends sideways.",
        "(f) The radius of the bend is large beside the depth, and the beam does not buckle.",
    ]
    return [Step("What simple bending assumes", lines)]


def _strain(convention: Convention) -> list[Step]:
    f = _Fibre(convention)
    before, after = f.R * f.angle, Brackets(f.R + f.y) * f.angle
    bend = paragraph(
        "Under a sagging moment the top fibres shorten and the bottom ones stretch.",
        "Between them the neutral layer keeps its length.",
        say("It bends to a radius {R} through an angle {angle} in radians.", R=f.R, angle=f.angle),
        say("So every fibre began with the length {length}.", length=before),
    )
    subject = BentLength(moment_symbol=convention.moment_symbol)
    figure = Figure(subject, "Flat sections stay flat, and turn towards one centre.")
    stretched = "A fibre {y} below the neutral layer now has the length {length}."
    return [
        Step("Bend a short length of beam", [figure, bend]),
        Step(
            "Find the strain in one fibre",
            [
                say(stretched, y=f.y, length=after),
                "Strain is the change in length over the length at first:",
                Equation(f.strain, over(after - before, before), over(f.y, f.R)),
                "By Hooke's law, the stress too grows in a straight line from the neutral layer:",
                Equation(f.stress, f.E * f.strain, over(f.E * f.y, f.R)),
            ],
            results=[
                Result("Strain", Equation(f.strain, over(f.y, f.R))),
                Result("Stress", f.hooke),
            ],
        ),
    ]


def _neutral_axis(convention: Convention) -> list[Step]:
    f, centroid = _Fibre(convention), Var("y", bar=True)
    first_moment = Integral(f.y, f.A)
    balance = paragraph(
        say("A strip of area {area} carries the stress {stress}.", area=Var("dA"), stress=f.hooke),
        "In bending alone there is no axial force, so the pull on the strips below the neutral "
        "axis balances the push on those above:",
    )
    meaning = "Here {centroid} is the distance from the neutral axis to the centroid."
    return [
        Step(
            "Add up the forces on the section",
            [
                Figure(Sketch("strip"), "One thin strip of the section, and the stress on it."),
                balance,
                Equation(Integral(f.stress, f.A), over(f.E, f.R) * first_moment, 0),
            ],
        ),
        Step(
            "Place the neutral axis",
            [
                say("The beam is bent, so {ratio} is not zero. The rest must be:", ratio=f.E / f.R),
                Equation(first_moment, f.A * centroid, 0),
                paragraph(
                    say(meaning, centroid=centroid),
                    "It is zero, so the neutral axis passes through the centroid.",
                ),
            ],
            results=[Result("Neutral axis to centroid", Equation(centroid, 0))],
        ),
    ]


def _bending_equation(convention: Convention) -> list[Step]:
    f, reach, modulus = _Fibre(convention), Var("y", "max", 5), Var("Z", value=1.4)
    second_moment, greatest = Integral(f.y**2, f.A), Var("σ", "max", 20)
    strip = "The force on a strip acts {y} from the neutral axis, and its stress is {stress}."
    shape = "The integral depends only on the shape. It is the second moment of area, {inertia}."
    together = Equation(over(f.stress, f.y), over(f.M, f.I), over(f.E, f.R))
    return [
        Step(
            "Add up the moments on the section",
            [
                paragraph(
                    say(strip, y=f.y, stress=f.hooke),
                    "Together the strips resist the bending moment:",
                ),
                Equation(f.M, Integral(f.stress * f.y, f.A), over(f.E, f.R) * second_moment),
                say(shape, inertia=Equation(f.I, second_moment)),
                f.curvature,
            ],
        ),
        Step(
            "Put the two results together",
            [
                together,
                "The stress is greatest in the fibre furthest from the neutral axis:",
                Equation(greatest, over(f.M * reach, f.I), over(f.M, modulus)),
                say("Here {Z} is the section modulus.", Z=Equation(modulus, over(f.I, reach))),
            ],
            results=[
                Result("The bending equation", together),
                Result("Greatest stress", Equation(greatest, over(f.M, modulus))),
            ],
        ),
    ]


def _shear_stress(convention: Convention) -> list[Step]:
    f, centroid = _Fibre(convention), Var("y", value=3.5, bar=True)
    step, width = Var("δx", value=0.5), Var("b", value=2)
    change, moment = Var(f"δ{convention.moment_symbol}", value=3), Var("A", value=4) * centroid
    force, stress, shear = Var("δH", value=6), Var("τ", value=6), convention.shear_symbol
    ends = "Each of its ends has the area {A}, whose centroid is {y} from the neutral axis."
    block = paragraph(
        say("Across a slice {step} long, the moment grows by {change}.", step=step, change=change),
        say("Take the block beyond a layer of width {width}.", width=width),
        say(ends, A=f.A, y=centroid),
        "The bending stresses on the two ends differ, which leaves a force along the beam:",
    )
    rate = "In a thin slice, {rate} is the size of the shear force {shear}."
    formula = Equation(stress, over(Var(shear, value=6) * moment, f.I * width))
    return [
        Step(
            "Cut a block from a thin slice",
            [
                Figure(Sketch("shear-slice", convention), "The block's ends are pulled unequally."),
                block,
                Equation(force, Integral(over(change * f.y, f.I), f.A), over(change, f.I) * moment),
            ],
        ),
        Step(
            "Balance it with shear on the cut layer",
            [
                "Only the layer can hold the block. Take its shear stress as even across it:",
                Equation(stress * width * step, over(change, f.I) * moment),
                say(rate, rate=over(change, step), shear=Var(shear)),
                formula,
                "Shear stresses come in equal pairs at right angles, so the same stress acts on "
                "the cross-section. It is zero at top and bottom, and jumps with the width.",
            ],
            results=[Result("Shear stress", formula)],
        ),
    ]


def _load_shear_moment(convention: Convention) -> list[Step]:
    symbol, way, letter = convention.shear_symbol, convention.shear_sign, convention.moment_symbol
    w, step = Var(convention.load_symbol, value=4), Var("δx", value=0.5)
    shear, more_shear = Var(symbol, value=9 * way), Var(f"δ{symbol}", value=-2 * way)
    moment, more_moment = Var(letter, value=7), Var(f"δ{letter}", value=4)
    left, right = _signed(way, shear), _signed(way, Brackets(shear + more_shear))
    lever = over(w * Brackets(step) ** 2, 2)
    of_shear = Equation(over(Var(f"d{symbol}", value=-4 * way), _DX), -_signed(way, w))
    of_moment = Equation(over(Var(f"d{letter}", value=9), _DX), left)
    area = "The area under the shear diagram between two points is how much the moment grows."
    if way < 0:
        area = "The area under the shear diagram between two points is how much the moment falls."
    changes = "From its left face to its right, the shear changes by {shear} and the moment by {M}."
    short = "The slice is {step} long, so short that the load {w} on it is even."
    return [
        Step(
            "Cut out a thin slice",
            [
                Figure(Sketch("load-slice", convention), "Every arrow is in its positive sense."),
                paragraph(
                    say(short, step=step, w=w), say(changes, shear=more_shear, M=more_moment)
                ),
            ],
        ),
        Step(
            "Balance the vertical forces",
            [
                force_law("up"),
                Equation(left - w * step - right, 0),
                Equation(more_shear, -_signed(way, w * step)),
                "Divide by the length, and let the slice shrink:",
                of_shear,
                "The load sets the slope of the shear diagram. With no load it is level, and under "
                "an even load it is a straight slope.",
            ],
            results=[Result("Slope of the shear diagram", of_shear)],
        ),
        Step(
            "Take moments about the right-hand face",
            [
                moment_law("right", "clockwise"),
                Equation(moment + left * step - lever - Brackets(moment + more_moment), 0),
                Equation(over(more_moment, step), left - over(w * step, 2)),
                "As the slice shrinks, the last term vanishes:",
                of_moment,
                paragraph(
                    "The shear force sets the slope of the moment diagram.",
                    "So the moment peaks where the shear changes sign.",
                    area,
                ),
            ],
            results=[Result("Slope of the moment diagram", of_moment)],
        ),
    ]


def _deflection(convention: Convention) -> list[Step]:
    f, way = _Fibre(convention), convention.deflection_sign
    slope, bend = Var("y", value=0, above="′"), Var("y", value=-0.02 * way, above="′′")
    turn, angle = over(Var("dθ", value=-0.02 * way), _DX), Equation(Var("θ", value=0), slope)
    senses = (
        "Here {y} is the deflection, downward. Slopes are small, so the clockwise one is {angle}."
    )
    other = "Books that measure deflection upward have no minus sign."
    if way < 0:
        senses = (
            "Here {y} is the deflection, upward. Slopes are small, so the anticlockwise one is "
            "{angle}."
        )
        other = "Books that measure deflection downward have a minus sign."
    curve = paragraph(
        say(senses, y=Var("y"), angle=angle),
        say("A length along the curve is as good as {dx}.", dx=_DX),
        say("In that length a sagging beam turns anticlockwise through {turn}.", turn=_DX / f.R),
    )
    result = Equation(f.E * f.I * bend, _signed(-way, f.M))
    return [
        Step(
            "Relate the curve to its radius",
            [
                Figure(Sketch("curve", convention), "A sagging beam turns anticlockwise."),
                curve,
                Equation(bend, turn, _signed(-way, over(1, f.R))),
            ],
        ),
        Step(
            "Bring in the bending equation",
            [
                say(
                    "That gives {curvature}, which takes the place of {R}.",
                    curvature=f.curvature,
                    R=f.R,
                ),
                result,
                paragraph(
                    "Integrate once for the slope and again for the deflection.",
                    "The supports fix the two constants: no deflection at a pin or roller, and no "
                    "slope either at a fixed end.",
                    other,
                ),
            ],
            results=[Result("The bent beam", result)],
        ),
    ]


_Derivation = Callable[[Convention], list[Step]]
_BENDING: list[_Derivation] = [_assumptions, _strain, _neutral_axis, _bending_equation]


class _Topic(NamedTuple):
    title: str
    aim: str
    parts: list[_Derivation]


_TOPICS = {
    "bending": _Topic(
        "The theory of simple bending",
        "A beam carries a bending moment. Find the stress in each of its fibres.",
        _BENDING,
    ),
    "assumptions": _Topic("The assumptions of simple bending", "", [_assumptions]),
    "strain": _Topic(
        "Strain in a bent beam",
        "A beam is bent to a known radius. Find the strain and the stress in one fibre.",
        [_strain],
    ),
    "neutral-axis": _Topic(
        "Why the neutral axis passes through the centroid",
        "A beam is bent, with no axial force. Find the level at which it has no stress.",
        [_neutral_axis],
    ),
    "bending-equation": _Topic(
        "The bending equation",
        "The stress grows evenly from the neutral axis. Find it from the bending moment.",
        [_bending_equation],
    ),
    "shear-stress": _Topic(
        "The shear formula",
        "A beam carries a shear force. Find the shear stress in one of its layers.",
        [_shear_stress],
    ),
    "load-shear-moment": _Topic(
        "Load, shear force and bending moment",
        "A beam carries a spread load. Find how its shear and its moment change along it.",
        [_load_shear_moment],
    ),
    "deflection": _Topic(
        "The equation of the bent beam",
        "The bending moment is known all along a beam. Find the curve to which it bends.",
        [_deflection],
    ),
}


@explains_arguments
def theory(topic: str = "bending", *, convention: str | Convention | None = None) -> Working:
    """A derivation, step by step.

    Args:
        topic: "assumptions", "strain", "neutral-axis" or "bending-equation"; "bending" (the
            default) for those four in turn; or "shear-stress", "load-shear-moment" or "deflection".
        convention: The signs and symbols: a `Convention`, or the name of one. Default "default".

    Example:
        >>> print(bl.theory("load-shear-moment").steps[-1].equations[0])
        dV/dx = −w
    """
    title, aim, parts = _TOPICS[choose(topic, _TOPICS, "The topic")]
    signs = read_convention(convention)
    steps = [step for part in parts for step in part(signs)]
    if results := [row for step in steps for row in step.results]:
        steps = [Step("The problem", [aim]), *steps, results_step(results)]
    return Working(steps, title)
