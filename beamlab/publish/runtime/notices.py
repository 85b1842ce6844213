"""The licences of everything that a page carries."""

from collections.abc import Iterator
from functools import cache
from importlib import metadata
from importlib.resources import files

from beamlab.publish.runtime.fetch import VERSION
from beamlab.publish.script import PACKAGES

_LICENCE_FILES = ("LICENSE", "LICENCE", "COPYING")
_DISTRIBUTIONS = {"beamlab": "jupyter-beamlab"}


def _own(name: str) -> str:
    return (files(__package__) / name).read_text("utf-8")


@cache
def notices(packs: tuple[str, ...]) -> dict[str, str]:
    """Each licence's text under its heading, for a page that has these packs."""
    font = (files("beamlab.view") / "static/OFL.txt").read_text("utf-8")
    found = {"STIX Two Math (SIL Open Font License)": font}
    if packs:
        found[f"Pyodide {VERSION} (Mozilla Public License 2.0)"] = _own("pyodide-licence.txt")
        found["Python (Python Software Foundation License)"] = _own("python-licence.txt")
    for package in (name for pack in packs or ("beamlab",) for name in PACKAGES.get(pack, ())):
        found.update(_of_package(_DISTRIBUTIONS.get(package, package)))
    return found


def _of_package(name: str) -> Iterator[tuple[str, str]]:
    # beamlab itself may be run from a checkout that was never installed.
    for installed in list(metadata.distributions(name=name))[:1]:
        texts = [
            file.read_text("utf-8")
            for file in installed.files or ()
            if file.name.upper().startswith(_LICENCE_FILES) and ".dist-info" in file.parts[0]
        ]
        declared = installed.metadata.get_all("License") or []
        yield f"{installed.name} {installed.version}", "\n\n".join(texts or declared)
