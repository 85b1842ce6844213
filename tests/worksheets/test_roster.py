"""Class lists as spreadsheets and learning platforms save them."""

import random
import warnings

import pytest

import beamlab as bl
from beamlab.worksheets.roster import parse_roster, read_roster

CLASS = [("Zoë Testé", "007"), ("Beta Sample", "008")]
PLAIN = "Name,ID\nZoë Testé,007\nBeta Sample,008\n"
LAYOUTS = {
    "semicolons": "NAME; student  id \nZoë Testé;007\nBeta Sample;008",
    "tabs and blank rows": "\n\t\nID\tName\n\n007\tZoë Testé\n\t\n008\tBeta  Sample \n",
    "separator line": "sep=;\nName;ID\nZoë Testé;007\nBeta Sample;008",
    "title": "Structures 1, autumn; group B\n,\n" + PLAIN,
    "title with a comma": "Statics, autumn 2026\n" + PLAIN,
    "title that is a heading": "Students\n" + PLAIN,
    "total": PLAIN + "Total: 2,\n",
    "headings again": "Name,ID\nZoë Testé,007\nName,ID\nBeta Sample,008",
    "fence": f"```csv\n{PLAIN}```\n",
    "kept zeros": 'Name,ID\nZoë Testé,="007"\nBeta Sample,\'008',
    "split accents": PLAIN.replace("ë", "e\u0308"),
    "notes": 'Name,ID,Notes\nZoë Testé,007,"two\nlines"\nBeta Sample,008,',
    "moodle": '"First name","Last name","ID number","Email address"\n'
    "Zoë,Testé,007,z@example.org\nBeta,Sample,008,b@example.org",
    "canvas": "Student,ID,SIS User ID,Section\n    Points Possible,,,\n"
    'Zoë Testé,1,007,A\nBeta Sample,2,008,A\n"Student, Test",3,,A',
    "blackboard": "Last Name\tFirst Name\tUsername\tStudent ID\nTesté\tZoë\tz\t007\n"
    "Sample\tBeta\tb\t008",
    "brightspace": "OrgDefinedId,Last Name,First Name,End-of-Line Indicator\n"
    "#007,Testé,Zoë,#\n#008,Sample,Beta,#",
    "german": "Name;Vorname;Matrikelnummer\nTesté;Zoë;007\nSample;Beta;008",
    "french": "Prénom;Nom;Numéro d'identification\nZoë;Testé;007\nBeta;Sample;008",
    "apostrophe": "Student's Name,Roll No.\nZoë Testé,007\nBeta Sample,008",
    "ids under student": "Student,First name,Last name\n007,Zoë,Testé\n008,Beta,Sample",
    "preferred": "Name,Preferred name,ID\nZoë Testé,Zo,007\nBeta Sample,,008",
    "halves in brackets": "Name (last),Name (first),ID\nTesté,Zoë,007\nSample,Beta,008",
    "a sheet of empty rows": PLAIN + '"",""\n' * 200_000,
    "surname beside name": "Surname,Name,ID\nTesté,Zoë,007\nSample,Beta,008",
}


@pytest.fixture
def read(tmp_path):
    def read(text, saved_as="utf-8", **options):
        (tmp_path / "class.csv").write_bytes(text.encode(saved_as, "surrogateescape"))
        return read_roster(tmp_path / "class.csv", **options)

    return read


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(read, layout):
    assert read(LAYOUTS[layout]) == CLASS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_unicode(read, encoding, ending):
    assert read(PLAIN.replace("\n", ending), encoding) == CLASS


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Zoë Testé", "Šample O’Müller"]),
        ("mac_roman", ["Zoë Testé", "Exámple Müller"]),
        ("cp850", ["Zoë Testé", "Exámple Müller"]),
        ("cp1250", ["Próbny Przykład", "Łata Testowa"]),
        ("cp1251", ["Первый Тестовый", "Второй Примерный", "Третий Образец"]),
    ],
)
def test_a_code_page_is_guessed_aloud_or_given(read, encoding, names):
    text = "\n".join(["Name", *names])
    with pytest.warns(UserWarning, match=f"Read as {encoding}.*{names[0]}"):
        assert [student.name for student in read(text, encoding)] == names
    with warnings.catch_warnings(action="error"):
        assert [student.name for student in read(text, encoding, encoding=encoding)] == names


def test_one_column(read):
    assert read('Name\nSample, Beta\n"Test, Alpha"') == [("Sample, Beta", ""), ("Test, Alpha", "")]
    assert read("Students\nName,Mark\nAlpha,5\nAlpha,6") == [("Alpha", "")] * 2
    with pytest.warns(UserWarning, match='every line.*"Alpha Test"'):
        assert read("Alpha Test\nBeta Sample") == [("Alpha Test", ""), ("Beta Sample", "")]


