"""A `draw(subject, width)` for each subject in `solver/figures/`, listed in `registry.py`."""
