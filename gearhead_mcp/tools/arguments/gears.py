"""Load patterns, traces and the requirements on a gear."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

from pydantic import Field

from gearhead_mcp.limits import MAX_SEGMENTS, MAX_TRACE_BYTES
from gearhead_mcp.tools.arguments import fields
from gearhead_mcp.tools.arguments.bearings import OutputLoadArguments, SteadyLoads
from gearhead_mcp.tools.arguments.fields import (
    Arguments,
    AtMost,
    Duration,
    FilePath,
    Flag,
    Life,
    Model,
    PositiveSpeed,
    PositiveTime,
    PositiveTorque,
    Problem,
    Ratio,
    SeriesName,
    SmallAngle,
    Speed,
    Torque,
    TorqueSize,
    WithUnits,
    about,
    choice,
    needs,
    number,
    quantity,
    refuses,
)

ColumnName = Annotated[str, fields.text("give a column's name or number")]
UnitName = Annotated[str, fields.text("give a unit")]
Instant = Annotated[float, quantity("time")]


class SegmentArguments(Arguments):
    torque: Torque
    time: Duration
    speed: Speed = Field(description="Mean, so half the top speed on a ramp")
    peak_torque: Torque | None = None
    peak_speed: Speed | None = None
    rms_torque: Torque | None = None


class TraceArguments(Arguments):
    path: FilePath | None = about("CSV, TSV, text or xlsx file in the workspace")
    text: Annotated[str, fields.text("give the table", MAX_TRACE_BYTES)] | None = about("Or the pasted table")
    time_column: ColumnName | None = about("Name, or number from 1")
    duration_column: ColumnName | None = about("Instead, if each row has a duration")
    torque_column: ColumnName | None = None
    speed_column: ColumnName | None = None
    time_unit: UnitName | None = None
    torque_unit: UnitName | None = None
    speed_unit: UnitName | None = None
    ratio: Ratio | None = about("If logged at the motor: the gear ratio")
    rated_torque: PositiveTorque | None = about("If torque is in %")
    start: Instant | None = about("Window on the log's own time (timestamps: from its first)")
    end: Instant | None = None
    sheet: Annotated[str, fields.text("give a sheet's name")] | None = None
    decimal: Annotated[Literal["point", "comma"], choice("point", "comma")] | None = None

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if ("path" in given) == ("text" in given):
            yield "path", "give exactly one of path and text"
        if "time_column" in given:
            yield from refuses(given, "give time_column or duration_column, not both", "duration_column")


class PatternArguments(WithUnits):
    segments: Annotated[list[SegmentArguments], AtMost(MAX_SEGMENTS)] | None = about(
        "One whole cycle at the gear output, rests included"
    )
    trace: TraceArguments | None = about("A log instead of segments. Give columns and units only if the file does not")

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if "trace" in given:
            yield from refuses(given, "give segments or trace, not both", "segments")
        else:
            example = '[{"torque": "70 N·m", "time": "0.3 s", "speed": "60 rpm"}]'
            yield from needs(given, f"give one cycle such as {example}, or a trace", "segments")


class AverageArguments(PatternArguments):
    exponent: Annotated[float, number(1, 10)] | None = about("10/3 (default, HPG); 3 for strain-wave gears")


class RequirementArguments(WithUnits):
    max_output_speed: Annotated[float, quantity("speed", "not negative")] | None = about("True top speed")
    max_input_speed: PositiveSpeed | None = about("Motor's top speed; caps the ratio")
    impact_torque: Torque | None = about("E-stop or shock, at output")
    impact_duration: PositiveTime | None = about("CSG only")
    impact_count: Annotated[float, number(1, 1e12)] | None = None
    required_life: Life | None = None
    model: Model | None = about("Check only this one")
    series: SeriesName | None = about("HPG (default), CSG, or a pack's")
    ratio: Ratio | None = None
    max_backlash: SmallAngle | None = None
    max_windup: SmallAngle | None = about("Twist at peak torque")
    input_loads: SteadyLoads | None = about("On the input shaft")
    chart: Flag = about("Add a PNG", False)

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if given.keys() & {"impact_duration", "impact_count"}:
            yield from needs(given, "an impact's duration or count needs its torque", "impact_torque")


class SelectArguments(RequirementArguments, PatternArguments):
    output_loads: OutputLoadArguments | None = about("On the output bearing")

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        yield from PatternArguments.conflicts(given)
        yield from RequirementArguments.conflicts(given)


class WindupArguments(WithUnits):
    model: Model
    torque: Torque
    backlash: Annotated[str, choice("BL3", "BL1")] | None = about("BL3 standard, BL1 reduced")
    load_inertia: fields.PositiveInertia | None = about("For the natural frequency")
    radius: fields.PositiveLength | None = about("For the deflection there")


class LookupArguments(WithUnits):
    model: Model | None = about('"HPG-20A-33", "hpg 20 33", an ordering code, "HPF-25"')
    series: SeriesName | None = None
    size: Annotated[int, number(1, 1e9, whole=True)] | None = None
    ratio: Ratio | None = None
    min_peak_torque: TorqueSize | None = None
    min_rated_torque: TorqueSize | None = None
    max_mass: fields.Mass | None = None

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if "model" in given:
            yield from refuses(
                given, "give model or filters, not both", *sorted(cls.model_fields.keys() - {"model", "units"})
            )


class ConvertArguments(Arguments):
    quantity: Annotated[
        Any, fields.Reader({"type": "string"}, 'give one such as "620 in-lb"', lambda given, _: fields.unpacked(given))
    ] = Field(description='e.g. "620 in-lb"')
    to: UnitName = Field(description='e.g. "N·m"')
