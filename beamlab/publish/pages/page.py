"""One whole page: its article, its scripts, and the runtime in it or beside it."""

import json
import re
from base64 import b64encode
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from hashlib import sha256
from html import escape
from importlib.resources import files
from string import Template

from beamlab.publish.guest.session import Plan
from beamlab.publish.runtime.notices import notices
from beamlab.publish.script import Rehearsal
from beamlab.view.page import script, stylesheet

RUNTIME_FOLDER = "runtime"
_STATIC = files(__package__) / "static"
# In the order in which they need each other. They share one scope.
_SCRIPTS = ("signs.js", "storage.js", "platform.js", "python.js", "page.js")
_IMPORT_OR_EXPORT = re.compile(r'^import [^;]*";\n|^export ', re.MULTILINE)


@dataclass
class Packs:
    """The runtime's packs, gzipped, and Pyodide's lock file. A still lesson has none."""

    gzipped: Mapping[str, bytes] = field(default_factory=dict)
    lock: str = ""

    @cached_property
    def names(self) -> dict[str, str]:
        """Each pack's file in a site. It is named by its contents, so it may be cached for ever."""
        return {
            name: f"{RUNTIME_FOLDER}/{name}-{sha256(data).hexdigest()[:12]}.js"
            for name, data in self.gzipped.items()
        }

    def files(self) -> dict[str, bytes]:
        """The packs as scripts, which load from a disk or in a sandbox, where `fetch` does not."""
        return {
            self.names[name]: b'document.currentScript.pack = "%s";\n' % b64encode(data)
            for name, data in self.gzipped.items()
        }

    def inline(self) -> str:
        """The packs as blocks of data, for a page that stands alone."""
        return "\n".join(
            f'<script type="text/plain" data-pack="{name}">{b64encode(data).decode()}</script>'
            for name, data in self.gzipped.items()
        )


@dataclass
class Page:
    """What differs from one page to another."""

    title: str
    body: str
    rehearsal: Rehearsal
    language: str = "en"
    # The way up to the top of the site, such as "../"; None if the runtime is in the page.
    root: str | None = None
    # The address of the front page, which opens links to beams.
    front: str = ""
    is_front: bool = False
    is_scorm: bool = False
    header: str = ""
    footer: str = ""

    def html(self, packs: Packs) -> bytes:
        """The page. The packs come last, so that the lesson is painted before they are read."""
        if not self.rehearsal.widgets:
            packs = Packs()
        text = Template(_static("page.html")).substitute(
            language=escape(self.language),
            title=escape(self.title),
            css=f"{stylesheet()}\n{_static('page.css')}",
            header=self.header,
            body=self.body,
            footer=self.footer,
            notices=_notices_html(tuple(packs.gzipped)),
            settings=json.dumps(self._settings(packs)).replace("<", "\\u003c"),
            script=_script(),
            packs=packs.inline() if self.root is None else "",
        )
        return text.encode(errors="replace")

    def _settings(self, packs: Packs) -> dict[str, object]:
        rehearsal = self.rehearsal
        plan = Plan(
            statements=list(rehearsal.statements.items()),
            widgets=list(rehearsal.widgets),
            files={name: b64encode(data).decode() for name, data in rehearsal.files.items()},
            has_letters="letters" in packs.gzipped,
            needs=sorted(rehearsal.needs),
            front=self.front,
        )
        addresses = dict.fromkeys(packs.gzipped, "")
        if self.root is not None:
            addresses = {name: self.root + file for name, file in packs.names.items()}
        return {
            "plan": plan,
            "packs": addresses,
            "lock": packs.lock,
            "worker": _static("worker.js"),
            "isFront": self.is_front,
            "isScorm": self.is_scorm,
        }


@cache
def _static(name: str) -> str:
    return (_STATIC / name).read_text("utf-8")


@cache
def _script() -> str:
    """The page's modules as one plain script. The view's are given a scope of their own."""
    view = _IMPORT_OR_EXPORT.sub("", script("board.js"))
    own = "\n".join(_IMPORT_OR_EXPORT.sub("", _static(name)) for name in _SCRIPTS)
    mount = f"const mount = (() => {{\n{view}\nreturn mount;\n}})();"
    return f'(() => {{\n"use strict";\n{mount}\n{own}}})();'


def _notices_html(packs: tuple[str, ...]) -> str:
    return "".join(
        f"<details><summary>{escape(name)}</summary><pre>{escape(text)}</pre></details>"
        for name, text in notices(packs).items()
    )
