"""The laws of equilibrium, each stated with its sense."""

from beamlab.document.blocks import Equation
from beamlab.maths.expression import Var

_SENSES = {
    "clockwise": "clockwise positive",
    "anticlockwise": "anticlockwise positive",
    "up": "upward positive",
    "down": "downward positive",
    "right": "positive to the right",
    "left": "positive to the left",
}


def moment_law(about: str, sense: str = "clockwise") -> Equation:
    """ΣM_A = 0, with moments positive "clockwise" or "anticlockwise"."""
    return Equation(Var("ΣM", about, 0), 0, note=_SENSES[sense])


def force_law(sense: str = "up") -> Equation:
    """ΣF_y = 0 with forces positive "up" or "down", or ΣF_x = 0 with "right" or "left"."""
    axis = "y" if sense in ("up", "down") else "x"
    return Equation(Var("ΣF", axis, 0), 0, note=_SENSES[sense])
