"""The report as one HTML page, which needs no script and no network."""

import statistics
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files

from beamlab.document.blocks import phrase
from beamlab.document.formats import words_html
from beamlab.exercises.marking import SIGNS
from beamlab.graphics.scene import Scene
from beamlab.graphics.svg import to_svg
from beamlab.practice.boxes import Boxes
from beamlab.reports import plots
from beamlab.reports.results import Note, Person, Result
from beamlab.reports.tallies import Group, Mistake, Slip, mistakes_of, slips_of, spelled_out
from beamlab.worksheets.writers.html import page_style

_MOST_PLOTTED, _MOST_SHOWN = 12, 6
_LONGEST_ANSWER = 60
_BEAM_WIDTH = 640
_SECTIONS = {
    "mistakes": "Commonest mistakes",
    "topics": "Success by topic and question",
    "students": "Who did what",
    "files": "Files to look at",
}
_COLUMNS = ("Name", "ID", "Marks", "%", "Tried", "Solved")


def _p(template: str, **slots: str | int) -> str:
    return f"<p>{escape(phrase(template, **slots))}</p>"


def _figure(scene: Scene) -> str:
    return f'<div class="bl-wide" tabindex="0">{to_svg(scene)}</div>'


def _section(name: str, parts: Iterable[str]) -> str:
    return "\n".join([f'<section id="{name}"><h2>{_SECTIONS[name]}</h2>', *parts, "</section>"])


def _typed(text: str) -> str:
    """A student's words, kept from reordering the text round them."""
    if len(text) > _LONGEST_ANSWER:
        text = text[:_LONGEST_ANSWER] + "…"
    return f"<bdi><code>{escape(text)}</code></bdi>"


def _opening(people: Sequence[Person], notes: Sequence[Note]) -> Iterator[str]:
    percents = [person.percent for person in people if person.percent is not None]
    results = [result for person in people for result in person.results]
    figures = {"students": str(len(percents)), "tasks tried": str(len(results))}
    figures["wholly right"] = str(sum(result.is_solved for result in results))
    if percents:
        figures["median mark"] = f"{statistics.median(percents):.0f}%"
    if absent := len(people) - len(percents):
        figures["with no work"] = str(absent)
    tiles = "".join(f"<li><b>{figure}</b> {words}</li>" for words, figure in figures.items())
    yield f'<ul class="bl-figures">{tiles}</ul>'
    titles = _SECTIONS | {"files": f"{_SECTIONS['files']} ({len(notes)})"}
    links = "".join(f'<a href="#{name}">{title}</a>' for name, title in titles.items())
    yield f"<nav>{links}</nav>"


def _example(slip: Slip) -> Iterator[str]:
    """It names no student, and keeps the answer folded, so that a class can work it out."""
    task, made = slip.result.task, slip.made
    yield f"<p>{words_html(task.exercise.statement)}</p>"
    yield _figure(task.pictured(made.answers, _BEAM_WIDTH))
    answer = ""
    if isinstance(task, Boxes):
        prompt = escape(task.prompts[made.key])
        if made.key in task.questions:
            prompt = words_html(task.questions[made.key].prompt)
        yield f"<p>{prompt} One student answered {_typed(made.typed)}.</p>"
        answer = f"<p>{words_html(task.answer_to(made.key))}</p>"
    else:
        yield "<p>One student's sketch is dashed, over the true diagrams.</p>"
    source = escape(f"bl.practice({task.exercise.source('bl.')}, mode={task.MODE!r})")
    yield (
        f"<details><summary>What went wrong</summary><p>{escape(made.mark.feedback)}</p>{answer}"
        f"<pre>{source}</pre></details>"
    )


def _mistake(mistake: Mistake, total: int) -> str:
    title = phrase(
        "{name}: {count} of {total} students",
        name=spelled_out(mistake.name),
        count=mistake.students,
        total=total,
    )
    return "\n".join(
        [f"<article><h3>{escape(title)}</h3>", *_example(mistake.example), "</article>"]
    )


def _mistakes(people: Sequence[Person]) -> Iterator[str]:
    mistakes, total = mistakes_of(people), sum(bool(person.results) for person in people)
    wrong, named = sum(1 for _ in slips_of(people)), sum(len(each.slips) for each in mistakes)
    yield _p(
        "Wrong answers, other than those carried from an earlier error: {wrong}. Those that fit a "
        "known mistake: {named}. A student counts once for each mistake.",
        wrong=wrong,
        named=named,
    )
    if mistakes:
        counts = {spelled_out(each.name): each.students for each in mistakes[:_MOST_PLOTTED]}
        yield _figure(plots.count_bars(counts, total))
    yield from (_mistake(each, total) for each in mistakes[:_MOST_SHOWN])


