"""The files of a worksheet in each format: their names, and what is in them."""

import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from beamlab.exercises.seeded import Seed
from beamlab.files.disk import can_name_a_file
from beamlab.model.items import checked_text
from beamlab.worksheets.layout import Sheet, compact_part, question_part, solution_part
from beamlab.worksheets.paper import Paper
from beamlab.worksheets.quizzes.bank import Entry, entries_of
from beamlab.worksheets.quizzes.blackboard import to_blackboard
from beamlab.worksheets.quizzes.canvas import to_canvas
from beamlab.worksheets.quizzes.moodle import to_moodle
from beamlab.worksheets.roster import Student
from beamlab.worksheets.writers.html import to_html
from beamlab.worksheets.writers.notebook import to_notebook
from beamlab.worksheets.writers.pdf import PdfWriter
from beamlab.worksheets.writers.tex import to_tex

_PAGES: dict[str, Callable[[Paper], bytes]] = {"html": to_html, "tex": to_tex, "ipynb": to_notebook}
_QUIZZES: dict[str, Callable[[str, Sequence[Entry]], dict[str, bytes]]] = {
    "moodle": to_moodle,
    "canvas": to_canvas,
    "qti": to_canvas,
    "blackboard": to_blackboard,
}
FORMATS = ("html", "pdf", "tex", "ipynb", *_QUIZZES)
_BUNDLE = "all-questions.pdf"
_NAME_IN_FILE, _SEED_ON_PAGE, _FEWEST_DIGITS = 40, 80, 3
Each = TypeVar("Each")


def stem_for(number: int, student: Student, total: int) -> str:
    """A file name: a number, which makes it unique, then the letters and digits of the name."""
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in student.name)
    if not can_name_a_file(kept):
        kept = unicodedata.normalize("NFKD", kept).encode("ascii", "ignore").decode()
    name = "-".join(kept[:_NAME_IN_FILE].split())
    return f"{number:0{max(_FEWEST_DIGITS, len(str(total)))}}-{name}".rstrip("-")


def progress(things: Sequence[Each], doing: str) -> Iterable[Each]:
    """The things one by one, under a bar if a terminal is there to show it."""
    if len(things) < 2 or not (sys.stderr and sys.stderr.isatty()):
        return things
    from tqdm import tqdm

    bar: Iterable[Each] = tqdm(things, doing, unit="student", delay=0.5, leave=False)
    return bar


@dataclass(frozen=True)
class Output:
    """One format, what heads and shapes its pages, and the methods of its solutions."""

    format: str
    title: str
    size: str
    seed: Seed
    is_compact: bool
    reactions: str | None = None
    deflection: str | None = None

    def _name(self, kind: str, stem: str) -> str:
        suffix = "html" if self.format in _QUIZZES else self.format
        if stem:
            return f"{kind}/{stem}.{suffix}"
        return f"{kind}.{suffix}"

    def sure_names(self, stems: Sequence[str]) -> list[str]:
        """The names that are known before the work of making the files."""
        kinds = ["solutions"] if self.format in _QUIZZES else ["questions", "solutions"]
        return [self._name(kind, stem) for kind in kinds for stem in stems or [""]]

    def files(self, sheets: Sequence[Sheet]) -> Iterator[tuple[str, bytes]]:
        """Each file's name and content."""
        if self.format == "pdf":
            return PdfWriter().each(self._pdf_jobs(sheets))
        if self.format in _QUIZZES:
            return self._quiz(sheets)
        return self._pages(sheets)

    def _pages(self, sheets: Sequence[Sheet]) -> Iterator[tuple[str, bytes]]:
        write = _PAGES[self.format]
        for sheet in progress(sheets, "Writing sheets"):
            name, questions = self._name("questions", sheet.stem), self._questions(sheet)
            if self.format == "ipynb":
                yield name, to_notebook(questions, sheet.exercises)
            else:
                yield name, write(questions)
            yield self._name("solutions", sheet.stem), write(self._solutions(sheet))

    def _quiz(self, sheets: Sequence[Sheet]) -> Iterator[tuple[str, bytes]]:
        entries = [entry for sheet in sheets for entry in entries_of(sheet)]
        for sheet in progress(sheets, "Writing sheets"):
            yield self._name("solutions", sheet.stem), to_html(self._solutions(sheet))
        yield from _QUIZZES[self.format](self.title, entries).items()

    def _pdf_jobs(self, sheets: Sequence[Sheet]) -> Iterator[tuple[str, list[Paper]]]:
        questions = [self._questions(sheet) for sheet in sheets]
        if sheets[0].student:
            yield _BUNDLE, questions
        for sheet, paper in progress(list(zip(sheets, questions, strict=True)), "Writing sheets"):
            yield self._name("questions", sheet.stem), [paper]
            yield self._name("solutions", sheet.stem), [self._solutions(sheet)]

    def _questions(self, sheet: Sheet) -> Paper:
        numbered, whose = list(enumerate(sheet.exercises, 1)), str(sheet.student or "")
        if self.is_compact or self.format == "ipynb":
            parts = [compact_part(exercise, number) for number, exercise in numbered]
            return Paper(self.title, whose, parts, self.size)
        parts = [question_part(exercise, number) for number, exercise in numbered]
        total = f"Marks (of {sum(task.marks for part in parts for task in part.tasks)})"
        if sheet.student:
            return Paper(self.title, f"Name: {whose}", parts, self.size, ["Signature", total])
        return Paper(self.title, "", parts, self.size, ["Name", "ID", total])

    def _solutions(self, sheet: Sheet) -> Paper:
        seed = checked_text(str(self.seed)[:_SEED_ON_PAGE], "The seed")
        parts = [
            solution_part(exercise, number, self.reactions, self.deflection)
            for number, exercise in enumerate(sheet.exercises, 1)
        ]
        if sheet.student:
            return Paper(
                self.title, f"Solutions for {sheet.student}, seed {seed}", parts, self.size
            )
        return Paper(self.title, f"Solutions, seed {seed}", parts, self.size)
