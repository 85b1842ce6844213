"""What people really type gives the same beam as clean input, or a message that helps."""

import pickle
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import repeat

import numpy as np
import pint
import pytest

import beamlab as bl

span = bl.Beam.simply_supported
RETURNED_ONLY = {"BeamWarning", "Diagram", "Extreme", "Reaction", "Solution", "Working", "examples"}
RETURNED_ONLY |= {"BeamError", "UnstableBeamError"}


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        *[("4,5", 4.5), ("9/2", 4.5), ("−4.5", -4.5), (" 4.5 ", 4.5), ("4.5kN", 4.5), ("5 KN", 5)],
        *[
            ("800 N", 0.8),
            ("1 500 N", 1.5),
            ("1,500.5 N", 1.5005),
            ("1.500,5", 1500.5),
            ("0,500", 0.5),
        ],
        *[("1,500,000 N", 1500), ("2×10^3 N", 2), ("1e3 newtons", 1), ("2 tonnes", 19.6133)],
        *[("1 kip", 4.4482216152605), ("100 kg", 0.980665), ("1000 lb", 4.4482216152605)],
        *[(np.float32(0.1), 0.1), (np.int64(3), 3), (np.array(2.5), 2.5), (Decimal("0.7"), 0.7)],
        *[(Fraction(1, 4), 0.25), (0.1 + 0.2, 0.3), ("\u00a05\u00a0kN", 5)],
    ],
)
def test_forces(typed, value):
    assert float(span(6, [bl.PointLoad(typed, 1)]).loads[0].value) == value


@pytest.mark.parametrize(
    "typed", ["5 kN-m", "5kNm", "5 KNM", "5 kN·m", "5 kN.m", "5000 N m", "5e6 Nmm"]
)
def test_moments(typed):
    assert span(6, [bl.Couple(typed, 1)]).loads[0].value == 5


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("5 kN/m run", 5),
        ("800 N/m", 0.8),
        ("400 kg/m", 3.92266),
        ("5 N/mm", 5),
        ("5 kN per metre", 5),
        ("5 kN m^-1", 5),
    ],
)
def test_intensities(typed, value):
    assert span(6, [bl.UDL(typed)]).loads[0].value == value


def test_units_of_the_beam():
    assert span("15 ft").length == 4.572
    assert span("6m", units=" N - MM ").length == 6000
    assert span("18 in", [bl.UDL("500 plf")], units="kip-ft") == span(
        1.5, [bl.UDL(0.5)], units="kips ft"
    )
    assert span(4, [bl.UDL("400 kg/m")], units="kgf-m").loads[0].value == 400
    assert float(span(6, [bl.PointLoad(1, 1, "0.5 rad")]).loads[0].angle) == pytest.approx(
        28.64788976
    )


@pytest.mark.slow
def test_pint_quantities_from_the_users_own_registry():
    u = pint.UnitRegistry()
    beam = span(
        600 * u.cm, [bl.UDL(800 * u.N / u.m), bl.PointLoad(100 * u.kg, 2 * u.m, 30 * u.deg)]
    )
    assert beam == span(6, [bl.UDL(0.8), bl.PointLoad(0.980665, 2, 30)])
    with pytest.raises(bl.BeamError, match="does not measure a length"):
        span(3 * u.s)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("quantity", "words"),
    [
        (lambda u: bl.PointLoad(5 * u.kN**1.5, 1), "power that is not whole"),
        (lambda u: bl.PointLoad(2, 1, (0.5 * u.m) / (1 * u.m)), "Use deg or rad"),
    ],
)
def test_pint_quantities_that_could_be_misread(quantity, words):
    with pytest.raises(bl.BeamError, match=words):
        span(6, [quantity(pint.UnitRegistry())])


def test_pints_ton_is_the_short_one_and_a_metric_beam_is_told_so(recwarn):
    load = bl.PointLoad(pint.Quantity(2, "ton"), 1)
    assert span(6, [load], units="kip-ft").loads[0].value == 4 and not recwarn
    with pytest.warns(UserWarning, match="2,000 lb"):
        span(6, [load])


