"""The vocabulary of `find` and `ask` on a frame: a word's value once it is solved."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from beamlab.errors import BeamError, listed, quoted
from beamlab.maths.expression import Applied, Var
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.units import FORCE, MOMENT
from beamlab.model.values import as_typed
from beamlab.solver.quantities import Quantity
from beamlab.solver.vocabulary import REACTIONS
from beamlab.topics.frames.model.naming import joined
from beamlab.topics.frames.model.resolved import ResolvedFrame
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.summary import FORCES, extreme_of, measure_of, movement_scale
from beamlab.topics.frames.solver.vocabulary import HEADS, Vocabulary, Word

_MARKS = {"before": "−", "after": "+"}
_RESTRAINTS = {"reaction": "vertical", "horizontal": "horizontal", "fixing": "moment"}


@dataclass(frozen=True)
class FrameQuantity(Quantity):
    """One result of a solved frame.

    On a `member`, `x` and `side` go from that member's own start, and `beam` is the member. With
    no member it is a reaction or a joint's movement, at `letter`. `kind` may also be "sway".
    """

    member: int | None = None


def quantity(word: object, analysis: FrameAnalysis) -> FrameQuantity:
    """The result that one word names. A word that fits several is refused."""
    first, *others = quantities([Vocabulary(analysis.frame).read(word).text], analysis)
    if others:
        keys = listed((each.key for each in (first, *others)), "or")
        raise BeamError(f"{quoted(word)} has more than one value. Use {keys}.")
    return first


def quantities(words: str | Iterable[str], analysis: FrameAnalysis) -> list[FrameQuantity]:
    """The results that some words name, each once.

    A word that fits several gives them all: both sides of a jump, or each member at a joint.
    """
    if isinstance(words, str) or not isinstance(words, Iterable):
        words = [words]
    read = list(map(Vocabulary(analysis.frame).read, words))
    found: dict[str, FrameQuantity] = {}
    for word in read:
        for result in _results(word, analysis, read):
            found.setdefault(result.key, result)
    return list(found.values())


def symbol_of(kind: str, frame: ResolvedFrame) -> str:
    """The symbol that is printed for a kind of result."""
    convention, taken = frame.convention, frame.reader.symbols
    return {
        "shear": convention.shear_symbol,
        "moment": convention.moment_symbol,
        "axial": convention.axial_symbol,
        "slope": "θ",
        "deflection": "δ" if "y" in taken else "y",
        "sway": "Δ" if "u" in taken else "u",
    }[kind]


def _results(word: Word, analysis: FrameAnalysis, others: list[Word]) -> Iterator[FrameQuantity]:
    if word.kind in REACTIONS:
        yield _reaction(word, analysis)
    elif word.extreme:
        yield _extreme(word, analysis, others)
    elif word.member is not None:
        yield from _on_member(word, word.member, analysis)
    elif word.kind in FORCES or (word.kind == "slope" and analysis.shift(word.letter)[2] is None):
        yield from _at_each_end(word, analysis)
    else:
        yield _movement(word, word.letter, analysis)


def _made(word: Word, frame: ResolvedFrame, below: str, value: Num) -> FrameQuantity:
    dimension, unit = measure_of(frame, word.kind)
    factor = movement_scale(frame)[0] if word.kind in ("deflection", "sway") else 1
    key, name = f"{HEADS[word.kind]}_{below}", Var(symbol_of(word.kind, frame), below, value)
    return FrameQuantity(
        word.text, key, word.kind, name, value, value, dimension, unit, ZERO, frame.beams[0],
        letter=word.letter, factor=factor,
    )  # fmt: skip


def _placed(
    found: FrameQuantity, frame: ResolvedFrame, member: int, x: Num, side: str
) -> FrameQuantity:
    bar, letter = frame.bars[member], ""
    if not x:
        letter, side = bar.start.letter, "right"
    elif x == bar.length:
        letter, side = bar.end.letter, "left"
    beam = frame.beams[member]
    return replace(found, member=member, beam=beam, x=x, side=side or "right", letter=letter)


def _reaction(word: Word, analysis: FrameAnalysis) -> FrameQuantity:
    frame, letter = analysis.frame, word.letter
    value = dict(zip(REACTIONS, analysis.reactions[letter], strict=True))[word.kind]
    own = [k for k, held in enumerate(analysis.unknowns) if held.letter == letter]
    is_roller = any(each.at == letter and each.TYPE == "roller" for each in frame.supports)
    if is_roller and word.kind == "reaction":
        # A roller has one reaction, whichever way it points.
        value = analysis.sizes[own[0]]
    else:
        own = [k for k in own if analysis.unknowns[k].restraint.kind == _RESTRAINTS[word.kind]]
    base, _, below = REACTIONS[word.kind].partition("_")
    dimension = MOMENT if word.kind == "fixing" else FORCE
    return FrameQuantity(
        word.text, REACTIONS[word.kind] + letter, word.kind, Var(base, below + letter, value),
        value, value, dimension, frame.unit(dimension), ZERO, frame.beams[0],
        letter=letter, unknown=next(iter(own), None),
    )  # fmt: skip


def _movement(word: Word, letter: str, analysis: FrameAnalysis) -> FrameQuantity:
    shift, sign = analysis.shift(letter), analysis.frame.convention.deflection_sign
    value = shift.right
    if word.kind != "sway":
        value = sign * {"deflection": shift.down, "slope": shift.clockwise}[word.kind]
    return _made(word._replace(letter=letter), analysis.frame, letter, value)


def _on_member(word: Word, member: int, analysis: FrameAnalysis) -> Iterator[FrameQuantity]:
    frame, bar = analysis.frame, analysis.frame.bars[member]
    letters, x = [joint.letter for joint in bar.ends], word.x or ZERO
    sides = {"before": "left", "after": "right"}
    curve = analysis.curve(member, word.kind)
    is_uniform = word.kind == "axial" and curve.max.value == curve.min.value
    if word.is_backward and not (is_uniform and word.x is None):
        letters, x, sides = letters[::-1], bar.length - x, {"before": "right", "after": "left"}
    below, (left, right) = joined(*letters), curve.sides(x)
    wanted = [""]
    if left != right:
        wanted = [word.side] if word.side else list(sides)
    for side in wanted:
        value = curve.at(x, sides.get(side, "right"))
        found = _made(word, frame, below, value if curve.sign_of(value) else ZERO)
        if word.x is not None:
            name = Var(symbol_of(word.kind, frame), below, found.value, _MARKS.get(side, ""))
            key = f"{found.key}_{side}".rstrip("_") + f"({as_typed(word.x)})"
            found = replace(found, key=key, name=Applied(name, word.x))
        yield _placed(found, frame, member, x, sides.get(side, ""))


def _at_each_end(word: Word, analysis: FrameAnalysis) -> Iterator[FrameQuantity]:
    """The value in each member at a joint. Those that agree are the joint's one value."""
    ends = [
        each
        for member, side in analysis.frame.meeting[word.letter]
        for each in _on_member(word._replace(is_backward=bool(side)), member, analysis)
    ]
    first = ends[0]
    if any(each.value != first.value for each in ends):
        yield from ends
        return
    joint = _made(word, analysis.frame, word.letter, first.value)
    yield replace(first, key=joint.key, name=joint.name)


