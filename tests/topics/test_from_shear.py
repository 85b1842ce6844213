"""From a shear diagram back to its beam, and the widget that shapes one."""

import itertools
import random

import pytest
import sympy
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.provenance import assert_no_number_from_nowhere
from support.widgets import User

import beamlab as bl
from beamlab.drawing.registry import scene_of

CHECK = [(0, 10), (6, 5.5), (6, -1.5), (16, -9), (16, 3), (18, 3)]
OVERHANG = bl.Beam(
    18, [bl.Pin(0), bl.Roller(16)], [bl.UDL(0.75, 0, 16), bl.PointLoad(7, 6), bl.PointLoad(3, 18)]
)


def kinds(beam):
    return [(support.TYPE, support.at) for support in beam.supports]


@pytest.mark.parametrize("supports", [None, [16, 0], [bl.Pin(0), "1600 cm"]])
@pytest.mark.parametrize("points", [CHECK, [(0, 0), *CHECK, ("18 m", "0")]])
def test_the_overhanging_beam(points, supports):
    beam = bl.from_shear(points, supports)
    assert beam == OVERHANG
    assert bl.solve(beam).moment.max == (6, 46.5)


def test_the_reasoning():
    working = bl.explain_from_shear(CHECK)
    assert_working_is_true(working.steps)
    for line in ("(10 − 5.5)/6 = 0.75 kN/m", "5.5 − (−1.5) = 7 kN", "46.5 − 52.5 + 6 = 0"):
        assert line in str(working)
    given = scene_of(working.steps[0].blocks[1].subject)
    assert_labels_are_clear(given)
    assert "46.5" not in [getattr(shape, "text", "") for shape in given.shapes]
    assert working.to_html().count("<svg") == 2


@pytest.mark.parametrize("curve", [1, "1 kN", " Level Start"])
def test_a_parabola_is_a_triangular_load(curve):
    # 4 kN/m at the right of 6 m: V = 4 − x²/3, which is 1 at the middle.
    beam = bl.from_shear([(0, 4), (6, -8, curve)])
    assert beam == bl.Beam.simply_supported(6, [bl.LinearLoad(0, 4, 0, 6)])


def test_letters_and_the_other_shear_sign():
    w, span = sympy.symbols("w L")
    points = [(0, "-w*L/3"), ("L", "w*L/6", "level end")]
    keys = {"symbols": {"w": 2, "L": 6}, "convention": "left-down"}
    peak = bl.solve(bl.from_shear(points, **keys)).moment.max.value
    assert sympy.simplify(peak - w * span**2 / (9 * sympy.sqrt(3))) == 0
    assert_working_is_true(bl.explain_from_shear(points, **keys).steps)


def test_unbalanced_areas_imply_a_wall_or_a_couple():
    level = [(0, -2), (6, -2)]
    assert kinds(bl.from_shear(level)) == [("fixed", 6)]
    assert "do not balance" in bl.from_shear(level).title
    assert "a wall or a couple, to give 12 kN·m clockwise" in str(bl.explain_from_shear(level))
    assert bl.from_shear(level, [0, 6], couple_at=2).loads == (bl.Couple(12, 2),)
    with pytest.raises(bl.BeamError, match=r"differ by 12 kN·m.*wall or carries a couple"):
        bl.from_shear(level, [0, 6])


def test_indeterminate_beams_are_recognised():
    assert kinds(bl.from_shear([(0, 5), (8, -3)])) == [("fixed", 0), ("roller", 8)]
    two_spans = [(0, 3), (8, -5), (8, 5), (16, -3)]
    assert kinds(bl.from_shear(two_spans)) == [("pin", 0), ("roller", 8), ("roller", 16)]
    hinged = [(0, 2), (8, -6), (8, 6), (16, -2)]
    assert len(bl.from_shear(hinged).supports) == 2
    assert bl.from_shear(hinged, [0, 8, 16], hinges=[4]).loads == (bl.UDL(1, 0, 16),)
    with pytest.raises(bl.BeamError, match="another shear diagram"):
        bl.from_shear(hinged, [0, 8, 16])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_any_diagram_comes_back_from_its_beam(seed):
    chance, points, expected = random.Random(seed), [], []
    places = [0, *sorted(chance.sample(range(1, 13), chance.randint(1, 4)))]
    for start, end in itertools.pairwise(places):
        first, middle, last = (chance.randint(-18, 18) / 2 or 1 for _ in range(3))
        curve = [middle] * chance.randint(0, 1)
        points += [(start, first), (end, last, *curve)]
        halfway = middle if curve else (first + last) / 2
        expected += [(start, "right", first), (end, "left", last)]
        expected.append(((start + end) / 2, "left", halfway))
    keys = {"convention": chance.choice(["default", "left-down"])}
    keys["couple_at"] = chance.choice([None, 0, 0.5, places[-1]])
    shear = bl.solve(bl.from_shear(points, **keys)).shear
    assert [shear(x, side) for x, side, _ in expected] == [value for *_, value in expected]
    assert_working_is_true(bl.explain_from_shear(points, **keys).steps)


