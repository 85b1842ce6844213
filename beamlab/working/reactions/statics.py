"""Finding reactions by statics: always the equation that leaves one unknown, as a person would."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, Figure, Result, Step, Words, phrase
from beamlab.errors import listed
from beamlab.maths.elimination import Elimination
from beamlab.maths.expression import Expr, Var, has_name, num, over, product, total
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.solver.equilibrium import Unknown
from beamlab.solver.free_body import FreeBody
from beamlab.working.context import Sheet
from beamlab.working.loads.resultants import Force, acute, right_arrow, turning


@dataclass(eq=False)
class Sought:
    """A reaction or a hinge force: `unit` is what one unit of it does, and `value` its size."""

    name: Var
    unit: Force
    value: Num
    unknown: Unknown | None = None
    found: bool = False


@dataclass(eq=False)
class Body:
    """The whole beam, or the part between two hinges. Hinge forces act on it times 1 or -1."""

    start: Num
    end: Num
    loads: list[Force] = field(default_factory=list)
    sought: list[tuple[Sought, int]] = field(default_factory=list)


class Balance(NamedTuple):
    """One equation for a body: "vertical", "horizontal", or "moment" about a point."""

    body: Body
    kind: str
    about: Num = None


def sought_reaction(sheet: Sheet, unknown: Unknown, size: Num) -> Sought:
    """A reaction taken upward, or, if it is sideways or a moment, the way that it really acts."""
    restraint = unknown.restraint
    way = -1 if restraint.kind in ("horizontal", "moment") and size < 0 else 1
    parts = (-restraint.up * way, restraint.right * way, restraint.clockwise * way)
    name = sheet.reaction_name(unknown, size * way)
    return Sought(name, Force(unknown.unit.at, *parts), size * way, unknown)


def stated(sheet: Sheet, sought: Sought, *working: Expr) -> Equation:
    """A reaction's last line: its size, its unit and which way it acts."""
    unit, value, arrow, note = sought.unit, sought.value, "", ""
    if unit.clockwise:
        note = turning(unit.clockwise * value)
    elif not unit.down:
        arrow = right_arrow(unit.right * value)
    elif value < 0 and sought.unknown and not unit.right:
        note = f"negative, so it acts downward: {sought.name.below} holds the beam down"
    elif value < 0:
        note = "negative, so it acts the other way"
    elif value and sought.unknown and not unit.right:
        arrow = "↑"
    if value and not sought.unknown:
        way = ("upward" if unit.down < 0 else "downward") if unit.down else ""
        way = way or ("to the right" if unit.right > 0 else "to the left")
        arrow, note = (
            "",
            f"{way} on the part right of {sought.name.below}, and opposite on the other",
        )
    measure = sheet.moment_unit if unit.clockwise else sheet.force_unit
    return Equation(sought.name, *working, value, unit=measure, arrow=arrow, note=note)


def reaction_result(sheet: Sheet, sought: Sought) -> Result:
    """A reaction's row of the closing table."""
    line, point = stated(sheet, sought), sheet.letter(sought.unit.at)
    if sought.unit.clockwise:
        what = phrase("Fixing moment at {point}", point=point)
    else:
        what = phrase("Reaction at {point}", point=point)
    value = Equation(sought.name, sought.value, unit=line.unit, arrow=line.arrow)
    if sought.value < 0 and not sought.unit.right:
        return Result(what, value, "acts downward")
    return Result(what, value, line.note)


