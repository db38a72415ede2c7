"""Servo actuator selection. Model selection program manual MT1.0, sections 7 and 8."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearhead_mcp.catalog.rows import Actuator
from gearhead_mcp.sizing.checks import PASS_MARK, Check, Findings, against
from gearhead_mcp.sizing.cycle import Cycle, true_peak
from gearhead_mcp.sizing.laws import Array


@dataclass(kw_only=True, eq=False)
class ActuatorAssessment(Findings):
    """One actuator on one cycle. Torques are sizes, but `torque` has its sign at every sample."""

    actuator: Actuator
    cycle: Cycle
    inertia_factor: float
    torque: Array
    rms_torque: float

    @property
    def acceleration_torque(self) -> float:
        return true_peak(self.torque * self.cycle.during("accel"))

    @property
    def deceleration_torque(self) -> float:
        return true_peak(self.torque * self.cycle.during("decel"))


class Shortest(NamedTuple):
    """The shortest times that an actuator allows. None where no time is long enough."""

    accel_time: float | None
    decel_time: float | None
    cycle_time: float | None


def friction_torque(actuator: Actuator) -> float:
    """TF = KT·IM − TM."""
    return actuator.torque_constant * actuator.max_current - actuator.max_torque


def assess_actuator(actuator: Actuator, cycle: Cycle, inertia_factor: float) -> ActuatorAssessment:
    """The five checks, on TA = (JL + JM)·α + TL and TD = (JL + JM)·|α| − 2·TF − TL.

    The inertia factor is capped at the model's own, which is how the rule for ratio 160 is held.
    """
    braking = 2 * friction_torque(actuator) * cycle.direction * cycle.during("decel")
    torque = cycle.torque + actuator.inertia * cycle.acceleration + braking
    factor = min(inertia_factor, actuator.max_inertia_factor or inertia_factor)
    rms_torque = cycle.rms(torque)
    inertia_limit = factor * actuator.inertia
    checks = [
        Check("load_inertia", "inertia", cycle.max_inertia, inertia_limit, actuator.source, actuator, ("inertia",)),
        against(actuator, "max_torque", "max_torque", "torque", true_peak(torque)),
        against(actuator, "continuous_torque", "rms_torque", "torque", rms_torque),
        against(actuator, "max_speed", "max_speed", "speed", cycle.max_speed),
        against(actuator, "continuous_speed", "average_speed", "speed", cycle.average_speed),
    ]
    return ActuatorAssessment(
        checks=checks, actuator=actuator, cycle=cycle, inertia_factor=factor, torque=torque, rms_torque=rms_torque
    )


def select_actuator(
    candidates: Iterable[Actuator], cycles: Sequence[Cycle], inertia_factor: float
) -> list[list[ActuatorAssessment]]:
    """Each candidate on each cycle: smallest size first, then lowest ratio."""
    ranked = sorted(candidates, key=lambda actuator: (actuator.size, actuator.ratio))
    return [[assess_actuator(actuator, cycle, inertia_factor) for cycle in cycles] for actuator in ranked]


def best_profile(assessments: Sequence[ActuatorAssessment]) -> ActuatorAssessment:
    """The first that passes, since either profile passing is a pass; or else the nearest miss."""
    passing = (each for each in assessments if each.passed)
    return next(passing, None) or min(assessments, key=lambda each: (each.shortfall, len(each.failures)))


def shortest_times(assessment: ActuatorAssessment) -> Shortest:
    """Ramps to the same top speed at maximum torque, and the cycle of the given moves with the least dwell.

    ta = (JL + JM)·ω / (TM − TL) and td = (JL + JM)·ω / (TM + 2·TF + TL): FHA-C series manual, 2-4-4.
    A curved ramp is longer by its peak over its mean acceleration, and TL is the worst of the move.
    """
    actuator, cycle = assessment.actuator, assessment.cycle
    opposing = cycle.load_torque * cycle.direction
    inertial = np.abs((cycle.inertia + actuator.inertia) * cycle.acceleration)
    ramps: dict[str, list[float]] = {"accel": [], "decel": []}
    for phase in cycle.phases:
        if phase.stage in ramps:
            move = [each.rows for each in cycle.phases if each.move == phase.move and each.stage != "dwell"]
            load = opposing[move[0].start : move[-1].stop]
            spare = -load.max() if phase.stage == "accel" else 2 * friction_torque(actuator) + load.min()
            available = actuator.max_torque + float(spare)
            needed = true_peak(inertial[phase.rows]) * phase.duration
            ramps[phase.stage].append(needed / available if available > 0 else np.inf)
    accel, decel = (max(times) if max(times) < np.inf else None for times in ramps.values())
    return Shortest(accel, decel, _shortest_cycle(assessment))


def _shortest_cycle(assessment: ActuatorAssessment) -> float | None:
    """The least time over which RMS torque and average speed stay within their ratings (manual, 2-4-6)."""
    actuator, cycle = assessment.actuator, assessment.cycle
    if true_peak(assessment.torque) > actuator.max_torque or cycle.max_speed > actuator.max_speed * PASS_MARK:
        return None
    moving = np.abs(cycle.direction)
    move_time = float((cycle.weight * moving).sum())
    excess = float((assessment.torque**2 * cycle.weight * moving).sum()) - actuator.continuous_torque**2 * move_time
    cooling = actuator.continuous_torque**2 - cycle.holding_torque**2
    speed_dwell = max(cycle.travel / actuator.continuous_speed - move_time, 0.0)
    if cooling <= 0:  # Resting only adds heat.
        return move_time + speed_dwell if excess <= cooling * speed_dwell else None
    return move_time + max(excess / cooling, speed_dwell)


def next_smaller(selected: ActuatorAssessment, outranked: Iterable[ActuatorAssessment]) -> ActuatorAssessment | None:
    """The nearest miss of the size below the selected one."""
    smaller = (each for each in outranked if each.actuator.size < selected.actuator.size)
    return min(smaller, key=lambda each: (-each.actuator.size, each.shortfall), default=None)
