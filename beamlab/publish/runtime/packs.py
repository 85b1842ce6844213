"""The runtime as a page carries it: a few packs, each compiled, compressed and cached."""

import gzip
import json
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from hashlib import sha256
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile, ZipInfo

from beamlab.errors import BeamError
from beamlab.files.disk import write_bytes
from beamlab.publish.progress import announce
from beamlab.publish.runtime.fetch import pyodide_folder, run_tool
from beamlab.publish.script import LEFT_OUT, PACKAGES

_PRECOMPILE = Path(__file__).with_name("precompile.py")
_AS_THEY_ARE = {"loader": "pyodide.mjs", "engine": "pyodide.asm.mjs", "wasm": "pyodide.asm.wasm"}
_UNUSED_FOLDERS = {"__pycache__", "tests", "testsuite", "benchmarks", "notebooks"}
_UNUSED_IN_BEAMLAB = ("beamlab/publish/pages/", "beamlab/publish/runtime/", "beamlab/view/static/")
_NODE_SCRIPT = """
const [loader, folder, job, source] = process.argv.slice(1);
const env = { PYTHONNODEBUGRANGES: "1" };
const pyodide = await (await import(loader)).loadPyodide({ indexURL: folder, env });
pyodide.mountNodeFS("/job", job);
try { pyodide.runPython(source); } catch (error) { console.error(error.message); process.exit(1); }
"""
# Nine takes three times as long, to save one part in two hundred.
_EFFORT = 7
_DIGEST_BYTES = 32
_KEEP_SECONDS = 7 * 24 * 3600


class Runtime:
    """Gives the packs. `given` is a folder that holds Pyodide, for a machine with no network."""

    def __init__(self, given: Path | None) -> None:
        self._folder = pyodide_folder(given)

    def lock(self) -> str:
        """Pyodide's list of packages, emptied, since a page fetches none."""
        lock = json.loads((self._folder / "pyodide-lock.json").read_bytes())
        return json.dumps({"info": lock["info"], "packages": {}})

    def packs(self, optional: Iterable[str]) -> dict[str, bytes]:
        """The packs that every page needs, and the optional ones named. Each is gzipped."""
        names = [*_AS_THEY_ARE, "library", "beamlab", *sorted(optional)]
        files = {name: self._folder / f"{name}-{_version_of(name)}.pack" for name in names}
        packs = {name: _cached(file) for name, file in files.items()}
        if missing := [name for name in names if not packs[name]]:
            announce("Compiling Python for the browser, once")
            for name, data in self._made(missing):
                packs[name] = gzip.compress(data, _EFFORT, mtime=0)
                _forget_old(self._folder.glob(f"{name}-*.pack"))
                write_bytes(files[name], sha256(packs[name]).digest() + packs[name])
        return packs

    def _made(self, names: list[str]) -> Iterator[tuple[str, bytes]]:
        with TemporaryDirectory() as scratch:
            job = Path(scratch)
            for name in names:
                if name in _AS_THEY_ARE:
                    yield name, (self._folder / _AS_THEY_ARE[name]).read_bytes()
                elif name == "library":
                    _zip(self._library(), job / "library.zip")
                else:
                    _zip(_sources(name), job / f"{name}.zip")
            loader = (self._folder / "pyodide.mjs").absolute().as_uri()
            given = [loader, str(self._folder), scratch, _PRECOMPILE.read_text("utf-8")]
            if complaint := run_tool("node", ["--input-type=module", "-e", _NODE_SCRIPT, *given]):
                raise BeamError(
                    f"Node could not compile Python for the browser. Install the web extra again. "
                    f"Node said:\n{complaint}"
                )
            for file in job.glob("*.compiled"):
                yield file.stem, file.read_bytes()

    def _library(self) -> Iterator[tuple[str, bytes]]:
        with ZipFile(self._folder / "python_stdlib.zip") as library:
            for name in library.namelist():
                if name.partition("/")[0].removesuffix(".py") not in LEFT_OUT:
                    yield name, library.read(name)


def _sources(pack: str) -> Iterator[tuple[str, bytes]]:
    """The installed files of a pack's packages, each with its name in the pack."""
    for package in PACKAGES[pack]:
        spec = find_spec(package)
        if spec is None or spec.origin is None:
            raise BeamError(f"{package} is not installed. Install beamlab again.")
        origin = Path(spec.origin)
        if not spec.submodule_search_locations:
            yield origin.name, origin.read_bytes()
            continue
        for file in sorted(origin.parent.rglob("*")):
            name = file.relative_to(origin.parent.parent)
            if file.is_file() and _is_used(name):
                yield name.as_posix(), file.read_bytes()


def _is_used(name: Path) -> bool:
    if name.as_posix().startswith(_UNUSED_IN_BEAMLAB) or name.suffix in (".so", ".pyd"):
        return False
    return _UNUSED_FOLDERS.isdisjoint(name.parts)


def _zip(files: Iterable[tuple[str, bytes]], target: Path) -> None:
    with ZipFile(target, "w") as archive:
        for name, data in files:
            archive.writestr(ZipInfo(name), data)


def _version_of(pack: str) -> str:
    """Text that changes whenever the pack would. beamlab may be edited with no new version."""
    digest = sha256(_PRECOMPILE.read_bytes() + repr([_NODE_SCRIPT, sorted(LEFT_OUT)]).encode())
    if pack == "beamlab":
        for name, data in _sources(pack):
            digest.update(name.encode() + data)
    else:
        digest.update(repr([metadata.version(name) for name in PACKAGES.get(pack, ())]).encode())
    return digest.hexdigest()[:16]


def _cached(file: Path) -> bytes:
    """A pack from the cache; empty if it is not there, or is damaged."""
    with suppress(OSError):
        held = file.read_bytes()
        digest, pack = held[:_DIGEST_BYTES], held[_DIGEST_BYTES:]
        if sha256(pack).digest() == digest:
            return pack
    return b""


def _forget_old(files: Iterable[Path]) -> None:
    for file in files:
        with suppress(OSError):
            if time.time() - file.stat().st_mtime > _KEEP_SECONDS:
                file.unlink()
