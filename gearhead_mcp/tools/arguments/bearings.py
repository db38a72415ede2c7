"""Bearing loads."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from pydantic import Field

from gearhead_mcp.limits import MAX_SEGMENTS
from gearhead_mcp.tools.arguments.fields import (
    HIDDEN,
    MODEL,
    Arguments,
    AtMost,
    Duration,
    Force,
    Length,
    Problem,
    Reader,
    Reading,
    Speed,
    WithLife,
    about,
    is_nonzero,
    needs,
    number,
    quantity,
    refuses,
    text,
)
from gearhead_mcp.units.phrases import half_range

LoadFactor = Annotated[float, number(1, 10)]
StaticSafety = Annotated[float, number(1, 100)]
Model = Annotated[Any, text(MODEL.wanted, parse=lambda name, r: r.catalog.resolve_for_bearing(name))]
_ANGLE = quantity("angle", "positive")


def _full_swing(given: Any, reading: Reading) -> float:
    half = half_range(given)
    return float(2 * _ANGLE.read(half, reading) if half else _ANGLE.read(given, reading))


class SteadyLoads(Arguments):
    radial: Force | None = None
    axial: Force | None = None
    radial_distance: Length | None = about("From flange face; required with radial")
    axial_offset: Length | None = about("Off the axis")

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        loads = [given, *(segment for segment in given.get("segments") or () if segment)]
        if "segments" not in given and not any(load.keys() & {"radial", "axial"} for load in loads):
            yield "radial", 'missing; give a radial or an axial load, or both, such as "500 N"'
        if any(is_nonzero(load.get("radial"), "force") for load in loads):
            reason = 'a radial load needs its lever, such as "30 mm". Ask the user; give "0 mm" only if it is so'
            yield from needs(given, reason, "radial_distance")


class OutputLoadArguments(SteadyLoads):
    load_factor: LoadFactor | None = about("fw: smooth 1-1.2, normal 1.5 (default), impacts up to 3")
    min_static_safety: StaticSafety | None = about("1.5 (default); vibration 2; precision 3")


class BearingSegmentArguments(Arguments):
    radial: Force = 0.0
    axial: Force = 0.0
    time: Duration
    speed: Speed


class BearingArguments(WithLife, SteadyLoads):
    model: Model = Field(description='e.g. "HPG-20A-33", or series and size: "HPF-25"')
    speed: Speed | None = about("Of this shaft, with steady loads")
    segments: Annotated[list[BearingSegmentArguments], AtMost(MAX_SEGMENTS)] | None = about(
        "Varying loads over a cycle, instead of radial, axial, speed"
    )

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        yield from super().conflicts(given)
        if "segments" in given:
            yield from refuses(given, "give segments or steady values, not both", "radial", "axial", "speed")
        elif "required_life" in given and not given.keys() & {"swing_angle", "swings_per_minute"}:
            yield from needs(given, 'a life needs the average speed of the shaft, such as "50 rpm"', "speed")


class OutputBearingArguments(BearingArguments, OutputLoadArguments):
    swing_angle: Annotated[float, Reader(_ANGLE.schema, _ANGLE.wanted, _full_swing, True)] | None = about(
        'Full swing: "40 deg" or "±20 deg"'
    )
    swings_per_minute: Annotated[float, number(1e-6, 1e5)] | None = about("Round trips")

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        yield from super().conflicts(given)
        if given.keys() & {"swing_angle", "swings_per_minute"}:
            yield from needs(given, "an oscillation needs its angle and its rate", "swing_angle", "swings_per_minute")
            yield from refuses(given, "the swing sets the speed; give one or the other", "speed")


class LoadOverrides(Arguments):
    radial: Force | None = None
    axial: Force | None = None
    radial_distance: Annotated[Length, HIDDEN] | None = about("As overhang")
    axial_offset: Length | None = None
    load_factor: LoadFactor | None = None
    min_static_safety: StaticSafety | None = None


class MountingArguments(WithLife):
    overhang: Length | None = about("Flange face to the pinion, pulley, wheel or arm")
    output_loads: LoadOverrides | None = about("Overrides derived loads")

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        overrides = given.get("output_loads") or {}
        if "radial_distance" in overrides:
            yield from refuses(given, "output_loads.radial_distance is the same length; give one of them", "overhang")
        elif is_nonzero(overrides.get("radial"), "force"):
            yield from needs(given, 'a radial load needs its lever, such as "30 mm"', "overhang")
