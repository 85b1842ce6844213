"""Sections and checks that the tests of stresses and capacities share."""

import random

import beamlab as bl
from beamlab import Section
from beamlab.document.blocks import Figure
from beamlab.drawing.registry import scene_of
from support.proofs import assert_labels_are_clear, assert_working_is_true

TIMBER = Section.rectangle(100, 200)
TEE = Section.tee(100, 150, 20, 10)
# The tee by hand: its centroid's height, and I.
TEE_CENTROID = (2000 * 140 + 1300 * 65) / 3300
TEE_I = 100 * 20**3 / 12 + 10 * 130**3 / 12 + 2000 * 1300 / 3300 * 75**2


def span(section=TIMBER, **keys):
    """4 m with 5 kN/m: M = 10 kN·m and V = 10 kN."""
    return bl.Beam.simply_supported(4, [bl.UDL(5)], section=section, **keys)


def overhang(section=TEE):
    """6.125 kN·m sagging at 1.75 m, and 9 kN·m hogging at 4.5 m."""
    loads = [bl.UDL(4), bl.PointLoad(3, at=6)]
    return bl.Beam(6, [bl.Pin(0), bl.Roller(4.5)], loads, section=section)


def flitch(timber=10_000, steel=200_000):
    """Two timbers 75 × 250 with a plate 10 × 200 between them."""
    wood = {"width": 75, "depth": 250, "bottom": 0, "E": timber, "material": "timber"}
    plate = {"width": 10, "depth": 200, "bottom": 25, "E": steel, "material": "steel"}
    return Section.rectangles([wood | {"left": -80}, plate, wood | {"left": 5}])


def unround(section, seed):
    """The section with dimensions that no other number equals by chance."""
    chance = random.Random(seed)
    if section["type"] == "rectangles":
        sizes = [(23.17, 51.31), (103.71, 161.93), (27.43, 19.57)]
        return Section.rectangles(sizes, holes=[(41.23, 30.77, 71.39)])
    return Section(
        {
            key: value if isinstance(value, str) else round(value * chance.uniform(1.01, 1.05), 2)
            for key, value in section.items()
        }
    )


def figures_in(steps):
    return [block.subject for step in steps for block in step.blocks if isinstance(block, Figure)]


def assert_sound(steps, widths=(None, 300)):
    """Every line is true, and every figure of a section is clear and fits its width."""
    assert_working_is_true(steps)
    for subject in figures_in(steps):
        for width in widths if type(subject).__module__.startswith("beamlab.topics") else ():
            scene = scene_of(subject, width)
            assert_labels_are_clear(scene)
            assert not scene.left_out, (subject, width)
            assert scene.width <= (width or scene.width)
