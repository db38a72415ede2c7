"""output_bearing_life and input_bearing_life, and the bearing remarks that the selection tools share."""

from collections.abc import Collection, Iterator

from gearhead_mcp.catalog.lookup import Designation
from gearhead_mcp.catalog.rows import Series
from gearhead_mcp.errors import InputError
from gearhead_mcp.reports.detail import Detail, Formula, Term
from gearhead_mcp.sizing import bearings
from gearhead_mcp.sizing.bearings import BearingSegment, InputFindings, InputLoads, OutputFindings, OutputLoads
from gearhead_mcp.sizing.checks import PASS_MARK
from gearhead_mcp.tools import plots, present, working
from gearhead_mcp.tools.arguments.bearings import BearingArguments, OutputBearingArguments, SteadyLoads
from gearhead_mcp.tools.base import Answer, Context, Data
from gearhead_mcp.tools.patterns import require_duration
from gearhead_mcp.units.systems import Units

_GEOMETRY = ("radial_distance", "axial_offset", "load_factor", "min_static_safety")


def steady(given: SteadyLoads) -> list[BearingSegment]:
    return [BearingSegment(given.radial or 0.0, given.axial or 0.0)]


def geometry(given: SteadyLoads) -> dict[str, float]:
    return {name: value for name, value in given.given().items() if name in _GEOMETRY}


def output_defaults(given: Collection[str], loads: OutputLoads) -> Iterator[str]:
    defaults = [
        f"{name} {getattr(loads, name):g}" for name in ("load_factor", "min_static_safety") if name not in given
    ]
    if loads.max_axial and not loads.axial_offset and "axial_offset" not in given:
        defaults.append("axial_offset 0")
    if defaults:
        yield f"Output bearing: {', '.join(defaults)}."


def absent_loads(given: SteadyLoads, bearing: str) -> Iterator[str]:
    parts = getattr(given, "segments", None) or [given]
    for name in ("radial", "axial"):
        if absent := sum(name not in part.model_fields_set for part in parts):
            where = "" if absent == len(parts) else f" in the {absent} of {len(parts)} segments that give none"
            yield f"{bearing} bearing: no {name} load{where}."


def input_defaults(given: SteadyLoads, loads: InputLoads) -> Iterator[str]:
    if loads.max_axial and given.axial_offset is None:
        yield "Input bearing: axial_offset 0."


def output_cautions(result: OutputFindings, swing_angle: float | None = None) -> Iterator[str]:
    if swing_angle is not None and swing_angle <= bearings.FRETTING_SWING * PASS_MARK:
        yield "A swing of 5° or less may not keep an oil film, and can cause fretting. Consult the maker."
    if result.speed and result.speed <= bearings.LUBRICATION_SPEED * PASS_MARK:
        yield "At 0.02 rpm or less the output bearing's lubrication can fail over time. Consult the maker."


def input_cautions(result: InputFindings, series: Series) -> Iterator[str]:
    if result.loads.mean_moment and (mark := result.bearing.marks.get("moment_factor")):
        reading = present.describe_mark(series, "moment_factor", mark)
        yield f"The input bearing's life rests on a factor that is {reading}."
    if result.loads.max_radial and not result.loads.radial_distance:
        yield "With radial_distance 0 the radial load drops out of the input bearing's life. Check that lever."


def _segments(arguments: BearingArguments) -> tuple[list[BearingSegment], float | None]:
    """The loads, and the average speed if it is known."""
    if arguments.segments is None:
        return steady(arguments), None if arguments.speed is None else abs(arguments.speed)
    segments = [BearingSegment(each.radial, each.axial, each.time, each.speed) for each in arguments.segments]
    require_duration(segment.time for segment in segments)
    if not any(each.model_fields_set & {"radial", "axial"} for each in arguments.segments):
        raise InputError('segments: none has a load. Give each its radial or axial load, such as "500 N".')
    return segments, bearings.average_speed(segments)


def _no_bearing(found: Designation, context: Context, table: str) -> InputError:
    held = ", ".join(series.name for series in context.catalog.series.values() if getattr(series, table))
    return InputError(f"model: no data on {table.replace('_', ' ')} is held for {found.name}. It is held for {held}.")


