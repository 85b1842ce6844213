"""A document as a Jupyter notebook, in which each problem can mark itself."""

import json
from collections.abc import Sequence
from typing import Any

from beamlab.exercises.exercise import Exercise
from beamlab.model.conventions import PRESETS
from beamlab.worksheets.paper import Paper, head_markdown, part_markdown


def exercise_source(exercise: Exercise) -> str:
    """The Python that makes an exercise again."""
    options = [f"tolerance={exercise.tolerance!r}"] if exercise.tolerance != 0.01 else []
    if exercise.topic:
        # By its seed, since the loads are what a "from-shear" problem asks for.
        if exercise.beam.convention != PRESETS["default"]:
            options.append(f"convention={exercise.beam.convention.as_value()!r}")
        first = [repr(exercise.topic), f"seed={exercise.seed!r}", f"level={exercise.level}"]
        return f"exercise = bl.Exercise.random({', '.join([*first, *options])})"
    if exercise.given != "beam":
        options.append(f"given={exercise.given!r}")
    if len(exercise.questions) < len(Exercise(exercise.beam, given=exercise.given).questions):
        options.append(f"ask={list(exercise.questions)!r}")
    arguments = ", ".join(["beam", *options])
    return f"beam = {exercise.beam.source('bl.')}\nexercise = bl.Exercise({arguments})"


def to_notebook(paper: Paper, exercises: Sequence[Exercise] = ()) -> bytes:
    """A notebook that reads without a kernel. With `exercises`, a cell follows each part."""
    cells = [("markdown", head_markdown(paper))]
    for index, part in enumerate(paper.parts):
        cells.append(("markdown", part_markdown(part)))
        if exercises:
            source = exercise_source(exercises[index])
            cells.append(("code", f"import beamlab as bl\n\n{source}\nbl.practice(exercise)"))
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {
        "cells": [_cell(index, *cell) for index, cell in enumerate(cells)],
        "metadata": {"kernelspec": kernel, "language_info": {"name": "python"}},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def _cell(index: int, kind: str, source: str) -> dict[str, Any]:
    cell = {"cell_type": kind, "id": f"cell-{index}", "metadata": {}, "source": source}
    return cell | {"execution_count": None, "outputs": []} if kind == "code" else cell
