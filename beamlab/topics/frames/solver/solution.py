"""A solved frame as users meet it."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, NoReturn, TypeVar

from beamlab.errors import BeamError, UnknownNameError, quoted, warn
from beamlab.hooks import Shown, notebook
from beamlab.limits import MAX_TABLE_ROWS
from beamlab.maths.numbers import ZERO, Num, probe
from beamlab.model.serialise import Data
from beamlab.model.units import LENGTH
from beamlab.model.values import Given, Result, Value
from beamlab.solver.diagram import Diagram, outward
from beamlab.solver.solution import results_data, solution_of, solve
from beamlab.solver.table import Table
from beamlab.solver.vocabulary import DIAGRAMS
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.model.naming import Names, some_of
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.summary import FORCES, measure_of, shows_movement, summary

Item = TypeVar("Item")


class FrameReaction(NamedTuple):
    """What a support does to a frame.

    Args:
        at: The letter of its point.
        horizontal: The force to the right, in the frame's force unit (kN).
        vertical: The upward force (kN).
        moment: The clockwise moment (kN·m).

    Example:
        >>> bl.solve(bl.examples["l-frame"]).reactions["A"]
        FrameReaction(at='A', horizontal=-5.0, vertical=18.0, moment=-39.5)
    """

    at: str
    horizontal: Result
    vertical: Result
    moment: Result


class Movement(NamedTuple):
    """How far a joint moves. With no EI, each is a multiple of 1/EI.

    Args:
        right: To the right, in the frame's length unit (m).
        down: Downward (m).
        clockwise: Its rotation in radians; None at a hinge, where each member has its own slope.

    Example:
        >>> bl.solve(bl.examples["portal"]).movements["B"].right
        1160.0
    """

    right: Result
    down: Result
    clockwise: "Result | None"


class _ByName(dict[str, Item]):
    """Results by a point's letter or a member's name, in any case."""

    def __init__(self, noun: str, names: Names, items: Mapping[str, Item]) -> None:
        super().__init__(items)
        self._noun, self._names = noun, names

    def __missing__(self, key: object) -> Item:
        ends = self._names.find_member(key) or ()
        for name in (self._names.find(key), "-".join(ends)):
            if name in self.keys():
                return self[name]
        backward = "-".join(reversed(ends))
        if backward in self.keys():
            raise UnknownNameError(
                f'The member {quoted(key)} was given as "{backward}", and its distances and signs '
                "follow that direction. Use that name."
            )
        raise UnknownNameError(
            f"There is no {self._noun} {quoted(key)}. Use {some_of(self, 'or')}."
        )


class MemberResults:
    """One member's diagrams, along it from its start. Get one from `FrameSolution.members`.

    Args:
        analysis: The solver's exact results for the frame.
        index: The member's place in the frame's list, from 0.

    Example:
        >>> beam = bl.solve(bl.examples["portal"]).members["B-C"]
        >>> beam.length, beam.moment(0), beam.moment.peak
        (6.0, 60.0, Extreme(x=2.0, value=80.0))
    """

    def __init__(self, analysis: FrameAnalysis, index: int) -> None:
        self._analysis, self._index = analysis, index
        self._beam = analysis.frame.beams[index]

    def _diagram(self, kind: str, name: str) -> Diagram:
        frame = self._analysis.frame
        per_rigidity = kind not in FORCES and not frame.has_rigidity
        curve, (_, unit) = self._analysis.curve(self._index, kind), measure_of(frame, kind)
        return Diagram(name, unit, curve, self._beam, per_rigidity)

    @property
    def name(self) -> str:
        """Its start and its end, as in "B-C"."""
        return self._analysis.frame.bars[self._index].name

    @property
    def length(self) -> Result:
        """Its length, in the frame's length unit."""
        return outward(self._beam, self._beam.length)

    @cached_property
    def axial(self) -> Diagram:
        """The axial force, tension positive."""
        return self._diagram("axial", "axial force")

    @cached_property
    def shear(self) -> Diagram:
        """The shear force: dM/dx, unless the convention has it the other way."""
        return self._diagram("shear", "shear force")

    @cached_property
    def moment(self) -> Diagram:
        """The bending moment, positive when the walker's right-hand side is stretched."""
        return self._diagram("moment", "bending moment")

    @cached_property
    def slope(self) -> Diagram:
        """The slope in radians, clockwise by default. With no EI, it is a multiple of 1/EI."""
        _doubt_movements(self._analysis)
        return self._diagram("slope", "slope")

    @cached_property
    def deflection(self) -> Diagram:
        """The movement square to it, by default to the walker's right. With no EI, times 1/EI."""
        _doubt_movements(self._analysis)
        return self._diagram("deflection", "deflection")

    def __repr__(self) -> str:
        return f"Member {self.name}\n{self.axial}\n{self.shear}\n{self.moment}"


def _doubt_movements(analysis: FrameAnalysis) -> None:
    """EIs that seem to be ratios give the right forces, so only a movement gets a warning."""
    if (doubt := analysis.slips.movement) and doubt not in analysis.warnings:
        warn(doubt)


