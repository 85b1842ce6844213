"""Exercises as Moodle XML: one "embedded answers" (cloze) question for each problem."""

from base64 import b64encode
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from beamlab.document.blocks import Words
from beamlab.document.formats import inline, maths_pieces
from beamlab.errors import BeamError
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.questions import Question
from beamlab.graphics.svg import to_svg
from beamlab.maths.printers import Printer
from beamlab.worksheets.layout import Sheet, heading, lettered, question_scene

_PICTURE = "beam.svg"
_LONGEST_NAME = 240
# Braces would open an answer box and "@@" a link to a file. Alone in a span, "$" and "\" cannot
# open mathematics, nor "[" a filter's code.
_ENTITIES = {character: f"&#{ord(character)};" for character in "{}~@"}
_TEXT = str.maketrans(_ENTITIES | {c: f"<span>{c}</span>" for c in "$\\["})
_FEEDBACK = str.maketrans(_ENTITIES | {"\\": "&#92;"})


class _HtmlPrinter(Printer):
    """Symbols as plain HTML, which needs no filter and survives Moodle's editors."""

    def name(self, base: str, below: str, above: str, barred: bool) -> str:
        scripts = (f"<{t}>{_text(s)}</{t}>" for t, s in (("sub", below), ("sup", above)) if s)
        return f"<i>{_text(base)}{'&#772;' * barred}</i>{''.join(scripts)}"


def _text(text: str) -> str:
    return escape(text).translate(_TEXT)


def _words(words: Words) -> str:
    return inline(words, _text, lambda item: "".join(maths_pieces(item, _HtmlPrinter())))


def _choice(value: float, margin: float, feedback: str) -> str:
    # The importer decodes entities once, and then shows what is left as HTML.
    told = escape(escape(feedback, quote=False), quote=False).translate(_FEEDBACK)
    return f"{value + 0.0:.12g}:{margin:.6g}#{told}"


def _box(exercise: Exercise, question: Question) -> str:
    """An answer box. Moodle takes the first choice that fits, so the right one leads."""
    choices = ["=" + _choice(question.answer, question.margin, "Correct.")]
    choices += [
        "%0%" + _choice(wrong.value, exercise.tolerance * abs(wrong.value), wrong.feedback)
        for wrong in exercise.wrong_answers(question.key)
    ]
    return f"{{1:NUMERICAL:{'~'.join(choices)}}}"


def _with_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    child = SubElement(parent, tag, attributes)
    SubElement(child, "text").text = text
    return child


def _plain_name(text: str) -> str:
    """Moodle strips tags from a name, and shows the entities in it as characters."""
    while len(escape(text, quote=False)) > _LONGEST_NAME:
        text = text[:-2] + "…"
    return escape(text, quote=False)


def _add_question(quiz: Element, exercise: Exercise, name: str) -> None:
    scene, title = question_scene(exercise), exercise.beam.title
    description = escape(scene.description).translate(_FEEDBACK)
    lines = [
        *([f"<strong>{_text(title)}</strong>"] if title else []),
        _words(exercise.statement),
        f'<img src="@@PLUGINFILE@@/{_PICTURE}" alt="{description}" width="{scene.width:g}" '
        'class="img-fluid">',
        "Give each answer as a number, in the unit shown after its box.",
        *(
            f"({letter}) {_words(asked.prompt)} {_box(exercise, asked)} {_text(asked.unit)}"
            for letter, asked in lettered(exercise)
        ),
    ]
    question = SubElement(quiz, "question", type="cloze")
    _with_text(question, "name", _plain_name(name))
    html = "\n".join(f"<p>{line}</p>" for line in lines)
    body = _with_text(question, "questiontext", html, format="html")
    picture = SubElement(body, "file", name=_PICTURE, path="/", encoding="base64")
    picture.text = b64encode(to_svg(scene).encode()).decode()
    _with_text(question, "generalfeedback", "", format="html")
    SubElement(question, "penalty").text = "0.3333333"


def _check_is_numeric(exercise: Exercise, number: int) -> None:
    if exercise.beam.symbols:
        raise BeamError(
            f"Problem {number} is in letters, but Moodle marks only numbers. Put numbers in, as "
            "beam.with_numbers() does, or choose another format."
        )


class Quiz:
    """A question bank. The variants of a problem share a category, for Moodle to draw from."""

    def __init__(self, title: str) -> None:
        # In a category's path "/" leads down a level, and "//" is a slash.
        self._category = "$course$/top/" + _plain_name(title.strip("/ ") or "-").replace("/", "//")
        self._groups: dict[str, Element] = {}

    def add(self, sheet: Sheet) -> None:
        """Add one sheet's problems."""
        for number, exercise in enumerate(sheet.exercises, 1):
            _check_is_numeric(exercise, number)
            name, path = heading(exercise, number), self._category
            if sheet.student:
                name = f"Problem {number}, sheet {sheet.stem.partition('-')[0]}: {sheet.student}"
                path += f"/Problem {number}"
            _add_question(self._groups.setdefault(path, Element("group")), exercise, name)

    def to_xml(self) -> bytes:
        """The file to import."""
        quiz = Element("quiz")
        for path, questions in self._groups.items():
            _with_text(SubElement(quiz, "question", type="category"), "category", path)
            quiz.extend(questions)
        indent(quiz)
        xml: bytes = tostring(quiz, encoding="UTF-8", xml_declaration=True)
        return xml + b"\n"
