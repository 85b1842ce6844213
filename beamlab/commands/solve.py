"""`beamlab solve`: one beam's working and results."""

import json
from argparse import ArgumentParser, Namespace

from beamlab.commands.inputs import beam_named
from beamlab.errors import choose, listed
from beamlab.solver.solution import solve
from beamlab.working.explain import explain
from beamlab.working.steps import METHODS

HELP = "print a beam's results and working"


def add_options(parser: ArgumentParser) -> None:
    """Describe the command's own words."""
    add = parser.add_argument
    add("file", metavar="BEAM", help="a beam file, or an example's name such as simple-mixed")
    add("--json", action="store_true", help="print the results alone, as JSON")
    add("--method", default="points", help=f"{listed(METHODS, 'or')} (default: points)")


def run(arguments: Namespace) -> int:
    """Print the working and the results, or the results as data."""
    method = choose(arguments.method, METHODS, "The method")
    solution = solve(beam_named(arguments.file))
    if arguments.json:
        print(json.dumps(solution.to_dict(), indent=2))
    else:
        print(explain(solution, method), "Results", solution, solution.table(), sep="\n\n")
    return 0
