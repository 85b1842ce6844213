"""A problem in words."""

from collections.abc import Mapping
from typing import Any

from beamlab.document.blocks import Words
from beamlab.errors import BeamError, listed
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num
from beamlab.model.loads import DistributedLoad, PointAction
from beamlab.model.resolved import Resolved
from beamlab.model.units import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT, RIGIDITY, Dimension
from beamlab.solver.analysis import Analysis
from beamlab.solver.solution import Solution
from beamlab.topics.stress.solver import Stresses

_MOST_LISTED = 12
_SECTIONS = {
    "tee": "a tee (flange on top, depth overall)",
    "inverted_tee": "a tee (flange at the bottom, depth overall)",
    "i_beam": "an I",
    "rectangles": "built from rectangles",
    "table": "from a table",
}
_SUPPORTS = {
    "pin": "a pin",
    "roller": "a roller",
    "fixed": "a built-in support",
    "guided": "a guided support",
    "spring": "a spring",
}


def check_shear_tells_all(analysis: Analysis) -> None:
    """Refuse a beam whose loads could not be read back from its shear diagram."""
    beam = analysis.beam
    held = {support.at for support in beam.supports}
    points = [action for action in beam.actions if isinstance(action, PointAction)]
    if (
        any(action.couple or action.at in held for action in points)
        or any(len(part.poly) > 1 for part in analysis.load.pieces)
        or any(support.TYPE not in ("pin", "roller") for support in beam.supports)
        or analysis.axial
        or beam.axis.sin
    ):
        raise BeamError(
            'given="shear" needs a level beam on pins and rollers, with vertical point loads off '
            "the supports and uniform loads. Change the beam, or leave it out."
        )


def _load(analysis: Analysis, load: object) -> str:
    keys, amount, letter = vars(load), analysis.beam.amount, analysis.letter_at
    kind = getattr(load, "TYPE", "")
    if "at" in keys:
        where = f"at {letter(keys['at'])}"
    else:
        where = f"from {letter(keys['start'])} to {letter(keys['end'])}"
        where += " (per horizontal length)" if keys["per"] == "horizontal" else ""
    if isinstance(load, DistributedLoad):
        formula = load.value.formula.text({}).replace("**", "^")
        size = f"{formula} {analysis.beam.unit(INTENSITY)}".strip()
        return f"a load of {size} {where} (x is measured from {analysis.points[0].letter})"
    if kind == "couple":
        way = "a clockwise" if keys["value"] > 0 else "an anticlockwise"
        return f"{way} couple of {amount(abs(keys['value']), MOMENT)} {where}"
    if kind == "linear":
        first, last = (amount(keys[f"{end}_value"], INTENSITY) for end in ("start", "end"))
        what = f"a load that varies evenly between {first} and {last}"
    else:
        noun, dimension = ("uniform", INTENSITY) if kind == "udl" else ("point", FORCE)
        way = "an upward" if keys["value"] < 0 and keys.get("angle", 90) == 90 else "a"
        size = abs(keys["value"]) if way != "a" else keys["value"]
        what = f"{way} {noun} load of {amount(size, dimension)}"
    if kind == "bracket":
        side = "right" if keys["arm"] > 0 else "left"
        where = f"on an arm that reaches {amount(abs(keys['arm']), LENGTH)} {side} of {where[3:]}"
    return f"{what} {where}{_slant(analysis.beam, keys.get('angle', 90))}"


def _slant(beam: Resolved, angle: Num) -> str:
    angle = angle if beam.reader.symbols else angle % 360
    if angle == 90:
        return ""
    if 90 < angle <= 180:
        return f" (pointing left, {beam.amount(180 - angle, ANGLE)} below the horizontal)"
    if 0 <= angle < 90:
        return f" (pointing right, {beam.amount(angle, ANGLE)} below the horizontal)"
    return f" (at {beam.amount(angle, ANGLE)} clockwise from pointing right)"


