"""The `beamlab` command."""

import argparse
import json
import os
import re
import subprocess
import sys
import warnings
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from itertools import takewhile
from pathlib import Path

from beamlab.errors import BeamError, listed, plain_key, quoted, suggestion
from beamlab.exercises.exercise import read_share
from beamlab.exercises.problems import TOPICS, read_topic
from beamlab.files.beam_file import load
from beamlab.files.notebooks import START_PAGE, copy_notebooks
from beamlab.model.conventions import PRESETS
from beamlab.solver.solution import solve
from beamlab.working.explain import explain
from beamlab.working.steps import METHODS
from beamlab.worksheets.worksheet import FORMATS, worksheet


def _parsers() -> tuple[argparse.ArgumentParser, Mapping[str, argparse.ArgumentParser]]:
    """The whole parser, and each command's."""
    parser = argparse.ArgumentParser(
        prog="beamlab", description="Beams, their diagrams and their working.", allow_abbrev=False
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    lab = commands.add_parser(
        "lab",
        help="copy the notebooks to a folder and open JupyterLab there",
        epilog="Other options, such as --no-browser or --port=8890, go to JupyterLab.",
        allow_abbrev=False,
    )
    lab.add_argument("folder", nargs="?", default="beamlab-notebooks", help="default: %(default)s")
    lab.set_defaults(run=_lab)
    one = commands.add_parser(
        "solve", help="print a beam's results and working", allow_abbrev=False
    )
    one.add_argument("file", help="a beam file, TOML or JSON")
    one.add_argument("--json", action="store_true", help="print the results alone, as JSON")
    one.add_argument("--method", default="points", help=f"one of {', '.join(METHODS)}")
    one.set_defaults(run=_solve)
    sheet = commands.add_parser(
        "worksheet",
        help="write questions, worked solutions and an answer key",
        allow_abbrev=False,
        argument_default=argparse.SUPPRESS,
    )
    _add_worksheet_options(sheet)
    sheet.set_defaults(run=_worksheet)
    return parser, commands.choices


def _add_worksheet_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", type=Path, default=[], metavar="FILE", help="beam files to set")
    add("--topic", action="append", default=[], help=f"{listed(TOPICS, 'or')}; may be repeated")
    add("--out", required=True, metavar="FOLDER", help="where to write")
    add("--format", help=f"{listed(FORMATS, 'or')} (default: html)")
    add("--count", metavar="N", help="problems from each topic or file (default: 1)")
    add("--level", metavar="N", help="1 (easy), 2 (the default) or 3 (exam level)")
    add("--seed", help="the same seed gives the same problems (default: a new one)")
    add("--title", help="the heading of each sheet")
    add("--roster", metavar="FILE", help="a class list: each student gets their own variant")
    add("--encoding", help="the class list's, such as cp1250, if it is not Unicode")
    add("--tolerance", type=_share, metavar="SHARE", help="such as 0.02 or 2%% (default: 0.01)")
    add("--convention", metavar="NAME", help=listed(PRESETS, "or"))
    add("--paper", metavar="SIZE", help="a4 (the default) or letter")
    add("--overwrite", action="store_true", help="replace files that are already there")


def _share(text: str) -> float:
    try:
        return read_share(text)
    except BeamError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _worksheet(arguments: argparse.Namespace) -> int:
    options = {k: v for k, v in vars(arguments).items() if k not in ("run", "passed_on")}
    topics = [read_topic(topic) for topic in options.pop("topic")]
    if not topics and not options["files"]:
        raise BeamError("There are no problems to set. Give --topic, or some beam files.")
    for file in options["files"]:
        if plain_key(file) in map(plain_key, TOPICS) and not file.exists():
            raise BeamError(f'There is no file "{file}". For that topic, write --topic {file}.')
    print(worksheet([*options.pop("files"), *topics], **options))
    return 0


def _solve(arguments: argparse.Namespace) -> int:
    solution = solve(load(arguments.file))
    if arguments.json:
        print(json.dumps(solution.to_dict(), indent=2))
    else:
        print(
            explain(solution, arguments.method), "Results", solution, solution.table(), sep="\n\n"
        )
    return 0


def _lab(arguments: argparse.Namespace) -> int:
    if not find_spec("jupyterlab"):
        raise BeamError(
            "JupyterLab is not installed. In the folder of beamlab's source, run: "
            'pip install ".[lab]"'
        )
    copied, kept = copy_notebooks(arguments.folder)
    folder = os.path.abspath(os.path.expanduser(arguments.folder))
    print(
        f"{folder}: {len(copied)} notebooks copied, {len(kept)} of yours left as they are.",
        flush=True,
    )
    command = [sys.executable, "-m", "jupyterlab", f"--LabApp.default_url=/lab/tree/{START_PAGE}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")
    command += arguments.passed_on
    # The kernel is found as "python" on the PATH, which must be this environment's.
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ.get("PATH", "")])
    environment = {**os.environ, "PATH": path}
    if os.name == "posix":
        os.chdir(folder)
        os.execve(sys.executable, command, environment)
    return subprocess.call(command, cwd=folder, env=environment)


def _show_warning(message: object, *where: object, **more: object) -> None:
    print(f"beamlab: warning: {message}", file=sys.stderr)


def _check_spelling(
    words: Sequence[str],
    parser: argparse.ArgumentParser,
    commands: Mapping[str, argparse.ArgumentParser],
) -> None:
    """Answer a mistyped command or option with the nearest real one."""
    if not words or words[0] == "lab" or words[0].startswith("-"):
        return
    if words[0] not in commands:
        parser.error(f"{quoted(words[0])} is not a command. {suggestion(words[0], commands)}")
    options = ["--help", *re.findall(r"--\w+", commands[words[0]].format_usage())]
    for word in takewhile("--".__ne__, words):
        if (option := re.match(r"--[\w-]+(?==|$)", word)) and option[0] not in options:
            parser.error(f"{quoted(option[0])} is not an option. {suggestion(option[0], options)}")


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    parser, commands = _parsers()
    words = list(sys.argv[1:] if argv is None else argv)
    _check_spelling(words, parser, commands)
    passed_on: list[str] = []
    if words[:1] == ["lab"]:
        # Everything from the first option on is JupyterLab's, so "--port 8890" is not a folder.
        options = (
            k for k, word in enumerate(words) if word[:1] == "-" and word not in ("-h", "--help")
        )
        first = next(options, len(words))
        words, passed_on = words[:first], words[first:]
        takes_no_value = passed_on[1:] and ("=" in passed_on[-2] or passed_on[-2] == "--no-browser")
        if takes_no_value and not passed_on[-1].startswith("-"):
            words.append(passed_on.pop())
    arguments, others = parser.parse_known_args(words, argparse.Namespace(passed_on=passed_on))
    if hasattr(arguments, "files") and not any(word.startswith("-") for word in others):
        arguments.files = [*arguments.files, *map(Path, others)]
    elif others:
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            # A Windows pipe would otherwise fail on "−" and "↑".
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            status: int = arguments.run(arguments)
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
        return 130
    return status
