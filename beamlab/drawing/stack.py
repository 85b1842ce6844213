"""The whole picture: the loaded beam above its diagrams, on one axis."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from beamlab.drawing import beam as structure
from beamlab.drawing.crossings import mark_crossings
from beamlab.drawing.description import describe
from beamlab.drawing.loads import CROWD, LoadPainter
from beamlab.drawing.panels import FOR_HEADINGS, HEADING_ROW, LABEL_ROW, Panel
from beamlab.drawing.reactions import Reactions
from beamlab.drawing.scales import (
    ROOMY,
    SLOPING_DROP,
    TIGHT,
    WIDTH,
    Frame,
    Scales,
    beam_frame,
    level_frame,
    picture_width,
)
from beamlab.errors import choose
from beamlab.graphics.canvas import LINE_HEIGHT, Canvas, shortened, type_size, wrapped
from beamlab.graphics.scene import SMALL_SIZE, Scene, Style
from beamlab.maths.expression import written
from beamlab.maths.numbers import ZERO, Num, brief
from beamlab.model.resolved import Resolved
from beamlab.model.units import FORCE, MOMENT
from beamlab.solver.analysis import Analysis
from beamlab.solver.keypoints import KeyPoint, key_points
from beamlab.solver.piecewise import Piecewise
from beamlab.solver.summary import deflection_scale

DIAGRAMS = ("shear", "moment", "axial", "deflection")
# A diagram's height: usually, at least, and at most in a picture with no height of its own.
_PANEL, _LOWEST_PANEL, _TALLEST_PANEL = 156, 58, 200
# The height that each diagram must keep for there to be a row of letters under them.
_FOR_FOOT = 124
# A picture is set tight if its height does not allow this for the beam and for each diagram.
_ROOMY_BEAM, _ROOMY_PANEL = 250, 130
_TITLE_ROW, _TITLE_SIZE, _FOOT_ROW, _BARE_FOOT, _EDGE = 22, 15, 20, 3, 6
# The dimension line of a beam that shows no reactions.
_SHORT_DROP = 54
# How much nearer to a steep beam its dimension line may be, for lying to one side of it.
_SLOPE_SAVING = 16
_HEADROOM_STEP = 12
_TRACE = Style("muted", 1.3, dashed=True)


def usual_diagrams(analysis: Analysis) -> list[str]:
    """Shear and moment, and axial force or deflection where there is any."""
    names = ["shear", "moment"]
    if analysis.axial:
        names.append("axial")
    if analysis.beam.rigidity and analysis.deflection:
        names.append("deflection")
    return names


class Heading(NamedTuple):
    """What a diagram is called, and which way is positive in it, at length and in short."""

    name: str
    symbol: str
    unit: str
    key: str
    short_key: str
    hangs: bool = False  # whether positive values are drawn below the axis

    @property
    def text(self) -> str:
        """Its name, symbol and unit."""
        words = f"{self.name} {self.symbol}".strip()
        return f"{words} ({self.unit})" if self.unit else words


def heading_of(beam: Resolved, name: str) -> Heading:
    """The heading of a "shear", "moment" or "axial" diagram, in the beam's convention."""
    convention = beam.convention
    if name == "axial":
        symbol = convention.axial_symbol
        return Heading("Axial force", symbol, beam.unit(FORCE), "+ is tension", "+ tension")
    if name == "shear":
        keys = "+ is left side up", "+ left up"
        if convention.shear_sign < 0:
            keys = "+ is left side down", "+ left down"
        return Heading("Shear force", convention.shear_symbol, beam.unit(FORCE), *keys)
    hangs = convention.moment_side == "tension"
    key = "+ is sagging, drawn below" if hangs else "+ is sagging"
    return Heading(
        "Bending moment", convention.moment_symbol, beam.unit(MOMENT), key, "+ sagging", hangs
    )


def _deflection_heading(analysis: Analysis) -> Heading:
    unit = deflection_scale(analysis)[1]
    if unit.startswith("/"):
        unit = f"× 1{unit}"
    way = analysis.beam.convention.deflection
    is_down = analysis.beam.convention.deflection_sign > 0
    key = f"+ is {way}ward"
    if analysis.beam.axis.sin:
        key = f"+ is {way}, square to the beam"
    elif analysis.is_floating:
        key = f"+ is {way} from the line of the ends"
    return Heading("Deflection", "", unit, key, f"+ {way}", hangs=is_down)


