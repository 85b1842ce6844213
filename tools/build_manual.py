"""Build the manual, the API reference and the course into a static site that needs no network.

python tools/build_manual.py [folder; build/manual by default]
"""

import argparse
import inspect
import re
import shutil
import sys
import tempfile
from pathlib import Path

from sphinx.cmd.build import build_main

import beamlab as bl

ROOT = Path(__file__).resolve().parent.parent
SETTINGS = ROOT / "tools" / "manual"
# The README's tables of pages, each under its heading, are the site's menu too.
_GROUP = re.compile(r"^### (.+)\n\n((?:\|.*\n)+)", re.MULTILINE)
_PAGE = re.compile(r"^\| \[.*?\]\((docs/[\w/-]+)\.md\)", re.MULTILINE)
_COURSE = [
    "notebooks/start",
    "notebooks/lectures/*",
    "notebooks/more-lectures/*",
    "notebooks/exercises/*",
    "notebooks/derivations/*",
    "notebooks/for-lecturers",
]


def menu(caption: str, pages: list[str]) -> str:
    """One group of the site's menu."""
    lines = ["```{toctree}", ":hidden:", ":glob:", f":caption: {caption}", "", *pages, "```"]
    return "\n".join(lines)


def front_page() -> str:
    """The README, with the menu after it."""
    readme = (ROOT / "README.md").read_text("utf-8")
    groups = [menu(caption, _PAGE.findall(table)) for caption, table in _GROUP.findall(readme)]
    groups += [menu("The course", _COURSE), menu("Reference", ["reference/index"])]
    return "\n\n".join([readme, *groups]) + "\n"


def reference_page(name: str) -> str:
    """The page that autodoc fills from one public name's docstrings."""
    subject = getattr(bl, name)
    if inspect.isclass(subject):
        body = f".. autoclass:: beamlab.{name}\n   :members:"
    elif callable(subject):
        body = f".. autofunction:: beamlab.{name}"
    else:
        body = f".. data:: beamlab.{name}\n\n.. autoclass:: {type(subject).__module__}."
        body += f"{type(subject).__name__}\n   :no-index:"
    return f"{name}\n{'=' * len(name)}\n\n{body}\n"


def gather(source: Path) -> None:
    """Lay the pages out as they are in the checkout, so that their links still lead somewhere."""
    checkpoints = shutil.ignore_patterns(".ipynb_checkpoints")
    for folder in ("docs", "notebooks"):
        shutil.copytree(ROOT / folder, source / folder, ignore=checkpoints)
    fonts = Path("beamlab", "view", "static")
    (source / fonts).mkdir(parents=True)
    shutil.copy(ROOT / fonts / "OFL.txt", source / fonts)
    (source / "index.md").write_text(front_page(), "utf-8")

    reference = source / "reference"
    reference.mkdir()
    names = sorted(bl.__all__, key=str.lower)
    # Two names may differ only in case, which some file systems cannot tell apart.
    pages = {name: f"{name.lower()}-class" if name[0].isupper() else name for name in names}
    for name, page in pages.items():
        (reference / f"{page}.rst").write_text(reference_page(name), "utf-8")
    entries = "".join(f"   {page}\n" for page in pages.values())
    contents = f"Every public name\n=================\n\n.. toctree::\n\n{entries}"
    (reference / "index.rst").write_text(contents, "utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "build" / "manual")
    site = parser.parse_args().folder
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, "source")
        gather(source)
        options = ["--quiet", "--fail-on-warning", "--conf-dir", str(SETTINGS)]
        status = build_main([*options, "--doctree-dir", f"{scratch}/trees", str(source), str(site)])
    if not status:
        print(f"Open {site / 'index.html'}")
    return status


if __name__ == "__main__":
    sys.exit(main())
