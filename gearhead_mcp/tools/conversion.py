"""convert_units."""

from gearhead_mcp.tools.arguments.gears import ConvertArguments
from gearhead_mcp.tools.base import Answer, Context
from gearhead_mcp.units.quantities import convert
from gearhead_mcp.units.systems import significant


def convert_units(arguments: ConvertArguments, context: Context) -> Answer:
    warnings: list[str] = []
    value = convert(arguments.quantity, arguments.to, warnings)
    return Answer(
        {"value": significant(value), "unit": arguments.to.strip(), "warnings": list(dict.fromkeys(warnings))}
    )
