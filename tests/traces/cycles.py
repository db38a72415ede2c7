"""Known cycles, and their figures worked out without the product."""

import numpy as np

from tests.support import value

ROWS = [(0, 70.5, 60), (0.25, -18, -120), (3.25, 35, 60), (3.75, 4, 0), (8.75, -80, 0)]
EXPECTED = {
    "average_torque": ((15 * 70.5 ** (10 / 3) + 360 * 18 ** (10 / 3) + 30 * 35 ** (10 / 3)) / 405) ** 0.3,
    "average_output_speed": 405 / 8.75,
    "rms_torque": ((0.25 * 70.5**2 + 3 * 18**2 + 0.5 * 35**2 + 5 * 16) / 8.75) ** 0.5,
    "peak_torque": 80,
    "max_output_speed": 120,
    "cycle_time": 8.75,
}
HEADER = "Time [s],Torque [N·m],Speed [rpm]\n"
UNITS = {"time_unit": "s", "torque_unit": "Nm", "speed_unit": "rpm"}


def body(row="{t},{T},{n}\n", time=str, comma=False):
    cells = ({"t": time(t), "T": str(torque), "n": str(speed)} for t, torque, speed in ROWS)
    return "".join(row.format(**{k: v.replace(".", ",") if comma else v for k, v in each.items()}) for each in cells)


def figures(result):
    return {name: value(result[name]) for name in EXPECTED}


def held(time, torque, speed):
    """The figures of samples in s, N·m and rpm, each held until the next."""
    steps, torque, speed = np.diff(time, append=time[-1]), np.abs(torque), np.abs(speed)
    return {
        "average_torque": np.average(torque ** (10 / 3), weights=steps * speed) ** 0.3,
        "average_output_speed": np.average(speed, weights=steps),
        "rms_torque": np.average(torque**2, weights=steps) ** 0.5,
        "peak_torque": torque.max(),
        "max_output_speed": speed.max(),
        "cycle_time": steps.sum(),
    }


def smooth(count=400, step=0.01):
    """A swing with a peak torque of 40 N·m and a top speed of 60 rpm."""
    phase = np.arange(count) * 2 * np.pi / 200
    return (np.arange(count) * step).round(9), (10 + 30 * np.cos(phase)).round(4), (60 * np.sin(phase)).round(4)


def csv(*columns, header=HEADER):
    return header + "".join(",".join(map(str, row)) + "\n" for row in zip(*columns, strict=True))
