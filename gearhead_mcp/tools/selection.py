"""select_model."""

from collections.abc import Iterator

from gearhead_mcp.notes import gears
from gearhead_mcp.notes import patterns as notes
from gearhead_mcp.reports.findings import GearFindings
from gearhead_mcp.sizing.bearings import OutputLoads, output_loads
from gearhead_mcp.sizing.pattern import is_all_ramps
from gearhead_mcp.sizing.selection import Assessment, unasked
from gearhead_mcp.tools import candidates, shafts
from gearhead_mcp.tools.arguments.gears import SelectArguments
from gearhead_mcp.tools.base import Answer, Context, answer
from gearhead_mcp.tools.gearheads import Chosen
from gearhead_mcp.tools.patterns import Pattern, read_pattern
from gearhead_mcp.tools.results.budget import fit
from gearhead_mcp.tools.results.gears import SelectResult


def select_model(arguments: SelectArguments, context: Context) -> Answer[SelectResult]:
    catalog, given = context.catalog, arguments.output_loads
    gears_to_try = candidates.candidates(arguments, catalog)
    pattern = read_pattern(arguments, context, catalog.life_exponents)
    loads = output_loads(shafts.steady(given), **shafts.geometry(given)) if given else None
    requirements = candidates.requirements(arguments, pattern.load.max_speed, loads)

    chosen = Chosen(arguments, catalog, gears_to_try, pattern.load, requirements)

    shown = chosen.shown
    warnings = [*pattern.warnings, *_speed_cautions(arguments, pattern, shown)]
    choice = chosen.result(unasked(requirements), warnings, _assumptions(arguments, pattern, loads))
    result = SelectResult(**choice, trace=pattern.log.result if pattern.log else None)
    fit(result)
    found = pattern.findings(arguments.units, shown.gear.series.life_exponent)
    return answer(result, GearFindings(found, requirements, shown))


def _top_speed_is_assumed(arguments: SelectArguments, pattern: Pattern) -> bool:
    states_peaks = pattern.log or any(segment.peak_speed for segment in pattern.segments)
    return arguments.max_output_speed is None and not states_peaks


def _speed_cautions(arguments: SelectArguments, pattern: Pattern, shown: Assessment) -> Iterator[str]:
    if _top_speed_is_assumed(arguments, pattern) and is_all_ramps(pattern.segments):
        yield notes.ONLY_RAMPS()
    logged_ratio = arguments.trace.ratio if arguments.trace else None
    if logged_ratio not in (None, 1, shown.gear.ratio) and arguments.max_input_speed is None:
        speed = arguments.units.text(shown.max_input_speed, "speed")
        yield notes.OTHER_RATIO(logged=f"{logged_ratio:g}", ratio=f"{shown.gear.ratio:g}", speed=speed)


def _assumptions(arguments: SelectArguments, pattern: Pattern, loads: OutputLoads | None) -> Iterator[str]:
    yield from pattern.assumptions
    if _top_speed_is_assumed(arguments, pattern):
        yield notes.TOP_SPEED(speed=arguments.units.text(pattern.load.max_speed, "speed"))
    if (given := arguments.output_loads) and loads:
        if arguments.impact_torque:
            yield gears.IMPACT_NOT_ON_BEARING()
        yield from shafts.output_defaults(given.model_fields_set, loads)
        yield from shafts.absent_loads(given, "output_bearing")
