"""What a section can carry, and how large it needs to be."""
