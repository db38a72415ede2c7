"""The rows of an xlsx sheet as tab-separated text, one line to a row, so that line numbers are row numbers."""

import datetime
import warnings
import zipfile
import zlib
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl

from gearhead_mcp.errors import InputError, listing, quote, suggest
from gearhead_mcp.limits import MAX_TRACE_BYTES
from gearhead_mcp.traces.layout import HEAD_LINES, is_value
from gearhead_mcp.traces.source import Block, Blocks
from gearhead_mcp.workspace import check_size

_ROWS_PER_BLOCK = 5000
_DAMAGE = (zipfile.BadZipFile, zlib.error, KeyError, OSError, SyntaxError, EOFError, ValueError, TypeError, IndexError)

# Styles and extensions that openpyxl passes over do not touch the values.
warnings.filterwarnings("ignore", module="openpyxl")


def workbook_blocks(path: Path, name: str | None) -> Blocks:
    try:
        with path.open("rb") as file:
            unpacked = sum(entry.file_size for entry in zipfile.ZipFile(file).infolist())
            check_size("trace.path, unpacked", unpacked, MAX_TRACE_BYTES)
            sheet = _choose(openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets, name)
            rows = sheet.iter_rows()
            while batch := list(islice(rows, _ROWS_PER_BLOCK)):
                text = "".join("\t".join(map(_text, row)) + "\n" for row in batch)
                yield Block(text, min(file.tell() / path.stat().st_size, 1.0))
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError("trace.path: not a readable xlsx workbook. Save it again as xlsx, or as CSV.") from error


def _choose(sheets: list[Any], name: str | None) -> Any:
    for sheet in sheets:
        sheet.reset_dimensions()  # Some writers state too few rows, and the rest would be lost.
    titles = [sheet.title for sheet in sheets]
    if name is not None:
        matches = [sheet for sheet in sheets if sheet.title.casefold() == name.casefold()]
        if not matches:
            raise InputError(f"trace.sheet: no sheet {quote(name)}. {suggest(name, titles)}")
        return matches[0]
    filled = [sheet for sheet in sheets if len(sheets) == 1 or _has_numbers(sheet)]
    if len(filled) > 1:
        raise InputError(
            f"trace.sheet: several sheets hold numbers; name one of {listing([s.title for s in filled], 20)}."
        )
    return (filled or sheets)[0]


def _has_numbers(sheet: Any) -> bool:
    return any(sum(is_value(_text(cell)) for cell in row) >= 2 for row in islice(sheet.iter_rows(), HEAD_LINES))


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A cell that shows 50% holds 0.5, unless its % is only quoted text.
        style = cell.number_format or ""
        if "%" in style and "\\%" not in style and "%" not in "".join(style.split('"')[1::2]):
            return f"{value * 100:.15e}%"
        return f"{value:.17e}" if isinstance(value, float) else str(value)
    return " ".join(str(value).replace('"', "''").split())
