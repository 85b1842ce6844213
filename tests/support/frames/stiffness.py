"""An independent frame solver: the direct stiffness method, with no code of the package's.

It reads a frame's dictionary. A pinned end has a rotation of its own, loads go to the nodes through
the element's shape functions, and a rigid member is one with an enormous EA, which 60 digits allow.
"""

import mpmath
import numpy as np

mp = mpmath.mp.clone()
mp.dps = 60
_RIGID = mp.mpf(10) ** 22
_GAUSS = [
    (mp.mpf(1) / 2 + k * mp.sqrt(15) / 10, mp.mpf(w) / 18) for k, w in ((-1, 5), (0, 8), (1, 5))
]


def _number(value):
    return mp.mpf(str(value))


def _towards(degrees):
    return mp.cospi(_number(degrees) / 180), mp.sinpi(_number(degrees) / 180)


class _Element:
    def __init__(self, data, member, freedoms, rigid):
        if isinstance(member, str):
            member = dict(zip(("start", "end"), member.split("-"), strict=True))
        self.ends = member["start"], member["end"]
        (x0, y0), (x1, y1) = (map(_number, data["points"][letter]) for letter in self.ends)
        self.length = L = mp.hypot(x1 - x0, y1 - y0)
        self.cos, self.sin = (x1 - x0) / L, (y1 - y0) / L
        self.keys = []
        for side, letter in zip(("start", "end"), self.ends, strict=True):
            is_free = letter in data.get("hinges", ()) or member.get("pinned") in (side, "both")
            turn = (letter, "r", self.ends) if is_free else (letter, "r")
            self.keys += [(letter, "x"), (letter, "y"), turn]
        self.index = [freedoms.setdefault(key, len(freedoms)) for key in self.keys]
        EI = _number(member.get("EI", data.get("EI", 1)))
        a = _number(member.get("EA", data.get("EA", rigid))) / L
        b, c, d = 12 * EI / L**3, 6 * EI / L**2, 2 * EI / L
        self.k = np.array(
            [
                [a, 0, 0, -a, 0, 0],
                [0, b, c, 0, -b, c],
                [0, c, 2 * d, 0, -c, d],
                [-a, 0, 0, a, 0, 0],
                [0, -b, -c, 0, b, -c],
                [0, c, d, 0, -c, 2 * d],
            ]
        )
        turn = np.array([[self.cos, self.sin, 0], [-self.sin, self.cos, 0], [0, 0, 1]])
        self.t = np.kron(np.eye(2, dtype=int), turn)
        self.nodal = np.zeros(6, dtype=object)

    def _force(self, x, size, degrees):
        right, down = _towards(degrees)
        along = size * (right * self.cos - down * self.sin)
        up = size * (-right * self.sin - down * self.cos)
        s, L = x / self.length, self.length
        bending = [
            1 - 3 * s**2 + 2 * s**3,
            L * s * (1 - s) ** 2,
            3 * s**2 - 2 * s**3,
            L * s**2 * (s - 1),
        ]
        self.nodal[[0, 3]] += [along * (1 - s), along * s]
        self.nodal[[1, 2, 4, 5]] += [up * shape for shape in bending]

    def carry(self, load):
        first, last = load["on"].split("-")
        L, angle = self.length, load.get("angle", 90)

        def distance(given):
            return {first: 0, last: L}[given] if given in (first, last) else _number(given)

        def place(x):
            return x if first == self.ends[0] else L - x

        if load["type"] == "point":
            self._force(place(distance(load["at"])), _number(load["value"]), angle)
        elif load["type"] == "couple":
            s = place(distance(load["at"])) / L
            slopes = [
                6 * s * (s - 1) / L,
                (1 - s) * (1 - 3 * s),
                6 * s * (1 - s) / L,
                s * (3 * s - 2),
            ]
            self.nodal[[1, 2, 4, 5]] -= [_number(load["value"]) * slope for slope in slopes]
        else:
            start, end = distance(load.get("start", first)), distance(load.get("end", last))
            low, high = (
                _number(load.get(key, load.get("value"))) for key in ("start_value", "end_value")
            )
            run = abs(self.cos) if load.get("per") == "horizontal" else 1
            for share, weight in _GAUSS:
                size = (low + (high - low) * share) * run * weight * (end - start)
                self._force(place(start + (end - start) * share), size, angle)


