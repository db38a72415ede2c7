"""What a column's heading says: its role, in English, German or Japanese, and its unit."""

import re
from functools import lru_cache

from gearhead_mcp.errors import InputError
from gearhead_mcp.units.numerals import normalise, split_quantity
from gearhead_mcp.units.quantities import find_unit

KIND_OF_ROLE = {"time": "time", "duration": "time", "torque": "torque", "speed": "speed"}
_SHARES = {"%": 0.01, "percent": 0.01, "pct": 0.01, "prozent": 0.01, "‰": 0.001}

_BRACKETS = re.compile(r"[\[(<{〔【]((?:[^\[\]()]|\([^()]*\))*)[\])>}〕】]")
# "Torque x10 Nm" may be scaled either way.
_SCALED_NAME = re.compile(r"(?<![a-z])[x×*] ?[0-9]|10\^")
# In "M_Nm" and "torque_2_Nm", the M and the 2 belong to the name: they are no prefix and no scale.
_NAME_PART = re.compile(r"[tTmMkcn][ _/]|[0-9](?!/)|/")
_WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])|[_.\-0-9]+")
_ROLES = {
    "duration": re.compile(r"duration|dauer\b|^(dt|δt|delta t)$|継続時間|持続時間|所要時間|区間時間|期間"),
    "torque": re.compile(r"torque|\b(tau|τ|trq|tq)\b|(?<!trägheits)moment\b(?! of inertia)|トルク"),
    "speed": re.compile(r"speed|veloc|\b(vel|velo|spd|rpm|omega|ω|qd)\b|drehzahl|geschwindigkeit|(?<!加)速度|回転数"),
    "time": re.compile(r"time|zeit|時間|時刻|日時|タイム"),
}
_LETTERS = {"t": "time", "m": "torque", "md": "torque", "n": "speed"}
_MOTOR = re.compile("motor|モータ", re.IGNORECASE)


def bare_name(heading: str) -> str:
    """The heading without what it has in brackets."""
    return " ".join(_BRACKETS.sub(" ", normalise(heading)).split())


def scale(unit: str, kind: str) -> tuple[float, bool] | None:
    """SI units per count of a unit such as "N·m" or "0.1 %", and whether it is a share of the rated torque."""
    multiplier, unit = 1.0, normalise(unit)
    if len(unit) > 40:
        return None
    if unit[:1].isdigit():
        try:
            multiplier, unit, _ = split_quantity(unit)
        except InputError:
            return None
    if kind == "torque" and (share := _SHARES.get(unit.lower())):
        return multiplier * share, True
    found = find_unit(re.sub(r"(?i)^(rad|deg|r|u)_(?:per_)?(s|sec|min)$", r"\1/\2", unit), kind)
    return (multiplier * found.factor, False) if found and multiplier > 0 else None


@lru_cache(maxsize=1024)
def stated_unit(heading: str, kind: str) -> str | None:
    """The unit of this kind in a heading: in brackets, or at its end as in "torque_Nm" and "M in Nm"."""
    text = normalise(heading)[-100:]
    if _SCALED_NAME.search(_BRACKETS.sub("", text)):
        return None
    endings = (text[match.end() :] for match in re.finditer(r"^|[ _/]", text))
    units = _BRACKETS.findall(text)[::-1] or [ending for ending in endings if not _NAME_PART.match(ending)]
    return next((unit for unit in units if scale(unit, kind)), None)


def unit_role(heading: str) -> str | None:
    """The role that the heading's unit alone implies. A per cent could be anything."""
    for kind in ("torque", "speed", "time"):
        unit = stated_unit(heading, kind)
        if unit and not (scale(unit, kind) or (0, False))[1] and unit.lower() != "hz":
            return kind
    return None


def name_role(heading: str) -> str | None:
    """The role that the heading's words imply. A lone letter yields to its unit: T [N·m] is no time."""
    words = " ".join(_WORD_BREAK.sub(" ", bare_name(heading[:200])).lower().split())
    if words in _LETTERS:
        return unit_role(heading) or (None if _BRACKETS.search(heading) and "%" not in heading else _LETTERS[words])
    return next((role for role, pattern in _ROLES.items() if pattern.search(words)), None)


def is_plain_time(heading: str) -> bool:
    """Whether the heading is just "time", and not some other time such as "execution_time"."""
    return bare_name(heading).lower() in ("t", "time", "timestamp", "time stamp", "zeit", "zeitstempel", "時間", "時刻")


def is_unit(cell: str) -> bool:
    return any(scale(cell.strip("[]()（） "), kind) for kind in ("time", "torque", "speed"))


def names_motor(heading: str) -> bool:
    return _MOTOR.search(heading) is not None


def axis_number(heading: str) -> str | None:
    """The number that ends a name such as "tau2"."""
    match = re.search(r"(?<![0-9])[0-9]{1,2}$", bare_name(heading))
    return match[0] if match and name_role(heading) else None
