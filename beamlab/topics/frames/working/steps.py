"""Puts the steps of a frame's working together. Each is made only when it is reached."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from beamlab.document.blocks import Block, Result, Step, results_step, say
from beamlab.document.notation import with_decimal
from beamlab.errors import BeamError, choose
from beamlab.solver.vocabulary import REACTIONS
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.quantities import FrameQuantity, quantities
from beamlab.topics.frames.solver.solution import FrameSolution, solved
from beamlab.topics.frames.solver.summary import FORCES, shows_movement
from beamlab.topics.frames.working.bending.movements import Movements, usual_movements
from beamlab.topics.frames.working.closing import (
    closing_step,
    diagrams_draft,
    force_answer,
    reaction_answer,
)
from beamlab.topics.frames.working.facts import Draft, Fact, finished, needed_for, pruned
from beamlab.topics.frames.working.loading import Loading
from beamlab.topics.frames.working.methods import (
    METHODS,
    STATICS,
    chosen_method,
    suiting_methods,
    too_large_steps,
)
from beamlab.topics.frames.working.opening import count_draft, problem_step, warnings_of
from beamlab.topics.frames.working.sheet import FrameSheet
from beamlab.working.deflection.methods import DEFLECTION_METHODS
from beamlab.working.diagrams.methods import METHODS as BEAM_METHODS
from beamlab.working.explain import Options, Working, working_of

_DIAGRAMS = {"Key points": "points", "Sections": "sections", "Areas": "areas"}


class _Request(NamedTuple):
    """The checked options. `reactions` is None for a frame that is too large for any method."""

    method: str
    about: str | None
    reactions: str | None
    moves: bool
    find: list[FrameQuantity] | None


@working_of.register(Frame)
@working_of.register(FrameSolution)
def _frame_working(subject: Frame | FrameSolution, options: Options) -> Working:
    solution = solved(subject)
    return Working(steps_for(solution.analysis, options), solution.frame.title, solution)


def steps_for(analysis: FrameAnalysis, options: Options, count: int | None = None) -> list[Step]:
    """The working, from the problem to its results, or just its first `count` steps."""
    steps = islice(_steps(analysis, _checked(analysis, options)), count)
    return [with_decimal(step, analysis.frame.convention.decimal) for step in steps]


def methods_for(analysis: FrameAnalysis) -> dict[str, Options]:
    """The words of a menu of the methods that suit a frame, with the usual one first."""
    if analysis.redundancy:
        names = suiting_methods(FrameSheet(analysis))
        menu = {METHODS[name].words: Options(reactions=name) for name in names}
        return menu or {"Results only": Options()}
    if analysis.frame.is_truss:
        return {"Method of joints": Options()}
    return {words: Options(method) for words, method in _DIAGRAMS.items()}


def _checked(analysis: FrameAnalysis, options: Options) -> _Request:
    method = choose(options.method, BEAM_METHODS, "The method")
    if method not in _DIAGRAMS.values():
        raise BeamError(
            f'method="{method}" does not suit a frame, whose members each have their own x. '
            'Use "points", "sections" or "areas".'
        )
    if options.origin is not None:
        raise BeamError("A frame has no one left or right end to work from. Leave origin= out.")
    about = options.about
    if about is not None:
        about = choose(about, analysis.frame.points, "The point to take moments about,")
    find = None if options.find is None else quantities(options.find, analysis)
    if find == []:
        raise BeamError('find is empty. Name something, as in find=["M_max"], or leave it out.')
    reactions = chosen_method(FrameSheet(analysis), options.reactions)
    return _Request(method, about, reactions, _moves(analysis, options.deflection, find), find)


def _moves(
    analysis: FrameAnalysis, deflection: bool | str | None, find: list[FrameQuantity] | None
) -> bool:
    """Whether a movement is worked out."""
    if isinstance(deflection, str):
        name = DEFLECTION_METHODS.named(deflection)
        if name != "virtual-work":
            raise BeamError(
                f'deflection="{name}" does not suit a frame, since it follows one straight beam. '
                'Use "virtual-work".'
            )
    if find is not None:
        return any(map(_is_movement, find))
    return shows_movement(analysis) if deflection is None else bool(deflection)


def _is_movement(wanted: FrameQuantity) -> bool:
    return wanted.kind not in FORCES and wanted.kind not in REACTIONS


def _steps(analysis: FrameAnalysis, request: _Request) -> Iterator[Step]:
    sheet = _sheet(analysis, request)
    yield problem_step(sheet, request.find, request.moves)
    if request.reactions is None:
        yield from finished([count_draft(sheet)])
        yield from too_large_steps(sheet, request.find)
    elif request.find is None:
        yield from _whole(sheet, request, request.reactions)
    else:
        yield from _shortest(analysis, request, request.reactions, request.find)


def _sheet(analysis: FrameAnalysis, request: _Request) -> FrameSheet:
    return FrameSheet(analysis, request.method, request.about, request.find is not None)


def _whole(sheet: FrameSheet, request: _Request, method: str) -> Iterator[Step]:
    yield from finished([count_draft(sheet)])
    loading = Loading(sheet)
    work, results = METHODS[method].work(sheet, loading.loads, ""), list[Result]()

    def drafts() -> Iterator[Draft]:
        yield from sheet.slope_drafts()
        yield from loading.before(work.drafts(), work.uses_resultants)
        yield diagrams_draft(work.case)
        if request.moves:
            yield from usual_movements(Movements(work))

    for step in finished(drafts()):
        results += step.results
        yield step
    yield closing_step(work.case, results)


def _shortest(
    analysis: FrameAnalysis, request: _Request, method: str, find: Sequence[FrameQuantity]
) -> Iterator[Step]:
    """The steps that some answers need. Members are walked from the side that is quickest."""
    roots, frame = [""], analysis.frame
    if method == STATICS and not frame.is_truss:
        members = [wanted.member for wanted in find if wanted.member is not None]
        roots += [joint.letter for index in members[:1] for joint in frame.bars[index].ends]
        roots.append(frame.supports[0].at)
    tries = [
        _answered(_sheet(analysis, request), method, find, root) for root in dict.fromkeys(roots)
    ]
    yield from min(tries, key=lambda steps: sum(len(step.blocks) for step in steps))


def _answered(
    sheet: FrameSheet, method: str, find: Sequence[FrameQuantity], root: str
) -> list[Step]:
    loading = Loading(sheet)
    work = METHODS[method].work(sheet, loading.loads, root)
    drafts = [*sheet.slope_drafts(), *loading.before(work.drafts(), all_at_once=True)]
    goals, rows, movements = list[Fact](), list[Result](), Movements(work)
    for wanted in find:
        if _is_movement(wanted):
            more, fact, row = movements.answer(wanted)
            drafts += more
            goals.append(fact)
        else:
            answer = reaction_answer if wanted.kind in REACTIONS else force_answer
            facts, row = answer(work.case, wanted)
            _add_to_its_step(drafts, facts[-1], work.case.take())
            goals += facts
        rows.append(row)
    kept = pruned(drafts, needed_for(goals))
    if sheet.analysis.redundancy:
        kept.insert(0, count_draft(sheet))
    last = results_step(rows, "Answer")
    last.add(*warnings_of(sheet))
    return [*finished(kept), last]


def _add_to_its_step(drafts: list[Draft], answer: Fact, lines: list[Fact]) -> None:
    """Put an answer's own lines in the last step that they rest on."""
    if not lines:
        return
    needed = needed_for([answer])
    for draft in reversed(drafts):
        if any(isinstance(item, Fact) and item in needed for item in draft.items):
            draft.items += lines
            return
    items: list[Block | Fact] = [say("Nothing acts to cause it."), *lines]
    drafts.append(Draft("Read the answer from the frame", items, ["frame"]))
