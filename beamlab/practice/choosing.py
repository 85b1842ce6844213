"""Which problem comes next, and the name that its work is kept under."""

import json
from hashlib import sha256

from beamlab.errors import BeamError
from beamlab.exercises.beams.problem import BeamProblem
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.frames.problem import FrameProblem
from beamlab.exercises.moving.problem import MovingProblem
from beamlab.exercises.recipes.order import read_topic_units
from beamlab.exercises.seeded import Chance, Seed
from beamlab.model.conventions import Convention
from beamlab.practice.progress import OWN, USUAL_UNITS

_HALF = 0.5


def group_of(exercise: Exercise) -> str:
    """The tally that an exercise counts towards."""
    if exercise.topic:
        return f"{exercise.topic}/{exercise.level}"
    return OWN


def record_name(exercise: Exercise) -> str:
    """Exercises with different answers have different names. Progress files hold these for good."""
    convention = exercise.beam.convention
    parts = [group_of(exercise), str(exercise.seed)]
    if not exercise.topic:
        parts[1] = fingerprint(exercise)
    if convention.shear_sign < 0:
        parts.append("left-down")
    if exercise.topic:
        usual = Convention()
        differences = (
            (exercise.units, USUAL_UNITS),
            (exercise.worked, 0),
            (convention.lettering, usual.lettering),
            (convention.deflection, usual.deflection),
        )
        parts += [str(value) for value, default in differences if value != default]
    return "/".join(parts)


def fingerprint(exercise: Exercise) -> str:
    """A short name for a set exercise, which its statement and tolerance do not change."""
    data, own = exercise.problem.to_dict()
    extras = [value for key, value in own.items() if key != "given"]
    text = json.dumps([data, exercise.given, *extras], sort_keys=True, default=str)
    return sha256(f"{text}{sorted(exercise.questions)}".encode()).hexdigest()[:16]


def next_seed(seed: Seed) -> Seed:
    """The seed after this one."""
    if isinstance(seed, int):
        return seed + 1
    return Chance(seed).whole(100_000, 999_999)


def less_worked(worked: float, *, is_solved: bool) -> float:
    """The help fades: from worked to half worked, and to none once one of those is solved."""
    if worked == 1:
        return _HALF
    if is_solved:
        return 0.0
    return worked


def nearest_units(exercise: Exercise) -> str:
    """An exercise's units, if random problems come in them."""
    try:
        return str(read_topic_units(exercise.units))
    except BeamError:
        return USUAL_UNITS


def nearest_topic(exercise: Exercise) -> str:
    """The topic whose problems are most like an exercise of the user's own."""
    problem = exercise.problem
    if isinstance(problem, MovingProblem):
        return "influence-lines"
    if isinstance(problem, FrameProblem):
        if problem.analysis.frame.is_truss:
            return "trusses"
        return "indeterminate-frames" if problem.analysis.redundancy else "frames"
    if not isinstance(problem, BeamProblem):
        return "inclined"
    analysis, beam = problem.analysis, problem.analysis.beam
    held = {support.at for support in beam.supports}
    signs = {
        "from-shear": problem.from_shear,
        "shear-stress": any(q.target.kind == "shear-stress" for q in exercise.questions.values()),
        "stress": beam.section is not None,
        "indeterminate": analysis.redundancy,
        "deflection": beam.rigidity,
        "inclined": analysis.axial,
        "couples": any(load.TYPE in ("couple", "bracket") for load in beam.loads),
        "cantilever": len(held) == 1,
        "overhanging": held != {0, beam.length},
    }
    return next((topic for topic, fits in signs.items() if fits), "simply-supported")
