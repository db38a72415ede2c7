"""Serve on stdio, or as stateless streamable HTTP."""

import hmac
import ipaddress
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from typing import Any, BinaryIO, cast

import anyio
import anyio.to_thread
import uvicorn
from mcp.server import Server
from mcp.server.stdio import stdio_server
from mcp.server.transport_security import TransportSecuritySettings
from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send

from gearhead_mcp import __version__
from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_BODY_BYTES

TOKEN_VARIABLE = "GEARHEAD_MCP_TOKEN"
HEALTH_PATH = "/health"
_LOOPBACK_NAMES = ("127.0.0.1", "localhost", "[::1]")
_SHUTDOWN_SECONDS = 10


class _Replies:
    """Standard output that goes to a worker thread once a message; the SDK's own goes twice, to write and to flush."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream, self._pending = stream, b""

    async def write(self, text: str) -> None:
        self._pending += text.encode()

    async def flush(self) -> None:
        data, self._pending = self._pending, b""
        await anyio.to_thread.run_sync(self._send, data)

    def _send(self, data: bytes) -> None:
        while data:  # An unbuffered stream may take only a part.
            data = data[self._stream.write(data) :]
        self._stream.flush()


def serve_stdio(server: Server[Any]) -> None:
    replies = cast("anyio.AsyncFile[str]", _Replies(sys.stdout.buffer))

    async def run() -> None:
        async with stdio_server(stdout=replies) as (read, write):
            await server.run(read, write, server.create_initialization_options())

    with redirect_stdout(sys.stderr):  # A library's stray print must not reach the protocol.
        anyio.run(run)


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


async def _health(request: Request) -> JSONResponse:
    return JSONResponse({"status": "ok", "version": __version__})


def _require_token(app: ASGIApp, token: str) -> ASGIApp:
    async def guarded(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and scope["path"] != HEALTH_PATH:
            scheme, _, given = Headers(scope=scope).get("authorization", "").partition(" ")
            if scheme.lower() != "bearer" or not hmac.compare_digest(given.strip().encode("latin-1"), token.encode()):
                body = {"error": "Send the server's token as: Authorization: Bearer TOKEN"}
                return await JSONResponse(body, 401, {"WWW-Authenticate": "Bearer"})(scope, receive, send)
        return await app(scope, receive, send)

    return guarded


def http_app(server: Server[Any], host: str, allowed_hosts: Sequence[str], token: str | None) -> ASGIApp:
    """The ASGI app for a server bound to `host`. Off loopback it needs both a token and allowed hosts."""
    if not _is_loopback(host):
        needs = [] if token else [f"a bearer token in the environment variable {TOKEN_VARIABLE}"]
        needs += [] if allowed_hosts else ["--allowed-host with each name that clients use"]
        if needs:
            raise InputError(f"--host {host} is not loopback, so it needs {' and '.join(needs)}.")
    names = [*allowed_hosts, *((*_LOOPBACK_NAMES, host) if _is_loopback(host) else ())]
    hosts = [pattern for name in names for pattern in (name, f"{name}:*")]
    origins = [f"{scheme}://{pattern}" for pattern in hosts for scheme in ("http", "https")]
    app = server.streamable_http_app(
        stateless_http=True,
        max_request_body_size=MAX_BODY_BYTES,
        transport_security=TransportSecuritySettings(allowed_hosts=hosts, allowed_origins=origins),
        custom_starlette_routes=[Route(HEALTH_PATH, _health)],
    )
    return _require_token(app, token) if token else app


def serve_http(app: ASGIApp, host: str, port: int) -> None:
    """Serve until SIGINT or SIGTERM, then let calls in progress finish. With no log_config, logs stay on stderr."""
    uvicorn.run(app, host=host, port=port, log_config=None, timeout_graceful_shutdown=_SHUTDOWN_SECONDS)
