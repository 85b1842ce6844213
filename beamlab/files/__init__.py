"""Beam files, and reading and writing files safely."""
