"""The whole picture: the loaded beam above its diagrams, on one axis."""

from collections.abc import Sequence

from beamlab.drawing import beam as structure
from beamlab.drawing.description import describe
from beamlab.drawing.loads import CROWD, LoadPainter
from beamlab.drawing.panels import Panel
from beamlab.drawing.scales import Scales, beam_frame, level_frame, picture_width
from beamlab.drawing.supports import draw_reaction
from beamlab.errors import choose
from beamlab.graphics.canvas import Canvas, shortened
from beamlab.graphics.scene import Scene, Style
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num, brief
from beamlab.model.resolved import Resolved
from beamlab.model.units import FORCE, LENGTH, MOMENT
from beamlab.solver.analysis import Analysis
from beamlab.solver.keypoints import KeyPoint, key_points
from beamlab.solver.summary import deflection_scale

DIAGRAMS = ("shear", "moment", "axial", "deflection")
_PANEL_HEIGHT = 156
_STEADY_HEADROOM = 96
_GUIDE = Style("muted", 0.9, dashed=True)


def usual_diagrams(analysis: Analysis) -> list[str]:
    """Shear and moment, and axial force or deflection where there is any."""
    axial = ["axial"] if analysis.axial else []
    deflection = ["deflection"] if analysis.beam.rigidity and analysis.deflection else []
    return ["shear", "moment", *axial, *deflection]


