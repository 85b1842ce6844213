"""Finding reactions by statics: always the equation that leaves one unknown, as a person would."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial

from beamlab.document.blocks import (
    Block,
    Equation,
    Figure,
    Result,
    Step,
    Words,
    listing,
    paragraph,
    phrase,
    say,
)
from beamlab.maths.elimination import Elimination
from beamlab.maths.expression import Expr, directed, is_zero, negated, over, product, times, total
from beamlab.maths.numbers import ZERO
from beamlab.solver.figures.sketch import Force, Sketch
from beamlab.working.context import Sheet, by_sign
from beamlab.working.laws import force_law, moment_law
from beamlab.working.loads.components import angle_text, right_arrow, turning
from beamlab.working.loads.sketches import MOST_ARROWS
from beamlab.working.reactions import bodies
from beamlab.working.reactions.bodies import Balance, Body, Sought, sought_reaction

__all__ = ["Sought", "Statics", "reaction_result", "sought_reaction", "stated"]

# A longer sum is added up once, and not written out again.
_MOST_REPEATED = 6
_SENSES = {"vertical": "up", "horizontal": "right"}
_TITLES = {
    "vertical": "Balance the vertical forces",
    "horizontal": "Balance the horizontal forces",
    "moment": "Take moments about {pivot}",
}
_TITLES_FOR_A_PART = {
    "vertical": "Balance the vertical forces on part {part}",
    "horizontal": "Balance the horizontal forces on part {part}",
    "moment": "Take moments about {pivot} for part {part}",
}
_AT_A_HINGE = {
    (-1, 0): "upward on the part right of {hinge}, and downward on the other",
    (1, 0): "downward on the part right of {hinge}, and upward on the other",
    (0, 1): "to the right on the part right of {hinge}, and to the left on the other",
    (0, -1): "to the left on the part right of {hinge}, and to the right on the other",
}


def _sense(sheet: Sheet, sought: Sought) -> tuple[str, str]:
    """The arrow or the note that says which way a reaction acts."""
    unit, value, point = sought.unit, sought.value, sheet.letter(sought.unit.at)
    if not value:
        return "", ""
    if not sought.unknown:
        return "", phrase(_AT_A_HINGE[int(unit.down), int(unit.right)], hinge=point)
    if unit.clockwise:
        return "", turning(unit.clockwise * value)
    if not unit.down:
        return right_arrow(unit.right * value), ""
    if unit.right:
        return "", by_sign(value, "", "negative, so it acts the other way")
    if value < 0:
        return "", phrase("negative, so it acts downward: {point} holds the beam down", point=point)
    return "↑", ""


def stated(sheet: Sheet, sought: Sought, *working: Expr) -> Equation:
    """A reaction's last line: its size, its unit and which way it acts."""
    arrow, note = _sense(sheet, sought)
    unit = sheet.moment_unit if sought.unit.clockwise else sheet.force_unit
    sides = (sought.name, *working, sought.value)
    return Equation(*sides, unit=unit, arrow=arrow, note=note, keep_fraction=bool(working))


def reaction_result(sheet: Sheet, sought: Sought) -> Result:
    """A reaction's row of the closing table."""
    line, point = stated(sheet, sought), sheet.letter(sought.unit.at)
    template = "Reaction at {point}"
    if sought.unit.clockwise:
        template = "Fixing moment at {point}"
    elif not sought.unit.down:
        template = "Horizontal reaction at {point}"
    remark, line.note = line.note, ""
    if sought.value < 0 and not sought.unit.right:
        remark = "acts downward"
    return Result(phrase(template, point=point), line, remark)


