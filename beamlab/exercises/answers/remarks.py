"""Parts an answer from what is written round it: its name, its working, its direction, a place."""

import re
from collections.abc import Collection
from typing import NamedTuple

from beamlab.exercises.questions import Target
from beamlab.exercises.senses import Sense

_LETTER = r"(?i:(?:point|support|section)\s+)?[A-Za-z]{1,2}\d?'?"
_DISTANCE = r"[\d.,/]+\s*(?i:m|mm|cm|ft|in)"
_SHARE_OF_SPAN = r"[\d.]*[Ll](?:/\d+)?"
_LANDMARK = (
    r"(?i:(?:the\s+)?(?:mid[- ]?(?:span|point)|middle|cent(?:re|er)|wall|tip|supports?"
    r"|(?:free|fixed)\s+end|(?:top|bottom)(?:\s+(?:fibre|fiber|face))?|neutral\s+axis))"
)
_PLACE = (
    rf"[\s,;(]+(?:(?i:(?:(?:at|when|where)\s+|@\s*)?x\s*=\s*)(?:{_DISTANCE}|{_SHARE_OF_SPAN}"
    rf"|[\d.,/]+)|(?i:at\s|@)\s*(?:{_LANDMARK}|{_LETTER}|{_DISTANCE}|{_SHARE_OF_SPAN}))"
    rf"(?i: from (?:{_LETTER}|(?:the )?left(?: end)?))?\)?$"
)
_ROUNDING = (
    r"(?i)[\s,]*[\s(\[](?:to\s+)?(?:\d\s*(?:s\.?\s?f|d\.?\s?p|sig\.? fig(?:ure)?s?"
    r"|significant figures|decimal places?)|approx(?:imately)?|rounded|ans(?:wer)?)\.?[)\]]?$"
)
_STOPS = r"[\s.,;!✓✔]+$"
_LEAD_IN = re.compile(
    r"(?i)^(?:[\s~∼∴⇒>:]|(?:the|ans(?:wer)?|it|is|of|so|about|around|approx(?:imately)?|roughly"
    r"|ca|force|moment|stress)\b\.?)+"
)
_ORIGIN = re.compile(
    r"[\s,(]+(?i:(?:measured\s+)?(?:to\s+the\s+)?(from|left\s+of|right\s+of)\s+(?:the\s+)?)"
    r"(?:(?i:(left|right)(?:[- ]hand)?(?:\s+(?:end|side))?)|(?i:point\s+|support\s+|end\s+)?"
    r"([A-Za-z]{1,2}\d?'?))\)?$"
)
_SIGN_WORDS = Sense("", r"\+ve|positive", r"-ve|negative|minus")


class Origin(NamedTuple):
    """Where a distance is measured from: a letter, "left" or "right", and the `ways` it may run."""

    landmark: str
    ways: tuple[int, ...]


class Said(NamedTuple):
    """The answer itself. `way` is 1 or -1 if a word names the positive or negative sense."""

    text: str
    way: int = 0
    origin: Origin | None = None


def bare_answer(text: str, target: Target, symbols: Collection[str]) -> Said:
    """What is left of "so M = 46/4 = 11.5 kNm at x = 4 (sagging)" to be worked out."""
    sense = _SIGN_WORDS
    if target.sense:
        sense = target.sense.along_with(_SIGN_WORDS)
    said, before = Said(_own_part(text, target)), None
    while said != before:
        before, said = said, _less_one_remark(said, target, sense, symbols)
    label, answer = _last_side(said.text, target)
    answer, leading = _less_leading_word(_LEAD_IN.sub("", answer), sense)
    way = said.way or leading
    if not way and re.search(rf"(?i)\b(?=\w{{3}})(?:{sense.against})\b", label):
        way = -1
    return Said(_LEAD_IN.sub("", answer).strip(), way, said.origin)


def _squeezed(name: str) -> str:
    return re.sub(r"[\s_{}()]", "", name).lower()


def _own_part(text: str, target: Target) -> str:
    """Of several answers in one box, as in "R_A = 8, R_B = 9", the one that this box is for."""
    parts = re.split(r"(?:[,;]|\band\b)\s*(?=[^\W\dxX]\w*\s*=)", text)
    name = _squeezed(f"{target.name}=")
    own = [part for part in parts if _squeezed(part).startswith(name)]
    if own and name not in _squeezed(parts[-1]):
        return own[-1]
    return text


def _less_one_remark(said: Said, target: Target, sense: Sense, symbols: Collection[str]) -> Said:
    text = re.sub(_ROUNDING, "", re.sub(_STOPS, "", said.text))
    if not target.is_position:
        text = re.sub(_PLACE, "", text)
    elif found := _ORIGIN.search(text):
        ways = {"f": (1, -1), "l": (-1,), "r": (1,)}[found[1][0].lower()]
        origin = Origin(found[3] or found[2].lower(), ways)
        return Said(text[: found.start()], said.way, origin)
    # The words against go first, since "anti-clockwise" ends in "clockwise".
    for words, way in ((sense.against, -1), (sense.with_it, 1)):
        fillers = r"(?:\b(?:acting|vertically|horizontally|in|to|towards?|the)\s+)*"
        pattern = rf"(?i)[\s,(\[]*{fillers}(?:(?<![a-z_])|(?=\W))({words})\.?[)\]]?$"
        found = re.search(pattern, text)
        if found and found.start() and found[1] not in symbols:
            return Said(text[: found.start()], min(way, said.way or way), said.origin)
    return said._replace(text=text)


def _last_side(text: str, target: Target) -> tuple[str, str]:
    """Any name that an answer starts with, and the last side of its working."""
    sides = re.split(r"[=≈≃≅]|^[^\d/(]*\d?\s*:|\bis\b", text)
    if len(sides) == 1:
        return "", text
    if _squeezed(sides[-1]) == _squeezed(str(target.name)):
        return "", sides[-2]
    return sides[0], sides[-1]


def _less_leading_word(text: str, sense: Sense) -> tuple[str, int]:
    for words, way in ((sense.against, -1), (sense.with_it, 1)):
        # One letter in front is a symbol, and never short for tension or compression.
        pattern = rf"(?i)\(?(?![a-z]\b)(?:{words})(?:(?<![a-z])|(?![a-z]))[)\s,]*(?=\S)"
        if found := re.match(pattern, text):
            return text[found.end() :], way
    return text, 0
