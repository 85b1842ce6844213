"""Quizzes for Moodle, Canvas and Blackboard, read back as each platform reads them."""

import csv
import html
import re
import zipfile
from base64 import b64decode
from xml.etree import ElementTree

import pytest
from lxml import etree
from support.documents import AWKWARD, Page
from support.paths import ROOT

import beamlab as bl
from beamlab.exercises.problems import TOPICS
from beamlab.worksheets.quizzes import moodle

# By hand: R_A = 10 × 4/5 = 8 kN and R_B = 2 kN.
BEAM = bl.Beam.simply_supported(5, [bl.PointLoad(10, at=1)])
# By hand: R_A = 10 kN, and the greatest hogging moment is 10 × 2 = 20 kN·m.
CANTILEVER = bl.Beam.cantilever(2, [bl.PointLoad(10, at=2)])


def key_rows(folder):
    with (folder / "answer-key.csv").open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def boxes_of(question):
    """Each answer box's choices: whether it is right, its value, its margin and its feedback."""
    number = r"-?\d+\.?\d*(?:e[-+]?\d+)?"
    boxes = []
    for body in re.findall(r"\{(.*?)\}", question.findtext("questiontext/text"), re.DOTALL):
        assert body.startswith("1:NUMERICAL:=")
        pattern = rf"(=|%0%)({number}):({number})#(.+)"
        choices = (re.fullmatch(pattern, text).groups() for text in body[12:].split("~"))
        boxes.append([(a == "=", float(b), float(c), html.unescape(d)) for a, b, c, d in choices])
    return boxes


def response(box, typed):
    """Moodle takes the first choice whose margin holds the number."""
    fits = ((right, told) for right, value, margin, told in box if abs(typed - value) <= margin)
    return next(fits, (False, ""))


def test_moodle_marks_within_tolerance_and_names_mistakes(tmp_path):
    bl.worksheet(BEAM.replace(title=AWKWARD), tmp_path, format="moodle", title="a/b <i>")
    category, question = ElementTree.parse(tmp_path / "questions.xml").getroot()
    assert category.findtext("category/text") == "$course$/top/a//b &lt;i&gt;"
    assert question.get("type") == "cloze"
    assert html.unescape(question.findtext("name/text")) == f"Problem 1: {AWKWARD}"
    page = Page(question.findtext("questiontext/text"))
    assert AWKWARD in page.text
    assert "script" not in page.tags
    picture = question.find("questiontext/file")
    assert page.addresses == [f"@@PLUGINFILE@@{picture.get('path')}{picture.get('name')}"]
    assert "10 kN" in "".join(ElementTree.fromstring(b64decode(picture.text)).itertext())
    reaction = boxes_of(question)[0]
    assert [response(reaction, x)[0] for x in (7.9, 7.93, 8, 8.07, 8.1)] == [0, 1, 1, 1, 0]
    assert "wrong way round" in response(reaction, 2)[1]
    assert "sign" in response(reaction, -8)[1]
    assert response(reaction, 5.5) == (False, "")
    assert "Take moments" in (tmp_path / "solutions.html").read_text("utf-8")


@pytest.mark.slow
def test_moodle_has_every_topic_and_a_category_of_variants_for_each(tmp_path):
    bl.worksheet(TOPICS, tmp_path, format="moodle", roster=[AWKWARD, "Beta"], seed=1)
    quiz = ElementTree.parse(tmp_path / "questions.xml").getroot()
    assert [q.get("type") for q in quiz] == ["category", "cloze", "cloze"] * len(TOPICS)
    assert html.unescape(quiz[1].findtext("name/text")) == f"Problem 1, sheet 001: {AWKWARD}"
    boxes = [box for sheet in (1, 2) for question in quiz[sheet::3] for box in boxes_of(question)]
    for box, row in zip(boxes, key_rows(tmp_path), strict=True):
        assert response(box, float(row["Answer"]))[0]


def first_box(folder, beam, **options):
    bl.worksheet(beam, folder, format="moodle", **options)
    question = ElementTree.parse(folder / "questions.xml").getroot()[1]
    return boxes_of(question)[0], Page(question.findtext("questiontext/text")).text


@pytest.mark.parametrize("decimal", ".,")
def test_moodle_says_how_to_type_and_knows_a_dropped_comma(decimal, tmp_path):
    # By hand: R_A = 20 × 2/3 = 13.333 kN. An English site reads 13,3 as 133.
    beam = bl.Beam.simply_supported(3, [bl.PointLoad(20, at=1)])
    box, text = first_box(tmp_path, beam, convention=bl.Convention(decimal=decimal))
    assert "a point for decimals and a hyphen for minus" in text
    assert box[0][1] == 13.33
    assert all(response(box, 40 / 3 * share)[0] for share in (0.99001, 1.00999))
    for read_as in (133, 1333, 13333):
        assert response(box, read_as) == (False, "If you typed a comma, use a point.")


def test_moodle_takes_a_hogging_moment_in_either_sign(tmp_path):
    box, _ = first_box(tmp_path, CANTILEVER, find=["M_min"])
    assert [response(box, typed)[0] for typed in (20, -20, 10)] == [True, True, False]


