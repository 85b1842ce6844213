"""The method of areas: the load's area changes the shear, and the shear's area the moment."""

from collections.abc import Iterator
from itertools import pairwise

from beamlab.document.blocks import Block, Equation, Figure, Step, Words
from beamlab.maths.expression import Expr, Integral, Var, num, polynomial, product, total
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.free_body import Areas
from beamlab.working.context import Sheet
from beamlab.working.diagrams.crossings import zero_shear_step
from beamlab.working.diagrams.moments import greatest_step, peak_name
from beamlab.working.diagrams.walks import sides_note, walk
from beamlab.working.loads.loading import Loading, source_words
from beamlab.working.loads.spreads import HALF


def by_areas(sheet: Sheet) -> list[Step]:
    """Shear from the load's areas, then moment from the shear's."""
    loading = Loading(sheet)

    def peak(name: Var, x: Num) -> list[Block]:
        return [Equation(name, name.value, unit=sheet.moment_unit, note="found above")]

    return [
        _shear_step(sheet, loading),
        zero_shear_step(sheet),
        _moment_step(sheet, loading),
        greatest_step(sheet, peak),
    ]


def _direction(sheet: Sheet) -> str:
    return "right to left" if sheet.walks_leftward else "left to right"


def _shear_step(sheet: Sheet, loading: Loading) -> Step:
    analysis, convention = sheet.analysis, sheet.convention
    falls = (convention.shear_sign > 0) != sheet.walks_leftward
    shear = (analysis.shear, convention.shear_symbol, convention.shear_sign)
    lines = list(walk(sheet, loading, *shear, by_areas=True))
    why = (
        f"From {_direction(sheet)}, the shear {'falls' if falls else 'rises'} by the area under "
        f"the load, and jumps {'down' if falls else 'up'} by each downward point force."
    )
    caption = "The spread load, with downward load drawn as positive."
    figure = [Figure(Areas(analysis, "load"), caption)] if analysis.load else []
    return Step(
        "Shear force from the area under the load",
        [Words(why, sides_note(lines)), *figure, *lines],
        ["shear"],
    )


def _shear_area(sheet: Sheet, start: Num, end: Num) -> tuple[Expr | None, str]:
    """The sum for the area under the shear between two places, and the area's shape."""
    shear = sheet.analysis.shear
    first, last, width = shear.at(start), shear.at(end, "left"), end - start
    shape = shear.poly_from(start)
    if len(shape) < 2:
        return product(first, width), "a rectangle" if first else "no shear"
    if len(shape) == 2:
        way = -1 if first + last < 0 else 1
        area = product(HALF, num(abs(first)) + abs(last), width)
        return (area if way > 0 else -area), "a trapezoid" if first and last else "a triangle"
    if sheet.analysis.fitted and len(shape) > 4:
        return None, "a curve, integrated numerically"
    s = sheet.spare("s")
    return Integral(polynomial(shape, s), s, 0, width), "a curve"


def _moment_lines(sheet: Sheet, loading: Loading) -> Iterator[Block]:
    analysis, leftward, unit = sheet.analysis, sheet.walks_leftward, sheet.moment_unit
    moment, arriving, leaving = (
        analysis.moment,
        *(("right", "left") if leftward else ("left", "right")),
    )
    stops = sorted({*(p.x for p in sheet.points), *analysis.shear.sign_changes}, reverse=leftward)
    adds = (sheet.convention.shear_sign > 0) != leftward

    def name(x: Num, side: str) -> Var:
        return sheet.value_name("M", moment, x, side) if sheet.letter(x) else peak_name(sheet, x)

    def place(x: Num) -> str:
        number = "" if sheet.letter(x) else peak_name(sheet, x).below.removeprefix("peak")
        return sheet.letter(x) or (f"peak {number}" if number else "the zero of shear")

    value = ZERO
    for x, following in pairwise(stops):
        couples = loading.couples_at(x) if sheet.letter(x) else []
        if couples or x is stops[0]:
            jump = total([value, *(-c.size if leftward else c.size for c in couples)])
            note = (
                f"a jump at {source_words(couples, couple=True)}" if couples else "no couple here"
            )
            yield Equation(name(x, leaving), jump, moment.at(x, leaving), unit=unit, note=note)
        start, end = sorted((x, following))
        area, (working, shape) = analysis.shear.area(start, end), _shear_area(sheet, start, end)
        note = f"{place(x)} to {place(following)}: {shape}"
        if isinstance(working, Integral):
            yield Words(
                "At ",
                working.variable,
                " from the left end of the next part the load is ",
                polynomial(analysis.load.poly_from(start), working.variable),
                ". The area under that changes the shear to ",
                working.body,
                ".",
            )
        yield Equation(Var("area", value=area), working or area, area, unit=unit, note=note)
        value = moment.at(following, arriving)
        carried = total([moment.at(x, leaving), area if adds else -area])
        yield Equation(name(following, arriving), carried, value, unit=unit)


def _moment_step(sheet: Sheet, loading: Loading) -> Step:
    adds = (sheet.convention.shear_sign > 0) != sheet.walks_leftward
    why = (
        f"From {_direction(sheet)}, {'add' if adds else 'subtract'} each area under the shear "
        "diagram. An area below the axis is negative."
    )
    if loading.couples:
        why += (
            f" A clockwise couple makes the moment jump {'down' if sheet.walks_leftward else 'up'}."
        )
    figure = Figure(Areas(sheet.analysis, "shear"), "The shear diagram, and the area of each part.")
    lines = [why, figure, *_moment_lines(sheet, loading)]
    return Step("Bending moment from the area under the shear", lines, ["moment"])
