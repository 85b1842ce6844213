"""The words that stand for the picture in a screen reader."""

from beamlab.drawing.loads import CROWD
from beamlab.model.items import Item
from beamlab.model.resolved import Resolved
from beamlab.model.units import LENGTH
from beamlab.solver.analysis import Analysis
from beamlab.solver.summary import summary

_NOUNS = {"point": "point load", "linear": "linear load", "distributed": "distributed load"}
# Values that go without saying.
_USUAL = {"angle": 90, "settlement": 0}


def describe(beam: Resolved, analysis: Analysis | None, title: str | None) -> str:
    """The beam and its loads, then any results."""
    items = [item_words(beam, item) for item in (*beam.supports[:CROWD], *beam.loads[:CROWD])]
    items += [f"hinge at {beam.amount(x, LENGTH)}" for x in beam.hinges[:CROWD]]
    if not beam.supports:
        items.insert(0, "no supports")
    sentences = [f"A beam {beam.amount(beam.length, LENGTH)} long, with: {'; '.join(items)}."]
    if title:
        sentences.insert(0, f"{title}.")
    if analysis:
        sentences += [f"{label}: {value}." for label, value in summary(analysis)[-2 * CROWD :]]
    return " ".join(sentences)


def item_words(beam: Resolved, item: Item) -> str:
    """A support or a load with its values. In a frame, its position may be a letter."""
    values = []
    for key, dimension in item.KEYS.items():
        value = getattr(item, key)
        if value is None or (key in _USUAL and value == _USUAL[key]):
            continue
        text = getattr(value, "text", value)
        if not isinstance(text, str):
            text = beam.amount(value, dimension)
        values.append(f"{key.replace('_', ' ')} {text}")
    return f"{_NOUNS.get(item.TYPE, item.TYPE)} ({', '.join(values)})"
