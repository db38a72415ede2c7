"""A mechanism driven through its motion: the continuous torque and speed at the gear's output."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from gearhead_mcp.sizing.laws import GRID, SAMPLES, Array, ramp
from gearhead_mcp.sizing.mechanisms import Arm, Mechanism
from gearhead_mcp.sizing.motion import Motion, Move, whole_cycle
from gearhead_mcp.sizing.pattern import Load, Segment

Stage = Literal["accel", "constant", "decel", "dwell"]

_SIMPSON = np.array([1, *[4, 2] * (SAMPLES // 2 - 1), 4, 1]) / (3 * (SAMPLES - 1))
_ARM_ROW_ANGLE = math.radians(45)  # keeps the gravity torque smooth within a row


class Phase(NamedTuple):
    """One stage of one move, and the rows of samples that it spans."""

    stage: Stage
    move: int
    duration: float
    rows: slice


def true_peak(values: Array) -> float:
    """The largest |value|, with a peak between two samples found from the parabola through three."""
    sizes = np.abs(values)
    row, column = divmod(int(sizes.argmax()), SAMPLES)
    middle = min(max(column, 1), SAMPLES - 2)
    before, at, after = sizes[row, middle - 1 : middle + 2].tolist()
    bend = before - 2 * at + after
    if bend < 0 and abs(before - after) <= -2 * bend:
        return float(at - (before - after) ** 2 / (8 * bend))
    return float(sizes[row, column])


@dataclass(frozen=True)
class Cycle:
    """Rows of samples over one cycle. Each row includes both its ends, so no jump is smoothed over.

    `direction`, `payload` and `inertia` have one value a row; `direction` is 0 in a dwell.
    `weight` is each sample's share of the time under Simpson's rule.
    """

    mechanism: Mechanism
    motion: Motion
    moves: tuple[Move, ...]
    phases: list[Phase]
    time: Array
    weight: Array
    position: Array
    speed: Array
    acceleration: Array
    direction: Array
    payload: Array
    inertia: Array
    load_torque: Array
    torque: Array

    @cached_property
    def cycle_time(self) -> float:
        return math.fsum(phase.duration for phase in self.phases)

    @cached_property
    def turns(self) -> Array:
        """|n|·dt of each sample."""
        return np.abs(self.speed) * self.weight

    @cached_property
    def max_speed(self) -> float:
        return self.motion.max_speed

    @cached_property
    def travel(self) -> float:
        return math.fsum(abs(move.distance) for move in self.moves)

    @property
    def average_speed(self) -> float:
        return self.travel / self.cycle_time

    @cached_property
    def max_inertia(self) -> float:
        return float(self.inertia.max())

    @property
    def max_load_torque(self) -> float:
        """TL: the largest torque that steady motion needs."""
        return true_peak(self.load_torque * np.abs(self.direction))

    @property
    def holding_torque(self) -> float:
        return true_peak(self.load_torque * (self.direction == 0))

    def during(self, stage: Stage) -> Array:
        """1 in the rows of this stage and 0 elsewhere."""
        mask = np.zeros_like(self.direction)
        for phase in self.phases:
            mask[phase.rows] = phase.stage == stage
        return mask

    def rms(self, values: Array, rows: slice = slice(None)) -> float:
        return _power_mean(values[rows], self.weight[rows], 2)

    def turn_mean(self, values: Array, exponent: float, rows: slice = slice(None)) -> float:
        """The power mean weighted by turns, as gear and bearing lives use it."""
        return _power_mean(values[rows], self.turns[rows], exponent)

    def load(self, exponents: Iterable[float]) -> Load:
        return Load(
            average_torques={exponent: self.turn_mean(self.torque, exponent) for exponent in exponents},
            average_speed=self.average_speed,
            peak_torque=true_peak(self.torque),
            rms_torque=self.rms(self.torque),
            max_speed=self.max_speed,
            cycle_time=self.cycle_time,
        )

    def segments(self, exponent: float) -> Iterator[Segment]:
        """One segment a phase, with the same averages and peaks as the continuous motion."""
        for phase in self.phases:
            torque, rows = self.torque[phase.rows], phase.rows
            strongest = float(torque.flat[np.abs(torque).argmax()])
            if phase.stage == "dwell":
                if phase.duration or strongest:
                    yield Segment(strongest, phase.duration, 0.0)
                continue
            move = self.moves[phase.move]
            top = move.top_speed(self.motion.profile)
            speed = top if phase.stage == "constant" else top * ramp(self.motion.profile).mean_speed
            segment = Segment(strongest, phase.duration, math.copysign(speed, move.distance))
            if phase.stage != "constant":
                segment = segment._replace(peak_speed=top)
            if np.ptp(torque) > 1e-9 * abs(strongest):
                mean = math.copysign(self.turn_mean(self.torque, exponent, rows), strongest)
                segment = segment._replace(
                    torque=mean, peak_torque=true_peak(torque), rms_torque=self.rms(self.torque, rows)
                )
            yield segment


def _power_mean(values: Array, weights: Array, exponent: float) -> float:
    """pattern.power_mean for arrays, scaled by the peak so that no power overflows."""
    sizes, total = np.abs(values), float(weights.sum())
    peak = float(sizes.max())
    if total == 0 or peak == 0:
        return 0.0
    return peak * float((float(np.vdot(weights, (sizes / peak) ** exponent)) / total) ** (1 / exponent))


class _Block(NamedTuple):
    """A phase's samples, with time and position measured from its start, moving forwards."""

    stage: Stage
    duration: float
    time: Array
    position: Array
    speed: Array
    acceleration: Array


