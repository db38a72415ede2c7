"""The averages of a logged cycle, gathered block by block so that memory does not grow with the log."""

from collections.abc import Iterable

import numpy as np

from gearhead_mcp.sizing.laws import Array
from gearhead_mcp.sizing.pattern import Load


class SampleTotals:
    """The sums of pattern.summarise, with every sample as a segment."""

    def __init__(self, exponents: Iterable[float]) -> None:
        self.time = self.turns = self.squares = self.peak_torque = self.max_speed = 0.0
        self.powers = dict.fromkeys(exponents, 0.0)

    def add(self, duration: Array, torque: Array, speed: Array) -> None:
        if not len(duration):
            return
        torque, speed = np.abs(torque), np.abs(speed)
        turns = speed * duration
        self.time += float(duration.sum())
        self.turns += float(turns.sum())
        self.squares += float((torque * torque * duration).sum())
        self.peak_torque = max(self.peak_torque, float(torque.max()))
        self.max_speed = max(self.max_speed, float(speed.max()))
        for exponent in self.powers:
            self.powers[exponent] += float((turns * torque**exponent).sum())

    def load(self) -> Load:
        return Load(
            average_torques={
                p: (total / self.turns) ** (1 / p) if self.turns else 0.0 for p, total in self.powers.items()
            },
            average_speed=self.turns / self.time,
            peak_torque=self.peak_torque,
            rms_torque=(self.squares / self.time) ** 0.5,
            max_speed=self.max_speed,
            cycle_time=self.time,
        )
