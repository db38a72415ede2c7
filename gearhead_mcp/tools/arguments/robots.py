"""A robot, its payload and its motion. The schema has room for the usual fields only; the rest are hidden."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_JOINTS, MAX_POSES, MAX_TRACE_BYTES, MAX_URDF_BYTES
from gearhead_mcp.tools.arguments import fields
from gearhead_mcp.tools.arguments.drives import MotorArguments
from gearhead_mcp.tools.arguments.fields import (
    HIDDEN,
    Arguments,
    AtMost,
    Backlash,
    Duration,
    Efficiency,
    FilePath,
    Flag,
    Inertia,
    Length,
    Mass,
    PositiveSpeed,
    PositiveTime,
    PositiveTorque,
    Problem,
    Reader,
    Reading,
    WithLife,
    about,
    choice,
    listed,
    needs,
    number,
    plain_word,
    quantity,
    refuses,
    unpacked,
)
from gearhead_mcp.tools.arguments.gears import SeriesChoice
from gearhead_mcp.tools.arguments.motions import Profile
from gearhead_mcp.tools.arguments.reading import specs
from gearhead_mcp.tools.arguments.traces import ColumnName, Instant, TraceArguments, UnitName
from gearhead_mcp.units.quantities import read_quantity

# The readers of robots/ know these too, but load numpy.
AXES = ("vertical", "horizontal", "roll", "slide")
MOUNTINGS = ("floor", "wall", "ceiling")
_POSITION = 'give an angle such as "30 deg", or for a slide a length such as "50 mm"'
_LENGTH = quantity("length")


class Position(NamedTuple):
    """A joint's, before the joint is known. A bare zero has no `kind`."""

    value: float
    kind: Literal["angle", "length"] | None


def _position(given: Any, reading: Reading) -> Position:
    given, faults = unpacked(given), {}
    for kind in ("angle", "length"):
        # "1.571 rad" is how angles are written, and never a thousand radians.
        warnings = reading.warnings if "," in str(given) else []
        try:
            value = read_quantity(given, kind, warnings)
        except InputError as error:
            faults[kind] = str(error)
        else:
            return Position(value, kind if value else None)
    about_value = [fault.partition(";")[0] for fault in faults.values() if not fault.startswith('"')]
    raise InputError(f"{about_value[0] if about_value else 'its unit is not known here'}; {_POSITION}")


def _positions(most: int) -> Reader:
    return replace(listed(Reader({"type": "string"}, _POSITION, _position, True), most), numeric=False)


def _offset(given: Any, reading: Reading) -> list[float]:
    given = unpacked(given)
    if isinstance(given, dict) and given and given.keys() <= {"x", "y", "z"}:
        given = [given.get(name, 0) for name in "xyz"]
    lengths: list[float] = listed(_LENGTH, 3).read(given if isinstance(given, str | list) else [given], reading)
    if len(lengths) == 2:
        raise InputError('give one length along the tool, or x, y and z: "0 mm, 20 mm, 100 mm"')
    return lengths


def _model(given: Any, reading: Reading) -> Any:
    return None if fields.is_unset(given) or plain_word(given) == "any" else fields.MODEL.read(given, reading)


_Name = Annotated[str, fields.text("give a name")]
_AXIS = replace(fields.text(f"give one of {', '.join(AXES)}"), schema={"type": "string", "enum": list(AXES)})
_MODEL = replace(fields.MODEL, wanted='give a model such as "CSG-20-100", or "any"', read=_model)
_SAMPLE_TIME = specs(TraceArguments)["sample_time"].reader


class LinkArguments(Arguments):
    axis: Annotated[str, _AXIS]
    length: Length
    mass: Mass
    centre_of_gravity: Annotated[float, _LENGTH] | None = None
    inertia: Inertia | None = None
    name: _Name | None = None
    limits: Annotated[list[Position], _positions(2), HIDDEN] | None = None


class PoseArguments(Arguments):
    joints: Annotated[list[Position], _positions(MAX_JOINTS)]
    move_time: PositiveTime = Field(description="To get here")
    dwell_time: Duration = 0.0


