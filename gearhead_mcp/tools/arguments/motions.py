"""The `motion` argument."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, cast

from pydantic import Field

from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_MOVES
from gearhead_mcp.tools.arguments.fields import (
    Arguments,
    AtMost,
    Duration,
    Flag,
    ForceSize,
    Inertia,
    Mass,
    Period,
    PositiveTime,
    Problem,
    Reader,
    Reading,
    TorqueSize,
    about,
    choice,
    is_nonzero,
    needs,
    plain_word,
    quantity,
    refuses,
    travel,
)
from gearhead_mcp.units.phrases import Daily, half_range, read_share

PROFILES = (
    "trapezoid_25", "triangle", "s_curve", "cycloidal", "modified_sine", "modified_trapezoid", "polynomial_345"
)  # fmt: skip
_PROFILE = choice(*PROFILES, "sinusoidal", also=("trapezoid",))


def _profile(given: Any, reading: Reading) -> str:
    is_sine = plain_word(given) in ("sine", "harmonic", "simple_harmonic")
    return "sinusoidal" if is_sine else str(_PROFILE.read(given, reading))


# The tool list has no room for "sinusoidal", so only the error names it.
Profile = Annotated[str, Reader(choice(*PROFILES).schema, _PROFILE.wanted, _profile)]
_OSCILLATION = {
    "distance",
    "cycle_time",
    "dwell_time",
    "profile",
    "jerk_time",
    "one_way",
}  # all that may be given for one
_TRAVEL, _TIME = travel("length", "angle", "any"), quantity("time", "positive")


class Centred(float):
    """A whole swing that was given as ± its half."""


def _distance(given: Any, reading: Reading) -> float:
    half = half_range(given)
    return Centred(2 * _TRAVEL.read(half, reading)) if half else cast("float", _TRAVEL.read(given, reading))


class Share(float):
    """A time that was given as a share of the cycle."""


def _move_time(given: Any, reading: Reading) -> float:
    if (share := read_share(given)) is None:
        return float(_TIME.read(given, reading))
    if not 1e-6 <= share <= 1:
        raise InputError("a share of the cycle is above 0 % and at most 100 %")
    return Share(share)


class MoveArguments(Arguments):
    distance: Annotated[float, _TRAVEL] = Field(description="Negative goes back")
    move_time: PositiveTime | None = None
    dwell_time: Duration = 0.0
    work_mass: Mass | None = None
    work_inertia: Inertia | None = None
    external_force: ForceSize | None = None
    external_torque: TorqueSize | None = None


class MotionArguments(Arguments):
    distance: Annotated[float, Reader(_TRAVEL.schema, _TRAVEL.wanted, _distance, True)] | None = about(
        'Length, angle, "12 stations", "level to upright"; "±60 deg" swings about start_angle'
    )
    move_time: Annotated[float, Reader(_TIME.schema, _TIME.wanted, _move_time, True)] | None = about(
        'Or "50 %" of cycle_time'
    )
    max_speed: Annotated[float, travel("linear_speed", "speed", "positive")] | None = None
    acceleration: Annotated[float, travel("linear_acceleration", "acceleration", "positive")] | None = None
    accel_time: PositiveTime | None = None
    constant_time: Duration | None = None
    decel_time: PositiveTime | None = None
    dwell_time: Duration | None = about("Rest after each move")
    cycle_time: Period | None = about('Instead of dwell; or a rate, "40/min"')
    profile: Profile | None = None
    jerk_time: PositiveTime | None = None
    moves: Annotated[list[MoveArguments], AtMost(MAX_MOVES)] | None = None
    one_way: Flag = about("Else gravity adds the way back", False)

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        profile = plain_word(given.get("profile"))
        if "moves" in given:
            yield from refuses(
                given, "each of the moves has its own", "distance", "move_time", "constant_time", "dwell_time"
            )
        if read_share(given.get("move_time")) is not None:
            yield from needs(given, "move_time is a share of it", "cycle_time")
        oscillates = half_range(given.get("distance")) and given.keys() <= _OSCILLATION
        if "dwell_time" in given and (not oscillates or is_nonzero(given["dwell_time"], "time")):
            yield from refuses(given, "too much: give it or dwell_time, not both", "cycle_time")
        if profile in ("trapezoid_25", "triangle") and given.keys() & {"accel_time", "constant_time", "decel_time"}:
            yield "profile", f"{profile} sets the times itself; leave it out, or give distance and move_time"
        if profile != "s_curve":
            yield from refuses(given, 'it needs profile "s_curve"', "jerk_time")

    @property
    def oscillates(self) -> bool:
        """Whether it is a ± distance with only a cycle time to time it."""
        return isinstance(self.distance, Centred) and bool(self.cycle_time) and self.model_fields_set <= _OSCILLATION

    def in_seconds(self, working_day: float = 1.0) -> "MotionArguments":
        """With a count a day spread over the share of the day that is worked, and a share of the cycle as a time."""
        times = {}
        if isinstance(period := self.cycle_time, Daily):
            times["cycle_time"] = period = period * working_day
        if isinstance(self.move_time, Share) and period:
            times["move_time"] = self.move_time * period
        return self.model_copy(update=times) if times else self
