"""The words of the hints, by theme. A sentence paired with a feature is for a beam that has it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Hint(NamedTuple):
    """A nudge, and the sentences of the method."""

    nudge: str
    method: Sequence[str | tuple[str, str]]


_RESULTANTS = (
    ("uniform", "Replace each uniform load by its total, acting at its middle."),
    (
        "sloping",
        "A triangle of load totals half its base times its height, and acts a third of the way "
        "from its tall end.",
    ),
    ("curved", "A curved load totals the area under it, and acts at that area's centroid."),
)
_NO_ARM = ("couple", "Couples need no lever arm.")
_ACROSS = ("slant", "Take only the part of each force that is across the beam.")
_PART_OF_SPREAD = ("spread", "Of a spread load, take only the part on your side of the cut.")
_SECOND_MOMENT = (
    ("rectangle", "For a rectangle, I = bd³/12 and y is half the depth."),
    ("round", "For a circle, I = πd⁴/64. Take away the same for any hole."),
    ("triangle", "A triangle's centroid is a third of the way up, and I = bd³/36."),
    ("lopsided", "Find the centroid first: the neutral axis passes through it."),
    (
        "built-up",
        "Split the section into rectangles, and use parallel axes: each adds bd³/12 and its area "
        "times the square of its distance from the neutral axis.",
    ),
    ("table", "The table gives the section's properties."),
)
_SAME_UNITS = "Put the forces and the section into the same units first."
_INTEGRATE = "Integrate the bending moment twice and divide by EI."
_CONSTANTS = (
    ("wall", "The slope and the deflection are both zero at a wall."),
    ("prop", "The deflection is known at each support, which fixes a constant."),
    ("hinge", "The slope may jump at a hinge."),
)
HINTS: Mapping[str, Hint] = {
    "reaction": Hint(
        "Sketch the whole beam as a free body. About which point would other unknowns drop out?",
        (
            *_RESULTANTS,
            "Take moments about one support to find the other reaction, then balance the forces.",
            ("overhang", "A load on an overhang turns the other way about the support beside it."),
            _NO_ARM,
        ),
    ),
    "wall": Hint(
        "The wall alone holds the beam. What must it supply to stop it falling, and turning?",
        (
            *_RESULTANTS,
            "The wall's force balances the loads, and its moment balances each load times its "
            "distance from the wall.",
            _NO_ARM,
        ),
    ),
    "hinged": Hint(
        "What is the bending moment at a hinge?",
        (
            "Take moments about a hinge for the beam on one side of it alone: they add up to zero.",
            "Then use the balance of the whole beam.",
        ),
    ),
    "redundant": Hint(
        "Count the reactions and the equations of statics. What else do you know of the supports?",
        (
            "Statics is not enough: the bent beam must also fit its supports.",
            "Use that to find the extra reactions or the support moments, then balance forces and "
            "moments for the rest.",
        ),
    ),
    "horizontal": Hint(
        "Which loads push sideways, and which support can push back?",
        (
            "Resolve each slanting force.",
            "Its horizontal part is its size times the cosine of its angle to the horizontal, and "
            "all the horizontal forces add up to zero.",
        ),
    ),
    "shared": Hint(
        "More than one support holds the beam sideways. Can its length between them change?",
        (
            "Find each load's horizontal part.",
            "Two supports share it, each in proportion to the load's distance from the other.",
            "A load outside them all goes to the nearest.",
        ),
    ),
    "leaning": Hint(
        "Which way can each support push? About which point would most unknowns drop out?",
        (
            "Take moments about a point that leaves one unknown, with each lever arm measured "
            "square to its force.",
            "Then balance the vertical forces, and the horizontal ones.",
        ),
    ),
    "shear": Hint(
        "Cut the beam {where} and cover one side. Which forces are left?",
        (
            ("left-up", "Add the forces on the left of the cut, taking upward as positive."),
            ("left-down", "Add the forces on the left of the cut, taking downward as positive."),
            _ACROSS,
            _PART_OF_SPREAD,
            ("couple", "A couple adds nothing to the shear."),
        ),
    ),
    "shear-peak": Hint(
        "Where does the shear diagram stand furthest from its axis?",
        ("Work out the shear on both sides of each support and key point, and compare the sizes.",),
    ),
    "moment": Hint(
        "Cut the beam {where}. Which side has fewer forces?",
        (
            "On one side of the cut, multiply each force by its distance from the cut.",
            "Upward forces sag the beam (positive), and downward ones hog it.",
            _ACROSS,
            _PART_OF_SPREAD,
            ("couple", "A clockwise couple on the left adds."),
            ("wall", "If the wall is on your side, its moment counts too."),
        ),
    ),
    "axial": Hint(
        "Cut the beam {where}. Which forces on one side act along the beam?",
        (
            "Resolve each force along the beam, and add those on one side of the cut.",
            "A force that pulls away from the cut gives tension, which is positive.",
        ),
    ),
    "zero-shear": Hint(
        "Between which two key points does the shear go from one sign to the other?",
        (
            "Start at the key point before it.",
            "The shear is zero where the spread load since that point has used up the shear there.",
            "Then add that point's own distance from the left end.",
        ),
    ),
    "peak": Hint(
        "What is the shear doing where the bending moment stops rising or falling?",
        (
            "Work out the moment wherever the shear changes sign.",
            ("wall", "Work it out at the wall too."),
            ("couple", "Work it out on both sides of each couple too."),
            "Then compare them.",
        ),
    ),
    "contraflexure": Hint(
        "Between which two key points does the moment go from one sign to the other?",
        (
            "Write the moment in that stretch in terms of the distance, and set it to zero.",
            "Keep the root that lies in the stretch, and measure it from the left end.",
        ),
    ),
    "stress": Hint(
        "Where along the beam is the bending greatest, and which face does it stretch?",
        (
            "Use σ = {moment}y/I, where y runs from the neutral axis to the face.",
            *_SECOND_MOMENT,
            ("both ways", "Try both the greatest sagging and the greatest hogging moment."),
            _SAME_UNITS,
        ),
    ),
    "combined": Hint(
        "Both bending and axial force stress this beam. Where, and on which face, do they add?",
        (
            "Use σ = {axial}/A + {moment}y/I, with tension positive and y measured down from the "
            "neutral axis to the face.",
            *_SECOND_MOMENT,
            _SAME_UNITS,
        ),
    ),
    "shear-stress": Hint(
        "Where along the beam is the shear force greatest, and where in the depth does it bite?",
        (
            "Use τ = {shear}Aȳ/(Ib), where b is the width of a layer and Aȳ is the first moment of "
            "the area beyond it.",
            ("rectangle", "In a rectangle that comes to 1.5 times the average, at mid-depth."),
            *_SECOND_MOMENT[1:],
            ("built-up", "Try the neutral axis, and wherever the width narrows."),
            _SAME_UNITS,
        ),
    ),
    "greatest-deflection": Hint(
        "Sketch the bent beam. Where does it move most, and what is its slope there?",
        (
            _INTEGRATE,
            *_CONSTANTS,
            "The largest deflection is where the slope is zero, or at an end.",
        ),
    ),
    "deflection": Hint(
        "Sketch the bent beam. Which way does it move {where}?",
        (_INTEGRATE, *_CONSTANTS, "Then put in the distance of the point from the left end."),
    ),
    "slope": Hint(
        "Sketch the bent beam. Which way does it turn {where}?",
        (_INTEGRATE, *_CONSTANTS, "The slope, in radians, is the first of the two integrals."),
    ),
    "jump": Hint(
        "What makes a shear diagram jump?",
        (
            "The force {where} is the size of the jump there.",
            "Take the shear as zero beyond each end.",
        ),
    ),
    "intensity": Hint(
        "What makes a shear diagram slope?",
        ("The load per length is the change in shear along the stretch, divided by its length.",),
    ),
    "area": Hint(
        "How is the change in bending moment related to the shear diagram?",
        (
            ("left-up", "Start at the left end, and add the area of the shear diagram."),
            ("left-down", "Start at the left end, and take away the area of the shear diagram."),
            "Go as far as the point. Area below the axis is negative.",
            ("couple", "A clockwise couple makes the moment jump up."),
            ("wall", "At a wall, the moment starts from the wall's own."),
        ),
    ),
    "ordinate": Hint(
        "Put a load of 1 at that point, and nothing else on the beam. What is the quantity then?",
        ("Find the reactions under the unit load, and then the quantity itself, as for any beam.",),
    ),
    "train": Hint(
        "Where must the axles stand to do the most harm?",
        (
            "Put each axle in turn at the peak of the influence line, with the others at their "
            "spacing.",
            "Add each load times the ordinate under it, and keep the worst sum.",
        ),
    ),
}
