"""Finds the drawing for any object that can be pictured.

An object whose class is in a module named `x` of the model or the solver is drawn by the
`draw` function of `beamlab.drawing.x`. That is how a step of working gets its figures without
the working and the drawing knowing each other.
"""

from importlib import import_module
from importlib.util import find_spec

from beamlab.drawing.scene import Scene
from beamlab.drawing.stack import Stack
from beamlab.model.beam import Beam
from beamlab.model.errors import BeamError, quoted
from beamlab.solver.solution import Solution


def scene_of(subject: object) -> Scene:
    """The picture of a beam, a solution, a free body, a convention or the like."""
    if isinstance(subject, Beam):
        return Stack(subject.resolved, title=subject.title).finish()
    if isinstance(subject, Solution):
        return Stack(subject.analysis.beam, subject.analysis, title=subject.beam.title).finish()
    package, _, name = type(subject).__module__.rpartition(".")
    module = f"beamlab.drawing.{name}"
    is_ours = package.startswith("beamlab.") and find_spec(module)
    draw = getattr(import_module(module), "draw", None) if is_ours else None
    if draw is None:
        raise BeamError(f"{quoted(subject)} has no picture. Give a beam or its solution.")
    scene: Scene = draw(subject)
    return scene
