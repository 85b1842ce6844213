"""One working as PDF, HTML, LaTeX and Markdown."""

import re
import subprocess
import sys
from base64 import b64decode

import matplotlib
import pytest
from support.documents import AWKWARD, Page, compiled, pdf_text, rightmost_word, tool

import beamlab as bl
from beamlab.document.blocks import Equation, Grid, Step, Words
from beamlab.document.formats import latex_text
from beamlab.maths.expression import over
from beamlab.maths.printers import LatexPrinter
from beamlab.maths.typst_printer import TypstPrinter
from beamlab.worksheets.writers import glyphs

# Worked by hand: R_A = 8 kN, R_B = 9 kN, and the greatest moment is 11.5 kN·m.
BEAM = bl.Beam.simply_supported(
    6, [bl.UDL(4, start=0, end=1.5), bl.UDL(2, start=3, end=6), bl.PointLoad(5, at=4.5)]
)


@pytest.fixture(scope="module")
def every_kind():
    """Tables, figures, brackets, roots, angles, integrals, bars, primes and letters."""
    loads = [bl.LinearLoad(1, 4, end=3), bl.PointLoad(5, at=4, angle=60), bl.Couple(3, at=6)]
    beam = bl.Beam(6, [bl.Pin(0), bl.Roller(5)], loads, EI=2000)
    others = [
        bl.Beam(8, [bl.Fixed(0), bl.Roller(4), bl.Roller(8)], [bl.UDL(3)]),
        BEAM.replace(section=bl.Section.tee(100, 200, 20, 10)),
        BEAM.with_loads(bl.DistributedLoad("3*sin(pi*x/6)")),
        bl.Beam.simply_supported("L", [bl.LinearLoad(0, "w")], symbols={"L": 6, "w": 2}),
    ]
    workings = [bl.explain(beam, method) for method in ("points", "sections", "areas", "macaulay")]
    steps = [step for working in [*workings, *map(bl.explain, others)] for step in working.steps]
    wide = Grid([f"column {k}" for k in range(14)], [[f"r{n}"] * 14 for n in range(70)])
    return bl.Working([*steps, Step("A table past a page", [wide])], AWKWARD, bl.solve(beam))


@pytest.mark.parametrize("suffix", ["pdf", "tex"])
@pytest.mark.slow
def test_every_kind_of_working_reaches_paper(every_kind, suffix, tmp_path):
    path = bl.handout(every_kind, tmp_path / f"all.{suffix}")
    text = pdf_text(compiled(path) if suffix == "tex" else path)
    assert AWKWARD in text
    for number, step in enumerate(every_kind.steps, 1):
        assert re.search(rf"\b{number}\. {re.escape(step.title.split()[0])}", text), step.title
    for expected in ("Shear force V (kN)", "neutral axis", "flange", "r69", "⟨", "√"):
        assert expected in text
    assert not re.search(r"attach\(|upright\(|frac[({]|mathrm", text)


def test_typst_has_every_notation_that_latex_has():
    notations = {name for name in vars(LatexPrinter) if not name.startswith("_")}
    assert notations <= set(vars(TypstPrinter))


@pytest.mark.slow
def test_a_pdf_holds_the_numbers_as_text(tmp_path):
    text = pdf_text(bl.handout(BEAM, tmp_path / "beam.PDF", paper="Letter"))
    assert re.search(r"[56] \+ [56] \+ [56] − 9 = 8 kN", text)
    assert "= 11.5 kN" in text
    assert b"612 792" in (tmp_path / "beam.PDF").read_bytes()


def test_html_is_one_file_with_its_font(every_kind, tmp_path):
    html = bl.handout(every_kind, tmp_path / "all.html").read_text("utf-8")
    page = Page(html)
    assert AWKWARD in page.text
    assert {"math", "svg", "table", "figure"} <= set(page.tags)
    assert "script" not in page.tags
    assert page.addresses == []
    (font,) = re.findall(r"url\((.*?)\)", html)
    assert b64decode(font.removeprefix("data:font/woff2;base64,")).startswith(b"wOF2")
    assert "open font license" in html.lower()


def test_a_working_with_no_subject_has_no_picture(tmp_path):
    bare = bl.Working([Step("Add", [Equation(over(1, 2), 0.5)])])
    assert "svg" not in Page(bl.handout(bare, tmp_path / "a.html").read_text("utf-8")).tags
    assert "<img" not in bl.handout(bare, tmp_path / "a.md").read_text("utf-8")
    text = bl.handout(bl.Exercise(BEAM), tmp_path / "b.md", title="Week 3").read_text("utf-8")
    assert text.startswith("# Week 3\n\n<img")
    assert re.search(r"[56] \+ [56] \+ [56] - 9 = 8", text)


@pytest.mark.slow
def test_pdflatex_prints_other_alphabets_as_outlines(tmp_path):
    tex = bl.handout(BEAM, tmp_path / "a.tex", title="Zoë Łódź, Тест Тестов, Δοκιμή, בדיקה")
    source = tex.read_text("utf-8")
    for words in ("Тест Тестов", "Δοκιμή", "בדיקה"):
        assert re.search(rf"\\outlined{{{words}}}{{\(0,0\)\n\([\d.,-]+\)--", source)
    assert "Zoë Łódź" in pdf_text(compiled(tex))


