"""Runs the cells in one file, and writes their `Rehearsal` to another."""

import pickle
import sys
from pathlib import Path

from beamlab.publish.cells.limits import Limits
from beamlab.publish.cells.runner import Runner

cells, result = map(Path, sys.argv[1:])
limits = Limits(Path.cwd())
limits.impose()
result.write_bytes(pickle.dumps(Runner(limits).run(pickle.loads(cells.read_bytes()))))