class Stack:
    """A picture being built. Draw more on its `canvas`, then call `finish`.

    Without an `analysis` it is the beam alone, as a question would show it. It is laid out for
    `width` pixels, and its diagrams share what the beam leaves of `height`; it is taller only if
    they could not be read. A `phone` has smaller type. The diagrams of `kept` show as a trace.
    With `warn`, the warnings of the analysis stand at the foot. A `description` saves working
    one out.
    """

    def __init__(
        self,
        beam: Resolved,
        analysis: Analysis | None = None,
        *,
        title: str | None = None,
        diagrams: Sequence[str] | None = None,
        scales: Scales | None = None,
        points: Sequence[KeyPoint] | None = None,
        spare_height: float = 0,
        width: float | None = None,
        height: float | None = None,
        phone: bool = False,
        kept: Analysis | None = None,
        warn: bool = True,
        description: str = "",
    ) -> None:
        self.beam, self.analysis, self.scales = beam, analysis, scales or Scales()
        self.width, self._kept = picture_width(width), kept
        self.points = points or (analysis.points if analysis else key_points(beam, {}))
        self.axis = level_frame(float(beam.length), self.width)
        self.panels: dict[str, Panel] = {}
        names = [choose(name, DIAGRAMS, "The diagram") for name in diagrams or ()]
        if diagrams is None and analysis:
            names = usual_diagrams(analysis)
        description = description or describe(beam, analysis, title)
        warnings = self._warning_lines(analysis, phone) if analysis and warn else []
        spare_height += len(warnings) * LINE_HEIGHT
        budget = (height or math.inf) - spare_height
        is_tight = budget < _ROOMY_BEAM + _ROOMY_PANEL * len(names)
        self._spacing = TIGHT if is_tight else ROOMY
        self._loads = LoadPainter(beam, self.scales, spacing=self._spacing)
        title_row = self.scales.most("title", _TITLE_ROW if title else 0)
        self._lay_out_beam(title_row, phone)
        if title_row and self.bottom + len(names) * _LOWEST_PANEL > budget:
            title = None
            self._lay_out_beam(0, phone)
        each, foot = self._panel_heights(len(names), budget)
        total = round(self.bottom + each * len(names) + foot + spare_height)
        self.canvas = Canvas(
            self.width, total, description, phone=phone, decimal=beam.convention.decimal
        )
        self.canvas.part = "warning"
        self.canvas.paragraph(total - len(warnings) * LINE_HEIGHT - 2, warnings, "load")
        self._draw_beam(title)
        if analysis and names:
            for name in names:
                self.panels[name] = self._panel(analysis, name, each)
                self.bottom += each
            mark_crossings(self.canvas, analysis, self.panels)
            if foot == _FOOT_ROW:
                level = self.bottom + _FOOT_ROW / 2 - 1
                structure.draw_letter_row(self.canvas, self.axis, self.points, level)
            self.canvas.band = (0, total)

    def _warning_lines(self, analysis: Analysis, phone: bool) -> list[str]:
        size, room = type_size(SMALL_SIZE, phone), self.width - 2 * _EDGE
        return [line for warning in analysis.warnings for line in wrapped(warning, room, size)]

    def _lay_out_beam(self, top: float, phone: bool) -> None:
        """Find where the beam and its dimension line lie, and the `bottom` of them."""
        beam, spacing, scales = self.beam, self._spacing, self.scales
        headroom = self._loads.headroom
        if self.analysis and any(parts[2] for parts in self.analysis.reactions.values()):
            headroom = max(headroom, spacing.over_wall)
        if scales.steady:
            # In whole steps, so that the beam does not creep up and down as a load grows.
            steps = max(0, -((spacing.steady_headroom - headroom) // _HEADROOM_STEP))
            stepped = spacing.steady_headroom + steps * _HEADROOM_STEP
            headroom = scales.most(f"headroom {spacing.arrow}", stepped)
        cos, sin = map(float, beam.axis)
        self.frame: Frame = beam_frame(
            float(beam.length), cos, sin, top + headroom, self.width, spacing.rise
        )
        self._reactions = None
        self._drop = _SHORT_DROP + self._loads.footroom
        if self._loads.footroom:
            self._drop += _EDGE
        if self.analysis and beam.supports:
            self._reactions = Reactions(self.analysis, self.frame, self.width, phone)
            rows = scales.most(f"reactions {self.width}", self._reactions.depth)
            self._drop = spacing.dimension_drop + rows
        lowest = max(self.frame.level, self.frame.at(beam.length)[1])
        under = max(self._drop * cos, self._drop - _SLOPE_SAVING)
        self.bottom = lowest + under + spacing.under_dimensions
        if sin:
            self._drop = min(self._drop, SLOPING_DROP)

    def _panel_heights(self, count: int, budget: float) -> tuple[float, float]:
        """The height of each diagram, and of what is under the last one."""
        if not count:
            return 0, _BARE_FOOT
        if budget == math.inf:
            return min(max(_PANEL, round(_PANEL * self.width / WIDTH)), _TALLEST_PANEL), _FOOT_ROW
        room = budget - self.bottom
        if room - _FOOT_ROW >= count * _FOR_FOOT:
            return (room - _FOOT_ROW) / count, _FOOT_ROW
        return max((room - _BARE_FOOT) / count, _LOWEST_PANEL), _BARE_FOOT

    def _draw_beam(self, title: str | None) -> None:
        canvas, frame, beam = self.canvas, self.frame, self.beam
        canvas.band, canvas.part = (0, self.bottom + 2), ""
        if title:
            size = type_size(_TITLE_SIZE, canvas.phone)
            text = shortened(title, self.width - 2 * _EDGE, size, bold=True)
            middle = (self.width / 2, _TITLE_ROW / 2 + 1)
            canvas.label(middle, text, "c", size=_TITLE_SIZE, bold=True, rank=-3)
        self._loads.draw(canvas, frame)
        structure.draw_structure(canvas, frame, beam)
        structure.draw_letters(canvas, frame, self.points, self._loads.footroom)
        structure.draw_dimensions(canvas, frame, beam, self._dimensioned(), self._drop)
        structure.draw_slope(canvas, frame, beam)
        if self._reactions:
            self._reactions.draw(canvas)

    def _dimensioned(self) -> list[Num]:
        """The places between which distances are given."""
        points, stretches = self.points, self.beam.rigidity
        if len(points) > 2 * CROWD:
            points = [point for point in points if point.has("supports") or point.has("ends")]
        places = [point.x for point in points]
        if 1 < len(stretches) <= CROWD:
            return sorted({*places, *(stretch.start for stretch in stretches[1:])})
        return places

    def _panel(self, analysis: Analysis, name: str, height: float) -> Panel:
        canvas, is_deflection = self.canvas, name == "deflection"
        heading = _deflection_heading(analysis) if is_deflection else heading_of(self.beam, name)
        curve, trace = analysis.curve(name), self._trace(name)
        ends = [float(o.value) for each in (curve, trace or curve) for o in (each.min, each.max)]
        low, high = self.scales.fit(name, min(ends), max(ends))
        panel = Panel(name, curve, self.axis, self.bottom, height, (low, high), heading.hangs)
        points = self.points
        if is_deflection:
            factor, _ = deflection_scale(analysis)
            panel.show = lambda value: written(brief(value * factor))
            points = [point for point in points if self._has_deflection_label(point)]
        panel = self._with_label_rows(panel, points)
        if trace:
            canvas.part = f"{name}-panel {name} kept"
            canvas.trace(replace(panel, curve=trace).outline(), _TRACE)
        panel.draw(canvas, shaded=not is_deflection)
        if height >= FOR_HEADINGS:
            panel.title(canvas, heading.text, heading.key, heading.short_key)
        else:
            symbol = heading.symbol or "δ"
            panel.title_in_margin(canvas, symbol, heading.unit, heading.name, heading.short_key)
        panel.label_ordinates(canvas, points, peaks=name == "moment")
        return panel

    def _with_label_rows(self, panel: Panel, points: Sequence[KeyPoint]) -> Panel:
        """A panel with the room above and below its curve that suits this picture."""
        if self._spacing is ROOMY:
            if self.scales.steady:
                # A row that came and went would change the scale under a slider.
                return panel
            return panel.with_room_for(points)
        # A side of the axis with nothing on it needs no row for labels.
        below, above = (LABEL_ROW if reach else _EDGE for reach in panel.span)
        if panel.downward:
            above, below = below, above
        if panel.height >= FOR_HEADINGS:
            above += HEADING_ROW + 1
        return replace(panel, above=above, below=below)

    def _has_deflection_label(self, point: KeyPoint) -> bool:
        """Everywhere but at loads, and in a roomy picture under each single load too."""
        if any(group != "loads" for group, _, _ in point.anchors):
            return True
        return self._spacing is ROOMY and any(key == "at" for _, _, key in point.anchors)

    def _trace(self, name: str) -> Piecewise | None:
        """As much of a kept diagram as lies along this beam."""
        kept = self._kept
        if not kept or (name == "deflection" and not kept.has_deflection):
            return None
        curve = kept.curve(name)
        if kept.beam.length <= self.beam.length:
            return curve
        return Piecewise(list(curve.between(ZERO, self.beam.length)), curve.noise)

    def finish(self) -> Scene:
        """Place the labels and hand over the scene."""
        return self.canvas.finish()
