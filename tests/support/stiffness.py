"""A plane-frame solver by the stiffness method, which shares no code with the product.

It reads a beam's plain dictionary. x is to the right, y is up and rotations are anticlockwise.
Axial rigidity is the limit of a large uniform EA, taken exactly by a Lagrange multiplier.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

GAUSS = list(zip(*np.polynomial.legendre.leggauss(4), strict=True))


class Result(NamedTuple):
    reactions: list  # (horizontal, vertical, clockwise) from left to right
    deflection: dict  # by position
    moment: dict  # just right of each position
    is_mechanism: bool


def bending_matrix(rigidity, h):
    rows = [
        [12, 6 * h, -12, 6 * h],
        [6 * h, 4 * h * h, -6 * h, 2 * h * h],
        [-12, -6 * h, 12, -6 * h],
        [6 * h, 2 * h * h, -6 * h, 4 * h * h],
    ]
    return rigidity / h**3 * np.array(rows)


def _spread_on(load, length, start, end, local):
    """Consistent nodal loads: along at the two ends, then across and turning at each."""
    low, high, h = load.get("start", 0), load.get("end", length), end - start
    found = np.zeros(6)
    if not low <= start < high:
        return found
    first, last = (load.get(key, load.get("value")) for key in ("start_value", "end_value"))
    along, across = local(-load.get("angle", 90))
    for point, weight in GAUSS:
        t = (point + 1) / 2
        size = (first + (last - first) * (start + t * h - low) / (high - low)) * weight * h / 2
        cubics = [1 - 3 * t**2 + 2 * t**3, h * t * (1 - t) ** 2, 3 * t**2 - 2 * t**3]
        found[:2] += size * along * np.array([1 - t, t])
        found[2:] += size * across * np.array([*cubics, h * t**2 * (t - 1)])
    return found


def _restraints(support):
    """The direction in degrees (None for rotation) and the stiffness (None if rigid) of each."""
    twist = support.get("rotational_stiffness")
    return {
        "pin": [(0, None), (90, None)],
        "roller": [(support.get("angle", 90), None)],
        "fixed": [(0, None), (90, None), (None, None)],
        "guided": [(0, None), (None, None)],
        "spring": [(90, support.get("stiffness"))],
    }[support["type"]] + ([(None, twist)] if twist else [])


def solve(beam):
    data = beam.to_dict()
    length, loads, hinges = data["length"], data.get("loads", []), data.get("hinges", [])
    supports = sorted(data["supports"], key=lambda support: support["at"])
    steps = data.get("EI", 1)
    steps = steps if isinstance(steps, list) else [{"end": length, "value": steps}]
    marks = (
        item.get(key, 0) for item in supports + loads + steps for key in ("at", "start", "end")
    )
    xs = sorted({0, length, *hinges, *marks})
    node, size = {x: 3 * k for k, x in enumerate(xs)}, 3 * len(xs) + len(hinges)

    def local(degrees):
        angle = math.radians(degrees - data.get("incline", 0))
        return np.array([math.cos(angle), math.sin(angle)]).round(15)

    matrix, forces, members = np.zeros((size, size)), np.zeros(size), []
    rows, targets, compliance = [], [], []
    for start, end in pairwise(xs):
        i, j = node[start], node[end]
        turn = 3 * len(xs) + hinges.index(start) if start in hinges else i + 2
        bends = [i + 1, turn, j + 1, j + 2]
        own = bending_matrix(next(s["value"] for s in steps if s["end"] > start), end - start)
        matrix[np.ix_(bends, bends)] += own
        spreads = (load for load in loads if load["type"] in ("udl", "linear"))
        fixed = sum((_spread_on(load, length, start, end, local) for load in spreads), np.zeros(6))
        forces[[i, j, *bends]] += fixed
        members.append((start, bends, own, fixed[2:]))
        rows.append(np.eye(size)[j] - np.eye(size)[i])
        targets.append(0)
        compliance.append(end - start)
    for load in (load for load in loads if "at" in load):
        i, value = node[load["at"]], load["value"]
        if load["type"] != "couple":
            forces[i : i + 2] += value * local(-load.get("angle", 90))
        forces[i + 2] -= value * {"couple": 1, "bracket": load.get("arm")}.get(load["type"], 0)
    holds = [(k, *restraint) for k, s in enumerate(supports) for restraint in _restraints(s)]
    if all(angle in (90, None) for _, angle, _ in holds):
        holds.append((0, 0, None))
    flexibility = [0] * len(rows)
    for k, angle, stiffness in holds:
        i, row = node[supports[k]["at"]], np.zeros(size)
        row[i : i + 3] = [0, 0, 1] if angle is None else [*local(angle), 0]
        rows.append(row)
        targets.append(-supports[k].get("settlement", 0) * math.sin(math.radians(angle or 0)))
        flexibility.append(1 / stiffness if stiffness else 0)
        compliance.append(0)
    ties, scale = np.array(rows), np.abs(matrix).max() ** 0.5
    is_mechanism = np.linalg.matrix_rank(np.vstack([matrix / scale**2, ties]), 1e-11) < size
    system = np.block([[matrix / scale**2, ties.T], [ties, -np.diag(flexibility) * scale**2]])
    left, values, right = np.linalg.svd(system)
    kept = values > 1e-13 * values[0]
    answer = right[kept].T @ (left[:, kept].T @ np.r_[forces / scale**2, targets] / values[kept])
    # Forces that bend nothing are shared so that the stretching energy is least.
    idle, weights = right[~kept].T, np.r_[np.zeros(size), np.sqrt(compliance)]
    if idle.size and not is_mechanism:
        answer -= idle @ np.linalg.lstsq(weights[:, None] * idle, weights * answer, rcond=None)[0]
    reactions = np.zeros((len(supports), 3))
    for (k, angle, _), pull in zip(holds, answer[-len(holds) :] * scale**2, strict=True):
        way = math.radians(angle or 0)
        reactions[k] -= pull * np.array(
            [0, 0, -1] if angle is None else [math.cos(way), math.sin(way), 0]
        )
    moment = {x: -(own @ answer[bends] - fixed)[1] for x, bends, own, fixed in members}
    return Result(reactions, {x: -answer[i + 1] for x, i in node.items()}, moment, is_mechanism)
