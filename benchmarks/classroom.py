"""What a class costs: real kernels, each sent what a slider sends; its worksheets; its report."""

import argparse
import asyncio
import random
import statistics
import tempfile
import time
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.manager import start_new_async_kernel

import beamlab as bl
from beamlab.practice.hand_in import HandIn, Work
from beamlab.practice.progress import Attempt

SETUP = """
import beamlab as bl
{extra}
explorer = bl.explore()
print(explorer.slider("load 3 size").model_id, end="")
"""
EVERYTHING = 'bl.plot(bl.Beam.cantilever("L", [bl.UDL("2 N/mm")], symbols={"L": 2}))._repr_png_()'


async def _until_idle(client: Any, request: str) -> str:
    printed = ""
    while True:
        reply = await client.get_iopub_msg(timeout=300)
        if reply["parent_header"].get("msg_id") == request:
            assert reply["msg_type"] != "error", reply["content"]
            printed += reply["content"].get("text", "")
            if reply["content"].get("execution_state") == "idle":
                return printed


async def _student(
    client: Any, slider: str, seconds: float, rate: float, turn: float
) -> list[float]:
    await asyncio.sleep(turn / rate)
    waits, end = [], time.perf_counter() + seconds
    while (start := time.perf_counter()) < end:
        data = {"method": "update", "state": {"value": 1 + len(waits) % 40 / 5}, "buffer_paths": []}
        message = client.session.msg("comm_msg", {"comm_id": slider, "data": data})
        client.shell_channel.send(message)
        await _until_idle(client, message["header"]["msg_id"])
        waits.append(time.perf_counter() - start)
        await asyncio.sleep(max(0, 1 / rate - waits[-1]))
    return waits


async def _measure(students: int, seconds: float) -> None:
    kernels = []
    try:
        for _ in range(students):
            kernels.append(await start_new_async_kernel())
        clients = [client for _, client in kernels]
        processes = [psutil.Process(manager.provisioner.pid) for manager, _ in kernels]

        async def set_up(extra: str, what: str) -> list[str]:
            code = SETUP.format(extra=extra)
            sliders = [await _until_idle(client, client.execute(code)) for client in clients]
            memory = [process.memory_full_info() for process in processes]
            rss, pss = (
                statistics.mean(getattr(m, k) for m in memory) / 1e6 for k in ("rss", "pss")
            )
            print(
                f"Memory per kernel, {what}: {rss:.0f} MB resident, {pss:.0f} MB counting shared "
                "pages once"
            )
            return sliders

        sliders = await set_up("", "one explorer")
        for rate in (1, 3, 10):
            used = -sum(sum(process.cpu_times()[:2]) for process in processes)
            pairs = enumerate(zip(clients, sliders, strict=True))
            runs = await asyncio.gather(
                *(_student(c, s, seconds, rate, k / students) for k, (c, s) in pairs)
            )
            used += sum(sum(process.cpu_times()[:2]) for process in processes)
            waits = sorted(wait * 1000 for run in runs for wait in run)
            print(
                f"{rate} moves a second asked of each: {len(waits) / seconds / students:.1f} "
                "served, "
                f"{used * 1000 / len(waits):.1f} ms of CPU a move, wait "
                f"{statistics.median(waits):.0f} ms "
                f"(95%: {waits[len(waits) * 95 // 100]:.0f} ms)"
            )
        await set_up(EVERYTHING, "with SymPy, pint and matplotlib")
    finally:
        for manager, client in kernels:
            client.stop_channels()
            await manager.shutdown_kernel(now=True)


def _measure_worksheets(students: int, formats: list[str]) -> None:
    """Five problems each, with their solutions. The ratios are to the first format."""
    names, times = [f"Student {number}" for number in range(students)], []
    for format in formats:
        with tempfile.TemporaryDirectory() as folder:
            bl.worksheet("overhanging", Path(folder, "warm"), format=format)
            start = time.process_time()
            made = bl.worksheet("overhanging", folder, format=format, count=5, seed=1, roster=names)
            times.append(time.process_time() - start)
            sizes = {path: path.stat().st_size / 1e6 for path in made.files}
        quiz = [size for path, size in sizes.items() if path.suffix in (".xml", ".zip")]
        print(
            f"{format}: {times[-1]:.1f} s of CPU ({times[-1] / times[0]:.2f} of {formats[0]}), "
            f"{sum(sizes.values()):.1f} MB in all, {sum(quiz):.1f} MB in {len(quiz)} uploads"
        )


def _hand_in(student: int, chance: random.Random) -> HandIn:
    """Five problems that nobody else has. Each is tried with mistakes, and then put right."""
    work = []
    for number in range(5):
        exercise = bl.Exercise.random("overhanging", seed=f"{student} {number}")
        right = {key: f"{question.answer:.4g}" for key, question in exercise.questions.items()}
        spoiled = chance.sample(sorted(right), round(len(right) / 3))
        wrong = {key: f"{float(right[key]) * chance.uniform(0.3, 2):.3g}" for key in spoiled}
        wrong["R_B"] = f"{chance.choice(exercise.wrong_answers('R_B')).value:.4g}"
        work.append(Work(exercise.to_dict(), "values", [Attempt(right | wrong), Attempt(right)]))
    return HandIn(f"Student {student}", str(student), "", work)


def _measure_report(students: int) -> None:
    """Against HTML sheets of as many problems of the same topic."""
    chance, names = random.Random(1), [f"Student {number}" for number in range(students)]
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder, "work")
        work.mkdir()
        for student in range(students):
            (work / f"{student}.json").write_text(_hand_in(student, chance).to_json(), "utf-8")
        bl.worksheet("overhanging", Path(folder, "warm"))
        bl.report(work / "0.json", Path(folder, "warm"))
        start = time.process_time()
        bl.worksheet("overhanging", Path(folder, "sheets"), count=5, seed=1, roster=names)
        middle = time.process_time()
        made = bl.report(work, Path(folder, "report"))
        sheets, report = middle - start, time.process_time() - middle
        assert len(made.students) == students and not made.notes
        print(
            f"report: {report:.1f} s of CPU ({report / sheets:.2f} of the {sheets:.1f} s for HTML "
            f"sheets), a page of {made.page.stat().st_size / 1e6:.1f} MB"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=30)
    parser.add_argument("--seconds", type=float, default=15)
    parser.add_argument("--worksheets", nargs="+", metavar="FORMAT", help="such as html moodle")
    parser.add_argument("--report", action="store_true", help="mark a hand-in from each student")
    options = parser.parse_args()
    if options.report:
        _measure_report(options.students)
    elif options.worksheets:
        _measure_worksheets(options.students, options.worksheets)
    else:
        asyncio.run(_measure(options.students, options.seconds))
