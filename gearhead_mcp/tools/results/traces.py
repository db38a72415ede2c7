"""What was read of a trace."""

from typing import TypedDict


class TraceColumn(TypedDict):
    column: str
    number: int
    unit: str


class TraceResult(TypedDict):
    time: TraceColumn | None
    duration: TraceColumn | None
    torque: TraceColumn
    speed: TraceColumn
    rows_read: int
    rows_used: int
    blank_rows: int
    first_line: int
    last_line: int