@pytest.mark.parametrize(
    ("points", "supports", "words"),
    [
        ("0,5", None, "needs two corners"),
        ([(0, 1), 5], None, "Corner 2"),
        ([(0, 1), (4, 1), (3, 1)], None, "Corner 3 is at 3 m, left of corner 2"),
        ([(-1, 1), (4, 1)], None, "left of the beam"),
        ([(0, 1), (4, "1,500")], None, "Corner 2, shear.*could mean"),
        ([(0, 1), (4, 2, "level strat")], None, 'Did you mean "level start"'),
        ([(0, 1, 2), (4, 2)], None, "no stretch ends there"),
        ([(0, 0), (4, 0)], None, "no area"),
        (itertools.repeat((1, 1)), None, "1000 corners at most"),
        (CHECK, [0, 19], "Support 2 is at 19 m"),
    ],
)
def test_refusals(points, supports, words):
    with pytest.raises(bl.BeamError, match=words):
        bl.from_shear(points, supports)


def test_fuzzed_corners_are_read_or_refused():
    chance, read = random.Random(6), 0
    values = [0, 0, 1, 2, 3, 3.5, -1, "2 m", "level end", None, float("nan"), 1e40, [], "<b>", True]

    def some():
        return [chance.choice(values[: chance.choice([6, 6, 6, 99])]) for _ in range(3)]

    for _ in range(2500):
        points = [some()[: chance.choice([2, 2, 2, 3])] for _ in range(chance.randint(1, 3))]
        try:
            bl.explain_from_shear(points, chance.choice([None, some()[:2], some()[0]]))
            read += 1
        except bl.BeamError:
            continue
    assert read > 50


def test_a_title_stays_text():
    working = bl.explain_from_shear(CHECK, title=r"<script> $ \input")
    assert "<script>" not in working.to_html() and r"\input" not in working.to_latex()


def test_shaping_the_diagram():
    sketch = User(bl.explore_shear, CHECK, [0, 16])
    sketch.press("2.left", -2, 0)
    assert kinds(sketch.state.beam) == [("pin", 0), ("roller", 15)]
    assert sketch.state.beam.loads[-1].TYPE == "couple"
    sketch.use("Remove corner")
    assert "has a support" in sketch.view.message
    sketch.use("Balance areas")
    assert "couple" not in [load.TYPE for load in sketch.state.beam.loads]
    sketch.press("1.middle", 0, 3)
    assert sketch.state.beam.loads[0].TYPE == "linear"
    before = sketch.state.beam
    sketch.use("Add corner")
    assert len(sketch.state.points) == 7 and sketch.state.beam == before
    sketch.use("Remove corner")
    assert len(sketch.state.points) == 6 and not sketch.view.message
    sketch.press("0.right", 0, 1)
    sketch.use("Unbalanced areas mean", "a wall")
    assert kinds(sketch.state.beam) == [("fixed", 0)]
    sketch.use("Reset")
    assert sketch.state.points == CHECK and sketch.state.beam == OVERHANG
    assert "still copy" in sketch.state.still()


def test_a_triangular_load_comes_from_its_area():
    printed = str(bl.explain_from_shear([(0, 4), (6, -8, "level start")]))
    assert "1/2 × 6w_B = 4 − (−8)" in printed and "w_B = 4 kN/m" in printed


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(30))
def test_no_number_comes_from_nowhere(seed):
    chance, points, given = random.Random(seed), [], []
    places = [0, *sorted(round(chance.uniform(1, 12), 3) for _ in range(chance.randint(1, 3)))]
    for start, end in itertools.pairwise(places):
        first, middle, last = (round(chance.uniform(-9, 9), 3) for _ in range(3))
        curve = chance.choice([[], [], [middle], ["level start"], ["level end"]])
        points += [(start, first), (end, last, *curve)]
        given += [first, middle, last]
    keys = {"convention": chance.choice(["default", "left-down"])}
    keys["couple_at"] = chance.choice([None, 0.731, places[-1]])
    steps = bl.explain_from_shear(points, **keys).steps
    assert_working_is_true(steps)
    # The beam's loads are what is to be found, so only its lengths are given.
    ruler, places = bl.Beam.cantilever(places[-1]), [*places, 0.731]
    assert_no_number_from_nowhere(steps, ruler, given=given, places=places)


def test_two_walls_share_their_moment_by_bending():
    # 27.54 at a third of a built-in span: R = 20P/27 and 7P/27, and M = −4PL/27 at the near wall.
    working = bl.explain_from_shear(
        [(0, 20.4), (2.1, 20.4), (2.1, -7.14), (6.3, -7.14)], [bl.Fixed(0), bl.Fixed(6.3)]
    )
    assert "solve the beam" in str(working) and "M_min = −25.7" in str(working)
    ruler = bl.Beam.cantilever(6.3)
    assert_no_number_from_nowhere(working.steps, ruler, given=[20.4, 7.14], places=[2.1])


def test_a_books_letters_and_a_courses_notation():
    convention = bl.Convention(shear_symbol="T", moment_symbol="Mf", decimal=",")
    working = bl.explain_from_shear(CHECK, convention=convention, letters={"P": 0, "Q": 6})
    assert "Mf_Q = 46,5 kN·m" in str(working) and "R_P = 10 kN" in str(working)
    scene = scene_of(working.steps[0].blocks[1].subject, 300)
    assert_labels_are_clear(scene)
    assert scene.width == 300 and "5,5" in [getattr(shape, "text", "") for shape in scene.shapes]
