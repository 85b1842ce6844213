"""Reads typed numbers and formulas against an allow-list. Nothing typed is ever executed."""

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from beamlab import limits
from beamlab.errors import OR_A_SYMBOL, BeamError, quoted, suggestion
from beamlab.maths import numbers
from beamlab.maths.numbers import Num, in_letters, probe
from beamlab.maths.spellings import evened

FUNCTIONS = ("sin", "cos", "exp", "sqrt")
# ("number", value), ("name", text), (function, argument) or (operator, left, right).
Node: TypeAlias = tuple[Any, ...]

_NUMBER = r"(?:[0-9]{1,3}(?:\s[0-9]{3})+(?![0-9])|[0-9]|[.,][0-9])[0-9.,]*(?:[eE][+-]?[0-9]+)?"
_DIVISOR_BEFORE_X = re.compile(rf"(/\s*(?!(?i:{'|'.join(FUNCTIONS)})\b)[\w.]+)\s(?=\s*x\b)")
_TOKEN = re.compile(rf"\s*(?:({_NUMBER})|([^\W\d]\w*)|(\*\*|[-+*/^()])|(\S))")


class UnknownWordError(BeamError):
    """A formula holds a word that is not on its allow-list. It may be where a unit starts."""

    def __init__(self, message: str, word: str = "", position: int = 0) -> None:
        super().__init__(message)
        self.word, self.position = word, position


def read_number(text: str) -> Fraction:
    """Digits with a decimal point or comma, and perhaps grouping marks and an exponent."""
    digits, _, exponent = "".join(text.split()).lower().partition("e")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise BeamError(
            f"{quoted(text)} could mean {digits.replace(',', '')} or {digits.replace(',', '.')}. "
            "Write it without the comma."
        )
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+,\d+", digits):
        digits = digits.replace(".", "")
    digits = digits.replace(",", ".")
    if digits.count(".") > 1:
        raise BeamError(f"{quoted(text)} is not a number. Use one decimal point at most.")
    power = int(exponent or 0)
    if abs(power) > limits.MAX_DIGITS:
        raise _out_of_range()
    return Fraction(digits) * Fraction(10) ** power


def within_range(value: Num) -> Num:
    """The value, unless it is absurdly large or small."""
    bound = 10**limits.MAX_MAGNITUDE
    top, bottom = abs(probe(value).numerator), probe(value).denominator
    if top > bound * bottom or 0 < top * bound < bottom:
        raise _out_of_range()
    return value


def _out_of_range() -> BeamError:
    size = limits.MAX_MAGNITUDE
    return BeamError(f"the number is out of range. Keep its size between 1e-{size} and 1e{size}.")


@dataclass(frozen=True)
class Formula:
    """A parsed formula."""

    root: Node
    names: frozenset[str]

    def value(self, values: Mapping[str, Num], lift: Callable[[Fraction], Num] = Fraction) -> Num:
        """The exact value, given one for each name. `lift` turns plain numbers into letters."""
        return within_range(value_of(self.root, values, lift))

    def text(self, values: Mapping[str, Fraction]) -> str:
        """The formula written out again, with these names replaced by numbers."""
        return _written(self.root, values)


def parse(text: str, names: Collection[str] = ()) -> Formula:
    """Read arithmetic in these names. "2a" and "wL^2" are products, as they are on paper."""
    text = evened(text)
    # "w/6 x" is a sixth of wx, whatever "PL/3 EI" is.
    if "x" in names:
        text = _DIVISOR_BEFORE_X.sub(r"\1*", text)
    tokens: list[Node] = []
    for match in _TOKEN.finditer(text):
        number, word, symbol, other = match.groups()
        if number:
            tokens.append(("number", read_number(number)))
        elif symbol:
            tokens.append((symbol.replace("**", "^"),))
        elif word and (parts := split_word(word, names)):
            tokens += [(part,) if part in FUNCTIONS else ("name", part) for part in parts]
        else:
            hint = suggestion(word or other, names) if names else "Type a number."
            message = f"{quoted(word or other)} is not a number {OR_A_SYMBOL}. {hint}"
            raise UnknownWordError(message, word or other, match.end() - len(word or other))
    root = _Parser(text, tokens).whole()
    return Formula(root, frozenset(t[1] for t in tokens if t[0] == "name" and t[1] in names))


def split_word(word: str, names: Collection[str]) -> list[str]:
    """A word as a run of known names: "wL" is w and L. Empty if it is not one."""
    if word in names:
        return [word]
    if word.lower() in (*FUNCTIONS, "pi") or (word == "X" and "x" in names):
        return [word.lower()]
    parts = []
    while word:
        name = max((name for name in names if word.startswith(name)), key=len, default="")
        if not name:
            return []
        parts.append(name)
        word = word[len(name) :]
    return parts


