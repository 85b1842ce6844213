"""Holds this Python to what one in a browser can do, and notes the files that it reads."""

import os
import site
import sys
import sysconfig
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import ModuleType

import beamlab
from beamlab.publish.script import LEFT_OUT, PACKAGES

_CARRIED = {name for names in PACKAGES.values() for name in names}
_MODULES = (sys.stdlib_module_names - LEFT_OUT) | _CARRIED
# By Python's audit events.
_REFUSED = {
    "socket.connect": "uses the network",
    "socket.getaddrinfo": "uses the network",
    "subprocess.Popen": "starts another program",
    "os.system": "starts another program",
    "os.fork": "starts another program",
    "_thread.start_new_thread": "starts a thread",
    "_thread.start_joinable_thread": "starts a thread",
    "builtins.input": "asks for input",
}


class NotInBrowser(BaseException):
    """A lesson did what a page cannot. Its text completes "It ...". No `except` should hide it."""


class Limits:
    """Once it is imposed, it lasts as long as the process."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._finders = folder, list(sys.meta_path)
        self._own_modules: set[str] = set()
        libraries = [sysconfig.get_path("stdlib"), site.getusersitepackages()]
        self._installed = [*libraries, *site.getsitepackages(), *beamlab.__path__]
        # As they were named, since this was last cleared.
        self.files_read: set[str] = set()

    def impose(self) -> None:
        """From now on, only what a page carries can be imported."""
        sys.meta_path[:] = [self]
        sys.addaudithook(self._audit)

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        """Python's question to a finder. A module beside the notebook goes with the page."""
        package = fullname.partition(".")[0]
        if package in _MODULES or package.startswith("_sysconfigdata"):
            return self._found(fullname, path)
        if path is not None and package not in self._own_modules:
            return None
        spec = PathFinder.find_spec(fullname, path or [str(self._folder)])
        if spec:
            self._own_modules.add(package)
            self.files_read.update(filter(None, [spec.origin]))
        return spec

    def is_installed(self, module: str) -> bool:
        """Whether a module could be imported here, were there no limits."""
        return module in sys.modules or self._found(module, None) is not None

    def _found(self, name: str, path: Sequence[str] | None) -> ModuleSpec | None:
        return next(filter(None, (finder.find_spec(name, path) for finder in self._finders)), None)

    def _audit(self, event: str, arguments: tuple[object, ...]) -> None:
        if event in _REFUSED:
            raise NotInBrowser(_REFUSED[event])
        if event != "open":
            return
        name, _, flags = arguments
        is_writing = isinstance(flags, int) and flags & (os.O_WRONLY | os.O_RDWR)
        if isinstance(name, str | os.PathLike) and not is_writing and self._is_data(Path(name)):
            self.files_read.add(os.fspath(name))

    def _is_data(self, file: Path) -> bool:
        is_installed = any(file.is_relative_to(folder) for folder in self._installed)
        return not is_installed and file.suffix not in (".py", ".pyc")
