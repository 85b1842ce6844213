"""`bl.Beam?` is a student's manual: it names every argument, and its example runs."""

import doctest
import inspect
import re

import pytest
from support.paths import ROOT

import beamlab as bl

PAGES = [page for page in (ROOT / "docs").rglob("*.md") if page.name != "contributing.md"]
MANUAL = "".join(page.read_text("utf-8") for page in PAGES)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def methods_of(name):
    subject = getattr(bl, name)
    if not inspect.isclass(subject):
        return []
    own = [key for key in vars(subject) if not key.startswith("_")]
    methods = [key for key in own if inspect.isroutine(getattr(subject, key))]
    # What the manual does not describe is internal.
    return [f"{name}.{key}" for key in methods if re.search(rf"[.`]{key}[(`]", MANUAL)]


METHODS = [method for name in bl.__all__ for method in methods_of(name)]


def find(name):
    subject = bl
    for part in name.split("."):
        subject = getattr(subject, part)
    return subject


def parameters(subject):
    if not callable(subject) or (inspect.isclass(subject) and issubclass(subject, Exception)):
        return []
    every = inspect.signature(subject).parameters.values()
    return [p for p in every if p.name != "self" and not p.name.startswith("_")]


@pytest.mark.parametrize("name", [*bl.__all__, *METHODS])
def test_every_argument_is_described_and_has_a_real_type(name):
    subject = find(name)
    text = inspect.getdoc(subject) or ""
    described = re.findall(r"^\s+\**(\w+)(?: \(.*?\))?: \S", text, re.MULTILINE)
    assert text
    assert [p.name for p in parameters(subject) if p.name not in described] == []
    vague = ("Any", "typing.Any", "Value", "object", str(inspect.Parameter.empty))
    assert [p.name for p in parameters(subject) if str(p.annotation) in vague] == []


@pytest.mark.slow
@pytest.mark.parametrize("name", [*bl.__all__, *METHODS])
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = inspect.getdoc(find(name)) or ""
    example = doctest.DocTestParser().get_doctest(text, {"bl": bl}, name, None, 0)
    assert example.examples or name in METHODS
    assert doctest.DocTestRunner(optionflags=FLAGS).run(example).failed == 0
