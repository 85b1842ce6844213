"""The working for the reactions."""
