"""`practice`: try a problem, be marked, and go on to the next."""

import json
from collections.abc import Mapping, Sequence
from hashlib import sha256
from html import escape

from beamlab.arguments import explains_arguments
from beamlab.display import live_figure_svg, scene_markdown
from beamlab.document.formats import words_html, words_markdown
from beamlab.errors import BeamError, choose, quoted
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.problems import LEVELS, TOPICS, read_level, read_topic
from beamlab.exercises.seeded import Chance, Seed, read_seed
from beamlab.files.disk import PathLike
from beamlab.graphics.svg import to_svg
from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention, read_convention
from beamlab.practice.concepts import Concepts
from beamlab.practice.keeping import Standing
from beamlab.practice.log import FILE_NAME, Log, ProgressPanel
from beamlab.practice.progress import MODES, OWN, Place, Record, Tally
from beamlab.practice.sketch import Sketch
from beamlab.practice.task import Task, verdict_html
from beamlab.practice.values import Values
from beamlab.solver.solution import Solution
from beamlab.view.carrier import carried
from beamlab.view.controls import Box, Button, Html, Menu, as_options
from beamlab.view.live import STILL_TITLE, Board, Drag, Live
from beamlab.view.pane import Piece

_TASKS: Mapping[str, type[Task]] = {task.MODE: task for task in (Values, Sketch, Concepts)}
_MODE_NAMES = {
    "Find the values": "values",
    "Sketch the diagrams": "sketch",
    "Concept questions": "concepts",
}
_SET_BEAM = "the set beam"
_USUAL_LEVEL, _USUAL_TOLERANCE = 2, 0.01


class Practice(Live):
    """A problem to try. Get one from `practice`."""

    WATCHED = ("exercise",)

    def __init__(
        self, start: Exercise | Place, mode: str, convention: Convention, log: Log, slot: str
    ) -> None:
        super().__init__("bl-practice bl-natural", live_figure_svg)
        self._log, self._slot, self._convention = log, slot, convention
        self._panel = ProgressPanel(self, log, self._resume)
        self._level = _USUAL_LEVEL
        # The user's own beam, which the menu of topics can go back to.
        self._own: Exercise | None = None
        if isinstance(start, Exercise):
            self._tolerance = start.tolerance
            if not start.topic:
                self._own = start
        else:
            self._tolerance = _USUAL_TOLERANCE
            start = self._exercise_at(start)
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
        return Place(made.topic, made.level, made.seed, self._task.MODE)

    def _exercise_at(self, place: Place) -> Exercise:
        return Exercise.random(
            place.topic,
            seed=place.seed,
            level=place.level,
            tolerance=self._tolerance,
            convention=self._convention,
        )

    def _show(self, exercise: Exercise, mode: str) -> None:
        group, name = OWN, f"{OWN}/{_fingerprint(exercise)}"
        if exercise.topic:
            group = f"{exercise.topic}/{exercise.level}"
            name = f"{group}/{exercise.seed}"
        # The two shear signs have different right answers, so each has its own record.
        if exercise.beam.convention.shear_sign < 0:
            name += "/left-down"
        self._log.reload()
        record = self._log.progress.records.get(name, Record())

        def save(gain: Tally) -> None:
            self._log.save(name, record, group, gain, self._slot, self._place)

        self._task = _TASKS[mode](exercise, record, save)
        self._level = exercise.level or self._level

    def _go_to(self, place: Place) -> None:
        self._show(self._exercise_at(place), place.mode)
        # Browsing is no reason to start a file, but it is one to keep an old file up to date.
        if self._log.progress.records or self._log.progress.tallies:
            self._log.change(lambda progress: progress.go_to(self._slot, place))

    def _choose_topic(self, topic: str, seed: Seed | None = None) -> None:
        if self._own and topic == _SET_BEAM:
            self._show(self._own, self._task.MODE)
        else:
            self._go_to(Place(topic, self._level, read_seed(seed), self._task.MODE))

    def _choose_level(self, level: int) -> None:
        if place := self._place:
            self._go_to(place._replace(level=level, seed=read_seed(None)))

    def _next_problem(self) -> None:
        place = self._place
        if place is None:
            self._choose_topic(_nearest_topic(self._task))
        elif isinstance(place.seed, int):
            self._choose_topic(place.topic, place.seed + 1)
        else:
            self._choose_topic(place.topic, Chance(place.seed).whole(100_000, 999_999))

    def _resume(self, place: Place | None) -> None:
        if place is None or self.exercise is self._own:
            self._show(self.exercise, self._task.MODE)
        else:
            self._go_to(place)

    def _standing_(self) -> Standing:
        task, share = self._task, 0.0
        if task.MODE in task.record.solved:
            share = 1.0
        elif task.MODE not in task.record.helped:
            share = task.share()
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
        return self._task.analysis.warnings

    def board(self) -> Board:
        made = self.exercise
        topics = [_SET_BEAM, *TOPICS] if self._own else TOPICS
        levels = {str(level): level for level in LEVELS}
        code = f'<code class="bl-code">{self._panel.code_for(self._place)}</code>'
        return Board(
            toolbar=[
                Menu("Topic", as_options(topics), made.topic or _SET_BEAM, self._choose_topic),
                Menu("Level", levels, self._level, self._choose_level, disabled=not made.topic),
                Menu("Task", _MODE_NAMES, self._task.MODE, lambda mode: self._show(made, mode)),
                Box("bl-row", [Button("Next problem", self._next_problem), self._panel.tick]),
                Html(f'<span class="bl-resume bl-last">Resume code {code}</span>'),
            ],
            heading=[*self._panel.parts(), Html(self._statement())],
            controls=self._task.controls(),
        )

    def _statement(self) -> str:
        made, html = self.exercise, words_html(self.exercise.statement)
        if made.topic:
            html = f"<strong>Variant {escape(str(made.seed))}.</strong> {html}"
        html = f'<p class="bl-statement">{html}</p>'
        if self._log.trouble:
            return verdict_html(self._log.trouble, "unread") + html
        return html

    def still(self) -> str:
        picture = scene_markdown(self.exercise.scene(), STILL_TITLE)
        return f"{words_markdown(self.exercise.statement)}\n\n{picture}"


