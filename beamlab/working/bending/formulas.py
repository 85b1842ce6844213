"""The table of standard cases: EI times the deflection and the slope under one simple load.

A formula is written once. Given general letters it prints itself, and given numbers it works
itself out. The first in each list that fits the place is used, so a book's short forms come first.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from beamlab.working.bending.worked import Worked


class Sizes(NamedTuple):
    """The load W, on a member of length L, at or up to a; b is L - a, and d the place wanted."""

    W: Worked
    L: Worked
    a: Worked
    b: Worked
    d: Worked


Formula: TypeAlias = Callable[[Sizes], Worked]
_Rules: TypeAlias = Sequence[tuple[Callable[[Sizes], bool], Formula]]


@dataclass(frozen=True)
class Case:
    """`load` is "force", "couple" or "spread", and then `outline` its height at 0 and at a.

    One that `is_either_way` has formulas only up to its load, and is turned round for the rest.
    """

    name: str
    load: str
    deflections: _Rules
    slopes: _Rules
    outline: tuple[int, int] = (1, 1)
    is_either_way: bool = False

    def formula(self, kind: str, sizes: Sizes) -> Formula:
        """The simplest formula for the "slope" or the "deflection" with these sizes."""
        rules = self.slopes if kind == "slope" else self.deflections
        return next(formula for fits, formula in rules if fits(sizes))


def _anywhere(s: Sizes) -> bool:
    return True


def _at_origin(s: Sizes) -> bool:
    return not s.d.value


def _at_far_end(s: Sizes) -> bool:
    return bool(s.d.value == s.L.value)


def _at_middle(s: Sizes) -> bool:
    return bool(2 * s.d.value == s.L.value)


def _at_load(s: Sizes) -> bool:
    return bool(s.d.value == s.a.value)


def _from_load_on(s: Sizes) -> bool:
    return bool(s.d.value >= s.a.value)


def _is_central(s: Sizes) -> bool:
    return bool(s.a.value == s.b.value)


CANTILEVER_POINT = Case(
    "a point load on a cantilever",
    "force",
    deflections=[
        (_at_load, lambda s: s.W * s.a**3 / 3),
        (_from_load_on, lambda s: s.W * s.a**2 * (3 * s.d - s.a) / 6),
        (_anywhere, lambda s: s.W * s.d**2 * (3 * s.a - s.d) / 6),
    ],
    slopes=[
        (_from_load_on, lambda s: s.W * s.a**2 / 2),
        (_anywhere, lambda s: s.W * s.d * (2 * s.a - s.d) / 2),
    ],
)
CANTILEVER_COUPLE = Case(
    "a couple on a cantilever",
    "couple",
    deflections=[
        (_at_load, lambda s: s.W * s.a**2 / 2),
        (_from_load_on, lambda s: s.W * s.a * (2 * s.d - s.a) / 2),
        (_anywhere, lambda s: s.W * s.d**2 / 2),
    ],
    slopes=[(_from_load_on, lambda s: s.W * s.a), (_anywhere, lambda s: s.W * s.d)],
)
CANTILEVER_UNIFORM = Case(
    "a uniform load on a cantilever",
    "spread",
    deflections=[
        (_at_load, lambda s: s.W * s.a**4 / 8),
        (_from_load_on, lambda s: s.W * s.a**3 * (4 * s.d - s.a) / 24),
        (_anywhere, lambda s: s.W * s.d**2 * (6 * s.a**2 - 4 * s.a * s.d + s.d**2) / 24),
    ],
    slopes=[
        (_from_load_on, lambda s: s.W * s.a**3 / 6),
        (_anywhere, lambda s: s.W * s.d * (3 * s.a**2 - 3 * s.a * s.d + s.d**2) / 6),
    ],
)


def _within_falling(s: Sizes) -> Worked:
    bracket = 10 * s.a**3 - 10 * s.a**2 * s.d + 5 * s.a * s.d**2 - s.d**3
    return s.W * s.d**2 * bracket / (120 * s.a)


def _slope_within_falling(s: Sizes) -> Worked:
    return s.W * s.d * (4 * s.a**3 - 6 * s.a**2 * s.d + 4 * s.a * s.d**2 - s.d**3) / (24 * s.a)


CANTILEVER_FALLING = Case(
    "a triangular load on a cantilever, greatest at the root",
    "spread",
    deflections=[
        (_at_load, lambda s: s.W * s.a**4 / 30),
        (_from_load_on, lambda s: s.W * s.a**3 * (5 * s.d - s.a) / 120),
        (_anywhere, _within_falling),
    ],
    slopes=[(_from_load_on, lambda s: s.W * s.a**3 / 24), (_anywhere, _slope_within_falling)],
    outline=(1, 0),
)
CANTILEVER_RISING = Case(
    "a triangular load on a cantilever, zero at the root",
    "spread",
    deflections=[
        (_at_load, lambda s: 11 * s.W * s.a**4 / 120),
        (_from_load_on, lambda s: s.W * s.a**3 * (15 * s.d - 4 * s.a) / 120),
        (
            _anywhere,
            lambda s: s.W * s.d**2 * (20 * s.a**3 - 10 * s.a**2 * s.d + s.d**3) / (120 * s.a),
        ),
    ],
    slopes=[
        (_from_load_on, lambda s: s.W * s.a**3 / 8),
        (_anywhere, lambda s: s.W * s.d * (8 * s.a**3 - 6 * s.a**2 * s.d + s.d**3) / (24 * s.a)),
    ],
    outline=(0, 1),
)
SPAN_POINT = Case(
    "a point load on a simple span",
    "force",
    deflections=[
        (lambda s: _is_central(s) and _at_load(s), lambda s: s.W * s.L**3 / 48),
        (_at_load, lambda s: s.W * s.a**2 * s.b**2 / (3 * s.L)),
        (_at_middle, lambda s: s.W * s.b * (3 * s.L**2 - 4 * s.b**2) / 48),
        (_anywhere, lambda s: s.W * s.b * s.d * (s.L**2 - s.b**2 - s.d**2) / (6 * s.L)),
    ],
    slopes=[
        (lambda s: _is_central(s) and _at_origin(s), lambda s: s.W * s.L**2 / 16),
        (_at_origin, lambda s: s.W * s.a * s.b * (s.L + s.b) / (6 * s.L)),
        (_anywhere, lambda s: s.W * s.b * (s.L**2 - s.b**2 - 3 * s.d**2) / (6 * s.L)),
    ],
    is_either_way=True,
)
SPAN_COUPLE = Case(
    "a couple on a simple span",
    "couple",
    deflections=[(_anywhere, lambda s: -s.W * s.d * (s.L**2 - 3 * s.b**2 - s.d**2) / (6 * s.L))],
    slopes=[
        (_at_origin, lambda s: -s.W * (s.L**2 - 3 * s.b**2) / (6 * s.L)),
        (_anywhere, lambda s: -s.W * (s.L**2 - 3 * s.b**2 - 3 * s.d**2) / (6 * s.L)),
    ],
    is_either_way=True,
)
SPAN_END_COUPLE = Case(
    "a couple at the end of a simple span",
    "couple",
    deflections=[
        (_at_middle, lambda s: -s.W * s.L**2 / 16),
        (_anywhere, lambda s: -s.W * s.d * (s.L**2 - s.d**2) / (6 * s.L)),
    ],
    slopes=[
        (_at_origin, lambda s: -s.W * s.L / 6),
        (_at_far_end, lambda s: s.W * s.L / 3),
        (_anywhere, lambda s: -s.W * (s.L**2 - 3 * s.d**2) / (6 * s.L)),
    ],
)
SPAN_UNIFORM = Case(
    "a uniform load on the whole of a simple span",
    "spread",
    deflections=[
        (_at_middle, lambda s: 5 * s.W * s.L**4 / 384),
        (_anywhere, lambda s: s.W * s.d * (s.L**3 - 2 * s.L * s.d**2 + s.d**3) / 24),
    ],
    slopes=[
        (_at_origin, lambda s: s.W * s.L**3 / 24),
        (_at_far_end, lambda s: -s.W * s.L**3 / 24),
        (_anywhere, lambda s: s.W * (s.L**3 - 6 * s.L * s.d**2 + 4 * s.d**3) / 24),
    ],
)
SPAN_RISING = Case(
    "a triangular load on the whole of a simple span",
    "spread",
    deflections=[
        (_at_middle, lambda s: 5 * s.W * s.L**4 / 768),
        (
            _anywhere,
            lambda s: s.W * s.d * (7 * s.L**4 - 10 * s.L**2 * s.d**2 + 3 * s.d**4) / (360 * s.L),
        ),
    ],
    slopes=[
        (_at_origin, lambda s: 7 * s.W * s.L**3 / 360),
        (_at_far_end, lambda s: -s.W * s.L**3 / 45),
        (
            _anywhere,
            lambda s: s.W * (7 * s.L**4 - 30 * s.L**2 * s.d**2 + 15 * s.d**4) / (360 * s.L),
        ),
    ],
    outline=(0, 1),
)


def _beyond_part(s: Sizes) -> Worked:
    return s.W * s.a**2 * (s.L - s.d) * (4 * s.L * s.d - 2 * s.d**2 - s.a**2) / (24 * s.L)


def _within_part(s: Sizes) -> Worked:
    reach = 2 * s.L - s.a
    return s.W * s.d * (s.a**2 * reach**2 - 2 * s.a * s.d**2 * reach + s.L * s.d**3) / (24 * s.L)


def _slope_beyond_part(s: Sizes) -> Worked:
    return s.W * s.a**2 * (4 * s.L**2 + s.a**2 - 12 * s.L * s.d + 6 * s.d**2) / (24 * s.L)


def _slope_within_part(s: Sizes) -> Worked:
    reach = 2 * s.L - s.a
    return s.W * (s.a**2 * reach**2 - 6 * s.a * s.d**2 * reach + 4 * s.L * s.d**3) / (24 * s.L)


SPAN_PART_UNIFORM = Case(
    "a uniform load on part of a simple span",
    "spread",
    deflections=[(_from_load_on, _beyond_part), (_anywhere, _within_part)],
    slopes=[
        (_at_origin, lambda s: s.W * s.a**2 * (2 * s.L - s.a) ** 2 / (24 * s.L)),
        (_at_far_end, lambda s: -s.W * s.a**2 * (2 * s.L**2 - s.a**2) / (24 * s.L)),
        (_from_load_on, _slope_beyond_part),
        (_anywhere, _slope_within_part),
    ],
)


def _beyond_wedge(s: Sizes) -> Worked:
    rest = s.L - s.d
    return s.W * s.a**2 * rest * (10 * s.L**2 - 3 * s.a**2 - 10 * rest**2) / (360 * s.L)


def _slope_beyond_wedge(s: Sizes) -> Worked:
    return -s.W * s.a**2 * (10 * s.L**2 - 3 * s.a**2 - 30 * (s.L - s.d) ** 2) / (360 * s.L)


def _slope_at_wedge(s: Sizes) -> Worked:
    return s.W * s.a**2 * (20 * s.L**2 - 15 * s.a * s.L + 3 * s.a**2) / (360 * s.L)


SPAN_FALLING = Case(
    "a triangular load on a simple span, greatest at a support",
    "spread",
    deflections=[
        (_from_load_on, _beyond_wedge),
        (_anywhere, lambda s: _beyond_wedge(s) + s.W * (s.a - s.d) ** 5 / (120 * s.a)),
    ],
    slopes=[
        (_at_origin, _slope_at_wedge),
        (_at_far_end, lambda s: -s.W * s.a**2 * (10 * s.L**2 - 3 * s.a**2) / (360 * s.L)),
        (_from_load_on, _slope_beyond_wedge),
        (_anywhere, lambda s: _slope_beyond_wedge(s) - s.W * (s.a - s.d) ** 4 / (24 * s.a)),
    ],
    outline=(1, 0),
)
