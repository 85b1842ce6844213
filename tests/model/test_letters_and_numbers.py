"""A beam in letters is, at its samples, the beam that `with_numbers` gives."""

import random

import pytest
import sympy
from support.random_beams import general

import beamlab as bl
from beamlab.drawing.stack import Stack

L, b, d, E, q, w = sympy.symbols("L b d E q w")
SAMPLES = {"L": 6, "w": 2, "b": 100, "d": 200, "E": 200_000}
MATERIAL = {"E": "E", "section": bl.Section.rectangle("b", "d")}
MATERIALS = [
    {"E": 200_000, "section": {"type": "rectangle", "width": 100, "depth": 200}},
    {"E": 70_000, "section": {"type": "table", "I": 80e6, "y_top": 150}},
    {"E": 200_000, "I": 40e6},
    {},
]


def propped(support, **samples):
    symbols = {**SAMPLES, **samples}
    return bl.Beam("L", [bl.Fixed(0), support], [bl.UDL("w")], **MATERIAL, symbols=symbols)


def test_a_settling_prop_still_pushes_up():
    analysis = bl.solve(propped(bl.Roller("L", settlement="s"), s=0.01)).analysis
    assert float(analysis.reactions[1][1]) == pytest.approx(2.648, abs=5e-4)
    assert list(map(float, analysis.moment.sign_changes)) == pytest.approx([3.352], abs=5e-4)


def test_a_spring_takes_its_share_in_the_marking():
    beam = propped(bl.Spring("L", "k"), k=200)
    assert float(bl.solve(beam).analysis.reactions[0][1]) == pytest.approx(9.663, abs=5e-4)
    exercise = bl.Exercise(beam, ask=["R_A"])
    assert not exercise.mark({"R_A": "wL"})["R_A"].correct
    assert exercise.mark({"R_A": "wL - 3*k*w*L^4/(8*(k*L^3 + E*b*d^3/4))"})["R_A"].correct


@pytest.mark.parametrize(
    ("material", "samples", "rigidity"),
    [
        (MATERIAL, {}, E * b * d**3 / 12),
        ({"E": "E", "I": "b"}, {"b": 60e6}, E * b),
        ({"E": "E", "section": bl.Section.rectangle("b", "d*b")}, {"d": 2}, E * b**4 * d**3 / 12),
        # A number, or a letter that is also the span, ties the formula to MPa and mm.
        ({"E": "E", "section": bl.Section.rectangle(100, "d")}, {}, E * d**3 / 12 / 10**7),
        ({"E": "E", "section": bl.Section.rectangle("b", "50L")}, {}, E * b * L**3 / 96000),
    ],
)
def test_the_formula_has_a_factor_only_where_it_must(material, samples, rigidity):
    beam = bl.Beam.simply_supported("L", [bl.UDL("w")], **material, symbols=SAMPLES | samples)
    solution = bl.solve(beam)
    assert sympy.simplify(solution.deflection("L/2") - 5 * w * L**4 / (384 * rigidity)) == 0
    in_numbers = bl.solve(beam.with_numbers()).deflection(3)
    assert float(solution.analysis.deflection.peak.value) == pytest.approx(in_numbers, rel=1e-7)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("units", ["kN-m", "kip-ft"])
def test_sympy_symbols_need_no_samples(units):
    B, H, t = sympy.symbols("B H t")
    for section in (bl.Section.rectangle(B, H), bl.Section.i_beam(B, H, t, t)):
        beam = bl.Beam.simply_supported(L, [bl.UDL(q)], E=E, section=section, units=units)
        assert not bl.solve(beam.with_numbers()).warnings
    beam = beam.replace(section=bl.Section.rectangle(B, H))
    assert bl.solve(beam).deflection(L / 2) == 5 * q * L**4 / (32 * E * B * H**3)


@pytest.mark.parametrize("goal", ["deflection(L/2) = L/360", "peak deflection = L/360"])
def test_a_design_agrees_with_the_formula_and_with_the_numbers(goal):
    beam = bl.Beam.simply_supported("L", [bl.UDL("w")], **MATERIAL, symbols=SAMPLES)
    found = bl.design(beam, "w", goal)
    assert sympy.simplify(found.value - 4 * b * d**3 * E / (225 * L**3)) == 0
    assert float(found.beam.with_numbers().loads[0].value) == pytest.approx(13.169, abs=5e-4)


@pytest.mark.parametrize("symbol", SAMPLES)
def test_a_design_for_any_letter_meets_its_goal_in_numbers(symbol):
    beam = bl.Beam.simply_supported("L", [bl.UDL("w")], **MATERIAL, symbols=SAMPLES)
    found = bl.design(beam, symbol, "deflection(L/2) = 10 mm").beam.with_numbers()
    assert bl.solve(found).deflection.max.value == pytest.approx(0.01)


