"""Random problems, their questions, and their hints."""

import re
from hashlib import sha256
from itertools import product

import pytest
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.random_beams import determinate, general

import beamlab as bl
from beamlab.exercises.problems import LEVELS, TOPICS
from beamlab.exercises.seeded import Chance
from beamlab.graphics.scene import Label
from beamlab.maths.expression import num

# The topics on frames have tests of their own.
KINDS = list(product(TOPICS[: TOPICS.index("frames")], LEVELS))
BY_HAND = TOPICS[TOPICS.index("moment-distribution") : TOPICS.index("superposition") + 1]
LOADS = [bl.UDL(4, start=0, end=1.5), bl.UDL(2, start=3, end=6), bl.PointLoad(5, at=4.5)]
MIXED = bl.Beam.simply_supported(6, LOADS)


def problem(topic, seed, level):
    return bl.Exercise.random(topic, seed=seed, level=level).beam


def answers_of(beam, **options):
    return {key: q.answer for key, q in bl.Exercise(beam, **options).questions.items()}


def test_the_questions_of_a_textbook_beam():
    assert answers_of(MIXED) == {
        **{"R_A": 8, "R_B": 9, "V_A": 8, "V_C": 2, "V_D": 2, "V_E_left": -1, "V_E_right": -6},
        **{"V_B": -9, "x_zero_shear": 4, "M_C": 7.5, "M_D": 10.5, "M_E": 11.25, "M_max": 11.5},
    }
    question = bl.Exercise(MIXED).questions["V_E_right"]
    assert "just right of E (an upward force on the left is positive)" in str(question.prompt)
    assert (question.unit, question.margin) == ("kN", pytest.approx(0.06))


def test_contraflexure_stress_and_deflection_are_asked_where_they_apply():
    overhang = bl.Beam(4, [bl.Pin(0), bl.Roller(3)], [bl.UDL(4.5)])
    assert answers_of(overhang)["x_contraflexure"] == pytest.approx(8 / 3)
    section = {"type": "rectangle", "width": 100, "depth": 200}
    beam = bl.Beam.cantilever(2, [bl.PointLoad(3, at=2)], section=section, E="10 GPa")
    exercise, found = bl.Exercise(beam), answers_of(beam)
    # M/Z, and PL³/3EI.
    assert (found["M_RA"], found["stress_tension"], found["deflection_max"]) == (-6, 9, 12)
    assert "width 100 mm and depth 200 mm. E = 10000 MPa" in str(exercise.statement)
    assert all(exercise.mark({"stress_tension": "9 N/mm²", "deflection_max": "0.012 m"}).values())
    assert exercise.mark({"stress_tension": 18})["stress_tension"].mistake == "whole-depth-for-y"
    assert exercise.mark({"M_min": -5, "stress_tension": 7.5})["stress_tension"].credit == 1


def test_a_shear_diagram_is_read_backwards():
    exercise = bl.Exercise(MIXED, given="shear")
    found = answers_of(MIXED, given="shear")
    assert (found["w_AC"], found["w_DE"], found["W_E"]) == (4, 2, 5)
    assert not any(key.startswith("V") for key in found)
    scene = exercise.scene()
    texts = " ".join(shape.text for shape in scene.shapes if isinstance(shape, Label))
    for secret in ("kN/m", "11.5", "4 m", "5 kN"):
        assert secret not in f"{texts} {scene.description} {exercise.statement}"
    with pytest.raises(bl.BeamError, match="level beam on pins and rollers"):
        bl.Exercise(bl.Beam.simply_supported(6, [bl.Couple(5, at=2)]), given="shear")


@pytest.mark.slow
def test_a_seed_gives_the_same_problem_in_every_release():
    assert Chance("a", 1).below(10**6) == int(sha256(b"a\n1\n1").hexdigest(), 16) % 10**6
    facts = []
    for (topic, level), seed in product(KINDS[:27], (0, 1, 2, "Zoë")):
        beam = problem(topic, seed, level)
        items = (*beam.supports, *beam.loads)
        keys = ("at", "value", "start", "end", "start_value", "end_value", "angle")
        facts += [beam.length, beam.incline, beam.EI, sorted(dict(beam.section or {}).items())]
        facts += [(item.TYPE, [getattr(item, key, None) for key in keys]) for item in items]
    assert sha256(repr(facts).encode()).hexdigest()[:16] == "4ce6084d6bd6b8ca"


def test_seeds():
    made = bl.Exercise.random(" Simply Supported ")
    assert made.beam == bl.Exercise.random("simply-supported", seed=str(made.seed)).beam
    assert len({problem("overhanging", seed, 2) for seed in range(20)}) == 20


