"""Runs beamlab beside its peers and prints the ratios, as a Markdown table."""

import argparse
import itertools

import browser
import kernel

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--no-browser", action="store_true", help="leave out the runs in JupyterLab")
parser.add_argument("--moves", type=int, default=5000, help="length of the memory run; 0 for none")
parser.add_argument("--turns", type=int, default=40, help="turns of six moves for each slider")
parser.add_argument("--no-methods", action="store_true", help="leave out the hand methods' rows")
options = parser.parse_args()
in_browser = browser.rows(options.moves, options.turns, with_methods=not options.no_methods)
print("| Measure | Figures | Ratio |\n|---|---|---|")
for row in itertools.chain(kernel.rows(), () if options.no_browser else in_browser):
    print(f"| {' | '.join(row)} |", flush=True)
