"""One load case worked by statics: its ties from free bodies, and then its members."""

from collections.abc import Iterable, Iterator, Mapping

from beamlab.document.blocks import Block, Equation, phrase
from beamlab.maths.expression import (
    Expr,
    Negative,
    Product,
    Sum,
    Var,
    given,
    over,
    product,
    quantity,
)
from beamlab.maths.numbers import ZERO, in_letters
from beamlab.model.supports import Roller
from beamlab.topics.frames.working.actions import (
    HORIZONTAL,
    TURNING,
    VERTICAL,
    Action,
    Spot,
    total_of,
)
from beamlab.topics.frames.working.facts import (
    PLUS,
    Calc,
    Fact,
    added,
    passage,
    positives_first,
    shortened,
    unknown,
)
from beamlab.topics.frames.working.loading import Loads, arrow_of
from beamlab.topics.frames.working.sheet import Naming, Way
from beamlab.topics.frames.working.statics.layout import Body, Node, Tie, end_ways
from beamlab.topics.frames.working.statics.planning import Law, Move, Plan
from beamlab.topics.frames.working.statics.walking import Walk
from beamlab.working.bending.simultaneous import Row, gathered, solve, solved
from beamlab.working.bending.worked import has_fraction
from beamlab.working.context import by_sign
from beamlab.working.laws import force_law, moment_law

_AT_A_JOINT = {
    HORIZONTAL: "horizontal forces at {point}",
    VERTICAL: "vertical forces at {point}",
    TURNING: "moments at {point}",
}
_ON_THE_WHOLE = {
    HORIZONTAL: "horizontal forces",
    VERTICAL: "vertical forces",
    TURNING: "moments about {pivot}",
}
_BACKWARD = {"↑": "negative, so it acts downward", "→": "negative, so it acts to the left"}
_ON_A_PART = {
    HORIZONTAL: "horizontal forces on {part}",
    VERTICAL: "vertical forces on {part}",
    TURNING: "moments about {pivot} for {part}",
}


def law_line(sense: str, pivot: str = "") -> Equation:
    """A law of equilibrium with its sense."""
    return moment_law(pivot) if sense == TURNING else force_law(sense)


