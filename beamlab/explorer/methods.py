"""The menus that say how the explorer's working is to be done."""

from beamlab.document.blocks import Step
from beamlab.errors import choose
from beamlab.solver.analysis import Analysis
from beamlab.view.controls import Menu, Part, Tick, as_options
from beamlab.working.steps import METHODS, steps_for


class Methods:
    """`method` stands over the working. The `rare` menus are in a fold beside it."""

    def __init__(self, method: str) -> None:
        self.method = Menu("Method", as_options(METHODS), choose(method, METHODS, "The method"))
        self._origin = Menu("From", {"usual end": "", "left": "left", "right": "right"}, "")
        self._about_last = Menu("About", {"first support": False, "last support": True}, False)
        self.rare: list[Part] = [self._origin, self._about_last]
        self.deflection = Tick("Deflection")
        self._had_rigidity = False

    def follow(self, has_rigidity: bool) -> None:
        """Show the deflection when the beam gains an EI, and stop when it loses it."""
        if has_rigidity != self._had_rigidity:
            self.deflection.value = self._had_rigidity = has_rigidity

    def with_deflection(self, analysis: Analysis) -> bool:
        """Whether the deflection is wanted, and can be found."""
        return self.deflection.value and analysis.has_deflection

    def steps(self, analysis: Analysis, count: int | None = None) -> list[Step]:
        """The working, or just its first `count` steps."""
        supports = [point.letter for point in analysis.points if point.has("supports")]
        about = supports[-1] if supports and self._about_last.value else None
        method, origin = self.method.value, self._origin.value
        deflection = self.with_deflection(analysis)
        return steps_for(analysis, method, origin, about, deflection, count=count)
