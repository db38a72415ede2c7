"""Turn blocks of lines into arrays of samples. Every line is used, counted as skipped, or reported as a fault.

A clean block goes through numpy's parser. Any other is read row by row, which finds the line at fault.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearhead_mcp.errors import InputError, quote
from gearhead_mcp.limits import MAX_MAGNITUDE
from gearhead_mcp.sizing.laws import Array
from gearhead_mcp.spreadsheet import DecimalMark, decimal_mark, looks_numeric, read_number
from gearhead_mcp.traces.clock import Clock
from gearhead_mcp.traces.columns import TIMESTAMP, Column
from gearhead_mcp.traces.layout import WHITESPACE, Layout, Row, is_value, split_rows

_NO_VALUE = ("nan", "n/a", "na", "null", "inf", "err")


class Samples(NamedTuple):
    """One array for each column, in SI units, and the line of each sample."""

    values: list[Array]
    lines: NDArray[np.int64]


class SampleReader:
    """Reads `columns`, of which the first is the time or duration."""

    def __init__(self, layout: Layout, columns: Sequence[Column], mark: DecimalMark | None) -> None:
        self.layout, self.columns, self.mark = layout, columns, mark
        self.clock = Clock() if columns[0].unit == TIMESTAMP else None
        self.rows = self.blank_rows = self.first_line = self.last_line = 0
        self.skipped_before: list[int] = []
        self.trailer: list[int] = []
        self._interruption: InputError | None = None

    def read(self, blocks: Iterable[str]) -> Iterator[Samples]:
        line = 1
        for text in blocks:
            lines = text.removesuffix("\n").split("\n")
            first, line = line, line + len(lines)
            if first < self.layout.first_line:
                lines, first = lines[self.layout.first_line - first :], self.layout.first_line
                text = "\n".join(lines)
            self._settle_mark(text, lines, first)
            samples = self._parse_clean(text, lines, first) or self._parse_rows(lines, first)
            if len(samples.lines):
                yield self._scaled(samples)

    def _cells(self, row: Row) -> list[str]:
        cells = [row[1][column.index] if column.index < len(row[1]) else "" for column in self.columns]
        return [cell.removesuffix("%") if c.is_share else cell for cell, c in zip(cells, self.columns, strict=True)]

    def _settle_mark(self, text: str, lines: list[str], first: int) -> None:
        """Take the decimal mark from the first cell that shows it; refuse to guess where none does."""
        delimiter = self.layout.delimiter
        quoted_commas = delimiter == "," and '"' in text
        if self.mark or not ("." in text or quoted_commas or (delimiter != "," and "," in text)):
            return
        if delimiter == "," and not quoted_commas:
            self.mark = "."
            return

        def data() -> Iterator[Row]:
            return (row for row in split_rows(lines, delimiter, first) if is_value(self._cells(row)[0]))

        self.mark = decimal_mark(cell.removesuffix("%") for row in data() for cell in self._cells(row))
        if self.mark:
            return
        for row in data():
            for cell in filter(looks_numeric, self._cells(row)):
                if ("," in cell and delimiter == ";") or ("." in cell and delimiter != ";"):
                    self.mark = "," if "," in cell else "."
                    return
                if "," in cell or "." in cell:
                    raise InputError(
                        f"trace.decimal: line {row[0]} has {quote(cell)}, whose separator could be a decimal or a "
                        'thousands mark. Give the decimal mark: "comma" or "point".'
                    )

    def _parse_clean(self, text: str, lines: list[str], first: int) -> Samples | None:
        delimiter, indices = self.layout.delimiter, [column.index for column in self.columns]
        if self.clock or self._interruption or not text.strip():
            return None
        if self.mark == ",":
            if "." in text or delimiter == ",":
                return None
            lines = text.replace(",", ".").removesuffix("\n").split("\n")
        try:
            if delimiter == WHITESPACE:
                table = np.loadtxt(lines, comments=None, ndmin=2)
                if table.shape[1] != self.layout.width:
                    return None
                table = table[:, indices]
            elif text.count(delimiter) == (self.layout.width - 1) * len(lines):
                # Reading the last value column too makes a short row fail, so a long one cannot hide behind it.
                last = max(self.layout.value_columns)
                wanted = indices if last in indices else [*indices, last]
                table = np.loadtxt(lines, delimiter=delimiter, usecols=wanted, comments=None, ndmin=2, quotechar='"')
            else:
                return None
        except ValueError:
            return None
        if len(table) != len(lines) or not np.isfinite(table).all():
            return None
        self._count(len(lines), first, first + len(lines) - 1)
        return Samples([table[:, i] for i in range(len(indices))], np.arange(first, first + len(lines)))

    def _count(self, rows: int, first: int, last: int) -> None:
        self.rows += rows
        self.first_line, self.last_line = self.first_line or first, last

    def _parse_rows(self, lines: list[str], first: int) -> Samples:
        table, numbers, previous = [], [], first - 1
        for row in split_rows(lines, self.layout.delimiter, first):
            if row[0] > previous + 1:
                self._check_span(row, lines[previous + 1 - first : row[0] + 1 - first], previous + 1)
            previous = row[0]
            if not any(cell.strip("\x1a\0") for cell in row[1]):
                self.blank_rows += self.rows > 0
            elif (values := self._values(row)) is not None:
                table.append(values)
                numbers.append(row[0])
                self._count(1, row[0], row[0])
        return Samples(list(np.array(table).reshape(-1, len(self.columns)).T), np.array(numbers, dtype=np.int64))

    def _check_span(self, row: Row, lines: list[str], first: int) -> None:
        """A quoted cell may span lines, but a stray quotation mark must not swallow samples."""
        later = split_rows((line.replace('"', "") for line in lines[1:]), self.layout.delimiter)
        if any(all(map(is_value, self._cells(each))) for each in later):
            raise InputError(f"trace: line {first} opens a quotation mark that runs on to line {row[0]}. Remove it.")

    def _values(self, row: Row) -> list[float] | None:
        """A data row's values, or None for a row that may stand before or after the data."""
        number, cells = row[0], self._cells(row)
        values = [self._time(number, cells[0]), *(read_number(cell, self.mark or ".") for cell in cells[1:])]
        if values[0] is None and not self._is_damaged_sample(cells, values):
            if not self.rows:
                self.skipped_before.append(number)
                return None
            if len(self.trailer) < 1000 and (any(cells) or not self.layout.clocks):
                self.trailer.append(number)
            self._interruption = self._interruption or InputError(
                f"trace: line {number} interrupts the data with {quote(' '.join(row[1]))}. Correct or remove that line."
            )
            return None
        if self._interruption:
            raise self._interruption
        for column, cell, value in zip(self.columns, cells, values, strict=True):
            if value is None:
                found = f"{quote(cell)}, which is not a number" if cell else "a gap"
                if looks_numeric(cell):
                    found += f" with this file's decimal mark ({self.mark})"
                raise InputError(
                    f"trace: line {number}, {quote(column.label)}, has {found}. Correct or remove that line."
                )
        self._check_width(row)
        return [value for value in values if value is not None]

    def _time(self, number: int, cell: str) -> float | None:
        try:
            return self.clock.seconds(cell) if self.clock else read_number(cell, self.mark or ".")
        except ValueError as error:
            raise InputError(f"trace: line {number}: {quote(cell)} {error}.") from error

    def _is_damaged_sample(self, cells: list[str], values: list[float | None]) -> bool:
        """Whether a row with no readable time is a sample all the same, and not a title or a total."""
        time = cells[0].lower()
        faulty = time[:1] in ("", "#", "-", "?") or time in _NO_VALUE or any(map(str.isdigit, time))
        return faulty and None not in values[1:]

    def _check_width(self, row: Row) -> None:
        number, cells = row
        too_many = any(cells[self.layout.width :])
        if self.layout.delimiter == WHITESPACE:
            too_few = len(cells) < self.layout.width
        else:
            too_few = len(cells) <= max(self.layout.value_columns) and not self.layout.clocks
        if too_many or too_few:
            raise InputError(
                f"trace: line {number} has {len(cells)} cells where the table has {self.layout.width}, so its columns "
                "may have shifted. Correct or remove that line."
            )

    def _scaled(self, samples: Samples) -> Samples:
        for column, values in zip(self.columns, samples.values, strict=True):
            sizes = np.abs(values)
            if sizes.max() > MAX_MAGNITUDE / column.factor:
                line = samples.lines[sizes.argmax()]
                raise InputError(
                    f"trace: line {line}, {quote(column.label)}, is far too large. Correct or remove that line."
                )
        scaled = [values * column.factor for column, values in zip(self.columns, samples.values, strict=True)]
        return Samples(scaled, samples.lines)
