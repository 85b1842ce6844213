"""An influence line by statics, for a level beam that two reactions hold."""

from collections.abc import Iterator
from functools import partial

from beamlab.document.blocks import Block, Equation, Figure, Step, phrase, say
from beamlab.maths.expression import Expr, Var, num, over, product, times, total
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.solver.figures.sketch import Arrow, Contents, Force, Sketch, Span
from beamlab.topics.influence.page import Branch, Derived, Page
from beamlab.topics.influence.solver import Quantity, Structure, is_left
from beamlab.working.laws import force_law, moment_law
from beamlab.working.loads.sketches import span

_WHICH_PART = {
    (
        "left",
        "left",
    ): "With the load left of the section, take the left part, which has no support.",
    ("right", "right"): (
        "With the load right of the section, take the right part, which has no support."
    ),
    ("left", "right"): "With the load left of the section, take the right part, which is unloaded.",
    ("right", "left"): "With the load right of the section, take the left part, which is unloaded.",
}
_CAPTIONS = {"left": "The part left of the section.", "right": "The part right of the section."}


def suits_statics(structure: Structure) -> bool:
    """Whether each reaction comes from one equation for the whole beam."""
    analysis = structure.analysis
    is_slanted = any(unknown.restraint.kind == "inclined" for unknown in analysis.unknowns)
    return not (analysis.redundancy or structure.beam.hinges or structure.along or is_slanted)


def statics_steps(page: Page, derived: Derived) -> list[Step]:
    """The steps that find the line's equations."""
    return _Statics(page, derived).steps()


