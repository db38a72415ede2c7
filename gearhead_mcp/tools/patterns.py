"""average_load_pattern, and reading the segments or trace that it shares with select_model."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_TRACE_BYTES
from gearhead_mcp.reports.detail import Chart, Detail
from gearhead_mcp.sizing.pattern import PLANETARY_EXPONENT, Load, Segment, summarise
from gearhead_mcp.tools import plots, working
from gearhead_mcp.tools.arguments.gears import AverageArguments, PatternArguments, SegmentArguments
from gearhead_mcp.tools.arguments.traces import TraceArguments
from gearhead_mcp.tools.base import Answer, Context, Data
from gearhead_mcp.tools.present import figures
from gearhead_mcp.traces.request import TraceRequest
from gearhead_mcp.units.systems import Units, significant

if TYPE_CHECKING:
    from gearhead_mcp.traces.reader import Trace

_ROUNDING = 1 + 2e-5  # two figures that were each rounded to 6 digits


@dataclass
class Pattern:
    """A cycle as the caller gave it: `segments`, or a `trace`."""

    load: Load
    segments: list[Segment] = field(default_factory=list)
    trace: "Trace | None" = None
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    def history(self) -> plots.History:
        if self.trace:
            outline = self.trace.outline
            return plots.stepped(
                outline.time.tolist(), float(outline.duration[-1]), outline.torque.tolist(), outline.speed.tolist()
            )
        return plots.segment_history(self.segments)

    def charts(self, units: Units) -> list[Chart]:
        return plots.time_charts(self.history(), units)

    def trace_data(self) -> Data:
        if (trace := self.trace) is None:
            return {}
        used = (trace.columns.clock, trace.columns.torque, trace.columns.speed)
        columns = {each.role: {"column": each.label, "number": each.index + 1, "unit": each.unit} for each in used}
        counts = ("rows_read", "rows_used", "blank_rows", "first_line", "last_line")
        return {"trace": columns | {name: getattr(trace, name) for name in counts}}


def exceeds(value: float, stated: float) -> bool:
    return abs(value) > abs(stated) * _ROUNDING


def require_duration(times: Iterable[float]) -> None:
    if not any(times):
        raise InputError("segments: every time is zero. Give each segment its duration.")


def read_pattern(arguments: PatternArguments, context: Context, exponents: Iterable[float]) -> Pattern:
    if arguments.trace:
        pattern = _from_trace(arguments.trace, context, exponents)
    else:
        segments = _segments(arguments.segments or [])
        pattern = Pattern(summarise(segments, exponents), segments)
    if pattern.load.average_speed == 0:
        pattern.warnings.append("The pattern never moves, so its averages are zero and only its peak torque counts.")
    return pattern


def _segments(given: list[SegmentArguments]) -> list[Segment]:
    segments = [Segment(s.torque, s.time, s.speed, s.peak_torque, s.peak_speed, s.rms_torque) for s in given]
    require_duration(segment.time for segment in segments)
    problems = [
        f"segments[{index}].peak_{name}: it is below the segment's {name}. Correct it or leave it out."
        for index, segment in enumerate(segments)
        for name, mean, peak in (
            ("torque", segment.torque, segment.peak_torque),
            ("speed", segment.speed, segment.peak_speed),
        )
        if peak is not None and exceeds(mean, peak)
    ]
    if problems:
        raise InputError("\n".join(problems[:20]))
    return segments


def _from_trace(given: TraceArguments, context: Context, exponents: Iterable[float]) -> Pattern:
    from gearhead_mcp.traces.reader import read_trace

    if given.start is not None and given.end is not None and given.end <= given.start:
        raise InputError("trace.end: it must be after trace.start.")
    request = TraceRequest(**{name: value for name, value in given.given().items() if name not in ("path", "text")})
    source = given.text or context.workspace.existing_file("trace.path", given.path or "", MAX_TRACE_BYTES)
    trace = read_trace(source, request, exponents, context.progress)
    where = "The trace is taken as logged at the gear's output."
    if given.ratio not in (None, 1):
        where = (
            f"The trace is referred to the output by the ratio {given.ratio:g}, with gear loss and rotor inertia "
            "left in: that overstates the torque when driving, and can understate it when braking."
        )
    held = [] if trace.columns.clock.role == "duration" else ["Each sample is held until the next."]
    repeats = "What was read is one whole cycle that repeats, rests included."
    return Pattern(trace.load, trace=trace, warnings=list(trace.warnings), assumptions=[where, *held, repeats])


def average_load_pattern(arguments: AverageArguments, context: Context) -> Answer:
    units, exponent = arguments.units, arguments.exponent or PLANETARY_EXPONENT
    pattern = read_pattern(arguments, context, [exponent])
    load, average_torque = pattern.load, pattern.load.average_torques[exponent]
    values = {
        "average_torque": (average_torque, "torque"),
        "average_output_speed": (load.average_speed, "speed"),
        "peak_torque": (load.peak_torque, "torque"),
        "rms_torque": (load.rms_torque, "torque"),
        "max_output_speed": (load.max_speed, "speed"),
        "cycle_time": (load.cycle_time, "time"),
    }
    if arguments.exponent is None:
        pattern.assumptions.append("The average torque uses the planetary exponent, 10/3.")
    data = {
        "summary": f"Average torque {units.text(average_torque, 'torque', 3)} at an average of "
        f"{units.text(load.average_speed, 'speed', 3)}; peak torque {units.text(load.peak_torque, 'torque', 3)}.",
        **figures(units, values),
        "exponent": significant(exponent),
        **pattern.trace_data(),
        "warnings": pattern.warnings,
        "assumptions": pattern.assumptions,
    }
    return Answer(
        data, lambda: Detail(units, working.averages(load, pattern.segments, exponent), pattern.charts(units))
    )
