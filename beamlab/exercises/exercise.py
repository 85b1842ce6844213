"""An exercise: a problem, questions about it, and their marking."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from beamlab.arguments import explains_arguments
from beamlab.display import scene_markdown
from beamlab.document.blocks import paragraph
from beamlab.document.formats import markdown_text
from beamlab.drawing.registry import scene_of
from beamlab.errors import BeamError, choose, quoted
from beamlab.exercises import variants
from beamlab.exercises.fading import faded
from beamlab.exercises.marking import Marker, Marks, WrongAnswer
from beamlab.exercises.mistakes import feedback_for
from beamlab.exercises.options import (
    DEFAULT_TOLERANCE,
    read_ask,
    read_share,
    read_tolerance,
    read_worked,
    split_table,
)
from beamlab.exercises.posing import posed, problem_from
from beamlab.exercises.problems import dealt, read_order
from beamlab.exercises.questions import Questions, Text, signs_in_words
from beamlab.exercises.seeded import Chance, Seed, read_seed
from beamlab.graphics.scene import Scene
from beamlab.hooks import Shown
from beamlab.model.beam import Beam
from beamlab.model.conventions import PRESETS, Convention
from beamlab.model.serialise import FORMAT, Data
from beamlab.model.symbols import read_samples
from beamlab.solver.solution import Solution
from beamlab.working.explain import Working
from beamlab.working.steps import check_methods

if TYPE_CHECKING:
    from beamlab.exercises.kind import Problem
    from beamlab.topics.frames.model.frame import Frame
    from beamlab.topics.frames.solver.solution import FrameSolution
    from beamlab.topics.influence.api import InfluenceLine, MovingLoads
    from beamlab.topics.stress.cut import SectionStress

__all__ = ["Exercise", "read_share"]
_VARIANT_TRIES = 200


@explains_arguments
class Exercise(Shown):
    """Questions about a beam or a frame, which mark themselves.

    Args:
        beam: A beam, a frame or the solution of either, or what `influence`, `moving_loads` or
            `Section.under` gives.
        tolerance: The share by which an answer may be out, such as 0.02 or "2%". Default 0.01.
        ask: The quantities to ask for, such as ["R_A", "M(3.5)", "deflection_C"]. By default,
            the reactions and every key value of the diagrams.
        given: "beam" (the default), or "shear" to show the shear diagram in place of the beam.
        statement: Your own words for the problem. "{L}" stands for a symbol's value and unit.
        vary: For `variant`, each symbol's values in the beam's units: a list to choose from, or
            a tuple (from, to, step).
        worked: The share of the questions to show worked, from 0 (the default) to 1.

    Example:
        >>> beam = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2)])
        >>> exercise = bl.Exercise(beam, ask=["R_A", "M(3)"])
        >>> exercise.mark({"R_A": "8 kN", "M(3)": 12}).summary
        'Marks: 2 of 2.'
    """

    def __init__(
        self,
        beam: Beam
        | Solution
        | Frame
        | FrameSolution
        | InfluenceLine
        | MovingLoads
        | SectionStress
        | Problem,
        *,
        tolerance: float | str = 0.01,
        ask: Iterable[str] | None = None,
        given: str = "beam",
        statement: str | None = None,
        vary: Mapping[str, Iterable[float] | Mapping[str, float]] | None = None,
        worked: float | str = 0,
    ) -> None:
        self.tolerance, self.worked = read_tolerance(tolerance), read_worked(worked)
        self.problem = posed(beam, choose(given, ("beam", "shear"), "given ="))
        self.beam, self.given = self.problem.beam, self.problem.given
        self.topic: str | None = None
        self.level: int | None = None
        self.seed: Seed | None = None
        self.vary = variants.read_vary(vary, self.beam.symbols)
        self.wording = variants.read_statement(statement, self.beam.symbols)
        self._template: Exercise | None = None
        self.ask = read_ask(ask)
        self._set = self._questions_set()
        self.questions = self._set
        self.lead_in: Working | None = None
        if self.worked:
            self.questions, self.lead_in = faded(
                self.problem, self._set, self.working(), self.worked
            )
        self._marker = Marker(self.questions, self.problem.answers, self.problem.diagnosis)
        if self.vary:
            # Values that can give no variant are refused now, and not in front of a class.
            self.variant(0)

    @classmethod
    def random(
        cls,
        topic: str,
        *,
        seed: Seed | None = None,
        level: int = 2,
        tolerance: float | str = 0.01,
        convention: str | Convention | None = None,
        units: str = "kN-m",
        worked: float | str = 0,
    ) -> Exercise:
        """A problem on a topic. One seed always gives the same.

        Args:
            topic: Such as "cantilever", "overhanging", "influence-lines", "frames" or "trusses".
            seed: A whole number or a short text. By default a fresh one, kept as `.seed`.
            level: From 1 (easy) to 3 (exam level). Default 2.
            tolerance: The share by which an answer may be out. Default 0.01.
            convention: The course's signs and symbols. By default, beamlab's own.
            units: A force and a length, such as "kip-ft". Default "kN-m".
            worked: The share of the questions to show worked, from 0 (the default) to 1.

        Example:
            >>> bl.Exercise.random("cantilever", seed=1, units="kip-ft").questions["R_A"].unit
            'kip'
        """
        order = read_order(topic, seed, level, units, convention)
        problem, ask = dealt(order)
        made = cls(problem, tolerance=tolerance, ask=ask, worked=worked)
        made.topic, made.seed, made.level = order.topic, order.seed, order.level
        return made

    def _questions_set(self) -> Questions:
        """Every question that is set, whether it is then shown worked or left to the student."""
        problem, aliases = self.problem, dict[str, str]()
        if self.ask is None:
            found = problem.usual()
        else:
            words = [signs_in_words(word) for word in self.ask]
            found = sorted(problem.asked(words), key=problem.place_in_order)
            keys = {question.key for question in found}
            for typed, word in zip(self.ask, words, strict=True):
                if typed not in keys and len(meant := problem.asked([word])) == 1:
                    aliases[typed] = meant[0].key
        return Questions((replace(q, tolerance=self.tolerance) for q in found), aliases)

    def _key(self, typed: object) -> str:
        """The key that is meant by "R_A", "ra", "M(3.50)" or, for shear, the course's "F_C"."""
        key = self._set.spelled(typed)
        if key not in self._set:
            with suppress(BeamError):
                meant = self.problem.asked([signs_in_words(key)])
                key = meant[0].key if len(meant) == 1 else key
        if key in self._set and key not in self.questions:
            raise BeamError(f"{quoted(typed)} is worked already. Leave it out of the answers.")
        if key not in self._set:
            raise self._set.unknown(typed)
        return key

    @property
    def units(self) -> str:
        """The force and length units, such as "kN-m"."""
        return self.beam.units

    @property
    def warnings(self) -> tuple[str, ...]:
        """Sentences about values that are beyond anything real, such as a slip of units."""
        return self.problem.warnings

    @property
    def statement(self) -> Text:
        """The problem in words, with everything that the questions need."""
        problem, asked = self.problem, list(self._set.values())
        if self.wording is None:
            return Text(*paragraph(*problem.statement()).parts)
        words = variants.shown(self.wording)
        unseen = (line for value, line in problem.unseen(asked).items() if value not in words)
        return Text(" ".join([words, *unseen]))

    def scene(self, *, title: bool = True, width: float | None = None) -> Scene:
        """The question's picture, which gives no answer away. `plot(exercise)` shows it.

        Args:
            title: Whether to draw the beam's title. Default True.
            width: The width to lay it out for, in pixels. By default, the usual one.

        Example:
            >>> bl.Exercise.random("stress", seed=1).scene(width=400).width
            400
        """
        return self.problem.scene(list(self._set.values()), title=title, width=width)

    def working(self, *, reactions: str | None = None, deflection: str | None = None) -> Working:
        """The worked solution. With `ask`, it has only the steps that those answers need.

        Args:
            reactions: The method for the reactions, as for `explain`, if the beam is
                indeterminate. Default: the one that suits it.
            deflection: The method for any slope or deflection. Default "integration".

        Example:
            >>> beam = bl.Beam.simply_supported(6, [bl.UDL(4)])
            >>> "12 kN" in str(bl.Exercise(beam, ask=["R_A"]).working())
            True
        """
        check_methods(reactions, deflection)
        return self.problem.working_by(self.ask and list(self._set), reactions, deflection)

    @explains_arguments
    def mark(self, answers: Mapping[str, object]) -> Marks:
        """Mark answers. Give them together, so that errors can be carried forward.

        Args:
            answers: Each answer by its question's key: a number in the question's unit, or text
                such as "8000 N", "48/6" or "wL/2".

        Example:
            >>> beam = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2), bl.PointLoad(6, at=3)])
            >>> bl.Exercise(beam).mark({"R_B": 4})["R_B"].mistake
            'load-left-out'
        """
        if not isinstance(answers, Mapping):
            example = next(iter(self.questions), "R_A")
            raise BeamError(f'The answers need their keys. Write them as {{"{example}": 8}}.')
        return self._marker.mark({self._key(key): typed for key, typed in answers.items()})

    def wrong_answers(self, key: str) -> list[WrongAnswer]:
        """The values that known mistakes give for one question, each with its feedback.

        Args:
            key: The question's key, such as "R_A".

        Example:
            >>> beam = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2)])
            >>> bl.Exercise(beam).wrong_answers("R_A")[1].mistake
            'reactions-swapped'
        """
        return [
            WrongAnswer(faults[0].name, self.problem.outward(value), feedback_for(faults))
            for value, faults in self._marker.wrong_answers(self.questions[self._key(key)])
        ]

    @explains_arguments
    def variant(self, seed: Seed | None = None) -> Exercise:
        """The same question in other numbers, checked to be solvable and of the same character.

        The numbers come from `vary`. Without it, each load is from 70% to 130% of its size, and
        a random problem gives the one that its topic has for this seed.

        Args:
            seed: A whole number or a short text. By default a fresh one, kept as `.seed`.

        Example:
            >>> loads = [bl.PointLoad("P", at="L/4")]
            >>> plank = bl.Beam.simply_supported("L", loads, symbols={"L": 6, "P": 5})
            >>> words = "A plank of {L} carries {P}."
            >>> bl.Exercise(plank, statement=words, vary={"L": [8]}).variant(seed=7).statement
            A plank of 8 m carries 5 kN.
        """
        seed = read_seed(seed)
        if self._template:
            return self._template.variant(seed)
        if self.topic:
            return Exercise.random(self.topic, **{**self._options(), "seed": seed})
        if self.beam.symbols and self.wording and not self.vary:
            raise BeamError("The question's symbols have no other values. Give them with vary=.")
        model, reasons = self._model, []
        for attempt in range(_VARIANT_TRIES):
            try:
                made = self._varied(seed, attempt)
            except BeamError as error:
                reasons.append(str(error))
                continue
            own = made._character()
            lost = [words for words, kept in model.items() if own[words] != kept]
            if not lost:
                made.seed, made._template = seed, self
                return made
            reasons.append(lost[0])
        raise variants.no_variant(reasons, self.vary)

    @cached_property
    def _model(self) -> dict[str, Hashable]:
        """The character that a variant must have."""
        return (self._in_numbers({}) if self.vary else self)._character()

    def _varied(self, seed: Seed, attempt: int) -> Exercise:
        if self.vary:
            return self._in_numbers(variants.picked(self.vary, seed, attempt))
        with warnings.catch_warnings(action="ignore"):
            problem = self.problem.reloaded(Chance("variant", seed, attempt))
        # A figure in a lecturer's own words may be that of a load, which is now another.
        words = None if any(map(str.isdigit, self.wording or "")) else self.wording
        return Exercise(
            problem, tolerance=self.tolerance, ask=self.ask, statement=words, worked=self.worked
        )

    def _in_numbers(self, chosen: Mapping[str, object]) -> Exercise:
        values = read_samples({**self.beam.symbols, **chosen})
        with warnings.catch_warnings(action="ignore"):
            problem = self.problem.in_numbers(values)
        written = problem.beam.resolved.written
        words = self.wording and variants.filled(
            self.wording, lambda name: written(values[name]), self.problem.unit_of
        )
        ask = self.ask and [variants.word_in_numbers(word, values) for word in self.ask]
        made = Exercise(
            problem, tolerance=self.tolerance, ask=ask, statement=words, worked=self.worked
        )
        for word, filled in zip(self.ask or (), ask or (), strict=True):
            made._set.aliases[word] = made._set.spelled(filled)
        return made

    def _character(self) -> dict[str, Hashable]:
        # A place such as M(L/2) has another key in each variant, so questions are told by kind.
        kinds = tuple((q.target.kind, q.target.which) for q in self._set.values())
        return {
            **self.problem.character(),
            "They change which questions there are to ask.": kinds,
            "They give values beyond anything real.": bool(self.warnings),
        }

    def _options(self) -> Data:
        """The arguments that differ from their defaults, as plain data."""
        options: Data = {"ask": self.ask, "statement": self.wording}
        if self.vary:
            options["vary"] = {name: values.as_data() for name, values in self.vary.items()}
        if self.topic:
            options = {"seed": self.seed, "level": self.level, "units": self.units}
            options["convention"] = self.beam.convention.as_value()
        options |= {"tolerance": self.tolerance, "worked": self.worked}
        defaults = {"tolerance": DEFAULT_TOLERANCE, "worked": 0, "units": "kN-m"}
        defaults["convention"] = PRESETS["default"].as_value()
        return {key: value for key, value in options.items() if value != defaults.get(key)}

    def to_dict(self) -> Data:
        """The exercise as plain data that `from_dict` reads back, and that `save` writes.

        Example:
            >>> bl.Exercise.random("couples", seed=7).to_dict()["exercise"]
            {'topic': 'couples', 'seed': 7, 'level': 2}
        """
        data: Data = {"format": FORMAT}
        own: Data = {"topic": self.topic}
        if not self.topic:
            data, own = self.problem.to_dict()
        table = {**own, **self._options()}
        if self.seed is not None:
            # TOML has no room for a long integer, and as text it is the same seed.
            fits = isinstance(self.seed, int) and abs(self.seed) < 2**63
            table["seed"] = self.seed if fits else str(self.seed)
        return {**data, "exercise": table}

    @classmethod
    def from_dict(cls, data: Mapping[str, object]) -> Exercise:
        """The exercise that a dictionary describes.

        Args:
            data: A beam's keys, and under "exercise" the other arguments of `Exercise`; or only
                "exercise", with the arguments of `Exercise.random`.

        Example:
            >>> bl.Exercise.from_dict({"exercise": {"topic": "couples", "seed": 7}}).seed
            7
        """
        rest, options, own = split_table(data)
        if "topic" in options:
            return cls.random(**options)
        seed = options.pop("seed", None)
        made = cls(problem_from(rest, own), **options)
        if seed is not None:
            made.seed = read_seed(seed)
        return made

    def source(self, prefix: str = "") -> str:
        """The Python that makes this exercise.

        Args:
            prefix: What goes before each of beamlab's names, such as "bl.". Default nothing.

        Example:
            >>> bl.Exercise.random("couples", seed=7).source("bl.")
            "bl.Exercise.random('couples', seed=7, level=2)"
        """
        options = [f"{key}={value!r}" for key, value in self._options().items()]
        if self.topic:
            return f"{prefix}Exercise.random({', '.join([repr(self.topic), *options])})"
        return f"{prefix}Exercise({', '.join([self.problem.source(prefix), *options])})"

    def __repr__(self) -> str:
        parts = [self.beam.title, self.statement, *self.warnings, self.lead_in, self.questions]
        return "\n".join(str(part) for part in parts if part)

    def _repr_markdown_(self) -> str:
        parts = [self.statement._repr_markdown_(), scene_markdown(self.scene(title=False))]
        if self.beam.title:
            parts.insert(0, f"**{markdown_text(self.beam.title)}**")
        parts += [f"**Warning:** {markdown_text(warning)}" for warning in self.warnings]
        if self.lead_in:
            parts.append(self.lead_in.to_markdown().strip())
        if self.lead_in and self.questions:
            parts.append("**Now finish it.**")
        return "\n\n".join(filter(None, [*parts, self.questions._repr_markdown_()]))


@scene_of.register(Exercise)
def _draw(exercise: Exercise, width: float | None = None) -> Scene:
    return exercise.scene(width=width)
