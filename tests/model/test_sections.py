"""Cross-sections: their properties, their refusals, and how a beam keeps them."""

import json
import math
import pickle
import random
import subprocess
import sys

import pytest
import sympy
from pytest import approx
from support.paths import DATA
from support.random_sections import every_shape

import beamlab as bl
from beamlab import Section
from beamlab.model.sections.kinds import KINDS

PEER = json.loads((DATA / "sectionproperties.json").read_text())["cases"]


def beam_with(section, **keys):
    return bl.Beam.simply_supported(4, [bl.UDL(5)], section=section, **keys)


@pytest.mark.parametrize("case", PEER, ids=lambda case: case["section"]["type"])
def test_properties_agree_with_sectionproperties(case):
    section = beam_with(case["section"]).section
    # The peer's circle is a polygon of 720 sides, whose I is 2.5 parts in 100,000 too small.
    tolerance = 3e-5 if "diameter" in case["section"] else 1e-9
    for name in ("area", "centroid", "I", "Z_top", "Z_bottom"):
        assert getattr(section, name) == approx(case[name], rel=tolerance), name


def test_width_and_first_moment_at_any_height():
    section = Section.i_beam(100, 200, 20, 10)
    assert [section.width_at(y) for y in ("top", -90, -80, 0, 100)] == [100, 100, 10, 10, 100]
    assert section.width_at(-80, side="above") == 100
    assert section.first_moment(-80) == section.first_moment(80) == 100 * 20 * 90
    assert section.first_moment() == 100 * 20 * 90 + 10 * 80 * 40
    assert Section.circle(100).width_at(30) == 80
    assert Section.tube(100, 10).first_moment() == approx(2 / 3 * (50**3 - 40**3))
    tee = Section.tee(100, 150, 20, 10)
    assert tee.width_at(20 - tee.y_top, side="above") == 100
    assert tee.first_moment(tee.y_bottom) == 0


def test_dimensions_are_mm_or_inches_unless_they_say():
    assert approx(6666.67, abs=0.005) == Section.rectangle("10 cm", "0,2 m").I / 1e4
    assert Section.table("8000 cm4", "15 cm").Z_top == approx(8e7 / 150)
    in_inches = beam_with(Section.rectangle(4, "1 ft"), units="kip-ft").section
    assert (in_inches.I, in_inches.unit) == (576, "in")
    alone = Section.rectangle("4 in", "12 in")
    assert (alone.I, alone.unit) == (576, "in")
    assert beam_with(alone).section["depth"] == 304.8
    assert beam_with({" Type ": "Rectangle ", "WIDTH": "100mm", "Depth": 200}).section.area == 2e4


