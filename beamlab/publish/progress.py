"""Signs of life during long work, on the error stream."""

import sys
from collections.abc import Iterable
from typing import TypeVar

from tqdm import tqdm

Each = TypeVar("Each")


def announce(doing: str) -> None:
    """Name work that is slow and rare, such as the first fetch of the runtime."""
    print(f"{doing}...", file=sys.stderr, flush=True)


def counted(things: Iterable[Each], total: int, doing: str) -> Iterable[Each]:
    """The same things, with a bar if there is a terminal to show it."""
    bar: Iterable[Each] = tqdm(things, doing, total, leave=False, disable=None, unit="lesson")
    return bar
