"""Copies the course's notebooks to a folder of the user's."""

from pathlib import Path

from beamlab.errors import BeamError
from beamlab.files.disk import PathLike, as_path, make_folder, write_bytes

START_PAGE = "start.ipynb"


def shipped_notebooks() -> Path:
    """Where the notebooks are: inside an installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    for folder in (package / "notebooks", package.parent / "notebooks"):
        if (folder / START_PAGE).exists():
            return folder
    raise BeamError("This copy of beamlab has no notebooks. Install it again from its source.")


def copy_notebooks(folder: PathLike) -> tuple[list[Path], list[Path]]:
    """Copy each notebook that is not there yet. Returns those copied and those left alone."""
    source, target = shipped_notebooks(), as_path(folder)
    copied, kept = [], []
    for notebook in sorted(source.rglob("*.ipynb")):
        if ".ipynb_checkpoints" in notebook.parts:
            continue
        destination = target / notebook.relative_to(source)
        if destination.exists():
            kept.append(destination)
            continue
        make_folder(destination.parent)
        copied.append(write_bytes(destination, notebook.read_bytes()))
    return copied, kept
