"""The baseline: the same SDK with one tool that does nothing."""

from mcp.server import MCPServer

server = MCPServer("empty", log_level="WARNING")


@server.tool()
def noop() -> str:
    return "ok"


server.run()
