"""`worksheet`: questions, worked solutions and an answer key, for a class or for each student."""

import re
import warnings
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from beamlab.arguments import explains_arguments, is_yes
from beamlab.errors import BeamError, choose
from beamlab.exercises.options import read_ask
from beamlab.exercises.problems import read_level
from beamlab.exercises.seeded import Seed, read_seed
from beamlab.files.disk import PathLike, as_path, make_folder, refuse_existing, write_together
from beamlab.model.conventions import Convention
from beamlab.model.items import checked_text
from beamlab.working.steps import check_methods
from beamlab.worksheets.key import KEY, answer_key
from beamlab.worksheets.layout import Sheet
from beamlab.worksheets.output import FORMATS, Output, progress, stem_for
from beamlab.worksheets.paper import read_size
from beamlab.worksheets.roster import Roster, read_roster
from beamlab.worksheets.sharing import notes_on_sharing
from beamlab.worksheets.variants import Dealer, Problem, Terms, read_count, usual_title

MAX_PROBLEMS_IN_ALL = 10_000
_FEWER_SHARED = (
    "With distinct=True (--distinct) they share fewer, but the seed gives other problems."
)


@dataclass(frozen=True, repr=False)
class Worksheet:
    """What `worksheet` wrote. The same `seed` gives the same problems again.

    `notes` are lines that say how the class list was read, and which variants share answers.
    """

    folder: Path
    files: tuple[Path, ...]
    seed: Seed
    students: tuple[str, ...]
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        places = Counter(path.relative_to(self.folder).parts[0] for path in self.files)
        lines = [f"Wrote {len(self.files)} files in {self.folder}, with seed {self.seed}:"]
        for name, count in places.items():
            if count > 1:
                lines.append(f"  {name}/ ({count} files)")
            elif self.folder / name in self.files:
                lines.append(f"  {name}")
            else:
                lines.append(f"  {name}/ (1 file)")
        if len(self.students) > 1:
            first, *_, last = self.students
            lines.append(f"{len(self.students)} students, from {first} to {last}.")
        return "\n".join([*lines, *self.notes])


@explains_arguments
def worksheet(
    problems: Problem | Iterable[Problem],
    out: PathLike,
    *,
    format: str = "html",
    count: int = 1,
    seed: Seed | None = None,
    level: int = 2,
    title: str | None = None,
    roster: PathLike | Iterable[str] | None = None,
    encoding: str | None = None,
    tolerance: float | str = 0.01,
    convention: str | Convention | None = None,
    units: str = "kN-m",
    find: Sequence[str] | None = None,
    reactions: str | None = None,
    deflection: str | None = None,
    distinct: bool = False,
    compact: bool = False,
    paper: str = "a4",
    overwrite: bool = False,
) -> Worksheet:
    """Write questions, worked solutions and an answer key into a folder.

    Args:
        problems: A topic; a beam, a frame, an exercise or the file of one; or a list of them. An
            exercise keeps its own questions, tolerance and convention.
        out: The folder, which is made if need be.
        format: "html" (the default), "pdf", "tex" or "ipynb"; or a quiz: "moodle", "canvas"
            (also called "qti") or "blackboard".
        count: How many problems each of `problems` gives. Default 1.
        seed: A whole number or a short text, which fixes the problems. Default: a new one.
        level: For topics, 1 (easy) to 3 (exam). Default 2.
        title: The heading of each sheet, and the quiz's name. Default "Beams" or "Frames".
        roster: A class list's file, or a list of names. Each student gets their own variant.
            Default: one sheet for all.
        encoding: The class list's code page, such as "cp1250". Default: detected.
        tolerance: How near an answer must be, as a share or as "2%". Default 0.01.
        convention: A `Convention` or a preset's name. Default: each beam's own.
        units: The units of topics, such as "kip-ft". Default "kN-m".
        find: What to ask of your own beams, such as ["R_A", "M(3.5)"]. Default: everything.
        reactions: How the solutions find the reactions of indeterminate beams, as for `explain`.
            Default: the method that suits each.
        deflection: How they find slopes and deflections, as for `explain`. Default "integration".
        distinct: Choose variants that share few answers. It changes what a seed gives, and is
            always on for an exercise with `vary` and for other `units`. Default False.
        compact: Leave out the blank axes, the marks and the room to work. Default False.
        paper: "a4" (the default) or "letter".
        overwrite: Replace files that are already there. Default False: nothing is written.

    Returns:
        What was written, with `folder`, `files`, `seed`, `students` and `notes`.

    Example:
        >>> bl.worksheet("overhanging", "week3", count=2, seed=1)
        Wrote 3 files in week3, with seed 1:
          questions.html
          solutions.html
          answer-key.csv
    """
    folder, format, seed = as_path(out), choose(format, FORMATS, "The format"), read_seed(seed)
    check_methods(reactions, deflection)
    sources = Terms(read_level(level), tolerance, convention, units, read_ask(find)).sources(
        problems
    )
    heading = checked_text(title, "The title") or usual_title(sources)
    output = Output(format, heading, read_size(paper), seed, is_yes(compact), reactions, deflection)
    dealer = Dealer(sources, read_count(count), seed, distinct=is_yes(distinct))
    students = Roster()
    if roster is not None:
        students = read_roster(roster, encoding)
    if len(students) * len(dealer.slots) > MAX_PROBLEMS_IN_ALL:
        raise BeamError(
            f"{len(students)} students with {len(dealer.slots)} problems each is over the limit of "
            f"{MAX_PROBLEMS_IN_ALL} problems. Split the class list, or set fewer."
        )
    stems = [stem_for(n, student, len(students)) for n, student in enumerate(students, 1)]
    if not is_yes(overwrite):
        refuse_existing(folder / name for name in output.sure_names(stems))
    sheets = _dealt(dealer, students, stems)
    # Everything is made before anything is written, so that a refusal leaves no half of a set.
    files = {folder / name: data for name, data in output.files(sheets)}
    files[folder / KEY] = answer_key(sheets)
    _write(folder, files, overwrite=is_yes(overwrite))
    notes = [*students.notes, *_notes_on_variants(dealer, sheets)]
    return Worksheet(folder, tuple(files), seed, tuple(s.name for s in students), tuple(notes))


