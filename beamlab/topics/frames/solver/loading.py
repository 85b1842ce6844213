"""What the loads on one member do, before its ends are joined to anything."""

from dataclasses import replace
from functools import cached_property

from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.resolved import Resolved
from beamlab.solver.forces import Forces, nodes_of, walk
from beamlab.topics.frames.model.resolved import Bar, Wrench


class Loading:
    """A member's loads, walked from a start at which nothing else acts.

    `shear`, `moment` and `axial` are what they have come to just past its end.
    """

    def __init__(self, bar: Bar, beam: Resolved) -> None:
        self._bar, self.is_loaded = bar, bool(beam.loads)
        self._nodes = nodes_of(beam.actions, (ZERO, bar.length))
        self.shear = self.moment = self.axial = ZERO
        if self.is_loaded:
            self._alone, last = walk(self._nodes, None, 0.0), self._nodes[-1]
            shear, moment, axial = (curve.pieces[-1].last for curve in self._alone)
            self.shear, self.axial = shear - last.across, axial - last.along
            self.moment = moment + last.couple

    def start_shear(self, start_moment: Num, end_moment: Num) -> Num:
        """The shear that the first joint gives, for these moments from the joints."""
        return (end_moment - start_moment - self.moment) / self._bar.length

    def on_joints(self) -> tuple[Wrench, Wrench]:
        """What it puts on its joints, if both are pins and only the last holds it lengthwise."""
        shear, turned = self.start_shear(ZERO, ZERO), self._bar.in_true_directions
        return Wrench(*turned(shear, ZERO)), Wrench(*turned(-shear - self.shear, -self.axial))

    @property
    def axial_area(self) -> Num:
        """EA times how much it then stretches."""
        if not self.is_loaded:
            return ZERO
        return self._alone.axial.area(ZERO, self._bar.length)

    @cached_property
    def end_turns(self) -> tuple[Num, Num]:
        """EI times how far each end then turns from the chord, in the sense of sagging."""
        if not self.is_loaded:
            return ZERO, ZERO
        length, area, about_end = self._bar.length, ZERO, ZERO
        for part in self._alone.moment.pieces:
            width = part.end - part.start
            about_end += area * width + poly.moment_about_end(part.poly, width)
            area += poly.area(part.poly, width)
        first, closing = about_end / length, self.moment * length / 6
        return first - closing, area - first - closing - closing

    def forces(self, shear: Num, moment: Num, tension: Num, noise: float) -> Forces:
        """The member's diagrams, given the forces from its first joint."""
        first, *others = self._nodes
        start = replace(
            first,
            across=first.across - shear,
            along=first.along - tension,
            couple=first.couple + moment,
        )
        return walk([start, *others], None, noise)
