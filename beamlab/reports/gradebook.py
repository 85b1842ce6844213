"""The marks as a CSV file, with a row for each student."""

from collections.abc import Sequence

from beamlab.reports.results import Person
from beamlab.reports.tallies import Group
from beamlab.worksheets.key import csv_file, quoted_cell

_COLUMNS = ("Name", "ID", "Marks", "Out of", "Percent", "Tried", "Solved")


def gradebook(people: Sequence[Person], groups: Sequence[Group]) -> bytes:
    """A course with a decimal comma gets semicolons, as its key does."""
    results = (result for person in people for result in person.results)
    decimal = "."
    if {result.task.exercise.beam.convention.decimal for result in results} == {","}:
        decimal = ","

    def number(value: float | None) -> str:
        if value is None:
            return ""
        return f"{round(value, 1):g}".replace(".", decimal)

    headings = [*_COLUMNS, *(f"{group.title} (%)" for group in groups), "From"]
    rows = [[quoted_cell(heading) for heading in headings]]
    for person in people:
        figures: list[float | None] = [None, None]
        if person.results:
            figures = [person.marks, person.out_of]
        solved = sum(result.is_solved for result in person.results)
        figures += [person.percent, len(person.results), solved]
        figures += [person.best_percent(group.title) for group in groups]
        who = map(quoted_cell, (person.name, person.id))
        rows.append([*who, *map(number, figures), quoted_cell(" | ".join(person.sources))])
    return csv_file(rows, decimal)
