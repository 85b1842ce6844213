"""The picture follows a course's notation, and shows the less usual kinds of beam."""

import re

import pytest
from support.proofs import assert_labels_are_clear

import beamlab as bl
from beamlab.drawing.registry import scene_of
from beamlab.drawing.stack import Stack
from beamlab.graphics.scene import Label, Path

span = bl.Beam.simply_supported
FRENCH = bl.Convention(
    lettering="left-to-right", shear_symbol="T", moment_symbol="Mf", deflection="up", decimal=","
)


def labels(subject, part=None, width=None):
    scene = scene_of(subject, width)
    assert_labels_are_clear(scene)
    assert scene.left_out == []
    found = [s for s in scene.shapes if isinstance(s, Label)]
    return [label for label in found if part is None or part in label.part.split()]


def texts(subject, part=None, width=None):
    return [label.text for label in labels(subject, part, width)]


def letters(subject):
    found = [label for label in labels(subject, "beam") if label.bold]
    return "".join(label.text for label in sorted(found, key=lambda label: label.centre))


def test_a_books_own_letters_stand_once_at_their_points():
    supports, loads = [bl.Pin(2, name="B"), bl.Roller(8)], [bl.PointLoad(10, 0), bl.PointLoad(2, 5)]
    beam = bl.Beam(8, supports, loads, points={"A": 0, "B": 2, "C": 5, "X": 6.5, "D": 8})
    assert letters(beam) == letters(bl.solve(beam)) == "ABCXD"
    assert texts(beam).count("B") == 1
    assert [label.name for label in labels(bl.solve(beam), "reactions")] == [("R", "B"), ("R", "D")]


def test_symbols_letters_and_the_decimal_comma():
    loads = [bl.PointLoad(2.5, 1.25, angle=62.5), bl.DistributedLoad("0.5*x")]
    supports = [bl.Pin(0.5, settlement=0.001), bl.Roller(4.5)]
    beam = bl.Beam(4.5, supports, loads, EI=900.5, convention=FRENCH, title="Exercice 1.2")
    shown = texts(bl.solve(beam))
    assert [text for text in shown if re.search(r"\d\.\d", text)] == ["Exercice 1.2"]
    assert {"Shear force T (kN)", "Bending moment Mf (kN·m)", "0,75 m"} <= set(shown)
    assert letters(beam) == "ABCD"
    assert {"Positive moment Mf", "Deflection is positive upward."} <= set(texts(FRENCH))


def test_a_sag_is_drawn_downward_whichever_way_is_positive():
    beam = span(6, [bl.PointLoad(20, 3)], EI=12000)
    (down,), (up,) = (
        labels(bl.solve(each), "deflection") for each in (beam, beam.replace(convention=FRENCH))
    )
    assert (down.text, up.text) == ("7.5", "−7,5")
    assert down.centre == up.centre


@pytest.mark.filterwarnings("ignore::beamlab.BeamWarning")
@pytest.mark.parametrize("width", [300, 660])
def test_a_warning_stands_whole_in_the_picture(width):
    supports = [bl.Pin(0), bl.Roller(3, settlement=16), bl.Roller(8.7)]
    solution = bl.solve(bl.Beam(8.7, supports, [bl.UDL(24)], EI=9820))
    assert " ".join(texts(solution, "warning", width)) == " ".join(solution.analysis.warnings) != ""


def test_the_ground_pushes_up_from_under_a_footing():
    footing = bl.Beam(14, [], [bl.UDL(3500, 3, 11), bl.UDL(-2000)], units="lb-ft")
    analysis = bl.solve(footing).analysis
    stack = Stack(analysis.beam, analysis)
    shapes = [s for s in stack.finish().shapes if isinstance(s, Path) and "load-1" in s.part]
    _, shafts, _ = shapes
    assert all(tail[1] > tip[1] > stack.frame.level for tail, tip in shafts.runs)
    assert "21000" in texts(bl.solve(footing), "moment")
    assert letters(footing) == "ABCD"


def test_a_tapered_beam_is_drawn_tapering():
    beam = bl.Beam.cantilever(4, [bl.PointLoad(0.02, 4)], EI="2000 - 250*x")
    bar = next(s for s in scene_of(beam).shapes if isinstance(s, Path) and s.part == "beam").runs[0]
    top = [y for _, y in bar[: len(bar) // 2]]
    assert top == sorted(set(top))
    assert "EI = 2000 − 250·x kN·m²" in texts(beam)
    assert "0.2472" in texts(bl.solve(beam), "deflection")


def test_a_section_known_by_its_modulus_shows_that():
    assert " = 200000 mm³" in texts(bl.Section.table(Z=200e3))


def test_a_kept_diagram_is_traced_to_the_same_scale():
    before, after = (bl.solve(span(4, [bl.PointLoad(size, 2)])).analysis for size in (30, 10))
    stack = Stack(after.beam, after, kept=before)
    assert_labels_are_clear(stack.finish())
    (trace,) = (s for s in stack.canvas.scene.shapes if s.part == "moment-panel moment kept")
    panel = stack.panels["moment"]
    assert min((p for run in trace.runs for p in run), key=lambda p: p[1]) == panel.point(2, 30)
    assert panel.point(2, 30)[1] > panel.top
