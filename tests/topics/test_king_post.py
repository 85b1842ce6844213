"""The trussed beam, against a whole-frame stiffness solution and a closed form."""

import random

import numpy as np
import pytest
import sympy
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.provenance import assert_no_number_from_nowhere, awkward
from support.stiffness import bending_matrix

import beamlab as bl
from beamlab.document.blocks import Figure
from beamlab.drawing.registry import scene_of

SPAN = bl.Beam.simply_supported(8, [bl.UDL(10)], EI=5000)


def frame(length, at, depth, w, load, rigidity, tie, post, bar):
    """The tension in each of five bars, and the sag at the post. No spring comes into it."""
    nodes = np.array([(0, 0), (at, 0), (length, 0), (at, -depth)])
    matrix, forces, bars = np.zeros((11, 11)), np.zeros(11), []
    for i, j, stiffness in ((0, 3, tie), (2, 3, tie), (1, 3, post), (0, 1, bar), (1, 2, bar)):
        run, row = nodes[j] - nodes[i], np.zeros(11)
        size = np.hypot(*run)
        row[3 * i : 3 * i + 2], row[3 * j : 3 * j + 2] = -run / size, run / size
        matrix += stiffness / size * np.outer(row, row)
        bars.append(stiffness / size * row)
    for h, bends in ((at, [1, 2, 4, 5]), (length - at, [4, 5, 7, 8])):
        matrix[np.ix_(bends, bends)] += bending_matrix(rigidity, h)
        forces[bends] -= w * h * np.array([1 / 2, h / 12, 1 / 2, -h / 12])
    forces[4] -= load
    free, moved = [2, 3, 4, 5, 6, 8, 9, 10], np.zeros(11)
    moved[free] = np.linalg.solve(matrix[np.ix_(free, free)], forces[free])
    return np.array(bars) @ moved, -moved[4]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_against_the_whole_frame(seed):
    chance = random.Random(seed)
    length, at, depth = chance.randint(6, 12), chance.randint(4, 10) / 2, chance.randint(5, 20) / 10
    w, load, rigidity = chance.randint(1, 20), chance.randint(1, 50), chance.randint(2, 30) * 1000
    tie, post, bar = (chance.randint(3, 90) * 10_000 for _ in range(3))
    beam = bl.Beam.simply_supported(length, [bl.UDL(w), bl.PointLoad(load, at)], EI=rigidity)
    truss = bl.king_post(beam, depth=depth, at=at, tie_EA=tie, post_EA=post, beam_EA=bar)
    tensions, sag = frame(length, at, depth, w, load, rigidity, tie, post, bar)
    assert [*truss.ties, -truss.post, -truss.thrust, -truss.thrust] == pytest.approx(tensions)
    assert bl.solve(truss.beam).deflection(at) == pytest.approx(sag)
    assert truss.reactions["C"].vertical == pytest.approx(w * length / 2 + load * at / length)
    assert_working_is_true(truss.steps)
    scene = scene_of(truss.subject)
    assert_labels_are_clear(scene)
    assert not scene.left_out


def test_in_letters():
    L, w, EI, EA, h = sympy.symbols("L w EI EA h")
    samples = {"L": 8, "w": 10, "EI": 5000, "EA": 60000, "h": 1}
    beam = bl.Beam.simply_supported("L", [bl.UDL("w")], EI="EI", symbols=samples)
    truss = bl.king_post(beam, depth="h", tie_EA="EA")
    give = (L**2 / 4 + h**2) ** sympy.Rational(3, 2) / (2 * h**2 * EA)
    expected = 5 * w * L**4 / (384 * EI) / (L**3 / (48 * EI) + give)
    elsewhere = {L: 6, w: 3, EI: 700, EA: 9000, h: 4}
    assert truss.post.subs(elsewhere) == expected.subs(elsewhere)
    assert_labels_are_clear(scene_of(truss.subject))
    with pytest.raises(bl.BeamError, match="shares of the span"):
        bl.king_post(beam.replace(symbols={**samples, "a": 3}), depth="h", tie_EA="EA", at="a")


def test_the_result_shows_itself_and_its_beam_can_be_explored():
    truss = bl.king_post(SPAN.replace(title="<b>"), depth="300 cm", tie_EA="125 MN")
    assert truss.stiffness == 18000  # 2 EA sin²θ / l, with a 3-4-5 tie
    assert "<b>" not in truss.to_html() and "data:image/svg" in truss._repr_markdown_()
    widget = bl.explore(truss.beam)
    assert widget.solution.reactions["B"].vertical == truss.post
    widget.close()


def test_uplift_warns_that_rods_go_slack():
    truss = bl.king_post(SPAN.with_loads(bl.UDL(-2)), depth=1, tie_EA=6e4)
    assert truss.ties[0] < 0 and "slack" in repr(truss) and "slack" in str(truss)
    assert_working_is_true(truss.steps)


@pytest.mark.parametrize(
    ("beam", "keys", "words"),
    [
        (8, {}, "is not a beam"),
        (SPAN.replace(EI=None), {}, "Give the beam EI"),
        (bl.Beam.cantilever(8, EI=1), {}, "a pin at one end"),
        (SPAN.with_loads(bl.PointLoad(1, 2, angle=30)), {}, "Load 1 pushes along"),
        (SPAN, {"depth": 0}, "The depth is 0 m"),
        (SPAN, {"at": 8}, "between the supports"),
        (SPAN, {"tie_EA": "200 GPa"}, "tie_EA: .* a force"),
    ],
)
def test_bad_input_is_explained(beam, keys, words):
    with pytest.raises(bl.BeamError, match=words):
        bl.king_post(beam, **{"depth": 1, "tie_EA": 6e4, **keys})


@pytest.mark.parametrize("seed", range(4))
def test_no_number_comes_from_nowhere(seed):
    beam = awkward(SPAN.with_loads(bl.UDL(10), bl.PointLoad(20, 2 + seed)), seed)
    sizes = {"depth": 1.137, "tie_EA": 61_370, "post_EA": 213_700, "beam_EA": 913_100}
    steps = bl.king_post(beam, at=3.371, **sizes).steps
    assert (steps[0].title, steps[-1].title) == ("The problem", "Results")
    assert_no_number_from_nowhere(steps, beam, given=sizes.values(), places=[3.371])


@pytest.mark.parametrize("width", [300, 420, None])
@pytest.mark.parametrize("at", [2, 4])
def test_every_figure_fits_its_width(width, at):
    steps = bl.king_post(SPAN, depth=1, tie_EA=6e4, at=at).steps
    figures = [b for k in (0, 1, -1) for b in steps[k].blocks if isinstance(b, Figure)]
    assert len(figures) == 3
    for figure in figures:
        scene = scene_of(figure.subject, width)
        assert scene.width <= (width or 660) and not scene.left_out
        assert_labels_are_clear(scene)


def test_a_books_letters_and_a_courses_notation():
    convention = bl.Convention(shear_symbol="T", moment_symbol="Mf", decimal=",")
    beam = SPAN.replace(convention=convention, points={"P": 0, "Q": 4, "R": 8})
    truss = bl.king_post(beam, depth=1, tie_EA="60 MN", post_EA="200 MN")
    assert list(truss.reactions) == ["P", "R"]
    assert "S₁ = 80,77 kN" in str(truss) and "Mf_max = 20,83 kN·m" in str(truss)
