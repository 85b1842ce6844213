"""The vocabulary of quantities, until the solver has it."""

from typing import Any

Quantity = Any


def quantities(words: Any, analysis: Any) -> list[Any]:
    """The quantities that some words name."""
    from beamlab.solver.quantities import quantities as read

    return list(read(words, analysis))
