"""The real thing and its model, for the lectures on stress and deflection."""

from drawings import symbols as s
from drawings import things as t
from drawings.pen import BENT, INK, LOAD, MOMENT, MUTED, SHEAR, Pen, drawing


def _timber(pen: Pen, x: float, y: float, width: float, depth: float, far: float) -> None:
    """A length of timber that runs away up and to the right, with its end's corner at (x, y)."""
    right, rise = x + width, far * 0.42
    back = (right + far, y - rise)
    pen.shape((x, y), (right, y), back, (x + far, y - rise), fill=t.WOOD)
    side = (right, y), back, (right + far, y + depth - rise), (right, y + depth)
    pen.shape(*side, fill=t.DARK_WOOD)
    pen.box(x, y, width, depth, t.PALE_WOOD)


@drawing("Floor joists", t.ROOM)
def joists(pen: Pen) -> None:
    """Three timber joists stand on edge on a brick wall, under floorboards
    on which a person stands."""
    t.bricks(pen, 14, 182, 186, 40)
    for x in (30, 96, 162):
        _timber(pen, x, 142, 16, 40, 165)
    for k in range(5):
        x, y = 72 + 24 * k, 118 - 10 * k
        pen.shape((x, y), (x + 166, y), (x + 190, y - 10), (x + 24, y - 10), fill=t.PALE_WOOD)
    pen.box(72, 118, 166, 4, t.WOOD)
    t.person(pen, 215, 98, t.GREEN, 1.2)


@drawing("Its model: a short length of one joist")
def joists_model(pen: Pen) -> None:
    """A short length of beam sags between two moments M. Its top is squashed, its bottom is
    stretched, and a dashed neutral layer lies between."""
    pen.path("M95,70 Q180,100 265,70 L279,108 Q180,143 81,108Z", t.SKY, "none")
    pen.path("M81,108 Q180,143 279,108 L293,146 Q180,186 67,146Z", s.TINT, "none")
    pen.path("M95,70 Q180,100 265,70 L293,146 Q180,186 67,146Z")
    pen.dashed("M81,108 Q180,143 279,108", INK)
    pen.text(180, 109, "squashed", SHEAR)
    pen.text(180, 151, "stretched", LOAD)
    pen.turn(82, 108, 135, 245, MOMENT, 36)
    pen.turn(278, 108, 45, -65, MOMENT, 36)
    pen.text(30, 108, "M", MOMENT)
    pen.text(330, 108, "M", MOMENT)
    s.remark(pen, "the dashed layer keeps its length")


@drawing("Loose planks", t.ROOM)
def planks(pen: Pen) -> None:
    """A person stands on four loose planks between trestles. The planks sag and slide,
    so that their ends form steps."""
    t.ground(pen, colour=t.EARTH)
    t.trestle(pen, 62, 132)
    t.trestle(pen, 298, 132)
    for k, colour in enumerate([t.WOOD, t.PALE_WOOD, t.WOOD, t.PALE_WOOD]):
        # Each is as long as the one below, so it stands out beyond that one's square end.
        x, y = 42, 115 - 9.6 * k
        top = f"M{x},{y:.1f} Q180,{y + 54:.1f} {360 - x},{y:.1f}"
        pen.path(f"{top} l5,9 Q180,{y + 64:.1f} {x - 5},{y + 9:.1f}Z", colour)
    t.person(pen, 180, 111, t.RED, 1.2)


@drawing("Its model: the planks glued")
def planks_model(pen: Pen) -> None:
    """A beam drawn apart along its middle. Arrows on the two faces show the shear stress
    along the beam that stops them sliding."""
    pen.box(44, 88, 272, 20, s.BEAM)
    pen.box(44, 136, 272, 20, s.BEAM)
    s.point_load(pen, 180, 92, "W", 42)
    for x in (56, 96, 136):
        pen.arrow((x, 115), (x + 30, 115), SHEAR, 1.6)
        pen.arrow((x + 30, 129), (x, 129), SHEAR, 1.6)
        pen.arrow((360 - x, 115), (330 - x, 115), SHEAR, 1.6)
        pen.arrow((330 - x, 129), (360 - x, 129), SHEAR, 1.6)
    pen.text(330, 127, "τ", SHEAR, 16)
    s.pin(pen, 52, 153)
    s.roller(pen, 308, 153)
    s.remark(pen, "the glue carries shear along the beam")


@drawing("A crane's jib", t.SKY)
def jib(pen: Pen) -> None:
    """A steel jib juts from a stout column. A crate hangs from its tip."""
    t.cloud(pen, 180, 140)
    t.ground(pen, 196, t.CONCRETE)
    pen.box(30, 188, 56, 8, t.STEEL)
    pen.box(44, 44, 28, 144, t.STEEL)
    pen.shape((72, 76), (104, 76), (72, 108), fill=t.YELLOW)
    t.girder(pen, 72, 58, 244, 18, t.YELLOW)
    pen.box(290, 76, 24, 13, t.RED)
    t.hook(pen, 302, 89, 138)
    t.person(pen, 248, 196, t.BLUE)


