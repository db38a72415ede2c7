"""A whole axis: the cycle, the bearing loads and the motor, put through the gear selection."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from gearhead_mcp.catalog.rows import Gear
from gearhead_mcp.sizing.bearings import OutputFindings, OutputLoads, check_output_bearing
from gearhead_mcp.sizing.checks import Check, Findings
from gearhead_mcp.sizing.cycle import Cycle, run_cycle
from gearhead_mcp.sizing.mechanisms import Mechanism
from gearhead_mcp.sizing.motion import Motion
from gearhead_mcp.sizing.motors import Motor, MotorDemand, check_motor, motor_demand
from gearhead_mcp.sizing.selection import Assessment, Requirements, Selection, select
from gearhead_mcp.sizing.shaft_loads import Mounting, impact_loads, shaft_loads

_PRECISION = 1e-4  # relative, of a limit
_MARGIN = 1e-5  # keeps a limit on the passing side once it is rounded to 6 digits
_SEARCH_RANGE = 1e12


@dataclass(frozen=True)
class Axis:
    """`requirements.output_loads` is ignored: those loads come from the mechanism and the `mounting`."""

    mechanism: Mechanism
    motion: Motion
    requirements: Requirements = field(default_factory=Requirements)
    mounting: Mounting = field(default_factory=Mounting)
    motor: Motor | None = None
    gear_efficiency: float | None = None

    @cached_property
    def cycle(self) -> Cycle:
        return run_cycle(self.mechanism, self.motion)

    @cached_property
    def full_requirements(self) -> Requirements:
        return replace(self.requirements, output_loads=shaft_loads(self.cycle, self.mounting))

    @cached_property
    def loads_under_impact(self) -> OutputLoads | None:
        running, torque = self.full_requirements.output_loads, self.requirements.impact_torque
        return impact_loads(self.cycle, self.mounting, running, torque) if running and torque else None

    def bearing_under_impact(self, gear: Gear) -> OutputFindings | None:
        """The output bearing's static checks during the impact, where that changes its loads."""
        bearing, loads = gear.series.output_bearings.get(gear.size), self.loads_under_impact
        if not (bearing and loads) or loads is self.full_requirements.output_loads:
            return None
        return check_output_bearing(bearing, loads, None, None, "output_bearing_impact")

    def demand(self, gear: Gear) -> MotorDemand:
        return motor_demand(gear, self.cycle, self.motor.rotor_inertia if self.motor else 0.0, self.gear_efficiency)

    def further_checks(self, gear: Gear) -> Findings:
        """What an axis asks of a gear beyond the flowchart."""
        findings = Findings()
        if impact := self.bearing_under_impact(gear):
            findings.checks += impact.checks
        if self.motor:
            top_speed = max(self.cycle.max_speed, self.requirements.max_output_speed or 0.0)
            findings.include(check_motor(self.motor, gear, self.demand(gear), top_speed))
        return findings

    def select(self, candidates: Sequence[Gear]) -> Selection:
        load = self.cycle.load({gear.series.life_exponent for gear in candidates})
        return select(candidates, load, self.full_requirements, self.further_checks)


class Limit(NamedTuple):
    """The last value that passes, and the name of the check that fails just past it."""

    value: float
    stopped_by: str


def heaviest_payload(axis: Axis, selected: Assessment) -> Limit | None:
    """The largest payload that passes. Where moves have their own, all grow in proportion to the heaviest."""
    own = [move.payload_on(axis.mechanism) for move in axis.motion.moves]
    heaviest = max(own)
    shares = [payload / heaviest if heaviest else 1.0 for payload in own]

    def loaded(payload: float) -> Axis:
        moves = (replace(move, payload=payload * share) for move, share in zip(axis.motion.moves, shares, strict=True))
        return replace(axis, motion=replace(axis.motion, moves=tuple(moves)))

    # With no payload to start from, try one that is small against the mechanism's own inertia.
    per_unit = axis.mechanism.inertia(1.0) - axis.mechanism.inertia(0.0)
    start = heaviest or 1e-3 * max(axis.cycle.max_inertia, 1e-6) / max(per_unit, 1e-30)
    if not heaviest and (failure := _failure(loaded(start), selected)):
        return Limit(0.0, failure)
    found = _boundary(lambda factor: _failure(loaded(start * factor), selected))
    return found and Limit(start * found.value, found.stopped_by)


def shortest_move_time(axis: Axis, selected: Assessment) -> Limit | None:
    """The shortest time for the first move that passes. All moves speed up alike; distances and dwells stay."""

    def hurried(factor: float) -> Axis:
        moves = tuple(move.stretched(1 / factor) for move in axis.motion.moves)
        return replace(axis, motion=replace(axis.motion, moves=moves))

    found = _boundary(lambda factor: _failure(hurried(factor), selected))
    return found and Limit(axis.motion.moves[0].move_time / found.value, found.stopped_by)


def _failure(axis: Axis, selected: Assessment) -> str | None:
    """The worst check that the selected gear, in its backlash class, fails on this axis."""
    axis = replace(axis, requirements=replace(axis.requirements, grade=selected.grade))
    result = axis.select([selected.gear]).assessments[0]
    if stated := axis.requirements.max_output_speed:
        result.checks.append(Check("max_output_speed", "speed", axis.cycle.max_speed, stated, ""))
    return None if result.passed else result.governing.name


def _boundary(failure: Callable[[float], str | None]) -> Limit | None:
    """The factor, from 1 up, at which `failure` first names a check. None if it never does."""
    low, high = 1.0, 2.0
    while (name := failure(high)) is None:
        low, high = high, high * (2 if high < 16 else 8)
        if high > _SEARCH_RANGE:
            return None
    while high > low * (1 + _PRECISION):
        middle = math.sqrt(low * high)
        if failed := failure(middle):
            high, name = middle, failed
        else:
            low = middle
    return Limit(max(low * (1 - _MARGIN), 1.0), name)
