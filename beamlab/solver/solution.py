"""A solved beam as users meet it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property, singledispatch
from typing import TYPE_CHECKING, NamedTuple, overload

from beamlab.arguments import explains_arguments, is_yes
from beamlab.errors import BeamError, UnknownNameError, listed, quoted, warn
from beamlab.hooks import Shown, notebook
from beamlab.limits import MAX_TABLE_ROWS
from beamlab.maths.numbers import ZERO, Num, probe
from beamlab.model.beam import Beam
from beamlab.model.points import spelled_letter
from beamlab.model.serialise import Data
from beamlab.model.units import LENGTH
from beamlab.model.values import Given, Result, Value
from beamlab.solver.analysis import Analysis
from beamlab.solver.diagram import Diagram, outward
from beamlab.solver.section_hook import section_topic
from beamlab.solver.summary import measure_of, summary
from beamlab.solver.table import Table

if TYPE_CHECKING:
    from beamlab.topics.frames.model.frame import Frame
    from beamlab.topics.frames.solver.solution import FrameSolution
    from beamlab.topics.stress.results import Stress


class Reaction(NamedTuple):
    """What a support does to the beam.

    Args:
        at: Its distance from the left end, in the beam's length unit (m).
        horizontal: The force to the right, in the beam's force unit (kN).
        vertical: The upward force (kN).
        moment: The clockwise moment (kN·m).

    Example:
        >>> bl.solve(bl.Beam.cantilever(2, [bl.UDL(3)])).reactions["A"]
        Reaction(at=0.0, horizontal=0.0, vertical=6.0, moment=-6.0)
    """

    at: Result
    horizontal: Result
    vertical: Result
    moment: Result


class _Reactions(dict[str, Reaction]):
    def __missing__(self, key: object) -> Reaction:
        for letter, reaction in self.items():
            if letter.upper() == spelled_letter(key).upper():
                return reaction
        if not self:
            raise UnknownNameError(f"There is no support {quoted(key)}: the beam has none.")
        raise UnknownNameError(f"There is no support {quoted(key)}. Use {listed(self, 'or')}.")


class Solution(Shown):
    """The reactions and diagrams of a beam. Get one from `solve`.

    Args:
        beam: The beam.
        analysis: The solver's exact results for it.

    Example:
        >>> solution = bl.solve(bl.Beam.simply_supported(6, [bl.UDL(4)]))
        >>> solution.reactions["A"].vertical, solution.moment(3), solution.zero_shear
        (12.0, 18.0, [3.0])
    """

    def __init__(self, beam: Beam, analysis: Analysis) -> None:
        self.beam, self.analysis = beam, analysis

    def _out(self, value: Num) -> Result:
        return outward(self.analysis.beam, value)

    def _diagram(self, kind: str, name: str) -> Diagram:
        analysis, beam = self.analysis, self.analysis.beam
        per_rigidity = kind in ("slope", "deflection") and not beam.rigidity
        _, unit = measure_of(analysis, kind)
        return Diagram(name, unit, analysis.curve(kind), beam, per_rigidity)

    @cached_property
    def reactions(self) -> Mapping[str, Reaction]:
        """Each support's reaction by its letter, from left to right."""
        analysis, found = self.analysis, _Reactions()
        for index, parts in analysis.reactions.items():
            at = analysis.beam.supports[index].at
            found[analysis.letter_at(at)] = Reaction(*map(self._out, (at, *parts)))
        return found

    @cached_property
    def shear(self) -> Diagram:
        """The shear force, in the beam's convention."""
        return self._diagram("shear", "shear force")

    @cached_property
    def moment(self) -> Diagram:
        """The bending moment, sagging positive."""
        return self._diagram("moment", "bending moment")

    @cached_property
    def axial(self) -> Diagram:
        """The axial force, tension positive."""
        return self._diagram("axial", "axial force")

    @cached_property
    def slope(self) -> Diagram:
        """The slope in radians, clockwise by default. With no EI, it is a multiple of 1/EI."""
        return self._diagram("slope", "slope")

    @cached_property
    def deflection(self) -> Diagram:
        """The deflection in the length unit, downward by default. With no EI, times 1/EI."""
        return self._diagram("deflection", "deflection")

    @cached_property
    def stress(self) -> Stress:
        """The stresses in the beam's section."""
        return section_topic().results(self.analysis)

    @property
    def zero_shear(self) -> list[Result]:
        """Where the shear force changes sign."""
        return self.shear.sign_changes

    @property
    def contraflexure(self) -> list[Result]:
        """Where the bending moment changes sign."""
        return self.moment.sign_changes

    @property
    def warnings(self) -> list[str]:
        """What suggests a slip, such as a wrong unit. It is empty for an ordinary beam."""
        return list(self.analysis.warnings)

    def _keys(self) -> list[str]:
        keys = ["shear", "moment"]
        if self.analysis.axial:
            keys.append("axial")
        if self.analysis.beam.rigidity:
            keys += ["slope", "deflection"]
        return keys

    def _places(self, step: Value) -> Iterator[Num]:
        beam = self.analysis.beam
        if step is None:
            yield from sorted(
                {*(point.x for point in self.analysis.points), *self.analysis.shear.sign_changes}
            )
            return
        size = beam.reader.read(step, LENGTH)
        if size <= 0 or beam.length / size > MAX_TABLE_ROWS:
            raise BeamError(
                f"The table's step {quoted(step)} must be above zero and give {MAX_TABLE_ROWS} "
                "rows at most. Use a larger step."
            )
        yield from (size * k for k in range(-(-probe(beam.length) // probe(size))))
        yield beam.length

    def table(self, step: Given | None = None) -> Table:
        """The diagrams' values as a list of dictionaries. A jump gets a row for each side.

        Args:
            step: The distance between rows, in the beam's length unit (m). By default the rows
                are at the key points and where the shear is zero.

        Example:
            >>> bl.solve(bl.Beam.cantilever(2, [bl.UDL(3)])).table(step=1)[1]
            {'point': '', 'x': 1.0, 'side': '', 'shear': 3.0, 'moment': -1.5}
        """
        analysis, rows = self.analysis, []
        curves = {key: analysis.curve(key) for key in self._keys()}
        for x in self._places(step):
            left, right = (
                {key: curve.at(x, side) for key, curve in curves.items()}
                for side in ("left", "right")
            )
            sides = {"": right} if left == right else {"left": left, "right": right}
            for side, values in sides.items():
                row: Data = {"point": analysis.letter_at(x), "x": self._out(x), "side": side}
                for key, value in values.items():
                    row[key] = self._out(value if curves[key].sign_of(value) else ZERO)
                rows.append(row)
        units = {"x": analysis.beam.unit(LENGTH), **{k: measure_of(analysis, k)[1] for k in curves}}
        return Table(rows, units, self.beam.convention.decimal, analysis.warnings)

    def to_dict(self) -> Data:
        """The results as data that JSON can hold. Exact values are given as text.

        Example:
            >>> bl.solve(bl.Beam.cantilever(2, [bl.UDL(3)])).to_dict()["moment"]["min"]
            {'x': 0.0, 'value': -6.0}
        """
        results = {"units": self.beam.units, "reactions": dict(self.reactions)}
        for key in dict.fromkeys(["shear", "moment", "axial", *self._keys()]):
            parts = ("unit", "max", "min", "peak", "sign_changes", "segments")
            results[key] = {part: getattr(getattr(self, key), part) for part in parts}
        results |= {key: getattr(self, key) for key in ("zero_shear", "contraflexure", "warnings")}
        return {
            key: results_data(value) for key, value in {**results, "table": self.table()}.items()
        }

    def __repr__(self) -> str:
        return "\n".join(f"{label}: {text}" for label, text in summary(self.analysis))

    def _repr_markdown_(self) -> str:
        return notebook().with_results(self, summary(self.analysis))


def results_data(value: Value) -> Value:
    """Results as data that JSON can hold, with exact values as text."""
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {key: results_data(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [results_data(item) for item in value]
    return value if isinstance(value, float | None) else str(value)


@overload
def solve(beam: Beam, *, exact: bool = False) -> Solution: ...


@overload
def solve(beam: Frame, *, exact: bool = False) -> FrameSolution: ...


@explains_arguments
def solve(beam: Beam | Frame, *, exact: bool = False) -> Solution | FrameSolution:
    """Find the reactions and diagrams. A likely slip of units raises a `BeamWarning`.

    Args:
        beam: A beam, or a `Frame`.
        exact: Whether values are SymPy's fractions and surds, such as 23/2. Default False, which
            gives floats.

    Example:
        >>> bl.solve(bl.examples["simple-mixed"], exact=True).moment.max
        Extreme(x=4, value=23/2)
    """
    solution = solution_of(beam, is_yes(exact))
    for text in solution.warnings:
        warn(text)
    return solution


@singledispatch
def solution_of(beam: object, exact: bool) -> Solution | FrameSolution:
    """The solution of a beam. A topic registers the solver for its own kind of structure."""
    if not isinstance(beam, Beam):
        raise _not_a_beam(beam)
    return Solution(beam, Analysis(beam.resolved_exactly() if exact else beam.resolved))


def solved(subject: Beam | Solution) -> Solution:
    """The solution of a beam, or the solution itself."""
    if isinstance(subject, Solution):
        return subject
    if not isinstance(subject, Beam):
        raise _not_a_beam(subject)
    return solve(subject)


def _not_a_beam(subject: object) -> BeamError:
    return BeamError(f"{quoted(subject)} is not a beam. Make one with Beam(...) or load(...).")


def warn_of(subject: object) -> None:
    """Raise a beam's warnings, for a verb that does not call `solve`. Refusals are left to it."""
    if isinstance(subject, Beam):
        with suppress(BeamError):
            solve(subject)
