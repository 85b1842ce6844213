"""A slip of units is warned of, with the likely unit. An ordinary beam never is."""

import base64
import re
import warnings

import pytest
from support.reference import SOLVABLE

import beamlab as bl
from beamlab.exercises.problems import TOPICS

span, Section = bl.Beam.simply_supported, bl.Section
LOAD, JOIST = [bl.UDL(20)], Section.table(I="8356 cm4", y_top=150)


def settling(by, **keys):
    supports = [bl.Pin(0), bl.Roller(3, settlement=by), bl.Roller(8.7)]
    return bl.Beam(8.7, supports, [bl.UDL(24)], EI=9820, **keys)


SLIPS = [
    (span(6, LOAD, section=Section.table(I=8356, y_top=150), E=210000), '"8356 cm4"'),
    (span(6, LOAD, section=Section.table(I=83.56, y_top=150)), '"83.56e6 mm4"'),
    (span(6, LOAD, section=Section.table(I=83.56e6, y_top=0.15)), '"0.15 m"'),
    (span(6, LOAD, section=Section.table(Z=557)), '"557 cm3"'),
    (span(30, [bl.UDL(200)], section=Section.tee(2.4, 1.5, 0.2, 0.4)), 'stress.*"1.5 m"'),
    (span(30, section=Section.tee(2.4, 1.5, 0.2, 0.4)), '"1.5 m"'),
    (span(6, LOAD, section=Section.rectangle(20, 40)), '"40 cm"'),
    (span(12, [bl.UDL(1)], units="kip-ft", section=Section.rectangle(100, 200)), "meant in mm"),
    (span(6, LOAD, units="N-mm", section=Section.rectangle(100, 200)), "lengths meant in metres"),
    (span(6000, LOAD, section=JOIST), "lengths meant in mm"),
    (span(6, [bl.UDL(20000)], section=JOIST), "loads meant in N"),
    (settling(16), '"16 mm"'),
    (settling(1, units="kip-ft"), '"1 in"'),
    (span(10, LOAD, E="200 GPa", I=350), '"350e6 mm4"'),
    (span(6, LOAD, E="210 GPa", I=8356), '"8356 cm4"'),
    (span(6, LOAD, E="210 MPa", section=JOIST), '"210 GPa"'),
    (span(6, LOAD, E="210000 GPa", section=JOIST), '"210000 MPa"'),
    (span(6, LOAD, E="210 kPa", section=JOIST), '"210 GPa"'),
    (span(20, [bl.UDL(2)], units="kip-ft", E="29000 psi", I=500), '"29000 ksi"'),
    (span(6, [bl.UDL(20000)], units="N-m", EI=17000), "EI meant in kN·m²"),
    (span(6, LOAD, EI=1.7e13), "N·mm²"),
    (bl.Beam(6, [bl.Pin(0), bl.Spring(6, 5)], LOAD, EI=17000), "kN/mm"),
    (span("L", LOAD, section=Section.table(I=8356, y_top=150), symbols={"L": 6}), "cm4"),
]


@pytest.mark.parametrize(("beam", "words"), SLIPS, ids=[words for _, words in SLIPS])
def test_a_slip_names_the_likely_unit(beam, words):
    with pytest.warns(bl.BeamWarning, match=words) as caught:
        solution = bl.solve(beam)
    assert solution.warnings == [str(warning.message) for warning in caught]
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.filterwarnings("ignore::beamlab.BeamWarning")
def test_it_is_shown_beside_the_results():
    solution = bl.solve(settling(16))
    table = solution.table()
    for text in (repr(solution), solution._repr_markdown_(), repr(table), table._repr_html_()):
        assert "Support 2 settles 16 m" in text
    assert solution.to_dict()["warnings"] == solution.warnings != []


@pytest.mark.filterwarnings("error")
def test_with_its_unit_the_settlement_is_right():
    assert bl.solve(settling("16 mm")).reactions["B"].vertical == pytest.approx(127.603, abs=5e-4)


VERBS = {
    "explain": bl.explain,
    "Exercise": bl.Exercise,
    "explore": bl.explore,
    "capacity": lambda beam: bl.capacity(beam, 160),
    "influence": lambda beam: bl.influence(beam, "R_A"),
    "moving_loads": lambda beam: bl.moving_loads(beam, [40]),
    "king_post": lambda beam: bl.king_post(beam, depth=1, tie_EA=1e5),
    "design": lambda beam: bl.design(
        beam.replace(loads=[bl.UDL("w")], symbols={"w": 2}), "w", "R_A = 3"
    ),
}


