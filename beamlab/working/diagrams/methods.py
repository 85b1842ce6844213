"""The four methods of finding the diagrams, each cut down to what is wanted of them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import Block, Step, say
from beamlab.maths.expression import Expr, Var
from beamlab.maths.numbers import Num
from beamlab.solver.quantities import Quantity
from beamlab.working.context import Sheet
from beamlab.working.diagrams.by_areas import AreaMethod
from beamlab.working.diagrams.by_macaulay import Brackets
from beamlab.working.diagrams.by_sections import Section, mirror_step
from beamlab.working.diagrams.crossings import contraflexure_step, zero_shear_step
from beamlab.working.diagrams.cut import asked_cut_step
from beamlab.working.diagrams.moments import (
    greatest_step,
    moment_step,
    peak_by_area,
    simpler_part,
)
from beamlab.working.diagrams.walks import axial_step, shear_step, turning_lines
from beamlab.working.heading import FROM
from beamlab.working.loads.loading import MOST_TERMS, Loading
from beamlab.working.loads.singularity import MOST_WRITTEN_TERMS
from beamlab.working.request import Wanted


class Needs(NamedTuple):
    """Which passes along the whole beam are needed, and the values wanted at single `places`."""

    shear: bool
    zeros: bool
    moments: bool
    peaks: bool
    contraflexure: bool
    axial: bool
    places: Sequence[Quantity] = ()

    @property
    def bends(self) -> bool:
        """Whether anything is wanted of the shear or the moment."""
        return self.shear or self.moments or any(each.kind != "axial" for each in self.places)


class _Part(NamedTuple):
    """A step that is yet to be made. A slight one becomes a clause of the step before it."""

    is_needed: bool
    make: Callable[[], Step]
    is_slight: bool = False


def needs_of(sheet: Sheet, method: str, wanted: Wanted) -> Needs:
    """What must be worked out to reach the wanted quantities."""
    analysis = sheet.analysis
    if wanted is None:
        return Needs(True, True, True, True, True, bool(analysis.axial))
    greatest = {each.kind for each in wanted if each.extreme}
    kinds = {each.kind for each in wanted}
    places = [q for q in wanted if not q.extreme and q.kind in ("shear", "moment", "axial")]
    peaks, contraflexure = "moment" in greatest, "contraflexure" in kinds
    moments = peaks or contraflexure
    # With no spread load the moment is straight between key points, and needs no shear.
    zeros = "zero_shear" in kinds or (peaks and bool(analysis.load))
    is_carried = moments and len(sheet.points) > MOST_TERMS
    shear = "shear" in greatest or zeros or contraflexure or is_carried
    if method == "areas":
        moments = moments or "moment" in kinds
        shear = shear or moments or "shear" in kinds
    return Needs(shear, zeros, moments, peaks, contraflexure, "axial" in greatest, places)


def _zeros(sheet: Sheet, loading: Loading, needs: Needs) -> _Part:
    return _Part(needs.zeros, partial(zero_shear_step, sheet, loading), not sheet.peaks)


def _greatest(
    sheet: Sheet, needs: Needs, lines_for: Callable[[Var, Num], Iterable[Block]] | None
) -> _Part:
    is_slight = not sheet.peaks or not lines_for or len(sheet.points) == 2
    return _Part(needs.peaks, partial(greatest_step, sheet, lines_for), is_slight)


def _not_found(sheet: Sheet, needs: Needs) -> list[Quantity]:
    """The shears and moments asked for that no pass along the key points gives."""
    passes = {"shear": needs.shear, "moment": needs.moments}
    asked = [q for q in needs.places if q.kind in passes and not sheet.has_found(q.name)]
    return [each for each in asked if not (passes[each.kind] and sheet.letter(each.x))]


def _values(asked: list[Quantity], lines_for: Callable[[Quantity], Iterable[Block]]) -> _Part:
    def make() -> Step:
        lines = [line for each in asked for line in lines_for(each)]
        return Step("Find the values asked for", lines, dict.fromkeys(each.kind for each in asked))

    return _Part(bool(asked), make)


def _cut_part(sheet: Sheet, loading: Loading, x: Num, side: str) -> str:
    """The part to keep at an asked cut: the one with fewer reactions, or else the simpler."""
    left = sum(support.at < x for support in sheet.beam.supports)
    right = sum(support.at > x for support in sheet.beam.supports)
    if left == right or sheet.origin or sheet.is_cantilever:
        return simpler_part(sheet, loading, x, side)
    return "left" if left < right else "right"


def reactions_in_sums(sheet: Sheet, method: str, needs: Needs) -> set[int] | None:
    """The indices of the reactions that the diagrams' sums hold; None if they need them all."""
    if not needs.bends and not needs.axial and not needs.places:
        return set()
    walks_past_a_support = needs.shear or needs.axial or (needs.moments and not sheet.from_free_end)
    if walks_past_a_support or sheet.is_coupled or method != "points":
        return None
    loading, found = Loading(sheet), set()
    for each in needs.places:
        part = _cut_part(sheet, loading, each.x, each.side)
        for index, unknown, _ in sheet.reactions:
            at, is_along = unknown.unit.at, unknown.restraint.kind == "horizontal"
            is_left = at < each.x or (at == each.x and each.side == "right")
            has_no_arm = each.kind == "moment" and at == each.x and not unknown.unit.couple
            is_in_sum = is_along == (each.kind == "axial") and not has_no_arm
            if is_left == (part == "left") and is_in_sum:
                found.add(index)
    return found


