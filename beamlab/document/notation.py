"""A finished step with a decimal comma in place of each decimal point.

The mark goes into the step's own numbers and text, so every writer prints it with no setting.
"""

import re
from copy import copy

from beamlab.document.blocks import Block, Cell, Equation, Figure, Grid, Step, Words
from beamlab.maths.expression import Expr, Number

_POINT = re.compile(r"(?<=\d)\.(?=\d)")


def with_decimal(step: Step, mark: str) -> Step:
    """The step with "." or "," in its numbers. Its `results` are left for their own table."""
    if mark == ".":
        return step
    marker = _Marker(mark)
    return Step(marker.text(step.title), map(marker.block, step.blocks), step.focus, step.results)


def words_with_decimal(words: Words, mark: str) -> Words:
    """The same for one sentence."""
    return words if mark == "." else _Marker(mark).words(words)


class _Marker:
    def __init__(self, mark: str) -> None:
        self.mark = mark

    def text(self, text: str) -> str:
        return _POINT.sub(self.mark, text)

    def number(self, number: Number) -> Expr:
        return Number(number.value, number.in_full, self.mark)

    def equation(self, equation: Equation) -> Equation:
        changed = copy(equation)
        changed.sides = [side.mapped(self.number) for side in equation.sides]
        changed.note = self.text(equation.note)
        return changed

    def part(self, part: str | Expr | Equation) -> str | Expr | Equation:
        if isinstance(part, str):
            return self.text(part)
        if isinstance(part, Equation):
            return self.equation(part)
        return part.mapped(self.number)

    def words(self, words: Words) -> Words:
        return Words(*map(self.part, words.parts))

    def cell(self, cell: Cell) -> Cell:
        return self.words(cell) if isinstance(cell, Words) else self.part(cell)

    def block(self, block: Block) -> Block:
        if isinstance(block, Grid):
            head, *rows = (list(map(self.cell, row)) for row in (block.head, *block.rows))
            return Grid(head, rows)
        if isinstance(block, Figure):
            return Figure(block.subject, self.text(block.caption))
        if isinstance(block, Equation):
            return self.equation(block)
        return self.words(block)
