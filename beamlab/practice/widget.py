"""`practice`: try a problem, be marked, and go on to the next."""

import json
from collections.abc import Mapping
from hashlib import sha256
from html import escape

import ipywidgets as widgets

from beamlab.arguments import explains_arguments
from beamlab.display import scene_markdown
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
from beamlab.practice.log import FILE_NAME, Log, ProgressPanel
from beamlab.practice.progress import MODES, OWN, Place, Record, Tally
from beamlab.practice.sketch import Sketch
from beamlab.practice.task import Task, verdict_html
from beamlab.practice.values import Values
from beamlab.solver.solution import Solution
from beamlab.view.live import STILL_TITLE, Drag, LiveWidget, box, replace_children

_TASKS: Mapping[str, type[Task]] = {task.MODE: task for task in (Values, Sketch, Concepts)}
_MODE_NAMES = ("Find the values", "Sketch the diagrams", "Concept questions")
_SET_BEAM = "the set beam"


class Practice(LiveWidget):
    """A problem to try. Get one from `practice`."""

    def __init__(
        self, start: Exercise | Place, mode: str, convention: Convention, log: Log, slot: str
    ) -> None:
        super().__init__("bl-practice")
        self._log, self._slot, self._convention = log, slot, convention
        self._set = start if isinstance(start, Exercise) else None
        self._tolerance = self._set.tolerance if self._set else 0.01
        topics = [_SET_BEAM, *TOPICS] if self._set and not self._set.topic else TOPICS
        self._topic = self.dropdown("Topic", topics, lambda _: self._move(None))
        levels = [(str(level), level) for level in LEVELS]
        self._level = self.dropdown("Level", levels, lambda _: self._move(None))
        self._mode = self.dropdown("Task", zip(_MODE_NAMES, MODES, strict=True), self._change_mode)
        self._next = self.button("Next problem", self._next_problem)
        self._panel = ProgressPanel(self, log, self._resume)
        self._code, self._statement = widgets.HTML(), widgets.HTML(_dom_classes=["bl-statement"])
        menus = [self._topic, self._level, self._mode, self._next, self._panel.tick, self._code]
        self.toolbar.children = [box("bl-row", menus), self._panel.box, self._statement]
        # Held as a change, so that setting the menus is not taken for the student's doing.
        self._depth += 1
        try:
            self._level.value = 2
            self._show(start if isinstance(start, Exercise) else self._exercise_at(start), mode)
        except BeamError:
            self.close()
            raise
        finally:
            self._depth -= 1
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
        group = f"{exercise.topic}/{exercise.level}" if exercise.topic else OWN
        name = f"{group}/{exercise.seed if exercise.topic else _fingerprint(exercise)}"
        # The two shear signs have different right answers, so each has its own record.
        name += "" if exercise.beam.convention.shear_sign > 0 else "/left-down"
        self._log.reload()
        record = self._log.progress.records.get(name, Record())

        def save(gain: Tally) -> None:
            self._log.save(name, record, group, gain, self._slot, self._place)

        self._task = _TASKS[mode](self, exercise, record, save)
        replace_children(self.controls, self._task.controls)
        self._topic.value, self._mode.value = exercise.topic or _SET_BEAM, mode
        self._level.value, self._level.disabled = (
            exercise.level or self._level.value,
            not exercise.topic,
        )

    def _change_mode(self, mode: str) -> None:
        try:
            self._show(self.exercise, mode)
        finally:
            self._mode.value = self._task.MODE

    def _move(self, seed: Seed | None) -> None:
        """Go to the problem that the menus and this seed name."""
        if self._set and self._topic.value == _SET_BEAM:
            self._show(self._set, self._mode.value)
            return
        place = Place(self._topic.value, self._level.value, read_seed(seed), self._mode.value)
        self._show(self._exercise_at(place), place.mode)
        # Browsing is no reason to start a file, but it is one to keep an old file up to date.
        if self._log.progress.records or self._log.progress.tallies:
            self._log.change(lambda progress: progress.go_to(self._slot, place))

    def _next_problem(self) -> None:
        seed = self.exercise.seed
        if seed is None:
            self._topic.value = _nearest_topic(self._task)
            self._move(None)
        else:
            self._move(seed + 1 if isinstance(seed, int) else Chance(seed).whole(100_000, 999_999))

    def _resume(self, place: Place | None) -> None:
        if place is None or (self._set and not self._set.topic and not self.exercise.topic):
            self._show(self.exercise, self._task.MODE)
        else:
            self._topic.value, self._level.value, _, self._mode.value = place
            self._move(place.seed)

    def dragged(self, drag: Drag) -> None:
        self._task.dragged(drag)

    def render(self) -> tuple[str, list[str]]:
        scene, pane = self._task.render()
        self._panel.show()
        code = self._panel.code_for(self._place)
        self._code.value = f'Resume code <code class="bl-code">{code}</code>'
        made = self.exercise
        title = f"Variant {made.seed}." if made.topic else ""
        trouble = verdict_html(self._log.trouble, "unread") if self._log.trouble else ""
        self._statement.value = (
            f"{trouble}<p><strong>{escape(title)}</strong> {words_html(made.statement)}</p>"
        )
        return to_svg(scene, live=True), pane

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

    `mode` is "values" to type answers, "sketch" to draw the diagrams, or "concepts" to choose.
    `level` (1 to 3), `seed` and `convention` shape a topic's problems. `progress` is the file
    that keeps the work, or None for none.
    """
    mode, log = choose(mode, MODES, "mode ="), Log(progress)
    if isinstance(problem, str):
        topic, level = read_topic(problem), read_level(2 if level is None else level)
        slot = f"{topic}/{level}/{mode}"
        place = log.progress.places.get(slot) if seed is None else None
        place = place or Place(topic, level, read_seed(seed), mode)
        slot = slot if seed is None else "set"
        return Practice(place, place.mode, read_convention(convention), log, slot)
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
    return Practice(exercise, mode, exercise.beam.convention, log, "set")
