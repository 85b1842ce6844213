"""Where progress is kept, and how it is scored: what a published page needs of a widget."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple, Protocol, runtime_checkable

from beamlab.files.disk import read_text, write_bytes


class Shelf(Protocol):
    """Keeps texts between visits. Either method may raise a `BeamError` that says why not."""

    def read(self, path: Path) -> str:
        """The text last written there; empty if there is none."""

    def write(self, path: Path, text: str) -> None:
        """Replace the text."""


class _Disk:
    def read(self, path: Path) -> str:
        if not path.exists():
            return ""
        return read_text(path)

    def write(self, path: Path, text: str) -> None:
        write_bytes(path, text.encode())


_SHELF: ContextVar[Shelf | None] = ContextVar("shelf", default=None)


def current_shelf() -> Shelf:
    """The disk, unless `keeping` says otherwise."""
    return _SHELF.get() or _Disk()


@contextmanager
def keeping(shelf: Shelf) -> Iterator[None]:
    """Have the widgets made in this block keep their progress on another shelf."""
    token = _SHELF.set(shelf)
    try:
        yield
    finally:
        _SHELF.reset(token)


class Standing(NamedTuple):
    """How a student is doing on the problem in hand. `share` of its marks is from 0 to 1."""

    is_tried: bool
    share: float
    resume_code: str


@runtime_checkable
class Marked(Protocol):
    """A widget that counts towards the score that a learning platform is told."""

    def _standing_(self) -> Standing:
        """How things stand. Marks gained once an answer was shown do not count."""

    def _resume_(self, code: str) -> None:
        """Go on from a resume code that `_standing_` gave."""