class TrajectoryArguments(Arguments):
    path: FilePath | None = None
    text: Annotated[str, fields.text("give the table", MAX_TRACE_BYTES)] | None = None
    position_unit: UnitName | None = None
    position_columns: Annotated[list[str], listed(fields.text("give a column"), MAX_JOINTS), HIDDEN] | None = None
    time_column: Annotated[ColumnName, HIDDEN] | None = None
    time_unit: Annotated[UnitName, HIDDEN] | None = None
    sample_time: Annotated[float, _SAMPLE_TIME, HIDDEN] | None = None
    start: Annotated[Instant, HIDDEN] | None = None
    end: Annotated[Instant, HIDDEN] | None = None
    run: Annotated[int, number(1, 1_000_000, whole=True), HIDDEN] | None = None
    sheet: Annotated[str, fields.text("give a sheet's name"), HIDDEN] | None = None
    decimal: Annotated[Literal["point", "comma"], choice("point", "comma"), HIDDEN] | None = None
    despike: Annotated[Flag, HIDDEN] = False

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if ("path" in given) == ("text" in given):
            yield "path", "give exactly one of path and text"
        if "sample_time" in given:
            reason = "it is for a time column; give that or sample_time, not both"
            yield from refuses(given, reason, "time_column", "time_unit")


class JointMotorArguments(MotorArguments):
    rated_power: Annotated[float, quantity("power", "positive"), HIDDEN] | None = None
    brake_torque: Annotated[PositiveTorque, HIDDEN] | None = None
    max_inertia_ratio: Annotated[float, number(0.01, 1e6), HIDDEN] | None = None
    mass: Annotated[Mass, HIDDEN] | None = None

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        yield from super().conflicts(given)
        if "series" in given:
            yield from refuses(given, "each motor that is chosen has its own", "mass")


class RobotArguments(WithLife):
    urdf: Annotated[str, fields.text("give a path in the workspace, or the URDF", MAX_URDF_BYTES)] | None = about(
        "Path or text"
    )
    links: Annotated[list[LinkArguments], AtMost(MAX_JOINTS)] | None = None
    mounting: Annotated[str, choice(*MOUNTINGS)] = "floor"
    payload: Mass | None = None
    payload_offset: Annotated[list[float], replace(_LENGTH, read=_offset)] | None = about('Length, or "x, y, z"')
    payload_link: _Name | None = None
    payload_inertia: Inertia | None = None
    poses: Annotated[list[PoseArguments], AtMost(MAX_POSES)] | None = None
    profile: Profile | None = None
    jerk_time: Annotated[PositiveTime, HIDDEN] | None = None
    trajectory: TrajectoryArguments | None = None
    series: SeriesChoice | None = None
    models: Annotated[list[Any], listed(_MODEL, MAX_JOINTS)] | None = None
    motor: JointMotorArguments | None = None
    add_drive_mass: Flag = about("False if the links include the drives", True)
    overhang: Length | None = None
    service_factor: Annotated[float, number(1, 20)] | None = None
    max_backlash: Annotated[Backlash, HIDDEN] | None = None
    max_input_speed: Annotated[PositiveSpeed, HIDDEN] | None = None
    gear_efficiency: Annotated[Efficiency, HIDDEN] | None = None
    chart: Annotated[Flag, HIDDEN] = False

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if "links" in given:
            yield from refuses(given, "give urdf or links, not both", "urdf")
        else:
            example = '[{"axis": "vertical", "length": "400 mm", "mass": "5 kg"}]'
            yield from needs(given, f"give a URDF's path or text, or links from the base on: {example}", "urdf")
        if "trajectory" in given:
            yield from refuses(given, "give poses or a trajectory, not both", "poses")
            yield from refuses(given, "it shapes the moves between poses; a trajectory has its own", "profile")
        if plain_word(given.get("profile")) != "s_curve":
            yield from refuses(given, 'it needs profile "s_curve"', "jerk_time")
        if plain_word(given.get("chart")) == "true" and not given.keys() & {"poses", "trajectory"}:
            yield "chart", "with no motion there is nothing to draw; give poses or a trajectory"
        if "payload_inertia" in given:
            yield from needs(given, "an inertia needs its mass", "payload")
