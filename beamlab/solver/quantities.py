"""The one vocabulary of `find`, `ask` and `design`: a word's value on a solved beam."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from beamlab.errors import BeamError, listed, quoted
from beamlab.maths.expression import Applied, Expr, Var
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.loads import PointAction
from beamlab.model.resolved import Resolved
from beamlab.model.units import FORCE, INTENSITY, LENGTH, MOMENT, STRESS, Dimension
from beamlab.model.values import as_typed
from beamlab.solver.analysis import Analysis
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.section_hook import section_topic
from beamlab.solver.summary import deflection_scale, measure_of
from beamlab.solver.vocabulary import CROSSINGS, DIAGRAMS, REACTIONS, STRESSES, Vocabulary, Word

_STRESS_MARKS = {"tension": "t", "compression": "c", "shear": "max", "max": "max"}
_CROSSING_MARKS = {"zero_shear": "0", "contraflexure": "c"}


@dataclass(frozen=True)
class Quantity:
    """One result of a solved beam, in exact numbers and the signs of its convention.

    `value` is what the word stands for, in `unit`. It differs from `signed` only where the word
    asks for a size. With no EI, a slope or a deflection is a multiple of 1/EI.
    """

    word: str  # as it was typed
    key: str  # its one canonical spelling
    kind: str  # of `DIAGRAMS`, `REACTIONS`, `STRESSES` or `CROSSINGS`; or "load" or "intensity"
    name: Expr  # as it is printed, standing for `value`
    value: Num
    signed: Num
    dimension: Dimension
    unit: str
    x: Num
    beam: Resolved
    side: str = "right"  # of x, where its diagram jumps there
    letter: str = ""  # of the key point at x, if there is one
    extreme: str = ""  # "max", "min" or "peak", if it is found by comparing a whole diagram
    unknown: int | None = None  # a reaction's index, unless its support cannot give one
    factor: int = 1  # brings `value` into `quoted_unit`

    @property
    def quoted_unit(self) -> str:
        """The unit in which people quote it: mm for the deflection of a beam in metres."""
        if self.factor == 1:
            return self.unit
        return "in" if self.beam.units.is_us else "mm"

    @property
    def text(self) -> str:
        """Its value with its unit, as people quote it."""
        figure = self.beam.written(self.value * self.factor)
        if self.quoted_unit.startswith("/"):
            return f"({figure}){self.quoted_unit}"
        return f"{figure} {self.quoted_unit}".strip()


def quantity(word: object, analysis: Analysis) -> Quantity:
    """The result that one word names. At a jump, with no side given, it is that on the right."""
    read = Vocabulary(analysis.beam, analysis.points).read(word)
    return _as_asked(read, analysis, [read])


def quantities(words: str | Iterable[str], analysis: Analysis) -> list[Quantity]:
    """The results that some words name, each once.

    A word that fits several gives them all: both sides of a jump, or every contraflexure.
    """
    if isinstance(words, str) or not isinstance(words, Iterable):
        words = [words]
    read = list(map(Vocabulary(analysis.beam, analysis.points).read, words))
    found: dict[str, Quantity] = {}
    for word in read:
        for each in _readings(word, analysis):
            result = _as_asked(each, analysis, read)
            found.setdefault(result.key, result)
    return list(found.values())


def _readings(word: Word, analysis: Analysis) -> Iterator[Word]:
    if word.kind in CROSSINGS and not word.number:
        count = len(_crossings(word, analysis))
        yield from (word._replace(number=number) for number in range(1, count + 1))
        return
    if word.kind in DIAGRAMS and not word.extreme and not word.side:
        left, right = analysis.curve(word.kind).sides(_place(word, analysis, None))
        if left != right:
            yield from (word._replace(side=side) for side in ("left", "right"))
            return
    yield word


def _as_asked(word: Word, analysis: Analysis, others: list[Word]) -> Quantity:
    """A result as a question means it: "the greatest" is the largest, whichever way it acts.

    That is unless the least is asked for beside it. M_max is the greatest sagging, if there is any.
    """
    is_paired = any(other.kind == word.kind and other.extreme == "min" for other in others)
    if word.extreme != "max" or is_paired:
        return measure(word, analysis)
    curve = analysis.curve(word.kind)
    if word.kind == "moment" and curve.sign_of(curve.max.value) > 0:
        return measure(word, analysis)
    found = measure(word._replace(extreme="peak"), analysis)
    value = found.value if word.kind == "shear" else found.signed
    name = Var(_symbol(word.kind, analysis.beam), "max", value)
    return replace(found, key=f"{DIAGRAMS[word.kind]}_max", name=name, value=value)


def measure(word: Word, analysis: Analysis, values: Mapping[str, Num] | None = None) -> Quantity:
    """A word's value, with "max" and "min" keeping their signs, and "peak" a size.

    The word may have been read for the same beam in letters, whose symbols have these `values`.
    """
    if word.kind in REACTIONS:
        return _reaction(word, analysis)
    if word.kind in STRESSES:
        return _stress(word, analysis)
    if word.kind in CROSSINGS:
        return _crossing(word, analysis)
    if word.kind in DIAGRAMS:
        return _of_diagram(word, analysis, values)
    return _load(word, analysis)


def _plain(
    word: Word, analysis: Analysis, key: str, name: Var, dimension: Dimension, x: Num
) -> Quantity:
    beam, value, letter = analysis.beam, name.value, analysis.letter_at(x)
    unit = beam.unit(dimension)
    return Quantity(
        word.text, key, word.kind, name, value, value, dimension, unit, x, beam, letter=letter
    )


def _same_point(point: KeyPoint | None, word: Word, analysis: Analysis) -> KeyPoint:
    """A word's point on this beam, which is where the same thing stands."""
    for each in analysis.points:
        if point and point.anchors[0] in each.anchors:
            return each
    raise BeamError(f"{quoted(word.text)} names no point of the beam.")


