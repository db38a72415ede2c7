"""The lightest drive that passes for each joint, from the tip to the base."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from gearhead_mcp.catalog.rows import Gear
from gearhead_mcp.robots.demands import Demand, Terms
from gearhead_mcp.robots.dynamics import Compliance, Deflection, Dynamics
from gearhead_mcp.robots.model import Joint
from gearhead_mcp.sizing import gears
from gearhead_mcp.sizing.drives import DriveFindings, drive_of
from gearhead_mcp.sizing.flowchart import Assessment
from gearhead_mcp.sizing.servo import Motor
from gearhead_mcp.work import checkpoint

_SAME_MASS = 1e-9  # kg
_FAR_LIGHTER = 2.0  # times
_NEAREST = 12  # gears on which a motor is tried when nothing passes
# A model that fails one of these has the wrong ratio for the joint, whatever its strength.
_WRONG_RATIO = ("ratio", "average_input_speed", "max_input_speed", "motor_max_speed", "motor_average_speed")


@dataclass(frozen=True, eq=False)
class SizedJoint:
    """`shown` is the selected drive, or else the nearest miss; a slide has none. `lighter` are the lighter gears."""

    demand: Demand
    shown: Assessment | None = None
    lighter: Sequence[Assessment] = ()

    @property
    def name(self) -> str:
        return self.demand.loads.joint.name

    @property
    def driven(self) -> DriveFindings | None:
        return drive_of(self.shown) if self.shown else None

    @property
    def masses(self) -> list[float | None]:
        """The gear's and any motor's. None is one that is not known."""
        motor = [self.demand.terms.mass_of(self.driven.motor)] if self.driven else []
        return [self.shown.gear.mass, *motor] if self.shown else []

    @property
    def mass(self) -> float:
        return math.fsum(mass or 0.0 for mass in self.masses)

    @cached_property
    def next_lighter(self) -> Assessment | None:
        """Of the lighter gears, the one that someone would try: a workable ratio, and the nearest to passing.

        It passes only if it needs a motor so much heavier that the pair is too.
        """

        def distance(each: Assessment) -> tuple[bool, float]:
            return any(check.name in _WRONG_RATIO for check in each.failures), each.shortfall

        ranked = sorted(self.lighter, key=distance)
        # A motor only adds checks, so the search can stop at the first gear that is further off by itself.
        best: Assessment | None = None
        for each in ranked:
            if best and distance(each) >= distance(best):
                break
            whole = _with_motor(self.demand, each) if each.passed else each
            best = whole if best is None or distance(whole) < distance(best) else best
        return best


def _with_motor(demand: Demand, alone: Assessment) -> Assessment:
    """With the lightest motor that passes, or else the nearest miss."""
    drive, gear = demand.drive, alone.gear
    if not drive.motors:
        return alone
    checkpoint()
    return demand.assess(gear, drive.first_passing(gear, len(drive.motors)) or drive.judge(gear))


def choose(demand: Demand, candidates: Iterable[Gear]) -> SizedJoint:
    """The lightest gear, or gear and motor, that passes; among equals the highest ratio, and then the strongest.

    One that lacks data for something asked ranks after all that passed it. No rank depends on the load, so a heavier
    load that the choice still bears keeps it.
    """
    terms, drive = demand.terms, demand.drive
    motor_weights = [terms.weight_of(motor) for motor in drive.motors]
    tried: list[Assessment] = []
    best: dict[bool, tuple[float, Assessment]] = {}
    for gear in sorted(candidates, key=lambda g: (terms.weight_of(g), g.size, -g.ratio, -g.rated_torque, g.model)):
        checkpoint()
        room = (best[True][0] if True in best else math.inf) - terms.weight_of(gear) - _SAME_MASS
        if room <= min(motor_weights[:1], default=0.0):
            break
        tried.append(found := demand.assess(gear))
        driven = drive.first_passing(gear, bisect_left(motor_weights, room)) if found.passed and drive.motors else None
        if found.passed and (driven or not drive.motors):
            found = demand.assess(gear, driven) if driven else found
            weight = terms.weight_of(gear) + (terms.weight_of(driven.motor) if driven else 0.0)
            if found.complete not in best or weight < best[found.complete][0] - _SAME_MASS:
                best[found.complete] = weight, found
    if not best:
        return SizedJoint(demand, _nearest(demand, tried))
    _, shown = best[max(best)]
    place = terms.weight_of(shown.gear), shown.gear.size * (shown.gear.mass is None)
    lighter = [each for each in tried if (terms.weight_of(each.gear), each.gear.size * (not each.gear.mass)) < place]
    return SizedJoint(demand, shown, lighter)


def _nearest(demand: Demand, misses: Sequence[Assessment]) -> Assessment:
    """The one that needs the least change; among equals, the one that misses the least besides."""

    def distance(each: Assessment) -> list[float]:
        return sorted((check.shortfall for check in each.failures), reverse=True)

    ranked = sorted(misses, key=distance)
    hopeful = ranked[: max(_NEAREST, sum(each.passed for each in ranked))]
    return min((_with_motor(demand, each) for each in hopeful), key=distance)


def is_false_economy(joint: SizedJoint, motors: Callable[[bool], Sequence[Motor]]) -> bool:
    """Whether a gear that was chosen with no motor needs so heavy a one that another gear makes a far lighter pair."""
    if not (joint.shown and joint.shown.passed):
        return False
    terms, gear = joint.demand.terms, joint.shown.gear
    demand = Demand(joint.demand.loads, replace(terms, motors=motors))
    own = demand.drive.first_passing(gear, len(demand.drive.motors)) if demand.drive.motors else None
    weight = terms.weight_of(gear) + terms.weight_of(own.motor) if own else math.inf
    hopeful = [each for each in terms.gears if terms.weight_of(each) * _FAR_LIGHTER < weight]
    if not (demand.drive.motors and hopeful) or weight <= terms.weight_of(gear) * _FAR_LIGHTER:
        return False
    best = choose(demand, hopeful)
    return bool(best.shown and best.shown.passed and best.mass * _FAR_LIGHTER < weight)


@dataclass(frozen=True, eq=False)
class SizedArm:
    """`joints` are in the robot's order. `drives` are the masses that were added to it, by joint."""

    dynamics: Dynamics
    terms: Terms
    joints: Sequence[SizedJoint]
    drives: dict[str, float] = field(default_factory=dict)

    @cached_property
    def geared(self) -> list[tuple[SizedJoint, Assessment]]:
        return [(each, each.shown) for each in self.joints if each.shown]

    @property
    def passed(self) -> bool:
        return all(shown.passed for _, shown in self.geared)

    @property
    def mass(self) -> float:
        return math.fsum(each.mass for each in self.joints)

    @cached_property
    def deflection(self) -> Deflection:
        compliances = {each.name: _compliance(each.demand, shown) for each, shown in self.geared}
        return self.dynamics.deflection(compliances, self.drives)


