"""Typst's notation for mathematics, and its strings."""

import re
import unicodedata

from beamlab.maths.printers import Printer, is_word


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
            text = self.letter(sign) if sign.isalpha() else self._unspaced(sign)
            exponent = self.letter(unicodedata.normalize("NFKC", raised))
            signs.append(self.power(text, exponent) if raised else text)
        return f" upright({''.join(signs)}) "

    def _unspaced(self, sign: str) -> str:
        return " thick " if sign == " " else f' class("normal", {self.letter(sign)}) '

    def name(self, base: str, below: str, above: str, barred: bool) -> str:
        text = self.upright(base) if is_word(base) else self.letter(base)
        text = f" macron({text}) " if barred else text
        scripts = ""
        if below:
            scripts += f", br: {self.upright(below) if is_word(below) else self.letter(below)}"
        if above:
            raised = f"primes(#{len(above)})" if above[0] == "′" else self.letter(above)
            scripts += f", tr: {raised}"
        return f" attach({text}{scripts}) " if scripts else text

    def operator(self, sign: str) -> str:
        return self.letter(sign)

    def prefix(self, sign: str) -> str:
        return f' class("unary", {self.letter(sign)}) '

    def space(self) -> str:
        return " thin "

    def brackets(self, inside: str, pair: str = "()") -> str:
        size = "" if "frac(" in inside else ", size: #1em"
        return f" lr({self.letter(pair[0])}{inside}{self.letter(pair[1])}{size}) "

    def fraction(self, top: str, bottom: str) -> str:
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
