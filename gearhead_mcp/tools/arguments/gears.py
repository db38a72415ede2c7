"""Load patterns and the requirements on a gear."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from pydantic import Field

from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_COMPARED, MAX_SEGMENTS
from gearhead_mcp.tools.arguments import fields
from gearhead_mcp.tools.arguments.bearings import OutputLoadArguments, SteadyLoads
from gearhead_mcp.tools.arguments.drives import InputRatio, MotorArguments, OwnGearArguments
from gearhead_mcp.tools.arguments.fields import (
    Arguments,
    AtMost,
    Backlash,
    Duration,
    Efficiency,
    Flag,
    Model,
    PositiveSpeed,
    PositiveTime,
    Problem,
    Ratio,
    Reader,
    Reading,
    SmallAngle,
    Speed,
    Torque,
    WithLife,
    WithServiceFactor,
    WithUnits,
    about,
    choice,
    needs,
    number,
    quantity,
    refuses,
)
from gearhead_mcp.tools.arguments.traces import TraceArguments, UnitName
from gearhead_mcp.units.phrases import read_ramp

_SPEED, _TORQUE, _POWER = quantity("speed"), quantity("torque"), quantity("power")


def _speed_or_ramp(given: Any, reading: Reading) -> float | tuple[float, float]:
    try:
        return float(_SPEED.read(given, reading))
    except InputError:
        if ramp := read_ramp(given, "speed", reading.warnings):
            return ramp
        raise


class SegmentArguments(Arguments):
    torque: Torque | None = None
    time: Duration | None = about("Leave out for steady running")
    speed: Annotated[float | tuple[float, float], Reader(_SPEED.schema, _SPEED.wanted, _speed_or_ramp, True)] = Field(
        description='Steady, mean, or a ramp: "0 to 150 rpm"'
    )
    power: Annotated[float, _POWER] | None = about("Instead of torque")
    peak_torque: Torque | None = None
    peak_speed: Speed | None = None
    rms_torque: Torque | None = None

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if "power" not in given and "torque" not in given:
            if "rms_torque" in given:
                yield from needs(given, "with no torque, an RMS torque needs its peak", "peak_torque")
            elif "speed" not in given or fields.is_nonzero(given["speed"], "speed"):
                yield "torque", f"missing; {_TORQUE.wanted}"
        elif "power" in given and "torque" in given:
            yield "power", "give it or torque, not both"


class PatternArguments(WithUnits):
    segments: Annotated[list[SegmentArguments], AtMost(MAX_SEGMENTS)] | None = about(
        "One whole cycle at the gear output, rests included"
    )
    trace: TraceArguments | None = about("A log instead of segments. Give columns and units only if the file does not")

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        segments = given.get("segments") or ()
        for index, segment in enumerate(segments if len(segments) > 1 else ()):
            if segment and "time" not in segment:
                yield (
                    f"segments[{index}].time",
                    'missing; give a time such as "0.3 s". Only a lone segment may have none',
                )
        if "trace" in given:
            yield from refuses(given, "give segments or trace, not both", "segments")
        else:
            example = '[{"torque": "70 N·m", "time": "0.3 s", "speed": "60 rpm"}]'
            yield from needs(given, f"give one cycle such as {example}, or a trace", "segments")


class AverageArguments(PatternArguments):
    exponent: Annotated[float, number(1, 10)] | None = about("10/3 (default, HPG); 3 for strain-wave gears")


def _series(name: str, reading: Reading) -> list[Any]:
    """One series, or the housed gears of several."""
    catalog = reading.catalog
    try:
        return [catalog.find_series(name)]
    except InputError:
        is_any = fields.plain_word(name) == "any"
        several = dict.fromkeys(gear.series for gear in catalog.gears) if is_any else catalog.strain_wave_series(name)
        if not several:
            raise
        return [series for series in several if not series.needs_own_bearing]


SeriesChoice = Annotated[list[Any], fields.text('give a series, such as "HPG"', parse=_series)]


class RequirementArguments(WithLife, WithServiceFactor):
    max_output_speed: Annotated[float, quantity("speed", "not negative")] | None = about("True top speed")
    max_input_speed: PositiveSpeed | None = about("Motor's top speed; caps the ratio")
    impact_torque: Torque | None = about("E-stop or shock, at output")
    impact_duration: PositiveTime | None = None
    impact_count: Annotated[float, number(1, 1e12)] | None = None
    model: Model | None = about("Check only this one")
    compare: Annotated[list[Any], fields.listed(fields.MODEL, MAX_COMPARED)] | None = about("Models, side by side")
    series: SeriesChoice | None = about("HPG (default), CSG, CSF, strain wave, any")
    ratio: Ratio | None = None
    min_ratio: Ratio | None = None
    max_backlash: Backlash | None = about('"0" finds strain-wave gears')
    max_windup: SmallAngle | None = about("Twist at peak torque")
    input_loads: SteadyLoads | None = about("On the input shaft")
    motor: MotorArguments | None = about("model; or series; or whichever figures are known")
    gear: OwnGearArguments | None = about("Another maker's, not selected; ratio 1 is none. Takes momentary_torque")
    input_ratio: InputRatio | None = about('Belt between motor and gear, e.g. "40/20"')
    gear_efficiency: Efficiency | None = None
    chart: Flag = about("Add a PNG", False)

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        counts_stops = "impact_count" in given and "brake_torque" in (given.get("motor") or ())
        if given.keys() & {"impact_duration", "impact_count"} and not counts_stops:
            why = "an impact's duration or count needs its torque. Braked stops are counted with motor.brake_torque"
            yield from needs(given, why, "impact_torque")
        if given.keys() & {"ratio", "model", "compare", "gear"}:
            yield from refuses(given, "the ratio is fixed already", "min_ratio")
        if own := given.get("gear"):
            yield from refuses(given, "`gear` is the user's own, so nothing is selected", "model", "series", "ratio")
            twice = [name for name, inner in (("gear_efficiency", "efficiency"), ("input_ratio",) * 2) if inner in own]
            yield from refuses(given, "`gear` has it too; give it once", *twice)
        elif "compare" in given:
            yield from refuses(given, "compare names its own models", "series", "ratio")


class SelectArguments(RequirementArguments, PatternArguments):
    output_loads: OutputLoadArguments | None = about("On the output bearing")
    load_inertia: fields.PositiveInertia | None = about("At the output, for the motor")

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
        Any,
        fields.Reader(
            {"type": "string"}, 'give one such as "620 in-lb"', lambda given, _: fields.unpacked(given), True
        ),
    ] = Field(description='e.g. "620 in-lb"')
    to: UnitName = Field(description='e.g. "N·m"')
