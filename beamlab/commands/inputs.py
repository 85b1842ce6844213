"""What several commands read from their words: a beam, what to find, and text."""

import os
import re
from argparse import ArgumentParser
from pathlib import Path

from beamlab.errors import BeamError, UnknownNameError, listed, quoted, suggestion
from beamlab.files.beam_file import load_beam
from beamlab.model.beam import Beam
from beamlab.model.examples import examples
from beamlab.topics.frames.model.frame import Frame
from beamlab.working.deflection.methods import DEFLECTION_METHODS
from beamlab.working.reactions.choice import REACTION_METHODS


def example_named(word: str) -> Beam | Frame | None:
    """The example of that name, unless a file has it too."""
    if os.path.isfile(word):
        return None
    try:
        return examples[word]
    except UnknownNameError:
        return None


def beam_named(word: str) -> Beam | Frame:
    """The beam or the frame in a file, or else the example of that name."""
    example = example_named(word)
    if example is not None:
        return example
    is_bare_name = not Path(word).suffix and Path(word).name == word
    if is_bare_name and not os.path.exists(word):
        hint = suggestion(word, [*examples, *examples.frames])
        raise BeamError(f"There is no file or example {quoted(word)}. {hint}")
    return load_beam(word)


def text(word: str) -> str:
    """A word as it was typed. In an ASCII locale, Python hands over its UTF-8 bytes undecoded."""
    return word.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


def _words_to_find(typed: str) -> list[str]:
    """The words in "R_A,M(3,5)". A comma inside brackets is a decimal one."""
    return [word.strip() for word in re.split(r",(?![^()]*\))", text(typed)) if word.strip()]


def add_find(parser: ArgumentParser, purpose: str) -> None:
    """Add `--find`, which gives a list of words."""
    parser.add_argument(
        "--find",
        action="extend",
        type=_words_to_find,
        metavar="WHAT",
        help=f"{purpose}, such as R_A or 'M(3.5)'; may be repeated, or joined by commas",
    )


def add_methods(parser: ArgumentParser) -> None:
    """Add `--reactions` and `--deflection`, which choose the working's methods."""
    reactions, deflection = (
        listed(each.table, "or") for each in (REACTION_METHODS, DEFLECTION_METHODS)
    )
    parser.add_argument("--reactions", metavar="METHOD", help=f"if indeterminate: {reactions}")
    parser.add_argument("--deflection", metavar="METHOD", help=deflection)
