"""From the arguments that select_model and size_axis share to the gears to try and what is asked of them."""

from gearhead_mcp.catalog.lookup import Catalog
from gearhead_mcp.catalog.rows import Gear
from gearhead_mcp.errors import InputError, listing
from gearhead_mcp.sizing.bearings import OutputLoads, input_loads
from gearhead_mcp.sizing.selection import Requirements
from gearhead_mcp.tools import shafts
from gearhead_mcp.tools.arguments.gears import RequirementArguments
from gearhead_mcp.tools.models import no_ratings, require_gear
from gearhead_mcp.tools.patterns import exceeds

_PLAIN = (
    "max_output_speed", "max_input_speed", "impact_torque", "impact_duration", "impact_count", "required_life",
    "max_backlash", "max_windup",
)  # fmt: skip


def candidates(arguments: RequirementArguments, catalog: Catalog) -> list[Gear]:
    series, ratio = arguments.series, arguments.ratio
    if arguments.model:
        gear = require_gear(arguments.model, catalog)
        if series not in (None, gear.series) or ratio not in (None, gear.ratio):
            raise InputError(f"model: {gear.model} does not match the series or ratio given. Give the model alone.")
        return [gear]
    found = [gear for gear in catalog.gears if gear.series is series] if series else catalog.default_gears
    if series and not found:
        is_actuator = any(actuator.series is series for actuator in catalog.actuators)
        reason = f"{series.name} are servo actuators; use select_actuator." if is_actuator else no_ratings(series)
        raise InputError(f"series: {reason}")
    if ratio is None:
        return found
    matching = [gear for gear in found if gear.ratio == ratio]
    if not matching:
        ratios = listing([f"{each:g}" for each in sorted({gear.ratio for gear in found})], 30)
        others = sorted({gear.series.name for gear in catalog.gears if gear.ratio == ratio})
        hint = f" For {ratio:g}, give series {' or '.join(others)}." if others else ""
        raise InputError(f"ratio: no model has {ratio:g}. The ratios are {ratios}.{hint}")
    return matching


def requirements(
    arguments: RequirementArguments, top_speed: float, output_loads: OutputLoads | None = None
) -> Requirements:
    stated, units, shaft = arguments.max_output_speed, arguments.units, arguments.input_loads
    if stated is not None and exceeds(top_speed, stated):
        raise InputError(
            f"max_output_speed: given {units.text(stated, 'speed', 6)}, but the cycle itself reaches "
            f"{units.text(top_speed, 'speed', 6)}. Give at least that, or leave it out."
        )
    return Requirements(
        **{name: getattr(arguments, name) for name in _PLAIN},
        output_loads=output_loads,
        input_loads=input_loads(shafts.steady(shaft), **shafts.geometry(shaft)) if shaft else None,
        grade=arguments.model.options.grade if arguments.model else None,
    )
