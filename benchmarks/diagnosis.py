"""How often marking names a planted mistake, and how often it names one that was never made.

The mistakes are made by `Student`, which works a beam in floats as on paper, and shares no code
with the marking. Run: python benchmarks/diagnosis.py [problems per topic and level]
"""

import math
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import beamlab as bl
from beamlab.exercises.problems import LEVELS, TOPICS

IN_LOADS = (
    "spread-not-multiplied",
    "triangle-without-half",
    "centroid-at-wrong-third",
    "lever-arm-from-wrong-end",
    "couple-left-out",
    "couple-reversed",
    "sine-for-cosine",
)
AT_CUTS = ("resultant-past-cut", "couple-added-to-shear", "wrong-side-of-jump", "peak-at-midspan")
OTHERS = ("reactions-swapped", "wall-moment-forgotten", "sign-convention", "units-off-by-1000")


class Force(NamedTuple):
    at: float
    down: float
    couple: float = 0.0


def rounded(value: float, figures: int = 3) -> float:
    return float(f"{value:.{figures}g}")


class Student:
    """Makes one mistake in the "reactions", at the "cuts" or in "both", working from one end."""

    def __init__(
        self, exercise: bl.Exercise, mistake: str, stage: str, end: str, figures: int = 4
    ) -> None:
        self.figures = figures
        self.exercise, self.beam, self.end = exercise, exercise.beam, end
        self.solution, self.slope = bl.solve(self.beam), math.radians(self.beam.incline or 0)
        self.places = {row["point"]: row["x"] for row in self.solution.table()}
        self.mistake = "" if stage == "reactions" else mistake
        self.reactions = self.find_reactions("" if stage == "cuts" else mistake)

    def loads(self, low: float, high: float, mistake: str) -> Iterator[Force]:
        """The loads between two places, with spread ones as resultants."""
        load: Any
        for load in self.beam.loads:
            if isinstance(load, bl.Couple | bl.PointLoad):
                if not low <= load.at <= high:
                    continue
                if isinstance(load, bl.Couple):
                    way = {"couple-left-out": 0, "couple-reversed": -1}.get(mistake, 1)
                    yield Force(load.at, 0, load.value * way)
                else:
                    angle, swaps = math.radians(load.angle), mistake == "sine-for-cosine"
                    share = abs(math.cos(angle)) if swaps and load.angle != 90 else math.sin(angle)
                    yield Force(load.at, load.value * share)
                continue
            start, end = max(load.start, low), min(load.end, high)
            if end - start < 1e-6:
                continue
            if mistake == "resultant-past-cut":
                start, end = load.start, load.end
            uniform = isinstance(load, bl.UDL)
            a, b = (load.value,) * 2 if uniform else (load.start_value, load.end_value)
            a, b = (a + (b - a) * (x - load.start) / (load.end - load.start) for x in (start, end))
            length = 1 if mistake == "spread-not-multiplied" else end - start
            half = 1 if mistake == "triangle-without-half" else 0.5
            third = 1 / 3 if (a > b) != (mistake == "centroid-at-wrong-third") else 2 / 3
            yield Force((start + end) / 2, min(a, b) * length)
            yield Force(start + third * (end - start), half * abs(a - b) * length)

    def find_reactions(self, mistake: str) -> dict[str, Force]:
        true = self.solution.reactions
        found = {name: Force(r.at, -r.vertical, r.moment) for name, r in true.items()}
        loads = list(self.loads(0, self.beam.length, mistake))
        weight, wrong_end = sum(f.down for f in loads), mistake == "lever-arm-from-wrong-end"
        a, b = found["A"], found.get("B")
        if b is None:
            places = [self.beam.length - f.at if wrong_end else f.at for f in loads]
            turning = sum(f.down * (x - a.at) for f, x in zip(loads, places, strict=True))
            found = {"A": Force(a.at, -weight, -turning)}
        elif self.exercise.topic != "indeterminate":
            turning = sum(f.down * (b.at - f.at if wrong_end else f.at - a.at) for f in loads)
            right = (turning + sum(f.couple for f in loads)) / (b.at - a.at)
            found = {"A": Force(a.at, right - weight), "B": Force(b.at, -right)}
        if mistake == "reactions-swapped" and len(found) == 2:
            a, b = found.values()
            found = {"A": a._replace(down=b.down), "B": b._replace(down=a.down)}
        if mistake == "wall-moment-forgotten":
            found = {name: force._replace(couple=0) for name, force in found.items()}
        kept = partial(rounded, figures=self.figures)
        return {name: Force(f.at, kept(f.down), kept(f.couple)) for name, f in found.items()}

    def cut(self, x: float, side: str) -> tuple[float, float]:
        """Shear and moment just to one side of x."""
        mistake, length = self.mistake, self.beam.length
        if mistake == "wrong-side-of-jump" and 0 < x < length:
            side = "left" if side == "right" else "right"
        x += 1e-9 if side == "right" else -1e-9
        low, high, way = (0, x, 1) if self.end == "left" else (x, length, -1)
        loads = list(self.loads(low, high, mistake))
        if mistake == "lever-arm-from-wrong-end":
            loads = [f._replace(at=low + high - f.at) if abs(f.at - x) > 1e-6 else f for f in loads]
        held = [force for force in self.reactions.values() if low <= force.at <= high]
        if mistake == "wall-moment-forgotten":
            held = [force._replace(couple=0) for force in held]
        swaps = self.slope and mistake == "sine-for-cosine"
        across = math.sin(self.slope) if swaps else math.cos(self.slope)
        shear = -across * sum(f.down for f in loads + held)
        shear -= sum(f.couple for f in loads) if mistake == "couple-added-to-shear" else 0
        moment = sum(f.couple + across * f.down * (f.at - x) for f in loads + held)
        return round(way * shear, 6), round(way * moment, 6)

    def answer(self, key: str) -> float | None:
        symbol, point, *rest = key.split("_")
        if symbol == "R":
            return -self.reactions[point].down
        if symbol == "M" and point.startswith("R"):
            return self.reactions[point[1:]].couple
        if point == "max" and symbol == "M" and self.mistake != "wrong-side-of-jump":
            x = self.solution.moment.max.x
            side = max(("left", "right"), key=lambda side: self.solution.moment(x, side))
            supports = [r.at for r in self.reactions.values()]
            if self.mistake == "peak-at-midspan" and len(supports) == 2:
                x, side = sum(supports) / 2, "right"
            return self.cut(x, side)[1]
        if symbol in ("V", "M") and point in self.places:
            side = rest[0] if rest else "left" if self.places[point] else "right"
            return self.cut(self.places[point], side)[symbol == "M"]
        return None

    def answers(self) -> dict[str, float]:
        factor = {"sign-convention": -1, "units-off-by-1000": 1000}.get(self.mistake, 1)
        found = {key: self.answer(key) for key in self.exercise.questions}
        return {
            key: rounded(value * factor, self.figures - (not key.startswith(("R", "M_R"))))
            for key, value in found.items()
            if value is not None
        }


