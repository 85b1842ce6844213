"""Reads back the documents that beamlab writes, as their readers would."""

import os
import re
import shutil
import subprocess
from html.parser import HTMLParser

import pytest

AWKWARD = r'<script>x</script> $a$ 5% \input{x} #1 ]]> =1+1 ../ "q" -- _b_ *c* {1:SA:=d}'
_PACKAGES = {
    "pdftotext": "Poppler (Debian: poppler-utils)",
    "pdflatex": "TeX Live (Debian: texlive-latex-recommended, texlive-pictures and lmodern)",
}


def tool(name):
    """A program's path. Without it the test is skipped, except in CI."""
    if not shutil.which(name):
        advice = f"{name} is not on the PATH. Install {_PACKAGES.get(name, name)}."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)
    return shutil.which(name)


def pdf_text(path):
    """A PDF's text, on one line."""
    command = [tool("pdftotext"), "-layout", "-enc", "UTF-8", str(path), "-"]
    return " ".join(
        subprocess.run(command, capture_output=True, check=True).stdout.decode().split()
    )


def rightmost_word(path):
    """How far across the page a PDF's text reaches, in points."""
    boxes = subprocess.check_output([tool("pdftotext"), "-bbox", str(path), "-"])
    return max(map(float, re.findall(rb'xMax="([\d.]+)"', boxes)))


def compiled(tex):
    """The PDF that pdflatex makes, with nothing missing and nothing running off the page."""
    command = [tool("pdflatex"), "-halt-on-error", "-no-shell-escape", "-jobname=out", tex.name]
    run = subprocess.run(command, cwd=tex.parent, capture_output=True, stdin=subprocess.DEVNULL)
    assert run.returncode == 0, run.stdout.decode(errors="replace")[-1500:]
    log = (tex.parent / "out.log").read_text("latin-1")
    assert "Overfull" not in log
    assert "Missing character" not in log
    return tex.parent / "out.pdf"


class Page(HTMLParser):
    """The visible `text` of some HTML, its `tags`, and the `addresses` that it would fetch."""

    def __init__(self, html):
        super().__init__()
        self.text, self.tags, self.addresses = "", [], []
        self.feed(html)
        self.close()

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.addresses += [value for key, value in attributes if key in ("src", "href")]

    def handle_data(self, data):
        if self.cdata_elem != "style":
            self.text += data
