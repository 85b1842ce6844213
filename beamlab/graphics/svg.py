"""Paints a scene as SVG."""

from collections.abc import Collection
from functools import lru_cache
from html import escape
from itertools import chain, groupby
from operator import attrgetter

from beamlab.graphics.scene import (
    COLOURS,
    DASH,
    DASH_GAP,
    SUBSCRIPT_DROP,
    SUBSCRIPT_SIZE,
    Circle,
    Handle,
    Label,
    Path,
    Scene,
    Shape,
    Style,
)

_FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"


def to_svg(
    scene: Scene, *, live: bool = False, lit: Collection[str] = (), hidden: Collection[str] = ()
) -> str:
    """The scene as one SVG element.

    A still picture has its own white ground. A `live` one takes its colours from the widget's
    theme and has handles to drag. Parts named in `lit` glow, and those in `hidden` are left out.
    """
    size = f'viewBox="0 0 {scene.width:g} {scene.height:g}"'
    role = "group" if live and any(handle.label for handle in scene.handles) else "img"
    out = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} width="{scene.width:g}" '
        f'height="{scene.height:g}" role="{role}" aria-label="{escape(scene.description)}" '
        f'font-family="{_FONTS}" preserveAspectRatio="xMidYMin" '
        'text-anchor="middle" stroke-linejoin="round">'
    ]
    if not live:
        out.append(f'<rect width="100%" height="100%" fill="{COLOURS["paper"]}"/>')
    for part, shapes in groupby(scene.shapes, key=attrgetter("part")):
        names = part.split()
        if hidden and any(name in hidden for name in names):
            continue
        glow = ' class="bl-lit"' if lit and any(name in lit for name in names) else ""
        out += [f'<g data-part="{part}"{glow}>', *[_shape(shape, live) for shape in shapes], "</g>"]
    if live:
        out += ["<g>", *map(_handle, scene.handles), "</g>"]
    return "".join([*out, "</svg>"])


def _colour(name: str, live: bool) -> str:
    if not name:
        return "none"
    return f"var(--bl-{name})" if live else COLOURS[name]


@lru_cache(maxsize=256)
def _paint(style: Style, live: bool) -> str:
    text = f'fill="{_colour(style.fill, live)}"'
    if style.opacity != 1:
        text += f' fill-opacity="{style.opacity:g}"'
    if style.stroke:
        text += f' stroke="{_colour(style.stroke, live)}" stroke-width="{style.width:g}"'
    if style.dashed:
        text += f' stroke-dasharray="{DASH} {DASH_GAP}"'
    return text


# Most of a picture is the same from one move of a slider to the next.
@lru_cache(maxsize=512)
def _shape(shape: Shape, live: bool) -> str:
    if isinstance(shape, Path):
        close = "Z" if shape.style.fill else ""
        runs = "".join([f"M%.1f,%.1f{' %.1f,%.1f' * (len(run) - 1)}{close}" for run in shape.runs])
        numbers = tuple(chain.from_iterable(chain.from_iterable(shape.runs)))
        return f'<path d="{runs % numbers}" {_paint(shape.style, live)}/>'
    x, y = shape.centre
    if isinstance(shape, Circle):
        paint = _paint(shape.style, live)
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{shape.radius:.1f}" {paint}/>'
    weight = ' font-weight="bold"' if shape.bold else ""
    return (
        f'<text x="{x:.1f}" y="{shape.baseline:.1f}" font-size="{shape.size:g}" '
        f'fill="{_colour(shape.colour, live)}"{weight}>{_words(shape)}</text>'
    )


def _words(label: Label) -> str:
    if not label.name:
        return escape(label.text)
    symbol, below = map(escape, label.name)
    words, drop = f'<tspan font-style="italic">{symbol}</tspan>', 0.0
    if below:
        drop, size = label.size * SUBSCRIPT_DROP, label.size * SUBSCRIPT_SIZE
        words += f'<tspan dy="{drop:.1f}" font-size="{size:g}">{below}</tspan>'
    return f'{words}<tspan dy="{-drop:.1f}">{escape(label.text)}</tspan>'


@lru_cache(maxsize=128)
def _handle(handle: Handle) -> str:
    left, top, right, bottom = handle.box
    keyboard = ""
    if handle.label:
        keyboard = f' tabindex="0" role="button" aria-label="{escape(handle.label)}"'
        # Without this, the notebook takes the arrow keys for moving between cells.
        keyboard += ' data-lm-suppress-shortcuts="true"'
    return (
        f'<rect class="bl-handle" data-handle="{escape(handle.key)}" x="{left:.1f}" y="{top:.1f}" '
        f'width="{right - left:.1f}" height="{bottom - top:.1f}" rx="4" '
        f'style="cursor:{handle.cursor}"{keyboard}/>'
    )
