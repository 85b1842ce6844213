"""The two methods that work from the areas of the M/EI diagram: Mohr's, and the conjugate beam."""

from collections.abc import Iterator
from functools import cached_property

from beamlab.document.blocks import (
    Block,
    Cell,
    Equation,
    Figure,
    Grid,
    Step,
    paragraph,
    phrase,
    say,
)
from beamlab.maths.expression import Expr, Var, num, over, times
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.supports import Fixed, Guided, Pin, Roller, Support
from beamlab.solver.figures.bending import Conjugate, Deflected, Offset
from beamlab.working.bending.places import free_letter, is_dimensioned, stops
from beamlab.working.bending.worked import Worked
from beamlab.working.context import Sheet
from beamlab.working.deflection.areas import Areas
from beamlab.working.deflection.holds import Place, objection_to_shifting
from beamlab.working.deflection.tangents import ByTangents
from beamlab.working.request import Wanted

_PIN, _ROLLER, _WALL, _GUIDE = Pin(0), Roller(0), Fixed(0), Guided(0)


def objection_to_areas(sheet: Sheet) -> str | None:
    """Why the M/EI diagram cannot be cut into shapes and used."""
    if sheet.analysis.fitted:
        return "Under its curved load, the moment diagram is not made of simple shapes."
    return objection_to_shifting(sheet)


def objection_to_conjugate(sheet: Sheet) -> str | None:
    """Why a beam has no conjugate that can be drawn and worked."""
    ends = (0, sheet.beam.length)
    for _, unknown, _ in sheet.reactions:
        point, is_guide = sheet.letter(unknown.unit.at), False
        if unknown.unit.couple:
            is_guide = sheet.beam.supports[unknown.support].TYPE == "guided"
        if (unknown.unit.couple and unknown.restraint.stiffness) or (
            is_guide and unknown.unit.at not in ends
        ):
            return phrase("The support at {point} has no plain conjugate.", point=point)
    return objection_to_areas(sheet)


class _ByAreas(ByTangents):
    """The shapes, and the sums of their areas and of their moments."""

    @cached_property
    def areas(self) -> Areas:
        cuts = [*stops(self.sheet), *(t.x for t in self.targets if is_dimensioned(self.sheet, t.x))]
        if self.middle is not None:
            cuts.append(self.middle)
        return Areas(self.flexure, self.ordinates, self.moments, cuts)

    @cached_property
    def curvature(self) -> Expr:
        """M/EI."""
        return over(Var(self.sheet.convention.moment_symbol), Var("EI"))

    def shapes_step(self, *first: Block) -> Iterator[Step]:
        """The shapes that the targets need, as far as that can be told before they are located."""
        places = [self.place(t.kind, t.x, t.side) for t in self.targets]
        needed = {
            x for place in places if place not in self.held for x in self.anchors.reach(place)
        }
        cuts = [x for x in self.areas.cuts if needed and min(needed) <= x <= max(needed)]
        self.lines = [*first, *self.flexure.lines()]
        if self.middle in cuts:
            self.say_middle()
        if self.middle in cuts and self.middle in needed and all(map(self._has_twin, places)):
            cuts = [x for x in cuts if x <= self.middle]
        if cuts:
            self.areas.between(cuts[0], cuts[-1], self.lines)
        title = phrase("Cut the {M}/EI diagram into shapes", M=self.sheet.convention.moment_symbol)
        if self.lines:
            yield Step(title, self.lines, ["moment"])

    def _has_twin(self, place: Place) -> bool:
        """Whether a movement is in the left half, or is the mirror image of a target there."""
        x = self.sheet.beam.length - place.x
        return place.x <= x or any((t.kind, t.x) == (place.kind, x) for t in self.targets)

    def turn(self, origin: Num, x: Num) -> Worked:
        """The area between the two places."""
        area = self.areas.total(self.areas.between(origin, x, self.lines))
        return area.directed(self.sign * (origin - x))

    def first_moment(self, origin: Num, x: Num) -> Worked:
        """The moment of that area about x."""
        return self.areas.moment(self.areas.between(origin, x, self.lines), x)


class MomentArea(_ByAreas):
    """Mohr's two theorems."""

    leads_with_figure = True
    sentences = {
        "span": "The deflections at {point} and {other} are known. So the slope at {point} is "
        "the one that brings the beam back to {other}, from its offset there:",
        "level": "The slope at {point} is known, so take the tangent there, and find how far "
        "{other} is from it:",
        "slope": "By the first theorem, from {other} to {point}:",
        "deflection": "Follow the tangent at {other} as far as {point}, then allow for the "
        "offset, by the second theorem:",
    }

    def __init__(self, sheet: Sheet, wanted: Wanted) -> None:
        super().__init__(sheet, wanted)
        self._offsets: list[Offset] = []
        self._letter = free_letter(sheet, "t", "Δ")

    def opening(self) -> Iterator[Step]:
        """The theorems and the shapes."""
        theorems = say(
            "First theorem: from left to right, the beam turns anticlockwise by the area under "
            "{curvature}. Second theorem: the offset {offset} of a point Q above the tangent at a "
            "point P is the moment about Q of the area between them. Sagging areas are positive.",
            curvature=self.curvature,
            offset=Var(self._letter, "Q/P"),
        )
        yield from self.shapes_step(paragraph(self.signs(), theorems))

    def drop(self, origin: Num, x: Num) -> Worked:
        """The offset, on a line of its own."""
        offset, flexure = self.first_moment(origin, x), self.flexure
        below = "/".join(self.tag(at) or str(num(at)) for at in (x, origin))
        name = flexure.times(Var(self._letter, below, offset.value / flexure.reference))
        self.lines.append(offset.line(name, unit=flexure.unit("deflection")))
        self._offsets.append(Offset(origin, x, (self._letter, below)))
        return offset.tidied().scaled(-self.sign)

    def figures(self, *, is_last: bool) -> list[Figure]:
        """The tangents and the offsets that the step has used."""
        offsets, self._offsets = self._offsets, []
        if not offsets:
            return super().figures(is_last=is_last)
        marks = [mark for mark in self.marks[-1:] if mark.kind == "deflection"]
        shape = Deflected(self.sheet.analysis, marks, offsets)
        return [Figure(shape, "The tangent, and the beam's offset from it.")]


