"""The student draws the diagrams, checks them, and at last sees the true ones under them."""

import json
import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise

from beamlab.document.blocks import phrase
from beamlab.errors import BeamError
from beamlab.exercises.drawing import SketchPad, hangs
from beamlab.exercises.marking import Mark, Marks
from beamlab.exercises.sketch import FEATURES, Check, Stretch, curve_through, mark_sketch
from beamlab.graphics.scene import Scene
from beamlab.maths.numbers import sign
from beamlab.practice.checked import DAMAGE
from beamlab.practice.progress import read_stretches, sketch_answers
from beamlab.practice.task import DiagramTask, verdict_html
from beamlab.solver.piecewise import Piecewise
from beamlab.view.controls import Box, Button, Html, Menu, Part
from beamlab.view.live import Drag
from beamlab.view.slider import round_step, snapped

MOST_POINTS = 12
# One fault throws out all that is right of it, so only the first few are worth telling.
_MOST_NUDGES = 3
_SHAPES = {"straight": 0, "bulges up": 1, "bulges down": -1}
_HOW = (
    "<p>Work from the left. Drag a dot to set a value, or Tab to it and use the up and down arrow "
    "keys. The left dot of a pair takes the right one with it; move the right one alone for a "
    "jump. Drag a diamond, or use a menu, to curve a stretch.</p><p>The shape is marked, and not "
    "the sizes.</p>"
)


class Sketch(DiagramTask):
    """The shear and moment diagrams, built ordinate by ordinate."""

    MODE, TITLE = "sketch", "Sketch the diagrams"

    def build(self) -> None:
        points = self.analysis.points
        if len(points) > MOST_POINTS:
            raise BeamError(
                f"This beam has {len(points)} key points, and {MOST_POINTS} can be sketched. "
                "Use a beam with fewer loads."
            )
        self.names = ["shear", "moment"]
        if self.problem.from_shear:
            self.names.remove("shear")
        self.drawn, self.step, self.reach = dict[str, list[Stretch]](), {}, {}
        self._per_value = dict.fromkeys(self.names, 1.0)
        self._grabbed: list[Stretch] = []
        for name in self.names:
            size = getattr(self.analysis, name).size or 1.0
            step = self.step[name] = round_step(size, 8)
            # A round figure well above the peak, so that the scale does not give the peak away.
            self.reach[name] = snapped(5 * math.ceil(1.15 * size / step / 5) * step, step)
            self.drawn[name] = self._fitted(name, self.record.sketch.get(name, []))
        self._checked: dict[str, list[Check]] = {}
        if self.latest.answers:
            self._checked = self._checks(self.latest.answers)

    @property
    def prompts(self) -> dict[str, str]:
        return {name: phrase("Sketch the {name} diagram.", name=name) for name in self.names}

    def _fitted(self, name: str, saved: Sequence[Stretch]) -> list[Stretch]:
        """A saved diagram on this grid; a blank one, if it is of another beam."""
        count = len(self.analysis.points) - 1
        if len(saved) != count:
            return [Stretch()] * count
        return [Stretch(*(self._on_grid(name, value) for value in stretch)) for stretch in saved]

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

    def _read(self, name: str, answers: Mapping[str, str]) -> list[Stretch]:
        """A diagram from its text; a blank one, if it has none that can be read."""
        try:
            return self._fitted(name, read_stretches(json.loads(answers[name])))
        except DAMAGE:
            return self._fitted(name, [])

    def _checks(self, answers: Mapping[str, str]) -> dict[str, list[Check]]:
        """The marking of each diagram that is drawn, or that is truly nothing."""
        return {
            name: mark_sketch(self.analysis, name, self._read(name, answers), self.step[name])
            for name in self.names
            if name in answers or not getattr(self.analysis, name)
        }

    def mark(self, answers: Mapping[str, str]) -> Marks:
        marks = ((name, _mark(checks)) for name, checks in self._checks(answers).items())
        return Marks(marks, len(self.names))

    def check(self) -> None:
        """Say where the sketch is at fault, and not what is true. A right one is revealed."""
        answers = sketch_answers(self.drawn)
        if not answers and self.analysis.moment:
            raise BeamError("Nothing is drawn yet. Drag the dots to where you expect the diagram.")
        self._checked = self._checks(answers)
        self.attend_to("marks")
        self.attempted(answers, self.mark(answers))

    def _mark_and_reveal(self) -> None:
        self.check()
        self.reveal()

    def _draw_again(self) -> None:
        self.record.revealed.remove(self.MODE)
        self.save()

    def _pad(self, width: float) -> SketchPad:
        analysis = self.analysis
        return SketchPad(self.given(width), analysis.beam, analysis.points, len(self.names))

    def _curve(self, drawn: Sequence[Stretch]) -> Piecewise:
        return curve_through([point.x for point in self.analysis.points], drawn)

    def pictured(self, answers: Mapping[str, str], width: float) -> Scene:
        pad = self._pad(width)
        for name in self.names:
            drawn, true = self._read(name, answers), getattr(self.analysis, name)
            faults = _faults(mark_sketch(self.analysis, name, drawn, self.step[name]))
            pad.overlay(name, self._curve(drawn), true, self.reach[name], [f.x for f in faults])
        return pad.finish()

    def scene(self, width: float) -> Scene:
        if self.is_revealed:
            return self.pictured(sketch_answers(self.drawn), width)
        pad = self._pad(width)
        for name in self.names:
            faults = [check.x for check in _faults(self._checked.get(name, []))[:_MOST_NUDGES]]
            panel = pad.open(name, self._curve(self.drawn[name]), self.reach[name], faults)
            self._per_value[name] = panel.per_value
        return pad.finish()

    def _as_drawn(self, name: str) -> list[Check]:
        return mark_sketch(self.analysis, name, self.drawn[name], self.step[name])

    def controls(self) -> Sequence[Part]:
        if self.is_revealed:
            legend = "<p>Your sketch is dashed, and a cross is under each fault.</p>"
            reports = "".join(_report(name, self._as_drawn(name)) for name in self.names)
            again = Button("Draw again", self._draw_again, key="mark")
            return [Box("bl-fields", [again]), self._status(legend + reports)]
        buttons: list[Part] = [
            Button("Check", self.check, "Find the faults, and try again", css="bl-main"),
            Button("Mark and reveal", self._mark_and_reveal, key="mark"),
        ]
        nudges = ""
        if self._checked:
            nudges = "".join(_nudges(name, self._checked.get(name)) for name in self.names)
        parts = [Box("bl-fields", buttons), self._status(nudges), Html(_HOW)]
        for name in self.names:
            parts.append(Html(f"<p><strong>{name.capitalize()}</strong></p>"))
            parts.append(Box("bl-fields", self._shape_menus(name), name.capitalize()))
        return parts

    def _status(self, html: str) -> Part:
        return Html(f'<div role="status"{self.attention("marks")}>{html}</div>')

    def _shape_menus(self, name: str) -> list[Part]:
        menus: list[Part] = []
        for index, (start, end) in enumerate(pairwise(self.analysis.points)):
            bulge = self.drawn[name][index].bulge * self._up(name)
            way = sign(Fraction(bulge))
            label, bend = f"{start.letter} to {end.letter}", partial(self.bend, name, index)
            menus.append(Menu(label, _SHAPES, way, bend, key=f"{name} {index}"))
        return menus


