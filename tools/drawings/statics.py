"""The real thing and its model, for the lectures on reactions and diagrams."""

from drawings import symbols as s
from drawings import things as t
from drawings.pen import INK, LOAD, MOMENT, MUTED, PAPER, REACTION, SHEAR, Pen, drawing


@drawing("A footbridge", t.SKY)
def footbridge(pen: Pen) -> None:
    """A person stands on a steel footbridge over a stream. One end is bolted to its abutment,
    and the other rests on a roller."""
    t.cloud(pen, 270, 45)
    t.river(pen, 55, 305, 150)
    t.tree(pen, 17, 150)
    t.person(pen, 135, 116)
    for x in range(50, 311, 26):
        pen.line((x, 116), (x, 88), colour=MUTED)
    pen.line((50, 88), (310, 88), width=2)
    t.girder(pen, 42, 116, 276, 15)
    for x in (36, 288):
        pen.box(x, 144, 36, 30, t.CONCRETE)
    pen.path("M43,144 L49,122 a5,5 0 0 1 10,0 L65,144Z", t.PALE_STEEL)
    pen.disc(54, 124, 2, INK)
    pen.disc(306, 137.5, 6.5, t.PALE_STEEL)


@drawing(s.MODEL)
def footbridge_model(pen: Pen) -> None:
    """A beam on a pin and a roller. The bridge's own weight is a uniform load,
    and the person is a point load."""
    s.uniform(pen, 54, 306, 124, "")
    s.span(pen, 54, 306, 124)
    s.point_load(pen, 135, 124, "the person", 64)
    pen.text(235, 90, "its own weight", LOAD)
    pen.text(54, 172, "pin")
    pen.text(306, 172, "roller")


@drawing("A plank on trestles", t.ROOM)
def plank(pen: Pen) -> None:
    """A person stands on a plank between two trestles. A dashed line marks an imagined saw cut."""
    t.ground(pen, colour=t.EARTH)
    t.trestle(pen, 54, 132)
    t.trestle(pen, 306, 132)
    pen.box(40, 122, 280, 10, t.WOOD)
    t.person(pen, 135, 122, t.BLUE, 1.35)
    pen.dashed("M215,90 V160", LOAD, 2)
    pen.text(235, 80, "imagine a cut here", LOAD)


@drawing("Its model: the part left of the cut")
def plank_model(pen: Pen) -> None:
    """The left part of the plank, with its reaction and the person's weight. On the cut face
    are a downward shear force V and an anticlockwise bending moment M."""
    pen.dashed("M262,126 H330")
    s.member(pen, (54, 126), (212, 126))
    s.point_load(pen, 135, 126, "W")
    pen.arrow((54, 175), (54, 131), REACTION)
    pen.text(72, 170, "R_A", REACTION)
    pen.arrow((223, 102), (223, 156), SHEAR)
    pen.text(223, 173, "V", SHEAR)
    pen.turn(222, 126, 55, -60, MOMENT, 28)
    pen.text(254, 98, "M", MOMENT)
    s.remark(pen, "V and M do the work of the missing part")


@drawing("A balcony", t.SKY)
def balcony(pen: Pen) -> None:
    """A concrete balcony juts from a brick wall, with people on it and a parapet at its edge."""
    t.cloud(pen, 315, 48)
    t.bricks(pen, -2, 30, 72, 192)
    pen.box(56, 62, 14, 78, t.PALE_STEEL)
    t.person(pen, 108, 140, t.GREEN, 1.15)
    t.person(pen, 150, 140, t.YELLOW, 0.8)
    t.person(pen, 195, 140, t.RED, 1.2)
    pen.shape((25, 140), (285, 140), (285, 152), (70, 162), (25, 162), fill=t.CONCRETE)
    pen.box(271, 96, 14, 44, t.CONCRETE)
    pen.box(268, 91, 20, 5, t.PALE_STEEL)


@drawing(s.MODEL)
def balcony_model(pen: Pen) -> None:
    """A cantilever, fixed on the left. The people are a uniform load, and the parapet is
    a point load at the tip."""
    s.member(pen, (70, 146), (278, 146))
    s.fixed(pen, 70, 146)
    s.uniform(pen, 72, 210, 146, "people")
    s.point_load(pen, 278, 146, "parapet")
    pen.text(70, 194, "fixed end")
    pen.text(278, 172, "free end")


