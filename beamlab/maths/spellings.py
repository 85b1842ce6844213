"""Turns the ways in which people write mathematics into the one that the parser reads."""

import re
import unicodedata

from beamlab import limits
from beamlab.errors import BeamError, quoted

_SIGNS = str.maketrans(
    {**dict.fromkeys("−–—‐‑", "-"), **dict.fromkeys("×·⋅∗", "*"), "÷": "/", "⁄": "/"}
    | {"π": "pi", "√": " sqrt ", "\ufeff": "", "\u200b": "", "’": "'", "”": '"'}
)
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_LOWERED = str.maketrans(_RAISED, "0123456789+-")
# A sine or cosine, then its angle: in brackets, or one number or word.
TRIGONOMETRY = r"(?i)(sin|cos)\s*(?:\(([^()]*?){0}\s*\)|([\d.,]+|[^\W\d]\w*){0})"
_IN_DEGREES = re.compile(TRIGONOMETRY.format(r"\s*(?:[°º]|\bdeg(?:rees)?|(?<=\d)deg(?:rees)?)"))


def evened(text: str) -> str:
    """Text with typographic signs (−, ×, ², ½, sin 30°) spelled as on a keyboard."""
    if len(text) > limits.MAX_FORMULA_LENGTH:
        raise BeamError(
            f"{quoted(text)} is longer than {limits.MAX_FORMULA_LENGTH} characters. Shorten it."
        )
    if not text.isascii():
        text = re.sub(f"[{_RAISED}]+", lambda run: "^" + run[0].translate(_LOWERED), text)
        text = re.sub(r"(?<![\w.,])(?<!\d )(?:([0-9]+) ?)?([¼½¾⅐-⅞])", _fraction, text)
        text = text.translate(_SIGNS)
    text = re.sub(r"(?<=[0-9])\s*[xX]\s*(?=10\s*(\^|\*\*))", "*", text)
    return _IN_DEGREES.sub(in_degrees, text).strip()


def in_degrees(match: re.Match[str]) -> str:
    """A match of `TRIGONOMETRY`, with its angle taken as degrees."""
    return f" {match[1]}(({match[2] or match[3]})*pi/180)"


def _fraction(match: re.Match[str]) -> str:
    share = unicodedata.normalize("NFKC", match[2])
    return f"({match[1]}+{share})" if match[1] else f"({share})"
