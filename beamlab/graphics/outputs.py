"""Markdown with pictures in it, as notebook outputs that show in every host.

Each picture is an output of its own, as an image tag and as a PNG. Browsers take the tag, even in
a notebook that is not trusted. LaTeX takes the PNG and nothing else of that output, which is why
the text goes separately. There is no `image/svg+xml`, for which nbconvert would want Inkscape.
"""

from base64 import b64encode
from html import escape
from typing import NamedTuple

from beamlab.document.images import Image, markdown_image, split_at_images


class Output(NamedTuple):
    """One output of a cell, by MIME type."""

    data: dict[str, str]
    metadata: dict[str, dict[str, int | str]]


def outputs_of(markdown: str, plain: str = "", title: str = "") -> list[Output]:
    """The outputs in order. The first carries `plain`, for hosts that show only text.

    With a `title`, each output holds an element so titled, for a stylesheet to find.
    """
    outputs = []
    for part in split_at_images(markdown):
        if isinstance(part, Image):
            outputs.append(_picture(part, title))
        elif title:
            marked = f'{part}\n\n<span title="{escape(title)}"></span>'
            outputs.append(Output({"text/markdown": marked}, {}))
        else:
            outputs.append(Output({"text/markdown": part}, {}))
    if plain:
        outputs = outputs or [Output({}, {})]
        outputs[0].data["text/plain"] = plain
    return outputs


def show(markdown: str, plain: str = "", title: str = "") -> None:
    """Display `outputs_of` these in the running notebook."""
    from IPython.display import display

    for output in outputs_of(markdown, plain, title):
        display(output.data, metadata=output.metadata, raw=True)


def _picture(image: Image, title: str) -> Output:
    data = {"text/markdown": image.markdown}
    if title:
        data["text/markdown"] = markdown_image(image.svg, image.description, title)
    try:
        from beamlab.graphics.png import to_png

        png = to_png(image.svg)
    except ModuleNotFoundError:
        # Python in a browser has neither Pillow nor matplotlib, and makes no PDF.
        return Output(data, {})
    data["image/png"] = b64encode(png.data).decode()
    return Output(data, {"image/png": {"width": png.width, "alt": image.description}})
