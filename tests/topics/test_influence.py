"""Influence lines and trains, against textbook results and the beam solved load by load."""

import random
import re

import numpy as np
import pytest
import sympy
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.provenance import assert_no_number_from_nowhere, awkward
from support.random_beams import determinate, general
from support.widgets import User

import beamlab as bl
from beamlab.document.blocks import Figure
from beamlab.drawing.registry import scene_of
from beamlab.graphics.scene import Label

SPAN = bl.Beam.simply_supported(10)
TWO_SPANS = bl.Beam(12, [bl.Pin(0), bl.Roller(6), bl.Roller(12)])
L, P, a = sympy.symbols("L P a")


def any_beam(seed):
    beam = general(seed, settles=False) if seed % 3 else determinate(seed)
    return beam.replace(convention=["default", "left-down", "british", "default"][seed % 4])


def under(beam, weights, places):
    loads = [
        bl.PointLoad(w, at) for w, at in zip(weights, places, strict=True) if 0 <= at <= beam.length
    ]
    return bl.solve(beam.with_loads(loads))


def test_textbook_lines():
    assert list(bl.influence(SPAN, "R_A")([0, 4, 10])) == [1, 0.6, 0]
    shear = bl.influence(SPAN, "V", at="400 cm")
    assert (shear.min, shear.max, shear.sign_changes) == ((4, -0.4), (4, 0.6), [4])
    assert bl.influence(SPAN, "M", at=4).max == (4, 2.4)
    assert bl.influence(TWO_SPANS, "R_B")(3) == 11 / 16
    assert tuple(bl.influence(TWO_SPANS, "M_B").min) == pytest.approx((12**0.5, -(3**-0.5)))
    assert bl.influence(bl.solve(TWO_SPANS, exact=True), "R_B")(2) == sympy.Rational(13, 27)


def test_lines_in_letters():
    beam = bl.Beam("L", [bl.Fixed(0), bl.Roller("L")], symbols={"L": 6, "a": 2})
    prop = bl.influence(beam, "R_B")
    assert sympy.cancel(prop("a") - a**2 * (3 * L - a) / (2 * L**3)) == 0
    moment = bl.influence(beam.replace(supports=[bl.Pin(0), bl.Roller("L")]), "M", at="a")
    assert sympy.cancel(moment.max.value - a * (L - a) / L) == 0
    for line in (prop, moment):
        assert_working_is_true(line.steps)
        assert_labels_are_clear(scene_of(line.subject))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_every_line_is_what_the_solver_gives_for_a_unit_load(seed):
    beam, chance = any_beam(seed), random.Random(seed)
    at = chance.choice([0, beam.length, chance.choice(beam.supports).at, 1.25, 2.75])
    side = chance.choice(["left", "right"])
    readers = {
        ("V", at): lambda s: s.shear(at, side),
        ("M", at): lambda s: s.moment(at, side),
    }
    for letter, support in zip("ABCD", sorted(beam.supports, key=lambda s: s.at), strict=False):
        angle = np.radians(getattr(support, "angle", 90))
        parts = {"R": (np.cos(angle), np.sin(angle), 0)} if support.TYPE != "guided" else {}
        parts |= {"H": (1, 0, 0)} if support.TYPE in ("pin", "fixed", "guided") else {}
        parts |= {"MR": (0, 0, 1)} if support.TYPE in ("fixed", "guided") else {}
        for name, way in parts.items():
            readers[name + letter, None] = lambda s, k=letter, w=way: np.dot(s.reactions[k][1:], w)
    places = [chance.randrange(1, 100 * beam.length, 2) / 100 + 0.001 for _ in range(5)]
    solutions = [under(beam, [1], [place]) for place in places]
    for (name, section), read in readers.items():
        line = bl.influence(beam, name, section, side=side)
        assert list(line(places)) == pytest.approx([read(s) for s in solutions], abs=1e-12)
        if section is not None or name.endswith("A"):
            assert_working_is_true(line.steps)
            assert_labels_are_clear(scene_of(line.subject))


def test_settlement_and_loads_play_no_part_and_stiffness_is_asked_for_only_if_it_does():
    sinking = TWO_SPANS.replace(supports=[bl.Pin(0), bl.Roller(6, 0.1), bl.Roller(12)])
    assert bl.influence(sinking.with_loads(bl.UDL(3)), "R_B")(3) == 11 / 16
    assert bl.influence(bl.Beam(4, [bl.Spring(0, 5), bl.Spring(4, 9)]), "R_B")(1) == 0.25
    with pytest.raises(bl.BeamError, match="Give the beam EI"):
        bl.influence(bl.Beam(4, [bl.Fixed(0), bl.Spring(4, 9)]), "R_B")


