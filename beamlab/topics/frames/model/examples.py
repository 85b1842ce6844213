"""Ready-made frames, which `examples` finds by name."""

from beamlab.model.loads import UDL, PointLoad
from beamlab.model.supports import Fixed, Pin, Roller
from beamlab.topics.frames.model.frame import Frame

FRAMES = {
    "l-frame": Frame(
        {"A": (0, 0), "B": (0, 4), "C": (3, 4)},
        ["A-B", "B-C"],
        [Fixed("A")],
        [UDL(6, on="B-C"), PointLoad(5, on="A-B", at=2.5, angle=0)],
        title="L-shaped cantilever",
    ),
    "portal": Frame(
        {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)},
        ["A-B", "B-C", "C-D"],
        [Pin("A"), Roller("D")],
        [UDL(10, on="B-C"), PointLoad(15, at="B", angle=0)],
        title="Portal on a pin and a roller",
    ),
    "three-hinged-gable": Frame(
        {"A": (0, 0), "B": (0, 4), "C": (6, 6), "D": (12, 4), "E": (12, 0)},
        ["A-B", "B-C", "C-D", "D-E"],
        [Pin("A"), Pin("E")],
        [UDL(8, on="B-C", per="horizontal"), UDL(4, on="C-D", per="horizontal")],
        hinges=["C"],
        title="Three-hinged gable under drifted snow",
    ),
    "truss": Frame(
        {"A": (0, 0), "B": (6, 0), "C": (12, 0), "D": (3, 4), "E": (9, 4)},
        ["A-B", "B-C", "D-E", "A-D", "D-B", "B-E", "E-C"],
        [Pin("A"), Roller("C")],
        [PointLoad(24, at="B"), PointLoad(16, at="D")],
        hinges="all",
        title="Warren truss",
    ),
    "fixed-portal": Frame(
        {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)},
        ["A-B", {"start": "B", "end": "C", "EI": 1.5}, "C-D"],
        [Fixed("A"), Fixed("D")],
        [UDL(12, on="B-C"), PointLoad(14, at="B", angle=0)],
        title="Fixed portal that sways",
    ),
}
