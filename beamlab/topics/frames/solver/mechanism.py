"""Says what moves in a frame that is not held."""

import math

from beamlab.errors import UnstableBeamError
from beamlab.maths.numbers import ONE
from beamlab.model.units import LENGTH
from beamlab.topics.frames.model.naming import some_of
from beamlab.topics.frames.solver.equations import TURN, WAYS, Equations
from beamlab.topics.frames.solver.sparse import Rank

# A share of the greatest movement that counts as none.
_STILL = 1e-9
_MECHANISM = "The frame is a mechanism"


def check_held(equations: Equations) -> None:
    """Refuse a frame that can move without straining anything."""
    rank = Rank([force.pushes for force in equations.forces])
    free = [way for way in equations.loads if way not in rank.settled]
    if not free:
        return
    if not equations.held:
        raise UnstableBeamError(
            "The frame has no supports, so it would fall. Add a fixed one, or a pin and a roller."
        )
    raise UnstableBeamError(_as_one_body(equations) or _in_parts(equations, rank.mode(free[0])))


def _direction(right: float, up: float) -> str:
    size = math.hypot(right, up)
    if abs(up) < _STILL * size:
        return "sideways"
    if abs(right) < _STILL * size:
        return "up and down"
    return "at a slant"


def _as_one_body(equations: Equations) -> str:
    """How the whole frame can slide or turn; empty if it cannot."""
    frame, rows = equations.frame, []
    for held in equations.held:
        (_, right, up, clockwise, _), joint = held.restraint, frame.points[held.letter]
        turn = right * joint.y - up * joint.x
        if clockwise and not frame.is_hinge(held.letter):
            turn = ONE
        rows.append({way: c for way, c in enumerate((right, up, turn)) if c})
    sliding = Rank([{way: c for way, c in row.items() if way != TURN} for row in rows])
    for way in set(range(TURN)) - sliding.settled:
        mode = sliding.mode(way)
        return (
            f"{_MECHANISM}: no support stops the whole of it sliding "
            f"{_direction(mode.get(0, 0), mode.get(1, 0))}. Make one support a pin."
        )
    rank = Rank(rows)
    for way in set(range(WAYS)) - rank.settled:
        mode = rank.mode(way)
        centre = _place(equations, mode.get(1, 0) / mode[TURN], -mode.get(0, 0) / mode[TURN])
        return (
            f"{_MECHANISM}: the whole of it can turn about {centre}, since every reaction passes "
            "through that point. Add a support, turn a roller, or make a support fixed."
        )
    return ""


def _place(equations: Equations, x: float, y: float) -> str:
    frame = equations.frame
    for joint in frame.points.values():
        if math.dist((x, y), (float(joint.x), float(joint.y))) < _STILL * frame.size:
            return joint.letter
    return f"x = {frame.amount(x, LENGTH)}, y = {frame.amount(y, LENGTH)}"


def _in_parts(equations: Equations, mode: dict[int, float]) -> str:
    frame = equations.frame
    moves = {
        letter: (mode.get(first, 0.0), mode.get(first + 1, 0.0))
        for letter, first in equations.first_way.items()
    }
    least = _STILL * max(math.hypot(*move) for move in moves.values())
    moving = {letter: move for letter, move in moves.items() if math.hypot(*move) > least}
    directions = {_direction(*move) for move in moving.values()}
    how = directions.pop() if len(directions) == 1 else "freely"
    turning = [
        bar.name
        for bar in frame.bars
        if math.dist(moves[bar.start.letter], moves[bar.end.letter]) > least
    ]
    mend = "Remove a hinge, or add a member or a support."
    if equations.redundancy >= 0:
        mend = "It has enough members and supports, but not in the right places. Move or add one."
    elif frame.is_truss:
        mend = "Add a member to make triangles, or add a support."
    return (
        f"{_MECHANISM}: {some_of(moving)} can move {how}, by the turning of {some_of(turning)}. "
        f"{mend}"
    )