def _blocks(motion: Motion, move: Move, swings: bool) -> Iterator[_Block]:
    top = move.top_speed(motion.profile)

    def rows(duration: float) -> int:
        return math.ceil(top * duration / _ARM_ROW_ANGLE) if swings else 1

    time = move.accel_time
    up = ramp(motion.profile, motion.jerk_share(time), rows(time))
    yield _Block(
        "accel", time, up.time * time, up.position * (top * time), up.speed * top, up.acceleration * (top / time)
    )
    if time := move.constant_time:
        steady = ramp("trapezoid", 0.5, rows(time)).time * time
        yield _Block("constant", time, steady, steady * top, np.full_like(steady, top), np.zeros_like(steady))
    time = move.decel_time
    down = ramp(motion.profile, motion.jerk_share(time), rows(time))
    clock, acceleration, speed, position = (part[::-1, ::-1] for part in down)
    travelled = (down.mean_speed - position) * (top * time)
    yield _Block("decel", time, (1 - clock) * time, travelled, speed * top, acceleration * (-top / time))
    still = np.zeros((1, SAMPLES))
    yield _Block("dwell", move.dwell_time, GRID[None, :] * move.dwell_time, still, still, still)


def run_cycle(mechanism: Mechanism, motion: Motion) -> Cycle:
    """T = JL·α + TL at every instant.

    TL is gravity plus what resists the motion, divided by the efficiency where the gear drives the load and
    multiplied by it where the load drives the gear. At rest, gravity is held with no help from friction.
    A dwell holds the payload of the move before it or after it, whichever pulls harder.
    """
    moves, swings = whole_cycle(mechanism, motion), isinstance(mechanism, Arm)
    payloads = [move.payload_on(mechanism) for move in moves]
    phases: list[Phase] = []
    blocks: list[_Block] = []
    per_row: list[tuple[float, ...]] = []
    clock, angle = 0.0, start_angle(mechanism, motion)
    for index, move in enumerate(moves):
        process_load = move.process_load_on(mechanism)
        for block in _blocks(motion, move, swings):
            payload, direction = payloads[index], math.copysign(1.0, move.distance)
            if block.stage == "dwell":
                either = (payload, payloads[(index + 1) % len(moves)])
                payload, direction = max(either, key=lambda held: abs(mechanism.gravity_torque(held))), 0.0
            resisting = direction * mechanism.resisting_torque(payload, process_load)
            row = (clock, angle, direction, payload, mechanism.inertia(payload), mechanism.gravity_torque(payload))
            phases.append(
                Phase(block.stage, index, block.duration, slice(len(per_row), len(per_row) + len(block.time)))
            )
            per_row += [(*row, resisting)] * len(block.time)
            blocks.append(block)
            clock, angle = clock + block.duration, angle + direction * float(block.position[-1, -1])

    starts, origins, directions, carried, inertia, gravity, resistance = np.array(per_row).T[:, :, None]
    time = np.concatenate([block.time for block in blocks])
    position = origins + directions * np.concatenate([block.position for block in blocks])
    acceleration = directions * np.concatenate([block.acceleration for block in blocks])
    static = resistance + gravity * (np.cos(position).round(15) if swings else np.ones_like(position))
    load_torque = static * mechanism.efficiency ** -np.sign(static * directions)
    return Cycle(
        mechanism=mechanism,
        motion=motion,
        moves=moves,
        phases=phases,
        time=starts + time,
        weight=(time[:, -1:] - time[:, :1]) * _SIMPSON,
        position=position,
        speed=directions * np.concatenate([block.speed for block in blocks]),
        acceleration=acceleration,
        direction=directions,
        payload=carried,
        inertia=inertia,
        load_torque=load_torque,
        torque=inertia * acceleration + load_torque,
    )


def start_angle(mechanism: Mechanism, motion: Motion) -> float:
    if not isinstance(mechanism, Arm):
        return 0.0
    return -motion.moves[0].distance / 2 if mechanism.start_angle is None else mechanism.start_angle
