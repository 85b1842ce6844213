"""Predict, then reveal: the student draws the diagrams, and sees the true ones over them."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from beamlab.errors import BeamError
from beamlab.exercises.drawing import SketchPad, hangs
from beamlab.exercises.sketch import FEATURES, Check, Stretch, curve_through, mark_sketch
from beamlab.graphics.scene import Scene
from beamlab.practice.task import Task, verdict_html
from beamlab.view.controls import Box, Button, Html, Menu, Part
from beamlab.view.live import Drag
from beamlab.view.slider import round_step, snapped

MOST_POINTS = 12
_SHAPES = {"straight": 0, "bulges up": 1, "bulges down": -1}
_HOW = (
    "<p>Work from the left. Drag a dot to set a value, or Tab to it and use the up and down arrow "
    "keys. The left dot of a pair takes the right one with it; move the right one alone for a "
    "jump. Drag a diamond, or use a menu, to curve a stretch.</p><p>The shape is marked, and not "
    "the sizes.</p>"
)


class Sketch(Task):
    """The shear and moment diagrams, built ordinate by ordinate."""

    MODE = "sketch"

    def build(self) -> None:
        points = self.analysis.points
        if len(points) > MOST_POINTS:
            raise BeamError(
                f"This beam has {len(points)} key points, and {MOST_POINTS} can be sketched. "
                "Use a beam with fewer loads."
            )
        self.names = ["moment"] if self.from_shear else ["shear", "moment"]
        self.drawn, self.step, self.reach = dict[str, list[Stretch]](), {}, {}
        self._per_value = dict.fromkeys(self.names, 1.0)
        self._grabbed: list[Stretch] = []
        for name in self.names:
            size = getattr(self.analysis, name).size or 1.0
            step = self.step[name] = round_step(size, 8)
            # A round figure well above the peak, so that the scale does not give the peak away.
            self.reach[name] = snapped(5 * math.ceil(1.15 * size / step / 5) * step, step)
            saved = self.record.sketch.get(name, [])
            if len(saved) != len(points) - 1:
                saved = [Stretch()] * (len(points) - 1)
            self.drawn[name] = [
                Stretch(*(self._on_grid(name, value) for value in stretch)) for stretch in saved
            ]

    def _up(self, name: str) -> int:
        return -1 if hangs(self.analysis.beam, name) else 1

    def _on_grid(self, name: str, value: float) -> float:
        return snapped(max(-self.reach[name], min(value, self.reach[name])), self.step[name])

    def _keep(self, name: str, stretches: list[Stretch]) -> None:
        """Take a changed diagram, with each curve's middle kept inside its panel."""
        reach, kept = self.reach[name], []
        for first, last, bulge in stretches:
            middle = (first + last) / 2
            inside = max(-reach - middle, min(bulge, reach - middle))
            if bulge and not inside:
                inside = math.copysign(self.step[name], bulge)
            kept.append(Stretch(first, last, inside))
        if kept != self.drawn[name]:
            self.drawn[name] = self.record.sketch[name] = kept
            self.save()

    def bend(self, name: str, index: int, way: int) -> None:
        """Make a stretch straight, or bulge up or down the page."""
        stretches = list(self.drawn[name])
        first, last, _ = stretches[index]
        size = max(abs(last - first) / 4, self.reach[name] / 6)
        stretches[index] = Stretch(first, last, self._on_grid(name, size * way * self._up(name)))
        self._keep(name, stretches)

    def dragged(self, drag: Drag) -> None:
        name, number, part = drag.handle.split(".")
        if self.is_revealed or name not in self.drawn:
            return
        if drag.is_new or not self._grabbed:
            self._grabbed = list(self.drawn[name])
        index, stretches = int(number), list(self._grabbed)
        by = drag.dy / self._per_value[name]
        if drag.key:
            by = drag.key[1] * self.step[name] * self._up(name)
        old = getattr(stretches[index], part)
        new = self._on_grid(name, old + by)
        stretches[index] = stretches[index]._replace(**{part: new})
        if part == "last" and index + 1 < len(stretches):
            after = stretches[index + 1]
            stretches[index + 1] = after._replace(
                first=self._on_grid(name, after.first + new - old)
            )
        self._keep(name, stretches)

    def checks(self) -> dict[str, list[Check]]:
        """Each diagram's marking."""
        return {
            name: list(mark_sketch(self.analysis, name, self.drawn[name], self.step[name]))
            for name in self.names
        }

    def toggle(self) -> None:
        """Mark the sketch and show the true diagrams, or go back to drawing."""
        if self.is_revealed:
            self.record.revealed.remove(self.MODE)
            self.note(self.record.helped)
            self.save()
            return
        is_drawn = any(any(stretch) for stretches in self.drawn.values() for stretch in stretches)
        if not is_drawn and self.analysis.moment:
            raise BeamError("Nothing is drawn yet. Drag the dots to where you expect the diagram.")
        self.note(self.record.revealed)
        solved = all(check.correct for checks in self.checks().values() for check in checks)
        self.save(tried=True, solved=solved)

    def scene(self, width: float) -> Scene:
        analysis, places = self.analysis, [point.x for point in self.analysis.points]
        pad = SketchPad(self.given(width), analysis.beam, analysis.points, len(self.names))
        checks = self.checks() if self.is_revealed else {}
        for name in self.names:
            curve, reach = curve_through(places, self.drawn[name]), self.reach[name]
            if checks:
                faults = [check.x for check in checks[name] if not check.correct]
                pad.overlay(name, curve, getattr(analysis, name), reach, faults)
            else:
                self._per_value[name] = pad.open(name, curve, reach).per_value
        return pad.finish()

    def controls(self) -> Sequence[Part]:
        if self.is_revealed:
            legend = "<p>Your sketch is dashed, and a cross is under each fault.</p>"
            reports = "".join(_report(name, checks) for name, checks in self.checks().items())
            return [Button("Draw again", self.toggle, key="mark"), Html(legend + reports)]
        parts: list[Part] = [
            Button("Mark and reveal", self.toggle, key="mark", css="bl-main"),
            Html(_HOW),
        ]
        for name in self.names:
            parts.append(Html(f"<p><strong>{name.capitalize()}</strong></p>"))
            parts.append(Box("bl-fields", self._shape_menus(name), name.capitalize()))
        return parts

    def _shape_menus(self, name: str) -> list[Part]:
        menus: list[Part] = []
        for index, (start, end) in enumerate(pairwise(self.analysis.points)):
            bulge = self.drawn[name][index].bulge * self._up(name)
            way = int(math.copysign(1, bulge)) if bulge else 0
            label, bend = f"{start.letter} to {end.letter}", partial(self.bend, name, index)
            menus.append(Menu(label, _SHAPES, way, bend, key=f"{name} {index}"))
        return menus


def _report(name: str, checks: list[Check]) -> str:
    scores = [
        f"{feature} {sum(check.correct for check in group)} of {len(group)}"
        for feature in FEATURES
        if (group := [check for check in checks if check.feature == feature])
    ]
    faults = sorted((check for check in checks if not check.correct), key=lambda c: float(c.x))
    lines = [verdict_html(check.rule, "wrong") for check in faults]
    head = f"<p><strong>{name.capitalize()}:</strong> {', '.join(scores)}</p>"
    return head + ("".join(lines) or verdict_html("The shape is right.", "right"))
