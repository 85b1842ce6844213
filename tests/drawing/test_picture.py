from xml.etree import ElementTree

import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text
from support.proofs import assert_labels_are_clear
from support.random_beams import determinate, general
from support.reference import SOLVABLE, case_id

import beamlab as bl
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Scales
from beamlab.drawing.stack import Stack
from beamlab.graphics.scene import Label, Path
from beamlab.graphics.svg import to_svg

MIXED = bl.examples["simple-mixed"]


def labels(scene, part):
    return [s.text for s in scene.shapes if isinstance(s, Label) and part in s.part.split()]


def curve(scene, name):
    paths = [s for s in scene.shapes if isinstance(s, Path) and name in s.part.split()]
    return max(paths, key=lambda path: path.style.width).runs[0]


@pytest.mark.slow
@pytest.mark.parametrize("case", SOLVABLE, ids=case_id)
def test_reference_pictures_are_clear_and_complete(case):
    scene = scene_of(bl.solve(bl.Beam.from_dict(case["beam"])))
    assert_labels_are_clear(scene)
    assert scene.left_out == []
    for name in ("shear", "moment", "axial") if "source" not in case else ():
        shown = [float(t.replace("−", "-")) for t in labels(scene, name) if "x =" not in t]
        for point in case["expect"].get(name, []):
            assert not point["value"] or pytest.approx(point["value"], rel=5e-4) in shown


@pytest.mark.slow
@pytest.mark.parametrize("make", [determinate, general])
@pytest.mark.parametrize("seed", [*range(60), 97, 111])
def test_labels_are_placed_and_touch_nothing(make, seed):
    beam = make(seed)
    for scene in (scene_of(bl.solve(beam)), scene_of(beam)):
        assert_labels_are_clear(scene)
        assert scene.left_out == []


@pytest.mark.parametrize("load", [3.337, 4.537, 5.674, 6.5, 7.91])
@pytest.mark.parametrize("steady", [False, True])
def test_a_guide_line_does_not_make_the_values_at_a_jump_change_places(load, steady):
    beam = MIXED.with_loads(*MIXED.loads[:2], bl.PointLoad(load, 4.5))
    analysis = bl.solve(beam).analysis
    scene = Stack(analysis.beam, analysis, scales=Scales(steady)).finish()
    at = {s.text: s.centre for s in scene.shapes if isinstance(s, Label) and "shear" in s.part}
    # Left of the load the shear is R_A less the first 9 kN, with R_A = 6.75 + load / 4.
    before = 6.75 + load / 4 - 9

    def place(value):
        return next(at[t] for t in at if t[0] == "−" and abs(float(t[1:]) + value) < 1e-3)

    (x0, y0), (x1, y1) = place(before), place(before - load)
    assert x0 < x1 and y0 < y1


def test_the_two_values_at_a_jump_keep_to_their_own_sides():
    scene = scene_of(bl.solve(bl.examples["simple-udl-two-points"]))
    at = {s.text: s.centre for s in scene.shapes if isinstance(s, Label) and "shear" in s.part}
    assert at["12.5"][0] < at["7.5"][0] < at["−4.5"][0] < at["−6.5"][0]
    assert at["7.5"][1] < curve(scene, "shear")[0][1]


def test_neighbouring_labels_are_never_swapped():
    loads = [bl.UDL(14, 0, 5), bl.PointLoad(26, 4.5), bl.PointLoad(37, 6)]
    scene = scene_of(bl.solve(bl.Beam(6, [bl.Pin(1), bl.Roller(5)], loads)))
    at = {s.text: s.centre for s in scene.shapes if isinstance(s, Label) and "shear" in s.part}
    assert at["−51.25"][0] < at["−58.25"][0]


def test_jumps_are_vertical():
    points = curve(scene_of(bl.solve(bl.examples["simple-two-points"])), "shear")
    assert all(a[0] == b[0] or a[1] == b[1] for a, b in zip(points, points[1:], strict=False))


def test_moment_is_drawn_on_the_side_that_the_convention_says():
    up, down = (
        curve(scene_of(bl.solve(MIXED.replace(convention=name))), "moment")
        for name in ("default", "tension-side")
    )
    assert all(y <= up[0][1] for _, y in up)
    assert all(y >= down[0][1] for _, y in down)


def test_a_bigger_load_looks_bigger_on_steady_scales():
    scales, heights = Scales(steady=True), []
    for size in (10, 11, 12):
        analysis = bl.solve(bl.Beam.simply_supported(4, [bl.PointLoad(size, 2)])).analysis
        points = curve(Stack(analysis.beam, analysis, scales=scales).finish(), "moment")
        heights.append(points[0][1] - min(y for _, y in points))
    assert [height / heights[0] for height in heights] == pytest.approx([1, 1.1, 1.2])


def test_a_ladder_is_drawn_at_its_true_angle():
    frame = Stack(bl.examples.ladder.resolved).frame
    assert frame.per_y / frame.per_x == pytest.approx(3 / 4)


@pytest.mark.parametrize("load", [bl.UDL(2), bl.LinearLoad(0, 2), bl.DistributedLoad("x/2")])
@pytest.mark.parametrize("per", ["length", "horizontal"])
def test_a_load_given_on_plan_says_so(load, per):
    beam = bl.Beam.simply_supported(5, [load], rise=3, per=per)
    (label,) = labels(scene_of(beam), "load-0")
    assert label.endswith("kN/m on plan" if per == "horizontal" else "kN/m")


def test_svg_is_well_formed_and_described():
    root = ElementTree.fromstring(to_svg(scene_of(bl.solve(MIXED))))
    assert "11.5 kN·m at 4 m" in root.get("aria-label")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["simple-mixed", "ladder", "overhang-both-ends", "fixed-ends"])
def test_matplotlib_labels_fit_the_room_kept_for_them(name):
    figure = bl.plot(bl.examples[name])
    shapes = [s for s in scene_of(bl.solve(bl.examples[name])).shapes if isinstance(s, Label)]
    ax = figure.axes[0]
    for text, label in zip(ax.texts, shapes, strict=True):
        drawn = text.get_window_extent().transformed(ax.transData.inverted())
        assert abs(drawn.width) <= label.box[2] - label.box[0] + 3, label


def test_plot_draws_into_given_axes():
    figure = Figure()
    left, right = figure.subplots(1, 2)
    assert bl.plot(MIXED, ax=left) is figure
    assert "11.5" in [text.get_text() for text in left.findobj(Text)]
    assert not right.texts


def test_plot_spreads_over_several_axes():
    axes = Figure().subplots(3)
    bl.plot(bl.solve(MIXED), ax=axes)
    assert ["11.5" in [text.get_text() for text in ax.texts] for ax in axes] == [False, False, True]
    with pytest.raises(bl.BeamError, match="3 of them"):
        bl.plot(MIXED, ax=axes[:2])


def test_hundreds_of_loads_still_make_a_clear_picture():
    beam = bl.Beam.simply_supported(30, [bl.PointLoad(1, k / 10) for k in range(1, 300)])
    scene = scene_of(bl.solve(beam))
    assert_labels_are_clear(scene)
    assert "1125" in labels(scene, "moment")


@pytest.mark.parametrize("preset", ["default", "british", "left-down"])
def test_each_convention_has_a_picture(preset):
    scene = scene_of(MIXED.replace(convention=preset).convention)
    assert_labels_are_clear(scene)
    assert scene.left_out == []
    assert ("left side pushed down" in scene.description) == (preset == "left-down")
