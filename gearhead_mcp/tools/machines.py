"""build_load_pattern, and reading the mechanism and motion that it shares with select_actuator and size_axis."""

import dataclasses
from collections.abc import Iterator

from gearhead_mcp.reports.detail import Detail
from gearhead_mcp.sizing.cycle import Cycle, run_cycle, start_angle
from gearhead_mcp.sizing.mechanisms import MECHANISMS, Arm, LinearAxis, Mechanism, pitch_diameter
from gearhead_mcp.sizing.motion import Motion, indexed_move, timed_move
from gearhead_mcp.sizing.pattern import PLANETARY_EXPONENT
from gearhead_mcp.tools import machine_working, plots, working
from gearhead_mcp.tools.arguments.machines import TOOTHED, MachineArguments, MotionArguments
from gearhead_mcp.tools.base import Answer, Context, Data
from gearhead_mcp.tools.present import figures
from gearhead_mcp.units.systems import Units

# Their defaults bear only on the output bearing, or only together with another field.
_NOT_LOADS = ("mass_offset", "pressure_angle", "screw_diameter", "counterweight_radius", "incline")


def read_mechanism(arguments: MachineArguments) -> Mechanism:
    given = arguments.mechanism.given()
    if teeth := given.pop("teeth", None):
        diameter = pitch_diameter(teeth, given.pop("belt_pitch", None), given.pop("pinion_module", None))
        given[TOOTHED[given["type"]][0]] = diameter
    return MECHANISMS[given.pop("type")](**given)


def read_motions(given: MotionArguments, mechanism: Mechanism) -> list[Motion]:
    """The motion; for a distance and time with no profile, the 25 % trapezoid and then the triangle."""
    if given.profile:
        profiles = [given.profile]
    else:
        profiles = ["trapezoid_25", "triangle"] if given.distance else ["trapezoid_25" if given.moves else "trapezoid"]
    return [_motion(given, mechanism, profile) for profile in profiles]


def _motion(given: MotionArguments, mechanism: Mechanism, profile: str) -> Motion:
    dwell = given.dwell_time or 0.0
    if given.moves:
        loads = (mechanism.payload_field, mechanism.process_field)
        moves = [
            indexed_move(
                mechanism, profile, m.distance, m.move_time, m.dwell_time, *(getattr(m, name) for name in loads)
            )
            for m in given.moves
        ]
    elif given.distance and given.move_time:
        moves = [indexed_move(mechanism, profile, given.distance, given.move_time, dwell)]
    else:
        times = (given.accel_time or 0.0, given.constant_time or 0.0, given.decel_time or 0.0)
        moves = [timed_move(mechanism, profile, given.max_speed or 0.0, times, dwell)]
    return Motion(profile, tuple(moves), given.jerk_time, given.one_way)


def machine_figures(cycle: Cycle, units: Units) -> Data:
    values = {
        "load_inertia": (cycle.max_inertia, "inertia"),
        "load_torque": (cycle.max_load_torque, "torque"),
        "holding_torque": (cycle.holding_torque if cycle.mechanism.under_gravity else None, "torque"),
        "max_output_speed": (cycle.max_speed, "speed"),
        "average_output_speed": (cycle.average_speed, "speed"),
        "cycle_time": (cycle.cycle_time, "time"),
    }
    return {"profile": cycle.motion.profile} | figures(units, values)


def machine_warnings(cycle: Cycle) -> Iterator[str]:
    if cycle.mechanism.under_gravity:
        yield "Gravity can drive this axis, so it needs a brake. Never rely on the gear's friction to hold it."
    motion = cycle.motion
    if motion.jerk_time and any(motion.jerk_time > 0.5000001 * min(m.accel_time, m.decel_time) for m in motion.moves):
        yield "jerk_time is more than half a ramp, so half the ramp was used there."


