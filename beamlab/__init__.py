"""Beams for teaching: exact diagrams, the working step by step, and sliders that drive both.

import beamlab as bl

beam = bl.Beam.simply_supported(6, loads=[bl.UDL(4), bl.PointLoad(5, at=4.5)])
bl.explore(beam)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention
from beamlab.model.errors import BeamError, UnstableBeamError
from beamlab.model.examples import examples
from beamlab.model.loads import UDL, Bracket, Couple, DistributedLoad, LinearLoad, PointLoad
from beamlab.model.supports import Fixed, Guided, Pin, Roller, Spring
from beamlab.solver.diagram import Diagram, Extreme
from beamlab.solver.solution import Reaction, Solution, solve

if TYPE_CHECKING:
    from beamlab.display import plot
    from beamlab.exercises.exercise import Exercise
    from beamlab.files.beam_file import load, save
    from beamlab.files.handout import handout
    from beamlab.files.worksheet import worksheet
    from beamlab.model.sections import Section
    from beamlab.widgets.bending import explore_bending
    from beamlab.widgets.explorer import explore
    from beamlab.widgets.influence import explore_influence
    from beamlab.widgets.practice import practice
    from beamlab.widgets.shapes import compare_sections
    from beamlab.widgets.shear_sketch import explore_shear
    from beamlab.working.capacity import capacity
    from beamlab.working.design import design
    from beamlab.working.document import Working, explain
    from beamlab.working.from_shear import explain_from_shear, from_shear
    from beamlab.working.influence import influence, moving_loads
    from beamlab.working.king_post import king_post
    from beamlab.working.theory import theory

# Imported when first used, so that `import beamlab` stays quick.
_LATER = {
    "Exercise": "exercises.exercise",
    "Section": "model.sections",
    "Working": "working.document",
    "capacity": "working.capacity",
    "compare_sections": "widgets.shapes",
    "design": "working.design",
    "explain": "working.document",
    "explain_from_shear": "working.from_shear",
    "explore": "widgets.explorer",
    "explore_bending": "widgets.bending",
    "explore_influence": "widgets.influence",
    "explore_shear": "widgets.shear_sketch",
    "from_shear": "working.from_shear",
    "handout": "files.handout",
    "influence": "working.influence",
    "king_post": "working.king_post",
    "load": "files.beam_file",
    "moving_loads": "working.influence",
    "plot": "display",
    "practice": "widgets.practice",
    "save": "files.beam_file",
    "theory": "working.theory",
    "worksheet": "files.worksheet",
}

__all__ = [
    "UDL",
    "Beam",
    "BeamError",
    "Bracket",
    "Convention",
    "Couple",
    "Diagram",
    "DistributedLoad",
    "Exercise",
    "Extreme",
    "Fixed",
    "Guided",
    "LinearLoad",
    "Pin",
    "PointLoad",
    "Reaction",
    "Roller",
    "Section",
    "Solution",
    "Spring",
    "UnstableBeamError",
    "Working",
    "capacity",
    "compare_sections",
    "design",
    "examples",
    "explain",
    "explain_from_shear",
    "explore",
    "explore_bending",
    "explore_influence",
    "explore_shear",
    "from_shear",
    "handout",
    "influence",
    "king_post",
    "load",
    "moving_loads",
    "plot",
    "practice",
    "save",
    "solve",
    "theory",
    "worksheet",
]


def __getattr__(name: str) -> Any:
    if name in _LATER:
        return getattr(import_module(f"beamlab.{_LATER[name]}"), name)
    from beamlab.model.errors import suggestion

    raise AttributeError(f'beamlab has no "{name}". {suggestion(name, __all__)}')


def __dir__() -> list[str]:
    return list(__all__)