def test_a_large_bank_is_split_and_still_names_root_mistakes(tmp_path, monkeypatch):
    monkeypatch.setattr(moodle, "MOST_BYTES", 25_000)
    monkeypatch.setattr(moodle, "MOST_DIAGNOSED", 3)
    made = bl.worksheet([BEAM, BEAM], tmp_path, format="moodle", roster=list("abcde"), seed=1)
    banks, found = [path for path in made.files if path.suffix == ".xml"], []
    assert len(banks) > 1
    for bank in banks:
        assert bank.stat().st_size <= 25_000
        category = None
        for question in ElementTree.parse(bank).getroot():
            category = question.findtext("category/text") or category
            if question.get("type") == "cloze":
                found.append((category[-1], question.findtext("name/text")[8], boxes_of(question)))
    assert [each[:2] for each in found] == [("1", "1")] * 5 + [("2", "2")] * 5
    left, right, shear, *_ = found[0][2]
    assert "wrong way round" in response(left, right[0][1])[1]
    assert "sign" in response(shear, -shear[0][1])[1]
    with pytest.warns(UserWarning, match="older files.*questions-1.xml"):
        bl.worksheet(BEAM, tmp_path, format="moodle", overwrite=True, roster=["a"], seed=1)


def holds(test, typed):
    """Whether a number meets a condition of QTI 1.2."""
    name = etree.QName(test).localname
    if name == "or":
        return any(holds(part, typed) for part in test)
    if name in ("and", "conditionvar"):
        return all(holds(part, typed) for part in test)
    value = float(test.text)
    return {"varequal": typed == value, "vargte": typed >= value, "varlte": typed <= value}[name]


def canvas_quiz(folder):
    """The quiz, once it is known to be valid and to have every file that it names."""
    with zipfile.ZipFile(folder / "quiz.zip") as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    manifest = etree.fromstring(files.pop("imsmanifest.xml"))
    assert {file.get("href") for file in manifest.iter("{*}file")} == set(files)
    (resource,) = manifest.findall(".//{*}resource[@type='imsqti_xmlv1p2']")
    quiz = etree.fromstring(files[resource.get("href")])
    etree.DTD(str(ROOT / "tests/data/qti-1.2.dtd")).assertValid(quiz)
    names = quiz.xpath("//*[local-name()='item' or local-name()='section']/@ident")
    assert len(names) == len(set(names))
    for text in quiz.iter("{*}mattext"):
        (address,) = Page(text.text).addresses
        assert files[address].startswith(b"\x89PNG")
    return quiz


def scores(item, typed):
    return any(holds(test, typed) for test in item.iter("{*}conditionvar"))


def test_canvas_marks_within_tolerance_and_text_is_text(tmp_path):
    problems = [BEAM.replace(title=AWKWARD), bl.Exercise(CANTILEVER, ask=["M_min"])]
    bl.worksheet(problems, tmp_path, format="canvas", title=AWKWARD)
    quiz = canvas_quiz(tmp_path)
    first, *_, hogging = items = list(quiz.iter("{*}item"))
    assert len(items) == len(key_rows(tmp_path))
    assert first.findtext(".//{*}fieldentry") == "numerical_question"
    assert [scores(first, x) for x in (7.9, 7.93, 8, 8.07, 8.1, -8)] == [0, 1, 1, 1, 0, 0]
    assert scores(hogging, 20) and scores(hogging, -20)
    page = Page(first.findtext(".//{*}mattext"))
    assert quiz[0].get("title") == AWKWARD
    assert AWKWARD in page.text and "in kN" in page.text and "script" not in page.tags


def test_canvas_draws_one_variant_of_each_part(tmp_path):
    bl.worksheet("overhanging", tmp_path, format="qti", roster=list("abc"), seed=1)
    groups = canvas_quiz(tmp_path).findall(".//{*}section/{*}section")
    assert [group.get("title") for group in groups[:2]] == ["Problem 1, R_A", "Problem 1, R_B"]
    for group in groups:
        assert group.findtext(".//{*}selection_number") == "1"
        rows = [row for row in key_rows(tmp_path) if group.get("title").endswith(row["Question"])]
        for item, row in zip(group.iter("{*}item"), rows, strict=True):
            assert scores(item, float(row["Answer"]))


@pytest.mark.parametrize(("roster", "pools"), [(None, 1), (["a", "b"], 2)])
def test_blackboard_pools_have_ranges_and_linked_pictures(roster, pools, tmp_path):
    exercise = bl.Exercise(CANTILEVER.replace(title="@X@ " + AWKWARD), ask=["R_A", "M_min"])
    bl.worksheet(exercise, tmp_path, format="blackboard", roster=roster, seed=1)
    with zipfile.ZipFile(tmp_path / "pools.zip") as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    *listed, links = etree.fromstring(files["imsmanifest.xml"]).iter("resource")
    assert [each.get("type") for each in listed] == ["assessment/x-bb-qti-pool"] * pools
    attribute = "{http://www.blackboard.com/content-packaging/}file"
    *roots, linked = (etree.fromstring(files[each.get(attribute)]) for each in (*listed, links))
    pictures = {link.findtext("parentId"): link.findtext("resourceId") for link in linked}
    items = [item for root in roots for item in root.iter("item")]
    rows = sorted(key_rows(tmp_path), key=lambda row: row["Part"])
    for item, row in zip(items, rows, strict=True):
        low, high = (float(item.findtext(f".//{tag}")) for tag in ("vargte", "varlte"))
        size = abs(float(row["Answer"]))
        assert (low, high) == pytest.approx((0.99 * size, 1.01 * size))
        source = item.findtext("presentation//mat_formattedtext")
        picture = pictures[item.findtext("itemmetadata/bbmd_asi_object_id")]
        assert Page(source).addresses[0].endswith(f"bbcswebdav/xid-{picture}")
        assert sum(f"__xid-{picture}.png" in name for name in files) == 2
        assert source.count("@X@") == 2 and AWKWARD in Page(source).text
        assert ("size alone" in source) == (row["Question"] == "M_min")
