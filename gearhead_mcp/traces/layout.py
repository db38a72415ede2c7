"""Find the delimiter, the headings and where the table starts, from a trace's first lines."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from gearhead_mcp.errors import InputError, quote
from gearhead_mcp.spreadsheet import looks_numeric
from gearhead_mcp.traces.clock import is_timestamp
from gearhead_mcp.traces.headings import is_unit, name_role

HEAD_LINES = 400
WHITESPACE = " "
_DELIMITERS = ("\t", ";", ",", "|", WHITESPACE)
_SPACED_CELL = re.compile(r'"[^"]*"|[0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{2,4} [0-9]+:\S+|\S+')
_SPACED_HEADING = re.compile(r'"[^"]*"|[^\s\[(]+(?:\s*(?:\[[^\]]*\]|\([^)]*\)))?|\[[^\]]*\]|\([^)]*\)')

Row = tuple[int, list[str]]  # the number of the line that a row ends on, and its cells


@dataclass(frozen=True)
class Layout:
    """`rows` are the first lines after the headings, in which each column's data may start.

    `clocks` maps each column to its own time column, in a TwinCAT Scope export.
    """

    delimiter: str
    headings: list[str]
    units: list[str]
    width: int
    value_columns: frozenset[int]
    rows: list[Row]
    first_line: int
    clocks: dict[int, int] = field(default_factory=dict)

    def label(self, column: int) -> str:
        named = self.headings[column] if column < len(self.headings) else ""
        return named[:60] or f"column {column + 1}"


def split_rows(lines: Iterable[str], delimiter: str, first_line: int = 1) -> Iterator[Row]:
    if delimiter == WHITESPACE:
        for number, line in enumerate(lines, first_line):
            yield number, [cell.strip('"') for cell in _SPACED_CELL.findall(line)]
        return
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num + first_line - 1, [cell.strip() for cell in cells]
    except csv.Error as error:
        raise InputError(f"trace: line {reader.line_num + first_line - 1} is not readable: {error}.") from error


def is_value(cell: str) -> bool:
    return looks_numeric(cell.removesuffix("%")) or is_timestamp(cell)


def find_layout(head: str) -> Layout:
    lines = head.split("\n", HEAD_LINES)[:HEAD_LINES]
    text = "\n".join(lines)
    tables = [(delimiter, _table(lines, delimiter)) for delimiter in _DELIMITERS if delimiter in text]
    # Spaces split a tab-separated file just as well, so the first delimiter that fits nearly as well as any wins.
    scores = [_score(table) for _, table in tables]
    fitting = (entry for entry, score in zip(tables, scores, strict=True) if score >= 0.6 * max(scores))
    delimiter, table = next(fitting, (",", []))
    shapes = Counter(values for _, values in table if len(values) >= 3)
    if not shapes:
        last = next(
            (f"Line {n} reads {quote(line)}" for n, line in reversed([*enumerate(lines, 1)]) if line.strip()),
            "It is empty",
        )
        raise InputError(
            f"trace: no row of time, torque and speed numbers was found in its first {len(lines)} line(s). {last}. "
            "It needs three columns of numbers, separated by commas, semicolons, tabs or spaces, "
            "with their units in the header."
        )
    rows = [row for row, _ in table]
    if scope := _twincat(rows, delimiter):
        return scope
    # A few cells of a small table may be faulty, so a fuller shape wins unless it is rare.
    common = max(shapes.values())
    shape = max((each for each, count in shapes.items() if count * 2 >= common), key=lambda s: (len(s), shapes[s]))
    start = next(index for index, (_, values) in enumerate(table) if values >= shape)
    width = len(rows[start][1])
    above = [(number, _headings(cells, lines[number - 1], delimiter, width)) for number, cells in rows[:start]]
    header, units = _header(above, shape, width, delimiter)
    after = max(header[0], units[0])
    body = [row for row in rows if row[0] > after]
    return Layout(delimiter, header[1], units[1], max(width, len(header[1])), shape, body, after + 1)


def _table(lines: list[str], delimiter: str) -> list[tuple[Row, frozenset[int]]]:
    rows = split_rows((line + "\n" for line in lines), delimiter)
    return [(row, frozenset(i for i, cell in enumerate(row[1]) if is_value(cell))) for row in rows]


def _score(table: list[tuple[Row, frozenset[int]]]) -> float:
    """How well a delimiter fits. Cells that hold another delimiter count against it."""
    score = 0.0
    for (_, cells), values in table:
        if len(values) >= 3:
            joined = sum(
                bool(re.search(r"[0-9][;\t| ]+[-+0-9]|^[,;]|[,;]$", cell)) and not is_value(cell) for cell in cells
            )
            score += 1 / (1 + joined)
    return score


def _headings(cells: list[str], line: str, delimiter: str, width: int) -> list[str]:
    """A row's cells as headings. In space-separated text, a heading may itself hold spaces."""
    if delimiter == WHITESPACE:
        line = line.lstrip("#% ")
        ways = [
            line.split(),
            [cell.strip('"') for cell in _SPACED_HEADING.findall(line)],
            re.split(r"\s{2,}", line.strip()),
        ]
        return next((way for way in (ways[1], ways[2], ways[0]) if len(way) == width), ways[1])
    return [" ".join(cell.split()).removeprefix("#").strip() for cell in cells]


def _header(above: list[Row], shape: frozenset[int], width: int, delimiter: str) -> tuple[Row, Row]:
    """The heading row and the row of units. Line 0 stands for one that is absent."""
    absent: Row = (0, [])

    def words(cells: list[str]) -> int:
        return sum(bool(cell) and not is_value(cell) for i, cell in enumerate(cells) if i in shape)

    def roles(cells: list[str]) -> int:
        return len({name_role(cell) for cell in cells if not is_unit(cell)} - {None})

    def fits(cells: list[str]) -> bool:
        return len(cells) == width if delimiter == WHITESPACE else len(cells) > max(shape)

    unit_rows = [row for row in above if sum(map(is_unit, row[1])) >= 2 and not roles(row[1]) and fits(row[1])]
    named = [row for row in above if row not in unit_rows and (words(row[1]) >= 3 or roles(row[1]) >= 2)]
    header = max(named, key=lambda row: (fits(row[1]), roles(row[1]), row[0]), default=absent)
    if header[0] and not fits(header[1]):
        if roles(header[1]) >= 2:
            raise InputError(
                f"trace: line {header[0]} has {len(header[1])} headings, but the rows below have {width} cells. "
                "If numbers have decimal commas, separate the columns with semicolons or tabs."
            )
        header = absent
    units = next((row for row in unit_rows if row[0] > header[0]), absent)
    return (header, units) if header[0] else (units, absent)


def _twincat(rows: list[Row], delimiter: str) -> Layout | None:
    """A TwinCAT Scope export: each "Name" column is the time, in ms, of the channels to its right."""
    labelled = {cells[0]: (number, cells) for number, cells in rows if cells and not is_value(cells[0])}
    if "Name" not in labelled or not labelled.keys() & {"SampleTime[ms]", "Data-Type", "SymbolName"}:
        return None
    after, headings = labelled["Name"]
    stated = labelled.get("Unit", (0, []))[1]
    clocks, units, clock = {}, [], 0
    for column, heading in enumerate(headings):
        clock = column if heading == "Name" else clock
        clocks[column] = clock
        units.append(
            "ms" if heading == "Name" else stated[column].split("(")[0].strip() if column < len(stated) else ""
        )
    body = [row for row in rows if row[0] > after]
    return Layout(delimiter, headings, units, len(headings), frozenset(clocks), body, after + 1, clocks)
