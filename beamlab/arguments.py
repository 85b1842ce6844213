"""Checks on the arguments of public calls, with errors that say the mend."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import ParamSpec, TypeVar

from beamlab.errors import BeamError, listed, nearest, plain_key, quoted, suggestion

Subject = TypeVar("Subject", bound=Callable[..., object])
Arguments = ParamSpec("Arguments")
Outcome = TypeVar("Outcome")
_NOES = ("false", "no", "n", "off", "0")


class ArgumentError(BeamError, TypeError):
    """A call does not fit its signature. It is still the `TypeError` that Python promises."""


def is_yes(switch: object) -> bool:
    """Whether a switch is on. To Python, "no" and "False" would both be true."""
    return bool(switch) and not (isinstance(switch, str) and plain_key(switch) in _NOES)


def explains_arguments(subject: Subject) -> Subject:
    """Calls that do not fit a function, or a class's constructors, raise a helpful `BeamError`."""
    if not isinstance(subject, type):
        is_method = "." in subject.__qualname__
        return _checked(subject, subject.__name__, is_method)  # type: ignore[return-value]
    for name, member in list(vars(subject).items()):
        if name == "__init__":
            setattr(subject, name, _checked(member, subject.__name__, True))
        elif isinstance(member, classmethod) and not name.startswith("_"):
            label = f"{subject.__name__}.{name}"
            setattr(subject, name, classmethod(_checked(member.__func__, label, True)))
    return subject


def _checked(
    function: Callable[Arguments, Outcome], label: str, is_method: bool
) -> Callable[Arguments, Outcome]:
    @wraps(function)
    def checked(*values: Arguments.args, **named: Arguments.kwargs) -> Outcome:
        try:
            return function(*values, **named)
        except TypeError:
            if problem := _misfit(function, label, is_method, values, named):
                raise ArgumentError(problem) from None
            raise

    return checked


def _misfit(
    function: Callable[..., object],
    label: str,
    is_method: bool,
    values: Sequence[object],
    named: Mapping[str, object],
) -> str:
    from inspect import signature

    expected = signature(function)
    try:
        expected.bind(*values, **named)
    except TypeError as error:
        complaint = str(error)
    else:
        return ""
    every = list(expected.parameters.values())
    if is_method:
        del every[0]
    own = {p.name: p for p in every if p.name[0] != "_" and p.kind is not p.VAR_KEYWORD}
    passes_on = any(p.kind is p.VAR_KEYWORD for p in every)
    for key in named:
        if key not in own and (nearest(key, own) or not passes_on):
            return f"{label} has no {quoted(key)}. {suggestion(key, own)}"
    needed = [f"{name}=..." for name, p in own.items() if p.default is p.empty]
    mend = f"Give it {listed(needed)}, and anything else" if needed else "Give its arguments"
    return f"{label}: {complaint}. {mend} by name."
