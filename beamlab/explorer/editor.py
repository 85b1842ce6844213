"""The explorer's sliders and menus, and the beam that they describe."""

import re
from copy import deepcopy
from functools import partial
from typing import Any

import ipywidgets as widgets

from beamlab.errors import BeamError, choose, plain_key
from beamlab.explorer.draft import KINDS, POSITIONS, Address, Draft
from beamlab.explorer.sliders import MOST_ITEMS, item_name, plans, symbol_plan
from beamlab.model.beam import Beam
from beamlab.model.conventions import PRESETS
from beamlab.model.examples import examples
from beamlab.model.supports import SUPPORT_TYPES
from beamlab.model.symbols import read_samples
from beamlab.model.values import Reader
from beamlab.solver.keypoints import Anchor, key_points, remember
from beamlab.view.live import Drag, LiveWidget, box, discard, replace_children
from beamlab.view.slider import Slider, snapped

GROUPS = (
    *("loads", "supports", "hinges", "length", "ei", "symbols", "section"),
    *("hide", "steps", "method", "convention", "deflection", "cut", "python"),
    *("edit", "examples", "reset"),
)
_NUMBERED = re.compile(r"^(Support|Hinge) (\d+)")
_UNCHOSEN = ("choose…", "")
_ADDABLE = [
    *[("Point load", "point"), ("Uniform load", "udl"), ("Varying load", "linear")],
    *[("Couple", "couple"), ("Bracket", "bracket"), ("Pin", "pin"), ("Roller", "roller")],
    *[("Fixed support", "fixed"), ("Guided support", "guided"), ("Spring", "spring")],
    ("Hinge", "hinge"),
]


