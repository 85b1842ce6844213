"""The values that follow rightly from a student's own earlier errors."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from beamlab.exercises.answers.comparing import agrees
from beamlab.exercises.beams.own_movement import MOVEMENTS, moved
from beamlab.exercises.beams.reworking import Reworker
from beamlab.exercises.beams.stresses import STRESSES, force_behind
from beamlab.exercises.marking import Carried, Script
from beamlab.exercises.questions import Question, Target
from beamlab.maths.numbers import ZERO, Num

_SAME = 1e-6
_ROUNDED = 0.005
# An extreme is one of the ordinates of the same diagram.
_ORDINATES = {"peak": "moment", "shear-peak": "shear"}


def own_reactions(reworker: Reworker, script: Script, keys: Mapping[str, Num]) -> list[Num]:
    """The reactions, with the student's own for those among these wrong answers."""
    reactions = script.of_kind(keys, "reaction")
    return reworker.own_reactions({q.target.which: script.wrong[q.key] for q in reactions})


def consequences(reworker: Reworker, question: Question, script: Script) -> Iterator[Carried]:
    """Each value that would follow from wrong answers, with their keys."""
    target = question.target
    if target.kind == "reaction":
        yield from _by_balance(reworker, question, script)
    elif target.kind in STRESSES:
        yield from _in_proportion(reworker, target, script)
    elif target.kind in MOVEMENTS:
        yield from moved(reworker, question, script)
    else:
        yield from _from_reactions(reworker, target, script)
        yield from _at_own_place(reworker, target, script)
        yield from _from_last_ordinate(reworker, question, script)
        yield from _by_areas(reworker, target, script)


def _error(question: Question, script: Script) -> Num:
    return script.wrong[question.key] - question.target.value


def _by_balance(reworker: Reworker, question: Question, script: Script) -> Iterator[Carried]:
    """Of two that balance, one must be at fault. The working finds the left one last."""
    target, unknowns = question.target, reworker.analysis.unknowns
    wrong = [q for q in script.of_kind(script.wrong, "reaction") if q is not question]
    others = [q for q in wrong if q.target.which in reworker.lifting]
    if target.which not in reworker.lifting or any(q.target.which < target.which for q in wrong):
        return
    own = script.wrong[question.key]
    is_swapped = len(reworker.lifting) == 2 and any(
        agrees(own, q.target.value, _ROUNDED) for q in others
    )
    if others and not is_swapped:
        excess = sum(_error(q, script) * unknowns[q.target.which].restraint.up for q in others)
        value = target.value - excess / unknowns[target.which].restraint.up
        yield Carried(tuple(q.key for q in others), value)


def _in_proportion(reworker: Reworker, target: Target, script: Script) -> Iterator[Carried]:
    force = force_behind(reworker.analysis, target)
    if force is None:
        return
    for earlier in script.of_kind(script.wrong, force.kind, _ORDINATES[force.kind]):
        if agrees(abs(earlier.target.value), abs(force.value), _SAME):
            yield Carried(
                (earlier.key,), target.value * abs(script.wrong[earlier.key] / force.value)
            )
    for sources, value in _from_reactions(reworker, force, script):
        yield Carried(sources, target.value * abs(value / force.value))


def _from_reactions(reworker: Reworker, target: Target, script: Script) -> Iterator[Carried]:
    keys = tuple(q.key for q in script.of_kind(script.wrong, "reaction"))
    if not keys:
        return
    # Where one wrong reaction accounts for a value, only that one is named.
    alone = []
    if len(keys) in (2, 3):
        for key in keys:
            sizes = own_reactions(reworker, script, {key: script.wrong[key]})
            alone += [Carried((key,), value) for value in reworker.following(target, sizes)]
    for value in reworker.following(target, own_reactions(reworker, script, script.wrong)):
        yield next((one for one in alone if one.value == value), Carried(keys, value))


def _at_own_place(reworker: Reworker, target: Target, script: Script) -> Iterator[Carried]:
    """The peak moment, worked out where the student found the shear to be zero."""
    if target.kind != "peak":
        return
    sizes = own_reactions(reworker, script, script.wrong)
    for earlier in script.of_kind(script.wrong, "zero-shear"):
        x = script.wrong[earlier.key]
        if earlier.target.x == target.x and 0 < x < reworker.beam.length:
            for value in reworker.following(target._replace(kind="moment", x=x), sizes):
                yield Carried((earlier.key,), value)


def _from_last_ordinate(
    reworker: Reworker, question: Question, script: Script
) -> Iterator[Carried]:
    """Walking along a diagram, an error in one ordinate stays in the next."""
    target = question.target
    kind = _ORDINATES.get(target.kind, target.kind)
    if kind not in ("shear", "moment", "axial"):
        return
    place = (target.x, target.side == "right")
    before = [
        q
        for q in script.of_kind(script.given, kind)
        if q is not question and (q.target.x, q.target.side == "right") <= place
    ]
    last = max(before, key=lambda q: (q.target.x, q.target.side == "right"), default=None)
    if last and last.key in script.wrong:
        true = reworker.analysis.curve(kind).at(target.x, target.side)
        yield Carried((last.key,), true + _error(last, script))


def _by_areas(reworker: Reworker, target: Target, script: Script) -> Iterator[Carried]:
    """A moment as the area under the student's own shear diagram."""
    wrong = script.of_kind(script.wrong, "shear")
    if target.kind not in ("moment", "peak") or target.x not in reworker.places or not wrong:
        return
    shear, used, area = reworker.analysis.shear, dict[str, Num](), ZERO

    def error_at(x: Num, side: str) -> Num:
        for earlier in wrong:
            if earlier.target.x == x and earlier.target.value == shear.at(x, side):
                return used.setdefault(earlier.key, _error(earlier, script))
        return ZERO

    for start, end in pairwise(x for x in reworker.places if x <= target.x):
        area += (error_at(start, "right") + error_at(end, "left")) * (end - start) / 2
    yield Carried(tuple(used), target.value + area * reworker.beam.convention.shear_sign)
