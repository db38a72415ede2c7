"""Where the method differs from release 0.1.0's, so that a study's changed figure can be explained."""

from gearhead_mcp.notes.wording import phrase

EFFICIENCY_ON_INERTIA = phrase(
    "correction.efficiency_on_inertia",
    "a mechanism's efficiency now also applies to the force that accelerates its load",
    "機構の効率を、負荷を加速する力にも適用するようになりました",
    "a mechanism's efficiency now also applies to the force that accelerates its load (efficiency_on_inertia: false gives the printed method)",
)
WORST_MINUTES = phrase(
    "correction.worst_minutes",
    "average speed and RMS torque must now hold over the worst 10 minutes of a long cycle",
    "長いサイクルでは、平均回転速度と実効トルクを最も厳しい 10 分間で判定するようになりました",
)
COUNTERWEIGHT = phrase(
    "correction.counterweight",
    "a belt's driven pulley now carries both the load and its counterweight",
    "ベルトの駆動プーリが負荷とカウンタウェイトの両方を支持するものとしました",
)
MESH_FORCE = phrase(
    "correction.mesh_force",
    "the force on a pinion or pulley is no longer lowered by losses while the load drives",
    "負荷側から駆動されるとき、ピニオンやプーリの荷重を損失分だけ小さくしないようにしました",
)
WORST_ANGLE = phrase(
    "correction.worst_angle",
    "an arm with no start angle is now judged at its worst one",
    "開始角度が未指定のアームは、最も厳しい角度で判定するようになりました",
)
HOLDING = phrase(
    "correction.holding",
    "the holding torque is now the worst anywhere on the path",
    "保持トルクを経路上の最大値としました",
)
HOLDING_PEAK = phrase(
    "correction.holding_peak",
    "the peak torque is no longer below the holding torque",
    "ピークトルクが保持トルクを下回らないようにしました",
)
DECELERATION = phrase(
    "correction.deceleration",
    "an actuator's friction now helps only while its motor brakes, and adds no torque of its own",
    "アクチュエータの摩擦は、モータが制動している間だけ考慮するようになりました",
)
SHORTEST = phrase(
    "correction.shortest",
    "an actuator's shortest times are now the least that pass, with each dwell holding its own torque",
    "アクチュエータの最短時間を、実際に合格する最小の値としました",
)
ACTUATOR_BEARING = phrase(
    "correction.actuator_bearing",
    "an actuator's output bearing is now checked",
    "アクチュエータの出力側軸受を判定するようになりました",
)
IMPACT_COUNT = phrase(
    "correction.impact_count",
    "a strain-wave gear's impacts now count only above its repeated peak, and are never allowed over 10,000",
    "波動歯車の衝撃回数は起動・停止時ピークトルクを超える場合のみ数え、上限を 10,000 回としました",
)
INCOMPLETE = phrase(
    "correction.incomplete",
    "a check that was asked for and could not be made now gives the verdict incomplete",
    "指定された項目を確認できない場合は、判定を未完了とするようになりました",
)
LEAST_LIFE = phrase(
    "correction.least_life",
    "with no required life, a bearing that lasts under 2,000 h now fails",
    "要求寿命が未指定でも、寿命が 2,000 h 未満の軸受は不合格としました",
)
DRIVE_LIMIT = phrase(
    "correction.drive_limit",
    "the drive's torque limit is no longer below what the move needs",
    "トルク制限値が動作に必要なトルクを下回らないようにしました",
)
MOTOR_CURVE = phrase(
    "correction.motor_curve",
    "above its rated speed a motor's peak torque is now held to its torque–speed curve",
    "定格回転速度を超える範囲では、モータの最大トルクをトルク－回転速度特性で判定するようになりました",
)
STRAIN_WAVE = phrase(
    "correction.strain_wave",
    "strain-wave gears now have the maker's own ratings, bearings and losses, and are searched where only they can fit",
    "波動歯車はメーカーの定格・軸受・損失のデータを用い、ほかに適合しない要求では自動で検索するようになりました",
)
THOUSANDS = phrase(
    "correction.thousands",
    "beside a decimal comma or German units, a point now marks thousands",
    "小数点にカンマを使う入力では、ピリオドを桁区切りと読むようになりました",
)
