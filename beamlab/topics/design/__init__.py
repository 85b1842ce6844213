"""Design questions: the value that meets a goal."""

# Importing a drawing registers its pictures with `scene_of`.
from beamlab.topics.design import drawing  # noqa: F401
