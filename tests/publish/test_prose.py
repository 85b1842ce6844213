"""A notebook's text as HTML: typeset, whole, and never run."""

from base64 import b64encode

import pytest
from lxml import html

from beamlab.publish.pages.prose import Prose, first_heading
from beamlab.publish.script import Output


@pytest.fixture
def prose(tmp_path):
    return Prose(tmp_path, {"next.ipynb": "next.html"}.get)


def tree(markup):
    return html.fragment_fromstring(markup, create_parent=True)


@pytest.mark.parametrize(
    "words",
    [
        "</script>",
        "<script>alert(1)</script>",
        "a <beam> b",
        "</title></style>",
        "<!--",
        "x < 2 & y",
    ],
)
def test_text_stays_text(prose, words):
    page = tree(prose.from_markdown(f"# On {words}\n\nSee {words}"))
    assert [part.text_content() for part in page] == [f"On {words}", f"See {words}"]
    assert first_heading(f"# On {words}") == f"On {words}"


@pytest.mark.parametrize(
    "source",
    [
        '<img src="x" onerror="alert(1)">',
        "[a](javascript:alert(1))",
        '<p style="background: url(http://example.invalid/a)">a</p>',
        '<svg onload="alert(1)"><script>alert(1)</script></svg>',
        '<link rel="stylesheet" href="http://example.invalid/a">',
        r"$\text{<script>alert(1)</script>} \href{javascript:alert(1)}{a}$",
        '![$" onerror="alert(1)$](a.png)',
    ],
)
def test_nothing_runs_or_is_fetched(prose, source):
    for page in map(tree, (prose.from_markdown(source), prose.from_html(source))):
        assert page.xpath("//script | //link | //svg | //@onerror | //@href") == []
        assert all(address.startswith("data:") for address in page.xpath("//@src"))
        assert "url" not in "".join(page.xpath("//@style"))


def test_maths_is_found_where_jupyter_finds_it(prose):
    page = tree(
        prose.from_markdown(
            "| $|M|$ | $a_1*b_2*c$ |\n|---|---|\n\n"
            "<details><summary>$\\frac{wL^2}{8}$</summary>Yes</details>\n\n"
            "`$x$` costs \\$5 or \\$6.\n\n\\begin{align}a&=1\\\\b&=2\\end{align}"
        )
    )
    assert [cell.text_content() for cell in page.xpath("//th")] == ["|M|", "a1*b2*c"]
    assert page.xpath("//details/summary//mfrac")[0].text_content() == "wL28"
    assert page.xpath("//p")[0].text_content() == "$x$ costs $5 or $6."
    assert [row.text_content() for row in page.xpath("//mtr")] == ["a=1", "b=2"]
    assert prose.troubles == []


def test_a_long_formula_may_break_only_outside_its_brackets(prose):
    page = tree(prose.from_markdown("$M = 12.5 \\times (4.25 + 3.75 - 1.5) - 100.25 = -19$"))
    pieces = [piece.text_content() for piece in page.xpath("//math")]
    assert "".join(pieces) == "M=12.5×(4.25+3.75−1.5)−100.25=−19"
    assert pieces[0] == "M=12.5×(4.25+3.75−1.5)"


def test_maths_that_cannot_be_set_is_shown_and_reported(prose):
    assert tree(prose.from_markdown(r"$\left( x^$")).text_content().strip() == r"$\left( x^$"
    assert "cannot be typeset" in prose.troubles[0]


def test_pictures_go_in_the_page_or_are_reported(prose, tmp_path):
    (tmp_path / "my beam.png").write_bytes(b"one")
    (tmp_path / "marks.csv").write_bytes(b"private")
    prose.attachments = {"b.png": Output("image/png", b64encode(b"two").decode())}
    names = ["my%20beam.png", "attachment:b.png", "https://example.invalid/c", "d.png", "marks.csv"]
    page = tree(prose.from_markdown(" ".join(f"![]({name})" for name in names)))
    assert page.xpath("//@src") == ["data:image/png;base64,b25l", "data:image/png;base64,dHdv"]
    assert len(prose.troubles) == 3


def test_a_link_that_would_lead_nowhere_becomes_text(prose):
    source = (
        "## A part\n\n[a](next.ipynb) [b](gone.ipynb) [c](#A-part) [d](https://example.invalid)"
    )
    page = tree(prose.from_markdown(source))
    assert page.xpath("//@href") == ["next.html", "#A-part", "https://example.invalid"]
    assert page.xpath("//h2/@id") == ["A-part"]
