"""`theory`: where the beam formulas come from, as derivations that a notebook can show.

The names in each derivation stand for one consistent example, so that its lines can be proved.
"""

from collections.abc import Callable

from beamlab.arguments import explains_arguments
from beamlab.document.blocks import Equation, Figure, Step, Words
from beamlab.errors import choose
from beamlab.maths.expression import Brackets, Expr, Integral, Var, over
from beamlab.model.conventions import Convention, read_convention
from beamlab.topics.theory.subjects import BentLength, Sketch
from beamlab.working.explain import Working


class _Fibre:
    """The names for one fibre of a bent beam."""

    def __init__(self) -> None:
        self.E, self.R, self.I = Var("E", value=200), Var("R", value=50), Var("I", value=7)
        self.y, self.angle, self.A = Var("y", value=3), Var("θ", value=0.3), Var("A")
        self.strain, self.stress = Var("ε", value=0.06), Var("σ", value=12)
        self.M = Var("M", value=28)


def _assumptions(_: Convention) -> list[Step]:
    lines = [
        "The beam is straight to begin with, and long compared with its depth.",
        "Its material is the same throughout and obeys Hooke's law, with the same E in tension and "
        "in compression. No fibre passes its limit of proportionality.",
        "A flat cross-section stays flat, and square to the fibres, as the beam bends. This is "
        "exact under a constant moment, and close where there is shear too.",
        "Each fibre stretches or shortens freely, without pressing on its neighbours.",
        "The section has a vertical axis of symmetry and the loads act in that plane, so the beam "
        "neither twists nor bends sideways.",
        "The radius of the bend is large compared with the depth, and the beam does not buckle.",
    ]
    numbered = (f"({letter}) {line}" for letter, line in zip("abcdef", lines, strict=True))
    return [Step("What simple bending assumes", numbered)]


def _strain(_: Convention) -> list[Step]:
    f = _Fibre()
    before, after = f.R * f.angle, Brackets(f.R + f.y) * f.angle
    return [
        Step(
            "Bend a short length of beam",
            [
                Figure(BentLength(), "Flat sections stay flat, and turn towards one centre."),
                Words(
                    "Under a sagging moment the top fibres shorten and the bottom ones stretch. "
                    "Between them the neutral layer keeps its length. It bends to a radius ",
                    f.R,
                    " through an angle ",
                    f.angle,
                    " in radians, so every fibre began with the length ",
                    before,
                    ".",
                ),
            ],
        ),
        Step(
            "Find the strain in one fibre",
            [
                Words("A fibre ", f.y, " below the neutral layer now has the length ", after, "."),
                "Strain is the change in length over the length at first:",
                Equation(f.strain, over(after - before, before), over(f.y, f.R)),
                "By Hooke's law, the stress too grows in a straight line from the neutral layer:",
                Equation(f.stress, f.E * f.strain, over(f.E * f.y, f.R)),
            ],
        ),
    ]


def _neutral_axis(_: Convention) -> list[Step]:
    f = _Fibre()
    first_moment = Integral(f.y, f.A)
    return [
        Step(
            "Add up the forces on the section",
            [
                Figure(Sketch("strip"), "One thin strip of the section, and the stress on it."),
                Words(
                    "A strip of area ",
                    Var("dA"),
                    " carries the stress ",
                    Equation(f.stress, over(f.E * f.y, f.R)),
                    ". In bending alone there is no axial force, so the pull on the strips below "
                    "the neutral axis balances the push on those above:",
                ),
                Equation(Integral(f.stress, f.A), over(f.E, f.R) * first_moment, 0),
            ],
        ),
        Step(
            "Place the neutral axis",
            [
                Words("The beam is bent, so ", over(f.E, f.R), " is not zero. That leaves"),
                Equation(first_moment, f.A * Var("y", bar=True), 0),
                Words(
                    "where ",
                    Var("y", bar=True),
                    " is the distance from the neutral axis to the centroid. It must be zero: the "
                    "neutral axis passes through the centroid.",
                ),
            ],
        ),
    ]


