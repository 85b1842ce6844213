"""Thin notebook widgets over the solver, the working and the drawing."""