def with_letters(seed):
    """A random beam, and the same with its material or a few other values turned into letters."""
    chance = random.Random(seed)
    material = chance.choice(MATERIALS)
    data = general(seed, slanted=False).to_dict()
    if material:
        del data["EI"]
    data |= {key: dict(v) if isinstance(v, dict) else v for key, v in material.items()}
    numeric = bl.Beam.from_dict(data)
    stiff = [(data, key) for key in ("E", "I") if key in data]
    stiff += [(data["section"], key) for key in data.get("section", ()) if key != "type"]
    sizes = ("value", "start_value", "settlement", "stiffness", "rotational_stiffness", "arm")
    items = [*data["supports"], *data["loads"]]
    others = [(item, key) for item in items for key in sizes if item.get(key)]
    if chance.random() < 0.4:
        stiff = chance.sample(stiff, len(stiff) // 2)
    symbols = {}
    for letter, (table, key) in zip("abcd", [*stiff, chance.choice(others)], strict=False):
        symbols[letter], table[key] = table[key], letter
    return numeric, bl.Beam.from_dict({**data, "symbols": symbols})


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::beamlab.BeamWarning")
@pytest.mark.parametrize("seed", range(16))
def test_any_value_may_be_a_letter(seed):
    numeric, lettered = with_letters(seed)
    assert lettered.with_numbers() == numeric
    ours, theirs = bl.solve(lettered).analysis, bl.solve(numeric).analysis
    assert list(map(float, ours.sizes)) == pytest.approx(
        list(map(float, theirs.sizes)), rel=1e-6, abs=1e-6
    )
    for kind in ("shear", "moment", "deflection"):
        for point in theirs.points:
            values = (float(each.curve(kind).at(point.x)) for each in (ours, theirs))
            assert next(values) == pytest.approx(next(values), rel=1e-6, abs=1e-6)
    for kind in ("shear", "moment", "deflection"):
        if theirs.curve(kind):
            drawn = (heights(analysis, kind) for analysis in (ours, theirs))
            assert next(drawn) == pytest.approx(next(drawn), abs=1e-5)


def at_samples(formula, beam):
    """A result at the samples, which a formula with no factor wants in the beam's own units."""
    scales = beam.resolved.reader.scales
    samples = {name: value * scales.get(name, 1) for name, value in beam.symbols.items()}
    formula = sympy.sympify(formula)
    return float(formula.subs({each: samples[each.name] for each in formula.free_symbols}))


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::beamlab.BeamWarning")
@pytest.mark.parametrize("seed", range(8))
def test_a_mark_in_letters_is_the_mark_in_numbers(seed):
    numeric, lettered = with_letters(seed)
    ask = [key for key in bl.Exercise(numeric).questions if key.startswith(("R_", "M_R"))]
    ours, theirs = bl.Exercise(lettered, ask=ask), bl.Exercise(numeric, ask=ask)
    for key in ask:
        formula = ours.questions[key].answer
        for factor in (1, -1, 2):
            typed = factor * formula
            in_letters = ours.mark({key: str(typed)})[key]
            in_numbers = theirs.mark({key: at_samples(typed, lettered)})[key]
            assert in_letters.correct == in_numbers.correct == (factor == 1 or not formula)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::beamlab.BeamWarning")
@pytest.mark.parametrize("seed", range(8))
def test_a_design_in_letters_is_the_design_in_numbers(seed):
    """Ask for the deflection that the beam in numbers has under one more load, of 7."""
    numeric, lettered = with_letters(seed)
    at = 1.25
    loaded = numeric.with_loads(*numeric.loads, bl.PointLoad(7, at))
    goal = f"deflection({at}) = {bl.solve(loaded).deflection(at):.15f}"
    unknown = lettered.replace(
        loads=[*lettered.loads, bl.PointLoad("P", at)], symbols={**lettered.symbols, "P": 1}
    )
    assert at_samples(bl.design(unknown, "P", goal).value, unknown) == pytest.approx(7, rel=1e-5)


def heights(analysis, kind):
    """How high a diagram is drawn at each key point, as a share of its peak's height."""
    stack = Stack(analysis.beam, analysis, diagrams=[kind])
    panel, curve = stack.panels[kind], analysis.curve(kind)
    ys = [panel.point(p.x, curve.at(p.x))[1] - panel.point(p.x)[1] for p in analysis.points]
    return [y / abs(panel.point(0, curve.peak.value)[1] - panel.point(0)[1]) for y in ys]


def test_a_beam_keeps_its_section_when_the_table_it_came_from_changes():
    table = {"type": "rectangle", "width": 100, "depth": 200}
    beam = bl.Beam(6, section=table)
    table["depth"] = "d"
    assert beam.section["depth"] == 200
