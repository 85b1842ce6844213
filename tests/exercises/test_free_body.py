"""The free-body task."""

import pytest
from support.proofs import assert_labels_are_clear

import beamlab as bl
from beamlab.exercises.free_body.task import FreeBodyTask
from beamlab.graphics.scene import Label

# The triangle totals 18 kN, and acts at 3 + 2 m.
BEAM = bl.Beam(6, [bl.Fixed(0), bl.Roller(6)], [bl.LinearLoad(0, 12, 3, 6), bl.PointLoad(5, 2, 60)])
RIGHT = {
    "support_A": "vertical horizontal moment",
    "support_B": ["vertical"],
    "W_DB": 18,
    "x_DB": 5,
}


def task(beam=BEAM):
    return FreeBodyTask(bl.solve(beam).analysis)


def test_the_right_free_body():
    assert task().mark(RIGHT).summary == "Marks: 4 of 4."


@pytest.mark.parametrize(
    ("key", "typed", "mistake", "words"),
    [
        ("support_A", "vertical, horizontal", "wall-moment-forgotten", "The wall at A stops"),
        ("support_A", "vertical moment", "reaction-left-out", "sliding along"),
        ("support_B", "vertical horizontal", "reaction-added", "The roller at B lets"),
        ("W_DB", 36, "triangle-without-half", "half its base"),
        ("W_DB", 6, "spread-not-multiplied", "times the length"),
        ("W_DB", 21, None, "an average of 7 kN/m"),
        ("x_DB", 4, "centroid-at-wrong-third", "tall end"),
        ("x_DB", 4.5, "resultant-misplaced", "its middle"),
        ("x_DB", 2, "distance-from-wrong-point", "measured from D"),
    ],
)
def test_one_fault_is_one_finding(key, typed, mistake, words):
    marks = task().mark({**RIGHT, key: typed})
    assert (marks.root, marks.score, marks[key].mistake) == (key, 3, mistake)
    assert words in marks[key].feedback


def test_an_idle_sideways_reaction_may_be_left_out():
    assert task(bl.Beam.simply_supported(4, [bl.UDL(1)])).mark({"support_A": "vertical"})[
        "support_A"
    ]


def test_a_slanting_roller_is_one_unknown():
    leaning = task(bl.Beam(4, [bl.Pin(0), bl.Roller(4, angle=60)], [bl.UDL(1)]))
    assert "inclined" in leaning.options and "inclined" not in task().options
    assert leaning.mark({"support_B": "inclined"})["support_B"]
    assert "one unknown" in leaning.mark({"support_B": "vertical horizontal"})["support_B"].feedback


@pytest.mark.parametrize("width", [340, 660])
def test_the_picture_shows_the_students_own_work_and_no_more(width):
    def shown(answers):
        scene = task().scene(answers, width)
        assert_labels_are_clear(scene)
        return {shape.name or shape.text for shape in scene.shapes if isinstance(shape, Label)}

    assert "12 kN/m" in shown({"W_DB": "?", "support_A": 7}) and "18 kN" not in shown({})
    drawn = shown({**RIGHT, "W_DB": 36})
    assert {("R", "A"), ("H", "A"), ("M", "RA"), ("R", "B"), "36 kN"} <= drawn
    assert "12 kN/m" not in drawn
