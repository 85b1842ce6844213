"""Redundants from compatibility: the released frame, a unit case for each, and the equations."""

from collections.abc import Iterator, Mapping

from beamlab.document.blocks import Block, Equation, Words, listing, paragraph, phrase, say
from beamlab.maths.expression import Expr, Var, num, product, total
from beamlab.maths.numbers import ONE, ZERO, probe
from beamlab.model.units import RIGIDITY, RIGIDITY_BY_LENGTH
from beamlab.topics.frames.working.bending.released import case_diagram, released_figure
from beamlab.topics.frames.working.bending.work import Work
from beamlab.topics.frames.working.facts import Draft, Fact, led, passage, shortened
from beamlab.topics.frames.working.loading import Loads
from beamlab.topics.frames.working.sheet import Naming
from beamlab.topics.frames.working.statics.case import Case, released
from beamlab.topics.frames.working.statics.layout import Independent, Layout, Tie
from beamlab.topics.frames.working.statics.planning import Plan
from beamlab.working.bending.simultaneous import Row, gathered, solve, solved

# What is left of an equation that says nothing new, where roots were rounded.
_NOTHING_NEW = 1e-18
_MOST_DIGITS = 9
_DESCRIPTIONS = {
    "reaction": "a reaction at {point}",
    "link": "the force in {member}",
    "hinge": "a force in the hinge at {point}",
    "cut": "at a cut through {member} at {point}",
}


