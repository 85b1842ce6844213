"""Plane frames and trusses."""

# Importing these registers a frame with `solve` and `explain`, and its pictures with `scene_of`.
from beamlab.topics.frames.drawing import registry  # noqa: F401
from beamlab.topics.frames.solver import solution  # noqa: F401
from beamlab.topics.frames.widget import state  # noqa: F401
from beamlab.topics.frames.working import steps  # noqa: F401
