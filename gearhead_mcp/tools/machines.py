"""build_load_pattern, and reading the mechanism and motion that it shares with select_actuator and size_axis."""

import dataclasses
from collections.abc import Iterator

from gearhead_mcp.notes import bearings, terms
from gearhead_mcp.notes import machines as notes
from gearhead_mcp.notes.summary import compose
from gearhead_mcp.reports.findings import CycleFindings
from gearhead_mcp.sizing.cycle import Cycle, run_cycle, start_angle, true_peak
from gearhead_mcp.sizing.mechanisms import MECHANISMS, Arm, LinearAxis, Mechanism, pitch_diameter
from gearhead_mcp.sizing.motion import Motion, indexed_move, timed_move
from gearhead_mcp.sizing.pattern import PLANETARY_EXPONENT
from gearhead_mcp.tools.arguments.machines import TOOTHED, MachineArguments, MotionArguments
from gearhead_mcp.tools.base import Answer, Context, answer
from gearhead_mcp.tools.present import ranked
from gearhead_mcp.tools.results.machines import MachineFigures, PatternFigures, PatternResult, SegmentResult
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


def machine_figures(cycle: Cycle, units: Units) -> MachineFigures:
    return MachineFigures(
        profile=cycle.motion.profile,
        load_inertia=units.quantity(cycle.max_inertia, "inertia"),
        load_torque=units.quantity(cycle.max_load_torque, "torque"),
        holding_torque=units.quantity(cycle.holding_torque, "torque") if cycle.mechanism.under_gravity else None,
        max_output_speed=units.quantity(cycle.max_speed, "speed"),
        cycle_time=units.quantity(cycle.cycle_time, "time"),
    )


def machine_warnings(cycle: Cycle, units: Units) -> Iterator[str]:
    if cycle.mechanism.under_gravity:
        yield notes.NEEDS_BRAKE(torque=units.text(cycle.holding_torque, "torque", 3))
    motion = cycle.motion
    if motion.jerk_time and any(motion.jerk_time > 0.5000001 * min(m.accel_time, m.decel_time) for m in motion.moves):
        yield notes.JERK_CUT()


def _defaults(arguments: MachineArguments, mechanism: Mechanism) -> Iterator[str]:
    motion = arguments.motion
    defaults = {
        field.name: field.default
        for field in dataclasses.fields(mechanism)
        if field.name not in {*arguments.mechanism.model_fields_set, *_NOT_LOADS} and isinstance(field.default, float)
    }
    if motion.dwell_time is None and not (
        motion.moves and all("dwell_time" in m.model_fields_set for m in motion.moves)
    ):
        defaults["dwell_time"] = 0.0
    stated = [
        bearings.DEFAULT(name=terms.argument(name), value=f"{value:g}") for name, value in defaults.items() if value
    ]
    if zeros := [terms.argument(name) for name, value in defaults.items() if not value]:
        stated.append(notes.ZERO(names=zeros))
    if isinstance(mechanism, LinearAxis) and arguments.mechanism.incline is None:
        stated.insert(0, notes.HORIZONTAL())
    if stated:
        yield notes.DEFAULTS(defaults=stated)


def machine_assumptions(arguments: MachineArguments, cycle: Cycle) -> Iterator[str]:
    mechanism, motion, units = cycle.mechanism, arguments.motion, arguments.units
    yield from _defaults(arguments, mechanism)
    yield notes.EFFICIENCY_ON_LOAD()
    if len(cycle.moves) > len(cycle.motion.moves):
        yield notes.WAY_BACK()
    if mechanism.process_load or any(move.process_load for move in cycle.moves):
        yield notes.PROCESS_LOAD(name=terms.argument(mechanism.process_field))
    if isinstance(mechanism, LinearAxis) and mechanism.counterweight:
        yield notes.COUNTERWEIGHT_HANGS()
    if isinstance(mechanism, Arm) and mechanism.start_angle is None:
        yield notes.START_ANGLE(angle=units.text(start_angle(mechanism, cycle.motion), "angle"))
    if motion.profile == "s_curve" and not motion.accel_time:
        yield notes.QUARTER_RAMPS(profile=terms.profile("s_curve"))
    if motion.profile == "s_curve" and not motion.jerk_time:
        yield notes.S_CURVE()


def _pattern(cycle: Cycle, units: Units) -> PatternFigures:
    load, mechanism, travel = cycle.load([PLANETARY_EXPONENT]), cycle.mechanism, cycle.motion.travel
    linear, rotation = mechanism.linear, units.quantity(travel, "angle")
    return PatternFigures(
        **machine_figures(cycle, units),
        average_output_speed=units.quantity(cycle.average_speed, "speed"),
        peak_torque=units.quantity(load.peak_torque, "torque"),
        rms_torque=units.quantity(load.rms_torque, "torque"),
        average_torque=units.quantity(load.average_torques[PLANETARY_EXPONENT], "torque"),
        travel=units.quantity(mechanism.linear_travel(travel), "length") if linear else rotation,
        output_rotation=rotation if linear else None,
        max_linear_speed=units.quantity(mechanism.linear_travel(cycle.max_speed), "linear_speed") if linear else None,
        segments=[
            SegmentResult(
                torque=units.quantity(segment.torque, "torque"),
                time=units.quantity(segment.time, "time"),
                speed=units.quantity(segment.speed, "speed"),
                peak_torque=units.optional(segment.peak_torque, "torque"),
                peak_speed=units.optional(segment.peak_speed, "speed"),
                rms_torque=units.optional(segment.rms_torque, "torque"),
            )
            for segment in cycle.segments(PLANETARY_EXPONENT)
        ],
    )


def build_load_pattern(arguments: MachineArguments, context: Context) -> Answer[PatternResult]:
    units, mechanism = arguments.units, read_mechanism(arguments)
    cycles = [run_cycle(mechanism, motion) for motion in read_motions(arguments.motion, mechanism)]
    patterns, cycle = [_pattern(each, units) for each in cycles], cycles[0]
    warnings = ranked(machine_warnings(cycle, units))
    needs = notes.NEEDS(
        profile=terms.profile(cycle.motion.profile),
        torque=units.text(true_peak(cycle.torque), "torque"),
        speed=units.text(cycle.max_speed, "speed"),
    )
    result = PatternResult(
        summary=compose(needs, warnings, [notes.PASS_ON()]),
        **patterns[0],
        profiles=patterns if len(patterns) > 1 else None,
        warnings=warnings,
        assumptions=list(machine_assumptions(arguments, cycle)),
    )
    return answer(result, CycleFindings(units, cycle))
