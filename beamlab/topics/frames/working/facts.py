"""Sums that remember what they were made from, so a working can keep only the lines it needs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from beamlab.document.blocks import Block, Equation, Result, Step
from beamlab.maths.expression import (
    Applied,
    Expr,
    Negative,
    Sum,
    Var,
    directed,
    is_zero,
    num,
    over,
    product,
    total,
)
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.topics.frames.solver.dust import Duster
from beamlab.working.bending.worked import Worked, number, summed

# Only rounded roots and sines make a denominator this long, and it would grow with every line.
_LONG = 10**30
_SHORTENER = Duster(1e-300)


@dataclass(eq=False, slots=True)
class Fact:
    """A value that the `blocks` find, from the facts that it `uses`."""

    name: Expr
    value: Num
    uses: Sequence[Fact] = ()
    blocks: Sequence[Block] = ()

    @property
    def calc(self) -> Calc:
        """It in a later sum: its name in the formula, and then its number. Zero is left out."""
        if not self.value:
            return Calc(NOTHING.formula, NOTHING.worked, (self,))
        return Calc(self.name, number(self.value), (self,))


def passage(blocks: Iterable[Block], uses: Iterable[Fact] = ()) -> Fact:
    """Lines that stand or go together, for the facts that they lead to."""
    return Fact(num(0), ZERO, tuple(uses), list(blocks))


def led(lead: list[Block], facts: list[Fact]) -> list[Fact]:
    """Some facts after the words that lead into them, which go if they all do."""
    if not lead or not any(fact.blocks for fact in facts):
        return facts
    opening = passage(lead)
    for fact in facts:
        fact.uses = (*fact.uses, opening)
    return [opening, *facts]


@dataclass(frozen=True, slots=True)
class Calc:
    """A sum as a `formula` and as `worked` numbers. One that `is_sign` only directs a factor."""

    formula: Expr
    worked: Worked
    uses: tuple[Fact, ...] = ()
    is_sign: bool = False

    @property
    def value(self) -> Num:
        """What it comes to."""
        return self.worked.value

    @property
    def shown(self) -> Expr:
        """It in numbers."""
        return self.worked.shown

    def __bool__(self) -> bool:
        return bool(self.worked.value)

    def __add__(self, other: Calc) -> Calc:
        return added([self, other])

    def __sub__(self, other: Calc) -> Calc:
        return added([self, -other])

    def __neg__(self) -> Calc:
        return self.directed(-1)

    def directed(self, way: Num) -> Calc:
        """Itself, or if `way` is negative with each of its terms' signs changed."""
        if way > 0 or is_zero(self.formula):
            return self
        return Calc(directed(-1, self.formula), self.worked.directed(-1), self.uses, self.is_sign)

    def __mul__(self, other: Calc) -> Calc:
        if other is NOTHING or self is NOTHING:
            return NOTHING
        if other.is_sign:
            return self.directed(other.value)
        if self.is_sign:
            return other.directed(self.value)
        formula = product(self.formula, other.formula)
        return Calc(formula, self.worked * other.worked, self.uses + other.uses)

    def __truediv__(self, other: Calc) -> Calc:
        if other.is_sign or self is NOTHING:
            return self.directed(other.value)
        formula = over(self.formula, other.formula)
        return Calc(formula, self.worked / other.worked, self.uses + other.uses)

    def __pow__(self, power: int) -> Calc:
        if power == 1:
            return self
        return Calc(self.formula**power, self.worked**power, self.uses)

    def called(self, formula: Expr) -> Calc:
        """The same, standing in a formula as this."""
        return Calc(formula, self.worked, self.uses)

    def in_numbers(self) -> Calc:
        """The same, for a line that needs no formula."""
        return self.called(self.shown)

    def found(self, name: Var | Applied, unit: str = "", note: str = "") -> Fact:
        """Its result under a name, with the line that gives formula, numbers and result."""
        value = shortened(self.value)
        variable = name.name if isinstance(name, Applied) else name
        variable.value = value
        names = [name, self.formula] if self.formula.is_named else [name]
        sides = self.worked.chain(*names).sides
        return Fact(name, value, self.uses, [Equation(*sides, value, unit=unit, note=note)])


def shortened(value: Num) -> Num:
    """A value that rests on rounded numbers, without the digits that mean nothing."""
    if getattr(value, "denominator", 1) > _LONG:
        return _SHORTENER.value(value)
    return value


def plain(value: Num) -> Calc:
    """A number that the question gives, or the distance between two of its places."""
    if not value:
        return NOTHING
    worked = number(value)
    return Calc(worked.shown, worked)


def added(terms: Iterable[Calc]) -> Calc:
    """The terms added up."""
    parts = [term for term in terms if term is not NOTHING]
    if len(parts) < 2:
        return next(iter(parts), NOTHING)
    uses = tuple([fact for part in parts for fact in part.uses])
    parts = [part for part in parts if not is_zero(part.formula)] or [NOTHING]
    if len(parts) == 1:
        return Calc(parts[0].formula, parts[0].worked, uses)
    worked = summed(part.worked for part in parts)
    return Calc(total(part.formula for part in parts), worked, uses)


def positives_first(terms: Expr) -> Expr:
    """A sum that does not start with a minus sign, if it need not."""
    if not isinstance(terms, Sum) or not isinstance(terms.children[0], Negative):
        return terms
    return total(sorted(terms.children, key=lambda term: isinstance(term, Negative)))


def unknown(name: Var) -> Calc:
    """A name in an equation. The value of a term that holds it is then its coefficient."""
    return Calc(name, Worked(name, ONE))


NOTHING = Calc(num(0), number(0))
PLUS = Calc(num(1), number(1), is_sign=True)
MINUS = -PLUS


def sign_of(value: Num) -> Calc:
    """A value's sign, as a factor."""
    if not value:
        return NOTHING
    return PLUS if value > 0 else MINUS


@dataclass
class Draft:
    """A step whose facts may yet be left out. A block that two drafts share is printed once."""

    title: str
    items: list[Block | Fact]
    focus: Sequence[str] = ()
    results: list[Result] = field(default_factory=list)

    @property
    def has_lines(self) -> bool:
        """Whether any of its facts prints something."""
        return any(isinstance(item, Fact) and item.blocks for item in self.items)


def needed_for(goals: Iterable[Fact]) -> set[Fact]:
    """Some facts, and all those that they rest on."""
    needed, pending = set[Fact](), list(goals)
    while pending:
        fact = pending.pop()
        if fact not in needed:
            needed.add(fact)
            pending += fact.uses
    return needed


def pruned(drafts: Iterable[Draft], needed: set[Fact]) -> list[Draft]:
    """The drafts with only the needed facts. One that loses all its lines goes too."""
    kept = []
    for draft in drafts:
        items = [item for item in draft.items if not isinstance(item, Fact) or item in needed]
        shorter = Draft(draft.title, items, draft.focus, draft.results)
        if shorter.has_lines or not draft.has_lines:
            kept.append(shorter)
    return kept


def finished(drafts: Iterable[Draft]) -> Iterator[Step]:
    """Each draft as a step."""
    said: dict[int, Block | Fact] = {}
    for draft in drafts:
        blocks: list[Block] = []
        for item in draft.items:
            if id(item) not in said:
                said[id(item)] = item
                blocks += item.blocks if isinstance(item, Fact) else [item]
        yield Step(draft.title, blocks, draft.focus, draft.results)
