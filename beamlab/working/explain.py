"""A whole working, and `explain`, which makes one."""

from collections.abc import Iterable
from html import escape
from typing import Any

from beamlab.arguments import explains_arguments, is_yes
from beamlab.document import formats
from beamlab.document.blocks import Figure, Step
from beamlab.hooks import notebook
from beamlab.model.beam import Beam
from beamlab.solver.solution import Solution, solved
from beamlab.working.steps import steps_for

_STYLE = (
    "<style>.bl-step p{margin:.35em 0}.bl-step .bl-equation{margin-left:1.4em;line-height:1.9}"
    ".bl-step .bl-title{margin-top:1em}.bl-step svg{max-width:100%;height:auto}"
    ".bl-step td,.bl-step th{padding:.15em .6em;text-align:left}"
    ".bl-step math{font-family:'beamlab maths','STIX Two Math','Cambria Math',math}</style>"
)


class Working:
    """Steps of working. `subject` is what they are about, for a handout's picture."""

    def __init__(
        self, steps: Iterable[Step], title: str | None = None, subject: object = None
    ) -> None:
        self.steps, self.title, self.subject = list(steps), title, subject

    def to_markdown(self) -> str:
        """Markdown with LaTeX between dollars, and any figures held in the text."""
        head = [f"### {formats.markdown_text(self.title)}"] if self.title else []
        steps = (formats.step_markdown(s, n, _figure_svg) for n, s in enumerate(self.steps, 1))
        return "\n\n".join([*head, *steps]) + "\n"

    def to_latex(self) -> str:
        """LaTeX to go inside a document. It needs no package, and leaves figures out."""
        head = [rf"\subsection*{{{formats.latex_text(self.title)}}}"] if self.title else []
        steps = (formats.step_latex(step, n) for n, step in enumerate(self.steps, 1))
        return "\n\n".join([*head, *steps]) + "\n"

    def to_html(self) -> str:
        """HTML to go inside a page, with MathML and SVG: it needs no script and no network."""
        head = f"<h3>{escape(self.title)}</h3>" if self.title else ""
        steps = (formats.step_html(s, n, _figure_svg) for n, s in enumerate(self.steps, 1))
        return f'<div class="bl-steps">{_STYLE}{head}{"".join(steps)}</div>'

    def __str__(self) -> str:
        steps = (formats.step_text(step, n) for n, step in enumerate(self.steps, 1))
        return "\n\n".join([*filter(None, [self.title]), *steps])

    def __repr__(self) -> str:
        return str(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        # A notebook saves this beside the Markdown, so the whole text would double its size.
        printer.text(f"Working in {len(self.steps)} steps: print it to see them as text.")

    def _repr_markdown_(self) -> str:
        return self.to_markdown()


@explains_arguments
def explain(
    beam: Beam | Solution,
    method: str = "points",
    *,
    origin: str | None = None,
    about: str | None = None,
    deflection: bool | None = None,
) -> Working:
    """The working for a beam, as a textbook would print it.

    `method` is "points", "sections", "areas" or "macaulay". `origin="right"` works from the
    right-hand end and measures x from there. `about="B"` takes moments about that support first.
    Deflection is worked out if the beam has an EI, or as `deflection` says.
    """
    solution = solved(beam)
    deflection = None if deflection is None else is_yes(deflection)
    steps = steps_for(solution.analysis, method, origin, about, deflection)
    return Working(steps, solution.beam.title, solution)


def _figure_svg(figure: Figure) -> str:
    return notebook().picture(figure.subject)
