"""The server as a real process, spoken to message by message, with a call whose length a test can set."""

import json
import queue
import subprocess
import sys
import threading
import time
from contextlib import contextmanager

import httpx

from scripts.serving import http_server

OLD, NEW = "2025-06-18", "2026-07-28"
CLIENT = {"name": "test", "version": "1"}

# A call with `hold` first computes until the file HOLD.go appears. HOLD.started and HOLD.stopped tell its fate.
# It looks for the file less often than the interpreter switches threads. Each look frees the interpreter's lock for
# too short a time for another thread to wake, yet starts that thread's wait afresh, which would starve the event loop.
HOLDING = """
import pathlib, sys, time
from gearhead_mcp.server import budgets
SETTINGS
from gearhead_mcp.server import calls, cli
from gearhead_mcp.work import checkpoint

def run_tool(name, arguments, context, run=calls.run_tool):
    arguments = dict(arguments)
    if hold := arguments.pop("hold", None):
        pathlib.Path(hold + ".started").touch()
        try:
            while not pathlib.Path(hold + ".go").exists():
                until = time.monotonic() + 0.005
                while time.monotonic() < until:
                    pass
                time.sleep(600) if hold.endswith("stuck") else checkpoint()
        except BaseException:
            pathlib.Path(hold + ".stopped").touch()
            raise
    return run(name, arguments, context)

calls.run_tool = run_tool
sys.exit(cli.main())
"""


def holding(*options, **budgets):
    settings = "\n".join(f"budgets.{name} = {value}" for name, value in budgets.items())
    return [sys.executable, "-c", HOLDING.replace("SETTINGS", settings), *map(str, options)]


def eventually(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def request(version, number, method, params, **meta):
    if version == NEW:
        meta |= {"io.modelcontextprotocol/protocolVersion": NEW, "io.modelcontextprotocol/clientCapabilities": {}}
    return {"jsonrpc": "2.0", "id": number, "method": method, "params": params | ({"_meta": meta} if meta else {})}


def tool_call(version, number, name, arguments, **meta):
    return request(version, number, "tools/call", {"name": name, "arguments": arguments}, **meta)


def cancellation(number):
    return {"jsonrpc": "2.0", "method": "notifications/cancelled", "params": {"requestId": number}}


HANDSHAKE = request(OLD, "hello", "initialize", {"protocolVersion": OLD, "capabilities": {}, "clientInfo": CLIENT})


def error_text(reply):
    assert reply["result"]["isError"]
    return reply["result"]["content"][0]["text"]


class Pipes:
    def __init__(self, process):
        self.process, self.notifications, self._replies = process, [], queue.Queue()
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self):
        for message in map(json.loads, self.process.stdout):
            (self._replies.put if "id" in message else self.notifications.append)(message)

    def send(self, *messages):
        lines = (each if isinstance(each, bytes) else json.dumps(each).encode() for each in messages)
        self.process.stdin.write(b"".join(line + b"\n" for line in lines))
        self.process.stdin.flush()

    def reply(self):
        return self._replies.get(timeout=120)

    def ask(self, message):
        self.send(message)
        return self.reply()


@contextmanager
def over_stdio(command, version=NEW):
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            pipes = Pipes(process)
            if version == OLD:
                pipes.ask(HANDSHAKE)
                pipes.send({"jsonrpc": "2.0", "method": "notifications/initialized"})
            yield pipes
        finally:
            process.kill()


def headers(version, message, session=None):
    routing = {"Mcp-Method": message["method"], "Mcp-Name": message["params"].get("name", "")} if version == NEW else {}
    common = {"Accept": "application/json, text/event-stream", "MCP-Protocol-Version": version}
    return common | routing | ({"Mcp-Session-Id": session} if session else {})


def post(address, version, message, session=None):
    """The last message of the response, which may be a stream of events."""
    response = httpx.post(f"{address}/mcp", json=message, headers=headers(version, message, session), timeout=120)
    lines = [line.removeprefix("data:") for line in response.text.splitlines() if line.startswith(("data:", "{"))]
    return json.loads(lines[-1]) if lines else None


def over_http(folder, **budgets):
    return http_server(holding("--workspace", folder, **budgets))
