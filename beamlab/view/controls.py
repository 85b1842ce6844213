"""Controls as plain objects that write themselves as native HTML.

A control may be kept by its widget, and so hold its value, or be made afresh for each frame.
The page names a control by its `key`, which is its label unless the label changes or repeats.
"""

from base64 import b64decode
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from html import escape
from typing import ClassVar, Generic, Protocol, TypeVar

Choice = TypeVar("Choice")
# Most labels, buttons and menus stay the same while a slider moves.
safe = lru_cache(maxsize=1024)(escape)


class Part(Protocol):
    """Anything that can stand among the controls."""

    def html(self) -> str:
        """Its markup."""

    def controls(self) -> Iterator["Control"]:
        """The controls in it, those out of sight included."""


def markup(parts: Iterable[Part]) -> str:
    """Parts, one after another."""
    return "".join([part.html() for part in parts])


def flag(attribute: str, is_set: bool) -> str:
    """An attribute for an opening tag, or nothing."""
    if is_set:
        return f" {attribute}"
    return ""


@dataclass(eq=False)
class Control:
    """Something that reports to Python when it is used."""

    # Whether another use is likely to follow at once, so that only what is in view is redrawn.
    MOVES: ClassVar[bool] = False

    label: str
    _: KW_ONLY
    key: str = ""
    disabled: bool = False

    def __post_init__(self) -> None:
        self.key = self.key or self.label

    def html(self) -> str:
        raise NotImplementedError

    def receive(self, text: str) -> None:
        """Act on the value that the page reports."""
        raise NotImplementedError

    def controls(self) -> Iterator["Control"]:
        yield self

    def _attributes(self) -> str:
        return f'data-key="{safe(self.key)}"{flag("disabled", self.disabled)}'


@dataclass(eq=False)
class Button(Control):
    """A button. One that is `pressed` or not is a switch. An `icon` is SVG for its face."""

    action: Callable[[], object]
    tip: str = ""
    _: KW_ONLY
    pressed: bool | None = None
    css: str = ""
    icon: str = ""

    def html(self) -> str:
        return _button(
            self.label, self.key, self.css, self.tip, self.icon, self.disabled, self.pressed
        )

    def receive(self, text: str) -> None:
        self.action()


@lru_cache(maxsize=256)
def _button(
    label: str, key: str, css: str, tip: str, icon: str, disabled: bool, pressed: bool | None
) -> str:
    # A button that is truly disabled would drop the keyboard's focus.
    attributes = f'data-key="{safe(key)}" class="bl-button {css}"'
    attributes += flag('aria-disabled="true"', disabled)
    attributes += flag(f'title="{safe(tip)}"', bool(tip))
    attributes += flag(f'aria-label="{safe(label)}"', bool(icon))
    if pressed is not None:
        attributes += f' aria-pressed="{str(pressed).lower()}"'
    return f'<button type="button" {attributes}>{icon or safe(label)}</button>'


@dataclass(eq=False)
class Piece(Button):
    """A button of a palette, which can also be dragged to a point of the picture."""

    _: KW_ONLY
    drop: Callable[[float, float], object]

    def receive(self, text: str) -> None:
        if text:
            x, y = map(float, text.split())
            self.drop(x, y)
        else:
            self.action()


@dataclass(eq=False)
class Tick(Control):
    """A tick box."""

    value: bool = False
    action: Callable[[bool], object] | None = None
    _: KW_ONLY
    css: str = ""

    def html(self) -> str:
        box = f'<input type="checkbox" {self._attributes()}{flag("checked", self.value)}>'
        return f'<label class="bl-tick {self.css}">{box}{safe(self.label)}</label>'

    def receive(self, text: str) -> None:
        self.value = text == "true"
        if self.action:
            self.action(self.value)


@dataclass(eq=False)
class Menu(Control, Generic[Choice]):
    """A drop-down menu. `options` maps the words shown to the values that they stand for."""

    options: Mapping[str, Choice]
    value: Choice
    action: Callable[[Choice], object] | None = None

    def html(self) -> str:
        chosen = [value == self.value for value in self.options.values()]
        options = _options(tuple(self.options), tuple(chosen))
        label = safe(self.label)
        menu = f'<select aria-label="{label}" {self._attributes()}>{options}</select>'
        return f'<label class="bl-menu"><span>{label}</span>{menu}</label>'

    def receive(self, text: str) -> None:
        # A page may be a moment behind the options.
        if text in self.options:
            self.value = self.options[text]
            if self.action:
                self.action(self.value)


@lru_cache(maxsize=64)
def _options(options: tuple[str, ...], chosen: tuple[bool, ...]) -> str:
    return "".join(
        f'<option value="{safe(words)}"{flag("selected", is_chosen)}>{safe(words)}</option>'
        for words, is_chosen in zip(options, chosen, strict=True)
    )


def as_options(words: Iterable[str]) -> dict[str, str]:
    """Options of a menu whose values are the words themselves."""
    return {word: word for word in words}


@dataclass(eq=False)
class Entry(Control):
    """A box for typing, which reports on Enter or when it is left. Its label is not shown."""

    value: str
    action: Callable[[str], object]
    _: KW_ONLY
    placeholder: str = ""
    invalid: bool = False

    def html(self) -> str:
        attributes = f'aria-label="{safe(self.label)}" value="{escape(self.value)}"'
        attributes += flag(f'placeholder="{safe(self.placeholder)}"', bool(self.placeholder))
        attributes += flag('aria-invalid="true"', self.invalid)
        plain = 'autocomplete="off" autocapitalize="off" spellcheck="false"'
        return f'<input type="text" {self._attributes()} {attributes} {plain}>'

    def receive(self, text: str) -> None:
        self.action(text)


@dataclass(eq=False)
class Upload(Control):
    """A button that opens a file. `action` gets its name and its first `limit` bytes."""

    accept: str
    limit: int
    action: Callable[[str, bytes], object]

    def html(self) -> str:
        kind = f'accept="{safe(self.accept)}" data-limit="{self.limit}"'
        chooser = f'<input type="file" {kind} {self._attributes()}>'
        return f'<label class="bl-button bl-upload">{chooser}{safe(self.label)}</label>'

    def receive(self, text: str) -> None:
        name, _, content = text.rpartition("\n")
        self.action(name, b64decode(content)[: self.limit])


@dataclass
class Html:
    """Markup among the controls. Whoever makes it escapes its text."""

    content: str

    def html(self) -> str:
        return self.content

    def controls(self) -> Iterator[Control]:
        yield from ()


@dataclass
class Box:
    """Parts that the stylesheet lays out together. With a `label`, they are a named group."""

    css: str
    parts: Sequence[Part]
    label: str = ""
    hidden: bool = False

    def html(self) -> str:
        if self.hidden or not self.parts:
            return ""
        name = flag(f'role="group" aria-label="{safe(self.label)}"', bool(self.label))
        return f'<div class="{self.css}"{name}>{markup(self.parts)}</div>'

    def controls(self) -> Iterator[Control]:
        for part in self.parts:
            yield from part.controls()


class Fold(Box):
    """Parts that drop down from a button named `label`. The page opens and shuts it."""

    def html(self) -> str:
        if not self.parts:
            return ""
        return (
            f'<details class="bl-fold {self.css}"><summary class="bl-button" role="button">'
            f"{safe(self.label)}</summary><div>{markup(self.parts)}</div></details>"
        )


PRESENT = Html(
    '<button type="button" class="bl-button bl-present-button" data-present="" '
    'title="Fill the screen. Escape leaves it.">Present</button>'
)