def planted(exercise: bl.Exercise, counts: dict[str, Counter[str]]) -> None:
    """Mark each student's whole sheet, and then each of their wrong answers alone."""
    honest = Student(exercise, "", "both", "left", figures=12).answers()
    assert all(mark.correct for mark in exercise.mark(honest).values()), exercise
    for mistake, end in product(IN_LOADS + AT_CUTS + OTHERS, ("left", "right")):
        stages = ("reactions", "cuts", "both") if mistake in IN_LOADS else ("both",)
        seen = [Student(exercise, "", "both", end).answers()]
        for stage in stages:
            answers = Student(exercise, mistake, stage, end).answers()
            if answers in seen:
                continue
            seen.append(answers)
            marks = exercise.mark(answers)
            for key in (key for key, mark in marks.items() if not mark.correct):
                tally, alone = counts[mistake], exercise.mark({key: answers[key]})[key]
                tally["wrong"] += 1
                tally["alone"] += mistake in alone.mistakes
                tally["only"] += alone.mistakes == (mistake,)
                tally["carried"] += bool(marks[key].credit)
                tally["sheet"] += mistake in marks[key].mistakes and not marks[key].credit


def guessed(exercise: bl.Exercise, chance: random.Random, counts: dict[str, Counter[str]]) -> None:
    """Mark numbers that no mistake gave, each alone, which leaves every mistake in play."""
    for key, question in exercise.questions.items():
        size = max(abs(q.answer) for q in exercise.questions.values() if q.unit == question.unit)
        guesses = {
            "anywhere within twice the largest value": rounded(chance.uniform(-2, 2) * size),
            "half to twice the answer": rounded(question.answer * 2 ** chance.uniform(-1, 1)),
            "whole numbers, half to twice the answer": round(
                question.answer * 2 ** chance.uniform(-1, 1)
            ),
        }
        for kind, guess in guesses.items():
            mark = exercise.mark({key: guess})[key]
            counts[kind].update(wrong=int(not mark.correct), named=int(bool(mark.mistakes)))


def measure(
    seeds: range, levels: Sequence[int] = LEVELS
) -> tuple[dict[str, Counter[str]], dict[str, Counter[str]]]:
    """Counts for each planted mistake, and for each kind of random number."""
    chance = random.Random(0)
    plants, guesses = (defaultdict[str, Counter[str]](Counter) for _ in range(2))
    for topic, level, seed in product(TOPICS, levels, seeds):
        exercise = bl.Exercise.random(topic, level=level, seed=seed)
        if topic != "from-shear":
            planted(exercise, plants)
        for _ in range(3):
            guessed(exercise, chance, guesses)
    return plants, guesses


def main(problems: int = 10) -> None:
    plants, guesses = measure(range(1000, 1000 + problems))
    print("| Planted mistake | Wrong answers | Named, alone | Sole name | Named, on the sheet |")
    for name, n in [*sorted(plants.items()), ("all", sum(plants.values(), Counter()))]:
        shares = n["alone"] / n["wrong"], n["only"] / n["wrong"]
        sheet = n["sheet"] / (n["wrong"] - n["carried"])
        print(f"| {name} | {n['wrong']} | {shares[0]:.1%} | {shares[1]:.1%} | {sheet:.1%} |")
    print("\n| Random numbers | Wrong answers | Falsely diagnosed |")
    for name, n in guesses.items():
        print(f"| {name} | {n['wrong']} | {n['named'] / n['wrong']:.1%} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
