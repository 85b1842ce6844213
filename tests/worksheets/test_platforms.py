"""Class lists from learning platforms: who is a student, and what is said of the rest."""
# ruff: noqa: E501

import pytest

import beamlab as bl
from beamlab.worksheets.roster import parse_roster, read_roster

# Each has the one student, with this ID, and leaves out so many lines. A bar ends a line.
EXPORTS = [
    ("Last Name,First Name,Email Address,HW|Date,,,Sep 1|Points,,,100|L1,F1,a@x.org,", "a@x.org", 2),
    ("LastName,FirstName,ID,SIS User ID|L1,F1,11,S1|Student,Test,99,", "S1", 1),
    ('Student,ID,SIS Login ID,HW|,,,Manual Posting|  Points Possible,,,5|F1 L1,7,u,|"Student, Test",9,ab3,', "7", 3),
    ('Student;ID;SIS User ID|Puntos posibles;;|F1 L1;7;S1|"prueba, Estudiante de";9;', "S1", 2),
    ("Étudiant;ID|Points possibles;|F1 L1;7|Étudiant test;9", "7", 2),
    ("Student;ID|Mögliche Punkte;|F1 L1;7|Testteilnehmer;9", "7", 2),
    ("OrgDefinedId,Username,Last Name,First Name|#,#f.l,L1,F1|#D,#demo,ZZDemo,ZZStudent", "f.l", 1),
    ("Nom,Prénom,Adresse de courriel,Note|L1,F1,a@x.org,5|Moyenne globale,,,5", "a@x.org", 1),
    ("Vorname,Nachname,ID-Nummer,E-Mail-Adresse|F1,L1,,a@x.org|Gesamtdurchschnitt,,,", "a@x.org", 1),
    ("Nombre,Apellido(s),Número de ID,Nota|F1,L1,7,5|Promedio general,,,5|Rango,,,0-9", "7", 2),
    ("Nombre / Apellido(s),Dirección de correo|F1 L1,a@x.org|Promedio del grupo,", "a@x.org", 1),
    ("Name,UIN,Role|F1 L1,1,Student|F2 L2,2,Teacher|F3 L3,3,TA|F4 L4,4,Reader", "1", 3),
    ("Nom;Prénom;N° étudiant;Rôles|L1;F1;1;Étudiant|L2;F2;2;Enseignant non éditeur", "1", 1),
    ("Name;Vorname;Matr.-Nr.;Rolle|L1;F1;1;Teilnehmer/in|L2;F2;2;Trainer/in", "1", 1),
    ("Alumno,Matrícula,Rol|F1 L1,1,Estudiante|F2 L2,2,Profesor sin permiso de edición", "1", 1),
    ("Nom;Prénom;Numéro étudiant|L1;F1;1", "1", 0),
    ("Last Name\tFirst Name\tUsername|L1\tF1\tu|L2_PreviewUser\tF2\tv_previewuser", "u", 1),
    ("Nom\tPrénom\tNom d'utilisateur\tCode étudiant|L1\tF1\tu\t7", "7", 0),
    ("Nachname\tVorname\tBenutzername\tTeilnehmer-ID|L1\tF1\tu\t7", "7", 0),
    ("Apellidos\tNombre\tNombre de usuario\tID de estudiante|L1\tF1\tu\t", "u", 0),
    ("Name,Banner ID,Email|F1 L1,B007,a@x.org", "B007", 0),
    ("Name,ID|F1 L1,1001|Total,1", "1001", 1),
    ("Name,ID|F1 L1,1|Total,1|Class average,1.0|Anzahl: 1,|(1 rows),|-----,", "1", 5),
    ("Name,ID,Email|F1 L1,#REF!,a@x.org", "a@x.org", 0),
    ("Statics 1|Name,ID|F1 L1,1001|,,|Name,ID", "1001", 2),
]  # fmt: skip


def parsed(text):
    return parse_roster(text.replace("|", "\n"))


@pytest.mark.filterwarnings("ignore:.*Rango", "error:The class list", "error:.*gets a sheet")
@pytest.mark.parametrize(("text", "number", "left_out"), EXPORTS)
def test_only_students_get_sheets_and_the_rest_are_named(text, number, left_out):
    roster = parsed(text)
    assert roster == [("F1 L1", number)]
    assert sum(note.startswith("Left out line") for note in roster.notes) == left_out