@drawing("A bookshelf", t.ROOM)
def shelf(pen: Pen) -> None:
    """A shelf rests on a peg at each end. Books fill its left half."""
    for x in (34, 314):
        pen.box(x, 34, 12, 188, t.DARK_WOOD)
    colours = [t.RED, t.BLUE, t.YELLOW, t.GREEN, t.PALE_STEEL]
    for k, height in enumerate([58, 64, 55, 61, 66, 57, 62, 54, 63, 59]):
        x = 50 + 13 * k
        pen.box(x, 136 - height, 13, height, colours[k % len(colours)])
        for band in (145 - height, 126):
            pen.line((x + 3, band), (x + 10, band), colour=PAPER)
    pen.box(48, 136, 264, 10, t.WOOD)
    pen.disc(53, 150.5, 4, t.PALE_STEEL)
    pen.disc(307, 150.5, 4, t.PALE_STEEL)


@drawing(s.MODEL)
def shelf_model(pen: Pen) -> None:
    """A simply supported beam with a uniform load on its left half."""
    s.span(pen, 52, 308, 138)
    s.uniform(pen, 52, 180, 138, "books", 36)
    s.remark(pen, "a peg lets the shelf turn, so it is no fixed end")


@drawing("Sand on a loading platform", t.SKY)
def sand(pen: Pen) -> None:
    """A heap of sand lies on a platform between two piers. It is deepest in the middle."""
    t.cloud(pen, 300, 50)
    t.ground(pen, colour=t.EARTH)
    pen.path("M75,132 C125,126 140,62 180,62 S235,126 285,132Z", t.SAND)
    for k in range(16):
        pen.disc(140 + k * 37 % 80, 98 + k * 11 % 28, 0.9, t.DARK_WOOD, "none")
    pen.bar((208, 84), (233, 46), fill=t.DARK_WOOD, width=2)
    pen.shape((204, 75), (218, 84), (208, 98), (197, 91), fill=t.PALE_STEEL)
    t.girder(pen, 40, 132, 280, 14)
    t.bricks(pen, 38, 146, 30, 44)
    t.bricks(pen, 292, 146, 30, 44)


@drawing(s.MODEL)
def sand_model(pen: Pen) -> None:
    """A simple span under a load w that follows the depth of the sand. A thin slice of the beam,
    of length dx, is picked out."""
    pen.path("M75,134 C125,128 140,64 180,64 S235,128 285,134Z", s.TINT, LOAD)
    for x, top in ((120, 110), (140, 87), (160, 69), (180, 64), (200, 69), (220, 87), (240, 110)):
        pen.arrow((x, top), (x, 134), width=1)
    s.span(pen, 52, 308, 138)
    pen.text(262, 76, "w varies", LOAD)
    pen.box(133, 134, 14, 8, SHEAR)
    pen.dashed("M133,142 V168 M147,142 V168", SHEAR)
    pen.text(140, 184, "a slice, dx long", SHEAR)


@drawing("A diving board", t.SKY)
def diving_board(pen: Pen) -> None:
    """A diver stands on the tip of a board over a pool. The board is bolted down at its back end,
    and passes over a roller."""
    t.cloud(pen, 190, 48)
    pen.box(150, 178, 212, 44, t.WATER, "none")
    pen.path("M185,195 q6,-5 12,0 t12,0 M275,203 q6,-5 12,0 t12,0", "none", PAPER)
    pen.box(-2, 164, 166, 58, t.CONCRETE)
    pen.path("M36,164 L42,124 H54 L60,164Z M116,164 L124,136 H136 L144,164Z", t.PALE_STEEL)
    pen.disc(130, 131, 7, t.STEEL)
    pen.path("M38,119 Q130,112 220,124 T318,139 V144 Q270,137 220,130 Q130,119 38,126Z", t.BLUE)
    pen.line((48, 114), (48, 132), width=3)
    t.person(pen, 305, 137, t.RED, 1.2)


@drawing(s.MODEL)
def diving_board_model(pen: Pen) -> None:
    """A beam on a pin and a roller, with a long overhang and a point load at its tip.
    The pin pulls down and the roller pushes up."""
    s.member(pen, (48, 120), (305, 120))
    s.pin(pen, 48, 120)
    s.roller(pen, 130, 120)
    s.point_load(pen, 305, 120, "diver")
    pen.arrow((48, 154), (48, 184), REACTION)
    pen.arrow((130, 190), (130, 154), REACTION)
    s.dimensions(pen, 96, [130, 305], ["overhang"])
    pen.text(48, 206, "pulls", REACTION)
    pen.text(130, 206, "pushes", REACTION)


