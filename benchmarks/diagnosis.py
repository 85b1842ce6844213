"""How often marking names a planted mistake, and how often it names one that was never made.

The mistakes are made by `Student` and the `in_` functions, which work in floats as on paper, and
share no code with the marking.
Run: python benchmarks/diagnosis.py [problems per topic and level]
"""

import math
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate, pairwise, product
from typing import NamedTuple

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
    # After a slash comes the form that the mistake takes.
    *("load-left-out/first", "load-left-out/last"),
    *("resultant-misplaced/start", "resultant-misplaced/end", "resultant-misplaced/middle"),
    *("distance-from-wrong-point/edge", "distance-from-wrong-point/next"),
)
IN_RESULTS = (
    "distance-from-wrong-point/crossing",
    *("formula-of-another-case/wL²/8", "formula-of-another-case/PL/4"),
    "formula-of-another-case/half each",
)
SIGN_ON_CARRIED = "sign-convention/on a carried error"
AT_CUTS = ("resultant-past-cut", "couple-added-to-shear", "wrong-side-of-jump", "peak-at-midspan")
OTHERS = ("reactions-swapped", "wall-moment-forgotten", "sign-convention", "units-off-by-1000")
# The topics whose beams `Student` can work. Random numbers are tried on every topic.
WORKED = (
    *("reactions", "shear-and-moment", "cantilever", "simply-supported", "load-shear-moment"),
    *(
        "overhanging",
        "couples",
        "inclined",
        "stress",
        "shear-stress",
        "deflection",
        "indeterminate",
    ),
)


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
        self.places = {row["point"]: row["x"] for row in self.solution.table() if row["point"]}
        self.mistake = "" if stage == "reactions" else mistake
        self.reactions = self.find_reactions("" if stage == "cuts" else mistake)

    def loads(self, low: float, high: float, pivot: float, mistake: str) -> Iterator[Force]:
        """The loads between two places, with spread ones as resultants, for moments about one."""
        forces = [load for load in self.beam.loads if not isinstance(load, bl.Couple)]
        forgotten = {"load-left-out/first": forces[0], "load-left-out/last": forces[-1]}
        for load in self.beam.loads:
            if load is forgotten.get(mistake):
                continue
            if isinstance(load, bl.Couple | bl.PointLoad):
                if not low <= load.at <= high:
                    continue
                if isinstance(load, bl.Couple):
                    way = {"couple-left-out": 0, "couple-reversed": -1}.get(mistake, 1)
                    yield Force(load.at, 0, load.value * way)
                else:
                    angle, swaps = math.radians(load.angle), mistake == "sine-for-cosine"
                    share = abs(math.cos(angle)) if swaps and load.angle != 90 else math.sin(angle)
                    yield Force(self.arm_end(load.at, pivot, mistake), load.value * share)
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
            places = (start + end) / 2, start + third * (end - start)
            form = mistake.partition("/")[2]
            if mistake.startswith("resultant-misplaced"):
                places = ({"start": start, "end": end, "middle": places[0]}[form],) * 2
            elif form == "edge" and not start < pivot < end:
                edge = min(start, end, key=lambda x: abs(x - pivot))
                places = pivot + places[0] - edge, pivot + places[1] - edge
            yield Force(places[0], min(a, b) * length)
            yield Force(places[1], half * abs(a - b) * length)

    def arm_end(self, at: float, pivot: float, mistake: str) -> float:
        """Where a point load is taken to be, if its arm may be just the dimension beside it."""
        passed = [
            x for x in self.places.values() if min(at, pivot) + 1e-6 < x < max(at, pivot) - 1e-6
        ]
        if mistake != "distance-from-wrong-point/next" or not passed:
            return at
        return pivot + at - min(passed, key=lambda x: abs(x - at))

    def find_reactions(self, mistake: str) -> dict[str, Force]:
        true = self.solution.reactions
        found = {name: Force(r.at, -r.vertical, r.moment) for name, r in true.items()}
        loads = list(self.loads(0, self.beam.length, found["A"].at, mistake))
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
        if mistake == "formula-of-another-case/half each" and len(found) == 2:
            found = {name: force._replace(down=-weight / 2) for name, force in found.items()}
        if mistake == SIGN_ON_CARRIED:
            # A slip of the calculator, which no list of mistakes could hold.
            found["A"] = found["A"]._replace(down=found["A"].down * 1.137)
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
        loads = list(self.loads(low, high, x, mistake))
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
        if key.endswith(")"):
            return self.cut(float(key[2:-1]), "right")[key[0] == "M"]
        symbol, point, *rest = key.split("_")
        if (by_rote := self.by_rote(key)) is not None:
            return by_rote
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

    def by_rote(self, key: str) -> float | None:
        """A result from a remembered formula, or a crossing found along its load and left so."""
        spreads = [load for load in self.beam.loads if isinstance(load, bl.UDL)]
        points = [load for load in self.beam.loads if isinstance(load, bl.PointLoad)]
        held = [force.at for force in self.reactions.values()]
        span = held[-1] - held[0] if len(held) == 2 else self.beam.length
        form = self.mistake.partition("/")[2]
        if key in ("M_max", "M_min") and len(held) < 3:
            way = 1 if key == "M_max" else -1
            if form == "wL²/8" and spreads:
                return way * spreads[0].value * span**2 / 8
            if form == "PL/4" and points:
                return way * points[0].value * span / 4
        if key == "x_zero_shear" and form == "crossing" and spreads:
            x = self.exercise.questions[key].answer
            start = max(place for place in self.places.values() if place < x)
            return self.cut(start, "right")[0] / (spreads[0].value * math.cos(self.slope))
        return None

    def answers(self) -> dict[str, float]:
        factor = {"sign-convention": -1, "units-off-by-1000": 1000}.get(self.mistake, 1)
        found = {key: self.answer(key) for key in self.exercise.questions}
        if self.mistake == SIGN_ON_CARRIED:
            found |= {key: -v for key, v in found.items() if v and not key.startswith(("R", "M_R"))}
        return {
            key: rounded(value * factor, self.figures - (not key.startswith(("R", "M_R"))))
            for key, value in found.items()
            if value is not None
        }


