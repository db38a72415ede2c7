"""The motor behind a gear."""

from gearhead_mcp.notes.wording import Weight, Wording, assumption, caution, phrase

NO_MOTOR = phrase("no_motor", "no motor was given", "モータが未指定です", "give motor; see motor_requirements")
NO_CURVE = phrase(
    "no_motor_curve",
    "not known, so torque and speed were checked separately",
    "不明のため、トルクと回転速度を別々に確認しました",
)
OVER_PEAK = caution(
    "motor_over_peak",
    "The motor's peak torque can put {reach} on the output, above the gear's repeated peak limit of {peak}. "
    "Set the drive's torque limit to {limit}.",
    "モータの最大トルクは出力で {reach} となり、起動・停止時ピークトルク {peak} を超えます。トルク制限を {limit} に設定してください。",
)
OVER_MOMENTARY = Wording(
    "motor_over_momentary",
    Weight.BREAKAGE,
    "The motor's peak torque can put {reach} on the output, above the gear's momentary limit of {momentary}. "
    "Set the drive's torque limit to {limit}.",
    "モータの最大トルクは出力で {reach} となり、瞬時最大トルク {momentary} を超えます。トルク制限を {limit} に設定してください。",
)
LIMIT_BELOW_NEED = caution(
    "limit_below_need",
    "That limit is below the {needed} that this move needs at the motor, losses and rotor included.",
    "この制限値は、損失とロータを含めて必要な {needed} を下回ります。",
)
LOSS = assumption(
    "gear_loss",
    "Gear loss is an estimate, from the {source} efficiency {efficiency}{no_load}. No efficiency is known below 25 °C.",
    "減速機の損失は、{source}効率 {efficiency}{no_load}による推定です。25 °C 未満の効率は不明です。",
)
GIVEN = phrase("given_efficiency", "given", "指定の")
PRINTED = phrase("printed_efficiency", "printed", "カタログの")
OR_NO_LOAD = phrase(
    "or_no_load", " or the no-load running torque, whichever is larger", " と無負荷ランニングトルクの大きい方"
)
NO_LOSS = assumption(
    "no_gear_loss",
    "Motor torques leave out gear loss, as no efficiency is known.",
    "効率が不明のため、モータトルクに減速機の損失を含めていません。",
    "Motor torques leave out gear loss, as no efficiency is known: give gear_efficiency.",
)
NO_GEAR_INERTIA = assumption(
    "no_gear_inertia",
    "Motor torques leave out the gear's own inertia, which the {series} data lacks.",
    "{series} のデータに慣性モーメントがないため、モータトルクに減速機自身の分を含めていません。",
)
NO_ROTOR = assumption(
    "no_rotor",
    "Motor torques leave out the acceleration of the motor's own rotor.",
    "モータトルクにロータ自身の加速分は含めていません。",
)
LIMIT_PROTECTS = assumption(
    "limit_protects",
    "The drive's torque limit protects the gear alone, not its bearing or the mechanism.",
    "トルク制限値が保護するのは減速機のみで、軸受や機構は含みません。",
)
INERTIA_RATIO = assumption(
    "inertia_ratio",
    "The load's inertia may be {ratio} times the rotor's.",
    "負荷慣性モーメントはロータの {ratio} 倍までとしています。",
    "motor.max_inertia_ratio {ratio}.",
)
