"""What a class costs: real kernels, each sent what a moving slider sends, or its worksheets."""

import argparse
import asyncio
import statistics
import tempfile
import time
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.manager import start_new_async_kernel

import beamlab as bl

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


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=30)
    parser.add_argument("--seconds", type=float, default=15)
    parser.add_argument("--worksheets", nargs="+", metavar="FORMAT", help="such as html moodle")
    options = parser.parse_args()
    if options.worksheets:
        _measure_worksheets(options.students, options.worksheets)
    else:
        asyncio.run(_measure(options.students, options.seconds))
