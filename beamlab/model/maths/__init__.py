"""Exact arithmetic, with no knowledge of beams."""
