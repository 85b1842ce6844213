"""Every command in the README and the manual works as written, after the README's install."""

import os
import re
import shlex
import sys
import tomllib
from pathlib import Path

import pytest
from support.paths import ROOT

from beamlab import cli

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
# The install activates nothing, so these alone are on the PATH.
SYSTEM = {"python3", "git", "cd"}
WITH_THE_INSTALL = {"pip", "python", "beamlab", "jupyter"}


def commands(page):
    text = page.read_text("utf-8")
    blocks = re.findall(r"^```(?:sh|bash|console|shell)\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    lines = "\n".join(blocks).replace("\\\n", " ").replace("&&", "\n").splitlines()
    return [words for line in lines if (words := shlex.split(line, comments=True))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_program_is_there_by_then(page):
    programs = set(WITH_THE_INSTALL)
    for program, *words in commands(page):
        if program == ".venv/bin/pip":
            for extra in re.findall(r"[\[,](\w+)", " ".join(words)):
                words += PROJECT["optional-dependencies"][extra]
            programs |= {re.split(r"[^\w-]", word)[0] for word in words}
        elif program.startswith(".venv/bin/"):
            name = Path(program).name
            assert name in programs or Path(sys.executable).with_name(name).exists()
        else:
            assert program in SYSTEM or os.access(ROOT / program, os.X_OK), program
        if program == ".venv/bin/python" and words[0].endswith(".py"):
            assert (ROOT / words[0]).is_file()
        if "pdf" in words and program == ".venv/bin/beamlab":
            assert "typst" in programs


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_beamlabs_own_commands_run(page, tmp_path, monkeypatch):
    """A block that follows "as `NAME`:" is saved under that name first."""
    monkeypatch.chdir(tmp_path)
    Path("notebooks").symlink_to(ROOT / "notebooks")
    monkeypatch.setattr(os, "execve", lambda *arguments: sys.exit(0))
    saved = re.findall(r"as `([\w.-]+)`:\n\n```\w+\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    for name, text in saved:
        Path(name).write_text(text, "utf-8")
    for program, *words in commands(page):
        if program == ".venv/bin/beamlab":
            try:
                status = cli.main(words)
            except SystemExit as stop:
                status = stop.code
            assert status == 0, words
            os.chdir(tmp_path)