class _Statics:
    def __init__(self, page: Page, derived: Derived) -> None:
        self.page, self.derived, self.line = page, derived, derived.line
        self.structure, self.length = page.structure, page.beam.length
        self.unknowns = self.structure.analysis.unknowns
        self.units = {k: u.unit for k, u in enumerate(self.unknowns) if not u.unit.along}

    def steps(self) -> list[Step]:
        quantity, title = self.line.quantity, "Find the reactions to a unit load"
        if quantity.kind == "reaction":
            branch = Branch.of(self.line, ZERO, self.length, ZERO)
            self.derived.branches.append(branch)
            x = Var("x", value=branch.middle)
            name = self._name(quantity.unknown, x)
            sides = (self.derived.eta(name.value), name, self._formula(quantity.unknown, x))
            result = Equation(*sides, branch.formula(x), note="the influence line")
            return [Step(title, [*self._reactions([quantity.unknown]), result])]
        needed: list[int] = []
        lines: list[Block] = []
        for start, end, side in ((ZERO, quantity.x, "left"), (quantity.x, self.length, "right")):
            if start != end:
                part = self._part_to_take(side)
                needed += self._on(part)
                lines += self._cut(Branch.of(self.line, start, end, ZERO), side, part)
        cut = Step(phrase("Cut the beam for {quantity}", quantity=self.line.words), lines)
        if reactions := list(self._reactions(sorted(needed))):
            return [Step(title, reactions), cut]
        return [cut]

    def _name(self, index: int, x: Var) -> Var:
        value = self._formula(index, x).evaluate()
        return Var(*self.structure.name_of(self.unknowns[index]), value)

    def _other(self, index: int) -> int:
        return next(k for k in self.units if k != index)

    def _formula(self, index: int, x: Var) -> Expr:
        unit, other = self.units[index], self.units[self._other(index)]
        if unit.couple:
            return num(other.at) - x
        if other.couple:
            return num(1)
        if unit.at < other.at:
            return over(other.at - x, other.at - unit.at)
        return over(x - other.at, unit.at - other.at)

    def _reactions(self, indices: list[int]) -> Iterator[Block]:
        page = self.page
        new = [index for index in indices if page.sheet.is_new("unit reaction", index)]
        if not new:
            return
        x = Var("x", value=self._somewhere())
        contents = partial(self._whole, x.value)
        sketch = Sketch(self.structure.analysis, ZERO, self.length, contents)
        yield Figure(sketch, "The free body, with the unit load at x.")
        for index in new:
            unit, other = self.units[index], self.units[self._other(index)]
            name, pivot = self._name(index, x), page.spot(other.at)
            if other.couple:
                yield say("Balance the vertical forces:")
                yield from (force_law("up"), Equation(name - 1, 0))
            else:
                yield say("Take moments about {pivot}:", pivot=pivot)
                own = name if unit.couple else product(other.at - unit.at, name)
                load = x - other.at if unit.at >= other.at else -(other.at - x)
                yield from (moment_law(pivot), Equation(total([own, load]), 0))
            yield Equation(name, self._formula(index, x))

    def _somewhere(self) -> Num:
        start, end = max(self.structure.spans, key=lambda ends: ends[1] - ends[0])
        return start + (end - start) / 3

    def _arrow(self, index: int) -> Arrow:
        unit, unknown = self.units[index], self.unknowns[index]
        name, part = Var(*self.structure.name_of(unknown)), f"reaction-{unknown.support}"
        return Arrow(Force(unit.at, unit.across, clockwise=unit.couple, part=part, name=name))

    def _whole(self, x: Num) -> Contents:
        arrows = [*map(self._arrow, self.units), _unit_load(x)]
        spans = [span(self.page.sheet, *ends) for ends in self.structure.spans]
        return Contents(arrows, spans=[Span(ZERO, x, "x"), *spans])

    def _on(self, part: str) -> list[int]:
        quantity = self.line.quantity
        return [k for k, u in self.units.items() if is_left(u.at, quantity) == (part == "left")]

    def _part_to_take(self, side: str) -> str:
        """One with no support if there is one, or else the one without the load."""
        for part in ("left", "right"):
            if not self._on(part):
                return part
        return "right" if side == "left" else "left"

    def _cut(self, branch: Branch, side: str, part: str) -> Iterator[Block]:
        page, quantity = self.page, self.line.quantity
        self.derived.branches.append(branch)
        x, note = Var("x", value=branch.middle), page.stretch(branch.start, branch.end)
        eta = self.derived.eta(branch.value(x.value))
        yield say(_WHICH_PART[side, part])
        if not branch.poly:
            yield Equation(eta, 0, note=note)
            return
        load_at = x.value if side == part else None
        yield from self._figure(part, load_at)
        if quantity.kind == "shear":
            yield force_law("up")
        else:
            yield moment_law(self.structure.letter_at(quantity.x) or "cut")
        shares = {index: self._share(index, part) for index in self._on(part)}
        named = [times(share, self._name(index, x)) for index, share in shares.items()]
        put_in = [times(share, self._formula(index, x)) for index, share in shares.items()]
        if side == part:
            named = put_in = [_load_term(page, quantity, side, x)]
        yield Equation(eta, total(named), total(put_in), branch.formula(x), note=note)

    def _share(self, index: int, part: str) -> Num:
        """What one unit of a reaction on a part gives at the section."""
        unit, quantity = self.units[index], self.line.quantity
        share = unit.couple - unit.across * (quantity.x - unit.at)
        if quantity.kind == "shear":
            share = -unit.across * self.page.beam.convention.shear_sign
        return share if part == "left" else -share

    def _figure(self, part: str, load_at: Num | None) -> Iterator[Figure]:
        cut = self.line.quantity.x
        start, end = (ZERO, cut) if part == "left" else (cut, self.length)
        if start != end:
            contents = partial(self._free_part, part, load_at)
            sketch = Sketch(self.structure.analysis, start, end, contents, cut=cut)
            yield Figure(sketch, _CAPTIONS[part])

    def _free_part(self, part: str, load_at: Num | None) -> Contents:
        cut, on = self.line.quantity.x, self._on(part)
        if load_at is not None:
            x = Var("x")
            arm = cut - x if part == "left" else x - cut
            return Contents([_unit_load(load_at)], spans=[Span(load_at, cut, str(arm))])
        arms = [span(self.page.sheet, self.units[k].at, cut) for k in on if self.units[k].across]
        return Contents([self._arrow(index) for index in on], spans=arms)


def _unit_load(x: Num) -> Arrow:
    return Arrow(Force(x, ONE, part="load-0"), "1")


def _load_term(page: Page, quantity: Quantity, side: str, x: Var) -> Expr:
    """What the unit load gives by itself, on its own side of the section."""
    if quantity.kind == "shear":
        sign = page.beam.convention.shear_sign
        return num(-sign if side == "left" else sign)
    arm = num(quantity.x) - x if side == "left" else x - num(quantity.x)
    return -arm
