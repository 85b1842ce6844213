"""Equilibrium alone: reactions, the forces between parts, and N, V and M in each member."""
