"""The words that stand for the picture in a screen reader."""

from beamlab.drawing.loads import CROWD
from beamlab.model.resolved import Resolved
from beamlab.model.units import LENGTH
from beamlab.solver.analysis import Analysis
from beamlab.solver.summary import summary


def describe(beam: Resolved, analysis: Analysis | None, title: str | None) -> str:
    """The beam and its loads, then any results."""
    items = []
    for item in (*beam.supports[:CROWD], *beam.loads[:CROWD]):
        values = [
            f"{key.replace('_', ' ')} {beam.amount(value, dimension)}"
            for key, dimension in item.KEYS.items()
            if (value := getattr(item, key)) is not None
            and not hasattr(value, "formula")
            and (key, value) not in (("angle", 90), ("settlement", 0))
        ]
        noun = "load" if item.TYPE in ("point", "linear", "distributed") else ""
        items.append(f"{item.TYPE} {noun}".strip() + f" ({', '.join(values)})")
    items += [f"hinge at {beam.amount(x, LENGTH)}" for x in beam.hinges[:CROWD]]
    text = f"A beam {beam.amount(beam.length, LENGTH)} long, with: {'; '.join(items)}."
    results = summary(analysis)[-2 * CROWD :] if analysis else []
    return " ".join(
        [f"{title}." if title else "", text, *(f"{a}: {b}." for a, b in results)]
    ).strip()
