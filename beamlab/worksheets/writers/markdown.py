"""A document as Markdown that holds its own pictures."""

from collections.abc import Callable

from beamlab.display import scene_markdown
from beamlab.document.blocks import Block, Figure
from beamlab.document.formats import block_markdown, markdown_text
from beamlab.drawing.registry import scene_of
from beamlab.graphics.scene import Scene
from beamlab.worksheets.paper import Paper, Part


def head_markdown(paper: Paper) -> str:
    """The title and the line under it."""
    title = f"# {markdown_text(paper.title)}"
    if paper.subtitle:
        return f"{title}\n\n**{markdown_text(paper.subtitle)}**"
    return title


def part_markdown(part: Part, picture: Callable[[Scene], str] = scene_markdown) -> str:
    """One part, with each of its pictures as `picture` writes it."""

    def written(block: Block | Scene) -> str:
        if isinstance(block, Scene):
            return picture(block)
        if isinstance(block, Figure):
            return f"{picture(scene_of(block.subject))}\n\n{markdown_text(block.caption)}"
        return block_markdown(block)

    blocks = []
    if part.heading:
        blocks.append(f"## {markdown_text(part.heading)}")
    blocks += map(written, part.opening)
    for number, step in enumerate(part.steps, 1):
        blocks += [f"**{markdown_text(step.heading(number))}**", *map(written, step.blocks)]
    return "\n\n".join(blocks)


def to_markdown(paper: Paper) -> bytes:
    """A Markdown file, with LaTeX between dollars."""
    return ("\n\n".join([head_markdown(paper), *map(part_markdown, paper.parts)]) + "\n").encode()
