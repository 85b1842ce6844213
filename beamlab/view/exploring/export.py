"""The files that the explorer's Export menu has the browser save."""

import json
import re
from collections.abc import Callable, Mapping
from functools import partial
from html import escape
from typing import NamedTuple, Protocol

from beamlab.view.controls import Button, Fold
from beamlab.view.live import Live

_LONGEST_NAME = 60
_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>body{{font-family:system-ui,sans-serif;line-height:1.45;max-width:46em;margin:2em auto;\
padding:0 1em}}svg{{max-width:100%;height:auto}}</style></head>
<body>{picture}{working}</body></html>
"""
_DOCUMENT = "\\documentclass{{article}}\n\\begin{{document}}\n\n{working}\n\\end{{document}}\n"


class Subject(Protocol):
    """What is being explored."""

    @property
    def title(self) -> str | None:
        """Its title, if it has one."""

    def to_dict(self) -> Mapping[str, object]:
        """What its file holds."""

    def source(self, prefix: str) -> str:
        """The Python that makes it."""


class Written(Protocol):
    """Its working."""

    def to_html(self) -> str:
        """HTML to go inside a page."""

    def to_latex(self) -> str:
        """LaTeX to go inside a document."""


class Exports(NamedTuple):
    """How to get each thing that can be exported, as it is showing."""

    noun: str
    subject: Callable[[], Subject]
    svg: Callable[[], str]
    working: Callable[[], Written]

    def _page(self) -> str:
        title = escape(self.subject().title or "Worked solution")
        return _PAGE.format(title=title, picture=self.svg(), working=self.working().to_html())

    def _latex(self) -> str:
        return _DOCUMENT.format(working=self.working().to_latex())

    def _file(self) -> str:
        return json.dumps(self.subject().to_dict(), indent=2, ensure_ascii=False) + "\n"

    def _python(self) -> str:
        return python_for(self.noun, self.subject()) + "\n"

    def menu(self, live: Live) -> Fold:
        """The menu, whose files `live` hands to the browser."""

        def save(suffix: str, media_type: str, text: Callable[[], str]) -> None:
            live.download(
                f"{_stem(self.subject().title) or self.noun}.{suffix}", media_type, text()
            )

        kinds = {
            "Picture as SVG": ("svg", "image/svg+xml", self.svg),
            "Picture as PNG": ("png", "image/png", self.svg),
            "Working as HTML": ("html", "text/html", self._page),
            "Working as LaTeX": ("tex", "application/x-tex", self._latex),
            f"{self.noun.title()} as a file": ("json", "application/json", self._file),
            f"{self.noun.title()} as Python": ("py", "text/x-python", self._python),
        }
        buttons = [Button(label, partial(save, *kind)) for label, kind in kinds.items()]
        if share := live.share:
            buttons.append(Button(f"Link to this {self.noun}", lambda: share(self._file())))
        return Fold("bl-desk", buttons, "Export")


def python_for(noun: str, subject: Subject) -> str:
    """The code that explores something, under the name `noun`."""
    return f"import beamlab as bl\n\n{noun} = {subject.source('bl.')}\nbl.explore({noun})"


def _stem(title: str | None) -> str:
    return "-".join(re.findall(r"\w+", (title or "").lower()))[:_LONGEST_NAME]
