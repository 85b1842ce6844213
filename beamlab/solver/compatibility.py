"""Makes the bent beam fit its supports: redundant reactions, slope and deflection.

One sweep from the left carries shear, moment, slope and deflection as linear forms. Each
support removes an unknown as it adds one, so the work grows only with the number of spans.
The beam is taken as far stiffer along its length than across it.
"""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from beamlab.errors import BeamError
from beamlab.maths import polynomial as poly
from beamlab.maths.elimination import CONSTANT, Elimination, Form, combined
from beamlab.maths.numbers import DIGITS, ONE, ZERO, Num
from beamlab.model.loads import PointAction
from beamlab.model.resolved import Resolved, Stiffness
from beamlab.solver.equilibrium import IMAGINARY, Unknown
from beamlab.solver.forces import nodes_of, walk
from beamlab.solver.piecewise import Piecewise, piece
from beamlab.solver.stability import squared_up

# On a sloping beam with more springs than this, numbers are cut to this many bits as they grow.
_FEW_SPRINGS, _KEPT_BITS = 6, 400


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


def anchors_of(unknowns: Sequence[Unknown]) -> list[tuple[Num, Form]]:
    """Each place that is held along the beam, with the reactions that make a unit push that way."""
    rigid = defaultdict(list)
    for index, unknown in enumerate(unknowns):
        if not unknown.restraint.stiffness and not unknown.unit.couple:
            rigid[unknown.unit.at].append((index, squared_up(unknown.unit)))
    found: list[tuple[Num, Form]] = []
    for x, forces in rigid.items():
        (i, first), (j, second) = forces[0], forces[-1]
        if i != j:
            size = first.along * second.across - second.along * first.across
            found.append((x, {i: second.across / size, j: -first.across / size}))
        elif not first.across:
            found.append((x, {i: 1 / first.along}))
    return found


def sweep(beam: Resolved, unknowns: Sequence[Unknown], rigidity: Sequence[Stiffness]) -> Form:
    """Each reaction by its index, the left end's "slope" and "deflection", and ("kink", x)."""
    return fitted_to(beam, unknowns, rigidity, [ground_movement(beam, u) for u in unknowns])


