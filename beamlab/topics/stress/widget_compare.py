"""Sections of equal area side by side, to show what shape alone is worth."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import TypeAlias

from beamlab.arguments import explains_arguments
from beamlab.display import live_figure_svg, scene_markdown
from beamlab.document.blocks import Cell, Equation, Grid, Step, Words, say
from beamlab.errors import BeamError
from beamlab.graphics.svg import to_svg
from beamlab.maths.expression import Var, num, over
from beamlab.maths.numbers import from_float
from beamlab.model.items import checked_text
from beamlab.model.sections.geometry import AREA, FIRST_MOMENT, Shape
from beamlab.model.sections.kinds import KINDS, build, checked_keys, converted, resized
from beamlab.model.sections.material import section_reader, stress_unit, to_section_units
from beamlab.model.sections.section import Section
from beamlab.model.units import LENGTH, MOMENT, Dimension, read_units
from beamlab.model.values import Given, Reader, Value, blamed
from beamlab.topics.stress.drawing.lineup import lineup, weaker_modulus
from beamlab.view.carrier import carried
from beamlab.view.controls import PRESENT, Box
from beamlab.view.live import STILL_TITLE, Board, Live
from beamlab.view.pane import Piece, Shown
from beamlab.view.slider import Slider, round_above, round_step
from beamlab.working.explain import Working

_MOST_SECTIONS = 8
_DEEPEST = 10
# By unit of stress: an area to start from, and an everyday stress.
_USUAL = {"MPa": (10_000, 50), "ksi": (16, 8)}
Sections: TypeAlias = Iterable[Section] | Mapping[str, Section]


def _usual(proportion: float) -> dict[str, Section]:
    """The shapes that a course compares. Only their proportions matter."""
    depth = 100 * proportion
    plate = min(100, depth) / 8
    return {
        "square": Section.rectangle(100, 100),
        "circle": Section.circle(100),
        "rectangle": Section.rectangle(100, depth),
        "tube": Section.tube(100, 10),
        "tee": Section.tee(100, depth, plate, plate),
        "box": Section.hollow_rectangle(100, depth, plate),
        "I-section": Section.i_beam(100, depth, plate, plate / 2),
    }


def _named(sections: Sections) -> list[tuple[str, Section]]:
    pairs: list[tuple[str, Section]] = []
    if isinstance(sections, Mapping):
        # With a "type" it is one section, which is too few.
        if "type" not in sections:
            pairs = [(checked_text(name, "The name") or "", s) for name, s in sections.items()]
    elif isinstance(sections, Iterable) and not isinstance(sections, str):
        pairs = [("", section) for section in islice(sections, _MOST_SECTIONS + 1)]
    if not 2 <= len(pairs) <= _MOST_SECTIONS:
        raise BeamError(f"Give a list of 2 to {_MOST_SECTIONS} sections to compare.")
    return pairs


def _positive(reader: Reader, dimension: Dimension, what: str, value: Value) -> float:
    try:
        size = float(reader.read(value, dimension))
    except BeamError as error:
        raise blamed(error, what) from None
    if size <= 0:
        raise BeamError(f"{what} is {size:g}. Give a value above zero.")
    return size


def _slider(label: str, value: float, read: Callable[[str], float]) -> Slider:
    top = round_above(2 * value)
    step = round_step(top, 50)
    return Slider(label, value, (step, top), read=read, step=step)


class SectionComparison(Live):
    """Sections scaled to one area. Get one from `compare_sections`."""

    def __init__(self, sections: Sections | None, area: Value, moment: Value, units: str) -> None:
        super().__init__("bl-shapes bl-natural", live_figure_svg)
        reader = Reader(read_units(units))
        self._units, self._own = reader.units, section_reader(reader)
        self._factor = float(to_section_units(reader.units, MOMENT))
        self._given = [] if sections is None else self._shapes(_named(sections))
        usual_area, usual_stress = _USUAL[stress_unit(reader.units)]
        if area is None:
            area = float(f"{float(self._given[0][1].area):.6g}") if self._given else usual_area
        read_area = partial(_positive, self._own, AREA, "The area")
        self._area = _slider(f"Area ({self._own.units.label(AREA)})", read_area(area), read_area)
        if moment is None:
            # A round moment that gives a square of this area an everyday stress.
            moment = round_above(self._area.value**1.5 / 6 * usual_stress / self._factor)
        read = partial(_positive, reader, MOMENT, "The moment")
        self._moment = _slider(f"Moment ({reader.units.label(MOMENT)})", read(moment), read)
        self._proportion = _slider("Depth ÷ width", 2.0, self._read_proportion)
        self.refresh()

    def _read_proportion(self, text: str) -> float:
        value = _positive(self._own, LENGTH, "The proportion", text)
        if not 1 / _DEEPEST <= value <= _DEEPEST:
            raise BeamError(f"{value:g} is too slender to draw. Give 1/{_DEEPEST} to {_DEEPEST}.")
        return value

    def _shapes(self, pairs: Iterable[tuple[str, Section]]) -> list[tuple[str, Shape]]:
        found = []
        for name, section in pairs:
            shape = build(converted(checked_keys(section), self._own.read), self._own)
            if not shape.has_area:
                raise BeamError('A section from a table needs its area to be compared. Add "area".')
            found.append((name or KINDS[shape.kind].noun, shape))
        return found

    def _equal(self) -> list[tuple[str, Shape]]:
        shapes = self._given or self._shapes(_usual(self._proportion.value).items())
        return [
            (name, resized(shape, from_float(math.sqrt(self._area.value / float(shape.area)))))
            for name, shape in shapes
        ]

    def _step(self, named: list[tuple[str, Shape]]) -> Step:
        own, moment = self._own.units, self._moment.value * self._factor
        head: list[Cell] = [
            "Shape",
            f"Depth ({own.length})",
            Words(Var("Z"), f" ({own.label(FIRST_MOMENT)})"),
            Words(Var("σ"), f" ({stress_unit(self._units)})"),
        ]
        rows: list[list[Cell]] = []
        for name, shape in named:
            modulus = float(weaker_modulus(shape))
            sizes = (float(shape.depth), modulus, moment / modulus)
            rows.append([name, *(num(float(f"{size:.4g}")) for size in sizes)])
        warnings = [f"{name}: {shape.warning}" for name, shape in named if shape.warning]
        law = Equation(Var("σ"), over(Var("M"), Var("Z")))
        return Step(
            "The same material, in different shapes",
            [
                "Each has the same area, and so the same weight.",
                say("Its greatest stress is {law}.", law=law),
                Grid(head, rows),
                "Material far from the neutral axis is stressed the most and has the longest lever "
                "arm, so it does the most work. Very thin or deep shapes may buckle first.",
                *warnings,
            ],
        )

    def picture(self) -> str:
        return to_svg(lineup(self._equal(), self.screen.width), live=True)

    def pane(self, count: int | None) -> Sequence[Piece]:
        return [Shown(self._step(self._equal()))]

    def board(self) -> Board:
        sliders = [self._area, self._moment]
        if not self._given:
            sliders.append(self._proportion)
        return Board(controls=[Box("bl-item", [Box("bl-sliders", sliders), PRESENT])])

    def still(self) -> str:
        named = self._equal()
        picture = scene_markdown(lineup(named), STILL_TITLE)
        return f"{picture}\n\n{Working([self._step(named)]).to_markdown()}"


@explains_arguments
def compare_sections(
    sections: Iterable[Section] | Mapping[str, Section] | None = None,
    *,
    area: Given | None = None,
    moment: Given | None = None,
    units: str = "kN-m",
) -> SectionComparison:
    """Sections scaled to the same area, with their strength, stiffness and stress side by side.

    Args:
        sections: A list of 2 to 8 sections, or a dictionary of them by name. By default, the
            usual shapes.
        area: The area of each, in mm² (in² in US units). By default the first section's, or
            10,000 mm² (16 in²).
        moment: The bending moment on each, in `units`. By default, one that gives an everyday
            stress.
        units: The force and length units, "kN-m" by default.

    Example:
        >>> shapes = bl.compare_sections([bl.Section.circle(80), bl.Section.tube(100, 10)])
    """
    return carried(SectionComparison(sections, area, moment, units))
