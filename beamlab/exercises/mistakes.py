"""The known mistakes: the name of each, and what a student who made it is told."""

from collections.abc import Mapping, Sequence

# Where several fit one number they are told in this order: the simplest explanation first.
MISTAKES: Mapping[str, str] = {
    "sign-convention": (
        "The size is right but the sign is not. Check which way the question takes as positive."
    ),
    "wrong-side-of-jump": (
        "That is the value on the other side of the jump. Check whether what acts at this point "
        "is on your side of the cut."
    ),
    "reactions-swapped": (
        "The reactions are the wrong way round. Moments about one support give the reaction at "
        "the other."
    ),
    "units-off-by-1000": "The digits are right but a factor of 1000 is not. Check your units.",
    "peak-at-midspan": (
        "That takes the peak to be at midspan, which is safe only if the beam and its loads are "
        "symmetric. A moment peaks where the shear changes sign, and a deflection where the "
        "slope is zero."
    ),
    "wall-moment-forgotten": (
        "The moment at the built-in end is missing. A wall stops the beam turning, so it gives a "
        "moment as well as a force."
    ),
    "couple-left-out": (
        "The couple is missing. It goes into every moment equation whose free body holds it, "
        "with no lever arm."
    ),
    "couple-reversed": "The couple has the wrong sign. Check which way it turns the beam.",
    "couple-added-to-shear": (
        "The couple has been counted as a force. It makes the bending moment jump, but not the "
        "shear."
    ),
    "sine-for-cosine": (
        "Sine and cosine are swapped. The component next to the angle takes the cosine, and the "
        "one opposite takes the sine."
    ),
    "spread-not-multiplied": (
        "A spread load has been mixed up with its total. The total force is the intensity times "
        "the length that it covers."
    ),
    "triangle-without-half": (
        "A triangle has been counted as a rectangle. Its area is half its base times its height."
    ),
    "centroid-at-wrong-third": (
        "The triangle's resultant is at the wrong third. It acts one third of the way from the "
        "tall end."
    ),
    "resultant-past-cut": (
        "The whole spread load's resultant has been used, though the cut goes through that load. "
        "Take only the part on your side of the cut."
    ),
    "lever-arm-from-wrong-end": (
        "The lever arms are measured from the wrong end. Measure each one from the point that "
        "you take moments about."
    ),
    "whole-depth-for-y": (
        "That takes y as the whole depth. In My/I, y runs from the neutral axis to the face."
    ),
    "wrong-face": (
        "That is the stress in the other face. Sagging stretches the bottom, and hogging the top."
    ),
}


def feedback_for(mistakes: Sequence[str]) -> str:
    """What to say of a number that these mistakes would each give."""
    if len(mistakes) == 1:
        return MISTAKES[mistakes[0]]
    listing = (f"({number}) {MISTAKES[name]}" for number, name in enumerate(mistakes, 1))
    return " ".join(["More than one mistake gives this number, so check each.", *listing])