def _bending_equation(_: Convention) -> list[Step]:
    f = _Fibre()
    second_moment = Integral(f.y**2, f.A)
    return [
        Step(
            "Add up the moments on the section",
            [
                Words(
                    "The force on a strip acts ",
                    f.y,
                    " from the neutral axis, and its stress is ",
                    Equation(f.stress, over(f.E * f.y, f.R)),
                    ". Together the strips resist the bending moment:",
                ),
                Equation(f.M, Integral(f.stress * f.y, f.A), over(f.E, f.R) * second_moment),
                Words(
                    "The integral depends only on the shape. It is the second moment of area, ",
                    Equation(f.I, second_moment),
                    ", so",
                ),
                Equation(f.M, over(f.E * f.I, f.R)),
            ],
        ),
        Step(
            "Put the two results together",
            [
                Equation(over(f.stress, f.y), over(f.M, f.I), over(f.E, f.R)),
                "The stress is greatest in the fibre furthest from the neutral axis:",
                Equation(
                    Var("σ", "max", 20),
                    over(f.M * Var("y", "max", 5), f.I),
                    over(f.M, Var("Z", value=1.4)),
                ),
                Words(
                    "where ",
                    Equation(Var("Z", value=1.4), over(f.I, Var("y", "max", 5))),
                    " is the section modulus.",
                ),
            ],
        ),
    ]


def _signed(convention: Convention, term: Expr) -> Expr:
    return term if convention.shear_sign > 0 else -term


def _shear_stress(convention: Convention) -> list[Step]:
    f = _Fibre()
    step, change, width = Var("δx", value=0.5), Var("δM", value=3), Var("b", value=2)
    moment = Var("A", value=4) * Var("y", value=3.5, bar=True)
    force, stress, shear = Var("δH", value=6), Var("τ", value=6), convention.shear_symbol
    return [
        Step(
            "Cut a block from a thin slice",
            [
                Figure(Sketch("shear-slice"), "The block's two ends are pulled unequally."),
                Words(
                    "Across a slice ",
                    step,
                    " long, the moment grows by ",
                    change,
                    ". Take the block beyond a layer of width ",
                    width,
                    ". Each of its ends has the area ",
                    Var("A"),
                    ", whose centroid is ",
                    Var("y", bar=True),
                    " from the neutral axis. The bending stresses on the two ends differ, which "
                    "leaves a force along the beam:",
                ),
                Equation(force, Integral(over(change * f.y, f.I), f.A), over(change, f.I) * moment),
            ],
        ),
        Step(
            "Balance it with shear on the cut layer",
            [
                "Only the layer can hold the block. Take its shear stress as even across it:",
                Equation(stress * width * step, over(change, f.I) * moment),
                Words(
                    "In a thin slice, ",
                    over(change, step),
                    " is the size of the shear force ",
                    Var(shear),
                    ", so",
                ),
                Equation(stress, over(Var(shear, value=6) * moment, f.I * width)),
                "Shear stresses come in equal pairs at right angles, so the same stress acts on "
                "the cross-section. It is zero at top and bottom, and jumps with the width.",
            ],
        ),
    ]


