"""Quantities as people say them: a life in years or cycles, a ramp, a grade, a weight, a rate, a force on a lever."""

import math
import re
from typing import Literal, NamedTuple

from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_MAGNITUDE, MAX_QUANTITY_CHARACTERS
from gearhead_mcp.units.numerals import normalise, split_quantity
from gearhead_mcp.units.quantities import find_unit, read_quantity

_STANDARD_GRAVITY = 9.80665
SHIFT_HOURS = 8
Per = Literal["time", "day", "year", "cycle"]

_MULTIPLES = {"k": 1e3, "thousand": 1e3, "tsd": 1e3, "千": 1e3, "万": 1e4, "M": 1e6, "million": 1e6, "mio": 1e6}
_MULTIPLES |= {"millionen": 1e6, "百万": 1e6, "千万": 1e7, "億": 1e8, "billion": 1e9}
_MULTIPLE = re.compile(
    r"((?i:thousand|tsd|millionen|million|mio|billion)s?\.?|[kK]|M(?![a-z])|百万|千万|[千万億]) ?(.+)"
)
_SHIFTS = "shifts?|schichten|schicht|直|シフト"
_SPANS: tuple[tuple[str, Per, float], ...] = (
    ("y|yrs?|years?|jahren?|jahr|年|年間", "year", 1),
    ("months?|monaten?|monat|[かカヵヶケ]月", "year", 1 / 12),
    ("weeks?|wochen?|週|週間", "year", 7 / 365),
    ("d|days?|tagen?|tag|日|日間", "day", 1),
    ("cycles?|zyklen|takte|strokes?|round trips?|swings?|サイクル|回|往復", "cycle", 1),
    (_SHIFTS, "time", SHIFT_HOURS * 3600),
)
_RAMP = re.compile(
    r"(?:from |von )?(.*?[0-9].*?) ?(?:\bto\b|\bbis\b|-+>|=>|→|⇒|~|〜|から|\.\.+|(?<=[0-9]) ?-(?= ?[0-9]))(.+)"
)
_RATE = re.compile(r"(?:[^\W\d]+ ?)?(?:/|\bper |\bpro |\ban? )(.+)|(?:c|s|p)pm|(hz)", re.IGNORECASE)
_LEVER = re.compile(r"(.*[^\W\d]) ?(?:[×*@]| x | at ) ?([0-9.,]+ ?[^0-9]+)")


class Lifetime(NamedTuple):
    """`amount` is in seconds of running, or in days, years or cycles."""

    amount: float
    per: Per = "time"

    def seconds(self, cycle_time: float, hours_per_day: float, days_per_year: float) -> float:
        day = hours_per_day * 3600
        return self.amount * {"time": 1.0, "day": day, "year": day * days_per_year, "cycle": cycle_time}[self.per]


def _words(given: object) -> str:
    """The text, or nothing for a value that only the plain reader can judge."""
    return normalise(given) if isinstance(given, str) and len(given) <= MAX_QUANTITY_CHARACTERS else ""


def _split(given: object) -> tuple[float, str]:
    if isinstance(given, dict) and given.keys() == {"value", "unit"}:
        given = f"{given['value']} {given['unit']}"
    try:
        return split_quantity(_words(given))[:2]
    except InputError:
        return 0.0, ""


def read_life(given: object, warnings: list[str]) -> Lifetime:
    """ "20,000 h", "25k h", "2万5千時間", "5 years" or "10 million cycles"."""
    value, unit = _split(given)
    if find_unit(unit, "life"):
        return Lifetime(read_quantity(given, "life", warnings))
    if multiple := _MULTIPLE.fullmatch(unit):
        word = multiple[1].rstrip(".")
        value, unit = value * (_MULTIPLES.get(word) or _MULTIPLES[word.lower().removesuffix("s")]), multiple[2]
        if word == "万" and unit[0].isdigit():  # 2万5000時間
            rest = read_life(unit, warnings)
            return rest._replace(amount=rest.amount * (1 + value / _scale(unit)))
    spans = ((per, factor) for words, per, factor in _SPANS if re.fullmatch(words, unit.lower()))
    time = find_unit(unit, "life")
    per, factor = ("time", time.factor) if time else next(spans, ("time", 0.0))
    if not (factor and value * factor <= MAX_MAGNITUDE):
        raise InputError('give a life with its unit, such as "20000 h", "5 years" or "10 million cycles"')
    return Lifetime(value * factor, per)  # type: ignore[arg-type]


