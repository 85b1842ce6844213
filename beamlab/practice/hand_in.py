"""A student's work as a file for the lecturer, and the panel that downloads it.

Every later release must read format 1. It holds answers, and no marks.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from functools import partial

from beamlab.document.blocks import phrase
from beamlab.errors import BeamError, choose
from beamlab.exercises.problems import TOPICS
from beamlab.limits import MAX_FORMULA_LENGTH
from beamlab.model.serialise import Data
from beamlab.practice.checked import DAMAGE, count, of, text
from beamlab.practice.log import Log
from beamlab.practice.progress import (
    MODES,
    MOST_ATTEMPTS,
    MOST_RECORDS,
    Attempt,
    Progress,
    Record,
    read_attempts,
    sketch_answers,
)
from beamlab.view.controls import Box, Button, Entry, Html, Part
from beamlab.view.live import Live

FORMAT = 1
MARK = "beamlab_hand_in"
_LONGEST_NAME, _LONGEST_FILE_NAME = 100, 40
_MOST_TASKS = MOST_RECORDS * len(MODES)
# A sketch of the most key points is the longest answer that the widget writes.
_LONGEST_ANSWER = 4 * MAX_FORMULA_LENGTH
_FIRST_RECORD_NAME = re.compile(r"([a-z-]+)/(\d)/(.*?)(/left-down)?")


@dataclass
class Work:
    """The attempts at one exercise in one mode, and how many hints were taken."""

    exercise: Data
    mode: str
    attempts: list[Attempt]
    hints: int = 0


@dataclass
class HandIn:
    """One student's file. `saved` is the time by their own clock, in UTC."""

    name: str
    id: str
    saved: str
    work: list[Work]

    def to_json(self) -> str:
        """The text of the file."""
        return json.dumps({MARK: FORMAT, **asdict(self)}, ensure_ascii=False) + "\n"


def _exercise_of(name: str, record: Record) -> Data:
    """The first release kept no exercise in a record, but its name tells a random problem."""
    if record.exercise:
        return record.exercise
    found = _FIRST_RECORD_NAME.fullmatch(name)
    if not found or found[1] not in TOPICS:
        return {}
    table: Data = {"topic": found[1], "seed": found[3], "level": int(found[2])}
    if found[4]:
        table["convention"] = {"shear": "left-down"}
    return {"exercise": table}


def _work_in(exercise: Data, record: Record) -> Iterator[Work]:
    latest = {
        "free-body": record.free_body,
        "values": record.answers,
        "sketch": sketch_answers(record.sketch),
        "concepts": {key: picked[0] for key, picked in record.choices.items() if picked},
    }
    for mode, typed in latest.items():
        attempts = list(record.history.get(mode, []))
        answers = {key: answer for key, answer in typed.items() if answer.strip()}
        # What was typed since the last check is handed in too.
        if answers and (not attempts or attempts[-1].answers != answers):
            attempts.append(Attempt(answers, list(record.shown.get(mode, []))))
        work = Work(exercise, mode, attempts)
        if mode == "values":
            work.hints = sum(record.hints.values())
        if attempts:
            yield work


def hand_in_of(progress: Progress) -> HandIn:
    """All the work in a student's progress."""
    work = [
        each
        for name, record in progress.records.items()
        if (exercise := _exercise_of(name, record))
        for each in _work_in(exercise, record)
    ]
    name, number = (one_line(progress.student.get(key, "")) for key in ("name", "id"))
    return HandIn(name, number, datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"), work)


def one_line(typed: str, longest: int = _LONGEST_NAME) -> str:
    """A name or an ID without control characters, and of a length that a table can hold."""
    kept = re.sub("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", " ", typed)
    return " ".join(kept.split())[:longest]


def _work(value: object) -> Work:
    data = of(dict, value)
    attempts = read_attempts(data["attempts"])
    # One more than are kept, for answers that were never checked.
    if len(attempts) > MOST_ATTEMPTS + 1:
        raise ValueError(value)
    for attempt in attempts:
        attempt.answers = {key: typed[:_LONGEST_ANSWER] for key, typed in attempt.answers.items()}
    mode = choose(data["mode"], MODES, "The task")
    return Work(of(dict, data["exercise"]), mode, attempts, count(data.get("hints", 0)))


def read_hand_in(content: str) -> HandIn:
    """The hand-in in a file's text. A refusal says what the file is, and does not name it."""
    try:
        data = of(dict, json.loads(content))
    except DAMAGE:
        raise BeamError("It is not a hand-in, or is cut short. Ask for the file again.") from None
    if "beamlab_progress" in data:
        raise BeamError("It is a progress file. Ask for the file that Hand in downloads.")
    if MARK not in data:
        raise BeamError("It is not a hand-in. Ask for the file that Hand in downloads.")
    try:
        if of(int, data[MARK]) <= FORMAT:
            if len(of(list, data["work"])) > _MOST_TASKS:
                raise ValueError(MARK)
            name, number, saved = (one_line(text(data.get(k, ""))) for k in ("name", "id", "saved"))
            return HandIn(name, number, saved, [_work(item) for item in data["work"]])
    except DAMAGE:
        raise BeamError("It is a hand-in, but damaged. Ask for the file again.") from None
    raise BeamError("It was saved by a newer beamlab. Update beamlab to read it.")


class HandInPanel:
    """The button that opens it, the boxes for a name and an ID, and the download."""

    def __init__(self, live: Live, log: Log) -> None:
        self._live, self._log = live, log
        self._is_open, self._said = False, ""

    def _toggle(self) -> None:
        self._is_open, self._said = not self._is_open, ""
        self._log.reload()

    def _typed(self, key: str, typed: str) -> None:
        self._log.change(lambda progress: progress.student.update({key: one_line(typed)}))

    def _download(self) -> None:
        self._log.reload()
        made = hand_in_of(self._log.progress)
        if not made.name:
            self._said = "Type your name first, so that your lecturer knows whose work it is."
        elif not made.work:
            self._said = "There is nothing to hand in yet. Answer a question first."
        else:
            stem = "-".join(re.findall(r"\w+", made.name))[:_LONGEST_FILE_NAME]
            name = f"hand-in-{stem}.json"
            self._live.download(name, "application/json", made.to_json())
            template = "Downloaded {file}. Tasks in it: {count}. Now send it to your lecturer."
            self._said = phrase(template, file=name, count=len(made.work))

    def button(self) -> Button:
        """For the toolbar."""
        return Button("Hand in", self._toggle, pressed=self._is_open)

    def parts(self) -> list[Part]:
        """The panel, if it is open."""
        if not self._is_open:
            return []
        student = self._log.progress.student
        tools: list[Part] = [
            Entry(label, student.get(key, ""), partial(self._typed, key), placeholder=label)
            for key, label in (("name", "Your name"), ("id", "Student ID, if any"))
        ]
        tools.append(Button("Download my work", self._download, css="bl-main"))
        about = (
            "<p>This saves one file with your name and your attempts at every problem so far. "
            "Nothing is sent anywhere: you give the file to your lecturer.</p>"
        )
        # A file's name has only letters, digits and hyphens in it.
        said = f'<p role="status"><strong>{self._said}</strong></p>'
        return [Box("bl-progress", [Html(about), Box("bl-row", tools), Html(said)])]