def _result(found: Designation, result: OutputFindings | InputFindings, name: str, units: Units) -> Data:
    data = present.judged(result, units, found.name)
    life = "" if result.life is None else f"; its life is {units.text(result.life, 'life')}"
    values = {
        "life": (result.life, "life"),
        "max_moment": (result.max_moment, "torque"),
        "equivalent_load": (result.equivalent_load, "force"),
        "average_speed": (result.speed, "speed"),
    }
    summary = f"The {name} bearing of {found.name} {present.outcome(result)}{life}.{present.unchecked(data)}"
    data["not_checked"].append("gear: only this bearing was judged")
    marked = (
        f"{check} rests on a catalogue value that is {'a ' * (mark != 'inferred')}{mark}."
        for check, mark in present.marks(result).items()
    )
    warnings = [*found.notes, *present.provenance(found.series), *marked]
    return {"summary": summary, **data, **present.figures(units, values), "warnings": warnings}


def _means(segments: list[BearingSegment], result: OutputFindings | InputFindings) -> Iterator[Formula]:
    """The working for the mean loads of a varying cycle."""
    loads = result.loads
    if len(segments) == 1 or not any(segment.speed and segment.time for segment in segments):
        return
    levers: dict[str, Term] = {"Lr": (loads.radial_distance, "length"), "La": (loads.axial_offset, "length")}
    rows = [
        levers
        | {
            "n": (abs(s.speed), "speed"),
            "t": (s.time, "time"),
            "Fr": (abs(s.radial), "force"),
            "Fa": (abs(s.axial), "force"),
        }
        for s in segments
    ]
    exponent = bearings.ROLLER_EXPONENT if isinstance(loads, OutputLoads) else bearings.BALL_EXPONENT
    yield working.turn_mean("average_axial", "Fa,av", ("Fa", "{Fa}"), exponent, rows, (loads.mean_axial, "force"))
    if isinstance(loads, OutputLoads):
        yield working.turn_mean("average_radial", "Fr,av", ("Fr", "{Fr}"), exponent, rows, (loads.mean_radial, "force"))
    else:
        moment = ("M", "({Fr} × {Lr} + {Fa} × {La})")
        yield working.turn_mean("average_moment", "M,av", moment, exponent, rows, (loads.mean_moment, "torque"))


def output_bearing_life(arguments: OutputBearingArguments, context: Context) -> Answer:
    found, units = arguments.model, arguments.units
    if (bearing := found.series.output_bearings.get(found.size)) is None:
        raise _no_bearing(found, context, "output_bearings")
    segments, speed = _segments(arguments)
    swing: list[Formula] = []
    if arguments.swing_angle and arguments.swings_per_minute:
        speed = bearings.swing_speed(arguments.swing_angle, arguments.swings_per_minute)
        terms: dict[str, Term] = {"swing": (arguments.swing_angle, "angle"), "n1": (arguments.swings_per_minute, None)}
        swing.append(Formula("equivalent_speed", "Nav", "2 × {swing} × {n1} / 60 s", terms, (speed, "speed")))
    loads = bearings.output_loads(segments, **geometry(arguments))
    result = bearings.check_output_bearing(bearing, loads, speed, arguments.required_life)

    values = {
        "average_radial": (loads.mean_radial, "force"),
        "average_axial": (loads.mean_axial, "force"),
        "radial_factor": (result.radial_factor, None),
        "axial_factor": (result.axial_factor, None),
        "static_load": (result.static_load, "force"),
        "static_safety": (result.static_safety, None),
        "tilt": (result.tilt, "windup"),
    }
    data = _result(found, result, "output", units) | present.figures(units, values)
    data["warnings"] += output_cautions(result, arguments.swing_angle)
    data["assumptions"] = [*output_defaults(arguments.model_fields_set, loads), *absent_loads(arguments, "Output")]

    def detail() -> Detail:
        formulas = [*_means(segments, result), *swing, *working.output_bearing(result)]
        return Detail(units, formulas, [plots.utilisation_chart(result)], present.marks(result))

    return Answer(data, detail)


def input_bearing_life(arguments: BearingArguments, context: Context) -> Answer:
    found, units = arguments.model, arguments.units
    if (bearing := found.series.input_bearings.get(found.size)) is None:
        raise _no_bearing(found, context, "input_bearings")
    segments, speed = _segments(arguments)
    loads = bearings.input_loads(segments, **geometry(arguments))
    result = bearings.check_input_bearing(bearing, loads, speed, arguments.required_life)

    data = _result(found, result, "input", units)
    data["warnings"] += input_cautions(result, found.series)
    data["assumptions"] = [*absent_loads(arguments, "Input"), *input_defaults(arguments, loads)]

    def detail() -> Detail:
        formulas = [*_means(segments, result), *working.input_bearing(result)]
        return Detail(units, formulas, [plots.utilisation_chart(result)], present.marks(result))

    return Answer(data, detail)
