"""Marks where the shear and the moment change sign."""

from collections.abc import Mapping

from beamlab.drawing.panels import FOR_HEADINGS, Panel
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import SMALL_SIZE, Style
from beamlab.maths.numbers import Num, brief
from beamlab.model.units import LENGTH
from beamlab.solver.analysis import Analysis

_GUIDE = Style("muted", 0.9, dashed=True)
_RING = Style("ink", 1.5, "paper")
_DOT_RADIUS, _RING_RADIUS = 3, 3.8
# The width that each crossing needs for a mark, a guide, or its position in words. Either all
# of a diagram's crossings get one or none does, so that a symmetric beam has a symmetric picture.
_FOR_MARK, _FOR_GUIDE, _FOR_WORDS = 14, 60, 80
# With less width than this for each key point, a position is given only where it fits well.
_UNCROWDED = 60


def mark_crossings(canvas: Canvas, analysis: Analysis, panels: Mapping[str, Panel]) -> None:
    """A guide from each zero of shear to its peak of moment; a ring at contraflexure."""
    if "shear" in panels:
        _zero_shear(canvas, analysis, panels["shear"], panels.get("moment"))
    places = analysis.moment.sign_changes
    if not _has_room(canvas, places, _FOR_MARK):
        return
    if moment := panels.get("moment"):
        canvas.part = "moment-panel moment contraflexure"
        for x in places:
            canvas.circle(moment.point(x), _RING_RADIUS, _RING)
        _positions(canvas, analysis, moment)
    if deflection := panels.get("deflection"):
        canvas.part = "deflection-panel deflection contraflexure"
        for x in places:
            canvas.circle(deflection.point(x, deflection.curve.at(x)), _RING_RADIUS, _RING)


def _has_room(canvas: Canvas, places: list[Num], needed: float) -> bool:
    return len(places) * needed <= canvas.scene.width


def _zero_shear(canvas: Canvas, analysis: Analysis, shear: Panel, moment: Panel | None) -> None:
    places = analysis.shear.sign_changes
    if not _has_room(canvas, places, _FOR_MARK):
        return
    canvas.part = "shear-panel shear zero-shear"
    for x in places:
        canvas.circle(shear.point(x), _DOT_RADIUS, Style("", 0, "ink"))
    _positions(canvas, analysis, shear)
    if not moment or moment.top < shear.top:
        return
    canvas.part = "shear-panel moment-panel shear moment peaks"
    for x in places:
        peak = moment.point(x, max(analysis.moment.sides(x), key=abs))
        canvas.circle(peak, _DOT_RADIUS, Style("", 0, "moment"))
        if _has_room(canvas, places, _FOR_GUIDE):
            canvas.guide(shear.point(x), peak, _GUIDE)


def _positions(canvas: Canvas, analysis: Analysis, panel: Panel) -> None:
    """Give x for each crossing that has no letter."""
    places = [x for x in panel.curve.sign_changes if not analysis.letter_at(x)]
    if not _has_room(canvas, places, _FOR_WORDS):
        return
    is_low = panel.height < FOR_HEADINGS
    is_crowded = is_low or not _has_room(canvas, [*places, *analysis.points], _UNCROWDED)
    for x in places:
        canvas.label(
            panel.point(x),
            f"x = {analysis.beam.amount(brief(x), LENGTH)}",
            "ne sw | n s" if _falls(panel, x) else "nw se | n s",
            size=SMALL_SIZE,
            rank=2,
            reach=20 if is_crowded else 48,
            optional=is_crowded,
            band=panel.band,
        )


def _falls(panel: Panel, x: Num) -> bool:
    """Whether a curve goes down the page as it crosses its axis at x."""
    before = next(s for _, end, s in panel.curve.signed_stretches if end == x)
    return (before > 0) != panel.downward
