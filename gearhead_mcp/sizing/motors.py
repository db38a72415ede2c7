"""The motor behind a gear: what it must deliver, and whether a given one can."""

from dataclasses import dataclass

import numpy as np

from gearhead_mcp.catalog.rows import Gear
from gearhead_mcp.notes import checks as notes
from gearhead_mcp.sizing.checks import Check, Findings, Skipped
from gearhead_mcp.sizing.cycle import Cycle, true_peak
from gearhead_mcp.sizing.laws import Array

_SOURCE = notes.USERS_MOTOR()


@dataclass(frozen=True, kw_only=True)
class Motor:
    rated_torque: float
    peak_torque: float
    rated_speed: float
    max_speed: float
    rotor_inertia: float
    max_inertia_ratio: float = 10.0


@dataclass(frozen=True)
class MotorDemand:
    """What the cycle asks at the motor shaft. With no `efficiency` known, gear loss is left out of the torques."""

    torque: Array
    loss: Array
    peak_torque: float
    rms_torque: float
    average_speed: float
    reflected_inertia: float
    efficiency: float | None


def motor_demand(gear: Gear, cycle: Cycle, rotor_inertia: float = 0.0, efficiency: float | None = None) -> MotorDemand:
    """Tm = (JM + JG)·R·α + T/R + loss, where the loss opposes the motion and is an estimate.

    It is the larger of the no-load running torque and |T|/R · (1/η − 1), or |T|/R · (1 − η) when the load drives.
    """
    efficiency = efficiency or gear.efficiency
    eta, gear_inertia = efficiency or 1.0, gear.inertia or 0.0
    through = cycle.torque / gear.ratio
    forwards = through * cycle.direction
    by_efficiency = np.maximum(forwards * (1 / eta - 1), forwards * (eta - 1))
    loss = cycle.direction * np.maximum(by_efficiency, gear.no_load_torque or 0.0)
    torque = (rotor_inertia + gear_inertia) * gear.ratio * cycle.acceleration + through + loss
    return MotorDemand(
        torque=torque,
        loss=loss,
        peak_torque=true_peak(torque),
        rms_torque=cycle.rms(torque),
        average_speed=cycle.average_speed * gear.ratio,
        reflected_inertia=cycle.max_inertia / gear.ratio**2 + gear_inertia,
        efficiency=efficiency,
    )


def peak_power(gear: Gear, cycle: Cycle, demand: MotorDemand) -> float:
    return true_peak(demand.torque * cycle.speed) * gear.ratio


def inertia_ratio(motor: Motor, demand: MotorDemand) -> float:
    """(JL/R² + JG) / JM."""
    return demand.reflected_inertia / motor.rotor_inertia


def check_motor(motor: Motor, gear: Gear, demand: MotorDemand, max_output_speed: float) -> Findings:
    """Torque, speed and inertia ratio. Where gear data is lacking, a check can still fail, but cannot pass."""
    lacks_inertia = "" if gear.inertia else notes.NO_DATA(series=gear.series.name, what=notes.LACKING["inertia"])
    lacks_loss = "" if demand.efficiency else notes.NO_EFFICIENCY(series=gear.series.name)
    rows = (
        ("motor_peak_torque", "torque", demand.peak_torque, motor.peak_torque, lacks_loss or lacks_inertia),
        ("motor_rms_torque", "torque", demand.rms_torque, motor.rated_torque, lacks_loss or lacks_inertia),
        ("motor_max_speed", "speed", max_output_speed * gear.ratio, motor.max_speed, ""),
        ("motor_average_speed", "speed", demand.average_speed, motor.rated_speed, ""),
        ("motor_inertia_ratio", None, inertia_ratio(motor, demand), motor.max_inertia_ratio, lacks_inertia),
    )
    findings = Findings()
    for name, kind, required, limit, lacking in rows:
        check = Check(name, kind, required, limit, _SOURCE)
        if lacking and check.passed:
            findings.skipped.append(Skipped(name, lacking, asked=True))
        else:
            findings.checks.append(check)
    return findings


def output_torque(gear: Gear, motor_torque: float) -> float:
    """The most that a motor torque can put on the output: no loss is credited."""
    return motor_torque * gear.ratio


def drive_torque_limit(gear: Gear) -> float:
    """The motor torque that cannot exceed the gear's repeated peak torque, even with no loss."""
    return gear.repeated_peak_torque / gear.ratio
