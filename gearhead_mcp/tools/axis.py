"""size_axis."""

from collections.abc import Iterator

from gearhead_mcp.catalog.rows import Gear
from gearhead_mcp.errors import InputError
from gearhead_mcp.reports.detail import Detail
from gearhead_mcp.sizing import gears, motors
from gearhead_mcp.sizing.axis import Axis, heaviest_payload, shortest_move_time
from gearhead_mcp.sizing.checks import PASS_MARK, Skipped
from gearhead_mcp.sizing.mechanisms import Arm, BallScrew, Belt, RackPinion, RotaryTable
from gearhead_mcp.sizing.selection import Assessment, unasked
from gearhead_mcp.sizing.shaft_loads import Mounting, belt_pretension, missing_input, unknown_axial
from gearhead_mcp.tools import bearings, gearheads, machine_working, machines, plots, present, working
from gearhead_mcp.tools.arguments.machines import AxisArguments
from gearhead_mcp.tools.base import Answer, Context, Data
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
    requirements = gearheads.requirements(arguments, motion.max_speed)
    return Axis(mechanism, motion, requirements, mounting, motor, arguments.gear_efficiency)


def size_axis(arguments: AxisArguments, context: Context) -> Answer:
    catalog, units = context.catalog, arguments.units
    candidates, axis = gearheads.candidates(arguments, catalog), _axis(arguments)
    cycle, requirements = axis.cycle, axis.full_requirements
    load = cycle.load(catalog.life_exponents)

    chosen = gearheads.Chosen(arguments, load, requirements, axis.select(candidates))

    shown, gear = chosen.shown, chosen.shown.gear
    data = chosen.result(list(_not_checked(axis)), catalog, axis.select)
    data |= machines.machine_figures(cycle, units) | _motor(axis, shown, units)
    stiffness = gears.stiffness(shown.grade.curve, 0.0) if shown.grade.curve and cycle.max_inertia else None
    if stiffness:
        data["natural_frequency"] = units.quantity(gears.natural_frequency(stiffness, cycle.max_inertia), "frequency")
    if shown.passed:
        data["limits"] = _limits(axis, shown, units)
    data["warnings"] += [*machines.machine_warnings(cycle), *_motor_warnings(axis, gear, units)]
    data["assumptions"] += [*machines.machine_assumptions(arguments, cycle), *_assumptions(arguments, axis, shown)]

    def detail() -> Detail:
        exponent = gear.series.life_exponent
        formulas = [
            *machine_working.mechanism(cycle),
            *working.averages(load, list(cycle.segments(exponent)), exponent),
        ]
        formulas += (each for each in working.gear(shown, load, requirements) if each.name != "repeated_peak_torque")
        formulas += [
            machine_working.peak_torque(cycle),
            *machine_working.motor(axis, gear, requirements.top_speed(load)),
        ]
        if impact := axis.bearing_under_impact(gear):
            names = {check.name for check in impact.checks}
            formulas += (
                each for each in working.output_bearing(impact, "output_bearing_impact_") if each.name in names
            )
        formulas += [working.natural_frequency(stiffness, cycle.max_inertia)] if stiffness else []
        return Detail(units, formulas, chosen.charts(plots.cycle_history(cycle, cycle.torque)), present.marks(shown))

    return Answer(data, detail)


def _not_checked(axis: Axis) -> Iterator[Skipped]:
    for skipped in unasked(axis.full_requirements):
        if skipped.name == "output_bearing":
            yield skipped._replace(reason=f"give {missing_input(axis.mechanism, axis.mounting)}")
        elif not (skipped.name == "ratio" and axis.motor):
            yield skipped
    if axis.full_requirements.output_loads and (unknown := unknown_axial(axis.mechanism, axis.mounting)):
        yield Skipped("output_bearing_axial_load", f"give {unknown}")
    if axis.full_requirements.output_loads and axis.requirements.impact_torque and not axis.loads_under_impact:
        yield Skipped("output_bearing_impact", "its force is not known; give that load to output_bearing_life")
    if axis.motor:
        yield Skipped("motor_torque_speed_curve", "not known, so torque and speed were checked separately")
    else:
        yield Skipped("motor", "give motor; see motor_requirements")


def _motor(axis: Axis, shown: Assessment, units: Units) -> Data:
    gear, demand = shown.gear, axis.demand(shown.gear)
    values = {
        "peak_torque": (demand.peak_torque, "torque"),
        "rms_torque": (demand.rms_torque, "torque"),
        "max_speed": (shown.max_input_speed, "speed"),
        "average_speed": (demand.average_speed, "speed"),
        "peak_power": (motors.peak_power(gear, axis.cycle, demand), "power"),
        "reflected_inertia": (demand.reflected_inertia, "inertia"),
    }
    limit = units.quantity(motors.drive_torque_limit(gear), "torque")
    return {"motor_requirements": present.figures(units, values), "drive_torque_limit": limit}


