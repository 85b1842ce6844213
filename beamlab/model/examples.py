"""Ready-made beams, and the way to the ready-made frames."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from html import escape
from importlib import import_module
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal, TypeAlias, overload

from beamlab.errors import UnknownNameError, plain_key, quoted, suggestion
from beamlab.model.beam import Beam
from beamlab.model.serialise import Data

if TYPE_CHECKING:
    from beamlab.topics.frames.model.frame import Frame

# For editors, so that they know which names give a frame.
FrameName: TypeAlias = Literal["l-frame", "portal", "three-hinged-gable", "truss", "fixed-portal"]


class Examples(Mapping[str, Beam]):
    """Beams by name: `examples["ladder"]`, `examples.overhang_udl`, or by title.

    A frame is found by its name too, but a loop gives only the beams. `frames` has the others.

    Example:
        >>> bl.examples["overhang-udl"].title
        'Overhang under a uniform load'
    """

    @cached_property
    def _data(self) -> dict[str, Data]:
        import json
        from importlib.resources import files

        data: dict[str, Data] = json.loads((files(__package__) / "examples.json").read_bytes())
        return data

    @property
    def frames(self) -> Mapping[str, Frame]:
        """The frames by name."""
        return MappingProxyType(import_module("beamlab.topics.frames.model.examples").FRAMES)

    def titles(self) -> dict[str, str]:
        """Each beam's title, by its name.

        Example:
            >>> bl.examples.titles()["ladder"]
            'Ladder against a smooth wall'
        """
        return {name: data["title"] for name, data in self._data.items()}

    @overload
    def __getitem__(self, name: FrameName) -> Frame: ...  # type: ignore[overload-overlap]

    @overload
    def __getitem__(self, name: str) -> Beam: ...

    def __getitem__(self, name: str) -> Beam | Frame:
        for key, data in self._data.items():
            if plain_key(name) in (plain_key(key), plain_key(data["title"])):
                return Beam.from_dict(data)
        for key, frame in self.frames.items():
            if plain_key(name) in (plain_key(key), plain_key(frame.title)):
                return frame
        hint = suggestion(name, [*self, *self.frames])
        raise UnknownNameError(f"There is no example {quoted(name)}. {hint}")

    def __getattr__(self, name: str) -> Beam:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except UnknownNameError as error:
            raise AttributeError(str(error)) from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *map(plain_key, self._listed())]

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def _listed(self) -> dict[str, str]:
        return self.titles() | {name: str(frame.title) for name, frame in self.frames.items()}

    def __repr__(self) -> str:
        return "\n".join(f"{name:30}{title}" for name, title in self._listed().items())

    def _repr_html_(self) -> str:
        rows = (f"<tr><td>{k}</td><td>{escape(t)}</td></tr>" for k, t in self._listed().items())
        return f"<table><tr><th>Name</th><th>Beam or frame</th></tr>{''.join(rows)}</table>"


examples = Examples()
