"""The topics on reactions, diagrams and deflection."""

from itertools import pairwise

from beamlab.exercises.beams.problem import BeamProblem
from beamlab.exercises.recipes import beams, checks
from beamlab.exercises.recipes.order import Deal, Order, Recipe, Test
from beamlab.exercises.seeded import Chance
from beamlab.exercises.variants import as_number
from beamlab.model.beam import Beam
from beamlab.solver.solution import solve


def _problem(order: Order, recipe: Recipe, *tests: Test) -> BeamProblem:
    return BeamProblem(solve(order.draw(recipe, *tests)[0]))


def _span_then_overhang(chance: Chance, level: int) -> Beam:
    recipe = beams.overhanging if level == 3 else beams.simply_supported
    return recipe(chance, level)


def _span_tests(level: int) -> tuple[Test, ...]:
    if level == 1:
        return checks.tidy(level)
    return *checks.tidy(level), checks.peaks_off_midspan


def _span_then_overhang_tests(level: int) -> tuple[Test, ...]:
    if level == 3:
        return *checks.tidy(level), checks.sags_and_hogs
    return _span_tests(level)


def cantilever(order: Order) -> Deal:
    """The diagrams of a cantilever."""
    return Deal(_problem(order, beams.cantilever, *checks.tidy(order.level)))


def simply_supported(order: Order) -> Deal:
    """The diagrams of a simple span."""
    return Deal(_problem(order, beams.simply_supported, *_span_tests(order.level)))


def overhanging(order: Order) -> Deal:
    """The diagrams of a beam with an overhang and a contraflexure."""
    return Deal(_problem(order, beams.overhanging, *checks.tidy(order.level), checks.sags_and_hogs))


def couples(order: Order) -> Deal:
    """The diagrams of a span with a couple."""
    return Deal(_problem(order, beams.couples, *checks.tidy(order.level)))


def inclined(order: Order) -> Deal:
    """The diagrams of a beam with axial force."""
    return Deal(_problem(order, beams.inclined, checks.shows_a_swap, checks.is_clear))


def from_shear(order: Order) -> Deal:
    """The loads and moments, from a shear diagram."""
    tests = _span_then_overhang_tests(order.level)
    beam, _ = order.draw(_span_then_overhang, *tests, checks.has_room_for_labels)
    return Deal(BeamProblem(solve(beam), given="shear"))


def indeterminate(order: Order) -> Deal:
    """The diagrams of a beam that statics cannot solve."""
    return Deal(_problem(order, beams.indeterminate, checks.shows_a_swap, checks.is_clear))


def deflection(order: Order) -> Deal:
    """The greatest deflection, and the way there."""
    tests = (*checks.tidy(order.level), checks.sags_like_a_real_beam)
    problem = _problem(order, beams.deflection, *tests)
    return Deal(problem, problem.keys_of("reaction", "peak", "deflection"))


def reactions(order: Order) -> Deal:
    """The reactions alone."""
    problem = _problem(order, _span_then_overhang, *checks.tidy(order.level))
    return Deal(problem, problem.keys_of("reaction"))


def shear_and_moment(order: Order) -> Deal:
    """The shear and the moment at one cut, in the stretch that is most curved or else longest."""
    problem = _problem(order, _span_then_overhang, *checks.tidy(order.level))
    analysis = problem.analysis
    start, end = max(
        pairwise(point.x for point in analysis.points),
        key=lambda ends: (len(analysis.moment.piece_at(ends[0]).poly), ends[1] - ends[0]),
    )
    x = as_number((start + end) / 2)
    return Deal(problem, [*problem.keys_of("reaction"), f"V({x})", f"M({x})"])


def load_shear_moment(order: Order) -> Deal:
    """The diagrams, each from the area under the one before."""
    beam, _ = order.draw(_span_then_overhang, *_span_then_overhang_tests(order.level))
    return Deal(BeamProblem(solve(beam), method="areas"))
