"""What every step of a frame's working shares: its letters, units and the members' slopes."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, Words, listing, paragraph, phrase, say
from beamlab.maths.expression import Function, Root, Var, given, num, over, quantity
from beamlab.maths.numbers import ONE, Num, cos_sin, in_letters
from beamlab.model.units import FORCE, LENGTH, MOMENT, Dimension
from beamlab.topics.frames.model.naming import joined
from beamlab.topics.frames.model.resolved import Bar
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.quantities import symbol_of
from beamlab.topics.frames.solver.summary import FORCES
from beamlab.topics.frames.working.facts import (
    NOTHING,
    PLUS,
    Calc,
    Draft,
    Fact,
    passage,
    plain,
    sign_of,
)
from beamlab.working.bending.worked import Worked
from beamlab.working.reactions.joints.skeleton import Notation

_WIDEST = 380


class Way(NamedTuple):
    """How much of something acts to the right, upward and clockwise."""

    right: Calc = NOTHING
    up: Calc = NOTHING
    clockwise: Calc = NOTHING

    def directed(self, way: Num) -> "Way":
        """The same way, or if `way` is negative the opposite one."""
        if way > 0:
            return self
        return Way(-self.right, -self.up, -self.clockwise)


RIGHT, UP, CLOCKWISE = Way(right=PLUS), Way(up=PLUS), Way(clockwise=PLUS)


class Slope(NamedTuple):
    """A member's length, the way along it, and the way across it to the dashed side."""

    length: Calc
    along: Way
    across: Way


@dataclass(frozen=True)
class Naming:
    """How one load case names its forces. A case with a `tag` is a means to an end, and brief."""

    tag: str = ""
    is_unit: bool = False

    def name(self, base: str, below: str, above: str = "") -> Var:
        """A name in this case."""
        if self.tag:
            below = f"{below},{self.tag}"
        return Var(base, below, above=above)


