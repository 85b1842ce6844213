"""The picture by which a `Section` shows itself."""

from beamlab.drawing import section_outline as section_shapes
from beamlab.graphics.scene import Scene
from beamlab.model.sections.section import Section, shape_of


def draw(section: Section, width: float | None = None) -> Scene:
    """The section, with its properties beside it."""
    return section_shapes.draw(shape_of(section), width, with_properties=True)
