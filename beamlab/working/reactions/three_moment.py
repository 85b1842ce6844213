"""Continuous beams by the three-moment equation."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from beamlab.document.blocks import Block, Equation, Step, Words
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Brackets,
    Expr,
    Integral,
    Negative,
    Product,
    Var,
    has_name,
    num,
    over,
    polynomial,
    product,
    total,
)
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.compatibility import rigidity_at
from beamlab.working.context import Sheet, sense_of_moment
from beamlab.working.diagrams.crossings import mirrored
from beamlab.working.loads.loading import Loading
from beamlab.working.loads.spreads import Spread
from beamlab.working.reactions.statics import sought_reaction, stated
from beamlab.working.simultaneous import Row, solved


def _supports(sheet: Sheet) -> list[Any]:
    return sorted(sheet.beam.supports, key=lambda support: support.at)


def suits_three_moment(sheet: Sheet) -> bool:
    """Whether the beam is continuous over rigid supports, with one EI to a span."""
    beam, supports = sheet.beam, _supports(sheet)
    if len(supports) < 3 or beam.hinges or sheet.is_coupled or not sheet.analysis.has_deflection:
        return False
    places = {support.at for support in supports}
    couples = {action.at for action in beam.actions if getattr(action, "couple", 0)}  # type: ignore[union-attr]
    for support in supports:
        kinds = {r.kind for r in support.restraints() if r.stiffness is None}
        if "vertical" not in kinds or len(kinds) < len(support.restraints()):
            return False
        if "moment" in kinds and support.at not in (0, beam.length):
            return False
        is_plain_end = support in (supports[0], supports[-1]) and "moment" not in kinds
        if support.at in couples and not is_plain_end:
            return False
    return all(stretch.end in places or stretch.end == beam.length for stretch in beam.rigidity)


class _Span:
    """One span between neighbouring supports, and the loads strictly inside it."""

    def __init__(
        self, sheet: Sheet, loading: Loading, left: Any, right: Any, moments: dict[Num, Var]
    ) -> None:
        self.sheet, self.left, self.right = sheet, left, right
        self.start, self.end, self.length = left.at, right.at, right.at - left.at
        self.moments = moments[left.at], moments[right.at]
        self.forces, self.couples, self.spreads = _loads_within(loading, self.start, self.end)
        rigidity = sheet.analysis.rigidity
        self.softness = rigidity[0].value / rigidity_at(rigidity, self.start)

    def name(self, symbol: str, at_right: bool, value: Num) -> Var:
        letters = [self.sheet.letter(self.start), self.sheet.letter(self.end)]
        return Var(symbol, "".join(letters[::-1] if at_right else letters), value)

    def term(self, at_right: bool) -> Num:
        """6Aa/L for the free moment diagram, with a measured from the other end."""
        first_moment = ZERO
        for part in self.sheet.analysis.moment.between(self.start, self.end):
            width = part.end - part.start
            far = part.end - self.start if at_right else self.end - part.end
            back = poly.moment_about_end(part.poly, width)
            first_moment += far * poly.area(part.poly, width) + (-back if at_right else back)
        near, other = (m.value for m in (self.moments[::-1] if at_right else self.moments))
        return self.sheet.analysis.without_rounding(
            6 * first_moment / self.length - (2 * near + other) * self.length
        )

    def term_line(self, at_right: bool) -> Equation:
        length = num(self.length)

        def reach(x: Num) -> Num:
            return x - self.start if at_right else self.end - x

        terms = [
            over(product(p.size, reach(p.at), length**2 - num(reach(p.at)) ** 2), length)
            for p in self.forces
        ]
        terms += [
            over(
                product(c.size if at_right else -c.size, length**2 - 3 * num(reach(c.at)) ** 2),
                length,
            )
            for c in self.couples
        ]
        for spread, low, high in self.spreads:
            terms.append(self._spread_term(spread, low, high, at_right))
        value = self.term(at_right)
        return Equation(self.name("T", at_right, value), total(terms), value)

    def _spread_term(self, spread: Spread, low: Num, high: Num, at_right: bool) -> Expr:
        length, a = num(self.length), self.sheet.spare("a")
        if spread.is_uniform and high - low == self.length:
            return over(product(spread.first, length**3), 4)
        if spread.curve:
            height = spread.formula(a + self.start if at_right else self.end - a)
        else:
            gradient = (spread.last - spread.first) / (spread.end - spread.start)
            shape = poly.trimmed([spread.intensity(self.start), gradient])
            height = polynomial(shape if at_right else mirrored(shape, self.length), a)
        if isinstance(height, Product | Var | Negative) and has_name(height):
            height = Brackets(height)
        ends = (
            (low - self.start, high - self.start) if at_right else (self.end - high, self.end - low)
        )
        return Integral(over(product(height, a, length**2 - a**2), length), a, *ends)

    def shares(self) -> Iterator[Equation]:
        """What the span puts on its two supports: moments about its right end, then balance."""
        shear, unit = self.sheet.analysis.upward_shear, self.sheet.force_unit
        left, right = shear.at(self.start), -shear.at(self.end, "left")
        turning = [product(p.size, self.end - p.at) for p in self.forces]
        turning += [-num(couple.size) for couple in self.couples]
        for spread, low, high in self.spreads:
            if spread.curve:
                turning.append(spread.integral(low, high, about=self.end))
            else:
                turning += [
                    product(s.working, self.end - s.centroid) for s in spread.shapes(low, high)
                ]
        ends = [self.moments[1].value, -self.moments[0].value]
        yield Equation(
            self.name("R", False, left),
            over(total([*turning, *ends]), self.length),
            left,
            unit=unit,
        )
        loads = [*(p.size for p in self.forces), *(s.total(a, b) for s, a, b in self.spreads)]
        yield Equation(self.name("R", True, right), total([*loads, -left]), right, unit=unit)


class _Joint(NamedTuple):
    """A support whose moment is unknown, and each span beside it with whether it ends there."""

    support: Any
    moment: Var
    spans: list[tuple[_Span, bool]]


def _loads_within(
    loading: Loading, start: Num, end: Num
) -> tuple[list[Any], list[Any], list[tuple[Spread, Num, Num]]]:
    forces, couples = (
        [p for p in pushes if p.source == "load" and start < p.at < end]
        for pushes in (loading.forces, loading.couples)
    )
    spreads = [(s, max(start, s.start), min(end, s.end)) for s in loading.spreads]
    return forces, couples, [(s, low, high) for s, low, high in spreads if low < high]


def three_moment_steps(sheet: Sheet) -> list[Step]:
    """The load terms, the equations, the support moments and the reactions."""
    loading, supports, moment = Loading(sheet), _supports(sheet), sheet.analysis.moment
    moments = {
        s.at: Var(
            "M", sheet.letter(s.at), moment.at(s.at, "left" if s is supports[-1] else "right")
        )
        for s in supports
    }
    spans = [_Span(sheet, loading, left, right, moments) for left, right in pairwise(supports)]
    joints = [
        _Joint(
            support, moments[support.at], [(s, k) for s, k in ((before, True), (after, False)) if s]
        )
        for support, before, after in zip(supports, [None, *spans], [*spans, None], strict=True)
        if (before and after) or support.TYPE == "fixed"
    ]
    p, a, w, length = Var("P"), Var("a"), Var(sheet.convention.load_symbol), Var("L")
    why = Words(
        "Take each span as simply supported. Its term ",
        Var("T"),
        " at one end is 6 times the moment of its bending "
        "moment diagram about the other end, over the span. A uniform load on the whole span "
        "gives ",
        over(w * length**3, 4),
        "; a point load ",
        a,
        " from that other end gives ",
        over(p * a * (length**2 - a**2), length),
        ", and any other load is a sum of these. The first letter is the end that the term is for.",
    )
    terms = [span.term_line(at_right) for joint in joints for span, at_right in joint.spans]
    places = [support.at for support in supports]
    heights = loading.intensities(loading.spreads, *places)
    return [
        Step("Find each span's load terms", [why, *heights, *terms], ["beam"]),
        _equations_step(sheet, loading, joints, moments),
        _reactions_step(sheet, loading, spans),
    ]


def _preamble(sheet: Sheet, joints: list[_Joint]) -> Iterator[Block | str]:
    m1, m2, m3 = (Var("M", k) for k in "123")
    l1, l2 = Var("L", "1"), Var("L", "2")
    yield (
        "The beam has one slope over each inner support. For three supports in a row, 1, 2 and "
        "3, with sagging positive, that gives:"
    )
    yield Equation(m1 * l1 + 2 * m2 * (l1 + l2) + m3 * l2, -Var("T", "21") - Var("T", "23"))
    if any(span.softness != 1 for joint in joints for span, _ in joint.spans):
        yield "Each span's length and term is multiplied by the first span's EI over its own."
    if any(support.settlement for support in _supports(sheet)):
        yield (
            "Settlement adds 6EI times the amount by which support 2 sinks below each neighbour, "
            "over that span."
        )
    if any(joint.support.TYPE == "fixed" for joint in joints):
        yield "A built-in end acts as if there were one more span, of no length, beyond it."


def _joint_equation(sheet: Sheet, joint: _Joint, unknown: set[Var]) -> tuple[Equation, Row]:
    """One support's equation with the numbers put in, and the same with them gathered."""
    reference, middle = sheet.analysis.rigidity[0].value, joint.moment
    left, lengths, right = [], [], []
    coefficients, constant = {middle: ZERO}, ZERO
    for span, at_right in joint.spans:
        far, other = (span.moments[0], span.left) if at_right else (span.moments[1], span.right)
        scale = [] if span.softness == 1 else [span.softness]
        term, sinks = span.term(at_right), joint.support.settlement - other.settlement
        lengths.append(product(span.length, *scale))
        left.append(product(far if far in unknown else far.value, lengths[-1]))
        right += [-product(term, *scale), over(product(6, reference, sinks), span.length)]
        coefficients[middle] += 2 * span.length * span.softness
        constant += 6 * reference * sinks / span.length - term * span.softness
        if far in unknown:
            coefficients[far] = span.length * span.softness
        else:
            constant -= far.value * span.length * span.softness
    left.insert(joint.spans[0][1], product(2, middle, total(lengths)))
    in_order = sorted(coefficients.items(), key=lambda entry: sheet.index_of[entry[0].below])
    written = Equation(total(left), total(right), note=f"at {middle.below}")
    return written, Row(dict(in_order), constant)


