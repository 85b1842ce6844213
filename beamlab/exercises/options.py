"""Reads an exercise's options, from a call or from its table in a file."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from numbers import Real
from typing import NamedTuple

from beamlab.errors import BeamError, plain_key, quoted
from beamlab.exercises.posing import KINDS
from beamlab.model.serialise import Data, check_format, read_keys

DEFAULT_TOLERANCE = 0.01
_MOST_ASKED = 5000
_OF_A_TOPIC = ("topic", "seed", "level", "units", "convention", "tolerance", "worked")
_OF_A_BEAM = ("statement", "ask", "vary", "tolerance", "worked", "seed")


def read_share(text: str) -> float:
    """A share from text such as "0.02", "0,02" or "2%"."""
    try:
        size = float(text.strip().removesuffix("%").replace(",", "."))
    except ValueError:
        raise BeamError(f"The tolerance {quoted(text)} is no number. Write 0.02 for 2%.") from None
    return size / 100 if text.strip().endswith("%") else size


def read_tolerance(given: object) -> float:
    """A share from 0 up to 1."""
    share = read_share(given) if isinstance(given, str) else given
    if isinstance(share, bool) or not isinstance(share, Real) or not 0 <= float(share) < 1:
        raise BeamError(
            f"The tolerance {quoted(given)} is not a share from 0 to 1. Write 0.02 for 2%."
        )
    return float(share)


def read_worked(given: object) -> float:
    """The share of an exercise that is shown worked."""
    complaint = BeamError(f"worked= is {quoted(given)}. Give a share from 0 to 1, such as 0.5.")
    if isinstance(given, str):
        try:
            given = {"none": 0, "half": 0.5, "all": 1}.get(plain_key(given), given)
            given = read_share(str(given))
        except BeamError:
            raise complaint from None
    if not isinstance(given, Real) or not 0 <= float(given) <= 1:
        raise complaint
    return float(given)


class Split(NamedTuple):
    """The `options` and the problem's `own` keys from an exercise table, and the file's `rest`."""

    rest: Data
    options: Data
    own: Data


def split_table(data: object) -> Split:
    """The keys of an exercise's file, checked and sorted by who reads them."""
    if not isinstance(data, Mapping):
        raise BeamError(
            f"The exercise is {quoted(data)}, not a table of keys and values. Give one."
        )
    check_format(data)
    rest = {key: value for key, value in data.items() if plain_key(key) != "exercise"}
    table: object = next((value for key, value in data.items() if key not in rest), {})
    if isinstance(table, Mapping) and "topic" in map(plain_key, table):
        if extra := [key for key in rest if plain_key(key) != "format"]:
            raise BeamError(
                f"The exercise has a topic, which makes its own beam, and also {quoted(extra[0])}. "
                "Remove the topic or the beam."
            )
        return Split(rest, read_keys(table, _OF_A_TOPIC, "The exercise"), {})
    own_keys = [key for kind in KINDS for key in kind.KEYS]
    options = read_keys(table, (*_OF_A_BEAM, *own_keys), "The exercise")
    own = {key: options.pop(key) for key in own_keys if key in options}
    return Split(rest, options, own)


def read_ask(given: object) -> list[str] | None:
    """The words of `ask`, each once."""
    if given is None:
        return None
    words: Sequence[object] = [given]
    if isinstance(given, Iterable) and not isinstance(given, str):
        words = list(islice(given, _MOST_ASKED))
    if not words:
        raise BeamError("ask= names no question. Give some keys, or leave it out.")
    return list(dict.fromkeys(w if isinstance(w, str) else quoted(w)[1:-1] for w in words))
