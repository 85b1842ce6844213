"""The working for a section and its stresses."""