def test_a_sections_units_do_not_depend_on_how_pint_prints():
    u = pint.UnitRegistry()
    u.formatter.default_format = "~L"
    assert bl.Section.rectangle(4 * u.inch, 8 * u.inch).area == 32


def test_a_difference_of_floats_is_the_decimal_that_was_meant():
    for big in [*range(1, 200, 3), 10_001, 120_001]:
        for small in range(max(0, big - 40), big):
            assert span(big / 10 - small / 10).length == (big - small) / 10
    assert span(6, [bl.PointLoad(1, 0.3 - 0.1 - 0.2)]).loads[0].at == 0
    on_the_pin = bl.Beam(10, [bl.Pin(10.1 - 9.3), bl.Roller(10)], [bl.PointLoad(10, 0.8)])
    assert bl.solve(on_the_pin).shear.peak.value == 0
    assert span(1.000000000001).length != 1 and span(1e-17).length == 1e-17


@pytest.mark.parametrize(
    ("typed", "units", "value"),
    [
        *[("5½", "kN-m", 5.5), ("5 ¼ m", "kN-m", 5.25), ("¾", "kN-m", 0.75)],
        *[("2×10⁵ mm", "kN-m", 200), ("2.1 x 10^3 mm", "kN-m", 2.1), ("10¹²/10¹¹", "kN-m", 10)],
        *[("12'-6\"", "kip-ft", 12.5), ("12’ 6”", "kip-ft", 12.5), ("1 ft 6 in", "lb-in", 18)],
        *[("10 sin(30°)", "kN-m", 5), ("8cos 60 deg", "kN-m", 4), ("300 + 200 mm", "kN-m", 0.5)],
    ],
)
def test_lengths_as_on_paper(typed, units, value):
    assert span(typed, units=units).length == value


def test_more_spellings_of_units():
    assert span(6, [bl.UDL("5 kNm⁻¹")]).loads[0].value == 5
    assert span(6, [bl.UDL("2 k/ft")], units="lb-ft").loads[0].value == 2000
    assert span(6, [bl.PointLoad("0.001 GN", 1, "pi/4")]) == span(6, [bl.PointLoad(1000, 1, 45)])


def test_a_unit_after_a_sum_in_letters_covers_it_all_and_says_so():
    with pytest.warns(UserWarning, match="taken for the whole sum"):
        beam = span(6, [bl.PointLoad("P + 500 N", 3)], symbols={"P": 2000})
        assert beam.with_numbers().loads[0].value == 2.5


@pytest.mark.parametrize(
    "angle",
    [
        *["pi/4", "0.25*π", "1/4 pi", "(pi/4)", "pi/4 rad", "pi/4*180/pi"],
        *["pi/2 - pi/4", "pi/12+pi/6", "0,25pi"],
    ],
)
def test_an_angle_with_pi_in_it_is_in_radians(angle):
    assert span(6, [bl.PointLoad(1, 3, angle)]).loads[0].angle == 45
    lettered = span(6, [bl.PointLoad("P", 3, angle)], symbols={"P": 1})
    assert str(bl.solve(lettered).reactions["B"].vertical) == "sqrt(2)*P/4"


def total(formula, **keys):
    reactions = bl.solve(span(6, [bl.DistributedLoad(formula)], **keys).with_numbers()).reactions
    return reactions["A"].vertical + reactions["B"].vertical


def test_formulas_as_on_paper():
    assert total("w/6 x", symbols={"w": 2}) == 6
    assert total("3 sin(pi/6 x)") == pytest.approx(36 / np.pi)
    assert total("100 + 100x N/m") == 2.4
    assert total("1/exp x") == pytest.approx(1 - np.exp(-6))


