"""size_axis."""

from collections.abc import Iterator

from gearhead_mcp.catalog.rows import Gear
from gearhead_mcp.errors import InputError
from gearhead_mcp.notes import bearings, terms
from gearhead_mcp.notes import machines as notes
from gearhead_mcp.notes import motors as motor_notes
from gearhead_mcp.notes.wording import Note
from gearhead_mcp.reports.findings import AxisFindings
from gearhead_mcp.sizing import gears, motors
from gearhead_mcp.sizing.axis import Axis, heaviest_payload, shortest_move_time
from gearhead_mcp.sizing.checks import PASS_MARK, Skipped, lacks
from gearhead_mcp.sizing.mechanisms import Arm, BallScrew, Belt, RackPinion, RotaryTable
from gearhead_mcp.sizing.selection import Assessment, unasked
from gearhead_mcp.sizing.shaft_loads import Mounting, belt_pretension, missing_input, unknown_axial
from gearhead_mcp.tools import candidates, machines, shafts
from gearhead_mcp.tools.arguments.machines import AxisArguments
from gearhead_mcp.tools.base import Answer, Context, answer
from gearhead_mcp.tools.gearheads import Chosen
from gearhead_mcp.tools.results.machines import AxisResult, Limits, MotorRequirements
from gearhead_mcp.units.systems import Units


def _axis(arguments: AxisArguments) -> Axis:
    mechanism = machines.read_mechanism(arguments)
    overrides = arguments.output_loads.given() if arguments.output_loads else {}
    mounting = Mounting(overhang=overrides.pop("radial_distance", arguments.overhang), **overrides)
    motor = motors.Motor(**arguments.motor.given()) if arguments.motor else None
    for rated, top in (("rated_torque", "peak_torque"), ("rated_speed", "max_speed")) if motor else ():
        if getattr(motor, rated) > getattr(motor, top) * PASS_MARK:
            raise InputError(f"motor.{rated}: it is above motor.{top}. Check both, and their units.")
    motion = machines.read_motions(arguments.motion, mechanism)[0]
    requirements = candidates.requirements(arguments, motion.max_speed)
    return Axis(mechanism, motion, requirements, mounting, motor, arguments.gear_efficiency)


def size_axis(arguments: AxisArguments, context: Context) -> Answer[AxisResult]:
    catalog, units = context.catalog, arguments.units
    gears_to_try, axis = candidates.candidates(arguments, catalog), _axis(arguments)
    cycle, load = axis.cycle, axis.cycle.load(catalog.life_exponents)

    chosen = Chosen(arguments, catalog, gears_to_try, load, axis.full_requirements, axis.further_checks)

    shown, gear = chosen.shown, chosen.shown.gear
    stiffness = gears.stiffness(shown.grade.curve, 0.0) if shown.grade.curve and cycle.max_inertia else None
    warnings = [*machines.machine_warnings(cycle, units), *_motor_warnings(axis, gear, units)]
    assumptions = [*machines.machine_assumptions(arguments, cycle), *_assumptions(arguments, axis, shown)]
    result = AxisResult(
        **chosen.result(list(_not_checked(axis)), warnings, assumptions),
        **machines.machine_figures(cycle, units),
        motor_requirements=_motor(axis, shown, units),
        drive_torque_limit=units.quantity(motors.drive_torque_limit(gear), "torque"),
        natural_frequency=units.optional(
            stiffness and gears.natural_frequency(stiffness, cycle.max_inertia), "frequency"
        ),
        limits=_limits(axis, shown, units) if shown.passed else None,
    )
    return answer(result, AxisFindings(units, axis, shown))


def _not_checked(axis: Axis) -> Iterator[Skipped]:
    for skipped in unasked(axis.full_requirements):
        if skipped.name == "output_bearing":
            yield lacks("output_bearing", missing_input(axis.mechanism, axis.mounting) or "")
        elif not (skipped.name == "ratio" and axis.motor):
            yield skipped
    if axis.full_requirements.output_loads and (unknown := unknown_axial(axis.mechanism, axis.mounting)):
        yield lacks("output_bearing_axial_load", unknown)
    if axis.full_requirements.output_loads and axis.requirements.impact_torque and not axis.loads_under_impact:
        yield Skipped("output_bearing_impact", bearings.IMPACT_UNKNOWN())
    if axis.motor:
        yield Skipped("motor_torque_speed_curve", motor_notes.NO_CURVE())
    else:
        yield Skipped("motor", motor_notes.NO_MOTOR())


def _motor(axis: Axis, shown: Assessment, units: Units) -> MotorRequirements:
    demand = axis.demand(shown.gear)
    return MotorRequirements(
        peak_torque=units.quantity(demand.peak_torque, "torque"),
        rms_torque=units.quantity(demand.rms_torque, "torque"),
        max_speed=units.quantity(shown.max_input_speed, "speed"),
        average_speed=units.quantity(demand.average_speed, "speed"),
        peak_power=units.quantity(motors.peak_power(shown.gear, axis.cycle, demand), "power"),
        reflected_inertia=units.quantity(demand.reflected_inertia, "inertia"),
    )


