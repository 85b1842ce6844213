"""Finds an installed font for text outside the Latin alphabet, and the outlines of that text."""

import re
import unicodedata
import warnings
from functools import cache

from beamlab.errors import quoted
from beamlab.graphics.scene import Point

# Typst brings its own fonts for Latin, Greek, Cyrillic and the signs of mathematics.
_BEYOND_TYPST = re.compile(r"[^\x00-\u04ff\u1e00-\u209f€\u2190-\u22ff\u27e8\u27e9]")
# These come with matplotlib, so they give the same page on any machine.
_OWN_FONTS = ("DejaVu Serif", "DejaVu Sans")


@cache
def _font_files() -> list[str]:
    from matplotlib.font_manager import fontManager

    upright = [font for font in fontManager.ttflist if font.style == "normal"]
    # matplotlib's "Last Resort" font has a box for every character.
    real = [font for font in upright if "Last Resort" not in font.name]
    real.sort(
        key=lambda font: (
            font.weight != 400,
            font.name not in _OWN_FONTS,
            font.name != _OWN_FONTS[0],
        )
    )
    return list(dict.fromkeys(font.fname for font in real))


@cache
def _fonts_with(character: str) -> tuple[str, ...]:
    return tuple(path for path in _font_files() if ord(character) in _characters_in(path))


@cache
def _characters_in(path: str) -> frozenset[int]:
    from matplotlib.ft2font import FT2Font

    try:
        return frozenset(FT2Font(path).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()


def font_for(text: str) -> str | None:
    """The file of an installed font that has every character of the text."""
    having = [_fonts_with(character) for character in text if character != " "]
    return next((path for path in having[0] if all(path in each for each in having)), None)


def warn_unprintable(characters: str) -> None:
    """Say that some characters will be missing from the page."""
    warnings.warn(
        f"No installed font has {quoted(characters)}, so it cannot be printed. Install a font for "
        "that script, such as one of the Noto family, or choose HTML.",
        stacklevel=2,
    )


def warn_of_missing(text: str) -> None:
    """Warn if Typst would print boxes in place of any of this text."""
    if missing := [c for c in sorted(set(_BEYOND_TYPST.findall(text))) if not _typst_finds(c)]:
        warn_unprintable("".join(missing))


def _typst_finds(character: str) -> bool:
    """Typst searches the system's fonts, but not those that come with matplotlib."""
    import matplotlib

    return any(not path.startswith(matplotlib.get_data_path()) for path in _fonts_with(character))


def outlines(text: str, font: str) -> list[list[Point]]:
    """The text's closed outlines, each a list of points in ems from the start of its baseline."""
    import matplotlib
    import numpy
    from matplotlib.font_manager import FontProperties
    from matplotlib.path import Path
    from matplotlib.textpath import TextToPath

    # Before 3.11, matplotlib sets every script from left to right.
    if matplotlib.__version_info__ < (3, 11) and unicodedata.bidirectional(text[0]) in ("R", "AL"):
        text = text[::-1]
    setter = TextToPath()
    points, codes = setter.get_text_path(FontProperties(fname=font), text)
    if not len(points):
        return []
    runs = (numpy.asarray(run) / setter.FONT_SCALE for run in Path(points, codes).to_polygons())
    return [[(x, y) for x, y in run] for run in runs]
