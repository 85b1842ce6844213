"""Checks of a working for deflection or for indeterminate reactions."""

import pytest

import beamlab as bl
from beamlab.document.blocks import Figure
from beamlab.drawing.registry import scene_of
from beamlab.solver.quantities import quantities
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.provenance import assert_no_number_from_nowhere
from support.tables import distributions_of


def figures_of(steps):
    return [block for step in steps for block in step.blocks if isinstance(block, Figure)]


def stated_values(steps):
    """The last value that the working itself gives each name, before the closing table."""
    equations = [equation for step in steps[:-1] for equation in step.equations]
    return {str(each.sides[0]): each.sides[-1].evaluate() for each in equations}


def assert_reaches_the_solvers_answers(steps, solution, words):
    values = stated_values(steps)
    # A table that iterates is rounded, and is right to the four figures that are printed.
    rounds = [row for table in distributions_of(steps) for row in table.rows if "Balance" in row[0]]
    for wanted in quantities(words, solution.analysis):
        expected = float(wanted.value * wanted.factor)
        if wanted.kind in ("horizontal", "fixing"):
            expected = abs(expected)
        found = values[str(wanted.name)]
        if len(rounds) > 1 and f"{found:.4g}" == f"{expected:.4g}":
            continue
        assert found == pytest.approx(expected, rel=1e-7, abs=1e-9), wanted.key


def checked(beam, *arguments, places=(), drawn=False, **options):
    """The steps, once every line is true and no number comes from nowhere."""
    solution = bl.solve(beam)
    steps = bl.explain(solution, *arguments, **options).steps
    assert_working_is_true(steps)
    assert_no_number_from_nowhere(steps, beam, places=places)
    if options.get("find"):
        assert_reaches_the_solvers_answers(steps, solution, options["find"])
    for figure in figures_of(steps) if drawn else ():
        scene = scene_of(figure.subject)
        assert_labels_are_clear(scene)
        assert not scene.left_out, figure.caption
    return steps


def printed(steps):
    return "\n".join(step.text() for step in steps)
