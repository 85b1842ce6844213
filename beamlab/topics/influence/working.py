"""The working for an influence line: by statics where that is short, else by Müller-Breslau."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Cell, Equation, Figure, Grid, Step, Words
from beamlab.errors import listed
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Expr, Var, num, over, polynomial, product, total
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.units import LENGTH
from beamlab.solver.analysis import Analysis
from beamlab.solver.compatibility import rigidity_at
from beamlab.solver.equilibrium import IMAGINARY
from beamlab.solver.piecewise import Piece
from beamlab.topics.influence.solver import Line, is_left
from beamlab.working.context import Sheet
from beamlab.working.diagrams.crossings import solve_for

# Past this many stretches, only those that hold an extreme are written out.
_MOST_STRETCHES = 12


def named(line: Line, value: Num) -> Var:
    """The quantity's symbol, standing for a value."""
    return Var(*line.name, value)


def line_steps(line: Line) -> list[Step]:
    """The whole working, ending with a check that puts the load on the beam."""
    return [*shape_steps(line), _ordinates_step(line), _check_step(line)]


def shape_steps(line: Line, *, figure: bool = True) -> list[Step]:
    """The steps that find the line's equations."""
    structure = line.structure
    setting: list[Block | str] = [
        f"The influence line shows {line.words} as one unit of downward load crosses the beam. "
        f"The load is at x from {structure.points[0].letter}, and positive is {line.sense}."
        + " The beam's own loads play no part."
        * structure.has_loads
    ]
    if figure:
        setting.append(Figure(line, "The height at x is the value when the load stands at x."))
    is_simple = not (structure.analysis.redundancy or structure.beam.hinges or structure.along)
    unknowns = structure.analysis.unknowns
    is_simple = is_simple and all(u.restraint.kind != "inclined" for u in unknowns)
    found = _by_statics(line) if is_simple else _by_release(line)
    return [Step("Let a unit load cross the beam", setting), *found]


def _stretches(line: Line) -> list[Piece]:
    return [part for part in line.curve.pieces if part.start != part.end]


def _between(line: Line, start: Num, end: Num) -> str:
    structure = line.structure
    ends = (structure.letter_at(x) or structure.beam.amount(x, LENGTH) for x in (start, end))
    return "from " + " to ".join(ends)


def _reactions_at(line: Line, x: Var) -> dict[int, tuple[Expr, str]]:
    """Each reaction of a simple span or a cantilever in terms of x, and the sum that gives it."""
    structure = line.structure
    units = dict(enumerate(unknown.unit for unknown in structure.analysis.unknowns))
    forces = [index for index, unit in units.items() if unit.across]
    if len(forces) == 1:
        wall = next(index for index, unit in units.items() if unit.couple)
        about = units[forces[0]].at
        return {
            forces[0]: (num(1), "vertical forces"),
            wall: (about - x, f"moments about {structure.letter_at(about)}"),
        }
    left, right = (units[index].at for index in forces)
    return {
        forces[0]: (over(right - x, right - left), f"moments about {structure.letter_at(right)}"),
        forces[1]: (over(x - left, right - left), f"moments about {structure.letter_at(left)}"),
    }


