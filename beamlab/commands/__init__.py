"""One module for each command. Each has `HELP`, `add_options(parser)` and `run(arguments)`."""