@pytest.mark.parametrize("verb", VERBS)
def test_every_verb_warns_once_at_the_users_line(verb):
    with warnings.catch_warnings(record=True, action="default") as caught:
        VERBS[verb](SLIPS[0][0])
    assert [w.filename for w in caught if w.category is bl.BeamWarning] == [__file__]


def test_a_lone_section_warns_when_it_is_used_alone():
    for section, words in [
        (Section.tee(2.4, 1.5, 0.2, 0.4), '"1.5 m"'),
        (Section.table(I=8356, y_top=150), '"8356 cm4"'),
    ]:
        with pytest.warns(bl.BeamWarning, match=words):
            assert section.Z_top > 0
        assert "Warning" in section._repr_markdown_()


ORDINARY = [
    span(6, LOAD, EI=1),
    bl.Beam.cantilever(4, [bl.PointLoad(20, 4)], EI="2 - x/4"),
    span("L", [bl.UDL("w")], EI="EI", symbols={"L": 6, "w": 2, "EI": 20}),
    span(2, [bl.UDL(50)], units="lb-ft", section=Section.rectangle(1, 2), E="1.6e6 psi"),
    span(300, [bl.PointLoad(2, 150)], units="N-mm", section=Section.rectangle(25, 1), E=200e3),
    span(30, [bl.UDL(200)], section=Section.tee(2400, 1500, 200, 400), E="32 GPa"),
    span(1, [bl.UDL(0.1)], section=Section.rectangle(50, 50), E="800 MPa"),
    span(120, [bl.UDL(300)], EI=2e9),
]


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
def test_no_ordinary_beam_example_or_random_problem_warns():
    beams = [*ORDINARY, *bl.examples.values(), *(bl.Beam.from_dict(c["beam"]) for c in SOLVABLE)]
    beams += [bl.Exercise.random(topic, seed=seed).beam for topic in TOPICS for seed in range(6)]
    assert [text for beam in beams for text in bl.solve(beam).warnings] == []
    assert Section.circle(4).warnings == Section.circle("2 mm").warnings == ()


def test_an_ordinary_beam_is_passed_without_finding_its_deflection():
    analysis = bl.solve(span(6, LOAD, E="210 GPa", section=JOIST)).analysis
    assert not {"_swept", "_bent_shape"} & set(vars(analysis))
    assert "ordinates" not in vars(analysis.moment)


def test_half_a_foot_of_settlement_was_meant_in_inches():
    def warnings(size):
        supports = [bl.Pin(0), bl.Roller(20, settlement=size), bl.Roller(40)]
        beam = bl.Beam(40, supports, [bl.UDL(2)], units="kip-ft", E=29000, I=500)
        return bl.solve(beam).warnings

    assert not warnings(0.25)
    with pytest.warns(bl.BeamWarning, match='write "0.5 in"'):
        warnings(0.5)


@pytest.mark.parametrize(
    ("size", "forces", "meant"),
    [
        ((100, 200), {"moment": 40e6}, "meant in N·mm"),
        ((100, 200), {"shear": 400e3}, "meant in N?"),
        ((10, 20), {"moment": 40}, "meant in cm"),
    ],
)
def test_a_section_by_itself_warns_and_names_the_unit(size, forces, meant):
    with pytest.warns(bl.BeamWarning):
        cut = bl.Section.rectangle(*size).under(**forces)
    for shown in (cut, cut.principal(0), bl.explain(cut)):
        assert meant in repr(shown)


def test_a_bare_dimension_among_inches_warns():
    with pytest.warns(bl.BeamWarning, match='write "6 in"'):
        assert pytest.approx(50.8 * 6**3 / 12) == bl.Section.rectangle("2 in", 6).I
    assert not bl.Section.rectangle("2 cm", 60).warnings


@pytest.mark.filterwarnings("ignore::beamlab.BeamWarning")
def test_a_displayed_result_gives_its_warning_once():
    section = bl.Section.table(I=8356, y_top=150)
    solution = bl.solve(bl.Beam.simply_supported(6, [bl.UDL(20)], section=section))
    for shown in (solution, solution.stress):
        markdown = shown._repr_markdown_()
        svg = base64.b64decode(re.search(r"base64,([\w+/=]+)", markdown)[1]).decode()
        assert markdown.count("**Warning:**") == 1
        assert "small" not in "".join(re.findall(r"<text.*?</text>", svg))
    beam = bl.Beam.simply_supported(6, [bl.UDL("w")], section=section, symbols={"w": 1})
    assert "Was I meant in cm⁴?" in repr(bl.design(beam, "w", "stress_max = 100"))


def test_millions_of_psi_are_not_taken_for_gigapascals():
    with pytest.raises(bl.BeamError, match='E="29000 ksi"'):
        bl.Beam.simply_supported(20, units="kip-ft", E=29, I=500)
