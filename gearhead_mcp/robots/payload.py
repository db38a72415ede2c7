"""The drives that were chosen, under another payload."""

from dataclasses import replace
from typing import NamedTuple

from gearhead_mcp.catalog.ordering import Options
from gearhead_mcp.robots.demands import Demand
from gearhead_mcp.robots.selection import SizedArm, SizedJoint
from gearhead_mcp.sizing.boundary import boundary
from gearhead_mcp.sizing.checks import PASS_MARK
from gearhead_mcp.sizing.flowchart import Assessment

_LEAST = 1e-3  # kg: where the search starts if there is no payload that passes
_PRECISION = 2e-4
_MARGIN = 1e-4  # A long log's peaks are sought for the payload in hand, and may lie a sample away for another.
_NO_BRAKE = 2.0  # stands for the utilisation of a brake that is needed and not there

Used = dict[str, float]  # by the joint's place among the geared ones and the check's name: "2 life"


class PayloadLimit(NamedTuple):
    """The last payload that passes, and the joint and check that fail just past it."""

    value: float
    joint: str
    check: str


def _used(place: int, found: Assessment) -> Used:
    least = found.output_bearing.least_life_used("output_bearing_life") if found.output_bearing else {}
    return {f"{place} {name}": share for name, share in (found.used | least).items()}


def _trial(arm: SizedArm, place: int, joint: SizedJoint, shown: Assessment, payload: float) -> Used:
    motors = [joint.driven.motor] if joint.driven else []
    models, exponents = {joint.name: (shown.gear, Options(shown.grade))}, [shown.gear.series.life_exponent]
    terms = replace(arm.terms, exponents=exponents, models=models, motors=lambda needs_brake: motors)
    demand = Demand(arm.dynamics.loads(joint.name, arm.drives, payload), terms)
    used = _used(place, demand.assess(shown.gear, demand.drive.judge(shown.gear) if motors else None))
    unbraked = motors and not motors[0].brake and not joint.demand.loads.gravity_drives
    if unbraked and demand.loads.gravity_drives and any(motor.brake for motor in arm.terms.motors(True)):
        used[f"{place} motor_brake_torque"] = _NO_BRAKE
    return used


def _used_at(arm: SizedArm, payload: float) -> Used:
    trials = (_trial(arm, place, *each, payload) for place, each in enumerate(arm.geared))
    return {key: share for used in trials for key, share in used.items()}


def _limit(arm: SizedArm, payload: float, key: str) -> PayloadLimit:
    place, check = key.split()
    return PayloadLimit(payload, arm.geared[int(place)][0].name, check)


def _failure(arm: SizedArm, used: Used) -> PayloadLimit | None:
    key = max(used, key=used.__getitem__)
    return _limit(arm, 0.0, key) if used[key] > PASS_MARK else None


def fails_empty(arm: SizedArm) -> PayloadLimit | None:
    """A counterweight can make the cycle harder with no payload."""
    return _failure(arm, _used_at(arm, 0.0)) if arm.geared and arm.passed and arm.dynamics.rig.payload else None


def heaviest_payload(arm: SizedArm) -> PayloadLimit | None:
    """On the same drives and in the same cycle. None if no payload passes, or if no gear carries it."""
    if not arm.geared:
        return None
    if arm.passed and (start := arm.dynamics.rig.payload):
        now = {key: share for place, (_, shown) in enumerate(arm.geared) for key, share in _used(place, shown).items()}
    elif failure := _failure(arm, now := _used_at(arm, start := _LEAST)):
        return failure if arm.passed else None
    found = boundary(lambda factor: _used_at(arm, start * factor), now, _PRECISION)
    return found and _limit(arm, start * max(found.value * (1 - _MARGIN), 1.0), found.stopped_by)