class Stack:
    """A picture being built. Draw more on its `canvas`, then call `finish`.

    Without an `analysis` it is the beam alone, as a question would show it.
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
    ) -> None:
        self.width, budget = picture_width(width), height
        self.beam, self.analysis, self.scales = beam, analysis, scales or Scales()
        self.points = points or (analysis.points if analysis else key_points(beam, {}))
        names = [choose(name, DIAGRAMS, "The diagram") for name in diagrams or ()]
        if diagrams is None and analysis:
            names = usual_diagrams(analysis)
        loads, length = LoadPainter(beam, self.scales), float(beam.length)
        has_moment = analysis and any(parts[2] for parts in analysis.reactions.values())
        headroom = max(loads.headroom, 84 if has_moment else 0)
        if self.scales.steady:
            # In whole steps, so that the beam does not creep up and down as a load grows.
            headroom = self.scales.ranges.get("headroom", (0, _STEADY_HEADROOM))[1]
            headroom += (
                24 * -((headroom - loads.headroom) // 24) if loads.headroom > headroom else 0
            )
            self.scales.ranges["headroom"] = (0, headroom)
        top = headroom + (24 if title else 0)
        self.frame = beam_frame(
            length,
            float(beam.axis.cos),
            float(beam.axis.sin),
            top,
            self.width,
            150 if self.scales.steady else 190,
        )
        drop = structure.DIMENSION_DROP if analysis else 54
        drop += 20 if analysis and _needs_two_rows(analysis) else 0
        lowest = max(self.frame.level, self.frame.at(length)[1])
        self.bottom = lowest + max(drop * float(beam.axis.cos), drop - 16) + 18
        height = _PANEL_HEIGHT - (22 if self.scales.steady and len(names) > 2 else 0)
        foot = 20 if names else 2
        if budget and names:
            height = max(84, (budget - self.bottom - foot - spare_height) // len(names))
        self.canvas = Canvas(
            self.width, round(self.bottom + height * len(names) + foot + spare_height)
        )
        self.canvas.scene.description = describe(beam, analysis, title)
        self.axis = level_frame(length, self.width)
        self._draw_beam(loads, title, drop)
        self.panels: dict[str, Panel] = {}
        for name in names if analysis else ():
            self.panels[name] = self._panel(name, height)
            self.bottom += height
        if self.panels:
            self._mark_crossings()
            self._foot_letters()

    def _draw_beam(self, loads: LoadPainter, title: str | None, drop: float) -> None:
        canvas, frame, beam = self.canvas, self.frame, self.beam
        canvas.band = (0, self.bottom + 4)
        if title:
            text = shortened(title, self.width - 12, 15, bold=True)
            canvas.label((self.width / 2, 13), text, "c", size=15, bold=True, rank=-3)
        loads.draw(canvas, frame)
        structure.draw_structure(canvas, frame, beam)
        structure.draw_letters(canvas, frame, self.points)
        crowded = len(self.points) > 2 * CROWD
        marked = [p for p in self.points if not crowded or p.has("supports") or p.has("ends")]
        places = [point.x for point in marked]
        if 1 < len(beam.rigidity) <= CROWD:
            places = sorted({*places, *(stretch.start for stretch in beam.rigidity[1:])})
        structure.draw_dimensions(canvas, frame, beam, places, drop)
        structure.draw_slope(canvas, frame, beam)
        for index, parts in self.analysis.reactions.items() if self.analysis else ():
            assert self.analysis
            canvas.part = f"reactions reaction-{index}"
            letter = self.analysis.letter_at(beam.supports[index].at)
            draw_reaction(canvas, frame, beam, index, letter, parts)

    def _panel(self, name: str, height: float) -> Panel:
        analysis, convention = self.analysis, self.beam.convention
        assert analysis
        curve = getattr(analysis, name)
        span = self.scales.fit(name, float(curve.min.value), float(curve.max.value))
        hangs = name == "deflection" or (name == "moment" and convention.moment_side == "tension")
        panel = Panel(name, curve, self.axis, self.bottom, height, span, hangs)
        if name == "deflection":
            factor, _ = deflection_scale(analysis)
            panel.show = lambda value: written(brief(value * factor))
        panel.draw(self.canvas, shaded=name != "deflection")
        panel.title(self.canvas, *_heading_and_key(analysis, name, hangs))
        points = self.points
        if name == "deflection":
            points = [p for p in points if p.has("ends") or p.has("hinges") or p.has("supports")]
        panel.label_ordinates(self.canvas, points, peaks=name == "moment")
        return panel

    def _place(self, panel: Panel, x: Num, ways: str) -> None:
        assert self.analysis
        if not self.analysis.letter_at(x):
            text = f"x = {self.beam.amount(brief(x), LENGTH)}"
            crowded = len(self.points) > CROWD or len(panel.curve.sign_changes) > 7
            self.canvas.band = (panel.top, panel.top + panel.height)
            self.canvas.label(
                panel.point(x),
                text,
                ways,
                size=12,
                rank=2,
                reach=12 if crowded else 48,
                optional=crowded,
            )

    def _mark_crossings(self) -> None:
        """A guide from each zero of shear to its peak of moment; a ring at contraflexure."""
        canvas, analysis = self.canvas, self.analysis
        assert analysis
        shear, moment = self.panels.get("shear"), self.panels.get("moment")
        for x in analysis.shear.sign_changes[: 2 * CROWD] if shear else ():
            assert shear
            canvas.part = "shear-panel shear zero-shear"
            canvas.circle(shear.point(x), 3, Style("", 0, "ink"))
            falls = _falls(shear, x)
            self._place(shear, x, "ne sw" if falls else "nw se")
            if moment and moment.top > shear.top:
                canvas.part = "shear-panel moment-panel shear moment peaks"
                peak = moment.point(
                    x, max((analysis.moment.at(x, s) for s in ("left", "right")), key=abs)
                )
                # The guide is broken where it would run through the title or the key.
                start, gap = shear.point(x), (moment.top - 1, moment.top + 19)
                under_words = not 235 < start[0] < self.width - (175 if moment.downward else 95)
                runs = [(start, (start[0], gap[0])), ((start[0], gap[1]), peak)]
                canvas.path(runs if under_words else [(start, peak)], _GUIDE)
                canvas.circle(peak, 3, Style("", 0, "moment"))
        for name in ("moment", "deflection"):
            panel = self.panels.get(name)
            canvas.part = f"{name}-panel {name} contraflexure"
            for x in analysis.moment.sign_changes[: 2 * CROWD] if panel else ():
                assert panel
                height = 0 if name == "moment" else panel.curve.at(x)
                canvas.circle(panel.point(x, height), 3.8, Style("ink", 1.5, "paper"))
                if name == "moment":
                    self._place(panel, x, "ne sw | n s" if _falls(panel, x) else "nw se | n s")

    def _foot_letters(self) -> None:
        self.canvas.part, self.canvas.band = "beam", (0, self.canvas.scene.height)
        for point in self.points if len(self.points) <= 2 * CROWD else ():
            near = (self.axis.at(point.x)[0], self.bottom + 9)
            self.canvas.label(
                near, point.letter, "c", colour="muted", size=12, reach=0, optional=True
            )

    def finish(self) -> Scene:
        """Place the labels and hand over the scene."""
        return self.canvas.finish()


def _heading_and_key(analysis: Analysis, name: str, hangs: bool) -> tuple[str, str]:
    """A diagram's name with its unit, and which way is positive."""
    beam, convention = analysis.beam, analysis.beam.convention
    if name == "shear":
        heading, unit = f"Shear force {convention.shear_symbol}", beam.unit(FORCE)
        sense = f"left side {'up' if convention.shear_sign > 0 else 'down'}"
    elif name == "moment":
        heading, unit = "Bending moment M", beam.unit(MOMENT)
        sense = "sagging, drawn below" if hangs else "sagging"
    elif name == "axial":
        heading, unit, sense = f"Axial force {convention.axial_symbol}", beam.unit(FORCE), "tension"
    else:
        heading, unit = "Deflection", deflection_scale(analysis)[1]
        unit = f"× 1{unit}" if unit.startswith("/") else unit
        sense = "down, square to the beam" if beam.axis.sin else "downward"
    return f"{heading} ({unit})" if unit else heading, f"+ is {sense}"


def _needs_two_rows(analysis: Analysis) -> bool:
    """Whether there are too many reactions for one row of labels under the beam."""
    return len(analysis.unknowns) > 4


def _falls(panel: Panel, x: Num) -> bool:
    """Whether a curve goes down the page as it crosses its axis at x."""
    before = next(s for _, end, s in panel.curve.signed_stretches if end == x)
    return (before > 0) != panel.downward
