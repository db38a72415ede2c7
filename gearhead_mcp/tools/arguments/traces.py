"""A logged trace."""

import re
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_TRACE_BYTES
from gearhead_mcp.tools.arguments import fields
from gearhead_mcp.tools.arguments.fields import (
    HIDDEN,
    Arguments,
    FilePath,
    Flag,
    PositiveTorque,
    Problem,
    Ratio,
    Reader,
    Reading,
    about,
    choice,
    quantity,
    refuses,
)
from gearhead_mcp.units.amperes import TorqueConstant, split_amperes
from gearhead_mcp.units.quantities import read_quantity

_TIME, _TORQUE_CONSTANT = quantity("time", "positive"), quantity("torque_constant", "positive")


def _sample_time(given: Any, reading: Reading) -> Any:
    """A step, or the rate that it is the inverse of."""
    rate = (
        re.fullmatch(r"(?i)(.{1,40}?) ?(k?)(?:hz|sps|s/s|samples?/s)", given.strip())
        if isinstance(given, str)
        else None
    )
    if rate is None:
        return _TIME.read(given, reading)
    if (hertz := read_quantity(f"{rate[1]} Hz", "frequency", reading.warnings)) <= 0:
        raise InputError("it must be above zero")
    return 1 / hertz / (1000 if rate[2] else 1)


def _torque_constant(given: Any, reading: Reading) -> Any:
    plain, peak = split_amperes(given) if isinstance(given, str) else (given, None)
    return TorqueConstant(_TORQUE_CONSTANT.read(plain, reading), peak)


ColumnName = Annotated[str, fields.text("give a column's name or number")]
UnitName = Annotated[str, fields.text("give a unit")]
Instant = Annotated[float, quantity("time")]


class TraceArguments(Arguments):
    path: FilePath | None = about("CSV, text, gz, workbook or ROS 2 bag in the workspace")
    text: Annotated[str, fields.text("give the table", MAX_TRACE_BYTES)] | None = about("Or the pasted table")
    time_column: ColumnName | None = about("Name, or number from 1")
    duration_column: ColumnName | None = about("Instead, if each row has a duration")
    torque_column: ColumnName | None = None
    speed_column: ColumnName | None = None
    position_column: ColumnName | None = about("If no speed is logged")
    time_unit: UnitName | None = None
    torque_unit: UnitName | None = None
    speed_unit: UnitName | None = None
    position_unit: UnitName | None = None
    sample_time: Annotated[float, Reader(_TIME.schema, _TIME.wanted, _sample_time)] | None = about(
        "If no time is logged: step or rate"
    )
    speed_path: FilePath | None = about("If speed is in a second file")
    where: Annotated[str, fields.text('give a column and a value, as in "name=elbow"')] | None = about(
        "One joint's rows: name=elbow"
    )
    run: Annotated[int, fields.number(1, 1_000_000, whole=True)] | None = about("If time restarts: which, from 1")
    ratio: Ratio | None = about("If logged at the motor: the gear ratio")
    speed_ratio: Annotated[Ratio, HIDDEN] | None = None
    rated_torque: PositiveTorque | None = about("If torque is in %")
    torque_constant: (
        Annotated[TorqueConstant, Reader(_TORQUE_CONSTANT.schema, _TORQUE_CONSTANT.wanted, _torque_constant)] | None
    ) = about("If torque is a current")
    start: Instant | None = about("Window on the log's own time (timestamps: from its first)")
    end: Instant | None = None
    sheet: Annotated[str, fields.text("give a sheet's name")] | None = about("Or a bag's topic")
    decimal: Annotated[Literal["point", "comma"], choice("point", "comma")] | None = None
    despike: Flag = about("Drop lone samples; only if the user agrees", False)
    apply_scale: Flag | None = None

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if ("path" in given) == ("text" in given):
            yield "path", "give exactly one of path and text"
        if "time_column" in given:
            yield from refuses(given, "give time_column or duration_column, not both", "duration_column")
        if "sample_time" in given:
            reason = "it is for a time column; give that or sample_time, not both"
            yield from refuses(given, reason, "time_column", "duration_column", "time_unit")
        if "position_column" in given or "position_unit" in given:
            reason = "the speed comes from the position or from its own column, not both"
            yield from refuses(given, reason, "speed_column", "speed_unit")
        if "torque_constant" in given:
            yield from refuses(given, "give torque_constant for a current or rated_torque for per cent", "rated_torque")
