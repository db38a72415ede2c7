"""A logged trace."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

from gearhead_mcp.limits import MAX_TRACE_BYTES
from gearhead_mcp.tools.arguments import fields
from gearhead_mcp.tools.arguments.fields import (
    Arguments,
    FilePath,
    PositiveTorque,
    Problem,
    Ratio,
    about,
    choice,
    quantity,
    refuses,
)

ColumnName = Annotated[str, fields.text("give a column's name or number")]
UnitName = Annotated[str, fields.text("give a unit")]
Instant = Annotated[float, quantity("time")]


class TraceArguments(Arguments):
    path: FilePath | None = about("CSV, TSV, text or xlsx file in the workspace")
    text: Annotated[str, fields.text("give the table", MAX_TRACE_BYTES)] | None = about("Or the pasted table")
    time_column: ColumnName | None = about("Name, or number from 1")
    duration_column: ColumnName | None = about("Instead, if each row has a duration")
    torque_column: ColumnName | None = None
    speed_column: ColumnName | None = None
    time_unit: UnitName | None = None
    torque_unit: UnitName | None = None
    speed_unit: UnitName | None = None
    ratio: Ratio | None = about("If logged at the motor: the gear ratio")
    rated_torque: PositiveTorque | None = about("If torque is in %")
    start: Instant | None = about("Window on the log's own time (timestamps: from its first)")
    end: Instant | None = None
    sheet: Annotated[str, fields.text("give a sheet's name")] | None = None
    decimal: Annotated[Literal["point", "comma"], choice("point", "comma")] | None = None

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if ("path" in given) == ("text" in given):
            yield "path", "give exactly one of path and text"
        if "time_column" in given:
            yield from refuses(given, "give time_column or duration_column, not both", "duration_column")
