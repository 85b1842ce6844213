"""Influence lines and moving loads."""

# Importing a drawing registers its pictures with `scene_of`.
from beamlab.topics.influence import drawing, drawing_trains  # noqa: F401
