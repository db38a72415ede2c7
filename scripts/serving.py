"""Run the HTTP server on a free loopback port, for tests, benchmarks and outside checks."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import IO


@contextmanager
def http_server(
    command: Sequence[str] = (sys.executable, "-m", "gearhead_mcp"),
    token: str = "",
    stdout: IO[bytes] | int = subprocess.DEVNULL,
    stderr: IO[bytes] | int = subprocess.DEVNULL,
) -> Iterator[tuple[str, "subprocess.Popen[bytes]"]]:
    """The server's address, once it accepts connections, and its process."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    arguments, environment = (
        [*command, "serve", "--http", "--port", str(port)],
        os.environ | {"GEARHEAD_MCP_TOKEN": token},
    )
    process = subprocess.Popen(arguments, env=environment, stdout=stdout, stderr=stderr)
    try:
        deadline = time.monotonic() + 60
        while not _accepts(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError("The HTTP server did not start.")
            time.sleep(0.05)
        yield f"http://127.0.0.1:{port}", process
    finally:
        process.kill()
        process.wait()


def _accepts(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
