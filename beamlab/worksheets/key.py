"""The answer key: a row for every answer, and enough to make each problem again."""

import csv
import io
import json
from collections.abc import Iterator, Sequence

from beamlab.errors import BeamError, listed
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.questions import Question
from beamlab.files.disk import PathLike, as_path, decoded, read_bytes
from beamlab.maths.expression import written
from beamlab.model.values import blamed
from beamlab.worksheets.layout import Sheet, lettered
from beamlab.worksheets.roster import Student

KEY = "answer-key.csv"
_COLUMNS = ["Sheet", "Name", "ID", "Problem", "Part", "Question", "Answer", "Margin", "Unit"]
_RECIPE = "Exercise"
_MOST_BYTES = 100_000_000
# A spreadsheet would run text that starts with one of these, unless an apostrophe is first.
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def quoted_cell(text: str) -> str:
    """A cell of text, which a spreadsheet will not run."""
    if text.lstrip("'").startswith(_FORMULA_STARTS):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"'


def _as_typed(text: str) -> str:
    if text.lstrip("'").startswith(_FORMULA_STARTS):
        return text.removeprefix("'")
    return text


def _answer_and_margin(exercise: Exercise, question: Question, decimal: str) -> list[str]:
    if exercise.beam.symbols:
        return [quoted_cell(written(question.target.value)), quoted_cell("")]
    numbers = float(f"{question.answer:.7g}"), float(f"{question.margin:.4g}")
    return [repr(number).replace(".", decimal) for number in numbers]


def _rows(sheet: Sheet, decimal: str) -> Iterator[list[str]]:
    whose = [quoted_cell(text) for text in (sheet.stem, *(sheet.student or ("", "")))]
    for number, exercise in enumerate(sheet.exercises, 1):
        recipe = json.dumps(exercise.to_dict(), ensure_ascii=False, separators=(",", ":"))
        for letter, question in lettered(exercise):
            part = [str(number), quoted_cell(letter), quoted_cell(question.key)]
            answer = _answer_and_margin(exercise, question, decimal)
            yield [*whose, *part, *answer, quoted_cell(question.unit), quoted_cell(recipe)]
            recipe = ""


def csv_file(rows: Sequence[Sequence[str]], decimal: str) -> bytes:
    """A course with a decimal comma gets semicolons, as its spreadsheets expect."""
    separator = ";" if decimal == "," else ","
    # Without the byte-order mark, Excel would read the names in a legacy code page.
    return "".join(separator.join(row) + "\r\n" for row in rows).encode("utf-8-sig")


def answer_key(sheets: Sequence[Sheet]) -> bytes:
    """The key as a CSV file."""
    decimal = "."
    if all(exercise.beam.convention.decimal == "," for exercise in sheets[0].exercises):
        decimal = ","
    rows = [[quoted_cell(heading) for heading in (*_COLUMNS, _RECIPE)]]
    rows += [row for sheet in sheets for row in _rows(sheet, decimal)]
    return csv_file(rows, decimal)


def read_key(path: PathLike) -> list[Sheet]:
    """The sheets that a key, or the key in a worksheet's folder, was written for."""
    file = as_path(path)
    if file.is_dir():
        file /= KEY
    text, _ = decoded(read_bytes(file, _MOST_BYTES), file)
    try:
        return _sheets_in(text)
    except BeamError as error:
        raise blamed(error, file.name) from None
    except csv.Error as error:
        raise BeamError(f"{file.name} cannot be read: {error}. Write it again.") from None


def _sheets_in(text: str) -> list[Sheet]:
    separator = max(",;\t", key=text.partition("\n")[0].count)
    table = csv.DictReader(io.StringIO(text), delimiter=separator, restval="")
    needed = ("Sheet", "Name", "ID", "Problem", _RECIPE)
    if missing := [name for name in needed if name not in (table.fieldnames or ())]:
        raise BeamError(
            f"it has no column {listed(missing, 'or')}. Write the worksheet again with the same "
            "seed, which gives the same problems and a full key."
        )
    problems: dict[tuple[str, str, str], dict[int, Exercise]] = {}
    for row in table:
        if not row[_RECIPE]:
            continue
        try:
            number, exercise = int(row["Problem"]), Exercise.from_dict(json.loads(row[_RECIPE]))
        except (ValueError, RecursionError) as error:
            raise BeamError(
                f"line {table.line_num} is damaged ({error}). Write the worksheet again with the "
                "same seed."
            ) from None
        whose = row["Sheet"], _as_typed(row["Name"]), _as_typed(row["ID"])
        problems.setdefault(whose, {})[number] = exercise
    return [_sheet(*whose, found) for whose, found in problems.items()]


def _sheet(stem: str, name: str, number: str, problems: dict[int, Exercise]) -> Sheet:
    if sorted(problems) != list(range(1, len(problems) + 1)):
        raise BeamError(
            f"a problem of sheet {stem or 1} is missing. Write the worksheet again with the same "
            "seed."
        )
    student = Student(name, number) if name else None
    return Sheet(stem, student, [problems[place] for place in sorted(problems)])
