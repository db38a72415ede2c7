"""Run a tool call and shape its result or error for a client."""

import base64
import logging
import time
from collections.abc import Callable, Coroutine, Mapping
from dataclasses import replace
from typing import Any

import anyio.from_thread
import anyio.to_thread
from mcp import types
from pydantic_core import to_json

from gearhead_mcp.errors import InputError
from gearhead_mcp.tools.base import Answer, Context
from gearhead_mcp.tools.registry import TOOLS, run_tool

logger = logging.getLogger(__name__)

ReportProgress = Callable[[float, float | None], Coroutine[Any, Any, None]]

_QUICK_ENTRIES = 100
_QUICK_CATALOG = 500
_PROGRESS_INTERVAL = 0.2  # seconds


def _is_quick(name: str, arguments: Mapping[str, Any], context: Context) -> bool:
    """Whether a call takes so little time that handing it to a thread would cost more than it frees."""
    if name in TOOLS and TOOLS[name].slow:
        return False
    small = all(len(value) <= _QUICK_ENTRIES for value in arguments.values() if isinstance(value, list | str))
    return (
        small
        and not (arguments.get("trace") or arguments.get("chart"))
        and len(context.catalog.gears) <= _QUICK_CATALOG
    )


def _from_thread(report_progress: ReportProgress) -> Callable[[float], None]:
    """A progress callback for a worker thread, which is also where a cancelled read stops."""
    reported, due = 0.0, 0.0

    def progress(done: float) -> None:
        nonlocal reported, due
        anyio.from_thread.check_cancelled()
        if done > reported and (time.monotonic() >= due or done == 1):
            reported, due = done, time.monotonic() + _PROGRESS_INTERVAL
            anyio.from_thread.run(report_progress, done, 1.0)

    return progress


async def call_tool(
    name: str, arguments: Mapping[str, Any], context: Context, report_progress: ReportProgress
) -> types.CallToolResult:
    try:
        if _is_quick(name, arguments, context):
            return _result(run_tool(name, arguments, context))
        context = replace(context, progress=_from_thread(report_progress))
        return _result(await anyio.to_thread.run_sync(run_tool, name, arguments, context))
    except InputError as error:
        return _error(str(error))
    except ArithmeticError:
        logger.exception("Arithmetic failed in %r", name)
        return _error("These numbers are too extreme to compute with. Check each value and its unit.")
    except Exception:
        logger.exception("Unexpected failure in %r", name)
        return _error("The server failed on this call, so nothing was checked. Its log has the details.")


def _result(answer: Answer) -> types.CallToolResult:
    content: list[types.ContentBlock] = [types.TextContent(text=to_json(answer.data).decode())]
    if answer.png:
        content.append(types.ImageContent(data=base64.b64encode(answer.png).decode(), mime_type="image/png"))
    return types.CallToolResult(content=content, structured_content=answer.data)


def _error(message: str) -> types.CallToolResult:
    return types.CallToolResult(content=[types.TextContent(text=message)], is_error=True)
