"""Steps of working and their writers. It knows nothing of beams."""
