"""The check for numbers from nowhere must itself fail on lines that have them."""

import pytest
from support.provenance import awkward, numbers_from_nowhere

import beamlab as bl
from beamlab.document.blocks import Equation, Grid, Step, say
from beamlab.maths.expression import Applied, Macaulay, Var, num, over, polynomial, product

span = bl.Beam.simply_supported
POINT = span(6.1, [bl.PointLoad(21, 2.3)])
R_B = 21 * 2.3 / 6.1
X, S, REACTION = Var("x", value=2.9), Var("s", value=0.6), Var("R", "B", R_B)
MOMENTS = Equation(num(21) * 2.3 - REACTION * 6.1, num(48.3) - 6.1 * REACTION, 0)


def faults(beam, *blocks, **keys):
    return numbers_from_nowhere([Step("A step", blocks)], beam, **keys)


def test_a_line_built_on_earlier_lines_passes():
    found = Equation(REACTION, over(48.3, 6.1), R_B)
    later = Equation(Var("M", "C", R_B * 3.8), product(R_B, 3.8), R_B * 3.8)
    assert not faults(POINT, MOMENTS, found, later, say("So it is 30.09 kN·m."))
    assert faults(POINT, later)


@pytest.mark.parametrize(
    "block",
    [
        Equation(REACTION, R_B),
        Equation(REACTION * 6.1, 48.3),
        Equation(REACTION, over(48.3, 6.1), R_B),
        Equation(product(21, 2.3), product(6.9, 7), 48.3),
        say("The greatest moment is 30.09 kN·m"),
        say("It is {size}.", size=num(R_B)),
        Grid(["Axle", "Ordinate"], [["1", num(1.144)]]),
        Equation(Var("M", value=193.6), product(21, 1.144) + product(21, 2.464)),
        polynomial([-1 / 12, 0.25], S),
    ],
)
def test_declaring_a_number_does_not_account_for_it(block):
    assert faults(POINT, block)


def test_a_load_term_with_no_resultant():
    beam = bl.Beam.cantilever(3, [bl.LinearLoad(0, 6)])
    moment = over(-6 * X**2, 2) + over(2 * X**3, 6)
    assert faults(beam, Equation(Applied(Var("M"), X), moment))


def test_a_gradient_that_is_never_found():
    beam, gradient = span(6.1, [bl.LinearLoad(0, 6.5, 1, 4.2)]), 6.5 / 3.2
    line = Equation(Applied(Var("M"), X), over(gradient * Macaulay(X - 1) ** 3, 6))
    assert faults(beam, line)
    assert not faults(beam, Equation(Var("k", value=gradient), over(6.5, 3.2), gradient), line)


def test_a_change_of_variable_that_is_not_shown():
    slope = Var("θ", value=0)
    in_x = Equation(slope, 21 * X**2)
    in_s = polynomial([21 * 2.3**2, 42 * 2.3, 21], S)
    assert faults(POINT, in_x, Equation(slope, in_s))
    assert not faults(POINT, in_x, Equation(slope, 21 * (2.3 + S) ** 2, in_s))


def test_a_reaction_in_letters_with_no_moments_taken():
    beam = span(6, [bl.PointLoad(10, "a")], symbols={"a": 2.2})
    a = beam.resolved.reader.symbols["a"]
    assert faults(beam, Equation(Var("R", "B", 5 * a / 3), 5 * a / 3))
    assert not faults(beam, Equation(Var("R", "B", 5 * a / 3), over(product(10, a), 6), 5 * a / 3))


def test_a_constant_counts_once_its_formula_is_stated():
    line = Equation(Var("y", value=1), over(product(21, num(6.1) ** 3), 48))
    assert faults(POINT, line)
    assert not faults(POINT, Equation(Var("y"), over(Var("P") * Var("L") ** 3, 48)), line)


def test_an_awkward_beam_keeps_its_shape():
    beam = awkward(bl.examples["hinged"])
    assert beam.length != 10 and beam.supports[-1].at == beam.length
    assert len(bl.solve(beam).analysis.points) == 5
