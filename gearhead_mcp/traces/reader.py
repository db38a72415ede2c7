"""Read a whole trace into a Load, and account for what was read."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import numpy as np

from gearhead_mcp.errors import InputError, listing
from gearhead_mcp.limits import MAX_SEGMENTS, NEGLIGIBLE
from gearhead_mcp.sizing.duty import Duty
from gearhead_mcp.sizing.pattern import Load, Segment
from gearhead_mcp.sizing.samples import SampleTotals
from gearhead_mcp.spreadsheet import DecimalMark
from gearhead_mcp.traces.columns import TIMESTAMP, Columns, choose_columns
from gearhead_mcp.traces.instants import MOST_INSTANTS, Instants, accelerating, condensed, whole
from gearhead_mcp.traces.layout import find_layout
from gearhead_mcp.traces.lone import without_lone
from gearhead_mcp.traces.request import TraceRequest
from gearhead_mcp.traces.samples import SampleReader
from gearhead_mcp.traces.source import Block, open_blocks
from gearhead_mcp.traces.streams import join
from gearhead_mcp.traces.timeline import Held, Timeline, hold, merge, outline, within

Progress = Callable[[float], None]

_MARKS: dict[str | None, DecimalMark] = {"point": ".", "comma": ","}
_GAP_STEPS = 10  # a step this many times the usual one is reported
_FEW_ROWS = 12
_OUTLINE_BUCKETS = 200


@dataclass(frozen=True)
class Trace:
    """`outline` is a thinned copy for drawing; every figure in `load` comes from all the samples."""

    load: Load
    columns: Columns
    rows_read: int
    rows_used: int
    blank_rows: int
    first_line: int
    last_line: int
    outline: Held
    warnings: list[str]
    duty: Duty | None
    segments: list[Segment]
    without_lone_samples: Load | None
    lone: list[tuple[str, float, float, int]]


def read_trace(
    source: Path | str,
    request: TraceRequest,
    exponents: Iterable[float],
    progress: Progress = lambda done: None,
    instants: bool = False,
) -> Trace:
    """The trace in a file, or in pasted text. Raises InputError."""
    warnings: list[str] = []
    exponents = list(exponents)
    mark = _MARKS.get(request.decimal)
    with closing(open_blocks(source, request.sheet)) as blocks, closing(open_blocks(source, request.sheet)) as again:
        head = next(blocks, Block("", 1.0))
        layout = find_layout(head.text)
        columns = choose_columns(layout, request, warnings)
        clock, two_clocks = columns.clock, columns.clock.index != columns.speed_clock.index
        texts = _reporting(chain([head], blocks), progress, 0.0, 0.5 if two_clocks else 1.0)
        timelines = [Timeline(from_zero=clock.unit == TIMESTAMP and not two_clocks)]
        readers = [SampleReader(layout, [clock, columns.torque, *([] if two_clocks else [columns.speed])], mark)]
        samples = readers[0].read(texts)
        if clock.role == "duration":
            stream = timelines[0].from_durations(samples)
        elif two_clocks:
            timelines.append(Timeline())
            readers.append(SampleReader(layout, [columns.speed_clock, columns.speed], mark))
            speeds = timelines[1].follow(readers[1].read(_reporting(again, progress, 0.5, 0.5)))
            stream = hold(merge(timelines[0].follow(samples), speeds))
        else:
            stream = hold(block.values for block in timelines[0].follow(samples))

        totals, sketches, used = SampleTotals(exponents), [], 0
        cleaned, kept, peaks = SampleTotals(exponents), [], {"torque": (0.0, 0.0, 0), "speed": (0.0, 0.0, 0)}
        for held in stream:
            held = within(held, request.start, request.end)
            totals.add(held.duration, held.torque, held.speed)
            sketches.append(outline(held, _OUTLINE_BUCKETS))
            cleaned.add(held.duration, without_lone(held.time, held.torque), without_lone(held.time, held.speed))
            for role, values in (("torque", np.abs(held.torque)), ("speed", np.abs(held.speed))):
                if len(values) and values.max() > peaks[role][0]:
                    at = int(values.argmax())
                    peaks[role] = (float(values[at]), float(held.time[at]), readers[0].first_line + used + at)
            if instants or (clock.role == "duration" and used <= MAX_SEGMENTS):
                kept.append(held)
            used += len(held.time)

    reader = max(readers, key=lambda each: each.rows)
    if totals.time < NEGLIGIBLE:
        raise InputError(_why_empty(min(each.rows for each in readers), timelines[0], request))
    warnings += _account(readers, timelines, request)
    sketch = outline(Held(*map(np.concatenate, zip(*sketches, strict=True))), _OUTLINE_BUCKETS)
    rows = sum(each.rows for each in readers)
    duty, segments = None, []
    if instants:
        moving = accelerating(kept) if request.ratio in (None, 1) else (Instants(*h, 0 * h.time) for h in [join(kept)])
        span = float(sketch.time[0]), float(sketch.time[-1])
        duty = whole(moving) if used <= MOST_INSTANTS else condensed(moving, span, [], totals.max_speed)
    if clock.role == "duration" and used <= MAX_SEGMENTS:
        table = join(kept)
        segments = list(map(Segment, table.torque.tolist(), table.duration.tolist(), table.speed.tolist()))
    rests = {"torque": cleaned.peak_torque, "speed": cleaned.max_speed}
    lone = [(role, *peak) for role, peak in peaks.items() if peak[0] > rests[role] and clock.role == "time"]
    return Trace(
        totals.load(),
        columns,
        rows,
        used,
        reader.blank_rows,
        reader.first_line,
        reader.last_line,
        sketch,
        warnings,
        duty,
        segments,
        cleaned.load() if lone else None,
        lone,
    )


def _reporting(blocks: Iterable[Block], progress: Progress, start: float, share: float) -> Iterator[str]:
    for block in blocks:
        yield block.text
        progress(start + share * block.done)


def _why_empty(rows: int, timeline: Timeline, request: TraceRequest) -> str:
    if rows and timeline.last > timeline.first and (request.start is not None or request.end is not None):
        return f"trace.start, trace.end: the window holds no samples. The log runs from {_span(timeline)}."
    return f"trace: its {rows} row(s) span no time. Give at least two samples at different times, or a duration column."


def _span(timeline: Timeline) -> str:
    return f"{timeline.first:.12g} s to {timeline.last:.12g} s"


def _account(readers: list[SampleReader], timelines: list[Timeline], request: TraceRequest) -> Iterator[str]:
    """What the caller should know about lines that were skipped and times that look odd."""
    reader, timeline = readers[0], timelines[0]
    if reader.skipped_before and not reader.layout.clocks:
        yield f"Trace line(s) {listing(reader.skipped_before, 5)}, before the data, hold no sample and were skipped."
    if reader.trailer:
        yield f"Trace line(s) {listing(reader.trailer, 5)}, after the data, hold no sample and were skipped."
    for each in timelines:
        if reader.rows > _FEW_ROWS and each.longest_step > _GAP_STEPS * each.usual_step > 0:
            yield (
                f"The trace has a gap of {each.longest_step:.4g} s before line {each.longest_step_line} (usual step "
                f"{each.usual_step:.4g} s). The sample before it was held throughout, so a peak there is unseen."
            )
    if len(timelines) > 1:
        yield (
            f"Torque ({_span(timeline)}) and speed ({_span(timelines[1])}) have their own time columns. "
            "Both sets of rows were counted, and each value was held until that channel's next."
        )
    if reader.columns[0].role == "time" and reader.rows <= _FEW_ROWS and timeline.first > 0:
        yield "The time column was read as instants. If it holds each row's duration, give trace.duration_column."
    slack = max(timeline.longest_step, 1e-9)
    early = request.start is not None and request.start < timeline.first - slack
    if early or (request.end is not None and request.end > timeline.last + slack):
        yield f"The window reaches past the log, which runs from {_span(timeline)}; only the logged part was used."
