"""A button of the palette, which adds something with a click or a drag."""

from collections.abc import Callable

from beamlab.view.controls import Piece


def piece(
    icon: tuple[str, str, str],
    noun: str,
    add: Callable[[], object],
    drop: Callable[[float, float], object],
) -> Piece:
    """`icon` is the thing's words, its colour, and a path in a box 24 wide."""
    words, colour, path = icon
    return Piece(
        f"Add {words}",
        add,
        f"Add {words}: click, or drag it to the {noun}",
        css=f"bl-of-{colour}",
        icon=f'<svg viewBox="0 0 24 24" aria-hidden="true"><path d="{path}"/></svg>',
        drop=drop,
    )
