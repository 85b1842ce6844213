"""Moves a joint or a load of the draft as its handle is dragged."""

import math

from beamlab.graphics.scene import Point
from beamlab.model.serialise import Data
from beamlab.topics.frames.widget.draft import Draft, Spot
from beamlab.view.live import Drag
from beamlab.view.slider import snapped

# A load dragged to within this many pixels of a joint goes on the joint.
_PULL = 7
# A spread load goes to another member only when that is nearer by this many pixels.
_LOYALTY = 14


class Gesture:
    """One drag. Each move is worked out from the draft as it was at the start."""

    def __init__(self, draft: Draft, handle: str, pixels_per_length: float) -> None:
        self.handle, self._draft, self._scale = handle, draft, pixels_per_length
        self._before = draft.copy()

    def move(self, drag: Drag) -> None:
        """Put what is held where the pointer or the keys have taken it."""
        draft, (group, item, *rest) = self._draft, self.handle.split(".")
        last = draft.copy()
        draft.restore(self._before)
        step = draft.joint_step if group == "points" else draft.step
        shift = drag.dx / self._scale, -drag.dy / self._scale
        if drag.key:
            shift = drag.key[0] * step, drag.key[1] * step
        if not any(shift):
            return
        if group == "points":
            if not self._move_joint(item, shift):
                draft.restore(last)
        elif rest == ["at"]:
            self._move_single(draft.loads[int(item)], shift, 0 if drag.key else _PULL / self._scale)
        else:
            self._move_spread(draft.loads[int(item)], rest[0], shift)

    def _move_joint(self, letter: str, shift: Point) -> bool:
        """Whether it could go there: not on top of another."""
        draft = self._draft
        x, y = (
            snapped(old + by, draft.joint_step) if abs(by) > draft.joint_step / 2 else old
            for old, by in zip(draft.place(letter), shift, strict=True)
        )
        other = draft.nearest_point((x, y))
        if other != letter and math.dist(draft.place(other), (x, y)) < draft.step:
            return False
        draft.move_points({letter: (x, y)})
        return True

    def _nearest(self, on: str | None, near: Point, loyalty: float) -> Spot:
        """The nearest place on any member, or on the load's own if that is about as near."""
        spot = self._draft.nearest_spot(near)
        if on and (own := self._draft.spot(on, near)).gap <= spot.gap + loyalty:
            return own
        return spot

    def _move_single(self, load: Data, shift: Point, pull: float) -> None:
        draft, on = self._draft, load.get("on")
        x, y = draft.place_on(on, draft.value(load, "at")) if on else draft.place(load["at"])
        draft.put(load, self._nearest(on, (x + shift[0], y + shift[1]), draft.step / 100), pull)

    def _move_spread(self, load: Data, key: str, shift: Point) -> None:
        draft, on = self._draft, load["on"]
        start, end, length = draft.value(load, "start"), draft.value(load, "end"), draft.length(on)
        if key != "both" and on not in draft.names():
            # The handles go by the member's own direction, and this load is measured against it.
            key = "start" if key == "end" else "end"
        held = {"start": start, "end": end, "both": (start + end) / 2}[key]
        x, y = draft.place_on(on, held)
        near = x + shift[0], y + shift[1]
        spot = (
            self._nearest(on, near, _LOYALTY / self._scale)
            if key == "both"
            else draft.spot(on, near)
        )
        if spot.on != on:
            self._carry(load, spot.on)
        elif key == "both":
            by = min(max(snapped(start + spot.x - held, draft.step) - start, -start), length - end)
            draft.set_value(load, "start", start + by)
            draft.set_value(load, "end", end + by)
        else:
            place = length if length - spot.x < draft.step / 2 else snapped(spot.x, draft.step)
            limits = {"start": (0, end - draft.step), "end": (start + draft.step, length)}[key]
            draft.set_value(load, key, min(max(place, limits[0]), limits[1]))

    def _carry(self, load: Data, on: str) -> None:
        """Lay a spread load along the whole of another member."""
        for key in ("start", "end"):
            load.pop(key, None)
        load["on"] = on
        first, last = map(self._draft.place, on.split("-"))
        if first[0] == last[0]:
            load.pop("per", None)
