"""The explorer's controls for the beam itself: each item's sliders and tools, and the palette."""

from functools import partial

from beamlab.drawing.icons import ICONS
from beamlab.explorer.draft import KINDS, Address
from beamlab.explorer.editor import Editor, moved_by
from beamlab.explorer.names import ITEM_GROUPS
from beamlab.model.conventions import PRESETS
from beamlab.model.examples import examples
from beamlab.model.supports import SUPPORT_TYPES
from beamlab.view.controls import Button, Menu, Part, Tick, as_options
from beamlab.view.dock import Dock, Group
from beamlab.view.exploring.palette import piece
from beamlab.view.exploring.wanted import Wanted
from beamlab.view.slider import Slider

_UNCHOSEN = {"choose…": ""}
_KINDS, _SUPPORTS = _UNCHOSEN | as_options(KINDS), as_options(SUPPORT_TYPES)
_COLOURS = {"loads": "load", "supports": "support", "hinges": "beam"}


class Items:
    """Turns what the editor holds into the controls that were asked for."""

    def __init__(self, editor: Editor, wanted: Wanted, dock: Dock) -> None:
        self._editor, self._wanted, self._dock = editor, wanted, dock
        # Where the picture has the beam, for a drop: its left end, and its pixels for a length.
        self.left, self.per_x = 0.0, 1.0
        # These never change, and so are not made again for each frame.
        self._pieces: list[Part] = [
            piece(icon, "beam", partial(self._add, kind, None), partial(self._drop, kind))
            for kind, icon in ICONS.items()
        ]
        titles = {title: name for name, title in examples.titles().items()}
        self._examples = _UNCHOSEN | titles

    @property
    def can_edit(self) -> bool:
        """Whether things can be added and removed."""
        return self._wanted("edit") and not self._editor.has_symbols

    def _is_shown(self, address: Address) -> bool:
        plan = self._editor.plans.get(address)
        return plan is not None and (self._wanted.is_all or self._wanted(*plan.tags))

    def can_drag(self, handle: str) -> bool:
        """Whether a handle of the picture has sliders to move."""
        return all(map(self._is_shown, moved_by(handle)))

    def groups(self) -> list[Group]:
        """A group for each item, and one for the beam."""
        editor, names = self._editor, self._editor.names()
        if editor.has_symbols:
            return [self._symbols(), self._beam([])]
        usual: dict[tuple[str, int], list[Slider]] = {}
        rare: dict[tuple[str, int], list[Slider]] = {}
        of_beam = []
        for address, slider in editor.sliders.items():
            item = address[:2]
            slider.owner = names.get(item, "")
            if item in names:
                usual.setdefault(item, [])
            if not self._is_shown(address):
                continue
            if item not in names:
                of_beam.append(slider)
            elif editor.plans[address].is_rare and self._wanted.is_all:
                rare.setdefault(item, []).append(slider)
            else:
                usual[item].append(slider)
        groups = [
            Group(
                f"{group}.{index}",
                names[group, index],
                _COLOURS[group],
                sliders,
                rare.get((group, index), ()),
                self._tools(group, index),
            )
            for (group, index), sliders in usual.items()
        ]
        return [*groups, self._beam(of_beam)]

    def _symbols(self) -> Group:
        editor, wanted = self._editor, self._wanted
        sliders = [each for name, each in editor.symbol_sliders.items() if wanted("symbols", name)]
        tools = []
        if wanted("symbols"):
            action = partial(setattr, editor, "in_letters")
            tools.append(Tick("Show it in letters", editor.in_letters, action))
        return Group("symbols", "Symbols", "load", sliders, tools=tools)

    def _tools(self, group: str, index: int) -> list[Part]:
        if not self.can_edit:
            return []
        key, tools = f"{group}.{index}", list[Part]()
        if group == "supports":
            kind = self._editor.draft.entries(group)[index]["type"]
            retype = partial(self._retype, index)
            tools.append(Menu("Type", _SUPPORTS, kind, retype, key=f"type {key}"))
        remove = partial(self._remove, group, index)
        return [*tools, Button("Remove", remove, "Delete", key=f"remove {key}")]

    def _beam(self, sliders: list[Slider]) -> Group:
        tools: list[Part] = []
        if self.can_edit:
            tools.append(Menu("Kind of beam", _KINDS, "", self._make))
        if self._wanted("examples"):
            tools.append(Menu("Example", self._examples, "", self._pick))
        if self.can_edit and not self._editor.draft.has_rigidity:
            tip = "Give the beam a stiffness, with sliders for it and for settlement"
            tools.append(Button("Add EI", self._give_rigidity, tip))
        return Group("beam", "Beam", "beam", sliders, tools=tools)

    def convention_menu(self) -> Part:
        """The presets, and the beam's own convention if it is none of them."""
        options: dict[str, object] = {**as_options(PRESETS)}
        own = self._editor.start.convention.as_value()
        if not isinstance(own, str):
            options["custom"] = own
        now = self._editor.draft.data.get("convention", "default")
        return Menu("Convention", options, now, self._follow)

    def palette(self) -> list[Part]:
        """A button for each thing that can be added."""
        if not self.can_edit:
            return []
        return self._pieces

    def remove_selected(self) -> None:
        """Take away the item whose controls are up, if it is one that can go."""
        group, _, index = self._dock.selected.partition(".")
        if self.can_edit and group in ITEM_GROUPS:
            self._remove(group, int(index))

    def _drop(self, kind: str, across: float, down: float) -> None:
        self._add(kind, (across - self.left) / self.per_x)

    def _add(self, kind: str, x: float | None) -> None:
        group, index = self._editor.draft.add(kind, x)
        self._editor.reletter()
        self._dock.select(f"{group}.{index}")

    def _remove(self, group: str, index: int) -> None:
        self._editor.draft.remove(group, index)
        self._editor.reletter()
        # With no item selected, a second press of Delete takes nothing else.
        self._dock.select("beam")

    def _retype(self, index: int, kind: str) -> None:
        self._editor.draft.retype(index, kind)
        self._editor.reletter()

    def _give_rigidity(self) -> None:
        self._editor.draft.give_rigidity()
        self._editor.reletter()

    def _follow(self, convention: object) -> None:
        self._editor.draft.data["convention"] = convention
        self._editor.reletter()

    def _make(self, kind: str) -> None:
        if kind:
            self._editor.draft.make(kind)
            self._editor.reletter()

    def _pick(self, name: str) -> None:
        if name:
            self._editor.load(examples[name])
