"""A frame as it is given, and in exact numbers."""
