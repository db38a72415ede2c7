"""The output and input bearings."""

from gearhead_mcp.notes.wording import Weight, Wording, assumption, caution, phrase

SUBJECT = phrase("bearing_of", "The {bearing} of {model}", "{model} の{bearing}")
LIFE_IS = phrase("bearing_life_is", "Its life is {life}.", "寿命は {life} です。")
ONLY_THIS_BEARING = phrase("only_this_bearing", "only this bearing was judged", "この軸受のみを判定しました")
DEFAULT = phrase("default_value", "{name} {value}", "{name} {value}")
DEFAULTS = assumption("bearing_defaults", "For the {bearing}: {defaults}.", "{bearing}：{defaults} としています。")
NO_LOAD = assumption("bearing_no_load", "The {bearing} has no {way} load.", "{bearing}の{way}荷重は 0 としています。")
NO_LOAD_IN_SOME = assumption(
    "bearing_no_load_in_some",
    "The {bearing} has no {way} load in the {absent} of {count} segments that give none.",
    "{bearing}の{way}荷重は、指定のない {absent} 区間（全 {count} 区間）で 0 としています。",
)
FRETTING = Wording(
    "fretting",
    Weight.FRETTING,
    "A swing of {swing} (5° or less) may not keep an oil film in the output bearing, and can cause fretting. "
    "Consult the maker.",
    "揺動角 {swing}（5° 以下）では出力側軸受に油膜が形成されにくく、フレッチングを生じることがあります。メーカーにご相談ください。",
)
TOO_SLOW = Wording(
    "too_slow",
    Weight.FRETTING,
    "At a very low speed of {speed} (0.02 rpm or less) the {bearing}'s lubrication can fail over time. "
    "Consult the maker.",
    "{speed}（0.02 r/min 以下）の超低速では{bearing}の潤滑が不十分になることがあります。メーカーにご相談ください。",
)
MOMENT_FACTOR = caution(
    "moment_factor",
    "The input bearing's life rests on a moment factor that is {mark}.",
    "入力側軸受の寿命は、モーメント係数の{mark}に基づきます。",
)
NO_LEVER = caution(
    "no_lever",
    "With no lever the radial load drops out of the input bearing's life. Check that lever.",
    "作用点までの距離が 0 のため、ラジアル荷重は入力側軸受の寿命に入りません。距離をご確認ください。",
    "With radial_distance 0 the radial load drops out of the input bearing's life. Check that lever.",
)

LOADS = assumption(
    "derived_loads",
    "Output bearing loads, up to {radial} radial and {axial} axial: {origin}.",
    "出力側軸受の荷重は最大でラジアル {radial}、アキシアル {axial} です：{origin}。",
)
AS_GIVEN = phrase("loads_as_given", "as given", "指定値")
PARTLY_GIVEN = phrase(
    "loads_partly_given", "{origin}, but for the load that was given", "{origin}（指定された荷重を除く）"
)
MESH_FORCE = phrase(
    "mesh_force", "mesh force of straight teeth at a {angle} pressure angle", "圧力角 {angle} の平歯車のかみ合い力"
)
BELT_PULL = phrase(
    "belt_pull",
    "the pull plus twice a pretension of {pretension}",
    "有効張力と、初張力 {pretension} の 2 倍の和",
    "the pull plus twice a belt_pretension of {pretension}",
)
PEAK_PULL = phrase(
    "peak_pull", "{force} (not given, so the peak pull; confirm it)", "{force}（未指定のため最大有効張力。要確認）"
)
SCREW_THRUST = phrase("screw_thrust", "the screw's thrust", "ボールねじのスラスト")
OWN_THRUST_BEARING = phrase(
    "own_thrust_bearing", "the screw's own bearings take its thrust", "スラストはねじの支持軸受が受けます"
)
ARM_WEIGHT = phrase("arm_weight", "the arm's weight and inertial force", "アームの重量と慣性力")
TABLE_WEIGHT = phrase(
    "table_weight", "the table's weight and unbalance, on a vertical axis", "鉛直軸のテーブルの重量と不釣合い"
)
IMPACT_UNKNOWN = phrase(
    "impact_unknown",
    "its force is not known",
    "衝撃時の荷重が不明です",
    "its force is not known; give that load to output_bearing_life",
)
