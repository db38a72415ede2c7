"""Results about parts, mechanisms and whole axes."""

from typing import Annotated, TypedDict

from gearhead_mcp.tools.results.common import Choice, Named, Reasoned, RunnerUp, Verdict
from gearhead_mcp.tools.results.gears import GearChoice
from gearhead_mcp.units.systems import Quantity


class Point(TypedDict):
    x: Quantity
    y: Quantity
    z: Quantity


class PartResult(TypedDict):
    shape: str
    role: str
    mass: Annotated[Quantity, "Of all its pieces; negative for a void."]
    inertia: Quantity
    density: Quantity | None
    centre_of_gravity: Point


class InertiaResult(Reasoned):
    mass: Quantity
    inertia: Quantity
    table_mass: Quantity
    table_inertia: Quantity
    work_mass: Quantity
    work_inertia: Quantity
    parts: list[PartResult]


class MachineFigures(TypedDict):
    profile: Annotated[str, "The motion profile that these figures are for."]
    load_inertia: Quantity
    load_torque: Quantity
    holding_torque: Annotated[Quantity | None, "At rest, under gravity."]
    max_output_speed: Quantity
    cycle_time: Quantity


class SegmentResult(TypedDict):
    torque: Quantity
    time: Quantity
    speed: Quantity
    peak_torque: Quantity | None
    peak_speed: Quantity | None
    rms_torque: Quantity | None


class PatternFigures(MachineFigures):
    average_output_speed: Quantity
    peak_torque: Quantity
    rms_torque: Quantity
    average_torque: Quantity
    travel: Annotated[Quantity, "Of the moves given: an angle, or a length on a linear axis."]
    output_rotation: Annotated[Quantity | None, "The same travel as an angle, on a linear axis."]
    max_linear_speed: Quantity | None
    segments: Annotated[list[SegmentResult], "As select_model takes them."]


class PatternResult(Reasoned, PatternFigures):
    profiles: Annotated[list[PatternFigures] | None, "With no profile given: for trapezoid_25 and for triangle."]


class ActuatorTorques(TypedDict):
    acceleration_torque: Quantity
    deceleration_torque: Quantity
    rms_torque: Quantity


class ProfileResult(ActuatorTorques):
    profile: str
    verdict: Verdict
    failed: list[str]


class ActuatorAlternative(RunnerUp):
    profile: str


class ShortestTimes(TypedDict):
    accel_time: Quantity | None
    decel_time: Quantity | None
    cycle_time: Quantity | None


class ActuatorRow(Named):
    profile: str
    utilisation: Annotated[dict[str, float], "By check."]
    failed: list[str]


class ActuatorResult(Choice, MachineFigures, ActuatorTorques):
    average_output_speed: Quantity
    friction_torque: Quantity
    inertia_factor: Annotated[float, "As applied to this model."]
    shortest: Annotated[ShortestTimes, "What this model allows."]
    profiles: Annotated[list[ProfileResult] | None, "With no profile given: this model on each."]
    alternatives: Annotated[list[ActuatorAlternative], "Others that pass."]
    table: Annotated[list[ActuatorRow] | None, "When none fits: every model."]


class MotorRequirements(TypedDict):
    peak_torque: Quantity
    rms_torque: Quantity
    max_speed: Quantity
    average_speed: Quantity
    peak_power: Quantity
    reflected_inertia: Quantity


class Limits(TypedDict):
    max_payload: Quantity | None
    max_payload_stopped_by: str
    min_move_time: Quantity | None
    min_move_time_stopped_by: str
    note: str | None


class AxisResult(GearChoice, MachineFigures):
    motor_requirements: Annotated[MotorRequirements, "At the motor shaft."]
    drive_torque_limit: Annotated[Quantity, "The motor torque to set as the drive's limit, to protect the gear."]
    natural_frequency: Annotated[Quantity | None, "Torsional, of the load on the gear alone."]
    limits: Annotated[Limits | None, "How far this model can be pushed. Absent on a fail."]
