"""The loads that a mechanism puts on the gear's output bearing."""

import math
from dataclasses import dataclass, replace

import numpy as np

from gearhead_mcp.sizing.bearings import LOAD_FACTOR, MIN_STATIC_SAFETY, ROLLER_EXPONENT, OutputLoads
from gearhead_mcp.sizing.cycle import Cycle, true_peak
from gearhead_mcp.sizing.laws import Array
from gearhead_mcp.sizing.mechanisms import GRAVITY, Arm, BallScrew, Belt, Mechanism, RackPinion, RotaryTable


@dataclass(frozen=True, kw_only=True)
class Mounting:
    """The overhang (Lr), and steady loads that replace the derived ones."""

    overhang: float | None = None
    radial: float | None = None
    axial: float | None = None
    axial_offset: float | None = None
    load_factor: float = LOAD_FACTOR
    min_static_safety: float = MIN_STATIC_SAFETY


def unknown_axial(mechanism: Mechanism, mounting: Mounting) -> str | None:
    """The input that the axial load still needs, if there is one."""
    if mounting.axial is None and isinstance(mechanism, RotaryTable) and mechanism.supported_mass is None:
        return "mechanism.supported_mass"
    if mounting.axial is None and isinstance(mechanism, BallScrew) and mechanism.thrust_on_gearhead is None:
        return "mechanism.thrust_on_gearhead"
    return None


def missing_input(mechanism: Mechanism, mounting: Mounting) -> str | None:
    """The input without which the output bearing cannot be checked at all, if there is one."""
    if mounting.radial is not None:
        has_radial = mounting.radial != 0
    elif unknown := unknown_axial(mechanism, mounting):
        return unknown
    elif isinstance(mechanism, RotaryTable):
        has_radial = bool(mechanism.supported_mass and mechanism.mass_offset)
    else:
        has_radial = not isinstance(mechanism, BallScrew)
    return "overhang" if has_radial and mounting.overhang is None else None


def belt_pull(cycle: Cycle) -> Array:
    """The difference between the two spans' tensions, taken from the whole shaft torque."""
    return np.abs(cycle.torque) / cycle.mechanism.travel_per_radian


def belt_pretension(belt: Belt, cycle: Cycle) -> float:
    """The given pretension, or else the peak pull, which keeps the slack span taut wherever the carriage is."""
    return true_peak(belt_pull(cycle)) if belt.belt_pretension is None else belt.belt_pretension


def _forces(cycle: Cycle) -> tuple[Array, Array]:
    """Radial and axial load at every sample."""
    mechanism, none = cycle.mechanism, np.zeros_like(cycle.torque)
    match mechanism:
        case RackPinion():
            return cycle.torque / mechanism.travel_per_radian / math.cos(mechanism.pressure_angle), none
        case Belt():
            # Near the end of its travel one span takes the whole pull on top of its pretension.
            return 2 * belt_pretension(mechanism, cycle) + belt_pull(cycle), none
        case BallScrew(thrust_on_gearhead=True):
            # The nut's force. Losses lower the torque when the load drives, but not the thrust.
            lossless = cycle.load_torque * mechanism.efficiency ** np.sign(cycle.load_torque * cycle.direction)
            carriage = (cycle.inertia - mechanism.rotating_inertia) * cycle.acceleration
            return none, (lossless + carriage) / mechanism.travel_per_radian
        case RotaryTable():
            mass = mechanism.supported_mass or 0.0
            return mass * mechanism.mass_offset * np.hypot(cycle.speed**2, cycle.acceleration), none + mass * GRAVITY
        case Arm():
            masses, unbalance = np.array([(mechanism.mass(m), mechanism.unbalance(m)) for m in cycle.payload.flat]).T
            weight, unbalance = masses[:, None] * GRAVITY, unbalance[:, None]
            along = weight * np.sin(cycle.position) - unbalance * cycle.speed**2
            across = weight * np.cos(cycle.position) + unbalance * cycle.acceleration
            return np.hypot(along, across), none
    return none, none


def shaft_loads(cycle: Cycle, mounting: Mounting) -> OutputLoads | None:
    """The output bearing's loads over the cycle, or None while an input is missing."""
    mechanism = cycle.mechanism
    if missing_input(mechanism, mounting):
        return None
    radial, axial = _forces(cycle)
    radial = radial if mounting.radial is None else np.full_like(radial, mounting.radial)
    axial = axial if mounting.axial is None else np.full_like(axial, mounting.axial)
    offset = mechanism.mass_offset if isinstance(mechanism, RotaryTable) else 0.0
    return OutputLoads(
        max_radial=true_peak(radial),
        max_axial=true_peak(axial),
        mean_radial=cycle.turn_mean(radial, ROLLER_EXPONENT),
        mean_axial=cycle.turn_mean(axial, ROLLER_EXPONENT),
        radial_distance=mounting.overhang or 0.0,
        axial_offset=offset if mounting.axial_offset is None else mounting.axial_offset,
        load_factor=mounting.load_factor,
        min_static_safety=mounting.min_static_safety,
    )


def impact_loads(cycle: Cycle, mounting: Mounting, running: OutputLoads, impact_torque: float) -> OutputLoads | None:
    """The loads while an impact torque passes through a pinion, belt or screw. None where they cannot be derived."""
    mechanism = cycle.mechanism
    force = abs(impact_torque) / mechanism.travel_per_radian
    match mechanism:
        case RackPinion() if mounting.radial is None:
            return replace(running, max_radial=force / math.cos(mechanism.pressure_angle))
        case Belt() if mounting.radial is None:
            return replace(running, max_radial=2 * belt_pretension(mechanism, cycle) + force)
        case BallScrew(thrust_on_gearhead=True) if mounting.axial is None:
            return replace(running, max_axial=force)
        case BallScrew(thrust_on_gearhead=False):
            return running
    return None
