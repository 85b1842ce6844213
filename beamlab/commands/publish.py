"""`beamlab publish`: a lesson as a web page, a site or a SCORM package."""

import os
from argparse import ArgumentParser, Namespace

from beamlab.commands.inputs import example_named, text

HELP = "write a notebook, a beam or a folder of notebooks as live web pages"


def add_options(parser: ArgumentParser) -> None:
    """Describe the command's own words. Each option has the name of `publish`'s argument."""
    add = parser.add_argument
    add("source", metavar="SOURCE", help="a notebook, a folder of them, a beam file or an example")
    add("--out", metavar="PATH", help="the .html file, site folder or .zip (default: beside it)")
    add("--scorm", action="store_true", help="write a SCORM 1.2 zip for a learning platform")
    add("--code", action="store_true", help="start with the code unfolded")
    add("--title", type=text, help="the name of the site, the package or the page's tab")
    add("--letters", action="store_true", help="carry SymPy even if no widget starts in letters")
    add("--runtime", metavar="FOLDER", help="take Pyodide from here, and not from npm")


def run(arguments: Namespace) -> int:
    """Publish, and say what was written and which cells are not live."""
    from beamlab.publish.api import publish

    options = dict(vars(arguments))
    word = options.pop("source")
    example = None if os.path.exists(word) else example_named(word)
    if example and not options["out"]:
        options["out"] = f"{word}.zip" if options["scorm"] else f"{word}.html"
    print(publish(example or word, **options))
    return 0
