"""Load patterns and the inertia of parts."""

from gearhead_mcp.notes.wording import Weight, Wording, assumption, caution, phrase

AVERAGES = phrase(
    "pattern_averages",
    "Average torque {torque} at an average of {speed}; peak torque {peak}",
    "平均負荷トルク {torque}、出力平均回転速度 {speed}、最大トルク {peak} です",
)
NEVER_MOVES = caution(
    "never_moves",
    "The pattern never moves, so its averages are zero and only its peak torque counts.",
    "回転しないパターンのため平均値は 0 で、最大トルクのみを判定します。",
)
PLANETARY = assumption(
    "planetary_exponent",
    "The average torque uses the planetary exponent, 10/3.",
    "平均負荷トルクは遊星歯車の指数 10/3 で求めています。",
)
TOP_SPEED = assumption(
    "top_speed_assumed",
    "The top speed is the fastest segment's, {speed}.",
    "最高回転速度は、最も速い区間の {speed} としています。",
    "The top speed is the fastest segment's, {speed}. If a ramp peaks higher, give max_output_speed.",
)
ONLY_RAMPS = Wording(
    "only_ramps",
    Weight.DOUBT,
    "No segment runs faster than the ramps. If their speeds are means, the true top speed is higher.",
    "加減速区間より速い区間がありません。その回転速度が平均値なら、実際の最高回転速度はもっと高くなります。",
    "No segment runs faster than the ramps. If their speeds are means, the true top speed is higher: "
    "give max_output_speed.",
)
OTHER_RATIO = caution(
    "logged_at_other_ratio",
    "The log was taken behind a ratio of {logged}. With {ratio} the motor must reach {speed}.",
    "ログは減速比 {logged} で記録されています。減速比 {ratio} ではモータに {speed} が必要です。",
    "The log was taken behind a ratio of {logged}. With {ratio} the motor must reach {speed}: "
    "give max_input_speed, or `ratio` to keep it.",
)

PARTS = phrase(
    "parts", "The parts weigh {mass} and have {inertia}", "部品の質量は {mass}、慣性モーメントは {inertia} です"
)
CENTRE_FROM = assumption(
    "centre_from",
    "A part's centre of gravity is measured from the end face (x) and the side faces (y, z) of its outline.",
    "各部品の重心位置は、外形の端面（x）と側面（y、z）からの距離です。",
)
PART_DEFAULTS = {
    field: assumption(f"part_default.{field}", en, ja)()
    for field, en, ja in (
        (
            "axis",
            "Parts with no axis turn about their own axis, x.",
            "軸の指定がない部品は自身の軸（x）まわりに回転します。",
        ),
        ("offset", "Parts with no offset are centred.", "偏心量の指定がない部品は回転軸上にあります。"),
        ("role", "Parts with no role count as table.", "区分の指定がない部品はテーブルに含めます。"),
    )
}
DENSITIES = assumption(
    "densities",
    "Guide densities from the Model selection program manual MT1.0: {densities}.",
    "密度は型式選定プログラム取扱説明書 MT1.0 の参考値です：{densities}。",
)
DENSITY = phrase("density", "{material} {density}", "{material} {density}")
MATERIALS = {
    name: phrase(f"material.{name}", name, ja)()
    for name, ja in (
        ("cast iron", "鋳鉄"), ("copper", "銅"), ("brass", "真鍮"), ("aluminium", "アルミニウム"),
        ("duralumin", "ジュラルミン"), ("silicon", "シリコン"), ("quartz glass", "石英ガラス"), ("Teflon", "テフロン"),
        ("fluororesin", "フッ素樹脂"), ("epoxy resin", "エポキシ樹脂"), ("silicone resin", "シリコン樹脂"),
        ("urethane rubber", "ウレタンゴム"),
    )
}  # fmt: skip
