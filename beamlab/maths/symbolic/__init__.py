"""Arithmetic in letters. Only these modules import SymPy."""
