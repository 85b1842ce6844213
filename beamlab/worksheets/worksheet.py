"""`worksheet`: questions, worked solutions and an answer key, for a class or for each student."""

import re
import sys
import unicodedata
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from beamlab.arguments import explains_arguments, is_yes
from beamlab.errors import BeamError, choose
from beamlab.exercises.seeded import Seed, read_seed
from beamlab.files.disk import (
    PathLike,
    as_path,
    can_name_a_file,
    make_folder,
    refuse_existing,
    write_together,
)
from beamlab.model.conventions import Convention
from beamlab.model.items import checked_text
from beamlab.worksheets.layout import Sheet, answer_key, question_part, solution_part
from beamlab.worksheets.paper import Paper, read_size
from beamlab.worksheets.roster import Roster, Student, read_roster
from beamlab.worksheets.variants import Dealer
from beamlab.worksheets.writers.html import to_html
from beamlab.worksheets.writers.moodle import Quiz
from beamlab.worksheets.writers.notebook import to_notebook
from beamlab.worksheets.writers.pdf import PdfWriter
from beamlab.worksheets.writers.tex import to_tex

FORMATS = ("html", "pdf", "tex", "ipynb", "moodle")
MAX_PROBLEMS_IN_ALL = 10_000
_KEY, _QUIZ, _BUNDLE = "answer-key.csv", "questions.xml", "all-questions.pdf"
_NAME_IN_FILE = 40
_WRITERS: dict[str, Callable[[Paper], bytes]] = {
    "html": to_html,
    "tex": to_tex,
    "ipynb": to_notebook,
}
Each = TypeVar("Each")


@dataclass(frozen=True, repr=False)
class Worksheet:
    """What `worksheet` wrote. The same `seed` gives the same problems again."""

    folder: Path
    files: tuple[Path, ...]
    seed: Seed
    students: tuple[str, ...]
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        places = Counter(path.relative_to(self.folder).parts[0] for path in self.files)
        lines = [f"Wrote {len(self.files)} files in {self.folder}, with seed {self.seed}:"]
        lines += [f"  {name}/ ({n} files)" if n > 1 else f"  {name}" for name, n in places.items()]
        if len(self.students) > 1:
            first, *_, last = self.students
            lines.append(f"{len(self.students)} students, from {first} to {last}.")
        return "\n".join([*lines, *self.notes])


@explains_arguments
def worksheet(
    problems: Any,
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
    paper: str = "a4",
    overwrite: bool = False,
) -> Worksheet:
    """Write questions, worked solutions and an answer key into the folder `out`.

    `problems` is a topic, a beam, a beam file or an exercise, or a list of them, and each gives
    `count` problems. `format` is "html", "pdf", "tex", "ipynb" or "moodle". With a `roster`, a
    class list or a list of names, each student gets their own variant. Files that are already
    there are replaced only with `overwrite=True`.
    """
    folder, format, seed = as_path(out), choose(format, FORMATS, "The format"), read_seed(seed)
    overwrite = is_yes(overwrite)
    writer = _Writer(format, checked_text(title, "The title") or "Beams", read_size(paper), seed)
    dealer = Dealer(problems, count, seed, level, tolerance, convention)
    students = Roster() if roster is None else read_roster(roster, encoding)
    if len(students) * len(dealer.slots) > MAX_PROBLEMS_IN_ALL:
        raise BeamError(
            f"{len(students)} students with {len(dealer.slots)} problems each is over the limit of "
            f"{MAX_PROBLEMS_IN_ALL} problems. Split the class list, or set fewer."
        )
    stems = [_stem(n, student, len(students)) for n, student in enumerate(students, 1)]
    if not overwrite:
        refuse_existing(folder / name for name in writer.names(stems))
    sheets = list(_dealt(dealer, students, stems))
    key = answer_key(sheets)
    # The same problems in a second format have the same key, and may share the folder.
    if not overwrite and not _holds(folder / _KEY, key):
        refuse_existing([folder / _KEY])
    # Everything is made before anything is written, so that a refusal leaves no half of a set.
    files = {folder / name: data for name, data in [*writer.files(sheets), (_KEY, key)]}
    for parent in sorted({path.parent for path in files}):
        make_folder(parent)
    write_together(files)
    _warn_of_leftovers(folder, files)
    return Worksheet(
        folder,
        tuple(files),
        seed,
        tuple(student.name for student in students),
        tuple(students.notes),
    )


def _stem(number: int, student: Student, total: int) -> str:
    """A file name: a number, which makes it unique, then the letters and digits of the name."""
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in student.name)
    if not can_name_a_file(kept):
        kept = unicodedata.normalize("NFKD", kept).encode("ascii", "ignore").decode()
    name = "-".join(kept[:_NAME_IN_FILE].split())
    return f"{number:0{max(3, len(str(total)))}}-{name}".rstrip("-")


