import pytest
from support.reference import FIELD, SOLVABLE, case_id

import beamlab as bl


def close(expected):
    return pytest.approx(expected, rel=1e-6, abs=0)


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("case", SOLVABLE, ids=case_id)
def test_reference_beam(case, exact):
    solution, expect = bl.solve(bl.Beam.from_dict(case["beam"]), exact=exact), case["expect"]
    for reaction, expected in zip(solution.reactions.values(), expect["reactions"], strict=True):
        for key, value in expected.items():
            assert float(getattr(reaction, key)) == close(value)
    for key in ("shear", "moment", "axial", "deflection"):
        for point in expect.get(key, []):
            found = getattr(solution, key)(point["x"], side=point.get("side", "right"))
            assert float(found) == close(point["value"]), (key, point)
    for key in ("max", "min"):
        if expected := expect.get(f"moment_{key}"):
            found = [float(part) for part in getattr(solution.moment, key)]
            assert found == close([expected["x"], expected["value"]])
    if "contraflexure" in expect:
        assert [float(x) for x in solution.contraflexure] == close(expect["contraflexure"])


@pytest.mark.parametrize("case", [c for c in FIELD if "error" in c["expect"]], ids=case_id)
def test_reference_mechanism(case):
    with pytest.raises(bl.UnstableBeamError, match="hinge at 4 m"):
        bl.solve(bl.Beam.from_dict(case["beam"]))
