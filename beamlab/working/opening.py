"""The first step: the problem in words, and what is to be found."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import (
    Block,
    Cell,
    Equation,
    Grid,
    Step,
    Words,
    listing,
    paragraph,
    phrase,
    say,
)
from beamlab.maths.expression import Var, given, quantity
from beamlab.maths.numbers import Num
from beamlab.model.loads import UDL, Bracket, Couple, DistributedLoad, LinearLoad, Load, PointLoad
from beamlab.model.supports import Pin, Roller, Spring, Support
from beamlab.model.units import RIGIDITY
from beamlab.solver.quantities import Quantity
from beamlab.working.assumptions import assumptions
from beamlab.working.context import Sheet, by_sign
from beamlab.working.loads.spreads import formula_tree

_MOST_LISTED = 12
_POINTS_IN_A_ROW = 8
_STRESSES = {
    "stress_tension": "the greatest tensile stress {name}",
    "stress_compression": "the greatest compressive stress {name}",
    "stress_shear": "the greatest shear stress {name}",
    "stress_max": "the greatest bending stress {name}",
}
SUPPORTS = {
    "pin": "a pin at {point}",
    "roller": "a roller at {point}",
    "fixed": "a built-in support at {point}",
    "guided": "a guided support at {point}",
    "spring": "a spring at {point}",
}


def given_step(
    sheet: Sheet, find: Sequence[Quantity] | None, *, bends: bool, task: Words | None = None
) -> Step:
    """The beam, its loads and its key points, and then what to find, or a `task` in other words.

    With `bends`, the deflection is worked out too.
    """
    problem = paragraph(*structure_sentences(sheet), *loading_sentences(sheet), *_stiffness(sheet))
    warnings = [say("Warning: {warning}", warning=text) for text in sheet.analysis.warnings]
    blocks = [problem, *_positions(sheet), *assumptions(sheet, bends), *warnings]
    return Step("The problem", [*blocks, task or _task(sheet, find, bends)], ["beam"])


def _asked(wanted: Quantity) -> Cell:
    """A quantity's symbol, after its name where the symbol is not one that every book has."""
    if wanted.kind in _STRESSES:
        return say(_STRESSES[wanted.kind], name=wanted.name)
    return wanted.name


def _task(sheet: Sheet, find: Sequence[Quantity] | None, bends: bool) -> Words:
    if find is not None:
        return say("Find {names}.", names=listing(map(_asked, find)))
    wanted = ["the reactions"] if sheet.beam.supports else []
    wanted += ["the shear force", "the bending moment"]
    if sheet.analysis.axial:
        wanted.append("the axial force")
    if sheet.beam.section is not None:
        wanted.append("the stresses")
    if bends:
        wanted.append("the deflection")
    return say("Find {names}.", names=listing(wanted))


def _amount(value: Num, unit: str) -> str:
    return quantity(given(value), unit)


def structure_sentences(sheet: Sheet) -> Iterator[Words]:
    """The beam's length, supports, hinges and slope."""
    beam = sheet.beam
    name = sheet.points[0].letter + sheet.points[-1].letter
    length = _amount(beam.length, sheet.length_unit)
    supports = sorted(beam.supports, key=lambda support: support.at)
    joints = [phrase(SUPPORTS[each.TYPE], point=sheet.letter(each.at)) for each in supports]
    joints += [phrase("a hinge at {point}", point=sheet.letter(x)) for x in sorted(beam.hinges)]
    if not supports:
        yield say("Beam {name} is {length} long, and has no supports.", name=name, length=length)
    elif len(joints) > _MOST_LISTED:
        template = "Beam {name} is {length} long, on the {count} supports of the picture."
        yield say(template, name=name, length=length, count=len(supports))
    else:
        template = "Beam {name} is {length} long, with {supports}."
        yield say(template, name=name, length=length, supports=listing(joints))
        for support in supports:
            yield from _particulars(sheet, support)
    if beam.axis.sin:
        yield _slope(sheet)


def _slope(sheet: Sheet) -> Words:
    beam = sheet.beam
    if beam.incline is None:
        height = _amount(abs(beam.axis.sin) * beam.length, sheet.length_unit)
        if beam.axis.sin > 0:
            return say("The beam rises to the right by {height}.", height=height)
        return say("The beam falls to the right by {height}.", height=height)
    angle = _amount(abs(beam.incline), "°")
    if beam.axis.sin > 0:
        return say("The beam rises to the right at {angle}.", angle=angle)
    return say("The beam falls to the right at {angle}.", angle=angle)


def _particulars(sheet: Sheet, support: Support) -> Iterator[Words]:
    point = sheet.letter(support.at)
    if isinstance(support, Roller):
        kind = support.restraints()[0].kind
        if kind == "horizontal":
            yield say("The roller at {point} pushes horizontally.", point=point)
        elif kind == "inclined":
            template = "The roller at {point} pushes at {angle}, anticlockwise from the right."
            yield say(template, point=point, angle=_amount(support.angle, "°"))
    if isinstance(support, Spring) and support.stiffness:
        size = _amount(support.stiffness, sheet.intensity_unit)
        yield say("The stiffness at {point} is {size}.", point=point, size=size)
    if isinstance(support, Pin | Spring) and support.rotational_stiffness:
        size = _amount(support.rotational_stiffness, sheet.moment_unit)
        yield say("{point} resists turning with {size} per radian.", point=point, size=size)
    settlement: Num = getattr(support, "settlement", 0)
    if settlement:
        template = by_sign(settlement, "{point} settles by {size}.", "{point} rises by {size}.")
        yield say(template, point=point, size=_amount(abs(settlement), sheet.length_unit))


