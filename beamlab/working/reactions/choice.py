"""Counts the unknowns, names the kind of beam, and chooses how to find its reactions."""

from collections.abc import Sequence
from itertools import pairwise

from beamlab.document.blocks import Block, Step, Words
from beamlab.errors import choose
from beamlab.maths.expression import Expr, num, over, product, total
from beamlab.maths.numbers import ZERO
from beamlab.working.context import Sheet
from beamlab.working.loads.loading import Loading
from beamlab.working.loads.resultants import Force
from beamlab.working.reactions.force_method import release_steps
from beamlab.working.reactions.statics import Statics, sought_reaction, stated
from beamlab.working.reactions.three_moment import suits_three_moment, three_moment_steps

_MOST_NAMES = 12


def _is_sideways(sheet: Sheet, index: int) -> bool:
    """Whether a reaction is horizontal, on a beam where that has nothing to do with bending."""
    return not sheet.is_coupled and sheet.analysis.unknowns[index].restraint.kind == "horizontal"


def bending_degree(sheet: Sheet) -> int:
    """The degree of indeterminacy, less spare horizontal reactions that cause no bending."""
    spare_sideways = sum(_is_sideways(sheet, index) for index, _, _ in sheet.reactions) - 1
    return sheet.analysis.redundancy - max(0, spare_sideways)


def _kind(sheet: Sheet) -> str:
    beam = sheet.beam
    types = sorted(support.TYPE for support in beam.supports)
    if beam.hinges:
        return "a hinged beam"
    if "spring" in types:
        return "a beam on elastic supports"
    if len(types) > 2:
        return f"a continuous beam of {len(types) - 1} spans"
    if types == ["fixed", "fixed"]:
        return "a fixed beam, built in at both supports"
    if types in (["fixed", "pin"], ["fixed", "roller"]):
        return "a propped cantilever"
    return "a beam with a guided support" if "guided" in types else "a beam on two supports"


def count_steps(sheet: Sheet) -> list[Step]:
    """How many unknowns and equations there are, unless the beam is plainly determinate."""
    hinges, degree = len(sheet.beam.hinges), bending_degree(sheet)
    if not degree and not hinges:
        return []
    names = [
        sheet.reaction_name(unknown, size)
        for index, unknown, size in sheet.reactions
        if not _is_sideways(sheet, index)
    ]
    listing = [part for name in names for part in (", ", name)][1:]
    equations = len(names) - degree
    sources = (
        "vertical forces and moments" if not sheet.is_coupled else "two of force, one of moment"
    )
    if hinges:
        sources += f", and no moment at {'the' if hinges == 1 else 'each'} hinge"
    verdict = "So it is statically determinate: statics alone finds every reaction."
    if degree:
        verdict = (
            f"So it is statically indeterminate to degree {degree}: "
            + ("one more equation" if degree == 1 else f"{degree} more equations")
            + " must come from how the beam "
            + ("bends and stretches." if sheet.is_coupled else "bends.")
        )
    lines: list[Block | str] = [
        Words(
            f"This is {_kind(sheet)}. ",
            "It has" if sheet.is_coupled else "Apart from horizontal forces, it has",
            f" {len(names)} unknown reactions",
            *([": ", *listing] if len(names) <= _MOST_NAMES else []),
            f". Statics gives {equations} equations ({sources}).",
        ),
        verdict,
    ]
    return [Step("Count the unknowns and the equations", lines, ["beam"])]


def reaction_steps(sheet: Sheet, loads: list[Force], method: str | None = None) -> list[Step]:
    """The steps that find every reaction of any beam that has supports."""
    if method is not None:
        method = choose(method, ["force"], "reactions =")
    sideways = [index for index, _, _ in sheet.reactions if _is_sideways(sheet, index)]
    known = set(sideways) if len(sideways) > 1 else set()
    steps: list[Step] = []
    if bending_degree(sheet) and not method and suits_three_moment(sheet):
        steps = three_moment_steps(sheet)
        known |= {index for index, _, _ in sheet.reactions if index not in sideways}
    elif bending_degree(sheet):
        steps, redundants = release_steps(sheet)
        known |= set(redundants)
    steps += Statics(sheet, loads, known).steps(steps)
    if len(sideways) > 1 and any(load.right for load in loads):
        steps.append(_sharing_step(sheet, sideways))
    return steps


def _sharing_step(sheet: Sheet, indices: Sequence[int]) -> Step:
    """The horizontal reactions of a level beam that is held sideways in several places."""
    analysis, loading = sheet.analysis, Loading(sheet, "along")
    held = [analysis.unknowns[index].unit.at for index in indices]
    pushes = [(push.at, push.size) for push in loading.forces if push.source == "load"]
    for start, end in pairwise(sorted({ZERO, *held, sheet.beam.length})):
        for spread in loading.spreads:
            low, high = max(start, spread.start), min(end, spread.end)
            pushes += [(s.centroid, s.size) for s in spread.shapes(low, high)] if low < high else []
    lines: list[Block | str] = [
        "The beam cannot change its length between two supports that both hold it sideways. With "
        "a uniform EA, each takes a share of a horizontal load in proportion to the load's "
        "distance from the other. A load outside them all goes to the nearest."
    ]
    for k, index in enumerate(indices):
        shares: list[Expr] = []
        for at, size in pushes:
            other = k - 1 if at < held[k] else k + 1
            if at == held[k] or not 0 <= other < len(held):
                shares.append(num(size))
            elif (at - held[other]) * (held[k] - held[other]) > 0:
                shares.append(
                    product(size, over(abs(at - held[other]), abs(held[k] - held[other])))
                )
        sought = sought_reaction(sheet, analysis.unknowns[index], analysis.sizes[index])
        lines.append(
            stated(sheet, sought, total(s if sought.unit.right < 0 else -s for s in shares))
        )
    return Step("Share the horizontal load between the supports", lines, ["reactions"])
