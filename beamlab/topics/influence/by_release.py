"""An influence line by Müller-Breslau's principle: release the quantity and move it by one."""

from collections.abc import Iterator

from beamlab.document.blocks import (
    Block,
    Equation,
    Figure,
    Step,
    Words,
    listing,
    paragraph,
    phrase,
    say,
)
from beamlab.maths.expression import Expr, Function, Root, Var, given, num, over, product, total
from beamlab.maths.numbers import Num
from beamlab.model.supports import Roller
from beamlab.model.units import RIGIDITY
from beamlab.topics.influence.page import Branch, Derived, Page
from beamlab.topics.influence.release import Condition, Joint, Release, Released, share
from beamlab.working.bending.simultaneous import Row, solved

_PRINCIPLE = (
    "By Müller-Breslau's principle, the height that each point then rises is the ordinate there."
)


def release_steps(page: Page, derived: Derived) -> list[Step]:
    """The steps that find the line's equations."""
    line, release = derived.line, Release(derived.line, derived.mark)
    shape = "The other supports resist, so the beam bends into curves."
    if not release.bends:
        shape = "No part has to bend, so the line is made of straight pieces."
    opening = Step(
        phrase("Release {quantity}", quantity=line.words),
        [
            paragraph(_action(page, derived), _PRINCIPLE, shape),
            Figure(Released(line), "The released beam, moved by one unit."),
        ],
    )
    if not release.can_be_written:
        derived.is_computed = True
        derived.branches += [Branch.of(line, p.start, p.end, p.start) for p in line.curve.pieces]
        words = "This shape is too long to work out by hand, so its ordinates are computed."
        if release.bends and page.structure.analysis.is_tapered:
            words = "EI varies along the beam, so the shape is integrated numerically."
        opening.add(words)
        return [opening]
    writer = _Writer(page, derived, release)
    return [opening, writer.fitting(), writer.equations()]


def _action(page: Page, derived: Derived) -> Words:
    line, place = derived.line, page.spot(derived.line.quantity.x)
    if line.quantity.kind == "moment":
        template = "Put a hinge at {place}, and fold the beam up there by one radian."
    elif line.quantity.kind == "shear" and page.beam.convention.shear_sign > 0:
        template = (
            "Cut the beam at {place}. Slide the right face one unit up, parallel to the left."
        )
    elif line.quantity.kind == "shear":
        template = (
            "Cut the beam at {place}. Slide the left face one unit up, parallel to the right."
        )
    elif line.acts_as == "moment":
        template = "Turn the support at {place} clockwise by one radian."
    else:
        template = "Move the support at {place} by one unit, in the direction of that reaction."
    return say(template, place=place)


