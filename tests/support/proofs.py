"""Checks that hold for any working and any picture."""

import math
import re
from itertools import combinations, pairwise
from xml.etree import ElementTree

from beamlab.graphics.scene import Circle, Label, Path
from beamlab.maths.expression import Sum, has_name
from beamlab.maths.printers import MATHML, TEXT

UGLY = re.compile(
    r"[+−×] [−-]|[+−] 0(?![.\d])|−0(?![.\d])|(?<![\d.\w])1[a-z](?![a-z])|(?<![\d.])0 ×|× 0(?![.\d])"
    r"|\.\d*9{7}|\.\d*0{8}|\bnan\b|\binf\b|× 10⁻[²³⁴-⁹][⁰¹²³⁴-⁹]"
)


def calculator(text):
    """What a student gets by typing a printed sum, read with none of the product's own code."""
    raised = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
    text = re.sub(r"([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)", lambda m: f"**({m[1].translate(raised)})", text)
    text = re.sub(r"([\d.]+) × 10(\*\*\(-?\d+\))", r"(\1*10\2)", text)
    text = re.sub(r"(sin|cos|tan) ([\d.]+)°", r"\1(radians(\2))", text)
    text = re.sub(r"√([\d.]+)", r"√(\1)", text).replace("√", "sqrt")
    text = re.sub(r"([\d)]) ?(?=[sct(])", r"\1*", text).replace("×", "*").replace("−", "-")
    return eval(text, {"__builtins__": {}}, vars(math))  # noqa: S307


def _scale(side):
    terms = side.children if isinstance(side, Sum) else [side]
    return sum(abs(term.evaluate()) for term in terms)


def assert_equation_is_true(equation):
    values = [side.evaluate() for side in equation.sides]
    assert not UGLY.search(str(equation).split("  (")[0]), str(equation)
    ElementTree.fromstring(f"<math>{''.join(equation.pieces(MATHML))}</math>")
    if equation.relation == "<":
        assert values == sorted(values), str(equation)
    if equation.relation != "=":
        return
    known = [(s, v) for s, v in zip(equation.sides, values, strict=True) if not math.isnan(v)]
    scale = max((_scale(side) for side, _ in known), default=0)
    for (_, first), (_, second) in pairwise(known):
        assert abs(first - second) <= 1e-7 * scale + 1e-13, str(equation)
    printed = [
        side.write(TEXT, extra)
        for side, (extra, _) in zip(equation.sides, equation.precision, strict=True)
        if not has_name(side)
    ]
    if len(printed) > 1 and re.fullmatch(r"−?[\d.]+", printed[-1]):
        places = len(printed[-1].partition(".")[2])
        # A short result such as 4 or 0 stands for 4.000: it must be reached that closely.
        if abs(calculator(printed[-1])) < 10:
            places = max(places, 3)
        for text in printed[:-1]:
            gap = abs(calculator(text) - calculator(printed[-1]))
            assert gap <= 10.0**-places * (0.5 if len(printed) == 2 else 1), str(equation)


def assert_working_is_true(steps):
    """Every equation holds, and a calculator reaches each result from the printed numbers."""
    equations = [equation for step in steps for equation in step.equations]
    assert equations
    for equation in equations:
        assert_equation_is_true(equation)


def _crosses(start, end, box):
    left, top, right, bottom = box
    low, high = 0.0, 1.0
    for a, b, least, most in ((start[0], end[0], left, right), (start[1], end[1], top, bottom)):
        if a == b:
            if not least < a < most:
                return False
        else:
            first, second = sorted([(least - a) / (b - a), (most - a) / (b - a)])
            low, high = max(low, first), min(high, second)
    return low < high


def assert_labels_are_clear(scene):
    """No label touches another, a line or the edge."""
    labels = [shape for shape in scene.shapes if isinstance(shape, Label)]
    assert labels
    for label in labels:
        left, top, right, bottom = box = label.box
        assert 0 < left < right < scene.width and 0 < top < bottom < scene.height, label
        for shape in scene.shapes:
            if isinstance(shape, Circle):
                x, y = shape.centre
                nearest = (min(max(x, left), right), min(max(y, top), bottom))
                assert math.dist(nearest, shape.centre) >= shape.radius, (label, shape)
            elif isinstance(shape, Path) and shape.style.stroke:
                for run in shape.runs:
                    assert not any(_crosses(a, b, box) for a, b in pairwise(run)), (label, shape)
    for first, second in combinations(labels, 2):
        a, b = first.box, second.box
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], (first, second)
