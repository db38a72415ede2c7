"""Print the model that a server selects, using the 1.x SDK. Usage: old_client.py COMMAND_OR_URL ARGUMENTS_FILE"""

import asyncio
import json
import sys
from pathlib import Path

from mcp import ClientSession, StdioServerParameters, stdio_client
from mcp.client.streamable_http import streamablehttp_client


async def main(server: str, arguments: dict[str, object]) -> None:
    is_url = server.startswith("http://")
    transport = streamablehttp_client(server) if is_url else stdio_client(StdioServerParameters(command=server))
    async with transport as (read, write, *_), ClientSession(read, write) as session:
        await session.initialize()
        await session.list_tools()
        await session.get_prompt("select_gearhead")
        await session.read_resource("gearhead://method")
        print((await session.call_tool("select_model", arguments)).structuredContent["selected"])


asyncio.run(main(sys.argv[1], json.loads(Path(sys.argv[2]).read_text(encoding="utf-8"))))