def in_stresses(exercise: bl.Exercise) -> Iterator[tuple[str, str, float]]:
    """Keys, mistakes and their values, for a rectangle or a tee in millimetres."""
    shape, solution = exercise.beam.to_dict()["section"], bl.solve(exercise.beam)
    width, depth = shape["width"], shape["depth"]
    flange, web = shape.get("flange_thickness", 0), shape.get("web_thickness", width)
    # Each part's width, its depth, and the depth of its middle.
    parts = [(width, flange, flange / 2), (web, depth - flange, (depth + flange) / 2)]
    area = sum(b * d for b, d, _ in parts)
    top = sum(b * d * y for b, d, y in parts) / area
    own = sum(b * d**3 / 12 for b, d, _ in parts)
    inertia = own + sum(b * d * (y - top) ** 2 for b, d, y in parts)
    sagging, hogging = (
        abs(peak.value) * 1e6 for peak in (solution.moment.max, solution.moment.min)
    )
    for key, below, above in (
        ("stress_tension", sagging, hogging),
        ("stress_compression", hogging, sagging),
    ):
        moment, y = max((below, depth - top), (above, top), key=math.prod)
        yield key, "whole-depth-for-y", moment * depth / inertia
        yield key, "wrong-face", moment * (depth - y) / inertia
        yield key, "centroid-at-mid-depth", moment * depth / 2 / inertia
        yield key, "parallel-axes-left-out", moment * y / own
        yield key, "units-off-by-1000", moment * y / inertia / 1000
        if not flange:
            yield key, "width-for-depth", moment * 6 / (depth * width**2)
    shear, cut = abs(solution.shear.peak.value) * 1000, max(top, flange)
    flow = shear * web * (depth - cut) * ((depth + cut) / 2 - top) / inertia
    yield "stress_shear", "average-shear-stress", shear / area
    yield "stress_shear", "formula-of-another-case", 1.5 * shear / area
    yield "stress_shear", "wrong-width", flow / width
    yield "stress_shear", "parallel-axes-left-out", flow / web * inertia / own


