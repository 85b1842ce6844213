"""Exercises as question pools, in the dialect of QTI 1.2 that Blackboard itself exports."""

from collections.abc import Sequence
from itertools import count
from xml.etree.ElementTree import Element

from beamlab.worksheets.quizzes.bank import (
    Entry,
    Item,
    Range,
    add,
    digits,
    groups_of,
    items_of,
    xml,
    zipped,
)

_PACKAGING = "http://www.blackboard.com/content-packaging/"
_METADATA = "http://www.imsglobal.org/xsd/imsmd_rootv1p2p1"
_ADDRESS = "@X@EmbeddedFile.requestUrlStub@X@bbcswebdav/xid-{}"
_FIRST_FILE = 1_000_001
_SETTINGS = {
    "bbmd_assessmenttype": "Pool",
    "bbmd_sectiontype": "Subsection",
    "bbmd_questiontype": "Numeric",
    "bbmd_is_from_cartridge": "false",
    "bbmd_is_disabled": "false",
    "bbmd_negative_points_ind": "N",
    "bbmd_canvas_fullcrdt_ind": "false",
    "bbmd_all_fullcredit_ind": "false",
    "bbmd_numbertype": "none",
    "bbmd_partialcredit": "false",
    "bbmd_orientationtype": "vertical",
    "bbmd_is_extracredit": "false",
}
_BOX = {"fibtype": "Decimal", "prompt": "Box", "charset": "us-ascii", "encoding": "UTF_8"}
_NO_LIMITS = dict.fromkeys(("rows", "columns", "maxchars", "minnumber", "maxnumber"), "0")


def _add_html(parent: Element, html: str) -> None:
    add(parent, "material/mat_extension/mat_formattedtext", html, type="HTML")


def _add_block(parent: Element, tag: str, kind: str = "Block") -> Element:
    return add(parent, tag, **{"class": kind})


def _add_marking(item: Element, numbers: Range) -> None:
    marking = add(item, "resprocessing", scoremodel="SumOfScores")
    limits = {"defaultval": "0", "minvalue": "0", "maxvalue": "1"}
    add(marking, "outcomes/decvar", varname="SCORE", vartype="Decimal", **limits)
    right = add(marking, "respcondition", title="correct")
    test = add(right, "conditionvar")
    for tag, limit in zip(("vargte", "varlte"), numbers.limits, strict=True):
        add(test, tag, limit, respident="response")
    add(test, "varequal", digits(numbers.value), respident="response", case="No")
    wrong = add(marking, "respcondition", title="incorrect")
    add(wrong, "conditionvar/other")
    add(wrong, "setvar", "0", variablename="SCORE", action="Set")
    for condition, name, words in (
        (right, "correct", "Correct."),
        (wrong, "incorrect", "Not right."),
    ):
        add(condition, "displayfeedback", linkrefid=name, feedbacktype="Response")
        feedback = _add_block(add(item, "itemfeedback", ident=name, view="All"), "flow_mat")
        _add_html(_add_block(feedback, "flow_mat", "FORMATTED_TEXT_BLOCK"), words)