class FrameSolution(Shown):
    """The reactions, diagrams and movements of a frame. Get one from `solve`.

    Args:
        frame: The frame.
        analysis: The solver's exact results for it.

    Example:
        >>> solution = bl.solve(bl.examples["portal"])
        >>> solution.reactions["D"].vertical, solution.members["A-B"].moment(4)
        (40.0, 60.0)
    """

    def __init__(self, frame: Frame, analysis: FrameAnalysis) -> None:
        self.frame, self.analysis = frame, analysis

    def _out(self, value: Num) -> Result:
        return outward(self.analysis.frame.beams[0], value)

    def _moved(self, value: Num) -> Result:
        frame = self.analysis.frame
        if frame.reader.lifts and not frame.has_rigidity:
            import sympy

            return self._out(value) / sympy.Symbol("EI")
        return self._out(value)

    @cached_property
    def reactions(self) -> Mapping[str, FrameReaction]:
        """Each support's reaction by its letter."""
        found = {
            letter: FrameReaction(letter, *map(self._out, wrench))
            for letter, wrench in self.analysis.reactions.items()
        }
        return _ByName("support", self.analysis.frame.names, found)

    @cached_property
    def members(self) -> Mapping[str, MemberResults]:
        """Each member's diagrams by its name, such as "B-C"."""
        frame = self.analysis.frame
        found = {bar.name: MemberResults(self.analysis, k) for k, bar in enumerate(frame.bars)}
        return _ByName("member", frame.names, found)

    @cached_property
    def movements(self) -> Mapping[str, Movement]:
        """How far each point moves and turns, by its letter."""
        frame, found = self.analysis.frame, {}
        for letter in frame.points:
            right, down, turn = self.analysis.shift(letter)
            clockwise = None if turn is None else self._moved(turn)
            found[letter] = Movement(self._moved(right), self._moved(down), clockwise)
        _doubt_movements(self.analysis)
        return _ByName("point", frame.names, found)

    @property
    def redundancy(self) -> int:
        """The degree of statical indeterminacy: 0 if statics alone gives every force."""
        return self.analysis.redundancy

    @property
    def warnings(self) -> list[str]:
        """What suggests a slip, such as a wrong unit. It is empty for an ordinary frame."""
        return list(self.analysis.warnings)

    def _places(self, index: int, step: Num | None) -> Iterator[Num]:
        member = self.analysis.members[index]
        length = member.bar.length
        if step is None:
            yield from sorted({*member.moment.starts, *member.shear.sign_changes})
        else:
            yield from (step * k for k in range(-(-probe(length) // probe(step))))
        yield length

    def _step(self, given: Value) -> Num | None:
        if given is None:
            return None
        frame = self.analysis.frame
        step = frame.reader.read(given, LENGTH)
        if step <= 0 or sum(float(bar.length / step) for bar in frame.bars) > MAX_TABLE_ROWS:
            raise BeamError(
                f"The table's step {quoted(given)} must be above zero and give {MAX_TABLE_ROWS} "
                "rows at most. Use a larger step."
            )
        return step

    def table(self, step: "Given | None" = None) -> Table:
        """The members' forces as a list of dictionaries. A jump gets a row for each side.

        Args:
            step: The distance between rows along each member, in the frame's length unit (m). By
                default the rows are at its ends, at its loads and where the shear is zero.

        Example:
            >>> row = bl.solve(bl.examples["portal"]).table()[3]
            >>> row["member"], row["x"], row["moment"]
            ('B-C', 2.0, 80.0)
        """
        analysis, frame, size = self.analysis, self.analysis.frame, self._step(step)
        rows: list[Data] = []
        for index, bar in enumerate(frame.bars):
            curves = {kind: analysis.curve(index, kind) for kind in FORCES}
            letters = {probe(ZERO): bar.start.letter, probe(bar.length): bar.end.letter}
            for x in self._places(index, size):
                before, after = zip(*(curve.sides(x) for curve in curves.values()), strict=True)
                sides = {"": after} if before == after else {"before": before, "after": after}
                for side, values in sides.items():
                    row: Data = {"member": bar.name, "point": letters.get(probe(x), "")}
                    row |= {"x": self._out(x), "side": side}
                    for (kind, curve), value in zip(curves.items(), values, strict=True):
                        row[kind] = self._out(value if curve.sign_of(value) else ZERO)
                    rows.append(row)
        units = {"x": frame.unit(LENGTH), **{kind: frame.unit(of) for kind, of in FORCES.items()}}
        return Table(rows, units, frame.convention.decimal, analysis.warnings)

    def to_dict(self) -> Data:
        """The results as data that JSON can hold. Exact values are given as text.

        Example:
            >>> bl.solve(bl.examples["portal"]).to_dict()["members"]["B-C"]["moment"]["peak"]
            {'x': 2.0, 'value': 80.0}
        """
        parts = ("unit", "max", "min", "peak", "sign_changes", "segments")
        members: Data = {}
        for name, member in self.members.items():
            members[name] = {"length": member.length}
            for kind in FORCES:
                members[name][kind] = {part: getattr(getattr(member, kind), part) for part in parts}
        results: Data = {"units": self.frame.units, "reactions": self.reactions, "members": members}
        if shows_movement(self.analysis):
            results["movements"] = self.movements
        results |= {"warnings": self.warnings, "table": self.table()}
        return {**results_data(results), "redundancy": self.redundancy}

    # Hidden from type checkers, which would otherwise take any attribute to exist.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> NoReturn:
            advice = ""
            if name in DIAGRAMS:
                advice = f' Each member has its own: .members["{next(iter(self.members))}"].{name}.'
            raise AttributeError(f'The solution of a frame has no "{name}".{advice}')

    def __repr__(self) -> str:
        return "\n".join(f"{label}: {text}" for label, text in summary(self.analysis))

    def _repr_markdown_(self) -> str:
        return notebook().with_results(self, summary(self.analysis))


@solution_of.register
def _solution(frame: Frame, exact: bool) -> FrameSolution:
    resolved = frame.resolved_exactly() if exact else frame.resolved
    return FrameSolution(frame, FrameAnalysis(resolved))


def solved(subject: Frame | FrameSolution) -> FrameSolution:
    """The solution of a frame, or the solution itself."""
    return subject if isinstance(subject, FrameSolution) else solve(subject)