def loading_sentences(sheet: Sheet) -> Iterator[Words]:
    """What the beam carries."""
    loads = [load for _, load in sheet.loads]
    if not loads:
        yield say("The beam carries no load.")
    elif len(loads) > _MOST_LISTED:
        yield say("The beam carries the {count} loads of the picture.", count=len(loads))
    else:
        yield say("The beam carries {loads}.", loads=listing(_load(sheet, load) for load in loads))
    if any(isinstance(load, DistributedLoad) for load in loads):
        template = "In a load's formula, {x} is measured from {point}."
        yield say(template, x=Var("x"), point=sheet.points[0].letter)


def _load(sheet: Sheet, load: Load) -> Words:
    if isinstance(load, UDL | LinearLoad | DistributedLoad):
        words = _spread_load(sheet, load)
        if load.per == "horizontal":
            words = say("{load} (per horizontal length)", load=words)
    else:
        assert isinstance(load, PointLoad | Couple | Bracket)
        words = _load_at_a_point(sheet, load)
    angle: Num = getattr(load, "angle", 90)
    if angle == 90:
        return words
    if 0 <= angle < 90:
        template = "{load} (pointing right, {angle} below the horizontal)"
    elif 90 < angle <= 180:
        template, angle = "{load} (pointing left, {angle} below the horizontal)", 180 - angle
    else:
        template = "{load} (at {angle} clockwise from pointing right)"
    return say(template, load=words, angle=_amount(angle, "°"))


def _load_at_a_point(sheet: Sheet, load: PointLoad | Couple | Bracket) -> Words:
    value: Num = load.value
    point = sheet.letter(load.at)
    if isinstance(load, Couple):
        size = _amount(abs(value), sheet.moment_unit)
        if value > 0:
            return say("a clockwise couple of {size} at {point}", size=size, point=point)
        return say("an anticlockwise couple of {size} at {point}", size=size, point=point)
    size = _amount(value, sheet.force_unit)
    if isinstance(load, Bracket):
        arm: Num = load.arm
        template = "{size} on an arm that reaches {arm} right of {point}"
        if arm < 0:
            template = "{size} on an arm that reaches {arm} left of {point}"
        return say(template, size=size, arm=_amount(abs(arm), sheet.length_unit), point=point)
    if value < 0 and load.angle == 90:
        return say("{size} upward at {point}", size=_amount(-value, sheet.force_unit), point=point)
    return say("{size} at {point}", size=size, point=point)


def _spread_load(sheet: Sheet, load: UDL | LinearLoad | DistributedLoad) -> Words:
    unit = sheet.intensity_unit
    ends = {"start": sheet.letter(load.start), "end": sheet.letter(load.end)}
    if isinstance(load, LinearLoad):
        first, last = _amount(load.start_value, unit), _amount(load.end_value, unit)
        template = "a load that varies evenly from {first} at {start} to {last} at {end}"
        return say(template, first=first, last=last, **ends)
    value: Num = load.value
    size: Cell
    if isinstance(load, DistributedLoad):
        formula = formula_tree(value.formula.root, Var("x"), sheet.beam.reader.symbols)
        size = Equation(Var(sheet.convention.load_symbol), given(formula), unit=unit)
    elif value < 0 and load.angle == 90:
        return say("{size} upward from {start} to {end}", size=_amount(-value, unit), **ends)
    else:
        size = _amount(value, unit)
    return say("{size} from {start} to {end}", size=size, **ends)


def _stiffness(sheet: Sheet) -> Iterator[Words]:
    beam, name = sheet.beam, Var("EI")
    if beam.material is not None:
        return
    for stretch in beam.rigidity[:_MOST_LISTED]:
        size = _amount(stretch.value, beam.unit(RIGIDITY))
        if stretch.taper:
            size = stretch.taper.text
        if len(beam.rigidity) > 1:
            start, end = (_amount(x, sheet.length_unit) for x in (stretch.start, stretch.end))
            template = "From {start} to {end}, {name} is {size}."
            yield say(template, start=start, end=end, name=name, size=size)
        elif size != str(name):
            yield say("{name} is {size}.", name=name, size=size)


def _positions(sheet: Sheet) -> Iterator[Block]:
    """A table of where the key points are, unless they are just the two ends."""
    points = sheet.outward.ordered(sheet.points)
    if len(points) == 2:
        return
    if sheet.beam.reader.symbols:
        # A result in letters holds only while the points keep this order.
        letters = listing(point.letter for point in sheet.points)
        yield say("From the left, the key points are {points}:", points=letters)
        yield Equation(*(point.x for point in sheet.points), relation="<")
        return
    heading = phrase("From {datum} ({unit})", datum=sheet.datum.letter, unit=sheet.length_unit)
    for start in range(0, len(points), _POINTS_IN_A_ROW):
        row = points[start : start + _POINTS_IN_A_ROW]
        distances = [given(sheet.distance(point.x)) for point in row]
        yield Grid(["Point", *(point.letter for point in row)], [[heading, *distances]])
