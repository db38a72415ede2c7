"""What a long log is reduced to, against sums over all of its samples."""

import numpy as np
import pytest

from gearhead_mcp.sizing import samples
from gearhead_mcp.sizing.duty import worst_mean
from gearhead_mcp.traces.reader import read_trace
from gearhead_mcp.traces.request import TraceRequest
from tests.support import near


def read(time, torque, speed, **request):
    rows = np.column_stack([time, torque, speed]).tolist()
    text = "t [s],torque [Nm],speed [rad/s]\n" + "".join(f"{t!r},{m!r},{n!r}\n" for t, m, n in rows)
    return read_trace(text, TraceRequest(**request), [10 / 3], instants=True)


def sums(weight, torque, speed):
    power = torque * speed
    return [
        weight @ each for each in (weight > 0, torque**2, abs(torque), abs(speed), power.clip(0), -power.clip(max=0))
    ]


def test_a_long_log_keeps_its_sums_and_its_extremes():
    random = np.random.default_rng(2)
    time = np.cumsum(random.uniform(0.001, 0.003, 60_000))
    speed = 10 * np.sin(3 * time) * (time % 9 < 6)
    torque = 30 * np.cos(3 * time) + 5 + random.normal(0, 3, len(time))
    duty = read(time, torque, speed).duty
    assert len(duty.weight) <= 3000
    kept, true = sums(duty.weight, duty.torque, duty.speed), sums(np.diff(time, append=time[-1]), torque, speed)
    assert kept == near(true, 1e-6)
    assert np.all(np.array(kept[1:]) >= true[1:])
    for sign in (1, -1):
        ours, logged = sign * duty.torque * duty.speed >= 0, sign * torque * speed > 0
        for fast, hard in zip(abs(speed[logged][::7]), abs(torque[logged][::7]), strict=True):
            assert np.any((abs(duty.speed[ours]) >= fast) & (abs(duty.torque[ours]) >= hard))


def test_noise_in_the_speed_is_no_acceleration():
    time = np.arange(0, 2.9, 0.001)
    speed = np.interp(time, [0.5, 0.7, 1.7, 1.9], [0, 10, 10, 0]) + np.random.default_rng(3).normal(0, 0.1, len(time))
    duty = read(time, 0 * time + 1, speed).duty
    assert len(duty.weight) == len(time)
    assert abs(duty.acceleration).max() == near(55, 0.1)
    assert np.average(duty.acceleration**2, weights=duty.weight) ** 0.5 == near(50 * (0.4 / 2.9) ** 0.5, 0.06)
    assert not read(time, 0 * time + 1, speed, ratio=10).duty.acceleration.any()


@pytest.mark.parametrize("seed", range(6))
def test_the_worst_ten_minutes_of_a_stream_are_never_low(seed, monkeypatch):
    monkeypatch.setattr(samples, "_MOST_KNOTS", 500)
    random = np.random.default_rng(seed)
    duration = random.exponential([0.01, 0.1, 3][seed % 3], 90_000)
    speed = random.exponential(1, len(duration)) * np.roll(np.arange(len(duration)) < 30_000, -9000 * seed)
    totals = samples.SampleTotals([3])
    for part in np.array_split(np.arange(len(duration)), 40):
        totals.add(duration[part], speed[part], speed[part])
    assert 1 - 1e-9 < totals.load().sustained_speed / worst_mean(duration, speed) < 1.002


def test_a_long_rest_does_not_hide_a_long_run():
    assert read([0, 900, 9000], [1, 0, 0], [10, 0, 0]).load.sustained_speed == near(10)
    assert read([0, 100, 600], [1, 0, 0], [10, 0, 0]).load.sustained_speed is None