@pytest.mark.parametrize("suffix", ["pdf", "tex"])
def test_a_letter_that_no_font_has_is_reported(suffix, tmp_path, monkeypatch):
    monkeypatch.setattr(glyphs, "_fonts_with", lambda character: ())
    with pytest.warns(UserWarning, match='No installed font has "测"'):
        bl.handout(BEAM, tmp_path / f"a.{suffix}", title="测")


def test_a_font_that_only_matplotlib_has_is_no_use_to_typst(tmp_path, monkeypatch):
    own = f"{matplotlib.get_data_path()}/fonts/ttf/DejaVuSans.ttf"
    monkeypatch.setattr(glyphs, "_fonts_with", lambda character: (own,))
    with pytest.warns(UserWarning, match='No installed font has "Ԧⴰ"'):
        bl.handout(BEAM, tmp_path / "a.pdf", title="ⴰԦ")


def test_latex_keeps_pairs_bars_and_symbols():
    assert latex_text("a--b x\u0304 σ") == r"a-{}-b $\bar{x}$ $\sigma$"


def test_markdown_titles_are_literal_in_jupyterlab(notebook):
    title = AWKWARD + r" $5 and $6, $$x$$ \(y\) \\ `d` [e](f) &amp; ~~s~~ 测试 #"
    code = f"bl.explain(bl.Beam.simply_supported(6, [bl.UDL(4)], title={title!r}))"
    page = notebook("import beamlab as bl\n" + code, wait=".jp-RenderedMarkdown mjx-container")
    assert page.locator(".jp-RenderedMarkdown h3").text_content().removesuffix("¶") == title


def test_refusals(tmp_path, monkeypatch):
    mine = tmp_path / "mine.md"
    mine.write_text("my notes")
    with pytest.raises(bl.BeamError, match="overwrite=True"):
        bl.handout(BEAM, mine)
    assert mine.read_text() == "my notes"
    assert "11.5" in bl.handout(BEAM, mine, overwrite=True).read_text("utf-8")
    with pytest.raises(bl.BeamError, match=r"must end in \.pdf"):
        bl.handout(BEAM, tmp_path / "a.docx")
    with pytest.raises(bl.BeamError, match="no working"):
        bl.handout("a.pdf", BEAM)
    monkeypatch.setitem(sys.modules, "typst", None)
    with pytest.raises(bl.BeamError, match=r"\[pdf\]"):
        bl.handout(BEAM, tmp_path / "a.pdf")
    assert list(tmp_path.iterdir()) == [mine]


@pytest.mark.slow
def test_a_formula_wider_than_the_page_is_broken(tmp_path):
    loads = [bl.UDL("w"), bl.PointLoad("P", "a"), bl.Couple("K", "b")]
    symbols = {"L": 6, "w": 2, "P": 3, "a": 1, "b": 5, "K": 1}
    beam = bl.Beam("L", [bl.Fixed(0), bl.Roller("L")], loads, symbols=symbols)
    for pdf in (
        bl.handout(beam, tmp_path / "a.pdf"),
        compiled(bl.handout(beam, tmp_path / "b.tex")),
    ):
        # A4 is 595 points wide, and the margin is 57.
        assert 500 < rightmost_word(pdf) < 545


def test_find_gives_only_the_steps_that_lead_to_it(tmp_path):
    text = bl.handout(BEAM, tmp_path / "a.md", find=["R_B"]).read_text("utf-8")
    assert "Take moments" in text and "Greatest bending moment" not in text
    with pytest.raises(bl.BeamError, match="find is for a beam"):
        bl.handout(bl.explain(BEAM), tmp_path / "b.md", find=["R_B"])


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["pdf", "tex"])
def test_fractions_and_wide_tables_keep_the_size_of_the_text(suffix, tmp_path):
    third = Equation(over(7771, 7773))
    long = "many words that cannot all stand on one line of a table " * 3
    blocks = [
        Words("Text ", Equation(7770), " beside ", third),
        Grid(["A", "B", "C"], [[long, third, long]]),
        Grid([f"column{k}" for k in range(20)], [[Equation(7775)] * 20]),
    ]
    path = bl.handout(bl.Working([Step("Sizes", blocks)]), tmp_path / f"a.{suffix}")
    pdf = compiled(path) if suffix == "tex" else path
    boxes = subprocess.check_output([tool("pdftotext"), "-bbox", str(pdf), "-"], text=True)
    found = re.findall(r'xMin="([\d.]+)" yMin="[\d.]+" xMax="([\d.]+)"[^>]*>777\d<', boxes)
    widths = [float(right) - float(left) for left, right in found]
    assert len(widths) >= 25
    assert min(widths) == pytest.approx(max(widths), rel=0.02)
    assert rightmost_word(pdf) < 545


@pytest.mark.slow
def test_a_working_with_its_figures_goes_in_a_document_that_loads_tikz(tmp_path):
    working = bl.explain(bl.examples["simple-trapezoidal"])
    assert "tikz" not in working.to_latex()
    body = working.to_latex(figures=True)
    assert body.count(r"\begin{tikzpicture}") == working.to_html().count("<figure>") > 0
    opening = r"\documentclass{article}\usepackage{tikz}\raggedright\begin{document}"
    (tmp_path / "working.tex").write_text(f"{opening}\n{body}\\end{{document}}", "utf-8")
    assert "Take moments about" in pdf_text(compiled(tmp_path / "working.tex"))
