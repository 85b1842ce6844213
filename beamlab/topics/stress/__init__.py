"""Stresses in a section, and the load that it can carry."""

# Importing a drawing registers its pictures with `scene_of`.
from beamlab.topics.stress.drawing import mohr, profile, results, sections  # noqa: F401
