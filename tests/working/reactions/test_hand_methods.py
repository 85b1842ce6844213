"""Moment distribution, slope-deflection and superposition."""

import random
from fractions import Fraction

import pytest
from support.movements import checked, figures_of, printed, stated_values
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.provenance import awkward
from support.random_beams import determinate
from support.tables import columns_of, distributions_of, faults_in_table
from support.widgets import User, words

import beamlab as bl
from beamlab.document.blocks import Grid
from beamlab.drawing.registry import scene_of
from beamlab.maths.expression import num
from beamlab.working.context import Sheet
from beamlab.working.reactions.choice import REACTION_METHODS
from beamlab.working.steps import steps_for

METHODS = ["moment-distribution", "slope-deflection", "superposition"]
TWO_SPANS = bl.Beam(
    10, [bl.Fixed(0), bl.Roller(6), bl.Roller(10)], [bl.UDL(20, 0, 6), bl.PointLoad(40, 8)]
)
SETTLING = bl.Beam(
    10, [bl.Fixed(0), bl.Roller(4, settlement=0.01), bl.Fixed(10)], [bl.UDL(12)], EI=20_000
)
THREE_SPANS = bl.Beam(
    19,
    [bl.Fixed(0), bl.Roller(6), bl.Roller(11), bl.Roller(17)],
    [bl.UDL(20, 0, 6), bl.PointLoad(40, 8), bl.UDL(12, 13, 19), bl.Couple(15, 11)],
)
pytestmark = pytest.mark.filterwarnings("ignore::beamlab.BeamWarning")


def continuous(seed):
    """One to five spans with any ends, overhangs, stepped EI, couples at joints and settlement."""
    chance = random.Random(seed)
    inner = sorted(chance.sample([2.2, 3.9, 5.1, 7.4], seed % 5))
    first = chance.choice([bl.Pin(0), bl.Fixed(0), bl.Pin(0.7), bl.Fixed(0.7)])
    last = chance.choice([bl.Roller(10), bl.Fixed(10), bl.Roller(9.2)])
    if not inner:
        first = bl.Fixed(first.at)
    rollers = [bl.Roller(x, settlement=chance.choice([0, 0, 0.01])) for x in inner]
    supports = [first, *rollers, last]
    loads = [*determinate(seed, slanted=False).loads]
    loads += [bl.Couple(chance.randint(3, 9), each.at) for each in chance.sample(supports, 2)]
    rigidity = 900
    if inner and seed % 2:
        rigidity = [{"end": inner[0], "value": 900}, {"start": inner[0], "value": 1500}]
    return awkward(bl.Beam(10, supports, loads, EI=rigidity), seed)


def equal_spans(count, ends=bl.Roller, **keys):
    supports = [bl.Roller(5 * k) for k in range(1, count)]
    first = bl.Pin(0) if ends is bl.Roller else ends(0)
    return bl.Beam(5 * count, [first, *supports, ends(5 * count)], [bl.UDL(12)], **keys)


def every_reaction(beam):
    reactions = bl.solve(beam).reactions
    keys = [f"R_{letter}" for letter in reactions if reactions[letter].vertical]
    return keys + [f"M_R{letter}" for letter in reactions if reactions[letter].moment]


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(15))
def test_random_beams(seed, method):
    beam = continuous(seed)
    checked(beam, reactions=method, find=every_reaction(beam), drawn=seed % 5 == 2)


@pytest.mark.parametrize("method", METHODS)
def test_the_rest_of_the_working_goes_on_from_the_methods_results(method):
    text = printed(checked(awkward(THREE_SPANS), reactions=method))
    assert "(found above)" in text


@pytest.mark.parametrize("method", METHODS)
def test_two_spans(method):
    values = stated_values(checked(TWO_SPANS, reactions=method, drawn=True))
    found = [values[name] for name in ("R_A", "R_B", "R_C", "M_RA")]
    assert found == pytest.approx([63.529, 87.941, 8.529, 67.059], abs=5e-4)


