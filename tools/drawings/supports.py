"""For the first lecture: each support as built, as drawn and as forces; and a free body."""

from drawings import symbols as s
from drawings import things as t
from drawings.pen import INK, LOAD, MUTED, REACTION, Pen, drawing

_STRIP = (360, 130)


def _captions(pen: Pen, reactions: str) -> None:
    for x, words in ((62, "as built"), (180, "its symbol"), (295, reactions)):
        pen.text(x, 121, words, MUTED, 13)
    s.member(pen, (166, 58), (214, 58))
    s.member(pen, (290, 58), (344, 58))


@drawing("Roller", size=_STRIP)
def roller_support(pen: Pen) -> None:
    """A girder rests on a steel roller. Its symbol is a triangle on wheels.
    On a free body it becomes one upward force."""
    _captions(pen, "one force")
    pen.box(18, 82, 56, 20, t.CONCRETE)
    pen.box(26, 78, 40, 4, t.PALE_STEEL)
    pen.disc(46, 70, 8, t.PALE_STEEL)
    t.girder(pen, 28, 42, 86, 20)
    s.roller(pen, 166, 58)
    pen.arrow((290, 102), (290, 63), REACTION)
    pen.text(303, 94, "R", REACTION)


@drawing("Pin", size=_STRIP)
def pin_support(pen: Pen) -> None:
    """One bolt joins a girder to a bracket. Its symbol is a triangle.
    On a free body it becomes an upward force and a horizontal force."""
    _captions(pen, "two forces")
    pen.box(18, 82, 56, 20, t.CONCRETE)
    t.girder(pen, 28, 42, 86, 20)
    pen.path("M28,82 L38,50 a8.5,8.5 0 0 1 16,0 L64,82Z", t.PALE_STEEL)
    pen.disc(46, 53, 3.5, INK)
    s.pin(pen, 166, 58)
    pen.arrow((290, 102), (290, 63), REACTION)
    pen.arrow((248, 58), (285, 58), REACTION)
    pen.text(303, 94, "R", REACTION)
    pen.text(256, 50, "H", REACTION)


@drawing("Fixed end", size=_STRIP)
def fixed_support(pen: Pen) -> None:
    """A girder is built into a brick wall. Its symbol is a hatched wall.
    On a free body it becomes an upward force, a horizontal force and a moment."""
    _captions(pen, "and a moment too")
    t.girder(pen, 28, 50, 86, 20)
    t.bricks(pen, 18, 32, 40, 70)
    pen.dashed("M58,50 H26 V70 H58", INK)
    s.fixed(pen, 166, 58)
    pen.arrow((290, 102), (290, 63), REACTION)
    pen.arrow((243, 58), (285, 58), REACTION)
    pen.turn(290, 58, -20, -160, REACTION, 22)
    pen.text(303, 94, "R", REACTION)
    pen.text(250, 76, "H", REACTION)
    pen.text(318, 34, "M_R", REACTION)


def _lettered(pen: Pen) -> None:
    pen.text(56, 125, "A")
    pen.text(336, 121, "B")
    s.point_load(pen, 255, 108, "10 kN")


@drawing("The beam on its supports")
def supported_beam(pen: Pen) -> None:
    """An 8 m beam on a pin at A and a roller at B, with 3 kN/m on its left half
    and 10 kN at 6 m."""
    s.span(pen, 75, 315, 108)
    s.uniform(pen, 75, 195, 108, "3 kN/m")
    _lettered(pen)
    s.dimensions(pen, 195, [75, 195, 255, 315], ["4 m", "2 m", "2 m"])


@drawing("Its free-body diagram")
def free_body(pen: Pen) -> None:
    """The same beam alone. A vertical and a horizontal force replace the pin, and a vertical
    force the roller. A resultant of 12 kN, 2 m from A, replaces the spread load."""
    s.member(pen, (75, 108), (315, 108))
    pen.dashed("M75,104 V82 H195 V104", LOAD, 1)
    s.point_load(pen, 135, 108, "3 × 4 = 12 kN")
    _lettered(pen)
    for x, name in ((75, "R_A"), (315, "R_B")):
        pen.arrow((x, 158), (x, 113), REACTION)
        pen.text(x + 18, 156, name, REACTION)
    pen.arrow((25, 108), (70, 108), REACTION)
    pen.text(34, 97, "H_A", REACTION)
    s.dimensions(pen, 195, [75, 135, 255, 315], ["2 m", "4 m", "2 m"])
