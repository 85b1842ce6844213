"""Finds the packages that a page holds back until something imports them."""

import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import ModuleType

from beamlab.errors import BeamError
from beamlab.publish.script import PACKAGES

# Where `worker.js` writes each pack.
_FOLDER = Path("/packs")


class LettersNeeded(BaseException):
    """SymPy must be fetched, and the order tried again. No widget should show it as an error."""


class _NotCarriedError(BeamError, ModuleNotFoundError):
    """A widget shows it as a message, and a library that can do without the module carries on."""


class Packs:
    """The last of Python's finders. `has_letters` is whether the page can get SymPy."""

    def __init__(self, has_letters: bool) -> None:
        self._has_letters = has_letters

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if fullname in PACKAGES["units"] and (_FOLDER / "units").exists():
            # pint reads its definitions as a file, so it cannot stay zipped.
            from zipfile import ZipFile

            with ZipFile(_FOLDER / "units") as archive:
                archive.extractall(_FOLDER / "unzipped")
            sys.path.append(str(_FOLDER / "unzipped"))
        elif fullname in PACKAGES["letters"]:
            sys.path.append(str(self._letters()))
        else:
            return None
        return PathFinder.find_spec(fullname)

    def _letters(self) -> Path:
        if not self._has_letters:
            raise _NotCarriedError(
                "This page works with numbers only. For letters, it must be published again with "
                "--letters."
            )
        if not (_FOLDER / "letters").exists():
            raise LettersNeeded
        return _FOLDER / "letters"