@drawing(s.MODEL)
def jib_model(pen: Pen) -> None:
    """A cantilever with a load at its tip. A dashed curve shows it bent, with a deflection y."""
    s.member(pen, (72, 100), (302, 100))
    s.fixed(pen, 72, 100)
    s.point_load(pen, 302, 100, "W")
    pen.dashed("M72,100 C149,100 225,125 302,152", BENT, 2.2)
    pen.arrow((302, 106), (302, 150), BENT, 1.4)
    pen.text(316, 132, "y", BENT)
    s.remark(pen, "the bending is drawn far larger than life")


@drawing("A telescopic boom", t.SKY)
def boom(pen: Pen) -> None:
    """A crane on a lorry holds a crate from a level boom. The boom's outer half is
    more slender than its inner half."""
    t.cloud(pen, 250, 34)
    t.ground(pen, 196, t.CONCRETE)
    pen.box(18, 166, 130, 14, MUTED)
    pen.bar((24, 180), (14, 193), fill=t.YELLOW, width=3)
    t.wheel(pen, 52, 184, 12)
    with pen.moved(118, 196, 1.25):
        t.cab(pen, 0, 0, t.RED)
    pen.path("M50,166 L58,64 H82 L90,166Z", t.RED)
    pen.box(190, 74, 122, 11, t.PALE_STEEL)
    pen.box(56, 69, 136, 21, t.YELLOW)
    pen.disc(306, 84, 5, t.STEEL)
    t.hook(pen, 306, 89, 142)


@drawing(s.MODEL)
def boom_model(pen: Pen) -> None:
    """A cantilever with a load at its tip. Its rigidity is 2EI by the wall and EI beyond."""
    pen.box(72, 112, 117, 16, s.BEAM)
    pen.box(189, 116, 117, 8, s.BEAM)
    s.fixed(pen, 72, 120)
    s.point_load(pen, 306, 120, "W")
    pen.text(130, 150, "2EI")
    pen.text(247, 150, "EI")


@drawing("A trussed footbridge", t.SKY)
def trussed(pen: Pen) -> None:
    """People cross a timber bridge. A short post under its middle rests on a steel tie
    that runs up to both ends."""
    t.cloud(pen, 290, 40)
    t.river(pen, 40, 320, 124)
    for x, shirt in ((105, t.RED), (170, t.YELLOW), (250, t.BLUE)):
        t.person(pen, x, 106, shirt)
    pen.box(175, 118, 10, 42, t.DARK_WOOD)
    pen.box(26, 106, 308, 12, t.WOOD)
    pen.bar((40, 112), (180, 161), (320, 112), fill=t.PALE_STEEL, width=1.6)
    for x in (20, 316):
        pen.box(x, 118, 24, 20, t.CONCRETE)


@drawing(s.MODEL)
def trussed_model(pen: Pen) -> None:
    """A simple span under a uniform load, with a post under its middle and two ties."""
    pen.line((40, 112), (180, 162), (320, 112), width=1.8)
    s.member(pen, (180, 112), (180, 160))
    s.span(pen, 40, 320, 112)
    s.uniform(pen, 40, 320, 112, "w")
    s.hinge(pen, 180, 162)
    pen.text(203, 139, "post")
    pen.text(105, 157, "tie")
    s.remark(pen, "the tie stretches, so the post is a springy prop")


@drawing("A nailed timber tee", t.ROOM)
def nailed(pen: Pen) -> None:
    """A flat board is nailed along the top of an upright one, to make a tee.
    A row of nail heads runs down its middle."""
    _timber(pen, 68, 136, 20, 70, 210)
    _timber(pen, 34, 118, 88, 18, 210)
    for k in range(7):
        pen.path(f"M{87 + 29 * k},{113 - 12.2 * k:.1f} a4,2 0 1 0 8,0 a4,2 0 1 0 -8,0", INK)
    pen.dashed("M78,119 V164", INK, 2)


@drawing(s.MODEL)
def nailed_model(pen: Pen) -> None:
    """The tee in section and from the side. A shear flow q acts along the joint,
    and each nail holds a length s of it."""
    pen.box(22, 70, 88, 20, t.SKY)
    pen.box(56, 90, 20, 80, s.BEAM)
    pen.line((56, 90), (76, 90), colour=SHEAR, width=3.5)
    pen.box(144, 70, 196, 20, t.SKY)
    pen.box(144, 104, 196, 66, s.BEAM)
    for x in (164, 216, 268, 320):
        pen.line((x, 70), (x, 132), width=2)
        pen.line((x - 4, 69), (x + 4, 69), width=2.6)
    for x in (172, 224, 276):
        pen.arrow((x, 97), (x + 36, 97), SHEAR, 1.6)
    pen.text(130, 101, "q", SHEAR)
    s.dimensions(pen, 56, [216, 268], ["s"])
    s.remark(pen, "each nail carries q × s")