def _restraints(support, freedoms):
    """Each direction that a support holds, with its stiffness."""
    letter, kind, rigid = support["at"], support["type"], _RIGID**2 / 10**6
    x, y, r = {(letter, "x"): 1}, {(letter, "y"): 1}, {(letter, "r"): 1}
    held = {"pin": [x, y], "fixed": [x, y, r], "guided": [x, r], "spring": []}.get(kind)
    if kind == "roller":
        held = [dict(zip([*x, *y], _towards(support.get("angle", 90)), strict=True))]
    springs = [(way, rigid) for way in held]
    springs += [
        (way, _number(support[key]))
        for way, key in ((y, "stiffness"), (r, "rotational_stiffness"))
        if key in support
    ]
    return [(way, stiffness) for way, stiffness in springs if way.keys() <= freedoms.keys()]


def _assembled(data, rigid=_RIGID):
    freedoms = {}
    elements = [_Element(data, member, freedoms, rigid) for member in data["members"]]
    K = np.zeros((len(freedoms), len(freedoms)), dtype=object)
    for element in elements:
        K[np.ix_(element.index, element.index)] += element.t.T @ element.k @ element.t
    return freedoms, elements, K


def is_stable(data):
    """Whether the frame's stiffness matrix has full rank."""
    freedoms, _, K = _assembled(data, rigid=1)
    K = K.astype(float)
    for support in data["supports"]:
        for way, _ in _restraints(support, freedoms):
            index, shares = [freedoms[key] for key in way], np.array([*map(float, way.values())])
            K[np.ix_(index, index)] += np.outer(shares, shares)
    return np.linalg.eigvalsh(K)[0] > 1e-10


def _solved(K, f):
    """Gaussian elimination. A stiffness matrix needs no pivoting."""
    for k in range(len(f)):
        filled = [j for j in range(k + 1, len(f)) if K[k, j]]
        for i in filled:
            factor = K[i, k] / K[k, k]
            K[i, filled] -= K[k, filled] * factor
            f[i] -= factor * f[k]
    for k in reversed(range(len(f))):
        f[k] = (f[k] - K[k, k + 1 :] @ f[k + 1 :]) / K[k, k]
    return f


def solve(data):
    """Reactions and movements by letter, and each member's N, V and M at its two joints."""
    freedoms, elements, K = _assembled(data)
    f = np.zeros(len(freedoms), dtype=object)
    for load in data["loads"]:
        if "on" in load:
            next(e for e in elements if set(e.ends) == set(load["on"].split("-"))).carry(load)
        elif load["type"] == "couple":
            f[freedoms[load["at"], "r"]] -= _number(load["value"])
        else:
            right, down = _towards(load.get("angle", 90))
            f[freedoms[load["at"], "x"]] += _number(load["value"]) * right
            f[freedoms[load["at"], "y"]] -= _number(load["value"]) * down
    for element in elements:
        f[element.index] += element.t.T @ element.nodal
    bare, loads = K.copy(), f.copy()
    for support in data["supports"]:
        for way, stiffness in _restraints(support, freedoms):
            index, shares = (
                [freedoms[key] for key in way],
                np.array(list(way.values()), dtype=object),
            )
            K[np.ix_(index, index)] += np.outer(shares, shares) * stiffness
            sinks = _number(support.get("settlement", 0)) * way.get((support["at"], "y"), 0)
            f[index] -= shares * stiffness * sinks
    d = _solved(K, f)
    left_over = bare @ d - loads

    def at(values, letter, signs):
        keys = [(letter, way) for way in "xyr"]
        return [
            sign * float(values[freedoms[key]]) if key in freedoms else None
            for key, sign in zip(keys, signs, strict=True)
        ]

    members = {}
    for element in elements:
        n0, v0, m0, n1, v1, m1 = map(
            float, element.k @ element.t @ d[element.index] - element.nodal
        )
        members["-".join(element.ends)] = {
            "axial": [-n0, n1],
            "shear": [v0, -v1],
            "moment": [-m0, m1],
        }
    return {
        "reactions": {
            s["at"]: [v or 0 for v in at(left_over, s["at"], (1, 1, -1))] for s in data["supports"]
        },
        "movements": {letter: at(d, letter, (1, -1, -1)) for letter in data["points"]},
        "members": members,
    }
