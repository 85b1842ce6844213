"""The `beamlab` command."""

import argparse
import json
import os
import subprocess
import sys
from collections.abc import Sequence
from importlib.util import find_spec

from beamlab.files.beam_file import load
from beamlab.files.notebooks import START_PAGE, copy_notebooks
from beamlab.model.errors import BeamError
from beamlab.solver.solution import solve
from beamlab.working.document import explain
from beamlab.working.methods import METHODS


def _parser() -> argparse.ArgumentParser:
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
    return parser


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
            'JupyterLab is not installed. In the folder of beamlab\'s source, run: pip install ".[lab]"'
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


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    parser = _parser()
    words = list(sys.argv[1:] if argv is None else argv)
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
    arguments = parser.parse_args(words, argparse.Namespace(passed_on=passed_on))
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            # A Windows pipe would otherwise fail on "−" and "↑".
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except BeamError as error:
        print(f"beamlab: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    return status
