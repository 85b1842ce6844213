"""Frames beside anaStruct and PyNite, their growth with size, and a slider move in JupyterLab."""

import argparse
import itertools
import math
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from kernel import Row, medians

import beamlab as bl

# Every call gets a new load, so no cache can answer.
_LOADS = (round(10 + k * 0.001, 3) for k in itertools.count(1))
BAY, STOREY, WIND = 6, 4, 15
EI, EA = 20_000, 2_000_000


class Grid(NamedTuple):
    """A frame of bays and storeys on fixed feet, with a load on each beam and wind at the top."""

    bays: int
    storeys: int

    def points(self) -> dict[str, tuple[int, int]]:
        places = itertools.product(range(self.bays + 1), range(self.storeys + 1))
        return {_letter(i, j): (i * BAY, j * STOREY) for i, j in places}

    def beams(self) -> list[tuple[str, str]]:
        places = itertools.product(range(self.bays), range(1, self.storeys + 1))
        return [(_letter(i, j), _letter(i + 1, j)) for i, j in places]

    def members(self) -> list[tuple[str, str]]:
        places = itertools.product(range(self.bays + 1), range(self.storeys))
        return [*self.beams(), *((_letter(i, j), _letter(i, j + 1)) for i, j in places)]

    def feet(self) -> list[str]:
        return [_letter(i, 0) for i in range(self.bays + 1)]


def _letter(column: int, floor: int) -> str:
    return f"{chr(ord('A') + column)}{floor}"


# Each builds the frame, solves it, and gives the size of the greatest moment in any member.
def ours(grid: Grid, load: float, axial_rigidity: float | None = EA) -> float:
    loads = [bl.UDL(load, on="-".join(ends)) for ends in grid.beams()]
    wind = bl.PointLoad(WIND, at=_letter(0, grid.storeys), angle=0)
    feet = map(bl.Fixed, grid.feet())
    frame = bl.Frame(grid.points(), grid.members(), feet, [*loads, wind], EI=EI, EA=axial_rigidity)
    return max(abs(member.moment.peak.value) for member in bl.solve(frame).members.values())


def anastruct(grid: Grid, load: float) -> float:
    from anastruct import SystemElements

    system, points = SystemElements(EA=EA, EI=EI), grid.points()
    numbers = [system.add_element([points[a], points[b]]) for a, b in grid.members()]
    system.add_support_fixed([system.find_node_id(points[foot]) for foot in grid.feet()])
    system.q_load(-load, numbers[: len(grid.beams())], direction="y")
    system.point_load(system.find_node_id(points[_letter(0, grid.storeys)]), Fx=WIND)
    system.solve()
    return max(max(abs(each["Mmax"]), abs(each["Mmin"])) for each in system.get_element_results())


def pynite(grid: Grid, load: float) -> float:
    from Pynite import FEModel3D

    model, feet = FEModel3D(), grid.feet()
    model.add_material("material", 1, 1, 0.3, 0)
    model.add_section("section", EA, EI, EI, EI)
    for letter, (x, y) in grid.points().items():
        model.add_node(letter, x, y, 0)
        is_foot = letter in feet
        model.def_support(letter, is_foot, is_foot, True, True, True, is_foot)
    for first, last in grid.members():
        model.add_member(first + last, first, last, "material", "section")
    for first, last in grid.beams():
        model.add_member_dist_load(first + last, "FY", -load, -load)
    model.add_node_load(_letter(0, grid.storeys), "FX", WIND)
    # Its quickest settings for a small frame.
    model.analyze_linear(check_stability=False, sparse=len(grid.members()) > 20)
    members = model.members.values()
    return max(max(abs(each.max_moment("Mz")), abs(each.min_moment("Mz"))) for each in members)


def _timed(grid: Grid, rounds: int, repeat: int) -> list[float]:
    solvers = (ours, anastruct, pynite)
    answers = [solver(grid, 10) for solver in solvers]
    assert all(math.isclose(each, answers[0], rel_tol=1e-3) for each in answers), answers
    calls = [lambda solver=solver: solver(grid, next(_LOADS)) for solver in solvers]
    return medians(calls, rounds, [repeat for _ in calls])


def solver_rows(rounds: int) -> Iterator[Row]:
    """Each measure, the figures, and the ratio."""
    for name, grid, repeat in (("A portal", Grid(1, 1), 10), ("100 members", Grid(12, 4), 1)):
        own, *peers = _timed(grid, rounds, repeat)
        figures = f"{own:.2f} ms; anaStruct {peers[0]:.2f} ms; PyNite {peers[1]:.2f} ms"
        yield (
            f"{name}: build, solve and find the greatest moment",
            figures,
            f"{own / min(peers):.2f}×",
        )
    for name, axial_rigidity in (("with EA", EA), ("axially rigid", None)):
        solver = partial(ours, axial_rigidity=axial_rigidity)
        sizes = Grid(2, 2), Grid(12, 4), Grid(2, 20)
        calls = [lambda grid=grid, solver=solver: solver(grid, next(_LOADS)) for grid in sizes]
        small, wide, tall = medians(calls, rounds, [5, 1, 1])
        figures = f"{small:.1f} ms to {wide:.1f} ms wide or {tall:.1f} ms tall"
        yield f"From 10 members to 100, {name}", figures, f"{max(wide, tall) / small:.1f}×"


def browser_rows(turns: int) -> Iterator[Row]:
    """A move of the first load's size, with the working beside the picture."""
    import browser

    with (
        tempfile.TemporaryDirectory() as folder,
        browser.launch_chromium() as chromium,
        browser.Server(folder) as server,
    ):
        for name in ("portal", "fixed-portal"):
            bare_page = server.open(chromium, [browser.BARE], wait=browser.THEIRS[0])
            page = server.open(chromium, [browser.EXPLORE.format(name=name)])
            time.sleep(3)
            browser.to_top(page)
            own, bare = browser._latency(page, bare_page, turns=turns)
            figures = f"{own:.0f} ms; bare slider {bare:.0f} ms"
            yield f"Slider to painted frame, {name}", figures, f"{own / bare:.2f}×"
            for each in (page, bare_page):
                each.context.close()
            server.stop_kernels()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--no-browser", action="store_true", help="leave out the runs in JupyterLab"
    )
    parser.add_argument("--rounds", type=int, default=30, help="how many turns each measure takes")
    options = parser.parse_args()
    print("| Measure | Figures | Ratio |\n|---|---|---|")
    in_browser = () if options.no_browser else browser_rows(options.rounds)
    for row in itertools.chain(solver_rows(options.rounds), in_browser):
        print(f"| {' | '.join(row)} |", flush=True)
