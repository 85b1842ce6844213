"""Beams, frames and exercises as TOML and JSON files."""

from __future__ import annotations

import json
import re
import tomllib
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from beamlab.arguments import explains_arguments
from beamlab.errors import BeamError, plain_key, quoted
from beamlab.files.code_pages import warn_of_guess
from beamlab.files.disk import PathLike, as_path, read_text_and_guess, write_bytes
from beamlab.files.kinds import is_saved_kind, kind_in
from beamlab.limits import MAX_LOADS
from beamlab.model.beam import Beam
from beamlab.model.serialise import BEAM_KEYS, Data
from beamlab.model.values import blamed

if TYPE_CHECKING:
    from beamlab.exercises.exercise import Exercise
    from beamlab.topics.frames.model.frame import Frame

_STRING = re.compile(r"""(?s)("{3}|'{3}).*?\1|"[^"\n]*"|'[^'\n]*'""")
_MOST_VALUES = 12 * MAX_LOADS
_OUTER_KEYS = (*BEAM_KEYS, "EA")
_MOVE_UP = "If it is the whole beam's, move its line above the first heading in square brackets."


@explains_arguments
def load(path: PathLike) -> Beam | Frame | Exercise:
    """The beam in a TOML or JSON file; or the frame if it has members, or the [exercise].

    Args:
        path: The file's name or path.

    Example:
        >>> bl.load(bl.save(bl.Beam.cantilever(2, [bl.UDL(3)]), "arm.toml")).length
        2
    """
    (text, guess), file = read_text_and_guess(path), as_path(path)
    # Neither parser takes the no-break spaces that come with text from a slide or a web page.
    text = re.sub(r"[\xa0\u2009\u202f\u3000]", " ", text)
    is_json = text.lstrip().startswith("{") or file.suffix.lower() == ".json"
    try:
        data = _parsed(text, is_json)
        loaded = (kind_in(data) or Beam).from_dict(data)
    except BeamError as error:
        misplaced = re.search(r'^(?:Load|Support) .*: the key "(\w+)" is not known', str(error))
        if misplaced and not is_json and plain_key(misplaced[1]) in map(plain_key, _OUTER_KEYS):
            error = BeamError(f"{misplaced[0]}. {_MOVE_UP}")
        raise blamed(error, file.name) from None
    beam = _structure_of(loaded)
    names = (beam.title, *(item.name for item in (*beam.supports, *beam.loads)))
    warn_of_guess(file, guess, filter(None, names), "save it as UTF-8")
    for name in () if is_json else beam.symbols:
        if name in BEAM_KEYS and len(re.findall(rf"(?<![A-Za-z]){name}\b", text)) == 1:
            warnings.warn(
                f'{file.name}: "{name}" is read as a symbol, which nothing uses. {_MOVE_UP}',
                stacklevel=2,
            )
    return loaded


def load_beam(path: PathLike) -> Beam | Frame:
    """The beam or the frame in a file, or that of the exercise in it."""
    return _structure_of(load(path))


def _structure_of(loaded: Beam | Frame | Exercise) -> Beam | Frame:
    # Exercises and frames live higher in the package, so neither class can be named here.
    structure: Beam | Frame = getattr(loaded, "beam", loaded)  # type: ignore[arg-type]
    return structure


def _parsed(text: str, is_json: bool) -> Data:
    if not text.strip():
        raise BeamError("the file is empty. It needs at least a length, such as length = 6.")
    # The TOML parser takes seconds over a key of thousands of parts, or a list of a million.
    bare = "" if is_json else _STRING.sub("", text)
    marks = max(bare.count(","), bare.count("=") + bare.count("[") // 2)
    if marks > _MOST_VALUES or re.search(r"(?m)^[^=#\n.]*(?:\.[^=#\n.,]*){100}", bare):
        raise BeamError("it holds far more than a beam can. Check that it is a beam file.")
    try:
        if not is_json:
            return tomllib.loads(text)
        data: Data = json.loads(text, object_pairs_hook=_without_repeats)
        return data
    except BeamError:
        raise
    except RecursionError:
        raise BeamError(
            "its brackets are nested too deeply. Check that it is a beam file."
        ) from None
    except ValueError as error:
        kind, mend = "JSON" if is_json else "TOML", _mend(text, str(error), is_json)
        raise BeamError(f"it is not valid {kind}: {error}. {mend}") from None


def _mend(text: str, message: str, is_json: bool) -> str:
    """The likely cure for a parser's complaint, from the line that it is about."""
    place = re.search(r"line (\d+)", message)
    lines = text.split("\n")[: int(place[1]) if place else None]
    if re.search("[“”‘’„]", re.sub(r'"[^"]*"', "", lines[-1])):
        return 'Change the curly quotes on that line to straight ones (").'
    if is_json and re.search(r"(^|\s)(//|/\*|#)", lines[-1]):
        return "JSON has no comments: remove that one, or use TOML."
    if is_json and re.search(r",\s*[\]}]", text):
        return "Remove the comma that comes just before a closing bracket."
    if not is_json and re.match(r"\s*\w+\s*:", lines[-1]):
        return "Put = between a key and its value, as in length = 6."
    if not is_json and re.match(r"\s*\w+ +\w+\s*=", lines[-1]):
        return "Join the words of a key with _, as in start_value = 5."
    if re.search(r'"[^"]*\\', lines[-1]):
        return "Inside double quotes, write each backslash twice."
    if "overwrite" in message or "twice" in message:
        return "Give each key once, and start each support with [[supports]], each load [[loads]]."
    return 'Put any value that is not a plain number in straight quotes, as in "4,5" or "6 m".'


def _without_repeats(pairs: list[tuple[str, object]]) -> Data:
    found: Data = {}
    for key, value in pairs:
        if key in found:
            raise BeamError(f"the key {quoted(key)} is given twice in one table. Remove one.")
        found[key] = value
    return found


@explains_arguments
def save(beam: Beam | Frame | Exercise, path: PathLike) -> Path:
    """Write a beam, a frame or an exercise to a file, and return the file's path.

    Args:
        beam: The beam, a `Frame` or an `Exercise`.
        path: A name that ends in .toml or .json.

    Example:
        >>> bl.save(bl.Beam.cantilever(2, [bl.UDL(3)]), "arm.json").name
        'arm.json'
    """
    if not isinstance(beam, Beam) and not is_saved_kind(beam):
        raise BeamError(f'{quoted(beam)} is not a beam. Write save(beam, "name.toml").')
    suffix = as_path(path).suffix.lower()
    if suffix not in (".toml", ".json"):
        raise BeamError(f"{quoted(path)} must end in .toml or .json, to say which to write.")
    data = beam.to_dict()
    text = (
        _toml(data) if suffix == ".toml" else json.dumps(data, indent=2, ensure_ascii=False) + "\n"
    )
    return write_bytes(path, text.encode())


def _toml(data: Data) -> str:
    """TOML with a [[table]] for each support and load, which is the easier form to edit."""
    import tomli_w

    lists = {key: data.pop(key, ()) for key in ("supports", "loads")}
    tables = (f"[[{key}]]\n{tomli_w.dumps(item)}" for key, items in lists.items() for item in items)
    outer = tomli_w.dumps(data)
    if "members" in data:
        # A frame's coordinates are far easier to read as [0, 4] than on four lines.
        outer = re.sub(r"\[\n +([^\n{]+),\n +([^\n{]+),\n\]", r"[\1, \2]", outer)
    return "\n".join([outer, *tables])
