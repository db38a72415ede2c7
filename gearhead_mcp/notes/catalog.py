"""What the catalogue holds, and what to know about it."""

from gearhead_mcp.notes.wording import caution

MOTOR_OPTIONS_UNREAD = caution(
    "motor_options_unread",
    "The options in the order number were not decoded, a brake included; the figures are those of {model}.",
    "形番のオプション（ブレーキの有無を含む）は解読していません。数値は {model} のものです。",
    "The options in the order number were not decoded; the figures are those of {model}. Ask whether it has a brake.",
)