def _dealt(dealer: Dealer, students: Roster, stems: list[str]) -> list[Sheet]:
    if not students:
        return [Sheet("", None, dealer.deal())]
    sheets, seen = [], Counter[str]()
    whose = list(zip(students, students.keys, stems, strict=True))
    for student, key, stem in progress(whose, "Setting problems"):
        seen[key] += 1
        sheets.append(Sheet(stem, student, dealer.deal(f"{key}\n{seen[key]}")))
    if dealer.repeats:
        warnings.warn(
            f"{dealer.repeats} students have the same sheet as another, since these problems have "
            "too few variants. Set more problems or a higher level, or give an exercise more to "
            "vary.",
            stacklevel=4,
        )
    return sheets


def _notes_on_variants(dealer: Dealer, sheets: Sequence[Sheet]) -> list[str]:
    notes = notes_on_sharing(sheets)
    if notes and any(slot.candidates == 1 for slot in dealer.slots):
        notes.append(_FEWER_SHARED)
    return notes


def _write(folder: Path, files: dict[Path, bytes], *, overwrite: bool) -> None:
    key = folder / KEY
    if not overwrite:
        # The same problems in a second format have the same key, and may share the folder.
        refuse_existing(path for path in files if path != key or not _holds(key, files[key]))
    for parent in sorted({path.parent for path in files}):
        make_folder(parent)
    write_together(files)
    _warn_of_leftovers(folder, files)


def _holds(path: Path, data: bytes) -> bool:
    try:
        return path.stat().st_size == len(data) and path.read_bytes() == data
    except OSError:
        return False


def _warn_of_leftovers(folder: Path, files: Collection[Path]) -> None:
    """Sheets from an earlier class list, or parts of a larger bank, would not match the key."""
    stems = {path.stem for path in files}
    found = [*folder.glob("questions/*"), *folder.glob("solutions/*")]
    old = [path for path in found if re.match(r"\d{3}", path.name) and path.stem not in stems]
    if any(path.suffix == ".xml" for path in files):
        old += [path for path in folder.glob("questions*.xml") if path not in files]
    if old:
        warnings.warn(
            f'{len(old)} older files, such as "{min(old)}", are not part of this worksheet and are '
            "not in its answer key. Remove them before you hand it out.",
            stacklevel=5,
        )
