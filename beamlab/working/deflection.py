"""Slope and deflection by integrating the moment twice, in Macaulay's brackets."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from beamlab.document.blocks import Block, Equation, Step, Words
from beamlab.errors import choose
from beamlab.maths import polynomial as poly
from beamlab.maths.elimination import Elimination
from beamlab.maths.expression import (
    Applied,
    Expr,
    Macaulay,
    Var,
    num,
    over,
    polynomial,
    product,
    total,
    written,
)
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.units import RIGIDITY, Dimension
from beamlab.solver.compatibility import rigidity_at
from beamlab.solver.piecewise import Ordinate, Piecewise, piece
from beamlab.solver.quantities import Quantity
from beamlab.solver.summary import deflection_scale
from beamlab.working.context import Sheet
from beamlab.working.diagrams.by_macaulay import Brackets
from beamlab.working.diagrams.crossings import neighbours, solve_for
from beamlab.working.loads import singularity as singular
from beamlab.working.request import Wanted
from beamlab.working.simultaneous import Row, solved

_SLOPE, _DEFLECTION = 1, 2  # how many times the moment is integrated


def deflection_needs(sheet: Sheet, method: str | bool, wanted: Sequence[Quantity]) -> list[str]:
    """The words for what the diagrams must give first. Integration needs only the reactions."""
    return []


def deflection_steps(
    sheet: Sheet, method: str | bool, wanted: Wanted, has_expression: bool
) -> list[Step]:
    """The steps, starting from the expression for the moment unless it has been written already."""
    if isinstance(method, str):
        choose(method, ["integration"], "deflection =")
    integration = _Integration(Sheet(sheet.analysis, "left"))
    first = [] if has_expression else [integration.brackets.moment_step()]
    return [*first, integration.integrating(), integration.constants(), integration.greatest()]


class _Integration:
    """EI θ and EI y, each as constants of integration and terms from the moment."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, analysis = sheet, sheet.analysis
        self.curves = {_SLOPE: analysis.slope, _DEFLECTION: analysis.deflection}
        self.brackets, self.rigidity = Brackets(sheet), sheet.rigidity
        self.reference, self.is_stepped = self.rigidity.value, bool(self.rigidity.below)
        terms = self.brackets.terms
        if self.is_stepped and not analysis.fitted:
            scaled = [
                piece(
                    p.start,
                    p.end,
                    poly.scale(p.poly, self.reference / rigidity_at(analysis.rigidity, p.start)),
                )
                for p in analysis.moment.pieces
            ]
            terms = singular.terms_of(Piecewise(scaled))
        self.terms = [term._replace(size=-term.size) for term in terms]
        self.first = Var("C", "1", analysis.slope.at(ZERO) * self.reference)
        self.second = Var("C", "2", analysis.deflection.at(ZERO) * self.reference)
        self.kinks = {
            x: Var(
                "K",
                sheet.letter(x),
                (analysis.slope.at(x) - analysis.slope.at(x, "left")) * self.reference,
            )
            for x in sorted(sheet.beam.hinges)
        }
        self.units = {
            _SLOPE: sheet.beam.unit(RIGIDITY),
            _DEFLECTION: sheet.beam.unit(Dimension(1, 3, "")),
        }

    def _general(self, times: int) -> Equation:
        x, analysis = self.brackets.x, self.sheet.analysis
        if analysis.fitted:
            terms: list[Expr] = [
                Applied(Var("F", str(times), self._particular(times, x.value, "left")), x)
            ]
        else:
            terms = [term.integrated(times).written(x, brackets=True) for term in self.terms]
        terms += [kink * Macaulay(x - at) ** (times - 1) for at, kink in self.kinks.items()]
        terms += [self.first] if times == _SLOPE else [self.first * x, self.second]
        name = Var("θ" if times == _SLOPE else "y", value=self.curves[times].at(x.value))
        return Equation(self.rigidity * name, total(terms))

    def integrating(self) -> Step:
        moment = Var(*self.sheet.beam.name_at_cut("M"))
        law = Equation(Var("EI") * Var("y", above="′′"), -moment)
        lines: list[Block | str] = [
            Words(
                "With the deflection ",
                Var("y"),
                " downward, " if self.sheet.is_flat else " measured square to the beam, downward, ",
                law,
                ". Integrate once for the slope ",
                Var("θ"),
                " and again for ",
                Var("y"),
                ", keeping each bracket whole.",
            )
        ]
        if self.is_stepped:
            lines.append(
                Words(
                    "Work in terms of ",
                    Equation(self.rigidity, self.reference),
                    ": multiply the moment in each stretch by that over the stretch's own EI. "
                    "Each change of EI then switches on more brackets.",
                )
            )
        elif self.sheet.beam.rigidity and not self.sheet.beam.reader.symbols:
            known = Equation(self.rigidity, self.reference, unit=self.units[_SLOPE])
            lines.append(Words("This beam has ", known, "."))
        lines += self._changes_of_rigidity()
        if self.kinks:
            lines.append(
                Words(
                    "The slope jumps at a hinge, which adds a constant ",
                    Var("K"),
                    " from there on.",
                )
            )
        if self.sheet.analysis.fitted:
            lines.append(
                Words(
                    "The load is a curve, so ",
                    -moment,
                    " is integrated numerically from the left end: once for ",
                    Var("F", "1"),
                    " and twice for ",
                    Var("F", "2"),
                    ".",
                )
            )
        lines += [self._general(_SLOPE), self._general(_DEFLECTION)]
        return Step("Integrate twice for the slope and the deflection", lines, ["beam"])

    def _changes_of_rigidity(self) -> Iterator[Block]:
        """At each step in EI, the change of factor and the moment that it multiplies."""
        analysis, x = self.sheet.analysis, self.brackets.x
        for before, after in pairwise(analysis.rigidity if not analysis.fitted else ()):
            if before.value != after.value:
                shape, bracket = analysis.moment.poly_from(after.start), Macaulay(x - after.start)
                old, new = (self.reference / stretch.value for stretch in (before, after))
                yield Words(
                    f"At {self.sheet.length(after.start)} the factor goes from {written(old)} to "
                    f"{written(new)}. Just beyond there the moment is ",
                    polynomial(shape, bracket),
                    f", and the change of factor multiplies that. A load that starts later is "
                    f"multiplied by {written(new)}.",
                )

    def _coefficients(self, times: int, x: Num, side: str = "right") -> dict[Var, Num]:
        passed = {k: at for at, k in self.kinks.items() if at < x or (at == x and side == "right")}
        if times == _SLOPE:
            return {**dict.fromkeys(passed, ONE), self.first: ONE}
        return {**{kink: x - at for kink, at in passed.items()}, self.first: x, self.second: ONE}

    def _particular(self, times: int, x: Num, side: str = "right") -> Num:
        """The part of EI θ or EI y that the moment gives, without the constants."""
        constants = sum(c * name.value for name, c in self._coefficients(times, x, side).items())
        return self.sheet.analysis.without_rounding(
            self.curves[times].at(x, side) * self.reference - constants
        )

    def _at(self, times: int, x: Num) -> Expr:
        if self.sheet.analysis.fitted or len(self.terms) > singular.MOST_WRITTEN_TERMS:
            return num(self._particular(times, x))
        return singular.summed_at((term.integrated(times) for term in self.terms), x, beyond=False)

    def _conditions(self) -> list[tuple[int, Num, Expr, str]]:
        """What each support says of the slope or the deflection, the simplest first."""
        sheet, found = self.sheet, []
        for _, unknown, size in sheet.reactions:
            support: Any = sheet.beam.supports[unknown.support]
            x, restraint, letter = support.at, unknown.restraint, sheet.letter(support.at)
            if not unknown.unit.across and not unknown.unit.couple:
                continue
            times = _SLOPE if restraint.clockwise else _DEFLECTION
            value = self.curves[times].at(x)
            working, why = num(value), f"{letter} moves along its guide or rolls as the beam shifts"
            if not sheet.analysis.without_rounding(value):
                working, why = (
                    num(0),
                    f"no {'slope' if times == _SLOPE else 'deflection'} at {letter}",
                )
            elif restraint.stiffness and value == size / restraint.stiffness * (
                1 if times == _DEFLECTION else -1
            ):
                working = over(size if times == _DEFLECTION else -size, restraint.stiffness)
                why = f"the spring at {letter} gives by its reaction over its stiffness"
            elif value == getattr(support, "settlement", None) and times == _DEFLECTION:
                why = f"{letter} settles"
            elif sheet.is_coupled:
                why = f"the movement of {letter} square to the beam"
            found.append((times, x, working, why))
        return sorted(found, key=lambda c: (bool(c[2].evaluate()), float(c[1]), c[0]))

    def constants(self) -> Step:
        lines: list[Block | str] = ["Put in what is known at the supports."]
        rows, independent = [], Elimination()
        zeros: list[Expr] = []
        for times, x, working, why in self._conditions():
            coefficients = self._coefficients(times, x)
            if independent.require(dict(coefficients)):  # type: ignore[arg-type]
                coefficients = {n: c for n, c in coefficients.items() if c and n not in zeros}
                unknowns = [product(c, name) for name, c in coefficients.items()]
                left, particular = (
                    total([self._at(times, x), *unknowns]),
                    self._particular(times, x),
                )
                right = self.curves[times].at(x) * self.reference - particular
                lines.append(
                    Equation(left, product(self.reference, working), note=why, spare_digits=2)
                )
                if left in coefficients and not working.evaluate():
                    zeros.append(left)
                    continue
                rows.append(Row(coefficients, self.sheet.analysis.without_rounding(right)))
                if particular:
                    lines.append(rows[-1].equation())
        rows = [
            Row({n: c for n, c in r.coefficients.items() if n not in zeros}, r.right) for r in rows
        ]
        lines += solved(rows, self._constant)
        return Step("Find the constants from the boundary conditions", lines, ["beam"])

    def _constant(self, name: Var, working: Expr) -> Equation:
        return Equation(
            name,
            working,
            name.value,
            unit=self.units[_DEFLECTION if name is self.second else _SLOPE],
        )

    def _value(self, times: int, x: Num, tag: str) -> Iterator[Equation]:
        """EI θ or EI y at one place, and then θ or y itself."""
        sheet, value = self.sheet, self.curves[times].at(x)
        name, scaled = Var("θ" if times == _SLOPE else "y", tag, value), value * self.reference
        constants = [
            num(n.value) if c == 1 else product(n.value, c)
            for n, c in self._coefficients(times, x).items()
        ]
        yield Equation(
            self.rigidity * name,
            total([self._at(times, x), *constants]),
            scaled,
            unit=self.units[times],
        )
        senses = ("clockwise", "anticlockwise") if times == _SLOPE else ("downward", "upward")
        note = senses[value < 0] if value else ""
        if note and times == _DEFLECTION and not sheet.is_flat:
            note += ", square to the beam"
        if not sheet.beam.rigidity:
            yield Equation(name, over(scaled, self.rigidity), note=note)
            return
        factor, unit = deflection_scale(sheet.analysis)
        if times == _DEFLECTION and factor != 1:
            note = f"{written(abs(value) * factor)} {unit} {note}".strip()
        unit = sheet.length_unit and ("rad" if times == _SLOPE else sheet.length_unit)
        yield Equation(name, over(scaled, self.reference), value, unit=unit, note=note)

    def _level_point(self, x: Num) -> Iterator[Block]:
        sheet, slope = self.sheet, self.curves[_SLOPE]
        west, east = neighbours(sheet, x)
        start, stretch = slope.piece_at(x).start, west.letter + east.letter
        if sheet.analysis.fitted:
            yield Words(f"By trial, the slope is zero {sheet.place(x)}.")
            return
        s, shape = sheet.spare("s", x - start), poly.scale(slope.poly_from(start), self.reference)
        origin = sheet.letter(start) or f"the change of EI at {sheet.length(start)}"
        yield Words(f"The slope changes sign within {stretch}. At ", s, f" from {origin}:")
        yield Equation(self.rigidity * Var("θ", value=0), polynomial(shape, s), 0)
        if s.value:
            yield from solve_for(sheet, shape, s, slope.piece_at(x).end - start, stretch)
        if start:
            yield Equation(Var("x", value=x), num(start) + s.value, x, unit=sheet.length_unit)

    def greatest(self) -> Step:
        sheet, (slope, deflection) = self.sheet, self.curves.values()
        title = "Greatest slope and deflection"
        if not deflection:
            return Step(title, ["The beam stays straight and does not move."], ["deflection"])
        lines: list[Block | str] = [
            "The deflection is greatest where the slope is zero, or else at an end or a hinge."
        ]
        extremes: list[Ordinate] = [
            o
            for o, way in ((deflection.max, 1), (deflection.min, -1))
            if deflection.sign_of(o.value) == way
        ]
        for x, value, _ in sorted(extremes, key=lambda o: -abs(float(o.value))):
            if not sheet.letter(x):
                lines += self._level_point(x)
            lines.append(
                f"The greatest {'downward' if value > 0 else 'upward'} deflection is "
                f"{sheet.place(x)}:"
            )
            lines += self._value(_DEFLECTION, x, "max" if value > 0 else "min")
        steepest = slope.peak
        if steepest.value and steepest.x not in self.kinks:
            lines.append(f"The beam is steepest {sheet.place(steepest.x)}:")
            lines += self._value(_SLOPE, steepest.x, sheet.letter(steepest.x) or "peak")
        elif steepest.value:
            name = Var(
                "θ",
                sheet.letter(steepest.x),
                steepest.value,
                "−" if steepest.side == "left" else "+",
            )
            scaled = Equation(
                self.rigidity * name, steepest.value * self.reference, unit=self.units[_SLOPE]
            )
            lines.append(
                Words(
                    f"The beam is steepest just {steepest.side} of the hinge, where ", scaled, "."
                )
            )
        return Step(title, lines, ["deflection"])
