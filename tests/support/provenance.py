"""Reads a working as a student does, asking of each number where it came from.

A number is accounted for if the question gives it, if it is the distance between two given
places, if an earlier line worked it out from such numbers, or if it is a constant of a formula
that was stated. The givens come from the beam and never from the steps, and a line counts as
working a number out only if its sides really are equal whatever their unknowns stand for.

Numbers are known by their values, so round ones pass by coincidence: test with `awkward(beam)`.
"""

import math
import random
import re
from bisect import bisect_left, insort
from contextlib import contextmanager
from itertools import combinations

import beamlab as bl
from beamlab.document.blocks import Equation, Figure, Grid, Words
from beamlab.maths import expression as tree
from beamlab.maths.nodes import unwrapped
from support.tables import faults_in_table, is_distribution, last_place

_VARIABLES = set("xstuzξηζ")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_IN_TEXT = re.compile(
    r"(?<![\w.,/√^])(\d+(?:[.,]\d+)?)(?: × 10([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+))?"
    r"(°| (?:k?N|[cm]?m|ft|in|kip|lbf?|kgf|[MGk]?Pa|[kp]si|rad)(?![a-z]))?"
)
_PLACES = ("at", "start", "end")
_SIZES = ("value", "start_value", "end_value", "arm", "settlement", "stiffness")


def awkward(beam, seed=0):
    """The same problem with numbers so unround that none equals another by chance."""
    chance, data, moved = random.Random(seed), beam.to_dict(), {0: 0}

    def nudged(value, most=0.09):
        is_number = isinstance(value, int | float)
        return float(f"{value * (1 + chance.uniform(0.1, 1) * most):.5g}") if is_number else value

    def place(x):
        return moved.setdefault(x, nudged(x, 0.01))

    data["length"] = place(data["length"])
    data["hinges"] = [place(x) for x in data.get("hinges", ())]
    stretches = data["EI"] if isinstance(data.get("EI"), list) else []
    for item in (*data.get("supports", ()), *data.get("loads", ()), *stretches):
        item |= {key: place(item[key]) for key in _PLACES if item.get(key) is not None}
        item |= {key: nudged(item[key]) for key in _SIZES if key in item}
    if data.get("points"):
        data["points"] = {letter: place(x) for letter, x in data["points"].items()}
    if data.get("symbols"):
        data["symbols"] = {name: nudged(value, 0.01) for name, value in data["symbols"].items()}
    return bl.Beam.from_dict(data)


def _numbers_in(data):
    if isinstance(data, dict):
        data = list(data.values())
    if isinstance(data, list | tuple):
        return [number for item in data for number in _numbers_in(item)]
    if isinstance(data, str):
        return [float(found) for found in re.findall(r"\d+\.?\d*(?:e-?\d+)?", data)]
    return [float(data)] if hasattr(data, "__float__") else []


def givens_of(beam, places=()):
    """Every number that a beam's description holds, and the distances between its places."""
    exact = beam.resolved
    items = [vars(item) for item in (*exact.supports, *exact.loads)]
    stops = [0, exact.length, *exact.hinges, *places, *getattr(exact, "points", {}).values()]
    stops += [item[key] for item in items for key in _PLACES if key in item]
    stops += [x for stretch in exact.rigidity for x in (stretch.start, stretch.end)]
    found = [float(a - b) for a, b in combinations(stops, 2)]
    found += _numbers_in([beam.to_dict() | {"title": None}, dict(exact.reader.symbols)])
    found += _numbers_in([item.get(key) for item in items for key in (*_SIZES, "angle")])
    found += _numbers_in([item.get("rotational_stiffness") for item in items] + [exact.modulus])
    angles = [float(item["angle"]) % 180 for item in items if "angle" in item]
    found += [*angles, *(180 - angle for angle in angles)]
    if beam.EI is not None:
        found += [float(stretch.value) for stretch in exact.rigidity]
    if beam.rise is not None:
        found.append(float(exact.axis.sin * exact.length))
    return found + [12, 144, 1728] * (exact.units.length == "ft")


def _parts(node):
    if isinstance(node, tree.Integral):
        return (node.body, *node.limits)
    return (node.argument,) if isinstance(node, tree.Applied) else node.children


def _walk(node):
    yield node
    if not isinstance(node, tree.Letters):
        for part in _parts(node):
            yield from _walk(part)


