"""Makes the bent beam fit its supports: redundant reactions, slope and deflection.

One sweep from the left carries shear, moment, slope and deflection as linear forms. Each
support removes an unknown as it adds one, so the work grows only with the number of spans.
The beam is taken as far stiffer along its length than across it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from beamlab.errors import BeamError
from beamlab.maths import polynomial as poly
from beamlab.maths.elimination import CONSTANT, Elimination, Form, combined
from beamlab.maths.fitting import NOISE
from beamlab.maths.numbers import DIGITS, ONE, ZERO, Num
from beamlab.maths.polynomial import Poly
from beamlab.model.loads import PointAction
from beamlab.model.resolved import Resolved, Stiffness
from beamlab.solver.equilibrium import IMAGINARY, Unknown
from beamlab.solver.forces import Node, nodes_of, walk
from beamlab.solver.piecewise import Piecewise, piece
from beamlab.solver.stability import squared_up

# On a sloping beam with more springs than this, numbers are cut to this many bits as they grow.
_FEW_SPRINGS, _KEPT_BITS = 6, 400


def breaks_of(beam: Resolved) -> list[Num]:
    """The places where something other than a load changes."""
    supports = [support.at for support in beam.supports]
    steps = [stretch.end for stretch in beam.rigidity]
    return [
        beam.reader.lift(ZERO),
        beam.length,
        *supports,
        *beam.hinges,
        *steps,
        *beam.points.values(),
    ]


def ground_movement(beam: Resolved, unknown: Unknown) -> Num:
    """How far a support's base moves in the direction of one of its reactions."""
    if unknown.support == IMAGINARY:
        return ZERO
    return -unknown.restraint.up * getattr(beam.supports[unknown.support], "settlement", ZERO)


def rigidity_at(rigidity: Sequence[Stiffness], x: Num) -> Num:
    """EI just to the right of x."""
    return stretch_at(rigidity, x).at(x)


def stretch_at(rigidity: Sequence[Stiffness], x: Num) -> Stiffness:
    """The stretch of EI just to the right of x."""
    return next(stretch for stretch in rigidity if stretch.end > x)


def needs_quadrature(rigidity: Sequence[Stiffness]) -> bool:
    """Whether 1/EI is anywhere a curve that polynomials only come close to."""
    return any(stretch.taper and stretch.taper.fitted for stretch in rigidity)


def over_rigidity(
    shape: Poly, start: Num, end: Num, stretch: Stiffness
) -> Iterator[tuple[Num, Num, Poly]]:
    """A polynomial in x - start divided by EI, as pieces: one, unless the stretch tapers."""
    shape = poly.scale(shape, 1 / stretch.value)
    if not stretch.taper:
        yield start, end, shape
        return
    for low, high, softness in stretch.taper.pieces:
        first, last = max(low, start), min(high, end)
        if first < last:
            factors = poly.shifted(shape, first - start), poly.shifted(softness, first - low)
            yield first, last, poly.multiply(*factors)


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
    anchors, fitting = anchors_of(unknowns), _Fitting(beam, unknowns, movements)
    nodes, spare_anchors = nodes_of(beam.actions, breaks_of(beam)), dict(anchors[1:])
    state = _State({}, {}, {}, {"slope": ONE}, {"deflection": ONE})
    for node, following in zip(nodes, [*nodes[1:], None], strict=True):
        state = fitting.past(state.loaded(node), node.x, node.x in spare_anchors)
        if following is not None:
            state = state.carried(node, following.x, stretch_at(rigidity, node.x))
    values = fitting.solution(state)
    if len(anchors) > 1:
        _share_axial(beam, unknowns, anchors, values)
    return values


class _State(NamedTuple):
    """What the sweep carries from one place to the next."""

    shear: Form
    moment: Form
    axial: Form
    slope: Form
    deflection: Form

    def loaded(self, node: Node) -> "_State":
        """Just past the point loads at a node."""
        return _State(
            combined(self.shear, {CONSTANT: -ONE}, node.across),
            combined(self.moment, {CONSTANT: ONE}, node.couple),
            combined(self.axial, {CONSTANT: -ONE}, node.along),
            self.slope,
            self.deflection,
        )

    def carried(self, node: Node, end: Num, stretch: Stiffness) -> "_State":
        """At the far end of the piece that starts at a node."""
        shear, moment, axial, slope, deflection = self
        h = end - node.x
        gathered = poly.integral(node.spread_across)
        turning = poly.integral(gathered)
        deflection = combined(deflection, slope, h)
        # The moment along the piece is M + Vs less that of the load. Each part bends it.
        forms = (moment, shear, {CONSTANT: -ONE})
        for form, (turn, sag) in zip(forms, _bendings(turning, node.x, end, stretch), strict=True):
            slope, deflection = combined(slope, form, -turn), combined(deflection, form, -sag)
        return _State(
            combined(shear, {CONSTANT: -ONE}, poly.evaluate(gathered, h)),
            combined(combined(moment, shear, h), {CONSTANT: -ONE}, poly.evaluate(turning, h)),
            combined(axial, {CONSTANT: -ONE}, poly.area(node.spread_along, h)),
            slope,
            deflection,
        )

    def each(self, change: Callable[[Form], Form]) -> "_State":
        """With every form changed in the same way."""
        return _State(*map(change, self))


