"""`beamlab solve`: one beam's working and results."""

import json
from argparse import ArgumentParser, Namespace

from beamlab.commands.inputs import add_find, add_methods, beam_named
from beamlab.errors import choose, listed
from beamlab.maths.numbers import Num
from beamlab.solver.diagram import outward
from beamlab.solver.quantities import quantities
from beamlab.solver.solution import Solution, solve
from beamlab.working.explain import explain
from beamlab.working.steps import METHODS, check_methods

HELP = "print a beam's results and working"


def add_options(parser: ArgumentParser) -> None:
    """Describe the command's own words."""
    add = parser.add_argument
    add("file", metavar="BEAM", help="a beam file, or an example's name such as simple-mixed")
    add("--json", action="store_true", help="print the results alone, as JSON")
    add("--method", default="points", help=f"{listed(METHODS, 'or')} (default: points)")
    add_find(parser, "work out only this")
    add_methods(parser)


def _as_data(solution: Solution, find: list[str] | None) -> dict[str, object]:
    data: dict[str, object] = dict(solution.to_dict())
    if find is not None:
        data["found"] = {
            each.key: {"value": _plain(solution, each.value), "unit": each.unit}
            for each in quantities(find, solution.analysis)
        }
    return data


def _plain(solution: Solution, value: Num) -> float | str:
    """A number, or a formula as text."""
    shown = outward(solution.analysis.beam, value)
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
