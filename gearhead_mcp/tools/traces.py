"""The `trace` argument: read the log, and say what was read."""

from collections.abc import Iterable
from typing import NamedTuple

from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_TRACE_BYTES
from gearhead_mcp.notes import traces as notes
from gearhead_mcp.notes.wording import Note
from gearhead_mcp.sizing.pattern import Load
from gearhead_mcp.tools.arguments.traces import TraceArguments
from gearhead_mcp.tools.base import Context
from gearhead_mcp.tools.results.traces import TraceColumn, TraceResult
from gearhead_mcp.traces.columns import Column
from gearhead_mcp.traces.reader import Trace, read_trace
from gearhead_mcp.traces.request import TraceRequest
from gearhead_mcp.units.systems import Units


class Logged(NamedTuple):
    trace: Trace
    result: TraceResult
    warnings: list[str]
    assumptions: list[str]
    without_lone_samples: Load | None
    lone_sample: Note | None
    lone_caution: Note | None


def _column(column: Column) -> TraceColumn:
    return TraceColumn(column=column.label, number=column.index + 1, unit=column.unit)


def read_log(
    given: TraceArguments, context: Context, exponents: Iterable[float], units: Units, instants: bool = False
) -> Logged:
    if given.start is not None and given.end is not None and given.end <= given.start:
        raise InputError("trace.end: it must be after trace.start.")
    request = TraceRequest(**{name: value for name, value in given.given().items() if name not in ("path", "text")})
    source = given.text or context.workspace.existing_file("trace.path", given.path or "", MAX_TRACE_BYTES)
    trace = read_trace(source, request, exponents, context.progress, instants)
    where = "The trace is taken as logged at the gear's output."
    if given.ratio not in (None, 1):
        where = (
            f"The trace is referred to the output by the ratio {given.ratio:g}, with gear loss and rotor inertia "
            "left in: that overstates the torque when driving, and can understate it when braking."
        )
    by_duration = trace.columns.clock.role == "duration"
    held = [] if by_duration else ["Each sample is held until the next."]
    repeats = "What was read is one whole cycle that repeats, rests included."
    result = TraceResult(
        time=None if by_duration else _column(trace.columns.clock),
        duration=_column(trace.columns.clock) if by_duration else None,
        torque=_column(trace.columns.torque),
        speed=_column(trace.columns.speed),
        rows_read=trace.rows_read,
        rows_used=trace.rows_used,
        blank_rows=trace.blank_rows,
        first_line=trace.first_line,
        last_line=trace.last_line,
    )
    rest = trace.without_lone_samples or trace.load
    samples = [
        notes.LONE(
            role=notes.ROLES[role],
            value=units.text(size, role),
            line=str(line),
            time=f"{time:.12g} s",
            rest=units.text(rest.peak_torque if role == "torque" else rest.max_speed, role),
        )
        for role, size, time, line in trace.lone
    ]
    doubt, caution = (
        (notes.LONE_DECIDES(samples=samples), notes.LONE_SAMPLE(samples=samples)) if samples else (None, None)
    )
    warnings = [*trace.warnings, *([caution] if caution else [])]
    return Logged(trace, result, warnings, [where, *held, repeats], trace.without_lone_samples, doubt, caution)
