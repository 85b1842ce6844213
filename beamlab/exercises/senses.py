"""The directions that a question may take as positive, and the words that students use for them."""

from typing import NamedTuple


class Sense(NamedTuple):
    """What is `positive`, as a prompt names it, with patterns for the words for and against it."""

    positive: str
    with_it: str
    against: str

    def opposite(self, positive: str) -> "Sense":
        """The other way round."""
        return Sense(positive, self.against, self.with_it)

    def along_with(self, other: "Sense") -> "Sense":
        """The same, where the words of another sense mean the same thing."""
        with_it, against = f"{self.with_it}|{other.with_it}", f"{self.against}|{other.against}"
        return Sense(self.positive, with_it, against)


UPWARD = Sense("upward", r"up(?:wards?)?|[↑⬆⇑▲]", r"down(?:wards?)?|[↓⬇⇓▼]")
DOWNWARD = UPWARD.opposite("downward")
RIGHTWARD = Sense("to the right", r"right(?:wards?)?|[→➡▶]|->", r"left(?:wards?)?|[←⬅◀]|<-")
CLOCKWISE = Sense(
    "clockwise",
    r"clock[- ]?wise|c\.?w|[↻⟳↷]",
    r"(?:anti|counter)[- ]?clock[- ]?wise|[ac]\.?c\.?w|[↺⟲↶]",
)
ANTICLOCKWISE = CLOCKWISE.opposite("anticlockwise")
SAGGING = Sense("sagging", r"sag(?:ging|s)?", r"hog(?:ging|s)?")
HOGGING = SAGGING.opposite("hogging")
# A small t with no brackets is a tonne.
TENSION = Sense(
    "tension",
    r"tens(?:ion|ile)?|(?-i:T)|(?<=\()t",
    r"comp(?:r|ression|ressive)?|thrust|(?-i:C)|(?<=\()c",
)
COMPRESSION = TENSION.opposite("compression")


def of_shear(sign: int) -> Sense:
    """The sense of positive shear, for a convention's `shear_sign`."""
    if sign > 0:
        return UPWARD._replace(positive="an upward force on the left")
    return DOWNWARD._replace(positive="a downward force on the left")
