"""Mechanisms, motions and the limits of an axis."""

from gearhead_mcp.notes.wording import assumption, caution, phrase

NEEDS = phrase(
    "output_needs",
    "With the {profile} profile the output needs up to {torque} and {speed}",
    "{profile}パターンでは、出力に最大 {torque}、{speed} が必要です",
)
PASS_ON = phrase("pass_segments_on", "", "", "Pass `segments` to select_model unchanged.")
NEEDS_BRAKE = caution(
    "needs_brake",
    "Gravity can drive this axis, so it needs a brake that holds {torque} at the output. "
    "Never rely on the gear's friction to hold it.",
    "この軸は重力で動くため、出力で {torque} を保持できるブレーキが必要です。減速機の摩擦で保持しないでください。",
)
JERK_CUT = caution(
    "jerk_cut",
    "The jerk time is more than half a ramp, so half the ramp was used there.",
    "加加速時間が加減速時間の半分を超えるため、半分としました。",
)
DEFAULTS = assumption("machine_defaults", "Defaults: {defaults}.", "既定値：{defaults}。")
ZERO = phrase("zero_defaults", "zero {names}", "{names}は 0")
HORIZONTAL = phrase("horizontal", "a horizontal axis", "水平軸")
EFFICIENCY_ON_LOAD = assumption(
    "efficiency_on_load",
    "Mechanism efficiency applies to the load torque, not to the inertia torque.",
    "機構の効率は負荷トルクにのみ掛け、慣性トルクには掛けていません。",
)
WAY_BACK = assumption(
    "way_back",
    "The cycle is out, dwell, back, dwell, with the same payload and times; the motor holds the load at rest.",
    "サイクルは往き・休止・戻り・休止で、積載と時間は往復とも同じです。休止中はモータが負荷を保持します。",
)
PROCESS_LOAD = assumption(
    "process_load",
    "The {name} opposes the motion in either direction, and is absent at rest.",
    "{name}はどちら向きの運動にも抵抗し、休止中は働きません。",
)
COUNTERWEIGHT_HANGS = assumption(
    "counterweight_hangs",
    "The counterweight hangs vertically and moves as far as the carriage.",
    "カウンタウェイトは鉛直に吊られ、テーブルと同じ距離を動きます。",
)
START_ANGLE = assumption(
    "start_angle",
    "With no start angle the swing starts at {angle}, centred on the horizontal.",
    "開始角度が未指定のため、水平を中心として {angle} から振るものとしています。",
)
S_CURVE = assumption(
    "s_curve",
    "S-curve: jerk acts for half the ramp at each end of a ramp.",
    "S字：加減速の両端で、その時間の半分ずつ加速度が変化します。",
)
QUARTER_RAMPS = assumption(
    "quarter_ramps",
    "Profile {profile}: each ramp takes a quarter of the move time.",
    "{profile}パターン：加速と減速はそれぞれ移動時間の 1/4 です。",
)

NO_CHECK = phrase("no_check", "no check that was made", "該当する確認項目なし")
LIMITS_OPEN = phrase(
    "limits_open", "Not checked, and likely to stop it sooner: {names}.", "未確認で、先に限界となりうる項目：{names}。"
)
OPEN_CHECKS = {
    name: phrase(f"open.{name}", en, ja)()
    for name, en, ja in (
        ("life", "life", "寿命"),
        ("output_bearing", "the output bearing", "出力側軸受"),
        ("motor", "the motor", "モータ"),
    )
}
LIMITS_SCALE = assumption(
    "limits_scale",
    "In the limits all moves scale alike; the figures are the heaviest payload's and the first move's.",
    "限界値はすべての移動を同じ割合で変えて求め、最も重い積載と最初の移動の値を示します。",
)
PAYLOAD_IS_INERTIA = assumption(
    "payload_is_inertia",
    "The heaviest payload is the work's inertia, with the supported mass unchanged.",
    "最大積載はワークの慣性モーメントで、支持質量は変えていません。",
    "max_payload is work_inertia, with supported_mass unchanged.",
)
