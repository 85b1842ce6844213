"""A section under its forces, with a point to drag through its depth."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from beamlab.display import live_figure_svg, scene_markdown
from beamlab.document.blocks import Block, Figure, Step
from beamlab.document.notation import with_decimal
from beamlab.drawing.scales import picture_width
from beamlab.errors import BeamError
from beamlab.graphics.canvas import TARGET, Canvas
from beamlab.graphics.scene import Handle, Scene, Style
from beamlab.graphics.svg import to_svg
from beamlab.maths.numbers import Num, probe
from beamlab.model.sections.geometry import Constituent
from beamlab.model.sections.reading import fibre_at
from beamlab.model.units import FORCE, LENGTH, MOMENT
from beamlab.topics.stress.drawing import mohr, profile
from beamlab.topics.stress.element import Element, read_element
from beamlab.topics.stress.solver import Forces, LoneStresses, Profile
from beamlab.topics.stress.working.lines import Setting
from beamlab.topics.stress.working.points import element_steps
from beamlab.topics.stress.working.properties import Needs, section_steps
from beamlab.view.controls import PRESENT, Box
from beamlab.view.live import STILL_TITLE, Board, Drag, Live
from beamlab.view.pane import Piece, Shown
from beamlab.view.slider import Slider, round_above, round_step
from beamlab.working.explain import Working

_LABELS = {"moment": "Moment", "shear": "Shear force", "axial": "Axial force"}
# The stress, in MPa or ksi, that a slider for a force of zero reaches.
_EVERYDAY = {"MPa": 20, "ksi": 3}


class CutExplorer(Live):
    """The stresses at a movable point of a section. Get one from `explore(section.under(...))`."""

    def __init__(self, stresses: LoneStresses, material: Constituent | None) -> None:
        shape = stresses.shape
        if shape.reader.symbols:
            raise BeamError("The section must be in numbers. Use beam.with_numbers().")
        # A section with no widths is refused here, as it has no shear stress to show.
        shape.level(shape.fibres["top"])
        super().__init__("bl-natural", live_figure_svg)
        self._stresses, self._material = stresses, material
        top, bottom = map(float, shape.fibres.values())
        self._point = Slider(
            f"Point y ({shape.unit()}), downward",
            0,
            (top, bottom),
            read=partial(fibre_at, shape),
            step=round_step(bottom - top, 80),
        )
        self._point.move_to(bottom / 2)
        self._forces = [self._force_slider(force) for force in _LABELS]
        for slider in (self._point, *self._forces):
            slider.decimal_mark = stresses.convention.decimal
        self._grabbed, self._per_y = 0.0, 1.0
        self.refresh()

    def _force_slider(self, force: str) -> Slider:
        stresses, shape = self._stresses, self._stresses.shape
        dimension, size = FORCE, shape.area
        if force == "moment":
            dimension, size = MOMENT, shape.modulus("top")
        value = float(getattr(stresses.forces, force))
        everyday = float(_EVERYDAY[stresses.unit] * size / stresses.factor(dimension))
        top = round_above(2 * abs(value) or everyday)
        read = partial(replace(shape.reader, units=stresses.units).read, dimension=dimension)

        def change(new: float) -> None:
            forces = self._stresses.forces._replace(**{force: read(new)})
            self._stresses = self._under(forces)

        label = f"{_LABELS[force]} ({stresses.units.label(dimension)})"
        return Slider(label, value, (-top, top), change, read=read, step=round_step(top, 50))

    def _under(self, forces: Forces) -> LoneStresses:
        old = self._stresses
        return LoneStresses(old.shape, old.units, old.convention, forces)

    def _element(self) -> Element:
        shape = self._stresses.shape
        top, bottom = map(probe, shape.fibres.values())
        y = fibre_at(shape, min(max(shape.reader.read(self._point.value, LENGTH), top), bottom))
        material = self._material if self._material in shape.materials_at(y) else None
        return read_element(self._stresses.cut, probe(y), None, material)

    def _largest_radius(self, element: Element) -> Num:
        """That of any circle through the depth, so that the scale holds still during a drag."""
        stresses = self._stresses
        at_key_levels = (Element(stresses.cut, level).radius for level in stresses.shape.key_levels)
        return max(element.radius, stresses.worst("max").value / 2, *at_key_levels)

    def _scene(self, width: float | None) -> Scene:
        element, width = self._element(), picture_width(width, 620)
        canvas = Canvas(width, profile.HEIGHT + mohr.height_for(width))
        y = element.level.y
        depthwise = profile.paint(canvas, Profile(element.cut, "στ", y), (0, 0), width)
        self._per_y, level = depthwise.per_y, depthwise.level(y)
        canvas.circle((width - 10, level), 6, Style("reaction", 2, "paper"))
        box = (0, level - TARGET / 2, width, level + TARGET / 2)
        canvas.scene.handles.append(Handle("point", box, "ns-resize", "Move the point up or down"))
        mohr.paint(canvas, element, profile.HEIGHT, float(self._largest_radius(element)))
        return canvas.finish()

    def _steps(self) -> list[Step]:
        setting, element = Setting(self._stresses), self._element()
        steps = list(element_steps(setting, element))
        for step in steps:
            # The picture beside them shows these already.
            step.blocks = [block for block in step.blocks if not _is_on_show(block)]
        needs = Needs(area=self._stresses.has_axial, moduli=False)
        decimal = self._stresses.convention.decimal
        # The properties never change, so they go under the steps that follow the point.
        return [with_decimal(step, decimal) for step in (*steps, *section_steps(setting, needs))]

    def dragged(self, drag: Drag) -> None:
        if drag.is_new:
            self._grabbed = self._point.value
        by = -drag.key[1] * self._point.step if drag.key else drag.dy / self._per_y
        self._point.move_to(self._grabbed + by)

    def picture(self) -> str:
        return to_svg(self._scene(self.screen.width), live=True)

    def pane(self, count: int | None) -> Sequence[Piece]:
        return [Shown(step) for step in self._steps()]

    def warnings(self) -> Sequence[str]:
        return self._stresses.warnings

    def board(self) -> Board:
        sliders = Box("bl-sliders", [self._point, *self._forces])
        return Board(controls=[Box("bl-item", [sliders, PRESENT])])

    def still(self) -> str:
        picture = scene_markdown(self._scene(None), STILL_TITLE)
        return f"{picture}\n\n{Working(self._steps()).to_markdown()}"


def _is_on_show(block: Block) -> bool:
    return isinstance(block, Figure) and isinstance(block.subject, Profile | Element)
