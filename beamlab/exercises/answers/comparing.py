"""Whether two values agree, in numbers or in letters."""

import math
from collections.abc import Hashable

from beamlab.exercises.seeded import Chance
from beamlab.maths.numbers import Num

_TRIALS = 5
_DUST = 1e-15


def agrees(first: Num, second: Num, share: float, floor: float = 0.0) -> bool:
    """Whether a value is within a share of the second, or within `floor` of it.

    In letters they must agree for several values of the letters, and not just the samples.
    """
    if abs(float(first) - float(second)) > max(share * abs(float(second)), floor) * (1 + 1e-9):
        return False
    if all(getattr(value, "form", None) is None for value in (first, second)) or first == second:
        return True
    return _agree_in_letters(first, second, max(share, 1e-9))


def _samples(value: Num) -> dict[Hashable, float]:
    if not getattr(value, "alphabet", None):
        return {}
    probes = value.alphabet.probes
    return {atom: float(probe) for atom, probe in probes if atom.is_Symbol and not atom.is_Dummy}


def _agree_in_letters(first: Num, second: Num, share: float) -> bool:
    from beamlab.maths.symbolic.sampling import value_at

    samples = _samples(first) | _samples(second)
    samples |= {letter: 1 for letter, sample in samples.items() if abs(sample) <= 1e-8}
    for trial in range(_TRIALS):
        values = {
            letter: sample * Chance(letter, trial).whole(50, 200) / 100
            for letter, sample in samples.items()
        }
        try:
            typed, true = value_at(first, values), value_at(second, values)
        except (OverflowError, ZeroDivisionError, ValueError):
            return False
        if not abs(typed - true) <= share * abs(true):
            return False
    return True


def third_figure(value: Num) -> float:
    """How far a number can move when it is rounded to three significant figures."""
    size = abs(float(value))
    if size <= _DUST:
        return _DUST
    return 0.5 * 10.0 ** (math.floor(math.log10(size)) - 2)
