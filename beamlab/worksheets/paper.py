"""A document before it has a format: a handout, a sheet of questions or its solutions."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import TypeAlias

from beamlab.display import picture_svg, scene_markdown
from beamlab.document import formats
from beamlab.document.blocks import Figure, Grid, Step, Words
from beamlab.drawing.registry import scene_of
from beamlab.drawing.stack import Stack
from beamlab.errors import choose
from beamlab.graphics.scene import Scene
from beamlab.model.beam import Beam
from beamlab.solver.solution import Solution

Opening: TypeAlias = Words | Grid | Scene


@dataclass(frozen=True)
class Part:
    """One problem: what is kept together under its heading, then any numbered steps."""

    heading: str
    opening: Sequence[Opening]
    steps: Sequence[Step] = ()


@dataclass(frozen=True)
class Paper:
    """A whole document. `size` is "a4" or "letter"."""

    title: str
    subtitle: str
    parts: Sequence[Part]
    size: str = "a4"


def read_size(size: object) -> str:
    """A paper size that every writer knows."""
    return choose(size, ("a4", "letter"), "The paper size")


def untitled_scene(subject: object) -> Scene:
    """A picture without the beam's title, which the heading above it already gives."""
    if isinstance(subject, Beam):
        return Stack(subject.resolved).finish()
    if isinstance(subject, Solution):
        return Stack(subject.analysis.beam, subject.analysis).finish()
    return scene_of(subject)


def figure_svg(figure: Figure) -> str:
    """A figure of the working as a still picture."""
    return picture_svg(figure.subject)


def head_markdown(paper: Paper) -> str:
    """The title and the line under it, as Markdown."""
    title, subtitle = map(formats.markdown_text, (paper.title, paper.subtitle))
    return f"# {title}\n\n**{subtitle}**" if subtitle else f"# {title}"


def part_markdown(part: Part) -> str:
    """A part as Markdown that holds its own pictures."""
    blocks = [f"## {formats.markdown_text(part.heading)}"] if part.heading else []
    blocks += [
        scene_markdown(block) if isinstance(block, Scene) else formats.block_markdown(block)
        for block in part.opening
    ]
    blocks += [formats.step_markdown(step, n, figure_svg) for n, step in enumerate(part.steps, 1)]
    return "\n\n".join(blocks)


def to_markdown(paper: Paper) -> bytes:
    """A Markdown file, with LaTeX between dollars."""
    return ("\n\n".join([head_markdown(paper), *map(part_markdown, paper.parts)]) + "\n").encode()


def longest_group(source: str, opening: str, pair: str) -> int:
    """The length of the longest bracketed group that starts with the pattern `opening`."""
    longest = 0
    for found in re.finditer(opening, source):
        depths = accumulate((c == pair[0]) - (c == pair[1]) for c in source[found.end() :])
        longest = max(longest, next((k for k, depth in enumerate(depths) if depth < 0), 0))
    return longest
