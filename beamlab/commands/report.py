"""`beamlab report`: a class's hand-ins or returned answers, marked."""

from argparse import SUPPRESS, ArgumentParser, Namespace

from beamlab.commands.inputs import text
from beamlab.reports.report import report

HELP = "mark a class's hand-ins or answers, and write a report and a gradebook"


def add_options(parser: ArgumentParser) -> None:
    """Describe the command's own words. Each option has the name of `report`'s argument."""
    parser.argument_default = SUPPRESS
    add = parser.add_argument
    add("files", nargs="+", metavar="FOLDER", help="a folder, a zip archive, or files")
    add("--out", metavar="FOLDER", help="where to write (default: report)")
    add("--key", metavar="FILE", help="a worksheet's key or folder, to mark a table of answers")
    add("--title", type=text, help="the heading of the page")
    add("--tolerance", metavar="SHARE", help="such as 0.02 or 2%% (default: each problem's own)")
    add("--encoding", help="the table's, such as cp1250, if it is not Unicode")
    add("--overwrite", action="store_true", help="replace a report that is already there")


def run(arguments: Namespace) -> int:
    """Write the report, and say which files were damaged or repeated."""
    options = dict(vars(arguments))
    print(report(options.pop("files"), **options))
    return 0
