"""Give each sample the time for which it is held, within the window that the caller picked."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearhead_mcp.errors import InputError
from gearhead_mcp.sizing.laws import Array
from gearhead_mcp.traces.samples import Samples

_EDGE = 1e-9  # seconds: a sample this close to a window's edge is on it


class Held(NamedTuple):
    time: Array
    duration: Array
    torque: Array
    speed: Array


@dataclass
class Timeline:
    """Checks that time runs forwards, and notes its span and its longest step."""

    from_zero: bool = False
    first: float = math.nan
    last: float = math.nan
    usual_step: float = 0.0
    longest_step: float = 0.0
    longest_step_line: int = 0

    def follow(self, blocks: Iterable[Samples]) -> Iterator[Samples]:
        origin = None
        for (time, *rest), lines in blocks:
            if origin is None:
                origin = float(time[0]) if self.from_zero else 0.0
                self.first = self.last = float(time[0]) - origin
            time = time - origin
            steps = np.diff(time, prepend=self.last)
            if steps.min() < 0:
                at = int((steps < 0).argmax())
                raise InputError(
                    f"trace: time runs backwards at line {lines[at]}, by {-steps[at]:g} s. Correct the line, or keep "
                    "one recording. If the column holds each row's duration, name it as trace.duration_column."
                )
            self.usual_step = self.usual_step or float(np.median(steps[1:1000]) if len(steps) > 1 else 0)
            if steps.max() > self.longest_step:
                self.longest_step, self.longest_step_line = float(steps.max()), int(lines[steps.argmax()])
            self.last = float(time[-1])
            yield Samples([time, *rest], lines)

    def from_durations(self, blocks: Iterable[Samples]) -> Iterator[Held]:
        self.first = self.last = 0.0
        for (duration, torque, speed), lines in blocks:
            if duration.min() < 0:
                raise InputError(f"trace: line {lines[duration.argmin()]} has a negative duration. Correct that line.")
            ends = self.last + np.cumsum(duration)
            self.last = float(ends[-1])
            yield Held(ends - duration, duration, torque, speed)


def hold(blocks: Iterable[list[Array]]) -> Iterator[Held]:
    """Hold each sample until the next. The last has no duration, but still counts towards the peaks."""
    carried: list[Array] = []
    for block in blocks:
        time, torque, speed = map(np.concatenate, zip(carried, block, strict=True)) if carried else block
        yield Held(time[:-1], np.diff(time), torque[:-1], speed[:-1])
        carried = [time[-1:], torque[-1:], speed[-1:]]
    if carried:
        yield Held(carried[0], np.zeros(1), carried[1], carried[2])


def merge(torque_blocks: Iterable[Samples], speed_blocks: Iterable[Samples]) -> Iterator[list[Array]]:
    """Two channels with their own times on one timeline, each held until its own next sample."""
    channels = [[samples.values for samples in blocks] for blocks in (torque_blocks, speed_blocks)]
    if not all(channels):
        return
    (torque_time, torque), (speed_time, speed) = (map(np.concatenate, zip(*each, strict=True)) for each in channels)
    time = np.concatenate([torque_time, speed_time])
    order = np.argsort(time, kind="stable")
    is_torque = order < len(torque_time)
    yield [time[order], torque[(np.cumsum(is_torque) - 1).clip(0)], speed[(np.cumsum(~is_torque) - 1).clip(0)]]


def within(held: Held, start: float | None, end: float | None) -> Held:
    """The samples that are in force between `start` and `end`, cut to that window."""
    if start is None and end is None:
        return held
    start, end = -math.inf if start is None else start, math.inf if end is None else end
    begins = np.maximum(held.time, start)
    duration = np.minimum(held.time + held.duration, end) - begins
    keep = (duration > _EDGE) | ((held.time >= start - _EDGE) & (held.time <= end + _EDGE) & (held.duration <= _EDGE))
    return Held(begins[keep], duration[keep].clip(0), held.torque[keep], held.speed[keep])


def outline(held: Held, buckets: int) -> Held:
    """Few enough samples to draw, keeping the extremes of torque and speed in each stretch."""
    count = len(held.time)
    if count <= 4 * buckets:
        return held
    size = -(-count // buckets)
    starts = np.minimum(np.arange(0, count, size), count - size)
    picks = [np.array([0, count - 1])]
    for values in (held.torque, held.speed):
        stretches = np.lib.stride_tricks.sliding_window_view(values, size)[starts]
        picks += [starts + stretches.argmax(axis=1), starts + stretches.argmin(axis=1)]
    keep = np.unique(np.concatenate(picks))
    return Held(*(values[keep] for values in held))
