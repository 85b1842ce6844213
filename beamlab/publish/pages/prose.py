"""Markdown and HTML from a notebook, as HTML that runs nothing and fetches nothing."""

import mimetypes
import re
from base64 import b64encode
from collections.abc import Callable, Mapping
from html import escape, unescape
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nh3
from markdown_it import MarkdownIt
from markdown_it.token import Token

from beamlab.errors import BeamError, quoted
from beamlab.files.disk import read_bytes
from beamlab.publish.pages.maths import to_mathml
from beamlab.publish.script import Output

MAX_PICTURE_BYTES = 20_000_000
_MATHML = {"math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mstyle", "mfrac", "msqrt", "mroot"}
_MATHML |= {"msub", "msup", "msubsup", "mover", "munder", "munderover", "mtable", "mtr", "mtd"}
_MATHML_ATTRIBUTES = {"display", "displaystyle", "mathvariant", "stretchy", "accent", "form"}
_MATHML_ATTRIBUTES |= {"width", "lspace", "rspace"}
_TAGS = (nh3.ALLOWED_TAGS - {"area", "map"}) | {"section", "tfoot", "font"} | _MATHML
_ATTRIBUTES = {
    **nh3.ALLOWED_ATTRIBUTES,
    **dict.fromkeys(_MATHML, _MATHML_ATTRIBUTES),
    "*": {"id", "title", "lang", "dir", "style", "align"},
    "a": {"href", "name"},
    "details": {"open"},
    "font": {"color"},
}
# None of these can name a file.
_STYLES = {"color", "background-color", "text-align", "font-weight", "font-style", "width"}
_SCHEMES = {"http", "https", "mailto", "data", "attachment"}
# As in Jupyter, maths is taken out before the Markdown is read, so it may hold `*`, `_` or `|`.
_MATHS = re.compile(
    r"(?P<ticks>`+).+?(?P=ticks)(?!`)|\]\([^)\s]*\)|<\w+\s+[\w-]+=[^<>]*>"
    r"|\$\$(?P<display>.+?)\$\$|\\\\\[(?P<bracketed>.+?)\\\\\]|\\\\\((?P<round>.+?)\\\\\)"
    r"|(?P<block>\\begin\{(?P<name>[a-z]+\*?)\}.+?\\end\{(?P=name)\})"
    r"|\\.|\$(?P<inline>(?:\\.|(?!\n\s*\n)[^$\\])+?)\$",
    re.DOTALL,
)
_HOLDER = re.compile("\ue000|&#x0*e000;?|&#0*57344;?", re.IGNORECASE)
_HELD = re.compile("\ue000(\\d+)\ue001")
_CODE_TAG_OR_HELD = re.compile(
    rf'<code>.*?</code>|<(?:"[^"]*"|[^">])*>|{_HELD.pattern}([.,;:?!)]*)', re.DOTALL
)
_TAG_OPENING = re.compile(r"<(?=/?([A-Za-z][\w-]*))")
_SVG = re.compile(r"<svg\b.*?</svg>", re.DOTALL)
_STYLE = re.compile(r"<style\b.*?</style>", re.DOTALL)
_IFRAME = re.compile(r"""<iframe\b[^>]*?\bsrc=["'](https?:[^"'<>]+)["'].*?</iframe>""", re.DOTALL)


