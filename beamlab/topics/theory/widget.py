"""A short length of beam to bend by hand, to see where strain = y/R comes from."""

import math
from functools import partial

from beamlab.arguments import explains_arguments
from beamlab.display import scene_markdown
from beamlab.document.blocks import Block, Equation, Step
from beamlab.document.formats import step_html
from beamlab.errors import BeamError
from beamlab.graphics.svg import to_svg
from beamlab.maths.expression import Var, num, over, product
from beamlab.model.sections.section import Section, fibre_at, shape_of
from beamlab.model.units import ANGLE, LENGTH
from beamlab.topics.stress.section_properties import pi
from beamlab.topics.theory.drawing import draw
from beamlab.topics.theory.subjects import BentLength
from beamlab.view.live import STILL_TITLE, Drag, LiveWidget, box
from beamlab.view.slider import Slider, round_step
from beamlab.working.explain import Working

_MOST_DEGREES = 50


class BendingExplorer(LiveWidget):
    """A length of beam with sliders for its bend and one fibre. Get one from `explore_bending`."""

    def __init__(self, section: Section) -> None:
        shape = self._shape = shape_of(section)
        if shape.reader.symbols:
            raise BeamError("The section must be in numbers. Use beam.with_numbers().section.")
        super().__init__("bl-bending")
        top, bottom = map(float, shape.fibres.values())
        self._degrees, self._y, self._grabbed = 30.0, float(f"{bottom * 0.6:.2g}"), 0.0
        reading = partial(shape.reader.read, dimension=ANGLE)
        span, label = (-_MOST_DEGREES, _MOST_DEGREES), "Bend θ (°), sagging positive"
        self._bend = Slider(self, label, self._degrees, span, self._bend_to, read=reading, step=1)
        self._fibre = Slider(
            self,
            f"Fibre y ({shape.unit(LENGTH)}), downward",
            self._y,
            (top, bottom),
            self._pick,
            read=partial(fibre_at, shape),
            step=round_step(bottom - top, 40),
        )
        self.controls.children = [box("bl-sliders", [self._bend, self._fibre])]
        self.refresh()

    def _bend_to(self, degrees: float) -> None:
        if abs(degrees) > _MOST_DEGREES:
            self._bend.show(self._degrees, (-_MOST_DEGREES, _MOST_DEGREES))
            raise BeamError(f"The picture has room for {_MOST_DEGREES}° either way. Bend it less.")
        self._degrees = degrees if abs(degrees) > 1e-6 else 0.0

    def _pick(self, y: float) -> None:
        top, bottom = map(float, self._shape.fibres.values())
        self._y = min(max(y, top), bottom)

    def dragged(self, drag: Drag) -> None:
        self._grabbed = self._degrees if drag.is_new else self._grabbed
        self._bend.move_to(self._grabbed + (drag.key[1] if drag.key else -drag.dy / 1.2))

    def _bent(self) -> BentLength:
        depth, above = float(self._shape.depth), -float(self._shape.fibres["top"])
        return BentLength(self._degrees, above / depth, (above + self._y) / depth)

    def _steps(self) -> list[Step]:
        shape, y, angle = self._shape, self._y, math.radians(self._degrees)
        length, unit = 2 * float(shape.depth), shape.unit()
        start = f"Before it is bent, every fibre is {shape.amount(length)} long."
        if not angle:
            return [Step("The beam is straight", [start, "So there is no strain, and no stress."])]
        radius = length / angle
        strain, now = y / radius, length + y * angle
        theta, big_r, fibre = Var("θ", value=angle), Var("R", value=radius), Var("y", value=y)
        neutral: list[Block | str] = [
            f"{start} The neutral layer, at the centroid, stays so.",
            Equation(theta, over(product(self._degrees, pi()), 180), angle, unit="rad"),
            Equation(big_r, over(length, angle), radius, unit=unit, note="hogging" * (angle < 0)),
        ]
        sense = "" if not y else "stretched" if strain > 0 else "shortened"
        change = over(num(now) - length, length)
        moved: list[Block | str] = [
            Equation(
                Var("L", value=now),
                (big_r + fibre) * theta,
                (num(radius) + y) * angle,
                now,
                unit=unit,
            ),
            Equation(Var("ε", value=strain), change if y else 0, strain, note=sense),
            "That is its distance from the neutral layer over the radius:",
            Equation(over(fibre, big_r), over(y, radius), strain),
            "A real bend is far smaller: mild steel yields at a strain near 0.001.",
        ]
        return [
            Step("The neutral layer keeps its length", neutral),
            Step("The chosen fibre", moved),
        ]

    def render(self) -> tuple[str, list[str]]:
        return to_svg(draw(self._bent()), live=True), [step_html(step) for step in self._steps()]

    def still(self) -> str:
        picture = scene_markdown(draw(self._bent()), STILL_TITLE)
        return f"{picture}\n\n{Working(self._steps()).to_markdown()}"


@explains_arguments
def explore_bending(section: Section | None = None) -> BendingExplorer:
    """Bend a short length of beam, and watch its fibres shorten and stretch.

    `section` places the neutral layer. It is a 100 × 200 rectangle unless one is given.
    """
    if not isinstance(section, Section):
        section = Section.rectangle(100, 200) if section is None else Section(section)
    return BendingExplorer(section)
