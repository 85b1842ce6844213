"""The menu that says how the explorer's working is to be done."""

from dataclasses import replace

from beamlab.document.blocks import Step
from beamlab.errors import plain_key
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.working.steps import methods_for, steps_for
from beamlab.view.controls import Menu, as_options
from beamlab.view.exploring.opening import Opening
from beamlab.working.explain import Options


class Methods:
    """Offers the methods that suit the frame as it is, and returns to a chosen one when it can."""

    def __init__(self, opening: Opening) -> None:
        self.menu = Menu("Method", {}, "", self._choose)
        self._opening, self._chosen = opening, ""

    def _choose(self, name: str) -> None:
        self._chosen = name

    def start(self, analysis: FrameAnalysis) -> None:
        """Take the method that `explore` was given, or refuse it as `explain` would."""
        opening = self._opening
        asked = Options(opening.method, reactions=opening.reactions, deflection=opening.deflection)
        if asked == Options():
            return
        steps_for(analysis, asked, 1)
        words = {plain_key(opening.method), plain_key(opening.reactions)} - {"points", "none"}
        for name, options in methods_for(analysis).items():
            if words & {plain_key(options.method), plain_key(options.reactions)}:
                self._chosen = name

    def follow(self, analysis: FrameAnalysis) -> Options:
        """Bring the menu up to date, and give the options of the method that it shows."""
        suiting = methods_for(analysis)
        self.menu.options = as_options(suiting)
        self.menu.value = self._chosen if self._chosen in suiting else next(iter(suiting))
        return suiting[self.menu.value]

    def steps(self, analysis: FrameAnalysis, has_shape: bool, count: int | None) -> list[Step]:
        """The working, or just its first `count` steps."""
        return steps_for(analysis, replace(self.follow(analysis), deflection=has_shape), count)
