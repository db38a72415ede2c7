"""Text and numbers as spreadsheets and loggers save them: encodings and decimal marks."""

import codecs
import re
from collections.abc import Iterable
from typing import Literal

DecimalMark = Literal[".", ","]

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_JAPANESE_WORD = re.compile("[\u3040-\u30ff\u4e00-\u9fff]{2}|[\uff66-\uff9f]{3}|[\\[(（][秒分]")
_PLAIN = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_NUMERIC = re.compile(r"[+-]?[.,]?[0-9][0-9.,]*(?:[eE][+-]?[0-9]+)?")
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?"),
    ",": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]*)?"),
}
_DIGIT_GAP = re.compile(r"(?<=[0-9])[ '’\u00a0\u202f\u2009](?=[0-9]{3}(?![0-9]))")
_TO_ASCII = str.maketrans("−０１２３４５６７８９．，－＋", "-0123456789.,-+")


def detect_encoding(head: bytes) -> str:
    """The codec for a file that starts with `head`.

    Shift-JIS and Windows-1252 accept most of each other's bytes, and statistical detectors take the "N·m"
    of a Western header for katakana. So Shift-JIS is chosen only if it yields a Japanese word.
    """
    for mark, name in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return name
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    if _decode_head(head, "utf-8") is not None:
        return "utf-8"
    return "cp932" if _JAPANESE_WORD.search(_decode_head(head, "cp932") or "") else "cp1252"


def _decode_head(head: bytes, encoding: str) -> str | None:
    try:
        return codecs.getincrementaldecoder(encoding)().decode(head)
    except UnicodeDecodeError:
        return None


def decode(data: bytes) -> str:
    """The text of a whole small file."""
    return data.decode(detect_encoding(data), errors="replace")


def _tidy(cell: str) -> str:
    return _DIGIT_GAP.sub("", cell.strip().translate(_TO_ASCII))


def looks_numeric(cell: str) -> bool:
    """Whether the cell is a number under either decimal mark."""
    return _NUMERIC.fullmatch(_tidy(cell)) is not None


def decimal_mark(cells: Iterable[str]) -> DecimalMark | None:
    """The decimal mark shown by the first cell that can be read only one way ("1,500" shows none)."""
    for cell in cells:
        if "." not in cell and "," not in cell:
            continue
        cell = _tidy(cell)
        if _NUMERIC.fullmatch(cell) and not _MAYBE_THOUSANDS.fullmatch(cell):
            last_is_comma = cell.rfind(",") > cell.rfind(".")
            repeated = cell.count("," if last_is_comma else ".") > 1
            return "," if last_is_comma != repeated else "."
    return None


def read_number(cell: str, mark: DecimalMark) -> float | None:
    """The cell's value, or None if it is not a number under that decimal mark."""
    if mark == "." and _PLAIN.fullmatch(cell):
        return float(cell)
    cell = _tidy(cell)
    separator = "," if mark == "." else "."
    if separator in cell:
        if not _GROUPED[mark].fullmatch(cell):
            return None
        cell = cell.replace(separator, "")
    cell = cell.replace(",", ".")
    return float(cell) if _PLAIN.fullmatch(cell) else None
