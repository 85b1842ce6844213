"""The signs and symbols that differ from one course to another."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields

from beamlab.arguments import explains_arguments
from beamlab.errors import BeamError, choose, quoted
from beamlab.hooks import Shown, notebook

_CHOICES = {
    "shear": ("left-up", "left-down"),
    "moment_side": ("compression", "tension"),
    "lettering": ("supports-first", "left-to-right"),
    "deflection": ("down", "up"),
    "decimal": (".", ","),
}
_OTHER_WORDS = {
    "deflection": {"downward": "down", "upward": "up"},
    "decimal": {"point": ".", "comma": ","},
}
# The usual letters, which may be typed in either case. The first always names its quantity.
_USUAL_SYMBOLS = {
    "shear_symbol": ("V", "F", "Q"),
    "load_symbol": ("w", "q"),
    "axial_symbol": ("N", "P"),
    "moment_symbol": ("M",),
}
_RESERVED_SYMBOLS = ("R", "H", "W", "x", "y", "θ", "E", "I", "EI")
# A file names these only when they are used, so that an earlier release can open the rest.
_SAVED_IF_USED = ("moment_symbol", "lettering", "deflection", "decimal")


@explains_arguments
@dataclass(frozen=True)
class Convention(Shown):
    """A course's signs and symbols. A sagging moment is positive in all of them.

    A symbol is one to three letters, Latin or Greek.

    Args:
        shear: "left-up" (the default) if upward forces left of a section make positive shear,
            or "left-down".
        moment_side: "compression" (the default) draws sagging moments upward, and "tension"
            downward.
        shear_symbol: The symbol of the shear force. Default "V".
        load_symbol: The symbol of a spread load's intensity. Default "w".
        axial_symbol: The symbol of the axial force. Default "N".
        moment_symbol: The symbol of the bending moment. Default "M".
        lettering: "supports-first" (the default) gives the supports the first letters, and
            "left-to-right" letters all the points in order.
        deflection: Which way is positive: "down" (the default), with slopes clockwise, or "up",
            with slopes anticlockwise.
        decimal: The decimal sign in all that is printed: "." (the default) or ",".

    Example:
        >>> french = bl.Convention(shear_symbol="T", moment_symbol="Mf", decimal=",")
        >>> beam = bl.Beam.simply_supported(3, [bl.UDL(1)], convention=french)
        >>> bl.solve(beam).shear
        Shear force: from −1,5 kN at 3 m to 1,5 kN at 0 m
    """

    shear: str = "left-up"
    moment_side: str = "compression"
    shear_symbol: str = "V"
    load_symbol: str = "w"
    axial_symbol: str = "N"
    moment_symbol: str = "M"
    lettering: str = "supports-first"
    deflection: str = "down"
    decimal: str = "."

    def __post_init__(self) -> None:
        for key, choices in _CHOICES.items():
            word = getattr(self, key)
            word = _OTHER_WORDS.get(key, {}).get(str(word).lower(), word)
            object.__setattr__(self, key, choose(word, choices, f"The convention's {key}"))
        taken = {*_RESERVED_SYMBOLS, *(usual[0] for usual in _USUAL_SYMBOLS.values())}
        for key, usual in _USUAL_SYMBOLS.items():
            symbol = _read_symbol(getattr(self, key), key)
            if symbol in taken and symbol != usual[0]:
                raise BeamError(
                    f"The convention's {key} {quoted(symbol)} already stands for something else. "
                    "Choose another symbol."
                )
            taken.add(symbol)
            object.__setattr__(self, key, symbol)

    @property
    def shear_sign(self) -> int:
        """1 if shear is the upward force left of the section, -1 if it is the downward force."""
        return 1 if self.shear == "left-up" else -1

    @property
    def deflection_sign(self) -> int:
        """1 if deflections are positive downward and slopes clockwise, -1 for the other way."""
        return 1 if self.deflection == "down" else -1

    def digits(self, text: str) -> str:
        """Text with this convention's decimal sign in its numbers.

        Args:
            text: Text whose numbers have decimal points.

        Example:
            >>> bl.Convention(decimal=",").digits("It sags 7.5 mm.")
            'It sags 7,5 mm.'
        """
        if self.decimal == ".":
            return text
        return re.sub(r"(?<=\d)\.(?=\d)", self.decimal, text)

    def as_value(self) -> str | dict[str, str]:
        """The name of its preset if it has one, else its keys: what a beam file holds.

        Example:
            >>> bl.Convention(moment_side="tension").as_value()
            'tension-side'
        """
        for name, preset in PRESETS.items():
            if preset == self:
                return name
        return {
            entry.name: getattr(self, entry.name)
            for entry in fields(self)
            if entry.name not in _SAVED_IF_USED or getattr(self, entry.name) != entry.default
        }

    def _repr_svg_(self) -> str:
        return notebook().picture(self)


def _read_symbol(given: object, key: str) -> str:
    symbol = str(given).strip()
    for usual in _USUAL_SYMBOLS[key]:
        if symbol.lower() == usual.lower():
            return usual
    if not isinstance(given, str) or not re.fullmatch("[A-Za-zα-ωΑ-Ω]{1,3}", symbol):
        raise BeamError(
            f"The convention's {key} {quoted(given)} cannot be a symbol. Use one to three "
            'letters, such as "T" or "Mf".'
        )
    return symbol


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
        keys = (*_CHOICES, *_USUAL_SYMBOLS)
        return Convention(
            **{choose(key, keys, "The convention's key"): item for key, item in value.items()}
        )
    if isinstance(value, str):
        return PRESETS[choose(value, PRESETS, "The convention")]
    raise BeamError(f'The convention {quoted(value)} is not known. Give a name such as "british".')
