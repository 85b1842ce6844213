"""How the parts of a design question are written: its symbol, its goal, values and ranges."""

import math
from collections.abc import Iterable, Sequence

from beamlab.document.blocks import Equation, Words, listing, phrase, say
from beamlab.maths import expression as tree
from beamlab.maths import parser as formula
from beamlab.maths.expression import Applied, Brackets, Expr, Var, given, num, quantity
from beamlab.maths.nodes import Compound
from beamlab.maths.numbers import Num
from beamlab.maths.symbolic.to_expression import symbol_name
from beamlab.topics.design.algebra import Point, has_letters
from beamlab.topics.design.family import Family, Regime


class Wording:
    """Expressions and phrases for one family of beams."""

    def __init__(self, family: Family) -> None:
        self.family, self.unit = family, family.unit

    def symbol(self, value: Num = math.nan) -> Var:
        """The symbol, standing for a value."""
        return symbol_name(self.family.name, value)

    def _is_symbol(self, node: Expr) -> bool:
        return isinstance(node, Var) and str(node) == str(self.symbol())

    def at(self, value: Num, root: Point | None) -> Expr:
        """An expression in which the symbol stands for a root, or for nothing in particular."""
        node, size = num(value), math.nan
        # A root that is known only at the samples does not go with the other letters' probes.
        if root and (root.exact is not None or not self.family.others):
            size = size_of(root)
        for leaf in node.leaves():
            if isinstance(leaf, Var) and self._is_symbol(leaf):
                leaf.value = size
        return node

    def put_in(self, node: Expr, value: Expr) -> Expr:
        """An expression with a value written in place of the symbol."""
        if self._is_symbol(node):
            return Brackets(value) if value.children and not value.is_base else value
        if not isinstance(node, Compound):
            return node
        parts = [self.put_in(child, value) for child in node.children]
        match node:
            case tree.Letters():
                return parts[0]
            case tree.Sum():
                return tree.total(parts)
            case tree.Product():
                return tree.product(*parts)
            case tree.Quotient():
                return tree.over(*parts)
            case tree.Negative():
                return -parts[0]
            case tree.Power() if tree.is_zero(parts[0]):
                return parts[0]
        return node.rebuilt(parts)

    def quantity(self, key: str) -> Expr:
        """A quantity's name, such as R_A or M(5 + a)."""
        word, name = self.family.goal.words[key], self.family.example[key].name
        letter = name.name if isinstance(name, Applied) else name
        assert isinstance(letter, Var)
        base = "δ" if word.kind == "deflection" and "y" in self.family.samples else letter.base
        if word.place is None:
            return Var(base, letter.below, above=letter.above)
        mark = "−" if word.side == "left" else ""
        return Applied(Var(base, above=mark), self.formula(word.place.root))

    def formula(self, node: formula.Node) -> Expr:
        """Part of the goal, as it was typed."""
        kind = node[0]
        if kind == "number":
            return num(node[1])
        if kind == "name":
            return self._name(node[1])
        first, last = self.formula(node[1]), self.formula(node[-1])
        if kind == "sqrt":
            return tree.Root(first)
        if kind in formula.FUNCTIONS:
            return tree.Function(kind, first)
        if kind == "^":
            return tree.Power(Brackets(first) if isinstance(first, Applied) else first, last)
        if kind == "negative":
            return -first
        combined: Expr = formula.OPERATIONS[kind](first, last)
        return combined

    def _name(self, name: str) -> Expr:
        if name in self.family.goal.words:
            return self.quantity(name)
        return Var("π") if name == "pi" else symbol_name(name, math.nan)

    def aim(self) -> Expr:
        """The goal's first side."""
        return self.formula(self.family.goal.sides[0].root)

    def goal(self) -> Words:
        """What is wanted: an equation, or "the least M_peak"."""
        goal = self.family.goal
        if goal.sense:
            return say(
                "the least {aim}" if goal.sense > 0 else "the greatest {aim}", aim=self.aim()
            )
        if goal.texts[1] in goal.amounts:
            return say("{aim} = {amount}", aim=self.aim(), amount=goal.texts[1])
        other = self.formula(goal.sides[1].root)
        is_amount = not goal.sides[1].names and not tree.is_zero(other)
        return Words(Equation(self.aim(), other, unit=self.family.goal_unit if is_amount else ""))

    def samples(self) -> Words:
        """The other letters at their samples."""
        family = self.family
        return listing(
            phrase("{name} = {value}", name=name, value=given(family.samples[name]))
            for name in family.others
        )

    def equation(self, point: Point) -> Equation:
        """The statement that the symbol has a value."""
        if is_formula(point):
            return Equation(self.symbol(size_of(point)), num(point.exact))
        return Equation(self.symbol(point.at), point.at, unit=self.unit)

    def value(self, point: Point) -> Words:
        """The same, and after a surd times a letter that in decimals."""
        if point.exact is None or not is_formula(point):
            return Words(self.equation(point))
        exact = point.exact.expr
        size, letters = exact.as_independent(*exact.free_symbols, as_Add=False)
        if size.is_Rational or size.is_Float or not letters.is_Symbol:
            return Words(self.equation(point))
        letter = symbol_name(letters.name, self.family.letters[letters.name])
        near = tree.product(float(f"{float(size):.4g}"), letter)
        return say("{exact} ≈ {near}", exact=self.equation(point), near=near)

    def values(self, points: Iterable[Point]) -> Words:
        """Several such statements."""
        return listing(map(self.value, points))

    def limit(self, point: Point) -> Expr | str:
        """One end of a range."""
        if is_formula(point):
            return num(point.exact)
        return quantity(point.at, self.unit if point.at or self.unit == "°" else "")

    def span(self, regime: Regime) -> Words:
        """A range, as in "from 0 to L/2"."""
        low, high = regime
        if low and high:
            return say("from {low} to {high}", low=self.limit(low), high=self.limit(high))
        if low:
            return say("from {low} upward", low=self.limit(low))
        if high:
            return say("up to {high}", high=self.limit(high))
        return say("of any size")

    def spans(self, regimes: Sequence[Regime]) -> Words:
        """Ranges, with those that meet joined."""
        joined: list[Regime] = []
        for low, high in regimes:
            if joined and joined[-1].high == low:
                low = joined.pop().low
            joined.append(Regime(low, high))
        first, *others = map(self.span, joined)
        for other in others:
            first = say("{one} or {other}", one=first, other=other)
        return first


def is_formula(point: Point) -> bool:
    """Whether a value is known in the other letters."""
    return point.exact is not None and has_letters(point.exact)


def written_as(point: Point) -> Expr:
    """A value as a formula if it is one, and otherwise in figures."""
    return num(point.exact if is_formula(point) else size_of(point))


def size_of(point: Point) -> Num:
    """A value at the probes, which is where the letters in a line of working are evaluated."""
    return point.at if point.exact is None else point.exact.probe