def _equations_step(
    sheet: Sheet, loading: Loading, joints: list[_Joint], moments: dict[Num, Var]
) -> Step:
    unknown, unit = {joint.moment for joint in joints}, sheet.moment_unit
    lines = list(_preamble(sheet, joints))
    for x, part, side in ((min(moments), "left", "right"), (max(moments), "right", "left")):
        if (name := moments[x]) not in unknown:
            note = f"from what is to its {part}" if name.value else "an end support"
            working = loading.moment_terms(x, side, part)
            lines.append(Equation(name, working, name.value, unit=unit, note=note))
    rows = []
    for joint in joints:
        written, row = _joint_equation(sheet, joint, unknown)
        lines += [written, row.equation()]
        rows.append(row)

    def state(name: Var, working: Expr) -> Equation:
        return Equation(name, working, name.value, unit=unit, note=sense_of_moment(name.value))

    lines += solved(rows, state)
    return Step("Write the three-moment equation at each support", lines, ["beam"])


def _reactions_step(sheet: Sheet, loading: Loading, spans: list[_Span]) -> Step:
    shear = sheet.analysis.upward_shear
    lines: list[Block | str] = [
        "Each span is now a simple span with known moments at its ends. Take moments about its "
        "right end for the force at its left end, then balance its vertical forces.",
        *(line for span in spans for line in span.shares()),
        "A support carries what the spans beside it put on it, and any load on it or overhanging "
        "it.",
    ]
    first, last = spans[0].start, spans[-1].end
    for _, unknown, size in sheet.reactions:
        x, sought = unknown.unit.at, sought_reaction(sheet, unknown, size)
        if unknown.restraint.kind == "moment":
            lines.append(stated(sheet, sought))
        elif unknown.restraint.kind == "vertical":
            sides = [
                -loading.force_terms(x, "left", "left") if x == first else -shear.at(x, "left"),
                loading.force_terms(x, "right", "right") if x == last else shear.at(x),
            ]
            on_it = [push.size for push in loading.forces_at(x) if push.source == "load"]
            lines.append(stated(sheet, sought, total([*sides, *on_it])))
    focus = [f"reaction-{index}" for index in range(len(sheet.beam.supports))]
    return Step("Find the reactions, span by span", lines, focus)
