"""Hints in words for a question on a frame, made from the frame in hand. None holds a result."""

from collections.abc import Iterator

from beamlab.document.blocks import phrase
from beamlab.errors import listed
from beamlab.exercises.frames.joints import route
from beamlab.exercises.frames.setter import NOUNS, is_of_whole_frame, place_of
from beamlab.exercises.frames.statics import Statics, slopes
from beamlab.solver.vocabulary import REACTIONS
from beamlab.topics.frames.model.resolved import ResolvedFrame
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.quantities import FrameQuantity
from beamlab.topics.frames.solver.summary import FORCES

_AT_A_CUT = {
    "axial": "Add up the forces along {member}. If they pull away from the cut, it is in tension.",
    "shear": "Add up the forces square to {member}.",
    "moment": (
        "Take moments about the cut. A vertical force's lever arm is horizontal, and a horizontal "
        "force's is vertical."
    ),
}


def nudges(found: FrameQuantity, analysis: FrameAnalysis) -> list[str]:
    """Where to start, and then how to go on."""
    if found.kind in REACTIONS:
        sentences = _for_reaction(found, analysis)
    elif found.kind not in FORCES:
        sentences = _for_movement(found, analysis)
    elif found.member is None or is_of_whole_frame(found):
        sentences = _for_extreme(found, analysis.frame)
    elif analysis.frame.is_truss:
        sentences = _for_bar(found.member, analysis)
    else:
        sentences = _for_member(found, found.member, analysis)
    first, *others = sentences
    return [first, " ".join(others)]


def _for_reaction(found: FrameQuantity, analysis: FrameAnalysis) -> Iterator[str]:
    frame, statics = analysis.frame, Statics(analysis)
    others = [support.at for support in frame.supports if support.at != found.letter]
    if analysis.redundancy and len(analysis.unknowns) > 3:
        yield from _for_redundants(analysis)
        return
    yield "Draw the whole structure as a free body, with every reaction that its supports can give."
    hinge = next(statics.hinges(), None)
    if len(analysis.unknowns) > 3 and hinge and hinge.pivot:
        yield phrase(
            "Take moments about {support} for the whole frame. Then cut it at the hinge {hinge}, "
            "where the moment is zero, and take moments about the hinge for one side alone.",
            support=others[0],
            hinge=hinge.pivot.letter,
        )
    elif found.kind == "horizontal":
        yield "The horizontal forces add up to zero."
        return
    elif found.kind == "fixing":
        yield phrase("Take moments about {point}.", point=found.letter)
    elif others:
        template = "Take moments about {point}, since the forces there then have no lever arm."
        yield phrase(template, point=others[0])
    else:
        yield "The vertical forces add up to zero."
        yield from _on_spread_loads(frame)
        return
    if any(push.right for push in statics.loads()):
        yield "A horizontal load has a moment too: its lever arm is the difference in height."
    yield from _on_spread_loads(frame)


def _for_redundants(analysis: FrameAnalysis) -> Iterator[str]:
    if analysis.redundancy == 1:
        yield "Statics is not enough here: there is one unknown too many."
    else:
        template = "Statics is not enough here: there are {count} unknowns too many."
        yield phrase(template, count=str(analysis.redundancy))
    if analysis.frame.is_truss:
        yield "Release what is spare, and find the forces that close the gaps again."
        return
    yield (
        "Either release the spare restraints, and find the forces that close the gaps again; or "
        "find the moments at the members' ends from how the joints turn and sway. Statics then "
        "gives the rest."
    )
    if len({bar.EI for bar in analysis.frame.bars}) > 1:
        yield "Use each member's own EI."


def _on_spread_loads(frame: ResolvedFrame) -> Iterator[str]:
    members: dict[str, list[str]] = {"horizontal": [], "length": []}
    for placed in frame.loads:
        per = getattr(placed.load, "per", "")
        if per and placed.member is not None and slopes(frame.bars[placed.member]):
            members[per].append(frame.bars[placed.member].label)
    templates = {
        "horizontal": "On {members}, multiply the spread load by the horizontal run.",
        "length": "On {members}, multiply the spread load by the sloping length.",
    }
    for per, labels in members.items():
        if labels:
            yield phrase(templates[per], members=listed(dict.fromkeys(labels)))


