"""A load pattern and its averages."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

PLANETARY_EXPONENT = 10 / 3


class Segment(NamedTuple):
    """Part of a cycle at the output. Where torque or speed varies within it, they are its means
    (for torque the speed-weighted 10/3-power mean) and the optional fields keep what the means lose."""

    torque: float
    time: float
    speed: float
    peak_torque: float | None = None
    peak_speed: float | None = None
    rms_torque: float | None = None


@dataclass(frozen=True)
class Load:
    """All that the flowchart needs of a cycle. `average_torques` is keyed by life exponent.

    `sustained_speed` is the average speed over the worst ten minutes, for a cycle that is longer than that.
    """

    average_torques: Mapping[float, float]
    average_speed: float
    peak_torque: float
    rms_torque: float
    max_speed: float
    cycle_time: float
    sustained_speed: float | None = None


def power_mean(values: Sequence[float], weights: Sequence[float], exponent: float) -> float:
    """(Σ w·|x|^p / Σ w)^(1/p), or 0 if nothing has weight."""
    total = math.fsum(weights)
    if total == 0:
        return 0.0
    powers = math.fsum(weight * abs(value) ** exponent for value, weight in zip(values, weights, strict=True))
    return float((powers / total) ** (1 / exponent))


def summarise(segments: Sequence[Segment], exponents: Iterable[float] = (PLANETARY_EXPONENT,)) -> Load:
    """Tav = (Σ|n|·t·|T|^p / Σ|n|·t)^(1/p) and no,av = Σ|n|·t / Σt, with the peaks of every segment.

    HPG Input Shaft catalogue, selection flowchart, as its own example applies it.
    """
    torques = [segment.torque for segment in segments]
    times = [segment.time for segment in segments]
    turns = [abs(segment.speed) * segment.time for segment in segments]
    cycle_time = math.fsum(times)
    return Load(
        average_torques={exponent: power_mean(torques, turns, exponent) for exponent in exponents},
        average_speed=math.fsum(turns) / cycle_time,
        peak_torque=max(max(abs(segment.torque), abs(segment.peak_torque or 0)) for segment in segments),
        rms_torque=power_mean([segment.rms_torque or segment.torque for segment in segments], times, 2),
        max_speed=max(max(abs(segment.speed), abs(segment.peak_speed or 0)) for segment in segments),
        cycle_time=cycle_time,
    )


def is_all_ramps(segments: Sequence[Segment]) -> bool:
    """Whether the cycle looks like triangle moves: its fastest segments come in pairs between rests."""
    speeds = [abs(segment.speed) for segment in segments if segment.time]
    moves = [list(run) for moving, run in groupby(speeds, key=bool) if moving]
    return 0 in speeds and any(len(move) == 2 and min(move) == max(speeds) for move in moves)


def speed_ends(segments: Sequence[Segment], top_speed: float = 0.0) -> list[tuple[float, float]]:
    """Each segment's speed at its start and end.

    A segment is a ramp if its mean lies midway between its neighbours' speeds, or between rest and a stated top speed.
    """
    ends: list[tuple[float, float]] = []
    before = 0.0
    for index, segment in [*enumerate(segments)] * 2:  # The second pass knows how the cycle ended.
        mean, after = segment.speed, segments[(index + 1) % len(segments)].speed
        peak = math.copysign(segment.peak_speed or top_speed, mean)
        if mean and _is_midway(mean, before, after):
            end = after
        elif mean and (segment.peak_speed or _is_midway(mean, 0.0, peak)) and abs(peak) > 1.05 * abs(mean):
            before, end = (peak, 0.0) if math.isclose(before, peak, rel_tol=0.02) else (0.0, peak)
        else:
            before = end = mean
        ends.append((before, end))
        before = end
    return ends[len(segments) :]


def _is_midway(mean: float, start: float, end: float) -> bool:
    return start * end >= 0 and abs(mean - (start + end) / 2) < 0.02 * abs(end - start)
