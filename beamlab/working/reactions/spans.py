"""A continuous beam as a row of spans, and its reactions once their end moments are known."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from beamlab.document.blocks import Block, Equation, Figure, Step, phrase, say
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.supports import Pin, Roller, Support
from beamlab.solver.equilibrium import Unknown
from beamlab.solver.figures.sketch import Arrow, Contents, Force, Patch, Sketch
from beamlab.working.bending.acting import Acting, loads_on, opposite
from beamlab.working.bending.places import bends_symmetrically, rigidity_steps
from beamlab.working.bending.worked import Worked, number, summed
from beamlab.working.context import Sheet
from beamlab.working.laws import force_law, moment_law
from beamlab.working.loads import sketches
from beamlab.working.reactions.statics import sought_reaction, stated

_MOST_FIGURES, _MOST_LOADS_DRAWN = 4, 6
_PIN, _ROLLER = Pin(0), Roller(0)


def supports_in_order(sheet: Sheet) -> list[Support]:
    """The supports that can bend a level beam, from left to right."""
    held = [s for s in sheet.beam.supports if any(r.kind != "horizontal" for r in s.restraints())]
    return sorted(held, key=lambda support: support.at)


def objection_to_spans(sheet: Sheet) -> str | None:
    """Why a beam is not a row of spans, each of one EI, on rigid supports."""
    supports = supports_in_order(sheet)
    if sheet.is_coupled:
        return "It slopes or has a slanting roller, so horizontal forces bend it too."
    if sheet.beam.hinges:
        return "It has a hinge, so it is not continuous."
    for support in supports:
        point = sheet.letter(support.at)
        if any(restraint.stiffness for restraint in support.restraints()):
            return phrase("The support at {point} is a spring, not rigid.", point=point)
        if support.TYPE == "guided":
            return phrase("The guided support at {point} can move up and down.", point=point)
    places = [support.at for support in supports]
    is_stepped = any(places[0] < x < places[-1] and x not in places for x in rigidity_steps(sheet))
    if is_stepped or sheet.analysis.is_tapered:
        return "Its EI changes within a span."
    return None


@dataclass(frozen=True)
class Span:
    """The beam between two neighbouring supports, and the loads strictly inside it."""

    left: Support
    right: Support
    loads: Acting

    @property
    def start(self) -> Num:
        """Where it starts."""
        return self.left.at

    @property
    def end(self) -> Num:
        """Where it ends."""
        return self.right.at

    @property
    def length(self) -> Worked:
        """Its length."""
        return number(self.end - self.start)

    @property
    def drop(self) -> Worked:
        """How much further its right-hand support settles than its left."""
        left, right = (getattr(each, "settlement", ZERO) for each in (self.left, self.right))
        return number(ZERO) if left == right else number(right) - number(left)

    def letters(self, *, at_right: bool = False) -> str:
        """Its two letters, with that of the end meant first."""
        first, last = map(self.loads.sheet.letter, (self.start, self.end))
        return last + first if at_right else first + last


def spans_of(loads: Acting) -> list[Span]:
    """The spans of the beam that carries these loads."""
    pairs = pairwise(supports_in_order(loads.sheet))
    return [Span(left, right, loads.within(left.at, right.at)) for left, right in pairs]


def simple_supports(spans: Sequence[Span]) -> list[Support]:
    """Symbols that make simple spans of these."""
    return [_PIN.unchecked(at=spans[0].start), *(_ROLLER.unchecked(at=s.end) for s in spans)]


def overhang(loads: Acting, x: Num, *, left: bool) -> Acting:
    """The loads beyond an outer support, to its left or its right."""
    return loads.part(x, "left" if left else "right", left=left)


def is_worked_by_halves(loads: Acting) -> bool:
    """Whether the beam is symmetrical, with no couple on a wall to make its reactions differ."""
    walls = {support.at for support in loads.sheet.beam.supports if support.TYPE == "fixed"}
    return bends_symmetrically(loads.sheet) and not any(c.at in walls for c in loads.couples)


def _free_body(span: Span, first: Num, last: Num) -> Contents:
    """A span's loads as resultants, its sagging end moments, and the forces that hold it up."""
    sheet, loads, patches = span.loads.sheet, span.loads, list[Patch]()
    forces = [Force(at, size.value, part="load") for at, size in loads.forces]
    forces += [Force(at, clockwise=size.value, part="load") for at, size in loads.couples]
    for spread in loads.spreads:
        patches += sketches.patches(sheet, spread, spread.start, spread.end)
        if not spread.curve:
            shapes = spread.shapes(spread.start, spread.end)
            forces += [Force(shape.centroid, shape.size, part="load") for shape in shapes]
    arms = [sketches.span(sheet, force.at, span.end) for force in forces if force.down]
    forces += [Force(span.start, clockwise=first), Force(span.end, clockwise=-last)]
    arrows = [arrow for force in forces for arrow in sketches.sized(sheet, force)]
    for x in (span.start, span.end):
        name = Var("R", span.letters(at_right=x == span.end))
        arrows.append(Arrow(Force(x, -ONE, part="reaction", name=name)))
    return Contents(arrows, patches, [*arms, sketches.span(sheet, span.start, span.end)])