class Editor:
    """Holds the draft of the beam, and keeps its controls in step with it."""

    def __init__(self, owner: LiveWidget, beam: Beam, controls: list[str] | None) -> None:
        self._owner = owner
        self.sliders_box, self.tools = box("bl-sliders"), box("bl-row")
        owner.controls.children = [self.sliders_box, self.tools]
        self.sliders: dict[Address, Slider] = {}
        self._grabbed: dict[Address, float] = {}
        self._in_letters = False
        self._take(beam)
        self._wanted = None
        if controls is not None:
            tags = {
                t
                for plan in plans(self.draft, beam.resolved.units, self.letters)
                for t in plan.tags
            }
            known = [*GROUPS, *sorted(tags), *beam.symbols]
            self._wanted = {plain_key(choose(name, known, "The control")) for name in controls}
        self._make_tools()
        with owner.quietly():
            self._rebuild()

    def wants(self, *names: str) -> bool:
        """Whether a control with any of these names is to be shown."""
        return self._wanted is None or any(plain_key(name) in self._wanted for name in names)

    def _take(self, beam: Beam) -> None:
        self.start, self.is_fresh = beam, True
        self._is_example = beam.title in examples.titles().values()
        self._samples = {name: float(value) for name, value in beam.symbols.items()}
        numeric = beam.with_numbers() if beam.symbols else beam
        self.draft, self.reader = Draft(numeric), Reader(beam.resolved.units)
        # Of a beam in letters, only these can be changed other than through its symbols.
        self._first = {key: deepcopy(self.draft.data.get(key)) for key in ("convention", "section")}
        self.letters: dict[Anchor, str] = remember(key_points(numeric.resolved, {}), {})

    def load(self, beam: Beam) -> None:
        """Start again from another beam, which "Reset" then returns to."""
        self._take(beam)
        self._rebuild()

    def beam(self) -> Beam:
        """The beam that the controls describe."""
        if not self._samples:
            try:
                return self.draft.beam()
            except BeamError as error:
                raise type(error)(_NUMBERED.sub(self._lettered, str(error))) from None
        data = self.draft.data
        changes = {key: data.get(key) for key in self._first if data.get(key) != self._first[key]}
        if self._in_letters:
            return self.start.replace(symbols=self._samples, **changes)
        numeric = self.start.with_numbers(**self._samples)
        return numeric.replace(**changes) if changes else numeric

    def _lettered(self, item: re.Match[str]) -> str:
        """A support or hinge as its slider names it."""
        return item_name(f"{item[1].lower()}s", int(item[2]) - 1, self.letters)

    def _rebuild(self) -> None:
        replace_children(
            self.sliders_box, self._symbol_sliders() if self._samples else self._item_sliders()
        )
        self._update_tools()

    def _symbol_sliders(self) -> list[Any]:
        self.sliders, found = {}, []
        for name, value in self._samples.items():
            if self.wants("symbols", name):
                label, span, step = symbol_plan(self.start, name)
                action, read = partial(self._samples.__setitem__, name), partial(_read_sample, name)
                found.append(Slider(self._owner, label, value, span, action, read=read, step=step))
        if self.wants("symbols"):
            action = partial(setattr, self, "_in_letters")
            found.append(self._owner.checkbox("Show it in letters", self._in_letters, action))
        return found

    def _item_sliders(self) -> list[Any]:
        self.sliders, found = {}, []
        for plan in plans(self.draft, self.reader.units, self.letters):
            if self.wants(*plan.tags):
                self.sliders[plan.address] = Slider(
                    self._owner,
                    plan.label,
                    self.draft.get(plan.address),
                    plan.span,
                    partial(self._set, plan.address),
                    read=partial(self.reader.read, dimension=plan.dimension),
                    step=plan.step,
                )
                found.append(self.sliders[plan.address])
        return found

    def _set(self, address: Address, value: float) -> None:
        self.draft.set(address, value)
        if address[2] == "length" and value > 0:
            for other, slider in self.sliders.items():
                if other[2] in POSITIONS:
                    slider.show(self.draft.get(other), (0, value))

    def _make_tools(self) -> None:
        """The menus and buttons. They outlive every edit, so that no click lands on a dead one."""
        owner = self._owner
        adding = widgets.Dropdown(options=_ADDABLE, description="To add")
        self._removing = widgets.Dropdown(description="To remove")
        add = owner.button("Add", lambda: self._edit(self.draft.add, adding.value))
        remove = owner.button(
            "Remove", lambda: self._edit(self.draft.remove, *self._removing.value)
        )
        tip = "Give the beam a stiffness, with sliders for it and for settlement"
        titles = [(title, name) for name, title in examples.titles().items()]
        self._tools = {
            "add": box("bl-row", (adding, add)),
            "remove": box("bl-row", (self._removing, remove)),
            "supports": box("bl-row"),
            "kind": owner.dropdown("Kind of beam", [_UNCHOSEN, *KINDS], self._make),
            "rigidity": owner.button("Add EI", lambda: self._edit(self.draft.give_rigidity), tip),
            "convention": owner.dropdown("Convention", PRESETS, self._follow),
            "examples": owner.dropdown("Example", [_UNCHOSEN, *titles], self._pick),
            "reset": owner.button("Reset", lambda: self.load(self.start)),
        }

    def _update_tools(self) -> None:
        draft, tools = self.draft, self._tools
        shown = {name for name in ("convention", "examples", "reset") if self.wants(name)}
        if self.wants("edit") and not self._samples:
            self._removing.options = [
                (f"{item_name(group, k, self.letters)} ({entry.get('type', 'hinge')})", (group, k))
                for group in ("loads", "supports", "hinges")
                for k, entry in enumerate(draft.entries(group))
            ]
            self._removing.index = 0 if self._removing.options else None
            supports = enumerate(draft.entries("supports")[:MOST_ITEMS])
            replace_children(
                tools["supports"], [self._type_menu(k, s["type"]) for k, s in supports]
            )
            shown |= {"add", "supports", "kind"} | ({"remove"} if self._removing.options else set())
            shown |= set() if "EI" in draft.data or "E" in draft.data else {"rigidity"}
        own = draft.data.get("convention", "default")
        custom = [] if isinstance(own, str) else [("custom", own)]
        tools["convention"].options = [*((name, name) for name in PRESETS), *custom]
        tools["convention"].value, tools["kind"].value, tools["examples"].value = own, "", ""
        self.tools.children = [tool for name, tool in tools.items() if name in shown]

    def _type_menu(self, index: int, kind: str) -> Any:
        label = item_name("supports", index, self.letters)
        menu = widgets.Dropdown(options=list(SUPPORT_TYPES), value=kind, description=label)
        menu.observe(self._owner.handler(partial(self._edit, self.draft.retype, index)), "value")
        return menu

    def _follow(self, convention: object) -> None:
        self.draft.data["convention"] = convention

    def close(self) -> None:
        """Close the tools, those not on show included."""
        for tool in self.__dict__.pop("_tools", {}).values():
            discard(tool)

    def _edit(self, edit: Any, *arguments: Any) -> None:
        edit(*arguments)
        if self._is_example:
            # Its title says what was on it.
            self.draft.data.pop("title", None)
        self._reletter()

    def _reletter(self) -> None:
        """Letter the supports afresh from the left, since the set of them may have changed."""
        self.letters = {}
        try:
            self.letters = remember(key_points(self.draft.beam().resolved, {}), {})
        finally:
            self._rebuild()

    def _pick(self, name: str) -> None:
        if name:
            self.load(examples[name])

    def _make(self, kind: str) -> None:
        if kind:
            self.is_fresh = True
            self._edit(self.draft.make, kind)

    def _moved_by(self, handle: str) -> list[Address]:
        group, index, key = handle.split(".")
        return [(group, int(index), k) for k in (("start", "end") if key == "both" else (key,))]

    def can_drag(self, handle: str) -> bool:
        """Whether a handle of the picture has sliders to move."""
        return all(address in self.sliders for address in self._moved_by(handle))

    def dragged(self, drag: Drag, pixels_per_length: float) -> None:
        """Move what is being dragged by whole steps, keeping all of it on the beam."""
        addresses = self._moved_by(drag.handle)
        if not self.can_drag(drag.handle):
            return
        if drag.is_new:
            self._grabbed = {address: self.draft.get(address) for address in addresses}
        places, step = list(self._grabbed.values()), self.sliders[addresses[0]].step
        shift = snapped(places[0] + drag.dx / pixels_per_length, step) - places[0]
        shift = min(max(shift, -places[0]), self.draft.length - places[-1])
        for address, place in self._grabbed.items():
            self.sliders[address].set(float(f"{place + shift:.12g}"))


def _read_sample(name: str, text: str) -> object:
    return read_samples({name: text})[name]
