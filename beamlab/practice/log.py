"""Keeps a student's progress in a file, and moves it by resume code or download."""

from collections.abc import Callable
from html import escape
from pathlib import Path

from beamlab.errors import BeamError
from beamlab.files.disk import PathLike, as_path, decoded
from beamlab.limits import MAX_FILE_BYTES
from beamlab.practice.checked import MOST_COUNT
from beamlab.practice.keeping import current_shelf
from beamlab.practice.progress import Place, Progress, Record, Tally, read_progress
from beamlab.practice.resume import read_code, resume_code
from beamlab.view.controls import Box, Button, Entry, Html, Part, Tick, Upload
from beamlab.view.live import Live

FILE_NAME = "beamlab-progress.json"


class Log:
    """Progress, which is read again before each change since several widgets share the file."""

    def __init__(self, path: PathLike | None) -> None:
        self.path: Path | None = None
        if path is not None:
            self.path = as_path(path).absolute()
        self.progress, self.trouble = Progress(), ""
        self._shelf = current_shelf()
        self.reload()

    def reload(self) -> bool:
        """Take in what is saved. False if the file is one that must be left alone."""
        try:
            if self.path and (text := self._shelf.read(self.path)).strip():
                self.progress.merge(read_progress(text, f'"{self.path.name}"'))
        except (BeamError, OSError) as error:
            self.trouble = f"Progress is not being saved. {error}"
            return False
        return True

    def text(self) -> str:
        """The progress as a file, less its oldest records if it would be too large to read."""
        records = self.progress.records
        while len(text := self.progress.to_json()) > MAX_FILE_BYTES and records:
            del records[next(iter(records))]
        return text

    def change(self, edit: Callable[[Progress], object]) -> None:
        """Make a change and save it. If it cannot be saved it is still kept in memory."""
        is_ours = self.reload()
        edit(self.progress)
        if self.path and is_ours:
            try:
                self._shelf.write(self.path, self.text())
                self.trouble = ""
            except BeamError as error:
                self.trouble = f"Progress is not being saved. {error}"

    def save(
        self, name: str, record: Record, group: str, gain: Tally, slot: str, place: Place | None
    ) -> None:
        """Save the work on one problem, add to its group's tally, and note a widget's place."""

        def edit(progress: Progress) -> None:
            progress.keep(name, record)
            if place:
                progress.go_to(slot, place)
            if any(gain):
                pairs = zip(progress.tallies.get(group, Tally()), gain, strict=True)
                progress.tallies[group] = Tally(*(min(a + b, MOST_COUNT) for a, b in pairs))

        self.change(edit)


class ProgressPanel:
    """The tallies, the resume code and the download, and the boxes that take them back."""

    def __init__(self, live: Live, log: Log, resume: Callable[[Place | None], None]) -> None:
        self._live, self._log, self._resume = live, log, resume
        self.tick = Tick("Progress")
        self._code = ""

    def _typed(self, code: str) -> None:
        # A code that is refused stays in its box, to be mended.
        self._code = code
        if code.strip():
            self.resume_from(code)
            self._code = ""

    def resume_from(self, code: str) -> None:
        """Take in the tallies of a resume code, and go to its problem."""
        self._take(*read_code(code))

    def _uploaded(self, name: str, content: bytes) -> None:
        text, _ = decoded(content, Path(name))
        progress = read_progress(text, "That file")
        self._take(progress, next(reversed(progress.places.values()), None))

    def _download(self) -> None:
        self._live.download(FILE_NAME, "application/json", self._log.text())

    def _take(self, progress: Progress, place: Place | None) -> None:
        self._log.change(lambda own: own.merge(progress))
        self._resume(place)

    def code_for(self, place: Place | None) -> str:
        """The resume code as things stand."""
        return resume_code(self._log.progress, place)

    def parts(self) -> list[Part]:
        """The panel, if it is open."""
        if not self.tick.value:
            return []
        self._log.reload()
        progress = self._log.progress
        rows = "".join(
            f"<li>{escape(_group_name(key))}: {tally.solved} solved of {tally.tried} tried</li>"
            for key, tally in sorted(progress.tallies.items())
        )
        summary = (
            f"<ul>{rows or '<li>Nothing tried yet.</li>'}</ul><p>To go on somewhere else, or if "
            "this place forgets your work: the resume code brings back these counts and this "
            "problem, and a download brings back your answers and sketches too.</p>"
        )
        tools: list[Part] = [
            Entry("Resume code", self._code, self._typed, placeholder="Type a resume code"),
            Button("Download", self._download),
            Upload("Open a download", ".json", MAX_FILE_BYTES, self._uploaded),
        ]
        return [Box("bl-progress", [Html(summary), Box("bl-row", tools)])]


def _group_name(key: str) -> str:
    topic, _, level = key.partition("/")
    if not level:
        return "Set beams"
    return topic_title(topic, level)


def topic_title(topic: str, level: int | str) -> str:
    """Such as "Simply supported, level 2"."""
    return f"{topic.replace('-', ' ').capitalize()}, level {level}"
