"""Moment distribution written out: the factors, the table, and one release in full."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import Block, Cell, Equation, Grid, listing, paragraph, phrase, say
from beamlab.maths.expression import Expr, Var, given, num, over, product, total
from beamlab.maths.numbers import ZERO, Num, probe
from beamlab.working.bending.worked import Worked, number, summed
from beamlab.working.reactions.joints.distribution import (
    Distribution,
    Moments,
    Release,
    is_simple,
    stiffness,
    stiffness_multiple,
)
from beamlab.working.reactions.joints.skeleton import End, Notation, Skeleton

# A table with more ends than this would not fit a page, and is cut between two joints.
_MOST_COLUMNS = 8


def factor_lines(skeleton: Skeleton, notation: Notation) -> Iterator[Block]:
    """The stiffness and the distribution factor of each end at a joint that members share."""
    letter, length = notation.letter("K", "k", "S"), notation.general("L", "l", "λ").shown
    formulas = {count: over(product(count, Var("EI")), length) for count in (4, 3, 2)}
    ends = [end for joint in skeleton.shared_joints for end in skeleton.joints[joint]]
    used = {stiffness_multiple(skeleton, end) for end in ends if end in skeleton.member_of}
    yield paragraph(
        say(
            "An end's stiffness {K} is the moment that turns it through one radian. With its far "
            "end locked that is {formula}.",
            K=Var(letter),
            formula=formulas[4],
        ),
        3 in used
        and say(
            "With its far end pinned it is three quarters of that, {formula}.", formula=formulas[3]
        ),
        2 in used
        and say(
            "The ends of a member that crosses the line of symmetry turn equally and oppositely, "
            "so it has {formula} and carries nothing over.",
            formula=formulas[2],
        ),
        say(
            "The ends at a joint share a moment by their distribution factors, {law}.",
            law=Equation(Var("DF"), over(Var(letter), Var(f"Σ{letter}"))),
        ),
    )
    for joint in skeleton.shared_joints:
        names = {
            end: Var(letter, end.name, stiffness(skeleton, end))
            for end in skeleton.joints[joint]
            if end in skeleton.member_of
        }
        for end, name in names.items():
            member, count = skeleton.member_of[end], stiffness_multiple(skeleton, end)
            worked = count * number(member.rigidity) / number(member.length)
            yield worked.line(name, formulas[count])
        yield from _shares(joint, names, letter)


def _shares(joint: str, stiffnesses: dict[End, Var], letter: str) -> Iterator[Equation]:
    whole = summed(number(each.value) for each in stiffnesses.values())
    yield whole.line(Var(f"Σ{letter}", joint, whole.value))
    for end, own in stiffnesses.items():
        factor, share = own.value / whole.value, over(own.value, whole.value)
        fraction = [_factor(factor)] if is_simple(factor) else []
        yield Equation(Var("DF", end.name, factor), share, *fraction, factor)


def _factor(value: Num) -> Expr:
    """A factor as the table uses it: a short fraction is kept, unless its decimal is exact."""
    shown = num(value)
    if shown.is_rounded and is_simple(value):
        return over(probe(value).numerator, probe(value).denominator)
    return given(value)


def table_blocks(distribution: Distribution, notation: Notation) -> Iterator[Block]:
    """How the table is worked, the table, its first balance in full, and the end moments."""
    skeleton, releases = distribution.skeleton, [each for each, _ in distribution.stages()]
    pins = [release.joint for release in releases if release.joint not in skeleton.shared_joints]
    shared = [release for release in releases if release.joint in skeleton.shared_joints]
    yield paragraph(
        bool(pins)
        and "A pinned end is released first and stays free: its factor is 1, and nothing is "
        "carried back to it.",
        bool(skeleton.walls) and "An end that is never released has a factor of 0.",
        bool(skeleton.overhangs) and "An overhang has no stiffness, so it takes no share.",
        "To balance a joint, share minus its out-of-balance moment between its ends by their "
        "factors. Then carry half of each share over to the far end, if that is locked.",
        not distribution.is_exact
        and "That unsettles the next joint, so go on, rounding each entry, until nothing is left "
        "to carry over.",
    )
    for ends in _columns(skeleton):
        yield Grid(["End", *(end.name for end in ends)], list(_rows(distribution, ends)))
    if not distribution.is_exact:
        yield say("Rounding may leave the last figure of a total slightly out.")
    if shared:
        yield say("This is how {joint} is first balanced:", joint=shared[0].joint)
        yield from release_lines(distribution, shared[0], notation)


def _columns(skeleton: Skeleton) -> list[list[End]]:
    tables: list[list[End]] = [[]]
    for point in skeleton.points:
        ends = [end for end in skeleton.ends if end.near == point]
        if tables[-1] and len(tables[-1]) + len(ends) > _MOST_COLUMNS:
            tables.append([])
        tables[-1] += ends
    return tables


def _rows(distribution: Distribution, ends: Sequence[End]) -> Iterator[list[Cell]]:
    def row(label: str, entries: Moments) -> list[Cell]:
        return [label, *(given(entries[end]) if end in entries else "" for end in ends)]

    yield ["Factor", *(_factor(distribution.factors[end]) for end in ends)]
    yield row("FEM", distribution.fixed)
    for releases in distribution.rounds:
        here = [release for release in releases if release.balance.keys() & ends]
        if here:
            template = "Release {joints}"
            if here[0].joint in distribution.skeleton.shared_joints:
                template = "Balance {joints}"
            label = phrase(template, joints=str(listing(release.joint for release in here)))
            yield row(label, {end: v for release in here for end, v in release.balance.items()})
        carried = {end: v for release in releases for end, v in release.carried.items() if v}
        if carried.keys() & ends:
            yield row("Carry over", carried)
    yield row("Total", distribution.totals)


def release_lines(
    distribution: Distribution, release: Release, notation: Notation
) -> Iterator[Equation]:
    """A joint's out-of-balance moment, each end's share of it, and what is carried over."""
    unit, symbol, surplus = notation.unit, f"Δ{notation.moment}", sum(release.terms, ZERO)
    name = Var(notation.letter("U", "Z"), release.joint, surplus)
    terms = total(map(given, release.terms))
    yield Equation(name, terms, surplus, unit=unit, note="out of balance")
    shares = {}
    for end in release.balance:
        factor = distribution.factors[end]
        shares[end] = -Worked(given(surplus), surplus)
        if factor != 1:
            shares[end] = Worked(_factor(factor), factor) * shares[end]
        yield shares[end].line(Var(symbol, end.name, shares[end].value), unit=unit, note="balance")
    for end in release.carried:
        half = shares[end.other].tidied() / 2
        yield half.line(Var(symbol, end.name, half.value), unit=unit, note="carried over")
