"""Deals the problems of a worksheet: the same for everyone, or a variant for each student."""

import os
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import TypeAlias

from beamlab.errors import BeamError, plain_key, quoted
from beamlab.exercises.beams.problem import BeamProblem
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.problems import TOPICS, read_topic
from beamlab.exercises.seeded import Chance, Seed
from beamlab.exercises.variants import with_other_loads
from beamlab.files.beam_file import load
from beamlab.files.disk import PathLike, as_path
from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention
from beamlab.model.values import blamed
from beamlab.solver.solution import Solution
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.solver.solution import FrameSolution
from beamlab.worksheets.sharing import Answers, identity

MAX_PROBLEMS = 200
_TRIES = 30
# How many variants are compared, to find one that shares few answers.
_CANDIDATES = 6
# After this many repeats, loads are given to one more figure.
_COARSE_TRIES = 2
_SEEDS = 10**12
USUAL_UNITS = "kN-m"
Problem: TypeAlias = PathLike | Beam | Solution | Frame | FrameSolution | Exercise


@dataclass(frozen=True)
class Topic:
    """Random problems of one kind."""

    name: str
    level: int
    tolerance: float | str
    convention: str | Convention | None
    units: str

    def problem(self, seed: int) -> Exercise:
        """The problem that a seed gives."""
        return Exercise.random(
            self.name,
            seed=seed,
            level=self.level,
            tolerance=self.tolerance,
            convention=self.convention,
            units=self.units,
        )


Source: TypeAlias = Topic | Exercise


@dataclass(frozen=True)
class Terms:
    """What a worksheet asks of its topics and beams. An exercise keeps its own terms."""

    level: int
    tolerance: float | str
    convention: str | Convention | None
    units: str
    find: Sequence[str] | None

    def source(self, given: object) -> Source:
        """What one of the user's problems stands for."""
        if isinstance(given, Exercise):
            return given
        if isinstance(given, Solution):
            return self.source(given.beam)
        if isinstance(given, FrameSolution):
            return self.source(given.frame)
        if isinstance(given, Beam | Frame):
            if self.convention is not None:
                given = given.replace(convention=self.convention)
            return Exercise(given, tolerance=self.tolerance, ask=self.find)
        if not isinstance(given, str | os.PathLike):
            raise BeamError(
                f"{quoted(given)} cannot be set. Give a topic, a beam, a frame or a file."
            )
        if isinstance(given, str) and _reads_as_topic(given):
            return Topic(read_topic(given), self.level, self.tolerance, self.convention, self.units)
        loaded = load(given)
        try:
            return self.source(loaded)
        except BeamError as error:
            raise blamed(error, as_path(given).name) from None

    def sources(self, problems: Problem | Iterable[Problem]) -> list[Source]:
        """What each of them stands for. A term that would have no effect is refused."""
        if isinstance(problems, str) or not isinstance(problems, Iterable):
            problems = [problems]
        found = [self.source(given) for given in islice(problems, MAX_PROBLEMS + 1)]
        if not found:
            raise BeamError("There are no problems to set. Give a topic, a beam or a beam file.")
        has_topic = any(isinstance(source, Topic) for source in found)
        if self.units != USUAL_UNITS and not has_topic:
            raise BeamError("The units are for topics, and there is none. A beam keeps its own.")
        asks = [source.ask for source in found if isinstance(source, Exercise)]
        if self.find is not None and self.find not in asks:
            raise BeamError("find names what to ask of your own beams. Give one, or leave it out.")
        return found


def _reads_as_topic(word: str) -> bool:
    looks_like_a_file = os.path.isfile(word) or "." in word or os.sep in word
    return plain_key(word) in map(plain_key, TOPICS) or not looks_like_a_file


def read_count(count: object) -> int:
    """How many problems each source gives."""
    text = quoted(count)[1:-1].strip().removesuffix(".0")
    if not text.isdecimal() or int(text) < 1:
        raise BeamError(f"The count {quoted(count)} cannot be used. Give 1 or more.")
    return int(text)


@dataclass
class Slot:
    """One numbered problem of every sheet, and the answers of the variants dealt for it so far."""

    source: Source
    candidates: int
    answers: Answers
    # What a sheet for the whole class has in place of a variant.
    as_given: Exercise | None = None


