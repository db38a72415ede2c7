"""How a typed quantity was read, where it could have been read another way."""

from gearhead_mcp.notes.wording import caution

THOUSANDS = caution(
    "read_as_thousands",
    "{given} was read as {reading}: the comma marks thousands.",
    "{given} はカンマを桁区切りとみなし、{reading} と読みました。",
)
DECIMAL = caution(
    "read_as_decimal",
    "{given} was read as {reading}: the point is a decimal mark.",
    "{given} はピリオドを小数点とみなし、{reading} と読みました。",
)
FLYWHEEL = caution(
    "read_as_flywheel",
    "{unit} was read as GD², which is 4 × the moment of inertia.",
    "{unit} は GD²（慣性モーメントの 4 倍）と読みました。",
)
REVOLUTIONS = caution(
    "read_as_revolutions",
    "{unit} was read as revolutions per second, not rad/s.",
    "{unit} は rad/s ではなく毎秒の回転数と読みました。",
)
AS_WEIGHT = caution(
    "read_as_weight",
    "The unit of mass was read as its weight under standard gravity.",
    "質量の単位は、標準重力での重量と読みました。",
)
MORE = caution(
    "more_readings", "{count} more quantities were read likewise.", "ほかに {count} 個の値も同様に読みました。"
)
