"""The goal of a design question: read from text against an allow-list, and measured on a beam."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from beamlab.errors import BeamError, choose, listed, quoted
from beamlab.maths import parser as formula
from beamlab.maths.numbers import ONE, PI, Num
from beamlab.maths.parser import Formula
from beamlab.maths.spellings import evened
from beamlab.model.resolved import Resolved
from beamlab.model.units import ANGLE, FORCE, LENGTH, MOMENT, Dimension
from beamlab.model.values import blamed
from beamlab.solver.analysis import Analysis
from beamlab.solver.keypoints import Anchor, key_points

_HELP = 'Write an equation such as "R_A = R_B" or "M(5) = 0", or "least peak moment".'
_DIAGRAMS = ("shear", "moment", "axial", "slope", "deflection")
_REACTIONS = ("H", "R", "M_R")  # in the order of `Analysis.reactions`
_EXTREMES = ("max", "min", "peak")
_ANGLE = re.compile(r"(?i)[-+\d.,/e ]+(?:rad(?:ians?)?|deg(?:rees?)?|°)")
_SEEKING = re.compile(
    r"(?i)(?:the\s+)?(?:(least|smallest|minimum|minimi[sz]e)|greatest|largest|maximi[sz]e)[\s_]+"
)
_PEAK = re.compile(
    r"(?i)\b(?:peak|maximum|max|largest|greatest)[\s_]+(?:bending\s+)?"
    rf"({'|'.join(_DIAGRAMS)})(?:\s+force)?\b"
)
_WORD = re.compile(r"([^\W\d]\w*)(\s*\()?")


class Quantity(NamedTuple):
    """A result that a goal names. `kind` is a diagram's name, or one of "R", "H" and "M_R"."""

    kind: str
    text: str
    below: str = ""  # a key point's letter, "left", or one of "max", "min" and "peak"
    anchor: Anchor | None = None
    place: Formula | None = None

    @property
    def is_extreme(self) -> bool:
        """Whether it is found by comparing a whole diagram, and so can move along the beam."""
        return self.below in _EXTREMES

    @property
    def dimension(self) -> Dimension | None:
        """What it measures; a slope has no unit."""
        special = {"moment": MOMENT, "M_R": MOMENT, "deflection": LENGTH, "slope": None}
        return special.get(self.kind, FORCE)

    def measure(self, analysis: Analysis, values: Mapping[str, Num]) -> "Measure":
        """Its value on a solved beam whose symbols have these values."""
        beam = analysis.beam
        if self.kind in _REACTIONS:
            assert self.anchor
            index = self.anchor[1]
            value = analysis.reactions[index][_REACTIONS.index(self.kind)]
            if self.kind == "R" and beam.supports[index].TYPE == "roller":
                pairs = zip(analysis.unknowns, analysis.sizes, strict=True)
                value = next(size for unknown, size in pairs if unknown.support == index)
            return Measure(value, beam.supports[index].at, value)
        curve = getattr(analysis, self.kind)
        if self.is_extreme:
            x, value, _ = getattr(curve, self.below)
            return Measure(abs(value) if self.below == "peak" else value, x, value)
        if self.place:
            x = self.place.value(values, beam.reader.lift)
        else:
            x = next(point.x for point in analysis.points if self.anchor in point.anchors)
        if not 0 <= x <= beam.length:
            raise BeamError(f"{quoted(self.text)} is off the beam. Give a position on it.")
        value = curve.at(x, "left" if self.below == "left" else "right")
        return Measure(value, x, value)


class Measure(NamedTuple):
    """A quantity's value, where it is found, and its value with its sign if it is a peak."""

    value: Num
    x: Num
    signed: Num


@dataclass(frozen=True)
class Goal:
    """Two `sides` to make equal, or one to make least (`sense` 1) or greatest (-1)."""

    text: str
    sides: tuple[Formula, ...]
    texts: tuple[str, ...]
    quantities: Mapping[str, Quantity]  # by the names that stand for them in `sides`
    sense: int = 0

    def measures(self, analysis: Analysis, values: Mapping[str, Num]) -> dict[str, Measure]:
        """Each quantity on a solved beam."""
        return {key: each.measure(analysis, values) for key, each in self.quantities.items()}

    def values(
        self, measures: Mapping[str, Measure], values: Mapping[str, Num], lift: Callable[..., Num]
    ) -> list[Num]:
        """The value of each side."""
        known = {**values, **{key: measure.value for key, measure in measures.items()}}
        return [formula.value_of(side.root, known, lift) for side in self.sides]


def read_goal(text: object, beam: Resolved) -> Goal:
    """The goal that some text states for a beam in letters."""
    if not isinstance(text, str):
        raise BeamError(f"The goal {quoted(text)} is not text. {_HELP}")
    try:
        goal = _GoalReader(beam).goal(" ".join(evened(text).split()))
        _check_rigidity(goal, beam)
    except BeamError as error:
        raise blamed(BeamError(str(error)), "The goal") from None
    return goal


def _check_rigidity(goal: Goal, beam: Resolved) -> None:
    """Without EI, movements are known only in proportion: the goal must not hang on their size."""
    moving = [key for key, q in goal.quantities.items() if q.kind in ("slope", "deflection")]
    if beam.rigidity or not moving:
        return
    gaps = []
    for factor in (1, 2):
        values = dict(beam.reader.symbols)
        for k, key in enumerate(goal.quantities):
            values[key] = Fraction(101 + k * k, 37 + k) * (factor if key in moving else ONE)
        first, *others = (side.value(values, beam.reader.lift) for side in goal.sides)
        gaps.append(first - sum(others))
    if gaps[1] not in (gaps[0], 2 * gaps[0]):
        raise BeamError("it needs the size of a slope or deflection. Give the beam an EI.")


