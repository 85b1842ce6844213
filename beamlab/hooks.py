"""The seam through which objects low in the package show their pictures in a notebook.

The object behind it is loaded when first needed, so `import beamlab` loads no drawing code.
"""

from importlib import import_module
from typing import Protocol


class Shown:
    """Makes an object's `_repr_markdown_` show in every host, with its pictures.

    Unless a class writes its own, that is the picture registered for its type.
    """

    __slots__ = ()

    def _repr_markdown_(self) -> str:
        return notebook().markdown(self)

    def _ipython_display_(self) -> None:
        notebook().show(self, self._repr_markdown_())


class Notebook(Protocol):
    """How objects show themselves."""

    def picture(self, subject: object) -> str:
        """The picture of anything that has one, as SVG."""

    def tikz(self, subject: object) -> str:
        """The same picture for a LaTeX document that loads TikZ."""

    def markdown(self, subject: object) -> str:
        """The same picture as Markdown; empty if it cannot be drawn."""

    def with_results(self, subject: object, results: list[tuple[str, str]]) -> str:
        """A picture with labelled results under it, as Markdown."""

    def show(self, subject: object, markdown: str) -> None:
        """Display an object's Markdown in the running notebook."""


def notebook() -> Notebook:
    """The hook, which `display.py` fills."""
    hook: Notebook = import_module("beamlab.display").NOTEBOOK
    return hook
