"""The words by which class lists are understood, without case, accents, spaces or signs."""

import re
import unicodedata
from collections.abc import Mapping

# These headings fix whose problems are whose. Were one added or moved, a seed would give some
# class other problems, so new headings go in `HEADINGS` alone.
SEEDING_HEADINGS: Mapping[str, str] = {
    "name": "fullname studentname studentfullname nameofstudent displayname name names student "
    "students learner participant candidate vollstandigername nomcomplet nombrecompleto "
    "studentsname nameofthestudent candidatename nameofcandidate pupil pupilname nometprenom "
    "nomprenom namevorname nomecompleto sortablename lastnamefirstname naam фио 姓名 氏名",
    "first": "firstname firstnames givenname givennames forename forenames first preferredname "
    "studentfirstname namefirst vorname prenom nombre nombres nome voornaam imie fornamn имя",
    "last": "lastname surname familyname last studentlastname namelast nachname nomdefamille nom "
    "apellidos apellido cognome sobrenome achternaam nazwisko efternamn фамилия",
    "id": "studentid studentnumber studentno studentidnumber idnumber sisuserid orgdefinedid "
    "matriculationnumber matricno matrikelnummer idnummer numerodidentification numerodeid "
    "rollnumber rollno registrationnumber regno candidatenumber sid id userid 学号",
    "login": "username sisloginid login identifier emailaddress email emailadresse "
    "adressedecourriel direcciondecorreo",
}
# Of two headings in one list, the earlier is preferred.
HEADINGS: Mapping[str, str] = {
    "name": SEEDING_HEADINGS["name"] + " firstnamelastname firstnamesurname surnamefirstname "
    "lastfirst prenomnom prenometnom prenomnomdefamille nomdeletudiant nomdeletudiante "
    "nomdeleleve etudiant etudiante etudiants eleve apprenant vornamenachname nachnamevorname "
    "vorundnachname studierende studierender studentin teilnehmer teilnehmerin kursteilnehmer "
    "nombreapellido nombreapellidos nombreyapellidos nombresyapellidos apellidosnombre "
    "apellidosynombre apellidosynombres nombredelestudiante nombredelalumno "
    "nombrecompletodelusuario estudiante estudiantes alumno alumnoa alumnos",
    "first": SEEDING_HEADINGS["first"] + " prenoms vornamen rufname nombredepila primernombre",
    "last": SEEDING_HEADINGS["last"] + " familienname zuname nomusuel nomdusage patronyme "
    "primerapellido apellidopaterno apellido1",
    "second_last": "segundoapellido apellidomaterno apellido2",
    "id": "studentid studentnumber studentno studentidnumber idnumber sisuserid orgdefinedid "
    "matriculationnumber matricno matrikelnummer idnummer numerodidentification numerodeid "
    "rollnumber rollno registrationnumber regno candidatenumber sid 学号 sisid uin puid cwid "
    "emplid pid universityid campusid numeroetudiant numerodetudiant numerodeletudiant netudiant "
    "noetudiant numetudiant codeetudiant idetudiant iddeletudiant identifiantetudiant codenip nip "
    "matricule codepermanent ine matrikelnr matrnr matrikel mtknr teilnehmerid kursteilnehmerid "
    "studentenid matricula numerodematricula iddeestudiante iddelestudiante iddealumno "
    "iddelalumno numerodeidentificacion numerodecuenta nia niu dni nif rut legajo cedula carne "
    "candidateno candidateid examnumber examno registrationno enrolmentno enrollmentno "
    "enrolmentnumber enrollmentnumber id userid uid",
    "login": SEEDING_HEADINGS["login"] + " netid loginid sisloginname emailid mail identifiant "
    "nomdutilisateur courriel adressecourriel adresseemail adressemail adresseelectronique "
    "benutzername anmeldename nutzername kennung mailadresse nombredeusuario usuario "
    "identificador correo correoelectronico direcciondecorreoelectronico direccionemail",
    "role": "role roles courserole userrole rolename enrollmenttype enrolmenttype usertype "
    "rolle rollen kursrolle rol roldelcurso funcion fonction",
}

