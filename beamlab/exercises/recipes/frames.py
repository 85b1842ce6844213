"""The topics on frames and trusses. Every member's length is a whole number or a half."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import count, pairwise
from typing import TypeAlias

from beamlab.exercises.frames.problem import FrameProblem
from beamlab.exercises.recipes.order import Deal, Order
from beamlab.exercises.seeded import Chance
from beamlab.model.loads import UDL, Load, PointLoad
from beamlab.model.supports import Fixed, Pin, Roller, Support
from beamlab.model.units import LENGTH, Dimension
from beamlab.model.values import Value
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.solution import solved

Recipe: TypeAlias = Callable[[Chance], Frame]
Place: TypeAlias = tuple[float, float]
_LETTERS = "ABCDEFGH"
# The run and the rise of a sloping member.
_RAFTERS = ((4, 3), (6, 2.5), (6, 4.5))
_PANELS = ((4, 3), (3, 4), (2, 1.5), (1.5, 2))
_TO_THE_RIGHT = 0


def _chain(
    places: Sequence[Place],
    supports: Sequence[Support],
    loads: Sequence[Load],
    hinges: Sequence[str] = (),
    beam_rigidity: int = 1,
) -> Frame:
    """Members from A to B to C and so on. BC may be stiffer than the others."""
    points = dict(zip(_LETTERS, places, strict=False))
    members: list[dict[str, str | int]] = [{"start": a, "end": b} for a, b in pairwise(points)]
    if beam_rigidity != 1:
        members[1]["EI"] = beam_rigidity
    return Frame(points, members, supports, loads, hinges=hinges)


def _wind(chance: Chance, at: str = "B") -> PointLoad:
    return PointLoad(chance.whole(4, 20, 2), at, _TO_THE_RIGHT)


def _on_beam(chance: Chance, span: int) -> Load:
    """A uniform load on BC, or a point load inside it."""
    if chance.below(3):
        return UDL(chance.whole(2, 12), on="B-C")
    return PointLoad(chance.whole(12, 48, 4), chance.whole(1, span - 1), on="B-C")


def _bent_cantilever(chance: Chance) -> Frame:
    height, reach = chance.whole(3, 5), chance.whole(2, 4)
    places = [(0, 0), (0, height), (reach, height)]
    weight = chance.pick([UDL(chance.whole(2, 10), on="B-C"), PointLoad(chance.whole(4, 20), "C")])
    push = PointLoad(chance.whole(2, 12), chance.whole(1, height - 1), _TO_THE_RIGHT, on="A-B")
    return _chain(places, [Fixed("A")], [weight, chance.pick([push, _wind(chance)])])


def _knee(chance: Chance) -> Frame:
    height, span = chance.whole(2, 5), chance.whole(4, 8)
    places = [(0, 0), (0, height), (span, height)]
    return _chain(places, [Pin("A"), Roller("C")], [_on_beam(chance, span), _wind(chance)])


def _portal(chance: Chance) -> Frame:
    height, span, step = chance.whole(3, 6), chance.whole(4, 10), chance.pick((0, 0, 1))
    places = [(0, 0), (0, height), (span, height), (span, step)]
    breeze = UDL(chance.whole(2, 6), angle=_TO_THE_RIGHT, on="A-B")
    loads = [_on_beam(chance, span), chance.pick([_wind(chance), breeze])]
    return _chain(places, [Pin("A"), Roller("D")], loads)


def _leaning_portal(chance: Chance) -> Frame:
    (lean, height), span = chance.pick(((3, 4), (4, 3))), chance.whole(4, 7)
    places = [(0, 0), (lean, height), (lean + span, height), (lean + span, 0)]
    return _chain(places, [Pin("A"), Roller("D")], [_on_beam(chance, span), _wind(chance)])


def _three_hinged_portal(chance: Chance) -> Frame:
    height, left, right = chance.whole(3, 6), chance.whole(3, 6), chance.whole(2, 6)
    places = [(0, 0), (0, height), (left, height), (left + right, height), (left + right, 0)]
    size = chance.whole(4, 12)
    loads = [UDL(size, on="B-C"), UDL(size, on="C-D"), _wind(chance)]
    return _chain(places, [Pin("A"), Pin("E")], loads, ["C"])


def _three_hinged_gable(chance: Chance) -> Frame:
    (run, rise), eaves = chance.pick(_RAFTERS), chance.whole(6, 10) / 2
    places = [(0, 0), (0, eaves), (run, eaves + rise), (2 * run, eaves), (2 * run, 0)]
    roof = UDL(chance.whole(4, 16, 2), per=chance.pick(("horizontal", "length")), on="B-C")
    other = PointLoad(chance.whole(8, 32, 4), "C")
    return _chain(places, [Pin("A"), Pin("E")], [roof, chance.pick([other, _wind(chance)])], ["C"])


def _truss(points: Mapping[str, Place], members: str, far: str, loads: Sequence[Load]) -> Frame:
    """A truss on a pin at A and a roller at `far`."""
    bars = ["-".join(letters) for letters in members.split()]
    return Frame(points, bars, [Pin("A"), Roller(far)], loads, hinges=list(points))


def _weight(chance: Chance, at: str) -> PointLoad:
    return PointLoad(chance.whole(12, 60, 6), at)


def _triangle(chance: Chance) -> Frame:
    """Two 3-4-5 triangles back to back, of one slope or of two."""
    left, right, rise = chance.pick(((4, 4, 3), (3, 3, 4), (8, 4.5, 6), (4.5, 8, 6), (2, 2, 1.5)))
    points = {"A": (0, 0), "B": (left, rise), "C": (left + right, 0)}
    return _truss(points, "AB AC BC", "C", [_weight(chance, "B"), _wind(chance)])


def _warren(chance: Chance) -> Frame:
    run, rise = chance.pick(_PANELS)
    points = {letter: (k * run, k % 2 * rise) for k, letter in enumerate("ABCDE")}
    loads = [_weight(chance, "C"), chance.pick([_weight(chance, "B"), _wind(chance)])]
    return _truss(points, "AB AC BC BD CD CE DE", "E", loads)


def _three_panels(chance: Chance) -> Frame:
    run, rise = chance.pick(_PANELS)
    points = {"A": (0, 0), "B": (run, 0), "C": (run, rise)}
    points |= {"D": (2 * run, 0), "E": (2 * run, rise), "F": (3 * run, 0)}
    members = f"AB AC BC BD {chance.pick(('CD', 'BE'))} CE DE DF EF"
    return _truss(points, members, "F", [_weight(chance, "B"), _weight(chance, "D")])


def _four_panels(chance: Chance) -> Frame:
    """A Pratt or a Howe truss."""
    run, rise = chance.pick(_PANELS)
    points: dict[str, Place] = {"A": (0, 0)}
    for panel, (low, high) in enumerate(zip("BDF", "CEG", strict=True), 1):
        points |= {low: (panel * run, 0), high: (panel * run, rise)}
    points["H"] = (4 * run, 0)
    first, second = chance.pick((("CD", "DG"), ("BE", "EF")))
    members = f"AB AC BC BD {first} CE DE DF {second} EG FG FH GH"
    loads = [_weight(chance, "B"), _weight(chance, chance.pick("DF")), _wind(chance, "C")]
    return _truss(points, members, "H", loads)


def _propped_knee(chance: Chance) -> Frame:
    height, span = chance.whole(2, 6), chance.whole(4, 8)
    pairs: list[list[Support]] = [[Pin("A"), Pin("C")], [Fixed("A"), Roller("C")]]
    supports = chance.pick(pairs)
    return _chain([(0, 0), (0, height), (span, height)], supports, [_on_beam(chance, span)])


def _two_pinned_portal(chance: Chance) -> Frame:
    height, span = chance.whole(3, 6), chance.whole(4, 10, 2)
    places = [(0, 0), (0, height), (span, height), (span, 0)]
    loads = [UDL(chance.whole(4, 24, 2), on="B-C"), _wind(chance)][: chance.whole(1, 2)]
    return _chain(places, [Pin("A"), Pin("D")], loads, beam_rigidity=chance.whole(2, 3))


def _fixed_portal(chance: Chance) -> Frame:
    height, span = chance.whole(3, 6), chance.whole(4, 10, 2)
    places = [(0, 0), (0, height), (span, height), (span, 0)]
    supports = [Fixed("A"), chance.pick((Fixed("D"), Fixed("D"), Pin("D")))]
    loads = [UDL(chance.whole(6, 24, 2), on="B-C"), _wind(chance)]
    return _chain(places, supports, loads, beam_rigidity=chance.whole(1, 3))


def _is_tidy(analysis: FrameAnalysis, grid: Fraction | None) -> bool:
    """Every support holds the frame up, and every reaction is on the grid and not slight."""
    if any(wrench.up < 1 for wrench in analysis.reactions.values()):
        return False
    if any(0 < abs(size) < 1 for size in analysis.sizes):
        return False
    if grid is None:
        return True
    values = list(analysis.sizes)
    if analysis.frame.is_truss:
        values += [member.axial.pieces[0].first for member in analysis.members]
    return all(value % grid == 0 for value in values)


def _dealt(order: Order, recipes: Sequence[Recipe], grid: Fraction | None) -> FrameProblem:
    """The first tidy frame of this seed's sequence. The seed first settles its shape."""
    recipe = Chance(order.topic, order.level, order.seed).pick(recipes)
    frames = (recipe(Chance(order.topic, order.level, order.seed, attempt)) for attempt in count())
    frame = next(each for each in frames if _is_tidy(FrameAnalysis(each.resolved), grid))

    def convert(key: str, value: Value, dimension: Dimension) -> Value:
        return value if isinstance(value, str) else order.scaled(value, dimension)

    points = {k: [order.scaled(v, LENGTH) for v in place] for k, place in frame.points.items()}
    loads = [load.converted(convert, "") for load in frame.loads]
    units, convention = str(order.units), order.convention
    return FrameProblem(
        solved(frame.replace(points=points, loads=loads, units=units, convention=convention))
    )


