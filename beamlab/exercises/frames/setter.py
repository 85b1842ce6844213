"""The questions about a solved frame. The vocabulary finds each value; here it gets its words."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from beamlab.document.blocks import phrase
from beamlab.errors import BeamError, quoted
from beamlab.exercises import senses
from beamlab.exercises.frames.joints import route
from beamlab.exercises.questions import Question, Target, Text, prompt_for
from beamlab.exercises.senses import Sense
from beamlab.maths.numbers import sign
from beamlab.model.units import LENGTH, Units
from beamlab.model.values import as_typed
from beamlab.solver.diagram import outward
from beamlab.solver.vocabulary import REACTIONS
from beamlab.topics.frames.model.naming import joined
from beamlab.topics.frames.model.resolved import Bar
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.quantities import FrameQuantity, quantities
from beamlab.topics.frames.solver.summary import FORCES, extreme_of

# A frame or a truss with more members is asked only for its reactions and its extremes.
_MOST_IN_A_FRAME, _MOST_IN_A_TRUSS = 8, 25
_SIGNED = "Find {name}, the {noun} {place} ({positive} is positive)."
_SIZE = "Find {name}, the size of the greatest {noun} {place}."
_EXTREMES = {
    "max": "Find {name}, the highest value of the {noun} {place} ({positive} is positive).",
    "min": "Find {name}, the lowest value of the {noun} {place} ({positive} is positive).",
}
_PUSHING = Sense("the way that the roller pushes", "push(?:ing)?", "pull(?:ing)?")
_REACTIONS: Mapping[str, tuple[str, Sense]] = {
    "vertical": ("vertical reaction", senses.UPWARD),
    "horizontal": ("horizontal reaction", senses.RIGHTWARD),
    "inclined": ("reaction", _PUSHING),
    "moment": ("moment reaction", senses.CLOCKWISE),
}
_HEADS = {"vertical": "R_", "inclined": "R_", "horizontal": "H_", "moment": "M_R"}
NOUNS = {
    "axial": "axial force",
    "shear": "shear force",
    "moment": "bending moment",
    "slope": "rotation",
    "deflection": "deflection",
    "sway": "horizontal movement",
}
_DASHED = Sense("tension on the dashed side", "dashed", "undashed")


class Setter:
    """Sets the questions of one frame, and remembers what each is about."""

    def __init__(self, analysis: FrameAnalysis) -> None:
        self.analysis, self.frame = analysis, analysis.frame
        # N_max alone is the greatest in size, and beside N_min the highest, so a key is not enough.
        self._found: dict[tuple[str, float], FrameQuantity] = {}

    def found(self, question: Question) -> FrameQuantity:
        """The result that a question asks for."""
        return self._found[question.key, float(question.target.value)]

    def reactions(self) -> list[str]:
        """The words for the reactions, less a horizontal one that nothing calls for."""
        return [
            _HEADS[held.restraint.kind] + held.letter
            for held, size in zip(self.analysis.unknowns, self.analysis.sizes, strict=True)
            if size or held.restraint.kind != "horizontal"
        ]

    def usual(self) -> list[Question]:
        """The reactions, and the key values in each member, in the order of the working."""
        frame, words = self.frame, self.reactions()
        if frame.is_truss and len(frame.bars) > _MOST_IN_A_TRUSS:
            words += ["N_max", "N_min"]
        elif not frame.is_truss and len(frame.bars) > _MOST_IN_A_FRAME:
            words += ["N_peak", "V_peak", "M_peak"]
        else:
            words += [word for index in range(len(frame.bars)) for word in self._key_values(index)]
        questions = map(self._question, quantities(words, self.analysis))
        return sorted(filter(_can_be_typed, questions), key=self.place_in_order)

    def _key_values(self, member: int) -> Iterator[str]:
        """Each force at the start, and at the end if it differs; then the moments between."""
        bar, analysis = self.frame.bars[member], self.analysis
        forward, backward = bar.label, joined(bar.end.letter, bar.start.letter)
        if self.frame.is_link(member):
            yield f"N_{forward}"
            return
        for kind in ("axial", "shear"):
            pieces = analysis.curve(member, kind).pieces
            yield f"{kind}_{forward}"
            if pieces[0].first != pieces[-1].last:
                yield f"{kind}_{backward}"
        moment = analysis.curve(member, "moment")
        for joint, label, x in zip(bar.ends, (forward, backward), (0, bar.length), strict=True):
            if moment.at(x):
                is_corner = len(self.frame.meeting[joint.letter]) == 2
                yield f"M_{joint.letter if is_corner else label}"
        places = [part.start for part in moment.pieces[1:]]
        yield from (f"M_{forward}({as_typed(x)})" for x in places)
        for extreme in ("max", "min"):
            x = getattr(moment, extreme).x
            # M_max alone falls back on the greatest in size where nothing is positive.
            is_meant = extreme == "min" or moment.max.value > 0
            if is_meant and 0 < x < bar.length and x not in places:
                yield f"M_{forward}_{extreme}"

    def asked(self, words: Sequence[str]) -> list[Question]:
        """The questions that some words of the vocabulary stand for."""
        found = [self._question(each) for each in quantities(words, self.analysis)]
        for question in found:
            if not _can_be_typed(question):
                raise BeamError(
                    f"{quoted(question.key)} is a root with no formula, so nobody could type it. "
                    "Ask for something else, or put numbers in with frame.with_numbers()."
                )
        return found

    @cached_property
    def _members_in_order(self) -> list[int]:
        """A truss is taken joint by joint from its first support, and a frame as it was given."""
        members = list(range(len(self.frame.bars)))
        if self.frame.is_truss:
            visits = route(self.frame, self.frame.supports[0].at)
            members[:0] = [index for visit in visits for index in visit.members]
        return members

    def place_in_order(self, question: Question) -> tuple[float, ...]:
        """The reactions, then each member's forces along it, and then the movements."""
        found = self.found(question)
        if found.kind in REACTIONS:
            return 0, question.target.which
        if found.kind not in FORCES:
            return (3,)
        if found.member is None or is_of_whole_frame(found):
            return (2,)
        place = self._members_in_order.index(found.member)
        return 1, place, list(FORCES).index(found.kind), float(found.x), found.side == "right"

    def _question(self, found: FrameQuantity) -> Question:
        value, units = found.value * found.factor, self.frame.units
        if found.factor != 1:
            units = Units(units.force, found.quoted_unit)
        target = Target(found.kind, found.name, value, found.dimension, units, found.x, found.side)
        if found.kind in REACTIONS:
            target, prompt = self._reaction(found, target)
        else:
            target, prompt = self._result(found, target)
        self._found[found.key, float(value)] = found
        answer = outward(found.beam, value)
        return Question(found.key, prompt, found.quoted_unit, answer, target, self._scale(found))

    def _scale(self, found: FrameQuantity) -> float:
        """The largest value of the same kind."""
        if found.kind in ("moment", "fixing"):
            return self._greatest["moment"]
        if found.kind in (*FORCES, *REACTIONS):
            return max(self._greatest["axial"], self._greatest["shear"])
        kind = "slope" if found.kind == "slope" else "deflection"
        return abs(float(extreme_of(self.analysis, kind, "peak").ordinate.value)) * found.factor

    @cached_property
    def _greatest(self) -> dict[str, float]:
        peaks = {kind: extreme_of(self.analysis, kind, "peak") for kind in FORCES}
        return {kind: abs(float(peak.ordinate.value)) for kind, peak in peaks.items()}

    def _reaction(self, found: FrameQuantity, target: Target) -> tuple[Target, Text]:
        if found.unknown is None:
            raise BeamError(
                f"The support at {found.letter} has no reaction {quoted(found.key)} of its own. "
                "Ask for one that it has."
            )
        kind = self.analysis.unknowns[found.unknown].restraint.kind
        if kind == "horizontal" and found.kind == "reaction":
            kind = "inclined"
        noun, sense = _REACTIONS[kind]
        target = target._replace(kind="reaction", side="", which=found.unknown, sense=sense)
        place = phrase("at {point}", point=found.letter)
        return target, prompt_for(_SIGNED, target, noun=noun, place=place)

    def _result(self, found: FrameQuantity, target: Target) -> tuple[Target, Text]:
        frame, is_movement = self.frame, found.kind not in FORCES
        if is_movement and frame.is_truss and not any(bar.EA for bar in frame.bars):
            raise BeamError(
                f"{quoted(found.key)} is zero, since members with no EA do not stretch. Give the "
                "truss EA."
            )
        per_rigidity = is_movement and not frame.has_rigidity
        target = target._replace(sense=self._sense(found), per_rigidity=per_rigidity)
        template, noun = _EXTREMES.get(found.extreme, _SIGNED), NOUNS[found.kind]
        if found.extreme == "peak":
            template, target = _SIZE, target._replace(sense=None, by_size=True)
        if found.extreme:
            target = target._replace(which=sign(found.signed))
        return target, prompt_for(template, target, noun=noun, place=place_of(found, self.analysis))

    def _sense(self, found: FrameQuantity) -> Sense:
        convention = self.frame.convention
        if found.kind == "axial":
            return senses.TENSION
        if found.kind == "sway":
            return senses.RIGHTWARD
        if found.kind == "shear":
            turn = senses.CLOCKWISE if convention.shear_sign > 0 else senses.ANTICLOCKWISE
            return turn._replace(positive=phrase("turning a piece {way}", way=turn.positive))
        if found.kind == "slope":
            return senses.CLOCKWISE if convention.deflection_sign > 0 else senses.ANTICLOCKWISE
        way = convention.deflection_sign
        if found.member is None:
            return senses.DOWNWARD if way > 0 else senses.UPWARD
        if found.kind == "deflection":
            towards = Sense("towards the dashed side", _DASHED.with_it, _DASHED.against)
            return towards if way > 0 else towards.opposite("away from the dashed side")
        if is_of_whole_frame(found):
            return _DASHED
        return _stretching(self.frame.bars[found.member])


