"""Exercises on one section: built-up and composite sections, and principal stresses."""
