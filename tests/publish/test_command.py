"""What is taken, what is refused, and where the runtime comes from."""

import importlib
import inspect
import io
import sys
import tarfile
import zipfile

import pytest
from lxml import etree, html
from support.lessons import code, settings_of, text, write_notebook

import beamlab as bl
from beamlab import cli
from beamlab.publish.runtime import fetch, packs

BEAM = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2)], title="A <plank> of $5")


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_notebook(tmp_path / "course/a.ipynb", text("# One"))


def test_the_folder_does_not_hide_the_function():
    importlib.import_module("beamlab.publish.job")
    assert inspect.isfunction(bl.publish)


def test_a_lesson_with_no_widgets_needs_no_runtime(tmp_path, capsys):
    assert cli.main(["publish", "course/a.ipynb", "--runtime", "nowhere"]) == 0
    assert "no widgets" in capsys.readouterr().out
    assert (tmp_path / "course/a.html").stat().st_size < 300_000


@pytest.mark.parametrize(
    ("source", "out", "options", "said"),
    [
        ("gone.ipynb", "a.html", {}, "There is no file"),
        ("course/a.ipynb", "course/a.ipynb", {}, "must end in .html"),
        ("course/a.ipynb", "a.html", {"scorm": True}, "must end in .zip"),
        ("course", "a.html", {}, "becomes a site"),
        (3, "a.html", {}, "cannot be published"),
        ("course/a.ipynb", "a.html", {"scrom": True}, "scorm"),
    ],
)
def test_refusals(source, out, options, said, tmp_path):
    with pytest.raises(bl.BeamError, match=said):
        bl.publish(source, out, **options)
    assert [file.name for file in tmp_path.rglob("*.*")] == ["a.ipynb"]


@pytest.mark.parametrize(
    "content", ["", "{", "[]", '{"cells": [1]}', '{"cells": [{}]}', "[" * 9999]
)
def test_a_damaged_notebook_is_named(content, tmp_path):
    (tmp_path / "course/b.ipynb").write_text(content)
    with pytest.raises(bl.BeamError, match=r'b\.ipynb" is not a notebook'):
        bl.publish("course", "site")


def test_without_the_extra_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "nh3", None)
    with pytest.raises(bl.BeamError, match=r"\[web\]"):
        bl.publish("course/a.ipynb")


@pytest.mark.slow
def test_code_is_folded_unless_asked_for_and_tags_are_obeyed(tmp_path):
    notebook = write_notebook(
        tmp_path / "b.ipynb",
        code("'</script>'"),
        code("22", tags=["remove-input"]),
        code("hidden = 33", tags=["remove-cell"]),
        code("hidden + 11", tags=["hide-input"]),
    )
    for asked, unfolded in ((False, 0), (True, 1)):
        (main,) = html.parse(bl.publish(notebook, code=asked).path).xpath("//main")
        assert len(main.xpath(".//details[@open]")) == unfolded
        listings = [each.text_content().strip() for each in main.xpath(".//details/pre")]
        assert listings == ["'</script>'", "hidden + 11"]
        assert main.xpath(".//div[@class='output']/pre/text()") == ["'</script>'", "22", "44"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("subject", "css"), [(bl.solve(BEAM), "bl-explorer"), (bl.Exercise(BEAM), "bl-practice")]
)
def test_a_beam_is_explored_and_an_exercise_file_is_practised(subject, css):
    if isinstance(subject, bl.Exercise):
        subject = bl.save(subject, "question.toml")
    result = bl.publish(subject, "out/beam.html")
    page = html.fromstring(result.path.read_text("utf-8").partition("</main>")[0])
    assert page.findtext(".//title") == page.xpath("//h1")[0].text_content() == "A <plank> of $5"
    assert css in page.xpath("//*[@class='bl-root']/div/@class")[0]
    assert (result.widgets, result.notes) == (1, ())
    assert "letters" not in settings_of(result.path)["packs"]