class _Package:
    """Pools, the pictures that they show, and the links without which Blackboard drops those."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self.files: dict[str, bytes] = {}
        self._numbers = count(1)
        self._links = Element("cms_resource_link_list")
        self._manifest = Element("manifest", {"identifier": "man00001", "xmlns:bb": _PACKAGING})
        add(self._manifest, "organizations")
        self._resources = add(self._manifest, "resources")
        self._pictures = {entry.code: f"{n}_1" for n, entry in enumerate(entries, _FIRST_FILE)}
        for entry in entries:
            self._add_picture(entry)

    def _add_picture(self, entry: Entry) -> None:
        key = self._pictures[entry.code]
        about = Element("lom", xmlns=_METADATA)
        add(about, "relation/resource/identifier", f"{key}#/courses/beamlab/{entry.code}.png")
        name = f"csfiles/home_dir/{entry.code}__xid-{key}.png"
        self.files |= {name: entry.png(), f"{name}.xml": xml(about)}

    def _add_resource(self, title: str, kind: str, root: Element) -> None:
        name = f"res{len(self._resources) + 1:05}"
        names = {"bb:file": f"{name}.dat", "bb:title": title, "xml:base": name}
        add(self._resources, "resource", identifier=name, type=kind, **names)
        self.files[f"{name}.dat"] = xml(root)

    def _describe(self, parent: Element, marks: int) -> str:
        """Add an assessment's, a section's or an item's settings, and return its key."""
        key, settings = f"_{next(self._numbers)}_1", add(parent, f"{parent.tag}metadata")
        fields = {"bbmd_asi_object_id": key, "bbmd_asitype": parent.tag.title(), **_SETTINGS}
        fields |= {"qmd_absolutescore_max": str(marks), "qmd_weighting": "0"}
        for tag, value in fields.items():
            add(settings, tag, value)
        return key

    def _add_link(self, item_key: str, picture: str) -> None:
        link = add(self._links, "cms_resource_link")
        add(link, "courseId", "_1_1", **{"data-type": "blackboard.data.course.Course"})
        add(link, "parentId", item_key, parent_data_type="asiobject")
        add(link, "resourceId", picture)
        add(link, "storageType", "PUBLIC")
        kind = {"data-type": "blackboard.platform.contentsystem.data.CSResourceLink"}
        add(link, "id", f"_{len(self._links)}_1", **kind)

    def _add_item(self, section: Element, item: Item) -> None:
        made, question = add(section, "item", title=item.name, maxattempts="0"), item.question
        picture = self._pictures[item.entry.code]
        self._add_link(self._describe(made, 1), picture)
        html = item.html(_ADDRESS.format(picture))
        # A numeric question has one range, so where either sign is right it must say which.
        answer = float(question.answer)
        if len(question.accepted) > 1:
            html, answer = html + "<p>Give its size alone, with no sign.</p>", abs(answer)
        shown = _add_block(add(made, "presentation"), "flow")
        asked = _add_block(shown, "flow", "QUESTION_BLOCK")
        _add_html(_add_block(asked, "flow", "FORMATTED_TEXT_BLOCK"), html)
        response = _add_block(shown, "flow", "RESPONSE_BLOCK")
        box = add(response, "response_num", ident="response", rcardinality="Single", rtiming="No")
        add(box, "render_fib", **_BOX, **_NO_LIMITS)
        _add_marking(made, Range.around(answer, question.margin))

    def add_pool(self, title: str, items: Sequence[Item]) -> None:
        root = Element("questestinterop")
        pool = add(root, "assessment", title=title)
        self._describe(pool, len(items))
        _add_html(_add_block(add(pool, "rubric", view="All"), "flow_mat"), "")
        _add_html(_add_block(add(pool, "presentation_material"), "flow_mat"), "")
        section = add(pool, "section")
        self._describe(section, len(items))
        for item in items:
            self._add_item(section, item)
        self._add_resource(title, "assessment/x-bb-qti-pool", root)

    def finish(self) -> bytes:
        self._add_resource("CSResourceLinks", "course/x-bb-csresourcelinks", self._links)
        about = b"cx.config.operation=EXPORT\ncx.package.info.version=6.0\n"
        opening = {"imsmanifest.xml": xml(self._manifest), ".bb-package-info": about}
        return zipped(opening | self.files)


def to_blackboard(title: str, entries: Sequence[Entry]) -> dict[str, bytes]:
    """The file to import: one pool, or for a class a pool of variants for each part."""
    package = _Package(entries)
    if entries[0].is_variant:
        for name, items in groups_of(entries).items():
            package.add_pool(f"{title}: {name}", items)
    else:
        package.add_pool(title, [item for entry in entries for item in items_of(entry)])
    return {"pools.zip": package.finish()}