def _support(analysis: Analysis, support: object) -> str:
    keys, amount = vars(support), analysis.beam.amount
    notes = [
        f"{words} {amount(keys[key], dimension)}"
        for key, words, dimension in (
            ("stiffness", "stiffness", INTENSITY),
            ("rotational_stiffness", "stiffness per radian", MOMENT),
            ("settlement", "settlement", LENGTH),
        )
        if keys.get(key)
    ]
    if keys.get("angle", 90) in (0, 180):
        notes.append("against a smooth wall")
    elif keys.get("angle", 90) != 90:
        notes.append(f"pushing at {amount(keys['angle'], ANGLE)} anticlockwise from the right")
    text = f"{_SUPPORTS[getattr(support, 'TYPE', '')]} at {analysis.letter_at(keys['at'])}"
    return f"{text} ({', '.join(notes)})" if notes else text


def _sizes(analysis: Analysis, keys: Mapping[str, Any]) -> str:
    shape, words = analysis.beam.section, []
    for key, value in keys.items():
        if isinstance(value, tuple):
            words += [f"{key[:-1]} {n} ({_sizes(analysis, p)})" for n, p in enumerate(value, 1)]
        elif key == "opening":
            words.append(f"its opening facing {value}")
        elif key != "type":
            dimension = Dimension(0, {"I": 4, "area": 2}.get(key, 1), "a size")
            size = written(shape.reader.read(value, dimension))
            unit = shape.reader.units.label(dimension) if Stresses(analysis).unit else ""
            words.append(f"{key.replace('_', ' ')} {size} {unit}".strip())
    return listed(words)


def _section(analysis: Analysis, section: Mapping[str, Any]) -> str:
    kind = _SECTIONS.get(section["type"], f"a {section['type'].replace('_', ' ')}")
    return f"Its section is {kind}, with {_sizes(analysis, section)}."


def statement_of(solution: Solution, *, from_shear: bool) -> Words:
    """The beam, its supports and loads, and whatever else the picture does not show."""
    analysis, section = solution.analysis, solution.beam.section
    beam, points = analysis.beam, analysis.points
    supports = [_support(analysis, item) for item in sorted(beam.supports, key=lambda s: s.at)]
    supports += [f"a hinge at {analysis.letter_at(x)}" for x in sorted(beam.hinges)]
    name, length = points[0].letter + points[-1].letter, beam.amount(beam.length, LENGTH)
    lines = [f"Beam {name} is {length} long, with {listed(supports)}."]
    if from_shear:
        lines.append("The picture is its shear force diagram. No couple acts on it.")
    elif len(beam.loads) > _MOST_LISTED:
        lines.append("It carries the loads shown.")
    elif beam.loads:
        loads = sorted(beam.loads, key=lambda i: float(getattr(i, "at", getattr(i, "start", 0))))
        lines.append(f"It carries {listed(_load(analysis, load) for load in loads)}.")
    if beam.axis.sin:
        slope = f"by {beam.amount(abs(beam.axis.sin) * beam.length, LENGTH)}"
        slope = slope if beam.incline is None else f"at {beam.amount(abs(beam.incline), ANGLE)}"
        verb = "rises" if beam.axis.sin > 0 else "falls"
        lines.append(f"It {verb} to the right {slope}. Lengths are measured along the beam.")
    if beam.section is not None:
        lines.append(_section(analysis, section))
    if beam.modulus is not None:
        lines.append(f"E = {Stresses(analysis).amount(beam.modulus)}.")
    elif len(beam.rigidity) == 1:
        lines.append(f"EI = {beam.amount(beam.rigidity[0].value, RIGIDITY)}.")
    elif analysis.redundancy and not beam.rigidity:
        lines.append("EI is the same all along it.")
    if beam.reader.symbols:
        lines.append(f"Give your answers in terms of {listed(beam.reader.symbols)}.")
    # A letter that stands for itself needs no introduction.
    return Words(" ".join(line for line in lines if line not in ("EI = EI.", "E = E.")))
