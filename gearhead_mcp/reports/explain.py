"""From a tool's findings to the working and charts of its report."""

from functools import singledispatch

from gearhead_mcp.notes.checks import MARKS
from gearhead_mcp.notes.robot_drives import SECTION
from gearhead_mcp.reports import findings, plots, robot_plots
from gearhead_mcp.reports.detail import Chart, Detail, Formula, Section, Term
from gearhead_mcp.reports.working import bearings, gears, inertia, machines, motors, robots
from gearhead_mcp.sizing.bearings import OutputFindings
from gearhead_mcp.sizing.checks import Findings
from gearhead_mcp.sizing.cycle import Cycle
from gearhead_mcp.sizing.drives import drive_of
from gearhead_mcp.sizing.flowchart import Assessment
from gearhead_mcp.sizing.gears import deflection, stiffness, windup
from gearhead_mcp.sizing.pattern import PLANETARY_EXPONENT, Load
from gearhead_mcp.units.systems import Units
from gearhead_mcp.work import checkpoint


@singledispatch
def explain(found: object) -> Detail:
    raise TypeError(f"No report is known for {type(found).__name__}.")


def _marks(judged: Findings) -> dict[str, str]:
    return {check.name: MARKS[mark[1]] for check in judged.checks if (mark := check.mark)}


def _history(found: findings.PatternFindings, top_speed: float = 0.0) -> plots.History:
    return plots.trace_history(found.outline) if found.outline else plots.segment_history(found.segments, top_speed)


def gear_charts(history: plots.History, shown: Assessment, load: Load, units: Units) -> list[Chart]:
    gear = shown.gear
    limits = {
        "repeated_peak": (gear.max_input_speed / gear.ratio, gear.repeated_peak_torque),
        "average_limit": (gear.max_average_input_speed / gear.ratio, gear.average_torque_limit),
    }
    charts = [*plots.time_charts(history, units), *([plots.utilisation_chart(shown)] if shown.checks else [])]
    if gear.series.rated_life:  # The user's own gear has no speed limits to draw.
        charts.append(plots.envelope_chart(history, limits, (load.heat_speed, shown.average_torque), units))
    if driven := drive_of(shown):
        charts.append(plots.motor_chart(driven.motor, driven.demand, units))
    if curve := shown.grade.curve:
        charts.append(plots.windup_chart(curve, load.peak_torque, gear.repeated_peak_torque, units))
    return charts


@explain.register
def _pattern(found: findings.PatternFindings) -> Detail:
    formulas = gears.averages(found.load, found.segments, found.exponent)
    return Detail(found.units, formulas, plots.time_charts(_history(found), found.units))


@explain.register
def _gear(found: findings.GearFindings) -> Detail:
    pattern, requirements, shown, drive = found
    formulas = gears.averages(pattern.load, pattern.segments, pattern.exponent)
    formulas += gears.gear(shown, pattern.load, requirements)
    formulas += motors.motor(drive, shown.gear, drive_of(shown)) if drive else ()
    history = _history(pattern, requirements.max_output_speed or 0.0)
    return Detail(pattern.units, formulas, gear_charts(history, shown, pattern.load, pattern.units), _marks(shown))


def _averages(cycle: Cycle, exponent: float) -> list[Formula]:
    """Each from the start angle that makes it worst."""
    load = cycle.load([exponent])
    cases = (
        cycle.worst(lambda each: each.turn_mean(each.torque, exponent)),
        cycle.worst(lambda each: each.rms(each.torque)),
    )
    by_turns, by_time = (gears.averages(load, list(each.segments(exponent)), exponent) for each in cases)
    return [*by_turns[:2], by_time[2]]


@explain.register
def _axis(found: findings.AxisFindings) -> Detail:
    units, axis, shown = found
    cycle, gear, requirements, driven = axis.cycle, shown.gear, axis.full_requirements, drive_of(shown)
    load = cycle.load([gear.series.life_exponent])
    formulas = [*machines.mechanism(cycle), *_averages(cycle, gear.series.life_exponent)]
    formulas += (each for each in gears.gear(shown, load, requirements) if each.name != "repeated_peak_torque")
    formulas += [machines.peak_torque(cycle), *motors.motor(axis.drive, gear, driven, cycle)]
    if impact := axis.bearing_under_impact(gear, driven):
        formulas += (
            each for each in bearings.output_bearing(impact, "output_bearing_impact_") if each.name in impact.used
        )
    if shown.grade.curve and cycle.max_inertia:
        formulas.append(gears.natural_frequency(stiffness(shown.grade.curve, 0.0), cycle.max_inertia))
    history = plots.cycle_history(cycle, cycle.torque)
    return Detail(units, formulas, gear_charts(history, shown, load, units), _marks(shown))


