"""Which controls an explorer was asked to show."""

from beamlab.errors import plain_key


class Wanted:
    """The controls that `explore(controls=...)` asked for. With None, all of them."""

    def __init__(self, names: list[str] | None) -> None:
        self.is_all = names is None
        self._keys = {plain_key(name) for name in names or ()}

    def __call__(self, *names: str) -> bool:
        """Whether a control with any of these names is to be shown."""
        return self.is_all or any(plain_key(name) in self._keys for name in names)
