"""The working that solves one case's equation, and says which roots are kept."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, Words, say
from beamlab.maths.expression import (
    Expr,
    Power,
    Quotient,
    Root,
    Var,
    num,
    over,
    polynomial,
    product,
    put_in,
    total,
)
from beamlab.maths.polynomial import Poly
from beamlab.topics.design.algebra import Factor, Point
from beamlab.topics.design.solver import Case, Study
from beamlab.topics.design.words import Wording, is_formula, size_of, written_as

_SAME_SHARE = 10**7


def equation_lines(study: Study, words: Wording, case: Case) -> Iterator[Block | str]:
    """The condition as an equation in the symbol, and each of its roots."""
    if case.kind == "always":
        yield "The two sides are the same, so the condition holds throughout."
        return
    if not case.factors:
        yield say("No value of {symbol} makes the two sides equal.", symbol=words.symbol())
        return
    sides = [words.at(side, next(iter(case.found), None)) for side in case.sides]
    if case.kind == "level":
        yield "The best value is where the rate of change is zero:"
        sides.insert(0, Quotient(product(Var("d"), words.aim()), product(Var("d"), words.symbol())))
    elif case.kind == "equation":
        yield "So the condition is:"
    yield Equation(*(total([side]) for side in sides))
    if len(case.factors) > 1:
        yield "Bring everything to one side and factorise. Each factor may be zero:"
    else:
        yield "Clear the fractions, cancel and collect the terms:"
    for factor in case.factors:
        yield from _solved(study, words, case, factor)


def _solved(study: Study, words: Wording, case: Case, factor: Factor) -> Iterator[Block | str]:
    shape, roots = factor.poly, factor.roots
    # Roots that are known only at the samples are not those of the letters' own values.
    is_exact = bool(roots) and (roots[0].exact is not None or not study.family.others)
    symbol = words.symbol(size_of(roots[0])) if is_exact else words.symbol()
    degree, is_pure = len(shape) - 1, not any(shape[1:-1])
    if shape[0] and is_pure and degree > 1:
        yield Equation(symbol**degree, _ratio(shape), -shape[0] / shape[-1])
    elif shape[0] or degree > 1:
        yield Equation(polynomial(shape, symbol, rising=False), 0)
    if not roots:
        yield "This has no real root."
    elif degree == 2 and not is_pure:
        yield "By the quadratic formula:"
    elif degree > 2 and not is_pure:
        yield "By trial or with a calculator's solver, its real roots are:"
    for index, root in enumerate(roots):
        if is_pure and len(roots) > 1 and root.at < 0 and not case.regime.holds(root.at):
            yield "Only the positive root is in the range."
            continue
        sum_ = _root_sum(shape, is_low=len(roots) > 1 and not index)
        if sum_ is not None and is_exact and not (degree == 1 and is_formula(root)):
            yield Equation(words.symbol(size_of(root)), sum_, written_as(root))
        yield _fate(study, words, case, root)


def _ratio(shape: Poly) -> Expr:
    return over(-shape[0], shape[-1])


def _root_sum(shape: Poly, is_low: bool) -> Expr | None:
    """How a calculator gets one root, where a formula gives it."""
    degree = len(shape) - 1
    if degree == 1:
        return _ratio(shape) if shape[0] and shape[1] != 1 else None
    if not any(shape[1:-1]):
        size = abs(shape[0] / shape[-1])
        root = Root(num(size)) if degree == 2 else Power(num(size), over(1, degree))
        return -root if is_low or shape[0] > 0 else root
    if degree > 2:
        return None
    c, b, a = shape
    root = Root(put_in(b) ** 2 - product(4, a, c))
    return over(total([-num(b), -root if is_low else root]), product(2, a))


def _fate(study: Study, words: Wording, case: Case, root: Point) -> Words:
    def is_among(points: list[Point]) -> bool:
        return any(abs(p.at - root.at) < study.family.size / _SAME_SHARE for p in points)

    if is_among(study.repeats):
        template = "{value} is no new answer: it gives the same beam as another."
    elif is_among(case.found):
        template = "{value} is kept."
    elif not case.regime.holds(root.at):
        template = "{value} is rejected: this equation holds only {range}."
    elif not study.family.sides(root.at):
        template = "{value} is rejected: there the beam cannot stand."
    elif is_among(study.answers):
        template = "{value} is an answer as well."
    elif study.goal.sense:
        template = "{value} is rejected: the plot shows that it is not the best."
    else:
        template = "{value} is rejected: there another formula holds, and misses the goal."
    return say(template, value=words.value(root), range=words.span(case.regime))
