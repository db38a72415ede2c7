"""Motion laws and the continuous cycle, against known coefficients, fine integration and energy."""

import dataclasses
import math

import numpy as np
import pytest

from gearhead_mcp.sizing.cycle import run_cycle, true_peak
from gearhead_mcp.sizing.mechanisms import Arm, BallScrew, Belt, RackPinion, RotaryTable
from gearhead_mcp.sizing.motion import Motion, indexed_move
from gearhead_mcp.sizing.pattern import summarise
from tests.support import G, near

# Peak velocity and acceleration for unit distance in unit time, in closed form.
COEFFICIENTS = {
    "trapezoid_25": (4 / 3, 16 / 3),
    "triangle": (2, 4),
    "s_curve": (4 / 3, 32 / 3),
    "sinusoidal": (math.pi / 2, math.pi**2 / 2),
    "cycloidal": (2, 2 * math.pi),
    "modified_sine": (4 * math.pi / (4 + math.pi), 4 * math.pi**2 / (4 + math.pi)),  # 1.760, 5.528
    "modified_trapezoid": (2, 8 * math.pi / (2 + math.pi)),  # 4.888
    "polynomial_345": (15 / 8, 10 / math.sqrt(3)),  # 5.774
}
POSITIONS = {
    "cycloidal": lambda t: t - np.sin(math.tau * t) / math.tau,
    "polynomial_345": lambda t: 10 * t**3 - 15 * t**4 + 6 * t**5,
}


def cycle_of(mechanism, profile, distance, move_time=1.0, dwell=0.0, **options):
    return run_cycle(
        mechanism, Motion(profile, (indexed_move(mechanism, profile, distance, move_time, dwell),), **options)
    )


def work(cycle):
    return float((cycle.torque * cycle.speed * cycle.weight).sum())


@pytest.mark.parametrize("profile", COEFFICIENTS)
def test_laws_have_their_known_coefficients(profile):
    cycle = cycle_of(RotaryTable(table_inertia=1), profile, 1)
    assert (cycle.max_speed, true_peak(cycle.acceleration)) == near(COEFFICIENTS[profile], 5e-5)
    assert (cycle.position[-1, -1], cycle.turns.sum(), cycle.speed.max()) == near((1, 1, cycle.max_speed), 1e-6)


def test_an_s_curve_with_a_jerk_time():
    """A ramp of 0.25 s to 4/3 with 0.05 s of jerk at each end peaks at (4/3) / (0.25 − 0.05)."""
    cycle = cycle_of(RotaryTable(table_inertia=1), "s_curve", 1, jerk_time=0.05)
    assert true_peak(cycle.acceleration) == near(4 / 3 / 0.2)


@pytest.mark.parametrize("profile", POSITIONS)
@pytest.mark.parametrize("swing", [1.0, 4.0, 11.0])
def test_an_arm_agrees_with_a_fine_finite_difference_simulation(profile, swing):
    arm = Arm(arm_length=0.5, work_mass=4, arm_mass=3, start_angle=-1.2, efficiency=0.8, external_torque=2)
    inertia, moment, move_time = (4 + 1) * 0.25, (4 + 1.5) * 0.5 * G, 2.0
    tau, dt = np.linspace(0, 1, 20_001, retstep=True)
    torques, speeds = [], []
    for sign, start in ((1, -1.2), (-1, -1.2 + swing)):
        before, angle, after = (start + sign * swing * POSITIONS[profile](tau + step * dt) for step in (-1, 0, 1))
        static = moment * np.cos(angle) + sign * 2
        load = np.where(static * sign > 0, static / 0.8, static * 0.8)
        torques.append(abs(inertia * (before - 2 * angle + after) / (dt * move_time) ** 2 + load))
        speeds.append(abs(after - before) / (2 * dt * move_time))
    torque, speed = np.concatenate(torques), np.concatenate(speeds)
    holding = moment * np.cos([-1.2, -1.2 + swing])

    load = cycle_of(arm, profile, swing, move_time, dwell=0.5).load([10 / 3])
    assert load.peak_torque == near(torque.max(), 2e-5)
    assert load.average_torques[10 / 3] == near(np.average(torque ** (10 / 3), weights=speed) ** 0.3, 1e-4)
    assert load.rms_torque == near(np.sqrt((4 * np.mean(torque**2) + 0.5 * sum(holding**2)) / 5), 1e-4)


@pytest.mark.parametrize("profile", COEFFICIENTS)
@pytest.mark.parametrize(
    "mechanism",
    [
        Arm(arm_length=0.4, work_mass=5, start_angle=0.3, efficiency=1),
        BallScrew(lead=0.02, work_mass=50, incline=math.pi / 2, counterweight=20, efficiency=1),
        RackPinion(pinion_diameter=0.1, work_mass=50, incline=0.4, friction=0, efficiency=1),
    ],
)
def test_a_lossless_cycle_does_no_work(mechanism, profile):
    cycle = cycle_of(mechanism, profile, 1.0)
    turnover = float((abs(cycle.torque) * cycle.turns).sum())
    assert abs(work(cycle)) < 1e-6 * turnover


@pytest.mark.parametrize("profile", COEFFICIENTS)
def test_the_work_of_a_cycle_is_its_losses(profile):
    """Up a 30° slope: (gravity + friction)·s / η. Down again, the load gives back (gravity − friction)·s·η."""
    belt = Belt(pulley_diameter=0.1, work_mass=40, belt_mass=2, incline=math.radians(30), efficiency=0.8)
    belt = dataclasses.replace(belt, efficiency_on_inertia=False)
    gravity, friction = 40 * G / 2, 0.1 * 42 * G * math.cos(math.radians(30))
    assert work(cycle_of(belt, profile, 1.5)) == near(1.5 * ((gravity + friction) / 0.8 - (gravity - friction) * 0.8))


@pytest.mark.parametrize("profile", COEFFICIENTS)
def test_segments_keep_every_average_and_peak(profile):
    cycle = cycle_of(Arm(arm_length=0.4, work_mass=5, start_angle=-1), profile, 2.5, dwell=0.3)
    direct, through = cycle.load([10 / 3]), summarise(list(cycle.segments(10 / 3)))
    assert through.average_torques == near(direct.average_torques)
    for name in ("average_speed", "peak_torque", "rms_torque", "max_speed", "cycle_time"):
        assert getattr(through, name) == near(getattr(direct, name))
