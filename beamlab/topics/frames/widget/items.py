"""The explorer's controls for the frame itself: each item's sliders and tools, and the palette."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

from beamlab.drawing.icons import ICONS
from beamlab.graphics.scene import Point
from beamlab.model.conventions import PRESETS
from beamlab.model.loads import LOAD_TYPES
from beamlab.topics.frames.drawing.fitting import Viewport
from beamlab.topics.frames.model.examples import FRAMES
from beamlab.topics.frames.model.naming import joined
from beamlab.topics.frames.widget.dials import FRAME, MOST_ITEMS, Dial, load_names
from beamlab.topics.frames.widget.editor import SYMBOLS, Editor
from beamlab.view.controls import Button, Menu, Part, Tick, as_options
from beamlab.view.dock import Dock, Group
from beamlab.view.exploring.palette import piece
from beamlab.view.exploring.wanted import Wanted

_UNCHOSEN = {"choose…": ""}
_NEW_POINT = "a new point"
_SUPPORTS = ("pin", "roller", "fixed", "guided")
_PALETTE = ("point", "udl", "linear", "couple", "pin", "roller", "fixed", "hinge")
_COLOURS = {"loads": "load", SYMBOLS: "load", "points": "support"}


class Items:
    """Turns what the editor holds into the controls that were asked for."""

    def __init__(self, editor: Editor, wanted: Wanted, dock: Dock) -> None:
        self._editor, self._wanted, self._dock = editor, wanted, dock
        # Where the picture has the frame, for a drop.
        self.view = Viewport(0, 0, 1)

    @property
    def can_edit(self) -> bool:
        """Whether things can be added and removed."""
        return self._wanted("edit") and not self._editor.samples

    def can_drag(self, handle: str) -> bool:
        """Whether a handle of the picture may move what it holds."""
        group, item, *key = handle.split(".")
        if self._editor.samples:
            return False
        if group == "points":
            return self._wanted("points", f"point {item}")
        if group != "loads" or int(item) >= MOST_ITEMS:
            return False
        name = f"load {int(item) + 1}"
        words = {"at": ["at"], "start": ["from"], "end": ["to"], "both": ["from", "to"]}[key[0]]
        return all(self._wanted("loads", name, word, f"{name} {word}") for word in words)

    def names(self) -> dict[str, str]:
        """What each item is called, by its key."""
        draft = self._editor.draft
        names = {f"loads.{k}": name for k, name in enumerate(load_names(draft))}
        names |= {FRAME: "Frame", SYMBOLS: "Symbols"}
        for letter in draft.data["points"]:
            names[f"points.{letter}"] = (
                f"{'Support' if draft.support_at(letter) else 'Point'} {letter}"
            )
        for index, member in enumerate(draft.members):
            names[f"members.{index}"] = f"Member {joined(member['start'], member['end'])}"
        return names

    def groups(self) -> list[Group]:
        """A group for each load and for the frame, and one for a joint or member that is chosen."""
        editor, wanted, names = self._editor, self._wanted, self.names()
        by_item: dict[str, list[Dial]] = defaultdict(list)
        for dial in editor.dials(self._dock.selected if wanted.is_all else None):
            if wanted(dial.name, *dial.tags):
                by_item[dial.item].append(dial)
        for item in (FRAME, self._dock.selected):
            if item in names:
                by_item.setdefault(item, [])
        return [self._group(item, names[item], dials) for item, dials in by_item.items()]

    def _group(self, item: str, name: str, dials: list[Dial]) -> Group:
        usual, rare = [], []
        for dial in dials:
            slider = self._editor.slider(dial)
            slider.owner = "" if item in (FRAME, SYMBOLS) else name
            if dial.is_rare and self._wanted.is_all:
                rare.append(slider)
            else:
                usual.append(slider)
        colour = _COLOURS.get(item.partition(".")[0], "beam")
        return Group(item, name, colour, usual, rare, self._tools(item))

    def _edit(self, change: Callable[..., object], *arguments: object) -> None:
        change(*arguments)
        self._editor.forget_sliders()

    def _tools(self, item: str) -> list[Part]:
        editor, (group, _, key) = self._editor, item.partition(".")
        if item == FRAME:
            return self._frame_tools()
        if item == SYMBOLS and self._wanted(SYMBOLS):
            action = partial(setattr, editor, "in_letters")
            return [Tick("Show it in letters", editor.in_letters, action)]
        if not self.can_edit:
            return []
        if group == "points":
            return self._point_tools(key)
        tools: list[Part] = []
        if group == "members":
            member = editor.draft.members[int(key)]
            ends = {"neither end": None, member["start"]: "start", member["end"]: "end"}
            pin = partial(member.__setitem__, "pinned")
            tools.append(Menu("Pinned at", ends | {"both ends": "both"}, member.get("pinned"), pin))
        if group == "loads" or len(editor.draft.members) > 1:
            tools.append(
                Button("Remove", partial(self._remove, item), "Delete", key=f"remove {item}")
            )
        return tools

    def _point_tools(self, letter: str) -> list[Part]:
        draft = self._editor.draft
        kind = (draft.support_at(letter) or {}).get("type", "")
        kinds = as_options(filter(None, (*_SUPPORTS, kind)))
        near = {
            each for name in draft.names() if letter in name.split("-") for each in name.split("-")
        }
        others = [each for each in draft.data["points"] if each not in near]
        return [
            Menu(
                "Support",
                {"none": ""} | kinds,
                kind,
                partial(self._edit, draft.set_support, letter),
            ),
            Tick("Hinge", letter in draft.data["hinges"], partial(draft.set_hinge, letter)),
            Menu(
                "Join to",
                _UNCHOSEN | as_options([_NEW_POINT, *others]),
                "",
                partial(self._join, letter),
            ),
        ]

    def _frame_tools(self) -> list[Part]:
        draft, tools = self._editor.draft, list[Part]()
        if self._wanted("examples"):
            titles = {str(frame.title): name for name, frame in FRAMES.items()}
            tools.append(Menu("Example", _UNCHOSEN | titles, "", self._pick))
        if not self.can_edit:
            return tools
        tip = "Give the frame a stiffness, and so movements with a size"
        has = {
            key: key in draft.data or all(key in m for m in draft.members) for key in ("EI", "EA")
        }
        is_truss = set(draft.data["hinges"]) == set(draft.data["points"])
        if not has["EI"] and not is_truss:
            tools.append(Button("Add EI", partial(self._edit, draft.give_rigidity), tip))
        elif not has["EA"]:
            tools.append(Button("Add EA", partial(self._edit, draft.give_axial_rigidity), tip))
        return tools

    def convention_menu(self) -> Part:
        """The presets, and the frame's own convention if it is none of them."""
        options: dict[str, object] = {**as_options(PRESETS)}
        own, data = self._editor.start.convention.as_value(), self._editor.draft.data
        if not isinstance(own, str):
            options["custom"] = own
        follow = partial(data.__setitem__, "convention")
        return Menu("Convention", options, data.get("convention", "default"), follow)

    def palette(self) -> list[Part]:
        """A button for each thing that can be added."""
        if not self.can_edit:
            return []
        return [
            piece(ICONS[kind], "frame", partial(self._add, kind, None), partial(self._drop, kind))
            for kind in _PALETTE
        ]

    def remove_selected(self) -> None:
        """Take away the load, the member or the support whose controls are up."""
        if self.can_edit and self._dock.selected in self.names():
            self._remove(self._dock.selected)

    def _remove(self, item: str) -> None:
        draft, (group, _, key) = self._editor.draft, item.partition(".")
        if group == "loads":
            del draft.loads[int(key)]
        elif group == "members" and len(draft.members) > 1:
            draft.remove_member(int(key))
        elif group == "points":
            draft.set_support(key, "")
        self._editor.forget_sliders()
        # With no item selected, a second press of Delete takes nothing else.
        self._dock.select(FRAME)

    def _drop(self, kind: str, across: float, down: float) -> None:
        self._add(kind, self.view.place((across, down)))

    def _add(self, kind: str, near: Point | None) -> None:
        draft = self._editor.draft
        self._editor.forget_sliders()
        if kind in LOAD_TYPES:
            self._dock.select(f"loads.{draft.add_load(kind, near)}")
            return
        letter = self._free_point(kind) if near is None else draft.nearest_point(near)
        if kind == "hinge":
            draft.set_hinge(letter, True)
        else:
            draft.set_support(letter, kind)
        self._dock.select(f"points.{letter}")

    def _free_point(self, kind: str) -> str:
        """The point that is chosen; or else a low one for a support, and a high one for a hinge."""
        draft, (group, _, letter) = self._editor.draft, self._dock.selected.partition(".")
        letters: list[str] = list(draft.data["points"])
        if group == "points" and letter in letters:
            return letter
        if kind == "hinge":
            return min(letters, key=lambda k: (k in draft.data["hinges"], -draft.place(k)[1]))
        return min(letters, key=lambda k: (bool(draft.support_at(k)), draft.place(k)[1]))

    def _join(self, letter: str, other: str) -> None:
        if other == _NEW_POINT:
            self._dock.select(f"points.{self._editor.draft.extend(letter)}")
        elif other:
            self._editor.draft.join(letter, other)

    def _pick(self, name: str) -> None:
        if name:
            self._editor.load(FRAMES[name])
