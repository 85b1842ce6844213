"""The standard for the picture, as properties of the scene."""

import math
import xml.etree.ElementTree as ElementTree
from functools import cache

import pytest
from support.frames.random_frames import cases, random_frame
from support.proofs import assert_labels_are_clear

import beamlab as bl
from beamlab.drawing.registry import scene_of
from beamlab.graphics.scene import Label, Path
from beamlab.graphics.svg import to_svg
from beamlab.topics.frames.drawing.picture import Picture, Steady
from beamlab.topics.frames.figures import Arrow, FrameDiagram, FramePart, Measure, Span, Turn

PORTAL = bl.examples["portal"]
ALL = ["axial", "shear", "moment", "deflection"]


@cache
def solutions():
    frames = [bl.Frame.from_dict(case["frame"]) for case in cases().values()]
    frames += [*bl.examples.frames.values(), *map(random_frame, range(20))]
    return [bl.solve(frame) for frame in frames]


def picture(subject, **keys):
    analysis = bl.solve(subject).analysis if isinstance(subject, bl.Frame) else subject.analysis
    return Picture(analysis.frame, analysis, **keys)


def labels(scene, part=None):
    found = [shape for shape in scene.shapes if isinstance(shape, Label)]
    return [label for label in found if part is None or part in label.part.split()]


def points(scene, part=None):
    paths = [
        s for s in scene.shapes if isinstance(s, Path) and (not part or part in s.part.split())
    ]
    return [point for path in paths for run in path.runs for point in run]


def size_of(label):
    return float(label.text.replace("−", "-"))


def assert_is_legible(scene, least=13):
    assert scene.left_out == [] and scene.description
    assert_labels_are_clear(scene)
    assert min(label.size for label in labels(scene)) >= least
    assert all(-1 < x < scene.width + 1 and -1 < y < scene.height + 1 for x, y in points(scene))


@pytest.mark.slow
@pytest.mark.parametrize("width", [320, 660])
def test_nothing_collides_or_is_left_out(width):
    for solution in solutions()[width % 3 :: 2]:
        scene = picture(solution, width=width, diagrams=ALL).scene
        assert scene.width == width
        assert_is_legible(scene)


@pytest.mark.parametrize("name", bl.examples.frames)
@pytest.mark.parametrize(("width", "height", "phone"), [(360, 420, True), (740, 560, False)])
def test_a_live_picture_fits_its_screen(name, width, height, phone):
    keys = {"width": width, "height": height, "phone": phone, "steady": Steady()}
    scene = picture(bl.examples[name], diagrams=["axial"], **keys).scene
    assert scene.height <= height + 1
    assert_is_legible(scene, 11 if phone else 13)


def test_every_end_value_and_extreme_is_labelled():
    for solution in solutions():
        scene = picture(solution).scene
        for kind in ALL[:3]:
            shown = [size_of(label) for label in labels(scene, kind)]
            for member in solution.members.values():
                diagram = getattr(member, kind)
                values = diagram(0), diagram(member.length), diagram.max.value, diagram.min.value
                for value in filter(None, values):
                    assert any(math.isclose(value, each, rel_tol=6e-4) for each in shown), value
        assert {label.text for label in labels(scene) if label.bold} >= set(solution.frame.points)


@pytest.mark.parametrize(("convention", "way"), [("default", -1), ("tension-side", 1)])
def test_a_sagging_moment_is_on_the_conventions_side_and_the_fibre_is_under_it(convention, way):
    drawn = picture(PORTAL.replace(convention=convention), diagrams=["moment"])
    _, level = drawn.panels["moment"].view.at(3, 4)
    assert all((y - level) * way >= -1e-6 for _, y in points(drawn.scene, "moment-1"))
    (peak,) = [label for label in labels(drawn.scene, "moment-1") if label.text == "80"]
    assert (peak.centre[1] - level) * way > 0 and peak.bold
    left, right = (drawn.panels["moment"].view.at(x, 4)[0] for x in (0.2, 5.8))
    under = [
        y for x, y in points(drawn.scene, "fibres") if abs(y - level) < 7 and left < x < right + 9
    ]
    assert under and min(under) > level


def test_the_deflected_shape_moves_as_the_joints_do():
    drawn = picture(PORTAL.replace(EI=20000))
    assert list(drawn.panels) == ALL
    assert {"58 right", "88 right"} <= {label.text for label in labels(drawn.scene, "deflection")}
    view, moved = drawn.panels["deflection"].view, points(drawn.scene, "deflection")
    assert moved[0] == pytest.approx(view.at(0, 0))
    assert moved[-1][0] > view.at(6, 0)[0] + 5 and moved[-1][1] == pytest.approx(view.at(6, 0)[1])


def test_a_question_shows_every_given_value_and_no_result():
    frame = bl.Frame.from_dict(cases()["simple-portal-span-peak"]["frame"])
    scene = scene_of(frame.replace(convention={"decimal": ","}))
    texts = sorted(label.text for label in labels(scene))
    assert texts == ["1,5 m", "1,5 m", "30 kN/m", "40 kN", "5 m", "A", "B", "C", "D"]
    assert "Reaction" not in scene.description


def test_a_steady_picture_stays_still_while_a_load_changes():
    steady, keys = Steady(), {"width": 560, "height": 480}
    frames = (PORTAL.with_loads(bl.UDL(w, on="B-C"), PORTAL.loads[1]) for w in (10, 11, 9, 10.5))
    assert len({picture(frame, steady=steady, **keys).view for frame in frames}) == 1


def test_users_text_stays_text():
    named = PORTAL.replace(title="<b>&", loads=[bl.UDL(3, on="B-C", name='"<i>')])
    text = "".join(ElementTree.fromstring(to_svg(scene_of(bl.solve(named)))).itertext())
    assert "<b>&" in text and '"<i>: 3 kN/m' in text


def test_a_part_has_only_its_own_loads_and_the_forces_given():
    cut = (2, 4)
    forces = [Arrow((0, 0), 0, 1, ("R", "A"), " = 20 kN"), Turn(cut, False, ("M", ""))]
    measures = [Measure((0, 4), cut, "x")]
    spans = [Span(0), Span(1, None, 2)]
    scene = scene_of(FramePart(PORTAL.resolved, spans, forces, [0], False, False, measures), 340)
    assert_is_legible(scene)
    assert {label.text for label in labels(scene)} == {"A", "B", "10 kN/m", " = 20 kN", "", "x"}
    undimensioned_cut = scene_of(FramePart(PORTAL.resolved, spans, forces, []))
    assert {label.text for label in labels(undimensioned_cut, "dimensions")} == {"4 m"}
    beam = scene_of(FrameDiagram(bl.solve(PORTAL).analysis, "shear", [1], heading=""))
    assert {label.text for label in labels(beam)} == {"B", "C", "20", "−40"}


def test_plot_draws_the_diagrams_asked_for():
    from matplotlib.figure import Figure

    def texts(axes):
        return {text.get_text() for text in axes.texts}

    (whole,) = bl.plot(PORTAL, diagrams="moment").axes
    assert "80" in texts(whole) and "−40" not in texts(whole)
    axes = Figure().subplots(1, 3)
    bl.plot(bl.solve(PORTAL), axes, diagrams=["shear", "moment"])
    assert "15 kN" in texts(axes[0]) and "−40" in texts(axes[1]) and "80" in texts(axes[2])
