"""Lessons as a SCORM 1.2 package: one scored item each, and one runtime."""

import io
import re
from collections.abc import Mapping, Sequence
from hashlib import sha256
from xml.etree.ElementTree import Element, SubElement, indent, tostring
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from beamlab.publish.pages.article import Article
from beamlab.publish.pages.page import Packs, Page

_NAMESPACES = {
    "xmlns": "http://www.imsproject.org/xsd/imscp_rootv1p1p2",
    "xmlns:adlcp": "http://www.adlnet.org/xsd/adlcp_rootv1p2",
}
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TITLE = 200
_READABLE = 0o644 << 16


def package(title: str, articles: Sequence[Article], packs: Packs, *, shows_code: bool) -> bytes:
    """The zip. Its files have plain names, since platforms differ over any others."""
    names = ["index.html", *(f"lesson-{n}.html" for n in range(2, len(articles) + 1))]
    lessons = dict(zip(names, articles, strict=True))
    files = {"imsmanifest.xml": _manifest(title, lessons, packs), **packs.files()}
    for name, article in lessons.items():
        # Only the platform may lead from one item to another.
        body = article.html(lambda address: None, shows_code=shows_code)
        language = article.lesson.language
        page = Page(article.title, body, article.rehearsal, language, root="", is_scorm=True)
        files[name] = page.html(packs)
    stream = io.BytesIO()
    with ZipFile(stream, "w") as archive:
        for name, data in files.items():
            entry = ZipInfo(name)
            entry.external_attr = _READABLE
            archive.writestr(entry, data, ZIP_DEFLATED, compresslevel=1)
    return stream.getvalue()


def _titled(element: Element, title: str) -> Element:
    SubElement(element, "title").text = _NOT_IN_XML.sub(" ", title)[:_LONGEST_TITLE]
    return element


def _manifest(title: str, lessons: Mapping[str, Article], packs: Packs) -> bytes:
    # The same title gives the same identifiers, so a platform keeps its records over an update.
    identifier = f"beamlab-{sha256(title.encode(errors='replace')).hexdigest()[:12]}"
    manifest = Element("manifest", {"identifier": identifier, "version": "1", **_NAMESPACES})
    metadata = SubElement(manifest, "metadata")
    SubElement(metadata, "schema").text = "ADL SCORM"
    SubElement(metadata, "schemaversion").text = "1.2"
    organizations = SubElement(manifest, "organizations", default="course")
    course = _titled(SubElement(organizations, "organization", identifier="course"), title)
    resources = SubElement(manifest, "resources")
    for name, article in lessons.items():
        key = sha256(str(article.lesson.name).encode(errors="replace")).hexdigest()[:12]
        item = SubElement(course, "item", identifier=f"item-{key}", identifierref=f"page-{key}")
        _titled(item, article.title)
        resource = _resource(resources, f"page-{key}", "sco", [name])
        resource.set("href", name)
        if packs.names:
            SubElement(resource, "dependency", identifierref="runtime")
    if packs.names:
        _resource(resources, "runtime", "asset", list(packs.names.values()))
    indent(manifest)
    xml: bytes = tostring(manifest, "utf-8", xml_declaration=True)
    return xml


def _resource(resources: Element, identifier: str, kind: str, files: Sequence[str]) -> Element:
    attributes = {"identifier": identifier, "type": "webcontent", "adlcp:scormtype": kind}
    resource = SubElement(resources, "resource", attributes)
    for name in files:
        SubElement(resource, "file", href=name)
    return resource