def test_only_shapes_with_no_vertical_axis_are_warned_of():
    warned = [section["type"] for section in every_shape(0) if section.warning]
    assert warned == ["channel"]
    channel, angle = Section.channel(80, 200, 10, 8), [(100, 10, 0, 0), (10, 90, 10, 0)]
    assert "shear centre" in channel.warning
    assert "does not hold" in Section.rectangles(angle).warning
    assert Section.rectangles([(100, 100)], holes=[(20, 20, 40, 0)]).warning
    assert Section.rectangles([(30, 50, 0, 0), (70, 50, 0, 30)]).warning is None
    beam = beam_with(channel)
    for shown in (bl.solve(beam).stress, bl.explain(beam), channel._repr_svg_()):
        assert "no vertical axis of symmetry" in str(shown)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Section.rectangle(0, 200), "its width is 0"),
        (lambda: Section.rectangle("-1 cm", "2 cm"), "its width is −10"),
        (lambda: Section.rectangle(True, 200), "width.*not a number"),
        (lambda: Section.circle(math.nan), "diameter.*not a finite"),
        (lambda: Section.tube(100, 50), "two walls take 100 mm"),
        (lambda: Section.hollow_rectangle(100, 40, 20), "top and bottom take 40 mm"),
        (lambda: Section.tee(100, 150, 150, 10), "flange takes 150 mm"),
        (lambda: Section.tee(10, 150, 20, 100), "web takes 100 mm"),
        (lambda: Section.i_beam(100, 40, 20, 10), "two flanges take 40 mm"),
        (lambda: Section.i_beam(100, 200, 20, 10, bottom_width=5), "bottom_width is only 5"),
        (lambda: Section.channel(80, 200, 10, 8, opening="upp"), 'Did you mean "up"'),
        (lambda: Section.rectangles([(10, 10), (10, 10, 5)]), "part 1 and part 2 overlap"),
        (lambda: Section.rectangles([(10, 10), (10, 10, 15)]), "separate pieces"),
        (lambda: Section.rectangles([(10, 10, 0, 0), (10, 10, 10, 10)]), "separate pieces"),
        (lambda: Section.rectangles([(10, 10)], holes=[(4, 4, 8)]), "hole 1 is not wholly"),
        (lambda: Section.rectangles([(10, 10)], holes=[(10, 10, 0)]), "leave nothing"),
        (lambda: Section.rectangles([(10, 10)], holes=[(4, 4)]), 'hole 1 has no "bottom"'),
        (lambda: Section.rectangles([(10, 10)] * 41), "1 to 40 rectangles"),
        (lambda: Section.table(8e7, 150, area=53.8), "Check the units"),
        (lambda: Section.table(8e7, 150).width_at(0), "no widths"),
        (lambda: Section.rectangle(100, 200).width_at(150), "from −100 .top. to 100"),
        (lambda: beam_with("rectangle"), "not a shape"),
        (lambda: beam_with({"type": "rectangel"}), 'Did you mean "rectangle"'),
        (lambda: beam_with({"type": "circle", "diametre": 9}), 'Did you mean "diameter"'),
        (lambda: beam_with(Section.circle("5 kN")), "does not measure a length"),
        (lambda: beam_with(Section.rectangle(0.1, 0.2)), '"0.2 m"'),
        (lambda: beam_with(Section.circle(90), E=200), 'E="200 GPa"'),
        (lambda: beam_with(Section.circle(90), E="2.1e11"), "far too large"),
        (lambda: beam_with(Section.circle(4), E=29e6, units="lb-in"), 'E="29000000 psi"'),
        (lambda: beam_with(Section.circle(90), E="-5 GPa"), "above zero"),
        (lambda: beam_with(Section.circle(90), E=2e5, EI=9), "Leave out EI or E"),
        (lambda: beam_with(None, E="200 GPa"), "E but no section"),
    ],
)
def test_what_is_impossible_is_refused(make, message):
    with pytest.raises(bl.BeamError, match=message):
        make()


def test_a_beam_keeps_its_section_through_every_copy(tmp_path):
    others = [Section.table("8000 cm4", 150, 100, area=9000), Section.circle("0.5 mm")]
    others.append(Section.rectangle("100/3", "2 in"))
    for number, section in enumerate([*every_shape(1), *others]):
        beam = beam_with(section, E=["200 GPa", 11000, "800 MPa"][number % 3])
        copies = [
            bl.Beam.from_dict(beam.to_dict()),
            beam.replace(),
            pickle.loads(pickle.dumps(beam)),
        ]
        copies.append(eval(repr(beam), vars(bl)))  # noqa: S307
        for name in ("beam.toml", "beam.json"):
            bl.save(beam, tmp_path / name)
            copies.append(bl.load(tmp_path / name))
        for copy in copies:
            assert copy == beam
            assert copy.resolved.rigidity == beam.resolved.rigidity
        assert eval(repr(section), {"Section": Section}) == section  # noqa: S307


def test_e_and_a_section_give_the_deflection():
    metric = beam_with(Section.rectangle(100, 200), E="12 GPa")
    assert bl.solve(metric).deflection.max.value == approx(5 * 5 * 4**4 / (384 * 800))
    us = beam_with(Section.rectangle(4, 12), E=1600, units="kip-ft")
    assert bl.solve(us).deflection.max.value == approx(5 * 5 * 4**4 / (384 * 1600 * 576 / 144))


