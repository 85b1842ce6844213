"""Macaulay's method: one expression in brackets for the whole beam."""

from beamlab.document.blocks import Block, Equation, Step, Words
from beamlab.maths.expression import Applied, Expr, Integral, Macaulay, Var, num, product, total
from beamlab.maths.numbers import Num
from beamlab.solver.piecewise import Piecewise
from beamlab.working.context import Sheet
from beamlab.working.diagrams.crossings import zero_shear_step
from beamlab.working.diagrams.moments import greatest_step
from beamlab.working.diagrams.walks import sides_note
from beamlab.working.loads import singularity as singular
from beamlab.working.loads.loading import Loading


class Brackets:
    """The moment and the shear of a whole beam as Macaulay's expressions."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.loading = sheet, Loading(sheet)
        self.terms = singular.moment_terms(sheet, self.loading)
        self.curves = [spread for spread in self.loading.spreads if spread.is_fitted]
        # Any place would do to stand for x, but an integral is smooth only past its load.
        beam = sheet.beam
        self.x = Var("x", value=beam.length if self.curves else beam.length * 9972 / 9973)

    def _signed(self, order: int) -> tuple[list[singular.Term], int]:
        """The terms of the moment (order 0) or the shear (order -1), and the curves' sign."""
        sheet = self.sheet
        sign = -1 if order and sheet.from_right == (sheet.convention.shear_sign > 0) else 1
        terms = [term.integrated(order) for term in self.terms if term.power + order >= 0]
        return [term._replace(size=term.size * sign) for term in terms], sign

    def expression(self, symbol: str, curve: Piecewise, order: int) -> Equation:
        """M(x), or with order -1 the shear."""
        sheet, x, (terms, sign) = self.sheet, self.x, self._signed(order)
        written = [term.written(x, brackets=True) for term in terms]
        for spread in self.curves:
            t = sheet.spare("t")
            height = spread.formula(sheet.beam.length - t if sheet.from_right else t)
            ends = sorted(map(sheet.distance, (spread.start, spread.end)))
            integral = Integral(product(height, Macaulay(x - t) ** (order + 1)), t, *ends)
            written.append(-integral if sign > 0 else integral)
        value = curve.at(sheet.distance(x.value))
        return Equation(Applied(Var(symbol, value=value), x), total(written))

    def moment_step(self) -> Step:
        """The expression for the moment, and how to read it."""
        sheet = self.sheet
        lines: list[Block | str] = [
            Words(
                "From here on, measure ",
                self.x,
                f" from {sheet.datum.letter}. Take the moment of all that lies between there and "
                "a cut.",
            )
        ]
        if self.curves or any(term.start for term in self.terms):
            lines.append(
                Words(
                    "A bracket ",
                    Macaulay(self.x - Var("a")),
                    " counts as zero while what is inside it is negative, so each load switches on "
                    "as the cut passes it.",
                )
            )
        far_end = sheet.points[0 if sheet.from_right else -1].x
        if any(far_end not in (s.start, s.end) and not s.is_fitted for s in self.loading.spreads):
            lines.append(
                "A spread load that stops short is carried on to the end of the beam, and "
                "cancelled from where it stops by an equal and opposite one."
            )
        lines.append(self.expression("M", sheet.analysis.moment, 0))
        return Step("Write one expression for the bending moment", lines, ["beam"])

    def value(self, name: Var, order: int, x: Num, side: str) -> Equation:
        """The expression with one place put in."""
        sheet, (terms, sign) = self.sheet, self._signed(order)
        distance, unit = sheet.distance(x), sheet.force_unit if order else sheet.moment_unit
        if len(terms) > singular.MOST_WRITTEN_TERMS:
            return Equation(name, name.value, unit=unit)
        working: Expr = singular.summed_at(
            terms, distance, beyond=(side == "left") == sheet.from_right
        )
        for spread in self.curves:
            near, far = sorted(map(sheet.distance, (spread.start, spread.end)))
            if near < distance:
                term = singular.curve_term(
                    sheet, spread, num(distance), num(min(far, distance)), order + 1
                )
                working += term if sign > 0 else -term
        return Equation(name, working, name.value, unit=unit, note=f"x = {sheet.length(distance)}")

    def values(self, symbol: str, curve: Piecewise, order: int) -> list[Block]:
        """The values at every key point, on both sides of a jump."""
        sheet, lines = self.sheet, []
        sides = ("right", "left") if sheet.from_right else ("left", "right")
        for point in sheet.points[::-1] if sheet.from_right else sheet.points:
            jumps = curve.at(point.x, "left") != curve.at(point.x, "right")
            for side in sides if jumps else sides[1:] if point is sheet.datum else sides[:1]:
                name = sheet.value_name(symbol, curve, point.x, side)
                lines.append(self.value(name, order, point.x, side))
        return list(lines)


def by_macaulay(sheet: Sheet) -> list[Step]:
    """The two expressions, and the key values from them."""
    brackets, analysis, symbol = Brackets(sheet), sheet.analysis, sheet.convention.shear_symbol
    negated = sheet.from_right == (sheet.convention.shear_sign > 0)
    shears = brackets.values(symbol, analysis.shear, -1)
    moments = brackets.values("M", analysis.moment, 0)
    shear = [
        f"The shear is {'minus ' if negated else ''}the slope of the moment, so differentiate each "
        "bracket as a whole. A bracket to the power 0 is 1 once it is switched on.",
        brackets.expression(symbol, analysis.shear, -1),
        Words("Put in each key point, leaving out the brackets that are off.", sides_note(shears)),
        *shears,
    ]
    why = Words("Put each key point into the expression for the moment.", sides_note(moments))
    return [
        brackets.moment_step(),
        Step("Shear force", shear, ["shear"]),
        zero_shear_step(sheet),
        Step("Bending moment", [why, *moments], ["moment"]),
        greatest_step(sheet, lambda name, x: [brackets.value(name, 0, x, "right")]),
    ]