class FrameSheet:
    """A frame to be worked by a `method`. With `is_partial`, not all its forces are found."""

    def __init__(
        self,
        analysis: FrameAnalysis,
        method: str = "points",
        about: str | None = None,
        is_partial: bool = False,
    ) -> None:
        self.analysis, self.frame, self.convention = (
            analysis,
            analysis.frame,
            analysis.frame.convention,
        )
        self.method, self.about, self.is_partial = method, about, is_partial
        self.symbols = {kind: symbol_of(kind, self.frame) for kind in FORCES}
        self.length_unit, self.moment_unit = self.frame.unit(LENGTH), self.frame.unit(MOMENT)
        self.force_unit = self.frame.unit(FORCE)
        self._taken = {*self.frame.reader.symbols, *self.symbols.values()}
        self.unit_cases = 0
        self._slope_lines: list[Block | Fact] = []
        self.slopes = dict(self._slopes())

    def letter(self, *choices: str) -> str:
        """The first of some letters that means nothing else."""
        return Notation(taken=self._taken).letter(*choices)

    def notation(self, moment: str) -> Notation:
        """For the methods that the beam's working lends, with this symbol for an end moment."""
        return Notation(self.moment_unit, moment, self.convention.load_symbol, self._taken)

    def symbol(self, kind: str, naming: Naming) -> str:
        """N, V or M; in small letters for a unit load."""
        return self.symbols[kind].lower() if naming.is_unit else self.symbols[kind]

    def unit(self, kind: str, naming: Naming) -> str:
        """The unit of a force or a "moment". Those of a unit load go without."""
        if naming.is_unit:
            return ""
        return self.moment_unit if kind == "moment" else self.force_unit

    def amount(self, value: Num, dimension: Dimension = LENGTH) -> str:
        """A number of the question, with its unit."""
        return quantity(given(value), self.frame.unit(dimension))

    def drawn_size(self, height: float) -> float:
        """The pixels for a figure of the whole frame, which has more if the frame is wide."""
        ys = [float(joint.y) for joint in self.frame.points.values()]
        tallness = (max(ys) - min(ys)) / self.frame.size
        return height / max(tallness, height / _WIDEST)

    def end_name(self, member: int, side: int) -> str:
        """A member's letters, starting from one end."""
        ends = self.frame.bars[member].ends
        return joined(ends[side].letter, ends[1 - side].letter)

    def labels(self, members: Iterable[int]) -> str:
        """Some members as a list."""
        return str(listing(self.frame.bars[index].label for index in members))

    @cached_property
    def signs(self) -> Words:
        """What the members' forces are called, and which way they are positive."""
        axial, shear, moment = (Var(self.symbols[kind]) for kind in FORCES)
        if self.frame.is_truss:
            return say("{N} is positive in tension.", N=axial)
        bar, has_spreads = self.frame.bars[0], any(self.frame.member_loads)
        turning = "{V} is positive when it turns the member clockwise."
        if self.convention.shear_sign < 0:
            turning = "{V} is positive when it turns the member anticlockwise."
        return paragraph(
            say(
                "{N} is positive in tension, and {M} when it stretches the dashed side.",
                N=axial,
                M=moment,
            ),
            say(turning, V=shear),
            say(
                "{name} is the value in {member} at {point}, and a distance in brackets is from "
                "the first letter.",
                name=Var(moment.base, bar.label),
                member=bar.label,
                point=bar.start.letter,
            ),
            say("{s} is the length of a stretch.", s=Var(self.letter("s", "z", "ξ"))),
            has_spreads
            and say(
                "{w} is a spread load across it, towards the dashed side.",
                w=Var(self.letter(self.convention.load_symbol, "q", "r")),
            ),
        )

    @cached_property
    def in_x(self) -> Words:
        """What leads into forces that are written as expressions."""
        return say("At a distance {x} from the first letter of each name:", x=Var("x"))

    def _slopes(self) -> Iterator[tuple[int, Slope]]:
        bars, alike = self.frame.bars, dict[tuple[Num, Num], list[int]]()
        for index, bar in enumerate(bars):
            if bar.run and bar.rise:
                alike.setdefault((abs(bar.run), abs(bar.rise)), []).append(index)
            else:
                yield index, _slope(bar, plain(bar.length), PLUS, PLUS)
        for members in alike.values():
            below = bars[members[0]].label if len(alike) > 1 else ""
            measures = self._measures(members, below)
            yield from ((index, _slope(bars[index], *measures)) for index in members)

    def _measures(self, members: list[int], below: str) -> tuple[Calc, Calc, Calc]:
        """The length, cosine and sine that some sloping members share."""
        bar = self.frame.bars[members[0]]
        run, rise = abs(bar.run), abs(bar.rise)
        template = "{members} spans {run} and rises {rise}, at {angle} to the horizontal."
        if len(members) > 1:
            template = "{members} each span {run} and rise {rise}, at {angle} to the horizontal."
        angle = Var(self.letter("α", "β", "γ"), below, math.atan2(float(rise), float(run)))
        sizes = {"run": self.amount(run), "rise": self.amount(rise)}
        words = passage([say(template, members=self.labels(members), angle=angle, **sizes)])
        name = Var(self.letter("L", "l", "λ"), bar.label, bar.length)
        line = Equation(
            name, Root(num(run) ** 2 + num(rise) ** 2), bar.length, unit=self.length_unit
        )
        length = Fact(name, bar.length, [words], [line])
        shares = []
        for word, side in (("cos", run), ("sin", rise)):
            function, value = Function(word, angle), side / bar.length
            line = Equation(function, over(side, bar.length), value)
            shares.append(Fact(function, value, [length], [line]))
        self._slope_lines += [words, length, *shares]
        return length.calc.in_numbers(), shares[0].calc, shares[1].calc

    def slope_drafts(self) -> Iterator[Draft]:
        """The step that measures the sloping members, if there are any."""
        if self._slope_lines:
            yield Draft(phrase("Measure the sloping members"), self._slope_lines, ["frame"])


def _slope(bar: Bar, length: Calc, cos: Calc, sin: Calc) -> Slope:
    right, up = cos * sign_of(bar.run), sin * sign_of(bar.rise)
    return Slope(length, Way(right, up), Way(up, -right))


def acute(degrees: Num) -> Num:
    """The angle between a line and the horizontal."""
    if in_letters(degrees):
        return degrees
    return min(degrees % 180, 180 - degrees % 180)


def way_at(degrees: Num) -> Way:
    """The way at an angle anticlockwise from the right, by the cosine and sine of its slant."""
    right, up = cos_sin(degrees * ONE)
    if not right or not up:
        return Way(sign_of(right), sign_of(up))
    shares = []
    for word, value in (("cos", right), ("sin", up)):
        function = Function(word, given(acute(degrees)), degrees=True)
        if in_letters(degrees):
            shares.append(Calc(function, Worked(function, value)))
        else:
            shares.append(Calc(function, Worked(function, abs(value))).directed(value))
    return Way(*shares)
