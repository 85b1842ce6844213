"""A solved beam as users meet it."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from beamlab.arguments import explains_arguments, is_yes
from beamlab.errors import BeamError, UnknownNameError, listed, quoted
from beamlab.hooks import notebook
from beamlab.limits import MAX_TABLE_ROWS
from beamlab.maths.numbers import Num, probe
from beamlab.model.beam import Beam
from beamlab.model.units import FORCE, LENGTH, MOMENT, RIGIDITY, Dimension
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.solver.diagram import Diagram, outward
from beamlab.solver.section_hook import section_topic
from beamlab.solver.summary import summary
from beamlab.solver.table import Table

if TYPE_CHECKING:
    from beamlab.topics.stress.results import Stress


class Reaction(NamedTuple):
    """What a support does to the beam: to the right, upward and clockwise."""

    at: Any
    horizontal: Any
    vertical: Any
    moment: Any


class _Reactions(dict[str, Reaction]):
    def __missing__(self, key: object) -> Reaction:
        letter = str(key).strip().upper()
        if letter in self:
            return self[letter]
        raise UnknownNameError(f"There is no support {quoted(key)}. Use {listed(self, 'or')}.")


class Solution:
    """The reactions and diagrams of a beam. Get one from `solve`."""

    def __init__(self, beam: Beam, analysis: Analysis) -> None:
        self.beam, self.analysis = beam, analysis

    def _out(self, value: Num) -> Any:
        return outward(self.analysis.beam, value)

    def _diagram(self, key: str, name: str, dimension: Dimension) -> Diagram:
        beam = self.analysis.beam
        return Diagram(name, beam.unit(dimension), getattr(self.analysis, key), beam)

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
        return self._diagram("shear", "shear force", FORCE)

    @cached_property
    def moment(self) -> Diagram:
        """The bending moment, sagging positive."""
        return self._diagram("moment", "bending moment", MOMENT)

    @cached_property
    def axial(self) -> Diagram:
        """The axial force, tension positive."""
        return self._diagram("axial", "axial force", FORCE)

    @cached_property
    def slope(self) -> Diagram:
        """The clockwise slope in radians. With no EI, it is a multiple of 1/EI."""
        beam = self.analysis.beam
        unit = movement_unit(self.analysis, "slope")
        return Diagram("slope", unit, self.analysis.slope, beam, not beam.rigidity)

    @cached_property
    def deflection(self) -> Diagram:
        """The downward deflection in the beam's length unit. With no EI, a multiple of 1/EI."""
        beam = self.analysis.beam
        unit = movement_unit(self.analysis, "deflection")
        return Diagram("deflection", unit, self.analysis.deflection, beam, not beam.rigidity)

    @cached_property
    def stress(self) -> "Stress":
        """The stresses in the beam's section."""
        return section_topic().results(self.analysis)

    @property
    def zero_shear(self) -> list[Any]:
        """Where the shear force changes sign."""
        return self.shear.sign_changes

    @property
    def contraflexure(self) -> list[Any]:
        """Where the bending moment changes sign."""
        return self.moment.sign_changes

    def _keys(self) -> list[str]:
        keys = ["shear", "moment", *(["axial"] if self.analysis.axial else [])]
        return keys + (["slope", "deflection"] if self.analysis.beam.rigidity else [])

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

    def table(self, step: Value = None) -> Table:
        """Values at the key points, or every `step` along. A jump gets a row for each side."""
        analysis, rows = self.analysis, []
        curves = {key: getattr(analysis, key) for key in self._keys()}
        for x in self._places(step):
            left, right = (
                {k: c.at(x, side) for k, c in curves.items()} for side in ("left", "right")
            )
            for side, values in (
                [("", right)] if left == right else [("left", left), ("right", right)]
            ):
                rows.append(
                    {"point": analysis.letter_at(x), "x": self._out(x), "side": side}
                    | {k: self._out(v if curves[k].sign_of(v) else 0) for k, v in values.items()}
                )
        units = {key: getattr(self, key).unit for key in curves}
        return Table(rows, {"x": analysis.beam.unit(LENGTH), **units})

    def to_dict(self) -> dict[str, Any]:
        """The results as data that JSON can hold. Exact values are given as text."""

        def data(value: Any) -> Any:
            if isinstance(value, dict):
                return {key: data(item) for key, item in value.items()}
            if hasattr(value, "_asdict"):
                return data(value._asdict())
            if isinstance(value, list | tuple):
                return [data(item) for item in value]
            return value if isinstance(value, float) else str(value)

        results = {"units": self.beam.units, "reactions": dict(self.reactions)}
        for key in dict.fromkeys(["shear", "moment", "axial", *self._keys()]):
            parts = ("unit", "max", "min", "peak", "sign_changes", "segments")
            results[key] = {part: getattr(getattr(self, key), part) for part in parts}
        results |= {key: getattr(self, key) for key in ("zero_shear", "contraflexure")}
        return data({**results, "table": self.table()})  # type: ignore[no-any-return]

    def __repr__(self) -> str:
        return "\n".join(f"{label}: {text}" for label, text in summary(self.analysis))

    def _repr_markdown_(self) -> str:
        return notebook().with_results(self, summary(self.analysis))


def movement_unit(analysis: Analysis, key: str) -> str:
    """The unit of the "slope" or the "deflection"."""
    beam = analysis.beam
    if beam.rigidity:
        return "rad" if key == "slope" else beam.unit(LENGTH)
    return beam.unit(RIGIDITY if key == "slope" else Dimension(1, 3, "")) + "/EI"


@explains_arguments
def solve(beam: Beam, *, exact: bool = False) -> Solution:
    """Find a beam's reactions and diagrams. With `exact`, values are SymPy's, such as 23/2."""
    if not isinstance(beam, Beam):
        raise BeamError(f"{quoted(beam)} is not a beam. Make one with Beam(...) or load(...).")
    exact = is_yes(exact)
    return Solution(beam, Analysis(beam.resolved_exactly() if exact else beam.resolved))


def solved(subject: Beam | Solution) -> Solution:
    """The solution of a beam, or the solution itself."""
    return subject if isinstance(subject, Solution) else solve(subject)