def _place(word: Word, analysis: Analysis, values: Mapping[str, Num] | None) -> Num:
    if word.place is None:
        return _same_point(word.point, word, analysis).x
    beam = analysis.beam
    x = word.place.value(values or beam.reader.symbols, beam.reader.lift)
    if not 0 <= x <= beam.length:
        raise BeamError(
            f"{quoted(word.text)} is off the beam. Give a position from 0 to "
            f"{beam.amount(beam.length, LENGTH)}."
        )
    return x


def _symbol(kind: str, beam: Resolved) -> str:
    convention = beam.convention
    return {
        "shear": convention.shear_symbol,
        "moment": convention.moment_symbol,
        "axial": convention.axial_symbol,
        "slope": "θ",
        "deflection": "δ" if "y" in beam.reader.symbols else "y",
    }[kind]


def _of_diagram(word: Word, analysis: Analysis, values: Mapping[str, Num] | None) -> Quantity:
    curve, head = analysis.curve(word.kind), DIAGRAMS[word.kind]
    symbol, (dimension, unit) = _symbol(word.kind, analysis.beam), measure_of(analysis, word.kind)
    if word.extreme:
        x, _, side = getattr(curve, word.extreme)
    else:
        x, side = _place(word, analysis, values), word.side
    # At either end, the only side there is.
    if x == analysis.beam.length:
        side = "left"
    elif not x or not side:
        side = "right"
    signed, (left, right) = curve.at(x, side), curve.sides(x)
    if not curve.sign_of(signed):
        signed = ZERO
    value, letter = abs(signed) if word.extreme == "peak" else signed, analysis.letter_at(x)
    mark = ending = ""
    if left != right:
        mark, ending = {"left": "−", "right": "+"}[side], f"_{side}"
    name: Expr
    if word.extreme:
        key, name = f"{head}_{word.extreme}", Var(symbol, word.extreme, value)
    elif word.point:
        key, name = f"{head}_{letter}{ending}", Var(symbol, letter, value, mark)
    else:
        key, name = f"{head}{ending}({as_typed(x)})", Applied(Var(symbol, "", value, mark), x)
    found = Quantity(
        word.text, key, word.kind, name, value, signed, dimension, unit, x, analysis.beam
    )
    factor = deflection_scale(analysis)[0] if word.kind == "deflection" else 1
    return replace(found, side=side, letter=letter, extreme=word.extreme, factor=factor)


