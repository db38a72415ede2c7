"""A trace as blocks of whole lines, whether it is a text file, a workbook or pasted text."""

import io
from collections.abc import Generator
from pathlib import Path
from typing import NamedTuple, TextIO

from gearhead_mcp.errors import InputError
from gearhead_mcp.spreadsheet import detect_encoding

BLOCK_CHARACTERS = 1 << 19
_HEAD_BYTES = 1 << 16


class Block(NamedTuple):
    """Whole lines, and the share of the source that has been read."""

    text: str
    done: float


Blocks = Generator[Block, None, None]


def open_blocks(source: Path | str, sheet: str | None) -> Blocks:
    """The blocks of a file, or of pasted text. A workbook's rows come as tab-separated lines."""
    head = b""
    if isinstance(source, Path):
        with source.open("rb") as file:
            head = file.read(_HEAD_BYTES)
        if head.startswith(b"PK\x03\x04"):
            from gearhead_mcp.traces.workbook import workbook_blocks

            yield from workbook_blocks(source, sheet)
            return
    if sheet is not None:
        raise InputError("trace.sheet: only an xlsx workbook has sheets. Leave it out.")
    if isinstance(source, str):
        pasted = io.StringIO(source.removeprefix("\ufeff"), newline=None)
        yield from (Block(text, pasted.tell() / len(source)) for text in _read(pasted))
        return
    if head.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("trace.path: this is an old .xls or a password-protected workbook. Save it as xlsx or CSV.")
    encoding = detect_encoding(head)
    if b"\0" in head.rstrip(b"\0") and not encoding.startswith(("utf-16", "utf-32")):
        raise InputError("trace.path: this is a binary file. Export the log as CSV, text or xlsx.")
    size = source.stat().st_size
    with source.open("rb") as file, io.TextIOWrapper(file, encoding, errors="replace") as stream:
        yield from (Block(text, file.tell() / size) for text in _read(stream))


def _read(stream: TextIO) -> Generator[str, None, None]:
    while text := stream.read(BLOCK_CHARACTERS):
        rest = "" if text.endswith("\n") else stream.readline(BLOCK_CHARACTERS)
        if len(rest) == BLOCK_CHARACTERS:
            raise InputError(
                f"trace: a line is over {BLOCK_CHARACTERS:,} characters long. Put one sample on each line."
            )
        yield text + rest
