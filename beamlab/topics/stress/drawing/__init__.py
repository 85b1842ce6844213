"""The pictures of a section and its stresses."""
