"""A beam's letters: their names, their sample values, and probes near those samples."""

import random
import re
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from beamlab.errors import BeamError, as_text, quoted
from beamlab.limits import MAX_SYMBOLS
from beamlab.maths.numbers import plain
from beamlab.maths.parser import FUNCTIONS
from beamlab.model.units import LENGTH, Units
from beamlab.model.values import Reader, Value, blamed, is_sympy

_TRIES = 300
_NAME = re.compile(r"[A-Za-zα-ωΑ-Ω][A-Za-z0-9α-ωΑ-Ω]{0,11}(_[A-Za-z0-9]{1,8})?")


def read_samples(symbols: object) -> dict[str, Fraction]:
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


def sympy_symbols(values: Iterable[Value]) -> dict[str, Any]:
    """The user's own SymPy symbols in these values, by name, so that results can use them."""
    found = {s for value in values if is_sympy(value) for s in value.free_symbols}
    return {checked_name(s): s for s in sorted(found, key=str) if str(s) != "x"}


def candidates(
    samples: Mapping[str, Fraction], unsampled: list[str], spans: frozenset[str]
) -> Iterator[tuple[dict[str, Any], dict[str, Fraction]]]:
    """Sample values and probes to try, until a pair puts everything on the beam.

    Letters with no sample get one: those in the beam's length (`spans`) larger than the rest.
    """
    if len(samples) + len(unsampled) > MAX_SYMBOLS:
        raise BeamError(f"A beam can have {MAX_SYMBOLS} symbols at most. Use numbers for the rest.")
    chance = random.Random(0)
    for attempt in range(_TRIES if unsampled else 40):
        values = dict(samples)
        for index, name in enumerate(unsampled):
            first = (10 + index if name in spans else 2 + index) if attempt == 0 else 0
            values[name] = Fraction(first or Fraction(1 + int(chance.random() ** 2 * 60), 2))
        probes = {
            name: value + (abs(value) or 1) * Fraction(int(chance.uniform(-1, 1) * 1e6) | 1, 10**15)
            for name, value in values.items()
        }
        yield {name: plain(value) for name, value in values.items()}, probes