def _topics(groups: Sequence[Group]) -> Iterator[str]:
    if groups:
        yield _figure(plots.outcome_bars({group.title: group.outcomes() for group in groups}))
    for group in groups:
        yield f"<article><h3>{escape(group.title)}</h3>"
        yield _p(
            "Students: {people}. Tasks tried: {tried}. Wholly right: {solved}.",
            people=len(group.people),
            tried=len(group.results),
            solved=sum(result.is_solved for result in group.results),
        )
        if not group.results[0].task.exercise.topic:
            yield f'<p class="bl-note">{words_html(group.results[0].task.exercise.statement)}</p>'
        yield _figure(plots.outcome_bars(group.questions())) + "</article>"


def _percent_cell(percent: float | None) -> str:
    if percent is None:
        return "<td></td>"
    return f'<td class="bl-heat" style="--share:{percent:.0f}%">{percent:.0f}</td>'


def _row(number: int, person: Person, groups: Sequence[Group]) -> str:
    name = f'<a href="#student-{number}"><bdi>{escape(person.name)}</bdi></a>'
    solved, marks = sum(result.is_solved for result in person.results), "none"
    if person.results:
        marks = f"{person.marks:g}/{person.out_of}"
    cells = [f'<th scope="row">{name}</th><td><bdi>{escape(person.id)}</bdi></td><td>{marks}</td>']
    cells += [_percent_cell(person.percent), f"<td>{len(person.results)}</td><td>{solved}</td>"]
    cells += [_percent_cell(person.best_percent(group.title)) for group in groups]
    return f"<tr>{''.join(cells)}</tr>"


def _task_line(result: Result) -> str:
    title, seed = result.group, result.task.exercise.seed
    if seed is not None:
        title = phrase("{title} (variant {seed})", title=title, seed=str(seed)[:_LONGEST_ANSWER])
    words = phrase(
        "{title}: {marks} of {total}. Attempts: {attempts}. Hints: {hints}.",
        title=title,
        marks=f"{result.marks:g}",
        total=result.out_of,
        attempts=result.attempts,
        hints=result.hints,
    )
    faults = []
    if result.was_helped:
        faults.append("Answers given after they were shown do not count.")
    for last in (last for last in result.last_tries if not last.mark.correct):
        parts = [SIGNS[last.mark.verdict], escape(last.key)]
        if isinstance(result.task, Boxes):
            parts.append(_typed(last.typed))
        if last.mark.verdict == "wrong" and last.mark.mistake:
            parts.append(f"({spelled_out(last.mark.mistake).lower()})")
        faults.append(f'<span class="bl-{last.mark.verdict}">{" ".join(parts)}</span>')
    return f"<li>{escape(words)} {' '.join(faults)}</li>"


def _students(people: Sequence[Person], groups: Sequence[Group]) -> Iterator[str]:
    if percents := [person.percent for person in people if person.percent is not None]:
        yield "<p>The number of students in each band of marks:</p>"
        yield _figure(plots.spread_of(percents))
    yield _p(
        "Marks are out of what each tried. Under a topic or problem is their best, in per cent."
    )
    headings = [*_COLUMNS, *(group.title for group in groups)]
    head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in headings)
    yield f'<div class="bl-wide bl-tall" tabindex="0"><table><thead><tr>{head}</tr></thead><tbody>'
    yield from (_row(number, person, groups) for number, person in enumerate(people, 1))
    yield "</tbody></table></div><details><summary>Each student's answers</summary>"
    yield "<p>Those not right at the end: ✗ wrong, ↳ carried forward, ? unreadable.</p>"
    for number, person in enumerate(people, 1):
        yield f'<h3 id="student-{number}"><bdi>{escape(person.name)}</bdi></h3>'
        yield f'<p class="bl-note">{escape(" | ".join(person.sources))}</p>'
        yield f"<ul>{''.join(map(_task_line, person.results))}</ul>"
    yield "</details>"


def _files(notes: Sequence[Note]) -> Iterator[str]:
    sources: dict[str, list[str]] = {}
    for note in notes:
        sources.setdefault(note.words, []).append(note.source)
    if not sources:
        yield "<p>None: every file was read and marked.</p>"
    # A platform may add a receipt for each student, and those should not bury the rest.
    for words, names in sorted(sources.items(), key=lambda entry: len(entry[1])):
        listing = ", ".join(f"<bdi><code>{escape(name)}</code></bdi>" for name in names)
        yield f"<p>{listing}<br>{escape(words)}</p>"


def report_page(
    title: str, people: Sequence[Person], groups: Sequence[Group], notes: Sequence[Note]
) -> bytes:
    """The whole page."""
    style = page_style() + (files(__package__) / "report.css").read_text("utf-8")
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title)}</title>\n<style>\n{style}</style>\n</head>",
        f"<body>\n<main>\n<h1>{escape(title)}</h1>",
        *_opening(people, notes),
        _section("mistakes", _mistakes(people)),
        _section("topics", _topics(groups)),
        _section("students", _students(people, groups)),
        _section("files", _files(notes)),
        "</main>\n</body>\n</html>\n",
    ]
    return "\n".join(lines).encode("utf-8", "replace")