def _by_statics(line: Line) -> list[Step]:
    structure, quantity = line.structure, line.quantity
    unknowns, length = structure.analysis.unknowns, structure.beam.length
    lines: list[Block | str] = ["Wherever the load is, the beam is in balance:"]
    for index, (formula, why) in _reactions_at(line, Var("x", value=length / 3)).items():
        name = Var(*structure.name_of(unknowns[index]), formula.evaluate())
        lines.append(Equation(name, formula, note=why))
    if quantity.kind == "reaction" and not line.curve:
        lines.append(Words("Nothing pushes sideways, so ", Equation(named(line, 0), 0), "."))
    steps = [Step("Find the reactions in terms of x", lines)]
    if quantity.kind == "reaction":
        return steps
    shares, lines = structure.shares(quantity), ["Add up what acts on the left of the section."]
    for start, end, side in ((ZERO, quantity.x, "left"), (quantity.x, length, "right")):
        if start == end:
            continue
        x = Var("x", value=(start + end) / 2)
        terms = [
            product(shares[index], Var(*structure.name_of(unknowns[index]), formula.evaluate()))
            for index, (formula, _) in _reactions_at(line, x).items()
        ]
        if side == "left":
            sign = structure.beam.convention.shear_sign
            terms.append(num(-sign) if quantity.kind == "shear" else -(quantity.x - x))
        shape = poly.shifted(line.curve.poly_from(start), -start)
        value = named(line, poly.evaluate(shape, x.value))
        lines += [
            f"With the load {side} of the section, {_between(line, start, end)}:",
            Equation(value, total(terms), polynomial(shape, x)),
        ]
    return [*steps, Step("Cut the beam at the section", lines)]


def _by_release(line: Line) -> list[Step]:
    structure, (kind, x, _, _) = line.structure, line.quantity
    beam, place = structure.beam, structure.letter_at(x) or "the section"
    up, down = ("right", "left") if beam.convention.shear_sign > 0 else ("left", "right")
    action = {
        "shear": f"Cut the beam at {place}, and slide the {up} face one unit up from the {down} "
        "face, keeping the two parallel.",
        "moment": f"Put a hinge at {place}, and fold the beam there by one radian, the way that "
        "a sagging moment would turn each face.",
        "reaction": f"Take away {line.words}, and "
        + ("turn the beam there by one radian" if line.name[0] == "M" else "move the beam one unit")
        + " in the direction of that reaction.",
    }[kind]
    why = (
        " By virtual work, the height that each point then rises is the ordinate of the "
        "influence line there. This is Müller-Breslau's principle."
    )
    shape = (
        "The other supports resist, so the beam bends into curves."
        if line.bending
        else "No part has to bend, so the line is made of straight pieces."
    )
    lines: list[Block | str] = [f"In each stretch, s is measured from its left end. {shape}"]
    is_plain = bool(line.bending) and not structure.along
    if is_plain:
        rows: list[list[Cell]] = [
            [_between(line, part.start, part.end), num(-part.first), num(-part.last)]
            for part in line.bending.pieces[:_MOST_STRETCHES]
        ]
        lines += [
            "Making the beam meet its other supports, as for a settlement, gives these moments m"
            + ("" if beam.rigidity else ", taking EI as 1")
            + ". Integrate m/EI twice, starting from the height and slope at the left end.",
            Grid(["Stretch", "m at its start", "m at its end"], rows),
        ]
    parts, extremes = _stretches(line), (line.curve.max.x, line.curve.min.x)
    if len(parts) > _MOST_STRETCHES:
        parts = [part for part in parts if any(part.start <= x <= part.end for x in extremes)]
        lines.append("These are the stretches that hold the extremes.")
    for part in parts:
        s = Var("s", value=(part.end - part.start) / 2)
        sides = [polynomial(part.poly, s)]
        if is_plain and len(part.poly) > 2:
            sides.insert(0, _integrated(line, part, s))
        value = named(line, poly.evaluate(part.poly, s.value))
        note = _between(line, part.start, part.end)
        lines.append(Equation(value, *sides, note=note, spare_digits=2))
    return [
        Step("Release it and move it by one unit", [action + why]),
        Step("Find the shape", lines),
    ]


def _integrated(line: Line, part: Piece, s: Var) -> Expr:
    """Height, slope and the double integral of a straight m over EI."""
    bending = line.bending.piece_at(part.start)
    rigidity = rigidity_at(line.structure.analysis.rigidity, part.start)
    first, last, width = -bending.first, -bending.last, part.end - part.start
    stiff = [] if rigidity == 1 else [rigidity]
    square = over(first, product(2, *stiff)) * s**2
    cube = over(num(last) - first, product(6, width, *stiff)) * s**3 if last != first else 0
    return total([polynomial(part.poly[:2], s), square, cube])


