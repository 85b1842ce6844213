"""Reads what is to be published: notebooks, or a beam that is given a notebook of its own."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any, Protocol, runtime_checkable
from urllib.parse import quote

from beamlab.document.formats import markdown_text
from beamlab.errors import BeamError
from beamlab.exercises.exercise import Exercise
from beamlab.files.beam_file import load
from beamlab.files.disk import read_bytes
from beamlab.publish.cells.bundles import as_text, best_of
from beamlab.publish.script import Cell, Output

MAX_NOTEBOOK_BYTES = 100_000_000
_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_TERMINAL_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_FIRST = ("index", "start", "readme")


@runtime_checkable
class Saveable(Protocol):
    """A beam, a frame or an exercise: whatever `save` writes."""

    def to_dict(self) -> Mapping[str, object]:
        """Its plain data."""


@dataclass
class Lesson:
    """Cells to publish. `name` is the file's path in its site; `folder` is where they run."""

    name: PurePosixPath
    folder: Path
    cells: list[Cell] = field(default_factory=list)
    language: str = "en"
    # It stands for a beam, and no notebook of the user's.
    is_made_up: bool = False


def read_notebook(file: Path, name: str) -> Lesson:
    """The lesson in a notebook."""
    text = read_bytes(file, MAX_NOTEBOOK_BYTES)
    try:
        # Half of a surrogate pair is valid JSON, but cannot be written to a page.
        whole = json.dumps(json.loads(text), ensure_ascii=False).encode(errors="replace")
        notebook = json.loads(whole)
        cells = [_cell(number, cell) for number, cell in enumerate(notebook["cells"], 1)]
        metadata = notebook.get("metadata", {})
        kernel = metadata.get("kernelspec", {}).get("language", "python").lower()
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise BeamError(
            f'"{file}" is not a notebook, or is damaged. Open it in Jupyter and save it again.'
        ) from None
    if not kernel.startswith("python"):
        raise BeamError(f'"{file}" is a notebook in {kernel}. Only Python can be published.')
    return Lesson(PurePosixPath(name), file.parent, cells, str(metadata.get("lang", "en")))


def _cell(number: int, data: Mapping[str, Any]) -> Cell:
    tags = frozenset(data.get("metadata", {}).get("tags", ()))
    cell = Cell(number, data["cell_type"], as_text(data["source"]), tags)
    cell.was_run = bool(data.get("execution_count") or data.get("outputs"))
    for name, bundle in data.get("attachments", {}).items():
        if picture := best_of(bundle):
            cell.attachments[name] = picture
    for output in data.get("outputs", ()):
        bundle = output.get("data", {})
        if output["output_type"] == "error":
            cell.saved_error = f"{output['ename']}: {output['evalue']}"
            cell.saved.append(Output("text/plain", cell.saved_error))
        elif output.get("name") == "stdout":
            printed = _TERMINAL_COLOUR.sub("", as_text(output["text"]))
            cell.saved.append(Output("text/plain", printed))
        elif _WIDGET_VIEW in bundle:
            cell.had_widget = True
            cell.saved += filter(None, [best_of({**bundle, "text/plain": ""})])
        else:
            cell.saved += filter(None, [best_of(bundle)])
    return cell


def read_folder(folder: Path) -> list[Lesson]:
    """Every notebook in a folder and those under it, but for hidden ones, in reading order."""
    names = [file.relative_to(folder) for file in folder.rglob("*.ipynb") if file.is_file()]
    names = [name for name in names if not any(part[0] in "._" for part in name.parts)]
    if not names:
        raise BeamError(f'The folder "{folder}" has no notebooks. Choose one with .ipynb files.')
    lessons = [read_notebook(folder / name, name.as_posix()) for name in sorted(names, key=_order)]
    opening = "\n".join(cell.source for cell in lessons[0].cells)

    def first_link(lesson: Lesson) -> int:
        if not lesson.name.parent.parts:
            return 0
        return len(opening.partition(f"({quote(str(lesson.name.parent))}/")[0])

    # The folders come in the order in which the first notebook links to them.
    return sorted(lessons, key=first_link)


def _order(name: Path) -> tuple[str, bool, str]:
    """Folder by folder, with a start page first, and 2 before 10."""

    def padded(text: str) -> str:
        return re.sub(r"\d+", lambda digits: digits[0].zfill(9), text.casefold())

    return padded("/".join(name.parts[:-1])), name.stem.lower() not in _FIRST, padded(name.name)


def read_beam_file(file: Path, scratch: Path) -> Lesson:
    """A lesson on what a beam file holds."""
    return lesson_on(load(file), scratch, file.stem)


def lesson_on(subject: Saveable, scratch: Path, name: str) -> Lesson:
    """A lesson that is one explorer, or one exercise to practise. Its data goes in `scratch`."""
    verb, title = "explore", getattr(subject, "title", None)
    if isinstance(subject, Exercise):
        verb, title = "practice", subject.beam.title
    (scratch / "beam.json").write_text(json.dumps(subject.to_dict()), "utf-8")
    heading = Cell(1, "markdown", f"# {markdown_text(' '.join((title or name).split()))}")
    code = f'import beamlab as bl\nbl.{verb}(bl.load("beam.json"))'
    widget = Cell(2, "code", code, frozenset({"remove-input"}))
    return Lesson(PurePosixPath(f"{name}.ipynb"), scratch, [heading, widget], is_made_up=True)