def _faults(checks: Sequence[Check]) -> list[Check]:
    """Those that are wrong, from the left."""
    return sorted((check for check in checks if not check.correct), key=lambda c: float(c.x))


def _is_upside_down(checks: Sequence[Check]) -> bool:
    return len(checks) == 1


def _mark(checks: Sequence[Check]) -> Mark:
    faults = _faults(checks)
    if not faults:
        return Mark(True, 1.0, "The shape is right.")
    names = tuple(dict.fromkeys(f"sketch-{check.feature}" for check in faults))
    if _is_upside_down(checks):
        names = ("sketch-upside-down",)
    return Mark(False, 0.0, faults[0].rule, names)


def _nudges(name: str, checks: Sequence[Check] | None) -> str:
    head = f"<p><strong>{name.capitalize()}</strong>, when last checked:</p>"
    if checks is None:
        return head + verdict_html("Not drawn yet.", "unread")
    faults = _faults(checks)
    lines = [verdict_html(check.nudge, "wrong") for check in faults[:_MOST_NUDGES]]
    if len(faults) > _MOST_NUDGES:
        lines.append("<p>Mend these, then check again for the rest.</p>")
    return head + ("".join(lines) or verdict_html("The shape is right.", "right"))


def _report(name: str, checks: Sequence[Check]) -> str:
    scores = [
        f"{feature} {sum(check.correct for check in group)} of {len(group)}"
        for feature in FEATURES
        if (group := [check for check in checks if check.feature == feature])
    ]
    if _is_upside_down(checks):
        scores = []
    lines = [verdict_html(check.rule, "wrong") for check in _faults(checks)]
    head = f"<p><strong>{name.capitalize()}:</strong> {', '.join(scores)}</p>"
    return head + ("".join(lines) or verdict_html("The shape is right.", "right"))
