"""`beamlab lab`: the course in JupyterLab."""

import os
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from importlib.util import find_spec

from beamlab.errors import BeamError
from beamlab.files.notebooks import START_PAGE, copy_notebooks

HELP = "copy the notebooks to a folder and open JupyterLab there"


def add_options(parser: ArgumentParser) -> None:
    """Describe the command's own words."""
    parser.epilog = "Other options, such as --no-browser or --port=8890, go to JupyterLab."
    parser.add_argument(
        "folder", nargs="?", default="beamlab-notebooks", help="default: %(default)s"
    )


def split_words(words: list[str]) -> tuple[list[str], list[str]]:
    """Our words, and JupyterLab's: all from the first option on, so "--port 8890" is no folder."""
    options = [k for k, w in enumerate(words) if w.startswith("-") and w not in ("-h", "--help")]
    first = min(options, default=len(words))
    ours, theirs = words[:first], words[first:]
    if len(theirs) > 1 and not theirs[-1].startswith("-"):
        takes_no_value = "=" in theirs[-2] or theirs[-2] == "--no-browser"
        if takes_no_value:
            ours.append(theirs.pop())
    return ours, theirs


def run(arguments: Namespace) -> int:
    """Copy the notebooks that are missing, and hand over to JupyterLab."""
    if not find_spec("jupyterlab"):
        raise BeamError(
            "JupyterLab is not installed. In the folder of beamlab's source, run: "
            f'{sys.executable} -m pip install ".[lab]"'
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