class Compatibility:
    """The `redundants` of a layout under some loads, besides any ties that are `known`.

    After `drafts`, `sizes` has each one's value. Those that are `undecided` strain nothing
    together, and are taken as zero.
    """

    def __init__(
        self,
        layout: Layout,
        loads: Loads,
        work: Work,
        known: Mapping[Tie, Fact] | None = None,
    ) -> None:
        self.layout, self.sheet, self.work = layout, layout.sheet, work
        self._loads, self._known = loads, dict(known or {})
        self.redundants = layout.redundants(self._known)
        self.plan = Plan(layout, [*self._known, *self.redundants], self._root())
        # The axial forces that a second use of the method finds have letters of their own.
        letter, self._flexibility, self._mark = "X", self.sheet.letter("f", "a", "e"), ""
        if layout.is_pin_jointed:
            letter, self._flexibility, self._mark = "Z", self.sheet.letter("g", "b", "h"), "z"
        letter = self.sheet.letter(letter, "Y", "U")
        self.names = {tie: Var(letter, str(k)) for k, tie in enumerate(self.redundants, 1)}
        self.cases: list[Case] = []
        self.sizes: dict[Tie, Fact] = {}
        self.undecided: list[Tie] = []

    def _root(self) -> str:
        """A wall that holds the released frame alone: walked towards, its reactions never count."""
        kept = {
            tie.acts[0][0].letter
            for tie in self.layout.ties
            if tie.kind == "reaction" and tie not in self.redundants
        }
        return min(kept) if len(kept) == 1 else ""

    def release_draft(self) -> Draft:
        """Which unknowns are redundant."""
        items: list[Block | Fact] = [
            say(
                "Release the frame until statics can work it, and treat what was released as "
                "unknown loads:"
            )
        ]
        for tie, name in self.names.items():
            member = "" if tie.kind == "reaction" else self.sheet.frame.bars[tie.index].label
            note = phrase(_DESCRIPTIONS[tie.kind], point=tie.acts[0][0].letter, member=member)
            items.append(Equation(Var(name.base, name.below), Var(tie.base, tie.below), note=note))
        caption = "The released frame, with each redundant in its positive sense."
        items.append(released_figure(self.plan, caption, list(self.names.items())))
        return Draft("Choose the redundants", items, [tie.part or "frame" for tie in self.names])

    def drafts(self) -> list[Draft]:
        """Each case, the gaps that they open, and the sizes that close them."""
        zeros = released(self.redundants)
        self.cases = [Case(self.plan, self._loads, self._known | zeros, Naming(f"{self._mark}0"))]
        for number, tie in enumerate(self.redundants, 1):
            naming = Naming(f"{self._mark}{number}", is_unit=True)
            one = Fact(num(1), ONE)
            self.cases.append(
                Case(self.plan, Loads(), released(self.plan.known) | {tie: one}, naming)
            )
        if not self._mark:
            self.sheet.unit_cases += len(self.redundants)
        lines = [case.all_lines() for case in self.cases]
        gaps: dict[tuple[int, int], Fact] = {}
        sums = list(self._gap_drafts(gaps))
        cases = [self._case_draft(number, own) for number, own in enumerate(lines)]
        return [*cases, *sums, self._closing_draft(gaps)]

    def _case_draft(self, number: int, lines: list[Fact]) -> Draft:
        case, kind = self.cases[number], "moment"
        if self.work.is_uniform or self.sheet.frame.is_truss:
            kind = "axial"
        title = "Work the released frame under the loads"
        words = say(
            "The redundants are zero. This case's forces are marked {tag}.", tag=case.naming.tag
        )
        caption = phrase("The diagram of {force} under the loads.", force=self.sheet.symbols[kind])
        if number:
            name = self.names[self.redundants[number - 1]]
            title = phrase("Work the released frame under {name} = 1", name=str(name))
            template = (
                "Take the loads off, and let {name} be 1. This case's forces are marked {tag}."
            )
            words = say(template, name=Var(name.base, name.below), tag=case.naming.tag)
            force = self.sheet.symbol(kind, case.naming)
            caption = phrase(
                "The diagram of {force} under {name} = 1.", force=force, name=str(name)
            )
        items: list[Block | Fact] = [self.sheet.signs, words, *lines]
        if expressions := case.take():
            items += led([self.sheet.in_x], expressions)
        if not all(
            walk.is_zero(kind, k)
            for walk in case.walks.values()
            for k in range(len(walk.stretches))
        ):
            items.append(case_diagram(case, kind, caption))
        return Draft(title, items, ["frame"])

    def _gap_name(self, row: int, column: int) -> Var:
        comma = "," if len(self.redundants) > _MOST_DIGITS else ""
        return Var(self.work.scale + self._flexibility, f"{row}{comma}{column}")

    def _gap_unit(self, row: int, column: int) -> str:
        """That of a movement or a rotation under the loads. A unit case's go without."""
        if column:
            return ""
        is_rotation = bool(self.redundants[row - 1].way.clockwise)
        if self.work.scale == "EI":
            return self.sheet.frame.unit(RIGIDITY if is_rotation else RIGIDITY_BY_LENGTH)
        if self.work.scale:
            return self.sheet.moment_unit
        return "rad" if is_rotation else self.sheet.length_unit

    def _gap_drafts(self, gaps: dict[tuple[int, int], Fact]) -> Iterator[Draft]:
        count, letter = len(self.redundants), self._flexibility
        law = paragraph(
            say(
                "By virtual work, {f} is how far the frame moves along redundant i in case j. The "
                "capitals are case j's forces, and the small letters are those of case i.",
                f=Var(letter, "ij"),
            ),
            *self.work.legend(),
        )
        formula = Equation(Var(letter, "ij"), self.work.law())
        for row, name in enumerate(self.names.values(), 1):
            items: list[Block | Fact] = [law, formula]
            for column in (0, *range(row, count + 1)):
                lines, gap = self.work.of(self.cases[column], self.cases[row])
                gaps[row, column] = gap.found(
                    self._gap_name(row, column), self._gap_unit(row, column)
                )
                gaps[column, row] = gaps[row, column]
                items += [*lines, gaps[row, column]]
            title = phrase("Find the movements along {name}", name=str(name))
            yield Draft(title, items, ["frame"])

    def _closing_draft(self, gaps: Mapping[tuple[int, int], Fact]) -> Draft:
        numbers, independent = range(1, len(self.names) + 1), Independent[int](_NOTHING_NEW)
        decided = {}
        for row, (tie, name) in enumerate(self.names.items(), 1):
            if independent.takes({k: probe(gaps[row, k].value) for k in numbers}):
                decided[row] = name
            else:
                self.undecided.append(tie)
                name.value = ZERO
        rows = [
            Row({name: gaps[row, k].value for k, name in decided.items()}, -gaps[row, 0].value)
            for row in decided
        ]
        solve(rows)
        blocks = [*self._laws(), *gathered(rows)]
        ties = {name: tie for tie, name in self.names.items()}
        blocks += solved(rows, lambda name, sum_: self._size_line(ties[name], name, sum_))
        lines = passage(blocks, gaps.values())
        self.sizes = {tie: Fact(n, shortened(n.value), [lines]) for tie, n in self.names.items()}
        return Draft("Close the gaps", [lines], [tie.part or "frame" for tie in self.names])

    def _size_line(self, tie: Tie, name: Var, working: Expr) -> Equation:
        unit = self.sheet.moment_unit if tie.way.clockwise else self.sheet.force_unit
        return Equation(name, working, name.value, unit=unit, keep_fraction=True)

    def _laws(self) -> Iterator[Block]:
        letter, names = self._flexibility, list(self.names.values())
        words: Words = say(
            "In the real frame no gap opens, so the movements along it add up to zero:"
        )
        row = "1"
        if len(names) > 1:
            row = "i"
            words = say(
                "In the real frame no gap opens, so the movements along each redundant add up to "
                "zero. By Maxwell's theorem, {law}.",
                law=Equation(Var(letter, "ji"), Var(letter, "ij")),
            )
        yield words
        terms = (product(Var(letter, f"{row}{k}"), name) for k, name in enumerate(names, 1))
        yield Equation(total([Var(letter, f"{row}0"), *terms]), 0)
        if self.undecided:
            yield say(
                "The equations for {names} say nothing new, because some forces only push on "
                "members that cannot shorten. They cause no moment, so take them as zero for now.",
                names=listing(self.names[tie] for tie in self.undecided),
            )

    def given(self) -> dict[Tie, Fact]:
        """The redundants under their own names, with the ties that were known."""
        found = dict(self._known)
        for tie, size in self.sizes.items():
            unit = self.sheet.moment_unit if tie.way.clockwise else self.sheet.force_unit
            found[tie] = size.calc.called(size.name).found(Var(tie.base, tie.below), unit)
        return found
