"""Run a tool call and shape its result or error for a client."""

import base64
import logging
import time
from collections.abc import Awaitable, Callable, Coroutine, Mapping
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import replace
from typing import Any

import anyio.from_thread
from pydantic_core import to_json

from gearhead_mcp.errors import InputError
from gearhead_mcp.server.budgets import MAX_ERROR_CHARACTERS, QUICK_SECONDS
from gearhead_mcp.server.floods import REFUSAL, packs_a_flood
from gearhead_mcp.server.view import META_KEY
from gearhead_mcp.server.workers import Outgrown, Stopped
from gearhead_mcp.tools.base import Answer, Context
from gearhead_mcp.tools.registry import TOOLS, run_tool
from gearhead_mcp.work import checkpoint, watched

logger = logging.getLogger(__name__)

# A tools/call result as it goes on the wire. The SDK's model would only copy it there and back.
Result = dict[str, Any]
ReportProgress = Callable[[float, float | None], Coroutine[Any, Any, None]]
OnThread = Callable[[Callable[[], Result]], Awaitable[Result]]

_QUICK_CHARACTERS = 6_000  # About 100 segments.
_SLOW_ARGUMENTS = ("trace", "chart")
_DRIVE_ARGUMENTS = ("motor", "load_inertia")  # Each can load numpy, which the tools for machines have already.
_QUICK_CATALOG = 500
_PROGRESS_INTERVAL = 0.2  # seconds
_ENTRY_CHARACTERS = 4


def is_within(value: object, characters: int) -> bool:
    """Whether `value` as JSON would be about that short. However large or deep it is, no more than that is read."""
    unread = [value]
    for each in unread:
        if isinstance(each, str):
            characters -= len(each)
        elif isinstance(each, dict | list):
            characters -= _ENTRY_CHARACTERS * len(each)
            if characters >= 0:
                unread += (*each, *each.values()) if isinstance(each, dict) else each
        if characters < 0:
            return False
    return True


def _is_quick(name: str, arguments: Mapping[str, Any], context: Context) -> bool:
    """Whether a call takes so little time that handing it to a thread would cost more than it frees."""
    return (
        name in TOOLS
        and not (TOOLS[name].slow or any(map(arguments.get, _SLOW_ARGUMENTS)))
        and (TOOLS[name].for_machines or not any(map(arguments.get, _DRIVE_ARGUMENTS)))
        and len(context.catalog.gears) <= _QUICK_CATALOG
        and is_within(arguments, _QUICK_CHARACTERS)
    )


def quick_result(name: str, arguments: Mapping[str, Any], context: Context) -> Result | None:
    """The result of a call that may run on the event loop. None if it may not, or proves too long after all."""
    if not _is_quick(name, arguments, context):
        return None
    soonest, deadline = time.monotonic() + QUICK_SECONDS, time.thread_time() + QUICK_SECONDS

    def watch() -> None:
        # Its own time decides, not what busy workers took from it. The wall's clock is only quicker to read.
        if time.monotonic() > soonest and time.thread_time() > deadline:
            raise Outgrown

    try:
        with watched(watch):
            return _run(name, arguments, context)
    except Outgrown:
        return None


def _from_thread(report_progress: ReportProgress) -> Callable[[float], None]:
    """A progress callback for a worker thread. What it reports only rises, even if the call starts afresh."""
    reported, due = 0.0, 0.0

    async def report(done: float) -> None:
        with anyio.move_on_after(_PROGRESS_INTERVAL):  # A client that reads nothing must not hold the thread.
            await report_progress(done, 1.0)

    def progress(done: float) -> None:
        nonlocal reported, due
        checkpoint()
        if done > reported and (time.monotonic() >= due or done == 1):
            with suppress(CancelledError):  # The next checkpoint acts on it.
                anyio.from_thread.run(report, done)
            reported, due = done, time.monotonic() + _PROGRESS_INTERVAL

    return progress


async def call_tool(
    name: str,
    arguments: Mapping[str, Any],
    context: Context,
    report_progress: ReportProgress,
    on_thread: OnThread,
    *,
    viewed: bool = False,
) -> Result:
    """If `viewed`, the result carries what the page shows, which is never quick to make."""
    if not viewed and (result := quick_result(name, arguments, context)):
        return result
    reporting = replace(context, progress=_from_thread(report_progress))
    try:
        return await on_thread(
            lambda: error_result(REFUSAL) if packs_a_flood(arguments) else _run(name, arguments, reporting, viewed)
        )
    except Stopped as stop:
        return error_result(str(stop))


def _view_meta(name: str, arguments: Mapping[str, Any], answer: Answer, context: Context) -> Result:
    """A fault in the picture must not cost the assistant its answer. The page then shows the summary."""
    try:
        from gearhead_mcp.server.view.content import content

        return {"_meta": {META_KEY: content(name, arguments, answer, context.catalog)}}
    except Exception:
        logger.exception("The view of %r could not be made", name)
        return {}


def _run(name: str, arguments: Mapping[str, Any], context: Context, viewed: bool = False) -> Result:
    try:
        answer = run_tool(name, arguments, context)
        content = [{"type": "text", "text": to_json(answer.data).decode()}]
        if answer.png:
            content.append({"type": "image", "data": base64.b64encode(answer.png).decode(), "mimeType": "image/png"})
        result = {"content": content, "structuredContent": answer.data, "isError": False, "resultType": "complete"}
        return result | _view_meta(name, arguments, answer, context) if viewed else result
    except InputError as error:
        return error_result(str(error))
    except ArithmeticError:
        logger.exception("Arithmetic failed in %r", name)
        return error_result("These numbers are too extreme to compute with. Check each value and its unit.")
    except Exception:
        logger.exception("Unexpected failure in %r", name)
        return error_result("The server failed on this call, so nothing was checked. Its log has the details.")


def shortened(message: str) -> str:
    """An error's text within the limit, cut at a line's end if there is one."""
    if len(message) > MAX_ERROR_CHARACTERS:
        ending = "\n… The rest is cut. Mend these first."
        message = message[: MAX_ERROR_CHARACTERS - len(ending)].rsplit("\n", 1)[0] + ending
    return message.encode("utf-8", "replace").decode()  # Half a surrogate pair could not be sent.


def error_result(message: str) -> Result:
    return {"content": [{"type": "text", "text": shortened(message)}], "isError": True, "resultType": "complete"}
