"""A joint's load ringing on its gear's stiffness after a short ramp, as sizing.resonance finds it for one axis."""

import numpy as np

from gearhead_mcp.robots.demands import Demand
from gearhead_mcp.sizing.flowchart import Assessment
from gearhead_mcp.sizing.gears import natural_frequency, stiffness
from gearhead_mcp.sizing.resonance import DAMPING, SHORT_RAMP

_STEPS_A_PERIOD = 48
_MOST_STEPS = 400_000
_SETTLING = 30  # periods


def joint_frequency(demand: Demand, shown: Assessment) -> float | None:
    """Of the largest inertia on this gear alone, with the other joints rigid."""
    curve, inertia = shown.grade.curve, demand.loads.max_inertia
    return natural_frequency(stiffness(curve, 0.0), inertia) if curve and inertia > 0 else None


def ringing_peak(demand: Demand, frequency: float, shortest_ramp: float) -> float | None:
    """The peak torque in the gear if its input follows the motion exactly. None unless the ramp is short.

    All but gravity's torque goes through a damped spring and mass.
    """
    if shortest_ramp * frequency >= SHORT_RAMP:
        return None
    # Time is counted in periods. Samples over a period apart lie in a rest or a slow move, which is shortened.
    clock = np.append(0.0, np.cumsum(np.minimum(np.diff(demand.loads.time) * frequency, 1.0)))
    end = clock[-1] + _SETTLING
    step = max(min(1 / _STEPS_A_PERIOD, shortest_ramp * frequency / 8), end / _MOST_STEPS)
    steps = np.arange(step / 2, end, step)
    steady = demand.loads.gravity_torque * demand.terms.service_factor
    inertial = np.interp(steps, clock, demand.duty.torque - steady, right=0.0)
    size = 1 << (2 * len(steps) - 1).bit_length()
    ratio = np.fft.rfftfreq(size, step)
    response = (1 + 2j * DAMPING * ratio) / (1 - ratio**2 + 2j * DAMPING * ratio)
    ringing = np.fft.irfft(np.fft.rfft(inertial, size) * response, size)[: len(steps)]
    return float(np.abs(np.interp(steps, clock, steady) + ringing).max())