def test_the_rounding_of_floats_is_not_taken_for_a_spike():
    assert total("cos(pi/2)*exp(x)") == 0
    # Very nearly x²/2,000,000.
    assert total("sqrt(1e12 + x^2) - 1e6") == pytest.approx(36e-6)


def test_a_narrow_spike_in_a_curve_is_not_lost():
    # The area under exp(-a x²) is √(π/a).
    assert total("1 + 100exp(-10000(x - 2.123)^2)") == pytest.approx(6 + np.sqrt(np.pi))


def test_what_may_have_two_meanings_gets_a_warning():
    with pytest.warns(UserWarning, match=r"in radians. For degrees, write .sin\(30°\)"):
        span(6, [bl.PointLoad("10 sin(30)", 1)])
    with pytest.warns(UserWarning, match="m is taken as the symbol and not the unit"):
        span("6 m", symbols={"m": 2})


@pytest.mark.parametrize(
    ("load", "words"),
    [
        (bl.PointLoad("10*cos(t)", 1), r"write .cos\(t°\)"),
        (bl.PointLoad("10*cos(-60)", 1), r"write .cos\(-60°\)"),
        (bl.PointLoad("10*cos(90-30)", 1), "in radians"),
        (bl.PointLoad(1, 1, angle="pi/2 + t"), "in degrees, pi and all"),
        (bl.PointLoad(1, "2m"), "m is taken as the symbol"),
        (bl.PointLoad("5kN", 1), "kN is taken as the symbols"),
        (bl.UDL("800 N/m"), "N/m is taken as the symbols"),
    ],
)
def test_symbols_that_make_a_second_meaning_get_a_warning(load, words):
    with pytest.warns(UserWarning, match=words):
        span(6, [load], symbols={"t": 60, "m": 2, "k": 3, "N": 5})


@pytest.mark.filterwarnings("error")
def test_pi_inside_a_sine_needs_no_warning():
    beam = span(6, [bl.PointLoad(1, 1, "a*sin(pi/6)")], symbols={"a": 60})
    assert beam.with_numbers().loads[0].angle == 30


def test_a_sum_of_pi_and_a_bare_number_stays_in_degrees():
    with pytest.warns(UserWarning, match="in degrees, pi and all"):
        assert float(span(6, [bl.PointLoad(1, 1, "30 + pi")]).loads[0].angle) == pytest.approx(
            33.14159
        )


def test_a_unit_is_not_taken_apart_into_symbols():
    loads = [bl.PointLoad("5 kN", "2*m"), bl.PointLoad("8*cos(t°)", 1), bl.DistributedLoad("2X")]
    with pytest.warns(UserWarning, match="is taken as the unit. If symbols are meant"):
        beam = span("6000 mm", loads, symbols={"m": 2, "k": 3, "N": 5, "t": 60}).with_numbers()
    assert beam == span(6, [bl.PointLoad(5, 4), bl.PointLoad(4, 1), bl.DistributedLoad("2*x")])


def test_numpy_arrays_and_numbers_mean_what_they_spell():
    shear = bl.solve(span(6, [bl.PointLoad(10, 2.1)], title=np.int64(3))).shear
    assert shear(np.array([[2.1], [6]], "float32")).tolist() == [[-3.5], [-3.5]]
    assert bl.Section.rectangles(np.array([[120, 200], [200, 30]])).area == 30_000


