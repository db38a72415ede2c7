"""The torque that a mechanism needs along its track, with each loss taken in the direction of the power."""

import math
from typing import NamedTuple

import numpy as np

from gearhead_mcp.sizing.kinematics import Track
from gearhead_mcp.sizing.laws import Array
from gearhead_mcp.sizing.mechanisms.base import Mechanism
from gearhead_mcp.sizing.pattern import PLANETARY_EXPONENT
from gearhead_mcp.work import checkpoint

_COARSE = np.radians(np.arange(-180.0, 180.0, 10.0))
_FINE = np.radians(np.linspace(-8.0, 8.0, 17))


class Parts(NamedTuple):
    """Signed torques at the mechanism's own shaft, for all its drives.

    `held` acts at rest too. `carried` accelerates what passes through the mechanism, and `turning` what turns with
    the shaft. `steady` is what the shaft gives with no acceleration, and `torque` all that it gives.
    """

    inertia: Array
    process_load: Array
    held: Array
    resisting: Array
    carried: Array
    turning: Array
    steady: Array
    torque: Array


def through(torque: Array, direction: Array, efficiency: float) -> Array:
    """Divided by the efficiency where the gear drives the load, multiplied where the load drives, and as is at rest."""
    return torque if efficiency == 1 else torque * efficiency ** -np.sign(torque * direction)


def shaft_parts(mechanism: Mechanism, track: Track, start: "float | Array") -> Parts:
    """T = Jrot·α + Tdrag + (Jc·α + G ± F) / η. An array of starts gives a leading axis."""
    ratio, direction = mechanism.stage_ratio, track.direction
    acceleration, own = track.acceleration / ratio, mechanism.rotating_inertia
    inertia, held, resisting = track.inertia - own, track.gravity + mechanism.standing_torque, track.resisting
    carried = inertia * acceleration
    if mechanism.swings:
        shape = mechanism.shape(track.position / ratio + start)
        carried = carried * shape.inertia + inertia * shape.bend * (track.speed / ratio) ** 2
        held = track.gravity * shape.gravity + mechanism.standing_torque * shape.standing
        inertia, resisting = inertia * shape.inertia, resisting * shape.resisting
    own += mechanism.extra_inertia
    turning, drag = own * acceleration, mechanism.drag_torque * direction
    steady = through(held + resisting, direction, mechanism.efficiency) + drag
    if mechanism.loses_on_inertia:
        torque = through(held + resisting + carried, direction, mechanism.efficiency) + drag + turning
    else:
        torque = steady + carried + turning
    return Parts(inertia + own, track.process_load, held, resisting, carried, turning, steady, torque)


def output_torques(mechanism: Mechanism, track: Track, parts: Parts) -> tuple[Array, Array]:
    """The steady and the whole torque at one gear's output, ahead of any stage."""
    efficiency = mechanism.stage_efficiency if mechanism.has_stage else 1.0
    share = 1 / (mechanism.stage_ratio * mechanism.drives)
    steady, torque = (through(each, track.direction, efficiency) * share for each in (parts.steady, parts.torque))
    return steady + np.zeros_like(torque), torque


def worst_starts(mechanism: Mechanism, track: Track) -> list[float]:
    """The start angles that are worst in peak torque, peak power, average torque, RMS torque and holding torque."""
    turns = np.abs(track.speed) * track.weight

    def figures(starts: Array) -> Array:
        checkpoint()
        parts = shaft_parts(mechanism, track, starts[:, None, None])
        sizes, whole = np.abs(parts.torque), (1, 2)
        sizes /= sizes.max() or 1.0
        peaks = [each.max(axis=whole) for each in (sizes, sizes * np.abs(track.speed), np.abs(parts.held))]
        means = [each.sum(axis=whole) for each in (sizes**PLANETARY_EXPONENT * turns, sizes**2 * track.weight)]
        return np.array([*peaks, *means])

    found: dict[float, float] = {}
    for index, coarse in enumerate(figures(_COARSE)):
        starts = _COARSE[coarse.argmax()] + _FINE
        fine = figures(starts)[index]
        best = min(max(int(fine.argmax()), 1), len(fine) - 2)
        before, at, after = fine[best - 1 : best + 2].tolist()
        bend = before - 2 * at + after
        shift = min(max((before - after) / (2 * bend), -1.0), 1.0) if bend < 0 else float(fine.argmax() - best)
        start = math.remainder(starts[best] + shift * (_FINE[1] - _FINE[0]), math.tau)
        found.setdefault(round(start, 3), start)
    return list(found.values())
