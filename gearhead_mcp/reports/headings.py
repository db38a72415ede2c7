"""The fixed words of a report, in English and Japanese."""

_WORDS = {
    "report": ("Sizing report", "選定報告書"),
    "author": ("Author", "作成者"),
    "recipient": ("Recipient", "報告先"),
    "date": ("Date", "作成日"),
    "verdict": ("Verdict", "判定"),
    "pass": ("PASS", "合格"),
    "fail": ("FAIL", "不合格"),
    "no verdict": ("Calculation only: nothing was judged", "計算のみ（合否判定なし）"),
    "ordering code": ("Ordering code", "発注型式"),
    "inputs": ("Inputs, as given", "入力条件"),
    "results": ("Results", "計算結果"),
    "checks": ("Checks", "判定項目"),
    "working": ("Working", "計算過程"),
    "charts": ("Charts", "グラフ"),
    "not_checked": ("Not checked", "未確認項目"),
    "assumptions": ("Assumptions", "前提条件"),
    "warnings": ("Warnings", "注意事項"),
    "note": ("Author's note (not computed)", "作成者の備考（計算対象外）"),
    "versions": ("Versions", "バージョン"),
    "product": ("Product", "ソフトウェア"),
    "catalogue": ("Catalogue", "カタログ"),
    "item": ("Item", "項目"),
    "value": ("Value", "値"),
    "check": ("Check", "項目"),
    "formula": ("Formula and numbers", "計算式と数値"),
    "required": ("Required", "要求値"),
    "limit": ("Limit", "限界値"),
    "margin": ("Margin", "余裕"),
    "source": ("Source", "出典"),
    "speed": ("Speed against time", "速度－時間"),
    "torque": ("Torque against time", "トルク－時間"),
    "utilisation": ("Utilisation of each check", "各項目の使用率"),
    "envelope": ("Operating points within the limits", "動作点とトルク・速度の限界"),
    "windup": ("Wind-up", "ねじれ特性"),
    "lookup_catalog": ("Catalogue data", "カタログデータ"),
    "average_load_pattern": ("Load pattern averages", "負荷パターンの平均値"),
    "select_model": ("Gearhead selection", "減速機の選定"),
    "output_bearing_life": ("Output bearing", "出力側軸受"),
    "input_bearing_life": ("Input bearing", "入力側軸受"),
    "convert_units": ("Unit conversion", "単位換算"),
    "load_inertia": ("Load inertia", "慣性計算"),
    "build_load_pattern": ("Load pattern", "機構計算と運転条件"),
    "select_actuator": ("Actuator selection", "アクチュエータの選定"),
    "size_axis": ("Axis sizing", "軸の選定"),
    "how to read": (
        "Margin is 1 − required / limit; for a life or a safety factor the limit is the value reached. "
        "To recompute a line, take its numbers to consistent units first (1 rev = 2π rad).",
        "余裕 = 1 − 要求値 / 限界値。寿命と安全係数の限界値は計算で得た値です。"
        "検算の際は単位をそろえてください（1 rev = 2π rad）。",
    ),
    "disclaimer": (
        "Computed independently of the maker. Confirm the selection with the maker before ordering.",
        "本計算はメーカーとは無関係です。発注の前にメーカーへご確認ください。",
    ),
}
LANGUAGES = ("en", "ja")


def words(language: str) -> dict[str, str]:
    return {key: texts[LANGUAGES.index(language)] for key, texts in _WORDS.items()}
