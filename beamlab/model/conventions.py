"""The signs and symbols that differ from one course to another."""

from collections.abc import Mapping
from dataclasses import dataclass, fields

from beamlab.arguments import explains_arguments
from beamlab.errors import BeamError, choose, quoted
from beamlab.hooks import notebook

_CHOICES = {
    "shear": ("left-up", "left-down"),
    "moment_side": ("compression", "tension"),
    "shear_symbol": ("V", "F", "Q"),
    "load_symbol": ("w", "q"),
    "axial_symbol": ("N", "P"),
}


@explains_arguments
@dataclass(frozen=True)
class Convention:
    """A course's signs and symbols. A sagging moment is positive in all of them.

    `shear` is "left-up" if upward forces left of a section make positive shear, or "left-down".
    `moment_side` is "compression" to draw sagging moments upward, or "tension" for downward.
    """

    shear: str = "left-up"
    moment_side: str = "compression"
    shear_symbol: str = "V"
    load_symbol: str = "w"
    axial_symbol: str = "N"

    def __post_init__(self) -> None:
        for key, choices in _CHOICES.items():
            chosen = choose(getattr(self, key), choices, f"The convention's {key}")
            object.__setattr__(self, key, chosen)

    @property
    def shear_sign(self) -> int:
        """1 if shear is the upward force left of the section, -1 if it is the downward force."""
        return 1 if self.shear == "left-up" else -1

    def as_value(self) -> str | dict[str, str]:
        """The name of its preset if it has one, else its keys: what a beam file holds."""
        for name, preset in PRESETS.items():
            if preset == self:
                return name
        return {entry.name: getattr(self, entry.name) for entry in fields(self)}

    def _repr_svg_(self) -> str:
        return notebook().picture(self)


PRESETS: Mapping[str, Convention] = {
    "default": Convention(),
    "tension-side": Convention(moment_side="tension"),
    "left-down": Convention(shear="left-down"),
    "american": Convention(),
    "british": Convention(moment_side="tension", shear_symbol="F"),
    "continental": Convention(moment_side="tension", shear_symbol="Q", load_symbol="q"),
    "indian": Convention(shear_symbol="F", axial_symbol="P"),
}


def read_convention(value: object) -> Convention:
    """A convention from a preset's name, a dictionary of its keys, or itself."""
    if value is None:
        return PRESETS["default"]
    if isinstance(value, Convention):
        return value
    if isinstance(value, Mapping):
        return Convention(
            **{choose(key, _CHOICES, "The convention's key"): item for key, item in value.items()}
        )
    if isinstance(value, str):
        return PRESETS[choose(value, PRESETS, "The convention")]
    raise BeamError(f'The convention {quoted(value)} is not known. Give a name such as "british".')
