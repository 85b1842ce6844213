"""The ways to give EI, exact units, and loads from a DataFrame."""

import inspect
from dataclasses import MISSING, fields
from fractions import Fraction

import pint
import pytest

import beamlab as bl
from beamlab.model.loads import LOAD_TYPES
from beamlab.model.supports import SUPPORT_TYPES
from beamlab.model.units import FORCE, LENGTH, STRESS, Units

span = bl.Beam.simply_supported


@pytest.mark.parametrize(
    "keys",
    [
        {"E": "200 GPa", "I": "350e6 mm4"},
        {"E": 200_000, "I": 350e6},
        {"E": "200e6 kN/m²", "I": "35000 cm^4"},
        {"EI": "200 GPa * 350e6 mm4"},
        {"EI": "200 GPa × 350 × 10⁶ mm⁴"},
        {"EI": "200 GPa x 350 x 10^6 mm**4"},
        {"EI": "(200 GPa)(350e6 mm4)"},
        {"EI": "2 * 100e6 kN/m2*3.5e-4 m4"},
        {"EI": [{"value": "100 GPa * 350e6 mm4 * 2"}]},
    ],
    ids=str,
)
def test_a_ten_metre_span_sags_37_millimetres(keys):
    beam = span(10, [bl.UDL(20)], **keys)
    assert bl.solve(beam).deflection(5) == pytest.approx(5 * 20 * 10**4 / (384 * 70_000), rel=1e-15)
    assert bl.Beam.from_dict(beam.to_dict()) == beam


def test_a_bare_i_is_in_inches_on_a_us_beam():
    beam = bl.Beam.cantilever(10, [bl.PointLoad(2, 10)], units="kip-ft", E=29000, I=100)
    assert bl.solve(beam).deflection(10) * 12 == pytest.approx(2 * 120**3 / (3 * 29000 * 100))
    assert (beam.E, beam.I, beam.EI) == (29000, 100, None)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"I": 350e6}, "I but no E"),
        ({"E": "200 GPa"}, "Add a section or I"),
        ({"E": "200 GPa", "I": 1e6, "EI": 5}, "Leave out EI or E"),
        ({"E": "200 GPa", "I": 1e6, "section": bl.Section.circle(50)}, "has its own"),
        ({"E": "200 GPa", "I": "5 mm3"}, "I: .*does not measure a second moment"),
        ({"E": "200 GPa", "I": -1}, "above zero"),
        ({"E": 200, "I": 1e6}, "200 GPa"),
        ({"EI": "200 GPa * 350e6"}, "does not measure a flexural rigidity"),
        ({"EI": "200 GPa * 350e6 mm3"}, "does not measure a flexural rigidity"),
    ],
)
def test_refusals(keys, words):
    with pytest.raises(bl.BeamError, match=words):
        span(10, **keys)


def test_our_units_are_exactly_those_of_pint():
    registry = pint.UnitRegistry(non_int_type=Fraction)
    names = {"kgf": "force_kilogram", "tf": "force_metric_ton", "lb": "force_pound", "in": "inch"}
    for units, base, dimension in [
        ("N daN kN MN GN kgf tf lb kip", "N", FORCE),
        ("mm cm m km in ft yd", "m", LENGTH),
        ("Pa kPa MPa GPa psi ksi", "Pa", STRESS),
    ]:
        for unit in units.split():
            expected = registry.Quantity(Fraction(1), names.get(unit, unit)).to(base).magnitude
            assert Units("N", "m").factor(unit, dimension) == expected, unit


@pytest.mark.parametrize("kind", [*SUPPORT_TYPES.values(), *LOAD_TYPES.values()])
def test_an_items_signature_and_its_saved_keys_have_the_same_defaults(kind):
    parameters = inspect.signature(kind).parameters.values()
    defaults = {p.name: MISSING if p.default is p.empty else p.default for p in parameters}
    assert defaults == {entry.name: entry.default for entry in fields(kind)}


@pytest.mark.slow
def test_a_dataframe_of_loads_with_its_empty_cells():
    import pandas as pd

    rows = [
        {"type": "point", "value": 5, "at": 2, "name": "crane"},
        {"type": "udl", "value": "800 N/m", "start": 3},
        {"type": "linear", "start_value": 0, "end_value": 2.5},
    ]
    expected = (bl.PointLoad(5, 2, name="crane"), bl.UDL(0.8, start=3), bl.LinearLoad(0, 2.5))
    frame = pd.DataFrame(rows)
    for loads in (
        frame,
        frame.convert_dtypes(),
        frame.fillna(""),
        pd.DataFrame([*rows, {}]),
        frame.to_dict("records"),
        [row for _, row in frame.iterrows()],
    ):
        assert span(6, loads).loads == span(6).with_loads(loads).loads == expected
    with pytest.raises(bl.BeamError, match=r'Load 1 \(point\) has no "at"'):
        span(6, frame.assign(at=float("nan")))
