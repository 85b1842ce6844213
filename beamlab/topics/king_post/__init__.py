"""The king-post trussed beam."""

# Importing a drawing registers its pictures with `scene_of`.
from beamlab.topics.king_post import drawing  # noqa: F401
