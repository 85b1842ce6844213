"""Runs cells a statement at a time, and passes over those that a browser could not run.

So `import numpy` at the top of a lesson costs only the statements that use it.
"""

import io
import os
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from traceback import extract_tb
from typing import NamedTuple, NoReturn

from beamlab.errors import BeamError, BeamWarning
from beamlab.practice.keeping import keeping
from beamlab.publish.cells.bundles import output_of
from beamlab.publish.cells.limits import Limits, NotInBrowser
from beamlab.publish.cells.needs import Done, needed_for
from beamlab.publish.cells.statements import MAGIC, Statement, file_name, statements_of
from beamlab.publish.guest.showing import notebook_names
from beamlab.publish.guest.storage import Storage
from beamlab.publish.script import (
    OPTIONAL_PACKS,
    PACKAGES,
    Cell,
    FirstFrame,
    Output,
    Rehearsal,
    Shown,
    Widget,
    widget_key,
)
from beamlab.view.carrier import carrying
from beamlab.view.live import STILL_TITLE, Live
from beamlab.view.page import board_html

_NEEDS_JUPYTER = Output("text/markdown", "*This part of the lesson works only in Jupyter.*")
# What a widget has in Jupyter for being one of ipywidgets'.
_OF_IPYWIDGETS = ("layout", "add_class", "remove_class", "unobserve", "model_id", "traits")
_USES_IPYWIDGETS = "uses ipywidgets"
_LONGEST_ERROR = 600


class _Passed(NamedTuple):
    """A statement that was passed over. `why` completes "It ..."."""

    statement: Statement
    why: str


class _CellFailedError(Exception):
    """The lesson has a fault of its own."""


def _refuse_magic(magic: str) -> NoReturn:
    raise NotInBrowser(f"uses {magic}")


