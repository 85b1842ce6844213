"""The files that the explorer's Export menu has the browser save."""

import json
import re
from collections.abc import Callable
from functools import partial
from html import escape
from typing import NamedTuple

from beamlab.model.beam import Beam
from beamlab.view.controls import Button, Fold
from beamlab.view.live import Live
from beamlab.working.explain import Working

_LONGEST_NAME = 60
_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>body{{font-family:system-ui,sans-serif;line-height:1.45;max-width:46em;margin:2em auto;\
padding:0 1em}}svg{{max-width:100%;height:auto}}</style></head>
<body>{picture}{working}</body></html>
"""
_DOCUMENT = "\\documentclass{{article}}\n\\begin{{document}}\n\n{working}\n\\end{{document}}\n"


class Exports(NamedTuple):
    """How to get each thing that can be exported, as it is showing."""

    beam: Callable[[], Beam]
    svg: Callable[[], str]
    working: Callable[[], Working]

    def _page(self) -> str:
        title = escape(self.beam().title or "Worked solution")
        return _PAGE.format(title=title, picture=self.svg(), working=self.working().to_html())

    def _latex(self) -> str:
        return _DOCUMENT.format(working=self.working().to_latex())

    def _beam_file(self) -> str:
        return json.dumps(self.beam().to_dict(), indent=2, ensure_ascii=False) + "\n"

    def _python(self) -> str:
        return python_for(self.beam()) + "\n"

    def menu(self, live: Live) -> Fold:
        """The menu, whose files `live` hands to the browser."""

        def save(suffix: str, media_type: str, text: Callable[[], str]) -> None:
            live.download(f"{_stem(self.beam().title)}.{suffix}", media_type, text())

        kinds = {
            "Picture as SVG": ("svg", "image/svg+xml", self.svg),
            "Picture as PNG": ("png", "image/png", self.svg),
            "Working as HTML": ("html", "text/html", self._page),
            "Working as LaTeX": ("tex", "application/x-tex", self._latex),
            "Beam as a file": ("json", "application/json", self._beam_file),
            "Beam as Python": ("py", "text/x-python", self._python),
        }
        buttons = [Button(label, partial(save, *kind)) for label, kind in kinds.items()]
        if share := live.share:
            buttons.append(Button("Link to this beam", lambda: share(self._beam_file())))
        return Fold("bl-desk", buttons, "Export")


def python_for(beam: Beam) -> str:
    """The code that explores this beam."""
    return f"import beamlab as bl\n\nbeam = {beam.source('bl.')}\nbl.explore(beam)"


def _stem(title: str | None) -> str:
    return "-".join(re.findall(r"\w+", (title or "").lower()))[:_LONGEST_NAME] or "beam"
