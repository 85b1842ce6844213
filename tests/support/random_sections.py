"""One section of every kind, in seeded random sizes."""

import random

from beamlab import Section


def every_shape(seed):
    chance = random.Random(seed)
    width, depth = chance.choice([80, 100, 150, 240]), chance.choice([90, 160, 200, 355])
    flange, web = chance.choice([8, 12.5, 20, 30]), chance.choice([6, 7.5, 10, 25])
    plates = (width, depth, flange, web)
    return [
        Section.rectangle(width, depth),
        Section.circle(depth),
        Section.hollow_rectangle(width, depth, flange, web_thickness=web),
        Section.tube(depth, web),
        Section.tee(*plates),
        Section.inverted_tee(*plates),
        Section.i_beam(*plates),
        Section.i_beam(*plates, bottom_width=2 * width, bottom_thickness=40),
        Section.channel(*plates, opening=chance.choice(["left", "right"])),
        Section.channel(*plates, opening=chance.choice(["up", "down"])),
        Section.triangle(width, depth),
        Section.rectangles([(web, 50), (width, depth), (web, 20)], holes=[(40, 30, 70)]),
    ]