class _Writer:
    def __init__(self, page: Page, derived: Derived, release: Release) -> None:
        self.page, self.derived, self.release = page, derived, release
        self.beam, self.sheet = page.beam, page.sheet
        self.conditions = release.solve()

    def fitting(self) -> Step:
        lines = [*self._directions(), *self._slope_law(), *self._section_law(), self._knowns()]
        for condition, row in self.conditions:
            lines += _condition_lines(condition, row)
        rows = [row for _, row in self.conditions]
        lines += solved(rows, lambda name, sum_: Equation(name, sum_, name.value))
        return Step("Fit the shape to the supports", lines)

    def _directions(self) -> Iterator[Block]:
        beam, release = self.beam, self.release
        if not (release.is_slanted or beam.axis.sin) or not self.sheet.is_new("directions"):
            return
        template = "Each point moves by {height} square to the beam, and by {slide} along it."
        yield say(template, height=Var(release.height_symbol), slide=Var("u"))
        cos, sin = beam.axis
        if beam.incline is not None and sin:
            for name, value in (("cos", cos), ("sin", sin)):
                yield Equation(Function(name, given(beam.incline), degrees=True), value)
        elif sin:
            rise = sin * beam.length
            run = Root(num(beam.length) ** 2 - num(abs(rise)) ** 2)
            yield Equation(over(run, beam.length), cos, note="the cosine of the slope")
            yield Equation(over(rise, beam.length), sin, note="the sine of the slope")
        if sin:
            height, slide, slope = Var("v"), Var("u"), Var("α")
            c, s = Function("cos", slope), Function("sin", slope)
            yield say(
                "On a slope {slope}, that is {up} upward and {right} to the right.",
                slope=slope,
                up=height * c + slide * s,
                right=slide * c - height * s,
            )
        for unknown in release.unknowns:
            if unknown.restraint.kind == "inclined":
                roller = beam.supports[unknown.support]
                assert isinstance(roller, Roller)
                yield from self._roller_parts(roller, -unknown.unit.across, unknown.unit.along)

    def _roller_parts(self, roller: Roller, across: Num, along: Num) -> Iterator[Block]:
        cos, sin = self.beam.axis
        right, up = (Function(name, given(roller.angle), degrees=True) for name in ("cos", "sin"))
        parts: tuple[Expr, Expr] = (up, right)
        if sin:
            parts = product(cos, up) - product(sin, right), product(cos, right) + product(sin, up)
        yield say(
            "Resolve one unit in the line of {point}'s roller:", point=self.page.spot(roller.at)
        )
        yield Equation(parts[0], across, note="square to the beam")
        yield Equation(parts[1], along, note="along the beam")

    def _slope_law(self) -> Iterator[Block]:
        release, width = self.release, self.sheet.spare("l")
        low, high, m1, m2, first, last = (
            Var(base, end) for base in (release.height_symbol, "m", "θ") for end in "12"
        )
        chord, points = over(high - low, width), listing(joint.letter for joint in release.joints)
        if not self.sheet.is_new("slope law", release.bends):
            return
        yield say("Divide the beam into stretches at {points}.", points=points)
        for joint in release.joints:
            if not self.page.structure.letter_at(joint.x):
                template = "{point} is at {place}, where EI changes."
                yield say(template, point=joint.letter, place=self.page.spot(joint.x))
        if not release.bends:
            template = "The slope of a stretch of length {width} comes from its end heights:"
            yield say(template, width=width)
            yield Equation(first, last, chord)
            return
        yield say(
            "A stretch of length {width} is held in shape by sagging moments {m1} and {m2} at its "
            "left and right ends. With the heights there, they give its end slopes:",
            width=width,
            m1=m1,
            m2=m2,
        )
        stiff = product(6, Var("EI"))
        yield Equation(first, chord - over(width * (2 * m1 + m2), stiff))
        yield Equation(last, chord + over(width * (m1 + 2 * m2), stiff))
        yield from self._rigidity()

    def _rigidity(self) -> Iterator[Block]:
        beam, name = self.beam, Var("EI")
        if not (self.release.needs_rigidity and beam.rigidity):
            yield say("{name} is the same throughout and cancels, so take it as 1.", name=name)
        elif beam.material is not None:
            modulus, inertia, _, factor = beam.material
            value = beam.material.rigidity
            sides = over(product(modulus, inertia), factor), value
            yield Equation(Var("EI", value=value), *sides, unit=beam.unit(RIGIDITY), note="E × I")

    def _section_law(self) -> Iterator[Block]:
        kind, width = self.release.quantity.kind, self.sheet.spare("l")
        first, last = Var("θ", "1"), Var("θ", "2")
        for west, east in self.release.stretches:
            if not self.release.holds_section(west, east):
                continue
            stretch, x = west.letter + east.letter, self.release.quantity.x
            if kind == "shear":
                step = over(-self.beam.convention.shear_sign, width)
                template = "In {stretch}, the slide at the cut adds {step} to both slopes."
                yield say(template, stretch=stretch, step=step)
                continue
            yield say(
                "In {stretch}, the fold adds {ahead} to {first} and {behind} to {last}.",
                stretch=stretch,
                ahead=share(east.x - x, east.x - west.x).shown,
                behind=-share(x - west.x, east.x - west.x).shown,
                first=first,
                last=last,
            )

    def _knowns(self) -> Words:
        release, heights, slack = self.release, [], []
        for joint in release.joints:
            if not joint.height.shown.is_named or joint.height.shown not in release.names:
                value = release.value(joint.height)
                name = Var(release.height_symbol, joint.letter, value, self.derived.mark)
                heights.append(Equation(name, value))
            if release.bends and not (joint.left.form or joint.right.form):
                slack.append(joint.letter)
        if release.anchors and (release.is_slanted or self.beam.axis.sin):
            value = release.value(release.slide)
            heights.append(Equation(Var("u", "", value, self.derived.mark), value))
        sentences = []
        if heights:
            sentences.append(say("The supports give {heights}.", heights=listing(heights)))
        if slack:
            sentences.append(say("There is no moment at {points}.", points=listing(slack)))
        return paragraph(*sentences)

    def equations(self) -> Step:
        release, width, s = self.release, self.sheet.spare("l"), self.sheet.spare("s")
        height, slope, m1 = (Var(base, "1") for base in (release.height_symbol, "θ", "m"))
        law = height + slope * s
        if release.bends:
            law += over(m1 * s**2, product(2, Var("EI")))
            law += over((Var("m", "2") - m1) * s**3, product(6, width, Var("EI")))
        lines: list[Block | str] = [
            say("At a distance {s} from the left end of a stretch:", s=s),
            Equation(Var(release.height_symbol), law),
        ]
        if not self.sheet.is_new("shape law", release.bends):
            lines = []
        if release.quantity.kind == "moment":
            lines.append("Past the fold the slope is less by 1.")
        elif release.quantity.kind == "shear":
            lines.append("Past the cut the height changes by 1.")
        if self.beam.axis.sin:
            lines.append("The ordinate is the upward part of the movement.")
        for west, east in release.stretches:
            lines += self._stretch(release.with_values(west), release.with_values(east))
        return Step("Write the equation of each stretch", lines)

    def _stretch(self, west: Joint, east: Joint) -> Iterator[Block]:
        release, cut = self.release, self.release.quantity.x
        turn = release.slopes(west, east)[0]
        slope = release.value(turn)
        yield say("In {stretch}:", stretch=west.letter + east.letter)
        name = Var("θ", west.letter + east.letter, slope, self.derived.mark)
        yield Equation(name, turn.shown, slope, note=phrase("at {point}", point=west.letter))
        parts = [(west.x, east.x, False)]
        if release.holds_section(west, east):
            parts = [(west.x, cut, False), (cut, east.x, True)]
        for start, end, is_past in parts:
            if start == end:
                continue
            branch = Branch.of(self.derived.line, start, end, west.x)
            self.derived.branches.append(branch)
            x = Var("x", value=branch.middle)
            shape = self._shape(west, east, slope, x - west.x)
            if is_past and release.quantity.kind == "moment":
                shape -= x - cut
            elif is_past:
                shape += self.beam.convention.shear_sign
            if self.beam.axis.sin:
                cos, sin = self.beam.axis
                shape = product(cos, shape) + product(sin, release.value(release.slide))
            eta, note = self.derived.eta(branch.value(x.value)), self.page.stretch(start, end)
            yield Equation(eta, shape, branch.formula(x), note=note, spare_digits=1)

    def _shape(self, west: Joint, east: Joint, slope: Num, s: Expr) -> Expr:
        rigidity, change = self.release.rigidity(west), east.left.minus(west.right)
        terms = [west.height.shown, product(slope, s)]
        terms.append(product(west.right.scaled(bottom=[2, rigidity]).shown, s**2))
        if change.form:
            terms.append(product(change.scaled(bottom=[6, east.x - west.x, rigidity]).shown, s**3))
        return total(terms)


def _condition_lines(condition: Condition, row: Row) -> Iterator[Block]:
    yield condition.why
    first, gathered = Equation(condition.left.shown, condition.right.shown), row.equation()
    yield first
    if str(gathered) != str(first) and list(row.coefficients.values()) != [1]:
        yield gathered