def test_other_spellings_of_units_keys_and_switches():
    assert span(6, units="k-ft").units == "kip-ft"
    assert bl.Section.rectangle(100, 200)[" Width"] == 100
    assert "turned round" not in str(bl.moving_loads(span(6), [1, 2], 1, both_ways="No").steps)
    # R_A = 3w, and 5wL⁴/384EI = 0.1 m.
    beam = span(6, [bl.UDL("w")], EI=168.75, symbols={"w": 2})
    assert bl.design(beam, "w", "R_A = 3 MN").value == 1000
    assert bl.design(beam, "w", "deflection(3) = 100 MM").value == 1


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: span("6 meteres"), 'Did you mean "met'),
        (lambda: span(6, [bl.PointLoad("5 newtn", 1)]), 'Did you mean "newton"'),
        (lambda: span(6, [bl.PointLoad("10sin30", 1)]), r"Write .sin\(30°\)"),
        (lambda: span(0.3, [bl.PointLoad(1, str(0.1 + 0.2))]), "0.3 m and 4 × 10⁻¹⁷ m more"),
        (lambda: span(6).with_loads(repeat(bl.PointLoad(1, 1))), "5000 loads at most"),
        (lambda: bl.Section.rectangle(1, 2)["widht"], 'Did you mean "width"'),
        (lambda: bl.plot(bl.Section.rectangle(1, 2), ax=5), "Give one matplotlib axes"),
        (lambda: bl.plot(span(6), diagrams=5), 'The diagram "5" is not known'),
        (lambda: bl.solve(span(6)).moment([[1, 2], [3]]), "differ in length"),
        (
            lambda: bl.design(span(6, [bl.UDL("w")], symbols={"w": 1}), "w", "peak momnet = 9"),
            'Did you mean "moment"',
        ),
    ],
)
def test_a_slip_is_named(call, words):
    with pytest.raises(bl.BeamError, match=words):
        call()


def test_an_endless_list_of_questions_ends():
    assert list(bl.Exercise(span(6, [bl.UDL(1)]), ask=repeat("R_A")).questions) == ["R_A"]


def test_no_in_quotes_means_no(tmp_path):
    path = tmp_path / "a.md"
    path.write_text("mine")
    with pytest.raises(bl.BeamError, match="already"):
        bl.handout(span(6, [bl.UDL(1)]), path, overwrite="no")
    assert path.read_text() == "mine"
    assert type(bl.solve(span(6, [bl.UDL(1)]), exact="False").moment.max.value) is float


@pytest.mark.parametrize("name", sorted(set(bl.__all__) - RETURNED_ONLY))
def test_every_public_call_explains_a_mistyped_argument(name):
    with pytest.raises(bl.BeamError, match=f'{name} has no "nonsense"'):
        getattr(bl, name)(nonsense=1)


def test_keys_and_types_in_any_case():
    data = {
        " Length ": "6m",
        "SUPPORTS": [{"Type": " ROLLER ", "At": 6}, {"type": "Pinned", "at": 0}],
        "Loads": [{"type": "Linear", "Start Value": 0, "end-value": "4,5"}],
    }
    assert bl.Beam.from_dict(data) == bl.Beam(6, [bl.Roller(6), bl.Pin(0)], [bl.LinearLoad(0, 4.5)])


