"""Beams for teaching: exact diagrams, the working step by step, and sliders that drive both.

import beamlab as bl

beam = bl.Beam.simply_supported(6, loads=[bl.UDL(4), bl.PointLoad(5, at=4.5)])
bl.explore(beam)
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

from beamlab.errors import BeamError, BeamWarning, UnstableBeamError
from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention
from beamlab.model.examples import examples
from beamlab.model.loads import UDL, Bracket, Couple, DistributedLoad, LinearLoad, PointLoad
from beamlab.model.supports import Fixed, Guided, Pin, Roller, Spring
from beamlab.solver.diagram import Diagram, Extreme
from beamlab.solver.solution import Reaction, Solution, solve

if TYPE_CHECKING:
    from beamlab.display import plot
    from beamlab.exercises.exercise import Exercise
    from beamlab.explorer.prediction import predict
    from beamlab.explorer.widget import explore
    from beamlab.files.beam_file import load, save
    from beamlab.model.sections.section import Section
    from beamlab.practice.widget import practice
    from beamlab.publish.api import publish
    from beamlab.reports.report import report
    from beamlab.topics.design.api import design
    from beamlab.topics.frames.model.frame import Frame
    from beamlab.topics.from_shear.api import explain_from_shear, from_shear
    from beamlab.topics.from_shear.widget import explore_shear
    from beamlab.topics.influence.api import influence, moving_loads
    from beamlab.topics.influence.widget import explore_influence
    from beamlab.topics.king_post.api import king_post
    from beamlab.topics.stress.capacity.api import capacity
    from beamlab.topics.stress.widget_compare import compare_sections
    from beamlab.topics.theory.widget import explore_bending
    from beamlab.topics.theory.working import theory
    from beamlab.working.explain import Working, explain
    from beamlab.worksheets.handout import handout
    from beamlab.worksheets.worksheet import worksheet

# Imported when first used, so that `import beamlab` stays quick.
_LATER = {
    "Exercise": "exercises.exercise",
    "Frame": "topics.frames.model.frame",
    "Section": "model.sections.section",
    "Working": "working.explain",
    "capacity": "topics.stress.capacity.api",
    "compare_sections": "topics.stress.widget_compare",
    "design": "topics.design.api",
    "explain": "working.explain",
    "explain_from_shear": "topics.from_shear.api",
    "explore": "explorer.widget",
    "explore_bending": "topics.theory.widget",
    "explore_influence": "topics.influence.widget",
    "explore_shear": "topics.from_shear.widget",
    "from_shear": "topics.from_shear.api",
    "handout": "worksheets.handout",
    "influence": "topics.influence.api",
    "king_post": "topics.king_post.api",
    "load": "files.beam_file",
    "moving_loads": "topics.influence.api",
    "plot": "display",
    "practice": "practice.widget",
    "predict": "explorer.prediction",
    "publish": "publish.api",
    "report": "reports.report",
    "save": "files.beam_file",
    "theory": "topics.theory.working",
    "worksheet": "worksheets.worksheet",
}

__all__ = [
    "UDL",
    "Beam",
    "BeamError",
    "BeamWarning",
    "Bracket",
    "Convention",
    "Couple",
    "Diagram",
    "DistributedLoad",
    "Exercise",
    "Extreme",
    "Fixed",
    "Frame",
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
    "predict",
    "publish",
    "report",
    "save",
    "solve",
    "theory",
    "worksheet",
]


def __getattr__(name: str) -> Any:
    if name in _LATER:
        return getattr(import_module(f"beamlab.{_LATER[name]}"), name)
    from beamlab.errors import suggestion

    raise AttributeError(f'beamlab has no "{name}". {suggestion(name, __all__)}')


def __dir__() -> list[str]:
    return list(__all__)


class _Package(ModuleType):
    def __setattr__(self, name: str, value: object) -> None:
        # Importing the folder `practice` would otherwise put it in place of the function.
        if not (name in _LATER and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
