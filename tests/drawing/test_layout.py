"""Properties of the whole picture, over random beams and widths."""

import math
import random
from functools import cache
from itertools import pairwise

import pytest
from support.proofs import assert_labels_are_clear
from support.random_beams import determinate, general

import beamlab as bl
from beamlab.drawing.cut import mark_cut
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Scales
from beamlab.drawing.stack import Stack
from beamlab.graphics.scene import Circle, Label, Path

span = bl.Beam.simply_supported


def spans(count, *loads, **keys):
    supports = [bl.Pin(0), *(bl.Roller(5 * k) for k in range(1, count + 1))]
    return bl.Beam(5 * count, supports, [bl.UDL(10), *loads], **keys)


def continuous(seed):
    chance = random.Random(seed)
    count = chance.choice([2, 3, 5, 6, 9, 14, 20])
    places = chance.sample(range(1, 50 * count), chance.randint(0, 3))
    return spans(count, *(bl.PointLoad(chance.choice([50, -20]), x / 10) for x in places), EI=9000)


def clustered(seed):
    chance = random.Random(seed)
    start = chance.choice([0.1, 1.7, 4.8, 8.9])
    places = [start + k / 10 for k in chance.sample(range(10), 4)]
    supports = [bl.Pin(chance.choice([0, 2])), bl.Roller(10)]
    return bl.Beam(10, supports, [bl.PointLoad(10, x) for x in places])


def stack_of(beam, **keys):
    analysis = bl.solve(beam).analysis
    stack = Stack(analysis.beam, analysis, title=beam.title, **keys)
    stack.finish()
    return stack


@cache
def sample(make, seed):
    """A solved beam and its picture, at a width that goes with the seed."""
    beam = make(seed)
    return bl.solve(beam), stack_of(beam, width=[300, 340, 480, 660, 1100, 1400][seed % 6])


samples = pytest.mark.parametrize(
    ("make", "seed"),
    [(make, seed) for make in (determinate, general, continuous, clustered) for seed in range(12)],
)


def labels(stack, part):
    shapes = stack.canvas.scene.shapes
    return [s for s in shapes if isinstance(s, Label) and part in s.part.split()]


def number(text):
    return float(text.removeprefix(" = ").split()[0].replace("−", "-"))


def values(stack, name):
    found = [label for label in labels(stack, name) if label.text[-1].isdigit()]
    return [(number(label.text), label) for label in found if "x =" not in label.text]


def drawn_curve(stack, name):
    shapes = stack.canvas.scene.shapes
    paths = [s for s in shapes if isinstance(s, Path) and s.part == f"{name}-panel {name}"]
    return max(paths, key=lambda path: path.style.width).runs[0]


@pytest.mark.slow
@samples
def test_labels_are_readable_and_clear(make, seed):
    scene = sample(make, seed)[1].canvas.scene
    assert_labels_are_clear(scene)
    assert min(shape.size for shape in scene.shapes if isinstance(shape, Label)) >= 13