def test_the_table_of_two_spans_with_a_pinned_end():
    (table,) = distributions_of(checked(TWO_SPANS, reactions="moment-distribution"))
    assert [line.split() for line in table.lines()] == [
        ["End", "AB", "BA", "BC", "CB"],
        ["Factor", "0", "8/17", "9/17", "1"],
        ["FEM", "−60", "60", "−20", "20"],
        ["Release", "C", "−20"],
        ["Carry", "over", "−10"],
        ["Balance", "B", "−14.118", "−15.882"],
        ["Carry", "over", "−7.059"],
        ["Total", "−67.059", "45.882", "−45.882", "0"],
    ]


def test_an_iterating_tables_own_totals_give_the_reactions():
    steps = checked(THREE_SPANS, reactions="moment-distribution", find=["R_A"])
    (table,) = distributions_of(steps)
    totals = {end: column[-1][1] for end, column in columns_of(table).items()}
    assert sum(row[0].startswith("Balance") for row in table.rows) > 4
    assert totals["CB"] + totals["CD"] == 15
    by_hand = 20 * 6 / 2 - (totals["AB"] + totals["BA"]) / 6
    assert stated_values(steps)["R_A"] == pytest.approx(by_hand, rel=1e-12)


@pytest.mark.parametrize(("row", "fault"), [(-1, "add up"), (4, "share"), (5, "half")])
def test_the_check_of_a_table_can_fail(row, fault):
    (table,) = distributions_of(bl.explain(TWO_SPANS, reactions="moment-distribution").steps)
    rows = [list(each) for each in table.rows]
    column = next(k for k, cell in enumerate(rows[row]) if k and str(cell))
    rows[row][column] = num(Fraction("-7.5"))
    assert any(fault in found for found in faults_in_table(Grid(table.head, rows)))


@pytest.mark.parametrize("method", METHODS[:2])
def test_a_support_that_settles(method):
    steps = checked(SETTLING, reactions=method, find=["R_B"], drawn=True)
    values = stated_values(steps)
    assert [values[f"M_{letter}"] for letter in "ABC"] == pytest.approx([-72.5, 22, -245 / 3])
    if method == "slope-deflection":
        found = [values[name] for name in ("θ_B", "M_AB", "M_BA", "M_CB")]
        assert found == pytest.approx([0.00185, -72.5, -22, 245 / 3])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("beam", [TWO_SPANS, THREE_SPANS, bl.examples["propped cantilever"]])
def test_the_answer_is_not_copied_from_the_solver(beam, method):
    solution = bl.solve(beam)
    analysis, expected = bl.solve(beam.replace(title="Tampered")).analysis, solution.reactions["B"]
    vertical = expected.vertical
    analysis.sizes = [7 * size for size in analysis.sizes]
    analysis.moment = analysis.moment.scaled(7)
    steps = [make() for make in REACTION_METHODS.table[method].work(Sheet(analysis)).steps]
    assert stated_values([*steps, None])["R_B"] == pytest.approx(vertical, rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("count", "ends", "moment"),
    [
        (2, bl.Roller, -37.5),
        (3, bl.Roller, -30),
        (4, bl.Roller, -300 * 3 / 28),
        (5, bl.Roller, -300 * 4 / 38),
        (1, bl.Fixed, -25),
        (2, bl.Fixed, -25),
        (3, bl.Fixed, -25),
    ],
)
def test_a_symmetrical_beam_is_worked_by_halves(count, ends, moment, method):
    beam = equal_spans(count, ends)
    steps = checked(beam, reactions=method, find=[*every_reaction(beam), "M_B"], drawn=count == 3)
    stated = stated_values(steps)
    assert stated.get("M_B", stated.get("M_A")) == pytest.approx(moment, rel=1e-4)
    assert "FEM_DC" not in printed(steps) or count > 4


