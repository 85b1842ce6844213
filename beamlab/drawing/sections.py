"""The picture by which a `Section` shows itself."""

from beamlab.drawing import section_shapes
from beamlab.drawing.scene import Scene
from beamlab.model.sections import Section, shape_of


def draw(section: Section) -> Scene:
    """The section, with its properties beside it."""
    return section_shapes.draw(shape_of(section), with_properties=True)
