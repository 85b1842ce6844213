"""What every method of finding a frame's forces has in common, and the plainest of them."""

from collections.abc import Iterator

from beamlab.topics.frames.working.facts import Draft, Fact
from beamlab.topics.frames.working.loading import Loads
from beamlab.topics.frames.working.sheet import FrameSheet
from beamlab.topics.frames.working.statics.apart import Apart
from beamlab.topics.frames.working.statics.case import Case
from beamlab.topics.frames.working.statics.layout import usual_layout
from beamlab.topics.frames.working.statics.planning import Plan


class Solving:
    """A frame's forces by statics alone, with its members walked to `root` if that is given.

    Once the `drafts` are made, `case` has every force. `movements` has any that were found on the
    way: a joint's clockwise "slope", its "sway" to the right, or its downward "deflection".
    """

    case: Case
    # Whether it takes free bodies from the start, and so wants the resultants first.
    uses_resultants = True

    def __init__(self, sheet: FrameSheet, loads: Loads, root: str = "") -> None:
        self.sheet, self.loads, self.root = sheet, loads, root
        self.movements: dict[tuple[str, str], Fact] = {}

    def known_movement(self, kind: str, letter: str) -> Fact | None:
        """A joint's movement, if that needs no more work. One that uses no fact is held at zero."""
        return self.movements.get((kind, letter))

    def drafts(self) -> Iterator[Draft]:
        """The steps, each made as it is reached."""
        self.case = Case(Plan(usual_layout(self.sheet), root=self.root), self.loads)
        yield from Apart(self.case).drafts()
