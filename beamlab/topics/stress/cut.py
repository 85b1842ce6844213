"""The stresses in one section, with no beam, as users meet them."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from beamlab.hooks import Shown, notebook
from beamlab.maths.expression import written
from beamlab.model.values import Given, Result
from beamlab.topics.stress.element import Element, read_element
from beamlab.topics.stress.joints import Parts
from beamlab.topics.stress.peaks import Peaks, Unit, outward
from beamlab.topics.stress.questions import flow_question, spacing_question
from beamlab.topics.stress.solver import LoneStresses

if TYPE_CHECKING:
    from beamlab.view.live import Live


class Principal(Shown):
    """The principal stresses at a point. A notebook draws its element and Mohr's circle.

    Attributes:
        major: The greater principal stress, with tension positive (MPa, or ksi with US units).
        minor: The lesser one.
        shear: The greatest shear stress on any plane, which is half their difference.
        angle: Degrees clockwise from the beam's axis to the major stress, from −90 to 90.

    Example:
        >>> point = bl.Section.rectangle(100, 200).under(moment=40, shear=40).principal(50)
        >>> round(point.minor, 3), round(point.angle, 3)
        (-0.168, 4.265)
    """

    def __init__(self, element: Element) -> None:
        self._element, shape = element, element.cut.stresses.shape
        self.major, self.minor = outward(shape, element.major), outward(shape, element.minor)
        self.shear, self.angle = outward(shape, element.radius), element.angle

    def _lines(self) -> list[tuple[str, str]]:
        element, stresses = self._element, self._element.cut.stresses
        angle = stresses.convention.digits(written(self.angle))
        return [
            *(("Warning", text) for text in stresses.warnings),
            ("Major principal stress", stresses.amount(element.major)),
            ("Minor principal stress", stresses.amount(element.minor)),
            ("Greatest shear stress", stresses.amount(element.radius)),
            ("Major stress from the axis, clockwise", f"{angle}°"),
        ]

    def __repr__(self) -> str:
        return "\n".join(f"{label}: {text}" for label, text in self._lines())

    def _repr_markdown_(self) -> str:
        return notebook().with_results(self, self._lines())


def element_of(principal: Principal) -> Element:
    """The exact stresses behind the public ones."""
    return principal._element


class SectionStress(Peaks[LoneStresses]):
    """The stresses in one section. Get one from `Section.under` or `solution.stress.at`.

    They are in MPa, or ksi with US units. `y` is measured down from the centroid, in mm or
    inches, and may be "top" or "bottom". Where materials lie side by side, a stress is that in
    the stiffest, unless `of` picks another. `explain(cut, find="principal(50)")` gives the
    working for any of its methods.

    Example:
        >>> bl.Section.rectangle(100, 200).under(moment=10, shear=10)
        Greatest tensile stress: 15 MPa, in the bottom fibre
        Greatest compressive stress: 15 MPa, in the top fibre
        Greatest shear stress: 0.75 MPa, at the neutral axis
    """

    def normal_at(self, y: Given, *, unit: Unit | None = None) -> Result:
        """σ = N/A + My/I, with tension positive.

        Args:
            y: The distance down from the centroid (mm), or "top" or "bottom".
            unit: The unit of the result. Default MPa, or ksi with US units.

        Example:
            >>> bl.Section.rectangle(100, 200).under(moment=40).normal_at("top")
            -60.0
        """
        return self._normal(self._stresses.cut, y, unit)

    def shear_at(
        self, y: Given = 0, *, layer: str | None = None, unit: Unit | None = None
    ) -> Result:
        """τ = VAȳ/(Ib), with the sign of V.

        Args:
            y: The distance down from the centroid (mm), or "top" or "bottom". Default 0.
            layer: Where the width jumps, just "above" or "below" y. Default the narrower.
            unit: The unit of the result. Default MPa, or ksi with US units.

        Example:
            >>> bl.Section.rectangle(100, 200).under(shear=40).shear_at(50)
            2.25
        """
        return self._shear(self._stresses.cut, y, layer, unit)

    def shear_flow(self, y: Given | None = None, *, part: Parts | None = None) -> Result:
        """q = VAȳ/I: the force on each unit of a joint's length, in N/mm or kip/in.

        Args:
            y: The level of the joint, down from the centroid (mm). Default: the level joint
                that carries the most, or the neutral axis if there is none.
            part: In place of `y`, the part that the joint holds on, by its number from 1 or its
                name, or a list of them. This serves for upright joints too. Default none.

        Example:
            >>> boards = bl.Section.rectangles([(50, 200), (200, 50)])
            >>> round(boards.under(shear=3).shear_flow(), 3)
            16.514
        """
        joint = flow_question(self._stresses, y, part).joint
        return outward(self._stresses.shape, self._stresses.cut.flow(joint.first_moment))

    def spacing(
        self, strength: Given, y: Given | None = None, *, part: Parts | None = None, rows: int = 1
    ) -> Result:
        """The greatest spacing of nails or bolts along a joint, in mm or inches.

        Args:
            strength: The shear force that one of them can carry (kN).
            y: The level of the joint, down from the centroid (mm). Default: the level joint
                that carries the most.
            part: In place of `y`, the part or parts that the joint holds on. Default none.
            rows: How many stand abreast, on all the joints of that area together. Default 1.

        Example:
            >>> boards = bl.Section.rectangles([(50, 200), (200, 50)])
            >>> round(boards.under(shear=3).spacing("1.2 kN"), 2)
            72.67
        """
        asked = spacing_question(self._stresses, strength, y, part, rows)
        spacing = asked.fasteners.spacing(self._stresses.cut, asked.joint)
        return math.inf if spacing is None else outward(self._stresses.shape, spacing)

    def principal(self, y: Given, *, layer: str | None = None) -> Principal:
        """The principal stresses and the greatest shear stress at a level.

        Args:
            y: The distance down from the centroid (mm), or "top" or "bottom".
            layer: Where the width jumps, just "above" or "below" y. Default the narrower.

        Example:
            >>> round(bl.Section.rectangle(100, 200).under(40, 40).principal(50).shear, 3)
            15.168
        """
        return Principal(read_element(self._stresses.cut, y, layer, self._material))

    def _live_(self) -> Live:
        from beamlab.topics.stress.widget_cut import CutExplorer

        return CutExplorer(self._stresses, self._material)
