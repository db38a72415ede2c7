"""Build the MCP server.

It uses the SDK's low-level Server, since the schemas, argument checks and errors are all our own.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING, Any

from mcp import MCPError, types
from mcp.server import Server, ServerRequestContext

from gearhead_mcp import __version__, prompts
from gearhead_mcp.errors import InputError
from gearhead_mcp.server import calls, resources
from gearhead_mcp.server.schemas import tool_list
from gearhead_mcp.tools.base import Context
from gearhead_mcp.workspace import Workspace

if TYPE_CHECKING:
    from gearhead_mcp.catalog.lookup import Catalog

Request = ServerRequestContext[Any]


@contextmanager
def _as_protocol_error() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise MCPError(code=types.INVALID_PARAMS, message=str(error)) from None


async def _list_tools(request: Request, params: object) -> types.ListToolsResult:
    return types.ListToolsResult(tools=tool_list())


async def _list_resources(request: Request, params: object) -> types.ListResourcesResult:
    return types.ListResourcesResult(resources=resources.RESOURCES)


async def _list_templates(request: Request, params: object) -> types.ListResourceTemplatesResult:
    return types.ListResourceTemplatesResult(resource_templates=[resources.DATA_SHEET])


async def _list_prompts(request: Request, params: object) -> types.ListPromptsResult:
    listed = [
        types.Prompt(
            name=prompt.name,
            title=prompt.title,
            description=prompt.description,
            arguments=[
                types.PromptArgument(name=k, description=v, required=False) for k, v in prompt.arguments.items()
            ],
        )
        for prompt in prompts.PROMPTS.values()
    ]
    return types.ListPromptsResult(prompts=listed)


async def _get_prompt(request: Request, params: types.GetPromptRequestParams) -> types.GetPromptResult:
    with _as_protocol_error():
        text = prompts.render(params.name, params.arguments or {})
    message = types.PromptMessage(role="user", content=types.TextContent(text=text))
    return types.GetPromptResult(description=prompts.PROMPTS[params.name].description, messages=[message])


def build_server(workspace: Workspace | None = None, catalog: "Catalog | None" = None) -> Server[Any]:
    """A server on `catalog`, or else on the built-in one, which is loaded when it is first needed."""

    @cache
    def context() -> Context:
        from gearhead_mcp.catalog.lookup import built_in

        return Context(catalog or built_in(), workspace or Workspace())

    async def call_tool(request: Request, params: types.CallToolRequestParams) -> types.CallToolResult:
        return await calls.call_tool(params.name, params.arguments or {}, context(), request.session.report_progress)

    async def read_resource(request: Request, params: types.ReadResourceRequestParams) -> types.ReadResourceResult:
        with _as_protocol_error():
            return types.ReadResourceResult(contents=[resources.read_resource(params.uri, context().catalog)])

    async def complete(request: Request, params: types.CompleteRequestParams) -> types.CompleteResult:
        if params.argument.name != "model":
            return types.CompleteResult(completion=types.Completion(values=[]))
        return types.CompleteResult(completion=resources.complete_model(params.argument.value, context().catalog))

    return Server(
        "gearhead-mcp",
        title="Gearhead sizing",
        version=__version__,
        instructions=prompts.read_page("instructions"),
        # No argument travels in a header, so HTTP need not list the tools again on every call.
        get_tool_input_schema=lambda name: None,
        on_list_tools=_list_tools,
        on_call_tool=call_tool,
        on_list_resources=_list_resources,
        on_list_resource_templates=_list_templates,
        on_read_resource=read_resource,
        on_list_prompts=_list_prompts,
        on_get_prompt=_get_prompt,
        on_completion=complete,
    )
