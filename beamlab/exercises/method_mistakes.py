"""The known mistakes of the hand methods, simplest first."""

from collections.abc import Mapping

METHOD_MISTAKES: Mapping[str, str] = {
    "pinned-end-as-fixed": (
        "That takes a span with a pinned far end as if it were built in there. Such a span has a "
        "stiffness of 3EI/L, not 4EI/L, and its pinned end must first be released."
    ),
    "carry-over-left-out": (
        "A carry-over has been left out. Whenever you add a moment at one end of a span, half of "
        "it goes to the far end, if that is locked."
    ),
    "carry-over-not-halved": (
        "The whole moment has been carried over. Only half of it reaches the far end."
    ),
    "balance-not-reversed": (
        "The out-of-balance moment has been shared out with its own sign. To balance a joint, "
        "share out minus that moment."
    ),
    "stopped-too-soon": (
        "The table has been stopped too soon. Each carry-over unsettles the next joint, so go on "
        "until they are too small to matter."
    ),
    "free-moment-for-fixed": (
        "That is the greatest moment of a simple span, such as wL²/8 or PL/4. With both ends "
        "built in, the end moments are smaller: wL²/12, or PL/8 for a central load."
    ),
    "fixed-ends-swapped": (
        "The two fixed-end moments are the wrong way round. The end that is nearer the load has "
        "the larger one."
    ),
    "factors-swapped": (
        "The distribution factors are the wrong way round. The stiffer span, which is usually the "
        "shorter, takes the larger share."
    ),
    "rigidity-left-out": (
        "That takes the spans to have the same EI. Use each span's own in its stiffness."
    ),
    "near-and-far-swapped": (
        "The near and far ends are mixed up. A rotation gives 4EI/L times itself at its own end, "
        "and 2EI/L at the other."
    ),
    "fixed-end-moment-left-out": (
        "The fixed-end moment is missing. Add it to what the rotations give."
    ),
    "settlement-left-out": (
        "The settlement has been left out. It turns each span beside that support."
    ),
    "end-moments-left-out": (
        "That takes each span as simply supported. Its end moments change its reactions, by their "
        "sum over its length."
    ),
    "deflection-at-wrong-place": (
        "That is the deflection at another place. You need it where the support was taken away."
    ),
    "slope-for-deflection": (
        "That is the formula for the slope. The deflection's has one more power of a length."
    ),
    "centroid-of-parabola": (
        "That is the centroid of a half parabola, three eighths of the way from its tall end. A "
        "hollow spandrel's is a quarter of the way, and a whole parabola's is at its middle."
    ),
    "parabola-as-triangle": (
        "A curved shape has been taken as a triangle. A parabola fills two thirds of its box, and "
        "a hollow spandrel one third, with its centroid a quarter of the way from its tall end."
    ),
    "wrong-parabola": (
        "That is the area of the other kind of parabola. One that bulges fills two thirds of its "
        "box, and a hollow spandrel one third."
    ),
    "centroid-from-wrong-end": (
        "The centroid has been measured from the wrong end. It is nearer the tall end of the shape."
    ),
    "centroid-at-middle": (
        "That puts the centroid at the middle of the shape. It is nearer the tall end."
    ),
    "support-slope-left-out": (
        "That takes the beam to be level at its support. It slopes there, so add that slope times "
        "the distance."
    ),
    "offset-left-out": (
        "That follows the slope at the support in a straight line. The beam curves away from that "
        "line, by the moment of the areas in between."
    ),
    "real-load-for-unit": (
        "That is the moment under the real load. Take that off, and use a force of 1."
    ),
    "curve-taken-as-straight": (
        "That takes the real moment as straight between its end values. Under a uniform load it "
        "is a parabola."
    ),
    "unit-moment-averaged": (
        "That is the area of one diagram times the average height of the other. Both vary, so "
        "multiply them before you integrate."
    ),
    "unit-moment-left-out": (
        "That integrates the real moment alone. Multiply it by the unit force's moment first."
    ),
    "stretch-left-out": (
        "The integral from {stretch} is missing. Every stretch that bends under both loadings "
        "counts."
    ),
}
