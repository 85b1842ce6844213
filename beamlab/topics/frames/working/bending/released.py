"""The released frame under a unit load or a redundant, as figures."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from beamlab.document.blocks import Figure
from beamlab.maths.expression import Expr, Var
from beamlab.model.supports import Pin, Roller, Support
from beamlab.solver.piecewise import Piecewise
from beamlab.topics.frames.figures import Arrow, FrameDiagram, FramePart, Place, Span, Turn
from beamlab.topics.frames.working.actions import Action
from beamlab.topics.frames.working.figures import Later, pointer, stub
from beamlab.topics.frames.working.statics.case import Case
from beamlab.topics.frames.working.statics.layout import Tie
from beamlab.topics.frames.working.statics.planning import Plan

_HEIGHT = 130


def _supports(plan: Plan, arrows: list[Arrow | Turn]) -> Iterator[Support]:
    """What is left of each support. A reaction that has no symbol of its own is an arrow."""
    sheet = plan.layout.sheet
    for index, support in enumerate(sheet.frame.supports):
        own = [tie for tie in plan.layout.ties if tie.part == f"reaction-{index}"]
        kept = [tie for tie in own if tie not in plan.known]
        kinds = [sheet.analysis.unknowns[tie.index].restraint.kind for tie in kept]
        if len(kept) == len(own):
            yield support
        elif kinds == ["vertical", "horizontal"]:
            yield Pin(support.at)
        elif kinds == ["vertical"]:
            yield Roller(support.at)
        else:
            place = sheet.frame.points[support.at][1:]
            arrows += [pointer(place, tie.way, Var(tie.base, tie.below)) for tie in kept]


def _cut(plan: Plan, tie: Tie) -> tuple[list[Span], list[Place]]:
    """What is drawn of a released tie's member, and where the tie acts on each of its nodes."""
    frame = plan.layout.frame
    if tie.kind == "reaction":
        return [], [frame.points[tie.acts[0][0].letter][1:]]
    bar = frame.bars[tie.index]
    (first, near), (last, far) = stub(frame, tie.index, 0), stub(frame, tie.index, 1)
    if tie.kind == "link":
        return [first, last], [near, far]
    if tie.acts[0][0].letter == bar.start.letter:
        return [Span(tie.index, first.end, None)], [near, bar.start[1:]]
    return [Span(tie.index, None, last.start)], [far, bar.end[1:]]


def released_figure(
    plan: Plan,
    caption: str,
    redundants: Sequence[tuple[Tie, Expr]] = (),
    unit_loads: Iterable[Action] = (),
) -> Figure:
    """The frame without its known ties. It has its own loads unless it has `unit_loads`."""

    def make() -> FramePart:
        frame, arrows = plan.layout.frame, list[Arrow | Turn]()
        spans = {index: [Span(index)] for index in range(len(frame.bars))}
        for tie in plan.known:
            if tie.kind != "reaction":
                spans[tie.index] = _cut(plan, tie)[0]
        for tie, name in redundants:
            for place, (_, way) in zip(_cut(plan, tie)[1], tie.acts, strict=True):
                arrows.append(pointer(place, way, name, colour="load"))
        units = [pointer(each.spot.place, each.way, None, "1", "load") for each in unit_loads]
        released = replace(frame, supports=tuple(_supports(plan, arrows)))
        drawn = [span for own in spans.values() for span in own]
        part = FramePart(released, drawn, [*arrows, *units])
        if units:
            return replace(part, loads=(), size=plan.layout.sheet.drawn_size(_HEIGHT))
        return part

    return Figure(Later(make), caption)


class _Diagrams:
    """A case's own forces, in the form that a diagram is drawn from."""

    def __init__(self, case: Case) -> None:
        self.frame, self._walks = case.sheet.frame, case.walks

    def curve(self, index: int, kind: str) -> Piecewise:
        return self._walks[index].diagram(kind)


def case_diagram(case: Case, kind: str, caption: str) -> Figure:
    """One of a case's diagrams."""
    size = case.sheet.drawn_size(_HEIGHT)
    return Figure(Later(lambda: FrameDiagram(_Diagrams(case), kind, None, "", size)), caption)
