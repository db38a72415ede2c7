"""Fifty HTTP clients on loopback make 20,000 good and bad calls; each answer is checked, and memory is watched."""

import time

import anyio
import psutil

from benchmarks.common import report
from gearhead_mcp.server.client import Target, connect
from scripts.serving import http_server

CLIENTS, CALLS, WARM_UP = 50, 20_000, 2_000
DEADLINE = 900  # seconds


async def soak() -> None:
    done, sizes = 0, {}

    async def one(number: int, url: str, server: psutil.Process) -> None:
        nonlocal done
        async with connect(Target(url, [])) as client:
            for index in range(CALLS // CLIENTS):
                torque, is_bad = number * 10 + index / 100 + 1, index % 4 == 3
                segment = {"torque": f"{torque:g} {'bad' if is_bad else ''}N·m", "time": "1 s", "speed": "10 rpm"}
                result = await client.call_tool("select_model", {"segments": [segment]})
                if is_bad:
                    right = result.is_error and f'"{torque:g} badN·m"' in str(result.content[0])
                else:
                    right = abs(result.structured_content["average_torque"]["value"] - torque) < 1e-6
                if not right:
                    raise RuntimeError(f"Client {number} got a wrong answer: {result}")
                done += 1
                if done in (WARM_UP, CALLS - CLIENTS):
                    sizes[done] = server.memory_info().rss / 1e6

    start = time.perf_counter()
    with http_server() as (address, process), anyio.fail_after(DEADLINE):
        async with anyio.create_task_group() as group:
            for number in range(CLIENTS):
                group.start_soon(one, number, f"{address}/mcp", psutil.Process(process.pid))
    first, last = sizes.values()
    detail = f"{last:.0f} MB against {first:.0f} MB; {done:,} right answers in {time.perf_counter() - start:.0f} s"
    report("HTTP memory after 20,000 calls against after 2,000", last / first, 1.1, detail)