def _progress(things: Sequence[Each], doing: str) -> Iterable[Each]:
    if len(things) < 2 or not (sys.stderr and sys.stderr.isatty()):
        return things
    from tqdm import tqdm

    bar: Iterable[Each] = tqdm(things, doing, unit="student", delay=0.5, leave=False)
    return bar


def _dealt(dealer: Dealer, students: Roster, stems: list[str]) -> Iterator[Sheet]:
    if not students:
        yield Sheet("", None, dealer.deal())
    seen = Counter[str]()
    for student, who, stem in _progress(
        list(zip(students, students.keys, stems, strict=True)), "Setting problems"
    ):
        seen[who] += 1
        yield Sheet(stem, student, dealer.deal(f"{who}\n{seen[who]}"))
    if dealer.repeats:
        warnings.warn(
            f"{dealer.repeats} students have the same sheet as another, since these problems have "
            "too few variants. Set more problems, or a higher level.",
            stacklevel=3,
        )


def _holds(path: Path, data: bytes) -> bool:
    try:
        return path.stat().st_size == len(data) and path.read_bytes() == data
    except OSError:
        return False


def _warn_of_leftovers(folder: Path, files: dict[Path, bytes]) -> None:
    """Sheets from an earlier class list would not match the new key."""
    stems = {path.stem for path in files}
    found = [*folder.glob("questions/*"), *folder.glob("solutions/*")]
    if old := sorted(p for p in found if re.match(r"\d{3}", p.name) and p.stem not in stems):
        warnings.warn(
            f'{len(old)} older files, such as "{old[0]}", are not part of this worksheet and are '
            "not in its answer key. Remove them before you hand it out.",
            stacklevel=3,
        )


class _Writer:
    """The files of one format."""

    def __init__(self, format: str, title: str, size: str, seed: Seed) -> None:
        self.format, self.title, self.size, self.seed = format, title, size, seed
        self.suffix = "html" if format == "moodle" else format
        self.pdf = PdfWriter() if format == "pdf" else None

    def _name(self, kind: str, stem: str) -> str:
        return f"{kind}/{stem}.{self.suffix}" if stem else f"{kind}.{self.suffix}"

    def names(self, stems: Sequence[str]) -> list[str]:
        """What `files` will give, without the work of making them."""
        kinds = ["solutions"] if self.format == "moodle" else ["questions", "solutions"]
        shared = {"moodle": [_QUIZ], "pdf": [_BUNDLE] if stems else []}.get(self.format, [])
        return [*shared, *(self._name(kind, stem) for kind in kinds for stem in stems or [""])]

    def files(self, sheets: Sequence[Sheet]) -> Iterator[tuple[str, bytes]]:
        """Each file's name and content."""
        if self.pdf:
            yield from self.pdf.each(self._pdf_jobs(sheets))
            return
        quiz, write = Quiz(self.title), _WRITERS[self.suffix]
        for sheet in _progress(sheets, "Writing sheets"):
            name = self._name("questions", sheet.stem)
            if self.format == "moodle":
                quiz.add(sheet)
            elif self.format == "ipynb":
                yield name, to_notebook(self._questions(sheet), sheet.exercises)
            else:
                yield name, write(self._questions(sheet))
            yield self._name("solutions", sheet.stem), write(self._solutions(sheet))
        if self.format == "moodle":
            yield _QUIZ, quiz.to_xml()

    def _pdf_jobs(self, sheets: Sequence[Sheet]) -> Iterator[tuple[str, list[Paper]]]:
        questions = [self._questions(sheet) for sheet in sheets]
        if sheets[0].student:
            yield _BUNDLE, questions
        for sheet, paper in _progress(list(zip(sheets, questions, strict=True)), "Writing sheets"):
            yield self._name("questions", sheet.stem), [paper]
            yield self._name("solutions", sheet.stem), [self._solutions(sheet)]

    def _questions(self, sheet: Sheet) -> Paper:
        parts = [question_part(exercise, n) for n, exercise in enumerate(sheet.exercises, 1)]
        return Paper(self.title, str(sheet.student or ""), parts, self.size)

    def _solutions(self, sheet: Sheet) -> Paper:
        whose = f"Solutions for {sheet.student}" if sheet.student else "Solutions"
        seed = checked_text(str(self.seed)[:80], "The seed")
        parts = [solution_part(exercise, n) for n, exercise in enumerate(sheet.exercises, 1)]
        return Paper(self.title, f"{whose}, seed {seed}", parts, self.size)
