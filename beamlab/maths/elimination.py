"""Exact linear equations, eliminated one at a time as they become known."""

from collections.abc import Hashable
from typing import TypeAlias

from beamlab.maths.numbers import ONE, ZERO, Num

# A sum of coefficient × unknown. The key CONSTANT holds the term without an unknown.
Form: TypeAlias = dict[Hashable, Num]
CONSTANT: Hashable = None


def combined(form: Form, other: Form, factor: Num = ONE) -> Form:
    """form + factor × other."""
    if not factor:
        return form
    total = dict(form)
    for key, coefficient in other.items():
        value = total[key] + coefficient * factor if key in total else coefficient * factor
        if value:
            total[key] = value
        else:
            total.pop(key, None)
    return total


def substituted(form: Form, unknown: Hashable, replacement: Form) -> Form:
    """The form with one unknown written in terms of the others."""
    if unknown not in form:
        return form
    rest = dict(form)
    return combined(rest, replacement, rest.pop(unknown))


class Elimination:
    """Gaussian elimination on equations of the kind `form = 0`."""

    def __init__(self) -> None:
        self.pivots: dict[Hashable, Form] = {}
        self.consistent = True

    def reduced(self, form: Form) -> Form:
        """The form in terms of the unknowns that no equation has settled yet."""
        for unknown, replacement in self.pivots.items():
            form = substituted(form, unknown, replacement)
        return form

    def require(self, form: Form) -> bool:
        """Add an equation. Returns whether it said anything new."""
        rest = {key: value for key, value in self.reduced(form).items() if value}
        unknown = next((key for key in rest if key is not CONSTANT), CONSTANT)
        if unknown is CONSTANT:
            self.consistent = self.consistent and not rest
            return False
        pivot = -rest.pop(unknown)
        self.pivots[unknown] = {key: value / pivot for key, value in rest.items()}
        return True

    def solution(self, free: Form | None = None) -> Form:
        """Every settled unknown's value, taking the others from `free` or as zero."""
        values: Form = {CONSTANT: ONE, **(free or {})}
        for unknown, form in reversed(self.pivots.items()):
            values[unknown] = sum((c * values[k] for k, c in form.items() if k in values), ZERO)
        return values
