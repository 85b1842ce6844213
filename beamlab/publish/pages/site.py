"""Several lessons as a static site, with a front page and one runtime."""

import posixpath
import re
from collections.abc import Sequence
from functools import partial
from html import escape
from itertools import groupby
from pathlib import Path, PurePosixPath
from urllib.parse import quote, unquote

from beamlab.publish.lessons import Lesson
from beamlab.publish.pages.article import Article
from beamlab.publish.pages.page import Packs, Page
from beamlab.publish.script import Cell

FRONT_PAGE = "index.html"
_INVITATION = (
    "## Try a beam\n\nDrag a load, move a slider, or build your own. **Export ▸ Link to this "
    "beam** gives an address that opens it here."
)


def front_lesson(folder: Path) -> Lesson:
    """The cells of the front page, which the list of lessons follows."""
    code = Cell(2, "code", "import beamlab as bl\nbl.explore()", frozenset({"remove-input"}))
    return Lesson(PurePosixPath("index.ipynb"), folder, [Cell(1, "markdown", _INVITATION), code])


def page_names(articles: Sequence[Article]) -> dict[str, str]:
    """The page of each notebook. No two differ only in case, and none is the front page."""
    names, taken = {}, {FRONT_PAGE}
    for article in articles:
        stem = str(article.lesson.name.with_suffix(""))
        while f"{stem}.html".casefold() in taken:
            stem += "-lesson"
        taken.add(f"{stem}.html".casefold())
        names[str(article.lesson.name)] = f"{stem}.html"
    return names


def way_up(page: str) -> str:
    """From a page to the top of its site."""
    return "../" * page.count("/")


def as_address(name: str) -> str:
    """A file's name as it is written in a link."""
    return quote(name, errors="replace")


class Site:
    """The lessons of a folder, in order."""

    def __init__(self, title: str, articles: Sequence[Article], *, shows_code: bool) -> None:
        self._title, self._articles, self._shows_code = title, articles, shows_code
        self._pages = page_names(articles)

    def files(self, front: Article, packs: Packs) -> dict[str, bytes]:
        """Every file of the site. The runtime is first, so no page is ever without it."""
        pages = {self._page_of(each): self._page(each).html(packs) for each in self._articles}
        # Without this file, GitHub Pages would run the site through Jekyll.
        return {
            **packs.files(),
            **pages,
            FRONT_PAGE: self._front(front).html(packs),
            ".nojekyll": b"",
        }

    def _page_of(self, article: Article) -> str:
        return self._pages[str(article.lesson.name)]

    def _link(self, article: Article, root: str, attributes: str = "") -> str:
        address = root + as_address(self._page_of(article))
        return f'<a href="{address}"{attributes}>{escape(article.title)}</a>'

    def _link_from(self, article: Article, address: str) -> str | None:
        """A link to another notebook leads to its page. The site holds no other files."""
        path, mark, fragment = address.partition("#")
        name = posixpath.normpath(article.lesson.name.parent / unquote(path))
        if name not in self._pages:
            return None
        return way_up(self._page_of(article)) + as_address(self._pages[name]) + mark + fragment

    def _page(self, article: Article) -> Page:
        root = way_up(self._page_of(article))
        group = [a for a in self._articles if a.lesson.name.parent == article.lesson.name.parent]
        index = group.index(article)
        before = [self._link(each, root, ' rel="prev"') for each in group[:index][-1:]]
        after = [self._link(each, root, ' rel="next"') for each in group[index + 1 :][:1]]
        home = f'<a href="{root}{FRONT_PAGE}">{escape(self._title)}</a>'
        return Page(
            article.title,
            article.html(partial(self._link_from, article), shows_code=self._shows_code),
            article.rehearsal,
            article.lesson.language,
            root=root,
            front=root + FRONT_PAGE,
            header=f'<nav class="home" aria-label="Contents">{home}</nav>',
            footer=f'<nav class="turn" aria-label="Lessons">{"".join(before + after)}</nav>',
        )

    def _front(self, front: Article) -> Page:
        groups = []
        for folder, articles in groupby(self._articles, lambda each: each.lesson.name.parent):
            items = "".join(f"<li>{self._link(article, '')}</li>" for article in articles)
            heading = f"<h2>{escape(as_words(str(folder)))}</h2>" if folder.parts else ""
            groups.append(f"<section>{heading}<ul>{items}</ul></section>")
        heading = f'<div class="prose"><h1>{escape(self._title)}</h1></div>'
        contents = f'<nav class="contents" aria-label="Contents">{"".join(groups)}</nav>'
        explorer = front.html(lambda address: None, shows_code=False)
        body = f'{heading}{contents}<div class="try">{explorer}</div>'
        return Page(self._title, body, front.rehearsal, root="", front=FRONT_PAGE, is_front=True)


def as_words(name: str) -> str:
    """A folder's name as a heading."""
    words = re.sub(r"[-_]+", " ", name)
    return words[:1].upper() + words[1:]
