"""The free bodies of statics, as figures."""

from collections.abc import Collection, Iterator

from beamlab.document.blocks import Figure, phrase
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ZERO
from beamlab.topics.frames.figures import Arrow, FramePart, Measure, Place, Span, Turn
from beamlab.topics.frames.solver.summary import FORCES
from beamlab.topics.frames.working.figures import (
    JOINT_SIZE,
    MEMBER_SIZE,
    Later,
    equals,
    length_measure,
    load_indices,
    pointer,
    resultant_arrows,
    stub,
)
from beamlab.topics.frames.working.sheet import Way
from beamlab.topics.frames.working.statics.case import Case
from beamlab.topics.frames.working.statics.layout import Body, Node, Tie, end_ways

_BODY_HEIGHT = 170


def _tie_on(case: Case, tie: Tie, node: Node, way: Way, spans: list[Span]) -> Arrow | Turn:
    """A tie in its positive sense. A link is drawn as a stub, which is added to the spans."""
    frame = case.sheet.frame
    place: Place = frame.points[node.letter][1:]
    if tie.kind == "link":
        span, place = stub(frame, tie.index, int(node.letter == frame.bars[tie.index].end.letter))
        spans.append(span)
    return pointer(place, way, case.name(tie), part=tie.part)


def body_figure(case: Case, body: Body) -> Figure:
    """A free body, with its resultants and with each unknown in its positive sense."""
    sheet, layout, is_joint = case.sheet, case.layout, case.is_joint(body)

    def make() -> FramePart:
        spans = [Span(index) for index in layout.members_of(body)]
        forces = [_tie_on(case, *each, spans) for each in layout.crossing(body)]
        resultants = [each for each in case.loads.resultants if layout.piece_under(each[1]) in body]
        spread = load_indices(action for _, action in resultants)
        loads = [index for index in load_indices(case.loads_on(body)) if index not in spread]
        forces += resultant_arrows(sheet, resultants)
        if not is_joint:
            return FramePart(
                sheet.frame,
                spans,
                forces,
                loads,
                supports=False,
                size=sheet.drawn_size(_BODY_HEIGHT),
            )
        spans = spans or [stub(sheet.frame, *sheet.frame.meeting[min(body).letter][0])[0]]
        return FramePart(sheet.frame, spans, forces, loads, False, False, size=JOINT_SIZE)

    caption = phrase("The free body of {part}.", part=case.body_name(body))
    if is_joint:
        caption = phrase(
            "Joint {point}, with every member drawn in tension.", point=min(body).letter
        )
    elif len(body) == len(layout.pieces):
        caption = "The whole frame as a free body. Each reaction is drawn in its positive sense."
    return Figure(Later(make), caption)


def joint_figure(case: Case, node: Node) -> Figure:
    """A joint with a stub of each member, and their forces in the positive senses."""
    frame = case.sheet.frame

    def make() -> FramePart:
        spans: list[Span] = []
        ties, ends = case.ties_at(node), case.layout.meeting(node)
        if case.layout.is_pin_jointed:
            ties, ends = (
                [each for each in ties if each[0].kind != "link"],
                frame.meeting[node.letter],
            )
        forces = [_tie_on(case, tie, node, way, spans) for tie, way in ties]
        for member, side in ends:
            span, place = stub(frame, member, side)
            spans.append(span)
            for kind, way in end_ways(case.sheet, member, side).items():
                if kind in case.walks[member].values:
                    name = case.walks[member].end(kind, side).name
                    forces.append(pointer(place, way.directed(-1), name, colour=kind))
        loads = load_indices(case.loads_at(node))
        return FramePart(frame, spans, forces, loads, False, False, size=JOINT_SIZE)

    template = "Joint {point}. Each force is drawn in its positive sense."
    return Figure(Later(make), phrase(template, point=node.letter))


def _end_forces(
    case: Case, member: int, side: int, kinds: Collection[str], has_sizes: bool
) -> Iterator[Arrow | Turn]:
    sheet = case.sheet
    place = sheet.frame.bars[member].ends[side][1:]
    for kind, way in end_ways(sheet, member, side).items():
        fact = case.walks[member].end(kind, side)
        if kind in kinds and (fact.value or not has_sizes):
            text = equals(sheet, fact.value, "") if has_sizes else ""
            yield pointer(place, way, fact.name, text, kind)


def _inner_loads(case: Case, member: int) -> list[int]:
    return load_indices(a for a in case.loads.actions if a.member == member and not a.letter)


def member_figure(case: Case, member: int, kinds: Collection[str] = FORCES) -> Figure:
    """A member with its loads, and the forces on its ends."""
    sheet = case.sheet

    def make() -> FramePart:
        forces = [
            f
            for side in (0, 1)
            for f in _end_forces(case, member, side, kinds, not sheet.is_partial)
        ]
        measures, loads = length_measure(sheet, member), _inner_loads(case, member)
        return FramePart(
            sheet.frame, [Span(member)], forces, loads, False, not measures, measures, MEMBER_SIZE
        )

    template = "Member {member}. The arrows show the positive senses."
    return Figure(Later(make), phrase(template, member=sheet.frame.bars[member].label))


def cut_figure(case: Case, member: int) -> Figure:
    """A member from the end that it is walked from, to a cut in its last stretch."""
    sheet, walk = case.sheet, case.walks[member]
    bar, side = walk.bar, walk.side

    def make() -> FramePart:
        low, high = walk.stretches[side - 1]
        x = (low + high) / 2
        span, place = Span(member, x, None) if side else Span(member, None, x), bar.point_at(x)
        forces = list(_end_forces(case, member, side, FORCES, False))
        for kind, way in end_ways(sheet, member, 1 - side).items():
            forces.append(pointer(place, way, Var(sheet.symbols[kind]), colour=kind))
        measures = [Measure(bar.point_at(bar.length if side else ZERO), place, "x")]
        loads = _inner_loads(case, member)
        return FramePart(sheet.frame, [span], forces, loads, False, False, measures, MEMBER_SIZE)

    template = "{member} cut at x from {point}."
    return Figure(Later(make), phrase(template, member=bar.label, point=bar.ends[side].letter))
