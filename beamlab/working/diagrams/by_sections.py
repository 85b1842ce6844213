"""The method of sections: a cut in each stretch, and V(x) and M(x) from its free body."""

from collections.abc import Iterator
from itertools import pairwise

from beamlab.document.blocks import Block, Equation, Figure, Step, Words
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Applied, Expr, Var, num, polynomial, times, total
from beamlab.maths.numbers import ZERO, Num
from beamlab.maths.polynomial import Poly
from beamlab.solver.free_body import FreeBody
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piecewise
from beamlab.working.context import Sheet
from beamlab.working.diagrams.crossings import in_x, mirrored, neighbours, zero_shear_step
from beamlab.working.diagrams.moments import greatest_step
from beamlab.working.loads import singularity as singular
from beamlab.working.loads.loading import MOST_TERMS, Loading
from beamlab.working.loads.singularity import Term

_LAWS = ("zero", "constant", "a straight line", "parabolic", "cubic")
_MOST_FIGURES = 12


def by_sections(sheet: Sheet) -> list[Step]:
    """One step for each stretch, then the peaks."""
    sheet.has_equations = True
    loading, points = Loading(sheet), sheet.points[::-1] if sheet.from_right else sheet.points
    cuts = [_Cut(sheet, loading, near, far) for near, far in pairwise(points)]
    by_west = {min(cut.near, cut.far, key=lambda p: p.x).letter: cut for cut in cuts}

    def peak(name: Var, x: Num) -> list[Block]:
        cut = by_west[neighbours(sheet, x)[0].letter]
        return [cut.value(name, sheet.analysis.moment, x, sheet.moment_unit)]

    steps = [cut.step(is_first=cut is cuts[0]) for cut in cuts]
    return [*steps, zero_shear_step(sheet), greatest_step(sheet, peak)]


class _Cut:
    """A cut anywhere between two neighbouring key points, the `near` one nearer the datum."""

    def __init__(self, sheet: Sheet, loading: Loading, near: KeyPoint, far: KeyPoint) -> None:
        self.sheet, self.loading, self.near, self.far = sheet, loading, near, far
        self.place = near.x + (far.x - near.x) * 3 / 5
        self.x = Var("x", value=sheet.distance(self.place))
        self.part, self.inward = ("right", "left") if sheet.from_right else ("left", "right")
        middle = loading.spreads_over(*sorted((near.x, far.x)))
        self.is_fitted = any(spread.is_fitted for spread in middle)

    def _shape(self, curve: Piecewise) -> Poly:
        """The diagram in this stretch as a polynomial in x."""
        return in_x(self.sheet, curve, min(self.near.x, self.far.x))

    def _sums(self) -> tuple[Expr, Expr, bool]:
        """The upward force on the part, its sagging moment, and whether it is carried on."""
        sheet, loading, x, analysis = self.sheet, self.loading, self.x, self.sheet.analysis
        start, curves = sheet.distance(self.near.x), []
        is_carried = loading.count(self.place, self.part) > MOST_TERMS and not analysis.fitted
        if is_carried:
            width = abs(self.far.x - self.near.x)
            shape = analysis.moment.poly_from(min(self.near.x, self.far.x))
            shape = mirrored(shape, width) if sheet.from_right else shape
            terms = [Term(start, k, shape[k]) for k in (0, 1) if shape[k:] and shape[k]]
            terms += singular.load_terms(start, poly.derivative(poly.derivative(shape)), -1)
        else:
            terms = [t for t in singular.point_terms(sheet, loading) if t.start <= start]
        for spread in loading.spreads if not is_carried else ():
            near, far = sorted(map(sheet.distance, (spread.start, spread.end)))
            if near > start:
                continue
            if spread.is_fitted or (spread.curve and far <= start):
                curves.append((spread, num(far) if far <= start else x))
            elif far <= start:
                shapes = spread.shapes(spread.start, spread.end)
                terms += [Term(sheet.distance(s.centroid), 1, -s.size) for s in shapes]
            else:
                terms += singular.load_terms(near, singular.from_datum(sheet, spread)[2], 1)
        terms = singular.in_order(terms)
        forces = [t.integrated(-1).written(x, brackets=False) for t in terms if t.power]
        moments = [term.written(x, brackets=False) for term in terms]
        for power, sums in enumerate((forces, moments)):
            sums += [singular.curve_term(sheet, s, x, end, power) for s, end in curves]
        if sheet.from_right == (sheet.convention.shear_sign > 0):
            forces = [-force for force in forces]
        return total(forces), total(moments), is_carried

    def value(self, name: Var, curve: Piecewise, x: Num, unit: str) -> Equation:
        """The diagram's value at one place, by putting its distance into the polynomial."""
        distance = num(self.sheet.distance(x))
        shape = () if self.is_fitted else self._shape(curve)
        terms = [times(c, distance**k) if k else num(c) for k, c in enumerate(shape)]
        return Equation(name, total(terms) if shape else name.value, name.value, unit=unit)

    def _diagram(self, symbol: str, curve: Piecewise, working: Expr, unit: str) -> Iterator[Block]:
        name, shape = Applied(Var(symbol, value=curve.at(self.place)), self.x), self._shape(curve)
        if self.is_fitted:
            yield Equation(name, working, note="a curve")
        else:
            law = _LAWS[len(shape)] if len(shape) < len(_LAWS) else f"of degree {len(shape) - 1}"
            yield Equation(name, working, polynomial(shape, self.x), note=law)
        for point, side in ((self.near, self.inward), (self.far, self.part)):
            if len(shape) > 1:
                yield self.value(
                    self.sheet.value_name(symbol, curve, point.x, side), curve, point.x, unit
                )

    def step(self, *, is_first: bool) -> Step:
        """The free body, the two sums, and the values at the two ends of the stretch."""
        sheet, analysis, symbol = (
            self.sheet,
            self.sheet.analysis,
            self.sheet.convention.shear_symbol,
        )
        forces, moments, is_carried = self._sums()
        ends = [sheet.distance(point.x) for point in (self.near, self.far)]
        lines: list[Block | str] = [
            Words(
                "Cut at ",
                Equation(ends[0], self.x, ends[1], relation="<"),
                f", measured from {sheet.datum.letter}, and keep the {self.part} part.",
                " The shear and moment at the cut must balance it." if is_first else "",
            )
        ]
        if len(sheet.points) <= _MOST_FIGURES:
            stretch = (self.place, sheet.beam.length) if sheet.from_right else (ZERO, self.place)
            body = FreeBody(analysis, stretch[0], stretch[1], general=True)
            lines.append(
                Figure(body, f"The {self.part} part, with the positive senses at the cut.")
            )
        if is_carried:
            lines.append(
                f"All that acts up to {self.near.letter} comes to the shear and moment there."
            )
        if not self.is_fitted and len(load := self._shape(analysis.load)) > 1:
            lines.append(Words("The load at the cut is ", polynomial(load, self.x), "."))
        lines += [
            Words("Forces, ", Equation(Var("ΣF", value=0), 0), ":"),
            *self._diagram(symbol, analysis.shear, forces, sheet.force_unit),
            Words("Moments about the cut, ", Equation(Var("ΣM", value=0), 0), ":"),
            *self._diagram("M", analysis.moment, moments, sheet.moment_unit),
        ]
        title = f"Cut between {self.near.letter} and {self.far.letter}"
        is_last = self.far is sheet.points[0 if sheet.from_right else -1]
        return Step(title, lines, ["shear", "moment"] if is_last else ["beam"])
