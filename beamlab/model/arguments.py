"""Turns Python's complaint about a missing or mistyped argument into one that says the mend."""

from functools import wraps
from typing import Any, TypeVar

from beamlab.model.errors import BeamError, listed, quoted, suggestion

Class = TypeVar("Class", bound=type)


class ArgumentError(BeamError, TypeError):
    """A call does not fit its signature. It is still the `TypeError` that Python promises."""


def explains_arguments(cls: Class) -> Class:
    """A class decorator: calls that do not fit the constructor raise a helpful `BeamError`."""
    construct = cls.__init__  # type: ignore[misc]

    @wraps(construct)
    def checked(self: object, *values: Any, **named: Any) -> None:
        try:
            construct(self, *values, **named)
        except TypeError:
            if problem := _misfit(cls, values, named):
                raise ArgumentError(problem) from None
            raise

    cls.__init__ = checked  # type: ignore[misc]
    return cls


def _misfit(cls: type, values: tuple[Any, ...], named: dict[str, Any]) -> str:
    from inspect import signature

    expected = signature(cls)
    for key in named:
        if key not in expected.parameters:
            return f"{cls.__name__} has no {quoted(key)}. {suggestion(key, expected.parameters)}"
    try:
        expected.bind(*values, **named)
    except TypeError as error:
        needed = (f"{name}=..." for name, p in expected.parameters.items() if p.default is p.empty)
        return f"{cls.__name__}: {error}. Give it {listed(needed)}, and anything else by name."
    return ""
