"""Finds the picture of an object by its type.

That is how a step of working gets its figures without the working and the drawing knowing each
other. The straight beam's pictures are listed here; a topic registers its own where it draws them.
"""

from functools import singledispatch

from beamlab.drawing import conventions, free_body, section, section_outline
from beamlab.drawing.figures import bending, curvature, details, joints, sketch
from beamlab.drawing.stack import Stack
from beamlab.errors import BeamError, quoted
from beamlab.graphics.scene import Scene
from beamlab.model.beam import Beam
from beamlab.solver.solution import Solution


@singledispatch
def scene_of(subject: object, width: float | None = None) -> Scene:
    """The picture of a beam, a solution, a free body, a convention or the like.

    It is laid out for `width` pixels, or for its usual width.
    """
    raise BeamError(f"{quoted(subject)} has no picture. Give a beam or its solution.")


@scene_of.register
def _loaded_beam(beam: Beam, width: float | None = None) -> Scene:
    return Stack(beam.resolved, title=beam.title, width=width).finish()


@scene_of.register
def _beam_and_diagrams(solution: Solution, width: float | None = None) -> Scene:
    analysis = solution.analysis
    return Stack(analysis.beam, analysis, title=solution.beam.title, width=width).finish()


scene_of.register(bending.draw_deflected)
scene_of.register(bending.draw_loaded)
scene_of.register(conventions.draw)
scene_of.register(curvature.draw_conjugate)
scene_of.register(curvature.draw_slabs)
scene_of.register(details.draw)
scene_of.register(free_body.draw)
scene_of.register(joints.draw_joints)
scene_of.register(section.draw)
scene_of.register(section_outline.draw)
scene_of.register(sketch.draw)