def read(**data):
    return lambda: bl.Beam.from_dict({"length": 6, **data})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("make", "words"),
    [
        (
            lambda: span(6, [bl.UDL(1), bl.UDL(1), bl.PointLoad(5, 9)]),
            "Load 3 (5 kN) is at 9 m, but the beam ends at 6 m. Move it, or lengthen the beam.",
        ),
        (lambda: span(6, [bl.UDL(1, 4, 2)]), "ends at 2 m, before its start at 4 m"),
        (lambda: span(6, [bl.UDL(1, 2, 2)]), "has no length"),
        (lambda: bl.Beam(6, [bl.Pin(-1)]), "Support 1 (pin) is at −1 m, left of the beam"),
        (lambda: bl.PointLoad(float("nan"), 1), "PointLoad, value: nan is not a finite number"),
        (lambda: bl.PointLoad(None, 1), "is not a number"),
        (lambda: bl.PointLoad(True, 1), "is not a number"),
        (lambda: bl.PointLoad(5), "Give it value=... and at=..."),
        (lambda: bl.UDL(5, stat=2), 'UDL has no "stat". Did you mean "start"?'),
        (lambda: span(6, load=[]), 'Did you mean "loads"?'),
        (lambda: bl.DistributedLoad(lambda x: x), "formula in quotes"),
        (lambda: bl.solve(span(6)).reactions["Z"], "Use A or B"),
        (lambda: span(0), "Give a length above zero"),
        (
            lambda: span(6, [bl.PointLoad("5 m", 1)]),
            '"m" does not measure a force. Use a unit such as kN',
        ),
        (
            lambda: span(6, [bl.UDL("5 kN", name="Snow")]),
            'Load 1 "Snow", value: "kN" does not measure',
        ),
        (lambda: span(6, [bl.PointLoad("1,500", 1)]), "could mean 1500 or 1.500"),
        (lambda: span(6, [bl.PointLoad("5 kNN", 1)]), 'Did you mean "kN"?'),
        (lambda: span(6, [bl.PointLoad("2 tons", 1)]), "not the same everywhere"),
        (lambda: span(6, [bl.PointLoad("5 6", 1)]), "not a whole number or formula"),
        (lambda: span(6, [bl.Pin(1)]), "Load 1 is"),
        (lambda: span(6, units="kN"), "not a force and a length"),
        (lambda: span(6, incline=30, rise=1), "both an incline and a rise"),
        (lambda: span(6, rise=6), "only 6 m long"),
        (lambda: span(6, hinges=[6]), "joins nothing"),
        (lambda: span(6, EI=[{"end": 2, "value": 1}]), "EI is not given from 2 m to 6 m"),
        (lambda: span(6, convention="britsh"), 'Did you mean "british"?'),
        (lambda: span(6, [bl.DistributedLoad("1/(x - 3.1)")]), "runs off to infinity"),
        (lambda: span(6, [bl.DistributedLoad("sqrt(x - 1)")]), "root of a negative"),
        (lambda: span(lenght=6), 'has no "lenght". Did you mean "length"?'),
        (lambda: bl.Section.circle(radius=5), 'has no "radius". Use diameter'),
        (lambda: bl.worksheet("cantilever"), "Give it problems=... and out=..."),
        (lambda: span("5-½ in"), "mixed number or a difference"),
        (lambda: span("1 500½ in"), "½"),
        (lambda: span("5-1/2 in"), "mixed number or a difference"),
        (lambda: span(6, units="SI"), "not a force and a length"),
        (lambda: span(6, [bl.DistributedLoad("3 sin 2x")]), "how much belongs to sin"),
        (lambda: span(6, [bl.DistributedLoad("3 sin pi x/6")]), "how much belongs to sin"),
        (lambda: span(6, title=10**5000), "thousands of digits"),
        (lambda: span(6, symbols={"L": 10**5000}), "thousands of digits"),
        (lambda: bl.solve(span(6)).shear(range(10**9)), "6 m"),
        (read(lenght=3), 'Did you mean "length"?'),
        (read(LENGTH=3), 'the key "length" twice'),
        (read(format=2, novelty=1), "Upgrade beamlab"),
        (read(supports=[{"type": "roler", "at": 0}]), 'Did you mean "roller"?'),
        (read(loads=[{"type": "point", "value": 1}]), 'Load 1 (point) has no "at"'),
        (read(loads=[{"value": 1}]), 'has no "type"'),
        (read(loads=[{"type": "udl", "value": float("inf")}]), "Load 1 (udl), value: inf"),
        (lambda: bl.examples["laddr"], 'Did you mean "ladder"?'),
        (lambda: bl.solve(bl.Beam(6)), "Nothing holds the beam"),
        (lambda: bl.explain("beam"), "is not a beam"),
    ],
)
def test_refusals_name_the_item_and_the_cause(make, words):
    with pytest.raises(bl.BeamError) as refusal:
        make()
    assert words in str(refusal.value)


def test_a_beam_is_a_value():
    beam = span(6, [bl.PointLoad("1/3", 2, name="Crate")], title="Shelf")
    assert pickle.loads(pickle.dumps(beam)) == beam
    assert len({beam, beam.replace(), beam.with_loads()}) == 2
    assert beam.to_dict()["loads"] == [{"type": "point", "value": "1/3", "at": 2, "name": "Crate"}]
    assert beam.with_loads([bl.UDL(1)], bl.UDL(2)).loads == (bl.UDL(1), bl.UDL(2))
    with pytest.raises(AttributeError, match="replace"):
        beam.length = 3


