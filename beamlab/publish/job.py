"""The work of `publish`: run the lessons, make their pages, and only then write anything."""

import os
import re
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from beamlab.errors import BeamError
from beamlab.files.disk import make_folder, write_together
from beamlab.publish.lessons import Lesson
from beamlab.publish.pages import scorm
from beamlab.publish.pages.article import Article
from beamlab.publish.pages.page import RUNTIME_FOLDER, Packs, Page
from beamlab.publish.pages.site import Site, front_lesson
from beamlab.publish.progress import counted
from beamlab.publish.rehearsal import rehearse
from beamlab.publish.runtime.packs import Runtime

_OUR_MARK = b'<meta name="generator" content="beamlab">'
_PACK_FILE = re.compile(r"[a-z]+-[0-9a-f]{12}\.js")


@dataclass
class Job:
    """Lessons that have been run, and how they are to be published."""

    articles: Sequence[Article]
    title: str | None
    shows_code: bool
    forces_letters: bool
    runtime: Path | None

    def page(self) -> bytes:
        """The one lesson as a file that holds everything."""
        (article,) = self.articles
        body = article.html(lambda address: None, shows_code=self.shows_code)
        page = Page(self.title or article.title, body, article.rehearsal, article.lesson.language)
        return page.html(self._packs())

    def package(self) -> bytes:
        """The lessons as a SCORM zip."""
        title = self.title or self.articles[0].title
        return scorm.package(title, self.articles, self._packs(), shows_code=self.shows_code)

    def site(self, folder: Path) -> dict[str, bytes]:
        """The files of a site. It has SymPy, for a link in letters, but few pages fetch it."""
        (front,) = run_all([front_lesson(folder)])
        site = Site(self.title or "", self.articles, shows_code=self.shows_code)
        return site.files(front, self._packs(has_front_page=True))

    def notes(self) -> list[str]:
        """What the publisher should know, lesson by lesson."""
        notes = []
        for article in self.articles:
            rehearsal, name = article.rehearsal, article.lesson.name
            own = [file for file in rehearsal.files if not article.lesson.is_made_up]
            held = [f'The page holds a copy of "{file}", which a widget needs.' for file in own]
            notes += [f"{name}: {note}" for note in dict.fromkeys(rehearsal.notes + held)]
        return notes

    def _packs(self, *, has_front_page: bool = False) -> Packs:
        rehearsals = [article.rehearsal for article in self.articles]
        if not has_front_page and not any(rehearsal.widgets for rehearsal in rehearsals):
            return Packs()
        optional = {pack for rehearsal in rehearsals for pack in rehearsal.needs}
        if has_front_page or self.forces_letters:
            optional.add("letters")
        runtime = Runtime(self.runtime)
        return Packs(runtime.packs(optional), runtime.lock())


def run_all(lessons: Sequence[Lesson]) -> list[Article]:
    """Run the lessons, several at once. The first that fails stops the rest."""
    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        rehearsals = counted(pool.map(rehearse, lessons), len(lessons), "Running the cells")
        return [Article(*pair) for pair in zip(lessons, rehearsals, strict=True)]
    finally:
        pool.shutdown(cancel_futures=True)


def write_all(files: Mapping[Path, bytes]) -> None:
    """Write every file or none."""
    for folder in sorted({file.parent for file in files}):
        make_folder(folder)
    write_together(files)


def write_site(site: Path, files: Mapping[Path, bytes]) -> None:
    """Write a site over an earlier one. The user named its folder, but none of its pages."""
    for page in (file for file in files if file.suffix == ".html" and file.is_file()):
        if _OUR_MARK not in page.read_bytes():
            raise BeamError(
                f'"{page}" is there already, and is not a published page, so nothing was written. '
                "Move it, or choose another folder."
            )
    write_all(files)
    _remove_old_runtime(site, files)


def _remove_old_runtime(site: Path, kept: Mapping[Path, bytes]) -> None:
    """Delete the packs of an earlier publication, unless a page left from it still uses them."""
    old = [file for file in (site / RUNTIME_FOLDER).iterdir() if file not in kept]
    others = [file for file in site.rglob("*.html") if file not in kept]
    for pack in (file for file in old if _PACK_FILE.fullmatch(file.name)):
        with suppress(OSError):
            if not any(pack.name.encode() in page.read_bytes() for page in others):
                pack.unlink()
