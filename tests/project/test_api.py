"""The public names are a promise: they may gain optional arguments, and never lose anything."""

import importlib
import inspect
import json

import pytest
from support.paths import ROOT

import beamlab as bl

PROMISED = json.loads((ROOT / "tests/data/api.json").read_text())


def arguments(name):
    subject = bl
    for part in name.split("."):
        subject = getattr(subject, part)
    parameters = inspect.signature(subject).parameters.values()
    stars = {inspect.Parameter.KEYWORD_ONLY: "*, "}
    return [stars.get(p.kind, "") + str(p.replace(annotation=p.empty)) for p in parameters]


@pytest.mark.parametrize("name", PROMISED)
def test_a_promised_call_still_fits(name):
    now = arguments(name)
    positional = [argument for argument in PROMISED[name] if not argument.startswith(("*, ", "**"))]
    assert now[: len(positional)] == positional
    assert set(PROMISED[name]) <= set(now)
    assert all("=" in argument for argument in set(now) - set(PROMISED[name]))


def test_every_public_name_is_in_the_manual():
    manual = (ROOT / "docs/api.md").read_text("utf-8")
    assert [name for name in bl.__all__ if f"`{name}" not in manual] == []
    assert all(getattr(bl, name) is not None for name in bl.__all__)


def test_a_folder_does_not_hide_the_function_of_the_same_name():
    importlib.import_module("beamlab.practice.widget")
    assert inspect.isfunction(bl.practice)
