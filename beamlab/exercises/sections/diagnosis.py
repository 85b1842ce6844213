"""Explains a wrong answer about a section: its usual mistakes, and errors carried forward."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from beamlab.document.blocks import phrase
from beamlab.exercises.marking import Carried, Script
from beamlab.exercises.mistakes import Fault, Outcome, fault
from beamlab.exercises.questions import Question
from beamlab.exercises.sections.setter import Asked
from beamlab.maths.numbers import ONE, ZERO, Num, from_float, sign, sqrt
from beamlab.model.sections.geometry import Constituent, Part, Shape
from beamlab.model.units import FORCE, MOMENT
from beamlab.topics.stress.element import Element
from beamlab.topics.stress.joints import Joint
from beamlab.topics.stress.questions import Flow, Greatest, NormalAt, ShearAt, Spacing
from beamlab.topics.stress.solver import LoneStresses

_RATIO_ON_THE_SOFT = (
    "That multiplies by the modular ratio. The transformed section is of this very material, so "
    "its stress stands as it is."
)
_ANOTHER_MATERIALS_FIBRE = (
    "That takes y to the outer fibre of the whole section. This material ends nearer the neutral "
    "axis."
)
_STEPS = {
    "centroid": "Check each part's area and the height of its centre above the base.",
    "I": "Check each part's bd³/12, and its distance from the neutral axis.",
    "first_moment": "Shade the area that the joint holds on, and find its centroid.",
    "spacing": "Check the shear flow, and that it and the fastener's strength are in one unit.",
    **dict.fromkeys(
        ("major", "minor", "greatest_shear", "angle"),
        "Check σ and τ at that level, and then the centre and the radius of Mohr's circle.",
    ),
}


@dataclass(frozen=True)
class _Belief:
    """The centroid and I that a student works with."""

    centroid: Num
    inertia: Num


@dataclass(frozen=True)
class _Errors:
    """A student's wrong answers that a question rests on: by head, each one's key and value."""

    found: dict[str, tuple[str, Num]]

    def keys(self, *heads: str) -> tuple[str, ...]:
        return tuple(self.found[head][0] for head in heads if head in self.found)

    def value(self, head: str, true: Num) -> Num:
        return self.found[head][1] if head in self.found else true


def _about(parts: tuple[Part, ...], height: Num) -> Num:
    """The second moment of area about a level."""
    return sum(part.inertia + part.area * (part.centroid - height) ** 2 for part in parts)


def _belief_in(parts: tuple[Part, ...]) -> _Belief:
    centroid = sum(part.area * part.centroid for part in parts) / sum(part.area for part in parts)
    return _Belief(centroid, _about(parts, centroid))


@dataclass(frozen=True)
class SectionDiagnosis:
    """The mistakes that are made with one section. `asked` says what a key is about."""

    stresses: LoneStresses
    asked: Callable[[str], Asked]

    @property
    def shape(self) -> Shape:
        return self.stresses.shape

    @cached_property
    def _wrong_beliefs(self) -> list[tuple[Fault, _Belief]]:
        """Each mistake with the section's properties, and the centroid and I that it gives."""
        shape, parts, found = self.shape, self.shape.transformed_parts, []
        if len(parts) > 1:
            own = sum(part.inertia for part in parts)
            found.append((fault("parallel-axes-left-out"), _Belief(shape.centroid, own)))
            middle = _Belief(shape.depth / 2, _about(parts, shape.depth / 2))
            found.append((fault("centroid-at-mid-depth"), middle))
        if shape.is_composite:
            narrowed = (
                part._replace(width=part.width / part.material.ratio) for part in shape.parts
            )
            found.append((fault("section-not-transformed"), _belief_in(shape.parts)))
            found.append((fault("modular-ratio-inverted"), _belief_in(tuple(narrowed))))
        return found

    def _normal(self, y: Num, material: Constituent, belief: _Belief) -> Num:
        stresses, shape = self.stresses, self.shape
        moment = stresses.cut.moment * stresses.factor(MOMENT)
        bending = moment * (y + belief.centroid - shape.centroid) / belief.inertia
        return stresses.cut.normal_stress(ZERO, material) + bending * material.ratio

    def _pieces(self, joint: Joint) -> list[Part]:
        if not self.shape.bands:
            return []
        return list(joint.pieces) if joint.y is None else self.shape.beyond(joint.y)

    def _first_moment(self, joint: Joint, height: Num) -> Num:
        """That of a joint's area about some level."""
        pieces = self._pieces(joint)
        if not pieces:
            return joint.first_moment
        return abs(sum(piece.area * (piece.centroid - height) for piece in pieces))

    def _from_flow(self, asked: Asked, flow: Num) -> Num:
        """The answer to a question about a joint, for some shear flow in it."""
        if not isinstance(asked.about, Spacing):
            return flow
        true = abs(self.stresses.cut.flow(asked.about.joint.first_moment))
        return asked.question.target.value * true / flow if flow else ZERO

    def _from_moment(self, asked: Asked, first_moment: Num, inertia: Num) -> Num:
        if asked.head == "first_moment":
            return first_moment
        force = abs(self.stresses.cut.shear) * self.stresses.factor(FORCE)
        return self._from_flow(asked, force * first_moment / inertia)

    def _believing(self, asked: Asked, belief: _Belief) -> Num:
        """The answer that follows from a centroid and an I."""
        about, value = asked.about, asked.question.target.value
        match about:
            case None:
                return belief.centroid if asked.head == "centroid" else belief.inertia
            case Flow() | Spacing():
                moment = self._first_moment(about.joint, belief.centroid)
                return self._from_moment(asked, moment, belief.inertia)
            case NormalAt():
                # Its level is given from the neutral axis, wherever that is taken to be.
                moved = replace(belief, centroid=self.shape.centroid)
                return self._normal(about.y, about.materials[0], moved)
            case Greatest() if about.kind != "shear":
                worst = self.stresses.worst(about.kind, asked.material)
                return abs(self._normal(worst.y, worst.material, belief))
            case Element():
                return value
        return value * self.shape.inertia / belief.inertia

    def outcomes(self, question: Question, script: Script) -> Iterator[Outcome]:
        """What each mistake gives."""
        asked, value = self.asked(question.key), question.target.value
        for made, belief in self._wrong_beliefs:
            yield Outcome(made, self._believing(asked, belief))
        match asked.about:
            case None if asked.head == "centroid":
                made = fault("distance-from-wrong-point", point="the top", datum="the base")
                yield Outcome(made, self.shape.depth - value)
            case Greatest() if asked.about.kind != "shear":
                yield from self._in_bending(asked, asked.about)
            case Flow() | Spacing():
                yield from self._in_joint(asked, asked.about.joint)
            case NormalAt():
                for y in self.shape.fibres.values():
                    if y * asked.about.y > 0:
                        stress = self.stresses.cut.normal_stress(y, asked.about.materials[0])
                        yield Outcome(fault("stress-at-wrong-level"), stress)
            case ShearAt() if value:
                yield from self._in_layer(asked.about, value)
            case Element():
                yield from _in_element(asked.head, asked.about)

    def _in_bending(self, asked: Asked, about: Greatest) -> Iterator[Outcome]:
        shape, cut = self.shape, self.stresses.cut
        worst = self.stresses.worst(about.kind, asked.material)
        if not shape.has_depth or not worst.y:
            return
        way = 1 if worst.y > 0 else -1
        whole = abs(cut.normal_stress(way * shape.depth, worst.material))
        yield Outcome(fault("whole-depth-for-y"), whole)
        if not shape.is_composite:
            return
        stiffest = max(material.ratio for material in shape.materials)
        if worst.material.ratio == 1:
            yield Outcome(
                fault("modular-ratio-misused", _RATIO_ON_THE_SOFT), worst.value * stiffest
            )
        else:
            yield Outcome(fault("modular-ratio-misused"), worst.value / worst.material.ratio)
        outer = max(shape.fibres.values(), key=lambda y: way * y)
        made = fault("stress-at-wrong-level", _ANOTHER_MATERIALS_FIBRE)
        yield Outcome(made, abs(cut.normal_stress(outer, worst.material)))

    def _in_joint(self, asked: Asked, joint: Joint) -> Iterator[Outcome]:
        shape = self.shape
        at_axis = shape.level(ZERO).first_moment
        yield Outcome(
            fault("first-moment-at-axis"), self._from_moment(asked, at_axis, shape.inertia)
        )
        if isinstance(asked.about, Spacing):
            value = asked.question.target.value
            yield Outcome(fault("rows-left-out"), value / asked.about.fasteners.rows)
        if joint.y is None:
            return
        from_joint = self._first_moment(joint, shape.centroid - joint.y)
        yield Outcome(fault("arm-from-joint"), self._from_moment(asked, from_joint, shape.inertia))
        if asked.head != "first_moment":
            stress = abs(self.stresses.cut.shear_stress(shape.level(joint.y)))
            yield Outcome(fault("stress-for-flow"), self._from_flow(asked, stress))

    def _in_layer(self, about: ShearAt, value: Num) -> Iterator[Outcome]:
        shape, level = self.shape, about.level
        at_axis = shape.level(ZERO).first_moment
        yield Outcome(fault("first-moment-at-axis"), value * at_axis / level.first_moment)
        widest = max(part.width for part in shape.parts)
        yield Outcome(fault("wrong-width"), value * level.width / widest)
        average = value * shape.inertia / (level.ratio * shape.area)
        yield Outcome(fault("average-shear-stress"), average)

    def _errors_behind(self, asked: Asked, script: Script) -> _Errors:
        found = {}
        for key, value in script.wrong.items():
            other = self.asked(key)
            if other.head != asked.head and _place_of(other) in (None, _place_of(asked)):
                found[other.head] = (key, value)
        return _Errors(found)

    def carried(self, question: Question, script: Script) -> Iterator[Carried]:
        """The answer worked rightly from the student's own earlier values."""
        asked, shape = self.asked(question.key), self.shape
        own = self._errors_behind(asked, script)
        belief = _Belief(own.value("centroid", shape.centroid), own.value("I", shape.inertia))
        if asked.head == "I":
            yield Carried(own.keys("centroid"), _about(shape.transformed_parts, belief.centroid))
        elif isinstance(element := asked.about, Element):
            shear = own.value("shear_at", abs(element.shear)) * (sign(element.clockwise_shear) or 1)
            values = _principal(own.value("normal_at", element.normal), shear)
            yield Carried(own.keys("normal_at", "shear_at"), values[asked.head])
        elif asked.about and belief.inertia:
            yield Carried(own.keys("centroid", "I"), self._believing(asked, belief))
            if own.keys("first_moment") and isinstance(asked.about, Flow | Spacing):
                value = self._from_moment(asked, own.value("first_moment", ZERO), belief.inertia)
                yield Carried(own.keys("I", "first_moment"), value)
            if own.keys("shear_flow") and asked.head == "spacing":
                flow = own.value("shear_flow", ZERO)
                yield Carried(own.keys("shear_flow"), self._from_flow(asked, flow))

    def implied(self, question: Question, script: Script) -> str:
        """The step to look at."""
        units = question.target.units
        usual = phrase(
            "Check I and the distances, and that every force is in {force} and every length in "
            "{length}.",
            force=units.force,
            length=units.length,
        )
        return _STEPS.get(self.asked(question.key).head, usual)


