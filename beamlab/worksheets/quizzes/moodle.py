"""Exercises as Moodle XML: one "embedded answers" (cloze) question for each problem."""

import re
from base64 import b64encode
from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple

from beamlab.exercises.exercise import Exercise
from beamlab.exercises.mistakes import MISTAKES
from beamlab.exercises.questions import Question
from beamlab.graphics.svg import to_svg
from beamlab.worksheets.layout import lettered
from beamlab.worksheets.quizzes.bank import (
    ENTITIES,
    Entry,
    Range,
    digits,
    right_ranges,
    text_html,
    words_html,
)

# PHP's own limit on an upload, which many sites keep.
MOST_BYTES = 2_000_000
# Past this many problems, reworking each answer with every mistake would treble time and size.
MOST_DIAGNOSED = 100
_MOST_ROOT_MISTAKES = 4
_PICTURE = "beam.svg"
_LONGEST_NAME = 240
_FEEDBACK = str.maketrans(ENTITIES | {"\\": "&#92;"})
_HEAD, _FOOT = b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n', b"</quiz>\n"
# A point is a decimal mark on a site in any language. An English site drops a comma.
_HOW_TO_TYPE = (
    "Type each answer as a number alone, in the unit shown after its box. Use a point for "
    "decimals and a hyphen for minus, as in -1234.5"
)
_COMMA_DROPPED = "If you typed a comma, use a point."
_MOST_DECIMALS = 3
# What a picture has for widgets and screen readers. The image's tag describes it here.
_SPARE_IN_SVG = re.compile(r'</?g\b[^>]*>| (?:role|aria-label)="[^"]*"')
_ATTRIBUTES = re.compile(r"<[^>]*>")
_POINT_ZERO = re.compile(r"(?<=\d)\.0(?!\d)")


class _Wrong(NamedTuple):
    value: float
    feedback: str


def _choice(numbers: Range, feedback: str) -> str:
    # The importer decodes entities once, and then shows what is left as HTML.
    told = escape(escape(feedback, quote=False), quote=False).translate(_FEEDBACK)
    return f"{digits(numbers.value)}:{digits(numbers.margin)}#{told}"


def _mistakes(exercise: Exercise, question: Question, *, in_full: bool) -> list[_Wrong]:
    """Every mistake's value; or the root ones, in the reactions, and elsewhere a wrong sign."""
    if in_full:
        return [_Wrong(w.value, w.feedback) for w in exercise.wrong_answers(question.key)]
    if question.target.kind == "reaction":
        found = exercise.wrong_answers(question.key)
        likely = [_Wrong(w.value, w.feedback) for w in found if w.mistake != "units-off-by-1000"]
        return likely[:_MOST_ROOT_MISTAKES]
    if question.target.sense and question.answer and len(question.accepted) == 1:
        return [_Wrong(-question.answer, MISTAKES["sign-convention"])]
    return []


def _without_the_comma(question: Question) -> Iterator[Range]:
    """What an English site makes of a right answer with a decimal comma: 43,5 becomes 435."""
    for decimals in range(1, _MOST_DECIMALS + 1):
        is_exact_with_fewer = abs(round(question.answer, decimals - 1) - question.answer) < 1e-9
        if is_exact_with_fewer:
            return
        if abs(round(question.answer, decimals) - question.answer) <= question.margin:
            yield Range.around(question.answer * 10**decimals, question.margin * 10**decimals)


def _box(exercise: Exercise, question: Question, *, in_full: bool) -> str:
    """An answer box. Moodle takes the first choice that fits, so the right ones lead."""
    choices = ["=" + _choice(numbers, "Correct.") for numbers in right_ranges(question)]
    mistakes = _mistakes(exercise, question, in_full=in_full)
    commas = ["%0%" + _choice(each, _COMMA_DROPPED) for each in _without_the_comma(question)]
    others = [
        "%0%" + _choice(Range.around(value, exercise.tolerance * abs(value)), feedback)
        for value, feedback in mistakes
    ]
    # Three decimals with no comma are also a factor of 1000, and the comma is the likelier cause.
    return f"{{1:NUMERICAL:{'~'.join([*choices, *commas, *others])}}}"


def _plain_name(text: str) -> str:
    """Moodle strips tags from a name, and shows the entities in it as characters."""
    while len(escape(text, quote=False)) > _LONGEST_NAME:
        text = text[:-2] + "…"
    return escape(text, quote=False)


def _text(text: str) -> str:
    # Every ">" that is not a tag's has been escaped, so nothing can end the section early.
    return f"<text><![CDATA[{text}]]></text>"


def _small_svg(entry: Entry) -> bytes:
    svg = _SPARE_IN_SVG.sub("", to_svg(entry.scene))
    return _ATTRIBUTES.sub(lambda tag: _POINT_ZERO.sub("", tag[0]), svg).encode()


def _question(entry: Entry, *, in_full: bool) -> bytes:
    exercise, lines = entry.exercise, [_HOW_TO_TYPE]
    for letter, asked in lettered(exercise):
        box = _box(exercise, asked, in_full=in_full)
        lines.append(f"({letter}) {words_html(asked.prompt)} {box} {text_html(asked.unit)}")
    html = entry.html(f"@@PLUGINFILE@@/{_PICTURE}", lines)
    picture = b64encode(_small_svg(entry)).decode()
    return (
        f'<question type="cloze"><name>{_text(_plain_name(entry.name))}</name>'
        f'<questiontext format="html">{_text(html)}'
        f'<file name="{_PICTURE}" path="/" encoding="base64">{picture}</file></questiontext>'
        '<generalfeedback format="html"><text/></generalfeedback>'
        "<penalty>0.3333333</penalty></question>\n"
    ).encode()


def _category(title: str, entry: Entry) -> bytes:
    """The variants of a problem share a category, for Moodle to draw from."""
    # In a category's path "/" leads down a level, and "//" is a slash.
    path = "$course$/top/" + _plain_name(title.strip("/ ") or "-").replace("/", "//")
    if entry.is_variant:
        path += f"/Problem {entry.number}"
    return f'<question type="category"><category>{_text(path)}</category></question>\n'.encode()


def to_moodle(title: str, entries: Sequence[Entry]) -> dict[str, bytes]:
    """The files to import, each small enough to upload and each naming its own categories."""
    in_full = len(entries) <= MOST_DIAGNOSED or not entries[0].is_variant
    banks, last_category = [bytearray(_HEAD)], b""
    for entry in sorted(entries, key=lambda entry: entry.number):
        category, question = _category(title, entry), _question(entry, in_full=in_full)
        size = len(banks[-1]) + len(category) + len(question) + len(_FOOT)
        if size > MOST_BYTES and last_category:
            banks.append(bytearray(_HEAD))
            last_category = b""
        if category != last_category:
            banks[-1] += category
        banks[-1] += question
        last_category = category
    if len(banks) == 1:
        return {"questions.xml": bytes(banks[0]) + _FOOT}
    return {f"questions-{n}.xml": bytes(bank) + _FOOT for n, bank in enumerate(banks, 1)}
