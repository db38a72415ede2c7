"""Relations that real ratings meet. A row that breaks one has a slipped cell or a wrong unit."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from gearhead_mcp.catalog.columns import TABLES

# Each chain must not decrease from left to right.
_CHAINS = (
    ("rated_torque", "average_torque_limit", "repeated_peak_torque", "momentary_torque"),
    ("max_average_input_speed", "max_input_speed"),
    ("efficiency", "max_efficiency"),
    ("reduced_backlash", "backlash"),
    ("knee_torque_1", "knee_torque_2"),
    ("stiffness", "stiffness_2", "stiffness_3"),
    ("continuous_torque", "max_torque"),
    ("continuous_speed", "max_speed"),
)
# In the units of the CSV column.
_RANGES = {
    "ratio": (1, 100_000),
    "rated_torque": (1e-4, 1e6),
    "max_average_input_speed": (100, 100_000),
    "max_input_speed": (100, 100_000),
    "efficiency": (0.1, 1),
    "max_efficiency": (0.1, 1),
    "backlash": (0, 600),
    "pitch_diameter": (3, 5000),
}
_NEEDS = {
    "torsion": ("stiffness",),
    "reduced_torsion": ("reduced_backlash", "torsion"),
    "reduced_backlash": ("backlash",),
    "knee_torque_1": ("stiffness", "stiffness_2"),
    "stiffness_2": ("knee_torque_1",),
    "knee_torque_2": ("stiffness_2", "stiffness_3"),
    "stiffness_3": ("knee_torque_2",),
}
_MOST_MOMENTARY_OVER_RATED = 50
_COLUMNS = {table: {column.field: column for column in columns} for table, columns in TABLES.items()}


def implausible(table: str, values: Mapping[str, float]) -> Iterator[str]:
    """What is wrong with one row, given whichever of its cells could be read."""
    columns = _COLUMNS[table]

    def cell(field: str) -> str:
        return f"{columns[field].header} {values[field] / columns[field].factor:g}"

    for chain in _CHAINS:
        present = [field for field in chain if field in values]
        for low, high in pairwise(present):
            if values[low] > values[high]:
                yield f"{cell(low)} is above {cell(high)}, which is implausible. Are cells swapped?"
    for field, (least, most) in _RANGES.items():
        if field in values and not least <= round(values[field] / columns[field].factor, 9) <= most:
            yield f"{cell(field)} is implausible; expected {least:g} to {most:g}. Check its unit."
    for field, needs in _NEEDS.items():
        if field in values:
            yield from (f"{cell(field)} needs {columns[need].header} too." for need in needs if need not in values)
    if {"torsion", "reduced_backlash"} <= values.keys() and "reduced_torsion" not in values:
        yield f"{cell('reduced_backlash')} needs reduced_torsion_arcmin too."
    if "torsion" in values and "knee_torque_1" in values:
        yield "give torsion_arcmin or T1_Nm, not both: they describe different wind-up curves."
    if values.get("momentary_torque", 0) > _MOST_MOMENTARY_OVER_RATED * values.get("rated_torque", float("inf")):
        yield f"{cell('momentary_torque')} is implausible beside {cell('rated_torque')}. Check their units."
    if {"torque_constant", "max_current", "max_torque"} <= values.keys() and (
        values["torque_constant"] * values["max_current"] < values["max_torque"]
    ):
        yield f"{cell('max_torque')} is implausible: it exceeds torque constant × maximum current."
