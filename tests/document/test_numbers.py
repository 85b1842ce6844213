"""Numbers as an engineer writes them, and formulas that wrap."""

import random
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from support.proofs import assert_sums_give_their_result, calculator

from beamlab.document import formats
from beamlab.document.blocks import Equation, Figure, Grid, Step, listing, paragraph, say
from beamlab.document.notation import with_decimal
from beamlab.document.rounding import Shown
from beamlab.maths.expression import (
    Brackets,
    Integral,
    Root,
    Var,
    given,
    marked,
    num,
    over,
    polynomial,
    product,
    total,
)
from beamlab.maths.printers import LATEX, MATHML, TEXT


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (40 / 3, "13.33"),
        (6331.82, "6332"),
        (10.125, "10.125"),
        (12.65625, "12.66"),
        (40000 / 3, "13330"),
        (2e6 / 3, "666.7 × 10³"),
        (2e8 / 3, "66.67 × 10⁶"),
        (2e7, "20 × 10⁶"),
        (210000, "210000"),
        (0.00185, "0.00185"),
        (1 / 300, "3.333 × 10⁻³"),
        (9999.96, "10000"),
    ],
)
def test_a_result_has_four_figures(value, text):
    assert str(num(value)) == text


def test_a_given_number_keeps_its_digits():
    assert [str(given(value)) for value in (12.65625, 123456)] == ["12.65625", "123456"]


def test_a_fraction_is_kept_where_it_makes_a_line_exact():
    assert str(Equation(Var("M"), product(12, Fraction(8, 3)), 32)) == "M = 12 × 8/3 = 32"
    assert str(Equation(Var("M"), product(10, 2 / 3), 20 / 3)) == "M = 10 × 0.6667 = 6.667"
    line = Equation(Var("R"), num(20) - 20 / 3, 40 / 3, keep_fraction=True)
    assert str(line) == "R = 20 − 20/3 = 40/3 = 13.33"


def test_a_sum_gets_the_guard_digit_that_it_needs():
    assert str(Equation(Var("M"), product(40 / 3, 2), 80 / 3)) == "M = 13.333 × 2 = 26.67"


@pytest.mark.parametrize("seed", range(4))
def test_printed_sums_and_integrals_give_their_results(seed):
    chance, s = random.Random(seed), Var("s")
    for _ in range(40):
        a, b, c, width = (chance.uniform(-9, 9) * 10 ** chance.randint(-2, 4) for _ in range(4))
        assert_sums_give_their_result(Equation(Var("M"), product(a, b) + c, a * b + c))
        area = a * width + b * width**2 / 2 + c * width**3 / 3
        integral = Integral(polynomial([a, b, c], s), s, 0, width)
        assert_sums_give_their_result(Equation(Var("A"), integral, area))


def test_the_calculator_catches_an_integral_that_misses(monkeypatch):
    s = Var("s")
    assert calculator("∫[0 to 3] (2 − s)s² ds + ∫[0 to 4] √(s) ds") == pytest.approx(-2.25 + 16 / 3)
    line = Equation(Var("A"), Integral(product(40 / 3, s), s, 0, 2), 80 / 3)
    monkeypatch.setattr(line, "shown", lambda: [Shown(side, 0, "=") for side in line.sides])
    with pytest.raises(AssertionError):
        assert_sums_give_their_result(line)


LONG = total(product(10.25 + k, 3.125, k + 2) for k in range(9))


@pytest.mark.parametrize(
    "formula",
    [
        over(LONG, 6),
        over(7, LONG),
        -product(2, LONG),
        Root(LONG) + 1,
        Brackets(LONG) ** 2,
        over(num(3) - Root(LONG), product(2, 5)),
        Integral(LONG * Var("x"), Var("x"), 0, 2),
    ],
)
def test_a_long_formula_breaks_at_its_operators(formula):
    pieces = formats.maths_pieces(formula, TEXT)
    assert max(map(len, pieces)) < 40
    assert calculator("".join(pieces)) == pytest.approx(calculator(str(formula)))
    for piece in formats.maths_pieces(formula, MATHML):
        ElementTree.fromstring(f"<math>{piece}</math>")
    for piece in formats.maths_pieces(formula, LATEX):
        assert piece.count("{") == piece.count("}")
        assert piece.count(r"\left") == piece.count(r"\right")


def test_the_decimal_comma_reaches_every_writer():
    line = Equation(Var("R", "A"), product(1.5, 2.5), 3.75, note="0.5 m from A")
    blocks = [say("It is {x}.", x=num(1.5)), line, Grid(["a"], [[num(0.25)]]), Figure(0, "2.5 m")]
    step = Step("A cut at 3.5 m", blocks)
    changed = with_decimal(step, ",")
    outputs = [
        changed.text(),
        formats.step_markdown(changed),
        formats.step_latex(changed).replace("[1ex]", ""),
        formats.step_html(changed, None, lambda figure: ""),
    ]
    assert not any(re.search(r"\d\.\d", output) for output in outputs)
    assert "R_A = 1,5 × 2,5 = 3,75" in outputs[0]
    assert "3{,}75" in outputs[1]
    assert "3.75" in step.text()


def test_a_marked_term_reads_the_same_and_names_its_force():
    line = total([marked(product(-6, 2), "load-1", 0, 2), marked(5, "reaction-0")])
    assert str(line) == "−6 × 2 + 5"
    root = ElementTree.fromstring(f"<math>{line.write(MATHML)}</math>")
    marks = [row.attrib for row in root.iter("mrow")]
    assert marks == [{"data-force": "load-1", "data-arm": "0 2"}, {"data-force": "reaction-0"}]


def test_sentences_are_filled_from_templates():
    first = say("Find {names}.", names=listing([Var("R", "A"), "{b}", Var("M")]))
    assert str(paragraph(first, None, "Then stop.")) == "Find R_A, {b} and M. Then stop."
