"""Reading long logs through the real server, against numpy.loadtxt on the same file."""

import time
from pathlib import Path
from statistics import median

import anyio
import numpy as np
import psutil
from mcp import Client

from benchmarks.common import product, report, timed

MILLION = 1_000_000


def _write_log(path: Path, rows: int) -> None:
    random = np.random.default_rng(0)
    with path.open("w", encoding="utf-8") as file:
        file.write("time [s],torque [Nm],speed [rpm]\n")
        for start in range(0, rows, MILLION):
            columns = (
                (start + np.arange(MILLION)) / 1000,
                random.normal(0, 20, MILLION),
                random.normal(0, 50, MILLION),
            )
            file.writelines(
                f"{t:.3f},{torque:.4f},{speed:.3f}\n" for t, torque, speed in np.column_stack(columns).tolist()
            )


def _loadtxt(path: Path) -> float:
    start = time.perf_counter()
    np.loadtxt(path, delimiter=",", skiprows=1)
    return time.perf_counter() - start


async def _peak_memory(client: Client, arguments: dict[str, object]) -> float:
    """The server's largest resident size [MB] during one call, sampled every 5 ms."""
    (server,) = psutil.Process().children()
    sizes = []

    async def watch() -> None:
        while True:
            sizes.append(server.memory_info().rss / 1e6)
            await anyio.sleep(0.005)

    async with anyio.create_task_group() as group:
        group.start_soon(watch)
        await timed(client, "select_model", arguments)
        group.cancel_scope.cancel()
    return float(max(sizes))


async def long_logs(folder: Path) -> None:
    _write_log(folder / "1.csv", MILLION)
    _write_log(folder / "10.csv", 10 * MILLION)
    one, ten = ({"trace": {"path": name}} for name in ("1.csv", "10.csv"))
    async with Client(product("--workspace", str(folder))) as client:
        report("server memory, a million rows", await _peak_memory(client, one), 300, "", " MB")
        report("server memory, ten million rows", await _peak_memory(client, ten), None, "", " MB")
        runs = [(_loadtxt(folder / "1.csv"), await timed(client, "select_model", one)) for _ in range(9)]
        longer = median([await timed(client, "select_model", ten) for _ in range(3)])
    numpy, ours = map(median, zip(*runs, strict=True))
    report("a million rows against numpy.loadtxt", ours / numpy, 2, f"{ours * 1e3:.0f} ms against {numpy * 1e3:.0f} ms")
    report("ten million rows against one million", longer / ours, 13, f"{longer:.2f} s against {ours:.2f} s")
