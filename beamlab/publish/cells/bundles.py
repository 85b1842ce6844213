"""Chooses how an object, or a saved output, is shown."""

from base64 import b64encode
from collections.abc import Mapping

from beamlab.display import laid_out_for
from beamlab.publish.guest.showing import REPRESENTATIONS
from beamlab.publish.script import Output

PHONE_WIDTH = 340
_PREFERRED = (*REPRESENTATIONS, "image/gif", "text/plain")


def as_text(content: object) -> str:
    """Text, however a notebook or a `_repr_` method gives it: in lines, or with metadata."""
    if isinstance(content, tuple):
        content = content[0]
    if isinstance(content, bytes):
        return b64encode(content).decode()
    if isinstance(content, list):
        return "".join(content)
    return str(content)


def best_of(bundle: Mapping[str, object]) -> Output | None:
    """The richest form in a bundle that a page can show."""
    for media_type in _PREFERRED:
        if bundle.get(media_type):
            return Output(media_type, as_text(bundle[media_type]))
    return None


def output_of(thing: object) -> Output:
    """An object as Jupyter would show it."""
    output = _represented(thing) or Output("text/plain", repr(thing))
    if output.media_type == "text/markdown" and "<img " in output.content:
        with laid_out_for(PHONE_WIDTH):
            narrow = _represented(thing) or output
        return output._replace(narrow=narrow.content)
    return output


def _represented(thing: object) -> Output | None:
    if isinstance(thing, type):
        return None
    if bundled := getattr(thing, "_repr_mimebundle_", None):
        bundle = bundled(include=None, exclude=None) or {}
        if isinstance(bundle, tuple):
            bundle = bundle[0]
        if output := best_of(bundle):
            return output
    for media_type, name in REPRESENTATIONS.items():
        if (method := getattr(thing, name, None)) and (content := method()):
            return Output(media_type, as_text(content))
    return None
