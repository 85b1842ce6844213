"""`practice`: try a problem, be marked, and go on to the next."""

import os
from collections.abc import Callable, Sequence
from html import escape

from beamlab.arguments import explains_arguments
from beamlab.display import live_figure_svg, scene_markdown
from beamlab.document.formats import words_html, words_markdown
from beamlab.errors import BeamError, choose, listed, quoted
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.options import DEFAULT_TOLERANCE, read_worked
from beamlab.exercises.problems import LEVELS, TOPICS, read_level, read_topic
from beamlab.exercises.recipes.order import read_topic_units
from beamlab.exercises.seeded import Seed, read_seed
from beamlab.files.beam_file import load
from beamlab.files.disk import PathLike
from beamlab.graphics.svg import to_svg
from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention, read_convention
from beamlab.practice import choosing
from beamlab.practice.hand_in import HandInPanel
from beamlab.practice.keeping import Standing
from beamlab.practice.log import FILE_NAME, Log, ProgressPanel
from beamlab.practice.modes import TASKS, task_for
from beamlab.practice.progress import MODES, USUAL_UNITS, Place, Progress, Record, Tally
from beamlab.solver.solution import Solution
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.solver.solution import FrameSolution
from beamlab.view.carrier import carried
from beamlab.view.controls import Box, Button, Html, Menu, as_options
from beamlab.view.live import STILL_TITLE, Board, Drag, Live
from beamlab.view.pane import Piece

_SET_BEAM = "the set beam"
_USUAL_LEVEL = 2
_FILE_ENDINGS = (".toml", ".json")
_CSS = "bl-practice bl-natural"
# Where a widget that always opens on the same problem notes its place.
_FIXED_SLOT = "set"


class Practice(Live):
    """A problem to try. Get one from `practice`."""

    WATCHED = ("exercise",)

    def __init__(
        self, start: Exercise, mode: str, log: Log, slot: str, seed: Seed | None = None
    ) -> None:
        super().__init__(_CSS, live_figure_svg)
        self._log, self._slot, self._start = log, slot, start
        self._panel, self._hand_in = ProgressPanel(self, log, self._resume), HandInPanel(self, log)
        self._level = _USUAL_LEVEL
        # The user's own question in its latest numbers, which the menu of topics can go back to.
        self._own: Exercise | None = None
        if start.vary:
            if seed is None:
                seed = log.progress.variants.get(choosing.fingerprint(start))
            start = start.variant(seed)
        if not start.topic:
            self._own = start
        self._show(start, mode)
        self.refresh()

    @property
    def exercise(self) -> Exercise:
        """The exercise that is showing."""
        return self._task.exercise

    @property
    def _place(self) -> Place | None:
        made = self.exercise
        if made.topic is None or made.level is None or made.seed is None:
            return None
        return Place(made.topic, made.level, made.seed, self._task.MODE, made.units, made.worked)

    def _show(self, exercise: Exercise, mode: str) -> None:
        group, name = choosing.group_of(exercise), choosing.record_name(exercise)
        self._log.reload()
        record = self._log.progress.records.get(name, Record())
        is_new_variant = bool(self._start.vary) and not exercise.topic

        def save(gain: Tally) -> None:
            nonlocal is_new_variant
            record.exercise = exercise.to_dict()
            self._log.save(name, record, group, gain, self._slot, self._place)
            if is_new_variant:
                self._log.change(self._note_variant)
                is_new_variant = False

        self._task = task_for(mode, exercise, record, save)
        self._level, self.css = exercise.level or self._level, _CSS
        if exercise.lead_in and mode == "values":
            self.css += " bl-led"

    def _turn_to(self, exercise: Exercise, mode: str) -> None:
        """Show another problem, in the same mode if it has that."""
        if mode not in exercise.problem.tasks:
            mode = exercise.problem.tasks[0]
        self._show(exercise, mode)

    def _note_variant(self, progress: Progress) -> None:
        if self._start.vary and self.exercise.seed is not None:
            progress.variants[choosing.fingerprint(self._start)] = self.exercise.seed

    def _remember(self, edit: Callable[[Progress], None]) -> None:
        # Browsing is no reason to start a file, but it is one to keep an old file up to date.
        if self._log.progress.records or self._log.progress.tallies:
            self._log.change(edit)

    def _go_to(self, place: Place) -> None:
        start = self._start
        self._turn_to(_exercise_at(place, start.beam.convention, start.tolerance), place.mode)
        self._remember(lambda progress: progress.go_to(self._slot, self._place or place))

    def _choose_topic(self, topic: str) -> None:
        mode, made = self._task.MODE, self.exercise
        if self._own and topic == _SET_BEAM:
            self._turn_to(self._own, mode)
            return
        units = choosing.nearest_units(made)
        self._go_to(Place(topic, self._level, read_seed(None), mode, units))

    def _choose_level(self, level: int) -> None:
        if place := self._place:
            self._go_to(place._replace(level=level, seed=read_seed(None)))

    def _next_problem(self) -> None:
        task, made = self._task, self.exercise
        if place := self._place:
            worked = choosing.less_worked(place.worked, is_solved=task.MODE in task.record.solved)
            self._go_to(place._replace(seed=choosing.next_seed(place.seed), worked=worked))
        elif made.seed is not None:
            self._own = made.variant(choosing.next_seed(made.seed))
            self._turn_to(self._own, task.MODE)
            self._remember(self._note_variant)
        else:
            self._choose_topic(choosing.nearest_topic(made))

    def _resume(self, place: Place | None) -> None:
        if place is None or self.exercise is self._own:
            self._show(self.exercise, self._task.MODE)
        else:
            self._go_to(place)

    def _standing_(self) -> Standing:
        task, share = self._task, self._task.share()
        if task.MODE in task.record.solved:
            share = 1.0
        return Standing(task.MODE in task.record.tried, share, self._panel.code_for(self._place))

    def _resume_(self, code: str) -> None:
        with self.change():
            self._panel.resume_from(code)

    def dragged(self, drag: Drag) -> None:
        self._task.dragged(drag)

    def picture(self) -> str:
        return to_svg(self._task.scene(self.screen.width), live=True)

    def pane(self, count: int | None) -> Sequence[Piece]:
        return self._task.pane()

    def warnings(self) -> Sequence[str]:
        return [*filter(None, [self._log.trouble]), *self.exercise.warnings]

    def board(self) -> Board:
        made, topics = self.exercise, list(TOPICS)
        if self._own:
            topics.insert(0, _SET_BEAM)
        levels = {str(level): level for level in LEVELS}
        modes = {task.TITLE: mode for mode, task in TASKS.items() if mode in made.problem.tasks}
        code = f'<code class="bl-code">{self._panel.code_for(self._place)}</code>'
        onward = Button("Next problem", self._next_problem)
        return Board(
            toolbar=[
                Menu("Topic", as_options(topics), made.topic or _SET_BEAM, self._choose_topic),
                Menu("Level", levels, self._level, self._choose_level, disabled=not made.topic),
                Menu("Task", modes, self._task.MODE, lambda mode: self._show(made, mode)),
                Box("bl-row", [onward, self._hand_in.button(), self._panel.tick]),
                Html(f'<span class="bl-resume bl-last">Resume code {code}</span>'),
            ],
            heading=[*self._hand_in.parts(), *self._panel.parts(), Html(self._statement())],
            controls=self._task.controls(),
        )

    def _statement(self) -> str:
        made, html = self.exercise, words_html(self.exercise.statement)
        if made.seed is not None:
            html = f"<strong>Variant {escape(str(made.seed))}.</strong> {html}"
        return f'<p class="bl-statement">{html}</p>'

    def still(self) -> str:
        picture = scene_markdown(self.exercise.scene(), STILL_TITLE)
        return f"{words_markdown(self.exercise.statement)}\n\n{picture}"


