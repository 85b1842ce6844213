"""Members and joints that are not a beam: a portal that sways, and three members at one joint."""

import pytest
from support.proofs import assert_working_is_true
from support.tables import distributions_of, faults_in_table

from beamlab.document.blocks import Equation, Step
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ONE, ZERO
from beamlab.working.bending.simultaneous import Row
from beamlab.working.loads.spreads import Spread
from beamlab.working.reactions.joints.distribution import distribute
from beamlab.working.reactions.joints.fixed_ends import FixedEnds, Loads
from beamlab.working.reactions.joints.rotations import Linear, Rotations, combined
from beamlab.working.reactions.joints.skeleton import End, Member, Notation, Skeleton
from beamlab.working.reactions.joints.table import factor_lines, table_blocks

LEFT, TOP = Member("A", "B", 4 * ONE), Member("B", "C", 6 * ONE, 2 * ONE)
RIGHT = Member("C", "D", 4 * ONE)
PORTAL = Skeleton("ABCD", [LEFT, TOP, RIGHT], walls="AD")


def loaded_top():
    fixed = FixedEnds(Notation())
    fixed.add(TOP, Loads(spreads=[Spread(0, ZERO, 6 * ONE, 10 * ONE, 10 * ONE)]))
    return fixed.moments


def test_a_portal_sways_by_slope_deflection():
    sway = Var("EIΔ")
    chords = dict.fromkeys((LEFT, RIGHT), Linear({sway: ONE / 4}))
    rotations = Rotations(PORTAL, Notation(), loaded_top(), chords=chords, is_scaled=True)
    lines = list(rotations.member_lines())
    terms, constant = combined([(ONE / 4, rotations.forms[end]) for end in LEFT.ends + RIGHT.ends])
    shear = Row(dict(terms), -18 - constant)
    lines += rotations.joint_lines(lambda name, sum_: Equation(name, sum_, name.value), [shear])
    assert_working_is_true([Step("", [*lines, *rotations.moment_lines()])])
    assert [*(each.value for each in rotations.unknowns.values()), sway.value] == [26, -10, 64]
    assert [rotations.moments[End(*name)] for name in ("AB", "BA", "CD", "DC")] == [
        -11,
        2,
        -34,
        -29,
    ]


def test_a_portal_that_is_held_by_moment_distribution():
    table = distribute(PORTAL, loaded_top(), {})
    step = Step("", [*factor_lines(PORTAL, Notation()), *table_blocks(table, Notation())])
    assert_working_is_true([step])
    assert not faults_in_table(*distributions_of([step]))
    assert table.moments[End("B", "A")] == pytest.approx(18, abs=0.005)
    assert table.moments[End("A", "B")] == pytest.approx(9, abs=0.0005)


def test_three_members_share_a_couple_and_a_hinged_end_takes_none():
    members = [Member("B", far, ONE) for far in "ACD"] + [Member("B", "E", ONE, hinged="B")]
    table = distribute(Skeleton("ABCDE", members, walls="ACE"), {}, {"B": 22 * ONE})
    assert [table.moments[End("B", far)] for far in "ACDE"] == [8, 8, 6, 0]
    assert [table.moments[End(near, "B")] for near in "ACDE"] == [4, 4, 0, 0]
