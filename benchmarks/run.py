"""Runs beamlab beside its peers and prints the ratios, as a Markdown table."""

import argparse
import itertools

import browser
import kernel

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--no-browser", action="store_true", help="leave out the runs in JupyterLab")
parser.add_argument("--moves", type=int, default=5000, help="length of the memory run; 0 for none")
options = parser.parse_args()
print("| Measure | Figures | Ratio |\n|---|---|---|")
for row in itertools.chain(
    kernel.rows(), () if options.no_browser else browser.rows(options.moves)
):
    print(f"| {' | '.join(row)} |", flush=True)
