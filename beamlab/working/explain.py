"""A whole working, and `explain`, which makes one."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import singledispatch
from html import escape
from typing import Protocol

from beamlab.arguments import explains_arguments, is_yes
from beamlab.document import formats
from beamlab.document.blocks import Figure, Step
from beamlab.errors import BeamError, quoted
from beamlab.hooks import Shown, notebook
from beamlab.model.beam import Beam
from beamlab.solver.solution import Solution, solved
from beamlab.working.steps import steps_for

_STYLE = (
    "<style>.bl-step p{margin:.35em 0}.bl-step .bl-equation{margin-left:1.4em;line-height:1.9}"
    ".bl-step .bl-title{margin-top:1em}.bl-step svg{max-width:100%;height:auto}"
    ".bl-step figure{margin:.5em 0}.bl-step figcaption{font-size:.9em}"
    ".bl-step .bl-note{display:inline-block}.bl-step math{padding:.15em 0}"
    ".bl-step td,.bl-step th{padding:.15em .6em;text-align:left}"
    ".bl-step math{font-family:'beamlab maths','STIX Two Math','Cambria Math',math}</style>"
)
_YES_OR_NO = ("true", "false", "yes", "no", "on", "off", "1", "0", "")


class Explainable(Protocol):
    """Something else that has a working, such as a section under its forces."""

    def _repr_markdown_(self) -> str: ...


class _Terminal(Protocol):
    def text(self, text: str) -> None: ...


class Working(Shown):
    """Steps of working, as `explain` and the topics return them.

    A notebook shows it typeset, with its figures; `print` gives it as plain text.

    Args:
        steps: The steps, in order. Each has a `title` and its `equations`.
        title: A heading over them. Default: none.
        subject: What they are about, which a handout draws above them. Default: nothing.

    Example:
        >>> working = bl.explain(bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2)]))
        >>> working.steps[1].title
        'Take moments about A'
    """

    def __init__(
        self, steps: Iterable[Step], title: str | None = None, subject: object = None
    ) -> None:
        self.steps, self.title, self.subject = list(steps), title, subject

    def to_markdown(self) -> str:
        """Markdown with LaTeX between dollars, and the figures held in the text.

        Example:
            >>> bl.explain(bl.Beam.cantilever(2, [bl.UDL(3)])).to_markdown().splitlines()[0]
            '**1. The problem**'
        """
        head = [f"### {formats.markdown_text(self.title)}"] if self.title else []
        steps = (formats.step_markdown(s, n, _figure_svg) for n, s in enumerate(self.steps, 1))
        return "\n\n".join([*head, *steps]) + "\n"

    def to_latex(self, *, figures: bool = False) -> str:
        """LaTeX to go inside a document. `handout(working, "name.tex")` writes a whole one.

        Args:
            figures: Whether to draw the figures, for which the document must load the package
                tikz. Default False, which needs no package.

        Example:
            >>> "R_A" in bl.explain(bl.Beam.cantilever(2, [bl.UDL(3)])).to_latex()
            True
        """
        head = [rf"\subsection*{{{formats.latex_text(self.title)}}}"] if self.title else []
        tikz = _figure_tikz if is_yes(figures) else None
        steps = (formats.step_latex(step, n, tikz) for n, step in enumerate(self.steps, 1))
        return "\n\n".join([*head, *steps]) + "\n"

    def to_html(self) -> str:
        """HTML to go inside a page, with MathML and SVG: it needs no script and no network.

        Example:
            >>> "<math" in bl.explain(bl.Beam.cantilever(2, [bl.UDL(3)])).to_html()
            True
        """
        head = f"<h3>{escape(self.title)}</h3>" if self.title else ""
        steps = (formats.step_html(s, n, _figure_svg) for n, s in enumerate(self.steps, 1))
        return f'<div class="bl-steps">{_STYLE}{head}{"".join(steps)}</div>'

    def __str__(self) -> str:
        steps = (step.text(n) for n, step in enumerate(self.steps, 1))
        return "\n\n".join([*filter(None, [self.title]), *steps])

    def __repr__(self) -> str:
        return str(self)

    def _repr_pretty_(self, printer: _Terminal, cycle: bool) -> None:
        # A notebook saves this beside the Markdown, so the whole text would double its size.
        printer.text(f"Working in {len(self.steps)} steps: print it to see them as text.")

    def _repr_markdown_(self) -> str:
        return self.to_markdown()


@explains_arguments
def explain(
    beam: Beam | Solution | Explainable,
    method: str = "points",
    *,
    origin: str | None = None,
    about: str | None = None,
    deflection: bool | str | None = None,
    reactions: str | None = None,
    find: str | Iterable[str] | None = None,
) -> Working:
    """The working for a beam, as a textbook would print it.

    Args:
        beam: A beam, its solution, or a section from `Section.under`.
        method: How the diagrams are found: "points" (the default), "sections", "areas" or
            "macaulay".
        origin: The end to work from and measure x from, "left" or "right". Default: the left,
            or a cantilever's free end.
        about: The letter of the support to take moments about first. Default: the one that
            suits the beam.
        deflection: Whether to work out the deflection. Default: if the beam has an EI.
        reactions: How to find the reactions of an indeterminate beam. Default: the method that
            suits it.
        find: What to find, such as ["R_A", "M(3.5)", "deflection_C"]. Only the steps that these
            need are given. Default: the reactions, the diagrams and their greatest values.

    Example:
        >>> beam = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2)])
        >>> print(bl.explain(beam, find=["M(3)"]).steps[-1].equations[0])
        M(3) = 12 kN·m
    """
    is_method = isinstance(deflection, str) and deflection.strip().lower() not in _YES_OR_NO
    if deflection is not None and not is_method:
        deflection = is_yes(deflection)
    words = None
    if isinstance(find, Iterable) and not isinstance(find, str):
        words = list(find)
    elif find is not None:
        words = [find]
    return working_of(beam, Options(method, origin, about, deflection, reactions, words))


@dataclass(frozen=True)
class Options:
    """The arguments of `explain`."""

    method: str = "points"
    origin: str | None = None
    about: str | None = None
    deflection: bool | str | None = None
    reactions: str | None = None
    find: list[str] | None = None


@singledispatch
def working_of(subject: object, options: Options) -> Working:
    """The working for a beam. A topic registers the working for its own kind of subject."""
    if not isinstance(subject, Beam | Solution):
        raise BeamError(f"{quoted(subject)} is not a beam. Make one with Beam(...) or load(...).")
    solution = solved(subject)
    steps = steps_for(
        solution.analysis,
        options.method,
        options.origin,
        options.about,
        options.deflection,
        reactions=options.reactions,
        find=options.find,
    )
    return Working(steps, solution.beam.title, solution)


def _figure_svg(figure: Figure) -> str:
    return notebook().picture(figure.subject)


def _figure_tikz(figure: Figure) -> str:
    return notebook().tikz(figure.subject)
