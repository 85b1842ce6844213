"""The pane beside the picture: pieces of HTML, written only as far as they are being read."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from beamlab.document.blocks import Figure, Step
from beamlab.document.formats import step_html

# A figure of the working as live SVG, laid out for a width in pixels.
Illustrator: TypeAlias = Callable[[Figure, float], str]
_HEIGHT = re.compile(r' height="([\d.]+)"')
_USUAL_HEIGHT = "150"


class Shown(NamedTuple):
    """A step in the pane. The `current` one is lit, and scrolled into view."""

    step: Step
    number: int | None = None
    current: bool = False


# A piece that is text is one element of HTML.
Piece: TypeAlias = str | Shown


def numbered(steps: Iterable[Step]) -> list[Piece]:
    """Steps for the pane, counted from 1."""
    return [Shown(step, number) for number, step in enumerate(steps, 1)]


class Pane:
    """The HTML of each piece. Those outside `fresh` are out of date, and the page hides them."""

    def __init__(self, illustrate: Illustrator) -> None:
        self._illustrate = illustrate
        self._pieces: Sequence[Piece] = ()
        self._illustrated: set[int] = set()
        # By piece and figure, so that the space left for a figure is the space that it last took.
        self._heights: dict[tuple[int, int], str] = {}
        self.html: list[str] = []
        self.fresh = range(0)
        self.is_partial = False

    def skim(self, pieces: Sequence[Piece], in_view: range, width: float) -> None:
        """Write only the pieces in view, for a move that another will soon follow."""
        self.is_partial = True
        self.fresh = range(in_view.start, min(in_view.stop, len(pieces), len(self.html)))
        for index in self.fresh:
            self.html[index] = self._written(index, pieces[index], width, has_figures=True)

    def fill(self, pieces: Sequence[Piece], in_view: range, width: float) -> None:
        """Write every piece, with figures in those that are in view."""
        self._pieces, self._illustrated = pieces, set()
        self.is_partial, self.fresh = False, range(len(pieces))
        self.html = []
        for index, piece in enumerate(pieces):
            if index in in_view or (isinstance(piece, Shown) and piece.current):
                self._illustrated.add(index)
            self.html.append(self._written(index, piece, width, index in self._illustrated))

    def illustrate(self, in_view: range, width: float) -> None:
        """Draw the figures of pieces that have come into view since `fill`."""
        for index, piece in enumerate(self._pieces):
            if index in in_view and index not in self._illustrated:
                self._illustrated.add(index)
                self.html[index] = self._written(index, piece, width, has_figures=True)

    def _written(self, index: int, piece: Piece, width: float, has_figures: bool) -> str:
        if isinstance(piece, str):
            return piece
        drawn: list[Figure] = []

        def figure_or_space(figure: Figure) -> str:
            place = index, len(drawn)
            drawn.append(figure)
            if not has_figures:
                height = self._heights.get(place, _USUAL_HEIGHT)
                return f'<div class="bl-space" style="--bl-high:{height}"></div>'
            svg = self._illustrate(figure, width)
            if found := _HEIGHT.search(svg):
                self._heights[place] = found[1]
            return svg

        html = step_html(piece.step, piece.number, figure_or_space)
        if piece.current:
            return html.replace('class="bl-step', 'class="bl-current bl-step', 1)
        return html