@pytest.mark.parametrize("method", METHODS)
def test_letters(method):
    supports = [bl.Pin(0), bl.Roller("L"), bl.Roller("2L")]
    beam = bl.Beam("2L", supports, [bl.UDL("w", 0, "L")], symbols={"L": 6.1, "w": 2.3})
    assert "5wL/8 ↑" in printed(checked(beam, reactions=method, find=["R_B"], drawn=True)[:-1])


@pytest.mark.parametrize("method", METHODS)
def test_stiffnesses_in_letters_under_loads_in_numbers(method):
    stepped = [{"end": 6, "value": "2EI"}, {"start": 6, "value": "EI"}]
    beam = THREE_SPANS.replace(EI=stepped, symbols={"EI": 7001})
    checked(beam, reactions=method, find=every_reaction(beam))


@pytest.mark.parametrize("method", METHODS[:2])
@pytest.mark.parametrize("formula", ["x^2 - 2x", "3 sin(x)"])
def test_curved_loads(method, formula):
    supports = [bl.Pin(0), bl.Roller(2.5), bl.Roller(4)]
    solution = bl.solve(bl.Beam(4, supports, [bl.DistributedLoad(formula, 0, 3)]))
    steps = bl.explain(solution, reactions=method, find=["R_B"]).steps
    assert_working_is_true(steps)
    assert stated_values(steps)["R_B"] == pytest.approx(solution.reactions["B"].vertical)


@pytest.mark.parametrize("method", METHODS[:2])
def test_a_wall_between_two_spans(method):
    loads = [bl.UDL(7), bl.Couple(11, 4)]
    beam = bl.Beam(8, [bl.Roller(0), bl.Fixed(4), bl.Roller(8)], loads)
    checked(beam, reactions=method, find=every_reaction(beam), drawn=True)


@pytest.mark.parametrize(
    "supports",
    [
        [bl.Fixed(0), bl.Spring(6, 200)],
        [bl.Fixed(8, settlement=0.02), bl.Roller(1, settlement=0.01)],
        [bl.Pin(1, settlement=0.01), bl.Spring(3, 90), bl.Spring(5, 70), bl.Roller(7)],
        [bl.Pin(0), bl.Roller(3), bl.Roller(7, settlement=0.02)],
        [bl.Roller(0), bl.Fixed(3), bl.Roller(7)],
        [bl.Fixed(0), bl.Guided(8)],
        [bl.Pin(0, rotational_stiffness=400), bl.Roller(8)],
    ],
)
def test_superposition_takes_supports_away(supports):
    loads = [bl.UDL(2), bl.PointLoad(9, 4), bl.Couple(5, 7)]
    beam = awkward(bl.Beam(8, supports, loads, EI=13_000))
    checked(beam, reactions="superposition", find=every_reaction(beam))


def test_superposition_names_and_draws_each_case():
    beam = bl.Beam(6, [bl.Fixed(0), bl.Roller(6)], [bl.UDL(10)])
    steps = checked(beam, reactions="superposition", find=["R_B"], drawn=True)
    assert "wL⁴/8 = (10 × 6⁴)/8 = 1620" in printed(steps) and "1620 − 72R_B = 0" in printed(steps)
    assert [figure.caption for figure in figures_of(steps)] == ["Case 1.", "Case 2."]


def test_a_long_table_is_cut_to_fit_a_page():
    beam = awkward(equal_spans(9))
    steps = checked(beam, reactions="moment-distribution", find=every_reaction(beam))
    assert [len(table.head) - 1 for table in distributions_of(steps)] == [7, 8, 3]


@pytest.mark.parametrize("method", METHODS)
def test_the_conventions_notation(method):
    convention = bl.Convention(moment_symbol="Mf", load_symbol="q", decimal=",", deflection="up")
    text = printed(checked(SETTLING.replace(convention=convention), reactions=method, find=["R_B"]))
    assert "Mf_A" in text and "qL" in text and "−72,5" in text
    assert "θ" not in text and " M_AB" not in text and "2.5" not in text


