"""The steps of statics: free bodies for the ties, the frame taken apart, and the check."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from beamlab.document.blocks import Block, Equation, Figure, Words, listing, phrase, say
from beamlab.maths.expression import Var
from beamlab.topics.frames.working.actions import HORIZONTAL, TURNING, VERTICAL, Action, total_of
from beamlab.topics.frames.working.facts import Draft, Fact, led, passage
from beamlab.topics.frames.working.statics.bodies import (
    body_figure,
    cut_figure,
    joint_figure,
    member_figure,
)
from beamlab.topics.frames.working.statics.case import Case, law_line
from beamlab.topics.frames.working.statics.layout import Body, Node
from beamlab.topics.frames.working.statics.planning import Move

_SENSES = (HORIZONTAL, VERTICAL, TURNING)
_KINDS = ("axial", "shear", "moment")


def member_parts(member: int, kinds: Iterable[str] = _KINDS) -> list[str]:
    """The parts of the picture that belong to a member."""
    return [f"member-{member}", *(f"{kind}-{member}" for kind in kinds)]


def check_lines(actions: list[Action], senses: Iterable[str], point: str = "") -> Iterator[Fact]:
    """Each law with all its numbers put in, and what they come to."""
    for sense in senses:
        law, terms = law_line(sense, point), total_of(actions, sense)
        if terms.shown.children:
            yield passage(
                [Equation(law.sides[0], terms.shown, terms.value, note=law.note)], terms.uses
            )


class Apart:
    """Writes the steps for a frame's real forces."""

    def __init__(self, case: Case) -> None:
        self.case, self.sheet, self.layout = case, case.sheet, case.layout
        self._figures: dict[Body, Figure] = {}
        self._joints = say(
            "Cut round one joint at a time, choosing one with no more than two unknown forces. "
            "Draw every member pulling on it, so that a negative force is compression."
        )
        self._hinges = say(
            "A hinge passes a force from one part to the next, equal and opposite on the two, but "
            "no moment. Moments about the hinge leave that force out."
        )
        self._links = say(
            "A member that is pinned at both ends, with no load between them, only pulls or "
            "pushes along its own line."
        )

    def drafts(self) -> Iterator[Draft]:
        """Every step, made as it is reached."""
        for bodies, moves in groupby(self.case.plan.moves, _bodies_of):
            yield self._bodies_draft(bodies, list(moves))
        self.case.pull_links()
        for member, side in self.case.plan.walks:
            yield self.member_draft(member, side)
        if not self.sheet.is_partial:
            yield from self._check()

    def _bodies_draft(self, bodies: list[Body], moves: list[Move]) -> Draft:
        case, title = self.case, self._title(bodies)
        items: list[Block | Fact] = []
        for body in bodies:
            if body not in self._figures:
                self._figures[body] = body_figure(case, body)
            items += [*self._remarks(body), self._figures[body]]
        for move in moves:
            items += led(list(self._outer_pivots(move)), case.make(move))
        ties = [tie for move in moves for tie in move.ties]
        focus = [tie.part for tie in ties]
        focus += [f"axial-{tie.index}" for tie in ties if tie.kind == "link"]
        focus += [f"point-{min(body).letter}" for body in bodies if case.is_joint(body)]
        return Draft(title, items, list(dict.fromkeys(filter(None, focus))))

    def _outer_pivots(self, move: Move) -> Iterator[Block]:
        """Why moments are taken about a point that is not on the free body."""
        for body, _, pivot in move.laws:
            if (
                pivot
                and self.layout.piece(Node(pivot)) not in body
                and not self._is_on(body, pivot)
            ):
                yield say("The lines of the other unknown forces cross at {point}.", point=pivot)

    def _is_on(self, body: Body, letter: str) -> bool:
        return any(node.letter == letter for _, node, _ in self.layout.crossing(body))

    def _remarks(self, body: Body) -> Iterator[Words]:
        kinds = {tie.kind for tie, _, _ in self.layout.crossing(body)}
        if self.case.is_joint(body):
            yield self._joints
            return
        if "hinge" in kinds:
            yield self._hinges
        if "link" in kinds:
            yield self._links

    def _title(self, bodies: list[Body]) -> str:
        if len(bodies) > 1:
            return "Balance several free bodies together"
        (body,) = bodies
        name, is_again = self.case.body_name(body), body in self._figures
        if self.case.is_joint(body):
            return phrase("Balance joint {point}", point=min(body).letter)
        if len(body) == len(self.layout.pieces):
            return "Go back to the whole frame" if is_again else "Balance the whole frame"
        return phrase("Go back to part {part}" if is_again else "Balance part {part}", part=name)

    def member_draft(self, member: int, side: int) -> Draft:
        """A member's forces: at one end from the joint there, and then along it."""
        case, bar = self.case, self.sheet.frame.bars[member]
        node, far = self.layout.ends(member)[side], bar.ends[1 - side].letter
        at_joint, along = case.walk(member, side)
        items: list[Block | Fact] = [self.sheet.signs]
        lead: list[Block]
        if at_joint:
            template = "Start at {point}, whose balance gives the forces on this end."
            is_alone = len(self.layout.meeting(node)) == 1
            if is_alone and not case.ties_at(node) and not case.loads_at(node):
                template = "Start at {point}, where nothing acts."
            lead = [say(template, point=node.letter)]
            if not is_alone:
                lead.append(joint_figure(case, node))
            items += led(lead, at_joint)
        items.append(member_figure(case, member))
        lead = [say("The member's own balance carries them on towards {point}.", point=far)]
        if self.sheet.method == "sections":
            template = "Cut the member at {x} from {point}, and balance the piece behind the cut."
            lead = [say(template, x=Var("x"), point=node.letter), cut_figure(case, member)]
        items += led(lead, along)
        title = phrase("Find the forces in {member}", member=bar.label)
        return Draft(title, items, member_parts(member))

    def _check(self) -> Iterator[Draft]:
        """The balance of joints that no force was found from."""
        case, items, letters = self.case, list[Block | Fact](), []
        for node in case.plan.roots or [self._least_used_joint()]:
            if lines := list(check_lines(case.acting_at(node), _SENSES, node.letter)):
                letters.append(node.letter)
                if len(case.plan.roots) > 1:
                    items.append(say("At {point}:", point=node.letter))
                items += lines
        if not letters:
            return
        first = Node(letters[0])
        figures = [body_figure(case, frozenset([first]))] if not case.plan.roots else []
        if case.plan.roots and len(self.layout.meeting(first)) > 1:
            figures = [joint_figure(case, first)]
        words = say("The forces that meet at a joint were found separately, and must balance.")
        title = phrase("Check the balance at {points}", points=str(listing(letters)))
        yield Draft(title, [words, *figures, *items], [f"point-{letter}" for letter in letters])

    def _least_used_joint(self) -> Node:
        used = [law.body for move in self.case.plan.moves for law in move.laws]
        return min(reversed(self.layout.pieces), key=lambda pin: used.count(frozenset([pin])))


def _bodies_of(move: Move) -> list[Body]:
    return list(dict.fromkeys(law.body for law in move.laws))
