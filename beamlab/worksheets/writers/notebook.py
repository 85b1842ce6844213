"""A document as a Jupyter notebook, in which each problem can mark itself."""

import json
import re
from base64 import b64encode
from collections.abc import Sequence

from beamlab.exercises.exercise import Exercise
from beamlab.graphics.png import to_png
from beamlab.graphics.scene import Scene
from beamlab.graphics.svg import to_svg
from beamlab.worksheets.paper import Paper
from beamlab.worksheets.writers.markdown import head_markdown, part_markdown


def _picture(scene: Scene) -> str:
    """A picture as PNG, since Colab's text cells refuse SVG."""
    png = to_png(to_svg(scene))
    # Jupyter looks for maths and Markdown even inside a tag.
    description = re.sub(r"[^\w .,:;=()/−·°-]|_", " ", scene.description)
    address = f"data:image/png;base64,{b64encode(png.data).decode()}"
    return f'<img src="{address}" width="{png.width}" alt="{description}">'


def to_notebook(paper: Paper, exercises: Sequence[Exercise] = ()) -> bytes:
    """A notebook that reads without a kernel. With `exercises`, a cell follows each part."""
    cells = [("markdown", head_markdown(paper))]
    for index, part in enumerate(paper.parts):
        cells.append(("markdown", part_markdown(part, _picture)))
        if exercises:
            source = f"exercise = {exercises[index].source('bl.')}"
            cells.append(("code", f"import beamlab as bl\n\n{source}\nbl.practice(exercise)"))
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {
        "cells": [_cell(index, *cell) for index, cell in enumerate(cells)],
        "metadata": {"kernelspec": kernel, "language_info": {"name": "python"}},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def _cell(index: int, kind: str, source: str) -> dict[str, object]:
    cell: dict[str, object] = {"cell_type": kind, "id": f"cell-{index}", "metadata": {}}
    if kind == "code":
        cell |= {"execution_count": None, "outputs": []}
    return cell | {"source": source}
