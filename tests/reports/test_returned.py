"""A table of returned answers, marked against a worksheet's key."""

import csv
import io
from pathlib import Path

import pytest

import beamlab as bl

# R_A = 11, R_B = 7 and M(3) = 21.
BEAM = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2), bl.PointLoad(6, at=3)])
ASKED = ["R_A", "R_B", "M(3)"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows_of(path):
    text = Path(path).read_text("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text), delimiter=max(",;", key=text[:20].count)))


def marked(table, encoding="utf-8"):
    Path("answers.csv").write_bytes(table.encode(encoding))
    made = bl.report("answers.csv", key="sheets", overwrite=True)
    return {row["Name"]: row["Marks"] for row in rows_of(made.gradebook)}, "\n".join(made.notes)


@pytest.mark.slow
@pytest.mark.parametrize(
    "table",
    [
        "Name,1a,1b,1c\nZoë,14,4,30\n",
        "Name,a,(b),c) Find the moment\nZoë,14 kN,4000 N,'+30\n",
        'sep=;\r\nName;Q1 (a);Problem 1: R_B;M(3) [kN·m]\r\nZoë;14,0;"4,0";=14*3-12\r\n',
        "Week 3\n\nName\tR_A\tRB\tM(3)\nZoë\t14\t4\t30\n",
        "Name,Problem,Part,Answer\nZoë,1,a,14\nZoë,1,b,4\nZoë,1,c,30\n",
        "Name,Question,Answer,Response\nZoë,R_A,11,14\nZoë,R_B,7,4\nZoë,M(3),21,30\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_one_error_is_carried_forward_however_the_table_is_laid_out(table, encoding):
    bl.worksheet(BEAM, "sheets", find=ASKED, format="ipynb")
    assert marked(table, encoding) == ({"Zoë": "2"}, "")
    assert "Load left out: 1 of 1" in Path("report/report.html").read_text("utf-8")


def test_each_student_is_marked_against_their_own_sheet():
    Path("class.csv").write_text(
        "Name,ID\nStudent One,007\nStudent Two,8\nStudent Three,9\nSt Four,4"
    )
    bl.worksheet([BEAM, BEAM], "sheets", find=ASKED, roster="class.csv", seed=1, format="ipynb")
    right = {}
    for row in rows_of("sheets/answer-key.csv"):
        right.setdefault(row["Name"], []).append(row["Answer"])
    one, two, three = (",".join(right[f"Student {n}"]) for n in ("One", "Two", "Three"))
    marks, notes = marked(
        "Sheet,Name,ID,1a,1b,1c,2a,2b,2c,Comments\n"
        f",,7,{one},fine\n"
        ',"TWO, Student",,1,1,1,1,1,1\n'
        f',"TWO, Student",,{two}\n'
        f"3,,,{three.rpartition(',')[0]},lost\n"
        f",Student Five,,{one}\n"
        f",Student One,4,{one}\n"
        f",St Four,4,1,5,{one},fine\n"
    )
    assert marks == {"St Four": "", "Student One": "6", "Student Three": "5", "Student Two": "6"}
    for words in (
        "more than once",
        "not in the key",
        "more than one sheet",
        "more cells",
        '"lost"',
    ):
        assert words in notes
    assert 'were not marked: "Comments"' in notes


def test_a_copy_of_the_key_beside_it_earns_full_marks_with_a_decimal_comma():
    comma = bl.Convention(decimal=",")
    topics = ["overhanging", "influence-lines", "shear-stress"]
    bl.worksheet(topics, "sheets", roster=["A B", "C D"], seed=2, convention=comma, format="ipynb")
    Path("sheets/returned.csv").write_bytes(Path("sheets/answer-key.csv").read_bytes())
    made = bl.report("sheets")
    assert [row["Percent"] for row in rows_of(made.gradebook)] == ["100", "100"]
    assert made.gradebook.read_text("utf-8-sig").startswith('"Name";"ID"')


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("", "empty"),
        ("1a,1b\n1,2", "whose answers"),
        ("Name,first go\nZoë,1", "None of its columns"),
        ("Name,1a\nZoë," + "1" * 200_000, "never closed"),
    ],
    ids=["empty", "nameless", "partless", "endless"],
)
def test_a_table_that_cannot_be_marked_says_why(table, words):
    bl.worksheet(BEAM, "sheets", find=ASKED, format="ipynb")
    with pytest.raises(bl.BeamError, match=words):
        marked(table)
    assert not Path("report").exists()


def test_a_spreadsheets_ways_of_writing_a_negative_number():
    bl.worksheet(bl.Beam.cantilever(3, [bl.UDL(4)]), "sheets", find=["M_RA"], format="ipynb")
    assert marked("Name,1a\nA B,(18.0)\nC D,18-\nE F,18")[0] == {"A B": "1", "C D": "1", "E F": "0"}


def test_a_table_needs_its_key():
    Path("answers.csv").write_text("Name,1a\nA,1")
    with pytest.raises(bl.BeamError, match="--key"):
        bl.report("answers.csv")
