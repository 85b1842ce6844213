"""Timings in Python, each beside its peer's. Every call gets a new load, so no cache can answer."""

import compileall
import gc
import itertools
import statistics
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from typing import Any

import beamlab as bl

Row = tuple[str, str, str]
# The room that an explorer has in JupyterLab at 1280 × 720.
_LAPTOP = {"width": 476, "height": 474, "pane_width": 287}
_LOADS = (round(3 + k * 0.001, 3) for k in itertools.count(1))


def medians(calls: list[Callable[[], object]], rounds: int, repeat: list[int]) -> list[float]:
    """Median milliseconds of each call. They take turns, so a busy machine slows all alike."""
    times: list[list[float]] = [[] for _ in calls]
    for _ in range(rounds + 1):
        for call, count, found in zip(calls, repeat, times, strict=True):
            start = time.perf_counter()
            for _ in range(count):
                call()
            found.append((time.perf_counter() - start) * 1000 / count)
    return [statistics.median(found[1:]) for found in times]


def our_peak() -> float:
    loads = [bl.UDL(4, 0, 1.5), bl.UDL(2, 3, 6), bl.PointLoad(next(_LOADS), 4.5)]
    return bl.solve(bl.Beam(6, [bl.Pin(0), bl.Roller(6)], loads)).moment.max.value


def pycba_solved() -> Any:
    import pycba

    loads = [[1, 3, 4, 0, 1.5], [1, 3, 2, 3, 3], [1, 2, next(_LOADS), 4.5]]
    analysis = pycba.BeamAnalysis([6], 1, [-1, 0, -1, 0], loads)
    analysis.analyze()
    return analysis


def pycba_figure() -> None:
    import matplotlib

    matplotlib.use("agg")
    from matplotlib import pyplot

    pycba_solved().plot_results(show=False)
    pyplot.gcf().canvas.draw()
    pyplot.close("all")


def sympy_peak() -> object:
    from sympy import Rational
    from sympy.physics.continuum_mechanics.beam import Beam

    beam = Beam(6, 1, 1)
    reactions = beam.apply_support(0, "pin"), beam.apply_support(6, "roller")
    beam.apply_load(-4, 0, 0, end=Rational(3, 2))
    beam.apply_load(-2, 3, 0, end=6)
    beam.apply_load(-Rational(str(next(_LOADS))), Rational(9, 2), -1)
    beam.solve_for_reaction_loads(*reactions)
    return beam.max_bmoment()


def mover(beam: bl.Beam, load: int, in_view: int | None = None) -> Callable[[], None]:
    """One move of a real explorer's slider: solve, picture, controls and working.

    With `in_view`, a laptop's page has said that it shows that many steps, and a move writes
    only those. Otherwise it writes every step, and draws every figure.
    """
    explorer = bl.explore(beam)
    slider = explorer.slider(f"load {load + 1} size")
    if in_view:
        screen = {**_LAPTOP, "first": 0, "last": in_view}
        explorer._handle_custom_msg({"ticket": "first", "screen": screen}, [])

    def move() -> None:
        before = list(explorer.view.pane)
        slider.value = 3 + next(_LOADS) * 337 % 5
        assert explorer.view.pane != before, explorer.view.message

    return move


def _move_rows() -> Iterator[Row]:
    simple, spans = bl.examples["simple-mixed"], bl.examples["three-spans"]
    moves = {
        "One move in the kernel, with the steps in view": (mover(simple, 2, in_view=2), 20),
        "The same, three spans with deflection": (mover(spans, 1, in_view=2), 10),
        "One move with every step and figure": (mover(simple, 2), 10),
        "Every step and figure, three spans with deflection": (mover(spans, 1), 5),
    }
    calls, repeats = zip(*moves.values(), strict=True)
    *times, figure = medians([*calls, pycba_figure], 40, [*repeats, 1])
    for measure, move in zip(moves, times, strict=True):
        figures = f"{move:.2f} ms; PyCBA with figure {figure:.0f} ms"
        yield measure, figures, f"{figure / move:.0f}× faster"


def _import_seconds(module: str) -> float:
    code = f"import time; t = time.perf_counter(); import {module}; print(time.perf_counter() - t)"
    return float(subprocess.check_output([sys.executable, "-c", code]))


def _many_loads(count: int) -> float:
    loads = [bl.PointLoad(next(_LOADS), (k + 1) / 100) for k in range(count)]
    beam = bl.Beam.simply_supported((count + 1) / 100, [bl.UDL(2), *loads])
    return bl.solve(beam).moment.max.value


def _peak_bytes(call: Callable[[], object]) -> int:
    gc.collect()
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _fifty_spans() -> float:
    supports = [bl.Pin(0), *(bl.Roller(5 * k) for k in range(1, 51))]
    return bl.solve(bl.Beam(250, supports, [bl.UDL(next(_LOADS))])).moment.min.value


def rows() -> Iterator[Row]:
    """Each measure, the figures, and the ratio."""
    yield from _move_rows()
    ours, theirs = medians(
        [our_peak, lambda: pycba_solved().beam_results.results.M.max()], 30, [30, 30]
    )
    yield (
        "Build, solve, exact peak",
        f"{ours:.2f} ms; PyCBA, sampled, {theirs:.2f} ms",
        f"{theirs / ours:.2f}× faster",
    )
    (exact,) = medians([sympy_peak], 1, [1])
    yield "The same, against SymPy", f"SymPy {exact:.0f} ms", f"{exact / ours:.0f}× faster"
    # As pip does when it installs: otherwise a checkout may be compiled at every import.
    compileall.compile_dir(bl.__path__[0], quiet=1)
    pairs = [(_import_seconds("beamlab"), _import_seconds("pycba")) for _ in range(7)]
    ours, theirs = (statistics.median(column) * 1000 for column in zip(*pairs, strict=True))
    yield "Import", f"{ours:.0f} ms; PyCBA {theirs:.0f} ms", f"{theirs / ours:.0f}× faster"
    few, many, fifty = medians(
        [lambda: _many_loads(100), lambda: _many_loads(1000), _fifty_spans], 9, [10, 1, 1]
    )
    yield "100 to 1,000 loads, time", f"{few:.1f} ms to {many:.0f} ms", f"{many / few:.1f}×"
    few, many = (_peak_bytes(lambda n=n: _many_loads(n)) / 1000 for n in (100, 1000))
    yield "100 to 1,000 loads, memory", f"{few:.0f} kB to {many:.0f} kB", f"{many / few:.1f}×"
    yield "Fifty spans", f"{fifty:.0f} ms", ""
