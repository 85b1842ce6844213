"""A document before it has a format: a handout, a sheet of questions or its solutions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from beamlab.document.blocks import Grid, Step, Words, say
from beamlab.drawing.registry import scene_of
from beamlab.drawing.stack import Stack
from beamlab.errors import choose
from beamlab.graphics.scene import Scene
from beamlab.model.beam import Beam
from beamlab.solver.solution import Solution
from beamlab.topics.frames.drawing.picture import Picture, usual_diagrams
from beamlab.topics.frames.figures import FrameDiagram
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.solver.solution import FrameSolution

Opening: TypeAlias = Words | Grid | Scene


class Task(NamedTuple):
    """One lettered thing to do. A value has a line for its answer; a diagram has its axes."""

    letter: str
    words: Words
    marks: int
    unit: str = ""
    has_line: bool = True

    def as_words(self) -> Words:
        """The task as one sentence, for a page with no room for answers."""
        if self.unit:
            template = "({letter}) {words} [{unit}]"
            return say(template, letter=self.letter, words=self.words, unit=self.unit)
        return say("({letter}) {words}", letter=self.letter, words=self.words)


@dataclass(frozen=True)
class Part:
    """One problem: what stands under its heading, then numbered steps or tasks to do.

    A part with tasks ends with room to work, and has its pages to itself.
    """

    heading: str
    opening: Sequence[Opening]
    steps: Sequence[Step] = ()
    tasks: Sequence[Task] = ()


@dataclass(frozen=True)
class Paper:
    """A whole document. `size` is "a4" or "letter", and each of `blanks` labels a line to fill."""

    title: str
    subtitle: str
    parts: Sequence[Part]
    size: str = "a4"
    blanks: Sequence[str] = ()

    @property
    def has_long_parts(self) -> bool:
        """Whether each part should start a page."""
        return any(part.steps or part.tasks for part in self.parts)


def read_size(size: object) -> str:
    """A paper size that every writer knows."""
    return choose(size, ("a4", "letter"), "The paper size")


def untitled_scenes(subject: object) -> list[Scene]:
    """The pictures, without the beam's title or its warnings, which the text gives."""
    if isinstance(subject, Beam):
        return [Stack(subject.resolved).finish()]
    if isinstance(subject, Solution):
        return [Stack(subject.analysis.beam, subject.analysis, warn=False).finish()]
    if isinstance(subject, Frame):
        return [Picture(subject.resolved).scene]
    if isinstance(subject, FrameSolution):
        # As one picture, a frame and its diagrams would be taller than a page.
        analysis = subject.analysis
        loaded = Picture(analysis.frame, analysis, diagrams=(), warn=False).scene
        diagrams = (FrameDiagram(analysis, name) for name in usual_diagrams(analysis))
        return [loaded, *map(scene_of, diagrams)]
    return [scene_of(subject)]


def cautions(sentences: Iterable[str], steps: Sequence[Step]) -> list[Words]:
    """The warnings about a beam that its working does not give already."""
    blocks = (block for step in steps for block in step.blocks)
    texts = (str(block) for block in blocks if isinstance(block, Words))
    sentences = list(sentences)
    if not sentences:
        return []
    said = " ".join(texts)
    return [say("Warning: {sentence}", sentence=each) for each in sentences if each not in said]