@samples
def test_curves_are_true_to_half_a_pixel(make, seed):
    solution, stack = sample(make, seed)
    for name, panel in stack.panels.items():
        steps = [(a, b) for a, b in pairwise(drawn_curve(stack, name)) if b[0] > a[0] + 1e-6]
        for (x0, y0), (x1, y1) in steps[:: 1 + len(steps) // 25]:
            true = getattr(solution, name)(round(stack.axis.position((x0 + x1) / 2), 9))
            assert panel.point(0, true)[1] == pytest.approx((y0 + y1) / 2, abs=0.5)


@samples
def test_every_extreme_is_labelled_and_every_value_is_on_its_own_side(make, seed):
    solution, stack = sample(make, seed)
    for name, panel in stack.panels.items():
        diagram, shown = getattr(solution, name), values(stack, name)
        factor = 1000 if name == "deflection" else 1
        for extreme in (diagram.max.value, diagram.min.value):
            if extreme:
                assert pytest.approx(extreme * factor, rel=5e-4) in [value for value, _ in shown]
        for value, label in shown:
            if (value > 0) == (name != "deflection"):
                assert label.box[3] <= panel.axis, label
            else:
                assert label.box[1] >= panel.axis, label


@samples
def test_every_reaction_is_shown(make, seed):
    _, stack = sample(make, seed)
    for index, parts in stack.analysis.reactions.items():
        shown = [abs(number(label.text)) for label in labels(stack, f"reaction-{index}")]
        assert shown
        for part in filter(None, parts):
            assert pytest.approx(abs(float(part)), rel=5e-4) in shown


@pytest.mark.parametrize("seed", [106, 117, 125])
def test_a_narrow_picture_makes_room_for_many_reactions(seed):
    scene = stack_of(general(seed), width=300).canvas.scene
    assert [text for text in scene.left_out if text.startswith(" = ")] == []


@samples
def test_letters_run_in_the_order_of_their_points(make, seed):
    _, stack = sample(make, seed)
    order = [point.letter for point in stack.points]
    letters = [label for label in labels(stack, "beam") if label.text in order]
    for is_on_beam, (dx, dy) in ((True, stack.frame[2:]), (False, (1, 0))):
        row = [label for label in letters if label.bold == is_on_beam]
        row.sort(key=lambda label: label.centre[0] * dx + label.centre[1] * dy)
        assert [label.text for label in row] == sorted((each.text for each in row), key=order.index)
    if len(order) < 9:
        assert {label.text for label in letters if label.bold} == set(order)


@samples
def test_handles_are_big_enough_for_a_finger(make, seed):
    for handle in sample(make, seed)[1].canvas.scene.handles:
        left, top, right, bottom = handle.box
        assert min(right - left, bottom - top) > 23.99


@pytest.mark.parametrize("at", [3, 2])
def test_the_deflection_under_a_load_is_labelled(at):
    # PL³/48EI, and Pa²b²/3LEI.
    stack = stack_of(span(6, [bl.PointLoad(20, at)], EI=12000))
    assert {3: 7.5, 2: 5.926}[at] in [value for value, _ in values(stack, "deflection")]


def test_a_peak_of_deflection_at_a_step_in_stiffness_is_labelled():
    steps = [{"start": 0, "end": 3, "value": 1000}, {"start": 3, "end": 6, "value": 1000.0}]
    stack = stack_of(span(6, [bl.UDL(8)], EI=steps))
    assert [value for value, _ in values(stack, "deflection")] == [135]


def test_twenty_equal_spans_have_a_symmetric_picture():
    stack = stack_of(spans(20))
    marks = [s for s in stack.canvas.scene.shapes if isinstance(s, Circle) and "moment" in s.part]
    assert sum("peaks" in mark.part for mark in marks) == 39
    for points in (drawn_curve(stack, "moment")[1:-1], [mark.centre for mark in marks]):
        for x, y in points:
            assert min(math.dist((660 - x, y), other) for other in points) < 0.01


@pytest.mark.parametrize(
    ("beam", "index", "name"),
    [
        (bl.Beam(1, [bl.Pin(0), bl.Roller(1, angle=45)], [bl.PointLoad(10, 1, angle=0)]), 1, "R"),
        (bl.Beam(4, [bl.Pin(0), bl.Roller(4, angle=0)], [bl.PointLoad(5, 0)], rise=2), 1, "R"),
        (bl.Beam(4, [bl.Pin(0), bl.Guided(4)], [bl.PointLoad(5, 0)]), 1, "M"),
    ],
)
def test_a_reaction_of_zero_is_shown(beam, index, name):
    (label,) = labels(stack_of(beam), f"reaction-{index}")
    assert (label.name[0], number(label.text)) == (name, 0)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in bl.examples if name != "ladder"])
@pytest.mark.parametrize(("width", "height", "phone"), [(560, 400, False), (350, 360, True)])
def test_an_example_fits_its_budget(name, width, height, phone):
    keys = {"diagrams": ["shear", "moment", "deflection"], "scales": Scales(steady=True)}
    stack = stack_of(bl.examples[name], width=width, height=height, phone=phone, **keys)
    scene = stack.canvas.scene
    assert_labels_are_clear(scene)
    assert scene.width == width
    assert scene.height <= height or stack.frame.per_y
    assert min(s.size for s in scene.shapes if isinstance(s, Label)) == (11 if phone else 13)


def test_a_steady_beam_stays_put_when_its_title_goes():
    beam, scales = bl.examples["simple-mixed"].resolved, Scales(steady=True)
    assert Stack(beam, title="A span", scales=scales).frame == Stack(beam, scales=scales).frame


@pytest.mark.parametrize("size", [9, -9])
@pytest.mark.parametrize("at", [2.6, 2.9, 3.1, 3.5, 6])
def test_no_label_is_inside_the_arc_of_a_couple(size, at):
    stack = stack_of(span(6, [bl.Couple(size, at), bl.PointLoad(1, 3), bl.UDL(0.1)]), width=400)
    x, y = stack.frame.at(at)
    for label in labels(stack, "beam"):
        left, top, right, bottom = label.box
        assert right < x - 20 or left > x + 20 or bottom < y - 20 or top > y + 4, label


def test_the_cut_moves_no_value_and_crosses_none():
    analysis, places = bl.solve(bl.examples["simple-mixed"]).analysis, []
    for x in (1, 2.2, 4.3):
        stack = Stack(analysis.beam, analysis)
        mark_cut(stack, analysis, x)
        assert_labels_are_clear(stack.finish())
        places.append([label.centre for _, label in values(stack, "shear")])
    assert places[0] == places[1] == places[2]


@pytest.mark.parametrize("width", [300, 450, 620, 1000])
@pytest.mark.parametrize(
    "subject",
    [
        bl.Convention(shear="left-down", moment_side="tension"),
        bl.Section.tee(240, 150, 20, 40),
        bl.Section.circle(120),
        bl.Section.rectangles([(100, 10, 0, 0), (10, 90, 10, 0)]),
    ],
    ids=["convention", "tee", "circle", "angle"],
)
def test_other_pictures_fit_any_width(subject, width):
    scene = scene_of(subject, width)
    assert_labels_are_clear(scene)
    assert scene.left_out == []
    assert scene.width <= width
