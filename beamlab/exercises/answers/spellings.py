"""The many ways to write one value, turned into those that the parser reads."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator
from functools import partial

from beamlab.exercises.questions import Target
from beamlab.maths.printers import GREEK
from beamlab.maths.spellings import TRIGONOMETRY, evened, in_degrees

Rewrite = Callable[[str], str]
_MOST_READINGS = 48
_SIGNS = str.maketrans(
    {**dict.fromkeys("∙•・‧∘⦁", "·"), **dict.fromkeys("✕✖⨯", "×"), **dict.fromkeys("‒―⁃", "-")}
    | {"∕": "/", "٫": ".", "٬": ",", "、": ",", "。": ".", "$": ""}
    | dict.fromkeys("\u2061\u2062\u2063\u200e\u200f\ufe0f", "")
)
_LATEX = (
    (r"\\(?:left|right|displaystyle)\b|\\[()\[\]!]", ""),
    (r"\\[,;: ]|\\quad", " "),
    (r"\\(?:text|textrm|mathrm|rm)\s*\{([^{}]*)\}", r" \1"),
    (r"\\(?:cdot|times)", "*"),
    (r"\\approx", "="),
    (r"\{,\}", ","),
    (r"_\{(\w+)\}", r"_\1"),
    (r"\^\{([^{}]*)\}", r"^(\1)"),
    (r"\\sqrt\s*\{([^{}]*)\}", r" sqrt(\1)"),
    (r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"((\1)/(\2))"),
)
# Each has one meaning.
_PLAIN = (
    (r"(?i)^(?:zero|nil|none|nought)\b", "0"),
    (r"(?<=\d)['_](?=\d{3}(?!\d))", ""),
    (r"(?<=\d)\.{3}", ""),
    (r"(?i)\b(kilo|mega|milli|centi)[\s-]+", r"\1"),
    (r"(?i)\bsq(?:uare|\.)?\s*(mm|cm|m|in(?:ch)?|ft)\b", r"\1^2"),
    (r"(?<=[a-z])\^\((-?\d)\)", r"^\1"),
    (r"(?<=[\d\s-])#", " lb"),
    (r"(?<=[\d)])\s*[xX]\s*(?=[\d(.])|\s[xX]\s", "*"),
)
# A lakh is 1,00,000, and 1.234.567 has no decimal point.
_GROUPED = re.compile(r"(?<![\d.,])(?:\d\d?(?:,\d\d)+,\d{3}|\d{1,3}(?:\.\d{3}){2,}(?!,))(?!\d)")
_MIXED = r"(?<![\w./^*,])(\d+){}(\d{{1,3}})\s*/\s*(\d+)(?![\d.])"
_ONE_MARK = r"(?<![\d.,])([1-9]\d{{0,2}}){}(\d{{3}})(?![\d,.])"
_ANGLE_UNITS = (
    (r"(?i)^(.*?)\s*m(?:illi)?rad(?:ian)?s?$", r"(\1)/1000"),
    (r"(?i)\s*rad(?:ian)?s?$", ""),
    (r"(?i)^(.*?)\s*(?:[°º]|deg(?:ree)?s?)$", r"(\1)*pi/180"),
)
_E_TIMES_I = r"E\s*[*.]?\s*I|I\s*[*.]?\s*E"


def keyboard_forms(text: str) -> list[str]:
    """Text from any keyboard, or copied from a page or from LaTeX, in the plainest characters."""
    evened(text)  # It refuses a text so long that the patterns here would be slow.
    text = re.sub(r"([⁰¹²³⁴-⁹]+)[⁄/]([₀-₉]+)", _built_fraction, text.translate(_SIGNS))
    text = re.sub(r"[₀-₉ₐ-ₜᵢ-ᵥ]+", lambda run: "_" + unicodedata.normalize("NFKC", run[0]), text)
    text = _without_latex("".join(map(_plain_character, text)))
    # In older British books 6·667 is a decimal.
    forms = [text, re.sub(r"(?<=\d)·(?=\d)", ".", text)]
    return [evened(form) for form in dict.fromkeys(forms)]


def _built_fraction(match: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", f" {match[1]}/{match[2]}")


def _plain_character(character: str) -> str:
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    if character.isnumeric() or character in "⁺⁻º″":
        return character
    return unicodedata.normalize("NFKC", character)


def _without_latex(text: str) -> str:
    before = None
    while text != before:
        before, text = text, _rewritten(text, _LATEX)
    return re.sub(r"\\(?=[A-Za-z])", " ", text).translate(str.maketrans("{}[]", "()()"))


def _rewritten(text: str, rules: Collection[tuple[str, str]]) -> str:
    for pattern, plain in rules:
        text = re.sub(pattern, plain, text)
    return text


def readings(text: str, target: Target, symbols: Collection[str], decimal: str) -> list[str]:
    """What an answer may mean, the likeliest first."""
    text = _GROUPED.sub(lambda number: re.sub("[.,]", "", number[0]), _rewritten(text, _PLAIN))
    text = re.sub(_MIXED.format(r"\s+(?:and\s+)?"), _mixed, text)
    if target.per_rigidity:
        text = re.sub(rf"/\s*(?:\((?:{_E_TIMES_I})\)|{_E_TIMES_I})", "", text)
        text = re.sub(rf"(/.*)(?:{_E_TIMES_I})", r"\1(1)", text)
    elif target.kind in ("slope", "rotation", "chord-rotation"):
        text = _rewritten(text, _ANGLE_UNITS)
    for symbol in symbols:
        text = _respelled(text, symbol, symbols)
    thousands, decimals = (re.sub(_ONE_MARK.format(","), to, text) for to in (r"\1\2", r"\1.\2"))
    found = [thousands, decimals]
    if decimal == ",":
        found = [decimals, thousands, re.sub(_ONE_MARK.format(r"\."), r"\1\2", decimals)]
    # A beam's angles are in degrees, as a student's calculator is.
    found = [*map(_in_degrees, found), *found]
    for rewrite in _doubts(symbols):
        found = list(dict.fromkeys([*found, *map(rewrite, found)]))[:_MOST_READINGS]
    return found


def _mixed(match: re.Match[str]) -> str:
    whole, top, bottom = match.groups()
    if int(top) >= int(bottom):
        return match[0]
    return f"({whole}+{top}/{bottom})"


def _in_degrees(text: str) -> str:
    def turned(sine: re.Match[str]) -> str:
        return sine[0] if "pi" in sine[0] else in_degrees(sine)

    return re.sub(TRIGONOMETRY.format(""), turned, text)


def _respelled(text: str, symbol: str, symbols: Collection[str]) -> str:
    """Text with one symbol spelled as the beam has it: θ for theta, w_0 for w0 and the reverse."""
    name, subscript = re.split(r"_|(?=\d)|$", symbol, maxsplit=1)
    for letter, word in GREEK.items():
        if name == word and letter not in symbols:
            text = text.replace(letter, f" {word}")
        elif name == letter and word not in symbols:
            text = re.sub(rf"{word}(?![a-z])", letter, text)
    if subscript and not {name + subscript, f"{name}_{subscript}"} <= set(symbols):
        joint = "_" if name in symbols and subscript in symbols else "_?"
        text = re.sub(re.escape(name) + joint + re.escape(subscript), symbol, text)
    return text


def _doubts(symbols: Collection[str]) -> Iterator[Rewrite]:
    """Changes that may or may not be meant."""
    yield partial(re.sub, "^(-?)" + _MIXED.format("-"), r"\1(\2+\3/\4)")
    yield partial(re.sub, r"\(\s*([A-Za-z][^()]*)\)$", r" \1")
    if not symbols:
        return
    yield partial(_in_their_case, symbols=symbols)
    yield partial(re.sub, r"(?<=[^\W\d]|\))\.(?=[\w(])|(?<=\d)\.(?=[^\W\d]|\()", "*")
    # "wL2/8" has lost its raised 2, and "w/8 L^2" may or may not divide by L².
    yield partial(re.sub, r"(?<=[^\W\d_])([2-5])(?![\d.])", r"^\1")
    yield partial(re.sub, r"(/\s*[\w.^]+)\s+(?=[^\W\d])", r"\1*")
    if "EI" in symbols:
        yield partial(re.sub, _E_TIMES_I, "EI")


def _in_their_case(text: str, symbols: Collection[str]) -> str:
    """Text with "wl" as "wL", and with the letters that stand in for w and for a small zero."""
    for symbol in sorted(symbols, key=len):
        if sum(other.lower() == symbol.lower() for other in symbols) == 1:
            alike = re.sub("_?0", "_?[0o]", re.escape(symbol)).replace("w", "[wω]")
            text = re.sub(f"(?i){alike}", symbol, text)
    return text