def _extreme(word: Word, analysis: FrameAnalysis, others: list[Word]) -> FrameQuantity:
    """An extreme as a question means it: "the greatest" is the largest, whichever way it acts.

    That is unless the least is asked for beside it. M_max is the greatest positive moment, if any.
    """
    found = _measured(word, word.extreme, analysis)
    is_paired = any(
        (other.kind, other.member, other.extreme) == (word.kind, word.member, "min")
        for other in others
    )
    if word.extreme == "max" and not is_paired and not (word.kind == "moment" and found.value > 0):
        found = _measured(word, "peak", analysis)
    is_size = found.extreme == "peak" and (word.extreme == "peak" or word.kind == "shear")
    value = abs(found.signed) if is_size else found.signed
    frame, below = analysis.frame, [word.extreme]
    if word.member is not None:
        below.insert(0, frame.bars[word.member].label)
    name = Var(symbol_of(word.kind, frame), ",".join(below), value)
    return replace(found, key="_".join([HEADS[word.kind], *below]), name=name, value=value)


def _measured(word: Word, extreme: str, analysis: FrameAnalysis) -> FrameQuantity:
    frame, member = analysis.frame, word.member
    if word.kind == "sway" or (word.kind == "deflection" and member is None and frame.is_truss):
        moves = [_movement(word, letter, analysis) for letter in frame.points]
        signs = {"max": (1,), "min": (-1,), "peak": (1, -1)}[extreme]
        farthest = max(moves, key=lambda move: max(float(move.value) * sign for sign in signs))
        return replace(farthest, extreme=extreme)
    if member is None:
        member, (x, value, side) = extreme_of(analysis, word.kind, extreme)
    else:
        x, value, side = getattr(analysis.curve(member, word.kind), extreme)
    found = _placed(_made(word, frame, extreme, value), frame, member, x, side)
    return replace(found, extreme=extreme)