def _scale(text: str) -> float:
    value, unit = _split(text)
    return (value or 1.0) * (1e3 if unit.startswith("千") else 1.0)


def read_hours(given: object) -> object:
    """Hours a day as a plain number, from "16 h" or "2 shifts". Anything else comes back as it is."""
    value, unit = _split(given)
    unit = re.sub(r" ?(/|per |a )(d|day|日)$", "", unit.lower())
    if time := find_unit(unit, "time"):
        return value * time.factor / 3600
    return value * SHIFT_HOURS if re.fullmatch(_SHIFTS, unit) else given


def read_ramp(given: object, kind: str, warnings: list[str]) -> tuple[float, float] | None:
    """The two ends of "0 to 150 rpm" or "90→0 rpm". None if it is no ramp."""
    if not (match := _RAMP.fullmatch(_words(given))) or re.search(r"[0-9][eE]$|\^$|10$(?<=[x×]10)|/[0-9]", match[1]):
        return None
    if re.fullmatch(r"\s*[0-9]+/[0-9].*", match[2]):  # 1-1/2 rpm
        return None
    start, end = match[1].strip(), match[2].strip()
    units = _split(start)[1] or _split(end)[1]
    one, other = (
        read_quantity(each if _split(each)[1] else f"{each} {units}", kind, warnings) for each in (start, end)
    )
    return one, other


def read_mass(given: object, warnings: list[str]) -> float:
    """A mass, or the mass of a weight such as "500 N"."""
    unit = _split(given)[1]
    if unit and not find_unit(unit, "mass") and find_unit(unit, "force"):
        return read_quantity(given, "force", warnings) / _STANDARD_GRAVITY
    return read_quantity(given, "mass", warnings)


def read_incline(given: object, warnings: list[str]) -> float:
    """An angle, a grade such as "3 %", or "vertical"."""
    value, unit = _split(given)
    if share := {"%": 0.01, "percent": 0.01, "‰": 0.001}.get(unit.removesuffix("grade").strip()):
        return math.atan(value * share)
    named = {"vertical": math.pi / 2, "horizontal": 0.0, "level": 0.0}.get(_words(given).lower())
    return read_quantity(given, "angle", warnings) if named is None else named


def read_period(given: object, warnings: list[str]) -> float:
    """A time, or the time of one cycle at a rate such as "40/min" or "1200 parts per hour"."""
    value, unit = _split(given)
    rate = _RATE.fullmatch(unit) if value > 0 and not find_unit(unit, "time") else None
    if rate and (time := find_unit(rate[1] or ("s" if rate[2] else "min"), "time")):
        return min(time.factor / value, MAX_MAGNITUDE)
    return read_quantity(given, "time", warnings)


def read_torque(given: object, warnings: list[str]) -> float:
    """A torque, or a force or weight on a lever: "200 N at 0.3 m"."""
    try:
        return read_quantity(given, "torque", warnings)
    except InputError:
        if not (lever := _LEVER.fullmatch(_words(given))):
            raise
    return min(read_quantity(lever[1], "force", warnings) * read_quantity(lever[2], "length", warnings), MAX_MAGNITUDE)


def half_range(given: object) -> str | None:
    """The "20 deg" of "±20 deg"."""
    match = re.fullmatch(r"(?:±|\+/?-)(.*)", _words(given))
    return match[1] if match else None
