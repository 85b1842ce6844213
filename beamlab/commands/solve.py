"""`beamlab solve`: the working and results of one beam or frame."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from beamlab.commands.inputs import add_find, add_methods, beam_named
from beamlab.errors import choose, listed
from beamlab.solver.diagram import outward
from beamlab.solver.quantities import Quantity, quantities
from beamlab.solver.solution import Solution, solve
from beamlab.topics.frames.solver import quantities as of_frames
from beamlab.topics.frames.solver.solution import FrameSolution
from beamlab.working.explain import explain
from beamlab.working.steps import METHODS, check_methods

HELP = "print the results and working of a beam or a frame"


def add_options(parser: ArgumentParser) -> None:
    """Describe the command's own words."""
    add = parser.add_argument
    add(
        "file",
        metavar="BEAM",
        help="a beam or frame file, or an example's name such as simple-mixed",
    )
    add("--json", action="store_true", help="print the results alone, as JSON")
    add("--method", default="points", help=f"{listed(METHODS, 'or')} (default: points)")
    add_find(parser, "work out only this")
    add_methods(parser)


def _found(solution: Solution | FrameSolution, find: list[str]) -> Sequence[Quantity]:
    if isinstance(solution, FrameSolution):
        return of_frames.quantities(find, solution.analysis)
    return quantities(find, solution.analysis)


def _as_data(solution: Solution | FrameSolution, find: list[str] | None) -> dict[str, object]:
    data: dict[str, object] = dict(solution.to_dict())
    if find is not None:
        data["found"] = {
            each.key: {"value": _plain(each), "unit": each.unit} for each in _found(solution, find)
        }
    return data


def _plain(found: Quantity) -> float | str:
    """A number, or a formula as text."""
    shown = outward(found.beam, found.value)
    return shown if isinstance(shown, float) else str(shown)


def run(arguments: Namespace) -> int:
    """Print the working and the results, or the results as data."""
    method = choose(arguments.method, METHODS, "The method")
    find, reactions, deflection = arguments.find, arguments.reactions, arguments.deflection
    check_methods(reactions, deflection)
    solution = solve(beam_named(arguments.file))
    if arguments.json:
        print(json.dumps(_as_data(solution, find), indent=2))
        return 0
    working = explain(solution, method, find=find, reactions=reactions, deflection=deflection)
    if find is None:
        print(working, "Results", solution, solution.table(), sep="\n\n")
    else:
        print(working)
    return 0
