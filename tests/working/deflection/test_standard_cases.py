"""Every formula of the table, against the solver."""

from fractions import Fraction

import pytest

import beamlab as bl
from beamlab.working.bending.acting import loads_on
from beamlab.working.bending.standard_cases import Member, standard_loads
from beamlab.working.context import Sheet

STRETCHES = [(0, 6), (0, 2), (4, 6), (1, 4)]
LOADS = [
    *(kind(7, at) for kind in (bl.PointLoad, bl.Couple) for at in (0, 2, 3, 6)),
    *(bl.LinearLoad(*heights, *ends) for heights in ((5, 5), (2, 7), (7, 0)) for ends in STRETCHES),
]


@pytest.mark.slow
@pytest.mark.parametrize("load", LOADS, ids=repr)
@pytest.mark.parametrize("root", [None, 0, 6])
def test_the_cases_add_up_to_the_solvers_shape(root, load):
    supports = [bl.Pin(0), bl.Roller(6)] if root is None else [bl.Fixed(root)]
    sheet = Sheet(bl.solve(bl.Beam(6, supports, [load])).analysis)
    cases = standard_loads(Member(Fraction(0), Fraction(6), root), loads_on(sheet))
    for x in map(Fraction, (0, 0.5, 2, 3, 5, 6)):
        for kind in ("slope", "deflection"):
            found = sum(case.movement(kind, x).worked.value for case in cases)
            assert found == sheet.analysis.curve(kind).at(x)
