"""`report`: what a class did, as a page for the lecturer and a file for the gradebook."""

import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from beamlab.arguments import explains_arguments, is_yes
from beamlab.errors import BeamError
from beamlab.exercises.options import read_tolerance
from beamlab.files.disk import PathLike, as_path, make_folder, refuse_existing, write_together
from beamlab.model.items import checked_text
from beamlab.reports.gathering import Found, Gatherer
from beamlab.reports.gradebook import gradebook
from beamlab.reports.hand_ins import HandIns
from beamlab.reports.page import report_page
from beamlab.reports.results import Note, Person
from beamlab.reports.returned import Returns
from beamlab.reports.tallies import groups_of, in_order
from beamlab.worksheets.key import KEY, read_key

_PAGE, _GRADEBOOK = "report.html", "marks.csv"
_TABLES = (".csv", ".tsv")
_MOST_NOTES = 8
_NEEDS_A_KEY = (
    "It is a table. To mark it, give the worksheet's answer-key.csv as key= (--key on the command "
    "line)."
)


@dataclass(frozen=True, repr=False)
class Report:
    """What `report` wrote.

    `students` has the name of each row of the gradebook, and `notes` has a line for each file
    that was damaged, repeated or passed over.
    """

    page: Path
    gradebook: Path
    students: tuple[str, ...]
    notes: tuple[str, ...]

    def __repr__(self) -> str:
        lines = [f"Wrote {self.page} and {self.gradebook}. Students: {len(self.students)}."]
        return "\n".join([*lines, *_first_of(self.notes)])


def _first_of(notes: Sequence[str]) -> list[str]:
    if len(notes) <= _MOST_NOTES:
        return list(notes)
    return [*notes[:_MOST_NOTES], f"And {len(notes) - _MOST_NOTES} more."]


class _Reader:
    """Sorts files into hand-ins and tables."""

    def __init__(self, key: Path | None, tolerance: float | None, encoding: str | None) -> None:
        self.notes: list[Note] = []
        self._hand_ins, self._encoding = HandIns(self.notes, tolerance), encoding
        self._returns: Returns | None = None
        if key:
            self._returns = Returns(read_key(key), self.notes, tolerance)

    def take(self, found: Found) -> None:
        name, is_json = found.source.lower(), b"{" in found.data[:16]
        try:
            if self._returns and name.endswith((*_TABLES, ".txt")) and not is_json:
                self._returns.take(found, self._encoding)
            elif name.endswith(_TABLES) and not is_json:
                raise BeamError(_NEEDS_A_KEY)
            else:
                self._hand_ins.take(found)
        except BeamError as error:
            self.notes.append(Note(found.source, str(error)))

    def people(self) -> list[Person]:
        found = self._hand_ins.people()
        if self._returns:
            found += self._returns.people()
        return sorted(found, key=lambda person: in_order(person.name))


def _places(given: PathLike | Iterable[PathLike]) -> list[Path]:
    if isinstance(given, str | bytes | os.PathLike) or not isinstance(given, Iterable):
        return [as_path(given)]
    return [as_path(each) for each in given]


def _key_file(key: PathLike | None, places: Sequence[Path]) -> Path | None:
    """The key that is named, or else one that is in a folder of answers."""
    if key is None:
        return next((place / KEY for place in places if os.path.isfile(place / KEY)), None)
    file = as_path(key)
    if os.path.isdir(file):
        return file / KEY
    return file


@explains_arguments
def report(
    work: PathLike | Iterable[PathLike],
    out: PathLike = "report",
    *,
    key: PathLike | None = None,
    title: str | None = None,
    tolerance: float | str | None = None,
    encoding: str | None = None,
    overwrite: bool = False,
) -> Report:
    r"""Mark a class's work from its answers, and write report.html and marks.csv.

    Args:
        work: A folder, a zip archive or a file, or a list of them. The files are hand-ins from
            `practice`, or CSV tables of answers to a worksheet.
        out: The folder to write in, which is made if need be. Default "report".
        key: For tables, the worksheet's answer-key.csv or its folder. Default: the one in `work`.
        title: The page's heading. Default "Class report".
        tolerance: How near an answer must be, as a share or as "2%". Default: each problem's own,
            and for a hand-in at most 5%.
        encoding: The tables' code page, such as "cp1250". Default: detected.
        overwrite: Replace the two files if they are there. Default False: nothing is written.

    Returns:
        What was written, with `page`, `gradebook`, `students` and `notes`.

    Example:
        >>> from pathlib import Path
        >>> beam = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2)])
        >>> sheets = bl.worksheet(beam, "quiz", find=["R_A", "R_B"])
        >>> size = Path("answers.csv").write_text("Name,1a,1b\nStudent One,4,8")
        >>> bl.report("answers.csv", "marked", key="quiz").students
        ('Student One',)
    """
    places, folder = _places(work), as_path(out)
    page, marks, key_file = folder / _PAGE, folder / _GRADEBOOK, _key_file(key, places)
    heading, share = checked_text(title, "The title") or "Class report", None
    if tolerance is not None:
        share = read_tolerance(tolerance)
    if not is_yes(overwrite):
        refuse_existing([page, marks])
    # A slip of units in a problem was told when it was set.
    with warnings.catch_warnings(action="ignore"):
        reader = _Reader(key_file, share, encoding)
        gatherer = Gatherer(reader.notes, [page, marks, *filter(None, [key_file])])
        for found in (found for place in places for found in gatherer.files(place)):
            reader.take(found)
        people = reader.people()
        notes = tuple(f"{note.source}: {note.words}" for note in reader.notes)
        if not people:
            complaint = "There is nothing to mark: no hand-in or table of answers was found."
            raise BeamError("\n".join([complaint, *_first_of(notes)]))
        groups = groups_of(people)
        made = {page: report_page(heading, people, groups, reader.notes)}
    make_folder(folder)
    write_together(made | {marks: gradebook(people, groups)})
    return Report(page, marks, tuple(person.name for person in people), notes)
