"""The words for a beam's results, such as R_A, V_C_left, M_max and deflection(L/2).

Here a word is only read. `quantities.py` finds its value on a solved beam.
"""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import NamedTuple

from beamlab.errors import BeamError, listed, quoted
from beamlab.limits import MAX_FORMULA_LENGTH
from beamlab.maths.parser import Formula
from beamlab.model.resolved import Resolved
from beamlab.model.units import LENGTH
from beamlab.model.values import as_typed, blamed
from beamlab.solver.keypoints import KeyPoint, point_named

# Each kind of result, by how its canonical word starts.
DIAGRAMS = {"shear": "V", "moment": "M", "axial": "N", "slope": "slope", "deflection": "deflection"}
REACTIONS = {"horizontal": "H_", "reaction": "R_", "fixing": "M_R"}  # as in `Analysis.reactions`
STRESSES = ("stress_tension", "stress_compression", "stress_shear", "stress_max")
CROSSINGS = {"zero_shear": "shear", "contraflexure": "moment"}
EXTREMES = ("max", "min", "peak")
_OTHER_HEADS = {
    **dict.fromkeys(("y", "δ", "delta"), "deflection"),
    **dict.fromkeys(("θ", "theta"), "slope"),
}
_PEAK = re.compile(
    r"(?i)(?:the_)?(?:peak|maximum|max|largest|greatest)_(?:bending_)?"
    rf"({'|'.join(DIAGRAMS)})(?:_force)?"
)
_AT_A_PLACE = re.compile(r"(?i)([^\W\d_]+)(?:_(left|right))?\s*\((.*)\)(?:[\s_]*(left|right))?")
_CROSSING = re.compile(rf"(?i)(?:x_)?({'|'.join(CROSSINGS)})(?:_?([1-9][0-9]{{0,3}}))?")
_SPAN = re.compile(r"(?<![^\W\d])L(?!\w)")
_MOST_LISTED = 8


class Word(NamedTuple):
    """A result that has been named, but not yet found.

    A diagram's word has one of an `extreme`, a `point` and a `place`. A reaction or a point load
    has a `point`, and a uniform load has `to` as well. `number` counts crossings from the left.
    """

    text: str
    kind: str
    extreme: str = ""
    point: KeyPoint | None = None
    to: KeyPoint | None = None
    place: Formula | None = None
    side: str = ""
    number: int = 0


