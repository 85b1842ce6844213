"""The last steps: the diagrams, and a short table of what was found."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import (
    Block,
    Cell,
    Equation,
    Figure,
    Grid,
    Result,
    Step,
    phrase,
    results_step,
    say,
)
from beamlab.maths.expression import Applied, Var, num, quantity
from beamlab.maths.numbers import ZERO, Num
from beamlab.topics.frames.figures import FrameDiagram
from beamlab.topics.frames.solver.quantities import FrameQuantity
from beamlab.topics.frames.solver.summary import FORCES
from beamlab.topics.frames.working.facts import Draft, Fact, added
from beamlab.topics.frames.working.opening import warnings_of
from beamlab.topics.frames.working.sheet import FrameSheet
from beamlab.topics.frames.working.statics.case import Case
from beamlab.topics.frames.working.statics.layout import Tie
from beamlab.working.context import by_sign

_MOST_ROWS = 24
_NOUNS = {"axial": "Axial force", "shear": "Shear force", "moment": "Bending moment"}
_GREATEST = {
    "axial": "Greatest axial force",
    "shear": "Greatest shear force",
    "moment": "Greatest bending moment",
}
_CAPTIONS = {
    "axial": "The axial force diagram.",
    "shear": "The shear force diagram.",
    "moment": "The bending moment diagram.",
}
_REACTIONS = {
    "reaction": "Reaction at {point}",
    "horizontal": "Horizontal reaction at {point}",
    "fixing": "Fixing moment at {point}",
}
_DIAGRAM_HEIGHT = 140
# Two values that agree to this share of their size are equal, and the first is reported.
_TIE = 1e-9


def renamed(name: Var | Applied, value: Num) -> Var | Applied:
    """A name that stands for the working's own value."""
    if isinstance(name, Applied):
        return Applied(Var(name.name.base, name.name.below, value, name.name.above), name.argument)
    return Var(name.base, name.below, value, name.above)


def name_of(wanted: FrameQuantity, value: Num) -> Var | Applied:
    """What the question calls a value."""
    assert isinstance(wanted.name, Var | Applied)
    return renamed(wanted.name, value)


def where(sheet: FrameSheet, member: int, x: Num, side: int = 0) -> str:
    """A place on a member in words, measured from one of its ends."""
    bar = sheet.frame.bars[member]
    if not x or x == bar.length:
        return phrase("in {member} at {point}", member=bar.label, point=bar.ends[int(x > 0)].letter)
    distance = quantity(abs(bar.length * side - x), sheet.length_unit)
    template = "in {member}, {distance} from {point}"
    return phrase(template, member=bar.label, distance=distance, point=bar.ends[side].letter)


def diagrams_draft(case: Case) -> Draft:
    """The forces at the members' ends, and the diagrams."""
    sheet = case.sheet
    kinds = [
        k for k in FORCES if any(v.fact.value for w in case.walks.values() for v in w.ordinates(k))
    ]
    figures = [
        Figure(
            FrameDiagram(sheet.analysis, kind, size=sheet.drawn_size(_DIAGRAM_HEIGHT)),
            _CAPTIONS[kind],
        )
        for kind in kinds
    ]
    blocks: list[Block | Fact] = [*figures]
    if not sheet.frame.is_truss:
        words = say(
            "Plot these values square to each member, with any found between its ends. Under a "
            "spread load the moment curves; elsewhere it is straight."
        )
        blocks[:0] = [_ends_table(case), words]
    else:
        blocks.insert(0, say("Each member has one force all along it, and no shear or moment."))
    return Draft("Draw the diagrams", blocks, [*FORCES, "reactions"])


def _ends_table(case: Case) -> Grid:
    sheet, head, rows = case.sheet, list[Cell](["Member", "At"]), list[list[Cell]]()
    for kind in FORCES:
        name, unit = Var(sheet.symbols[kind]), sheet.unit(kind, case.naming)
        head.append(say("{name} ({unit})", name=name, unit=unit) if unit else name)
    for _, walk in sorted(case.walks.items()):
        for side, label in enumerate((walk.bar.label, "")):
            values = [num(walk.end(kind, side).value) for kind in FORCES]
            rows.append([label, walk.bar.ends[side].letter, *values])
    return Grid(head, rows)


def closing_step(case: Case, others: Sequence[Result]) -> Step:
    """The reactions and the greatest forces, then the rows that `others` steps have added."""
    rows = [_reaction_row(case, tie) for tie in case.layout.ties if tie.kind == "reaction"]
    if case.sheet.frame.is_truss and len(case.walks) <= _MOST_ROWS:
        rows += _truss_rows(case)
    else:
        rows += _greatest_rows(case)
    step = results_step([*rows, *others])
    step.add(*warnings_of(case.sheet))
    return step


