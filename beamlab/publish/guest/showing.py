"""As much of `IPython.display` as lessons use, for a Python that has no IPython."""

import sys
from base64 import b64encode
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import NamedTuple, NoReturn

# The last expression of a cell is passed to the function of this name.
SHOW_RESULT = "_show_result_"
# Each kind of output with the method that gives it, in the order in which Jupyter prefers them.
REPRESENTATIONS = {
    "text/html": "_repr_html_",
    "text/markdown": "_repr_markdown_",
    "text/latex": "_repr_latex_",
    "image/svg+xml": "_repr_svg_",
    "image/png": "_repr_png_",
    "image/jpeg": "_repr_jpeg_",
}
_JPEG = b"\xff\xd8"


class Bundle(NamedTuple):
    """Something that is already an output, by media type."""

    data: Mapping[str, str]

    def _repr_mimebundle_(self, **_: object) -> Mapping[str, str]:
        return self.data


def _text(media_type: str, data: str = "", filename: str = "", **_: object) -> Bundle:
    if filename or data.endswith(".svg"):
        data = Path(filename or data).read_text("utf-8")
    return Bundle({media_type: data})


def _maths(data: str) -> Bundle:
    return Bundle({"text/latex": f"$${data.strip('$')}$$"})


def _image(data: bytes | str = b"", filename: str = "", url: str = "", **_: object) -> Bundle:
    if url or (isinstance(data, str) and "://" in data):
        return Bundle({"text/markdown": f"![](<{url or data!s}>)"})
    if filename or not isinstance(data, bytes):
        data = Path(filename or str(data)).read_bytes()
    media_type = "image/jpeg" if data.startswith(_JPEG) else "image/png"
    return Bundle({media_type: b64encode(data).decode()})


def _absent(name: str) -> NoReturn:
    if name.startswith("__"):
        raise AttributeError(name)
    raise ModuleNotFoundError(f"IPython's {name} is not in a published page", name="IPython")


def _shows_itself(thing: object) -> bool:
    """Whether it can only be shown by its own calls of `display`."""
    methods = ("_repr_mimebundle_", *REPRESENTATIONS.values())
    if isinstance(thing, type) or any(hasattr(thing, method) for method in methods):
        return False
    return hasattr(thing, "_ipython_display_")


def notebook_names(show: Callable[[object], None]) -> dict[str, object]:
    """The globals with which a lesson starts. `show` gets whatever it displays, by any route."""

    def display(*things: object, raw: bool = False, **_: object) -> None:
        for thing in things:
            if raw and isinstance(thing, Mapping):
                show(Bundle(thing))
            elif _shows_itself(thing):
                getattr(thing, "_ipython_display_")()  # noqa: B009
            else:
                show(thing)

    def show_result(result: object) -> None:
        if result is not None:
            display(result)

    package, module = ModuleType("IPython"), ModuleType("IPython.display")
    vars(package).update(__path__=[], __getattr__=_absent, display=module)
    vars(module).update(
        __getattr__=_absent,
        display=display,
        HTML=partial(_text, "text/html"),
        Image=_image,
        Latex=partial(_text, "text/latex"),
        Markdown=partial(_text, "text/markdown"),
        Math=_maths,
        SVG=partial(_text, "image/svg+xml"),
    )
    sys.modules.update({"IPython": package, "IPython.display": module})
    return {"__name__": "__main__", "display": display, SHOW_RESULT: show_result}
