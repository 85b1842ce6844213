"""The menus that say how the explorer's working is to be done."""

from beamlab.document.blocks import Step
from beamlab.errors import choose
from beamlab.solver.analysis import Analysis
from beamlab.view.controls import Menu, Part, Tick, as_options
from beamlab.working.context import Sheet
from beamlab.working.deflection.methods import DEFLECTION_METHODS
from beamlab.working.reactions.choice import REACTION_METHODS
from beamlab.working.steps import METHODS, steps_for

_USUAL = "integration"


class Methods:
    """The `menus` stand over the working. The `rare` ones are in a fold beside them.

    A method that stops suiting the beam gives way to the usual one, and comes back when it suits.
    """

    def __init__(
        self, method: str, reactions: str | None = None, deflection: str | None = None
    ) -> None:
        self._method = Menu("Method", as_options(METHODS), choose(method, METHODS, "The method"))
        self._origin = Menu("From", {"usual end": "", "left": "left", "right": "right"}, "")
        self._about_last = Menu("About", {"first support": False, "last support": True}, False)
        self.rare: list[Part] = [self._origin, self._about_last]
        self._reactions = Menu("Reactions by", {}, reactions and REACTION_METHODS.named(reactions))
        self._bending = Menu("Deflection by", {}, DEFLECTION_METHODS.named(deflection or _USUAL))
        self.deflection = Tick("Deflection", deflection is not None)
        self._had_rigidity = False

    def follow(self, has_rigidity: bool) -> None:
        """Show the deflection when the beam gains an EI, and stop when it loses it."""
        if has_rigidity != self._had_rigidity:
            self.deflection.value = self._had_rigidity = has_rigidity

    def with_deflection(self, analysis: Analysis) -> bool:
        """Whether the deflection is wanted, and can be found."""
        return self.deflection.value and analysis.has_deflection

    def menus(self, analysis: Analysis | None) -> list[Part]:
        """Those that this beam has a use for, each with only the methods that suit it."""
        menus: list[Part] = [self._method]
        if analysis is None:
            return menus
        sheet = Sheet(analysis)
        if suiting := REACTION_METHODS.suiting(sheet):
            self._reactions.options = {"usual": None, **as_options(suiting)}
            menus.append(self._reactions)
        if self.with_deflection(analysis):
            self._bending.options = as_options(DEFLECTION_METHODS.suiting(sheet))
            menus.append(self._bending)
        return menus

    def steps(
        self, analysis: Analysis, count: int | None = None, *, staged: bool = False
    ) -> list[Step]:
        """The working, or just its first `count` steps. Stepping through it is `staged`."""
        supports = [point.letter for point in analysis.points if point.has("supports")]
        about = supports[-1] if supports and self._about_last.value else None
        method, origin = self._method.value, self._origin.value
        sheet, reactions = Sheet(analysis), self._reactions.value
        if reactions and not REACTION_METHODS.suits(sheet, reactions):
            reactions = None
        deflection: bool | str = self.with_deflection(analysis)
        if deflection and DEFLECTION_METHODS.suits(sheet, self._bending.value):
            deflection = self._bending.value
        return steps_for(
            analysis,
            method,
            origin,
            about,
            deflection,
            reactions=reactions,
            count=count,
            staged=staged,
        )
