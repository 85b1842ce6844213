"""`handout`: one working as a file to print or share."""

from collections.abc import Callable, Sequence
from pathlib import Path

from beamlab.arguments import explains_arguments, is_yes
from beamlab.document.blocks import Figure
from beamlab.errors import BeamError, quoted
from beamlab.exercises.exercise import Exercise
from beamlab.files.disk import PathLike, as_path, refuse_existing, write_bytes
from beamlab.model.beam import Beam
from beamlab.model.items import checked_text
from beamlab.solver.solution import Solution
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.solver.solution import FrameSolution
from beamlab.working.explain import Working, explain
from beamlab.worksheets.paper import Opening, Paper, Part, cautions, read_size, untitled_scenes
from beamlab.worksheets.writers.html import to_html
from beamlab.worksheets.writers.markdown import to_markdown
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
    working: Working | Beam | Solution | Frame | FrameSolution | Exercise,
    path: PathLike,
    *,
    find: Sequence[str] | None = None,
    reactions: str | None = None,
    deflection: str | None = None,
    title: str | None = None,
    paper: str = "a4",
    overwrite: bool = False,
) -> Path:
    """Write a working, with its picture and the figures of its steps, to one file.

    Args:
        working: A working; or a beam, a frame, a solution, an exercise or the like, for its own.
        path: The file. Its ending picks the format: .pdf, .html, .tex or .md.
        find: For a beam, a frame or a solution, what to work out, such as ["M(3.5)"]. Default: all.
        reactions: For a beam, a solution or an exercise, the method for its reactions, as for
            `explain`. Default: the one that suits it.
        deflection: The same for its slopes and deflections. Default "integration".
        title: The heading. Default: the working's own title, or "Worked solution".
        paper: "a4" (the default) or "letter".
        overwrite: Replace a file that is already there. Default False.

    Returns:
        The file's path.

    Example:
        >>> bl.handout(bl.examples["simple-mixed"], "worked.html").name
        'worked.html'
    """
    shown = _working_of(working, find, reactions, deflection)
    file, size = as_path(path), read_size(paper)
    if file.suffix.lower() not in _WRITERS:
        raise BeamError(
            f"{quoted(path)} must end in .pdf, .html, .tex or .md, to say which to write."
        )
    if not is_yes(overwrite):
        refuse_existing([file])
    heading = checked_text(title, "The title") or shown.title or "Worked solution"
    document = Paper(heading, "", [Part("", _opening(shown), shown.steps)], size)
    return write_bytes(file, _WRITERS[file.suffix.lower()](document))


def _opening(working: Working) -> list[Opening]:
    """Any warnings, and the picture unless a step has it."""
    subject, opening = working.subject, list[Opening]()
    if analysis := getattr(subject, "analysis", None):
        opening += cautions(analysis.warnings, working.steps)
    blocks = (block for step in working.steps for block in step.blocks)
    is_in_a_step = any(isinstance(b, Figure) and b.subject is subject for b in blocks)
    if subject is not None and not is_in_a_step:
        opening += untitled_scenes(subject)
    return opening


def _working_of(
    given: object, find: Sequence[str] | None, reactions: str | None, deflection: str | None
) -> Working:
    if isinstance(given, Beam | Solution | Frame | FrameSolution):
        return explain(given, find=find, reactions=reactions, deflection=deflection)
    if find is not None:
        raise BeamError(
            "find is for a beam or a solution. A working or an exercise has its steps already: "
            "give find= to explain, or ask= to Exercise."
        )
    if isinstance(given, Exercise):
        return given.working(reactions=reactions, deflection=deflection)
    if reactions is not None or deflection is not None:
        raise BeamError(
            "reactions and deflection are for a beam, a solution or an exercise. A working has its "
            "steps already: give them to explain."
        )
    # Designs and the like carry their own.
    found = getattr(given, "working", given)
    if found is not given and callable(found):
        found = found()
    if not isinstance(found, Working):
        raise BeamError(
            f'{quoted(given)} has no working to hand out. Write handout(beam, "name.pdf").'
        )
    return found
