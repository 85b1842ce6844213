"""Sections of equal area side by side, to show what shape alone is worth."""

import math
from collections.abc import Iterable, Mapping
from functools import partial
from itertools import islice
from typing import Any

from beamlab.arguments import explains_arguments
from beamlab.display import scene_markdown
from beamlab.document.blocks import Cell, Equation, Grid, Step, Words
from beamlab.document.formats import step_html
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
from beamlab.model.values import Reader, Value, blamed
from beamlab.topics.stress.drawing_lineup import lineup, weaker_modulus
from beamlab.view.live import STILL_TITLE, LiveWidget, box
from beamlab.view.slider import Slider, round_above, round_step
from beamlab.working.explain import Working

_MOST_SECTIONS = 8
_DEEPEST = 10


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


def _named(sections: Any) -> list[tuple[str, Any]]:
    if isinstance(sections, Mapping) and "type" not in sections:
        pairs = [(checked_text(name, "The name") or "", s) for name, s in sections.items()]
    else:
        is_one = isinstance(sections, Mapping | str) or not isinstance(sections, Iterable)
        pairs = [("", s) for s in islice([sections] if is_one else sections, _MOST_SECTIONS + 1)]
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


class SectionComparison(LiveWidget):
    """Sections scaled to one area. Get one from `compare_sections`."""

    def __init__(self, sections: Any, area: Value, moment: Value, units: str) -> None:
        reader = Reader(read_units(units))
        self._units, self._own = reader.units, section_reader(reader)
        self._given = None if sections is None else self._shapes(_named(sections))
        usual_area = self._given[0][1].area if self._given else 16 if reader.units.is_us else 10_000
        read_area = partial(_positive, self._own, AREA, "The area")
        read_moment = partial(_positive, reader, MOMENT, "The moment")
        self._area = read_area(float(f"{float(usual_area):.6g}") if area is None else area)
        self._factor = float(to_section_units(reader.units, MOMENT))
        # By default, a round moment that gives a square of this area an everyday stress.
        usual_moment = self._area**1.5 / 6 * (8 if reader.units.is_us else 50) / self._factor
        self._moment = read_moment(round_above(usual_moment) if moment is None else moment)
        self._proportion = 2.0
        super().__init__("bl-shapes")
        sliders = [
            self._slider(f"Area ({self._own.units.label(AREA)})", "_area", read_area),
            self._slider(f"Moment ({reader.units.label(MOMENT)})", "_moment", read_moment),
        ]
        if not self._given:
            sliders.append(self._slider("Depth ÷ width", "_proportion", self._read_proportion))
        self.controls.children = [box("bl-sliders", sliders)]
        self.refresh()

    def _read_proportion(self, text: str) -> float:
        value = _positive(self._own, LENGTH, "The proportion", text)
        if not 1 / _DEEPEST <= value <= _DEEPEST:
            raise BeamError(f"{value:g} is too slender to draw. Give 1/{_DEEPEST} to {_DEEPEST}.")
        return value

    def _slider(self, label: str, attribute: str, read: Any) -> Slider:
        value = getattr(self, attribute)
        top = round_above(2 * value)
        step, action = round_step(top, 50), partial(setattr, self, attribute)
        return Slider(self, label, value, (step, top), action, read=read, step=step)

    def _shapes(self, pairs: Iterable[tuple[str, Any]]) -> list[tuple[str, Shape]]:
        found = []
        for name, section in pairs:
            shape = build(converted(checked_keys(section), self._own.read), self._own)
            if not shape.has_area:
                raise BeamError('A section from a table needs its area to be compared. Add "area".')
            found.append((name or KINDS[shape.kind].noun, shape))
        return found

    def _equal(self) -> list[tuple[str, Shape]]:
        shapes = self._given or self._shapes(_usual(self._proportion).items())
        return [
            (name, resized(shape, from_float(math.sqrt(self._area / float(shape.area)))))
            for name, shape in shapes
        ]

    def _step(self, named: list[tuple[str, Shape]]) -> Step:
        own, moment = self._own.units, self._moment * self._factor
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
                Words(
                    "Each has the same area, and so the same weight. Its greatest stress is ",
                    law,
                    ".",
                ),
                Grid(head, rows),
                "Material far from the neutral axis is stressed the most and has the longest lever "
                "arm, so it does the most work. Very thin or deep shapes may buckle first.",
                *warnings,
            ],
        )

    def render(self) -> tuple[str, list[str]]:
        named = self._equal()
        return to_svg(lineup(named), live=True), [step_html(self._step(named))]

    def still(self) -> str:
        named = self._equal()
        picture = scene_markdown(lineup(named), STILL_TITLE)
        return f"{picture}\n\n{Working([self._step(named)]).to_markdown()}"


@explains_arguments
def compare_sections(
    sections: Iterable[Section] | Mapping[str, Section] | None = None,
    *,
    area: Value = None,
    moment: Value = None,
    units: str = "kN-m",
) -> SectionComparison:
    """Sections scaled to the same area, with their strength, stiffness and stress side by side.

    `sections` is a list, or a dictionary by name; with none, the usual shapes are shown.
    """
    return SectionComparison(sections, area, moment, units)