@explain.register
def _cycle(found: findings.CycleFindings) -> Detail:
    units, cycle = found
    formulas = [*machines.mechanism(cycle), machines.peak_torque(cycle), *_averages(cycle, PLANETARY_EXPONENT)]
    return Detail(units, formulas, plots.time_charts(plots.cycle_history(cycle, cycle.torque), units))


@explain.register
def _stop(found: findings.StopFindings) -> Detail:
    formulas = list(motors.stop(found.stop, found.gear))
    return Detail(found.units, formulas, [plots.utilisation_chart(found.judged)], _marks(found.judged))


@explain.register
def _actuator(found: findings.ActuatorFindings) -> Detail:
    units, shown = found
    model, history = shown.actuator, plots.cycle_history(shown.cycle, shown.torque)
    limits = {
        "maximum": (model.max_speed, model.max_torque),
        "continuous": (model.continuous_speed, model.continuous_torque),
    }
    envelope = plots.envelope_chart(history, limits, (shown.cycle.sustained_speed, shown.rms_torque), units)
    charts = [*plots.time_charts(history, units), plots.utilisation_chart(shown), envelope]
    formulas = [
        *machines.actuator(shown),
        *(bearings.output_bearing(shown.output_bearing) if shown.output_bearing else ()),
    ]
    return Detail(units, formulas, charts, _marks(shown))


@explain.register
def _shaft(found: findings.ShaftFindings) -> Detail:
    units, segments, result, swing = found
    formulas = list(bearings.means(segments, result))
    if swing:
        formulas.append(bearings.swing(*swing, result.speed or 0.0))
    formulas += (
        bearings.output_bearing(result) if isinstance(result, OutputFindings) else bearings.input_bearing(result)
    )
    return Detail(units, formulas, [plots.utilisation_chart(result)], _marks(result))


@explain.register
def _windup(found: findings.WindupFindings) -> Detail:
    units, gear, curve, torque, load_inertia, radius = found
    formulas = [gears.windup(curve, torque)]
    if load_inertia:
        formulas.append(gears.natural_frequency(stiffness(curve, torque), load_inertia))
    if radius:
        twist = windup(curve, torque)
        terms: dict[str, Term] = {"θ": (twist, "rad"), "r": (radius, "length")}
        formulas.append(Formula("deflection", "δ", "{θ} × {r}", terms, (deflection(twist, radius), "length")))
    return Detail(units, formulas, [plots.windup_chart(curve, torque, gear.repeated_peak_torque, units)])


@explain.register
def _inertia(found: findings.InertiaFindings) -> Detail:
    return Detail(found.units, list(inertia.parts(found.parts)))


def _joint(found: findings.JointFindings, units: Units) -> Section:
    checkpoint()
    joint, demand, shown = found.joint, found.joint.demand, found.joint.shown
    if shown is None:
        return Section(joint.name, (), list(robots.slide(demand)), robot_plots.slide_charts(demand, units))
    charts = gear_charts(robot_plots.history(demand), shown, demand.load, units)
    if shown.output_bearing:
        charts.append(robot_plots.moment_chart(demand, shown.output_bearing, demand.lever(shown.gear), units))
    formulas = list(robots.rotary(joint, shown, units))
    return Section(SECTION(joint=joint.name, drive=found.drive), found.checks, formulas, charts, _marks(shown))


@explain.register
def _robot(found: findings.RobotFindings) -> Detail:
    units, arm, joints = found
    sections = [_joint(each, units) for each in joints]
    return Detail(units, list(robots.whole(arm, units)), robot_plots.arm_charts(arm, units), sections=sections)


@explain.register
def _holding(found: findings.HoldingFindings) -> Detail:
    return Detail(found.units, list(robots.holding(found.holdings)))
