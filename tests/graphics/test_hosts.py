"""Still pictures, tried in the programs that show them."""

import base64
import io
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from markdown_it import MarkdownIt
from PIL import Image, ImageColor
from support.frontends import Server

import beamlab as bl
from beamlab.drawing.registry import scene_of
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.outputs import outputs_of
from beamlab.graphics.png import to_png
from beamlab.graphics.scene import COLOURS, Style
from beamlab.graphics.svg import to_svg

SET_UP = (
    "import beamlab as bl\n"
    "beam = bl.Beam.simply_supported('4 m', [bl.UDL(5)], section=bl.Section.rectangle(100, 200))"
)
CELLS = [
    "beam",
    "bl.solve(beam)",
    "beam.section",
    "bl.Convention()",
    "bl.solve(beam).stress",
    "bl.explain(beam, 'sections')",
    "bl.Exercise(beam)",
    "bl.influence(beam, 'R_A')",
    "bl.explore(beam)",
]


def needs(*programs):
    missing = [name for name in programs if not shutil.which(name)]
    return pytest.mark.skipif(missing, reason=f"Install {' and '.join(missing)}.")


@pytest.fixture(scope="module")
def book():
    """A notebook that has been run, and saved without its widgets' state."""
    from nbclient import NotebookClient

    book = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, [SET_UP, *CELLS])))
    NotebookClient(book, store_widget_state=False).execute()
    return book


def pictures(book):
    """How many pictures each cell's outputs hold."""
    texts = ("".join(o.data.get("text/markdown", "") for o in c.outputs) for c in book.cells[1:])
    counts = [text.count("data:image/") for text in texts]
    assert all(counts), counts
    return counts


@pytest.mark.slow
def test_markdown_it_shows_every_picture(book):
    for cell, count in zip(book.cells[1:], pictures(book), strict=True):
        texts = [output.data.get("text/markdown", "") for output in cell.outputs]
        page = "".join(map(MarkdownIt().render, texts))
        assert len(re.findall(r'<img src="data:image/[^>]* alt="\w', page)) == count
        assert "base64" not in re.sub(r"<img [^>]*>", "", page)


@pytest.mark.slow
@needs("pandoc", "xelatex", "pdfimages", "pdftotext")
def test_a_pdf_has_every_picture_and_the_words_between(book, tmp_path):
    from nbconvert import PDFExporter

    path = tmp_path / "book.pdf"
    path.write_bytes(PDFExporter(latex_count=1).from_notebook_node(book)[0])
    images, text = (
        subprocess.run(command, capture_output=True, text=True, check=True).stdout
        for command in (["pdfimages", "-list", path], ["pdftotext", path, "-"])
    )
    assert len(re.findall(r"^ *\d+ +\d+ image", images, re.MULTILINE)) == sum(pictures(book))
    assert "Greatest sagging moment" in text
    assert "base64" not in text


@pytest.mark.slow
def test_an_untrusted_notebook_shows_every_picture(book, browser, tmp_path):
    nbformat.write(book, tmp_path / "saved.ipynb")
    tall = {"width": 1300, "height": 20_000}
    with Server(tmp_path) as server, browser.new_context(viewport=tall) as context:
        page = context.new_page()
        page.goto(f"{server.address}/lab/tree/saved.ipynb?token={server.token}")
        page.wait_for_function(
            """count => count === [...document.querySelectorAll(".jp-OutputArea img")]
                .filter(image => image.naturalWidth && image.offsetHeight).length""",
            arg=sum(pictures(book)),
            timeout=90_000,
        )
        assert not page.evaluate("jupyterapp.shell.currentWidget.model.cells.get(1).trusted")


def test_outputs_keep_the_order_of_words_and_pictures():
    markdown = bl.explain(bl.examples["simple-mixed"], "sections").to_markdown()
    outputs = outputs_of(markdown, "plain")
    assert "\n\n".join(output.data["text/markdown"] for output in outputs) == markdown.strip()
    assert sum("image/png" in output.data for output in outputs) == markdown.count("<img") > 0
    assert outputs[0].data["text/plain"] == "plain"


def test_a_title_cannot_pass_for_a_picture():
    title = '<img src="data:image/svg+xml;base64,AAAA" alt="x">'
    solution = bl.solve(bl.examples["simple-mixed"].replace(title=title))
    page = MarkdownIt().render(solution._repr_markdown_())
    assert page.count("<img") == 1


def test_without_pillow_a_picture_still_shows(monkeypatch):
    monkeypatch.delitem(sys.modules, "beamlab.graphics.png")
    monkeypatch.setitem(sys.modules, "PIL", None)
    picture, _ = outputs_of(bl.solve(bl.examples["simple-mixed"])._repr_markdown_())
    assert list(picture.data) == ["text/markdown"]


def test_a_png_has_the_shapes_of_its_scene():
    canvas = Canvas(100, 60)
    outer, hole = [(0, 0), (40, 0), (40, 40), (0, 40)], [(10, 10), (10, 30), (30, 30), (30, 10)]
    canvas.path([outer, hole], Style("", 0, "ink", 0.5))
    canvas.line((0, 50), (100, 50), style=Style("load", 2, dashed=True))
    canvas.circle((70, 20), 10, Style("shear", 2, "moment"))
    image = Image.open(io.BytesIO(to_png(to_svg(canvas.finish())).data)).convert("RGB")
    expected = {
        (5, 20): "#8e8f92",
        (20, 20): "#ffffff",
        (2, 50): COLOURS["load"],
        (7, 50): "#ffffff",
        (70, 20): COLOURS["moment"],
        (80, 20): COLOURS["shear"],
    }
    for (x, y), colour in expected.items():
        assert image.getpixel((2 * x, 2 * y)) == ImageColor.getrgb(colour), (x, y)


def test_a_png_is_about_as_small_as_its_svg():
    svg = to_svg(scene_of(bl.solve(bl.examples["simple-mixed"])))
    assert len(base64.b64encode(to_png(svg).data)) < 2 * len(svg)
