"""The notations that an expression tree can print itself in."""

import re
from functools import lru_cache
from html import escape
from typing import NamedTuple

_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi "
    "chi psi omega Gamma Delta Theta Lambda Sigma Phi Psi Omega"
)
GREEK = dict(zip("αβγδεζηθκλμνξπρστφχψωΓΔΘΛΣΦΨΩ", _GREEK_NAMES.split(), strict=True))
_TEX_SIGNS = {
    **{"−": "-", "×": r"\times", "≈": r"\approx", "±": r"\pm", "∓": r"\mp", "≤": r"\le"},
    **{"≥": r"\ge", "≠": r"\ne", "↑": r"\uparrow", "↓": r"\downarrow", "→": r"\rightarrow"},
    **{"←": r"\leftarrow", "⟨": r"\langle", "⟩": r"\rangle", "∫": r"\int", "∞": r"\infty"},
    **{"°": r"^\circ", "′": "'", "·": r"\cdot", "…": r"\ldots"},
    **{letter: "\\" + name for letter, name in GREEK.items()},
}
_TEX_TEXT = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim ", " ": r"\ "}
    | {"·": r"{\cdot}", "²": "^2", "³": "^3", "⁴": "^4", "⁻": "^{-}", "°": r"^\circ "}
)
_FULL_SIZE = '<mfrac displaystyle="true">'
_RAISED = str.maketrans("0123456789+−-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_INSIDE_BRACKETS = re.compile(r"\([^()]*\)|⟨.*?⟩")
_ONE_FACTOR = re.compile(r"√?[\d.,]+[²³⁴]?|d[a-z]|EI₀?|[^\W\d](_[A-Za-z]+|[²³⁴₀-₉]*)")


class Mark(NamedTuple):
    """What a term stands for: a picture's `part`, and the two ends of its lever arm."""

    part: str
    arm: tuple[float, ...] | None = None


class Printer:
    """Plain text. Other notations override each way of putting things together."""

    def number(self, digits: str) -> str:
        if "e" not in digits:
            return self.digits(digits)
        mantissa, exponent = digits.split("e")
        raised = self.digits(exponent.lstrip("-"))
        if exponent[0] == "-":
            raised = self.prefix("−") + raised
        return self.digits(mantissa) + self.operator("×") + self.power(self.digits("10"), raised)

    def digits(self, digits: str) -> str:
        return digits

    def letter(self, letter: str) -> str:
        return letter

    def upright(self, word: str) -> str:
        return word

    def name(self, base: str, below: str, above: str, barred: bool) -> str:
        if barred:
            base += "\u0304"
        if below.isdigit():
            base += below.translate(_LOWERED)
        elif below:
            base += f"_{below}"
        return base + above.translate(_RAISED)

    def operator(self, sign: str) -> str:
        return f" {sign} "

    def prefix(self, sign: str) -> str:
        return sign

    def space(self) -> str:
        return " "

    def gap(self) -> str:
        """What keeps a name apart from a fraction or a subscript, where they would run on."""
        return " "

    def brackets(self, inside: str, pair: str = "()") -> str:
        return pair[0] + inside + pair[1]

    def fence(self, sign: str, tall: bool) -> str:
        """A bracket or a slash on its own, since its partner may be on another line."""
        return self.prefix(sign)

    def marked(self, term: str, mark: Mark) -> str:
        """A term, with what it stands for where the notation can hold that."""
        return term

    def fraction(self, top: str, bottom: str) -> str:
        if "/" in top or " " in _INSIDE_BRACKETS.sub("", top):
            top = f"({top})"
        if not _ONE_FACTOR.fullmatch(bottom):
            bottom = f"({bottom})"
        return f"{top}/{bottom}"

    def power(self, base: str, exponent: str) -> str:
        if exponent.lstrip("−").isdigit():
            return base + exponent.translate(_RAISED)
        return f"{base}^({exponent})"

    def root(self, inside: str) -> str:
        return f"√{inside}" if inside.isdigit() else f"√({inside})"

    def degrees(self, angle: str) -> str:
        return f"{angle}°"

    def integral(self, low: str, high: str) -> str:
        return f"∫[{low} to {high}] " if low else "∫ "

    def unit(self, unit: str) -> str:
        return unit if unit == "°" else f" {unit}"


class LatexPrinter(Printer):
    """LaTeX that plain TeX, MathJax and KaTeX all accept."""

    def digits(self, digits: str) -> str:
        return digits.replace(",", "{,}")

    def gap(self) -> str:
        return ""

    def fence(self, sign: str, tall: bool) -> str:
        return rf"\Big{sign}" if tall else sign

    def letter(self, letter: str) -> str:
        return "".join(f"{_TEX_SIGNS[c]} " if c in _TEX_SIGNS else c for c in letter)

    def upright(self, word: str) -> str:
        return rf"\mathrm{{{self.letter(word.translate(_TEX_TEXT))}}}"

    def name(self, base: str, below: str, above: str, barred: bool) -> str:
        text = self._word_or_letters(base)
        if barred:
            text = rf"\bar{{{text}}}"
        if below:
            below = self._word_or_letters(below)
            text += f"_{below}" if len(below) == 1 else f"_{{{below}}}"
        if above.startswith("′"):
            text += "'" * len(above)
        elif above:
            text += f"^{{{self.letter(above).strip()}}}"
        return text

    def _word_or_letters(self, name: str) -> str:
        return self.upright(name) if is_word(name) else self.letter(name)

    def operator(self, sign: str) -> str:
        return f" {_TEX_SIGNS.get(sign, sign)} "

    def prefix(self, sign: str) -> str:
        return "-" if sign == "−" else self.letter(sign)

    def space(self) -> str:
        return r"\,"

    def brackets(self, inside: str, pair: str = "()") -> str:
        left, right = self.letter(pair[0]), self.letter(pair[1])
        return rf"\left{left}{inside}\right{right}" if r"\frac" in inside else left + inside + right

    def fraction(self, top: str, bottom: str) -> str:
        # A fraction within a fraction would otherwise be set smaller than the text.
        top, bottom = (rf"\displaystyle {p}" if r"\frac" in p else p for p in (top, bottom))
        return rf"\frac{{{top}}}{{{bottom}}}"

    def power(self, base: str, exponent: str) -> str:
        return f"{{{base}}}^{{{exponent}}}" if "^" in base else f"{base}^{{{exponent}}}"

    def root(self, inside: str) -> str:
        return rf"\sqrt{{{inside}}}"

    def degrees(self, angle: str) -> str:
        return rf"{angle}^\circ "

    def integral(self, low: str, high: str) -> str:
        return rf"\int_{{{low}}}^{{{high}}} " if low else r"\int "

    def unit(self, unit: str) -> str:
        return r"^\circ " if unit == "°" else rf"\ {self.upright(unit)}"


class MathmlPrinter(Printer):
    """MathML Core, which browsers lay out themselves with no script."""

    def digits(self, digits: str) -> str:
        return f"<mn>{digits}</mn>"

    def gap(self) -> str:
        return ""

    def fence(self, sign: str, tall: bool) -> str:
        if tall:
            return f'<mo lspace="0" rspace="0" symmetric="true" minsize="2em">{sign}</mo>'
        return self.prefix(sign)

    def marked(self, term: str, mark: Mark) -> str:
        if mark.arm is None:
            return f'<mrow data-force="{mark.part}">{term}</mrow>'
        arm = " ".join(f"{place:g}" for place in mark.arm)
        return f'<mrow data-force="{mark.part}" data-arm="{arm}">{term}</mrow>'

    def letter(self, letter: str) -> str:
        return _identifiers(letter)

    def upright(self, word: str) -> str:
        return _text(word)

    def name(self, base: str, below: str, above: str, barred: bool) -> str:
        text = self.letter(base)
        if is_word(base):
            text = self.upright(base)
        elif len(base) > 1:
            text = f"<mrow>{text}</mrow>"
        if barred:
            text = f'<mover>{text}<mo stretchy="false">_</mo></mover>'
        if below:
            plain = is_word(below) or below.isdigit()
            text += self.upright(below) if plain else f"<mrow>{self.letter(below)}</mrow>"
        if above:
            text += self.prefix(above)
            tag = "msubsup" if below else "msup"
            return f"<{tag}>{text}</{tag}>"
        return f"<msub>{text}</msub>" if below else text

    def operator(self, sign: str) -> str:
        return _infix(sign)

    def prefix(self, sign: str) -> str:
        return f'<mo lspace="0" rspace="0" stretchy="false">{escape(sign)}</mo>'

    def space(self) -> str:
        return '<mspace width="0.17em"></mspace>'

    def brackets(self, inside: str, pair: str = "()") -> str:
        fence = "<mo>" if "<mfrac" in inside else '<mo stretchy="false">'
        return f"<mrow>{fence}{pair[0]}</mo>{inside}{fence}{pair[1]}</mo></mrow>"

    def fraction(self, top: str, bottom: str) -> str:
        parts = f"<mrow>{top}</mrow><mrow>{bottom}</mrow>"
        # A fraction within a fraction would otherwise be set smaller than the text.
        return f"<mfrac>{parts.replace('<mfrac>', _FULL_SIZE)}</mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup><mrow>{base}</mrow><mrow>{exponent}</mrow></msup>"

    def root(self, inside: str) -> str:
        return f"<msqrt>{inside}</msqrt>"

    def degrees(self, angle: str) -> str:
        return f"{angle}<mtext>°</mtext>"

    def integral(self, low: str, high: str) -> str:
        if not low:
            return "<mo>∫</mo>"
        return f"<msubsup><mo>∫</mo><mrow>{low}</mrow><mrow>{high}</mrow></msubsup>"

    def unit(self, unit: str) -> str:
        return self.upright(unit if unit == "°" else f" {unit}")


@lru_cache(maxsize=32)
def _infix(sign: str) -> str:
    # A long line is cut into pieces before a sign, which must still be spaced as an infix.
    return f'<mo form="infix">{escape(sign)}</mo>'


@lru_cache(maxsize=256)
def _text(word: str) -> str:
    return f"<mtext>{escape(word).replace(' ', '&#160;')}</mtext>"


@lru_cache(maxsize=256)
def _identifiers(letters: str) -> str:
    found = "".join(f"<mi>{escape(character)}</mi>" for character in letters)
    return found.replace("<mi>Σ", '<mi mathvariant="normal">Σ')


def is_word(subscript: str) -> bool:
    """Whether a name or subscript is a word such as "max", to be set upright."""
    return len(subscript) > 2 and subscript[-3:].islower()


TEXT, LATEX, MATHML = Printer(), LatexPrinter(), MathmlPrinter()
