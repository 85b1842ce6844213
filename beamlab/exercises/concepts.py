"""Questions of choice about a beam, each wrong choice with the reason that it is wrong."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import phrase
from beamlab.errors import BeamError
from beamlab.exercises.beams.misreadings import BY_NAME, Body, lumped, solved_under
from beamlab.exercises.seeded import Chance
from beamlab.exercises.sketch import (
    Stretch,
    bulges_of,
    curvature_rule,
    curve_through,
    jump_at,
    jump_rule,
    sense_rule,
    stretches_of,
)
from beamlab.maths.numbers import ZERO, Num, probe, sign
from beamlab.model.loads import Action
from beamlab.solver.analysis import Analysis
from beamlab.solver.piecewise import Piecewise

_NOUNS = {"shear": "shear force", "moment": "bending moment"}
_SHAPES = ("level", "a sloping straight line", "a parabola", "a cubic")
_SHAPE_CAUSES = {
    "shear": (
        "no load",
        "a uniform load",
        "a load that varies in a straight line",
        "a curved load",
    ),
    "moment": ("no shear", "a constant shear", "a uniform load", "a load that varies"),
}
_COUPLE_SLIPS = {
    "couple-reversed": "That would fit if the couple turned the other way.",
    "couple-left-out": "That would fit if the couple were not there.",
}
_SLOPE_RULES = {
    1: "That has the shape of the {other}. The shear is the slope of the moment.",
    -1: "That has the shape of the {other}. The shear is minus the slope of the moment.",
}
_FACES = {
    1: ("bottom", "The beam sags at {point}, which stretches its bottom face."),
    -1: ("top", "The beam hogs at {point}, which stretches its top face."),
}
# Two small diagrams must differ by this share of their height somewhere, to be told apart.
_DISTINCT = 0.1
_MOST_OF_A_KIND = 2


class Choice(NamedTuple):
    """One option: words or a diagram, and what to say to whoever picks it."""

    key: str
    text: str
    correct: bool
    explanation: str
    curve: Piecewise | None = None


class Concept(NamedTuple):
    """A question with one right choice. `diagram` names what its choices are pictures of."""

    key: str
    prompt: str
    choices: Sequence[Choice]
    diagram: str = ""


def _outline(curve: Piecewise, length: Num) -> list[float]:
    places = (probe(length) * Fraction(2 * k + 1, 96) for k in range(48))
    return [float(curve.at(x)) / (curve.size or 1) for x in places]


def _couple_slips(analysis: Analysis, name: str) -> Iterator[tuple[str, Piecewise, str]]:
    if name == "moment":
        for key, why in _COUPLE_SLIPS.items():
            actions = [BY_NAME[key](action, Body()) for action in analysis.beam.actions]
            yield from _under(analysis, name, key, actions, why)
        return
    places = [point.x for point in analysis.points]
    true = stretches_of(analysis.shear, places)
    for k, x in enumerate(places[1:-1], 1):
        if (couple := jump_at(analysis, "moment", x)) and not jump_at(analysis, name, x):
            lift = analysis.shear.size * 0.6 * sign(couple)
            moved = [*true[:k], *(Stretch(a + lift, b + lift, c) for a, b, c in true[k:])]
            yield "jump-at-couple", curve_through(places, moved), jump_rule(analysis, name, x)
            return


def _wrong_diagrams(analysis: Analysis, name: str) -> Iterator[tuple[str, Piecewise, str]]:
    """Diagrams that a misunderstanding would give, the most telling first."""
    beam, curve = analysis.beam, getattr(analysis, name)
    places = [point.x for point in analysis.points]
    true = stretches_of(curve, places)
    yield from _couple_slips(analysis, name)
    bent = max(range(len(true)), key=lambda k: abs(true[k].bulge))
    rule = curvature_rule(analysis, name, places[bent], places[bent + 1])
    if true[bent].bulge:
        turned = [stretch._replace(bulge=-stretch.bulge) for stretch in true]
        yield "curved-wrong-way", curve_through(places, turned), f"It curves the wrong way. {rule}"
    why = "That treats each spread load as one point load, which serves for the reactions only."
    yield from _under(analysis, name, "lumped", [lumped(action) for action in beam.actions], why)
    yield "upside-down", curve.scaled(-1), f"That is upside down. {sense_rule(analysis, name)}"
    if not true[bent].bulge:
        bent = max(range(len(true)), key=lambda k: float(places[k + 1] - places[k]))
        bowed = [*true[:bent], true[bent]._replace(bulge=curve.size / 4), *true[bent + 1 :]]
        rule = curvature_rule(analysis, name, places[bent], places[bent + 1])
        yield "curved", curve_through(places, bowed), rule
    other = "moment" if name == "shear" else "shear"
    why = phrase(_SLOPE_RULES[beam.convention.shear_sign], other=_NOUNS[other])
    yield "other-diagram", getattr(analysis, other), why
    whole = Body(ZERO, beam.length)
    mirrored = [BY_NAME["lever-arm-from-wrong-end"](action, whole) for action in beam.actions]
    why = "That fits the loads measured from the other end of the beam."
    yield from _under(analysis, name, "mirrored", mirrored, why)


def _under(
    analysis: Analysis, name: str, key: str, actions: list[Action], why: str
) -> Iterator[tuple[str, Piecewise, str]]:
    if actions != analysis.beam.actions:
        try:
            yield key, getattr(solved_under(analysis.beam, actions), name), why
        except BeamError:
            return


def _which_diagram(analysis: Analysis, name: str) -> Concept:
    curve, length = getattr(analysis, name), analysis.beam.length
    why = "Its jumps, slopes and curves all follow from the loads."
    choices, outlines = [Choice("true", "", True, why, curve)], [_outline(curve, length)]
    for key, wrong, explanation in _wrong_diagrams(analysis, name):
        outline = _outline(wrong, length)
        gaps = (max(abs(a - b) for a, b in zip(outline, o, strict=True)) for o in outlines)
        if wrong and min(gaps) > _DISTINCT:
            choices.append(Choice(key, "", False, explanation, wrong))
            outlines.append(outline)
        if len(choices) == 4:
            break
    prompt = phrase("Which {noun} diagram fits?", noun=_NOUNS[name])
    return Concept(f"which-{name}", f"{prompt} {sense_rule(analysis, name)}", choices, name)


def _at_point(analysis: Analysis, x: Num) -> Concept:
    letter = analysis.letter_at(x)
    true = {name: bool(jump_at(analysis, name, x)) for name in _NOUNS}
    choices = []
    for key, text, claims in (
        ("shear", "Only the shear jumps", (True, False)),
        ("moment", "Only the bending moment jumps", (False, True)),
        ("both", "Both jump", (True, True)),
        ("neither", "Neither jumps", (False, False)),
    ):
        false = [name for name, claim in zip(true, claims, strict=True) if claim != true[name]]
        why = " ".join(jump_rule(analysis, name, x) for name in false or true)
        choices.append(Choice(key, text, not false, why))
    prompt = phrase("What happens to the two diagrams at {point}?", point=letter)
    return Concept(f"at-{letter}", prompt, choices)


def _shape(analysis: Analysis, name: str, start: Num, end: Num) -> Iterator[Concept]:
    curve = getattr(analysis, name)
    parts = list(curve.between(start, end))
    degree = max(len(parts[0].poly) - 1, 0)
    if len({len(part.poly) for part in parts}) == 1 and degree < 4 and not analysis.fitted:
        first, last, causes = (
            analysis.letter_at(start),
            analysis.letter_at(end),
            _SHAPE_CAUSES[name],
        )
        choices = []
        for k, shape in enumerate(_SHAPES):
            template = "That needs {needed}, but {stretch} has {cause}."
            if k == degree:
                template = "{stretch} has {cause}."
            why = phrase(template, needed=causes[k], stretch=first + last, cause=causes[degree])
            choices.append(Choice(str(k), shape.capitalize(), k == degree, why))
        template = "What shape is the {noun} diagram from {start} to {end}?"
        prompt = phrase(template, noun=_NOUNS[name], start=first, end=last)
        yield Concept(f"{name}-{first}{last}", prompt, choices)


def _tension_face(analysis: Analysis) -> Iterator[Concept]:
    moment = analysis.moment
    smooth = [p for p in analysis.points if moment.at(p.x, "left") == moment.at(p.x, "right")]
    point = max(smooth, key=lambda p: (moment.at(p.x) < 0, abs(float(moment.at(p.x)))))
    if way := moment.sign_of(moment.at(point.x)):
        face, why = _FACES[way]
        reasons = {
            "top": "The top is stretched only where a beam hogs.",
            "bottom": "The bottom is stretched only where a beam sags.",
            "neither": "That is so only where the bending moment is zero.",
        }
        reasons[face] = phrase(why, point=point.letter)
        choices = [Choice(key, key.capitalize(), key == face, why) for key, why in reasons.items()]
        prompt = phrase("Which face does bending stretch at {point}?", point=point.letter)
        yield Concept("face", prompt, choices)


def concepts_for(analysis: Analysis, seed: object, *, from_shear: bool = False) -> list[Concept]:
    """A handful of questions on one beam. Those whose answer is in plain view are left out."""
    chance, places = Chance("concepts", seed), [point.x for point in analysis.points]
    names = [name for name in _NOUNS if name == "moment" or not from_shear]
    inner = sorted(
        places[1:-1],
        key=lambda x: (not jump_at(analysis, "moment", x), not jump_at(analysis, "shear", x)),
    )
    found = [_at_point(analysis, x) for x in inner[:_MOST_OF_A_KIND] if not from_shear]
    start, end = max(
        pairwise(places), key=lambda ends: abs(bulges_of(analysis.moment, ends[0], ends[1])[1])
    )
    found += [concept for name in names for concept in _shape(analysis, name, start, end)]
    found += _tension_face(analysis)
    for name in names:
        if getattr(analysis, name):
            concept = _which_diagram(analysis, name)
            found.append(concept._replace(choices=chance.shuffled(concept.choices)))
    return found