def _motor_warnings(axis: Axis, gear: Gear, units: Units) -> Iterator[str]:
    limit = motors.drive_torque_limit(gear)
    if axis.motor is None or axis.motor.peak_torque <= limit * PASS_MARK:
        return
    reach = motors.output_torque(gear, axis.motor.peak_torque)
    exceeded = f"repeated peak limit of {units.text(gear.repeated_peak_torque, 'torque')}"
    if reach > gear.momentary_torque:
        exceeded += f" and momentary limit of {units.text(gear.momentary_torque, 'torque')}"
    yield (
        f"The motor's peak torque can put {units.text(reach, 'torque')} on the output, above the gear's {exceeded}. "
        f"Set the drive's torque limit to {units.text(limit, 'torque')}."
    )
    if (needed := axis.demand(gear).peak_torque) > limit:
        yield (
            f"That limit is below the {units.text(needed, 'torque')} that this move needs at the motor, losses and "
            "rotor included. Slow the move or take a larger gear."
        )


def _limits(axis: Axis, selected: Assessment, units: Units) -> Data:
    payload_kind = "inertia" if isinstance(axis.mechanism, RotaryTable) else "mass"
    data: Data = {}
    for name, kind, limit in (
        ("max_payload", payload_kind, heaviest_payload(axis, selected)),
        ("min_move_time", "time", shortest_move_time(axis, selected)),
    ):
        data |= {name: units.quantity(limit.value, kind)} if limit else {}
        data[f"{name}_stopped_by"] = limit.stopped_by if limit else "no check that was made"
    open_checks = {
        "life": axis.requirements.required_life,
        "the output bearing": selected.output_bearing,
        "the motor": axis.motor,
    }
    if unchecked := [name for name, given in open_checks.items() if not given]:
        data["note"] = f"Not checked, and likely to stop it sooner: {', '.join(unchecked)}."
    return data


def _assumptions(arguments: AxisArguments, axis: Axis, shown: Assessment) -> Iterator[str]:
    mechanism, units = axis.mechanism, arguments.units
    if arguments.motion.profile is None and arguments.motion.accel_time is None:
        yield "Profile trapezoid_25: each ramp takes a quarter of the move time."
    if efficiency := axis.demand(shown.gear).efficiency:
        source = "given" if arguments.gear_efficiency else "printed"
        no_load = " or the no-load running torque, whichever is larger" if shown.gear.no_load_torque else ""
        yield (
            f"Gear loss is an estimate, from the {source} efficiency {efficiency:g}{no_load}. "
            "No efficiency is known below 25 °C."
        )
    else:
        yield "Motor torques leave out gear loss, as no efficiency is known: give gear_efficiency."
    if not shown.gear.inertia:
        yield f"motor_requirements leaves out the gear's own inertia, which the {shown.gear.series.name} data lacks."
    yield "drive_torque_limit protects the gear alone, not its bearing or the mechanism."
    if arguments.motor is None:
        yield "motor_requirements leaves out the torque to accelerate the motor's own rotor."
    elif axis.motor and arguments.motor.max_inertia_ratio is None:
        yield f"motor.max_inertia_ratio {axis.motor.max_inertia_ratio:g}."
    if shown.passed and len(axis.motion.moves) > 1:
        yield "In `limits` all moves scale alike; the figures are the heaviest payload's and the first move's."
    elif shown.passed and isinstance(mechanism, RotaryTable):
        yield "max_payload is work_inertia, with supported_mass unchanged."
    if (loads := axis.full_requirements.output_loads) is None:
        return
    yield from bearings.output_defaults(
        arguments.output_loads.model_fields_set if arguments.output_loads else (), loads
    )
    radial, axial = units.text(loads.max_radial, "force"), units.text(loads.max_axial, "force")
    origin = _load_origin(axis, units) if axis.mounting.radial is None or axis.mounting.axial is None else "as given"
    overridden = (
        " but for what output_loads gives" if (axis.mounting.radial is None) != (axis.mounting.axial is None) else ""
    )
    yield f"Output bearing loads, up to {radial} radial and {axial} axial: {origin}{overridden}."


def _load_origin(axis: Axis, units: Units) -> str:
    if unknown_axial(axis.mechanism, axis.mounting):
        return "none"
    match mechanism := axis.mechanism:
        case RackPinion():
            return f"mesh force of straight teeth at a {units.text(mechanism.pressure_angle, 'angle')} pressure angle"
        case Belt():
            pretension = units.text(belt_pretension(mechanism, axis.cycle), "force")
            default = " (not given, so the peak pull; confirm it)" if mechanism.belt_pretension is None else ""
            return f"the pull plus twice a belt_pretension of {pretension}{default}"
        case BallScrew():
            return "the screw's thrust" if mechanism.thrust_on_gearhead else "the screw's own bearings take its thrust"
        case Arm():
            return "the arm's weight and inertial force"
    return "the table's weight and unbalance, on a vertical axis"