def deflections(student: Student, steps: int = 280) -> list[float]:
    """Millimetres down a span or a cantilever, from the student's moments summed twice."""
    length = student.beam.length
    step, held = length / steps, [force.at for force in student.reactions.values()]
    moments = [student.cut((k + 0.5) * step, "right")[1] for k in range(steps)]
    slopes = [0, *accumulate(-moment * step / student.beam.EI for moment in moments)]
    drops = [0, *accumulate((a + b) / 2 * step for a, b in pairwise(slopes))]
    first = round(held[0] / step)
    turn = slopes[first] if len(held) == 1 else drops[-1] / length
    return [1000 * (y - drops[first] - turn * (k - first) * step) for k, y in enumerate(drops)]


def in_deflections(exercise: bl.Exercise) -> Iterator[tuple[str, str, float]]:
    """Keys, mistakes and their values, for the largest deflection."""
    beam, key = exercise.beam, "deflection_max"
    true = deflections(Student(exercise, "", "both", "left", figures=12))
    yield key, "units-off-by-1000", max(true) / 1000
    yield key, "sign-convention", -max(true)
    for mistake in ("load-left-out/first", "load-left-out/last")[: len(beam.loads) * 2 - 2]:
        yield key, "load-left-out", max(deflections(Student(exercise, mistake, "both", "left", 12)))
    if len(beam.supports) == 2:
        yield key, "peak-at-midspan", true[len(true) // 2]
    points = list(beam.loads)
    for index, load in enumerate(beam.loads):
        scale, shares = 1000 * load.value * beam.length**3 / beam.EI, (1 / 48, 1 / 3)
        if isinstance(load, bl.UDL):
            shares = (5 * beam.length / 384, beam.length / 8)
            middle = (load.start + load.end) / 2
            points[index] = bl.PointLoad(load.value * (load.end - load.start), at=middle)
        yield from ((key, "formula-of-another-case", scale * share) for share in shares)
    lumped = Student(bl.Exercise(beam.replace(loads=points)), "", "both", "left", figures=12)
    yield key, "resultant-past-cut", max(deflections(lumped))


def in_trains(exercise: bl.Exercise) -> Iterator[tuple[str, str, float]]:
    """Keys, mistakes and their values, for axles that cross a span from the left end."""
    train = exercise.problem.to_dict()[1]["moving"]
    weights, at, span = train["axles"], train["at"], exercise.beam.supports[1].at
    offsets, symbol = (
        [0, *accumulate(train["spacing"])],
        "V" if train["quantity"] == "shear" else "M",
    )

    def ordinate(x: float) -> float:
        if not 0 <= x <= exercise.beam.length:
            return 0
        if symbol == "V":
            return 1 - x / span - (x < at)
        return (1 - x / span) * at - max(at - x, 0)

    for key, way in ((f"{symbol}_max", 1), (f"{symbol}_min", -1)):
        if len(weights) == 1 or key not in exercise.questions:
            continue
        peaks = at + way * 1e-9, exercise.beam.length - 1e-9
        stands = [
            [w * ordinate(peak + d - lead) for w, d in zip(weights, offsets, strict=True)]
            for peak, lead in product(peaks, offsets)
        ]
        stands = [shares for shares in stands if way * sum(shares) > 1e-6]
        peak = max(peaks, key=lambda x: way * ordinate(x))
        worst = max(stands, key=lambda shares: way * sum(shares))
        yield key, "axles-at-one-point", sum(weights) * ordinate(peak)
        yield key, "sign-convention", -sum(worst)
        yield from ((key, "load-left-out", sum(worst) - share) for share in worst)
        yield from ((key, "not-the-worst-position", sum(shares)) for shares in stands)


LATER = {
    "stress": ("stresses", in_stresses),
    "shear-stress": ("stresses", in_stresses),
    "deflection": ("deflections", in_deflections),
    "influence-lines": ("trains", in_trains),
}


def tallied(
    exercise: bl.Exercise, name: str, answers: dict[str, float], tally: Counter[str]
) -> None:
    """Count the wrong answers of one sheet, and those in which its mistake is named."""
    for key, mark in exercise.mark(answers).items():
        if not mark.correct:
            alone = exercise.mark({key: answers[key]})[key]
            tally["wrong"] += 1
            tally["alone"] += name in alone.mistakes
            tally["only"] += alone.mistakes == (name,)
            tally["carried"] += bool(mark.credit)
            tally["sheet"] += name in mark.mistakes and not mark.credit


def planted(exercise: bl.Exercise, counts: dict[str, Counter[str]]) -> None:
    """Mark each student's whole sheet, and then each of their wrong answers alone."""
    honest = Student(exercise, "", "both", "left", figures=12).answers()
    assert all(mark.correct for mark in exercise.mark(honest).values()), exercise
    for mistake, end in product((*IN_LOADS, *AT_CUTS, *OTHERS, *IN_RESULTS), ("left", "right")):
        stages = ("reactions", "cuts", "both") if mistake in IN_LOADS else ("both",)
        name = mistake.partition("/")[0]
        seen = [Student(exercise, "", "both", end).answers()]
        for stage in stages:
            answers = Student(exercise, mistake, stage, end).answers()
            if answers in seen:
                continue
            seen.append(answers)
            tallied(exercise, name, answers, counts[name])


def planted_later(exercise: bl.Exercise, counts: dict[str, Counter[str]]) -> None:
    """Mark mistakes in a stress, a deflection or a train, made after the right reactions."""
    reactions = {k: q.answer for k, q in exercise.questions.items() if k.startswith(("R_", "M_R"))}
    area, plant = LATER[exercise.topic]
    for key, name, value in plant(exercise):
        if key in exercise.questions:
            tallied(exercise, name, {**reactions, key: rounded(value)}, counts[f"{area}: {name}"])


def slipped_twice(exercise: bl.Exercise, tally: Counter[str]) -> None:
    """Mark a sheet with a wrong reaction, and the sign of all that follows from it reversed."""
    answers = Student(exercise, SIGN_ON_CARRIED, "both", "left").answers()
    for key, mark in exercise.mark(answers).items():
        if not key.startswith(("R", "M_R")) and not mark.credit:
            tally.update(wrong=1, named=int("sign-convention" in mark.mistakes))


def guessed(exercise: bl.Exercise, chance: random.Random, counts: dict[str, Counter[str]]) -> None:
    """Mark numbers that no mistake gave, each alone and then after the right reactions."""
    reactions = {
        k: q.answer for k, q in exercise.questions.items() if k.startswith(("R_", "H_", "M_R"))
    }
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
            counts[kind]["sheet"] += bool(exercise.mark({**reactions, key: guess})[key].mistakes)


class Counts(NamedTuple):
    """For each planted mistake, for each kind of random number, and for signs on carried errors."""

    plants: dict[str, Counter[str]]
    guesses: dict[str, Counter[str]]
    twice: Counter[str]


def measure(seeds: range, levels: Sequence[int] = LEVELS) -> Counts:
    """Mark every student on these problems of each topic."""
    chance, twice = random.Random(0), Counter[str]()
    plants, guesses = (defaultdict[str, Counter[str]](Counter) for _ in range(2))
    for topic, level, seed in product(TOPICS, levels, seeds):
        exercise = bl.Exercise.random(topic, level=level, seed=seed)
        if topic in WORKED:
            planted(exercise, plants)
            slipped_twice(exercise, twice)
        if topic in LATER:
            planted_later(exercise, plants)
        for _ in range(3):
            guessed(exercise, chance, guesses)
    return Counts(plants, guesses, twice)


def main(problems: int = 10) -> None:
    plants, guesses, twice = measure(range(1000, 1000 + problems))
    print("| Planted mistake | Wrong answers | Named, alone | Sole name | Named, on the sheet |")
    for name, n in [*sorted(plants.items()), ("all", sum(plants.values(), Counter()))]:
        if not n["wrong"]:
            continue
        shares = n["alone"] / n["wrong"], n["only"] / n["wrong"]
        sheet = n["sheet"] / (n["wrong"] - n["carried"])
        print(f"| {name} | {n['wrong']} | {shares[0]:.1%} | {shares[1]:.1%} | {sheet:.1%} |")
    share = twice["named"] / twice["wrong"]
    print(f"\nSign slips on a carried error: {twice['wrong']}, named {share:.1%}")
    print("\n| Random numbers | Wrong answers | Falsely diagnosed, alone | On a sheet |")
    for name, n in [*guesses.items(), ("all", sum(guesses.values(), Counter()))]:
        shares = n["named"] / n["wrong"], n["sheet"] / n["wrong"]
        print(f"| {name} | {n['wrong']} | {shares[0]:.1%} | {shares[1]:.1%} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
