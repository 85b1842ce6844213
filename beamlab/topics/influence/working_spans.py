"""The greatest moment anywhere in a span, which is under the load and moves with it."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, Figure, Step, listing, say
from beamlab.maths.expression import Expr, Var, negated, num, over, polynomial, product, total
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.figures.sketch import Arrow, Contents, Force, Sketch
from beamlab.topics.influence.by_statics import suits_statics
from beamlab.topics.influence.loads import Band, Train
from beamlab.topics.influence.page import Derived, Page
from beamlab.topics.influence.solver import Quantity
from beamlab.topics.influence.solver_trains import Crossing, Stand, effect, worst
from beamlab.topics.influence.sums import Placed
from beamlab.topics.influence.working import derive
from beamlab.working.laws import moment_law
from beamlab.working.loads.sketches import MOST_ARROWS, span

TRIALS = ("i", "ii", "iii", "iv")
_RULE = (
    "The greatest moment is under an axle. On a simple span, the moment under an axle is greatest "
    "when midspan is halfway between that axle and the resultant of the loads on the span."
)


def is_simple_span(page: Page) -> bool:
    """Whether the beam is level and just rests on its two ends."""
    structure = page.structure
    has_clamp = any(unknown.unit.couple for unknown in structure.analysis.unknowns)
    return suits_statics(structure) and len(structure.spans) == 1 and not has_clamp


def under_load_lines(
    page: Page, crossing: Crossing, stand: Stand, name: Var, steps: list[Step]
) -> list[Block]:
    """The lines that find it. Any influence lines that they need are added to `steps`."""
    if is_simple_span(page) and isinstance(stand.train, Train) and stand.within:
        return list(_by_resultant(page, crossing, stand, name))
    return list(_FromSpanStart(page, crossing, stand, steps).lines(name))


def _by_resultant(page: Page, crossing: Crossing, stand: Stand, name: Var) -> Iterator[Block]:
    yield say(_RULE)
    others = [s for s in crossing.under_axles if s.within and s.axle != stand.axle]
    rival = worst(others, 1) if others else stand
    if rival.value == stand.value:
        yield from _Resultant(page, stand).lines(name, with_figure=True)
        return
    yield say("Try the two likeliest axles.")
    stands = sorted([stand, rival], key=lambda each: each.axle or 0)
    for trial, each in zip(TRIALS, stands, strict=False):
        yield say("Trial ({trial}).", trial=trial)
        tried = Var(name.base, trial, each.value)
        yield from _Resultant(page, each).lines(tried, with_figure=each is stand)
    yield say("Trial ({trial}) gives the most:", trial=TRIALS[stands.index(stand)])
    yield Equation(name, name.value, unit=page.sheet.moment_unit)


class _Resultant:
    """One axle of a train on a simple span, placed by the resultant."""

    def __init__(self, page: Page, stand: Stand) -> None:
        assert isinstance(stand.train, Train) and stand.axle is not None
        self.page, self.sheet, self.length = page, page.sheet, page.beam.length
        self.placed, self.weights = Placed(page, stand, stand.axle), stand.train.weights
        self.x, self.places = stand.quantity.x, self.placed.places
        self.on = [k for k, x in enumerate(self.places) if 0 < x < self.length]
        self.size = sum((self.weights[k] for k in self.on), ZERO)
        turning = sum((self.weights[k] * (self.places[k] - self.x) for k in self.on), ZERO)
        self.gap = turning / self.size

    def lines(self, name: Var, *, with_figure: bool) -> Iterator[Block]:
        page, sheet, length, placed = self.page, self.sheet, self.length, self.placed
        yield from self._placing()
        if with_figure and len(self.on) < MOST_ARROWS:
            sketch = Sketch(page.structure.analysis, ZERO, length, self._contents)
            yield Figure(sketch, "The free body, with the resultant of the axles.")
        force = self.size * (length - self.x - self.gap) / length
        reaction, arm = Var("R", page.spot(ZERO), force), total([length, -self.x, -self.gap])
        yield moment_law(page.spot(length))
        yield Equation(product(length, reaction) - product(self.size, arm), 0)
        yield Equation(reaction, force, unit=sheet.force_unit)
        yield say("Take moments about the axle, for the part on its left:")
        left = [k for k in self.on if self.places[k] < self.x]
        relief = (-product(self.weights[k], negated(placed.gap(k))) for k in left)
        moments = total([product(force, self.x), *relief])
        yield Equation(name, moments, name.value, unit=sheet.moment_unit)

    def _placing(self) -> Iterator[Block]:
        sheet, placed, unit = self.sheet, self.placed, self.sheet.length_unit
        if len(self.on) == 1:
            template = "With axle {number} alone on the span, it stands in the middle:"
            yield say(template, number=placed.lead + 1)
            yield Equation(placed.x, over(self.length, 2), self.x, unit=unit)
            return
        size, gap = Var("ΣW", value=self.size), sheet.spare("e", self.gap)
        yield say(
            "With axles {axles} on the span, their resultant is {gap} to the right of axle {lead}:",
            axles=listing(str(k + 1) for k in self.on),
            gap=gap,
            lead=placed.lead + 1,
        )
        weights = total(self.weights[k] for k in self.on)
        yield Equation(size, weights, self.size, unit=sheet.force_unit)
        moments = total(product(self.weights[k], placed.gap(k)) for k in self.on)
        yield Equation(gap, over(moments, self.size), self.gap, unit=unit)
        yield Equation(
            placed.x, product(over(1, 2), num(self.length) - self.gap), self.x, unit=unit
        )

    def _contents(self) -> Contents:
        sheet, centre = self.sheet, self.x + self.gap
        arrows = [
            Arrow(Force(self.places[k], self.weights[k], part="load"), sheet.force(self.weights[k]))
            for k in self.on
        ]
        if len(self.on) > 1:
            arrows.append(Arrow(Force(centre, self.size, name=Var("ΣW"))))
        for x in (ZERO, self.length):
            name = Var("R", self.page.spot(x))
            arrows.append(Arrow(Force(x, -self.size, part="reaction", name=name)))
        ends = ((ZERO, self.x), (self.x, centre), (centre, self.length))
        return Contents(arrows, spans=[span(sheet, *pair) for pair in ends])


class _FromSpanStart:
    """The moment under the load, from the moment and the shear at the start of its span."""

    def __init__(self, page: Page, crossing: Crossing, stand: Stand, steps: list[Step]) -> None:
        self.page, self.stand, self.sheet = page, stand, page.sheet
        structure, x = page.structure, stand.quantity.x
        self.start, self.end = next(ends for ends in structure.spans if ends[0] < x < ends[1])
        self.sign, self.across = page.beam.convention.shear_sign, structure.across
        self.derived: dict[str, Derived] = {}
        for kind in ("moment", "shear"):
            if (line := crossing.line(Quantity(kind, self.start))).curve:
                self.derived[kind] = derive(page, line, steps)
        if isinstance(stand.train, Band):
            self.placed = Placed.on(page, stand, self.derived["shear"].line)
        else:
            self.placed = Placed(page, stand, stand.axle or 0)

    def _name(self, kind: str, value: Num = ZERO) -> Var:
        structure = self.page.structure
        return Var(structure.symbol(kind), structure.letter_at(self.start), value, "+")

    def lines(self, name: Var) -> Iterator[Block]:
        placed, stand = self.placed, self.stand
        template = "The worst is under axle {number}, {stretch}."
        if isinstance(stand.train, Band):
            template = "The worst is {stretch}, where the shear is zero under the load."
        yield say(template, number=placed.lead + 1, stretch=self.page.stretch(self.start, self.end))
        yield from self._law()
        if stand.within and any(derived.is_computed for derived in self.derived.values()):
            yield say("The worst position is computed too.")
        elif stand.within:
            yield from self._position_lines()
        yield from placed.placing_lines()
        values = {"moment": num(0), "shear": num(0)}
        for kind, derived in self.derived.items():
            found = self._name(kind)
            yield from placed.value_lines(derived, found)
            values[kind] = num(found.value)
        sum_ = self._moment(values["moment"], values["shear"], num(placed.x.value))
        yield Equation(name, sum_, name.value, unit=self.sheet.moment_unit)
        if isinstance(stand.train, Band):
            x, first = stand.quantity.x, max(stand.place, self.start)
            reach = over(self._upward(values["shear"]), self._intensity(stand.train))
            unit = self.sheet.length_unit
            yield Equation(Var("x", value=x), first + reach, x, unit=unit, note="where it is")

    def _law(self) -> Iterator[Block]:
        moment, shear = (
            Var(n.base, n.below, above="+") for n in map(self._name, ("moment", "shear"))
        )
        template = "Start from {moment} and {shear}, just right of {point}."
        yield say(template, moment=moment, shear=shear, point=self.page.spot(self.start))
        if "moment" not in self.derived:
            yield say("{moment} is always zero.", moment=moment)
        gap, arm = self.sheet.spare("a"), self.sheet.spare("d")
        reached, symbol = moment + self._upward(shear) * gap, Var(moment.base)
        if isinstance(self.stand.train, Train):
            template = "The axle is {gap} into the span, and {arm} past each earlier axle in it:"
            yield say(template, gap=gap, arm=arm)
            yield Equation(symbol, reached - Var("ΣW") * arm)
        else:
            template = "The load starts {gap} into the span. The area under the shear then gives:"
            yield say(template, gap=gap)
            load = Var(self.sheet.convention.load_symbol)
            yield Equation(symbol, reached + over(shear**2, 2 * load))
        if self.across != 1:
            yield say("Only the part of the load that is square to the beam bends it.")

    def _upward(self, shear: Expr) -> Expr:
        return shear if self.sign > 0 else negated(shear)

    def _square_part(self, size: Num) -> Expr:
        return num(size) if self.across == 1 else product(size, self.across)

    def _intensity(self, band: Band) -> Expr:
        return self._square_part(band.intensity)

    def _moment(self, moment: Expr, shear: Expr, lead: Expr) -> Expr:
        """The law with something put in for the start's moment and shear, and the lead's place."""
        placed, train, shear = self.placed, self.stand.train, self._upward(shear)
        if isinstance(train, Band):
            gain = product(over(1, product(2, self._intensity(train))), shear**2)
            if self.stand.place <= self.start:
                return moment + gain
            return total([moment, product(shear, lead + placed.gap(0) - self.start), gain])
        terms = [moment, product(shear, lead - self.start)]
        for index, x in enumerate(placed.places):
            is_in_span = x > self.start or (x == self.start and self.stand.nudge == "right")
            if is_in_span and x < placed.x.value:
                arm = negated(placed.gap(index))
                terms.append(-product(self._square_part(train.weights[index]), arm))
        return total(terms)

    def _position_lines(self) -> Iterator[Block]:
        placed, stand, x = self.placed, self.stand, self.placed.x
        assert stand.within
        template = "Let the axle be at {x}:"
        if isinstance(stand.train, Band):
            template = "Let the load's left end be at {x}:"
            if placed.lead:
                template = "Let the load's right end be at {x}:"
        yield say(template, x=x)
        sums = {"moment": num(0), "shear": num(0)}
        for kind, derived in self.derived.items():
            history = effect(derived.line, stand.train)
            sums[kind] = polynomial(placed.in_x(history.piece_at(stand.place)), x)
            name = self._name(kind, history.at(stand.place))
            yield Equation(name, placed.value_in_x(derived), sums[kind], spare_digits=2)
        shape, name = placed.in_x(stand.within), Var(self._name("moment").base, value=stand.value)
        sum_ = self._moment(sums["moment"], sums["shear"], x)
        yield Equation(name, sum_, polynomial(shape, x), spare_digits=2)
        yield from self.page.level_lines(shape, x, *placed.limits(stand.within))