class Vocabulary:
    """The words of one beam, whose key points are `points`."""

    def __init__(self, beam: Resolved, points: Sequence[KeyPoint]) -> None:
        self.beam, self.points, convention = beam, points, beam.convention
        self.symbols = {
            convention.shear_symbol: "shear",
            convention.moment_symbol: "moment",
            convention.axial_symbol: "axial",
        }
        self.heads = {symbol.lower(): kind for symbol, kind in self.symbols.items()}
        self.heads |= {head.lower(): kind for kind, head in DIAGRAMS.items()}
        self.heads |= {kind: kind for kind in DIAGRAMS} | _OTHER_HEADS

    def read(self, text: object) -> Word:
        """The result that a word names, or an error that lists the near ones."""
        if not isinstance(text, str) or len(text) > MAX_FORMULA_LENGTH:
            raise BeamError(f'{quoted(text)} is not the name of a result. Give one such as "R_A".')
        word = self.find(text)
        if word is None:
            raise BeamError(f"{quoted(text)} is not a result of this beam. {self._offer(text)}")
        return word

    def find(self, text: str) -> Word | None:
        """The same, but None for text that does not even start as a result's name does."""
        text = text.strip()
        if call := _AT_A_PLACE.fullmatch(text):
            return self._at_a_place(text, call)
        plain = "_".join(re.split(r"[\s_-]+", re.sub(r"(?i)[\s_]at[\s_]", "_", text)))
        if peak := _PEAK.fullmatch(plain):
            return Word(text, peak[1].lower(), "peak")
        if crossing := _CROSSING.fullmatch(plain):
            return Word(text, crossing[1].lower(), number=int(crossing[2] or 0))
        if plain.lower() in STRESSES:
            return Word(text, plain.lower())
        head, underscore, tail = plain.partition("_")
        if underscore:
            return self._named(text, head, tail)
        # Without its underscore, as in RA, Mmax or MRA.
        for cut in range(1, min(len(plain), 4)):
            head, tail = plain[:cut], plain[cut:]
            is_known = tail.lower() in EXTREMES or point_named(self.points, tail)
            if head.upper() == "MR" and is_known:
                return self._reaction(text, "fixing", tail)
            if is_known and (word := self._named(text, head, tail)):
                return word
        return None

    def with_span(self, text: str) -> str:
        """Text with the beam's length in place of L, unless L is one of its own symbols."""
        beam = self.beam
        if "L" in beam.reader.symbols or not _SPAN.search(text):
            return text
        if any(support.at not in (0, beam.length) for support in beam.supports):
            raise BeamError(
                "L could be a span or the whole length, since a support stands between the ends. "
                "Put the number in its place."
            )
        return _SPAN.sub(f"({as_typed(beam.length)})", text)

    def _kind(self, head: str) -> str:
        return self.symbols.get(head) or self.heads.get(head.lower(), "")

    def _at_a_place(self, text: str, call: re.Match[str]) -> Word | None:
        kind, side = self._kind(call[1]), (call[2] or call[4] or "").lower()
        if not kind:
            return None
        inside = call[3].strip()
        is_letter = inside[:1].isalpha() and inside not in self.beam.reader.symbols
        if is_letter and (point := point_named(self.points, inside)):
            return Word(text, kind, point=point, side=side)
        try:
            position = self.with_span(re.sub(r"^x\s*=", "", inside))
            place = self.beam.reader.formula(position, LENGTH)
        except BeamError as error:
            raise blamed(error, f"The position in {quoted(text)}") from None
        return Word(text, kind, place=place, side=side)

    def _named(self, text: str, head: str, tail: str) -> Word | None:
        if head.upper() in ("R", "H"):
            return self._reaction(text, "reaction" if head.upper() == "R" else "horizontal", tail)
        if head in ("w", self.beam.convention.load_symbol):
            for first, second in pairwise(self.points):
                if tail.upper() == (first.letter + second.letter).upper():
                    return Word(text, "intensity", point=first, to=second)
        if head.upper() == "W":
            return Word(text, "load", point=self._point(text, tail))
        kind = self._kind(head)
        if not kind:
            return None
        if tail.lower() in EXTREMES:
            return Word(text, kind, tail.lower())
        letter, _, side = tail.partition("_")
        if kind == "moment" and tail[:1] in "Rr" and not point_named(self.points, letter):
            return self._reaction(text, "fixing", tail[1:].lstrip("_"))
        if side.lower() not in ("", "left", "right"):
            raise BeamError(f"{quoted(text)} is not a result of this beam. {self._offer(text)}")
        return Word(text, kind, point=self._point(text, letter), side=side.lower())

    def _point(self, text: str, letter: str) -> KeyPoint:
        point = point_named(self.points, letter)
        if point is None:
            letters = listed((point.letter for point in self.points[:_MOST_LISTED]), "or")
            raise BeamError(
                f"{quoted(text)} names no point of the beam, such as {letters}. {self._offer(text)}"
            )
        return point

    def _reaction(self, text: str, kind: str, letter: str) -> Word:
        supports = [point for point in self.points if point.has("supports")]
        if not supports:
            raise BeamError(f"{quoted(text)} names a reaction, but the beam has no supports.")
        point = point_named(supports, letter)
        if point is None:
            words = (REACTIONS[kind] + point.letter for point in supports[:_MOST_LISTED])
            raise BeamError(f"{quoted(text)} names no support. Use {listed(words, 'or')}.")
        return Word(text, kind, point=point)

    def _words(self) -> Iterator[str]:
        """The usual words, for suggestions."""
        points = self.points[: _MOST_LISTED**2]
        for point in points:
            if point.has("supports"):
                yield from (head + point.letter for head in REACTIONS.values())
        for head in DIAGRAMS.values():
            yield from (f"{head}_{tail}" for tail in ("max", "min", *(p.letter for p in points)))
        yield from (f"V_{point.letter}_{side}" for point in points for side in ("left", "right"))
        yield from (f"x_{kind}" for kind in CROSSINGS)
        yield from STRESSES

    def _offer(self, text: str) -> str:
        head, bracket, rest = text.strip().partition("(")
        words = [f"{name}({rest}" for name in DIAGRAMS.values()] if bracket else self._words()
        by_lower = {word.lower(): word for word in words}
        spelled = {kind: DIAGRAMS[kind] for kind in ("shear", "moment", "axial")}
        first, underscore, tail = head.lower().partition("_")
        for name in get_close_matches(first, spelled, n=1):
            head = spelled[name] + underscore + tail
        near = get_close_matches((head + bracket + rest).lower(), by_lower, n=3)
        if near:
            return f"Did you mean {listed((quoted(by_lower[word]) for word in near), 'or')}?"
        letter = self.points[-1].letter
        return f"Use words such as R_A, V_{letter}, M_max, M(2), deflection_max or stress_tension."