PAST_THE_LIMITS = """
import resource
import beamlab as bl
bl.Beam("L", symbols={"L": 1}), bl.Beam("1 ft")
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + 300_000_000,) * 2)
letters = {name: k + 1 for k, name in enumerate("abcdefgh")}
values = ["9**9**9", "1e999999999", "1e-999999999", "((9^12)^12)^12", "(" * 100 + "1" + ")" * 100,
          "1+" * 10**6 + "1", "-" * 250 + "1", "exp(exp(9))", "1 m^999999", 1e300, "sin(1e400)"]
attempts = [lambda v=v: bl.Beam(v) for v in values]
in_letters = ["((a+b+c+d+e+f+g+h)^12)^12", "(((a^12)^12)^12)^12"]
attempts += [lambda v=v: bl.Beam(v, symbols=letters) for v in in_letters]
attempts += [
    lambda: bl.Beam(10**5000),
    lambda: bl.Beam(1, loads=iter(lambda: bl.UDL(1), None)),
    lambda: bl.Beam(1, [bl.Pin(k / 300) for k in range(300)]),
    lambda: bl.Beam(1, loads=[bl.DistributedLoad("(x^12)^12")]),
    lambda: bl.Beam(1, loads=[bl.DistributedLoad("sin(100000x)")]),
    lambda: bl.Beam(1, title="x" * 10**6),
]
for number, attempt in enumerate(attempts):
    try:
        attempt()
        print("accepted", number)
    except bl.BeamError as error:
        assert len(str(error)) < 400
print("done")
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is set the Linux way")
def test_past_the_limits_comes_a_refusal_under_a_cap_on_memory():
    run = subprocess.run(
        [sys.executable, "-c", PAST_THE_LIMITS], capture_output=True, text=True, timeout=120
    )
    assert (run.stdout, run.stderr) == ("done\n", "")


PIECES = [
    *"0123456789+-*/^().,  eExL−²°'%_$\\\n\0٣½",
    *["**", "kN", "m", "ft", "sin", "sqrt", "exp", "pi", "1e9", "__import__", "nan", "/m", " per "],
]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_fuzzed_values_give_a_beam_or_a_refusal(seed):
    chance, accepted = random.Random(seed), 0
    for _ in range(500):
        text = "".join(chance.choices(PIECES, k=chance.randint(1, 7)))
        load = chance.choice([bl.PointLoad(text, 1), bl.UDL(1, text), bl.DistributedLoad(text)])
        try:
            beam = span(6, [load], symbols={"L": 2} if "L" in text else None)
            assert bl.Beam.from_dict(beam.to_dict()) == beam, text
            accepted += bool(bl.solve(beam).reactions)
        except bl.BeamError:
            pass
    assert accepted > 10


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_fuzzed_dictionaries_give_a_beam_or_a_refusal(seed):
    chance, refused = random.Random(seed), 0
    junk = [
        None,
        True,
        "",
        "x",
        -1,
        0,
        2.5,
        [],
        [[]],
        [1, 2],
        {},
        {"a": {}},
        {1: 2},
        [{}],
        "6 m",
        b"1",
        1j,
    ]
    for _ in range(400):
        data = bl.examples[chance.choice(["ladder", "hinged", "settling-support"])].to_dict()
        table = chance.choice([data, data, *data["loads"], *data["supports"]])
        keys = ["EI", "E", "section", "symbols", "convention", "hinges", "per", "name", "incline"]
        table[chance.choice([*table, *keys])] = chance.choice(junk)
        try:
            bl.solve(bl.Beam.from_dict(data)).to_dict()
        except bl.BeamError:
            refused += 1
    assert 100 < refused < 400
