"""The words for a frame's results, such as R_A, M_BC, N_BC, M_BC(2) and sway_C.

Here a word is only read. `quantities.py` finds its value on a solved frame.
"""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from typing import NamedTuple

from beamlab.errors import BeamError, listed, quoted
from beamlab.limits import MAX_FORMULA_LENGTH
from beamlab.maths.numbers import Num
from beamlab.model.values import blamed
from beamlab.solver.diagram import position
from beamlab.solver.vocabulary import DIAGRAMS, EXTREMES, REACTIONS
from beamlab.topics.frames.model.naming import joined, some_of
from beamlab.topics.frames.model.resolved import ResolvedFrame

# Each kind of result, by how its canonical word starts. A sway is a movement to the right.
HEADS = {**DIAGRAMS, "sway": "sway"}
_OTHER_HEADS = {
    **dict.fromkeys(("y", "δ", "delta"), "deflection"),
    **dict.fromkeys(("θ", "theta", "rotation"), "slope"),
    **dict.fromkeys(("u", "dx"), "sway"),
    **dict.fromkeys(("force", "f"), "axial"),
}
_SIDES = {"before": "before", "left": "before", "after": "after", "right": "after"}
_BRACKET = re.compile(r"([^(]*)\((.*)\)(.*)")
_MOST_OFFERED = 30


class Word(NamedTuple):
    """A result that has been named, but not yet found.

    It is at a point's `letter`; or on a `member`, at its `extreme` or `x` from the end named
    first; or the `extreme` of the whole frame. With no `x`, a member's word is for that end.
    """

    text: str
    kind: str
    letter: str = ""
    member: int | None = None
    is_backward: bool = False  # whether the member's end was named first
    x: Num | None = None
    side: str = ""  # "before" or "after" x, going from the end named first
    extreme: str = ""


