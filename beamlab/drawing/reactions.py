"""All of a beam's reactions, with as many rows under it as their labels need."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from beamlab.drawing.scales import Frame
from beamlab.drawing.supports import (
    ARROW_FOOT,
    BESIDE_ARROW,
    Named,
    draw_reaction,
    nearer_end,
    upright_label,
)
from beamlab.graphics.canvas import Canvas, type_size
from beamlab.graphics.rows import Rows
from beamlab.graphics.scene import FONT_SIZE, SMALL_SIZE, text_width
from beamlab.maths.numbers import brief
from beamlab.model.units import FORCE
from beamlab.solver.analysis import Analysis

_ROW = 19
# The rows under the arrows that named labels may take, and then bare values.
_NAMED_ROWS, _BARE_ROWS = 2, 10
_BETWEEN, _CLEAR_OF_ARROW, _EDGE = 9, 9, 3
# More reactions than this, among those that have no row of their own, need spare rows.
_FEW_LOOSE, _FEW_ON_SLOPE = 2, 4
_LOOSE_WIDTH, _SPARE_ROWS = 220, 4
_RANK = -2.5


class _Spot(NamedTuple):
    """Where a label goes. Row 0 is beside the arrows, and the others are under them."""

    x: float
    row: int


class Reactions:
    """Plans the labels of the upright reactions first, so that the picture can make room."""

    def __init__(self, analysis: Analysis, frame: Frame, width: float, phone: bool) -> None:
        beam = analysis.beam
        self._analysis, self._frame, self._width = analysis, frame, width
        self._letters = {k: analysis.letter_at(beam.supports[k].at) for k in analysis.reactions}
        self._across = {k: frame.at(beam.supports[k].at)[0] for k in analysis.reactions}
        self._labels: dict[int, Named] = {}
        self._spots: dict[int, _Spot] = {}
        self._is_bare = False
        # Under a sloping beam there are no rows, and each label finds a place for itself.
        if not frame.per_y:
            self._plan(phone)

    @property
    def depth(self) -> float:
        """The room needed below the foot of the arrows."""
        rows = max((spot.row for spot in self._spots.values()), default=0)
        beam, count = self._analysis.beam, 0
        for index, (horizontal, vertical, moment) in self._analysis.reactions.items():
            count += bool(horizontal) + bool(vertical) + bool(moment)
            if moment and 0 < beam.supports[index].at < beam.length:
                count += 1  # its arc lies among the loads, and takes the room of a label
        few = _FEW_ON_SLOPE if self._frame.per_y else _FEW_LOOSE
        surplus = max(count - len(self._spots) - few, 0)
        rows += min(math.ceil(surplus * _LOOSE_WIDTH / self._width), _SPARE_ROWS)
        return rows * _ROW + _EDGE if rows else 0

    def _plan(self, phone: bool) -> None:
        beam, reactions = self._analysis.beam, self._analysis.reactions
        # From the ends inward, so that a symmetric beam is labelled symmetrically.
        for k in sorted(reactions, key=lambda k: -round(abs(self._across[k] - self._width / 2))):
            if label := upright_label(beam, k, self._letters[k], reactions[k]):
                self._labels[k] = label
        size = type_size(FONT_SIZE, phone)
        widths = {k: text_width(text, size, name) for k, (name, text, _) in self._labels.items()}
        self._spots = self._fitted(widths, range(_NAMED_ROWS + 1))
        if len(self._spots) < len(widths):
            size, self._is_bare = type_size(SMALL_SIZE, phone), True
            widths = {k: text_width(self._bare(k), size) for k in widths}
            self._spots = self._fitted(widths, range(1, _BARE_ROWS + 1))

    def _bare(self, index: int) -> str:
        return self._analysis.beam.written(brief(self._analysis.reactions[index][1]))

    def _fitted(self, widths: dict[int, float], wanted: range) -> dict[int, _Spot]:
        """A spot for each label that has room in these rows."""
        rows, spots = Rows(_BETWEEN), {}
        for x in self._across.values():
            rows.reserve(0, x - _CLEAR_OF_ARROW + 0.5, x + _CLEAR_OF_ARROW - 0.5)
        for index, width in widths.items():
            for spot in self._choices(index, width / 2, wanted):
                left, right = spot.x - width / 2, spot.x + width / 2
                if left > 0 and right < self._width and rows.book(spot.row, left, right):
                    spots[index] = spot
                    break
        return spots

    def _choices(self, index: int, half: float, wanted: range) -> Iterator[_Spot]:
        beam, x = self._analysis.beam, self._across[index]
        low, high = half + _EDGE, self._width - half - _EDGE
        for row in wanted:
            if row:
                yield _Spot(min(max(x, low), high), row)
                continue
            aside = nearer_end(beam, beam.supports[index]) * (half + _CLEAR_OF_ARROW)
            yield from (_Spot(at, row) for at in (x - aside, x + aside) if low <= at <= high)

    def draw(self, canvas: Canvas) -> None:
        """The arrows and the labels."""
        beam, frame = self._analysis.beam, self._frame
        for index, parts in self._analysis.reactions.items():
            canvas.part = f"reactions reaction-{index}"
            letter, is_planned = self._letters[index], index in self._labels
            draw_reaction(canvas, frame, beam, index, letter, parts, label_upright=not is_planned)
            if index in self._spots:
                self._label(canvas, index)
            elif is_planned:
                canvas.scene.left_out.append(self._bare(index))
        if self._is_bare and (unit := beam.unit(FORCE)):
            canvas.part, margin = "reactions", (0, frame.level + BESIDE_ARROW)
            canvas.label(margin, unit, "e", colour="reaction", size=SMALL_SIZE, optional=True)

    def _label(self, canvas: Canvas, index: int) -> None:
        (x, row), (name, text, short) = self._spots[index], self._labels[index]
        below = ARROW_FOOT + 2 + (row - 0.5) * _ROW if row else BESIDE_ARROW
        near = (x, self._frame.level + below)
        if self._is_bare:
            bare = self._bare(index)
            canvas.label(near, bare, "c | s", colour="reaction", size=SMALL_SIZE, rank=_RANK)
        else:
            canvas.label(
                near, text, "c | s", colour="reaction", name=name, rank=_RANK, shorter=short
            )
