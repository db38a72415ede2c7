"""What a caller says about a trace. Field names are those of the `trace` argument."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class TraceRequest:
    """Columns are names or numbers from 1. `rated_torque`, `start` and `end` are in SI units."""

    time_column: str | None = None
    duration_column: str | None = None
    torque_column: str | None = None
    speed_column: str | None = None
    time_unit: str | None = None
    torque_unit: str | None = None
    speed_unit: str | None = None
    ratio: float | None = None
    rated_torque: float | None = None
    start: float | None = None
    end: float | None = None
    sheet: str | None = None
    decimal: Literal["point", "comma"] | None = None