class Vocabulary:
    """The words of one frame."""

    def __init__(self, frame: ResolvedFrame) -> None:
        self.frame, self.names, convention = frame, frame.names, frame.convention
        self.symbols = {
            convention.shear_symbol: "shear",
            convention.moment_symbol: "moment",
            convention.axial_symbol: "axial",
        }
        self.heads = dict(_OTHER_HEADS)
        if not frame.is_truss:
            self.heads |= {symbol.lower(): kind for symbol, kind in self.symbols.items()}
        else:
            # The force in a bar is often F, which some courses use for shear.
            self.symbols.pop("F", None)
        self.heads |= {head.lower(): kind for kind, head in HEADS.items()}
        self.heads |= {kind: kind for kind in HEADS}

    def read(self, text: object) -> Word:
        """The result that a word names, or an error that lists the near ones."""
        if not isinstance(text, str) or len(text) > MAX_FORMULA_LENGTH:
            raise BeamError(f'{quoted(text)} is not the name of a result. Give one such as "R_A".')
        word = self._find(text.strip())
        if word is None:
            raise BeamError(f"{quoted(text)} is not a result of this frame. {self._offer(text)}")
        return word

    def _find(self, text: str) -> Word | None:
        name, place = text, ""
        if call := _BRACKET.fullmatch(text):
            name, place = self._without_bracket(*call.groups())
        head, *tails = re.split(r"[\s_]+", re.sub(r"(?i)[\s_](at|in)[\s_]", "_", name).strip("_ "))
        if head.lower() in ("peak", "max", "maximum", "largest", "greatest") and tails:
            kinds = [self._kind(tail) for tail in tails if self._kind(tail)]
            return Word(text, kinds[0], extreme="peak") if kinds else None
        if tails:
            return self._named(text, head, tails, place)
        # Without its underscore, as in RA, MBC or Mmax.
        for cut in range(1, min(len(head), 4)):
            tail = head[cut:]
            is_known = (
                tail.lower() in EXTREMES or self.names.find(tail) or self.names.find_member(tail)
            )
            if is_known and (word := self._named(text, head[:cut], [tail], place)):
                return word
        return None

    def _without_bracket(self, before: str, inside: str, after: str) -> tuple[str, str]:
        """The name and the distance in "M_BC(2)", "M(B-C, 2)" or "M(B)"."""
        first, _, rest = inside.partition(",")
        is_name = self.names.find_member(first) or (self.names.find(first) and not rest)
        if is_name and self._kind(before.strip()):
            return f"{before}_{first.strip()}_{after}", rest.strip()
        return f"{before}_{after}", inside.strip()

    def _kind(self, head: str) -> str:
        return self.symbols.get(head) or self.heads.get(head.lower(), "")

    def _named(self, text: str, head: str, tails: list[str], place: str) -> Word | None:
        reactions = {"R": "reaction", "H": "horizontal", "MR": "fixing"}
        if head.upper() in reactions and len(tails) == 1 and not place:
            return self._reaction(text, reactions[head.upper()], tails[0])
        kind, (subject, *rest) = self._kind(head), tails
        ending = "_".join(rest).lower()
        if not kind:
            return None
        if not place and not rest:
            if subject.lower() in EXTREMES:
                return Word(text, kind, extreme=subject.lower())
            if letter := self.names.find(subject):
                return Word(text, kind, letter)
        if ends := self.names.find_member(subject):
            member, is_backward = self.names.index(ends)
            return self._on_member(Word(text, kind, ends[0], member, is_backward), ending, place)
        if kind == "moment" and subject[:1] in "Rr" and not place:
            return self._reaction(text, "fixing", "".join([subject[1:], *rest]))
        return None

    def _on_member(self, word: Word, ending: str, place: str) -> Word | None:
        assert word.member is not None
        if word.kind == "sway":
            return None
        if not place:
            return word._replace(extreme=ending) if ending in ("", *EXTREMES) else None
        if ending and ending not in _SIDES:
            return None
        beam = self.frame.beams[word.member]
        try:
            x = position(beam, re.sub(r"^x\s*=", "", place))
        except BeamError as error:
            raise blamed(error, quoted(word.text)) from None
        return word._replace(x=x, side=_SIDES.get(ending, ""))

    def _reaction(self, text: str, kind: str, tail: str) -> Word:
        letter, held = self.names.find(tail), [support.at for support in self.frame.supports]
        if letter is None or letter not in held:
            words = some_of((REACTIONS[kind] + each for each in held), "or")
            raise BeamError(f"{quoted(text)} names no support. Use {words}.")
        return Word(text, kind, letter)

    def _words(self) -> Iterator[str]:
        """The usual words, for suggestions."""
        frame = self.frame
        for support in frame.supports[:_MOST_OFFERED]:
            yield from (head + support.at for head in REACTIONS.values())
        for head in ("N", "V", "M"):
            yield from (f"{head}_{extreme}" for extreme in EXTREMES)
            for bar in frame.bars[:_MOST_OFFERED]:
                yield f"{head}_{bar.label}"
                yield f"{head}_{joined(bar.end.letter, bar.start.letter)}"
                yield f"{head}_{bar.label}_max"
        for letter in list(frame.points)[:_MOST_OFFERED]:
            yield from (f"{head}_{letter}" for head in ("deflection", "sway", "slope"))

    def _offer(self, text: str) -> str:
        bar = self.frame.bars[-1]
        if "(" in text:
            return (
                f"Name the member, and give the distance from its first letter: M_{bar.label}(2)."
            )
        by_lower = {word.lower(): word for word in self._words()}
        if near := get_close_matches(text.lower(), by_lower, n=3):
            return f"Did you mean {listed((quoted(by_lower[word]) for word in near), 'or')}?"
        return (
            f"Use words such as R_{self.frame.supports[0].at}, N_{bar.label}, M_{bar.label}, "
            f"M_{bar.label}(2), M_max, deflection_{bar.start.letter} or sway_{bar.start.letter}."
        )
