"""The stages of the unit-load method, for the beams that the moment-area stages take."""

from functools import partial
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import Block, Step, say
from beamlab.document.notation import with_decimal
from beamlab.exercises.methods.areas import deflection_stage, wanted_place
from beamlab.exercises.methods.stages import Formula, Kind, Route, Stage, Values, constant
from beamlab.exercises.mistakes import Fault, fault
from beamlab.exercises.senses import SAGGING
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.units import LENGTH, RIGIDITY_BY_LENGTH
from beamlab.working.bending.acting import loads_on
from beamlab.working.bending.places import between, free_letter, stops
from beamlab.working.bending.worked import Worked, number
from beamlab.working.context import Sheet

_UNIT_MOMENT = Kind(
    "unit-moment",
    LENGTH,
    SAGGING,
    "Put a downward unit force at {point}, with no other load. Find {name}, its bending moment at "
    "{where} ({positive} is positive).",
    "Take every real load off the beam, and put on a force of 1.",
    "Find its bending moment as you would any other. With a force of 1, a moment is just a length.",
)
_UPWARD_UNIT = (
    "Put an upward unit force at {point}, with no other load. Find {name}, its bending moment at "
    "{where} ({positive} is positive)."
)
_INTEGRAL = Kind(
    "integral",
    RIGIDITY_BY_LENGTH,
    None,
    "Find {name}, the integral from {stretch} of the real moment times the unit force's moment.",
    "Write both moments in terms of one distance, from the same origin.",
    "Multiply the two expressions out, and integrate term by term between the stretch's ends. "
    "Keep their signs: two hogging moments give a positive product.",
)
_DEFLECTION_HINTS = (
    "The deflection is the sum of the integrals, over EI.",
    "Add the integrals of all the stretches with their signs, divide by EI, and change to the "
    "box's unit.",
)


class _Stretch(NamedTuple):
    """A length under a uniform load or none, with the real and the unit moments at its ends."""

    length: float
    load: float
    real: tuple[float, float]
    unit: tuple[float, float]

    def of_chord(self) -> float:
        (a, b), (c, d) = self.real, self.unit
        return self.length * (2 * a * c + a * d + b * c + 2 * b * d) / 6

    def integral(self) -> float:
        return self.of_chord() + self.load * self.length**3 * sum(self.unit) / 24

    def area(self) -> float:
        return self.length * sum(self.real) / 2 + self.load * self.length**3 / 12


def _peak(sheet: Sheet, x: Num) -> tuple[Num, Worked, str]:
    """Where a downward unit force at x has its greatest moment, that moment, and why."""
    last = max(support.at for support in sheet.beam.supports)
    if x > last:
        template = "Its moment is straight between the key points. At {where} its lever arm gives:"
        return last, -number(1) * number(x - last), template
    template = "Its moment is a triangle. At {where} it is the left-hand reaction times its arm:"
    return x, number(last - x) / number(last) * number(x), template


class _VirtualWork:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.route, self.x = sheet, Route(sheet), wanted_place(sheet)
        self.way, self.places = sheet.convention.deflection_sign, stops(sheet)
        for x in self.places:
            word, stage = f"M_{sheet.letter(x)}", Stage(constant(sheet.analysis.moment.at(x)))
            if sheet.analysis.moment.at(x):
                self.route.ask_usual(word, stage)
            else:
                self.route.keep(word, stage)
        self._unit_moment()
        self.keys = [self._integral(start, end) for start, end in pairwise(self.places)]
        self._deflection()

    def _unit_moment(self) -> None:
        sheet = self.sheet
        self.peak, moment, template = _peak(sheet, self.x)
        moment, point, where = (
            moment.scaled(self.way),
            sheet.letter(self.x),
            sheet.letter(self.peak),
        )
        self.key, name = (
            f"unit_moment_{where}",
            Var(free_letter(sheet, "m", "n"), where, moment.value),
        )
        slips: dict[Fault, Formula] = {}
        for at, size in loads_on(sheet).forces:
            if at == self.x:
                slips[fault("real-load-for-unit")] = constant(moment.value * size.value)
        if self.peak == self.x:
            case = fault("formula-of-another-case", formula="L/4", case="a force at midspan")
            slips[case] = constant(self.way * sheet.beam.length / 4)
        kind = _UNIT_MOMENT if self.way > 0 else _UNIT_MOMENT._replace(prompt=_UPWARD_UNIT)
        stage = Stage(constant(moment.value), slips)
        self.route.ask(self.key, kind, name, stage, point=point, where=where)
        lines: list[Block] = [
            say("The unit force acts alone, at {point}.", point=point),
            say(template, where=where),
            moment.line(name, unit=sheet.length_unit),
        ]
        step = Step("Find the unit force's greatest moment", lines, ["moment"])
        self.route.steps.append(with_decimal(step, sheet.convention.decimal))

    def _share(self, x: Num) -> float:
        """The unit force's moment at a place, as a share of its greatest."""
        if x == self.peak:
            return 1.0
        foot = ZERO if x < self.peak else self.sheet.beam.length
        return float((x - foot) / (self.peak - foot))

    def _stretch(self, start: Num, end: Num, values: Values) -> _Stretch:
        first, last = (values[f"M_{self.sheet.letter(x)}"] for x in (start, end))
        unit = values[self.key] * self._share(start), values[self.key] * self._share(end)
        load = float(self.sheet.analysis.load.at(start, "right"))
        return _Stretch(float(end - start), load, (first, last), unit)

    def _integral(self, start: Num, end: Num) -> str:
        sheet, stretch = self.sheet, partial(self._stretch, start, end)

        def by_means(values: Values) -> float:
            return stretch(values).area() * sum(stretch(values).unit) / 2

        slips: dict[Fault, Formula] = {
            fault("curve-taken-as-straight"): lambda values: stretch(values).of_chord(),
            fault("unit-moment-averaged"): by_means,
            fault("unit-moment-left-out"): lambda values: stretch(values).area(),
        }
        letters = sheet.letter(start) + sheet.letter(end)
        key, stage = f"integral_{letters}", Stage(lambda values: stretch(values).integral(), slips)
        self.route.ask(key, _INTEGRAL, Var("J", letters), stage, stretch=between(sheet, start, end))
        return key

    def _sum(self, left_out: str, values: Values) -> float:
        return self.way * sum(values[key] for key in self.keys if key != left_out)

    def _deflection(self) -> None:
        sheet, slips = self.sheet, dict[Fault, Formula]()
        if len(self.keys) > 1:
            for key, (start, end) in zip(self.keys, pairwise(self.places), strict=True):
                slip = fault("stretch-left-out", stretch=between(sheet, start, end))
                slips[slip] = partial(self._sum, key)
        word = f"deflection_{sheet.letter(self.x)}"
        stage = Stage(partial(self._sum, ""), slips, hints=_DEFLECTION_HINTS)
        self.route.ask_usual(word, deflection_stage(sheet, word, stage))


def virtual_work(sheet: Sheet) -> Route:
    """The real and the unit moments, the integral along each stretch, and the deflection."""
    return _VirtualWork(sheet).route
