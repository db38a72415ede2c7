"""The motor, the user's own gear, and a stop."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from pydantic import Field

from gearhead_mcp.tools.arguments.fields import (
    HIDDEN,
    Arguments,
    Efficiency,
    Flag,
    Inertia,
    Model,
    PositiveInertia,
    PositiveSpeed,
    PositiveTime,
    PositiveTorque,
    Problem,
    Ratio,
    TorqueSize,
    WithUnits,
    about,
    needs,
    number,
    quantity,
    refuses,
    text,
)

FIGURES = ("rated_torque", "peak_torque", "rated_speed", "max_speed", "rotor_inertia")
InputRatio = Annotated[float, number(0.1, 1000)]
# A FoundMotor and a list of ServoMotors once read; the catalogue's modules are not loaded at start-up.
_MotorName = Annotated[Any, text('give a motor, such as "SGM7J-04A"', parse=lambda name, r: r.catalog.find_motor(name))]
_Family = Annotated[Any, text('give "any", a maker or a series', parse=lambda name, r: r.catalog.motor_family(name))]


class OneMotorArguments(Arguments):
    model: _MotorName | None = about("Yaskawa, Mitsubishi, Omron, Delta")
    rated_torque: PositiveTorque | None = None
    peak_torque: PositiveTorque | None = None
    rated_speed: PositiveSpeed | None = None
    max_speed: PositiveSpeed | None = None
    rotor_inertia: PositiveInertia | None = None
    brake: Flag | None = None
    brake_torque: PositiveTorque | None = None

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        figures = [*FIGURES, "rated_power"]
        if named := given.keys() & {"model", "series"}:
            yield from refuses(given, f"give {min(named)} or the motor's figures, not both", *figures)
        elif not given.keys() & {*figures, "brake_torque"}:
            choose = ', series ("any" chooses one)' if "series" in cls.model_fields else ""
            yield "model", f"missing; give model{choose} or any of {', '.join(FIGURES)}"


class MotorArguments(OneMotorArguments):
    series: _Family | None = about('To choose one: "any", a maker or a series')
    rated_power: Annotated[float, quantity("power", "positive")] | None = None
    max_inertia_ratio: Annotated[float, number(0.01, 1e6)] | None = about("The maker's, or 10")

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        yield from super().conflicts(given)
        if "model" in given:
            yield from refuses(given, "give model to check a motor, or series to choose one, not both", "series")
        if "rated_power" in given and not given.keys() & {"rated_torque", "model", "series"}:
            yield from needs(given, "a power gives a torque only with it. Or give the motor's model", "rated_speed")


class OwnGearArguments(Arguments):
    ratio: Ratio
    efficiency: Efficiency | None = None
    inertia: Inertia | None = about("At its input")
    rated_torque: PositiveTorque | None = None
    peak_torque: PositiveTorque | None = None
    momentary_torque: Annotated[PositiveTorque, HIDDEN] | None = None
    input_ratio: Annotated[InputRatio, HIDDEN] | None = about("As the input_ratio beside `gear`")


class StopArguments(WithUnits):
    model: Model = Field(description="The gearhead")
    motor: OneMotorArguments | None = None
    load_inertia: PositiveInertia | None = about("At the output")
    speed: PositiveSpeed | None = about("At the output; else the motor's top speed")
    stop_time: PositiveTime | None = None
    load_torque: TorqueSize | None = about("Of a weight being lowered")
    input_ratio: InputRatio | None = about("Belt between motor and gear")

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if "stop_time" not in given:
            yield from needs(given, "give it, or stop_time with load_inertia and speed", "motor")
        if "stop_time" in given:
            yield from needs(given, "a stop in a given time needs it", "load_inertia", "speed")
        elif "load_torque" in given:
            yield from needs(given, "a load torque's share of the stop needs it", "load_inertia")
