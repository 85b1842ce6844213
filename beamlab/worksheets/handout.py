"""`handout`: one working as a file to print or share."""

from collections.abc import Callable
from pathlib import Path

from beamlab.arguments import explains_arguments, is_yes
from beamlab.document.blocks import Figure
from beamlab.errors import BeamError, quoted
from beamlab.exercises.exercise import Exercise
from beamlab.files.disk import PathLike, as_path, refuse_existing, write_bytes
from beamlab.model.beam import Beam
from beamlab.model.items import checked_text
from beamlab.solver.solution import Solution
from beamlab.working.explain import Working, explain
from beamlab.worksheets.paper import Paper, Part, read_size, to_markdown, untitled_scene
from beamlab.worksheets.writers.html import to_html
from beamlab.worksheets.writers.pdf import PdfWriter
from beamlab.worksheets.writers.tex import to_tex

_WRITERS: dict[str, Callable[[Paper], bytes]] = {
    ".pdf": lambda paper: PdfWriter()(paper),
    ".html": to_html,
    ".htm": to_html,
    ".tex": to_tex,
    ".md": to_markdown,
}


@explains_arguments
def handout(
    working: Working | Beam | Solution | Exercise,
    path: PathLike,
    *,
    title: str | None = None,
    paper: str = "a4",
    overwrite: bool = False,
) -> Path:
    """Write a working, or a beam's, with its picture. Returns the file's path.

    The path's ending picks the format: .pdf, .html, .tex or .md. `paper` is "a4" or "letter".
    A file that is already there is replaced only with `overwrite=True`.
    """
    steps, file, size = _working_of(working), as_path(path), read_size(paper)
    if file.suffix.lower() not in _WRITERS:
        raise BeamError(
            f"{quoted(path)} must end in .pdf, .html, .tex or .md, to say which to write."
        )
    if not is_yes(overwrite):
        refuse_existing([file])
    blocks = (block for step in steps.steps for block in step.blocks)
    pictured = any(isinstance(b, Figure) and b.subject is steps.subject for b in blocks)
    opening = [] if steps.subject is None or pictured else [untitled_scene(steps.subject)]
    heading = checked_text(title, "The title") or steps.title or "Worked solution"
    document = Paper(heading, "", [Part("", opening, steps.steps)], size)
    return write_bytes(file, _WRITERS[file.suffix.lower()](document))


def _working_of(given: object) -> Working:
    if isinstance(given, Beam | Solution):
        return explain(given)
    # Exercises, designs and the like carry their own.
    found = getattr(given, "working", given)
    found = found() if found is not given and callable(found) else found
    if not isinstance(found, Working):
        raise BeamError(
            f'{quoted(given)} has no working to hand out. Write handout(beam, "name.pdf").'
        )
    return found
