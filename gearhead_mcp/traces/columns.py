"""Settle which columns hold time, torque and speed, and in which units. Nothing ambiguous is guessed."""

from dataclasses import dataclass

from gearhead_mcp.errors import InputError, closest, listing, quote
from gearhead_mcp.traces.clock import is_timestamp
from gearhead_mcp.traces.headings import (
    KIND_OF_ROLE,
    axis_number,
    bare_name,
    is_plain_time,
    name_role,
    names_motor,
    scale,
    stated_unit,
    unit_role,
)
from gearhead_mcp.traces.layout import Layout
from gearhead_mcp.traces.request import TraceRequest
from gearhead_mcp.units.numerals import normalise
from gearhead_mcp.units.spellings import KINDS

TIMESTAMP = "timestamp"
_LISTED_COLUMNS = 130


@dataclass(frozen=True)
class Column:
    """`factor` takes a cell to SI units, at the gear's output."""

    role: str
    index: int
    label: str
    unit: str
    factor: float
    is_share: bool = False


@dataclass(frozen=True)
class Columns:
    """`speed_clock` differs from `clock` only where channels have their own times."""

    clock: Column
    speed_clock: Column
    torque: Column
    speed: Column


def choose_columns(layout: Layout, request: TraceRequest, warnings: list[str]) -> Columns:
    """Raises one InputError with every argument that is still needed."""
    chooser = _Chooser(layout, request, warnings)
    torque, speed = chooser.column("torque"), chooser.column("speed")
    if layout.clocks:
        clock, speed_clock = (chooser.described("time", layout.clocks[c.index]) if c else None for c in (torque, speed))
    else:
        clock = speed_clock = chooser.column(chooser.clock_role())
    chosen = [column for column in (clock, torque, speed) if column]
    if len({column.index for column in chosen}) < len(chosen):
        chooser.problems.append("trace: time, torque and speed must be three different columns.")
    at_motor = [column.label for column in (torque, speed) if column and names_motor(column.label)]
    if at_motor and request.ratio is None:
        chooser.problems.append(
            f"trace.ratio: {quote(at_motor[0])} seems logged at the motor. Give the gear ratio that it was logged "
            "behind, or 1 if it is already the output's."
        )
    elif torque and torque.is_share and request.ratio is None:
        warnings.append("Torque in per cent is usually logged at the motor. If it was, give trace.ratio.")
    if torque and speed and len({axis_number(torque.label), axis_number(speed.label)} - {None}) > 1:
        warnings.append(
            f"{quote(torque.label)} and {quote(speed.label)} seem to be of different axes. Check the columns."
        )
    if chooser.problems or not (clock and speed_clock and torque and speed):
        shown = [f"{i + 1} {quote(layout.label(i))}" for i in range(layout.width) if layout.clocks.get(i) != i]
        columns = listing(shown, _LISTED_COLUMNS) if layout.headings else f"1 to {layout.width}, with no header"
        raise InputError("\n".join([*chooser.problems, f"Columns: {columns}."]))
    return Columns(clock, speed_clock, torque, speed)


