"""The joints of a built-up section: the area that each holds on, and so the shear flow in it."""

from collections.abc import Iterable
from numbers import Integral
from typing import NamedTuple, TypeAlias

from beamlab.errors import BeamError, choose, quoted
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.sections.geometry import Part, Shape
from beamlab.model.sections.reading import fibre_at
from beamlab.model.units import FORCE
from beamlab.model.values import Reader, Value, blamed
from beamlab.topics.stress.solver import Cut

Parts: TypeAlias = int | str | Iterable[int | str]
_MOST_ROWS = 100


class Joint(NamedTuple):
    """A level cut at `y`, or with None the edges round some `pieces`, which are then whole."""

    y: Num | None
    pieces: tuple[Part, ...]  # transformed
    first_moment: Num


class Fasteners(NamedTuple):
    """Nails or bolts, `rows` abreast, each of which carries `strength` in the beam's units."""

    strength: Num
    rows: int

    def spacing(self, cut: Cut, joint: Joint) -> Num | None:
        """The greatest distance between them; None if the joint carries nothing."""
        flow = abs(cut.flow(joint.first_moment))
        if not flow:
            return None
        return self.rows * self.strength * cut.stresses.factor(FORCE) / flow


def joint_at(shape: Shape, y: Num) -> Joint:
    """The cut straight across at a level."""
    return Joint(y, (), shape.level(y).first_moment)


def level_joints(shape: Shape) -> list[Joint]:
    """From the top down, the levels at which parts meet and none runs through."""
    solids = [part for part in shape.parts if part.sign > 0]
    heights = sorted({part.bottom for part in solids if 0 < part.bottom < shape.depth})
    return [
        joint_at(shape, shape.centroid - height)
        for height in reversed(heights)
        if not any(part.bottom < height < part.top for part in solids)
    ]


def read_joint(shape: Shape, y: Value, part: Value) -> Joint | None:
    """The joint that a user names. If none is, the level one that carries most, if there is any."""
    if y is not None and part is not None:
        raise BeamError("Both y and part name the joint. Leave one out.")
    if y is not None:
        return joint_at(shape, fibre_at(shape, y))
    if part is not None:
        return _round(shape, _chosen(shape, part))
    return max(level_joints(shape), key=lambda joint: joint.first_moment, default=None)


def _chosen(shape: Shape, given: Value) -> list[Part]:
    solids = {part.name: part for part in shape.parts if part.sign > 0}
    if len(solids) < 2:
        raise BeamError("The section is in one piece, so part= names no joint. Give a level y.")
    if isinstance(given, str) or not isinstance(given, Iterable):
        given = [given]
    found = {}
    for each in given:
        word = str(each).strip()
        if word.isdecimal() and len(word) < 4 and 1 <= int(word) <= len(solids):
            word = list(solids)[int(word) - 1]
        name = choose(word, solids, "part =")
        found[name] = solids[name]
    if not found:
        raise BeamError("part= is empty. Give the number of the part that the joint holds on.")
    return list(found.values())


def _round(shape: Shape, parts: list[Part]) -> Joint:
    holes = [hole for hole in shape.parts if hole.sign < 0]
    within = [_shared(hole, part) for part in parts for hole in holes if hole.overlaps(part)]
    pieces = tuple(piece.transformed for piece in (*parts, *within))
    moment = sum((piece.area * (piece.centroid - shape.centroid) for piece in pieces), ZERO)
    return Joint(None, pieces, abs(moment))


def _shared(hole: Part, part: Part) -> Part:
    left, bottom = max(hole.left, part.left), max(hole.bottom, part.bottom)
    width, depth = min(hole.right, part.right) - left, min(hole.top, part.top) - bottom
    return hole._replace(left=left, bottom=bottom, width=width, depth=depth)


def read_fasteners(strength: Value, rows: Value, reader: Reader) -> Fasteners:
    """A fastener's strength and the number of rows, checked."""
    try:
        force = reader.read(strength, FORCE)
    except BeamError as error:
        raise blamed(error, "The fastener's strength") from None
    if force <= 0:
        raise BeamError(f"The fastener's strength is {quoted(strength)}. Give a force above zero.")
    if isinstance(rows, str) and rows.strip().isdecimal() and len(rows) < 9:
        rows = int(rows)
    if isinstance(rows, bool) or not isinstance(rows, Integral) or not 1 <= int(rows) <= _MOST_ROWS:
        raise BeamError(f"rows is {quoted(rows)}. Give a whole number from 1 to {_MOST_ROWS}.")
    return Fasteners(force, int(rows))
