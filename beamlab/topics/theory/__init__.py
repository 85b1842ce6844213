"""The derivations behind the formulas."""

# Importing a drawing registers its pictures with `scene_of`.
from beamlab.topics.theory import drawing  # noqa: F401
