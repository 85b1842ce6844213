"""Beams in letters, against the closed forms of any first course."""

import pytest
import sympy
from support.proofs import assert_labels_are_clear, assert_working_is_true
from sympy import sqrt

import beamlab as bl
from beamlab.drawing.registry import scene_of

L, W, P, w, q, a, b, c, M0, theta = sympy.symbols("L W P w q a b c M0 theta")
span, cantilever = bl.Beam.simply_supported, bl.Beam.cantilever
SAMPLES = {"L": 6, "W": 5, "w": 2}
STANDARD = [
    (lambda: cantilever("L", [bl.PointLoad("W", "L")], symbols=SAMPLES), 0, -W * L, "−WL"),
    (lambda: cantilever(L, [bl.UDL(w)]), 0, -w * L**2 / 2, "−wL²/2"),
    (lambda: cantilever(L, [bl.LinearLoad(w, 0)]), 0, -w * L**2 / 6, "−wL²/6"),
    (lambda: span("L", [bl.PointLoad("W", "L/2")], symbols=SAMPLES), L / 2, W * L / 4, "WL/4"),
    (lambda: span(a + b, [bl.PointLoad(P, a)]), a, P * a * b / (a + b), "Pab/(a + b)"),
    (lambda: span(L, [bl.PointLoad(P, a)]), a, P * a * (L - a) / L, "Pa(L − a)/L"),
    (lambda: span("L", [bl.UDL("w")], symbols=SAMPLES), L / 2, w * L**2 / 8, "wL²/8"),
    (
        lambda: span(L, [bl.LinearLoad(0, w, 0, L / 2), bl.LinearLoad(w, 0, L / 2, L)]),
        L / 2,
        w * L**2 / 12,
        "wL²/12",
    ),
    (lambda: span(L, [bl.LinearLoad(0, w)]), L / sqrt(3), w * L**2 / (9 * sqrt(3)), "wL²/(9√3)"),
    (
        lambda: cantilever(L, [bl.DistributedLoad("w*x^2/L^2")], symbols={"w": 1}),
        0,
        -w * L**2 / 4,
        "−wL²/4",
    ),
]


@pytest.mark.slow
@pytest.mark.parametrize(("make", "x", "value", "printed"), STANDARD, ids=[s[3] for s in STANDARD])
def test_standard_cases(make, x, value, printed):
    solution = bl.solve(make())
    peak = solution.moment.peak
    assert (sympy.simplify(peak.x - x), sympy.simplify(peak.value - value)) == (0, 0)
    for method in ("points", "sections", "areas", "macaulay"):
        working = bl.explain(solution, method, deflection=method == "macaulay")
        assert_working_is_true(working.steps)
        assert f"= {printed}, " in str(working)
    assert_labels_are_clear(scene_of(solution))


def test_zero_shear_under_a_patch():
    beam = span("a + b + c", [bl.UDL("q", "a", "a + b")], symbols={"a": 1, "b": 2, "c": 3, "q": 2})
    (x,) = bl.solve(beam).zero_shear
    assert sympy.simplify(x - (a + b * (b + 2 * c) / (2 * (a + b + c)))) == 0
    assert "0 < a < a + b < a + b + c" in str(bl.explain(beam))


def test_both_sides_of_a_couple():
    moment = bl.solve(span(L, [bl.PointLoad(P, L / 4), bl.Couple(M0, L / 2)])).moment
    assert (moment(L / 2, "left"), moment("L/2")) == (P * L / 8 - M0 / 2, P * L / 8 + M0 / 2)


def test_results_use_the_users_own_symbols():
    length, load = sympy.symbols("L w", positive=True)
    beam = span(length, [bl.UDL(1)]).with_loads(bl.UDL(load))
    assert bl.solve(beam).moment.max.value == load * length**2 / 8


def test_an_angle_in_letters():
    beam = span(
        "L", [bl.PointLoad("P", "L/2", angle="theta")], symbols={"L": 4, "P": 2, "theta": 30}
    )
    assert bl.solve(beam).moment.max.value.subs(theta, 30) == P * L / 8
    assert_working_is_true(bl.explain(beam).steps)


def test_samples_that_coincide_still_give_general_answers():
    beam = span(
        "L", [bl.PointLoad("P", "a"), bl.PointLoad("P", "L/2")], symbols={"L": 6, "a": 3, "P": 1}
    )
    assert sympy.simplify(bl.solve(beam).reactions["B"].vertical - P * a / L - P / 2) == 0
    at_end = span("L", [bl.PointLoad("P", "a")], symbols={"L": 6, "a": 6, "P": 1})
    assert bl.solve(at_end).reactions["B"].vertical == P * a / L


def test_a_sine_load_in_letters():
    beam = span("L", [bl.DistributedLoad("w*sin(pi*x/L)")], symbols=SAMPLES)
    peak = bl.solve(beam).moment.max.value
    assert float(peak / (w * L**2)) == pytest.approx(1 / float(sympy.pi) ** 2, rel=1e-9)


def test_putting_numbers_in():
    beam = span("L", [bl.UDL("w"), bl.DistributedLoad("w*x/L")], symbols=SAMPLES)
    assert bl.Beam.from_dict(beam.to_dict()) == beam
    assert bl.solve(beam.with_numbers(L=3)).reactions["B"].vertical == 3 + 2


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: span("L"), '"L" is not a number or a declared symbol'),
        (lambda: span("L", [bl.UDL("2 kM/q")], symbols={"L": 6}), '"q" is not a known unit'),
        (
            lambda: span("L", [bl.PointLoad(1, "2*L")], symbols={"L": 6}),
            "is at 2L, but the beam ends at L",
        ),
        (lambda: span(6, symbols={"x": 1}), "already has a meaning"),
        (lambda: span(6, symbols=["L"]), "need sample values"),
        (lambda: span(6, symbols={"L": "6 ft"}), "has no unit"),
        (lambda: span(6, symbols={"a b": 1}), "cannot be a symbol"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(bl.BeamError, match=words):
        make()


def test_a_root_with_no_closed_form_is_named_not_guessed():
    loads = [bl.UDL("w"), bl.PointLoad("P", "L/4")]
    solution = bl.solve(span("L", loads, symbols={"L": 4, "w": 2, "P": 3}))
    assert "root(" in str(solution.deflection.max.x)
    assert_working_is_true(bl.explain(solution, deflection=True).steps)


def test_samples_on_a_dividing_line_give_one_sides_formula_and_say_which():
    beam = span("L", [bl.PointLoad("P", "a")], EI=1, symbols={"L": 6, "P": 2, "a": 3})
    printed, peak = str(bl.explain(beam)), bl.solve(beam).deflection.max.value
    sides = {"Pa(L − 2a)(L − a)/(3L) > 0": 1, "Pa(2a − L)(L − a)/(3L) > 0": 5}
    (place,) = [place for pick, place in sides.items() if pick in printed]
    # Pb(L² − b²)^1.5 / (9√3 L), with b = 1 the shorter part.
    assert float(peak.subs({L: 6, P: 2, a: place})) == pytest.approx(2 * 35**1.5 / (54 * 3**0.5))


def test_the_working_keeps_clear_of_the_users_letters():
    supports = [bl.Pin(0), bl.Roller("a"), bl.Roller("2a")]
    load = bl.LinearLoad(0, "s", start="3a/2")
    beam = bl.Beam("2a", supports, [load], symbols={"a": 6, "s": 2})
    printed = str(bl.explain(beam))
    assert "du" in printed.split() and "at u from" in printed
    assert "da" not in printed.split() and "at s from" not in printed
