"""`beamlab worksheet`: questions, solutions and a key."""

import os
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import asdict
from pathlib import Path

from beamlab.commands.inputs import add_find, add_methods, example_named, text
from beamlab.errors import BeamError, listed, plain_key
from beamlab.exercises.exercise import read_share
from beamlab.exercises.problems import TOPICS, read_topic
from beamlab.model.beam import Beam
from beamlab.model.conventions import PRESETS, Convention, read_convention
from beamlab.topics.frames.model.frame import Frame
from beamlab.worksheets.output import FORMATS
from beamlab.worksheets.worksheet import worksheet

HELP = "write questions, worked solutions and an answer key"


def add_options(parser: ArgumentParser) -> None:
    """Describe the command's own words. Each option has the name of `worksheet`'s argument."""
    parser.argument_default = SUPPRESS
    add = parser.add_argument
    add("files", nargs="*", default=[], metavar="FILE", help="beam or exercise files, or examples")
    add("--topic", action="append", default=[], help=f"{listed(TOPICS, 'or')}; may be repeated")
    add("--out", required=True, metavar="FOLDER", help="where to write")
    add("--format", help=f"{listed(FORMATS, 'or')} (default: html)")
    add("--count", metavar="N", help="problems from each topic or file (default: 1)")
    add("--level", metavar="N", help="1 (easy), 2 (the default) or 3 (exam level)")
    add("--seed", help="the same seed gives the same problems (default: a new one)")
    add("--title", type=text, help="the heading of each sheet")
    add("--roster", metavar="FILE", help="a class list: each student gets their own variant")
    add("--encoding", help="the class list's, such as cp1250, if it is not Unicode")
    add("--tolerance", type=_share, metavar="SHARE", help="such as 0.02 or 2%% (default: 0.01)")
    add(
        "--convention",
        action="append",
        type=text,
        metavar="NAME",
        help=f"{listed(PRESETS, 'or')}; or one field, such as decimal=, (may be repeated)",
    )
    add("--units", metavar="UNITS", help="of the topics, such as kip-ft (default: kN-m)")
    add_find(parser, "ask only this of your own beams")
    add_methods(parser)
    add("--distinct", action="store_true", help="choose variants that share few answers")
    add("--compact", action="store_true", help="no blank axes, marks or room to work")
    add("--paper", metavar="SIZE", help="a4 (the default) or letter")
    add("--overwrite", action="store_true", help="replace files that are already there")


def _share(word: str) -> float:
    try:
        return read_share(word)
    except BeamError as error:
        raise ArgumentTypeError(str(error)) from None


def _problem(word: str) -> Beam | Frame | Path:
    if plain_key(word) in map(plain_key, TOPICS) and not os.path.exists(word):
        raise BeamError(f'There is no file "{word}". For that topic, write --topic {word}.')
    return example_named(word) or Path(word)


def _convention(words: list[str]) -> Convention:
    """A preset, with any fields changed."""
    names = [word for word in words if "=" not in word]
    if len(names) > 1:
        raise BeamError(f"The conventions {listed(names)} cannot both be used. Give one.")
    fields = asdict(read_convention(next(iter(names), None)))
    for word in words:
        key, sign, value = word.partition("=")
        if sign:
            fields[plain_key(key)] = value.strip()
    return read_convention(fields)


def run(arguments: Namespace) -> int:
    """Write the worksheet, and say what was written and how the class list was read."""
    options = dict(vars(arguments))
    topics = [read_topic(topic) for topic in options.pop("topic")]
    own = [_problem(word) for word in options.pop("files")]
    if not own and not topics:
        raise BeamError("There are no problems to set. Give --topic, or some beam files.")
    if "convention" in options:
        options["convention"] = _convention(options["convention"])
    print(worksheet([*own, *topics], **options))
    return 0
