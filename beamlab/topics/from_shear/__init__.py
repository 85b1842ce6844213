"""Reading a shear diagram back to its loads."""

# Importing a drawing registers its pictures with `scene_of`.
from beamlab.topics.from_shear import drawing  # noqa: F401