class Runner:
    """One run of one lesson, in a process of its own."""

    def __init__(self, limits: Limits) -> None:
        self._limits, self._result = limits, Rehearsal()
        self._names = {**notebook_names(self._show), MAGIC: _refuse_magic}
        self._done: list[Done] = []
        # Each name that would have a value in Jupyter, with the reason that it has none here.
        self._missing: dict[str, str] = {}
        # Why names that nobody can list may be missing too, and why files may be.
        self._unknown_missing = self._files_missing = ""
        self._made: list[Live] = []
        self._keys: dict[Live, str] = {}
        self._shown: list[Output | Live] = []
        self._printed = io.StringIO()

    def run(self, cells: list[Cell]) -> Rehearsal:
        """Run the cells, or stop at the first that fails."""
        # With empty storage, the lecturer's own answers stay out of the page.
        with carrying(self._carry), keeping(Storage()), redirect_stdout(self._printed):
            try:
                for cell in cells:
                    self._run_cell(cell)
            except _CellFailedError as error:
                return Rehearsal(failure=str(error))
            self._gather()
        return self._result

    def _carry(self, state: Live) -> Live:
        self._made.append(state)
        return state

    def _show(self, thing: object) -> None:
        self._flush_printed()
        if isinstance(thing, Live):
            self._shown.append(thing)
        else:
            self._shown.append(output_of(thing))

    def _flush_printed(self) -> None:
        if text := self._printed.getvalue():
            self._shown.append(Output("text/plain", text))
            self._printed.seek(0)
            self._printed.truncate()

    @contextmanager
    def _noting_warnings(self, cell: Cell) -> Iterator[None]:
        with warnings.catch_warnings(record=True) as caught:
            yield
        for warning in caught:
            if warning.category in (BeamWarning, UserWarning):
                self._result.notes.append(f"Cell {cell.number} warns: {warning.message}")

    def _run_cell(self, cell: Cell) -> None:
        self._shown, passed = [], []
        with self._noting_warnings(cell):
            try:
                for statement in statements_of(cell.source, cell.number):
                    if why := self._attempt(statement, cell):
                        self._pass_over(statement, why)
                        passed.append(_Passed(statement, why))
            except (Exception, SystemExit) as error:
                if "raises-exception" not in cell.tags:
                    raise _CellFailedError(_failure(cell, error)) from None
                print(_described(error))
        self._flush_printed()
        shown = self._outputs(self._shown)
        if any(not each.statement.is_import for each in passed):
            shown = self._as_saved(cell, passed, shown)
        elif passed:
            self._result.notes.append(
                f"Cell {cell.number} {passed[0].why}, which a page cannot. The rest of it runs."
            )
        self._result.outputs[cell.number] = shown

    def _outputs(self, things: list[Output | Live]) -> list[Shown]:
        outputs: list[Shown] = []
        for thing in things:
            if isinstance(thing, Output):
                outputs.append(thing)
            elif thing in self._keys:
                outputs.append(Widget(self._keys[thing]))
            else:
                outputs.append(Output("text/markdown", thing.still()))
        return outputs

    def _attempt(self, statement: Statement, cell: Cell) -> str:
        """Run a statement. If a browser could not, say why."""
        if lacking := (statement.reads - statement.binds) & self._missing.keys():
            return self._missing[min(lacking)]
        before, self._made = dict(self._names), []
        self._limits.files_read = set()
        try:
            exec(statement.code, self._names)  # noqa: S102
        except NotInBrowser as refusal:
            return str(refusal)
        except Exception as error:
            if why := self._excuse(error, cell):
                return why
            raise
        rebound = {name for name, value in self._names.items() if before.get(name) is not value}
        done = Done(statement, statement.binds | rebound, set(self._limits.files_read))
        done.note_shared(self._names)
        for name in done.binds & self._names.keys():
            self._missing.pop(name, None)
        for index, state in enumerate(self._made):
            self._keys[state] = widget_key(len(self._done), index)
            done.shared[id(state)] = state
        self._done.append(done)
        return ""

    def _excuse(self, error: BaseException | None, cell: Cell) -> str:
        """Why an error is the browser's doing, and not the lesson's; empty if it is not."""
        worked = cell.was_run and not cell.saved_error
        if isinstance(error, NameError):
            return self._missing.get(error.name or "", self._unknown_missing)
        if isinstance(error, AttributeError):
            is_of_widget = isinstance(error.obj, Live) and error.name in _OF_IPYWIDGETS
            return _USES_IPYWIDGETS if is_of_widget else ""
        if isinstance(error, BeamError):
            # Its advice is raised in place of a failed import, or of a missing file.
            error = error.__context__
        if isinstance(error, FileNotFoundError) and worked:
            return self._files_missing
        if isinstance(error, ModuleNotFoundError) and error.name:
            package = error.name.partition(".")[0]
            if (worked or self._limits.is_installed(package)) and package != "beamlab":
                return f"uses {package}"
        return ""

    def _pass_over(self, statement: Statement, why: str) -> None:
        """Forget each name that the statement would have changed, so that no old value is used."""
        filled = {
            name
            for name in statement.calls_on()
            if isinstance(self._names.get(name), list | dict | set)
        }
        altered = {
            name for name in statement.stores_into() if not isinstance(self._names.get(name), Live)
        }
        for name in statement.binds | filled | altered:
            self._names.pop(name, None)
            self._missing[name] = why
        if statement.is_star_import or MAGIC in statement.reads:
            self._unknown_missing = why
        if not statement.is_import:
            self._files_missing = why

    def _as_saved(self, cell: Cell, passed: list[_Passed], fresh: list[Shown]) -> list[Shown]:
        """The outputs of a cell that ran only in part. Its beamlab widgets are still live."""
        if cell.saved_error and "raises-exception" not in cell.tags:
            raise _CellFailedError(
                f"cell {cell.number} was saved with an error. {cell.saved_error}\n"
                "Mend it, run the notebook and save it."
            )
        why, saved = passed[-1].why, cell.saved
        live: list[Shown] = [shown for shown in fresh if isinstance(shown, Widget)]
        if is_boxed := cell.had_widget or why == _USES_IPYWIDGETS:
            live += [widget for widget in self._named_by(passed) if widget not in live]
        if live:
            saved = [output for output in saved if STILL_TITLE not in output.content]
        if is_boxed:
            saved = [output for output in saved if not _is_name_of_widget(output)]
        fate, shown = "It keeps its saved output.", [*live, *saved]
        if not cell.was_run:
            fate = "It has no saved output to keep: run the notebook and save it."
            shown = [*fresh, *(widget for widget in live if widget not in fresh)]
        elif not saved:
            fate = "That part of it is left out."
        if live:
            fate += " Its beamlab widgets are live."
        self._result.notes.append(f"Cell {cell.number} {why}, which a page cannot. {fate}")
        if not shown and (cell.had_widget or cell.saved):
            return [_NEEDS_JUPYTER]
        return shown

    def _named_by(self, passed: list[_Passed]) -> list[Widget]:
        """Widgets that were to go in a box of ipywidgets, and so are not on the page yet."""
        names = sorted({name for each in passed for name in each.statement.reads})
        states = [state for name in names if isinstance(state := self._names.get(name), Live)]
        widgets = [Widget(self._keys[state]) for state in states if state in self._keys]
        return [widget for widget in widgets if widget not in self._all_shown()]

    def _all_shown(self) -> list[Shown]:
        return [shown for outputs in self._result.outputs.values() for shown in outputs]

    def _gather(self) -> None:
        """Take the widgets as the last cell left them, with all that making them needs."""
        result, on_show = self._result, self._all_shown()
        states = {key: state for state, key in self._keys.items() if Widget(key) in on_show}
        result.widgets = {key: _first_frame(state) for key, state in states.items()}
        for done in self._done:
            if done.statement.defines_function:
                done.note_shared(self._names)
        ids = set(map(id, states.values()))
        wanted = (k for k, done in enumerate(self._done) if not ids.isdisjoint(done.shared))
        for index in needed_for(wanted, self._done):
            done = self._done[index]
            result.statements[index] = done.statement.source
            for name in filter(os.path.isfile, done.files):
                place = name if repr(name) in done.statement.source else os.path.relpath(name)
                result.files[Path(place).as_posix()] = Path(name).read_bytes()
        result.needs = {pack for pack in OPTIONAL_PACKS if PACKAGES[pack][0] in sys.modules}


def _is_name_of_widget(output: Output) -> bool:
    """Whether it is the text, such as `VBox(children=...)`, that is saved in place of a widget."""
    return output.media_type == "text/plain" and bool(re.match(r"\w+\(\w+=", output.content))


def _first_frame(state: Live) -> FirstFrame:
    """A widget with no working yet may be holding it back, and then its still has a fold."""
    if not state.view.pane and "<details" in (still := state.still()):
        return FirstFrame(board_html(state), still)
    return FirstFrame(board_html(state), "")


def _described(error: BaseException) -> str:
    text = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"{type(error).__name__}: {text[:_LONGEST_ERROR]}"


def _failure(cell: Cell, error: BaseException) -> str:
    own = file_name(cell.number)
    numbers = [frame.lineno for frame in extract_tb(error.__traceback__) if frame.filename == own]
    if isinstance(error, SyntaxError) and error.filename == own:
        numbers = [error.lineno]
    number = next(filter(None, numbers), 1)
    line = "".join(cell.source.splitlines()[number - 1 : number]).strip()
    return f"cell {cell.number} failed at line {number}, `{line}`.\n{_described(error)}"
