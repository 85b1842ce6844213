"""The `beamlab` command: reads the words, runs one module of `commands`, and reports refusals."""

import os
import re
import sys
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Mapping, Sequence
from importlib import metadata
from itertools import takewhile
from typing import Protocol

from beamlab.commands import lab, publish, report, solve, worksheet
from beamlab.errors import BeamError, quoted, suggestion

_INTERRUPTED = 130


class Command(Protocol):
    """What each module of `commands` has."""

    HELP: str

    def add_options(self, parser: ArgumentParser) -> None:
        """Describe the command's own words."""

    def run(self, arguments: Namespace) -> int:
        """Do the work, and return the exit status."""


COMMANDS: Mapping[str, Command] = {
    "lab": lab,
    "publish": publish,
    "report": report,
    "solve": solve,
    "worksheet": worksheet,
}


def _version() -> str:
    try:
        return metadata.version("jupyter-beamlab")
    except metadata.PackageNotFoundError:
        return "(not installed: run from its source)"


def _parsers() -> tuple[ArgumentParser, Mapping[str, ArgumentParser]]:
    """The whole parser, and each command's."""
    parser = ArgumentParser(
        prog="beamlab", description="Beams, their diagrams and their working.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"beamlab {_version()}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND", dest="command")
    for name, command in COMMANDS.items():
        command.add_options(commands.add_parser(name, help=command.HELP, allow_abbrev=False))
    return parser, commands.choices


def _check_spelling(
    words: Sequence[str], parser: ArgumentParser, commands: Mapping[str, ArgumentParser]
) -> None:
    """Answer a mistyped command or option with the nearest real one."""
    if not words or words[0].startswith("-"):
        return
    if words[0] not in commands:
        parser.error(f"{quoted(words[0])} is not a command. {suggestion(words[0], commands)}")
    options = ["--help", *re.findall(r"--[\w-]+", commands[words[0]].format_usage())]
    for word in takewhile("--".__ne__, words):
        if (option := re.match(r"--[\w-]+(?==|$)", word)) and option[0] not in options:
            parser.error(f"{quoted(option[0])} is not an option. {suggestion(option[0], options)}")


def _parsed(words: list[str]) -> tuple[Command, Namespace]:
    parser, commands = _parsers()
    arguments = Namespace()
    if words[:1] == ["lab"]:
        words, arguments.passed_on = lab.split_words(words)
    _check_spelling(words, parser, commands)
    arguments, others = parser.parse_known_args(words, arguments)
    # argparse leaves over any files that follow an option.
    if hasattr(arguments, "files") and not any(word.startswith("-") for word in others):
        arguments.files = [*arguments.files, *others]
    elif others:
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    return COMMANDS[vars(arguments).pop("command")], arguments


def _show_warning(message: object, *where: object, **more: object) -> None:
    print(f"beamlab: warning: {message}", file=sys.stderr)


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            # A Windows pipe would otherwise fail on "−" and "↑".
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    if argv is None:
        argv = sys.argv[1:]
    command, arguments = _parsed(list(argv))
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            status = command.run(arguments)
        print(end="", flush=True)
    except BeamError as error:
        print(f"beamlab: {error}", file=sys.stderr)
        return 1
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            print(f"beamlab: {error}. Check the disk and the folder.", file=sys.stderr)
        # Python would try again to write what is waiting, and complain as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED
    return status