def _reaction_row(case: Case, tie: Tie) -> Result:
    held, name = case.sheet.analysis.unknowns[tie.index], case.name(tie)
    name.value = case.ties[tie].value
    kind = {"R": "reaction", "H": "horizontal", "M": "fixing"}[tie.base]
    line = case.stated(tie, name)
    remark, line.note = line.note, ""
    return Result(phrase(_REACTIONS[kind], point=held.letter), line, remark)


def _truss_rows(case: Case) -> Iterator[Result]:
    for _, walk in sorted(case.walks.items()):
        fact = walk.end("axial", 0)
        line = Equation(fact.name, fact.value, unit=case.sheet.force_unit)
        what = phrase("Force in {member}", member=walk.bar.label)
        yield Result(what, line, by_sign(fact.value, "tension", "compression"))


def _greatest_rows(case: Case) -> Iterator[Result]:
    sheet = case.sheet
    for kind in FORCES:
        found = [
            (k, each) for k, walk in sorted(case.walks.items()) for each in walk.ordinates(kind)
        ]
        top = max(abs(float(each.fact.value)) for _, each in found) * (1 - _TIE)
        member, (x, fact) = next(f for f in found if abs(float(f[1].fact.value)) >= top)
        if fact.value:
            name = Var(sheet.symbols[kind], "peak", fact.value)
            line = Equation(name, fact.value, unit=sheet.unit(kind, case.naming))
            yield Result(_GREATEST[kind], line, _remark(case, kind, member, x, fact.value))


def _remark(case: Case, kind: str, member: int, x: Num, value: Num) -> str:
    """Where a force is, and what it does there."""
    walk, place, sense = case.walks[member], where(case.sheet, member, x), ""
    if any(x == turn.x for turn in walk.turns[kind]):
        place = where(case.sheet, member, x, walk.side)
    if len({each.fact.value for each in walk.ordinates(kind)}) == 1:
        place = phrase("all along {member}", member=walk.bar.label)
    if kind == "axial":
        sense = by_sign(value, "tension", "compression")
    elif kind == "moment":
        sense = _stretched_side(case.sheet, member, value)
    return phrase("{sense}, {place}", sense=sense, place=place) if sense else place


def _stretched_side(sheet: FrameSheet, member: int, moment: Num) -> str:
    bar = sheet.frame.bars[member]
    if bar.run:
        return by_sign(moment * bar.run, "stretches the underside", "stretches the top")
    return by_sign(moment * bar.rise, "stretches the right side", "stretches the left side")


def force_answer(case: Case, wanted: FrameQuantity) -> tuple[list[Fact], Result]:
    """The facts that answer a question on a member's force, the last under the question's name."""
    assert wanted.member is not None
    sheet, walk, kind = case.sheet, case.walks[wanted.member], wanted.kind
    if wanted.extreme:
        # The diagram shows where the extreme is, and the walk has its value.
        ordinates = walk.ordinates(kind)
        x, fact = min(ordinates, key=lambda each: abs(float(each.x - wanted.x)))
        if x in {stop for stops in walk.stretches for stop in stops}:
            fact = walk.at(kind, x, wanted.side, name_of(wanted, ZERO))
        is_one_member = walk.bar.label in wanted.key.split("_")
        rivals = [walk] if is_one_member else case.walks.values()
        needs = [each.fact for other in rivals for each in other.ordinates(kind)]
    else:
        x, fact, needs = wanted.x, walk.at(kind, wanted.x, wanted.side, name_of(wanted, ZERO)), []
    signed, unit = fact.value, sheet.unit(kind, case.naming)
    if wanted.value != wanted.signed or str(fact.name) != str(wanted.name):
        value = fact.calc.directed(-1 if wanted.value != wanted.signed else 1)
        fact = value.found(name_of(wanted, ZERO), unit)
        walk.lines.append(fact)
    what = _GREATEST[kind] if wanted.extreme else _NOUNS[kind]
    remark = _remark(case, kind, wanted.member, x, signed)
    if not wanted.extreme and kind != "axial" and not signed:
        remark = where(sheet, wanted.member, x)
    return [*needs, fact], Result(what, Equation(fact.name, fact.value, unit=unit), remark)


def reaction_answer(case: Case, wanted: FrameQuantity) -> tuple[list[Fact], Result]:
    """The same for a reaction. The last fact is new if the question has its own name for it."""
    ties = [t for t in case.ties if t.kind == "reaction" and t.acts[0][0].letter == wanted.letter]
    for tie in ties:
        if tie.index == wanted.unknown and str(case.name(tie)) == str(wanted.name):
            return [case.ties[tie]], _reaction_row(case, tie)
    sense = {"reaction": "up", "horizontal": "right", "fixing": "clockwise"}[wanted.kind]
    value = added(case.ties[tie].calc * getattr(tie.way, sense) for tie in ties)
    fact = value.found(name_of(wanted, ZERO), wanted.unit)
    what = phrase(_REACTIONS[wanted.kind], point=wanted.letter)
    next(iter(case.walks.values())).lines.append(fact)
    return [fact], Result(what, Equation(fact.name, fact.value, unit=wanted.unit))
