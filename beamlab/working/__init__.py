"""From a solved beam to its working: steps of words and equations."""
