"""How the parts of a design question are written: its symbol, its goal, values and ranges."""

import math
from collections.abc import Iterator, Sequence

from beamlab.document.blocks import Equation
from beamlab.maths import expression as tree
from beamlab.maths import parser as formula
from beamlab.maths.expression import Applied, Brackets, Expr, Var, num, written
from beamlab.maths.numbers import Num
from beamlab.maths.symbolic.to_expression import symbol_name
from beamlab.topics.design.algebra import Point, has_letters
from beamlab.topics.design.family import Family, Regime
from beamlab.topics.design.goals import Quantity

Part = str | Expr | Equation


class Wording:
    """Expressions and phrases for one family of beams."""

    def __init__(self, family: Family) -> None:
        self.family = family
        units = family.beam.resolved.units
        self.unit = units.label(family.dimension) if family.dimension else ""

    def symbol(self, value: Num = math.nan) -> Var:
        """The symbol, standing for a value."""
        return symbol_name(self.family.name, value)

    def at(self, value: Num, root: Point | None) -> Expr:
        """An expression in which the symbol stands for a root, or for nothing in particular."""
        node, name = num(value), self.symbol()
        for leaf in node.leaves():
            if isinstance(leaf, Var) and (leaf.base, leaf.below) == (name.base, name.below):
                leaf.value = math.nan if root is None else size_of(root)
        return node

    def quantity(self, quantity: Quantity) -> Expr:
        """A quantity's name, such as R_A or M(5 + a)."""
        if quantity.kind == "M_R":
            return Var("M", f"R{quantity.below}")
        name = Var(self.letter(quantity.kind), quantity.below)
        return Applied(name, self.formula(quantity.place.root)) if quantity.place else name

    def letter(self, kind: str) -> str:
        """The letter for a diagram or a reaction."""
        convention = self.family.beam.convention
        letters = {"shear": convention.shear_symbol, "axial": convention.axial_symbol}
        letters["deflection"] = "δ" if "y" in self.family.beam.symbols else "y"
        return (letters | {"moment": "M", "slope": "θ"}).get(kind, kind)

    def formula(self, node: formula.Node) -> Expr:
        """Part of the goal, as it was typed."""
        kind, quantities = node[0], self.family.goal.quantities
        if kind == "number":
            return num(node[1])
        if kind == "name":
            if node[1] in quantities:
                return self.quantity(quantities[node[1]])
            return Var("π") if node[1] == "pi" else symbol_name(node[1], math.nan)
        first, last = self.formula(node[1]), self.formula(node[-1])
        if kind in formula.FUNCTIONS:
            return tree.Root(first) if kind == "sqrt" else tree.Function(kind, first)
        if kind == "^":
            return tree.Power(Brackets(first) if isinstance(first, Applied) else first, last)
        if kind == "negative":
            return -first
        if kind in "+-":
            return first + last if kind == "+" else first - last
        return first * last if kind == "*" else first / last

    def goal(self) -> list[Part]:
        """The goal, as a phrase."""
        goal = self.family.goal
        sides = [self.formula(side.root) for side in goal.sides]
        if goal.sense:
            return [f"the {'least' if goal.sense > 0 else 'greatest'} ", sides[0]]
        is_amount = not goal.sides[1].names and not tree.is_zero(sides[1])
        return [Equation(*sides, unit=self.family.goal_unit if is_amount else "")]

    def forms(self, point: Point) -> list[Expr]:
        """A value, and after a surd times a letter the same in decimals."""
        exact = point.exact
        if exact is None or not has_letters(exact):
            return [num(size_of(point))]
        size, letters = exact.expr.as_independent(*exact.expr.free_symbols, as_Add=False)
        if size.is_Rational or size.is_Float or not letters.is_Symbol:
            return [num(exact)]
        letter = symbol_name(letters.name, self.family.letters[letters.name])
        return [num(exact), tree.product(float(f"{float(size):.4g}"), letter)]

    def value(self, point: Point) -> Iterator[Part]:
        """The statement that the symbol has a value."""
        forms, name = self.forms(point), self.symbol(size_of(point))
        if point.exact is not None and has_letters(point.exact):
            yield Equation(name, forms[0])
            yield from (" ≈ ", forms[1]) if len(forms) > 1 else ()
        else:
            yield Equation(name, *forms, unit=self.unit)

    def values(self, points: Sequence[Point], joiner: str = " or ") -> Iterator[Part]:
        """Several such statements."""
        for index, point in enumerate(points):
            yield from (joiner if index else "", *self.value(point))

    def limit(self, point: Point) -> list[Part]:
        """One end of a range."""
        if point.exact is not None and has_letters(point.exact):
            return [num(point.exact)]
        unit = self.unit if self.unit in ("", "°") else f" {self.unit}" * bool(point.at)
        return [written(point.at) + unit]

    def span(self, regime: Regime) -> list[Part]:
        """A range, as in "from 0 to L/2"."""
        low, high = regime
        if low and high:
            return ["from ", *self.limit(low), " to ", *self.limit(high)]
        if low:
            return ["from ", *self.limit(low), " upward"]
        return ["up to ", *self.limit(high)] if high else ["of any size"]


def size_of(point: Point) -> Num:
    """A value at the probes, which is where the letters in a line of working are evaluated."""
    return point.at if point.exact is None else point.exact.probe
