"""The HTTP server on loopback under load: its memory over 20,000 checked calls, and short calls among long ones."""

import json
import time
from statistics import median

import anyio
import psutil

from benchmarks.common import EXAMPLE, report, timed
from gearhead_mcp.server.client import Target, connect
from scripts.serving import http_server

CLIENTS, CALLS, WARM_UP = 50, 20_000, 2_000
DEADLINE = 900  # seconds
LONG_CALLS = 40


async def many_calls() -> None:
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


async def among_long_calls() -> None:
    """A call that needs a thread, alone and then while more long studies are in hand than can run."""
    log = "s,Nm,rpm\n" + "".join(f"{row},{row % 37},{row % 89}\n" for row in range(100))
    short = EXAMPLE | {"segments": None, "trace": {"text": log}}
    step = {"tool": "select_model", "arguments": EXAMPLE | {"segments": EXAMPLE["segments"] * 150}}
    study = {"study": json.dumps({"format": 1, "steps": [step] * 100})}
    with http_server() as (address, _), anyio.fail_after(DEADLINE):
        async with connect(Target(f"{address}/mcp", [])) as client, anyio.create_task_group() as group:
            alone = median([await timed(client, "select_model", short) for _ in range(21)])
            for _ in range(LONG_CALLS):
                group.start_soon(timed, client, "create_report", study)
            await anyio.sleep(5)
            among = median([await timed(client, "select_model", short) for _ in range(21)])
            group.cancel_scope.cancel()
    detail = f"{among * 1e3:.0f} ms against {alone * 1e3:.0f} ms"
    report(f"a short trace among {LONG_CALLS} long studies against alone", among / alone, None, detail)


async def soak() -> None:
    await many_calls()
    await among_long_calls()
