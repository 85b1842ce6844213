"""A beam's letters: their names, their sample values, and probes near those samples."""

from __future__ import annotations

import re
import sys
from collections.abc import Collection, Iterator, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING

from beamlab.errors import BeamError, as_text, quoted
from beamlab.limits import MAX_SYMBOLS
from beamlab.maths.numbers import plain
from beamlab.maths.parser import FUNCTIONS, split_word
from beamlab.model.description import Description, words_in
from beamlab.model.loads import DistributedLoad, Load
from beamlab.model.resolved import Resolved, resolve
from beamlab.model.units import ANGLE, LENGTH, Units
from beamlab.model.values import Reader, Value, blamed, is_sympy

if TYPE_CHECKING:
    from random import Random

    import sympy

Samples = dict[str, Fraction]
_TRIES_FOR_SAMPLES, _TRIES_FOR_PROBES = 300, 40
_NAME = re.compile(r"[A-Za-zα-ωΑ-Ω][A-Za-z0-9α-ωΑ-Ω]{0,11}(_[A-Za-z0-9]{1,8})?")


def read_samples(symbols: object) -> Samples:
    """Each declared letter's sample value, by name."""
    if symbols is None:
        return {}
    if not isinstance(symbols, Mapping):
        raise BeamError(
            f'The symbols {quoted(symbols)} need sample values. Write symbols={{"L": 6, "w": 2}}.'
        )
    samples = {}
    for symbol, value in symbols.items():
        name = checked_name(symbol)
        try:
            if hasattr(value, "magnitude") or re.search(r"\d\s*[a-df-zA-DF-Z]", as_text(value)):
                raise BeamError("a sample value has no unit. Give a number in the beam's units.")
            samples[name] = Reader(Units()).read(value, LENGTH)
        except BeamError as error:
            raise blamed(error, f"Symbol {name}") from None
    return samples


def checked_name(symbol: object) -> str:
    """A symbol's name, if it can be one."""
    name = str(symbol).strip()
    if name == "x" or name.lower() in (*FUNCTIONS, "pi"):
        raise BeamError(f"{quoted(name)} already has a meaning in formulas. Choose another symbol.")
    if not _NAME.fullmatch(name):
        raise BeamError(f'{quoted(name)} cannot be a symbol. Use a short name such as "L" or "M0".')
    return name


def sympy_symbols(given: Description, declared: Value) -> dict[str, sympy.Symbol]:
    """The user's own SymPy symbols, by name, so that results can use them."""
    if "sympy" not in sys.modules:
        return {}
    values = [*(declared or ()), *(value for value, _ in given.beam_values())]
    values += [value for _, value in given.material_values()]
    found = {s for value in values if is_sympy(value) for s in value.free_symbols}
    return {checked_name(s): s for s in sorted(found, key=str) if str(s) != "x"}


def resolve_in_letters(
    given: Description, own: Mapping[str, sympy.Symbol]
) -> tuple[dict[str, Value], Resolved]:
    """A sample for every letter, and the beam in those letters. `own` are the user's symbols."""
    unsampled = [name for name in own if name not in given.symbols]
    if len(given.symbols) + len(unsampled) > MAX_SYMBOLS:
        raise BeamError(f"A beam can have {MAX_SYMBOLS} symbols at most. Use numbers for the rest.")
    # A trial is in plain fractions and fits no curve, so it finds a bad sample quickly.
    trial = given._replace(loads=tuple(map(_flattened, given.loads)))
    refusals = []
    for samples, probes in _candidates(given, unsampled):
        try:
            resolve(trial, Reader(given.units, probes))
        except BeamError as error:
            refusals.append((error, probes))
        else:
            kept = {name: plain(value) for name, value in samples.items()}
            return kept, resolve(given, _reader(given, own, probes, _scales(given, probes)))
    refusal, probes = refusals[0]
    # Where it can be, the refusal is worded in letters.
    resolve(given, _reader(given, own, probes, {}))
    raise refusal


def _flattened(load: Load) -> Load:
    return load.unchecked(value="1") if isinstance(load, DistributedLoad) else load


def _scales(given: Description, probes: Samples) -> Samples:
    if given.E is None:
        return {}
    from beamlab.model.sections.material import letter_scales

    reader = Reader(given.units, probes)
    shared = {name for value, _ in given.beam_values() for name in _letters_in(value, probes)}
    return letter_scales(given.material_values(), shared, reader)


def _letters_in(value: Value, names: Collection[str]) -> list[str]:
    if not isinstance(value, str) and not is_sympy(value):
        return []
    words = re.findall(r"(?<![\d.])[^\W\d]\w*|(?<=[\d.])(?![eE][-+]?\d)[^\W\d]\w*", str(value))
    return [name for word in words for name in split_word(word, [*names, "x"])]


def _reader(
    given: Description, own: Mapping[str, sympy.Symbol], probes: Samples, scales: Samples
) -> Reader:
    import sympy

    from beamlab.maths.symbolic.sym import letters

    symbols = {name: own.get(name, sympy.Symbol(name)) for name in probes}
    places = [value for value, dimension in given.beam_values() if dimension in (LENGTH, ANGLE)]
    lengths = frozenset(symbols[w] for value in places for w in words_in(value) if w in symbols)
    scaled = {symbols[name]: probe * scales.get(name, 1) for name, probe in probes.items()}
    return Reader(given.units, letters(scaled, lengths), lifts=True, scales=scales)


def _candidates(given: Description, unsampled: list[str]) -> Iterator[tuple[Samples, Samples]]:
    """Sample values and probes to try, until a pair puts everything on the beam.

    Letters with no sample get one: those in the beam's length larger than the rest, and those of
    E and the section such as a real beam has.
    """
    from random import Random

    chance, spans = Random(0), words_in(given.length)
    usual = _usual_samples(given, unsampled)
    for attempt in range(_TRIES_FOR_SAMPLES if unsampled else _TRIES_FOR_PROBES):
        values = dict(given.symbols)
        for index, name in enumerate(unsampled):
            if attempt:
                halves = Fraction(1 + int(chance.random() ** 2 * 60), 2)
                values[name] = halves * usual.get(name, 10) / 10
            elif name in spans:
                values[name] = Fraction(10 + index)
            else:
                values[name] = usual.get(name, Fraction(2 + index))
        yield values, probes_near(values, chance)


def probes_near(samples: Mapping[str, Fraction], chance: Random) -> Samples:
    """Values a hair away from the samples, at which no coincidence of theirs holds."""
    return {
        name: value + (abs(value) or 1) * Fraction(int(chance.uniform(-1, 1) * 1e6) | 1, 10**15)
        for name, value in samples.items()
    }


def _usual_samples(given: Description, unsampled: list[str]) -> Samples:
    if not given.has_material or not unsampled:
        return {}
    from beamlab.model.sections.material import usual_size

    shared = {name for value, _ in given.beam_values() for name in _letters_in(value, unsampled)}
    usual: Samples = {}
    # A letter that is a whole dimension says more of its size than one within a formula.
    for key, value in sorted(given.material_values(), key=lambda entry: len(str(entry[1]))):
        names = [name for name in _letters_in(value, unsampled) if name not in shared]
        for name in names:
            is_part_of_product = len(names) > 1 and key in ("I", "Z", "area")
            usual.setdefault(name, usual_size("width" if is_part_of_product else key, given.units))
    return usual
