"""The explorer for a frame."""
