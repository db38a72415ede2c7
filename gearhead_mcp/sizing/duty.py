"""A cycle instant by instant, whatever it came from, and the averages of its worst ten minutes."""

from dataclasses import dataclass

import numpy as np

from gearhead_mcp.limits import HEAT_WINDOW
from gearhead_mcp.sizing.laws import Array


@dataclass(frozen=True, eq=False)
class Duty:
    """Signed values at the gear's output, as flat arrays in order of time.

    `weight` is the time that each instant stands for; one that only marks a peak has none.
    """

    weight: Array
    torque: Array
    speed: Array
    acceleration: Array


def worst_mean(durations: Array, values: Array) -> float:
    """The highest mean of `values` over any ten minutes of a repeating cycle. A shorter cycle gives its own mean."""
    times = np.concatenate([[0.0], np.cumsum(durations)])
    sums = np.concatenate([[0.0], np.cumsum(durations * values)])
    if times[-1] <= HEAT_WINDOW:
        return float(sums[-1] / times[-1])
    # The sum over a sliding window is linear between the steps, so it peaks where one end of the window meets a step.
    starts = np.concatenate([times, (times - HEAT_WINDOW) % times[-1]])
    times, sums = np.concatenate([times, times[-1] + times[1:]]), np.concatenate([sums, sums[-1] + sums[1:]])
    return float((np.interp(starts + HEAT_WINDOW, times, sums) - np.interp(starts, times, sums)).max() / HEAT_WINDOW)
