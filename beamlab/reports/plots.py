"""The report's charts, as scenes."""

from collections import Counter
from collections.abc import Mapping, Sequence

from beamlab.document.blocks import phrase
from beamlab.graphics.canvas import Canvas, shortened
from beamlab.graphics.scene import SMALL_SIZE, Box, Label, Scene, Style, text_width

WIDTH = 760
_ROW, _BAR, _GAP = 25, 17, 8
_LABELS, _FIGURES = 280, 70
# They run from dark to pale and back, so that neighbours differ in grey print too.
_OUTCOMES = {
    "first": ("right first time", Style("reaction", 1, "reaction")),
    "later": ("right later", Style("reaction", 1, "reaction", 0.45)),
    "carried": ("carried forward", Style("axial", 1, "axial", 0.2, dashed=True)),
    "wrong": ("wrong", Style("load", 1, "load", 0.85)),
    "blank": ("no answer", Style("muted", 1, "paper")),
}
_COUNTED = Style("shear", 1, "shear", 0.75)
_BANDS, _COLUMN_HEIGHT = 10, 110


def _box(canvas: Canvas, box: Box, style: Style) -> None:
    left, top, right, bottom = box
    corners = (left, top), (right, top), (right, bottom), (left, bottom)
    canvas.line(*corners, style=style, blocks=False)


def _write(canvas: Canvas, x: float, y: float, text: str) -> None:
    """Rows and columns leave room for their text, so it needs no placing."""
    canvas.scene.shapes.append(Label((x, y), text, "ink", SMALL_SIZE, ""))


def _name_row(canvas: Canvas, y: float, name: str) -> None:
    text = shortened(name, _LABELS - _GAP, SMALL_SIZE)
    _write(canvas, _LABELS - _GAP - text_width(text, SMALL_SIZE) / 2, y, text)


def _legend(canvas: Canvas, shown: Sequence[str]) -> None:
    left = float(WIDTH)
    for words, style in (_OUTCOMES[outcome] for outcome in reversed(shown)):
        width = text_width(words, SMALL_SIZE)
        _write(canvas, left - width / 2 - _GAP, _ROW / 2, words)
        left -= width + _GAP + _BAR
        _box(canvas, (left, (_ROW - _BAR) / 2, left + _BAR, (_ROW + _BAR) / 2), style)
        left -= _GAP


def outcome_bars(rows: Mapping[str, Counter[str]]) -> Scene:
    """A bar for each row, shared out among the outcomes, and the share that ended right."""
    canvas, room = Canvas(WIDTH, _ROW * (len(rows) + 1) + _GAP), WIDTH - _LABELS - _FIGURES
    _legend(canvas, [outcome for outcome in _OUTCOMES if any(r[outcome] for r in rows.values())])
    sentences = []
    for index, (name, counts) in enumerate(rows.items(), 1):
        y, left = _ROW * (index + 0.5) + _GAP / 2, float(_LABELS)
        _name_row(canvas, y, name)
        for outcome, (_, style) in _OUTCOMES.items():
            if width := room * counts[outcome] / counts.total():
                _box(canvas, (left, y - _BAR / 2, left + width, y + _BAR / 2), style)
                left += width
        right = f"{(counts['first'] + counts['later']) / counts.total():.0%}"
        _write(canvas, WIDTH - _FIGURES / 2, y, phrase("{share} right", share=right))
        words = "{name}: {share} right, of {count} answers."
        sentences.append(phrase(words, name=name, share=right, count=counts.total()))
    canvas.scene.description = " ".join(sentences)
    return canvas.finish()


def count_bars(rows: Mapping[str, int], most: int) -> Scene:
    """A bar for each count, out of the `most` that there could be."""
    description = " ".join(f"{name}: {count} of {most}." for name, count in rows.items())
    canvas = Canvas(WIDTH, _ROW * len(rows) + _GAP, description)
    room = WIDTH - _LABELS - _FIGURES - _GAP
    for index, (name, count) in enumerate(rows.items()):
        y, right = _ROW * (index + 0.5) + _GAP / 2, _LABELS + room * count / most
        _name_row(canvas, y, name)
        _box(canvas, (_LABELS, y - _BAR / 2, right, y + _BAR / 2), _COUNTED)
        figure = phrase("{count} of {most}", count=count, most=most)
        _write(canvas, right + text_width(figure, SMALL_SIZE) / 2 + _GAP / 2, y, figure)
    return canvas.finish()


def spread_of(percents: Sequence[float]) -> Scene:
    """How many students have their marks in each band of ten per cent."""
    step, width = 100 // _BANDS, WIDTH / _BANDS
    counts = Counter(min(round(percent) // step, _BANDS - 1) for percent in percents)
    canvas, foot = Canvas(WIDTH, _COLUMN_HEIGHT + 2 * _ROW), _ROW + _COLUMN_HEIGHT
    for band in range(_BANDS):
        left, name = band * width, f"{band * step}–{(band + 1) * step - 1}%"
        if band == _BANDS - 1:
            name = f"{band * step}–100%"
        _write(canvas, left + width / 2, foot + _ROW / 2, name)
        if count := counts[band]:
            top = foot - _COLUMN_HEIGHT * count / max(counts.values())
            _box(canvas, (left + _GAP, top, left + width - _GAP, foot), _COUNTED)
            _write(canvas, left + width / 2, top - _ROW / 2, str(count))
            canvas.scene.description += f"{name}: {count}. "
    canvas.line((0, foot), (WIDTH, foot), style=Style("muted"))
    return canvas.finish()
