"""The goal of a design question: read from text against an allow-list, and measured on a beam."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from beamlab.errors import BeamError, choose, listed, quoted
from beamlab.maths import parser as formula
from beamlab.maths.numbers import PI, Num
from beamlab.maths.parser import Formula
from beamlab.maths.spellings import evened
from beamlab.model.resolved import Resolved
from beamlab.model.sections.material import section_reader
from beamlab.model.units import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT, STRESS, Dimension
from beamlab.model.values import blamed, is_bare
from beamlab.solver.analysis import Analysis
from beamlab.solver.keypoints import key_points
from beamlab.solver.quantities import Quantity, measure
from beamlab.solver.vocabulary import CROSSINGS, DIAGRAMS, STRESSES, Vocabulary, Word

_HELP = 'Write an equation such as "R_A = R_B" or "M(5) = 0", or "least peak moment".'
_MOVEMENTS = ("slope", "deflection")
_DIMENSIONS = {
    **dict.fromkeys(("moment", "fixing"), MOMENT),
    **dict.fromkeys(("deflection", *CROSSINGS), LENGTH),
    **dict.fromkeys(STRESSES, STRESS),
    **{"slope": ANGLE, "intensity": INTENSITY},
}
_SEEKING = re.compile(
    r"(?i)(?:the\s+)?(?:(least|smallest|minimum|minimi[sz]e)|greatest|largest|maximi[sz]e)[\s_]+"
)
_GREATEST = r"(?:peak|maximum|max|largest|greatest)[\s_]+"
_PEAK = re.compile(rf"(?i)\b{_GREATEST}(?:bending\s+)?({'|'.join(DIAGRAMS)})(?:\s+force)?\b")
_STRESS = re.compile(
    rf"(?i)\b(?:{_GREATEST})?(?:(bending|tensile|compressive|shear)\s+)?stress\b(?![_(])"
)
_STRESS_WORDS = {"tensile": "tension", "compressive": "compression", "shear": "shear"}
_MISTYPED = re.compile(r"(?i)\b(?:peak|maximum|max)\s+(?:bending\s+)?([a-z]{4,})")
_WORD = re.compile(r"([^\W\d]\w*′*)(\s*\()?")
_BETWEEN_TERMS = re.compile(r"(\s[-+]\s)")
_AMOUNT = re.compile(r"[-+ ]*[\d.][^_]*")


@dataclass(frozen=True)
class Goal:
    """Two `sides` to make equal, or one to make least (`sense` 1) or greatest (-1).

    A stress is in MPa or ksi, and all else is in the beam's units.
    """

    text: str
    sides: tuple[Formula, ...]
    texts: tuple[str, ...]
    words: Mapping[str, Word]  # by the names that stand for them in `sides`
    amounts: Mapping[str, Fraction]  # each that was typed with a unit
    sense: int = 0

    def has(self, *kinds: str) -> bool:
        """Whether it names a quantity of any of these kinds."""
        return any(word.kind in kinds for word in self.words.values())

    @property
    def moves_along(self) -> bool:
        """Whether it names a greatest value or a crossing, whose place is not fixed."""
        return self.has(*STRESSES, *CROSSINGS) or any(w.extreme for w in self.words.values())

    def measures(self, analysis: Analysis, values: Mapping[str, Num]) -> dict[str, Quantity]:
        """Each quantity on a solved beam, whose symbols have these values."""
        return {key: measure(word, analysis, values) for key, word in self.words.items()}

    def values(
        self,
        measures: Mapping[str, Quantity],
        values: Mapping[str, Num],
        lift: Callable[[Fraction], Num],
    ) -> list[Num]:
        """The value of each side."""
        known = {**values, **{key: found.value for key, found in measures.items()}}
        return [formula.value_of(side.root, known, lift) for side in self.sides]


def read_goal(text: object, beam: Resolved) -> Goal:
    """The goal that some text states for a beam in letters."""
    if not isinstance(text, str):
        raise BeamError(f"The goal {quoted(text)} is not text. {_HELP}")
    try:
        goal = _GoalReader(beam).goal(" ".join(evened(text).split()))
        _check_rigidity(goal, beam)
        if goal.has(*STRESSES) and beam.section is None:
            raise BeamError("a stress needs a section. Give the beam one.")
    except BeamError as error:
        raise blamed(BeamError(str(error)), "The goal") from None
    return goal


def _check_rigidity(goal: Goal, beam: Resolved) -> None:
    """Without EI, movements are known only in proportion: the goal must not hang on their size."""
    if beam.rigidity or not goal.has(*_MOVEMENTS):
        return
    gaps = []
    for factor in (1, 2):
        values = dict(beam.reader.symbols)
        for k, (key, word) in enumerate(goal.words.items()):
            values[key] = Fraction(101 + k * k, 37 + k)
            if word.kind in _MOVEMENTS:
                values[key] *= factor
        first, *others = (side.value(values, beam.reader.lift) for side in goal.sides)
        gaps.append(first - sum(others))
    if gaps[1] not in (gaps[0], 2 * gaps[0]):
        raise BeamError("it needs the size of a slope or deflection. Give the beam an EI.")


def _has_unit(text: str) -> bool:
    return "°" in text or not is_bare(text)


def _stress_word(found: re.Match[str]) -> str:
    return f"stress_{_STRESS_WORDS.get((found[1] or '').lower(), 'max')}"


class _GoalReader:
    def __init__(self, beam: Resolved) -> None:
        self.beam, self.symbols = beam, list(beam.reader.symbols)
        self.vocabulary = Vocabulary(beam, key_points(beam, {}))
        self.found: dict[str, Word] = {}
        self.amounts: dict[str, Fraction] = {}

    def goal(self, text: str) -> Goal:
        texts, sense = [part.strip() for part in re.split("==?", text)], 0
        if len(texts) == 1 and (seeking := _SEEKING.match(text)):
            texts, sense = [text[seeking.end() :]], 1 if seeking[1] else -1
        elif len(texts) != 2 or not all(texts) or re.search("[<>≤≥!]", text):
            raise BeamError(f"{quoted(text)} is not a condition that can be solved. {_HELP}")
        marked = [self.marked(self.in_single_words(side)) for side in texts]
        sides = tuple(map(self.side, marked))
        if not self.found:
            raise BeamError(f"{quoted(text)} names no reaction or other result. {_HELP}")
        self.keep_greatest_deflection(is_negative=texts[-1].startswith("-"))
        return Goal(text, sides, tuple(texts), self.found, self.amounts, sense)

    def keep_greatest_deflection(self, *, is_negative: bool) -> None:
        """Where upward is positive, a deflection_max on its own still means the largest one."""
        extremes = {k: w for k, w in self.found.items() if w.kind == "deflection" and w.extreme}
        if self.beam.convention.deflection != "up" or len(extremes) != 1:
            return
        ((key, word),) = extremes.items()
        if word.extreme == "max":
            self.found[key] = word._replace(extreme="min" if is_negative else "peak")

    def in_single_words(self, text: str) -> str:
        """The text with "peak moment" and "shear stress" as the vocabulary has them."""
        if "stress" not in self.symbols:
            text = _STRESS.sub(_stress_word, text)
        mistyped = _MISTYPED.search(text)
        if mistyped and mistyped[1] not in self.symbols:
            choose(mistyped[1], [*DIAGRAMS, "stress"], "the diagram")
        return _PEAK.sub(r"\1_peak", text)

    def side(self, text: str) -> Formula:
        text = self.vocabulary.with_span(text)
        try:
            if self.found and (amount := self.amount(text)) is not None:
                return Formula(("number", amount), frozenset())
            terms = map(self.without_unit, _BETWEEN_TERMS.split(text))
            return formula.parse("".join(terms), [*self.symbols, *self.found])
        except formula.UnknownWordError as unknown:
            raise self.unknown(unknown.word) from None
        except BeamError as error:
            message = str(error)
            for key, word in self.found.items():
                message = message.replace(key, word.text)
            raise BeamError(message) from None

    def unknown(self, word: str) -> BeamError:
        try:
            self.vocabulary.read(word)
        except BeamError as error:
            if "_" in word:
                return error
        names = listed([*self.symbols, "R_A", "M(2)", "V_B", "M_peak", "stress_max"], "or")
        return BeamError(
            f"{quoted(word)} is not a symbol or a result of this beam. Use names such as {names}."
        )

    def without_unit(self, term: str) -> str:
        if not self.found or not _has_unit(term) or (amount := self.amount(term)) is None:
            return term
        return f"({amount})"

    def amount(self, text: str) -> Fraction | None:
        """A number with any unit, as the goal's first quantity is measured; None for all else."""
        text = text.strip()
        if not _AMOUNT.fullmatch(text) or (_BETWEEN_TERMS.search(text) and _has_unit(text)):
            return None
        dimension: Dimension = _DIMENSIONS.get(next(iter(self.found.values())).kind, FORCE)
        reader = section_reader(self.beam.reader) if dimension == STRESS else self.beam.reader
        read = reader.formula(text, dimension)
        if read.names:
            return None
        value: Fraction = read.value({})
        if _has_unit(text):
            if dimension == ANGLE:
                value *= PI / 180
            self.amounts[text] = value
        return value

    def marked(self, text: str) -> str:
        """The text with a stand-in name, which no symbol can have, for each quantity."""
        kept = ""
        while match := _WORD.search(text):
            name, end, word = match[1], match.end(1), None
            if name.startswith("_"):
                raise BeamError(f"{quoted(name)} is not a name. {_HELP}")
            is_diagram = name in DIAGRAMS and name not in self.symbols
            if is_diagram or not formula.split_word(name, self.symbols):
                if match[2] and self.vocabulary.find(f"{name}(0)"):
                    end = _closing(text, match.end())
                word = self.vocabulary.find(text[match.start() : end])
            kept += text[: match.start()] + (self.stand_in(word) if word else name)
            text = text[end:]
        return kept + text

    def stand_in(self, word: Word) -> str:
        key = next((k for k, each in self.found.items() if each == word), f"_{len(self.found)}_")
        self.found[key] = word
        return f" {key} "


def _closing(text: str, start: int) -> int:
    """Where the bracket that opened just before `start` has closed."""
    depth = 1
    for index in range(start, len(text)):
        depth += {"(": 1, ")": -1}.get(text[index], 0)
        if not depth:
            return index + 1
    raise BeamError(f"{quoted(text)} has a bracket that is not closed. Close it.")