class _GoalReader:
    def __init__(self, beam: Resolved) -> None:
        self.beam, self.symbols = beam, list(beam.reader.symbols)
        self.points = {point.letter: point for point in key_points(beam, {})}
        self.found: dict[str, Quantity] = {}
        convention = beam.convention
        self.kinds = {name: name for name in _DIAGRAMS} | {
            "m": "moment",
            **dict.fromkeys(["v", convention.shear_symbol.lower()], "shear"),
            **dict.fromkeys(["n", convention.axial_symbol.lower()], "axial"),
        }

    def goal(self, text: str) -> Goal:
        texts, sense = [part.strip() for part in re.split("==?", text)], 0
        if len(texts) == 1 and (seeking := _SEEKING.match(text)):
            texts, sense = [text[seeking.end() :]], 1 if seeking[1] else -1
        elif len(texts) != 2 or not all(texts) or re.search("[<>≤≥!]", text):
            raise BeamError(f"{quoted(text)} is not a condition that can be solved. {_HELP}")
        for side in texts:
            mistyped = re.search(r"(?i)\b(?:peak|maximum|max)\s+(?:bending\s+)?([a-z]{4,})", side)
            if mistyped and mistyped[1] not in self.symbols:
                choose(mistyped[1], _DIAGRAMS, "the diagram")
        marked = [self.marked(_PEAK.sub(r"\1_peak", side)) for side in texts]
        sides = tuple(map(self.side, marked))
        if not self.found:
            raise BeamError(f"{quoted(text)} names no reaction, shear or moment. {_HELP}")
        return Goal(text, sides, tuple(texts), self.found, sense)

    def side(self, text: str) -> Formula:
        dimension = next((each.dimension for each in self.found.values()), None)
        try:
            if dimension and re.match(r"[-+ ]*[\d.]", text) and "_" not in text:
                amount = self.beam.reader.formula(text, dimension)
                return (
                    amount if amount.names else Formula(("number", amount.value({})), amount.names)
                )
            if self.found and not dimension and _ANGLE.fullmatch(text):
                degrees = self.beam.reader.formula(text, ANGLE).value({})
                return Formula(("number", degrees * PI / 180), frozenset())
            return formula.parse(text, [*self.symbols, *self.found])
        except formula.UnknownWordError as unknown:
            names = listed([*self.symbols, "R_A", "M(2)", "V_B", "M_peak"], "or")
            raise BeamError(
                f"{quoted(unknown.word)} is not a symbol or a result of this beam. "
                f"Use names such as {names}."
            ) from None
        except BeamError as error:
            message = str(error)
            for key, quantity in self.found.items():
                message = message.replace(key, quantity.text)
            raise BeamError(message) from None

    def marked(self, text: str) -> str:
        """The text with a stand-in name, which no symbol can have, for each quantity."""
        kept = ""
        while match := _WORD.search(text):
            word, end = match[1], match.end(1)
            quantity = None
            if word.startswith("_"):
                raise BeamError(f"{quoted(word)} is not a name. {_HELP}")
            if word not in self.symbols:
                head, _, side = word.lower().partition("_")
                if match[2] and head in self.kinds and side in ("", "left", "right"):
                    end = _closing(text, match.end())
                    place = self.beam.reader.formula(text[match.end() : end - 1], LENGTH)
                    below = "left" if side == "left" else ""
                    quantity = Quantity(
                        self.kinds[head], text[match.start() : end], below, place=place
                    )
                else:
                    quantity = self.named(word)
            kept += text[: match.start()] + (self.stand_in(quantity) if quantity else word)
            text = text[end:]
        return kept + text

    def stand_in(self, quantity: Quantity) -> str:
        key = next((k for k, q in self.found.items() if q == quantity), f"_{len(self.found)}_")
        self.found[key] = quantity
        return f" {key} "

    def named(self, word: str) -> Quantity | None:
        """The quantity for a word such as R_A, RA, M_C or M_max."""
        head, underscore, tail = word.partition("_")
        if not underscore:
            if not re.fullmatch("[RHMV][A-Z]|[Rr][a-z]", word) or word[0] in self.symbols:
                return None
            if word in ("MN", "MM") and word[1] not in self.points:
                return None
            head, tail = word[0], word[1]
        head, letter = head.lower(), tail.upper()
        if head in self.kinds and tail.lower() in _EXTREMES:
            return Quantity(self.kinds[head], word, tail.lower())
        if head in ("r", "h"):
            return self.reaction(head.upper(), word, letter)
        if head == "m" and letter not in self.points and len(letter) > 1 and letter[0] == "R":
            return self.reaction("M_R", word, letter[1:])
        if head not in self.kinds:
            return None
        if letter not in self.points:
            raise BeamError(
                f"{quoted(word)} names no point of the beam. After the underscore, use "
                f"{listed([*list(self.points)[:8], *_EXTREMES], 'or')}."
            )
        return Quantity(self.kinds[head], word, letter, self.points[letter].anchors[0])

    def reaction(self, kind: str, word: str, letter: str) -> Quantity:
        supports = {key: point for key, point in self.points.items() if point.has("supports")}
        if letter not in supports:
            raise BeamError(
                f"{quoted(word)} names no support. Use {listed(supports, 'or') or 'one'}."
            )
        return Quantity(kind, word, letter, supports[letter].anchors[0])


def _closing(text: str, start: int) -> int:
    """Where the bracket that opened just before `start` has closed."""
    depth = 1
    for index in range(start, len(text)):
        depth += {"(": 1, ")": -1}.get(text[index], 0)
        if not depth:
            return index + 1
    raise BeamError(f"{quoted(text)} has a bracket that is not closed. Close it.")