def _load_shear_moment(convention: Convention) -> list[Step]:
    symbol, way = convention.shear_symbol, convention.shear_sign
    w, step = Var(convention.load_symbol, value=4), Var("δx", value=0.5)
    shear, more_shear = Var(symbol, value=9 * way), Var(f"δ{symbol}", value=-2 * way)
    moment, more_moment = Var("M", value=7), Var("δM", value=4)
    left, right = _signed(convention, shear), _signed(convention, Brackets(shear + more_shear))
    lever = over(w * Brackets(step) ** 2, 2)
    return [
        Step(
            "Cut out a thin slice",
            [
                Figure(Sketch("load-slice", convention), "Every arrow is in its positive sense."),
                Words(
                    "The slice is ",
                    step,
                    " long, so short that the load ",
                    w,
                    " on it is even. From its left face to its right, the shear force changes by ",
                    more_shear,
                    " and the moment by ",
                    more_moment,
                    ".",
                ),
            ],
        ),
        Step(
            "Balance the vertical forces",
            [
                Equation(left - w * step - right, 0),
                Equation(more_shear, -_signed(convention, w * step)),
                "Divide by the length, and let the slice shrink:",
                Equation(over(Var(f"d{symbol}", value=-4 * way), _dx()), -_signed(convention, w)),
                "The load sets the slope of the shear diagram. With no load it is level, and under "
                "an even load it is a straight slope.",
            ],
        ),
        Step(
            "Take moments about the right-hand face",
            [
                Equation(moment + left * step - lever - Brackets(moment + more_moment), 0),
                Equation(over(more_moment, step), left - over(w * step, 2)),
                "As the slice shrinks, the last term vanishes:",
                Equation(over(Var("dM", value=9), _dx()), left),
                "The shear force sets the slope of the moment diagram. So the moment peaks where "
                "the shear changes sign, and the area under the shear diagram between two points "
                f"is how much the moment {'grows' if way > 0 else 'falls'}.",
            ],
        ),
    ]


def _dx() -> Var:
    return Var("dx", value=1)


def _deflection(_: Convention) -> list[Step]:
    f = _Fibre()
    slope, bend = Var("y", value=0, above="′"), Var("y", value=-0.02, above="′′")
    turn = over(Var("dθ", value=-0.02), _dx())
    return [
        Step(
            "Relate the curve to its radius",
            [
                Figure(Sketch("curve"), "Along a sagging beam the clockwise slope falls."),
                Words(
                    "Here ",
                    Var("y"),
                    " is the deflection, downward. Slopes are small, so the clockwise slope is ",
                    Equation(Var("θ", value=0), slope),
                    ", and a length along the curve is as good as ",
                    _dx(),
                    ". In that length a sagging beam turns anticlockwise through ",
                    over(_dx(), f.R),
                    ", so",
                ),
                Equation(bend, turn, -over(1, f.R)),
            ],
        ),
        Step(
            "Bring in the bending equation",
            [
                Words("From ", Equation(f.M, over(f.E * f.I, f.R)), ","),
                Equation(f.E * f.I * bend, -f.M),
                "Integrate once for the slope and again for the deflection. The supports fix the "
                "two constants: no deflection at a pin or roller, and no slope either at a fixed "
                "end. Books that measure deflection upward have no minus sign.",
            ],
        ),
    ]


_Derivation = Callable[[Convention], list[Step]]
_BENDING: list[_Derivation] = [_assumptions, _strain, _neutral_axis, _bending_equation]
_TOPICS: dict[str, tuple[str, list[_Derivation]]] = {
    "bending": ("The theory of simple bending", _BENDING),
    "assumptions": ("The assumptions of simple bending", [_assumptions]),
    "strain": ("Strain in a bent beam", [_strain]),
    "neutral-axis": ("Why the neutral axis passes through the centroid", [_neutral_axis]),
    "bending-equation": ("The bending equation", [_bending_equation]),
    "shear-stress": ("The shear formula", [_shear_stress]),
    "load-shear-moment": ("Load, shear force and bending moment", [_load_shear_moment]),
    "deflection": ("The equation of the bent beam", [_deflection]),
}


@explains_arguments
def theory(topic: str = "bending", *, convention: str | Convention | None = None) -> Working:
    """A derivation, step by step.

    `topic` is "assumptions", "strain", "neutral-axis" or "bending-equation"; "bending" for those
    four in turn; or "shear-stress", "load-shear-moment" or "deflection".
    """
    title, parts = _TOPICS[choose(topic, _TOPICS, "The topic")]
    signs = read_convention(convention)
    return Working([step for part in parts for step in part(signs)], title)
