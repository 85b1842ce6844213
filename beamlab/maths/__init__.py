"""Exact numbers, polynomials, formulas and their printers. It knows nothing of beams."""
