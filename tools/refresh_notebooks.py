"""Run notebooks and save their outputs in place, with nothing that differs from run to run.

It also paints the drawings in their text that are new or changed, which needs `rsvg-convert`.

python tools/refresh_notebooks.py [notebooks or folders; all of notebooks/ by default]
"""

import argparse
import sys
import tempfile
from pathlib import Path

import nbformat
from drawings.embed import with_drawings
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from beamlab.files.disk import write_bytes

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}
# Tags, slide types and folded cells are the author's choice. The rest is left by front ends.
KEPT_IN_CELLS = ("cellView", "jupyter", "slideshow", "tags")


def notebooks_in(path: Path) -> list[Path]:
    """The notebook itself, or those in a folder."""
    found = sorted(path.rglob("*.ipynb")) if path.is_dir() else [path]
    return [each for each in found if ".ipynb_checkpoints" not in each.parts]


def execute(book: NotebookNode) -> None:
    """Run it with this Python, in an empty folder so that no saved progress shows in it."""
    specs = KernelSpecManager(kernel_dirs=[])
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=specs)
    client = NotebookClient(
        book, manager, record_timing=False, store_widget_state=False, coalesce_streams=True
    )
    with tempfile.TemporaryDirectory() as folder:
        client.execute(cwd=folder, cleanup_kc=True)


def strip(book: NotebookNode) -> None:
    """Drop widget state, and the views of it that would show "model not found"."""
    book.metadata = nbformat.from_dict(METADATA)
    for cell in book.cells:
        cell.metadata = {key: cell.metadata[key] for key in KEPT_IN_CELLS if key in cell.metadata}
        for output in cell.get("outputs", []):
            for kind in [kind for kind in output.get("data", {}) if "jupyter.widget" in kind]:
                del output.data[kind]


def pictures_in(book: NotebookNode) -> list[NotebookNode]:
    """The data of each output that holds a picture in both its forms."""
    outputs = (output for cell in book.cells for output in cell.get("outputs", []))
    bundles = (output.get("data", {}) for output in outputs)
    return [data for data in bundles if {"text/markdown", "image/png"} <= data.keys()]


def refresh(path: Path) -> bool:
    """Refresh one notebook and say whether it changed. If a cell fails, the file is untouched."""
    before = path.read_bytes()
    book = nbformat.reads(before.decode(), as_version=4)
    # The bytes of a PNG depend on the machine's libraries, so it is kept while its SVG is the same.
    painted = {data["text/markdown"]: data["image/png"] for data in pictures_in(book)}
    for cell in book.cells:
        if cell.cell_type == "markdown":
            cell.source = with_drawings(cell.source)
    execute(book)
    strip(book)
    for data in pictures_in(book):
        data["image/png"] = painted.get(data["text/markdown"], data["image/png"])
    after: bytes = (nbformat.writes(book) + "\n").encode()
    if after != before:
        write_bytes(path, after)
    return after != before


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("paths", nargs="*", type=Path, default=[NOTEBOOKS])
    status = 0
    for path in (each for given in parser.parse_args().paths for each in notebooks_in(given)):
        try:
            print("refreshed" if refresh(path) else "unchanged", path, flush=True)
        except CellExecutionError as error:
            print(f"FAILED {path}: {error.ename}: {error.evalue}", file=sys.stderr)
            status = 1
        except (OSError, ValueError) as error:
            print(f"FAILED {path}: {error}", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
