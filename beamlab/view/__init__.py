"""The one live view that every widget uses. It knows nothing of beams."""
