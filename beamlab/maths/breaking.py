"""Cuts an expression at its operators, so that a long one can wrap and need never shrink.

A fraction, root or bracket that is too wide for a line is first opened out: (a + b)/c.
"""

from beamlab.maths.functions import Brackets, Integral, Marked, Root
from beamlab.maths.nodes import (
    Expr,
    Negative,
    Power,
    Product,
    Quotient,
    Sum,
    Wrapper,
    grouped,
    joint,
    needs_brackets,
    over,
)
from beamlab.maths.printers import Printer

# In characters: what fits a phone's line. A stacked fraction is worth a little more room.
_WIDEST = 32
_WIDEST_STACKED = 44


def pieces(node: Expr, out: Printer, extra: int = 0) -> list[str]:
    """The expression in one notation, cut wherever a line may be broken."""
    if type(node) is Sum:
        return _terms(node, out, extra)
    if node.width <= _WIDEST:
        return [node.write(out, extra)]
    return _opened(node, out, extra)


def _opened(node: Expr, out: Printer, extra: int) -> list[str]:
    if isinstance(node, Negative):
        return _between(out.prefix("−"), _factor(node.children[0], out, extra), "")
    if isinstance(node, Product):
        return _factors(node, out, extra)
    if isinstance(node, Marked):
        return [out.marked(piece, node.mark) for piece in pieces(node.children[0], out, extra)]
    if isinstance(node, Wrapper):
        return pieces(node.children[0], out, extra)
    if isinstance(node, Brackets):
        return _bracketed(node.children[0], out, extra)
    if isinstance(node, Integral):
        body = _factor(node.body, out, extra)
        return _between(node.opening(out, extra), body, node.closing(out))
    if isinstance(node, Power):
        base, exponent = node.children
        inside = base.children[0] if isinstance(base, Brackets) else base
        return _bracketed(inside, out, extra, exponent)
    return _stacked(node, out, extra)


def _stacked(node: Expr, out: Printer, extra: int) -> list[str]:
    if any(child.width > _WIDEST_STACKED for child in node.children):
        if isinstance(node, Root):
            return _bracketed(node.children[0], out, extra, over(1, 2))
        if isinstance(node, Quotient):
            top, bottom = node.children
            below = [bottom.write(out, extra)]
            if bottom.children or not bottom.is_base:
                below = _bracketed(bottom, out, extra)
            slash = out.fence("/", _is_tall(node.children[0]))
            return [*_bracketed(top, out, extra), *_between(slash, below, "")]
    return [node.write(out, extra)]


def _terms(node: Sum, out: Printer, extra: int) -> list[str]:
    first, *others = node.children
    found = pieces(first, out, extra)
    for term in others:
        if type(term) is Negative:
            sign, cut = out.operator("−"), _factor(term.children[0], out, extra)
        else:
            sign, cut = out.operator("+"), pieces(term, out, extra)
        cut[0] = sign + cut[0]
        found += cut
    return found


def _factors(node: Product, out: Printer, extra: int) -> list[str]:
    found = _factor(node.children[0], out, extra)
    for before, factor in zip(node.children, node.children[1:], strict=False):
        sign = joint(before, factor, out)
        first, *others = _factor(factor, out, extra)
        if sign == out.operator("×"):
            found.append(sign + first)
        else:
            found[-1] += sign + first
        found += others
    return found


def _factor(node: Expr, out: Printer, extra: int) -> list[str]:
    if node.width <= _WIDEST:
        return [grouped(node, out, extra)]
    if needs_brackets(node):
        return _bracketed(node, out, extra)
    return pieces(node, out, extra)


def _bracketed(node: Expr, out: Printer, extra: int, power: Expr | None = None) -> list[str]:
    tall = _is_tall(node)
    closing = out.fence(")", tall)
    if power is not None:
        closing = out.power(closing, power.write(out, extra))
    return _between(out.fence("(", tall), pieces(node, out, extra), closing)


def _is_tall(node: Expr) -> bool:
    return isinstance(node, Quotient | Integral) or any(map(_is_tall, node.children))


def _between(opening: str, inside: list[str], closing: str) -> list[str]:
    inside[0] = opening + inside[0]
    inside[-1] += closing
    return inside
