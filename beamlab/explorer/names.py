"""What the explorer calls each load, support and hinge: the words and letters of its picture."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import TypeAlias

from beamlab.explorer.draft import Draft
from beamlab.solver.keypoints import Anchor

Letters: TypeAlias = Mapping[Anchor, str]
ITEM_GROUPS = ("loads", "supports", "hinges")
_NAMES = {
    "point": "Point load at {at}",
    "couple": "Couple at {at}",
    "bracket": "Bracket at {at}",
    "udl": "UDL on {start}{end}",
    "linear": "Varying load on {start}{end}",
    "distributed": "Curved load on {start}{end}",
    "supports": "Support {at}",
    "hinges": "Hinge {at}",
}
_NOUNS = {"loads": "Load", "supports": "Support", "hinges": "Hinge", "EI": "EI", "beam": "Beam"}
# How the model names an item: by its place in its list, and then by any name of its own.
_NUMBERED = re.compile(r'^(Load|Support|Hinge) (\d+)(?: ".*?"(?=[ ,:]))?')


def short_name(group: str, index: int, letters: Letters) -> str:
    """What `controls=` calls an item: "Load 2" or "Support B"."""
    if group == "beam":
        return _NOUNS[group]
    if group in ("supports", "hinges") and (letter := letters.get((group, index, "at"))):
        return f"{_NOUNS[group]} {letter}"
    return f"{_NOUNS[group]} {index + 1}"


def item_names(draft: Draft, letters: Letters) -> dict[tuple[str, int], str]:
    """Each item's name, such as "UDL on AC". Those that would be alike are numbered."""
    names, seen = {}, Counter[str]()
    for group in ITEM_GROUPS:
        for index in range(len(draft.entries(group))):
            name = _name(draft, group, index, letters)
            seen[name] += 1
            if seen[name] > 1:
                name = f"{name} ({seen[name]})"
            names[group, index] = name
    return names


def _name(draft: Draft, group: str, index: int, letters: Letters) -> str:
    entry = draft.entries(group)[index]
    places = {key: letters.get((group, index, key), "") for key in ("at", "start", "end")}
    if entry.get("name"):
        return str(entry["name"])
    if not any(places.values()):
        return short_name(group, index, letters)
    template = _NAMES.get(group) or _NAMES[entry["type"]]
    return template.format(**places)


def renamed(message: str, names: Mapping[tuple[str, int], str]) -> str:
    """A message of the model's, with its item called what the controls call it."""

    def name(item: re.Match[str]) -> str:
        return names.get((f"{item[1].lower()}s", int(item[2]) - 1), item[0])

    return _NUMBERED.sub(name, message)