def fitted_to(
    beam: Resolved,
    unknowns: Sequence[Unknown],
    rigidity: Sequence[Stiffness],
    movements: Sequence[Num],
) -> Form:
    """`sweep`, with the ground moved by these amounts in the directions of the reactions.

    "slide" is how far the whole beam moves along its own length.
    """
    anchors = anchors_of(unknowns)
    at_node = defaultdict(list)
    for index, unknown in enumerate(unknowns):
        at_node[unknown.unit.at].append((index, squared_up(unknown.unit)))
    shear: Form = {}
    moment: Form = {}
    axial: Form = {}
    slope: Form = {"slope": ONE}
    deflection: Form = {"deflection": ONE}
    nodes, hinges = nodes_of(beam.actions, breaks_of(beam)), set(beam.hinges)
    spare_anchors = dict(anchors[1:])
    is_rounded = (
        not beam.reader.lifts
        and beam.axis.cos.denominator > 10 ** (DIGITS - 8)
        and sum(bool(unknown.restraint.stiffness) for unknown in unknowns) > _FEW_SPRINGS
    )
    equations = _RoundedElimination() if is_rounded else Elimination()
    for node, following in zip(nodes, [*nodes[1:], None], strict=True):
        shear = combined(shear, {CONSTANT: -ONE}, node.across)
        axial = combined(axial, {CONSTANT: -ONE}, node.along)
        moment = combined(moment, {CONSTANT: ONE}, node.couple)
        if node.x in spare_anchors:
            # The first anchor takes the whole push for now, which keeps every form short.
            equations.require({index: unit.along for index, unit in at_node[node.x]})
        for index, unit in at_node.get(node.x, ()):
            stiffness = unknowns[index].restraint.stiffness
            fit = combined(combined({}, deflection, unit.across), slope, unit.couple)
            fit = combined(fit, {"slide": unit.along, CONSTANT: -movements[index]})
            equations.require({**fit, index: 1 / stiffness} if stiffness else fit)
            shear = combined(shear, {index: -ONE}, unit.across)
            axial = combined(axial, {index: -ONE}, unit.along)
            moment = combined(moment, {index: ONE}, unit.couple)
        if node.x in hinges:
            equations.require(moment)
            slope = {**slope, ("kink", node.x): ONE}
        if node.x in hinges or node.x in at_node:
            shear, moment, axial, slope, deflection = map(
                equations.reduced, (shear, moment, axial, slope, deflection)
            )
        if is_rounded and any(unknowns[k].restraint.stiffness for k, _ in at_node.get(node.x, ())):
            shear, moment, axial, slope, deflection = (
                {key: _shortened(value) for key, value in form.items()}
                for form in (shear, moment, axial, slope, deflection)
            )
        if following is None:
            break
        h, flexibility = following.x - node.x, 1 / rigidity_at(rigidity, node.x)
        load, sums = node.spread_across, []
        for _ in range(4):
            load = poly.integral(load)
            sums.append({CONSTANT: -poly.evaluate(load, h)} if load else {})
        sag = combined(combined(sums[3], moment, h * h / 2), shear, h * h * h / 6)
        turn = combined(combined(sums[2], moment, h), shear, h * h / 2)
        deflection = combined(combined(deflection, slope, h), sag, -flexibility)
        slope = combined(slope, turn, -flexibility)
        moment = combined(combined(moment, shear, h), sums[1])
        shear = combined(shear, sums[0])
        axial = combined(axial, {CONSTANT: -ONE}, poly.area(node.spread_along, h))
    for balance in (shear, moment, axial):
        equations.require(balance)
    if not equations.consistent:
        raise BeamError(
            "The settlement would stretch or squash the beam along its length, between supports "
            "that both hold it that way. Make one of them a roller, or remove the settlement."
        )
    values: Form = defaultdict(lambda: ZERO, {CONSTANT: ONE})
    for key, form in reversed(equations.pivots.items()):
        value = sum((c * values[k] for k, c in form.items()), ZERO)
        values[key] = _shortened(value) if is_rounded else value
    if len(anchors) > 1:
        _share_axial(beam, unknowns, anchors, values)
    return values


class _RoundedElimination(Elimination):
    """Elimination on shortened numbers, which must never divide by what is left of a zero."""

    def require(self, form: Form) -> bool:
        largest = max((abs(c) for key, c in form.items() if key is not CONSTANT), default=ZERO)
        floor, rest = largest / 2 ** (_KEPT_BITS // 2), self.reduced(form)
        return super().require({k: c for k, c in rest.items() if k is CONSTANT or abs(c) > floor})


def _shortened(value: Fraction) -> Fraction:
    """A rounded sine adds its digits again at every spring, so cut off those that mean nothing."""
    top, bottom = value.as_integer_ratio()
    shift = max(0, _KEPT_BITS + bottom.bit_length() - top.bit_length())
    return Fraction((top << shift) // bottom, 1 << shift)


def _share_axial(
    beam: Resolved, unknowns: Sequence[Unknown], anchors: list[tuple[Num, Form]], values: Form
) -> None:
    """Anchors stay the same distance apart, so with uniform EA the mean N between two is zero."""
    pushes = [
        PointAction(unknown.unit.at, ZERO, unknown.unit.along * values[index], ZERO)
        for index, unknown in enumerate(unknowns)
        if unknown.unit.along
    ]
    axial = walk(nodes_of([*beam.actions, *pushes], breaks_of(beam)), None, 0.0).axial
    for (start, left), (end, right) in pairwise(anchors):
        mean = axial.area(start, end) / (end - start)
        for index, change in combined(combined({}, left, mean), right, -mean).items():
            values[index] += change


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