@pytest.mark.slow
def test_a_site_keeps_odd_names_apart_and_drops_an_old_runtime(tmp_path):
    write_notebook(tmp_path / "course/index.ipynb", text("[on](week%2010/%23%3C&.ipynb#Part)"))
    write_notebook(tmp_path / "course/week 10/#<&.ipynb", text("No heading"))
    write_notebook(tmp_path / "course/week 2/b.ipynb", text("# Two"))
    write_notebook(tmp_path / "course/.ipynb_checkpoints/a.ipynb", code("1 / 0"))
    (runtime := tmp_path / "site/runtime").mkdir(parents=True)
    for name in ("wasm-000000000000.js", "wasm-111111111111.js", "mine.js"):
        (runtime / name).write_text("")
    (tmp_path / "site/left.html").write_text("runtime/wasm-111111111111.js")
    (tmp_path / "site/index.html").write_text("The lecturer's own")
    with pytest.raises(bl.BeamError, match="not a published page"):
        bl.publish("course", "site")
    (tmp_path / "site/index.html").rename("site/own.html")
    result = bl.publish("course", "site", title="</title> & co")
    front = html.parse("site/index.html")
    assert front.findtext(".//title") == "</title> & co"
    assert [(link.text, link.get("href")) for link in front.xpath("//nav//a")] == [
        ("index", "index-lesson.html"),
        ("One", "a.html"),
        ("#<&", "week%2010/%23%3C%26.html"),
        ("Two", "week%202/b.html"),
    ]
    links = html.parse("site/index-lesson.html").xpath("//main//@href")
    assert links == ["week%2010/%23%3C%26.html#Part"]
    left = {file.name for file in runtime.iterdir()} - {file.name for file in result.files}
    assert left == {"wasm-111111111111.js", "mine.js"}


@pytest.mark.slow
def test_the_manifest_lists_every_file_and_one_sco_for_each_lesson(tmp_path):
    widget = code("import beamlab as bl\nbl.explore()")
    write_notebook(tmp_path / "course/b.ipynb", text("# Two & </title>\x01"), widget)
    with zipfile.ZipFile(bl.publish("course", scorm=True)) as package:
        manifest, names = etree.fromstring(package.read("imsmanifest.xml")), package.namelist()
    assert manifest.tag == "{http://www.imsproject.org/xsd/imscp_rootv1p1p2}manifest"
    assert manifest.findtext(".//{*}schemaversion") == "1.2"
    listed = [file.get("href") for file in manifest.iter("{*}file")]
    assert sorted([*listed, "imsmanifest.xml"]) == sorted(names)
    kind = "{http://www.adlnet.org/xsd/adlcp_rootv1p2}scormtype"
    scos = [r.get("identifier") for r in manifest.iter("{*}resource") if r.get(kind) == "sco"]
    items = list(manifest.iter("{*}item"))
    assert [item.get("identifierref") for item in items] == scos
    assert [item.findtext("{*}title").strip() for item in items] == ["One", "Two & </title>"]


@pytest.fixture
def offline(tmp_path, monkeypatch):
    """A machine with an empty cache and no npm to be had. Gives the true runtime's files."""
    real = fetch.pyodide_folder(None)
    monkeypatch.setattr(fetch, "cache_folder", lambda: tmp_path / "cache")
    monkeypatch.setattr(fetch, "run_tool", lambda tool, words: "ENOTFOUND")
    return {name: (real / name).read_bytes() for name in fetch.SHA256}


def write_archive(path, files):
    with tarfile.open(path, "w:gz", compresslevel=0) as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(f"package/{name}")
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))


@pytest.mark.slow
def test_with_no_network_the_runtime_comes_from_a_folder_and_is_cached(offline, tmp_path):
    with pytest.raises(bl.BeamError, match=r"(?s)npm pack pyodide@.*--runtime.*ENOTFOUND"):
        fetch.pyodide_folder(None)
    with pytest.raises(bl.BeamError, match="holds no Pyodide"):
        fetch.pyodide_folder(tmp_path)
    write_archive(tmp_path / fetch.ARCHIVE, offline)
    assert fetch.pyodide_folder(tmp_path) == fetch.pyodide_folder(None) == tmp_path / "cache"
    (tmp_path / "cache/pyodide.mjs").write_text("damaged")
    with pytest.raises(bl.BeamError, match="npm could not"):
        fetch.pyodide_folder(None)


@pytest.mark.slow
def test_a_runtime_with_the_wrong_hash_is_refused(offline, tmp_path):
    write_archive(tmp_path / fetch.ARCHIVE, {**offline, "pyodide.mjs": b"another build"})
    with pytest.raises(bl.BeamError, match=r"pyodide\.mjs is missing or has the wrong hash"):
        bl.publish(BEAM, "beam.html", runtime=tmp_path)
    assert not (tmp_path / "cache").exists()
    assert not (tmp_path / "beam.html").exists()


@pytest.mark.slow
def test_nothing_is_fetched_or_compiled_twice(monkeypatch):
    first = packs.Runtime(None).packs([])
    for module in (fetch, packs):
        monkeypatch.setattr(module, "run_tool", lambda tool, words: pytest.fail(tool))
    assert packs.Runtime(None).packs([]) == first
