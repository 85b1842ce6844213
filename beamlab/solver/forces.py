"""Walks along the beam, turning the actions on it into shear, moment and axial force."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num, probe
from beamlab.maths.polynomial import Poly
from beamlab.model.loads import Action, PointAction
from beamlab.solver.piecewise import Piece, Piecewise


@dataclass(slots=True)
class Node:
    """A place where something changes: what acts there, and the spread load that follows it."""

    x: Num
    across: Num = ZERO
    along: Num = ZERO
    couple: Num = ZERO
    spread_across: Poly = ()
    spread_along: Poly = ()


class Forces(NamedTuple):
    """Shear (upward forces on the left), sagging moment and tension."""

    shear: Piecewise
    moment: Piecewise
    axial: Piecewise


def nodes_of(actions: Iterable[Action], places: Iterable[Num]) -> list[Node]:
    """The actions gathered by position, in order, with a node at each of `places` as well."""
    nodes: dict[tuple[int, int], Node] = {}

    def node_at(x: Num) -> Node:
        key = probe(x).as_integer_ratio()
        return nodes.get(key) or nodes.setdefault(key, Node(x))

    for x in places:
        node_at(x)
    for action in actions:
        if isinstance(action, PointAction):
            node = node_at(action.at)
            node.across = _sum(node.across, action.across)
            node.along = _sum(node.along, action.along)
            node.couple = _sum(node.couple, action.couple)
            continue
        first, last, width = node_at(action.start), node_at(action.end), action.end - action.start
        for key, shape in (("spread_across", action.across), ("spread_along", action.along)):
            if shape:
                stop = poly.negated(poly.shifted(shape, width))
                setattr(first, key, poly.add(getattr(first, key), shape))
                setattr(last, key, poly.add(getattr(last, key), stop))
    ordered = [nodes[key] for key in sorted(nodes, key=lambda k: (k[0] / k[1], probe(nodes[k].x)))]
    for before, node in zip(ordered, ordered[1:], strict=False):
        if before.spread_across or before.spread_along:
            width = node.x - before.x
            node.spread_across = poly.add(
                node.spread_across, poly.shifted(before.spread_across, width)
            )
            node.spread_along = poly.add(
                node.spread_along, poly.shifted(before.spread_along, width)
            )
    return ordered


def _sum(first: Num, second: Num) -> Num:
    return first + second if first and second else first or second


def walk(nodes: Sequence[Node], snap: Callable[[Num], Num] | None, noise: float) -> Forces:
    """Integrate from the left. `snap` turns what is only rounding into an exact zero."""
    shear = moment = axial = ZERO
    shears, moments, axials = [], [], []
    for node, following in zip(nodes, nodes[1:], strict=False):
        start, end = node.x, following.x
        width = end - start
        if node.across:
            shear -= node.across
        if node.along:
            axial -= node.along
        moment = _sum(moment, node.couple)
        across, along = node.spread_across, node.spread_along
        if snap:
            shear, moment, axial = snap(shear), snap(moment), snap(axial)
            across, along = poly.trimmed(map(snap, across)), poly.trimmed(map(snap, along))
        shear_shape = poly.integral(poly.negated(across), shear)
        moment_shape = poly.integral(shear_shape, moment)
        axial_shape = poly.integral(poly.negated(along), axial)
        ends = [poly.evaluate(shape, width) for shape in (shear_shape, moment_shape, axial_shape)]
        if snap:
            ends = [snap(value) for value in ends]
        shears.append(Piece(start, end, shear_shape, shear, ends[0]))
        moments.append(Piece(start, end, moment_shape, moment, ends[1]))
        axials.append(Piece(start, end, axial_shape, axial, ends[2]))
        shear, moment, axial = ends
    return Forces(Piecewise(shears, noise), Piecewise(moments, noise), Piecewise(axials, noise))


def resultant(actions: Iterable[Action], about: Num, *, left_only: bool) -> tuple[Num, Num, Num]:
    """Total force across and along, and the clockwise moment about a point."""
    across = along = moment = ZERO
    for action in actions:
        if left_only and action[0] >= about:
            continue
        if isinstance(action, PointAction):
            force, push, place, turn = action.across, action.along, action.at, action.couple
        else:
            place = min(action.end, about) if left_only else action.end
            width, gathered = place - action.start, poly.integral(action.across)
            force, push = poly.evaluate(gathered, width), poly.area(action.along, width)
            turn = -poly.area(gathered, width)
        across, along = _sum(across, force), _sum(along, push)
        moment = _sum(moment, _sum(force * (place - about), turn))
    return across, along, moment
