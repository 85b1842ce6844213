"""Deals the problems of a worksheet: the same for everyone, or a variant for each student."""

import os
from collections.abc import Iterable
from fractions import Fraction
from itertools import islice
from typing import Any, TypeAlias

from beamlab.errors import BeamError, plain_key, quoted
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.problems import TOPICS, read_level, read_topic
from beamlab.exercises.seeded import Chance, Seed
from beamlab.files.beam_file import load
from beamlab.files.disk import as_path
from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention
from beamlab.model.values import blamed
from beamlab.solver.solution import Solution

MAX_PROBLEMS = 200
_TRIES = 30
# A topic, or an exercise to vary.
Source: TypeAlias = str | Exercise


class Dealer:
    """Each problem is fixed by the seed, whose sheet it is on and its number there."""

    def __init__(
        self,
        problems: Any,
        count: Any,
        seed: Seed,
        level: int,
        tolerance: float | str,
        convention: str | Convention | None,
    ) -> None:
        self.seed, self.level = seed, read_level(level)
        self.tolerance, self.convention = tolerance, convention
        text = quoted(count)[1:-1].strip().removesuffix(".0")
        if not text.isdecimal() or int(text) < 1:
            raise BeamError(f"The count {quoted(count)} cannot be used. Give 1 or more.")
        is_one = isinstance(problems, str) or not isinstance(problems, Iterable)
        given = [problems] if is_one else list(islice(problems, MAX_PROBLEMS + 1))
        if not given:
            raise BeamError("There are no problems to set. Give a topic, a beam or a beam file.")
        if len(given) * int(text) > MAX_PROBLEMS:
            raise BeamError(f"A sheet can hold {MAX_PROBLEMS} problems at most. Ask for fewer.")
        # With each source goes how many of its problems come before this one.
        self.slots = [(s, k) for s in map(self._source, given) for k in range(int(text))]
        self._dealt: set[tuple[Beam, ...]] = set()
        self.repeats = 0

    def _source(self, given: object) -> Source:
        if isinstance(given, Exercise):
            return given
        if isinstance(given, Beam | Solution):
            beam = given if isinstance(given, Beam) else given.beam
            beam = beam if self.convention is None else beam.replace(convention=self.convention)
            return Exercise(beam, tolerance=self.tolerance)
        if not isinstance(given, str | os.PathLike):
            raise BeamError(f"{quoted(given)} cannot be set. Give a topic, a beam or a beam file.")
        if isinstance(given, str):
            is_file = os.path.isfile(given) or "." in given or os.sep in given
            if plain_key(given) in map(plain_key, TOPICS) or not is_file:
                return read_topic(given)
        beam = load(given)
        try:
            return self._source(beam)
        except BeamError as error:
            raise blamed(error, as_path(given).name) from None

    def deal(self, student: str | None = None) -> list[Exercise]:
        """One sheet, which differs from every sheet before it if the problems allow."""
        for attempt in range(_TRIES):
            sheet: list[Exercise] = []
            for number, (source, earlier) in enumerate(self.slots, 1):
                if isinstance(source, Exercise) and student is None and not earlier:
                    sheet.append(source)
                    continue
                chance = Chance("worksheet", self.seed, student or "", number, attempt)
                for again in range(_TRIES):
                    exercise = self._problem(source, chance, finely=attempt + again > 2)
                    if all(exercise.beam != other.beam for other in sheet):
                        break
                sheet.append(exercise)
            beams = tuple(exercise.beam for exercise in sheet)
            if beams not in self._dealt:
                break
        self.repeats += beams in self._dealt
        self._dealt.add(beams)
        return sheet

    def _problem(self, source: Source, chance: Chance, *, finely: bool) -> Exercise:
        if isinstance(source, Exercise) and source.topic is None:
            return _varied(source, chance, 3 if finely else 2)
        seed = chance.below(10**12)
        if isinstance(source, str):
            return Exercise.random(
                source,
                seed=seed,
                level=self.level,
                tolerance=self.tolerance,
                convention=self.convention,
            )
        assert source.topic and source.level
        return Exercise.random(
            source.topic,
            seed=seed,
            level=source.level,
            tolerance=source.tolerance,
            convention=source.beam.convention,
        )


def _varied(exercise: Exercise, chance: Chance, figures: int) -> Exercise:
    """The same beam and questions, with each load from 70% to 130% of its size."""
    data = exercise.beam.to_dict()
    for item in data["loads"]:
        share = Fraction(chance.whole(700, 1300), 1000)
        for key in {"value", "start_value", "end_value"} & set(item):
            item[key] = _scaled(item[key], share, figures)
    options: dict[str, Any] = {"tolerance": exercise.tolerance, "given": exercise.given}
    varied = Exercise(Beam.from_dict(data), **options)
    if len(exercise.questions) == len(Exercise(exercise.beam, **options).questions):
        return varied
    # Other loads may take away a point that was asked about, such as a contraflexure.
    kept = [key for key in exercise.questions if key in varied.questions]
    return Exercise(varied.beam, ask=kept or None, **options)


def _scaled(value: Any, share: Fraction, figures: int) -> Any:
    try:
        return float(f"{float(Fraction(value) * share):.{figures}g}")
    except ValueError:
        return f"{float(share):.{figures}g}*({value})"
