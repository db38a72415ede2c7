"""A gear's life, permissible impacts, wind-up and natural frequency."""

import math

from gearhead_mcp.catalog.rows import Gear, Grade, Series, TorsionCurve
from gearhead_mcp.limits import NEGLIGIBLE
from gearhead_mcp.notes import checks as notes


def rated_speed(gear: Gear) -> float:
    """Nr: the series' own, or else the model's maximum average input speed."""
    return gear.series.rated_speed or gear.max_average_input_speed


def gear_life(gear: Gear, average_torque: float, average_input_speed: float) -> float | None:
    """L10 life [s] of the gear: L = Ln · (Tr / Tav)^p · (Nr / ni,av).

    HPG Input Shaft catalogue, selection flowchart, last step; CSF/CSG engineering data.
    """
    if average_torque < NEGLIGIBLE or average_input_speed < NEGLIGIBLE:
        return None
    torque_term: float = (gear.rated_torque / average_torque) ** gear.series.life_exponent
    return gear.series.rated_life * torque_term * rated_speed(gear) / average_input_speed


def torque_for_life(gear: Gear, average_torque: float, life: float, required_life: float) -> float:
    """The average torque at which a gear that lasts `life` at `average_torque` would last `required_life`."""
    return float(average_torque * (life / required_life) ** (1 / gear.series.life_exponent))


def permissible_impacts(bending_cycles: float, input_speed: float, duration: float) -> float:
    """How often a strain-wave gear may take its momentary torque: N = Nb / (2 · input turns per impact), at most Nb.

    The flexspline bends twice a turn. CSF/CSG engineering data.
    """
    return bending_cycles / max(2 * input_speed / math.tau * duration, 1.0)


def windup(curve: TorsionCurve, torque: float) -> float:
    """Twist [rad] on one side, with the torque's sign: θ = Σ ΔT / K over the slopes that the torque spans.

    With a soft start this is θ = D + (T − TL) / K, HPG Input Shaft catalogue, Formula 103-1,
    and below TL a linear estimate.
    """
    twist = start = 0.0
    for end, slope in zip((*curve.knees, math.inf), curve.slopes, strict=True):
        twist += max(min(abs(torque), end) - start, 0.0) / slope
        start = end
    return math.copysign(twist, torque)


def is_estimate(curve: TorsionCurve, torque: float) -> bool:
    """Whether the torque is below the range for which the maker defines the wind-up."""
    return curve.soft_start and 0 < abs(torque) < curve.knees[0] * (1 - 1e-9)


def windup_bound(curve: TorsionCurve, torque: float) -> float:
    """The size of the wind-up, or its bound D where it is only an estimate."""
    return windup(curve, curve.knees[0] if is_estimate(curve, torque) else abs(torque))


def stiffness(curve: TorsionCurve, torque: float) -> float:
    """The printed stiffness [N·m/rad] that applies at this torque."""
    index = sum(abs(torque) > knee for knee in curve.knees)
    return curve.slopes[max(index, 1) if curve.soft_start else index]


def natural_frequency(stiffness: float, load_inertia: float) -> float:
    """Torsional natural frequency [Hz] of a load on the gear with its input held: f = √(K / J) / 2π."""
    return math.sqrt(stiffness / load_inertia) / math.tau


def deflection(twist: float, radius: float) -> float:
    """Arc length [m] that a twist moves a point at this radius."""
    return twist * radius


def own_gear(
    ratio: float,
    efficiency: float | None = None,
    inertia: float | None = None,
    rated_torque: float | None = None,
    peak_torque: float | None = None,
    momentary_torque: float | None = None,
) -> Gear:
    """Another maker's gear. Its rated torque limits the average torque; a rating that is not known is infinite."""
    is_none = ratio == 1 and not (rated_torque or peak_torque or momentary_torque)
    return Gear(
        model=notes.DIRECT_DRIVE() if is_none else notes.OWN_GEAR(ratio=f"{ratio:g}"),
        series=Series(name=notes.OWN_SERIES(), title="", pattern=""),
        size=0,
        ratio=ratio,
        source=notes.USERS_GEAR(),
        rated_torque=rated_torque or math.inf,
        average_torque_limit=rated_torque or math.inf,
        repeated_peak_torque=peak_torque or math.inf,
        momentary_torque=momentary_torque or math.inf,
        max_average_input_speed=math.inf,
        max_input_speed=math.inf,
        grades=(Grade("", None, None),),
        inertia=inertia,
        efficiency=efficiency or (1.0 if is_none else None),
    )


def is_direct_drive(gear: Gear) -> bool:
    return gear.model == notes.DIRECT_DRIVE()
