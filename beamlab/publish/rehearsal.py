"""Runs a lesson in a Python of its own, so that nothing passes between it and the caller."""

import os
import pickle
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from beamlab.errors import BeamError
from beamlab.publish.lessons import Lesson
from beamlab.publish.script import Cell, Rehearsal

_LAST_WORDS = 400


def rehearse(lesson: Lesson) -> Rehearsal:
    """Run a lesson's code. A cell that fails is a `BeamError`."""
    cells = [cell for cell in lesson.cells if cell.kind == "code"]
    if not cells:
        return Rehearsal()
    rehearsal = _run(cells, lesson)
    if rehearsal.failure:
        raise BeamError(f'Nothing was written. In "{lesson.name}", {rehearsal.failure}')
    if not rehearsal.widgets:
        rehearsal.needs = set()
    if rehearsal.needs:
        # SymPy may have served only the still outputs. The widgets' own statements will tell.
        alone = _run([Cell(1, "code", "\n".join(rehearsal.statements.values()))], lesson)
        if not alone.failure and not alone.notes:
            rehearsal.needs = alone.needs
    return rehearsal


def _run(cells: list[Cell], lesson: Lesson) -> Rehearsal:
    with TemporaryDirectory() as scratch:
        given, result = Path(scratch, "cells"), Path(scratch, "result")
        given.write_bytes(pickle.dumps(cells))
        search_path = os.pathsep.join(map(os.path.abspath, sys.path))
        process = subprocess.run(
            [sys.executable, "-P", "-m", "beamlab.publish.cells", given, result],
            cwd=lesson.folder,
            env={**os.environ, "PYTHONPATH": search_path, "PYTHONUTF8": "1"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
        )
        if not result.exists():
            said = process.stderr.decode(errors="replace")[-_LAST_WORDS:]
            raise BeamError(
                f'Nothing was written. Python stopped while it ran "{lesson.name}". Check that the '
                f"notebook runs from top to bottom in Jupyter.\n{said}".strip()
            )
        rehearsal: Rehearsal = pickle.loads(result.read_bytes())
        return rehearsal
