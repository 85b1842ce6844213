"""A simulated student, who works a determinate frame or truss in floats with one mistake made.

It reads the frame's dictionary and shares no code with the marking. A frame must be one chain of
members, each starting where the last ended.
"""

import math
import re
from dataclasses import dataclass

import numpy as np

_STRIPS = 240
_WAYS = {"H_": (1, 0, 0), "R_": (0, 1, 0), "M_R": (0, 0, 1)}
_HEADS = {"pin": ("H_", "R_"), "roller": ("R_",), "fixed": ("H_", "R_", "M_R")}


@dataclass
class Force:
    """`along` is how far along the chain it acts: 1.5 is the middle of the second member."""

    along: float
    x: float
    y: float
    right: float
    up: float
    clockwise: float = 0
    is_load: bool = True


class Student:
    def __init__(self, frame, mistake=""):
        self.data, self.mistake = frame.to_dict(), mistake
        self.points = {k: np.array(place, float) for k, place in self.data["points"].items()}
        self.letters = list(self.points)
        self.members = [(member.start, member.end) for member in frame.members]
        self.is_truss = len(self.data.get("hinges", ())) == len(self.points)
        self.loads = [force for load in self.data["loads"] for force in self._forces(load)]
        self.reactions = self._reactions()

    def _at(self, letter, *parts, is_load=True):
        return Force(self.letters.index(letter), *self.points[letter], *parts, is_load=is_load)

    def _forces(self, load):
        angle = math.radians(load.get("angle", 90))
        way = np.array([math.cos(angle), -math.sin(angle)]).round(12)
        if "on" not in load:
            return [self._at(load["at"], *(load["value"] * way))]
        first, last = (self.points[letter] for letter in load["on"].split("-"))
        length, index = math.dist(first, last), self.letters.index(load["on"][0])
        if load["type"] == "point":
            shares, size = [load["at"] / length], load["value"]
        else:
            is_by_run = load.get("per") == "horizontal"
            if self.mistake == ("length-for-run" if is_by_run else "run-for-length"):
                is_by_run = not is_by_run and first[0] != last[0]
            extent = abs(last[0] - first[0]) if is_by_run else length
            shares = (np.arange(_STRIPS) + 0.5) / _STRIPS
            size = load["value"] * extent / _STRIPS
        return [Force(index + s, *(first + s * (last - first)), *(size * way)) for s in shares]

    def _moment(self, force, about):
        arm = force.y - about[1]
        if self.mistake == "horizontal-load-arm" and force.is_load:
            arm = 0
        return force.clockwise + force.right * arm - force.up * (force.x - about[0])

    def _reactions(self):
        supports = self.data["supports"]
        units = {
            head + each["at"]: self._at(each["at"], *_WAYS[head], is_load=False)
            for each in supports
            for head in _HEADS[each["type"]]
        }
        pivot = self.points[supports[0]["at"]]
        laws = [lambda f: f.right, lambda f: f.up, lambda f: self._moment(f, pivot)]
        if len(units) == 4:
            laws.append(self._hinge_law)
        matrix = [[law(unit) for unit in units.values()] for law in laws]
        sizes = np.linalg.solve(matrix, [-sum(map(law, self.loads)) for law in laws])
        return dict(zip(units, sizes.round(9), strict=True))

    def _hinge_law(self, force):
        (hinge,) = self.data["hinges"]
        if self.mistake == "thrust-left-out":
            return force.right * (not force.is_load and force.along > 0)
        is_taken = force.along > self.letters.index(hinge)
        if self.mistake == "hinge-for-whole-frame" and force.is_load:
            is_taken = True
        return self._moment(force, self.points[hinge]) * is_taken

    def _everything(self):
        held = [
            self._at(key[-1], *(size * np.array(_WAYS[key[:-1]])), is_load=False)
            for key, size in self.reactions.items()
        ]
        return [*held, *self.loads]

    def _direction(self, start, end):
        cos, sin = (self.points[end] - self.points[start]) / math.dist(
            *map(self.points.get, (start, end))
        )
        if self.mistake == "sine-for-cosine" and cos and sin:
            return math.copysign(sin, cos), math.copysign(cos, sin)
        return cos, sin

    def _cut(self, index, share):
        """N, V and M, from all that acts between the start of the chain and a cut."""
        start, end = self.members[index]
        place = self.points[start] + share * (self.points[end] - self.points[start])
        reach = index + min(max(share, 1e-9), 1 - 1e-9)
        forces = [force for force in self._everything() if force.along < reach]
        right, up = sum(f.right for f in forces), sum(f.up for f in forces)
        cos, sin = self._direction(start, end)
        axial, shear = -(right * cos + up * sin), up * cos - right * sin
        if self.mistake == "axial-and-shear-swapped" and index:
            axial, shear = shear, axial
        return {"N": axial, "V": shear, "M": sum(self._moment(f, place) for f in forces)}

    def _by_joints(self):
        found, forces = {}, self._everything()
        while len(found) < len(self.members):
            for letter in self.letters:
                ends = [ends for ends in self.members if letter in ends]
                unknown = [each for each in ends if each not in found]
                if 0 < len(unknown) <= 2:
                    break
            pulls = {e: np.array(self._direction(letter, e[e[0] == letter])) for e in ends}
            here = [f for f in forces if f.along == self.letters.index(letter)]
            total = sum((np.array([f.right, f.up]) for f in here), np.zeros(2))
            total += sum(found[each] * pulls[each] for each in ends if each in found)
            matrix = np.array([pulls[each] for each in unknown]).T
            found.update(zip(unknown, np.linalg.lstsq(matrix, -total, rcond=None)[0], strict=True))
        return found

    def _value(self, key):
        if key in self.reactions:
            return self.reactions[key]
        kind, letters, place, extreme = re.fullmatch(r"(.)_([A-Z]+)(\(.*\))?(_m..)?", key).groups()
        if self.is_truss:
            return self._by_joints()[tuple(letters)]
        if len(letters) == 1:
            return self._cut(self.letters.index(letters) - 1, 1)[kind]
        if tuple(letters) not in self.members:
            return self._cut(self.members.index(tuple(letters[::-1])), 1)[kind]
        index = self.members.index(tuple(letters))
        if extreme:
            values = [self._cut(index, k / 60)[kind] for k in range(61)]
            best = values.index({"_max": max, "_min": min}[extreme](values))
            near = np.clip((best + np.arange(-4, 5) / 4) / 60, 0, 1)
            return {"_max": max, "_min": min}[extreme](self._cut(index, s)[kind] for s in near)
        length = math.dist(*map(self.points.get, letters))
        return self._cut(index, float(place[1:-1]) / length if place else 0)[kind]

    def answers(self, keys):
        """Each answer, to four figures."""
        values = {key: round(self._value(key), 9) for key in keys}
        if self.mistake == "tension-for-compression":
            values |= {key: -value for key, value in values.items() if key.startswith("N")}
        return {key: float(f"{value:.4g}") for key, value in values.items()}
