"""select_actuator."""

from collections.abc import Iterator

from gearhead_mcp.reports.detail import Detail
from gearhead_mcp.sizing import actuators
from gearhead_mcp.sizing.actuators import ActuatorAssessment
from gearhead_mcp.sizing.checks import Skipped
from gearhead_mcp.sizing.cycle import run_cycle
from gearhead_mcp.tools import machine_working, machines, plots, present
from gearhead_mcp.tools.arguments.machines import ActuatorArguments
from gearhead_mcp.tools.base import Answer, Context, Data
from gearhead_mcp.tools.models import require_actuator
from gearhead_mcp.units.systems import Units

_DEFAULT_INERTIA_FACTOR = 3.0
_RUNNERS_UP = 3
_MOST_TABLE_ROWS = 100
_NOT_CHECKED = (
    Skipped("torque_speed_curve", "not available, so torque and speed were checked separately"),
    Skipped("output_bearing", "call output_bearing_life with this model"),
)


def select_actuator(arguments: ActuatorArguments, context: Context) -> Answer:
    catalog, units, mechanism = context.catalog, arguments.units, machines.read_mechanism(arguments)
    candidates = [each for each in catalog.actuators if not each.series.on_request]
    if arguments.model:
        candidates = [require_actuator(arguments.model, catalog)]
    cycles = [run_cycle(mechanism, motion) for motion in machines.read_motions(arguments.motion, mechanism)]
    factor = arguments.inertia_factor or _DEFAULT_INERTIA_FACTOR

    by_model = actuators.select_actuator(candidates, cycles, factor)
    best = [actuators.best_profile(assessments) for assessments in by_model]
    passing = [each for each in best if each.passed]
    nearest = [] if passing else sorted(best, key=lambda each: each.shortfall)[:_RUNNERS_UP]
    shown = (passing or nearest)[0]
    profiles = by_model[best.index(shown)]

    judged = present.judged(shown, units, shown.actuator.model, _NOT_CHECKED)
    data: Data = {"summary": _summary(shown, profiles, arguments) + present.unchecked(judged)}
    data |= ({"selected": shown.actuator.model} if passing else {}) | judged | _figures(shown, units)
    if len(profiles) > 1:
        data["profiles"] = [_profile(each, units) for each in profiles]
    data["alternatives"] = [
        present.runner_up(each.actuator, each) | {"profile": each.cycle.motion.profile}
        for each in passing[1 : 1 + _RUNNERS_UP]
    ]
    data["nearest"] = [present.miss(each.actuator, each, units) for each in nearest]
    if not passing and not arguments.model:
        data["table"] = [_row(each) for each in best[:_MOST_TABLE_ROWS]]
    outranked = best[: best.index(shown)] if passing else best
    data["warnings"] = list(_warnings(shown, outranked, arguments, factor))
    data["assumptions"] = list(machines.machine_assumptions(arguments, shown.cycle))
    if arguments.inertia_factor is None:
        data["assumptions"].append(f"inertia_factor {factor:g}, for stable control.")
    data["assumptions"].append(
        "As in the maker's method, ratings are net of friction_torque, which acts only in braking."
    )
    data["assumptions"].append("`shortest` has ramps at maximum torque, and the given moves with the least dwell.")
    return Answer(data, lambda: _detail(shown, units))


def _summary(shown: ActuatorAssessment, profiles: list[ActuatorAssessment], arguments: ActuatorArguments) -> str:
    model = shown.actuator.model
    start = model if shown.passed or arguments.model else f"No actuator fits; the nearest, {model},"
    others = ""
    for each in (each for each in profiles if each is not shown):
        also = "also " if each.passed == shown.passed else ""
        others += f"; with {each.cycle.motion.profile} it {also}{'passes' if each.passed else 'fails'}"
    return f"{start} {present.outcome(shown)} with the {shown.cycle.motion.profile} profile{others}."


def _torques(result: ActuatorAssessment, units: Units) -> Data:
    names = ("acceleration_torque", "deceleration_torque", "rms_torque")
    return present.figures(units, {name: (getattr(result, name), "torque") for name in names})


def _figures(shown: ActuatorAssessment, units: Units) -> Data:
    values = {
        "friction_torque": (actuators.friction_torque(shown.actuator), "torque"),
        "inertia_factor": (shown.inertia_factor, None),
    }
    times = {name: (value, "time") for name, value in actuators.shortest_times(shown)._asdict().items()}
    data = machines.machine_figures(shown.cycle, units) | _torques(shown, units) | present.figures(units, values)
    return data | {"shortest": present.figures(units, times)}


def _profile(result: ActuatorAssessment, units: Units) -> Data:
    verdict = {"verdict": "pass" if result.passed else "fail", "failed": [check.name for check in result.failures]}
    return {"profile": result.cycle.motion.profile} | verdict | _torques(result, units)


def _row(result: ActuatorAssessment) -> Data:
    return present.named(result.actuator) | {
        "profile": result.cycle.motion.profile,
        "utilisation": {check.name: present.utilisation(check) for check in result.checks},
        "failed": [check.name for check in result.failures],
    }


def _warnings(
    shown: ActuatorAssessment, outranked: list[ActuatorAssessment], arguments: ActuatorArguments, factor: float
) -> Iterator[str]:
    model, units = shown.actuator, arguments.units
    yield from arguments.model.notes if arguments.model else ()
    yield from machines.machine_warnings(shown.cycle)
    yield from present.provenance(model.series, model.size)
    seen: set[str] = set()
    for each in (shown, *outranked):
        yield from present.deciding_marks(each.actuator, each, seen)
    held_back = (each for each in outranked if [check.name for check in each.failures] == ["load_inertia"])
    if capped := next((each for each in (shown, *held_back) if each.inertia_factor < factor), None):
        yield (
            f"At ratio {capped.actuator.ratio:g} the inertia factor is held to {capped.inertia_factor:g}, "
            f"not {factor:g}, against torsional vibration; {capped.actuator.model} was judged so."
        )
    if model.caution_speed and shown.cycle.average_speed > model.caution_speed:
        note = model.series.notes.get("caution_speed", "the sources disagree above it")
        speed = units.text(model.caution_speed, "speed")
        yield f"The average speed is above {speed}: {note}. Confirm it with the maker."


def _detail(shown: ActuatorAssessment, units: Units) -> Detail:
    model, history = shown.actuator, plots.cycle_history(shown.cycle, shown.torque)
    limits = {
        "Maximum": (model.max_speed, model.max_torque),
        "Continuous": (model.continuous_speed, model.continuous_torque),
    }
    envelope = plots.envelope_chart(history, limits, (shown.cycle.average_speed, shown.rms_torque), units)
    charts = [*plots.time_charts(history, units), plots.utilisation_chart(shown), envelope]
    return Detail(units, list(machine_working.actuator(shown)), charts, present.marks(shown))
