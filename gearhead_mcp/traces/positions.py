"""Undo the wrapping of an angle or of an encoder's counter."""

import math

import numpy as np

from gearhead_mcp.sizing.laws import Array
from gearhead_mcp.traces.columns import Column

_FEWEST_ROWS = 8
_QUICK = 0.25  # seconds: no axis makes most of a turn from rest within one step this short


class Unwrapper:
    """A position wraps if it has stayed within one period, and leaps across most of it. `wraps` counts them."""

    def __init__(self, column: Column, ratio: float = 1.0) -> None:
        turn = math.tau / ratio
        self._periods = sorted([turn, 2 * turn, 4 * turn, *(abs(column.factor) * 2**bits for bits in (16, 32))])
        self._turn, self._low, self._high = turn, math.inf, -math.inf
        self._before: tuple[Array, Array] = np.zeros(0), np.zeros(0)
        self._offset = 0.0
        self.wraps = 0

    def __call__(self, time: Array, position: Array) -> Array:
        self._low, self._high = min(self._low, position.min()), max(self._high, position.max())
        known = len(self._before[0])
        time, raw = np.append(self._before[0], time), np.append(self._before[1], position)
        self._before = time[-_FEWEST_ROWS:], raw[-_FEWEST_ROWS:]
        period = next((each for each in self._periods if self._high - self._low <= 1.001 * each), None)
        if period is None or len(raw) < _FEWEST_ROWS:
            return position + self._offset
        steps = np.diff(raw, prepend=raw[0])
        turns = np.sign(steps) * (np.abs(steps) > (0.5 if period == self._turn else 0.75) * period)
        mended = steps - turns * period
        steady = np.abs(mended - np.roll(mended, 1)) < 0.5 * np.abs(mended)
        steady |= np.abs(mended - np.roll(mended, -1)) < 0.5 * np.abs(mended)
        turns = (turns * (steady | (np.diff(time, prepend=time[0]) <= _QUICK)))[known:]
        offsets = self._offset - period * np.cumsum(turns)
        self._offset, self.wraps = float(offsets[-1]), self.wraps + int(np.count_nonzero(turns))
        return np.asarray(position + offsets)
