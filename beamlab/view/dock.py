"""Controls grouped by the item that they change: all together if few, or one item at a time."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from beamlab.view.controls import Box, Button, Html, Part, safe
from beamlab.view.slider import Slider

_MOST_TOGETHER = 8


class Group(NamedTuple):
    """One item's controls. `kind` is "load", "support" or "beam", and gives its colour."""

    key: str
    name: str
    kind: str
    sliders: Sequence[Slider]
    # Behind the button More.
    rare: Sequence[Slider] = ()
    tools: Sequence[Part] = ()


class Dock:
    """Which group is on show, and whether its rare sliders are."""

    def __init__(self) -> None:
        self.selected = ""
        self.has_tabs = False
        self._shows_rare = False

    def select(self, key: str) -> None:
        """Bring up a group's controls."""
        self.selected = key

    def _toggle_rare(self) -> None:
        self._shows_rare = not self._shows_rare

    def parts(self, groups: Sequence[Group], *, tabs: bool = False) -> list[Part]:
        """The dock. It has tabs if they are asked for, or if there are many sliders."""
        groups = [group for group in groups if group.sliders or group.rare or group.tools]
        count = sum(len(group.sliders) + len(group.rare) for group in groups)
        self.has_tabs = len(groups) > 1 and (tabs or count > _MOST_TOGETHER)
        if not self.has_tabs:
            return [Box("bl-items", [_beside_others(group) for group in groups])]
        if all(group.key != self.selected for group in groups):
            self.selected = groups[0].key
        return [Box("bl-tabs", [*map(self._tab, groups)], "Items"), *map(self._under_tab, groups)]

    def _tab(self, group: Group) -> Button:
        return Button(
            group.name,
            partial(self.select, group.key),
            key=f"tab {group.key}",
            pressed=group.key == self.selected,
            css=f"bl-tab bl-of-{group.kind}",
        )

    def _under_tab(self, group: Group) -> Box:
        sliders, tools = list(group.sliders), list(group.tools)
        if self._shows_rare:
            sliders += group.rare
        if group.rare:
            tip = ", ".join(slider.label for slider in group.rare)
            tools.insert(0, Button("More", self._toggle_rare, tip, pressed=self._shows_rare))
        parts = [Box("bl-sliders", sliders), Box("bl-fields", tools)]
        css = f"bl-item bl-of-{group.kind}"
        return Box(css, parts, group.name, hidden=group.key != self.selected)


def _beside_others(group: Group) -> Box:
    sliders = [*group.sliders, *group.rare]
    parts: list[Part] = [Box("bl-sliders", sliders), Box("bl-fields", group.tools)]
    if any(slider.owner for slider in sliders):
        parts.insert(0, Html(f'<span class="bl-item-name">{safe(group.name)}</span>'))
    return Box(f"bl-item bl-of-{group.kind}", parts, group.name)
