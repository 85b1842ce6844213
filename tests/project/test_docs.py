"""Every example in the README and the manual runs, and prints what the page says."""

import doctest
import re
from pathlib import Path

import pytest
from support.paths import ROOT

import beamlab as bl

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(python|pycon|toml)\n(.*?)^```", re.MULTILINE | re.DOTALL)


@pytest.mark.slow
@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=lambda p: p.name
)
def test_examples(page, tmp_path, monkeypatch):
    """A page's blocks share their names. A TOML block is saved as beam.toml and must load."""
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, code in BLOCK.findall(page.read_text("utf-8")):
        if kind == "toml":
            Path("beam.toml").write_text(code, "utf-8")
            loaded = bl.load("beam.toml")
            assert bl.solve(getattr(loaded, "beam", loaded)).reactions
        elif kind == "python":
            exec(compile(code, page.name, "exec"), names)  # noqa: S102
        else:
            test = doctest.DocTestParser().get_doctest(code, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(
                optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
            )
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
