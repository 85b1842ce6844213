"""A book's own letters, and a lecturer's own notation."""

import pickle

import pytest

import beamlab as bl
from beamlab.solver.keypoints import key_points, remember

span = bl.Beam.simply_supported
BOOK = {"A": 0, "B": 2, "C": 5, "D": 8}


def overhang(**keys):
    loads = [bl.PointLoad(10, at=0), bl.PointLoad(20, at=5)]
    return bl.Beam(8, [bl.Pin(2), bl.Roller(8)], loads, **keys)


def letters(beam):
    return " ".join(point.letter for point in bl.solve(beam).analysis.points)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, "C A D B"),
        ({"points": BOOK}, "A B C D"),
        ({"convention": {"lettering": "Left to right"}}, "A B C D"),
        ({"points": {"A": 0}}, "A B D C"),
        ({"points": {"a": "5000 mm", "X": 3}}, "D B X a C"),
        ({"points": {1: 0, "B′": 8}, "convention": {"lettering": "left-to-right"}}, "1 A B B'"),
    ],
)
def test_letters_from_left_to_right(keys, expected):
    assert letters(overhang(**keys)) == expected


def test_results_go_by_the_books_letters():
    reactions = bl.solve(overhang(points=BOOK)).reactions
    assert {letter: r.vertical for letter, r in reactions.items()} == pytest.approx(
        {"B": 140 / 6, "D": 40 / 6}
    )
    assert bl.solve(overhang(points={"p": 2})).reactions["P"].at == 2


def test_a_bare_section_gets_a_row_and_changes_nothing():
    solution = bl.solve(span(6, [bl.UDL(4)], points={"S": 1}))
    assert solution.table()[1] == {"point": "S", "x": 1, "side": "", "shear": 8, "moment": 10}
    assert solution.moment.max == (3, 18)


def test_points_survive_every_copy():
    beam = overhang(points=BOOK)
    copies = [
        bl.Beam.from_dict(beam.to_dict()),
        eval(beam.source("bl.")),  # noqa: S307
        beam.replace(EI=1).replace(EI=None),
        beam.with_loads(beam.loads),
        beam.with_numbers(),
        pickle.loads(pickle.dumps(beam)),
    ]
    assert all(copy == beam and copy.points == BOOK for copy in copies)
    assert beam.replace(points=None) == overhang()


def test_points_in_letters():
    beam = span("L", points={"P": 0, "Q": "a", "S": "L"}, symbols={"L": 6, "a": 2})
    assert letters(beam) == "P Q S"
    assert beam.with_numbers(L=9).points == {"P": 0, "Q": 2, "S": 9}
    assert beam.with_numbers(a=0).points == {"P": 0, "S": 6}


def test_a_given_letter_is_never_lent_to_a_load_that_has_moved_on():
    beam = span(6, [bl.PointLoad(1, 2)], points={"X": 2})
    memory = remember(key_points(beam.resolved, {}), {})
    moved = beam.with_loads(bl.PointLoad(1, 3)).resolved
    assert [point.letter for point in key_points(moved, memory)] == ["A", "X", "C", "B"]


@pytest.mark.parametrize(
    ("points", "words"),
    [
        (["A", "B"], "need a letter and a position"),
        ({"A": 9}, "Point A is at 9 m, but the beam ends at 8 m"),
        ({"A": 2, "B": "2 m"}, "Points A and B are both at 2 m"),
        ({"A": 0, "a": 2}, "Two points have the letter"),
        ({"<b>": 0}, "cannot be the letter"),
        ({"max": 0}, "cannot be the letter"),
        ({0: "A"}, 'Point 0: "A" is not a number'),
        ({"A": None}, "Point A: .* is not a number"),
    ],
)
def test_bad_points(points, words):
    with pytest.raises(bl.BeamError, match=words):
        overhang(points=points)


def test_a_name_that_reads_as_another_letter_warns():
    supports = [bl.Pin(2, name="B"), bl.Roller(8, name="D")]
    beam = overhang().replace(supports=supports)
    with pytest.warns(bl.BeamWarning, match='"B" at 2 m is point A.*points={"B": 2'):
        bl.solve(beam)
    assert not bl.solve(beam.replace(points=BOOK)).warnings
    assert not bl.solve(span(6, [bl.PointLoad(1, 2, name="P")])).warnings


def test_deflection_upward_turns_the_slope_too():
    down = span(6, [bl.PointLoad(20, 3)], EI=12000)
    up = bl.solve(down.replace(convention=bl.Convention(deflection="up")))
    # PL³/48EI and PL²/16EI.
    assert (up.deflection.min, up.slope(0)) == ((3, -0.0075), -0.00375)
    assert up.table()[1]["deflection"] == up.to_dict()["deflection"]["peak"]["value"] == -0.0075
    assert "7.5 mm down" in repr(up)


def test_the_decimal_comma_is_printed_and_data_keeps_its_point():
    solution = bl.solve(span(3, [bl.UDL(1)], EI=1000, convention={"decimal": "comma"}))
    for text in (repr(solution), repr(solution.table()), repr(solution.moment)):
        assert "1,125" in text and "." not in text
    assert solution.to_dict()["moment"]["max"] == {"x": 1.5, "value": 1.125}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"lettering": "left-right"}, 'Did you mean "left-to-right"'),
        ({"deflection": "sideways"}, "Use down or up"),
        ({"decimal": ";"}, "not known"),
        ({"moment_symbol": r"\bad"}, "cannot be a symbol"),
        ({"shear_symbol": "M"}, "already stands for"),
        ({"shear_symbol": "R"}, "already stands for"),
        ({"shear_symbol": "T", "axial_symbol": "T"}, "already stands for"),
    ],
)
def test_bad_conventions(keys, words):
    with pytest.raises(bl.BeamError, match=words):
        bl.Convention(**keys)