def test_a_student_listed_twice_gets_one_sheet(read):
    with pytest.warns(UserWarning, match="twice"):
        assert read(PLAIN + "Zoë Testé,007") == CLASS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no students"),
        ("Name,ID\n", "no students"),
        ("Alpha,Test\nBeta,Sample", "which column"),
        ("Name,ID\nSample, Beta,008", "line 2 has more columns"),
        ('Name,ID\n"Alpha,1\nBeta,2\nGamma,3', "line 2 opens a quote"),
        ('Name,ID\n"Alpha,1\nBeta,2\n"Gamma,3', "line 2 opens a quote"),
        (PLAIN + "Gamma,007", "lines 2 and 4 have the same ID"),
        (PLAIN + "Gamm\udce9,009", "except for a character on line 4"),
        ("Name\n" + "x" * 600, "line 2: The name is longer"),
        pytest.param("Name\n" + "Alpha\n" * 2001, "2000 students at most", id="too many"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(bl.BeamError, match=message):
        read(text)


def test_a_workbook_or_a_wrong_encoding_is_named(read):
    with pytest.raises(bl.BeamError, match=r"a workbook.*CSV UTF-8"):
        read("PK\x03\x04\x14\x00[Content_Types].xml")
    with pytest.raises(bl.BeamError, match='encoding "polish" is not known'):
        read(PLAIN, encoding="polish")


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_fuzz_gives_students_or_a_message():
    chance, accepted = random.Random(1), 0
    short = [layout for layout in LAYOUTS.values() if len(layout) < 1000]
    for _ in range(1500):
        text = list(chance.choice(short))
        for _ in range(chance.randint(1, 6)):
            at = chance.randrange(len(text) + 1)
            text[at : at + chance.randint(0, 9)] = chance.choice(['"', *",;\t|\n=\x1f\x0b测", ""])
        try:
            students = parse_roster("".join(text))
        except bl.BeamError:
            continue
        accepted += 1
        assert all(student.name and student.name.isprintable() for student in students)
    assert accepted > 500


def test_a_name_that_is_also_a_heading_loses_nobody(read):
    with pytest.warns(UserWarning, match="every line is taken as a student"):
        students = read("Alpha One\nSid\nBeta Two")
    assert [student.name for student in students] == ["Alpha One", "Sid", "Beta Two"]
    with pytest.raises(bl.BeamError, match="which column holds the names"):
        read("One,Alpha,1\nLast,Beta,2\nThree,Gamma,3")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Who,ID\nAlpha One,1", 'If "Who" or another column holds the names'),
        ("Name,ID,Name,ID\nAlpha One,1,Beta Two,2", 'several columns headed "Name"'),
    ],
)
def test_names_that_go_unread_get_a_warning(read, text, words):
    with pytest.warns(UserWarning, match=words):
        read(text)


def test_an_empty_cell_of_a_table_is_nobody():
    assert read_roster(["Alpha One", float("nan")]) == [("Alpha One", "")]


def test_endless_rows_are_refused(read):
    with pytest.raises(bl.BeamError, match="100000 lines at most"):
        read("Name,ID\n" + "A,1\n" * 400_000)
    with pytest.raises(bl.BeamError, match="10000 rows at most"):
        read("Name,ID\n" + "A,1\n" * 10_001)
    with pytest.raises(bl.BeamError, match="10000 rows at most"):
        read_roster(iter(str, None))
    with pytest.raises(bl.BeamError, match="line 2 has a cell of over"):
        read("Name,Notes\nA," + "x" * 200_000)
    assert read_roster([""] * 3000 + ["Alpha"]) == [("Alpha", "")]


def test_a_digit_in_a_name_and_a_heading_that_is_also_a_name(read):
    assert read("Full name,First name,ID\nAlpha One 3rd,Alpha,7") == [("Alpha One 3rd", "7")]
    assert read("Last,Mark\nOne,70") == [("One", "")]


def test_a_role_in_a_row_is_not_taken_for_the_headings(read):
    text = "Name,Role,Status\nAnn Lee,Student,Participant\nBo Li,Student,x"
    assert [student.name for student in read(text)] == ["Ann Lee", "Bo Li"]


@pytest.mark.parametrize(
    "text",
    ["Attendee,Role\nAnn Lee,Student\nCy Do,Tutor", "Name,Group\nAnn,1\n\nName,Student ID\nCy,7"],
)
def test_a_table_above_the_headings_is_not_dropped_in_silence(read, text):
    with pytest.warns(UserWarning, match="the lines above are left out"):
        read(text)


def test_ids_that_stand_for_no_id(read):
    assert read("Name,ID\nAnn,N/A\nBo,N/A") == [("Ann", ""), ("Bo", "")]
    with pytest.raises(bl.BeamError, match="A spreadsheet has rounded it"):
        read("Name,ID\nAnn,1.23457E+11\nBo,1.23457E+11")
