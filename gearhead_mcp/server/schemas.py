"""Tool schemas in the small subset of JSON Schema that every client accepts.

Clients drop or refuse $ref, anyOf, additionalProperties and more, so the server enforces what these cannot say.
"""

from collections.abc import Container
from functools import cache
from typing import Any

from mcp import types

from gearhead_mcp.tools.arguments.fields import Arguments
from gearhead_mcp.tools.arguments.reading import specs
from gearhead_mcp.tools.registry import TOOLS
from gearhead_mcp.tools.results.shape import Shape, fields_of
from gearhead_mcp.units.systems import Quantity


def input_schema(
    model: type[Arguments], terse: Container[str] = (), described: bool = True, unlisted: Container[str] = ()
) -> dict[str, Any]:
    properties = {}
    for name, spec in specs(model).items():
        if spec.hidden or name in unlisted:
            continue
        schema = (
            input_schema(spec.model, described=described and name not in terse, unlisted=unlisted)
            if spec.model
            else dict(spec.reader.schema if spec.reader else {})
        )
        if spec.most:
            schema = {"type": "array", "items": schema}
        is_described = spec.description and described and (spec.model or name not in terse)
        properties[name] = schema | ({"description": spec.description} if is_described else {})
    required = [name for name, spec in specs(model).items() if spec.required]
    return {"type": "object", "properties": properties} | ({"required": required} if required else {})


def output_schema(model: type) -> dict[str, Any]:
    fields = fields_of(model)
    properties = {name: _value_schema(shape) for name, shape in fields.items()}
    required = [name for name, shape in fields.items() if not shape.optional]
    return {"type": "object", "properties": properties} | ({"required": required} if required else {})


def _value_schema(shape: Shape) -> dict[str, Any]:
    schema = output_schema(shape.model) if shape.model else {}
    if shape.model is Quantity and len(shape.types) > 1:
        # Every check has two of these, and clients spent a third of their checking on the types of their two members.
        schema = {"required": schema["required"]}
    schema["type"] = shape.types[0] if len(shape.types) == 1 else list(shape.types)
    if shape.items:
        schema["items"] = _value_schema(shape.items)
    if shape.values:
        schema["additionalProperties"] = _value_schema(shape.values)
    if shape.options:
        schema["enum"] = list(shape.options)
    return schema | ({"description": shape.description} if shape.description else {})


@cache
def tool_list() -> list[types.Tool]:
    return [
        types.Tool(
            name=tool.name,
            title=tool.title,
            description=tool.description,
            input_schema=input_schema(tool.arguments, tool.terse, unlisted=tool.unlisted),
            output_schema=output_schema(tool.result),
            annotations=types.ToolAnnotations(
                title=tool.title,
                read_only_hint=not tool.writes,
                destructive_hint=tool.writes,
                idempotent_hint=not tool.writes,
                open_world_hint=False,
            ),
        )
        for tool in TOOLS.values()
    ]
