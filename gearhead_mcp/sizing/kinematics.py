"""Lay a cycle's moves out as rows of samples, with what each row carries."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from gearhead_mcp.sizing.laws import GRID, SAMPLES, Array, ramp
from gearhead_mcp.sizing.mechanisms.base import Mechanism
from gearhead_mcp.sizing.motion import Motion, Move
from gearhead_mcp.work import checkpoint

Stage = Literal["accel", "constant", "decel", "dwell"]

_SIMPSON = np.array([1, *[4, 2] * (SAMPLES // 2 - 1), 4, 1]) / (3 * (SAMPLES - 1))
_ROW_ANGLE = math.radians(45)  # keeps a load that changes with the angle smooth within a row
_STILL = np.zeros((1, SAMPLES))


class Phase(NamedTuple):
    """One stage of one move, and the rows of samples that it spans."""

    stage: Stage
    move: int
    duration: float
    rows: slice


class Track(NamedTuple):
    """The gear's output from position 0. From `direction` on there is one value a row, at the mechanism's own shaft."""

    phases: list[Phase]
    time: Array
    weight: Array
    position: Array
    speed: Array
    acceleration: Array
    direction: Array
    payload: Array
    process_load: Array
    inertia: Array
    gravity: Array
    resisting: Array


class _Block(NamedTuple):
    """A phase's rows for a time of 1 and a top speed of 1, moving forwards."""

    stage: Stage
    duration: float
    time: Array
    position: Array
    speed: Array
    acceleration: Array


def _blocks(motion: Motion, move: Move, rows_a_second: float) -> Iterator[_Block]:
    def rows(duration: float) -> int:
        return math.ceil(rows_a_second * duration) or 1

    if time := move.accel_time:
        up = ramp(motion.profile, motion.jerk_share(time), rows(time))
        yield _Block("accel", time, up.time, up.position, up.speed, up.acceleration)
    if time := move.constant_time:
        clock, ones, _, _ = ramp("trapezoid", 0.5, rows(time))
        yield _Block("constant", time, clock, clock, ones, 0 * ones)
    if time := move.decel_time:
        down = ramp(motion.profile, motion.jerk_share(time), rows(time))
        clock, acceleration, speed, position = (part[::-1, ::-1] for part in down)
        yield _Block("decel", time, 1 - clock, down.mean_speed - position, speed, -acceleration)
        yield _Block("dwell", move.dwell_time, GRID[None, :], _STILL, _STILL, _STILL)


def lay_out(mechanism: Mechanism, motion: Motion, moves: tuple[Move, ...]) -> Track:
    """A dwell holds the payload of the move before it or after it, whichever pulls harder."""
    checkpoint()
    payloads = [move.payload_on(mechanism) for move in moves]
    phases: list[Phase] = []
    blocks: list[_Block] = []
    per_row: list[tuple[float, ...]] = []
    clock = angle = 0.0

    def pull(payload: float) -> float:
        return abs(mechanism.gravity_torque(payload) + mechanism.standing_torque)

    for index, move in enumerate(moves):
        process_load, top = move.process_load_on(mechanism), move.top_speed(motion.profile)
        for block in _blocks(motion, move, top / mechanism.stage_ratio / _ROW_ANGLE if mechanism.swings else 0.0):
            payload, direction, duration = payloads[index], math.copysign(1.0, move.distance), block.duration
            if block.stage == "dwell":
                payload, direction = max(payload, payloads[(index + 1) % len(moves)], key=pull), 0.0
            speed = direction * top
            loads = (mechanism.inertia(payload), mechanism.gravity_torque(payload))
            resisting = direction * mechanism.resisting_torque(payload, process_load)
            row = (clock, duration, angle, speed, speed / (duration or 1.0), direction, payload, process_load)
            phases.append(Phase(block.stage, index, duration, slice(len(per_row), len(per_row) + len(block.time))))
            per_row += [(*row, *loads, resisting)] * len(block.time)
            blocks.append(block)
            clock, angle = clock + duration, angle + speed * duration * float(block.position[-1, -1])

    starts, durations, origins, tops, rates, *carried = np.array(per_row).T[:, :, None]
    time, position, speeds, acceleration = (np.concatenate(part) for part in list(zip(*blocks, strict=True))[2:])
    time = time * durations
    weight = (time[:, -1:] - time[:, :1]) * _SIMPSON
    position = origins + tops * durations * position
    return Track(phases, starts + time, weight, position, tops * speeds, rates * acceleration, *carried)
