"""A short length of beam to bend by hand, to see where strain = y/R comes from."""

import math
from collections.abc import Sequence
from functools import partial

from beamlab.arguments import explains_arguments
from beamlab.display import live_figure_svg, scene_markdown
from beamlab.document.blocks import Block, Equation, Step, say
from beamlab.errors import BeamError
from beamlab.graphics.svg import to_svg
from beamlab.maths.expression import Var, num, over, product
from beamlab.model.sections.section import Section, fibre_at, shape_of
from beamlab.model.units import ANGLE, LENGTH
from beamlab.topics.theory.drawing import draw
from beamlab.topics.theory.subjects import BentLength
from beamlab.view.carrier import carried
from beamlab.view.controls import PRESENT, Box
from beamlab.view.live import STILL_TITLE, Board, Drag, Live
from beamlab.view.pane import Piece, Shown
from beamlab.view.slider import Slider, round_step
from beamlab.working.explain import Working

_PI = Var("π", value=math.pi)
_MOST_DEGREES = 50
_PIXELS_A_DEGREE = 1.2


class BendingExplorer(Live):
    """A length of beam with sliders for its bend and one fibre. Get one from `explore_bending`."""

    def __init__(self, section: Section) -> None:
        shape = self._shape = shape_of(section)
        if shape.reader.symbols:
            raise BeamError("The section must be in numbers. Use beam.with_numbers().section.")
        super().__init__("bl-bending bl-natural", live_figure_svg)
        top, bottom = map(float, shape.fibres.values())
        self._degrees, self._y, self._grabbed = 30.0, float(f"{bottom * 0.6:.2g}"), 0.0
        reading = partial(shape.reader.read, dimension=ANGLE)
        span, label = (-_MOST_DEGREES, _MOST_DEGREES), "Bend θ (°), sagging positive"
        self._bend = Slider(label, self._degrees, span, self._bend_to, read=reading, step=1)
        self._fibre = Slider(
            f"Fibre y ({shape.unit(LENGTH)}), downward",
            self._y,
            (top, bottom),
            self._pick,
            read=partial(fibre_at, shape),
            step=round_step(bottom - top, 40),
        )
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
        if drag.is_new:
            self._grabbed = self._degrees
        by = drag.key[1] if drag.key else -drag.dy / _PIXELS_A_DEGREE
        self._bend.move_to(self._grabbed + by)

    def _bent(self) -> BentLength:
        depth, above = float(self._shape.depth), -float(self._shape.fibres["top"])
        return BentLength(self._degrees, above / depth, (above + self._y) / depth)

    def _steps(self) -> list[Step]:
        shape, y, angle = self._shape, self._y, math.radians(self._degrees)
        length, unit = 2 * float(shape.depth), shape.unit()
        start = say("Before it is bent, every fibre is {length} long.", length=shape.amount(length))
        if not angle:
            return [Step("The beam is straight", [start, "So there is no strain, and no stress."])]
        radius = length / angle
        strain, now = y / radius, length + y * angle
        theta, big_r, fibre = Var("θ", value=angle), Var("R", value=radius), Var("y", value=y)
        bend = "hogging" if angle < 0 else ""
        neutral: list[Block | str] = [
            start,
            "The neutral layer, at the centroid, stays so.",
            Equation(theta, over(product(self._degrees, _PI), 180), angle, unit="rad"),
            Equation(big_r, over(length, angle), radius, unit=unit, note=bend),
        ]
        sense, change = "", num(0)
        if y:
            sense = "stretched" if strain > 0 else "shortened"
            change = over(num(now) - length, length)
        moved: list[Block | str] = [
            Equation(
                Var("L", value=now),
                (big_r + fibre) * theta,
                (num(radius) + y) * angle,
                now,
                unit=unit,
            ),
            Equation(Var("ε", value=strain), change, strain, note=sense),
            "That is its distance from the neutral layer over the radius:",
            Equation(over(fibre, big_r), over(y, radius), strain),
            "A real bend is far smaller: mild steel yields at a strain near 0.001.",
        ]
        return [
            Step("The neutral layer keeps its length", neutral),
            Step("The chosen fibre", moved),
        ]

    def picture(self) -> str:
        return to_svg(draw(self._bent(), self.screen.width), live=True)

    def pane(self, count: int | None) -> Sequence[Piece]:
        return [Shown(step) for step in self._steps()]

    def board(self) -> Board:
        sliders = Box("bl-sliders", [self._bend, self._fibre])
        return Board(controls=[Box("bl-item", [sliders, PRESENT])])

    def still(self) -> str:
        picture = scene_markdown(draw(self._bent()), STILL_TITLE)
        return f"{picture}\n\n{Working(self._steps()).to_markdown()}"


@explains_arguments
def explore_bending(section: Section | None = None) -> BendingExplorer:
    """Bend a short length of beam, and watch its fibres shorten and stretch.

    Args:
        section: The cross-section, in numbers, which places the neutral layer. By default, a
            rectangle 100 mm wide and 200 mm deep.

    Example:
        >>> bending = bl.explore_bending(bl.Section.tee(100, 150, 12, 12))
    """
    if section is None:
        section = Section.rectangle(100, 200)
    elif not isinstance(section, Section):
        section = Section(section)
    return carried(BendingExplorer(section))