def _is_plain(node):
    node = unwrapped(node.children[0] if isinstance(node, tree.Negative) else node)
    if isinstance(node, tree.Quotient):
        return all(isinstance(part, tree.Number) for part in node.children)
    return isinstance(node, tree.Number)


def _is_structural(number, parent, grandparent):
    """A half or a third, the divisor of a power, or the 4 of b² − 4ac."""
    value = number.value
    if isinstance(parent, tree.Quotient):
        top, bottom = parent.children
        if number is top:
            return value == 2 and bottom.evaluate() == 3
        powers = [n.children[1].evaluate() for n in _walk(top) if isinstance(n, tree.Power)]
        whole = [int(power) for power in powers if power % 1 == 0 and 0 < power < 20]
        return value in (2, 3, *whole, *map(math.factorial, whole))
    if isinstance(parent, tree.Product) and number is parent.children[0]:
        if not isinstance(grandparent, tree.Quotient):
            return False
        bottom = grandparent.children[1]
        return value == 2 and (parent is bottom or bottom.evaluate() == 3)
    return False


class Reader:
    """What a student knows, having read so far."""

    def __init__(self, givens, symbols=()):
        self.known = sorted({0.0, *(10.0**k for k in (0, 3, 6, 9, 12)), *map(abs, givens)})
        self.symbols = {str(tree.num(value)) for value in symbols} | {"π", "e"}
        self.constants = set()
        self.open = []  # the latest equations that have unknowns in them
        self.settled = []  # values that a rounded table gave, each with how far it may be out
        self.faults = []

    def knows(self, value, tolerance=None):
        value = abs(value)
        tolerance = 1e-9 * value if tolerance is None else tolerance
        if any(abs(value - size) <= reach + tolerance for size, reach in self.settled):
            return True
        index = bisect_left(self.known, value - tolerance)
        return index < len(self.known) and self.known[index] <= value + tolerance

    def learn(self, side):
        nodes = [n for n in _walk(side) if isinstance(n, tree.Number | tree.Letters)]
        if not self.names(side):
            nodes.append(side)
        elif self.symbols - {"π", "e"} and isinstance(side, tree.Sum):
            nodes.append(tree.total(t for t in side.children if not self.names(t)))
        for node in nodes:
            if math.isfinite(value := node.evaluate()):
                insort(self.known, abs(value))

    def names(self, *nodes):
        """The unknowns and named results in some expressions."""
        parts = [part for node in nodes for part in _walk(node)]
        bound = [part.variable for part in parts if isinstance(part, tree.Integral) and part.limits]
        found = [part.name if isinstance(part, tree.Applied) else part for part in parts]
        found = [part for part in found if isinstance(part, tree.Var)]
        return [n for n in found if str(n) not in self.symbols and all(n is not b for b in bound)]

    def missing(self, node, parent=None, grandparent=None, in_root=False):
        """The numbers in an expression that are not accounted for."""
        if isinstance(node, tree.Number):
            is_constant = node.value in self.constants or (in_root and node.value == 4)
            is_fine = is_constant or _is_structural(node, parent, grandparent)
            # A known 13.71 kN·m in N·mm is printed as 13.71 × 10⁶, which is its own working.
            is_in_millions = node.digits.endswith("e6") and self.knows(node.value / 1e6)
            return [] if is_fine or is_in_millions or self.knows(node.value) else [node]
        if (isinstance(node, tree.Letters) or _is_plain(node)) and self.knows(node.evaluate()):
            return []
        if isinstance(node, tree.Letters):
            return [] if self._is_a_share(node, parent) or self._is_divided(node) else [node]
        if self._is_divided(node):
            return []
        parts = node.children[:1] if isinstance(node, tree.Power) else _parts(node)
        if isinstance(node, tree.Power) and parts[0].evaluate() == 10:
            return []
        if isinstance(node, tree.Sum):
            parts = self._without_known_runs(parts)
        in_root = in_root or isinstance(node, tree.Root)
        return [found for part in parts for found in self.missing(part, node, parent, in_root)]

    def _is_divided(self, node):
        """A known value in letters over a stated constant, or over an EI that was not given."""
        node = unwrapped(node)
        if not isinstance(node, tree.Quotient) or not node.is_named:
            return False
        (top, bottom), names = node.children, self.names(node)
        if [str(name) for name in names] == ["EI"]:
            return self.knows(node.evaluate() * float(names[0].value))
        is_constant = isinstance(bottom, tree.Number) and bottom.value in self.constants
        return is_constant and isinstance(top, tree.Var) and not names

    def _is_a_share(self, letters, parent):
        """A sum of known values, a half or a third of one, or one over its power's divisor."""
        powers = [part for part in _parts(parent) if isinstance(part, tree.Power)] if parent else []
        divisors = [math.factorial(int(power.children[1].evaluate())) for power in powers]
        inner = letters.children[0]
        if isinstance(inner, tree.Sum) and all(self.knows(t.evaluate()) for t in inner.children):
            return True
        if isinstance(inner, tree.Quotient) and isinstance(inner.children[0], tree.Var):
            divisors += [2, 3]
        return any(self.knows(letters.evaluate() * divisor) for divisor in divisors)

    def _without_known_runs(self, terms):
        """A value in letters that is a sum loses its brackets in a longer sum."""
        for start, end in combinations(range(len(terms) + 1), 2) if len(terms) < 30 else ():
            run = tree.total(terms[start:end])
            is_in_letters = run.is_named and not self.names(run) and self.symbols - {"π", "e"}
            if end - start > 1 and is_in_letters and self.knows(run.evaluate()):
                terms = [*terms[:start], *[tree.num(0)] * (end - start), *terms[end:]]
        return terms

    @contextmanager
    def _shaken(self, names, nodes, trial):
        """Gives each of these names some other value, wherever it stands in the nodes."""
        shaken = {id(n): (n, n.value) for n in self.names(*nodes) if str(n) in names}
        for name, value in shaken.values():
            usual = 1.0 if math.isnan(value) else float(value)
            share = random.Random(f"{name}{trial}").uniform(0.01, 0.05)
            name.value = usual * (1 + share) + share * math.pi
        yield
        for name, value in shaken.values():
            name.value = value

    def _is_identity(self, first, second):
        names = set(map(str, self.names(first, second)))
        with self._shaken(names, (first, second), 0):
            terms = first.children if isinstance(first, tree.Sum) else [first]
            scale = sum(abs(term.evaluate()) for term in terms)
            return abs(first.evaluate() - second.evaluate()) <= 1e-6 * scale + 1e-12

    def _restates(self, sides):
        """Whether this is an open equation with its terms gathered, or solved for an unknown."""
        own = self.names(sides[0], sides[-1])
        names = set(map(str, own))
        for left, right in self.open:
            if not names or not names <= set(map(str, self.names(left, right))):
                continue
            if isinstance(sides[0], tree.Var) and len(sides) == 2 and not self.names(sides[1]):
                return True
            ratios = []
            for trial in range(3):
                with self._shaken(names, (left, right, sides[0], sides[-1]), trial):
                    new = sides[0].evaluate() - sides[-1].evaluate()
                    old = left.evaluate() - right.evaluate()
                    ratios.append([old / (new * own[0].value ** k or 1) for k in range(4)])
            for a, b, c in zip(*ratios, strict=True):
                if a and math.isclose(a, b, rel_tol=1e-6) and math.isclose(a, c, rel_tol=1e-6):
                    return True
        return False

    def _is_formula(self, side, is_substituted):
        """Whether it is a law in general letters, whose whole numbers are then stated."""
        names = [name for name in self.names(side) if str(name) not in _VARIABLES]
        numbers = [n.value for n in _walk(side) if isinstance(n, tree.Number)]
        is_general = any(math.isnan(name.value) for name in names) or (names and is_substituted)
        if is_general and all(value % 1 == 0 and value < 1000 for value in numbers):
            self.constants |= set(numbers)
            return True
        return False

    def equation(self, equation):
        sides, worked = equation.sides, []
        for index, side in enumerate(sides):
            is_substituted = 0 < index < len(sides) - 2 and not self.names(sides[index + 1])
            if self._is_formula(side, is_substituted):
                continue
            is_tidy = equation.relation == "=" and (_is_plain(side) or side.is_named)
            if is_tidy and any(self._is_identity(earlier, side) for earlier in worked):
                self.learn(side)
                continue
            if missing := self.missing(side):
                if equation.relation != "=" or not self._restates(sides):
                    self.faults.append(f"{missing[0]} in: {equation}")
                self.learn(side)
            elif isinstance(side, tree.Letters):
                self.learn(side)
            worked.append(side)
        for side in sides[:-1] if equation.relation == "=" else ():
            if self.names(side, sides[-1]) and (side.children or self.names(sides[-1])):
                self.open = [*self.open[-40:], (side, sides[-1])]
        is_reaction = isinstance(sides[0], tree.Var) and sides[0].base in ("R", "H", "M")
        if self.settled and is_reaction and not self.names(sides[-1]):
            # What rests on a table is known to its printed figures, and the rest goes on from that.
            self.settled.append((abs(sides[-1].evaluate()), abs(sides[-1].evaluate()) * 2e-4))
        self.text(equation.note)

    def text(self, text):
        for found in _IN_TEXT.finditer(text):
            digits, power, unit = found[1].replace(",", "."), found[2], found[3]
            if not (unit or power or "." in digits):
                continue
            scale = 10.0 ** int(power.translate(_RAISED)) if power else 1
            value = float(digits) * scale
            tolerance = value * 5.01e-4
            factors = (1, 1e3, 1e-3, 1e6, 12) if unit else (1,)
            if not any(self.knows(value / k, tolerance / k) for k in factors):
                self.faults.append(f"{found[0]} in: {text}")

    def cell(self, cell):
        if isinstance(cell, Words):
            for part in [] if str(cell).startswith("Warning:") else cell.parts:
                self.cell(part)
        elif isinstance(cell, Equation):
            self.equation(cell)
        elif isinstance(cell, str):
            self.text(cell)
        elif not self._is_formula(cell, False) and (missing := self.missing(cell)):
            self.faults.append(f"{missing[0]} in: {cell}")

    def grid(self, grid):
        """A table's entry may also be one operation on earlier ones, or a total of them."""
        above, earlier = {}, []
        for row in (grid.head, *grid.rows):
            for column, cell in enumerate(row):
                if not isinstance(cell, tree.Expr) or self.names(cell):
                    self.cell(cell)
                    continue
                value, over_it = cell.evaluate(), above.setdefault(column, [])
                if self.missing(cell) and not _follows(abs(value), earlier, over_it):
                    self.faults.append(f"{cell} in the table under {grid.head[column]}")
                self.learn(cell)
                over_it.append(value)
                earlier.append(value)

    def distribution(self, grid):
        """Its first two rows were found before, and the rest are worked again from its text."""
        self.faults += faults_in_table(grid)
        unit = float(last_place(grid))
        for row, reach in zip(grid.rows, (1e-5, unit / 2), strict=False):
            unknown = [cell for cell in row[1:] if not self.knows(cell.evaluate(), reach * 1.001)]
            self.faults += [f"{cell} in the row {row[0]}" for cell in unknown]
        for cell in (cell for row in grid.rows for cell in row[1:] if str(cell)):
            self.learn(cell)
        self.settled += [(abs(cell.evaluate()), 2 * unit) for cell in grid.rows[-1][1:]]

    def step(self, step):
        self.text(step.title)
        for block in step.blocks:
            if is_distribution(block):
                self.distribution(block)
            elif isinstance(block, Grid):
                self.grid(block)
            elif isinstance(block, Figure):
                self.text(block.caption)
            else:
                self.cell(block)


def _follows(size, earlier, column):
    near = earlier[:24] + earlier[24:][-24:]
    found = [sum(column[k:]) for k in range(len(column))] + [a / 2 for a in near]
    for a, b in combinations(near, 2):
        found += [a + b, a - b, a * b, a * b * b, b * a * a, b and a / b, a and b / a]
    return any(math.isclose(abs(value), size, rel_tol=1e-9) for value in found)


def numbers_from_nowhere(steps, beam=None, *, given=(), places=()):
    """Each number that is not accounted for, with its line.

    `given` are the question's numbers that the beam does not hold (axle loads, an allowable
    stress), and `places` its positions along the beam.
    """
    givens = [*map(float, given), *(givens_of(beam, places) if beam else ())]
    reader = Reader(givens, beam.resolved.reader.symbols.values() if beam else ())
    for step in steps:
        reader.step(step)
    return reader.faults


def assert_no_number_from_nowhere(steps, beam=None, *, given=(), places=()):
    faults = numbers_from_nowhere(steps, beam, given=given, places=places)
    assert not faults, "\n".join(faults)
