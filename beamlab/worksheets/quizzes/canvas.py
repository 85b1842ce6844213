"""Exercises as a package of QTI 1.2, with the fields by which Canvas knows a numerical question."""

from collections.abc import Mapping, Sequence
from hashlib import sha256
from xml.etree.ElementTree import Element

from beamlab.worksheets.quizzes.bank import (
    Entry,
    Item,
    add,
    digits,
    groups_of,
    items_of,
    right_ranges,
    xml,
    zipped,
)

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_PACKAGING = "http://www.imsglobal.org/xsd/imscp_v1p1"
_QUIZ = "quiz.xml"
_RESPONSE = "response1"


def _add_fields(parent: Element, fields: Mapping[str, str]) -> None:
    for label, value in fields.items():
        field = add(parent, "qtimetadatafield")
        add(field, "fieldlabel", label)
        add(field, "fieldentry", value)


def _picture(entry: Entry, code: str) -> str:
    return f"{code}/{entry.code}.png"


def _add_item(section: Element, item: Item, code: str) -> None:
    made = add(section, "item", ident=f"{code}{item.entry.code}{item.letter}", title=item.name)
    fields = {"question_type": "numerical_question", "points_possible": "1"}
    _add_fields(add(made, "itemmetadata/qtimetadata"), fields)
    shown = add(made, "presentation")
    add(shown, "material/mattext", item.html(_picture(item.entry, code)), texttype="text/html")
    box = add(shown, "response_str", ident=_RESPONSE, rcardinality="Single")
    add(add(box, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
    marking = add(made, "resprocessing")
    add(
        marking, "outcomes/decvar", varname="SCORE", vartype="Decimal", minvalue="0", maxvalue="100"
    )
    # Canvas gives full marks for every range here, so no mistake can have one for its feedback.
    for numbers in right_ranges(item.question):
        condition = add(marking, "respcondition", **{"continue": "No"})
        either = add(condition, "conditionvar/or")
        add(either, "varequal", digits(numbers.value), respident=_RESPONSE)
        between = add(either, "and")
        for tag, limit in zip(("vargte", "varlte"), numbers.limits, strict=True):
            add(between, tag, limit, respident=_RESPONSE)
        add(condition, "setvar", "100", action="Set", varname="SCORE")


def _quiz(title: str, entries: Sequence[Entry], code: str) -> bytes:
    root = Element("questestinterop", xmlns=_QTI)
    whole = add(add(root, "assessment", ident=code, title=title), "section", ident="root_section")
    if not entries[0].is_variant:
        for item in (item for entry in entries for item in items_of(entry)):
            _add_item(whole, item, code)
        return xml(root)
    for number, (name, items) in enumerate(groups_of(entries).items(), 1):
        group = add(whole, "section", ident=f"{code}g{number}", title=name)
        selection = add(group, "selection_ordering/selection")
        add(selection, "selection_number", "1")
        add(selection, "selection_extension/points_per_item", "1")
        for item in items:
            _add_item(group, item, code)
    return xml(root)


def _manifest(code: str, pictures: Sequence[str]) -> bytes:
    root = Element("manifest", xmlns=_PACKAGING, identifier=f"{code}m")
    add(root, "organizations")
    resources = add(root, "resources")
    quiz = add(resources, "resource", identifier=code, type="imsqti_xmlv1p2", href=_QUIZ)
    add(quiz, "file", href=_QUIZ)
    for number, name in enumerate(pictures, 1):
        held = add(
            resources, "resource", identifier=f"{code}f{number}", type="webcontent", href=name
        )
        add(held, "file", href=name)
    return xml(root)


def to_canvas(title: str, entries: Sequence[Entry]) -> dict[str, bytes]:
    """The file to import."""
    # Canvas replaces what it imported before under the same identifier, so each quiz has its own.
    content = "\n".join([title, *(f"{entry.name}{entry.exercise!r}" for entry in entries)])
    code = "b" + sha256(content.encode()).hexdigest()[:12]
    pictures = {_picture(entry, code): entry.png() for entry in entries}
    files = {"imsmanifest.xml": _manifest(code, list(pictures)), _QUIZ: _quiz(title, entries, code)}
    return {"quiz.zip": zipped(files | pictures)}
