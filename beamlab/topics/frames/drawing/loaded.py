"""A frame or a part of it, with its supports, loads, dimensions and any other forces."""

from collections.abc import Iterator
from itertools import pairwise

from beamlab.drawing.scales import Scales
from beamlab.graphics.canvas import Canvas, bounds
from beamlab.graphics.scene import Point, Scene
from beamlab.maths.numbers import Num
from beamlab.model.units import FORCE, LENGTH, MOMENT
from beamlab.topics.frames.drawing import structure
from beamlab.topics.frames.drawing.arrows import Forces
from beamlab.topics.frames.drawing.body import Body, Limb
from beamlab.topics.frames.drawing.dimensions import Chains, draw_measure
from beamlab.topics.frames.drawing.directions import Spokes, dot, left_of, opposite, step
from beamlab.topics.frames.drawing.fitting import Fit, Room, Viewport, fitted
from beamlab.topics.frames.drawing.loads import LoadPainter
from beamlab.topics.frames.figures import Arrow, FramePart, Measure, Turn

# The pixels that a middling member needs, for its loads and letters to be told apart.
_LEAST_MEMBER = 62
_MOST_FORCES = 24
# A picture narrower than this has no room for the units of its reactions.
_NARROW = 380


class Loaded:
    """The painter of a `FramePart`."""

    def __init__(self, part: FramePart, scales: Scales | None = None, is_low: bool = False) -> None:
        self.part, self.body = part, Body(part.frame, part.spans)
        self._is_low = is_low
        self._loads = LoadPainter(self.body, scales or Scales(), part.loads)
        places = [part.frame.points[letter][1:] for letter in self.body.joints]
        self._measures = list(part.measures)
        for limb in self.body.limbs:
            stops = self._loads.stops(limb)
            if not stops or self._loads.is_crowded or not part.dimensions:
                continue
            if limb.bar.run and limb.bar.rise:
                self._measures += self._along(limb, [limb.start, *stops, limb.end])
            else:
                places += map(limb.bar.point_at, stops)
        places += [force.at for force in part.forces if self._is_measured(force)]
        self._chains = Chains(part.frame, places if part.dimensions else [])

    def _along(self, limb: Limb, stops: list[Num]) -> Iterator[Measure]:
        """On a sloping member, loads are placed by distances along it, which go on its inside."""
        for near, far in pairwise(stops):
            ends = [limb.bar.point_at(near), limb.bar.point_at(far)]
            if self.body.outside(limb) != limb.left:
                ends.reverse()
            yield Measure(ends[0], ends[1], self.part.frame.in_brief(far - near, LENGTH))

    def _is_measured(self, force: Arrow | Turn) -> bool:
        """A cut is at no particular place, unless the figure's own dimension says so."""
        for limb in self.body.limbs:
            for side, x in enumerate((limb.start, limb.end)):
                if not limb.reaches(side) and force.at == limb.bar.point_at(x):
                    return False
        return all(force.at not in measure[:2] for measure in self.part.measures)

    def room(
        self, width: float, height: float, phone: bool = False, member: float = _LEAST_MEMBER
    ) -> Room:
        """The room to fit it in, with that for its dimensions set aside.

        A middling member gets `member` pixels, if the width allows.
        """
        least = member / self.body.typical_length
        return Room(width, height, self.part.size, least, self._chains.margins(phone), phone)

    def paint(self, canvas: Canvas, view: Viewport) -> None:
        """All but the chains of dimensions."""
        body, part, spokes = self.body, self.part, self.body.spokes(view)
        is_crowded = self._loads.is_crowded or len(part.forces) > _MOST_FORCES
        x0, y0, x1, y1 = body.extent
        forces = Forces(
            canvas, spokes, view.at((x0 + x1) / 2, (y0 + y1) / 2), is_crowded, self._is_low
        )
        symbols = structure.draw_supports(canvas, view, body, spokes) if part.supports else {}
        for letter, outward in symbols.items():
            forces.note_support(view.at(*body.joints[letter]), outward)
        structure.draw_members(canvas, view, body)
        structure.draw_fibres(canvas, view, body)
        self._loads.draw(forces, view)
        structure.draw_hinges(canvas, view, body)
        # Couples first, so that forces start beyond their arcs.
        for force in sorted(part.forces, key=lambda force: isinstance(force, Arrow)):
            canvas.part, point = force.part, view.at(*force.at)
            self._note_member(view, spokes, point)
            shorter = self._without_unit(force)
            if shorter and part.supports and canvas.scene.width < _NARROW:
                force, shorter = force._replace(text=shorter), ""
            if isinstance(force, Turn):
                forces.turn(point, force, shorter)
            else:
                forces.arrow(point, force, shorter=shorter)
        for measure in self._measures:
            draw_measure(canvas, view, measure)
        for letter, outward in symbols.items():
            flanks = (step(outward, left_of(outward), way * 0.7) for way in (1, 0, -1))
            spokes.at(view.at(*body.joints[letter])).extend(flanks)
        structure.draw_letters(canvas, view, body, spokes)
        if part.supports:
            structure.draw_rigidities(canvas, view, body)
        for letter, place in body.joints.items():
            canvas.handle(f"points.{letter}", bounds([view.at(*place)]), "move")

    def _without_unit(self, force: Arrow | Turn) -> str:
        """A named force's text for a tight place; empty if it has no unit to lose."""
        unit = self.part.frame.unit(MOMENT if isinstance(force, Turn) else FORCE)
        if force.name and unit and f" {unit}" in force.text:
            return force.text.replace(f" {unit}", "")
        return ""

    def _note_member(self, view: Viewport, spokes: Spokes, point: Point) -> None:
        """Keep a force off the member that it acts in the middle of."""
        if spokes.at(point):
            return
        for limb, (start, _) in zip(self.body.limbs, self.body.lines(view), strict=True):
            offset = point[0] - start[0], point[1] - start[1]
            if (
                abs(dot(offset, limb.left)) < 1
                and 0 < dot(offset, limb.along) < limb.length * view.scale
            ):
                spokes.at(point).extend((limb.along, opposite(limb.along)))

    def scene(self, fit: Fit) -> Scene:
        """The finished picture."""
        canvas = fit.canvas(self.part.frame.convention.decimal)
        self.paint(canvas, fit.view)
        self._chains.draw(canvas, fit)
        return canvas.finish()

    def still(self, room: Room) -> tuple[Fit, Scene]:
        """The picture in a room, which is made taller if a label has no place in it."""
        fit = fitted([self.paint], self.body.extent, room)
        scene = self.scene(fit)
        if scene.left_out:
            fit = fit.heightened()
            scene = self.scene(fit)
        return fit, scene