class _Parser:
    def __init__(self, text: str, tokens: list[Node]) -> None:
        self.text, self.tokens, self.depth = text, [("end",), *reversed(tokens)], 0

    @property
    def ahead(self) -> str:
        return str(self.tokens[-1][0])

    def unreadable(self) -> BeamError:
        return BeamError(
            f"{quoted(self.text)} is not a whole number or formula. Check its signs and brackets."
        )

    def whole(self) -> Node:
        node = self.sum()
        if self.ahead != "end":
            raise self.unreadable()
        return node

    def sum(self) -> Node:
        node = self.product()
        while self.ahead in ("+", "-"):
            node = (self.tokens.pop()[0], node, self.product())
        return node

    def product(self) -> Node:
        node = self.signed()
        while self.ahead in ("*", "/", "name", "(", *FUNCTIONS):
            operator = "*"
            if self.ahead in ("*", "/"):
                operator = self.tokens.pop()[0]
            right = self.signed()
            # On paper PL/3EI divides by 3EI, and 1/2 wL is half of wL.
            while operator == "/" and node[0] != "number" and self.ahead == "name":
                right = ("*", right, self.signed())
            node = (operator, node, right)
        return node

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > limits.MAX_NESTING:
            raise BeamError(
                f"{quoted(self.text)} is nested more than {limits.MAX_NESTING} deep. Simplify it."
            )
        if self.ahead in ("+", "-"):
            operator, node = self.tokens.pop()[0], self.signed()
            if operator == "-":
                node = ("number", -node[1]) if node[0] == "number" else ("negative", node)
        else:
            node = self.atom()
            if self.ahead == "^":
                self.tokens.pop()
                node = ("^", node, self.signed())
        self.depth -= 1
        return node

    def atom(self) -> Node:
        if self.ahead in ("number", "name"):
            return self.tokens.pop()
        if self.ahead in FUNCTIONS:
            return self.function()
        if self.ahead == "(":
            self.tokens.pop()
            node = self.sum()
            if self.ahead == ")":
                self.tokens.pop()
                return node
        raise self.unreadable()

    def function(self) -> Node:
        name = self.tokens.pop()[0]
        if self.ahead == "(":
            return (name, self.atom())
        node = (name, self.signed())
        if name != "sqrt" and self.tokens[-1] in (("name", "x"), ("name", "pi")):
            raise BeamError(
                f"{quoted(self.text)} does not show how much belongs to {name}. Put that part in "
                f'brackets, as in "{name}(2x)".'
            )
        return node


def value_of(node: Node, values: Mapping[str, Num], lift: Callable[[Fraction], Num]) -> Num:
    """The value of one part of a formula."""
    kind = node[0]
    if kind == "number":
        return lift(node[1])
    if kind == "name":
        if node[1] in values:
            return values[node[1]]
        return _function("pi", lift(numbers.ONE))
    operands = [value_of(child, values, lift) for child in node[1:]]
    try:
        value = OPERATIONS[kind](*operands) if kind in OPERATIONS else _function(kind, *operands)
    except ZeroDivisionError:
        raise BeamError("the formula divides by zero. Check its values.") from None
    except OverflowError:
        raise _out_of_range() from None
    size = probe(value)
    if max(size.numerator.bit_length(), size.denominator.bit_length()) > 10 * limits.MAX_DIGITS:
        raise _out_of_range()
    return value


def large_angles(node: Node, values: Mapping[str, Fraction]) -> Iterator[tuple[str, str]]:
    """Each sine or cosine whose angle looks like degrees: two or three digits, and no pi."""
    if node[0] in ("number", "name"):
        return
    for child in node[1:]:
        yield from large_angles(child, values)
    if node[0] in ("sin", "cos"):
        angle = _written(node[1], {})
        is_known = set(re.findall(r"(?<![\d.])\b[^\W\d]\w*", angle)) <= set(values)
        if is_known and 10 <= abs(value_of(node[1], values, Fraction)) < 1000:
            yield node[0], angle


def _power(base: Num, exponent: Num) -> Num:
    power = probe(exponent)
    limit = limits.MAX_MAGNITUDE if base == 10 else limits.MAX_POWER
    if power.denominator > 2 or abs(power) > limit:
        raise BeamError(
            f"a power must be a whole number or a half, no larger than {limits.MAX_POWER}. "
            "Change the exponent."
        )
    if power.denominator == 2:
        base = _function("sqrt", base)
    return base**power.numerator


def _function(name: str, argument: Num) -> Num:
    if abs(argument) > 1:
        within_range(argument)
    if name == "sqrt":
        if argument < 0:
            raise BeamError("the formula takes the root of a negative number. Check its values.")
        return numbers.sqrt(argument)
    if name == "pi":
        value = numbers.PI
    elif name == "exp":
        value = Fraction(math.exp(argument))
    else:
        cosine, sine = numbers.cos_sin(probe(argument) * 180 / numbers.PI)
        value = sine if name == "sin" else cosine
    if in_letters(argument):
        return argument.function(name, value)
    return value


OPERATIONS: Mapping[str, Callable[..., Num]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "^": _power,
    "negative": lambda a: -a,
}
_BINDING = {"+": 1, "-": 1, "negative": 1, "*": 2, "/": 2, "^": 3}


def _written(node: Node, values: Mapping[str, Fraction], around: int = 0) -> str:
    kind = node[0]
    if kind == "name":
        if node[1] not in values:
            return str(node[1])
        return _written(("number", values[node[1]]), values, around)
    if kind == "number":
        text = str(numbers.plain(node[1]))
        needs_brackets = around and ("/" in text or text[0] == "-")
        return f"({text})" if needs_brackets else text
    if kind in FUNCTIONS:
        return f"{kind}({_written(node[1], values)})"
    binding = _BINDING[kind]
    last = _written(node[-1], values, binding + 1)
    if kind == "negative":
        text = f"-{last}"
    else:
        first = _written(node[1], values, binding + (kind == "^"))
        text = first + {"+": " + ", "-": " - ", "^": "**"}.get(kind, str(kind)) + last
    return f"({text})" if binding < around else text
