"""The steps that a section adds to the working of its beam."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import Step
from beamlab.model.values import as_typed
from beamlab.solver.analysis import Analysis
from beamlab.topics.stress.solver import SENSES, Cut, Stresses
from beamlab.topics.stress.working.bending import bending_step, critical_cuts, curvature_lines
from beamlab.topics.stress.working.between_points import stretch_of
from beamlab.topics.stress.working.lines import Setting
from beamlab.topics.stress.working.properties import Needs, section_steps
from beamlab.topics.stress.working.shear import shear_step
from beamlab.working.context import Sheet

NO_BENDING = "There is no bending moment, so there is no bending stress."
NO_SHEAR = "There is no shear force, so there is no shear stress."
NO_WIDTHS = "The table gives no widths, so the shear stress cannot be found."


def bending_kinds(kinds: Sequence[str]) -> list[str]:
    """Which of "tension" and "compression" some kinds of greatest stress need."""
    return [kind for kind in SENSES if kind in kinds or "max" in kinds]


def needed_words(stresses: Stresses, kinds: Sequence[str]) -> list[str]:
    """What the diagrams must give before some kinds of greatest stress can be found."""
    setting, words = Setting(stresses, Sheet(stresses.analysis)), []
    if "shear" in kinds:
        words.append("V_max")
    if senses := bending_kinds(kinds):
        for cut in critical_cuts(stresses, senses):
            if stretch := stretch_of(setting, cut):
                start, end = (point.letter for point in stretch)
                words += [f"{head}_{start}_right" for head in "VMN"]
                words += [f"{head}_{end}_left" for head in "VN"]
                continue
            if tag := setting.extreme(cut):
                words.append(f"M_{tag}")
            else:
                words.append(_word("M", stresses, cut))
            if cut.axial:
                words.append(_word("N", stresses, cut))
    return words


def _word(head: str, stresses: Stresses, cut: Cut) -> str:
    if letter := stresses.analysis.letter_at(cut.x):
        return f"{head}_{letter}_{cut.side}"
    return f"{head}({as_typed(cut.x)})"


def stress_steps(analysis: Analysis, kinds: Sequence[str] | None = None) -> Iterator[Step]:
    """The section's properties, and the kinds of greatest stress that are asked for, or all."""
    stresses = Stresses(analysis)
    setting, shape = Setting(stresses, Sheet(analysis)), stresses.shape
    senses = list(SENSES) if kinds is None else bending_kinds(kinds)
    has_area = bool(senses) and stresses.has_axial and shape.has_area
    needs = Needs(area=has_area, reaches=kinds != [], moduli=bool(senses))
    *first, last = section_steps(setting, needs)
    yield from first
    if stresses.obstacle:
        last.add(stresses.obstacle)
        yield last
        return
    # What has nothing to work out is a sentence at the end of the step before.
    if senses and (cuts := critical_cuts(stresses, senses)):
        yield last
        last = bending_step(setting, cuts, senses)
        if kinds is None:
            last.add(*curvature_lines(setting, stresses, max(cuts, key=lambda c: abs(c.moment))))
    elif senses:
        last.add(NO_BENDING)
    if kinds is not None and "shear" not in kinds:
        yield last
    elif shape.parts and analysis.shear:
        yield last
        yield shear_step(setting)
    else:
        last.add(NO_SHEAR if shape.parts else NO_WIDTHS)
        yield last
