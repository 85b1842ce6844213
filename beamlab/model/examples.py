"""Ready-made beams."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from html import escape

from beamlab.errors import UnknownNameError, plain_key, quoted, suggestion
from beamlab.model.beam import Beam
from beamlab.model.serialise import Data


class Examples(Mapping[str, Beam]):
    """Beams by name: `examples["ladder"]`, `examples.overhang_udl`, or by title.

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

    def titles(self) -> dict[str, str]:
        """Each example's title, by its name.

        Example:
            >>> bl.examples.titles()["ladder"]
            'Ladder against a smooth wall'
        """
        return {name: data["title"] for name, data in self._data.items()}

    def __getitem__(self, name: str) -> Beam:
        for key, data in self._data.items():
            if plain_key(name) in (plain_key(key), plain_key(data["title"])):
                return Beam.from_dict(data)
        raise UnknownNameError(f"There is no example {quoted(name)}. {suggestion(name, self)}")

    def __getattr__(self, name: str) -> Beam:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except UnknownNameError as error:
            raise AttributeError(str(error)) from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *map(plain_key, self)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __repr__(self) -> str:
        return "\n".join(f"{name:30}{title}" for name, title in self.titles().items())

    def _repr_html_(self) -> str:
        rows = (
            f"<tr><td>{name}</td><td>{escape(t)}</td></tr>" for name, t in self.titles().items()
        )
        return f"<table><tr><th>Name</th><th>Beam</th></tr>{''.join(rows)}</table>"


examples = Examples()
