"""Says when a frame or its movements are beyond anything real, and what was likely meant."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from beamlab.model.sections.slips import in_words, with_unit
from beamlab.model.units import LENGTH, RIGIDITY
from beamlab.solver import slips as limits
from beamlab.topics.frames.model.connection import advice_to_split, touching
from beamlab.topics.frames.model.naming import some_of

if TYPE_CHECKING:
    from beamlab.topics.frames.solver.analysis import FrameAnalysis

# An EI this many times the unsaid 1 is no ratio, unless it is a round million or more for "rigid".
_LARGEST_RATIO, _RIGID = 500, 1e6


class Slips:
    """The checks on one solved frame."""

    def __init__(self, analysis: FrameAnalysis) -> None:
        self._analysis, self._frame = analysis, analysis.frame
        self._units = analysis.frame.units
        bars = enumerate(analysis.frame.bars)
        self._bending = [bar for index, bar in bars if not analysis.frame.is_link(index)]

    def warnings(self) -> list[str]:
        """What is wrong with the values given, or failing that, with the results."""
        found = [*self._unjoined(), *self._settlement(), *self._missing_rigidity()]
        # Samples are often just ones, so the size of a result in letters says nothing.
        if found or self._frame.reader.symbols:
            return found
        if self.movement and not self.are_ratios:
            return [self.movement]
        return list(self._length())

    def _amount(self, length: float) -> str:
        return f"{self._frame.written(length)} {self._units.length}"

    def _unjoined(self) -> Iterator[str]:
        for letter, bar in touching(self._frame.points, self._frame.bars):
            yield f"Is {letter} meant to be joined to {bar.name}? {advice_to_split(letter, bar)}"
            return

    def _settlement(self) -> Iterator[str]:
        frame = self._frame
        for support in frame.supports:
            size = float(getattr(support, "settlement", 0))
            if abs(size) > frame.size * limits.MOST_SETTLEMENT and not frame.reader.symbols:
                cause = f"The frame's units are {self._units}."
                if meant := limits.SMALLER_LENGTHS.get(self._units.length):
                    cause = (
                        f"Was it meant in {in_words(meant)}? If so, write {with_unit(size, meant)}."
                    )
                yield (
                    f"The support at {support.at} settles {self._amount(size)}, far too much for "
                    f"a frame {self._amount(frame.size)} across. {cause}"
                )
                return

    def _missing_rigidity(self) -> Iterator[str]:
        frame = self._frame
        unsaid = [bar.name for bar in self._bending if not bar.has_EI]
        if not unsaid:
            return
        mend = f"{some_of(unsaid)}, so it is taken as 1. Give one, or give the frame EI."
        stiffest = max(self._bending, key=lambda bar: float(bar.EI))
        size = float(stiffest.EI)
        is_rigid = size >= _RIGID and math.log10(size).is_integer()
        if stretchy := next((bar for bar in frame.bars if bar.EA), None):
            yield f"{stretchy.name} has an EA, but there is no EI for {mend}"
        elif size > _LARGEST_RATIO and not is_rigid:
            rigidity = frame.amount(stiffest.EI, RIGIDITY)
            yield f"{stiffest.name} has an EI of {rigidity}, but there is none for {mend}"

    @cached_property
    def are_ratios(self) -> bool:
        """Whether the members' EIs seem to be only their ratios, as books often give them."""
        if self._analysis.supports_move or any(bar.EA for bar in self._frame.bars):
            return False
        values = {float(bar.EI) for bar in self._bending}
        if min(values, default=0) <= limits.RELATIVE_RIGIDITY:
            return True
        return len(values) > 1 and self._greatest > limits.MOST_DEFLECTION * self._frame.size

    @cached_property
    def _greatest(self) -> float:
        """The greatest movement. One that is plainly small is only bounded."""
        analysis, frame = self._analysis, self._frame
        joints = analysis.farthest
        sags = (
            each.moment.size * float(each.bar.length) ** 2 / float(each.bar.EI) / 8
            for each in analysis.members
        )
        rough = joints + max(sags)
        if rough <= limits.MOST_DEFLECTION * frame.size:
            return rough
        return max(joints, *(analysis.bent(k)[1].size for k in range(len(frame.bars))))

    @cached_property
    def movement(self) -> str:
        """A sentence if the movements cannot be believed."""
        frame, units = self._frame, self._units
        if not frame.has_rigidity or frame.reader.symbols:
            return ""
        stiffnesses = [bar.EA or bar.EI for bar in frame.bars if bar.EA or bar.has_EI]
        if min(stiffnesses, default=0) <= limits.RELATIVE_RIGIDITY:
            return ""
        if self._greatest > limits.MOST_DEFLECTION * frame.size:
            return (
                f"A movement of {self._amount(self._greatest)} is far too much for a frame "
                f"{self._amount(frame.size)} across. {self._length_cause() or self._soft_cause()}"
            )
        least = min((float(bar.EI) for bar in self._bending), default=0)
        is_huge = least * float(units.size(RIGIDITY)) > limits.MOST_RIGIDITY
        if is_huge and 0 < self._greatest < limits.LEAST_DEFLECTION * frame.size:
            meant = "lb·in²" if units.is_us else "N·mm²"
            return (
                f"An EI of {frame.amount(least, RIGIDITY)} is stiffer than any member of this "
                f"size, so the movements are far too small. Was it meant in {meant}? If so, give "
                "its unit."
            )
        return ""

    def _length_cause(self) -> str:
        units = self._units
        longest = max(float(bar.length) for bar in self._frame.bars)
        meant = limits.SMALLER_LENGTHS.get(units.length)
        if meant and longest * float(units.size(LENGTH)) > limits.LONGEST_SPAN:
            return f"Were the lengths meant in {in_words(meant)}? The frame's units are {units}."
        return ""

    def _length(self) -> Iterator[str]:
        if cause := self._length_cause():
            bar = max(self._frame.bars, key=lambda bar: float(bar.length))
            yield f"Member {bar.name} is {self._amount(float(bar.length))} long. {cause}"

    def _soft_cause(self) -> str:
        units = self._units
        kinds = {
            "EI": bool(self._bending),
            "EA": any(bar.EA for bar in self._frame.bars),
            "a spring's stiffness": any(
                held.restraint.stiffness for held in self._analysis.unknowns
            ),
        }
        suspects = some_of((name for name, applies in kinds.items() if applies), "or")
        larger = limits.LARGER_FORCES.get(units.force)
        if smaller := limits.SMALLER_FORCES.get(units.force):
            return (
                f"Were the loads meant in {smaller}, or {suspects} in a larger unit than {units}?"
            )
        return f"Was {suspects} meant in {larger}? The frame's units are {units}."