class Statics:
    """The steps that find every reaction not already `known`, by its index."""

    def __init__(self, sheet: Sheet, loads: list[Force], known: Collection[int] = ()) -> None:
        self.sheet, self.loads, beam = sheet, loads, sheet.beam
        self.reactions = [sought_reaction(sheet, u, size) for _, u, size in sheet.reactions]
        for (index, _, _), sought in zip(sheet.reactions, self.reactions, strict=True):
            sought.found = index in known
        self.coupled = sheet.is_coupled
        self.used: list[Balance] = []
        self.whole = Body(ZERO, beam.length, loads, [(sought, 1) for sought in self.reactions])
        needs_parts = any(
            not s.found and (self.coupled or not s.unit.right) for s in self.reactions
        )
        self.parts = self._parts() if beam.hinges and needs_parts else []

    def _parts(self) -> list[Body]:
        sheet = self.sheet
        parts = [
            Body(*ends) for ends in pairwise([ZERO, *sorted(sheet.beam.hinges), self.whole.end])
        ]

        def part_at(x: Num) -> Body:
            return next(part for part in parts if x <= part.end)

        for load in self.loads:
            part_at(load.at).loads.append(load)
        for sought in self.reactions:
            part_at(sought.unit.at).sought.append((sought, 1))
        for left, right in pairwise(parts):
            x = left.end
            up, push = sheet.analysis.hinge_force(x)
            forces = [("Y", Force(x, -ONE), up), ("X", Force(x, right=ONE), push)]
            for symbol, unit, value in forces[: 1 + self.coupled]:
                way = -1 if value < 0 else 1
                unit = Force(x, unit.down * way, unit.right * way)
                sought = Sought(Var(symbol, sheet.letter(x), value * way), unit, value * way)
                left.sought.append((sought, -1))
                right.sought.insert(0, (sought, 1))
        return parts

    def steps(self, earlier: Sequence[Step] = ()) -> list[Step]:
        """The steps. The last of these, or of the `earlier` ones, gets a check added to it."""
        steps = [self._split()] if self.parts else []
        while pending := self._pending():
            choice = next((b for b in self._balances() if len(self._unknowns(b)) == 1), None)
            if choice is None:
                steps.append(self._together(pending))
                break
            self.used.append(choice)
            sought, step = self._unknowns(choice)[0], self._solve(choice)
            sought.found = True
            if choice.kind != "horizontal" or self.coupled or self._is_pushed_sideways:
                steps.append(step)
        finding = [s for s in (*earlier, *steps) if self.coupled or "horizontal" not in s.title]
        finding[-1].blocks += self.check()
        return steps

    @property
    def _is_pushed_sideways(self) -> bool:
        return any(load.right for load in self.loads)

    def _pending(self) -> list[Sought]:
        return [sought for sought in self.reactions if not sought.found]

    def _balances(self) -> Iterator[Balance]:
        """The equations that could be written, the most usual first."""
        chosen = self.sheet.about or (self.sheet.points[-1] if self.sheet.from_right else None)
        for body in self.parts or [self.whole]:
            places = sorted({sought.unit.at for sought, _ in body.sought})
            if chosen:
                places.sort(key=lambda x: abs(x - chosen.x))
            moments = [Balance(body, "moment", x) for x in places]
            forces = [Balance(body, "vertical"), *[Balance(body, "horizontal")] * self.coupled]
            has_turned = any(b.body is body and b.kind == "moment" for b in self.used)
            yield from [*forces, *moments] if has_turned or len(places) == 1 else moments + forces
        yield Balance(self.whole, "horizontal")

    def _levers(self, balance: Balance, force: Force) -> list[tuple[Num, list[Num]]]:
        """Each part of a force that enters an equation, with what it is multiplied by."""
        if balance.kind != "moment":
            part = force.down if balance.kind == "vertical" else force.right
            return [(part, [])] if part else []
        axis, arm = self.sheet.beam.axis, force.at - balance.about
        found: list[tuple[Num, list[Num]]] = []
        if arm and force.down:
            found.append((force.down, [arm] if self.sheet.is_flat else [arm, axis.cos]))
        if arm and force.right and axis.sin:
            found.append((force.right, [arm, axis.sin]))
        return [*found, (force.clockwise, [])] if force.clockwise else found

    def _effect(self, balance: Balance, force: Force) -> Num:
        effect = ZERO
        for part, factors in self._levers(balance, force):
            for factor in factors:
                part *= factor
            effect += part
        return effect

    def _unknowns(self, balance: Balance) -> list[Sought]:
        return [s for s, _ in balance.body.sought if not s.found and self._effect(balance, s.unit)]

    def _term(self, balance: Balance, sought: Sought, way: int, size: Expr) -> Expr:
        terms = []
        for share, factors in self._levers(balance, sought.unit):
            sized = (
                product(size, share * way) if abs(share) != 1 else size if share == way else -size
            )
            terms.append(product(sized, *factors))
        return total(terms)

    def _known_terms(self, balance: Balance) -> tuple[list[Expr], list[Expr]]:
        """The terms of the loads, and of the reactions found so far."""
        loads = [
            product(part, *factors)
            for load in balance.body.loads
            for part, factors in self._levers(balance, load)
        ]
        found = [self._term(balance, s, w, num(s.value)) for s, w in balance.body.sought if s.found]
        return loads, found

    def _solve(self, balance: Balance) -> Step:
        sheet, sought = self.sheet, self._unknowns(balance)[0]
        way = next(way for other, way in balance.body.sought if other is sought)
        effect = self._effect(balance, sought.unit) * way
        left = self._term(balance, sought, way, sought.name)
        right = [term for terms in self._known_terms(balance) for term in terms]
        left, right = (left, [-term for term in right]) if effect > 0 else (-left, right)
        lines: list[Block | str] = [self._reason(balance, sought)]
        if left is sought.name:
            lines.append(stated(sheet, sought, total(right)))
        else:
            moment = sought.value * abs(effect)
            lines.append(Equation(left, total(right), moment))
            # In letters the division would only be a fraction over a fraction.
            division = [] if sheet.beam.reader.symbols else [over(moment, abs(effect))]
            lines.append(stated(sheet, sought, *division))
        title = f"Balance the {balance.kind} forces"
        if balance.kind == "moment":
            title = f"Take moments about {sheet.letter(balance.about)}"
        if balance.body is not self.whole:
            title += (
                f"{' for' if balance.kind == 'moment' else ' on'} {self._part_name(balance.body)}"
            )
        focus = [f"reaction-{sought.unknown.support}"] if sought.unknown else ["hinges"]
        return Step(title, lines, focus)

    def _part_name(self, body: Body) -> str:
        return f"part {self.sheet.letter(body.start)}{self.sheet.letter(body.end)}"

    def _reason(self, balance: Balance, sought: Sought) -> Words:
        slant: list[str | Expr] = []
        if sought.unknown and sought.unit.down and sought.unit.right:
            angle = acute(self.sheet.beam.supports[sought.unknown.support].angle)  # type: ignore[attr-defined]
            slant = [
                " ",
                sought.name,
                " acts at ",
                num(angle),
                "° to the horizontal, so ",
                num(abs(sought.unit.down)),
                " of it is vertical and ",
                num(abs(sought.unit.right)),
                " horizontal.",
            ]
        if balance.kind == "vertical":
            return Words("The upward forces must equal the downward ones.", *slant)
        if balance.kind == "horizontal":
            return Words("The forces to the left must equal those to the right.", *slant)
        if sought.unit.clockwise:
            return Words(
                "The support's moment ", sought.name, " must cancel the moments of the forces."
            )
        through = [
            other.name
            for other, _ in balance.body.sought
            if other.unit.at == balance.about
            and not (other.found or other.unit.clockwise)
            and (self.coupled or other.unit.down)
        ]
        if not through:
            return Words("Clockwise and anticlockwise moments must be equal.", *slant)
        names = [part for name in through for part in (" and ", name)][1:]
        letter = self.sheet.letter(balance.about)
        drop = f" passes through {letter}, so it drops out and leaves"
        if len(through) > 1:
            drop = f" pass through {letter}, so they drop out and leave"
        return Words(*names, drop, " one unknown.", *slant)

    def _together(self, pending: list[Sought]) -> Step:
        """Where no equation has just one unknown, write enough of them and solve together."""
        lines: list[Block | str] = ["No equation holds just one unknown, so write several."]
        independent, involved = Elimination(), dict.fromkeys(pending)
        for balance in self._balances():
            open_ = [(s, way) for s, way in balance.body.sought if not s.found]
            if independent.require({s: self._effect(balance, s.unit) * way for s, way in open_}):
                involved |= dict.fromkeys(self._unknowns(balance))
                known = [term for terms in self._known_terms(balance) for term in terms]
                unknown = [self._term(balance, s, way, s.name) for s, way in open_]
                note = f"{balance.kind} forces"
                if balance.kind == "moment":
                    note = f"clockwise moments about {self.sheet.letter(balance.about)}"
                if balance.body is not self.whole:
                    note += f", {self._part_name(balance.body)}"
                lines.append(Equation(total([*unknown, *known]), 0, note=note))
        lines += ["Solving them together:", *(stated(self.sheet, sought) for sought in involved)]
        for sought in involved:
            sought.found = True
        return Step("Write the equations of equilibrium", lines, ["reactions"])

    def check(self) -> list[Block]:
        """Moments about a point that has not been used, which must come to zero."""
        sheet, taken = self.sheet, [b.about for b in self.used if b.body is self.whole]
        places = [s.unit.at for s in reversed(self.reactions)] + [sheet.beam.length, ZERO]
        about = next((x for x in places if x not in taken), None)
        if about is None:
            return []
        loads, found = self._known_terms(Balance(self.whole, "moment", about))
        terms = total([*found, *loads])
        if not terms.children or not any(s.value for s in self.reactions):
            return []
        flipped = not has_name(terms) and terms.children[0].evaluate() < 0
        sense = "anticlockwise" if flipped else "clockwise"
        whole = " for the whole beam" if self.parts else ""
        return [
            Words(f"Check, with {sense} moments about {sheet.letter(about)}{whole}:"),
            Equation(total(-term for term in terms.children) if flipped else terms, 0),
        ]

    def _split(self) -> Step:
        sheet = self.sheet
        hinges = listed(sheet.letter(part.end) for part in self.parts[:-1])
        lines: list[Block | str] = [
            f"A hinge passes on force but no moment. Cut the beam at {hinges}: each part must "
            "balance on its own, and at a hinge the two parts push on each other equally and "
            "oppositely."
        ]
        if any(load.at in sheet.beam.hinges for load in self.loads) or any(
            sought.unit.at in sheet.beam.hinges for sought in self.reactions
        ):
            lines.append("Whatever acts right at a hinge is counted with the part on its left.")
        for part in self.parts:
            body = FreeBody(sheet.analysis, part.start, part.end, at_hinges=True)
            lines.append(Figure(body, f"The free body of {self._part_name(part)}."))
        return Step(
            "Split the beam at its hinges" if self.parts[2:] else "Split the beam at the hinge",
            lines,
            ["hinges"],
        )