class Dealer:
    """Each problem is fixed by the seed, whose sheet it is on and its number there.

    Seeds from before `distinct` must give what they gave, so it is off unless asked for, or the
    problem is of a kind that came with it: one with `vary`, or in other units.
    """

    def __init__(
        self, sources: Sequence[Source], count: int, seed: Seed, *, distinct: bool
    ) -> None:
        if len(sources) * count > MAX_PROBLEMS:
            raise BeamError(f"A sheet can hold {MAX_PROBLEMS} problems at most. Ask for fewer.")
        self.seed, self.repeats = seed, 0
        self.slots: list[Slot] = []
        for source in sources:
            has_ranges = isinstance(source, Exercise) and source.vary
            is_chosen = distinct or has_ranges or _is_in_other_units(source)
            candidates = _CANDIDATES if is_chosen else 1
            slots = [Slot(source, candidates, Answers()) for _ in range(count)]
            if isinstance(source, Exercise) and not has_ranges:
                slots[0].as_given = source
            self.slots += slots
        self._dealt: set[tuple[Hashable, ...]] = set()

    def deal(self, student: str | None = None) -> list[Exercise]:
        """One sheet, which differs from every sheet before it if the problems allow."""
        for attempt in range(_TRIES):
            sheet: list[Exercise] = []
            for number, slot in enumerate(self.slots, 1):
                if student is None and slot.as_given:
                    sheet.append(slot.as_given)
                else:
                    chance = Chance("worksheet", self.seed, student or "", number, attempt)
                    sheet.append(_least_shared(slot, chance, sheet, attempt))
            problems = tuple(map(identity, sheet))
            if problems not in self._dealt:
                break
        else:
            self.repeats += 1
        self._dealt.add(problems)
        for slot, exercise in zip(self.slots, sheet, strict=True):
            slot.answers.add(exercise)
        return sheet


def usual_title(sources: Iterable[Source]) -> str:
    """The heading of a sheet that has been given none."""
    exercises = (each.problem(0) if isinstance(each, Topic) else each for each in sources)
    if all(isinstance(exercise.beam, Frame) for exercise in exercises):
        return "Frames"
    return "Beams"


def _is_in_other_units(source: Source) -> bool:
    if isinstance(source, Topic):
        source = source.problem(0)
    return bool(source.topic) and source.units != USUAL_UNITS


def _least_shared(slot: Slot, chance: Chance, sheet: list[Exercise], attempt: int) -> Exercise:
    """Of a few variants, the one that the fewest earlier answers would pass."""
    candidates = []
    for number in range(slot.candidates):
        candidates.append(_new_on_sheet(slot.source, chance, sheet, attempt + number))
        if not slot.answers.shared_with(candidates[-1]):
            break
    return min(candidates, key=slot.answers.shared_with)


def _new_on_sheet(source: Source, chance: Chance, sheet: list[Exercise], tries: int) -> Exercise:
    for again in range(_TRIES):
        figures = 3 if tries + again > _COARSE_TRIES else 2
        exercise = _variant(source, chance, figures)
        if exercise is source or identity(exercise) not in map(identity, sheet):
            break
    return exercise


def _variant(source: Source, chance: Chance, figures: int) -> Exercise:
    if isinstance(source, Topic):
        return source.problem(chance.below(_SEEDS))
    if source.wording is not None and not source.vary:
        # Other loads would contradict any numbers in the lecturer's own words.
        return source
    if source.topic or source.vary or not isinstance(source.problem, BeamProblem):
        return source.variant(chance.below(_SEEDS))
    return _asked_of(with_other_loads(source.problem.beam, chance, figures), source)


def _asked_of(beam: Beam, model: Exercise) -> Exercise:
    """An exercise's questions, about a beam with other loads."""
    asking = partial(
        Exercise, beam, tolerance=model.tolerance, given=model.given, worked=model.worked
    )
    with suppress(BeamError):
        return asking(ask=model.ask)
    # Other loads may take away a point that was asked about, such as a contraflexure.
    kept = []
    for word in model.ask or ():
        with suppress(BeamError):
            asking(ask=[word])
            kept.append(word)
    return asking(ask=kept or None)