def _exercise_at(place: Place, convention: Convention, tolerance: float) -> Exercise:
    return Exercise.random(
        place.topic,
        seed=place.seed,
        level=place.level,
        tolerance=tolerance,
        convention=convention,
        units=place.units,
        worked=place.worked,
    )


def _own_exercise(given: object) -> Exercise:
    if isinstance(given, str | os.PathLike):
        given = load(given)
    if isinstance(given, Beam | Solution | Frame | FrameSolution):
        return Exercise(given)
    if not isinstance(given, Exercise):
        raise BeamError(
            f'{quoted(given)} is not a topic, a beam or an exercise. Try practice("overhanging").'
        )
    return given


def _slot_of(place: Place) -> str:
    """Where a widget that was given no seed notes its place."""
    slot = f"{place.topic}/{place.level}/{place.mode}"
    if place.is_usual:
        return slot
    return f"{slot}/{place.units}/{place.worked}"


@explains_arguments
def practice(
    problem: PathLike | Beam | Solution | Frame | FrameSolution | Exercise = "simply-supported",
    *,
    level: int | None = None,
    seed: Seed | None = None,
    mode: str = "values",
    convention: str | Convention | None = None,
    units: str | None = None,
    worked: float | str | None = None,
    progress: PathLike | None = FILE_NAME,
) -> Practice:
    """Try a problem and be marked: one on a topic, your own beam or frame, or an `Exercise`.

    Args:
        problem: A topic ("simply-supported" by default), a beam or a frame, its solution, an
            exercise, or the file of one.
        level: For a topic, 1, 2 (the default) or 3.
        seed: For a topic, or an exercise with `vary`, a number or text that picks the problem.
            By default the problem last reached, or a new one.
        mode: The task to start on: "values" (the default) to type answers, "free-body" to replace
            the supports and spread loads, "sketch" to draw the diagrams, or "concepts" to choose.
        convention: For a topic, a `Convention` or its name. By default, the usual one.
        units: For a topic, a force and a length, such as "kip-ft". By default "kN-m".
        worked: For a topic, the share of the first problem to show worked, from 0 (the default)
            to 1. Later problems show less.
        progress: The file that keeps the work, "beamlab-progress.json" by default, or None to
            write nothing.

    Example:
        >>> session = bl.practice("cantilever", level=1, seed=7, units="kip-ft", progress=None)
        >>> session.exercise.seed, session.exercise.questions["R_A"].unit
        (7, 'kip')
    """
    mode, log = choose(mode, MODES, "mode ="), Log(progress)
    if isinstance(problem, str) and not problem.lower().endswith(_FILE_ENDINGS):
        place, slot = Place(read_topic(problem), _USUAL_LEVEL, read_seed(seed), mode), _FIXED_SLOT
        if level is not None:
            place = place._replace(level=read_level(level))
        place = place._replace(
            units=str(read_topic_units(units or USUAL_UNITS)), worked=read_worked(worked or 0)
        )
        if seed is None:
            slot = _slot_of(place)
            place = log.progress.places.get(slot, place)
        start = _exercise_at(place, read_convention(convention), DEFAULT_TOLERANCE)
        return carried(Practice(start, place.mode, log, slot))
    exercise = _own_exercise(problem)
    options = {"level": level, "convention": convention, "units": units, "worked": worked}
    if not exercise.vary:
        options["seed"] = seed
    if extra := [f"{name}=" for name, value in options.items() if value is not None]:
        raise BeamError(
            f"{listed(extra)} can only go with a topic. A beam or an exercise has its own, as in "
            "Exercise(beam, worked=0.5)."
        )
    return carried(Practice(exercise, mode, log, _FIXED_SLOT, seed))