def test_staged_steps_release_one_joint_at_a_time():
    analysis = bl.solve(THREE_SPANS).analysis
    steps = steps_for(analysis, reactions="moment-distribution", staged=True)
    stages = [step for step in steps if step.title.startswith("Release joint")]
    assert [step.title[-1] for step in stages] == list("DBCBCB")
    assert_working_is_true(stages)
    subjects = [figure.subject for figure in figures_of(stages)]
    assert [sorted(each.clamps) for each in subjects[:3]] == [[6, 11], [11], [6]]
    assert subjects[2].before == subjects[1].moments != subjects[2].moments
    for width in (340, 560):
        assert_labels_are_clear(scene_of(subjects[1], width))


def test_next_step_shows_the_beam_relax_in_the_explorers_picture():
    user = User(bl.explore, THREE_SPANS, reactions="moment-distribution")
    for _ in range(6):
        user.use("Next step")
    assert "Release joint D" in words(user.view.pane[-1:]) and "−25.333" in user.view.picture
    assert "45.818" not in user.view.picture and user.control("Reactions by")
    user.use("Next step")
    assert "Release joint B" in words(user.view.pane[-1:]) and "45.818" in user.view.picture
    user.use(user.sliders[0], 21)
    assert "45.818" not in user.view.picture and "21 kN/m" in user.view.picture
    user.use("Show all")
    assert "Shear force" in user.view.picture and "Release joint" not in words(user.view.pane)


LETTERED = bl.Beam(
    "3L",
    [bl.Pin(0), bl.Roller("L"), bl.Roller("2L"), bl.Roller("3L")],
    [bl.UDL("w", 0, "L")],
    symbols={"L": 4, "w": 3},
)
HINGED = bl.Beam(9, [bl.Fixed(0), bl.Fixed(9)], [bl.UDL(2)], hinges=[4])


@pytest.mark.parametrize(
    ("beam", "method", "message"),
    [
        (LETTERED, METHODS[0], 'a table in letters would never end. Use .*"slope-deflection"'),
        (HINGED, METHODS[0], 'It has a hinge.* Use "force"'),
        (HINGED, METHODS[2], "no standard case has one"),
        (bl.Beam(6, [bl.Fixed(0), bl.Spring(6, 9)], EI=9), METHODS[1], 'spring.*"superposition"'),
        (TWO_SPANS.replace(loads=[bl.DistributedLoad("x^2")]), METHODS[2], "not a standard case"),
        (bl.Beam.cantilever(3), METHODS[0], "statically determinate"),
    ],
)
def test_a_method_that_does_not_suit_says_why_and_which_would(beam, method, message):
    with pytest.raises(bl.BeamError, match=message):
        bl.explain(beam, reactions=method)


@pytest.mark.parametrize("held", [[bl.Fixed(0)], [bl.Fixed(8)], [bl.Pin(0), bl.Roller(8)]])
def test_each_case_is_drawn_in_the_shape_that_the_solver_gives_it(held):
    loads = [bl.PointLoad(9, 4), bl.Couple(5, 0), bl.Couple(7, 6), bl.LinearLoad(2, 5, 1, 8)]
    beam = bl.Beam(8, [*held, bl.Roller(3)], [*loads, bl.UDL(2)])
    steps = bl.explain(beam, reactions="superposition", find=["R_B"]).steps
    cases = [figure.subject for figure in figures_of(steps) if figure.caption.startswith("Case")]
    assert len(cases) > 5
    for case in cases:
        alone = bl.solve(bl.Beam(8, held, case.loads())).analysis.deflection
        places = [k / 2 for k in range(17)]
        expected = [float(alone.at(Fraction(x))) for x in places]
        assert list(map(case.bent, places)) == pytest.approx(expected, abs=1e-9)
