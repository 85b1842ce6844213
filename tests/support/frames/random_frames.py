"""Seeded random frames that stand: trees, portals, storeys and trusses, with every kind of load."""

import json
import math
import random
from functools import cache
from string import ascii_uppercase

import beamlab as bl
from support.frames.stiffness import is_stable
from support.paths import ROOT

_STEPS = [(3, 0), (4, 0), (-3, 0), (0, 3), (0, 4), (0, -2.5), (4, 3), (-3, 4), (3, 2), (4, -1.5)]


@cache
def cases():
    """The textbook frames by name, each with its "frame" and what to "expect"."""
    return {
        case["id"]: case
        for case in json.loads((ROOT / "tests/data/frames/textbook.json").read_text())
    }


def _tree(chance):
    points, members = {"A": (0, 0)}, []
    for letter in ascii_uppercase[1 : chance.randint(3, 6)]:
        while True:
            start = chance.choice(list(points)[-2:])
            dx, dy = chance.choice(_STEPS)
            place = points[start][0] + dx, points[start][1] + dy
            middle = points[start][0] + dx / 2, points[start][1] + dy / 2
            middles = [
                [(a + b) / 2 for a, b in zip(points[p], points[q], strict=True)] for p, q in members
            ]
            if all(
                math.dist(new, old) > 1.4
                for new in (place, middle)
                for old in [*points.values(), *middles]
            ):
                break
        points[letter] = place
        members.append((start, letter))
    tips = [letter for letter in points if sum(letter in ends for ends in members) == 1]
    return points, members, chance.sample(tips, chance.randint(1, min(3, len(tips))))


def _gable(chance):
    span, eaves, rise = chance.choice([6, 8, 12]), chance.choice([3, 4]), chance.choice([0, 2, 3])
    splay, step = chance.choice([0, 0, 1, 3]), chance.choice([0, 0, 1])
    points = {"A": (-splay, 0), "B": (0, eaves), "C": (span / 2, eaves + rise), "D": (span, eaves)}
    return {**points, "E": (span, step)}, ["AB", "BC", "CD", "DE"], ["A", "E"]


def _storeys(chance):
    bays, floors = chance.choice([(1, 1), (1, 1), (2, 1), (1, 2), (2, 2)])
    wide, high, letters = chance.choice([4, 5, 6]), chance.choice([3, 3.5]), iter(ascii_uppercase)
    grid = {(i, j): next(letters) for i in range(bays + 1) for j in range(floors + 1)}
    members = [(grid[i, j - 1], letter) for (i, j), letter in grid.items() if j]
    members += [(grid[i - 1, j], letter) for (i, j), letter in grid.items() if i and j]
    if chance.random() < 0.25:
        members.append((grid[0, 0], grid[1, 1]))
    points = {letter: (i * wide, j * high) for (i, j), letter in grid.items()}
    return points, members, [grid[i, 0] for i in range(bays + 1)]


def _truss(chance):
    count, high = chance.choice([3, 5, 7]), chance.choice([2, 4])
    letters = ascii_uppercase[:count]
    points = {letter: (3 * k, high * (k % 2)) for k, letter in enumerate(letters)}
    members = [*zip(letters, letters[1:], strict=False), *zip(letters, letters[2:], strict=False)]
    return points, members, ["A", letters[-1]]


def _support(chance, letter):
    kind = chance.choice(["pin", "pin", "fixed", "fixed", "roller"])
    if kind == "roller":
        return {"type": kind, "at": letter, "angle": chance.choice([90, 90, 0, 60, 135])}
    return {"type": kind, "at": letter}


def _load(chance, points, members, at_joints):
    size, angle = chance.randint(2, 30), chance.choice([90, 90, 90, 0, 180, 270, 30])
    kind = (
        "joint"
        if at_joints
        else chance.choice(["joint", "point", "couple", "udl", "udl", "linear"])
    )
    if kind == "joint":
        return {"type": "point", "value": size, "at": chance.choice(list(points)), "angle": angle}
    first, last = chance.sample(list(chance.choice(members)), 2)
    length = math.dist(points[first], points[last])
    near, far = round(length * chance.uniform(0.2, 0.4), 1), round(length * 0.75, 1)
    load = {"type": kind, "on": f"{first}-{last}"}
    if kind == "couple":
        return {**load, "value": chance.choice([size, -size]), "at": near}
    if kind == "point":
        return {**load, "value": size, "at": far, "angle": angle}
    load |= chance.choice([{}, {}, {"start": near}, {"start": near, "end": far}])
    if points[first][0] != points[last][0] and angle == 90 and chance.random() < 0.4:
        load["per"] = "horizontal"
    if kind == "udl":
        return {**load, "value": size, "angle": angle}
    return {**load, "start_value": chance.choice([0, 4, -3]), "end_value": size, "angle": angle}


def _draw(chance, stretchy):
    shape = chance.choice([_tree, _gable, _gable, _storeys, _truss])
    points, ends, held = shape(chance)
    members = []
    for pair in ends:
        start, end = pair if chance.random() < 0.8 else pair[::-1]
        member = {"start": start, "end": end, "EI": chance.choice([1, 1, 2, 3])}
        if stretchy and chance.random() < 0.7:
            member["EA"] = chance.choice([5, 8])
        if chance.random() < 0.1:
            member["pinned"] = chance.choice(["start", "end", "both"])
        members.append(member)
    is_truss = shape is _truss
    return {
        "points": points,
        "members": members,
        "supports": [_support(chance, letter) for letter in held],
        "hinges": [letter for letter in points if is_truss or chance.random() < 0.15],
        "loads": [_load(chance, points, ends, is_truss) for _ in range(chance.randint(1, 4))],
    }


def random_data(seed, *, stretchy=False):
    """A frame as a dictionary. It may be a mechanism. With `stretchy`, most members have an EA."""
    return _draw(random.Random(seed), stretchy)


def random_frame(seed, *, stretchy=False):
    """The first frame of a seed that stands."""
    chance = random.Random(seed)
    while not is_stable(data := _draw(chance, stretchy)):
        pass
    return bl.Frame.from_dict(data)
