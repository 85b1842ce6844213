"""Run by Pyodide under Node, since only that Python can write its own `.pyc` files.

Compiling in the student's browser would double the time that a page takes to start.
"""

import marshal
import warnings
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZipFile, ZipInfo

# The flags and hash of a compiled file that is never compared with a source.
_UNCHECKED = (1).to_bytes(4, "little") + bytes(8)
# These read their own docstrings. The rest lose theirs, which saves a megabyte.
_KEPT_WHOLE = ("pyodide", "_pyodide")
# Source is a third of the size, and no page needs these to start.
_LEFT_AS_SOURCE = ("beamlab/worksheets/", "beamlab/commands/", "beamlab/reports/")


def precompile(sources: Path, compiled: Path) -> None:
    """Copy a zip with its modules compiled. It is left uncompressed, to be compressed whole."""
    with ZipFile(sources) as given, ZipFile(compiled, "w") as made:
        for name in given.namelist():
            data = given.read(name)
            if name.endswith(".py") and not name.startswith(_LEFT_AS_SOURCE):
                level = 0 if name.partition("/")[0] in _KEPT_WHOLE else 2
                code = compile(data, name, "exec", dont_inherit=True, optimize=level)
                name, data = f"{name}c", MAGIC_NUMBER + _UNCHECKED + marshal.dumps(code)
            made.writestr(ZipInfo(name), data)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for archive in Path("/job").glob("*.zip"):
        precompile(archive, archive.with_suffix(".compiled"))