def test_the_columns_and_the_rows_are_reported(tmp_path):
    text = "OrgDefinedId,Username,Last Name,First Name,Email,Locker\n#,#u1,L1,F1,a@x.org,k1\n"
    (tmp_path / "class.csv").write_text(text + "#7,#u2,L2,F2,b@x.org,k2\n,,Total,,,\n")
    said = repr(bl.worksheet("cantilever", tmp_path, roster=tmp_path / "class.csv", seed=1))
    assert 'Names are from "First Name" and "Last Name".' in said
    assert 'IDs are from "OrgDefinedId" or else "Username".' in said
    assert 'Not taken as the ID: "Email" and "Locker".' in said
    assert 'Left out line 4, "Total" (totals, points or dates).' in said


@pytest.mark.filterwarnings("error")
def test_people_whose_names_look_like_labels_keep_their_sheets():
    people = ["Alpha,Test", "Total,Beta", "Gamma,Date", "Max,Min", "Max,", "Test,Delta", "Mark,Sum"]
    rows = [f"{person},{1001 + k}" for k, person in enumerate(people)]
    assert len(parsed("|".join(["First name,Last name,ID", *rows]))) == len(people)


@pytest.mark.parametrize(
    ("text", "count", "words"),
    [
        ("Name,ID|F1 L1,1001|Total,1002", 2, '"Total", gets a sheet'),
        ("Name|Alpha|Max", 2, '"Max", gets a sheet'),
        ("Name,ID|F1 L1,1001|Max,", 1, '"Max", gets no sheet'),
        ('Name,Role|F1 L1,Student|F2 L2,"Student, Tutor"', 2, 'its role is "Student, Tutor"'),
        ("First name,Last name,ID|F1,L1,1|Rubric,,", 2, "half a name and no ID"),
        ("Name,Wombat|F1 L1,1", 1, 'If "Wombat" holds them'),
        ("Nia|Alpha One", 2, 'starting with "Nia"'),
    ],
)
def test_a_doubt_is_told(text, count, words):
    with pytest.warns(UserWarning, match=words):
        assert len(parsed(text)) == count


def test_a_spreadsheets_sum_of_the_ids_is_nobody():
    assert len(parsed("Name,ID|F1 L1,1007|F2 L2,1008|Total,2015")) == 2


def test_a_list_with_no_students_says_who_was_left_out():
    with pytest.raises(bl.BeamError, match=r'no students.*"F1 L1" \(staff: Teacher\)'):
        parsed("Name,Role|F1 L1,Teacher")


def test_two_surnames_and_ids_with_only_their_mark():
    assert parsed("Nombre,Primer apellido,Segundo apellido,DNI|F1,L1,L2,7") == [("F1 L1 L2", "7")]
    text = "OrgDefinedId,Username,Last Name,First Name|#,#u1,L1,F1|#,#u2,L2,F2"
    assert parsed(text) == [("F1 L1", "u1"), ("F2 L2", "u2")]


def test_a_newly_known_heading_changes_nobodys_problems():
    assert parsed("Name,UIN|F1 L1,1").keys == ["f1 l1"]
    assert parsed("Name,UIN,Email|F1 L1,1,A@x.org").keys == ["a@x.org"]
    assert parsed("Name,Username|F1 L1,#f.l|F2 L2,#u2").keys == ["#f.l", "u2"]


def test_a_format_is_told_by_its_bytes(tmp_path):
    file = tmp_path / "class.xls"
    file.write_text('"Last Name"\t"First Name"\t"Username"\r\n"L1"\t"F1"\t"u"\r\n', "utf-16")
    assert read_roster(file) == [("F1 L1", "u")]
    others = {
        b"\xd0\xcf\x11\xe0\xa1\xb1": "workbook",
        b"%PDF-1.7\nName\n": "PDF",
        b"<!DOCTYPE html>\n<td>\nName\n</td>": "web page",
        b'[[{"firstname": "F1"}]]': "JSON",
    }
    for data, kind in others.items():
        (tmp_path / "class.csv").write_bytes(data)
        with pytest.raises(bl.BeamError, match=f"{kind}.*CSV UTF-8"):
            read_roster(tmp_path / "class.csv")
