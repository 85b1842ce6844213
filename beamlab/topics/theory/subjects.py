"""The pictures that the theory can ask to have drawn."""

from dataclasses import dataclass, field

from beamlab.model.conventions import Convention


@dataclass(frozen=True)
class Sketch:
    """One of "strip", "shear-slice", "load-slice" and "curve", in a convention's symbols."""

    name: str
    convention: Convention = field(default_factory=Convention)


@dataclass(frozen=True)
class BentLength:
    """A length of beam, twice as long as it is deep, bent so that it sags through `degrees`.

    `neutral` and `fibre` are shares of the depth, measured down from the top.
    """

    degrees: float = 40
    neutral: float = 0.5
    fibre: float = 0.82
    moment_symbol: str = "M"
