"""Tables that hold several joints in the same columns, told apart by a column of names."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import groupby, pairwise
from statistics import median

from gearhead_mcp.errors import listing, quote
from gearhead_mcp.spreadsheet import looks_numeric, read_number
from gearhead_mcp.traces.cells import is_value
from gearhead_mcp.traces.rows import Layout, Row
from gearhead_mcp.units.numerals import normalise

JOINT_HEADING = re.compile(
    r"joint|axis|achse|gelenk|軸|轴|関節|关节|축|^(motor|node|actuator|drive|servo|slave|device|can)?[ _]?(id|no|nr)?$",
    re.IGNORECASE,
)
_JOINT_NAME = re.compile(r"joint|axis|achse|motor|^[aqjm]_?[0-9]|shoulder|elbow|wrist|hip|knee|wheel", re.IGNORECASE)
_MOST_NAMES = 64
_MOST_COLUMNS = 200
LISTED_NAMES = 40


def name_key(cell: str) -> str:
    """What is compared of a name: "1.0" is 1, and case and the kind of decimal mark do not count."""
    key = normalise(cell[:200]).strip('" ').casefold().replace(",", ".")
    number = read_number(key, ".")
    return key.replace("/", ".") if number is None else repr(number)


class Only:
    """Picks the rows whose cell in `column` is one of `names`, and remembers the other names that it met."""

    def __init__(self, column: int, names: Sequence[str]) -> None:
        self.column, self.names = column, names
        self._wanted = {name_key(name): number for number, name in enumerate(names)}
        self._known: dict[str, int] = {}
        self.others: dict[str, str] = {}

    def group(self, cell: str) -> int:
        """The name's place in `names`, or -1."""
        if (number := self._known.get(cell)) is None:
            number = self._wanted.get(key := name_key(cell), -1)
            if len(self._known) < 1000:
                self._known[cell[:200]] = number
                if number < 0 and key:
                    self.others.setdefault(key, cell.strip()[:_MOST_NAMES])
        return number


def listed(names: Iterable[str]) -> str:
    return listing([quote(name, 50) for name in names], LISTED_NAMES)


def interleaving(
    layout: Layout, rows: Iterable[Row], clock: int | None, signals: Collection[int], only: Only | None
) -> str | None:
    """The error, if these rows are of several joints. `clock` and `signals` are the columns that are known."""
    width = min(layout.width, _MOST_COLUMNS)
    table = [cells + [""] * (layout.width - len(cells)) for _, cells in rows if sum(map(is_value, cells[:width])) >= 2]
    table = [cells for cells in table if only is None or only.group(cells[only.column]) >= 0]
    table = [cells for cells in table if not signals or is_value(cells[min(signals)])]
    if len(table) < 4 or layout.dialect != "plain":
        return None
    sizes = [1] if clock is None else [len(list(run)) for _, run in groupby(cells[clock] for cells in table)]
    shared = 2 * len(sizes) <= len(table) + 1 and clock is not None
    values = [[read_number(cells[i].replace(",", "."), ".") or 0.0 for cells in table] for i in signals]
    values = [series for series, i in zip(values, signals, strict=True) if all(cells[i] for cells in table)]
    columns = [i for i in range(width) if i != clock and i not in signals]
    for column in sorted(
        columns, key=lambda i: (not JOINT_HEADING.search(layout.heading(i)), i in layout.value_columns)
    ):
        cells = [row[column] for row in table]
        if _names_joints(layout.heading(column), cells, shared, values):
            label = layout.label(column) if len(layout.heading(column)) in range(1, 40) else str(column + 1)
            example = quote(f"{label}={cells[0]}", 120)
            names = list(dict.fromkeys(cells))
            return (
                f"trace.where: the rows are of {len(names)} joints or axes: {listed(names)}. Pick one, as in {example}."
            )
    size, count = Counter(sizes).most_common(1)[0]
    if shared and size <= 16 and count >= max(3, len(sizes) - 2) and _take_turns(values, size):
        return (
            f"trace: each time has {size} rows, which look like {size} different joints, and no column names them. "
            "Save one joint's rows alone, or add a column of names and give trace.where."
        )
    return None


def _names_joints(heading: str, cells: list[str], shared: bool, values: list[list[float]]) -> bool:
    names = set(cells)
    if not 2 <= len(names) <= min(_MOST_NAMES, len(cells) / 2) or "" in names:
        return False
    if sum(a != b for a, b in pairwise(cells)) < 0.6 * (len(cells) - 1):
        return False
    text = not any(map(looks_numeric, names))
    if not text and not all(re.fullmatch(r"[0-9]+([.,]0+)?", name) for name in names):
        return False
    if (heading and JOINT_HEADING.search(heading) and (text or shared or len(heading) < 9)) or (
        text and all(map(_JOINT_NAME.search, names))
    ):
        return True
    return shared and (text or _take_turns(values, len(names)))


def _take_turns(values: list[list[float]], count: int) -> bool:
    """Whether a signal leaps about from row to row, yet is smooth over every `count`-th."""
    for series in values:
        near = median(abs(a - b) for a, b in pairwise(series))
        far = median(abs(a - b) for a, b in zip(series, series[count:], strict=False))
        if near > 0.1 * (max(series) - min(series)) and far < near / 3:
            return True
    return False