class ConjugateBeam(_ByAreas):
    """The same areas, as loads on a beam whose shear and moment are the slope and deflection."""

    sentences = {
        "span": "Take the conjugate beam between {point} and {other} as a free body. {law} gives "
        "its shear at {point}:",
        "level": "The conjugate beam's shear at {point} is known. For the part between there and "
        "{other}, {law} gives its moment at {point}:",
        "slope": "Balance the conjugate beam's forces between {other} and {point}, for its shear "
        "at {point}:",
        "deflection": "For the conjugate beam between {other} and {point}, take moments about "
        "{point}:",
    }
    level_sentence = (
        "The conjugate moment peaks where the conjugate shear is zero, which is within {stretch}. "
        "From {point}, that shear changes by the area under the load:"
    )

    def slots(self, other: Num) -> dict[str, Cell]:
        """The law of moments."""
        return {"law": Equation(Var("ΣM", self.tag(other), 0), 0)}

    def aliases(self, place: Place, scaled: Num) -> list[Expr]:
        """The conjugate beam's shear or moment."""
        convention = self.sheet.convention
        if place.kind == "deflection":
            return [self.name(place, scaled, symbol=Var(convention.moment_symbol, bar=True))]
        way, symbol = convention.shear_sign, Var(convention.shear_symbol, bar=True)
        return [times(way, self.name(place, way * scaled, symbol=symbol))]

    def drop(self, origin: Num, x: Num) -> Worked:
        """The moment of the conjugate load."""
        return self.first_moment(origin, x).directed(-self.sign)

    def _change(self, x: Num) -> tuple[str, str, Support | None]:
        """What is at a place on the real beam, what that becomes, and the support to draw."""
        holds = Place("deflection", x) in self.held, Place("slope", x) in self.held
        if x in (0, self.sheet.beam.length):
            return {
                (True, True): ("a fixed end", "a free end", None),
                (True, False): ("a simple support", "a simple support", _ROLLER if x else _PIN),
                (False, True): ("a guided end", "a guided end", _GUIDE),
                (False, False): ("a free end", "a fixed end", _WALL),
            }[holds]
        if x in self.sheet.beam.hinges:
            if holds[0]:
                return "a hinge on a support", "a hinge on a support", _ROLLER
            return "a hinge", "a simple support", _ROLLER
        if holds[1]:
            return "a fixed support", "a gap", None
        return "an inner support", "a hinge", None

    def _supports(self) -> Iterator[Block]:
        sheet, beam = self.sheet, self.sheet.beam
        changed = sorted({ZERO, beam.length, *beam.hinges, *(place.x for place in self.held)})
        changes = {x: self._change(x) for x in changed}
        rows = [[sheet.letter(x), real, conjugate] for x, (real, conjugate, _) in changes.items()]
        yield Grid(["Point", "Real beam", "Conjugate beam"], rows)
        if any(held.amount.value for held in self.held.values()):
            yield say("Where a support moves, the conjugate moment is not zero, but that movement.")
        supports = [symbol.unchecked(at=x) for x, (_, _, symbol) in changes.items() if symbol]
        hinges = [x for x in changed[1:-1] if Place("deflection", x) in self.held]
        subject = Conjugate(
            sheet.analysis, supports, hinges, self.flexure.reference, self.areas.diagram
        )
        yield Figure(subject, "The conjugate beam and its load.")

    def opening(self) -> Iterator[Step]:
        """The conjugate beam, and its load as resultants."""
        convention = self.sheet.convention
        template = "Load a second beam with {curvature}, downward where the real one sags."
        if self.sign < 0:
            template = "Load a second beam with {curvature}, upward where the real one sags."
        shear = times(convention.shear_sign, Var(convention.shear_symbol, bar=True))
        analogy = say(
            "This conjugate beam's shear {shear} is the real slope, and its moment {moment} is the "
            "real deflection, if each support is changed to suit.",
            shear=shear,
            moment=Var(convention.moment_symbol, bar=True),
        )
        why = paragraph(self.signs(), say(template, curvature=self.curvature), analogy)
        yield Step("Draw the conjugate beam", [why, *self._supports()], ["beam"])
        yield from self.shapes_step()