def _compliance(demand: Demand, shown: Assessment) -> Compliance:
    curve, bearing = shown.grade.curve, shown.output_bearing
    return Compliance(
        (lambda torque: gears.windup(curve, torque)) if curve else None,
        bearing.bearing.moment_stiffness if bearing else None,
        demand.loads.worse_side(demand.lever(shown.gear)),
    )


def joints_to_size(dynamics: Dynamics) -> list[Joint]:
    """Those of the arm, and any finger that moves."""
    robot, moves = dynamics.rig.robot, np.count_nonzero(dynamics.path.speed, axis=0)
    return [joint for joint, moving in zip(robot.joints, moves, strict=True) if moving or joint in robot.arm]


def size_arm(dynamics: Dynamics, terms: Terms) -> SizedArm:
    """A joint that fails passes on the mass of its nearest miss."""
    robot, wanted = dynamics.rig.robot, joints_to_size(dynamics)
    drives: dict[str, float] = {}
    sized = {}

    def first_body(joint: Joint) -> int:
        """Of those that the joint moves, its mimics' included."""
        return int(np.flatnonzero(robot.coupling[0][:, robot.column(joint.name)])[0])

    for joint in sorted(wanted, key=first_body, reverse=True):
        demand, named = Demand(dynamics.loads(joint.name, drives), terms), terms.models.get(joint.name)
        sized[joint] = SizedJoint(demand) if joint.slides else choose(demand, named[:1] if named else terms.gears)
        if terms.add_drive_mass:
            drives[joint.name] = sized[joint].mass
    return SizedArm(dynamics, terms, [sized[joint] for joint in wanted], drives)
