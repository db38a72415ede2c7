"""A robot's motion instant by instant, and the one that a cycle of poses makes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearhead_mcp.errors import InputError, listing
from gearhead_mcp.limits import MAX_POSES
from gearhead_mcp.notes import robots as notes
from gearhead_mcp.notes.wording import Note
from gearhead_mcp.robots.model import Joint, Robot
from gearhead_mcp.sizing.laws import GRID, SAMPLES, Array, Ramp, ramp, ramp_share
from gearhead_mcp.sizing.motion import Motion, Move
from gearhead_mcp.work import checkpoint

# A sine sampled every δ [rad] loses δ²/8 of its peak: here 0.09 %. A load's phase advances at most by twice the angles
# that the joints turn, and by the phase of the profile's own acceleration.
_PHASE_STEP = 0.085
_MAX_TURNS = 12_000  # summed along the arm, times the number of joints: it bounds the memory
# Within a row the loads are smooth. So the engine runs at nine samples, spaced as Chebyshev's points are, and the
# polynomial through them gives the others.
_NODES = np.rint((SAMPLES - 1) * (1 - np.cos(np.linspace(0, math.pi, 9))) / 2).astype(int)
_POWERS = np.vander(2 * GRID - 1, len(_NODES))
_FILL = np.linalg.solve(_POWERS[_NODES].T, _POWERS.T)
_ROWS_AT_ONCE = 512  # BLAS spreads a larger product over threads, which on a busy machine wait for each other
_SIMPSON = np.where(np.arange(SAMPLES) % 2, 4.0, 2.0)
_SIMPSON[[0, -1]] = 1.0
_SIMPSON /= _SIMPSON.sum()


class Pose(NamedTuple):
    """`joints` follow `Robot.joints`. The pose is reached in `move_time`, and then held for `dwell_time`."""

    joints: Sequence[float]
    move_time: float
    dwell_time: float = 0.0


@dataclass(frozen=True, eq=False)
class Path:
    """`position`, `speed` and `acceleration` are by instant and by `Robot.joints`; `given` are those that it drives.

    `weight` is the time that each instant stands for. `in_rows` says that the instants are smooth rows of samples.
    """

    time: Array
    weight: Array
    position: Array
    speed: Array
    acceleration: Array
    given: tuple[Joint, ...]
    notes: tuple[Note, ...] = ()
    in_rows: bool = False

    @property
    def cycle_time(self) -> float:
        return float(self.weight.sum())

    def at_nodes(self) -> tuple[Array, Array, Array]:
        """Position, speed and acceleration at the instants that the engine must compute."""
        nodes = (np.arange(0, len(self.time), SAMPLES)[:, None] + _NODES).ravel() if self.in_rows else slice(None)
        return self.position[nodes], self.speed[nodes], self.acceleration[nodes]

    def fill(self, values: Array) -> Array:
        """From values at the nodes to values at every instant, along the last axis."""
        if not self.in_rows:
            return values
        rows = values.reshape(-1, len(_NODES))
        filled = np.empty((len(rows), SAMPLES))
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            np.matmul(rows[start : start + _ROWS_AT_ONCE], _FILL, out=filled[start : start + _ROWS_AT_ONCE])
        return filled.reshape(*values.shape[:-1], -1)


def pose_path(robot: Robot, poses: Sequence[Pose], profile: str = "trapezoid", jerk_time: float | None = None) -> Path:
    """The closed cycle through the poses, from the last. All joints start and stop together."""
    targets = _targets(robot, poses)
    starts = np.roll(targets, 1, axis=0)
    turning = np.abs((targets - starts) @ robot.coupling[0].T) * [not body.joint.slides for body in robot.bodies]
    turns = np.max([turning[:, robot.chain(index)].sum(axis=1) for index in range(len(robot.bodies))], axis=0)
    if turns.sum() / math.tau * len(robot.bodies) > _MAX_TURNS:
        raise InputError(
            f"poses: the joints make {turns.sum() / math.tau:.0f} turns in all, which is too many to compute. "
            "Check the angles' unit, or give a shorter cycle."
        )
    blocks, clock = [], 0.0
    for pose, start, target, turn in zip(poses, starts, targets, turns.tolist(), strict=True):
        checkpoint()
        for time, *shares in _stages(pose, profile, jerk_time, turn):
            position, speed, acceleration = (share.reshape(-1, 1) * (target - start) for share in shares)
            weight = (time[:, -1:] - time[:, :1]) * _SIMPSON
            blocks.append((clock + time.ravel(), weight.ravel(), start + position, speed, acceleration))
        clock += pose.move_time + pose.dwell_time
    given = robot.joints[: len(poses[0].joints)]
    found = [notes.POSE_ORDER(joints=notes.few([joint.name for joint in given], len(given)))]
    found += motion_notes(robot, given, targets)
    time, weight, position, speed, acceleration = (np.concatenate(part) for part in zip(*blocks, strict=True))
    return Path(np.maximum.accumulate(time), weight, position, speed, acceleration, given, tuple(found), in_rows=True)


def _targets(robot: Robot, poses: Sequence[Pose]) -> Array:
    if not 1 <= len(poses) <= MAX_POSES:
        raise InputError(f"poses: {len(poses)} given. Give 1 to {MAX_POSES}, or a trajectory file.")
    count, least, most = len(poses[0].joints), len(robot.main_joints), len(robot.joints)
    for index, pose in enumerate(poses):
        if not least <= len(pose.joints) <= most or len(pose.joints) != count:
            wanted = f"{least} to {most}, as many in every pose" if least < most else str(most)
            names = listing([joint.name[:60] for joint in robot.joints], most)
            raise InputError(f"poses[{index}].joints: {len(pose.joints)} values. Give {wanted}, in the order {names}.")
        if not np.isfinite(pose.joints).all():
            raise InputError(f"poses[{index}].joints: every value must be a number.")
        if not pose.move_time > 0 or not pose.dwell_time >= 0:
            raise InputError(f"poses[{index}]: move_time must be above zero, and dwell_time zero or more.")
    return np.array([[*pose.joints, *(joint.rest for joint in robot.joints[count:])] for pose in poses], dtype=float)


@lru_cache(maxsize=16)
def _pieces(profile: str, jerk_share: float) -> list[tuple[float, float]]:
    """For each smooth piece of a ramp: its duration times its top speed, and the phase step of its acceleration."""
    time, acceleration, speed, _ = ramp(profile, jerk_share)
    steps = np.sqrt(np.abs(np.diff(acceleration, 2)).max(axis=1) / acceleration.max())
    return list(zip((np.ptp(time, axis=1) * speed[:, -1]).tolist(), steps.tolist(), strict=True))


def _stages(pose: Pose, profile: str, jerk_time: float | None, turn: float) -> Iterator[tuple[Array, ...]]:
    """Rows of time, position, speed and acceleration for a move of length 1, and its dwell."""
    rise = ramp_share(profile) * pose.move_time
    cruise = pose.move_time - 2 * rise
    move = Move(1.0, rise, cruise, rise)
    top, jerk_share = move.top_speed(profile), Motion(profile, (move,), jerk_time).jerk_share(rise)

    def rows(duration: float, own_step: float = 0.0) -> int:
        return max(1, math.ceil((2 * turn * top * duration / (SAMPLES - 1) + own_step) / _PHASE_STEP))

    pieces = []
    for index, (share, own_step) in enumerate(_pieces(profile, jerk_share)):
        count = rows(rise * share, own_step)
        pieces.append(
            np.array([part[index * count : (index + 1) * count] for part in ramp(profile, jerk_share, count)])
        )
    up = Ramp(*np.hstack(pieces))
    time, position = up.time * rise, up.position * (top * rise)
    speed, acceleration = up.speed * top, up.acceleration * (top / rise)
    yield time, position, speed, acceleration
    if cruise:
        steady = ramp("trapezoid", 0.5, rows(cruise)).time * cruise
        yield rise + steady, position[-1, -1] + steady * top, np.full_like(steady, top), np.zeros_like(steady)
    yield tuple(np.flip(part) for part in (pose.move_time - time, 1 - position, speed, -acceleration))
    if pose.dwell_time:
        still = np.zeros((1, SAMPLES))
        yield pose.move_time + GRID[None, :] * pose.dwell_time, still + 1, still, still


def motion_notes(robot: Robot, given: Sequence[Joint], position: Array) -> list[Note]:
    """Which joints were left at rest, and which pass their limits by more than rounding."""
    found, beyond = [], []
    if resting := [joint.name for joint in robot.joints if joint not in given]:
        found.append(notes.AT_REST(joints=notes.few(resting)))
    for joint, least, most in zip(robot.joints, position.min(axis=0), position.max(axis=0), strict=True):
        if joint.limits:
            lower, upper = joint.limits
            excess, reached, limit = max((lower - least, least, lower), (most - upper, most, upper))
            if excess > (1e-4 if joint.slides else 2e-3):
                at, of = (f"{1e3 * x:.1f} mm" if joint.slides else f"{math.degrees(x):.1f}°" for x in (reached, limit))
                beyond.append(notes.REACHES(joint=notes.few([joint.name]), position=at, limit=of))
    return [*found, notes.BEYOND_LIMITS(joints=beyond)] if beyond else found
