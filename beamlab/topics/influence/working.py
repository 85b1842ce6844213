"""The working for an influence line: by statics where that is short, else by Müller-Breslau."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import (
    Block,
    Cell,
    Equation,
    Figure,
    Grid,
    Result,
    Step,
    Words,
    paragraph,
    phrase,
    results_step,
    say,
)
from beamlab.maths.expression import Var, given, num, polynomial, quantity
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.units import RIGIDITY
from beamlab.solver.piecewise import Ordinate
from beamlab.topics.influence.by_release import release_steps
from beamlab.topics.influence.by_statics import statics_steps, suits_statics
from beamlab.topics.influence.page import Branch, Derived, Page
from beamlab.topics.influence.solver import Line
from beamlab.working.opening import structure_sentences

# The focus of the steps that find a line, which an exercise must not give away.
FINDS_LINE = "influence-line"
_MOST_POINTS = 24
_POINTS_IN_A_ROW = 8
_USE = (
    "A point load gives its size times the ordinate under it. A uniform load gives its intensity "
    "times the area under the line."
)
_EXTREMES = {
    "max": ("Greatest ordinate", "The greatest ordinate is where the curve {stretch} is level."),
    "min": ("Least ordinate", "The least ordinate is where the curve {stretch} is level."),
}


def line_steps(line: Line) -> list[Step]:
    """The whole working."""
    page = Page(line.structure)
    task = say(
        "Find the influence line for {quantity}. Positive is {sense}.",
        quantity=line.words,
        sense=line.sense,
    )
    steps = [problem_step(page, [task], line)]
    derived = derive(page, line, steps)
    ordinates = ordinates_step(page, derived, with_peaks=True)
    return page.finished([*steps, ordinates, last_step(page, ordinates.results, _USE)])


def problem_step(page: Page, task: Sequence[Block], line: Line | None) -> Step:
    """The beam and where its points are, and then the rest of the question."""
    structure = page.structure
    sentences = [*structure_sentences(page.sheet), *_rigidities(page)]
    sentences.append(say("{x} is measured from {datum}.", x=Var("x"), datum=page.spot(ZERO)))
    if structure.has_loads:
        sentences.append(say("The beam's own loads are left out."))
    points = structure.points_with(line.quantity.x) if line else structure.points
    points = [point for point in points if point.letter]
    tables = []
    heading = f"x ({page.sheet.length_unit})" if page.sheet.length_unit else "x"
    for start in range(0, len(points), _POINTS_IN_A_ROW):
        row = points[start : start + _POINTS_IN_A_ROW]
        places: list[Cell] = [heading, *(given(point.x) for point in row)]
        tables.append(Grid(["Point", *(point.letter for point in row)], [places]))
    if len(points) == 2:
        tables = []
    return Step("The problem", [paragraph(*sentences), *tables, *_warnings(page), *task], ["beam"])


def _rigidities(page: Page) -> Iterator[Words]:
    """EI, where it makes a difference to the lines."""
    beam, analysis = page.beam, page.structure.analysis
    matters = len(beam.rigidity) > 1 or analysis.is_tapered or analysis.supports_move
    if not (analysis.redundancy and matters) or beam.material is not None:
        return
    for part in beam.rigidity[:_POINTS_IN_A_ROW]:
        size = part.taper.text if part.taper else quantity(given(part.value), beam.unit(RIGIDITY))
        stretch = page.stretch(part.start, part.end)
        yield say("{name} is {size} {stretch}.", name=Var("EI"), size=size, stretch=stretch)


def _warnings(page: Page) -> list[Words]:
    return [say("Warning: {warning}", warning=text) for text in page.structure.warnings]


def last_step(page: Page, results: Sequence[Result], remark: str = "") -> Step:
    """The table of results, with any warnings."""
    step = results_step(results)
    step.add(remark, *_warnings(page))
    return step


def derive(page: Page, line: Line, steps: list[Step]) -> Derived:
    """A line's equations. The steps that find them are added to `steps`, the first time."""
    for known in page.derived:
        # The moment is the same on both sides of most sections.
        is_alike = known.line.quantity[:2] == line.quantity[:2]
        if is_alike and known.line.curve.pieces == line.curve.pieces:
            return known
    derived = Derived(line, "′" * len(page.derived))
    page.derived.append(derived)
    if not line.curve:
        derived.branches.append(Branch(ZERO, page.beam.length, ZERO, ()))
        found = [_zero_step(derived)]
    elif suits_statics(page.structure):
        found = statics_steps(page, derived)
    else:
        found = release_steps(page, derived)
    template = "Let {eta} be {quantity} when a downward load of 1 stands at {x}."
    meaning = say(template, eta=derived.eta(ZERO), quantity=line.words, x=Var("x"))
    found[0].blocks.insert(0, meaning)
    for step in found:
        step.focus += (FINDS_LINE,)
    steps += found
    return derived