def _motor_warnings(axis: Axis, gear: Gear, units: Units) -> Iterator[str]:
    limit = motors.drive_torque_limit(gear)
    if axis.motor is None or axis.motor.peak_torque <= limit * PASS_MARK:
        return
    reach = motors.output_torque(gear, axis.motor.peak_torque)
    yield (motor_notes.OVER_MOMENTARY if reach > gear.momentary_torque else motor_notes.OVER_PEAK)(
        reach=units.text(reach, "torque"),
        peak=units.text(gear.repeated_peak_torque, "torque"),
        momentary=units.text(gear.momentary_torque, "torque"),
        limit=units.text(limit, "torque"),
    )
    if (needed := axis.demand(gear).peak_torque) > limit:
        yield motor_notes.LIMIT_BELOW_NEED(needed=units.text(needed, "torque"))


def _limits(axis: Axis, selected: Assessment, units: Units) -> Limits:
    payload, time = heaviest_payload(axis, selected), shortest_move_time(axis, selected)
    payload_kind = "inertia" if isinstance(axis.mechanism, RotaryTable) else "mass"
    given = {"life": axis.requirements.required_life, "output_bearing": selected.output_bearing, "motor": axis.motor}
    unchecked = [notes.OPEN_CHECKS[name] for name, each in given.items() if not each]
    return Limits(
        max_payload=units.quantity(payload.value, payload_kind) if payload else None,
        max_payload_stopped_by=terms.check_name(payload.stopped_by) if payload else notes.NO_CHECK(),
        min_move_time=units.quantity(time.value, "time") if time else None,
        min_move_time_stopped_by=terms.check_name(time.stopped_by) if time else notes.NO_CHECK(),
        note=notes.LIMITS_OPEN(names=unchecked) if unchecked else None,
    )


def _assumptions(arguments: AxisArguments, axis: Axis, shown: Assessment) -> Iterator[str]:
    mechanism, units = axis.mechanism, arguments.units
    if arguments.motion.profile is None and arguments.motion.accel_time is None:
        yield notes.QUARTER_RAMPS(profile=terms.profile("trapezoid_25"))
    if efficiency := axis.demand(shown.gear).efficiency:
        source = motor_notes.GIVEN() if arguments.gear_efficiency else motor_notes.PRINTED()
        no_load = motor_notes.OR_NO_LOAD() if shown.gear.no_load_torque else ""
        yield motor_notes.LOSS(source=source, efficiency=f"{efficiency:g}", no_load=no_load)
    else:
        yield motor_notes.NO_LOSS()
    if not shown.gear.inertia:
        yield motor_notes.NO_GEAR_INERTIA(series=shown.gear.series.name)
    yield motor_notes.LIMIT_PROTECTS()
    if arguments.motor is None:
        yield motor_notes.NO_ROTOR()
    elif axis.motor and arguments.motor.max_inertia_ratio is None:
        yield motor_notes.INERTIA_RATIO(ratio=f"{axis.motor.max_inertia_ratio:g}")
    if shown.passed and len(axis.motion.moves) > 1:
        yield notes.LIMITS_SCALE()
    elif shown.passed and isinstance(mechanism, RotaryTable):
        yield notes.PAYLOAD_IS_INERTIA()
    if (loads := axis.full_requirements.output_loads) is None:
        return
    yield from shafts.output_defaults(arguments.output_loads.model_fields_set if arguments.output_loads else (), loads)
    given = (axis.mounting.radial is not None) + (axis.mounting.axial is not None)
    origin = bearings.AS_GIVEN() if given == 2 or unknown_axial(mechanism, axis.mounting) else _load_origin(axis, units)
    if given == 1 and origin.wording is not bearings.AS_GIVEN:
        origin = bearings.PARTLY_GIVEN(origin=origin)
    radial, axial = units.text(loads.max_radial, "force"), units.text(loads.max_axial, "force")
    yield bearings.LOADS(radial=radial, axial=axial, origin=origin)


def _load_origin(axis: Axis, units: Units) -> Note:
    match mechanism := axis.mechanism:
        case RackPinion():
            return bearings.MESH_FORCE(angle=units.text(mechanism.pressure_angle, "angle"))
        case Belt():
            force = units.text(belt_pretension(mechanism, axis.cycle), "force")
            return bearings.BELT_PULL(
                pretension=bearings.PEAK_PULL(force=force) if mechanism.belt_pretension is None else force
            )
        case BallScrew():
            return bearings.SCREW_THRUST() if mechanism.thrust_on_gearhead else bearings.OWN_THRUST_BEARING()
        case Arm():
            return bearings.ARM_WEIGHT()
    return bearings.TABLE_WEIGHT()