def test_a_load_on_a_free_end_shears_the_section_there():
    beam = bl.Beam.cantilever(3)
    assert bl.influence(beam, "V", at=3).max == (3, 1)
    assert bl.moving_loads(beam, [5, 7], 1).envelope("V", 3) == (0, 7)


def test_textbook_trains():
    result = bl.moving_loads(SPAN, [40, "60 kN"], 3)
    assert result.max == (5.6, 193.6, (2.6, 5.6))
    assert result.envelope("V", 0) == (0, 82)
    assert list(result.envelope("M", [0, 5]).max) == [0, 190]
    assert bl.moving_loads(SPAN, [40, 60], 3, quantity="R_A").max == (0, 82, (0, 3))
    assert bl.moving_loads(SPAN, [40, 60], 3, quantity="R_A", both_ways=True).max == (0, 88, (3, 0))
    # Past 0.586 of the span, one axle alone at midspan is worse than the pair.
    assert bl.moving_loads(SPAN, [10, 10], 6).max.value == 25
    beam = bl.Beam.simply_supported("L", symbols={"L": 10, "P": 5, "a": 2})
    pair = bl.moving_loads(beam, ["P", "P"], "a")
    assert sympy.cancel(pair.max.value - P * (L - a / 2) ** 2 / (2 * L)) == 0
    assert_working_is_true(pair.steps)