def _zero_step(derived: Derived) -> Step:
    line = derived.line
    why = "Wherever the load stands, the other supports carry it all."
    if line.acts_as == "horizontal":
        why = "Wherever the load stands, nothing pushes sideways."
    elif line.quantity.kind == "moment":
        why = "Nothing can carry a moment there, wherever the load stands."
    elif line.quantity.kind == "shear":
        why = "Nothing can carry a shear there, wherever the load stands."
    return Step("Let a unit load cross the beam", [why, Equation(derived.eta(ZERO), 0)])


def ordinates_step(page: Page, derived: Derived, *, with_peaks: bool = False) -> Step:
    """The ordinates at the key points, and the picture of the line."""
    line, rows = derived.line, []
    for point in page.structure.points_with(line.quantity.x)[:_MOST_POINTS]:
        jumps = 0 < point.x < page.beam.length and derived.jumps_at(point.x)
        for side in ("left", "right") if jumps else ("",):
            side_on = _onto_beam(page, point.x, side, line)
            row: list[Cell] = [page.place(point.x, side), derived.ordinate(point.x, side_on)]
            rows.append(row)
    step = Step("Work out the ordinates", [Grid(["Load", "Ordinate"], rows)], [FINDS_LINE])
    if with_peaks:
        _add_extremes(page, derived, step)
    step.add(Figure(line, "The height at x is the value when the load stands at x."))
    return step


def _onto_beam(page: Page, x: Num, side: str, line: Line) -> str:
    """A load on an end support is not on the span, so the line is read just inside it."""
    if line.under(x) or side:
        return side
    return {ZERO: "right", page.beam.length: "left"}.get(x, "")


def _add_extremes(page: Page, derived: Derived, step: Step) -> None:
    line = derived.line
    for tag, extreme in (("max", line.curve.max), ("min", line.curve.min)):
        if not line.cleaned(extreme.value):
            continue
        name, side = derived.eta(extreme.value, tag), ""
        if not extreme.side and not derived.is_computed:
            step.add(*_peak_lines(page, derived, extreme, tag))
        elif extreme.side and not derived.has_stated(extreme.x, extreme.value):
            step.add(derived.ordinate(extreme.x, _side_of(line, extreme)))
        if 0 < extreme.x < page.beam.length and derived.jumps_at(extreme.x):
            side = extreme.side
        value = Equation(name, extreme.value, unit=line.unit)
        remark = phrase("with the load {place}", place=page.place(extreme.x, side))
        step.results.append(Result(_EXTREMES[tag][0], value, remark))
    if not step.results:
        step.results.append(Result("Ordinate", Equation(derived.eta(ZERO), 0), "everywhere"))


def _side_of(line: Line, extreme: Ordinate) -> str:
    return "" if line.under(extreme.x) == extreme.value else extreme.side


def _peak_lines(page: Page, derived: Derived, peak: Ordinate, tag: str) -> Iterator[Block]:
    branch, unit = derived.branch_at(peak.x), page.sheet.length_unit
    s = x = Var("x", value=peak.x)
    yield say(_EXTREMES[tag][1], stretch=page.stretch(branch.start, branch.end))
    if branch.origin:
        s = page.sheet.spare("s", peak.x - branch.origin)
        yield say("Work in {change}.", change=Equation(s, x - branch.origin))
    yield from page.level_lines(
        branch.poly, s, branch.start - branch.origin, branch.end - branch.origin
    )
    if branch.origin:
        yield Equation(x, num(branch.origin) + s.value, peak.x, unit=unit)
    sides = polynomial(branch.poly, num(s.value)), peak.value
    yield Equation(derived.eta(peak.value, tag), *sides, unit=derived.line.unit)