def frames(order: Order) -> Deal:
    """A bent bar; a portal on a pin and a roller; a three-hinged frame."""
    recipes: Mapping[int, Sequence[Recipe]] = {
        1: (_bent_cantilever, _knee),
        2: (_portal, _portal, _leaning_portal),
        3: (_three_hinged_portal, _three_hinged_gable, _three_hinged_gable),
    }
    grid = Fraction(1, 2 if order.level == 1 else 4)
    problem = _dealt(order, recipes[order.level], grid)
    if order.level < 3:
        return Deal(problem)
    words = ["N_AB", "V_AB", "M_B", "N_BC", "V_BC", "M_D"]
    words += [q.key for q in problem.usual() if q.key == "M_BC_max"]
    return Deal(problem, [*problem.setter.reactions(), *words])


def trusses(order: Order) -> Deal:
    """A triangle; seven or nine members; a Pratt or a Howe truss of thirteen."""
    recipes: Mapping[int, Sequence[Recipe]] = {
        1: (_triangle,),
        2: (_warren, _three_panels),
        3: (_four_panels,),
    }
    return Deal(_dealt(order, recipes[order.level], Fraction(1, 4)))


def indeterminate_frames(order: Order) -> Deal:
    """A knee with one redundant; a two-pinned portal; a portal with a fixed foot, which sways."""
    recipe = (_propped_knee, _two_pinned_portal, _fixed_portal)[order.level - 1]
    problem = _dealt(order, [recipe], Fraction(1, 20) if order.level < 3 else None)
    moments = [q.key for q in problem.usual() if q.target.kind == "moment"]
    return Deal(problem, [*problem.setter.reactions(), *moments])
