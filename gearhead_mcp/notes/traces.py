"""What was made of a logged trace."""

from gearhead_mcp.notes.wording import Weight, Wording, caution, phrase

TORQUE = phrase("trace.torque", "torque", "トルク")()
SPEED = phrase("trace.speed", "speed", "回転速度")()
POSITION = phrase("trace.position", "position", "位置")()
ROLES = {"torque": TORQUE, "speed": SPEED, "position": POSITION}

LONE = phrase(
    "trace.lone",
    "{role} of {value} at line {line} ({time}), against {rest} otherwise",
    "{line} 行目（{time}）の{role} {value}（それ以外の最大は {rest}）",
)
LONE_SAMPLE = caution(
    "trace.lone_sample",
    "A lone sample sets the peak: {samples}. It was kept; check whether it is a glitch.",
    "孤立した 1 サンプルが最大値になっています：{samples}。除去していません。ノイズかどうか確認してください。",
    "A lone sample sets the peak: {samples}. It was kept; if the user says it is a glitch, set trace.despike.",
)
LONE_DECIDES = Wording(
    "trace.lone_sample_decides",
    Weight.DOUBT,
    "One sample decides the size or ratio: {samples}. Check whether it is a glitch.",
    "1 サンプルだけで型番または減速比が決まっています：{samples}。ノイズかどうか確認してください。",
    "One sample decides the size or ratio: {samples}. If the user says it is a glitch, set trace.despike.",
)
