"""No large request is worked through on the event loop, whatever its shape."""

import json
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mcp import MCPError

from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_STUDY_BYTES
from gearhead_mcp.server import calls, floods
from gearhead_mcp.work import checkpoint
from scripts.serving import http_server
from tests.server.wire import NEW, OLD, error_text, over_stdio, post, request, tool_call
from tests.support import COMMAND, EXAMPLE, value, with_client


def threads_of(arguments, monkeypatch, work=lambda: None):
    """Whether each attempt at a call ran on the event loop, and the call's error."""
    on_the_loop = []

    def run_tool(*_):
        on_the_loop.append(threading.current_thread() is threading.main_thread())
        work()
        raise InputError("a line of an error\n" * 10_000)

    monkeypatch.setattr(calls, "run_tool", run_tool)
    return on_the_loop, with_client(lambda client: client.call_tool("select_model", arguments)).content[0].text


@pytest.mark.parametrize(
    "arguments",
    [
        {f"key{number}": 1 for number in range(10_000)},
        {"output_loads": {f"key{number}": 1 for number in range(10_000)}},
        {"segments": [{"torque": "9" * 100_000}]},
        {"segments": [[[0] * 90] * 90]},
        {"k" * 100_000: 1},
    ],
    ids=["keys", "nested keys", "nested text", "nested lists", "one key"],
)
def test_no_large_request_runs_on_the_event_loop_and_its_error_is_short(arguments, monkeypatch):
    on_the_loop, error = threads_of(arguments, monkeypatch)
    assert (on_the_loop, len(error) <= 8000, error.endswith("Mend these first.")) == ([False], True, True)


def test_a_small_call_leaves_the_event_loop_if_it_proves_long(monkeypatch):
    def work():
        while threading.current_thread() is threading.main_thread():
            checkpoint()

    assert threads_of(EXAMPLE, monkeypatch)[0] == [True]
    assert threads_of(EXAMPLE, monkeypatch, work)[0] == [True, False]


def test_a_flood_outside_a_tools_arguments_is_refused():
    async def work(client):
        with pytest.raises(MCPError, match="100,000 characters"):
            await client.get_prompt("check_model", {"application": "\n" * 100_001})
        return await client.get_prompt("check_model", {"application": "x" * 90_000})

    assert with_client(work).messages[0].content.text.endswith("x" * 90_000)


@pytest.mark.parametrize("version", [OLD, NEW])
def test_a_flood_is_refused_unparsed_on_both_transports_but_a_long_text_is_none(version):
    names = {f"unknown_key_{number}": 1 for number in range(60_000)}
    log = '"s","Nm","rpm"\n' + "".join(f'"{row}","7","1"\n' for row in range(310_000))
    with over_stdio(COMMAND, version) as pipes, http_server() as (address, _):
        for ask in (pipes.ask, lambda message: post(address, version, message)):
            for arguments in (
                names,
                {"output_loads": names},
                {"output_loads": json.dumps(names)},
                {"segments": [[]] * 400_000},
            ):
                reply = ask(tool_call(version, "a", "select_model", arguments))
                assert (reply["id"], error_text(reply)) == ("a", floods.REFUSAL)
            prompt = ask(request(version, 1, "prompts/get", {"name": "check_model", "arguments": names}))
            assert prompt["error"]["code"] == -32602
            reply = ask(tool_call(version, 2, "average_load_pattern", {"trace": {"text": log}}))
            assert value(reply["result"]["structuredContent"]["peak_torque"]) == 7


def test_the_densest_study_within_its_limit_is_no_flood():
    segment = {name: {"value": 1, "unit": unit} for name, unit in (("torque", "Nm"), ("time", "s"), ("speed", "rpm"))}
    text = json.dumps(segment, separators=(",", ":")).encode() + b","
    assert not floods.is_flood(text * (MAX_STUDY_BYTES // len(text)))


@given(st.lists(st.text('\\",:[{ a', max_size=9), min_size=1, max_size=30), st.integers(1, 50))
def test_only_what_is_outside_strings_counts_wherever_the_slices_fall(texts, size):
    """A list of n strings has one bracket and n - 1 commas."""
    message = json.dumps(texts).encode()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(floods, "_SLICE", size)
        patch.setattr(floods, "MAX_NAMES", 0)
        for most in (len(texts), len(texts) - 1):
            patch.setattr(floods, "MAX_VALUES", most)
            assert floods.is_flood(message) == (most < len(texts))
