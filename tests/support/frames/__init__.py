"""Oracles and random problems for frames."""