class _Shares:
    """The upward force on each end of each span, from its free body."""

    def __init__(
        self, sheet: Sheet, spans: Sequence[Span], moments: Sequence[Sequence[Worked]]
    ) -> None:
        self.sheet, self.spans, self.loads = sheet, spans, loads_on(sheet)
        self.is_symmetrical = is_worked_by_halves(self.loads)
        self.moments = {(s.start, "right"): ends[0] for s, ends in zip(spans, moments, strict=True)}
        self.moments |= {(s.end, "left"): ends[1] for s, ends in zip(spans, moments, strict=True)}
        self.forces: dict[tuple[Num, str], Worked] = {}
        self.found: dict[tuple[Num, str], tuple[Var, Num]] = {}

    def span_lines(self, span: Span) -> Iterator[Block]:
        sheet, start, end = self.sheet, span.start, span.end
        if self.is_symmetrical and 2 * start >= sheet.beam.length:
            if 2 * start == sheet.beam.length:
                self.forces[start, "right"] = self.forces[start, "left"]
            return
        first, last = self.moments[start, "right"], self.moments[end, "left"]
        if len(self.spans) <= _MOST_FIGURES and len(span.loads) <= _MOST_LOADS_DRAWN:
            contents = partial(_free_body, span, first.value, last.value)
            body = Sketch(sheet.analysis, start, end, contents, pivot=end)
            yield Figure(body, phrase("The free body of span {span}.", span=span.letters()))
        yield from self.loads.heights(start, end)
        turning = opposite(span.loads.turning(end)) + last + opposite(first)
        near = turning.tidied() / span.length
        far = span.loads.total() - near.tidied()
        left = Var("R", span.letters(), near.value)
        template = "For {span}, take moments about {pivot}, then balance the vertical forces."
        yield say(template, span=span.letters(), pivot=sheet.letter(end))
        yield moment_law(sheet.letter(end))
        yield turning.line(left * span.length.shown)
        yield near.line(left, unit=sheet.force_unit)
        yield force_law("up")
        yield far.line(Var("R", span.letters(at_right=True), far.value), unit=sheet.force_unit)
        self.forces[start, "right"], self.forces[end, "left"] = near.tidied(), far.tidied()

    def _upward(self, x: Num) -> Worked:
        sides = [
            self.forces.get((x, side)) or overhang(self.loads, x, left=side == "left").total()
            for side in ("left", "right")
        ]
        return summed([*sides, self.loads.within(x, x, x).total()])

    def _clockwise(self, x: Num) -> Worked:
        """The jump in the bending moment at a wall, less any couple that is put on there."""
        left, right = (
            self.moments.get((x, side))
            or overhang(self.loads, x, left=side == "left").sagging(x, left=side == "left")
            for side in ("left", "right")
        )
        return right + opposite(left) + opposite(self.loads.within(x, x, x).turning(x))

    def reaction_line(self, unknown: Unknown) -> Equation:
        sheet, x, kind = self.sheet, unknown.unit.at, unknown.restraint.kind
        if self.is_symmetrical and 2 * x > sheet.beam.length:
            twin, value = self.found[sheet.beam.length - x, kind]
            mirrored = -value if kind == "moment" else value
            return stated(sheet, sought_reaction(sheet, unknown, mirrored), twin)
        size = self._clockwise(x) if kind == "moment" else self._upward(x)
        sought = sought_reaction(sheet, unknown, size.value)
        self.found[x, kind] = sought.name, size.value
        return stated(sheet, sought, (size if sought.value == size.value else opposite(size)).shown)


def reactions_step(
    sheet: Sheet, spans: Sequence[Span], moments: Sequence[Sequence[Worked]]
) -> Step:
    """The reactions, from the sagging `moments` just inside the left and right end of each span."""
    shares = _Shares(sheet, spans, moments)
    lines: list[Block] = [
        say(
            "Each span is now a simple span with known moments at its ends. Find the upward force "
            "on each end; the first letter is the end that it is for."
        ),
        *(line for span in spans for line in shares.span_lines(span)),
        say("A support carries the spans beside it, and any load on it or overhanging it."),
    ]
    if shares.is_symmetrical:
        lines.append(say("By symmetry, the right-hand half is the same as the left."))
    unknowns = [unknown for _, unknown, _ in sheet.reactions]
    lines += [shares.reaction_line(u) for u in unknowns if u.restraint.kind != "horizontal"]
    focus = [f"reaction-{index}" for index in range(len(sheet.beam.supports))]
    return Step("Find the reactions, span by span", lines, focus)
