"""A lesson's cells, and what comes of running them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

# The packages beyond the standard library that a page can carry, by the pack that holds them.
PACKAGES: Mapping[str, tuple[str, ...]] = {
    "beamlab": ("beamlab", "tomli_w"),
    "units": ("pint", "flexcache", "flexparser", "platformdirs", "typing_extensions"),
    "letters": ("sympy", "mpmath"),
}
# Typed units need no pint: only a lesson that makes its own quantities does.
OPTIONAL_PACKS = ("units", "letters")
# Parts of the standard library that a page lacks. Pyodide has none of the first line. The rest
# serve only terminals, servers and tests, and would add a megabyte.
LEFT_OUT = frozenset(
    """curses dbm distutils ensurepip idlelib tkinter turtle venv
    _pydatetime _pyio _pyrepl antigravity bdb cProfile cmd compileall doctest ftplib http imaplib
    mailbox modulefinder multiprocessing netrc optparse pdb pickletools plistlib poplib profile
    pstats pty pyclbr pydoc rlcompleter smtplib socketserver tabnanny trace tracemalloc tty unittest
    wave wsgiref xmlrpc zipapp""".split()  # noqa: SIM905
)


class Output(NamedTuple):
    """One output of a cell. A picture's `content` is in base 64, unless it is SVG."""

    media_type: str
    content: str
    # Markdown again, with its pictures laid out for a phone.
    narrow: str = ""


class Widget(NamedTuple):
    """A widget among the outputs. `key` is its statement's number, then its own."""

    key: str


Shown: TypeAlias = Output | Widget


@dataclass
class Cell:
    """A cell as it was saved. Its `number` counts every cell from 1."""

    number: int
    kind: str
    source: str
    tags: frozenset[str] = frozenset()
    attachments: dict[str, Output] = field(default_factory=dict)
    saved: list[Output] = field(default_factory=list)
    was_run: bool = False
    saved_error: str = ""
    had_widget: bool = False


class FirstFrame(NamedTuple):
    """A widget before Python starts: its HTML, and Markdown of anything that it holds back."""

    html: str
    held_back: str


@dataclass
class Rehearsal:
    """What running a lesson gave, and what its page must run again to make the widgets live."""

    outputs: dict[int, list[Shown]] = field(default_factory=dict)
    widgets: dict[str, FirstFrame] = field(default_factory=dict)
    statements: dict[int, str] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    # Those of `OPTIONAL_PACKS` without which the widgets cannot be made.
    needs: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    failure: str = ""


def widget_key(statement: int, index: int) -> str:
    """The name by which the page and its Python both know a widget."""
    return f"{statement}.{index}"
