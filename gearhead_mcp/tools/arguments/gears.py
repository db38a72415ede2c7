"""Load patterns and the requirements on a gear."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from pydantic import Field

from gearhead_mcp.limits import MAX_SEGMENTS
from gearhead_mcp.tools.arguments import fields
from gearhead_mcp.tools.arguments.bearings import OutputLoadArguments, SteadyLoads
from gearhead_mcp.tools.arguments.fields import (
    Arguments,
    AtMost,
    Duration,
    Flag,
    Life,
    Model,
    PositiveSpeed,
    PositiveTime,
    Problem,
    Ratio,
    SeriesName,
    SmallAngle,
    Speed,
    Torque,
    WithUnits,
    about,
    choice,
    needs,
    number,
    quantity,
    refuses,
)
from gearhead_mcp.tools.arguments.traces import TraceArguments, UnitName


class SegmentArguments(Arguments):
    torque: Torque
    time: Duration
    speed: Speed = Field(description="Mean, so half the top speed on a ramp")
    peak_torque: Torque | None = None
    peak_speed: Speed | None = None
    rms_torque: Torque | None = None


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


class ConvertArguments(Arguments):
    quantity: Annotated[
        Any, fields.Reader({"type": "string"}, 'give one such as "620 in-lb"', lambda given, _: fields.unpacked(given))
    ] = Field(description='e.g. "620 in-lb"')
    to: UnitName = Field(description='e.g. "N·m"')
