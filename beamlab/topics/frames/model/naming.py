"""Finds a frame's points and members from the ways that people write them."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice

from beamlab.errors import BeamError, listed, quoted
from beamlab.model.points import spelled_letter

Ends = tuple[str, str]
_BETWEEN = re.compile(r"\s+to\s+|[-–—−>→,\s]+")
_MOST_LISTED = 10
# Two letters of the longest kind, side by side.
_LONGEST_PAIR = 8


def some_of(names: Iterable[str], joiner: str = "and") -> str:
    """Names for a message, cut short if there are many."""
    first = list(islice(names, _MOST_LISTED + 1))
    if len(first) > _MOST_LISTED:
        first[-1] = "others"
    return listed(first, joiner)


def joined(first: str, second: str) -> str:
    """Two letters as a book names a member: "BC", or "B2-C2" where that would not be clear."""
    if len(first) == len(second) == 1 and (first + second).isalpha():
        return first + second
    return f"{first}-{second}"


class Names:
    """Looks up letters in any case, and members by their two ends."""

    def __init__(self, letters: Iterable[str], members: Sequence[Ends] = ()) -> None:
        self._letters = {letter.upper(): letter for letter in letters}
        self._members = {ends: index for index, ends in enumerate(members)}

    def find(self, text: object) -> str | None:
        """The letter of the point so named, if there is one."""
        if isinstance(text, str) and text in self._letters:
            return self._letters[text]
        return self._letters.get(spelled_letter(quoted(text)[1:-1]).upper())

    def point(self, text: object, what: str) -> str:
        """The same, or an error that goes on from `what`, such as "Support 1 is at"."""
        letter = self.find(text)
        if letter is None:
            raise BeamError(
                f"{what} {quoted(text)}, but the frame has no such point. Use "
                f"{some_of(self._letters.values(), 'or')}, or add it to points."
            )
        return letter

    def split(self, text: object) -> Ends | None:
        """The two parts of "B-C", "BC" or ("B", "C"). They may not be points of the frame."""
        if isinstance(text, str):
            parts = _BETWEEN.split(text.strip(), 2)
        elif isinstance(text, list | tuple):
            parts = [quoted(part)[1:-1] for part in text[:3]]
        else:
            return None
        if len(parts) == 2 and all(parts):
            return parts[0], parts[1]
        if len(parts) != 1 or len(parts[0]) > _LONGEST_PAIR:
            return None
        word = parts[0]
        cuts = [(word[:cut], word[cut:]) for cut in range(1, len(word))]
        known = [cut for cut in cuts if self.find(cut[0]) and self.find(cut[1])]
        if len(known) == 1:
            return known[0]
        return None

    def index(self, ends: Ends) -> tuple[int, bool]:
        """The index of a known member, and whether these ends name it backwards."""
        if ends in self._members:
            return self._members[ends], False
        return self._members[ends[1], ends[0]], True

    def find_member(self, text: object) -> Ends | None:
        """The ends of the member so named, in the order named, if there is one."""
        first, second = map(self.find, self.split(text) or ("", ""))
        if first and second and self._members.keys() & {(first, second), (second, first)}:
            return first, second
        return None

    def member(self, text: object, what: str) -> Ends:
        """The same, or an error that goes on from `what`, such as "Load 1 is on"."""
        ends = self.find_member(text)
        if ends is None:
            names = some_of(map("-".join, self._members), "or")
            raise BeamError(
                f"{what} {quoted(text)}, but the frame has no such member. Use {names}."
            )
        return ends