def is_of_whole_frame(found: FrameQuantity) -> bool:
    """Whether it is an extreme of every member, such as M_max, and not of one."""
    return bool(found.extreme) and found.key.count("_") == 1


def _stretching(bar: Bar) -> Sense:
    """What a positive moment does to a member, as anyone can see it."""
    if bar.run:
        if bar.run > 0:
            return senses.SAGGING._replace(positive="tension underneath")
        return senses.HOGGING._replace(positive="tension on top")
    if bar.rise > 0:
        return senses.RIGHTWARD._replace(positive="tension on its right side")
    return senses.RIGHTWARD.opposite("tension on its left side")


def place_of(found: FrameQuantity, analysis: FrameAnalysis) -> str:
    """Where a result is, in words that do not say where an extreme lies."""
    frame = analysis.frame
    if is_of_whole_frame(found):
        return "in the truss" if frame.is_truss else "in the frame"
    if found.member is None:
        return phrase("at {point}", point=found.letter)
    bar, curve = frame.bars[found.member], analysis.curve(found.member, found.kind)
    if found.extreme or (found.kind == "axial" and curve.max.value == curve.min.value):
        return phrase("in {member}", member=bar.label)
    if found.letter:
        return phrase("in {member} at {point}", member=bar.label, point=found.letter)
    # The distance is from the end that the question's own name starts with.
    is_backward = found.key.split("(")[0].split("_")[1] != bar.label
    origin, x = (bar.end, bar.length - found.x) if is_backward else (bar.start, found.x)
    template = "in {member}, {distance} from {point}"
    if "_before(" in found.key:
        template = "in {member}, just short of {distance} from {point}"
    elif "_after(" in found.key:
        template = "in {member}, just past {distance} from {point}"
    return phrase(template, member=bar.label, distance=frame.amount(x, LENGTH), point=origin.letter)


def _can_be_typed(question: Question) -> bool:
    return "root(" not in str(question.answer)