def test_a_section_in_letters():
    samples = {"L": 6, "w": 2, "b": 100, "d": 200, "E": 12000}
    section = Section.rectangle("b", "d")
    beam = bl.Beam.simply_supported("L", [bl.UDL("w")], section=section, E="E", symbols=samples)
    span, w, b, d, modulus = map(sympy.Symbol, samples)
    solution = bl.solve(beam)
    assert b * d**3 / 12 == beam.section.I
    assert solution.stress.tension.value == 3 * w * span**2 / (4 * b * d**2)
    assert solution.stress.shear.value == 3 * w * span / (4 * b * d)
    assert solution.deflection.max.value == 5 * w * span**4 / (32 * modulus * b * d**3)
    assert bl.Beam.from_dict(beam.to_dict()) == beam
    assert bl.solve(beam.with_numbers()).stress.tension.value == approx(13.5)
    # With the span in metres and the section in mm, the change of units stays in the answer.
    mixed = beam_with(Section.rectangle(100, "d"), symbols={"d": 200})
    assert bl.solve(mixed).stress.tension.value == 600_000 / d**2


@pytest.mark.slow
def test_a_metric_or_us_section_needs_no_heavy_library():
    code = (
        "import sys, beamlab as bl\n"
        "for units in ('kN-m', 'kip-ft'):\n"
        "    keys = dict(units=units, section=bl.Section.tube(90, 5), E=30000)\n"
        "    bl.explain(bl.Beam.simply_supported(4, [bl.UDL(5)], **keys)).to_html()\n"
        "assert not {'pint', 'sympy', 'matplotlib'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::beamlab.BeamWarning")
def test_fuzzed_sections_are_made_or_refused():
    chance, made = random.Random(4), 0
    junk = [0, -3, 1e30, 1e-30, "", "b", "5 kN", "9**9**9", "1,500", None, [], {}, "<b>", math.inf]
    good = [5, 12, 40, 100, 250, "3 cm", "4,5"]

    def value():
        return chance.choice(junk if chance.random() < 0.12 else good)

    for _ in range(600):
        name, kind = chance.choice(list(KINDS.items()))
        keys = [*kind.needed, *(key for key in kind.optional if chance.random() < 0.3)]
        data = {"type": name, **{key: value() for key in keys}}
        for key in sorted({"parts", "holes"} & set(keys)) if chance.random() < 0.9 else ():
            data[key] = [[value() for _ in range(chance.randint(1, 5))] for _ in range(2)]
        try:
            beam = beam_with(data)
        except bl.BeamError:
            continue
        made += 1
        assert bl.solve(beam).stress.tension.value > 0
        assert bl.Beam.from_dict(beam.to_dict()) == beam
        # A section that has only Z has no shape to draw.
        if {"I", "y_top"} & set(data) or name != "table":
            assert beam.section._repr_svg_().startswith("<svg")
    assert made > 150


def test_bare_zeros_do_not_turn_inches_into_millimetres():
    section = bl.Section.rectangles([("1 in", "9 in", 0, 0), ("5 in", "0.75 in", 0.0, "1 in")])
    # An angle: 60.75 + 0.176 about their own centres, and 45.04 from the parallel axes.
    assert (section.unit, round(section.I)) == ("in", 106)
    assert bl.Section.rectangles([("1 in", 9, 0, 0)]).unit == "mm"


def test_a_section_known_only_by_its_modulus():
    section = bl.Section.table(Z="200 cm3")
    assert (section.Z_top, section.Z_bottom) == (200e3, 200e3)
    beam = bl.Beam.simply_supported(4, [bl.UDL(10)], section=section)
    assert beam.to_dict()["section"] == {"type": "table", "Z": 200_000}
    for ask in (lambda: section.I, lambda: section.y_top, lambda: beam.replace(E="200 GPa")):
        with pytest.raises(bl.BeamError, match="known only by its modulus"):
            ask()


def test_any_two_of_a_tables_figures_give_the_third():
    assert bl.Section.table(Z=200e3, y_top=100).I == 20e6
    assert bl.Section.table(I=20e6, Z=200e3).depth == 200
    lopsided = bl.Section.table(Z=200e3, y_top=50, y_bottom=100)
    assert (lopsided.Z_top, lopsided.Z_bottom) == (400e3, 200e3)
    for figures, words in [
        ({"I": 20e6, "y_top": 100, "Z": 1e5}, "any two give the third"),
        ({"I": 20e6}, 'no "y_top"'),
        ({}, 'no "I"'),
    ]:
        with pytest.raises(bl.BeamError, match=words):
            bl.Section.table(**figures)
