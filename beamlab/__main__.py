"""Lets `python -m beamlab` run the command."""

from beamlab.cli import main

raise SystemExit(main())
