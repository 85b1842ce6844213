import math
import operator
import random
from fractions import Fraction

import pytest

from beamlab.maths import polynomial as poly
from beamlab.maths.fast_fraction import quick
from beamlab.maths.numbers import cos_sin, decimal
from beamlab.maths.roots import roots_within

OPERATIONS = ["add", "sub", "mul", "truediv", "eq", "ne", "lt", "le", "gt", "ge"]


@pytest.mark.parametrize("name", OPERATIONS)
def test_quick_fractions_agree_with_the_standard_ones(name):
    operation, chance = getattr(operator, name), random.Random(1)
    for _ in range(300):
        a, b = (Fraction(chance.randint(-9, 9) or 1, chance.randint(1, 6)) for _ in range(2))
        a /= chance.choice([1, 1, 7**120])
        for other, plain in ((quick(b), b), (b, b), (b.numerator,) * 2, (float(b),) * 2):
            for found, expected in (
                (operation(quick(a), other), operation(a, plain)),
                (operation(other, quick(a)), operation(plain, a)),
            ):
                assert (str(found), hash(found)) == (str(expected), hash(expected))
    with pytest.raises(ZeroDivisionError):
        quick(1) / 0


def test_a_polynomial_in_quick_fractions_has_the_value_of_its_sum_of_terms():
    chance = random.Random(2)
    for _ in range(200):
        x, *shape = (
            Fraction(chance.randint(-4, 4), chance.choice([1, 2, 3, 10**40, 7**120]))
            for _ in range(chance.randint(2, 7))
        )
        expected = sum(c * x**power for power, c in enumerate(shape))
        assert str(poly.evaluate(tuple(map(quick, shape)), quick(x))) == str(expected)


@pytest.mark.parametrize("seed", range(40))
def test_rational_roots_are_found_exactly_however_often_repeated(seed):
    chance = random.Random(seed)
    roots = [Fraction(chance.randint(-2, 14), 3) for _ in range(chance.randint(1, 5))]
    shape = (Fraction(7),)
    for root in [*roots, roots[0]]:
        shape = poly.multiply(shape, (-root, Fraction(1)))
    assert roots_within(shape, Fraction(4)) == sorted({r for r in roots if 0 < r < 4})


def test_sines():
    for degrees in range(-400, 400, 7):
        expected = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        assert tuple(map(float, cos_sin(Fraction(degrees)))) == pytest.approx(expected, abs=1e-14)
    assert cos_sin(Fraction(120))[0] == -cos_sin(Fraction(30))[1] == Fraction(-1, 2)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        *[(12.65625, "12.65625"), (1 / 3, "0.3333"), (580 / 3, "193.333"), (5600 / 3, "1866.67")],
        *[
            (-0.0, "0"),
            (2.99999999, "3"),
            (0.00001, "0.00001"),
            (2.5e13, "2.5e13"),
            (2e7, "20000000"),
        ],
    ],
)
def test_numbers_print_as_in_a_textbook(value, text):
    assert decimal(value) == text
