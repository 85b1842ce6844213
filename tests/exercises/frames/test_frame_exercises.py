"""Frames as exercises: their questions, words, variants, files, sheets and reports."""

import csv
import json
from hashlib import sha256
from itertools import product
from pathlib import Path

import pytest
from support.frames.random_frames import random_frame
from support.widgets import User

import beamlab as bl
from beamlab.exercises.mistakes import MISTAKES
from beamlab.graphics.scene import Label
from beamlab.practice.choosing import nearest_topic
from beamlab.worksheets.layout import question_part

TOPICS = ("frames", "trusses", "indeterminate-frames")
KINDS = list(product(TOPICS, (1, 2, 3)))
PORTAL, TRUSS = bl.examples["portal"], bl.examples["truss"]
KNEE = bl.Frame(
    {"A": (0, 0), "B": (0, "h"), "C": ("L", "h")},
    ["A-B", "B-C"],
    [bl.Fixed("A")],
    [bl.PointLoad("2*P", at="C")],
    symbols={"h": 4, "L": 3, "P": 5},
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def answers_of(exercise):
    return {key: question.answer for key, question in exercise.questions.items()}


def test_the_usual_questions_of_a_portal_and_of_a_truss():
    assert answers_of(bl.Exercise(PORTAL)) == {
        **{"R_A": 20, "H_A": -15, "R_D": 40, "N_AB": -20, "V_AB": 15, "M_B": 60},
        **{"N_BC": 0, "V_BC": 20, "V_CB": -40, "M_BC_max": 80, "N_CD": -40, "V_CD": 0},
    }
    assert answers_of(bl.Exercise(bl.solve(TRUSS))) == {
        **{"R_A": 24, "R_C": 16, "N_AB": 18, "N_AD": -30, "N_DB": 10, "N_DE": -24},
        **{"N_BE": 20, "N_BC": 12, "N_EC": -20},
    }


def test_a_prompt_says_where_and_which_way_is_positive():
    asked = bl.Exercise(PORTAL, ask=["M_BA", "M_CB(1)", "M_CD", "M_max", "V_peak"]).questions
    prompts = {key: str(question.prompt) for key, question in asked.items()}
    assert "in AB at B (tension on its right side is positive)" in prompts["M_BA"]
    assert "in CD at C (tension on its left side is positive)" in prompts["M_CD"]
    assert "in BC, 1 m from C (tension underneath is positive)" in prompts["M_CB(1)"]
    assert "in the frame (tension on the dashed side is positive)" in prompts["M_max"]
    assert (asked["M_CB(1)"].answer, asked["V_peak"].accepted) == (35, [40, -40])


def test_movements_are_asked_in_millimetres_or_over_ei():
    knee = KNEE.with_numbers()
    # The column has M = 30 all along it: Mh²/2EI, and PL³/3EI + MhL/EI.
    exercise = bl.Exercise(knee, ask=["sway_B", "deflection_C"])
    assert all(exercise.mark({"sway_B": "240/EI", "deflection_C": 450}).values())
    exercise = bl.Exercise(knee.replace(EI=30_000), ask="deflection_C", statement="A sign post.")
    assert exercise.mark({"deflection_C": 15})["deflection_C"]
    assert "flexural rigidity is 30" in str(exercise.statement)


@pytest.mark.parametrize(
    ("frame", "options", "words"),
    [
        (PORTAL, {"ask": "H_D"}, "support at D has no reaction"),
        (PORTAL, {"ask": "M_XY"}, "not a result of this frame"),
        (PORTAL, {"given": "shear"}, "Leave out given="),
        (PORTAL.with_loads(), {}, "carries no load"),
        (TRUSS, {"ask": "deflection_B"}, "Give the truss EA"),
    ],
)
def test_what_cannot_be_asked_is_refused(frame, options, words):
    with pytest.raises(bl.BeamError, match=words):
        bl.Exercise(frame, **options)


def test_hints_come_from_the_frame_in_hand():
    def hints(name, key):
        exercise = bl.Exercise(bl.examples[name], ask=key)
        return " ".join(exercise.problem.nudges(exercise.questions[key]))

    assert "at the hinge C" in hints("three-hinged-gable", "H_A")
    assert "BC and CD, multiply the spread load by the horizontal run" in hints(
        "three-hinged-gable", "R_A"
    )
    assert "keep the side with C, which needs no reaction" in hints("l-frame", "M_BC")
    assert "joint D as a free body, once you have the force in AD" in hints("truss", "N_DE")
    assert "3 unknowns too many" in hints("fixed-portal", "M_RA")
    exercise = bl.Exercise(PORTAL)
    steps = exercise.problem.worked_steps(exercise.questions["H_A"])
    assert "H_A = −15 kN" in steps[-1].text()


def test_a_lecturers_own_question_is_marked_in_letters_and_varies():
    words = "A post {h} high has an arm of {L}, which holds twice {P}."
    question = bl.Exercise(KNEE, ask="M_B", statement=words, vary={"L": [2.5], "P": (6, 9, 1)})
    assert question.mark({"M_B": "-2PL"})["M_B"]
    assert not question.mark({"M_B": "-2Ph"})["M_B"]
    variant = question.variant(3)
    load = variant.beam.loads[0].value
    assert str(variant.statement) == (
        f"A post 4 m high has an arm of 2.5 m, which holds twice {load / 2:g} kN."
    )
    assert answers_of(variant) == {"M_B": -2.5 * load}
    for name, exercise in {"q.toml": question, "v.json": variant}.items():
        bl.save(exercise, name)
        assert bl.load(name).to_dict() == exercise.to_dict()
    assert answers_of(eval(variant.source("bl."))) == answers_of(variant)  # noqa: S307


def test_a_variant_of_a_truss_keeps_its_ties_and_struts():
    model = answers_of(bl.Exercise(TRUSS))
    other = answers_of(bl.Exercise(TRUSS).variant(1))
    assert other != model and all(other[key] * model[key] > 0 for key in model)


@pytest.mark.slow
@pytest.mark.parametrize(("topic", "level"), KINDS)
def test_each_problem_is_round_and_fades(topic, level):
    for seed in range(2):
        metric = bl.Exercise.random(topic, seed=seed, level=level)
        solution = bl.solve(metric.beam)
        assert bool(solution.redundancy) == (topic == "indeterminate-frames")
        assert all(float(2 * member.length).is_integer() for member in solution.members.values())
        if not solution.redundancy:
            assert all((4 * each.vertical).is_integer() for each in solution.reactions.values())
        assert not metric.warnings
    us = bl.Exercise.random(topic, seed=seed, level=level, units="kip-ft", worked=0.5)
    assert 0 < len(us.questions) < len(metric.questions) and us.lead_in.steps
    assert {question.unit for question in us.questions.values()} <= {"kip", "kip·ft"}
    assert bl.solve(us.beam).reactions["A"].vertical == solution.reactions["A"].vertical / 2


@pytest.mark.slow
def test_a_seed_gives_the_same_frame_in_every_release():
    frames = [
        bl.Exercise.random(topic, seed=seed, level=level).beam.to_dict()
        for (topic, level), seed in product(KINDS, (0, 1, 2, 3, "Zoë"))
    ]
    assert (
        sha256(json.dumps(frames, sort_keys=True).encode()).hexdigest()[:16] == "342e0a78dd66fef6"
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
@pytest.mark.filterwarnings("ignore")
def test_any_frame_can_be_set_hinted_and_marked(seed):
    frame = random_frame(seed)
    exercise = bl.Exercise(bl.Frame.from_dict(frame) if isinstance(frame, dict) else frame)
    right = answers_of(exercise)
    assert all(exercise.mark(right).values())
    for key, question in list(exercise.questions.items())[::4]:
        assert all(exercise.problem.nudges(question))
        for wrong in exercise.wrong_answers(key)[:2]:
            assert wrong.mistake in MISTAKES and not exercise.mark({key: wrong.value})[key]
    marks = exercise.mark({key: 1.31 * value + 7.7 for key, value in right.items()})
    assert marks[marks.root].credit == 0


def test_a_sheet_has_a_bare_frame_for_each_diagram_unless_the_questions_are_picked():
    part = question_part(bl.Exercise(PORTAL), 1)
    labels = [shape.text for shape in part.opening[-1].shapes if isinstance(shape, Label)]
    assert [labels.count(letter) for letter in "ABCD"] == [3] * 4
    assert not any(character.isdigit() for character in "".join(labels))
    assert [task.marks for task in part.tasks] == [1] * 12 + [2] * 3
    for exercise in (bl.Exercise(PORTAL, ask="M_B"), bl.Exercise(TRUSS)):
        assert len(question_part(exercise, 1).tasks) == len(exercise.questions)


@pytest.mark.slow
@pytest.mark.parametrize("format", ["html", "tex", "moodle", "canvas", "blackboard"])
def test_a_worksheet_takes_a_frame_and_its_key_has_the_answers(format):
    bl.worksheet([PORTAL, "trusses"], "out", format=format, level=1, seed=1, find=["R_A", "M_B"])
    rows = list(csv.DictReader(Path("out/answer-key.csv").read_text("utf-8-sig").splitlines()))
    assert [float(row["Answer"]) for row in rows[:2]] == [20, 60]
    assert len(rows) == 8


def test_returned_answers_are_reported_with_their_mistakes():
    bl.worksheet(PORTAL, "sheets", find=["R_A", "R_D", "N_CD"], format="moodle")
    Path("answers.csv").write_text("Name,R_A,R_D,N_CD\nOne,30,30,-30\nTwo,20,40,-40\n")
    made = bl.report("answers.csv", key="sheets")
    rows = csv.DictReader(Path(made.gradebook).read_text("utf-8-sig").splitlines())
    assert {row["Name"]: row["Marks"] for row in rows} == {"One": "2", "Two": "3"}
    assert "Horizontal load arm" in Path("report/report.html").read_text("utf-8")


def test_a_frame_is_practised_handed_in_and_reported():
    user = User(bl.practice, PORTAL, progress=None)
    for key, text in {"R_A": "30", "R_D": "30", "N_CD": "30 compression"}.items():
        user.use(key, text)
    user.use("Check")
    assert "horizontal load has been given no moment" in user.page
    user.use("Hand in")
    user.use("Your name", "Student One")
    user.use("Download my work")
    Path("in").mkdir()
    Path("in/one.json").write_text(user.frames[-1]["downloads"][0][2], "utf-8")
    page = bl.report("in").page.read_text("utf-8")
    assert "Portal on a pin and a roller" in page and "Horizontal load arm" in page


@pytest.mark.parametrize(
    ("name", "topic"),
    [("portal", "frames"), ("truss", "trusses"), ("fixed-portal", "indeterminate-frames")],
)
def test_a_frame_leads_on_to_its_own_topic(name, topic):
    assert nearest_topic(bl.Exercise(bl.examples[name])) == topic