def test_an_axle_on_each_tip_at_once():
    beam = bl.Beam(10, [bl.Pin(2), bl.Roller(8)])
    assert bl.moving_loads(beam, [6, 6], 10, at=5).min == (5, -12, (0, 10))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_no_position_beats_the_worst_and_the_worst_is_reached(seed):
    beam, chance = any_beam(seed), random.Random(seed)
    weights = [chance.randint(1, 9) for _ in range(chance.randint(1, 3))]
    gaps = [chance.choice([0.5, 1, 2.5, 4]) for _ in weights[1:]]
    offsets, at = np.cumsum([0, *gaps]), chance.randrange(2 * beam.length) / 2 + 0.25
    ways = [1, -1] if seed % 2 else [1]
    starts = np.arange(-offsets[-1], beam.length + offsets[-1] + 0.1, 0.5)
    trains = [start + way * offsets for start in starts for way in ways]
    tried = [under(beam, weights, t) for t in trains if any((t >= 0) & (t <= beam.length))]
    for name, key in (("M", "moment"), ("V", "shear")):
        for section in (None, at):
            result = bl.moving_loads(
                beam, weights, gaps, quantity=name, at=section, both_ways=len(ways) > 1
            )
            diagrams = [getattr(solution, key) for solution in tried]
            values = [d(at) for d in diagrams] if section else []
            values = values or [e.value for d in diagrams for e in (d.min, d.max)]
            assert result.min.value - 1e-9 <= min(values) <= max(values) <= result.max.value + 1e-9
            for place, value, axles in (result.min, result.max):
                near = [under(beam, weights, np.add(axles, e)) for e in (-1e-8, 0, 1e-8)]
                found = [getattr(s, key)(place, side) for s in near for side in ("left", "right")]
                assert min(abs(value - each) for each in found) < 1e-5
            assert_working_is_true(result.steps)
            if section or (seed < 4 and name == "M"):
                assert_labels_are_clear(scene_of(result.subject))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: bl.influence("beam", "R_A"), "is not a beam"),
        (lambda: bl.influence(SPAN, "R_C"), "reactions are R_A, H_A and R_B"),
        (lambda: bl.influence(SPAN, "M"), "needs a section"),
        (lambda: bl.influence(SPAN, "V", at=11), "off the beam"),
        (lambda: bl.influence(SPAN, "R_A", at=1), "Leave out at="),
        (lambda: bl.influence(SPAN, "V", 1, side="lft"), 'Did you mean "left"'),
        (lambda: bl.influence(bl.Beam(4, [bl.Pin(0)]), "R_A"), "can turn"),
        (lambda: bl.moving_loads(SPAN, []), "no axles"),
        (lambda: bl.moving_loads(SPAN, [1, 2]), "needs 1 in spacing, not 0"),
        (lambda: bl.moving_loads(SPAN, [1, -2], 1), "Axle 2 is −2 kN"),
        (lambda: bl.moving_loads(SPAN, [1, 2], "3 kN"), "Spacing 1: .* a length"),
        (lambda: bl.moving_loads(SPAN, range(1, 10**9), 1), "50 axles at most"),
        (lambda: bl.moving_loads(bl.Beam(40, map(bl.Pin, range(41))), 1), "Ask about one"),
        (lambda: bl.moving_loads(SPAN, 1).envelope("R_A", 0), "no envelope"),
        (lambda: bl.influence(bl.Beam(4, []), "M", 1), "no supports"),
        (lambda: bl.moving_loads(SPAN, 50, 5), "One axle has no spacing"),
        (lambda: bl.moving_loads(SPAN, [bl.UDL(5), 20], 1), "or one UDL"),
        (lambda: bl.moving_loads(SPAN, bl.LinearLoad(0, 5)), "or one UDL"),
        (lambda: bl.moving_loads(SPAN, bl.UDL(-5)), "above zero"),
        (lambda: bl.moving_loads(SPAN, bl.UDL(5, 2)), "a start but no end"),
        (lambda: bl.moving_loads(SPAN, bl.UDL(5, 0, 2), 3), "has one length"),
        (lambda: bl.moving_loads(SPAN, bl.UDL(5, angle=30)), "straight down"),
        (lambda: bl.explore_influence(SPAN, spacing=2), "no train"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises(bl.BeamError, match=words):
        call()


def test_any_name_gives_a_line_or_a_message():
    for name in (" ra", "R_{A}", "r a"):
        assert bl.influence(SPAN, name)(0) == 1
    chance, found = random.Random(0), 0
    parts = [*"RVMHAB_ {$\\<0", "shear", "\0", "é", "9" * 99]
    for _ in range(400):
        name = "".join(chance.choices(parts, k=chance.randint(0, 3)))
        name = chance.choice([name] * 9 + [None, 3, [], b"V"])
        try:
            found += bool(bl.influence(SPAN, name, chance.choice([None, 2, "B", name])).steps)
        except bl.BeamError as error:
            assert str(error).endswith((".", "?"))
    assert found


def test_results_show_themselves_and_text_stays_text():
    beam = TWO_SPANS.replace(title="<script>$a$</script>")
    for result in (bl.influence(beam, "V_B", side="left"), bl.moving_loads(beam, 5, at=2)):
        assert "<script>" not in result.to_html() and "&lt;script&gt;" in result.to_html()
        assert "data:image/svg" in result._repr_markdown_() and "0x" not in repr(result)
        assert bl.plot(result).axes


@pytest.mark.slow
@pytest.mark.parametrize("axles", [None, [2, 3], bl.UDL(2)])
@pytest.mark.parametrize("beam", [any_beam(4), bl.Beam.cantilever("L", symbols={"L": 4})])
def test_every_control_of_the_widget_draws(beam, axles):
    user = User(bl.explore_influence, beam, axles=axles, spacing=axles and 1)
    load = user.control(user.sliders[0])
    for choice in user.control("Line for").options:
        user.use("Line for", choice)
        for place in (load.low + load.step, load.low, (load.low + load.high) / 2, load.high):
            user.use(load.key, place)
            assert (user.view.message, user.view.picture[:4]) == ("", "<svg")
        user.use("Worst position")
        assert user.view.message == ""
    assert "A still copy" in user.state.still()


def assert_meets_the_standard(result, beam, given=(), places=()):
    assert (result.steps[0].title, result.steps[-1].title) == ("The problem", "Results")
    assert_working_is_true(result.steps)
    if "computed" not in str(result):
        assert_no_number_from_nowhere(result.steps, beam, given=given, places=places)


def figures_of(result):
    return [b.subject for step in result.steps for b in step.blocks if isinstance(b, Figure)]


def awkward_case(seed):
    beam, chance = awkward(any_beam(seed), seed).with_loads([]), random.Random(seed)
    return beam, chance, round(chance.uniform(0.1, 0.9) * beam.length, 3)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_no_number_of_a_line_comes_from_nowhere(seed):
    beam, chance, at = awkward_case(seed)
    reaction = chance.choice(list(bl.influence(beam, "M", at).subject.structure.reactions))
    for name, section in (("M", at), ("V", at), (reaction, None)):
        assert_meets_the_standard(bl.influence(beam, name, section), beam, places=[at])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_no_number_of_a_moving_load_comes_from_nowhere(seed):
    beam, chance, at = awkward_case(seed)
    weights, gaps = [13.7, 41.3, 29.9][: 1 + seed % 3], [1.37, 0.83][: seed % 3]
    uniform = chance.choice([bl.UDL(13.7, 0, 1.37), bl.UDL(13.7)])
    for load, spacing in ((weights, gaps), (uniform, None)):
        name, section = chance.choice("MMV"), chance.choice([None, at])
        result = bl.moving_loads(beam, load, spacing, quantity=name, at=section, both_ways=seed % 2)
        assert_meets_the_standard(result, beam, [*weights, *gaps, 1.37], [at] if section else [])


def test_the_moments_that_hold_a_released_shape_are_found():
    # The three-moment equation for B raised by 1: 2m(6 + 6) = −6(1/6 + 1/6).
    printed = str(bl.influence(TWO_SPANS, "R_B"))
    assert "4m_B = −0.3333" in printed and "computed" not in printed
    assert "= 0.25  (at A)" in printed


def test_the_greatest_moment_on_a_simple_span_comes_from_the_resultant():
    printed = str(bl.moving_loads(SPAN, [40, 60], 3))
    assert "e = −(40 × 3)/100 = −1.2 m" in printed
    assert "56 × 5.6 − 40 × 3 = 193.6 kN·m" in printed


def test_textbook_uniform_loads():
    bridge = bl.Beam.simply_supported(15)
    for load, length in (
        (bl.UDL(50, 0, 5), None),
        (bl.UDL("50 kN/m"), 5),
        ([bl.UDL(50, 2, 7)], None),
    ):
        assert bl.moving_loads(bridge, load, length, at=6).max == (6, 750, (4, 9))
    short, long = (bl.moving_loads(bridge, load) for load in (bl.UDL(50, end=5), bl.UDL(50)))
    assert short.max == (7.5, 250 * (2 * 15 - 5) / 8, (5, 10))
    assert long.max == (7.5, 50 * 15**2 / 8, (0, 15))
    assert short.envelope("V", 6) == pytest.approx((-250 * 3.5 / 15, 250 * 6.5 / 15))
    assert long.envelope("V", 6) == (-50 * 6**2 / 30, 50 * 9**2 / 30)
    assert bl.moving_loads(bridge, bl.UDL(50, 0, 40)).max == long.max
    # One of two equal spans loaded: 49wL²/512 at 7L/16. Both loaded: wL²/8 over the support.
    both = bl.moving_loads(TWO_SPANS, bl.UDL(8))
    assert both.max[:2] == pytest.approx((7 * 6 / 16, 49 * 8 * 36 / 512))
    assert both.min == (6, -36, (0, 12))


def test_a_uniform_load_in_letters():
    w, c = sympy.symbols("w c")
    beam = bl.Beam.simply_supported("L", symbols={"L": 15, "w": 50, "c": 5, "a": 6})
    here, anywhere = (bl.moving_loads(beam, bl.UDL("w", 0, "c"), at=at) for at in ("a", None))
    assert sympy.cancel(here.max.value - w * c * a * (L - a) / L * (1 - c / (2 * L))) == 0
    assert sympy.cancel(anywhere.max.value - w * c * (2 * L - c) / 8) == 0
    assert_working_is_true([*here.steps, *anywhere.steps])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_no_position_of_a_uniform_load_beats_the_worst(seed):
    beam, chance = any_beam(seed), random.Random(seed)
    length, at = chance.choice([1, 2.5, 4, 30]), chance.randrange(2 * beam.length) / 2 + 0.25

    def covering(start, end):
        start, end = max(start, 0), min(end, beam.length)
        return bl.solve(beam.with_loads([bl.UDL(3, start, end)] if start < end else []))

    ends = np.arange(0.5, beam.length, 0.5)
    tried = [covering(x - back, x - back + length) for x in ends for back in (0, length)]
    for name, key in (("M", "moment"), ("V", "shear")):
        for section in (None, at):
            result = bl.moving_loads(beam, bl.UDL(3, 0, length), quantity=name, at=section)
            diagrams = [getattr(solution, key) for solution in tried]
            values = [d(at) for d in diagrams] if section else []
            values = values or [e.value for d in diagrams for e in (d.min, d.max)]
            assert result.min.value - 1e-9 <= min(values) <= max(values) <= result.max.value + 1e-9
            for place, value, covered in (result.min, result.max):
                diagram = getattr(covering(*covered), key)
                assert min(abs(value - diagram(place, side)) for side in ("left", "right")) < 1e-7
            assert_working_is_true(result.steps)


@pytest.mark.parametrize("load", [bl.UDL(50, 0, 5), bl.UDL(50)])
def test_a_uniform_load_as_an_exercise(load, tmp_path):
    exercise = bl.Exercise(bl.moving_loads(bl.Beam.simply_supported(15), load, at=6), ask="M_max")
    right = 750 if load.end else 50 * 6 * 9 / 2
    assert "A uniform load of 50 kN/m" in str(exercise.statement)
    assert exercise.mark({"M_max": right})["M_max"].correct
    wrong = 50 * (load.end or 15) * 3.6
    assert "spread out" in str(exercise.mark({"M_max": wrong})["M_max"].feedback)
    assert_labels_are_clear(exercise.scene(width=300))
    bl.save(exercise, tmp_path / "moving.toml")
    for copy in (bl.load(tmp_path / "moving.toml"), eval(exercise.source("bl."))):  # noqa: S307
        assert copy.questions["M_max"].answer == right


def test_a_tapered_beam_is_integrated_numerically():
    beam = bl.Beam(4, [bl.Fixed(0), bl.Roller(4)], EI="2 - x/4")
    line = bl.influence(beam, "R_B")
    assert line(1.5) == pytest.approx(under(beam, [1], [1.5]).reactions["B"].vertical)
    for result in (line, bl.moving_loads(beam, [3, 4], 1), bl.moving_loads(beam, bl.UDL(2, 0, 1))):
        assert "integrated numerically" in str(result)
        assert_working_is_true(result.steps)


def test_a_books_letters_and_a_courses_notation():
    convention = bl.Convention(shear_symbol="T", moment_symbol="Mf", decimal=",")
    beam = SPAN.replace(points={"P": 0, "S'": 2.5, "Q": 10}, convention=convention)
    assert bl.influence(beam, "Mf_S′").max == bl.influence(beam, "Mf(2.5)").max == (2.5, 1.875)
    assert bl.influence(beam, "T", at="s'").max == (2.5, 0.75)
    result = bl.moving_loads(beam, [4.5, 6], 1.5, at="S'")
    assert "4,5 × 1,875 + 6 × 1,5 = 17,44 kN·m" in str(result) and "Mf_max" in str(result)
    assert "R_Q" in str(result)
    labels = [
        s.text for f in figures_of(result) for s in scene_of(f).shapes if isinstance(s, Label)
    ]
    assert "1,875" in labels
    assert not re.search(r"\d\.\d", " ".join([*str(result).split(), repr(result), *labels]))


def test_letters_stay_those_of_the_loaded_beam():
    convention = bl.Convention(lettering="left-to-right")
    beam = bl.Beam.simply_supported(10, [bl.PointLoad(5, 4)], convention=convention)
    assert "a roller at C" in str(bl.influence(beam, "R_C"))


def test_a_beams_warning_is_shown_beside_the_results():
    with pytest.warns(bl.BeamWarning) as caught:
        result = bl.moving_loads(
            SPAN.replace(supports=[bl.Pin(0, name="B"), bl.Roller(10)]), 10, at=4
        )
    assert all(str(caught[0].message) in text for text in (str(result), repr(result)))


@pytest.mark.slow
@pytest.mark.parametrize("width", [300, 420, None])
def test_every_figure_fits_its_width(width):
    hinged = TWO_SPANS.replace(hinges=[8])
    for result in (
        bl.influence(TWO_SPANS, "R_B"),
        bl.influence(hinged, "V", 2),
        bl.influence(bl.Beam.cantilever(4), "M", 1),
        bl.moving_loads(SPAN, [40, 60], 3),
        bl.moving_loads(TWO_SPANS, bl.UDL(10, 0, 3), at=2),
    ):
        for subject in (result.subject, *figures_of(result)):
            scene = scene_of(subject, width)
            assert scene.width <= (width or 660) and not scene.left_out
            assert_labels_are_clear(scene)


@pytest.mark.parametrize("load", [[40, 60], bl.UDL(10, 0, 3)])
def test_both_extremes_of_a_line_are_labelled_under_a_load(load):
    result = bl.moving_loads(
        SPAN, load, None if isinstance(load, bl.UDL) else 3, quantity="V", at=4
    )
    labels = [s.text for s in scene_of(result.subject, 300).shapes if isinstance(s, Label)]
    assert (labels.count("0.6"), labels.count("−0.4")) == (1, 1)
