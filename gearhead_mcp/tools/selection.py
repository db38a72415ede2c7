"""select_model."""

from collections.abc import Iterator

from gearhead_mcp.reports.detail import Detail
from gearhead_mcp.sizing.bearings import output_loads
from gearhead_mcp.sizing.pattern import is_all_ramps
from gearhead_mcp.sizing.selection import Assessment, select, unasked
from gearhead_mcp.tools import bearings, gearheads, present, working
from gearhead_mcp.tools.arguments.gears import SelectArguments
from gearhead_mcp.tools.base import Answer, Context
from gearhead_mcp.tools.patterns import Pattern, read_pattern


def select_model(arguments: SelectArguments, context: Context) -> Answer:
    catalog, units, given = context.catalog, arguments.units, arguments.output_loads
    candidates = gearheads.candidates(arguments, catalog)
    pattern = read_pattern(arguments, context, catalog.life_exponents)
    load = pattern.load
    loads = output_loads(bearings.steady(given), **bearings.geometry(given)) if given else None
    requirements = gearheads.requirements(arguments, load.max_speed, loads)

    chosen = gearheads.Chosen(arguments, load, requirements, select(candidates, load, requirements))

    data = chosen.result(unasked(requirements), catalog, lambda others: select(others, load, requirements))
    data |= pattern.trace_data()
    data["warnings"] += [*pattern.warnings, *_speed_cautions(arguments, pattern, chosen.shown)]
    data["assumptions"] += pattern.assumptions
    if _top_speed_is_assumed(arguments, pattern):
        data["assumptions"].append(
            f"The top speed is the fastest segment's, {units.text(load.max_speed, 'speed')}. "
            "If a ramp peaks higher, give max_output_speed."
        )
    if given and arguments.impact_torque:
        data["assumptions"].append("The impact adds nothing to output_loads.")
    if given and loads:
        data["assumptions"] += [
            *bearings.output_defaults(given.model_fields_set, loads),
            *bearings.absent_loads(given, "Output"),
        ]

    def detail() -> Detail:
        shown = chosen.shown
        formulas = working.averages(load, pattern.segments, shown.gear.series.life_exponent)
        formulas += working.gear(shown, load, requirements)
        return Detail(units, formulas, chosen.charts(pattern.history()), present.marks(shown))

    return Answer(data, detail)


def _top_speed_is_assumed(arguments: SelectArguments, pattern: Pattern) -> bool:
    states_peaks = pattern.trace or any(segment.peak_speed for segment in pattern.segments)
    return arguments.max_output_speed is None and not states_peaks


def _speed_cautions(arguments: SelectArguments, pattern: Pattern, shown: Assessment) -> Iterator[str]:
    if _top_speed_is_assumed(arguments, pattern) and is_all_ramps(pattern.segments):
        yield (
            "No segment runs faster than the ramps. If their speeds are means, the true top speed is higher: "
            "give max_output_speed."
        )
    logged_ratio = arguments.trace.ratio if arguments.trace else None
    if logged_ratio not in (None, 1, shown.gear.ratio) and arguments.max_input_speed is None:
        yield (
            f"The log was taken behind a ratio of {logged_ratio:g}. With {shown.gear.ratio:g} the motor must reach "
            f"{arguments.units.text(shown.max_input_speed, 'speed')}: give max_input_speed, or `ratio` to keep it."
        )
