"""What a working is asked for: its methods, and the quantities that it must reach."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from beamlab.solver.quantities import Quantity

# None asks a part of the working for all that it usually finds.
Wanted: TypeAlias = Sequence[Quantity] | None

REACTIONS = ("reaction", "horizontal", "fixing")
DIAGRAMS = ("shear", "moment", "axial", "zero_shear", "contraflexure")
STRESSES = ("stress_tension", "stress_compression", "stress_shear", "stress_max")
MOVEMENTS = ("slope", "deflection")


@dataclass(frozen=True)
class Request:
    """The method for each part. `reactions` is None, or `deflection` True, to let the beam say."""

    method: str = "points"
    reactions: str | None = None
    deflection: str | bool = False
    find: Wanted = None

    def wanted(self, kinds: Sequence[str]) -> Wanted:
        """The quantities of some kinds that were asked for."""
        if self.find is None:
            return None
        return [quantity for quantity in self.find if quantity.kind in kinds]

    @property
    def bends(self) -> bool:
        """Whether a slope or a deflection is worked out."""
        if self.find is None:
            return bool(self.deflection)
        return bool(self.wanted(MOVEMENTS))
