"""Makes the bent beam fit its supports: redundant reactions, slope and deflection.

One sweep from the left carries shear, moment, slope and deflection as linear forms. Each
support removes an unknown as it adds one, so the work grows only with the number of spans.
The beam is taken as far stiffer along its length than across it.
"""

from collections import defaultdict
from collections.abc import Sequence

from beamlab.model.errors import BeamError
from beamlab.model.maths import polynomial as poly
from beamlab.model.maths.linear import CONSTANT, Elimination, Form, combined
from beamlab.model.maths.numbers import ONE, ZERO, Num
from beamlab.model.resolved import Resolved, Stiffness
from beamlab.solver.equilibrium import IMAGINARY, Unknown
from beamlab.solver.forces import nodes_of
from beamlab.solver.piecewise import Piecewise, piece


def breaks_of(beam: Resolved) -> list[Num]:
    """The places where something other than a load changes."""
    supports = [support.at for support in beam.supports]
    steps = [stretch.end for stretch in beam.rigidity]
    return [beam.reader.lift(ZERO), beam.length, *supports, *beam.hinges, *steps]


def ground_movement(beam: Resolved, unknown: Unknown) -> Num:
    """How far a support's base moves in the direction of one of its reactions."""
    if unknown.support == IMAGINARY:
        return ZERO
    return -unknown.restraint.up * getattr(beam.supports[unknown.support], "settlement", ZERO)


def rigidity_at(rigidity: Sequence[Stiffness], x: Num) -> Num:
    """EI just to the right of x."""
    return next(stretch.value for stretch in rigidity if stretch.end > x)


def sweep(beam: Resolved, unknowns: Sequence[Unknown], rigidity: Sequence[Stiffness]) -> Form:
    """Each reaction by its index, the left end's "slope" and "deflection", and ("kink", x)."""
    equations = Elimination()
    at_node = defaultdict(list)
    for index, unknown in enumerate(unknowns):
        at_node[unknown.unit.at].append((index, unknown))
    shear: Form = {}
    moment: Form = {}
    axial: Form = {}
    slope: Form = {"slope": ONE}
    deflection: Form = {"deflection": ONE}
    stretching: list[tuple[Num, Form]] = []
    nodes, hinges = nodes_of(beam.actions, breaks_of(beam)), set(beam.hinges)
    for node, following in zip(nodes, [*nodes[1:], None], strict=True):
        shear = combined(shear, {CONSTANT: -ONE}, node.across)
        axial = combined(axial, {CONSTANT: -ONE}, node.along)
        moment = combined(moment, {CONSTANT: ONE}, node.couple)
        for index, unknown in at_node.get(node.x, ()):
            unit, stiffness = unknown.unit, unknown.restraint.stiffness
            fit = combined(combined({}, deflection, unit.across), slope, unit.couple)
            fit = combined(fit, {"slide": unit.along, CONSTANT: -ground_movement(beam, unknown)})
            equations.require({**fit, index: 1 / stiffness} if stiffness else fit)
            shear = combined(shear, {index: -ONE}, unit.across)
            axial = combined(axial, {index: -ONE}, unit.along)
            moment = combined(moment, {index: ONE}, unit.couple)
        if node.x in hinges:
            equations.require(moment)
            slope = {**slope, ("kink", node.x): ONE}
        if node.x in hinges or node.x in at_node:
            shear, moment, slope, deflection = map(
                equations.reduced, (shear, moment, slope, deflection)
            )
        if following is None:
            break
        h, flexibility = following.x - node.x, 1 / rigidity_at(rigidity, node.x)
        load, sums = node.spread_across, []
        for _ in range(4):
            load = poly.integral(load)
            sums.append({CONSTANT: -poly.evaluate(load, h)})
        sag = combined(combined(sums[3], moment, h * h / 2), shear, h * h * h / 6)
        turn = combined(combined(sums[2], moment, h), shear, h * h / 2)
        deflection = combined(combined(deflection, slope, h), sag, -flexibility)
        slope = combined(slope, turn, -flexibility)
        moment = combined(combined(moment, shear, h), sums[1])
        shear = combined(shear, sums[0])
        push = poly.integral(node.spread_along)
        stretching.append((h, combined(axial, {CONSTANT: -ONE}, poly.area(push, h) / h)))
        axial = combined(axial, {CONSTANT: -ONE}, poly.evaluate(push, h))
    for balance in (shear, moment, axial):
        equations.require(balance)
    if not equations.consistent:
        raise BeamError(
            "The settlement would stretch or squash the beam along its length, between supports "
            "that both hold it that way. Make one of them a roller, or remove the settlement."
        )
    free = [index for index in range(len(unknowns)) if index not in equations.pivots]
    return _with_axial_shared(equations, free, stretching)


def _with_axial_shared(
    equations: Elimination, free: list[int], stretching: list[tuple[Num, Form]]
) -> Form:
    """Settle the reactions that only pull along the beam: with uniform EA, ∫N² dx is least."""
    values = equations.solution()
    means = (sum(c * values.get(k, ZERO) for k, c in form.items()) for _, form in stretching)
    if not free or not any(means):
        return defaultdict(lambda: ZERO, values)
    pulls = [(width, equations.reduced(form)) for width, form in stretching]
    for index in free:
        gap: Form = {}
        for width, form in pulls:
            gap = combined(gap, form, form.get(index, ZERO) * width)
        equations.require(gap)
    return equations.solution()


def bent_shape(
    moment: Piecewise, rigidity: Sequence[Stiffness], start: Form
) -> tuple[Piecewise, Piecewise]:
    """Slope and deflection, from EI y'' = -M and the constants that `sweep` found."""
    slope, deflection = start["slope"], start["deflection"]
    slopes, deflections = [], []
    for part in moment.pieces:
        slope += start.get(("kink", part.start), ZERO)
        shape = poly.integral(poly.scale(part.poly, -1 / rigidity_at(rigidity, part.start)), slope)
        slopes.append(piece(part.start, part.end, shape))
        deflections.append(piece(part.start, part.end, poly.integral(shape, deflection)))
        slope, deflection = slopes[-1].last, deflections[-1].last
    return Piecewise(slopes, moment.noise), Piecewise(deflections, moment.noise)