def _place_of(asked: Asked) -> Joint | Num | None:
    """What tells questions about one joint or level from those about another."""
    match asked.about:
        case Flow(joint) | Spacing(joint):
            return joint
        case NormalAt(y):
            return y
        case ShearAt(level) | Element(level=level):
            return level.y
    return None


def _principal(normal: Num, shear: Num, share: Num = ONE / 2) -> dict[str, Num]:
    """Mohr's circle, with this share of σ under the root."""
    radius = sqrt((normal * share) ** 2 + shear**2)
    angle = from_float(math.degrees(math.atan2(float(shear), float(normal * share))) / 2)
    centre = normal / 2
    return {
        "major": centre + radius,
        "minor": centre - radius,
        "greatest_shear": radius,
        "angle": angle,
    }


def _in_element(head: str, element: Element) -> Iterator[Outcome]:
    normal, shear = element.normal, element.clockwise_shear
    true = _principal(normal, shear)
    yield Outcome(fault("half-left-out"), _principal(normal, shear, ONE)[head])
    yield Outcome(fault("shear-left-out"), _principal(normal, ZERO)[head])
    if head == "angle":
        yield Outcome(fault("double-angle"), 2 * true[head])
        other = true[head] - 90 * (sign(true[head]) or -1)
        yield Outcome(fault("principals-swapped"), other)
        template = "That is the angle in radians. The box wants degrees."
        yield Outcome(fault("wrong-unit", template), from_float(math.radians(element.angle)))
    elif head == "greatest_shear":
        yield Outcome(fault("shear-on-one-plane"), abs(shear))
        yield Outcome(fault("diameter-for-radius"), 2 * true[head])
    else:
        yield Outcome(fault("principals-swapped"), normal - true[head])
        yield Outcome(fault("centre-left-out"), true[head] - normal / 2)
