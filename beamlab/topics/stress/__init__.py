"""Stresses in a section, and the load that it can carry."""

# Importing a drawing registers its pictures with `scene_of`.
from beamlab.topics.stress import result_pictures  # noqa: F401
from beamlab.topics.stress.drawing import mohr, profile, sections  # noqa: F401