# The label of a row that a platform or a spreadsheet adds. Digits are left out before the match.
_SUMS = (
    "totals?|totaux|totale?s?|subtotal|sum|summe|gesamt|insgesamt|somme|suma|count|anzahl|effectif"
    "|averages?|avg|mean|median|mediane|mediana|moyennes?|durchschnitt|mittelwert|promedio|media"
    "|max|min|maximum|minimum|maximale?|maximo|minimo|maxima|maximos|highest|lowest|range|bereich"
    "|rango|stdev|stddev|standarddeviation|ecarttype|standardabweichung|desviacionestandar"
    "|points?|punkte|punktzahl|puntos|puntuacion|bareme|outof|weights?|weighting|coefficient"
    "|gewichtung|gewicht|peso|ponderation|ponderacion|dates?|datum|fecha|deadline|echeance"
    "|category|categorie|kategorie|categoria|students|rows|records|etudiants|studierende"
    "|teilnehmer|estudiantes|alumnos|participants|manualposting|muted|readonly"
)
_QUALIFIERS = (
    "grand|class|overall|group|course|section|possibles?|available|due|of|number|score|marks?"
    "|grade|globale?|generale?|groupe|classe|de|du|des|del|la|d|limite|nombre|note|nota|posibles"
    "|grupo|clase|curso|entrega|mogliche|erreichbare|gruppen|klassen|kurs|abgabe|der|zahl"
)
_SUMMARY = re.compile(f"(?:{_QUALIFIERS}){{0,3}}(?:{_SUMS})(?:{_SUMS}|{_QUALIFIERS}){{0,4}}")
# Labels that people are called too.
_ALSO_PEOPLE = re.compile(
    "(?:de|du|del|la|mark|grand)?(?:max|min|mean|media|date|sum|suma|maxim[oa]|peso|rango)"
    "(?:de|du|la|min|marks?|grand)?"
)
_TEST_NAMES = (
    "test student|teststudent|test user|demo student|student view|preview user|sample student"
    "|test etudiant|demo etudiant|essai etudiant|test eleve|testteilnehmer|test teilnehmer"
    "|testkursteilnehmer|teststudierender|teststudentin|testnutzer|testbenutzer"
    "|prueba estudiante|prueba alumno|prueba usuario|demostracion estudiante"
)
_TEST_USERS = [set(name.split()) for name in _TEST_NAMES.split("|")]
_TEST_ACCOUNT = re.compile(r"_previewuser|\bzz_?(?:demo|student|test)", re.IGNORECASE)
_STAFF = re.compile(
    r"teach|instruct|lectur|profes|tutor|grader|reader|marker|design|observ|admin|manager|staff"
    r"|faculty|builder|assist|facilitat|coordin|convenor|guest|creator|demonstrator|librarian"
    r"|^g?ta(?:enrollment)?$|studentview|enseignant|tuteur|correct|concepteur|gestionnaire|invite"
    r"|formateur|chargede|auxiliaire|trainer|dozent|lehr|kursleit|hilfskraft|bewerter|betreu"
    r"|beobachter|^gast|docente|ayudante|asistente|calificador|disenador|gestor|invitado|maestr"
)
_LEARNER = re.compile(
    r"student|learner|pupil|participant|etudiant|eleve|apprenant|teilnehm|studier|estudiante|alumn"
    r"|^s$"
)
_ID_WORD = re.compile(
    r"\w*id|ident\w*|no?|nr|num|number|numero|\w*nummer|\w*kenn\w+|code|codigo|clave|matri\w+"
)
# A column with one of these in its heading is about something else than who a student is.
_OTHER_WORD = re.compile(
    r"(?:tele)?[pf]h?on\w*|tel|mobile?|group\w*|grupp?\w*|team|secti?on|seccion|class\w*|cours\w*"
    r"|kurs\w*|curso|seat|room|zip|post\w*|submission|attempts?|paid|valid|marks?|grades?|scores?"
    r"|points?|totals?|notes?|notas?|punkte|bewertung|calificacion|date|datum|fecha|year|age"
    r"|hw\d*|quiz|exam|test|access|downloaded|indicator"
)


def words_of(text: str) -> list[str]:
    """The words of a text, in small letters with no accents."""
    spread = unicodedata.normalize("NFKD", text.casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in spread if not unicodedata.combining(c)))


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, "".join(words_of(text))))


def is_summary(label: str) -> bool:
    """Whether a name reads as a row of totals, points, dates or the like, or as a ruled line."""
    unbracketed = _letters(re.sub(r"\(.*\)", "", label)) or _letters(label)
    return bool(_SUMMARY.fullmatch(unbracketed) or re.fullmatch(r"[-=_*]{3,}", label))


def is_also_a_person(label: str) -> bool:
    """Whether such a label is somebody's name as well, as "Max" is."""
    return bool(_ALSO_PEOPLE.fullmatch(_letters(label)))


def is_test_user(name: str, ids: list[str]) -> bool:
    """Whether this is the account through which a lecturer sees the course as a student."""
    words = set(words_of(name)) - {"de", "d", "in", "e"}
    return words in _TEST_USERS or any(map(_TEST_ACCOUNT.search, [name, *ids]))


def kinds_of_role(cell: str) -> set[str]:
    """Which of "staff" and "student" a person is. One cell may list several roles."""
    kinds = set()
    for role in map(_letters, re.split(r"[,;/|]", cell)):
        if _STAFF.search(role):
            kinds.add("staff")
        elif _LEARNER.search(role):
            kinds.add("student")
    return kinds


def reads_as_id(heading: str) -> bool:
    """Whether an unknown heading, such as "Banner ID", names an ID. "No." only counts the rows."""
    words = words_of(heading)
    counts_rows = words in (["n"], ["no"], ["nr"], ["num"], ["number"], ["numero"], ["nummer"])
    return any(map(_ID_WORD.fullmatch, words)) and not counts_rows and "lfd" not in words


def reads_as_other(heading: str) -> bool:
    """Whether a heading names marks, dates, groups or the like."""
    return any(map(_OTHER_WORD.fullmatch, words_of(heading)))
