"""Typst's notation for mathematics, and its strings."""

import re
import unicodedata

from beamlab.maths.printers import Printer, is_word

_FENCES = {"(": "opening", ")": "closing"}


def string(text: str) -> str:
    """A Typst string, inside which nothing is markup or code."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


class TypstPrinter(Printer):
    """Every piece has spaces round it: side by side, Typst would read two as a name or a call."""

    def digits(self, digits: str) -> str:
        # A bare comma would end an argument, and a comma as punctuation has a space after it.
        return f" {digits.replace(',', self._unspaced(','))} "

    def letter(self, letter: str) -> str:
        return "".join(f" {c} " if c.isalnum() else f" \\u{{{ord(c):x}}} " for c in letter)

    def upright(self, word: str) -> str:
        # Letter by letter, since Typst prints the spaces that stand round a string.
        signs = []
        for sign, raised in re.findall(r"(.)(⁻?[¹²³⁴]*)", word):
            text = self._unspaced(sign)
            if raised:
                text = self.power(text, self.letter(unicodedata.normalize("NFKC", raised)))
            signs.append(text)
        return f" upright({''.join(signs)}) "

    def _unspaced(self, sign: str) -> str:
        if sign.isalpha():
            return self.letter(sign)
        if sign == " ":
            return " thick "
        return f' class("normal", {self.letter(sign)}) '

    def _symbol(self, text: str) -> str:
        return self.upright(text) if is_word(text) else self.letter(text)

    def name(self, base: str, below: str, above: str, barred: bool) -> str:
        text = self._symbol(base)
        if barred:
            text = f" macron({text}) "
        scripts = ""
        if below:
            scripts += f", br: {self._symbol(below)}"
        if above.startswith("′"):
            scripts += f", tr: primes(#{len(above)})"
        elif above:
            scripts += f", tr: {self.letter(above)}"
        if scripts:
            return f" attach({text}{scripts}) "
        return text

    def operator(self, sign: str) -> str:
        return self.letter(sign)

    def prefix(self, sign: str) -> str:
        return f' class("unary", {self.letter(sign)}) '

    def space(self) -> str:
        return " thin "

    def brackets(self, inside: str, pair: str = "()") -> str:
        size = "" if "frac(" in inside else ", size: #1em"
        return f" lr({self.letter(pair[0])}{inside}{self.letter(pair[1])}{size}) "

    def gap(self) -> str:
        return " "

    def fence(self, sign: str, tall: bool) -> str:
        glyph = self.letter(sign)
        if tall:
            glyph = f"stretch({glyph}, size: #1.9em)"
        return f' class("{_FENCES.get(sign, "normal")}", {glyph}) '

    def fraction(self, top: str, bottom: str) -> str:
        # A fraction within a fraction would otherwise be set smaller than the text.
        top, bottom = (f"display({p})" if "frac(" in p else p for p in (top, bottom))
        return f" frac({top}, {bottom}) "

    def power(self, base: str, exponent: str) -> str:
        return f" attach({base}, tr: {exponent}) "

    def root(self, inside: str) -> str:
        return f" sqrt({inside}) "

    def degrees(self, angle: str) -> str:
        return f" {angle} degree "

    def integral(self, low: str, high: str) -> str:
        return f" attach(integral, br: {low}, tr: {high}) " if low else " integral "

    def unit(self, unit: str) -> str:
        return " degree " if unit == "°" else f" thick {self.upright(unit)}"


TYPST = TypstPrinter()
