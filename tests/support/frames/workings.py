"""Checks of a frame's working: every line, rule 3, and its answers against the solver's."""

import math
import random
from itertools import combinations

import beamlab as bl
from beamlab.document.blocks import Figure
from beamlab.drawing.registry import scene_of
from beamlab.topics.frames.solver.quantities import quantities
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.provenance import assert_no_number_from_nowhere

_SIZES = ("value", "start_value", "end_value")
_COUNTED = "Count the unknowns"


def awkward(frame, seed=0):
    """The same frame with loads and sizes so unround that none equals another by chance."""
    chance, data = random.Random(seed), frame.to_dict()
    scale = round(chance.uniform(1.01, 1.09), 3)
    data["points"] = {
        letter: [round(value * scale, 6) for value in place]
        for letter, place in data["points"].items()
    }
    for load in data["loads"]:
        load |= {
            k: float(f"{load[k] * chance.uniform(1.01, 1.2):.4g}") for k in _SIZES if k in load
        }
        places = [k for k in ("at", "start", "end") if isinstance(load.get(k), int | float)]
        load |= {k: round(load[k] * scale, 6) for k in places}
    return bl.Frame.from_dict(data)


def givens_of(frame, asked=()):
    """The question's numbers, and the plain distances between its places."""
    exact = frame.resolved
    found, places = [], [joint[1:] for joint in exact.points.values()]
    for index, (bar, beam) in enumerate(zip(exact.bars, exact.beams, strict=True)):
        stops = [
            getattr(load, k)
            for load in beam.loads
            for k in ("at", "start", "end")
            if hasattr(load, k)
        ]
        stops += [each.x for each in asked if each.member == index and not each.extreme]
        is_sloping = bar.run and bar.rise
        inner = [0, *(x for x in stops if x != bar.length)]
        found += [a - b for a, b in combinations(inner, 2)] + [bar.EI, bar.EA or 0]
        found += [bar.length - x for x in inner if x or not is_sloping]
        if not is_sloping:
            places += map(bar.point_at, stops)
    for axis in zip((0, 0), *places, strict=True):
        found += [a - b for a, b in combinations(axis, 2)]
    for item in (*exact.supports, *(placed.load for placed in exact.loads)):
        keys = (*_SIZES, "settlement", "stiffness", "rotational_stiffness", "angle")
        found += [getattr(item, key, 0) or 0 for key in keys]
        found += [getattr(item, "angle", 0) % 180, 180 - getattr(item, "angle", 0) % 180]
    return found


def figures_of(steps):
    return [block for step in steps for block in step.blocks if isinstance(block, Figure)]


def words_for(frame):
    """A word for each reaction, and for each force at each member's ends and at its peak."""
    exact = frame.resolved
    words = [f"{head}_{each.at}" for each in exact.supports for head in ("R", "H", "M_R")]
    words = [word.replace("M_R_", "M_R") for word in words]
    for bar in exact.bars:
        names = (bar.label, bar.label[::-1], f"{bar.label}_peak")
        words += [f"{head}_{name}" for head in "NVM" for name in names]
    return words


def assert_answers_are_the_solvers(frame, steps, words, tolerance=1e-9):
    wanted = quantities(words, bl.solve(frame).analysis)
    lines = steps[-1].equations
    assert len(lines) == len(wanted)
    largest = max(abs(float(each.value * each.factor)) for each in wanted)
    for line, each in zip(lines, wanted, strict=True):
        found, expected = line.sides[-1].evaluate(), float(each.value * each.factor)
        assert math.isclose(found, expected, abs_tol=tolerance * largest + 1e-12), (
            each.key,
            str(line),
        )


def checked(frame, *, drawn=False, **options):
    """The steps of a working, once each line is true and no number comes from nowhere."""
    steps = bl.explain(frame, **options).steps
    assert_working_is_true(steps)
    if not frame.resolved.reader.symbols:
        asked = quantities(options.get("find") or [], bl.solve(frame).analysis)
        worked = [step for step in steps if step.title != _COUNTED]
        assert_no_number_from_nowhere(worked, given=givens_of(frame, asked))
    if options.get("find"):
        is_rounded = options.get("reactions") == "moment-distribution"
        assert_answers_are_the_solvers(frame, steps, options["find"], 1e-3 if is_rounded else 1e-9)
    for figure in figures_of(steps) if drawn else ():
        assert_labels_are_clear(scene_of(figure.subject))
    return steps
