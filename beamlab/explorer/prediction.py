"""`predict`: a question to answer before a widget opens."""

from collections.abc import Iterable, Sequence
from functools import partial
from html import escape
from string import ascii_lowercase

from beamlab.arguments import explains_arguments
from beamlab.display import live_figure_svg, scene_markdown
from beamlab.document.blocks import phrase
from beamlab.document.formats import markdown_text
from beamlab.document.images import Image, split_at_images
from beamlab.drawing.registry import scene_of
from beamlab.errors import BeamError, quoted
from beamlab.graphics.svg import to_svg
from beamlab.hooks import Shown
from beamlab.model.items import checked_text
from beamlab.view.carrier import carried
from beamlab.view.controls import PRESENT, Box, Button, Html, Part
from beamlab.view.live import STILL_TITLE, Board, Drag, Live, Term
from beamlab.view.pane import Piece

_FEWEST_CHOICES, _MOST_CHOICES = 2, 8
# While a board has `bl-undecided`, the stylesheet also shuts the folds of the next cell.
_UNDECIDED = "bl-undecided bl-natural"


class Prediction(Live):
    """A question in front of a widget. Get one from `predict`."""

    def __init__(self, question: str, choices: list[str], then: Live, given: Shown | None) -> None:
        super().__init__(_UNDECIDED, live_figure_svg)
        self._question, self._then, self._given = question, then, given
        lettered = zip(ascii_lowercase, choices, strict=False)
        self._choices = {letter: f"({letter}) {words}" for letter, words in lettered}
        self._chosen, self._is_open = "", False
        # The widget behind is still driven by code and observed, but only this one is on a page.
        then.on_drawn = lambda is_finished: self.refresh()
        self.after_each_change(then._tell_observers)
        self.refresh()

    def _choose(self, letter: str) -> None:
        self._chosen = letter

    def _commit(self) -> None:
        self._is_open = True

    def _skip(self) -> None:
        self._chosen, self._is_open = "", True

    def picture(self) -> str:
        if not self._is_open:
            return self._given_picture()
        then = self._then
        then.screen, then.is_skimming, then.share = self.screen, self.is_skimming, self.share
        then.view.picture = then.picture()
        self.css = f"{then.css} bl-decided"
        return then.view.picture

    def _given_picture(self) -> str:
        if self._given is None:
            return ""
        scene = scene_of(self._given, self.screen.width)
        scene.handles = []
        return to_svg(scene, live=True)

    def picture_in_trouble(self) -> str:
        if not self._is_open:
            return ""
        return self._then.picture_in_trouble()

    def pane(self, count: int | None) -> Sequence[Piece]:
        if not self._is_open:
            return ()
        return self._then.pane(count)

    def overlay(self) -> str:
        if not self._is_open:
            return ""
        return self._then.overlay()

    def warnings(self) -> Sequence[str]:
        if not self._is_open:
            return ()
        return self._then.warnings()

    def board(self) -> Board:
        if not self._is_open:
            return Board(heading=[self._asked()], controls=self._ballot())
        board = self._then.board()
        return board._replace(heading=[self._asked(), *board.heading])

    def _asked(self) -> Html:
        html = escape(self._question)
        if self._is_open and self._chosen:
            said = phrase("You predicted: {choice}", choice=self._choices[self._chosen])
            html += f" <strong>{escape(said)}</strong>"
        return Html(f'<p class="bl-asked" role="status">{html}</p>')

    def _ballot(self) -> list[Part]:
        choices = [
            Button(words, partial(self._choose, letter), key=letter, pressed=letter == self._chosen)
            for letter, words in self._choices.items()
        ]
        commit = Button("Lock in my answer", self._commit, css="bl-main", disabled=not self._chosen)
        skip = Button("Skip", self._skip, "For a lecturer: open it with no prediction")
        return [
            Box("bl-choices", choices, "Your prediction"),
            Box("bl-row", [commit, Box("bl-row bl-last", [skip, PRESENT])]),
        ]

    def selected(self, handle: str) -> None:
        if self._is_open:
            self._then.selected(handle)

    def dragged(self, drag: Drag) -> None:
        if self._is_open:
            self._then.dragged(drag)

    def pointed(self, at: tuple[float, float] | Term | None) -> None:
        if self._is_open:
            self._then.pointed(at)

    def shortcut(self, name: str) -> None:
        if self._is_open:
            self._then.shortcut(name)
        elif name == "next":
            # A presentation remote has no other button. A class's vote, if there was one, stands.
            self._commit()

    def changed(self, gesture: str) -> None:
        behind = self._then.view
        self.view.downloads += behind.downloads
        behind.downloads.clear()
        self._then.changed(gesture)

    def still(self) -> str:
        paragraphs = [f"**{markdown_text(self._question)}**"]
        paragraphs += map(markdown_text, self._choices.values())
        if self._given is not None:
            paragraphs.append(scene_markdown(scene_of(self._given), STILL_TITLE))
        parts = split_at_images(self._then.still())
        pictures = "".join(part.markdown for part in parts if isinstance(part, Image))
        # On one line, since a picture on a line of its own would become an output of its own.
        fold = f"<details><summary>Decide, then open the picture</summary>{pictures}</details>"
        return "\n\n".join([*paragraphs, fold])


def _words(text: object, what: str) -> str:
    words = checked_text(text, what)
    if not words:
        raise BeamError(f"{what} is empty. Give its words, in quotes.")
    return words


def _read_choices(choices: Iterable[str | float]) -> list[str]:
    if isinstance(choices, str) or not isinstance(choices, Iterable):
        raise BeamError(f'The choices {quoted(choices)} are not a list. Write ["Up", "Down"].')
    found = [_words(choice, f"Choice {number}") for number, choice in enumerate(choices, 1)]
    if not _FEWEST_CHOICES <= len(found) <= _MOST_CHOICES:
        raise BeamError(
            f"A prediction takes from {_FEWEST_CHOICES} to {_MOST_CHOICES} choices, and this has "
            f"{len(found)}. Add some, or leave some out."
        )
    return found


@explains_arguments
def predict(
    question: str, choices: Iterable[str | float], then: Live, *, given: Shown | None = None
) -> Live:
    """Ask a question, and open a widget only when an answer has been locked in.

    It is not marked: the student tests the answer with the widget. **Skip** opens it at once.

    Args:
        question: The question, as plain text.
        choices: From 2 to 8 answers. They are lettered (a), (b) and so on.
        then: The widget to open, from `explore` or its kin. Display only the prediction.
        given: A beam, a frame, a section or an exercise to draw with the question. By default
            there is no picture.

    Example:
        >>> span = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2)])
        >>> bl.predict("Which support carries more?", ["A", "B"], bl.explore(span), given=span)
        Prediction: run this cell in Jupyter to use it.
    """
    asked, answers = _words(question, "The question"), _read_choices(choices)
    # In Jupyter, a verb returns the widget that carries the state.
    state = getattr(then, "state", then)
    if not isinstance(state, Live):
        raise BeamError(f"{quoted(then)} is not a widget. Give one, such as explore(beam).")
    if given is not None:
        scene_of(given)  # Refuses what has no picture.
    return carried(Prediction(asked, answers, state, given))
