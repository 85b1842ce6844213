"""Checks that a frame is one piece, and finds points that touch a member without being joined."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence

from beamlab.errors import BeamError
from beamlab.maths.numbers import probe
from beamlab.topics.frames.model.naming import some_of
from beamlab.topics.frames.model.resolved import Bar, Joint

# A point this near a member, as a share of the member's length, lies on it.
_TOUCH = 1e-6


def check_connected(points: Mapping[str, Joint], bars: Sequence[Bar]) -> None:
    """Refuse two points in one place, and any point or piece that is not joined to the rest."""
    places: dict[tuple[int, ...], str] = {}
    for letter, x, y in points.values():
        other = places.setdefault(
            (*probe(x).as_integer_ratio(), *probe(y).as_integer_ratio()), letter
        )
        if other != letter:
            raise BeamError(
                f"Points {other} and {letter} are in the same place. Move one, or use one letter "
                "for both; a hinge there lets its members turn."
            )
    main, *others = sorted(_pieces(points, bars), key=len, reverse=True)
    if not others:
        return
    loose = others[0]
    members = [bar.name for bar in bars if bar.start.letter in loose]
    fault, mend = f"Point {loose[0]} is on no member.", "Join it with one, or remove it."
    if members:
        fault = f"The piece made of {some_of(members)} is not joined to the rest of the frame."
        mend = f"Add a member, such as {main[-1]}-{loose[0]}, or remove the piece."
    for letter, bar in touching(points, bars):
        if (letter in loose) != (bar.start.letter in loose):
            mend = advice_to_split(letter, bar)
    raise BeamError(f"{fault} {mend}")


def advice_to_split(letter: str, bar: Bar) -> str:
    """What to do about a point that lies on a member."""
    return (
        f"{letter} lies on {bar.name}, but members are joined only at their ends: write that "
        f'member as "{bar.start.letter}-{letter}" and "{letter}-{bar.end.letter}".'
    )


def _pieces(points: Mapping[str, Joint], bars: Sequence[Bar]) -> Iterator[list[str]]:
    """The letters of each part that hangs together."""
    neighbours: dict[str, list[str]] = {letter: [] for letter in points}
    for bar in bars:
        neighbours[bar.start.letter].append(bar.end.letter)
        neighbours[bar.end.letter].append(bar.start.letter)
    seen: set[str] = set()
    for first in points:
        if first in seen:
            continue
        piece = [first]
        seen.add(first)
        for letter in piece:
            piece += [other for other in neighbours[letter] if other not in seen]
            seen.update(neighbours[letter])
        yield piece


def touching(points: Mapping[str, Joint], bars: Sequence[Bar]) -> Iterator[tuple[str, Bar]]:
    """Each point that lies between the ends of a member, with that member."""
    places = sorted((float(x), float(y), letter) for letter, x, y in points.values())
    xs = [x for x, _, _ in places]
    for bar in bars:
        x0, y0, run, rise = map(float, (bar.start.x, bar.start.y, bar.run, bar.rise))
        square, slack = run * run + rise * rise, _TOUCH * float(bar.length)
        left, right = sorted((x0, x0 + run))
        for x, y, letter in places[bisect_left(xs, left - slack) : bisect_right(xs, right + slack)]:
            along = ((x - x0) * run + (y - y0) * rise) / square
            if (
                _TOUCH < along < 1 - _TOUCH
                and abs((x - x0) * rise - (y - y0) * run) < _TOUCH * square
            ):
                yield letter, bar
