"""The simple shapes of a bending moment diagram, and the fewest that make up one stretch of it."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from beamlab.document.blocks import Block, Cell, say
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ONE, Num
from beamlab.working.bending.acting import Ordinates
from beamlab.working.bending.places import gap, general
from beamlab.working.bending.worked import Worked, number, summed
from beamlab.working.context import Sheet


class Kind(NamedTuple):
    """Its area is a `share` of its box. `inset` and `outline` are measured from its tall end."""

    noun: str
    share: tuple[int, int]
    inset: Callable[[Worked], Worked]
    outline: Callable[[float], float]
    is_symmetrical: bool = False

    def area(self, width: Worked, height: Worked) -> Worked:
        """Its area."""
        top, bottom = self.share
        return width * height if bottom == 1 else number(top) / bottom * width * height


RECTANGLE = Kind("rectangle", (1, 1), lambda b: b / 2, lambda s: 1, True)
TRIANGLE = Kind("triangle", (1, 2), lambda b: b / 3, lambda s: 1 - s)
PARABOLA = Kind("parabola", (2, 3), lambda b: b / 2, lambda s: 4 * s * (1 - s), True)
HALF_PARABOLA = Kind("half parabola", (2, 3), lambda b: number(3) / 8 * b, lambda s: 1 - s * s)
SPANDREL = Kind("parabolic spandrel", (1, 3), lambda b: b / 4, lambda s: (1 - s) ** 2)
CUBIC = Kind("cubic spandrel", (1, 4), lambda b: b / 5, lambda s: (1 - s) ** 3)
TRAPEZOID = RECTANGLE._replace(noun="trapezoid")


def trapezoid_area(width: Worked, first: Worked, last: Worked) -> Worked:
    """A trapezoid's area."""
    return number(1) / 2 * width * (first + last)


def trapezoid_inset(width: Worked, near: Worked, far: Worked) -> Worked:
    """The distance to its centroid from the end whose height is `near`."""
    return width * (near + 2 * far) / (3 * (near + far))


def legend(sheet: Sheet) -> Iterator[list[Cell]]:
    """A row for each shape: its name, and the formulas for its height, area and centroid."""
    convention = sheet.convention
    b, h = general(sheet, "b", "l", "β"), general(sheet, "h", "g", "η")
    w = general(sheet, convention.load_symbol, "q", "p", "w")
    moment, shear = Var(convention.moment_symbol), Var(convention.shear_symbol)
    heights: dict[Kind, Cell] = {
        RECTANGLE: moment,
        TRIANGLE: say("{moment} or {shear}", moment=moment, shear=shear * b.shown),
        PARABOLA: (w * b**2 / 8).shown,
        HALF_PARABOLA: moment,
        SPANDREL: (-w * b**2 / 2).shown,
        CUBIC: (-w * b**2 / 6).shown,
    }
    for kind, height in heights.items():
        template = "{inset} from either end" if kind.is_symmetrical else "{inset} from its tall end"
        yield [kind.noun, height, kind.area(b, h).shown, say(template, inset=kind.inset(b).shown)]
    near, far = (Worked(Var(str(h.shown), tag), ONE) for tag in "12")
    both = say("{near} and {far}", near=near.shown, far=far.shown)
    inset = say("{inset} from {near}", inset=trapezoid_inset(b, near, far).shown, near=near.shown)
    yield [TRAPEZOID.noun, both, trapezoid_area(b, near, far).shown, inset]


class Cut(NamedTuple):
    """One shape of a stretch's moment diagram. A trapezoid has two heights, the left one first."""

    kind: Kind
    heights: list[Worked]
    is_tall_at_start: bool = True


class _End(NamedTuple):
    """Just inside one end of a stretch."""

    x: Num
    side: str
    moment: Num
    shear: Num
    load: Num


def _end(sheet: Sheet, x: Num, side: str) -> _End:
    analysis = sheet.analysis
    curves = (analysis.moment, analysis.upward_shear, analysis.load)
    return _End(x, side, *(curve.at(x, side) for curve in curves))


def cut_up(ordinates: Ordinates, start: Num, end: Num, lines: list[Block]) -> list[Cut]:
    """The shapes of a stretch under a straight load or none. What they need goes on `lines`."""
    sheet = ordinates.sheet
    first, last = _end(sheet, start, "right"), _end(sheet, end, "left")
    near, far = sorted((first, last), key=lambda e: sum(map(bool, (e.moment, e.shear, e.load))))
    is_uniform = first.load == last.load
    if first.load and is_uniform:
        for foot, top in ((first, last), (last, first)):
            if not foot.moment and not top.shear:
                height = ordinates.moment(top.x, top.side, lines)
                return [Cut(HALF_PARABOLA, [height], top is first)]
    is_free_end = not near.moment and near.x in (0, sheet.beam.length) and sheet.is_cantilever
    is_plainer = bool(first.load) and (is_free_end or not (near.moment or near.shear))
    if is_plainer or not is_uniform:
        cuts = _by_parts(ordinates, near, far, lines)
    else:
        cuts = _by_chord(ordinates, first, last, lines)
    return [cut for cut in cuts if cut.heights[0].value]


def _intensity(ordinates: Ordinates, end: _End, other: _End, lines: list[Block]) -> Worked:
    lines += ordinates.acting.heights(end.x)
    spreads = ordinates.acting.within(*sorted((end.x, other.x))).spreads
    return summed(number(spread.intensity(end.x)) for spread in spreads)


def _by_chord(ordinates: Ordinates, first: _End, last: _End, lines: list[Block]) -> list[Cut]:
    """The straight line between the end moments, and the parabola of a uniform load on it."""
    left, right = (ordinates.moment(end.x, end.side, lines) for end in (first, last))
    cuts = [Cut(TRIANGLE, [left]), Cut(TRIANGLE, [right], False)]
    if left.value == right.value:
        cuts = [Cut(RECTANGLE, [left])]
    elif left.value * right.value > 0 and not (left.shown.is_named or right.shown.is_named):
        cuts = [Cut(TRAPEZOID, [left, right])]
    if first.load:
        width = gap(ordinates.sheet, first.x, last.x)
        cuts.append(Cut(PARABOLA, [_intensity(ordinates, first, last, lines) * width**2 / 8]))
    return cuts


def _by_parts(ordinates: Ordinates, near: _End, far: _End, lines: list[Block]) -> list[Cut]:
    """The moments of the moment, the shear and the load at one end, each drawn on its own."""
    sheet, is_leftward = ordinates.sheet, far.x < near.x
    if sheet.is_new("by parts"):
        lines.append(
            say(
                "Where it is simpler, draw a stretch by parts. From one end, the moment there "
                "gives a rectangle, the shear a triangle, a uniform load a parabolic spandrel and "
                "a triangular load a cubic one."
            )
        )
    width, moment = gap(sheet, near.x, far.x), ordinates.moment(near.x, near.side, lines)
    shear = ordinates.shear(near.x, near.side, lines).directed(far.x - near.x)
    load = _intensity(ordinates, near, far, lines)
    rise = _intensity(ordinates, far, near, lines) - load
    heights = {TRIANGLE: shear * width, SPANDREL: -load * width**2 / 2, CUBIC: -rise * width**2 / 6}
    parts = [Cut(kind, [height], is_leftward) for kind, height in heights.items()]
    return [Cut(RECTANGLE, [moment]), *parts]