def _bendings(load: Poly, start: Num, end: Num, stretch: Stiffness) -> list[tuple[Num, Num]]:
    """`_bending` for a moment of 1, for one of s, and for the moment of the load."""
    if stretch.taper:
        return [_bending(shape, start, end, stretch) for shape in ((ONE,), (ZERO, ONE), load)]
    h, gathered = end - start, poly.integral(load)
    first = h / stretch.value
    second = first * h / 2
    of_load = poly.evaluate(gathered, h) / stretch.value, poly.area(gathered, h) / stretch.value
    return [(first, second), (second, second * h / 3), of_load]


def _bending(moment: Poly, start: Num, end: Num, stretch: Stiffness) -> tuple[Num, Num]:
    """The area of M/EI over a piece, and the moment of that area about its far end."""
    turn = sag = ZERO
    for low, high, curvature in over_rigidity(moment, start, end, stretch):
        width, gathered = high - low, poly.integral(curvature)
        sag += turn * width + poly.area(gathered, width)
        turn += poly.evaluate(gathered, width)
    return turn, sag


class _Fitting:
    """The equations that the supports and hinges give, as the sweep meets them."""

    def __init__(
        self, beam: Resolved, unknowns: Sequence[Unknown], movements: Sequence[Num]
    ) -> None:
        self.movements, self.hinges = movements, set(beam.hinges)
        self.springs = [unknown.restraint.stiffness for unknown in unknowns]
        self.at_node: dict[Num, list[tuple[int, PointAction]]] = {}
        for index, unknown in enumerate(unknowns):
            self.at_node.setdefault(unknown.unit.at, []).append((index, squared_up(unknown.unit)))
        self.is_rounded = (
            not beam.reader.lifts
            and beam.axis.cos.denominator > 10 ** (DIGITS - 8)
            and sum(map(bool, self.springs)) > _FEW_SPRINGS
        )
        self.equations = _RoundedElimination() if self.is_rounded else Elimination()

    def past(self, state: _State, x: Num, is_spare_anchor: bool) -> _State:
        """The state just past any support and hinge at x."""
        reactions, equations = self.at_node.get(x, []), self.equations
        if is_spare_anchor:
            # The first anchor takes the whole push for now, which keeps every form short.
            equations.require({index: unit.along for index, unit in reactions})
        for index, unit in reactions:
            state = self._held(state, index, unit)
        if x in self.hinges:
            equations.require(state.moment)
            state = state._replace(slope={**state.slope, ("kink", x): ONE})
        if reactions or x in self.hinges:
            state = state.each(equations.reduced)
        if self.is_rounded and any(self.springs[index] for index, _ in reactions):
            state = state.each(lambda form: {key: _shortened(c) for key, c in form.items()})
        return state

    def _held(self, state: _State, index: int, unit: PointAction) -> _State:
        fit = combined(combined({}, state.deflection, unit.across), state.slope, unit.couple)
        fit = combined(fit, {"slide": unit.along, CONSTANT: -self.movements[index]})
        if stiffness := self.springs[index]:
            fit = {**fit, index: 1 / stiffness}
        self.equations.require(fit)
        return _State(
            combined(state.shear, {index: -ONE}, unit.across),
            combined(state.moment, {index: ONE}, unit.couple),
            combined(state.axial, {index: -ONE}, unit.along),
            state.slope,
            state.deflection,
        )

    def solution(self, last: _State) -> Form:
        """Every unknown, given the state just past the right-hand end."""
        for balance in (last.shear, last.moment, last.axial):
            self.equations.require(balance)
        if not self.equations.consistent:
            raise BeamError(
                "The settlement would stretch or squash the beam along its length, between "
                "supports that both hold it that way. Make one of them a roller, or remove the "
                "settlement."
            )
        values: Form = defaultdict(lambda: ZERO, {CONSTANT: ONE})
        for key, form in reversed(self.equations.pivots.items()):
            values[key] = sum((c * values[k] for k, c in form.items()), ZERO)
            if self.is_rounded:
                values[key] = _shortened(values[key])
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
        stretch = stretch_at(rigidity, part.start)
        for low, high, curvature in over_rigidity(part.poly, part.start, part.end, stretch):
            shape = poly.integral(tuple(-c for c in curvature), slope)
            slopes.append(piece(low, high, shape))
            deflections.append(piece(low, high, poly.integral(shape, deflection)))
            slope, deflection = slopes[-1].last, deflections[-1].last
    noise = NOISE if needs_quadrature(rigidity) else moment.noise
    return Piecewise(slopes, noise), Piecewise(deflections, noise)