class Case:
    """Some `loads` on a frame some of whose ties may be `known`. It fills `ties` and `walks`."""

    def __init__(
        self,
        plan: Plan,
        loads: Loads,
        known: Mapping[Tie, Fact] | None = None,
        naming: Naming | None = None,
    ) -> None:
        self.plan, self.layout, self.sheet = plan, plan.layout, plan.layout.sheet
        self.loads, self.naming = loads, naming or Naming()
        self.ties = dict(known or {})
        self.walks: dict[int, Walk] = {}
        self.is_brief = bool(self.naming.tag) or self.layout.is_pin_jointed

    def reaction(self, index: int) -> Fact:
        """The reaction that has this index among the analysis's unknowns."""
        return next(
            f for tie, f in self.ties.items() if (tie.kind, tie.index) == ("reaction", index)
        )

    def name(self, tie: Tie) -> Var:
        """What this case calls a tie."""
        if tie.force:
            return self.naming.name(self.sheet.symbol(tie.force, self.naming), tie.below)
        return self.naming.name(tie.base, tie.below)

    def body_name(self, body: Body) -> str:
        """The letters of a body's points."""
        bars, members = self.sheet.frame.bars, self.layout.members_of(body)
        letters = {joint.letter for index in members for joint in bars[index].ends}
        letters.update(piece.letter for piece in body)
        ordered = [letter for letter in self.sheet.frame.points if letter in letters]
        return "".join(ordered) if max(map(len, ordered)) == 1 else "-".join(ordered)

    def is_joint(self, body: Body) -> bool:
        """Whether a body is one pin and no more."""
        return len(body) == 1 and not self.layout.pieces[min(body)]

    def _tie_action(self, tie: Tie, node: Node, way: Way, size: Calc) -> Action:
        spot = Spot.of(self.sheet.frame.points[node.letter])
        return Action(size, way, spot, node.letter, node.member, tie.part)

    def loads_on(self, body: Body) -> list[Action]:
        """The loads on a body."""
        return [each for each in self.loads.actions if self.layout.piece_under(each) in body]

    def known_on(self, body: Body) -> list[Action]:
        """The ties on a body that have been found, and its loads."""
        found = [each for each in self.layout.crossing(body) if each[0] in self.ties]
        ties = [self._tie_action(tie, node, way, self.ties[tie].calc) for tie, node, way in found]
        return [*ties, *self.loads_on(body)]

    def make(self, move: Move) -> list[Fact]:
        """Find the ties of one move."""
        names = {tie: self.name(tie) for tie in move.ties}
        sums = [self._sums(law, names) for law in move.laws]
        if len(names) > 1:
            return self._together(move, names, sums)
        ((tie, name),), ((terms, known),) = names.items(), sums
        self.ties[tie] = self._alone(move.laws[0], tie, name, terms[name], known)
        return [self.ties[tie]]

    def _sums(self, law: Law, names: Mapping[Tie, Var]) -> tuple[dict[Var, Calc], Calc]:
        """A law's term for each unknown, and the sum of the rest."""
        pivot = self.sheet.frame.points.get(law.pivot)
        terms = {
            names[tie]: self._tie_action(tie, node, way, unknown(names[tie])).term(law.sense, pivot)
            for tie, node, way in self.layout.crossing(law.body)
            if tie in names
        }
        known = total_of(self.known_on(law.body), law.sense, pivot)
        return {name: term for name, term in terms.items() if term}, known

    def _note(self, law: Law) -> str:
        if self.is_joint(law.body):
            return phrase(_AT_A_JOINT[law.sense], point=min(law.body).letter)
        if len(law.body) == len(self.layout.pieces):
            return phrase(_ON_THE_WHOLE[law.sense], pivot=law.pivot)
        return phrase(_ON_A_PART[law.sense], pivot=law.pivot, part=self.body_name(law.body))

    def _alone(self, law: Law, tie: Tie, name: Var, term: Calc, known: Calc) -> Fact:
        if self.is_brief:
            divisor = self._coefficient(law, tie).directed(term.value)
            value = known.directed(-term.value)
            if value and (alike := self._without_the_same_slope(law, divisor)):
                value = alike.directed(-term.value)
            elif value:
                value /= divisor
            fact = value.found(name, self.unit(tie), self._note(law))
            return self._quiet(fact, value)
        name.value = shortened(-known.value / term.value)
        terms = positives_first(term.shown + known.shown)
        equation, working = Equation(terms, 0), positives_first(known.directed(-term.value).shown)
        if abs(term.value) != 1 or law.sense == TURNING:
            working = over(-known.value, term.value)
            equation = Equation(terms, positives_first(product(term.value, name) + known.value), 0)
        lines = [law_line(law.sense, law.pivot), equation, self.stated(tie, name, working)]
        if not known.shown.children and not known and abs(term.value) == 1:
            del lines[1]
        return Fact(name, name.value, (*known.uses, *term.uses), lines)

    def _without_the_same_slope(self, law: Law, divisor: Calc) -> Calc | None:
        """The known forces of a law, if its one cosine or sine would cancel from them all."""
        if law.sense == TURNING or not divisor.uses:
            return None
        terms = [(each.size, getattr(each.way, law.sense)) for each in self.known_on(law.body)]
        if any(size and share and share.uses != divisor.uses for size, share in terms):
            return None
        return added(size.directed(share.value) for size, share in terms if share)

    def _coefficient(self, law: Law, tie: Tie) -> Calc:
        """What multiplies a tie in a law."""
        pivot = self.sheet.frame.points.get(law.pivot)
        node, way = next(each[1:] for each in self.layout.crossing(law.body) if each[0] is tie)
        return self._tie_action(tie, node, way, PLUS)._replace(part="").term(law.sense, pivot)

    def _quiet(self, fact: Fact, calc: Calc) -> Fact:
        """In a brief case, a force that nothing acts to cause goes without saying."""
        if self.naming.tag and not calc and not calc.shown.children:
            fact.blocks = ()
        return fact

    def _together(
        self, move: Move, names: Mapping[Tie, Var], sums: list[tuple[dict[Var, Calc], Calc]]
    ) -> list[Fact]:
        rows = [Row({n: t.value for n, t in terms.items()}, -known.value) for terms, known in sums]
        solve(rows)
        blocks: list[Block] = []
        uses: list[Fact] = []
        is_one_body = len({law.body for law in move.laws}) == 1
        for law, (terms, known), row in zip(move.laws, sums, gathered(rows), strict=True):
            everything = added([*terms.values(), known])
            uses += everything.uses
            if not self.is_brief:
                blocks.append(law_line(law.sense, law.pivot))
            note = self._note(law) if self.is_brief or not is_one_body else ""
            blocks += [Equation(everything.shown, 0, note=note), row]
        ties = {name: tie for tie, name in names.items()}
        blocks += solved(rows, lambda name, working: self.stated(ties[name], name, working))
        lines = passage(blocks, uses)
        self.ties |= {tie: Fact(n, shortened(n.value), [lines]) for tie, n in names.items()}
        return [lines]

    def _slant(self, tie: Tie) -> str:
        """The way that a slanting roller pushes."""
        support = self.sheet.frame.supports[self.sheet.analysis.unknowns[tie.index].support]
        if not isinstance(support, Roller) or arrow_of(tie.way):
            return ""
        angle = quantity(given(support.angle), "°")
        return phrase("at {angle} anticlockwise from the right", angle=angle)

    def unit(self, tie: Tie) -> str:
        """A tie's unit."""
        return self.sheet.unit("moment" if tie.way.clockwise else "axial", self.naming)

    def stated(self, tie: Tie, name: Var, *working: Expr) -> Equation:
        """A tie's last line: its size, and which way it acts."""
        arrow = note = ""
        if tie.kind == "link":
            note = by_sign(name.value, "tension", "compression")
        elif tie.kind == "hinge":
            template = "to the right on {member}" if tie.way.right else "upward on {member}"
            note = phrase(template, member=self.sheet.frame.bars[tie.index].label)
        elif tie.kind == "reaction" and tie.way.clockwise:
            note = by_sign(name.value, "clockwise", "negative, so it acts anticlockwise")
        elif tie.kind == "reaction" and name.value > 0:
            arrow = arrow_of(tie.way)
            note = self._slant(tie)
        elif tie.kind == "reaction" and name.value:
            note = _BACKWARD.get(arrow_of(tie.way), "negative, so it acts the other way")
        sides = [side for side in working if not in_letters(name.value) or not has_fraction(side)]
        unit, is_sum = self.unit(tie), bool(sides)
        return Equation(
            name, *sides, name.value, unit=unit, arrow=arrow, note=note, keep_fraction=is_sum
        )

    def end_actions(self, member: int, side: int) -> Iterator[Action]:
        """What a member that has been walked does to the joint at one of its ends."""
        joint = self.sheet.frame.bars[member].ends[side]
        for kind, way in end_ways(self.sheet, member, side).items():
            size = self.walks[member].end(kind, side).calc
            yield Action(size, way.directed(-1), Spot.of(joint), joint.letter)

    def ties_at(self, node: Node) -> list[tuple[Tie, Way]]:
        """The ties that have been found at a node."""
        return [(tie, way) for tie in self.ties for at, way in tie.acts if at == node]

    def loads_at(self, node: Node) -> list[Action]:
        """The loads at a node."""
        here = (each for each in self.loads.actions if each.letter == node.letter)
        return [each for each in here if self.layout.node(each.letter, each.member) == node]

    def acting_at(self, node: Node) -> list[Action]:
        """All that is known to act on a node."""
        ends = (end for end in self.layout.meeting(node) if end[0] in self.walks)
        actions = [action for end in ends for action in self.end_actions(*end)]
        for tie, way in self.ties_at(node):
            actions.append(self._tie_action(tie, node, way, self.ties[tie].calc))
        return [*actions, *self.loads_at(node)]

    def walk(self, member: int, side: int) -> tuple[list[Fact], list[Fact]]:
        """Work a member from one end: the lines at that joint, and then those along it."""
        walk = Walk(self.sheet, member, side, self.loads, self.naming)
        node = self.layout.ends(member)[side]
        if node in self.layout.cuts:
            lines: list[Fact] = []
            first = {tie.force: self.ties[tie] for tie, _ in self.ties_at(node)}
        else:
            lines, first = self._from_joint(walk, node)
        for kind, fact in first.items():
            walk.run(kind, fact)
        self.walks[member] = walk
        return lines, walk.take()

    def _from_joint(self, walk: Walk, node: Node) -> tuple[list[Fact], dict[str, Fact]]:
        """The forces at a member's end that keep its joint in balance."""
        sheet, actions, lines = self.sheet, self.acting_at(node), list[Fact]()
        right, up, turning = (total_of(actions, sense) for sense in (HORIZONTAL, VERTICAL, TURNING))
        if walk.bar.run and walk.bar.rise:
            right, up = self._named(right, node, "x", lines), self._named(up, node, "y", lines)
        first = {}
        for kind, way in end_ways(sheet, walk.member, walk.side).items():
            value = right * way.right + up * way.up + turning * way.clockwise
            note = self._joint_note(kind, way, walk, node)
            fact = value.found(walk.end_name(kind, walk.side), sheet.unit(kind, self.naming), note)
            first[kind] = self._quiet(fact, value)
        return [*lines, *first.values()], first

    def _named(self, force: Calc, node: Node, axis: str, lines: list[Fact]) -> Calc:
        """The known forces on a joint in one direction, added up first if that takes a sum."""
        if isinstance(force.formula, Sum | Product) or _is_minus_a_product(force.formula):
            name = self.naming.name(self.sheet.letter("F", "G", "J"), node.letter + axis)
            template = "the known forces on {point}, upward"
            if axis == "x":
                template = "the known forces on {point}, to the right"
            unit = self.sheet.unit("axial", self.naming)
            lines.append(force.found(name, unit, phrase(template, point=node.letter)))
            return lines[-1].calc
        return force

    def _joint_note(self, kind: str, way: Way, walk: Walk, node: Node) -> str:
        if way.right and way.up:
            template = "forces along {member}" if kind == "axial" else "forces across {member}"
            return phrase(template, member=walk.bar.label)
        sense = next(sense for sense in _AT_A_JOINT if getattr(way, sense))
        return phrase(_AT_A_JOINT[sense], point=node.letter)

    def pull_links(self) -> list[Fact]:
        """Give each link its axial force. There are lines only if a load along it changes that."""
        lines = []
        for tie, fact in self.ties.items():
            if tie.kind == "link":
                if tie.index not in self.walks:
                    self.walks[tie.index] = Walk(self.sheet, tie.index, 0, self.loads, self.naming)
                self.walks[tie.index].run("axial", fact)
                lines += self.walks[tie.index].take()
        return lines

    def all_lines(self) -> list[Fact]:
        """Work the whole case at once, as a brief one is."""
        lines = [fact for move in self.plan.moves for fact in self.make(move)]
        lines += self.pull_links()
        for member, side in self.plan.walks:
            at_joint, along = self.walk(member, side)
            lines += [*at_joint, *along]
        return lines

    def take(self) -> list[Fact]:
        """The lines that its members have gained since they were walked."""
        return [fact for _, walk in sorted(self.walks.items()) for fact in walk.take()]


def _is_minus_a_product(formula: Expr) -> bool:
    return isinstance(formula, Negative) and isinstance(formula.children[0], Product)


def released(ties: Iterable[Tie]) -> dict[Tie, Fact]:
    """Some ties as they are in a released frame, where they carry nothing."""
    return {tie: Fact(Var(tie.base, tie.below, ZERO), ZERO) for tie in ties}