def turning_lines(line: Line, part: Piece, s: Var, stretch: str) -> Iterator[Block]:
    """The lines that find where one piece of a curve is level."""
    slope = poly.derivative(part.poly)
    yield Equation(polynomial(slope, s), 0, spare_digits=2, note="the slope is zero")
    yield from solve_for(Sheet(line.structure.analysis), slope, s, part.end - part.start, stretch)


def _ordinates_step(line: Line) -> Step:
    structure, curve = line.structure, line.curve
    rows: list[list[Cell]] = []
    for point in structure.points_with(line.quantity.x)[: 2 * _MOST_STRETCHES]:
        left, right = curve.sides(point.x)
        jump: list[str | Expr] = [num(left), " jumping to "] if left != right else []
        rows.append([point.letter or "the section", num(point.x), Words(*jump, num(right))])
    unit, length = (f" ({u})" if u else "" for u in (line.unit, structure.beam.unit(LENGTH)))
    lines: list[Block | str] = [Grid(["Load at", f"x{length}", f"Ordinate{unit}"], rows)]
    for word, (x, value, side) in (("greatest", curve.max), ("least", curve.min)):
        if not value:
            continue
        sides, note = [num(value)], f"the {word}, with the load at x = "
        if not side:
            part = curve.piece_at(x)
            stretch, s = _between(line, part.start, part.end), Var("s", value=x - part.start)
            lines += [f"The {word} ordinate is where the curve {stretch} is level:"]
            lines += turning_lines(line, part, s, "the stretch")
            sides.insert(0, polynomial(part.poly, num(s.value)))
        note += structure.beam.amount(x, LENGTH)
        lines.append(Equation(named(line, value), *sides, unit=line.unit, note=note))
    lines.append(
        "For a point load, multiply it by the ordinate under it. For a uniform load, multiply its "
        "intensity by the area under the line."
    )
    return Step("Read off the ordinates", lines)


def _check_step(line: Line) -> Step:
    part = max(_stretches(line), key=lambda p: abs(float(line.under((p.start + p.end) / 2))))
    x = (part.start + part.end) / 2
    where = line.structure.beam.amount(x, LENGTH)
    lines = [f"Put the load at x = {where} and solve the beam.", *unit_load_lines(line, x)]
    return Step("Check one ordinate", [*lines, "The line has the same height there."])


def unit_load_lines(line: Line, x: Num, nudge: str = "") -> list[Block | str]:
    """The quantity with the unit load at x, from the reactions and not from the line."""
    structure, quantity = line.structure, line.quantity
    loaded = Analysis(structure.carrying([(ONE, x)]))
    shares, terms = structure.shares(quantity), []
    sizes: list[str | Equation] = []
    for unknown, size, share in zip(loaded.unknowns, loaded.sizes, shares, strict=True):
        if unknown.support != IMAGINARY and (size or (share and quantity.kind == "reaction")):
            sizes += [", ", Equation(Var(*structure.name_of(unknown), size), size)]
        terms.append(product(size * share) if abs(share) == 1 else product(size, share))
    lines: list[Block | str] = [Words("The reactions are ", *sizes[1:], ".")]
    if quantity.kind == "reaction":
        return lines
    on_left = nudge == "left" if nudge and x == quantity.x else is_left(x, quantity)
    if on_left:
        terms.append(num(poly.evaluate(structure.direct(quantity), x)))
    value = loaded.without_rounding(line.curve.at(x, nudge) if nudge else line.under(x))
    acting = ["the reactions"] + ["the load"] * on_left
    lines.append(f"From {listed(acting)} on the left of the section:")
    return [*lines, Equation(named(line, value), total(terms), value, unit=line.unit)]
