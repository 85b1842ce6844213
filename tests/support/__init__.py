"""Oracles, random cases and real front ends that the tests share."""
