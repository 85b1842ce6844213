"""Finds the controls that a program names, in `controls=` or in `explorer.slider`."""

from collections.abc import Callable

from beamlab.errors import choose
from beamlab.explorer.cut_panel import CutPanel
from beamlab.explorer.editor import Editor
from beamlab.explorer.sliders import plans
from beamlab.view.exploring.wanted import Wanted
from beamlab.view.slider import Slider

_GROUPS = (
    *("loads", "supports", "hinges", "length", "ei", "symbols", "section"),
    *("hide", "steps", "method", "convention", "deflection", "cut", "python"),
    *("edit", "examples", "reset"),
)


def wanted_controls(editor: Editor, names: list[str] | None) -> Wanted:
    """The controls with these names, each of which must be known."""
    if names is None:
        return Wanted(None)
    tags = {
        tag
        for plan in plans(editor.draft, editor.reader.units, editor.letters)
        for tag in plan.tags
    }
    known = [*_GROUPS, *sorted(tags), *editor.start.symbols]
    return Wanted([choose(name, known, "The control") for name in names])


def slider_finder(editor: Editor, cut: CutPanel, name: str) -> Callable[[], Slider | None]:
    """A function that gives the slider so named, which an edit may remake or take away."""
    keys = {symbol: slider.key for symbol, slider in editor.symbol_sliders.items()}
    items = editor.names()
    for address, plan in editor.plans.items():
        key = keys[plan.name] = editor.sliders[address].key
        if item := items.get(address[:2]):
            keys[f"{item} {plan.word}"] = keys[f"{item} {_without_unit(plan.label)}"] = key
    for slider in (cut.slider, *cut.section_sliders()):
        keys.setdefault(_without_unit(slider.label), slider.key)
    keys.setdefault("cut", cut.slider.key)
    chosen = keys[choose(name, keys, "The slider")]

    def find() -> Slider | None:
        of_beam = (*editor.sliders.values(), *editor.symbol_sliders.values())
        sliders = (*of_beam, cut.slider, *cut.section_sliders())
        return next((slider for slider in sliders if slider.key == chosen), None)

    return find


def _without_unit(label: str) -> str:
    return label.partition(" (")[0]
