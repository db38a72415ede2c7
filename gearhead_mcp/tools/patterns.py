"""average_load_pattern, and reading the segments or trace that it shares with select_model."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from gearhead_mcp.errors import InputError
from gearhead_mcp.notes import patterns as notes
from gearhead_mcp.notes.summary import compose
from gearhead_mcp.reports.findings import PatternFindings
from gearhead_mcp.sizing.pattern import PLANETARY_EXPONENT, Load, Segment, summarise
from gearhead_mcp.tools.arguments.gears import AverageArguments, PatternArguments, SegmentArguments
from gearhead_mcp.tools.base import Answer, Context, answer
from gearhead_mcp.tools.present import ranked
from gearhead_mcp.tools.results.gears import AverageResult
from gearhead_mcp.units.systems import Units, significant

if TYPE_CHECKING:
    from gearhead_mcp.tools.traces import Logged

_ROUNDING = 1 + 2e-5  # two figures that were each rounded to 6 digits


@dataclass
class Pattern:
    """A cycle as the caller gave it: `segments`, or a `log`."""

    load: Load
    segments: list[Segment] = field(default_factory=list)
    log: "Logged | None" = None
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    def findings(self, units: Units, exponent: float) -> PatternFindings:
        return PatternFindings(units, self.load, self.segments, self.log.trace.outline if self.log else None, exponent)


def exceeds(value: float, stated: float) -> bool:
    return abs(value) > abs(stated) * _ROUNDING


def require_duration(times: Iterable[float]) -> None:
    if not any(times):
        raise InputError("segments: every time is zero. Give each segment its duration.")


def read_pattern(arguments: PatternArguments, context: Context, exponents: Iterable[float]) -> Pattern:
    if arguments.trace:
        from gearhead_mcp.tools.traces import read_log

        log = read_log(arguments.trace, context, exponents, arguments.units)
        pattern = Pattern(log.trace.load, log=log, warnings=log.warnings, assumptions=log.assumptions)
    else:
        segments = _segments(arguments.segments or [])
        pattern = Pattern(summarise(segments, exponents), segments)
    if pattern.load.average_speed == 0:
        pattern.warnings.append(notes.NEVER_MOVES())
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


def average_load_pattern(arguments: AverageArguments, context: Context) -> Answer[AverageResult]:
    units, exponent = arguments.units, arguments.exponent or PLANETARY_EXPONENT
    pattern = read_pattern(arguments, context, [exponent])
    load, average_torque, warnings = pattern.load, pattern.load.average_torques[exponent], ranked(pattern.warnings)
    averages = notes.AVERAGES(
        torque=units.text(average_torque, "torque", 3),
        speed=units.text(load.average_speed, "speed", 3),
        peak=units.text(load.peak_torque, "torque", 3),
    )
    result = AverageResult(
        summary=compose(averages, warnings),
        average_torque=units.quantity(average_torque, "torque"),
        average_output_speed=units.quantity(load.average_speed, "speed"),
        peak_torque=units.quantity(load.peak_torque, "torque"),
        rms_torque=units.quantity(load.rms_torque, "torque"),
        max_output_speed=units.quantity(load.max_speed, "speed"),
        cycle_time=units.quantity(load.cycle_time, "time"),
        exponent=significant(exponent),
        trace=pattern.log.result if pattern.log else None,
        warnings=warnings,
        assumptions=pattern.assumptions + ([] if arguments.exponent else [notes.PLANETARY()]),
    )
    return answer(result, pattern.findings(units, exponent))