def _fingerprint(exercise: Exercise) -> str:
    text = json.dumps([exercise.beam.to_dict(), exercise.given], sort_keys=True, default=str)
    return sha256(f"{text}{sorted(exercise.questions)}".encode()).hexdigest()[:16]


def _nearest_topic(task: Task) -> str:
    """The topic whose problems are most like a beam of the user's own."""
    analysis, beam = task.analysis, task.analysis.beam
    held = {support.at for support in beam.supports}
    signs = {
        "from-shear": task.from_shear,
        "stress": beam.section is not None,
        "indeterminate": analysis.redundancy,
        "deflection": beam.rigidity,
        "inclined": analysis.axial,
        "couples": any(load.TYPE in ("couple", "bracket") for load in beam.loads),
        "cantilever": len(held) == 1,
        "overhanging": held != {0, beam.length},
    }
    return next((topic for topic, fits in signs.items() if fits), "simply-supported")


@explains_arguments
def practice(
    problem: str | Beam | Solution | Exercise = "simply-supported",
    *,
    level: int | None = None,
    seed: Seed | None = None,
    mode: str = "values",
    convention: str | Convention | None = None,
    progress: PathLike | None = FILE_NAME,
) -> Practice:
    """Try a problem and be marked: one on a topic, a beam of your own, or an `Exercise`.

    Args:
        problem: A topic ("simply-supported" by default), a beam, its solution or an exercise.
        level: For a topic, 1, 2 (the default) or 3.
        seed: For a topic, a number or text that picks the problem. By default the problem last
            reached, or a new one.
        mode: The task to start on: "values" (the default) to type answers, "sketch" to draw the
            diagrams, or "concepts" to choose.
        convention: For a topic, a `Convention` or its name. By default, the usual one.
        progress: The file that keeps the work, "beamlab-progress.json" by default, or None to
            write nothing.

    Example:
        >>> session = bl.practice("cantilever", level=1, seed=7, progress=None)
        >>> session.exercise.topic, session.exercise.seed
        ('cantilever', 7)
    """
    mode, log = choose(mode, MODES, "mode ="), Log(progress)
    if isinstance(problem, str):
        topic, level = read_topic(problem), read_level(_USUAL_LEVEL if level is None else level)
        place, slot = Place(topic, level, read_seed(seed), mode), "set"
        if seed is None:
            slot = f"{topic}/{level}/{mode}"
            place = log.progress.places.get(slot, place)
        return carried(Practice(place, place.mode, read_convention(convention), log, slot))
    if not isinstance(problem, Beam | Solution | Exercise):
        raise BeamError(
            f'{quoted(problem)} is not a topic, a beam or an exercise. Try practice("overhanging").'
        )
    if (level, seed, convention) != (None, None, None):
        raise BeamError(
            "level=, seed= and convention= go with a topic. Leave them out for a beam or an "
            "exercise, which has its own."
        )
    exercise = problem if isinstance(problem, Exercise) else Exercise(problem)
    return carried(Practice(exercise, mode, exercise.beam.convention, log, "set"))