def _reaction(word: Word, analysis: Analysis) -> Quantity:
    assert word.point
    index = word.point.anchors[0][1]
    support = analysis.beam.supports[index]
    letter = analysis.letter_at(support.at)
    parts = dict(zip(REACTIONS, analysis.reactions[index], strict=True))
    restraints = {"reaction": ("vertical",), "horizontal": ("horizontal",), "fixing": ("moment",)}
    own = [k for k, unknown in enumerate(analysis.unknowns) if unknown.support == index]
    if support.TYPE == "roller" and word.kind == "reaction":
        # A roller has one reaction, whichever way it points.
        parts["reaction"] = analysis.sizes[own[0]]
    else:
        own = [k for k in own if analysis.unknowns[k].restraint.kind in restraints[word.kind]]
    base, _, below = REACTIONS[word.kind].partition("_")
    name = Var(base, below + letter, parts[word.kind])
    dimension = MOMENT if word.kind == "fixing" else FORCE
    found = _plain(word, analysis, REACTIONS[word.kind] + letter, name, dimension, support.at)
    return replace(found, unknown=next(iter(own), None))


def _stress(word: Word, analysis: Analysis) -> Quantity:
    kind = word.kind.removeprefix("stress_")
    worst, unit = section_topic().greatest(analysis, kind)
    name = Var("τ" if kind == "shear" else "σ", _STRESS_MARKS[kind], worst.value)
    found = _plain(word, analysis, word.kind, name, STRESS, worst.x)
    return replace(found, unit=unit, side=worst.side, extreme="peak")


def _crossings(word: Word, analysis: Analysis) -> list[Num]:
    """Where a diagram passes through zero; failing that, where it jumps across."""
    curve = analysis.curve(CROSSINGS[word.kind])
    if not curve.sign_changes:
        raise BeamError(
            f"{quoted(word.text)} cannot be found: the {CROSSINGS[word.kind]} never changes sign."
        )
    passes = [x for x in curve.sign_changes if curve.at(x, "left") == curve.at(x, "right")]
    return passes or curve.sign_changes


def _crossing(word: Word, analysis: Analysis) -> Quantity:
    places, key = _crossings(word, analysis), f"x_{word.kind}"
    keys = [key] if len(places) == 1 else [f"{key}_{k + 1}" for k in range(len(places))]
    if word.number > len(places) or (not word.number and len(places) > 1):
        raise BeamError(f"{quoted(word.text)} names no one place. Use {listed(keys, 'or')}.")
    index = max(word.number - 1, 0)
    below = _CROSSING_MARKS[word.kind] + keys[index].removeprefix(key).lstrip("_")
    x = places[index]
    return _plain(word, analysis, keys[index], Var("x", below, x), LENGTH, x)


def _load(word: Word, analysis: Analysis) -> Quantity:
    """The point load at a key point, or the uniform load from it to the next."""
    beam, point = analysis.beam, _same_point(word.point, word, analysis)
    if word.kind == "load":
        acting = (a.across for a in beam.actions if isinstance(a, PointAction) and a.at == point.x)
        name = Var("W", point.letter, sum(acting, ZERO))
        return _plain(word, analysis, f"W_{point.letter}", name, FORCE, point.x)
    ends = point.letter + _same_point(word.to, word, analysis).letter
    size, *varying = analysis.load.piece_at(point.x).poly or (ZERO,)
    if varying:
        raise BeamError(f"{quoted(word.text)} has no one value: the load there is not uniform.")
    name = Var(beam.convention.load_symbol, ends, size)
    return _plain(word, analysis, f"w_{ends}", name, INTENSITY, point.x)
