"""The laws of equilibrium, each stated with its sense."""

from functools import lru_cache

from beamlab.document.blocks import Equation
from beamlab.maths.expression import Var
from beamlab.maths.printers import Printer

_SENSES = {
    "clockwise": "clockwise positive",
    "anticlockwise": "anticlockwise positive",
    "up": "upward positive",
    "down": "downward positive",
    "right": "positive to the right",
    "left": "positive to the left",
}


class _Law(Equation):
    """An equation that never changes, and so is set only once in each notation."""

    def pieces(self, out: Printer) -> list[str]:
        return list(_pieces(self, out))


@lru_cache(maxsize=128)
def _pieces(law: _Law, out: Printer) -> list[str]:
    return Equation.pieces(law, out)


@lru_cache(maxsize=64)
def moment_law(about: str, sense: str = "clockwise") -> Equation:
    """ΣM_A = 0, with moments positive "clockwise" or "anticlockwise"."""
    return _Law(Var("ΣM", about, 0), 0, note=_SENSES[sense])


@lru_cache(maxsize=4)
def force_law(sense: str = "up") -> Equation:
    """ΣF_y = 0 with forces positive "up" or "down", or ΣF_x = 0 with "right" or "left"."""
    axis = "y" if sense in ("up", "down") else "x"
    return _Law(Var("ΣF", axis, 0), 0, note=_SENSES[sense])
