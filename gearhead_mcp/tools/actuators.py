"""select_actuator."""

from collections.abc import Iterator

from gearhead_mcp.notes import actuators as notes
from gearhead_mcp.notes import summary as said
from gearhead_mcp.notes import terms
from gearhead_mcp.notes.wording import Note
from gearhead_mcp.reports.findings import ActuatorFindings
from gearhead_mcp.sizing import actuators
from gearhead_mcp.sizing.actuators import ActuatorAssessment
from gearhead_mcp.sizing.checks import Skipped
from gearhead_mcp.sizing.cycle import run_cycle, true_peak
from gearhead_mcp.tools import machines, present, summary
from gearhead_mcp.tools.arguments.machines import ActuatorArguments
from gearhead_mcp.tools.base import Answer, Context, answer
from gearhead_mcp.tools.models import require_actuator
from gearhead_mcp.tools.results.machines import (
    ActuatorAlternative,
    ActuatorResult,
    ActuatorRow,
    ActuatorTorques,
    ProfileResult,
    ShortestTimes,
)
from gearhead_mcp.units.systems import Units, significant

_DEFAULT_INERTIA_FACTOR = 3.0
_RUNNERS_UP = 3
_MOST_TABLE_ROWS = 100
_NOT_CHECKED = (Skipped("torque_speed_curve", notes.NO_CURVE()), Skipped("output_bearing", notes.CALL_BEARING()))


def select_actuator(arguments: ActuatorArguments, context: Context) -> Answer[ActuatorResult]:
    catalog, units, mechanism = context.catalog, arguments.units, machines.read_mechanism(arguments)
    given = require_actuator(arguments.model, catalog) if arguments.model else None
    series = [
        each for each in catalog.actuators if (each.series is given.series if given else not each.series.on_request)
    ]
    cycles = [run_cycle(mechanism, motion) for motion in machines.read_motions(arguments.motion, mechanism)]
    factor = arguments.inertia_factor or _DEFAULT_INERTIA_FACTOR

    by_model = actuators.select_actuator([given] if given else series, cycles, factor)
    best = [actuators.best_profile(assessments) for assessments in by_model]
    passing = [each for each in best if each.passed]
    nearest = [] if passing else sorted(best, key=lambda each: each.shortfall)[:_RUNNERS_UP]
    shown = (passing or nearest)[0]
    profiles, outranked = by_model[best.index(shown)], best[: best.index(shown)] if passing else []
    others = actuators.select_actuator(series, cycles, factor) if given and not passing else []
    replacement = next((each.actuator.model for each in map(actuators.best_profile, others) if each.passed), None)
    smaller = actuators.next_smaller(shown, outranked)

    warnings = present.ranked(_warnings(shown, outranked, arguments, factor))
    rest = [*_size(shown, smaller, replacement, arguments), *_figures(shown, profiles, units)]
    opening = summary.opening(shown.actuator.model, shown, searched=not given)
    result = ActuatorResult(
        summary=said.compose(opening, warnings, [*rest, *summary.unchecked(shown, _NOT_CHECKED)]),
        selected=shown.actuator.model if passing else None,
        **present.judgement(shown, units, shown.actuator.model, _NOT_CHECKED),
        **machines.machine_figures(shown.cycle, units),
        average_output_speed=units.quantity(shown.cycle.average_speed, "speed"),
        **_torques(shown, units),
        friction_torque=units.quantity(actuators.friction_torque(shown.actuator), "torque"),
        inertia_factor=significant(shown.inertia_factor),
        shortest=_shortest(shown, units),
        profiles=[_profile(each, units) for each in profiles] if len(profiles) > 1 else None,
        alternatives=[
            ActuatorAlternative(**present.runner_up(each.actuator, each), profile=each.cycle.motion.profile)
            for each in passing[1 : 1 + _RUNNERS_UP]
        ],
        nearest=[present.miss(each.actuator, each, units) for each in nearest],
        next_smaller=present.miss(smaller.actuator, smaller, units) if smaller else None,
        smallest_passing=replacement,
        table=None if passing or given else [_row(each) for each in best[:_MOST_TABLE_ROWS]],
        warnings=warnings,
        assumptions=list(_assumptions(arguments, shown, factor)),
    )
    return answer(result, ActuatorFindings(units, shown))