@pytest.mark.slow
@pytest.mark.parametrize(("topic", "level"), KINDS)
def test_each_problem_is_tidy_and_shows_its_topic(topic, level):
    for seed in range(2):
        exercise = bl.Exercise.random(topic, level=level, seed=seed)
        beam, keys = exercise.beam, " ".join(exercise.questions)
        solution = bl.solve(beam)
        lifts = [reaction.vertical for reaction in solution.reactions.values()]
        assert min(lifts) >= 1 or topic in (
            "influence-lines",
            "built-up-sections",
            "principal-stress",
            "conjugate-beam",
            "virtual-work",
        )
        if topic not in ("inclined", "indeterminate", *BY_HAND):
            assert all((4 * r.vertical).is_integer() for r in solution.reactions.values())
        assert {
            "cantilever": len(beam.supports) == 1,
            "simply-supported": level == 1 or "x_zero_shear" in keys,
            "overhanging": "x_contraflexure" in keys,
            "couples": re.search(r"M_._left", keys),
            "inclined": "N_A" in keys,
            "from-shear": "W_" in keys,
            "stress": "stress_tension" in keys,
            "indeterminate": solution.analysis.redundancy,
            "deflection": "deflection_max" in keys,
            "reactions": keys == "R_A R_B",
            "shear-and-moment": re.fullmatch(r"R_A R_B V(\(.+\)) M\1", keys),
            "load-shear-moment": "area" in str(exercise.working()),
            "shear-stress": keys.endswith("V_max stress_shear"),
            "moment-distribution": "DF_BA" in keys and "CO_" in keys,
            "slope-deflection": "theta_B" in keys and ("psi_AB" in keys) == (level == 3),
            "moment-area": "centroid_1" in keys,
            "conjugate-beam": "centroid_2" in keys,
            "virtual-work": "unit_moment" in keys and "integral_" in keys,
            "superposition": "EI_delta_2" in keys,
            "influence-lines": "ordinate_C" in keys and "_max" in keys,
            "built-up-sections": "spacing" in keys or "stress_max(steel)" in keys,
            "principal-stress": "major" in keys,
        }[topic]
    assert_labels_are_clear(exercise.scene())
    steps = exercise.working().steps
    assert_working_is_true(steps)
    for question in exercise.questions.values():
        assert len(exercise.problem.nudges(question)) == 2
        worked = exercise.problem.worked_steps(question)
        assert len(worked) < len(steps)
        assert str(num(abs(question.target.value))) in "\n".join(map(repr, worked)), question


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_any_beam_makes_an_exercise(seed):
    exercise = bl.Exercise((determinate if seed % 2 else general)(seed))
    assert all(exercise.mark(answers_of(exercise.beam)).values())
    for key, question in list(exercise.questions.items())[::3]:
        for wrong in exercise.wrong_answers(key):
            assert abs(wrong.value - question.answer) > question.margin
            assert wrong.mistake in exercise.mark({key: wrong.value})[key].mistakes


def test_ask_keeps_some_questions_in_their_order():
    assert list(bl.Exercise(MIXED, ask=["m_max", "RA"]).questions) == ["R_A", "M_max"]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: bl.Exercise.random("overhang"), 'Did you mean "overhanging"'),
        (lambda: bl.Exercise.random("couples", level=4), "Use 1 .easy., 2 or 3"),
        (lambda: bl.Exercise.random("couples", seed=[1]), "whole number or a short text"),
        (lambda: bl.Exercise(MIXED, tolerance=2), "Write 0.02 for 2%"),
        (lambda: bl.Exercise("couples"), "is not a beam"),
        (lambda: bl.Exercise(MIXED, ask=[]), "names no question"),
        (lambda: bl.Exercise(MIXED).mark({"M_mx": 1}), 'Did you mean "M_max"'),
        (lambda: bl.Exercise(MIXED).mark({"V_E": 1}), '"V_E_left" or "V_E_right"'),
        (lambda: bl.Exercise(MIXED).mark([8, 9]), "need their keys"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(bl.BeamError, match=message):
        make()


def test_it_shows_itself_with_no_answer_and_no_markup():
    exercise = bl.Exercise(MIXED.replace(title="<script>$x$"))
    text = re.sub(r"\(data:[^)]*\)", "", exercise._repr_markdown_())
    assert "<script>" not in text and "11.5" not in text + repr(exercise)
    assert "<b>" not in exercise.mark({"R_A": "<b>"})._repr_markdown_()