class Statics:
    """The steps that find the reactions not already `known`, or only the `wanted`, by index."""

    def __init__(
        self,
        sheet: Sheet,
        loads: list[Force],
        known: Collection[int] = (),
        wanted: Collection[int] | None = None,
    ) -> None:
        self.sheet = sheet
        by_index = {k: sought_reaction(sheet, u, size) for k, u, size in sheet.reactions}
        self.reactions = list(by_index.values())
        self.found = {by_index[index] for index in known}
        self.wanted = [s for k, s in by_index.items() if wanted is None or k in wanted]
        self.is_complete = wanted is None
        self.used: list[Balance] = []
        self._drawn: set[Body] = set()
        self.whole = Body(ZERO, sheet.beam.length, loads, dict.fromkeys(self.reactions, 1))
        self.parts: list[Body] = []
        if sheet.beam.hinges and self._has_bending_left():
            self.parts = bodies.parts_of(sheet, self.whole)

    def steps(self, earlier: Sequence[Step] = ()) -> list[Step]:
        """The steps. The last of these, or of the `earlier` ones, gets a check added to it."""
        if earlier and not self._has_bending_left():
            earlier[-1].add(*self.check())
        return list(self.each_step())

    def each_step(self) -> Iterator[Step]:
        """The same for a beam that statics alone solves, with each made only when it is reached."""
        is_split, is_due = not self.parts, self.is_complete and self._has_bending_left()
        for step in self._finding():
            if not is_split:
                step.blocks.insert(0, self._split())
                step.focus += ("hinges",)
                is_split = True
            if is_due and not self._has_bending_left():
                step.add(*self.check())
                is_due = False
            yield step

    def _finding(self) -> Iterator[Step]:
        if self._suits_symmetry():
            yield self._by_symmetry()
        is_pushed = self.sheet.is_coupled or any(load.right for load in self.whole.loads)
        for balance, sought in self._plan():
            if balance.kind != "horizontal" or is_pushed or not self.is_complete:
                yield self._solve(balance, sought)
            self.found.add(sought)
        if self._pending():
            yield self._together()

    def _has_bending_left(self) -> bool:
        """Whether a reaction that bends the beam is still to be found."""
        return any(self.sheet.is_coupled or not sought.unit.right for sought in self._pending())

    def _pending(self) -> list[Sought]:
        return [sought for sought in self.wanted if sought not in self.found]

    def _plan(self) -> list[tuple[Balance, Sought]]:
        """Equations that each leave one unknown, less any that nothing wanted depends on."""
        plan, known = [], set(self.found)
        while self._pending() and (choice := self._next()):
            plan.append(choice)
            self.used.append(choice[0])
            self.found.add(choice[1])
        is_stuck, self.found = bool(self._pending()), known
        if self.is_complete or is_stuck:
            return plan
        needed, kept = set(self.wanted), []
        for balance, sought in reversed(plan):
            if sought in needed:
                needed.update(self._unknowns(balance))
                kept.append((balance, sought))
        return kept[::-1]

    def _next(self) -> tuple[Balance, Sought] | None:
        """The most usual such equation, or better, one that gives something wanted at once."""
        usual = None
        for balance in self._balances():
            unknowns = self._unknowns(balance)
            if len(unknowns) == 1:
                if self.is_complete or self.sheet.about or unknowns[0] in self.wanted:
                    return balance, unknowns[0]
                usual = usual or (balance, unknowns[0])
        return usual

    def _balances(self) -> Iterator[Balance]:
        """The equations that could be written, the most usual first."""
        sheet = self.sheet
        first = (sheet.about or sheet.datum).x
        for body in self.parts or [self.whole]:
            places = sorted(
                {sought.unit.at for sought in body.sought}, key=lambda x: abs(x - first)
            )
            moments = [Balance(body, "moment", x) for x in places]
            forces = [Balance(body, "vertical")]
            if sheet.is_coupled:
                forces.append(Balance(body, "horizontal"))
            has_turned = any(b.body is body and b.kind == "moment" for b in self.used)
            yield from forces + moments if has_turned or len(places) == 1 else moments + forces
        yield Balance(self.whole, "horizontal")

    def _unknowns(self, balance: Balance) -> list[Sought]:
        open_ = (sought for sought in balance.body.sought if sought not in self.found)
        return [sought for sought in open_ if bodies.effect(self.sheet, balance, sought)]

    def _law(self, balance: Balance) -> Equation:
        if balance.kind == "moment":
            return moment_law(self.sheet.letter(balance.about))
        return force_law(_SENSES[balance.kind])

    def _part_name(self, body: Body) -> str:
        return self.sheet.letter(body.start) + self.sheet.letter(body.end)

    def _figure(self, balance: Balance) -> Iterator[Figure]:
        """The free body, for an equation of moments or for a body that has no such equation."""
        sheet, body = self.sheet, balance.body
        has_moments = any(b.body is body and b.kind == "moment" for b in self.used)
        is_due = balance.kind == "moment" or not (has_moments or body in self._drawn)
        if not is_due or len(body.loads) + len(body.sought) > MOST_ARROWS:
            return
        self._drawn.add(body)
        caption, pivot = phrase("The free body of {part}.", part=self._part_name(body)), None
        if balance.kind == "moment":
            template = "The free body of {part}, with the lever arms about {pivot}."
            pivot = balance.about
            caption = phrase(template, part=self._part_name(body), pivot=sheet.letter(pivot))
        contents = partial(bodies.free_body, sheet, balance, frozenset(self.found))
        sketch = Sketch(sheet.analysis, body.start, body.end, contents, pivot)
        yield Figure(sketch, caption)

    def _terms(self, balance: Balance) -> dict[Sought | int, Expr]:
        return bodies.terms(self.sheet, balance, self.found)

    def _solve(self, balance: Balance, sought: Sought) -> Step:
        sheet, terms = self.sheet, self._terms(balance)
        effect = bodies.effect(sheet, balance, sought)
        known = total(term for key, term in terms.items() if key is not sought)
        sides, working = [total(terms.values())], []
        is_short = len(known.children) <= _MOST_REPEATED
        if balance.kind != "moment" and effect in (1, -1) and is_short:
            working = [directed(-effect, known)]
        elif not is_zero(known):
            rest = -effect * sought.value
            gathered = [rest, times(effect, sought.name)]
            sides.append(total(gathered if effect < 0 else gathered[::-1]))
            # In letters the division would only be a fraction over a fraction.
            if not sheet.beam.reader.symbols:
                working = [over(rest, -effect)]
        lines: list[Block] = [*self._figure(balance), self._reason(balance, sought)]
        lines += [self._law(balance), Equation(*sides, 0), stated(sheet, sought, *working)]
        self.found.add(sought)
        return Step(self._title(balance), lines, [sought.unit.part])

    def _title(self, balance: Balance) -> str:
        pivot, part = self.sheet.letter(balance.about), self._part_name(balance.body)
        if balance.body is self.whole:
            return phrase(_TITLES[balance.kind], pivot=pivot)
        return phrase(_TITLES_FOR_A_PART[balance.kind], pivot=pivot, part=part)

    def _reason(self, balance: Balance, sought: Sought) -> Words:
        sheet, slant = self.sheet, None
        if sought.unit.down and sought.unit.right:
            angle = angle_text(bodies.roller_of(sheet, sought).angle)
            slant = say("{name} acts at {angle} to the horizontal.", name=sought.name, angle=angle)
        if balance.kind == "vertical":
            return paragraph("The upward forces must equal the downward ones.", slant)
        if balance.kind == "horizontal":
            return paragraph("The forces to the left must equal those to the right.", slant)
        if sought.unit.clockwise:
            template = "The support's moment {name} must cancel the moments of the forces."
            return say(template, name=sought.name)
        through = [
            other.name
            for other in balance.body.sought
            if other.unit.at == balance.about
            and not (other in self.found or other.unit.clockwise)
            and (sheet.is_coupled or other.unit.down)
        ]
        if not through:
            return paragraph("Clockwise and anticlockwise moments must be equal.", slant)
        template = "{names} passes through {pivot}, so it drops out and leaves one unknown."
        if len(through) > 1:
            template = "{names} pass through {pivot}, so they drop out and leave one unknown."
        why = say(template, names=listing(through), pivot=sheet.letter(balance.about))
        return paragraph(why, slant)

    def _suits_symmetry(self) -> bool:
        """Whether two vertical reactions are all that is left of a symmetrical beam."""
        if self.parts or self.sheet.about or not any(s.unit.down for s in self._pending()):
            return False
        left = [s for s in self.reactions if s not in self.found and not s.unit.right]
        if len(left) != 2 or not all(sought.unit.down for sought in left):
            return False
        return left[0].unit.at + left[1].unit.at == self.whole.end and self.sheet.is_symmetrical

    def _by_symmetry(self) -> Step:
        sheet, balance = self.sheet, Balance(self.whole, "vertical")
        first, second = self._unknowns(balance)
        terms = self._terms(balance)
        loads = negated(total(t for key, t in terms.items() if key not in (first, second)))
        drawn = Balance(self.whole, "moment", second.unit.at) if self.is_complete else balance
        half = product(over(1, 2), loads) if sheet.beam.reader.symbols else over(loads, 2)
        template = "The beam and its loads are symmetrical, so {first} and {second} are equal."
        lines: list[Block] = [
            *self._figure(drawn),
            say(template, first=first.name, second=second.name),
            self._law(balance),
            Equation(total(terms.values()), 0),
            stated(sheet, first, half),
            stated(sheet, second, first.name),
        ]
        self.found |= {first, second}
        return Step("Find the reactions by symmetry", lines, [first.unit.part, second.unit.part])

    def _together(self) -> Step:
        """Where no equation has just one unknown, write enough of them and solve together."""
        lines: list[Block] = [say("No equation holds just one unknown, so write several.")]
        independent = Elimination()
        involved = dict.fromkeys(s for s in self.reactions if s not in self.found)
        for balance in self._balances():
            unknowns = self._unknowns(balance)
            if independent.require({s: bodies.effect(self.sheet, balance, s) for s in unknowns}):
                involved |= dict.fromkeys(unknowns)
                if balance.body not in self._drawn:
                    lines += self._figure(balance)
                if balance.body is not self.whole:
                    lines.append(say("For part {part}:", part=self._part_name(balance.body)))
                lines += [self._law(balance), Equation(total(self._terms(balance).values()), 0)]
        lines.append(say("Solving them together:"))
        lines += (stated(self.sheet, sought) for sought in involved)
        self.found.update(involved)
        return Step("Write the equations of equilibrium", lines, ["reactions"])

    def check(self) -> list[Block]:
        """Moments about a point that has not been used, which must come to zero."""
        sheet = self.sheet
        taken = [b.about for b in self.used if b.body is self.whole and b.kind == "moment"]
        places = [s.unit.at for s in reversed(self.reactions)] + [sheet.beam.length, ZERO]
        about = next((x for x in places if x not in taken), None)
        if about is None or not any(sought.value for sought in self.reactions):
            return []
        balance = Balance(self.whole, "moment", about)
        moments = total(self._terms(balance).values())
        if is_zero(moments):
            return []
        template = "Check, with moments about {pivot}:"
        if self.parts:
            template = "Check, with moments about {pivot} for the whole beam:"
        return [say(template, pivot=sheet.letter(about)), self._law(balance), Equation(moments, 0)]

    def balance_step(self) -> Step:
        """For a beam with no supports: that its loads balance by themselves."""
        turning_ = Balance(self.whole, "moment", self.sheet.datum.x)
        balances = [Balance(self.whole, "vertical"), turning_]
        if any(load.right for load in self.whole.loads):
            balances.append(Balance(self.whole, "horizontal"))
        lines: list[Block] = [*self._figure(turning_)]
        lines.append(say("Nothing else holds the beam, so its loads must balance by themselves."))
        for balance in balances:
            lines += [self._law(balance), Equation(total(self._terms(balance).values()), 0)]
        return Step("Check that the loads balance", lines, ["beam"])

    def _split(self) -> Words:
        hinges, whole = self.sheet.beam.hinges, self.whole
        places = [load.at for load in whole.loads] + [sought.unit.at for sought in whole.sought]
        return paragraph(
            say(
                "A hinge passes on force but no moment. Split the beam at {hinges}: each part must "
                "balance on its own, and at a hinge the two parts push on each other equally and "
                "oppositely.",
                hinges=listing(self.sheet.letter(x) for x in sorted(hinges)),
            ),
            any(x in hinges for x in places)
            and "Whatever acts right at a hinge is counted with the part on its left.",
        )