def machine_assumptions(arguments: MachineArguments, cycle: Cycle) -> Iterator[str]:
    mechanism, motion, units = cycle.mechanism, arguments.motion, arguments.units
    defaults = {
        field.name: field.default
        for field in dataclasses.fields(mechanism)
        if field.name not in {*arguments.mechanism.model_fields_set, *_NOT_LOADS} and isinstance(field.default, float)
    }
    if (motion.dwell_time is None) and not (
        motion.moves and all("dwell_time" in m.model_fields_set for m in motion.moves)
    ):
        defaults["dwell_time"] = 0.0
    stated = [f"{name} {value:g}" for name, value in defaults.items() if value]
    if zeros := [name for name, value in defaults.items() if not value]:
        stated.append(f"zero {', '.join(zeros)}")
    if isinstance(mechanism, LinearAxis) and arguments.mechanism.incline is None:
        stated.insert(0, "a horizontal axis")
    if stated:
        yield f"Defaults: {'; '.join(stated)}."
    yield "Mechanism efficiency applies to the load torque, not to the inertia torque."
    if len(cycle.moves) > len(cycle.motion.moves):
        yield "The cycle is out, dwell, back, dwell, with the same payload and times; the motor holds the load at rest."
    if mechanism.process_load or any(move.process_load for move in cycle.moves):
        yield f"The {mechanism.process_field} opposes the motion in either direction, and is absent at rest."
    if isinstance(mechanism, LinearAxis) and mechanism.counterweight:
        yield "The counterweight hangs vertically and moves as far as the carriage."
    if isinstance(mechanism, Arm) and mechanism.start_angle is None:
        start = units.text(start_angle(mechanism, cycle.motion), "angle")
        yield f"With no start_angle the swing starts at {start}, centred on the horizontal."
    if motion.profile == "s_curve":
        ramps = "" if motion.accel_time else "each ramp takes 25 % of the move time; "
        jerk = "jerk_time" if motion.jerk_time else "half the ramp"
        yield f"S-curve: {ramps}jerk acts for {jerk} at each end of a ramp."


def _pattern(cycle: Cycle, units: Units) -> Data:
    load, mechanism = cycle.load([PLANETARY_EXPONENT]), cycle.mechanism
    values = {
        "peak_torque": (load.peak_torque, "torque"),
        "rms_torque": (load.rms_torque, "torque"),
        "average_torque": (load.average_torques[PLANETARY_EXPONENT], "torque"),
        "travel": (cycle.motion.travel, "angle"),
    }
    if mechanism.linear:
        values["travel"] = (mechanism.linear_travel(cycle.motion.travel), "length")
        values["output_rotation"] = (cycle.motion.travel, "angle")
        values["max_linear_speed"] = (mechanism.linear_travel(cycle.max_speed), "linear_speed")
    segments = [
        figures(units, {name: (value, name.rpartition("_")[2]) for name, value in segment._asdict().items()})
        for segment in cycle.segments(PLANETARY_EXPONENT)
    ]
    return machine_figures(cycle, units) | figures(units, values) | {"segments": segments}


def build_load_pattern(arguments: MachineArguments, context: Context) -> Answer:
    units, mechanism = arguments.units, read_mechanism(arguments)
    cycles = [run_cycle(mechanism, motion) for motion in read_motions(arguments.motion, mechanism)]
    patterns, cycle = [_pattern(each, units) for each in cycles], cycles[0]
    load = cycle.load([PLANETARY_EXPONENT])
    data = {
        "summary": f"With the {cycle.motion.profile} profile the output needs up to "
        f"{units.text(load.peak_torque, 'torque')} and {units.text(load.max_speed, 'speed')}. "
        "Pass `segments` to select_model unchanged.",
        **patterns[0],
        **({"profiles": patterns} if len(patterns) > 1 else {}),
        "warnings": list(machine_warnings(cycle)),
        "assumptions": list(machine_assumptions(arguments, cycle)),
    }

    def detail() -> Detail:
        formulas = [*machine_working.mechanism(cycle), machine_working.peak_torque(cycle)]
        formulas += working.averages(load, list(cycle.segments(PLANETARY_EXPONENT)), PLANETARY_EXPONENT)
        return Detail(units, formulas, plots.time_charts(plots.cycle_history(cycle, cycle.torque), units))

    return Answer(data, detail)
