"""The work that one case's forces do on another's strains: the sum behind every flexibility."""

from collections.abc import Iterator
from itertools import pairwise

from beamlab.document.blocks import Cell, Equation, Grid, phrase
from beamlab.maths.expression import Brackets, Expr, Integral, Var, num, over, product, total
from beamlab.maths.numbers import Num
from beamlab.topics.frames.working.facts import (
    NOTHING,
    PLUS,
    Calc,
    Fact,
    added,
    passage,
    plain,
    shortened,
)
from beamlab.topics.frames.working.sheet import FrameSheet, Naming
from beamlab.topics.frames.working.statics.case import Case
from beamlab.topics.frames.working.statics.walking import Walk
from beamlab.working.bending.products import product_integral


class Work:
    """The sums for a frame. If it `is_uniform`, its members only stretch, and all with one EA."""

    def __init__(self, sheet: FrameSheet, is_uniform: bool = False) -> None:
        self.sheet, self.frame, self.is_uniform = sheet, sheet.frame, is_uniform
        # What every result is multiplied by, where that is not given.
        self.scale = "" if self.frame.has_rigidity else "EI"
        # An EA that all share is left out of the table, and divides its total.
        rigidities = {bar.EA for bar in self.frame.bars if bar.EA}
        self._shared = plain(min(rigidities)) if len(rigidities) == 1 else None
        if is_uniform:
            self.scale, self._shared = "EA", PLUS

    def scaled(self, name: Expr) -> Expr:
        """A movement's name, times the rigidity that is not given."""
        return product(Var(self.scale, value=1), name) if self.scale else name

    def law(self) -> Expr:
        """The sum in general letters, with only the kinds of term that this frame has."""
        sheet, x, terms = self.sheet, Var("x"), []
        frame, unit = self.frame, Naming(is_unit=True)
        moments, pulls = (
            product(Var(sheet.symbols[kind]), Var(sheet.symbol(kind, unit)))
            for kind in ("moment", "axial")
        )
        if not self.is_uniform and not frame.is_truss:
            terms.append(product(Var("Σ"), Integral(over(moments, Var("EI")), x)))
        if self.is_uniform or any(bar.EA for bar in frame.bars):
            length = Var(sheet.letter("L", "l", "λ"))
            terms.append(product(Var("Σ"), Brackets(over(product(pulls, length), Var("EA")))))
        if self.is_uniform:
            return total(terms)
        if any(held.restraint.stiffness for held in sheet.analysis.unknowns):
            terms.append(product(Var("Σ"), Brackets(over(product(Var("R"), Var("r")), Var("k")))))
        if any(getattr(support, "settlement", 0) for support in frame.supports):
            terms.append(product(Var("Σ"), Var("r"), Var("d")))
        return total(terms)

    def legend(self) -> Iterator[str]:
        """What the supports' terms mean."""
        if self.is_uniform:
            return
        if any(held.restraint.stiffness for held in self.sheet.analysis.unknowns):
            yield "A spring of stiffness k has the reaction R, and r under the unit load."
        if any(getattr(support, "settlement", 0) for support in self.frame.supports):
            yield "A support that sinks by d has the upward reaction r under the unit load."

    def of(self, real: Case, unit: Case) -> tuple[list[Fact], Calc]:
        """The lines for each member, and their sum. Supports settle only in a case with loads."""
        lines: list[Fact] = []
        terms: list[Calc] = []
        rows: list[list[Cell]] = []
        pulls: list[Calc] = []
        for index, bar in enumerate(self.frame.bars):
            first, second = real.walks[index], unit.walks[index]
            if not self.is_uniform:
                terms.append(self._integrals("moment", first, second, lines) / _ratio(bar.EI))
            if not (self.is_uniform or bar.EA):
                continue
            rigidity = PLUS if self.is_uniform else plain(bar.EA)
            if first.loads.has_load("along") or second.loads.has_load("along"):
                terms.append(self._integrals("axial", first, second, lines) / rigidity)
            else:
                pulls.append(self._pull(first, second, rows))
        if rows:
            uses = [fact for pull in pulls for fact in pull.uses]
            lines.append(passage([self._table(real, unit, rows)], uses))
            whole = added(Fact(num(p.value), p.value, lines[-1:]).calc for p in pulls if p)
            terms.append(whole if self._shared is None else whole / self._shared)
        if not self.is_uniform:
            terms += self._supports(real, unit)
        return lines, added(terms).in_numbers()

    def _integrals(self, kind: str, real: Walk, unit: Walk, lines: list[Fact]) -> Calc:
        """One member's integral, stretch by stretch, in x from the end that `unit` starts at."""
        bar, side, terms = real.bar, unit.side, []
        stops = sorted({x for walk in (real, unit) for pair in walk.stretches for x in pair})
        for low, high in list(pairwise(stops))[:: 1 - 2 * side]:
            places = [(walk, walk.stretch_at(low)) for walk in (real, unit)]
            if zero := [(walk, index) for walk, index in places if walk.is_zero(kind, index)]:
                terms.append(_nothing_in(kind, *zero[-1]))
                continue
            first, second = (walk.curve(kind, index, side) for walk, index in places)
            limits: tuple[Num, Num] = (bar.length - high, bar.length - low) if side else (low, high)
            chain = product_integral(first.shape, second.shape, Var("x"), *limits)
            line = chain.line(note=phrase("in {member}", member=bar.label))
            value = shortened(chain.value)
            lines.append(Fact(num(value), value, [first.fact, second.fact], [line]))
            terms.append(lines[-1].calc)
        return added(terms)

    def _pull(self, real: Walk, unit: Walk, rows: list[list[Cell]]) -> Calc:
        first, second = real.end("axial", 0).calc, unit.end("axial", 0).calc
        if not second:
            return second
        length = self.sheet.slopes[real.member].length
        term = first * second * length
        if self._shared is None:
            term /= plain(real.bar.EA)
        if term:
            numbers = [num(calc.value) for calc in (first, second, length)]
            rows.append([real.bar.label, *numbers, Equation(term.shown, term.value)])
        return term

    def _table(self, real: Case, unit: Case, rows: list[list[Cell]]) -> Grid:
        sheet = self.sheet
        names = [Var(sheet.symbol("axial", case.naming), case.naming.tag) for case in (real, unit)]
        names.append(Var(sheet.letter("L", "l", "λ")))
        term = product(*names)
        if self._shared is None:
            term = over(term, Var("EA"))
        return Grid(["Member", *names, term], rows)

    def _supports(self, real: Case, unit: Case) -> Iterator[Calc]:
        for tie in unit.layout.ties:
            if tie.kind != "reaction":
                continue
            held, force = self.sheet.analysis.unknowns[tie.index], unit.ties[tie].calc
            if held.restraint.stiffness:
                yield real.reaction(tie.index).calc * force / plain(held.restraint.stiffness)
            if not real.naming.is_unit:
                sinks = getattr(self.frame.supports[held.support], "settlement", 0)
                yield force * tie.way.up * plain(sinks)


def _ratio(rigidity: Num) -> Calc:
    return PLUS if rigidity == 1 else plain(rigidity)


def _nothing_in(kind: str, walk: Walk, index: int) -> Calc:
    """Zero, resting on the lines that show a force to be zero."""
    if kind not in walk.values:
        return NOTHING
    return added(fact.calc for fact in walk.values[kind][index])
