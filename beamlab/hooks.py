"""The seam through which objects low in the package show their pictures in a notebook.

The object behind it is loaded when first needed, so `import beamlab` loads no drawing code.
"""

from importlib import import_module
from typing import Protocol


class Notebook(Protocol):
    """How objects show themselves."""

    def picture(self, subject: object) -> str:
        """The picture of anything that has one, as SVG."""

    def with_results(self, subject: object, results: list[tuple[str, str]]) -> str:
        """A picture with labelled results under it, as Markdown."""


def notebook() -> Notebook:
    """The hook, which `display.py` fills."""
    hook: Notebook = import_module("beamlab.display").NOTEBOOK
    return hook
