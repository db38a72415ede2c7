import pytest

from gearhead_mcp.spreadsheet import decode, guessed_encoding

TEXTS = {
    "gbk": ["时间,扭矩,转速", "备注", "机器人第二轴减速机选型", "Torque [N·m],备注\n1,正常", "传送带", "焊接变位机"],
    "cp949": [
        "시간,토크,속도",
        "비고",
        "로봇 2축 감속기 선정",
        "Torque [N·m],비고\n1,정상",
        "컨베이어",
        "용접 포지셔너",
    ],
    "cp932": ["時間,トルク,回転速度", "備考", "ロボット第2軸の減速機選定", "Time,ﾄﾙｸ,Speed", "t[秒]", "搬送装置"],
    "cp1252": [
        "Torque [N·m]",
        "Prüfstand Größe",
        "Température [°C]",
        "Übergröße µs ±5 m²",
        "Año – “eje”",
        "MAßÄNDERUNG",
    ],
    "utf-8": ["备注 비고 備考 Größe"],
}


@pytest.mark.parametrize(("encoding", "text"), [(name, text) for name, texts in TEXTS.items() for text in texts])
def test_a_code_page_is_told_from_a_few_words(encoding, text):
    assert decode(f'title = "{text}"\n'.encode(encoding)) == f'title = "{text}"\n'


@pytest.mark.parametrize("encoding", TEXTS)
def test_plain_words_leave_no_doubt(encoding):
    assert guessed_encoding(TEXTS[encoding][0].encode(encoding)) is None


@pytest.mark.parametrize(
    ("text", "encoding"), [("Выбор редуктора", "cp1251"), ("減速機選型", "big5"), ("Επιλογή", "cp1253")]
)
def test_any_other_code_page_is_known_to_be_a_guess(text, encoding):
    assert guessed_encoding(text.encode(encoding)) is not None
