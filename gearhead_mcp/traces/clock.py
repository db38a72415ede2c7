"""Timestamps as seconds since the first one."""

import datetime
import re

_STAMP = re.compile(
    r"""(?:(?P<date>[0-9]{1,4}[-./年][0-9]{1,2}[-./月][0-9]{1,4})日?[T\s_,-]*)?
    (?:(?P<hour>[0-9]{1,4}):)?(?P<minute>[0-9]{1,2}):(?P<second>[0-9]{1,2}(?:[.,][0-9]+)?)
    \s*(?P<half>[AP]M)?\s*(?:Z|UTC|(?P<sign>[+-])(?P<zone_hour>[0-9]{2}):?(?P<zone_minute>[0-9]{2})?)?""",
    re.VERBOSE | re.IGNORECASE,
)


def is_timestamp(cell: str) -> bool:
    return ":" in cell and _STAMP.fullmatch(cell.strip()) is not None


class Clock:
    """Reads one column's timestamps in order. Raises ValueError, with the reason, for one that it cannot place."""

    def __init__(self) -> None:
        self._date: str | None = None
        self._days = 0

    def seconds(self, cell: str) -> float | None:
        """Seconds since midnight of the first day, or None if the cell is no timestamp."""
        match = _STAMP.fullmatch(cell.strip())
        if match is None:
            return None
        hour, minute, second = int(match["hour"] or 0), int(match["minute"]), float(match["second"].replace(",", "."))
        if match["hour"] is None and (match["date"] or match["half"]):
            hour, minute, second = minute, int(second), 0.0
        elif match["hour"] is None and match["second"].isdigit():
            raise ValueError("could be hours and minutes or minutes and seconds; write it as h:mm:ss")
        if match["half"]:
            hour = hour % 12 + 12 * (match["half"].upper() == "PM")
        if match["sign"]:
            minute -= int(match["sign"] + "1") * (60 * int(match["zone_hour"]) + int(match["zone_minute"] or 0))
        if match["date"] != self._date:
            self._days += _days_between(self._date, match["date"]) if self._date and match["date"] else 0
            self._date = match["date"]
        return ((self._days * 24 + hour) * 60 + minute) * 60 + second


def _days_between(before: str, after: str) -> int:
    """The step between two dates. Where day and month could be either way round, only "the next day" is certain."""
    steps = set()
    for order in ((0, 1, 2), (2, 1, 0), (2, 0, 1)):
        try:
            steps.add((_date(after, order) - _date(before, order)).days)
        except ValueError:
            continue
    if len(steps) == 1 or 1 in steps:
        return steps.pop() if len(steps) == 1 else 1
    raise ValueError(f"follows {before}, and day and month could be either way round; write dates as yyyy-mm-dd")


def _date(text: str, order: tuple[int, int, int]) -> datetime.date:
    parts = re.split("[^0-9]", text)
    year, month, day = (parts[index] for index in order)
    if len(day) > 2:
        raise ValueError(text)
    return datetime.date(int(year) + (2000 if len(year) <= 2 else 0), int(month), int(day))
