"""The real thing and its model, for the lectures on extra supports, moving loads and frames."""

from drawings import symbols as s
from drawings import things as t
from drawings.pen import BENT, INK, LOAD, MOMENT, MUTED, PAPER, Pen, drawing


@drawing("A canopy with a post", t.SKY)
def canopy(pen: Pen) -> None:
    """A canopy under snow is built into a wall at one end, and rests on a post at the other."""
    t.ground(pen, 196, t.CONCRETE)
    t.bricks(pen, -2, 30, 66, 166)
    pen.box(50, 122, 14, 74, t.GREEN)
    pen.box(297, 100, 9, 92, t.STEEL)
    pen.box(291, 190, 21, 6, t.STEEL)
    pen.path("M64,86 V68 q30,-5 60,0 t60,0 t60,0 t54,0 q14,2 14,18Z", PAPER, MUTED)
    t.girder(pen, 30, 86, 282, 14)
    for k in range(14):
        pen.disc(190 + k * 47 % 160, 12 + k * 17 % 44, 1.8, PAPER, t.PALE_STEEL)
    t.person(pen, 150, 196, t.RED, 1.1)


@drawing(s.MODEL)
def canopy_model(pen: Pen) -> None:
    """A propped cantilever: fixed on the left, on a roller on the right, under a uniform load."""
    s.member(pen, (64, 110), (302, 110))
    s.fixed(pen, 64, 110)
    s.roller(pen, 302, 110)
    s.uniform(pen, 66, 302, 110, "snow")
    pen.text(302, 160, "prop")
    s.remark(pen, "one more support than statics needs")


@drawing("A lorry on a bridge", t.SKY)
def lorry(pen: Pen) -> None:
    """A lorry with two axles drives across a single-span bridge."""
    t.cloud(pen, 280, 45)
    t.river(pen, 40, 320, 126)
    t.tree(pen, 340, 126)
    for x in (28, 306):
        pen.box(x, 142, 26, 50, t.CONCRETE)
    t.girder(pen, 36, 126, 288, 16)
    pen.box(100, 66, 78, 42, t.YELLOW)
    pen.box(100, 108, 84, 7, MUTED)
    t.cab(pen, 181, 126, t.BLUE)
    t.wheel(pen, 126, 116)
    for y in (78, 90, 102):
        pen.line((72, y), (92, y), colour=MUTED)


@drawing(s.MODEL)
def lorry_model(pen: Pen) -> None:
    """A simple span with two point loads, a fixed distance apart, that move along it.
    One section is marked to be watched."""
    s.span(pen, 42, 318, 130)
    s.point_load(pen, 126, 130, "rear axle", 60)
    s.point_load(pen, 199, 130, "front axle", 42)
    pen.arrow((240, 104), (285, 104), MUTED, 1.6)
    pen.dashed("M160,116 V160", MOMENT, 2)
    pen.text(160, 178, "the section that we watch", MOMENT)


@drawing("A viaduct", t.SKY)
def viaduct(pen: Pen) -> None:
    """One long girder runs over a pier in a river. A train stands on the left span only."""
    t.cloud(pen, 270, 50)
    t.river(pen, 26, 334, 112)
    pen.path("M168,208 L172,127 H188 L192,208Z", t.CONCRETE)
    for x in (16, 322):
        pen.box(x, 127, 22, 44, t.CONCRETE)
    t.girder(pen, 22, 112, 316, 15)
    for x in (26, 103):
        pen.path(f"M{x},105 V82 q0,-6 6,-6 h62 q6,0 6,6 V105Z", t.RED)
        for window in range(x + 6, x + 66, 17):
            pen.box(window, 83, 11, 10, t.SKY)
        for axle in (10, 21, 53, 64):
            t.wheel(pen, x + axle, 107, 4.5)


@drawing(s.MODEL)
def viaduct_model(pen: Pen) -> None:
    """A continuous beam of two spans, with a uniform load on the left span."""
    s.span(pen, 30, 330, 118)
    s.roller(pen, 180, 118)
    s.uniform(pen, 30, 180, 118, "train")
    for x, letter in ((30, "A"), (180, "B"), (330, "C")):
        pen.text(x, 168, letter)
    s.remark(pen, "no joint over B, so each span bends the other")


