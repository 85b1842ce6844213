"""A beam with its redundant reactions released, for working by the force method.

The solver finds reactions another way, so the two check each other.
"""

from dataclasses import replace
from typing import NamedTuple

from beamlab.maths import polynomial as poly
from beamlab.maths.elimination import CONSTANT, Elimination, Form
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.resolved import Resolved
from beamlab.solver.analysis import Analysis
from beamlab.solver.compatibility import breaks_of, over_rigidity, stretch_at
from beamlab.solver.equilibrium import IMAGINARY, statics
from beamlab.solver.forces import Forces, nodes_of, walk


class Case(NamedTuple):
    """The released beam under the loads, or under one unit of one redundant."""

    sizes: list[Num]
    forces: Forces


def redundants_of(analysis: Analysis) -> list[int]:
    """Reactions whose release leaves a determinate beam, a cantilever or simple span if it can."""
    beam, unknowns = analysis.beam, analysis.unknowns
    walls = [
        u.support
        for u in unknowns
        if u.support != IMAGINARY and beam.supports[u.support].TYPE == "fixed"
    ]
    outermost = (unknowns[0].unit.at, unknowns[-1].unit.at)

    def keenness(index: int) -> tuple[bool, ...]:
        unknown = unknowns[index]
        return (
            unknown.support not in walls[:1],
            bool(unknown.restraint.clockwise),
            unknown.restraint.stiffness is not None,
            unknown.unit.at not in outermost,
        )

    held, released = Elimination(), []
    for index in sorted(range(len(unknowns)), key=keenness):
        at, across, along, couple = unknowns[index].unit
        effect: Form = {"across": across, "along": along, "turning": across * at + couple}
        effect |= {k: across * (at - x) + couple for k, x in enumerate(beam.hinges) if at < x}
        if not held.require(effect):
            released.append(index)
    return sorted(released)


def case(
    analysis: Analysis, redundants: list[int], unit: int | None = None, way: Num = ONE
) -> Case:
    """The loads' case, or that of the redundant `unit` acting alone with the size `way`."""
    beam: Resolved = analysis.beam if unit is None else replace(analysis.beam, loads=())
    equations = statics(beam, analysis.unknowns)
    for index in redundants:
        equations.require({index: ONE, CONSTANT: -way if index == unit else ZERO})
    found = equations.solution()
    sizes = [analysis.without_rounding(found[index]) for index in range(len(analysis.unknowns))]
    reactions = [
        unknown.action(size) for unknown, size in zip(analysis.unknowns, sizes, strict=True)
    ]
    # Every case is cut at the same places, so that their pieces pair up.
    places = [*breaks_of(beam), *(node.x for node in analysis.nodes)]
    nodes = nodes_of([*beam.actions, *reactions], places)
    return Case(sizes, walk(nodes, analysis.without_rounding, analysis.moment.noise))


def bending_work(analysis: Analysis, first: Case, second: Case) -> Num:
    """The integral of one case's moment times the other's, over EI."""
    work = ZERO
    for a, b in zip(first.forces.moment.pieces, second.forces.moment.pieces, strict=True):
        if a.poly and b.poly:
            product, stretch = poly.multiply(a.poly, b.poly), stretch_at(analysis.rigidity, a.start)
            for start, end, shape in over_rigidity(product, a.start, a.end, stretch):
                work += poly.area(shape, end - start)
    return work
