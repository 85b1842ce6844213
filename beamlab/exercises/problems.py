"""The practice topics, which deal random problems by seed and level.

A seed must give the same problem in every release. So no recipe, range or test may change: add a
topic or a level instead. A new topic is a function in `recipes`, and one line at the end of the
list here, since a resume code holds places in it.
"""

from collections.abc import Callable, Mapping

from beamlab.errors import BeamError, choose, plain_key, quoted
from beamlab.exercises.recipes import diagrams, frames, methods, moving, sections, stresses
from beamlab.exercises.recipes.order import Deal, Order, read_topic_units
from beamlab.exercises.seeded import read_seed
from beamlab.model.conventions import read_convention

LEVELS = (1, 2, 3)
_DEALERS: Mapping[str, Callable[[Order], Deal]] = {
    "cantilever": diagrams.cantilever,
    "simply-supported": diagrams.simply_supported,
    "overhanging": diagrams.overhanging,
    "couples": diagrams.couples,
    "inclined": diagrams.inclined,
    "from-shear": diagrams.from_shear,
    "stress": stresses.bending,
    "indeterminate": diagrams.indeterminate,
    "deflection": diagrams.deflection,
    "reactions": diagrams.reactions,
    "shear-and-moment": diagrams.shear_and_moment,
    "load-shear-moment": diagrams.load_shear_moment,
    "shear-stress": stresses.shear,
    "influence-lines": moving.influence_lines,
    "built-up-sections": sections.built_up,
    "principal-stress": sections.principal_stress,
    "moment-distribution": methods.moment_distribution,
    "slope-deflection": methods.slope_deflection,
    "moment-area": methods.moment_area,
    "conjugate-beam": methods.conjugate_beam,
    "virtual-work": methods.virtual_work,
    "superposition": methods.superposition,
    "frames": frames.frames,
    "trusses": frames.trusses,
    "indeterminate-frames": frames.indeterminate_frames,
}
TOPICS = tuple(_DEALERS)
_OTHER_NAMES = {
    "bending_stress": "stress",
    "frame": "frames",
    "truss": "trusses",
    "indeterminate_frame": "indeterminate-frames",
    "built_up": "built-up-sections",
    "principal_stresses": "principal-stress",
    **dict.fromkeys(("influence", "influence_line", "moving_loads"), "influence-lines"),
}


def read_level(level: object) -> int:
    """One of `LEVELS`."""
    for known in LEVELS:
        if quoted(level)[1:-1].strip() in (str(known), f"{known}.0"):
            return known
    raise BeamError(f"The level {quoted(level)} is not known. Use 1 (easy), 2 or 3 (exam level).")


def read_topic(topic: object) -> str:
    """One of `TOPICS`."""
    return _OTHER_NAMES.get(plain_key(quoted(topic)[1:-1])) or choose(topic, TOPICS, "The topic")


def read_order(
    topic: object, seed: object, level: object, units: object, convention: object
) -> Order:
    """The arguments of `Exercise.random`, checked."""
    return Order(
        read_topic(topic),
        read_seed(seed),
        read_level(level),
        read_topic_units(units),
        read_convention(convention),
    )


def dealt(order: Order) -> Deal:
    """The problem that a topic has for an order."""
    return _DEALERS[order.topic](order)