@drawing("A floor beam", t.ROOM)
def floor(pen: Pen) -> None:
    """A concrete beam is cast into a thick wall, and runs over two brick piers. Crates cover
    its long span, and a machine stands on its short one."""
    t.ground(pen, 200, t.EARTH)
    for x in (203, 314):
        t.bricks(pen, x, 130, 18, 70)
    pen.path("M8,200 V32 H46 V114 H334 V130 H46 V200Z", t.CONCRETE)
    for k in range(6):
        t.crate(pen, 49 + 27 * k, 87, 27)
    pen.path("M254,114 V106 H272 V70 H252 V56 H284 V114Z", t.GREEN)
    pen.line((259, 70), (259, 90), width=2.4)
    t.person(pen, 120, 200, t.BLUE)


@drawing(s.MODEL)
def floor_model(pen: Pen) -> None:
    """A beam fixed at A and on rollers at B and C, with a uniform load on AB
    and a point load in the middle of BC."""
    s.member(pen, (46, 122), (323, 122))
    s.fixed(pen, 46, 122)
    s.uniform(pen, 48, 212, 122, "crates")
    s.point_load(pen, 268, 122, "machine")
    for x in (212, 323):
        s.roller(pen, x, 122)
    for x, letter in ((46, "A"), (212, "B"), (323, "C")):
        pen.text(x, 172, letter)


@drawing("A timber barn", t.SKY)
def barn(pen: Pen) -> None:
    """Two cranked timber ribs lean together to carry a roof under snow. Each stands on a pin,
    and a third pin joins them at the ridge."""
    t.ground(pen, 196)
    t.tree(pen, 22, 196)
    pen.path("M48,102 L180,58 L312,102 q4,-12 -6,-14 L180,46 L54,88 q-10,2 -6,14Z", PAPER, MUTED)
    pen.path("M60,188 L56,100 L180,59 V68 L88,110 Q78,116 77,126 L69,188Z", t.WOOD)
    pen.path("M300,188 L304,100 L180,59 V68 L272,110 Q282,116 283,126 L291,188Z", t.WOOD)
    for x in (64, 296):
        pen.shape((x - 11, 196), (x - 5, 181), (x + 5, 181), (x + 11, 196), fill=t.PALE_STEEL)
        pen.disc(x, 186, 2, INK)
    pen.disc(180, 64, 6, t.PALE_STEEL)
    pen.disc(180, 64, 2, INK)
    for x, y in ((196, 178), (226, 178), (211, 160)):
        pen.box(x, y, 30, 18, t.SAND)
    t.person(pen, 140, 196, t.RED, 0.9)


@drawing(s.MODEL)
def barn_model(pen: Pen) -> None:
    """A gable frame with rigid corners, a pin at each foot and a hinge at the ridge,
    under a uniform load."""
    s.member(pen, (64, 180), (64, 112), (180, 74), (296, 112), (296, 180))
    s.pin(pen, 64, 180)
    s.pin(pen, 296, 180)
    s.hinge(pen, 180, 74)
    s.uniform(pen, 64, 296, 68, "snow")
    pen.text(180, 102, "hinge")
    pen.text(114, 134, "rigid corner")


@drawing("A steel portal", t.SKY)
def portal(pen: Pen) -> None:
    """A steel beam with pipes on it is bolted rigidly to two columns, which are set in concrete.
    Wind blows on its left side."""
    t.ground(pen, 190, t.EARTH)
    t.wind(pen, 22, 72)
    for x in (82, 282):
        pen.box(x - 14, 186, 42, 24, t.CONCRETE)
        pen.box(x, 72, 14, 114, t.STEEL)
    pen.path("M96,88 H132 L96,104Z M282,88 H246 L282,104Z", t.STEEL)
    t.girder(pen, 96, 72, 186, 16)
    for k, colour in enumerate([t.YELLOW, t.RED, t.PALE_STEEL, t.GREEN, t.YELLOW, t.PALE_STEEL]):
        pen.disc(108 + 32 * k, 59, 13, colour)
        pen.disc(108 + 32 * k, 59, 8.5, t.SKY)
    t.person(pen, 190, 190, t.RED)


@drawing(s.MODEL)
def portal_model(pen: Pen) -> None:
    """A portal with fixed feet, a uniform load on its beam and a sideways force at its top.
    A dashed line shows it swaying to the right."""
    s.member(pen, (89, 190), (89, 84), (289, 84), (289, 190))
    pen.dashed(
        "M89,190 C89,150 104,125 111,84 C170,100 250,102 311,84 C323,130 289,150 289,190", BENT, 2
    )
    s.fixed(pen, 89, 190, 0)
    s.fixed(pen, 289, 190, 0)
    s.uniform(pen, 89, 289, 84, "pipes")
    pen.arrow((34, 84), (84, 84))
    pen.text(48, 75, "wind", LOAD)
    pen.text(330, 74, "sway", BENT)