def _cuts(sheet: Sheet, loading: Loading, asked: Iterable[Quantity]) -> Iterator[_Part]:
    cuts: dict[tuple[Num, str], dict[str, Expr]] = {}
    for each in asked:
        cuts.setdefault((each.x, each.side), {})[each.kind] = each.name
    for (x, side), names in cuts.items():
        part = _cut_part(sheet, loading, x, side)
        yield _Part(True, partial(asked_cut_step, sheet, loading, x, side, part, names))


def _by_points(sheet: Sheet, loading: Loading, needs: Needs) -> Iterator[_Part]:
    yield _Part(needs.shear, partial(shear_step, sheet, loading))
    yield _zeros(sheet, loading, needs)
    yield _Part(needs.moments, partial(moment_step, sheet, loading))
    yield _greatest(sheet, needs, partial(peak_by_area, sheet, loading))
    yield from _cuts(sheet, loading, _not_found(sheet, needs))


def _by_areas(sheet: Sheet, loading: Loading, needs: Needs) -> Iterator[_Part]:
    method = AreaMethod(sheet, loading, with_peaks=needs.zeros)
    yield _Part(needs.shear, method.shear_step)
    yield _zeros(sheet, loading, needs)
    yield _Part(needs.moments, method.moment_step)
    yield _greatest(sheet, needs, None)
    yield _values(_not_found(sheet, needs), method.value_lines)


def _by_macaulay(sheet: Sheet, loading: Loading, needs: Needs) -> Iterator[_Part]:
    brackets, asked = Brackets(sheet, loading), _not_found(sheet, needs)
    yield _Part(needs.bends, brackets.moment_step)
    if len(brackets.terms) > MOST_WRITTEN_TERMS:
        # Putting each key point into so many terms would fill pages.
        yield from _by_points(sheet, loading, needs)
        return
    yield _Part(needs.shear, brackets.shear_step)
    yield _zeros(sheet, loading, needs)
    yield _Part(needs.moments, brackets.key_moments_step)
    yield _greatest(sheet, needs, brackets.peak_lines)
    yield _values(asked, brackets.value_lines)


def _left_to_symmetry(
    sheet: Sheet, sections: Sequence[Section], wanted: Sequence[Section]
) -> list[Section]:
    """The stretches in the far half of a symmetrical beam, unless one's equation is `wanted`."""
    if not sheet.is_symmetrical:
        return []
    far = [each for each in sections if 2 * sheet.distance(each.near.x) >= sheet.beam.length]
    return [] if any(each in wanted for each in far) else far


def _by_sections(sheet: Sheet, loading: Loading, needs: Needs) -> Iterator[_Part]:
    sheet.has_equations = True
    points = sheet.outward.ordered(sheet.points)
    sections = [Section(sheet, loading, near, far) for near, far in pairwise(points)]
    asked = [each for each in needs.places if each.kind != "axial"]

    def holding(x: Num, side: str) -> Section:
        within = [section for section in sections if section.west <= x <= section.east]
        return min(within, key=lambda section: section.west * FROM[side].way)

    def peak_lines(name: Var, x: Num) -> list[Block]:
        why = say("Where the shear is zero, {place}:", place=sheet.place(x))
        return [why, holding(x, "right").value("moment", name, x)]

    def value_lines(each: Quantity) -> list[Block]:
        return [holding(each.x, each.side).value(each.kind, each.name, each.x)]

    wanted = [holding(each.x, each.side) for each in asked]
    if needs.shear or needs.moments or any(section.is_carried for section in wanted):
        mirrored = _left_to_symmetry(sheet, sections, wanted)
        yield from (_Part(section not in mirrored, section.step) for section in sections)
        yield _Part(bool(mirrored), partial(mirror_step, sheet, mirrored))
    else:
        kinds = tuple(kind for kind in ("shear", "moment") if any(q.kind == kind for q in asked))
        yield from (_Part(s in wanted, partial(s.step, kinds, ends=False)) for s in sections)
    turning = not sheet.letter(sheet.analysis.shear.peak.x) and needs.shear
    yield _Part(
        turning, lambda: Step("Largest shear force", turning_lines(sheet, loading), ["shear"])
    )
    zeros, greatest = _zeros(sheet, loading, needs), _greatest(sheet, needs, peak_lines)
    if sheet.peaks:
        yield from (zeros, greatest._replace(is_slight=False))
    else:
        # Where the shear changes sign needs no sum, so it only leads up to the greatest moment.
        heading = partial(Step, "Greatest bending moment", [])
        yield from (_Part(greatest.is_needed, heading), zeros, greatest)
    yield _values(asked, value_lines)._replace(is_slight=len(set(wanted)) == 1 and not needs.shear)


METHODS: Mapping[str, Callable[[Sheet, Loading, Needs], Iterable[_Part]]] = {
    "points": _by_points,
    "sections": _by_sections,
    "areas": _by_areas,
    "macaulay": _by_macaulay,
}


def _parts(sheet: Sheet, method: str, needs: Needs) -> Iterator[_Part]:
    loading = Loading(sheet)
    yield from METHODS[method](sheet, loading, needs)
    if needs.contraflexure:
        is_slight = all(map(sheet.letter, sheet.analysis.moment.sign_changes))
        yield _Part(True, partial(contraflexure_step, sheet, loading), is_slight)
    yield _Part(needs.axial, partial(axial_step, sheet))
    yield from _cuts(sheet, loading, (each for each in needs.places if each.kind == "axial"))


def diagram_steps(sheet: Sheet, method: str, needs: Needs) -> Iterator[Step]:
    """The steps that find what is needed of the shear, the moment and the axial force."""
    held = None
    for part in _parts(sheet, method, needs):
        if not part.is_needed:
            continue
        if held and part.is_slight:
            held.absorb(part.make())
            continue
        if held:
            yield held
        held = part.make()
    if held:
        yield held