def _for_movement(found: FrameQuantity, analysis: FrameAnalysis) -> Iterator[str]:
    template = "Use virtual work, with a unit force {place}, acting along the movement."
    if found.kind == "slope":
        template = "Use virtual work, with a unit couple {place}."
    yield phrase(
        template, place="where it is greatest" if found.extreme else place_of(found, analysis)
    )
    if analysis.frame.is_truss:
        yield "For each member, multiply its real force by that from the unit load and by L/EA."
    else:
        yield "Along each member, integrate the real moment times that from the unit load, over EI."
    yield "Then add up the members."


def _for_extreme(found: FrameQuantity, frame: ResolvedFrame) -> Iterator[str]:
    yield phrase("Find the {noun} in every member, and compare them.", noun=NOUNS[found.kind])
    if frame.is_truss:
        yield "A chord carries most where the moment peaks, and a diagonal where the shear does."
        return
    yield "Look at both ends of each member, and under each point load."
    if found.kind == "moment":
        yield "Under a spread load, look also where the shear passes through zero."


def _for_bar(member: int, analysis: FrameAnalysis) -> Iterator[str]:
    frame, bar = analysis.frame, analysis.frame.bars[member]
    if analysis.redundancy:
        yield from _for_redundants(analysis)
        return
    visits = route(frame, frame.supports[0].at)
    visit = next((each for each in visits if member in each.members), None)
    if visit is None:
        yield "No joint has only two unknown forces, so take a larger free body."
        template = "Cut through {member}, and take moments about where the other cut members meet."
        yield phrase(template, member=bar.label)
        return
    known = [frame.bars[k].label for k, _ in frame.meeting[visit.letter] if k not in visit.members]
    template = "Take joint {point} as a free body, once you have the reactions."
    if known:
        template = "Take joint {point} as a free body, once you have the force in {members}."
    yield phrase(template, point=visit.letter, members=listed(known) if known else "")
    yield (
        "Draw each unknown force pulling away from the joint, so that a negative answer is "
        "compression. Then balance the vertical forces, and the horizontal ones."
    )
    if any(slopes(frame.bars[k]) for k, _ in frame.meeting[visit.letter]):
        yield (
            "The vertical part of a sloping force is rise/length of it, and the horizontal part "
            "is run/length."
        )


def _for_member(found: FrameQuantity, member: int, analysis: FrameAnalysis) -> Iterator[str]:
    bar = analysis.frame.bars[member]
    if found.extreme:
        template = "Start from the forces at one end of {member}, and work along it as on a beam."
        yield phrase(template, member=bar.label)
        if found.kind == "moment":
            yield "The moment peaks where the shear passes through zero, or else at an end."
        else:
            yield "Compare both ends, and both sides of any point load."
        return
    yield _free_body(found, member, analysis)
    yield phrase(_AT_A_CUT[found.kind], member=bar.label)
    if found.kind != "moment" and slopes(bar):
        yield "It slopes, so resolve both the vertical and the horizontal forces."
    elif found.kind != "moment" and _is_square_corner(analysis.frame, found.letter):
        yield "At a square corner, one member's shear is the next one's axial force."
    if analysis.redundancy:
        yield "The frame is indeterminate, so find its redundants first."


def _is_square_corner(frame: ResolvedFrame, letter: str) -> bool:
    bars = [frame.bars[index] for index, _ in frame.meeting.get(letter, ())]
    return len(bars) == 2 and not bars[0].run * bars[1].run + bars[0].rise * bars[1].rise


def _free_body(found: FrameQuantity, member: int, analysis: FrameAnalysis) -> str:
    """The side of the cut to keep: one with no support, or else the one with less on it."""
    statics, place = Statics(analysis), place_of(found, analysis)
    held = {support.at for support in analysis.frame.supports}
    parts = [part for side in (0, 1) if (part := statics.part(member, side))]
    if not parts:
        template = "Take the frame apart at its joints, and draw {member} as a free body."
        return phrase(template, member=analysis.frame.bars[member].label)
    part = min(parts, key=lambda part: (bool(part.letters & held), len(part.letters)))
    template = "Make a cut {place}, and keep the side with {points}, its loads and its reactions."
    if not part.letters & held:
        template = "Make a cut {place}, and keep the side with {points}, which needs no reaction."
    return phrase(template, place=place, points=listed(sorted(part.letters)))
