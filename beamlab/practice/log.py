"""Keeps a student's progress in a file, and moves it by resume code or download."""

from base64 import b64encode
from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from beamlab.errors import BeamError
from beamlab.files.disk import PathLike, as_path, decoded, read_text, write_bytes
from beamlab.limits import MAX_FILE_BYTES
from beamlab.practice.progress import MOST_COUNT, Place, Progress, Record, Tally, read_progress
from beamlab.practice.resume import read_code, resume_code
from beamlab.view.live import LiveWidget, box

FILE_NAME = "beamlab-progress.json"


class Log:
    """Progress, which is read again before each change since several widgets share the file."""

    def __init__(self, path: PathLike | None) -> None:
        self.path = None if path is None else as_path(path).absolute()
        self.progress, self.trouble = Progress(), ""
        self.reload()

    def reload(self) -> bool:
        """Take in what is on disk. False if the file is one that must be left alone."""
        try:
            if self.path and self.path.exists() and (text := read_text(self.path)).strip():
                self.progress.merge(read_progress(text, f'"{self.path.name}"'))
        except (BeamError, OSError) as error:
            self.trouble = f"Progress is not being saved. {error}"
            return False
        return True

    def change(self, edit: Callable[[Progress], object]) -> None:
        """Make a change and save it. If it cannot be saved it is still kept in memory."""
        is_ours = self.reload()
        edit(self.progress)
        if self.path and is_ours:
            try:
                write_bytes(self.path, self.progress.to_json().encode())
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

    def __init__(self, owner: LiveWidget, log: Log, resume: Callable[[Place | None], None]) -> None:
        self._log, self._resume = log, resume
        self.tick = owner.checkbox("Progress", False)
        self._summary = widgets.HTML()
        self.code = widgets.Text(description="Resume code", continuous_update=False)
        self.code.observe(owner.handler(self._typed), "value")
        self.upload = widgets.FileUpload(accept=".json", description="Open a download")
        self.upload.observe(owner.handler(self._uploaded), "value")
        self.box = box("bl-progress", [self._summary, box("bl-row", [self.code, self.upload])])

    def _typed(self, code: str) -> None:
        if code.strip():
            self._take(*read_code(code))
            self.code.value = ""

    def _uploaded(self, files: Any) -> None:
        for file in files:
            text, _ = decoded(bytes(file["content"][:MAX_FILE_BYTES]), Path(file["name"]))
            progress = read_progress(text, "That file")
            self._take(progress, next(reversed(progress.places.values()), None))

    def _take(self, progress: Progress, place: Place | None) -> None:
        self._log.change(lambda own: own.merge(progress))
        self._resume(place)

    def code_for(self, place: Place | None) -> str:
        """The resume code as things stand."""
        return resume_code(self._log.progress, place)

    def show(self) -> None:
        """Bring the panel up to date, or hide it."""
        self.box.layout.display = None if self.tick.value else "none"
        if not self.tick.value:
            return
        self._log.reload()
        progress = self._log.progress
        rows = "".join(
            f"<li>{escape(_group_name(key))}: {tally.solved} solved of {tally.tried} tried</li>"
            for key, tally in sorted(progress.tallies.items())
        )
        data = b64encode(progress.to_json().encode()).decode()
        self._summary.value = (
            f"<ul>{rows or '<li>Nothing tried yet.</li>'}</ul><p>Binder forgets your work when it "
            "shuts down. The resume code brings back these counts and this problem; "
            f'<a download="{FILE_NAME}" href="data:application/json;base64,{data}">a download</a> '
            "brings back your answers and sketches too.</p>"
        )


def _group_name(key: str) -> str:
    topic, _, level = key.partition("/")
    return f"{topic.capitalize()}, level {level}" if level else "Set beams"