@drawing("A covered load", t.SKY)
def trailer(pen: Pen) -> None:
    """A lorry's trailer rests on its wheels and on its tractor. A sheet hides what it carries."""
    t.cloud(pen, 290, 48)
    t.ground(pen, colour=t.CONCRETE)
    pen.path("M36,146 Q60,112 92,106 H124 Q142,104 164,76 H208 Q238,100 262,146Z", t.GREEN)
    pen.path("M100,106 L92,146 M120,106 L128,146 M172,76 L162,146 M200,76 L214,146", width=0.8)
    pen.text(187, 128, "?", PAPER, 34)
    t.girder(pen, 30, 146, 240, 11)
    pen.box(240, 164, 60, 9, MUTED)
    pen.box(249, 157, 14, 7, INK)
    pen.box(42, 157, 16, 16, MUTED)
    t.wheel(pen, 50, 177, 13)
    t.wheel(pen, 256, 177, 13)
    with pen.moved(284, 190, 1.4):
        t.cab(pen, 0, 0, t.RED)


@drawing(s.MODEL)
def trailer_model(pen: Pen) -> None:
    """A simple span whose loads are unknown, over a shear force diagram that steps down twice."""
    s.span(pen, 60, 300, 66)
    pen.text(180, 54, "what loads?", LOAD)
    corners = [(60, 152), (60, 120), (140, 120), (140, 144), (220, 144), (220, 192), (300, 192)]
    pen.shape(*corners, (300, 152), fill=t.SKY, stroke=SHEAR)
    pen.line((50, 152), (310, 152))
    pen.text(36, 157, "V", SHEAR)


@drawing("A hoist on a bracket", t.ROOM)
def hoist(pen: Pen) -> None:
    """An L-shaped arm is bolted under a beam. A crate hangs from its tip,
    to the right of the joint."""
    t.ground(pen, 204, t.EARTH)
    t.bricks(pen, 30, 74, 26, 130)
    t.bricks(pen, 304, 74, 26, 130)
    t.girder(pen, 34, 56, 292, 18)
    pen.path("M152,59 H176 V102 H238 V114 H152Z", t.YELLOW)
    for x, y in ((158, 65), (170, 65), (158, 72), (170, 72)):
        pen.disc(x, y, 1.3, INK)
    t.hook(pen, 230, 114, 150)


@drawing(s.MODEL)
def hoist_model(pen: Pen) -> None:
    """A simple span with a force W and a clockwise couple, W times e, at the joint."""
    s.span(pen, 44, 316, 110)
    s.point_load(pen, 164, 110, "W", 56)
    pen.turn(164, 110, -60, 150, LOAD, 24)
    pen.text(208, 90, "W e", LOAD)
    s.dimensions(pen, 172, [164, 230], ["e"])
    s.remark(pen, "the arm passes on a force and a couple")


@drawing("A ladder", t.SKY)
def ladder(pen: Pen) -> None:
    """A person stands halfway up a ladder that leans on a wall."""
    t.cloud(pen, 70, 70)
    t.ground(pen, 196)
    t.tree(pen, 40, 196)
    t.bricks(pen, 248, -2, 114, 198)
    pen.box(285, 40, 44, 52, t.SKY)
    pen.line((307, 40), (307, 92))
    for k in range(1, 10):
        x, y = 122 + 11.4 * k, 194 - 15.2 * k
        pen.bar((x - 5, y - 3), (x + 8, y + 1), fill=t.WOOD, width=2)
    pen.bar((116, 192), (230, 40), fill=t.WOOD, width=3)
    pen.bar((131, 195), (245, 43), fill=t.WOOD, width=3)
    t.person(pen, 180, 118, t.BLUE, 1.1)


@drawing(s.MODEL)
def ladder_model(pen: Pen) -> None:
    """A sloping beam with a pin at its foot, a roller against the wall at its top,
    and a vertical load at its middle."""
    s.member(pen, (130, 180), (235, 40))
    s.pin(pen, 130, 180)
    s.roller(pen, 235, 40, -90)
    s.point_load(pen, 182, 108, "W")
    pen.text(62, 198, "rough ground")
    pen.text(304, 45, "smooth wall")