def _size(
    shown: ActuatorAssessment, smaller: ActuatorAssessment | None, replacement: str | None, arguments: ActuatorArguments
) -> Iterator[Note]:
    if smaller:
        yield summary.size_set_by(smaller.actuator.model, smaller)
    if shown.passed:
        yield summary.tightest(shown, smallest=not (smaller or arguments.model))
    elif replacement:
        yield said.SMALLEST_PASSING(model=replacement)
    else:
        if arguments.model:
            yield said.NONE_PASSES(series=shown.actuator.series.name)
        yield notes.TRY_A_GEARHEAD()


def _figures(shown: ActuatorAssessment, profiles: list[ActuatorAssessment], units: Units) -> Iterator[Note]:
    others = [
        (notes.OTHER_PASSES if each.passed else notes.OTHER_FAILS)(profile=terms.profile(each.cycle.motion.profile))
        for each in profiles
        if each is not shown
    ]
    yield notes.WITH_PROFILE(profile=terms.profile(shown.cycle.motion.profile), others=others)
    yield notes.TORQUES(
        peak=units.text(true_peak(shown.torque), "torque", 3), rms=units.text(shown.rms_torque, "torque", 3)
    )


def _torques(result: ActuatorAssessment, units: Units) -> ActuatorTorques:
    return ActuatorTorques(
        acceleration_torque=units.quantity(result.acceleration_torque, "torque"),
        deceleration_torque=units.quantity(result.deceleration_torque, "torque"),
        rms_torque=units.quantity(result.rms_torque, "torque"),
    )


def _shortest(shown: ActuatorAssessment, units: Units) -> ShortestTimes:
    times = (time and units.at_least(time, "time", 6) for time in actuators.shortest_times(shown))
    accel, decel, cycle = (units.optional(time, "time") for time in times)
    return ShortestTimes(accel_time=accel, decel_time=decel, cycle_time=cycle)


def _profile(result: ActuatorAssessment, units: Units) -> ProfileResult:
    failed = [check.name for check in result.failures]
    profile, verdict = result.cycle.motion.profile, present.verdict(result)
    return ProfileResult(profile=profile, verdict=verdict, failed=failed, **_torques(result, units))


def _row(result: ActuatorAssessment) -> ActuatorRow:
    return ActuatorRow(
        **present.named(result.actuator),
        profile=result.cycle.motion.profile,
        utilisation={check.name: present.utilisation(check) for check in result.checks},
        failed=[check.name for check in result.failures],
    )


def _warnings(
    shown: ActuatorAssessment, outranked: list[ActuatorAssessment], arguments: ActuatorArguments, factor: float
) -> Iterator[str]:
    model, units = shown.actuator, arguments.units
    yield from arguments.model.notes if arguments.model else ()
    yield from machines.machine_warnings(shown.cycle, units)
    yield from present.provenance(model.series, model.size)
    yield from present.deciding_marks((each.actuator, each) for each in (shown, *outranked))
    held_back = (each for each in outranked if [check.name for check in each.failures] == ["load_inertia"])
    if capped := next((each for each in (shown, *held_back) if each.inertia_factor < factor), None):
        ratio, held = f"{capped.actuator.ratio:g}", f"{capped.inertia_factor:g}"
        yield notes.FACTOR_HELD(ratio=ratio, held=held, asked=f"{factor:g}", model=capped.actuator.model)
    if model.caution_speed and shown.cycle.average_speed > model.caution_speed:
        reason = model.series.notes.get("caution_speed", notes.SOURCES_DISAGREE())
        yield notes.CAUTION_SPEED(speed=units.text(model.caution_speed, "speed"), reason=reason)


def _assumptions(arguments: ActuatorArguments, shown: ActuatorAssessment, factor: float) -> Iterator[str]:
    yield from machines.machine_assumptions(arguments, shown.cycle)
    if arguments.inertia_factor is None:
        yield notes.FACTOR(factor=f"{factor:g}")
    yield from (notes.FRICTION(), notes.SHORTEST())
