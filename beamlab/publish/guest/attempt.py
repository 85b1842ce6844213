"""What a learning platform is told through SCORM 1.2, and what it hands back next time.

Every later release must read format 1 of the suspended data: a JSON object, deflated, in base 64.
"""

import json
import zlib
from base64 import b64decode, b64encode
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TypedDict

from beamlab.practice.keeping import Marked

FORMAT = 1
MOST_CHARACTERS = 4096
_FULL_MARKS = 100


class Report(TypedDict):
    """For `cmi.core.score.raw`, `cmi.core.lesson_status` and `cmi.suspend_data`."""

    score: int | None
    status: str
    suspended: str


@dataclass
class Attempt:
    """One student's time with a lesson. Widgets are numbered in the order of the page."""

    # The best percentage of each widget that has been tried.
    marks: dict[int, float] = field(default_factory=dict)
    last_widget: int = 0
    resume_code: str = ""
    # The saved progress, or None if there was no room for it.
    work: dict[str, str] | None = field(default_factory=dict)

    @classmethod
    def resumed(cls, suspended: str) -> "Attempt":
        """The attempt that was suspended, or a new one if nothing readable was."""
        with suppress(ValueError, KeyError, TypeError, zlib.error):
            data = json.loads(zlib.decompress(b64decode(suspended)))
            if data["format"] == FORMAT:
                marks = {int(number): float(mark) for number, mark in data["marks"]}
                return cls(marks, int(data["last"]), str(data["code"]), data["work"])
        return cls()

    def note(self, number: int, widget: Marked) -> None:
        """Take in how a widget stands, after the student has used it."""
        standing = widget._standing_()
        self.last_widget, self.resume_code = number, standing.resume_code
        if standing.is_tried:
            mark = round(standing.share * _FULL_MARKS, 2)
            self.marks[number] = max(mark, self.marks.get(number, 0))

    def report(self, widgets: Sequence[Marked], work: Mapping[str, str], mastery: str) -> Report:
        """The score is the mean of the widgets' best marks, and each must be tried to finish."""
        marks = [self.marks[number] for number in range(len(widgets)) if number in self.marks]
        score = round(sum(marks) / len(widgets)) if marks else None
        status = "completed"
        if len(marks) < len(widgets):
            status = "incomplete"
        elif score is not None and mastery:
            status = "passed" if score >= float(mastery) else "failed"
        suspended = self._suspended(work)
        if len(suspended) > MOST_CHARACTERS:
            suspended = self._suspended(None)
        return Report(score=score, status=status, suspended=suspended)

    def _suspended(self, work: Mapping[str, str] | None) -> str:
        data = {
            "format": FORMAT,
            "marks": list(self.marks.items()),
            "last": self.last_widget,
            "code": self.resume_code,
            "work": work,
        }
        return b64encode(zlib.compress(json.dumps(data).encode(), 9)).decode()