class _Chooser:
    def __init__(self, layout: Layout, request: TraceRequest, warnings: list[str]) -> None:
        self.layout, self.request, self.warnings = layout, request, warnings
        self.problems: list[str] = []
        self.titles = {i: self._title(i) for i in range(layout.width) if layout.clocks.get(i) != i}

    def _title(self, index: int) -> str:
        """The heading, with the row of units folded in."""
        heading, unit = (row[index] if index < len(row) else "" for row in (self.layout.headings, self.layout.units))
        unit = normalise(unit)
        return f"{heading} {unit}" if unit[:1] in ("", "[", "(") else f"{heading} [{unit}]"

    def _candidates(self, role: str) -> list[int]:
        # A column that is named for a role is one even if its first cells are faulty.
        named = [i for i, title in self.titles.items() if name_role(title) == role]
        rest = [i for i in self.titles if i in self.layout.value_columns and name_role(self.titles[i]) is None]
        by_unit = [i for i in rest if unit_role(self.titles[i]) == role]
        if role == "time":
            plain = [i for i in named if is_plain_time(self.titles[i])]
            return plain or named or by_unit or [i for i in rest if is_timestamp(self._sample(i))]
        return sorted(named + by_unit)

    def _sample(self, index: int) -> str:
        cells = (cells[index] for _, cells in self.layout.rows if index < len(cells))
        return next((cell for cell in cells if cell.lstrip("+-.,")[:1].isdigit()), "")

    def clock_role(self) -> str:
        if self.request.duration_column or self.request.time_column:
            return "duration" if self.request.duration_column else "time"
        times, durations = self._candidates("time"), self._candidates("duration")
        if times and durations:
            self.problems.append(
                "trace: there is both a time and a duration column. Give time_column or duration_column."
            )
        return "duration" if durations else "time"

    def column(self, role: str) -> Column | None:
        given: str | None = getattr(self.request, f"{role}_column")
        named = self._candidates(role)
        found = self._matching(given) if given else named
        if len(found) == 1:
            if role in ("torque", "speed") and named and found[0] not in named:
                label, other = quote(self.layout.label(found[0])), quote(self.layout.label(named[0]))
                self.warnings.append(f"{label} was read as the {role}, as given, though {other} is named as one.")
            return self.described(role, found[0])
        if found:
            options = listing([f"{i + 1} {quote(self.layout.label(i))}" for i in found], 12)
            reason = f"several columns could be the {role}: {options}"
        elif given:
            match = closest(given, self.layout.headings)
            reason = f"there is no column {quote(given)}" + (f" (did you mean {quote(match)}?)" if match else "")
        else:
            reason = f"no column is named as a {role}"
        self.problems.append(f"trace.{role}_column: {reason}. Give its name, or its number counted from 1.")
        kind = KIND_OF_ROLE[role]
        if not getattr(self.request, f"{kind}_unit") and not any(self._stated(i, kind) for i in found or self.titles):
            self._ask_for_unit(kind, "the file does not state it")
        return None

    def _matching(self, given: str) -> list[int]:
        headings = {i: heading for i, heading in enumerate(self.layout.headings) if i in self.titles}
        for simplify in (str.strip, lambda text: normalise(text).casefold(), lambda text: bare_name(text).casefold()):
            if found := [i for i, heading in headings.items() if heading and simplify(heading) == simplify(given)]:
                return found
        return [int(given) - 1] if given.isdecimal() and int(given) - 1 in self.titles else []

    def _stated(self, index: int, kind: str) -> str | None:
        if kind == "time" and is_timestamp(self._sample(index)):
            return TIMESTAMP
        if kind == "torque" and self._sample(index).endswith("%"):
            return "%"
        return stated_unit(self._title(index), kind)

    def _ask_for_unit(self, kind: str, reason: str) -> None:
        shares = ", or % with rated_torque" if kind == "torque" else ""
        self.problems.append(f"trace.{kind}_unit: {reason}. Ask the user; one of {KINDS[kind].units}{shares}.")

    def described(self, role: str, index: int) -> Column | None:
        """The column with its unit: the caller's if given, else the file's."""
        kind, label = KIND_OF_ROLE[role], self.layout.label(index)
        stated, given = self._stated(index, kind), getattr(self.request, f"{kind}_unit")
        if stated == TIMESTAMP:
            return Column(role, index, label, TIMESTAMP, 1.0)
        if self.layout.clocks and role == "time" and len(self._sample(index)) == 18:
            stated = "100 ns"  # Windows file times, which Scope writes when asked for full timestamps.
        unit = given or stated
        found = scale(unit, kind) if unit else None
        if not unit or found is None:
            unknown = f"{quote(unit)} is not a unit of {KINDS[kind].noun}"
            self._ask_for_unit(kind, unknown if unit else f"{quote(label)} states no {kind} unit")
            return None
        if stated and scale(stated, kind) != found:
            self.warnings.append(
                f"The trace states {quote(stated)} for {quote(label)}; {quote(unit)} was used, as given."
            )
        factor, is_share = found
        if is_share and self.request.rated_torque is None:
            self.problems.append(
                f"trace.rated_torque: {quote(label)} is in {unit}. Give the torque that 100 % stands for."
            )
        elif kind == "torque" and not is_share and self.request.rated_torque is not None:
            self.problems.append(f"trace.rated_torque: {quote(label)} is in {unit}, not per cent. Leave it out.")
        ratio = self.request.ratio or 1.0
        referred = {"torque": ratio * (self.request.rated_torque or 1.0), "speed": 1 / ratio}
        return Column(role, index, label, unit, factor * referred.get(role, 1.0), is_share)
