"""The known mistakes on frames and trusses, simplest first."""

from collections.abc import Mapping

FRAME_MISTAKES: Mapping[str, str] = {
    "tension-for-compression": (
        "The size is right, but tension and compression are swapped. A member that pulls on its "
        "joints is in tension, which is positive; one that pushes on them is in compression."
    ),
    "axial-and-shear-swapped": (
        "The axial force and the shear are swapped. Each member has its own directions: the axial "
        "force is along it and the shear is across it, so they change roles at a square corner."
    ),
    "force-not-resolved": (
        "That is a vertical or a horizontal force, and {member} slopes. Resolve along the member "
        "and across it."
    ),
    "thrust-left-out": (
        "A horizontal reaction has been left out. A pin or a fixed support stops the frame "
        "sliding or spreading, so it can push sideways even under vertical loads."
    ),
    "hinge-for-whole-frame": (
        "The equation of the hinge at {point} has been given the loads of the whole frame. Cut "
        "the frame at the hinge, and take only what acts on one side of it."
    ),
    "horizontal-load-arm": (
        "A horizontal load has been given no moment. Its lever arm is the vertical distance "
        "between its line and the point that you take moments about."
    ),
    "length-for-run": (
        "A load that is given per horizontal length has been multiplied by the sloping length. "
        "Multiply it by the horizontal run."
    ),
    "run-for-length": (
        "A load that is given per length of its member has been multiplied by the horizontal run. "
        "Multiply it by the sloping length."
    ),
    "corner-as-pin": (
        "That takes the corner at {point} as a pin. It is rigid, so the bending moment goes round "
        "it from one member to the next."
    ),
    "corner-as-wall": (
        "That is the fixed-end moment, as if no joint could turn. The joints do turn, until the "
        "moments at each are in balance."
    ),
    "sway-left-out": (
        "That is the value with the frame held against swaying. Nothing holds it, so the sway is "
        "one more unknown, with the balance of the horizontal forces as its equation."
    ),
    "rigidities-taken-equal": (
        "That gives every member the same EI. In an indeterminate frame a stiffer member takes "
        "more of the moment, so use each member's own."
    ),
}
