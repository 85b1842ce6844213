"""Checks that hold for any working and any picture."""

import math
import re
from itertools import combinations, pairwise
from xml.etree import ElementTree

from beamlab.graphics.scene import Circle, Label, Path
from beamlab.maths.expression import Sum
from beamlab.maths.printers import MATHML, TEXT

UGLY = re.compile(
    r"[+−×] [−-]|[+−] 0(?![.,\d])|−0(?![.,\d])|(?<![\d.,\w])1[a-z](?![a-z])|(?<![\d.,])0 ×"
    r"|× 0(?![.,\d])"
    r"|\.\d*9{7}|\.\d*0{8}|\bnan\b|\binf\b|× 10⁻[²³⁴-⁹][⁰¹²³⁴-⁹]"
)


_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_INNERMOST_INTEGRAL = re.compile(r"∫\[([^\]]+) to ([^\]]+)\] ([^∫]+?) d([a-zξηζ])(?![a-z])")


def _simpson(body, low, high, panels=64):
    """Simpson's rule, with points crowded towards the ends, where a root may be steep."""

    def height(t):
        place = t**3 * (10 - 15 * t + 6 * t * t)
        return body(low + (high - low) * place) * 30 * (t * (1 - t)) ** 2

    def rule(count):
        return sum(height(k / count) * (2 + 2 * (k % 2)) for k in range(1, count)) / (3 * count)

    return (high - low) * (16 * rule(2 * panels) - rule(panels)) / 15


def _as_python(text):
    text = re.sub(r"([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)", lambda m: f"**({m[1].translate(_RAISED)})", text)
    text = re.sub(r"([\d.]+) × 10(\*\*\(-?\d+\))", r"(\1*10\2)", text)
    text = re.sub(r"(sin|cos|tan) ([\d.]+)°", r"\1(radians(\2))", text)
    text = re.sub(r"(sin|cos|tan|exp) ([\w.]+)", r"\1(\2)", text)
    text = re.sub(r"√([\d.]+)", r"√(\1)", text).replace("⟨", "max(0;").replace("⟩", ")")
    tokens = re.findall(r"sin|cos|tan|exp|radians|max|[\d.]+|\*\*|\S", text)
    signs = {"×": "*", "−": "-", "√": "sqrt", "π": "pi", "^": "**", ";": ","}
    source = ""
    for before, token in pairwise(["(", *tokens]):
        ends = before == ")" or before[0].isdigit() or (len(before) == 1 and before.isalpha())
        source += "*" * (ends and (token in "(√" or token[0].isalnum())) + signs.get(token, token)
    return source


def calculator(text):
    """What a student gets by typing a printed sum, read with none of the product's own code."""
    text, names = text.replace(",", "."), {**vars(math), "max": max, "__builtins__": {}}

    def integrated(found):
        body = eval(f"lambda {found[4]}: {_as_python(found[3])}", names)  # noqa: S307
        return f"({_simpson(body, calculator(found[1]), calculator(found[2])):.20f})"

    return eval(_as_python(_INNERMOST_INTEGRAL.sub(integrated, text)), names)  # noqa: S307


def _can_be_typed(text):
    """Whether a printed side has no letters but those of its functions and its integrals."""
    text = _INNERMOST_INTEGRAL.sub(
        lambda m: m[1] + m[2] + re.sub(f"sin|cos|tan|exp|{m[4]}", "", m[3]), text
    )
    return not re.search(r"[^\W\d⁰¹²³⁴⁵⁶⁷⁸⁹]|∫|…", re.sub("sin|cos|tan|exp|π", "", text))


def _half_unit(result, sum_):
    """Half a unit in a result's last figure. A short one such as 4 stands for 4.000."""
    figures = len(re.sub(r"\D", "", result.partition(" ×")[0]).strip("0"))
    size = abs(calculator(result))
    if not size:
        # What cancels must do so to the fifth figure of its largest term.
        size, figures = _scale(sum_) if _scale(sum_) > 1e-9 else 1, 5
    return 0.5 * 10.0 ** (math.floor(math.log10(size)) + 1 - max(figures, 4))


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
    assert_sums_give_their_result(equation)


def assert_sums_give_their_result(equation):
    """Each printed sum or integral, typed into a calculator, rounds to the printed result."""
    printed = [(side.write(TEXT, extra), side) for side, extra, _ in equation.shown()]
    result = printed[-1][0]
    if not re.fullmatch(r"−?[\d.,]+( × 10[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)?", result):
        return
    for text, side in printed[:-1]:
        if _can_be_typed(text):
            gap = abs(calculator(text) - calculator(result))
            assert gap <= _half_unit(result, side) * 1.0001, str(equation)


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