class _Markdown(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        """Every address is checked later, when the HTML is cleaned."""
        return True


_MARKDOWN = _Markdown("commonmark").enable(["table", "strikethrough"])


def data_address(picture: Output) -> str:
    """A picture as an address that holds it."""
    content = picture.content
    if picture.media_type == "image/svg+xml" and "<svg" in content:
        if "xmlns=" not in content:
            content = content.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
        content = b64encode(content.strip().encode()).decode()
    return f"data:{picture.media_type};base64,{''.join(content.split())}"


class Prose:
    """Writes one lesson's text. `link_to` gives the address for a link to a file, if it has one."""

    def __init__(self, folder: Path, link_to: Callable[[str], str | None]) -> None:
        self._folder, self._link_to = folder, link_to
        self.attachments: Mapping[str, Output] = {}
        # What could not be put in the page. Each completes "Cell 3 ...".
        self.troubles: list[str] = []

    def from_markdown(self, markdown: str) -> str:
        """Markdown as HTML. A tag that a page may not hold is shown as the text that it is."""
        text, formulas = _without_maths(markdown)
        tokens = _MARKDOWN.parse(text)
        for index, token in enumerate(tokens):
            if token.type == "heading_open":
                token.attrs["id"] = "-".join(_plain(tokens[index + 1], formulas).split())
            if token.type == "html_block":
                token.content = _without_embeds(token.content)
            for part in (token, *(token.children or ())):
                if part.type in ("html_block", "html_inline"):
                    part.content = _TAG_OPENING.sub(_known_or_text, part.content)
        html = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {})
        return self._with_maths(self._cleaned(html), formulas)

    def from_html(self, html: str) -> str:
        """An output's HTML, less its scripts and stylesheets."""
        return self._cleaned(_without_embeds(html))

    def _cleaned(self, html: str) -> str:
        return nh3.clean(
            html,
            tags=_TAGS,
            attributes=_ATTRIBUTES,
            attribute_filter=self._attribute,
            url_schemes=_SCHEMES,
            filter_style_properties=_STYLES,
        )

    def _with_maths(self, html: str, formulas: list[re.Match[str]]) -> str:
        """Put each formula back: typeset, but as it was typed in code or in an attribute."""

        def restore(match: re.Match[str]) -> str:
            if match[1]:
                return self._typeset(formulas[int(match[1])], match[2])
            return _HELD.sub(lambda held: escape(formulas[int(held[1])][0]), match[0])

        return _CODE_TAG_OR_HELD.sub(restore, html)

    def _typeset(self, formula: re.Match[str], then: str) -> str:
        display = formula["display"] or formula["bracketed"] or formula["block"]
        tex = unescape(display or formula["inline"] or formula["round"])
        try:
            return to_mathml(_as_converter_likes(tex), is_display=bool(display), then=then)
        # The converter's errors have no common class.
        except Exception:
            self.troubles.append(f"has maths that cannot be typeset, {quoted(tex)}. Check its TeX.")
            return f"<code>{escape(formula[0])}</code>{then}"

    def _attribute(self, tag: str, name: str, value: str) -> str | None:
        if name == "src":
            return self._picture(value)
        if name != "href" or value.startswith(("#", "http://", "https://", "mailto:")):
            return value
        return self._link_to(value)

    def _picture(self, address: str) -> str | None:
        if address.startswith("data:image/"):
            return address
        name = unquote(address.removeprefix("attachment:"))
        if name in self.attachments:
            return data_address(self.attachments[name])
        if "//" in address:
            self.troubles.append(
                f"has a picture on the web, {quoted(address)}, which is left out. Save it beside "
                "the notebook, and give its file's name."
            )
            return None
        file = self._folder / unquote(urlsplit(address).path)
        media_type = mimetypes.guess_type(file.name)[0] or ""
        try:
            if not media_type.startswith("image/"):
                raise BeamError(f"{quoted(name)} is not a picture's name.")
            content = b64encode(read_bytes(file, MAX_PICTURE_BYTES)).decode()
        except ValueError as error:
            self.troubles.append(f"has a picture that is left out. {error}")
            return None
        return data_address(Output(media_type, content))


def first_heading(markdown: str) -> str:
    """The words of the first heading; empty if there is none."""
    text, formulas = _without_maths(markdown)
    tokens = _MARKDOWN.parse(text)
    for index, token in enumerate(tokens):
        if token.type == "heading_open":
            return _plain(tokens[index + 1], formulas)
    return ""


def _without_maths(markdown: str) -> tuple[str, list[re.Match[str]]]:
    """The text with a number, between two private characters, in place of each formula."""
    formulas: list[re.Match[str]] = []

    def hold(match: re.Match[str]) -> str:
        if match.lastgroup in (None, "ticks"):
            return match[0]
        formulas.append(match)
        return f"\ue000{len(formulas) - 1}\ue001"

    return _MATHS.sub(hold, _HOLDER.sub("", markdown)), formulas


def _plain(inline: Token, formulas: list[re.Match[str]]) -> str:
    words = []
    for token in inline.children or ():
        tag = _TAG_OPENING.match(token.content)
        is_markup = token.type == "html_inline" and (not tag or tag[1].lower() in _TAGS)
        if not is_markup:
            words.append(token.content)
    return _HELD.sub(lambda held: formulas[int(held[1])][0].strip("$"), "".join(words)).strip()


def _known_or_text(opening: re.Match[str]) -> str:
    return "<" if opening[1].lower() in _TAGS else "&lt;"


def _without_embeds(html: str) -> str:
    """HTML with each drawing as a picture, in which no script runs, and each frame as a link."""

    def picture(svg: re.Match[str]) -> str:
        label = re.search(r'aria-label="([^"]*)"', svg[0]) or ("", "")
        return f'<img src="{data_address(Output("image/svg+xml", svg[0]))}" alt="{label[1]}">'

    return _IFRAME.sub(r'<a href="\1">\1</a>', _STYLE.sub("", _SVG.sub(picture, html)))


def _as_converter_likes(tex: str) -> str:
    """TeX less its numbering, and with the one kind of alignment that is set with no numbers."""
    tex = re.sub(r"\\(begin|end)\{equation\*?\}|\\(nonumber|notag)\b|\\label\{[^}]*\}", "", tex)
    return re.sub(r"\\(begin|end)\{(aligned|align|eqnarray|gather)\*?\}", r"\\\1{align*}", tex)
