"""The force method and the three-moment equation."""

import pytest
from support.movements import checked, figures_of, printed, stated_values
from support.proofs import assert_working_is_true
from support.provenance import awkward
from support.random_beams import determinate, general

import beamlab as bl
from beamlab.document.blocks import Grid
from beamlab.working.context import Sheet
from beamlab.working.reactions.choice import REACTION_METHODS
from beamlab.working.reactions.force_method import force_plan
from beamlab.working.reactions.three_moment import three_moment_plan

PROPPED = bl.Beam(6, [bl.Fixed(0), bl.Roller(6)], [bl.UDL(10)])
TWO_SPANS = bl.Beam(
    10, [bl.Fixed(0), bl.Roller(6), bl.Roller(10)], [bl.UDL(20, 0, 6), bl.PointLoad(40, 8)]
)
METHODS = ["force", "three-moment"]
pytestmark = pytest.mark.filterwarnings("ignore::beamlab.BeamWarning")


def equal_spans(count, **keys):
    supports = [bl.Pin(0), *(bl.Roller(5 * k) for k in range(1, count + 1))]
    return bl.Beam(5 * count, supports, [bl.UDL(12)], **keys)


def upward_reactions(beam):
    reactions = bl.solve(beam).reactions
    return [f"R_{letter}" for letter in reactions if reactions[letter].vertical]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20, 44))
def test_the_force_method_on_random_beams(seed):
    beam = awkward(general(seed), seed)
    method = "force" if REACTION_METHODS.suiting(Sheet(bl.solve(beam).analysis)) else None
    checked(beam, reactions=method, find=upward_reactions(beam), drawn=seed % 4 == 0)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(18))
def test_continuous_beams_use_the_three_moment_equation(seed):
    loads = [*determinate(seed, slanted=False).loads, bl.Couple(seed % 5, 5.1)]
    ends = [(bl.Pin(0), bl.Roller(10)), (bl.Fixed(0), bl.Fixed(10)), (bl.Pin(0.7), bl.Roller(9.2))]
    inner = [bl.Roller(2.2, settlement=0.01 * (seed % 2)), bl.Roller(5.1)]
    stepped = [{"end": 2.2, "value": 900}, {"start": 2.2, "value": 1500}]
    beam = bl.Beam(10, [*ends[seed % 3], *inner], loads, EI=stepped if seed % 4 < 2 else 900)
    beam = awkward(beam, seed)
    steps = checked(beam, find=upward_reactions(beam))
    assert any("three-moment" in step.title for step in steps)


@pytest.mark.parametrize("method", METHODS)
def test_two_spans(method):
    values = stated_values(checked(TWO_SPANS, reactions=method, drawn=True))
    found = [values[name] for name in ("R_A", "R_B", "R_C", "M_RA")]
    assert found == pytest.approx([63.529, 87.941, 8.529, 67.059], abs=1e-3)


@pytest.mark.parametrize("plan", [force_plan, three_moment_plan])
def test_the_answer_is_not_copied_from_the_solver(plan):
    analysis = bl.solve(PROPPED).analysis
    analysis.sizes = [7 * size for size in analysis.sizes]
    analysis.moment = analysis.moment.scaled(7)
    steps = [make() for make in plan(Sheet(analysis)).steps]
    assert stated_values([*steps, None])["R_B"] == 3 * 10 * 6 / 8


@pytest.mark.parametrize("method", METHODS)
def test_letters(method):
    beam = bl.Beam("L", [bl.Fixed(0), bl.Fixed("L")], [bl.UDL("w")], symbols={"L": 6, "w": 2})
    assert "wL²/12" in printed(checked(beam, reactions=method, find=["M_RB"])[:-1])


def test_the_force_method_works_its_integrals_and_draws_its_cases():
    steps = checked(PROPPED, find=["R_B"], drawn=True)
    assert "∫[0 to 6] (−5z²)(z) dz = ∫[0 to 6] (−5z³) dz = −(5 × 6⁴)/4 = −1620" in printed(steps)
    assert [figure.subject.diagram.name for figure in figures_of(steps)] == ["M₀", "m₁"]
    assert "R_A =" not in printed(steps)


def test_a_released_spring_gives_way():
    beam = bl.Beam(6, [bl.Fixed(0), bl.Spring(6, 200)], [bl.UDL(2)], EI=13_000)
    text = printed(checked(beam, find=["R_B"]))
    assert "The spring at B gives way" in text and "−324 + 72R_B = −13000R_B/200" in text


def test_past_three_redundants_the_integrals_are_a_table():
    beam = awkward(equal_spans(5))
    steps = checked(beam, reactions="force", find=["R_B", "R_C"])
    (step,) = (step for step in steps if "movements" in step.title)
    (table,) = (block for block in step.blocks if isinstance(block, Grid))
    assert len({str(row[0]) for row in table.rows}) == 4 + 10


def test_very_many_redundants_get_the_general_equation():
    beam = bl.Beam(12, [bl.Spring(k, 100) for k in range(13)], [bl.UDL(2)], EI=500)
    steps = bl.explain(beam).steps
    assert "δ_i0 + δ_i1 X₁ + δ_i2 X₂ + … = Δ_i" in printed(steps)
    assert_working_is_true(steps)


@pytest.mark.parametrize(("count", "moment"), [(2, -37.5), (3, -30), (4, -300 * 3 / 28)])
def test_symmetry_halves_the_three_moment_equations(count, moment):
    steps = checked(equal_spans(count), drawn=True)
    assert stated_values(steps)["M_B"] == pytest.approx(moment)
    (step,) = (step for step in steps if "three-moment" in step.title)
    assert printed([step]).count("(at ") == count // 2


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("formula", ["x^2 - 2x", "3 sin(x)"])
def test_curved_loads(method, formula):
    supports = [bl.Pin(0), bl.Roller(2.5), bl.Roller(4)]
    solution = bl.solve(bl.Beam(4, supports, [bl.DistributedLoad(formula, 0, 3)]))
    steps = bl.explain(solution, reactions=method, find=["R_B"]).steps
    assert_working_is_true(steps)
    assert stated_values(steps)["R_B"] == pytest.approx(solution.reactions["B"].vertical)


def test_a_sloping_beam_held_at_both_ends_keeps_its_length():
    beam = bl.Beam(6, [bl.Fixed(0), bl.Fixed(6)], [bl.PointLoad(4, 2, 30)], incline=30)
    assert "keeps its length from A to B" in printed(checked(awkward(beam), find=["R_B", "H_B"]))


def test_two_pins_share_a_horizontal_load():
    beam = bl.Beam(8, [bl.Pin(0), bl.Pin(6)], [bl.PointLoad(9, 2, 0), bl.UDL(1, 5, 8, angle=0)])
    values = stated_values(checked(beam))
    assert (values["H_A"], values["H_B"]) == pytest.approx((6 + 1 / 12, 3 + 11 / 12 + 2))


@pytest.mark.parametrize(
    ("beam", "words"),
    [
        (bl.Beam(6, [bl.Fixed(0), bl.Spring(6, 9)], EI=9), 'B is a spring, not rigid. Use "force"'),
        (PROPPED.replace(EI="900 + x"), "Its EI changes within a span"),
        (bl.Beam.cantilever(3), "statically determinate.* Leave reactions= out"),
    ],
)
def test_a_method_that_does_not_suit_says_why_and_which_would(beam, words):
    with pytest.raises(bl.BeamError, match=words):
        bl.explain(beam, reactions="three-moment")
