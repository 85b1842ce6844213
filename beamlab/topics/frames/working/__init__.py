"""The working for a frame. `steps.py` puts it together."""
