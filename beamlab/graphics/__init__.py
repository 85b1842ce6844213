"""Scenes, label placement and their painters. It knows nothing of beams."""
