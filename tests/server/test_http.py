"""The shared server, as a real process on loopback."""

import json
import os

import anyio
import httpx
import pytest
from starlette.testclient import TestClient

from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_BODY_BYTES
from gearhead_mcp.server.app import build_server
from gearhead_mcp.server.client import Target, connect
from gearhead_mcp.server.transports import http_app
from scripts.serving import http_server
from tests.support import ROOT, command, near, segments, value

TOKEN = "a-test-token"
HEADERS = {"Authorization": f"Bearer {TOKEN}", "Accept": "application/json, text/event-stream"}
LIST = {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}


@pytest.fixture(scope="module")
def address():
    with http_server(token=TOKEN) as (address, _):
        yield address


def test_health_is_open_and_all_else_needs_the_token(address):
    assert httpx.get(f"{address}/health").json()["status"] == "ok"
    for authorization, status in (("", 401), ("Bearer wrong", 401), (f"Basic {TOKEN}", 401), (f"bearer {TOKEN}", 200)):
        response = httpx.post(f"{address}/mcp", json=LIST, headers=HEADERS | {"Authorization": authorization})
        assert response.status_code == status
    assert "mcp-session-id" not in response.headers


def test_host_origin_and_body_limits(address):
    def status(**options):
        return httpx.post(f"{address}/mcp", **{"json": LIST, "headers": HEADERS} | options).status_code

    assert status(headers=HEADERS | {"Host": "other.example"}) == 421
    assert status(headers=HEADERS | {"Origin": "https://other.example"}) == 403
    assert status(json={"padding": "x" * MAX_BODY_BYTES}) == 413
    assert status() == 200


def test_off_loopback_needs_a_token_and_allowed_hosts():
    """The app is built and driven in memory; nothing is bound."""
    for hosts, token, missing in (([], TOKEN, "--allowed-host"), (["gears.example"], None, "GEARHEAD_MCP_TOKEN")):
        with pytest.raises(InputError, match=missing):
            http_app(build_server(), "0.0.0.0", hosts, token)
    with TestClient(http_app(build_server(), "0.0.0.0", ["gears.example"], TOKEN)) as client:
        for host, status in (("gears.example", 200), ("gears.example:8443", 200), ("localhost", 421)):
            assert client.post("/mcp", json=LIST, headers=HEADERS | {"Host": host}).status_code == status


def test_all_examples_replay_against_it(address, monkeypatch):
    refused = command("replay", ROOT / "examples", "--url", f"{address}/mcp")
    assert (refused.returncode, "GEARHEAD_MCP_TOKEN" in refused.stderr, "Traceback" in refused.stderr) == (
        2,
        True,
        False,
    )
    monkeypatch.setenv("GEARHEAD_MCP_TOKEN", TOKEN)
    assert command("replay", ROOT / "examples", "--url", f"{address}/mcp").returncode == 0


def test_a_proxy_setting_that_the_client_cannot_use_is_named(address, monkeypatch):
    monkeypatch.setenv("all_proxy", address.replace("http://", "socks://me:secret@"))
    done = command("call", "lookup_catalog", "--url", f"{address}/mcp")
    assert (done.returncode, "ALL_PROXY" in done.stderr, "secret" in done.stderr) == (2, True, False)


def test_a_body_of_no_stated_length_has_the_same_limit(address):
    def status(padding):
        chunks = iter([json.dumps(LIST).encode(), b" " * padding])
        headers = HEADERS | {"Content-Type": "application/json"}
        return httpx.post(f"{address}/mcp", content=chunks, headers=headers, timeout=60).status_code

    assert (status(MAX_BODY_BYTES), status(MAX_BODY_BYTES - 100)) == (413, 200)


def test_fifty_clients_each_get_their_own_answers(address, monkeypatch):
    monkeypatch.setenv("GEARHEAD_MCP_TOKEN", TOKEN)
    # One busy process starts all fifty, so on a slow machine the first would time out before the last is built.
    monkeypatch.setattr("gearhead_mcp.server.client._HTTP_TIMEOUT", 600)
    finished = []

    async def one(number):
        async with connect(Target(f"{address}/mcp", [])) as client:
            units, factor = ("imperial", 0.112984829) if number % 2 else ("metric", 1)
            good = await client.call_tool("select_model", {"segments": segments((number, 1, 10)), "units": units})
            bad = await client.call_tool("select_model", {"segments": segments((1, 1, 1)), "impact_torque": number})
            log = await client.call_tool("average_load_pattern", {"trace": {"text": f"s,Nm,rpm\n0,{number},1\n1,0,1"}})
            file = await client.call_tool("average_load_pattern", {"trace": {"path": "pyproject.toml"}})
        assert value(good.structured_content["average_torque"]) == near(number / factor)
        assert bad.content[0].text.startswith(f"impact_torque: given {number};")
        assert value(log.structured_content["peak_torque"]) == number
        assert "no workspace" in file.content[0].text
        finished.append(number)

    async def everyone():
        async with anyio.create_task_group() as group:
            for number in range(1, 51):
                group.start_soon(one, number)

    anyio.run(everyone)
    assert len(finished) == 50


@pytest.mark.skipif(os.name == "nt", reason="Windows has no SIGTERM to send")
def test_it_logs_to_stderr_and_shuts_down_cleanly(tmp_path):
    with (
        (tmp_path / "out").open("wb") as out,
        (tmp_path / "err").open("wb") as err,
        http_server(token=TOKEN, stdout=out, stderr=err) as (address, process),
    ):
        httpx.post(f"{address}/mcp", json=LIST, headers=HEADERS)
        process.terminate()
        assert process.wait(20) == 0
    log = (tmp_path / "err").read_text(encoding="utf-8")
    assert ("POST /mcp" in log, "shutdown complete" in log, "Traceback" in log, TOKEN in log) == (
        True,
        True,
        False,
        False,
    )
    assert (tmp_path / "out").read_bytes() == b""
