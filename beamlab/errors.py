"""The errors that users see, and helpers that word them."""

import re
import sys
import warnings
from collections.abc import Collection, Iterable

# Ends each complaint about an unknown word, so that a box with no symbols can reword it.
OR_A_SYMBOL = "or a declared symbol"


class BeamError(ValueError):
    """Something cannot be done. The message names the item, the cause and the mend.

    Example:
        >>> try:
        ...     bl.Beam.simply_supported(6, [bl.PointLoad(10, at=7)])
        ... except bl.BeamError:
        ...     print("The load is not on the beam.")
        The load is not on the beam.
    """

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback, which would bury the message.
        return [f"{type(self).__name__}: {self}"]


class UnstableBeamError(BeamError):
    """The supports do not hold the beam or frame: it is a mechanism.

    Example:
        >>> try:
        ...     bl.solve(bl.Beam(6, [bl.Pin(0)], [bl.UDL(2)]))
        ... except bl.UnstableBeamError:
        ...     print("One pin is not enough.")
        One pin is not enough.
    """


class UnknownNameError(BeamError, KeyError):
    """A name that a mapping lacks. As a `KeyError`, it lets `in` and `get` work as usual."""

    __str__ = BeamError.__str__


class BeamWarning(UserWarning):
    """Something was done as asked, but it looks like a slip, such as a value in the wrong unit.

    Example:
        >>> import warnings
        >>> beam = bl.Beam(6, [bl.Pin(0), bl.Roller(6, settlement=16)], [bl.UDL(4)])
        >>> with warnings.catch_warnings(action="ignore", category=bl.BeamWarning):
        ...     print(bl.solve(beam).warnings[0][:22])
        Support 2 settles 16 m
    """


def warn(text: str) -> None:
    """Raise a `BeamWarning` that points at the user's own line."""
    frame, level = sys._getframe(), 1
    inside = ("beamlab", "functools")
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in inside:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, BeamWarning, stacklevel=level)


def quoted(value: object) -> str:
    """A user's value in quotes, cut short if it would swamp the message."""
    try:
        text = str(value)
    except (ValueError, RecursionError):
        text = "..."
    return f'"{text if len(text) <= 60 else text[:57] + "..."}"'


def as_text(value: object) -> str:
    """A user's value as text. Python refuses to write out a number with thousands of digits."""
    try:
        return str(value)
    except ValueError:
        raise BeamError("a number has thousands of digits. Check the sum that made it.") from None


def listed(words: Iterable[str], joiner: str = "and") -> str:
    """Words joined as in a sentence: "A, B and C"."""
    *first, last = list(words) or [""]
    return f"{', '.join(first)} {joiner} {last}" if first else last


def nearest(word: object, choices: Iterable[str]) -> str:
    """The choice that a word may be a misspelling of; empty if none is near."""
    from difflib import get_close_matches

    by_lower = {choice.lower(): choice for choice in choices}
    near = get_close_matches(quoted(word)[1:-1].lower(), by_lower, n=1)
    return by_lower[near[0]] if near else ""


def suggestion(word: object, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or lists them all."""
    choices = list({choice.lower(): choice for choice in choices}.values())
    if near := nearest(word, choices):
        return f'Did you mean "{near}"?'
    return f"Use {listed(choices, 'or')}."


def plain_key(text: object) -> str:
    """A key or type with case, stray spaces and hyphens evened out."""
    return "_".join(str(text).lower().replace("-", " ").replace("_", " ").split())


def choose(word: object, choices: Iterable[str], what: str) -> str:
    """The choice that a user's word spells, in any case, or an error that suggests one."""
    choices = tuple(choices)
    if type(word) is str and word in choices:
        return word
    by_key = {plain_key(choice): choice for choice in choices}
    if isinstance(word, str) and plain_key(word) in by_key:
        return by_key[plain_key(word)]
    raise BeamError(f"{what} {quoted(word)} is not known. {suggestion(word, by_key.values())}")


def for_a_box(complaint: str, typed: object, symbols: Collection[str] = ()) -> str:
    """A complaint, less any advice to declare a symbol, which cannot be done from a box."""
    if OR_A_SYMBOL not in complaint:
        return complaint
    hint = re.search(r'Did you mean ".*"\?', complaint)
    advice = hint[0] if hint else "Type a number, with or without its unit."
    advice = f"Use numbers and {listed(symbols)} only." if symbols else advice
    return f"{quoted(typed)} cannot be read. {advice}"
