"""The data of each chart, in the caller's units."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING, Literal, NamedTuple

from gearhead_mcp.catalog.rows import TorsionCurve
from gearhead_mcp.reports.detail import Chart, Line
from gearhead_mcp.sizing.checks import Findings
from gearhead_mcp.sizing.gears import windup
from gearhead_mcp.sizing.pattern import Segment
from gearhead_mcp.units.systems import Units

if TYPE_CHECKING:
    from gearhead_mcp.sizing.cycle import Cycle
    from gearhead_mcp.sizing.laws import Array

_MOST_POINTS = 150

Point = tuple[float, float]  # speed and torque


class History(NamedTuple):
    """Torque and speed against time. If `steps`, each value holds until the next."""

    time: list[float]
    torque: list[float]
    speed: list[float]
    steps: bool


def stepped(starts: list[float], last_duration: float, torque: list[float], speed: list[float]) -> History:
    return History([*starts, starts[-1] + last_duration], [*torque, torque[-1]], [*speed, speed[-1]], steps=True)


def segment_history(segments: Sequence[Segment]) -> History:
    starts = list(accumulate((segment.time for segment in segments[:-1]), initial=0.0))
    return stepped(starts, segments[-1].time, [each.torque for each in segments], [each.speed for each in segments])


def cycle_history(cycle: "Cycle", torque: "Array") -> History:
    return History(cycle.time.ravel().tolist(), torque.ravel().tolist(), cycle.speed.ravel().tolist(), steps=False)


def _numbers(values: Iterable[float], kind: str, units: Units) -> list[float]:
    return [units.number(value, kind) for value in values]


def _label(name: str, kind: str, units: Units) -> str:
    return f"{name} [{units.labels[kind]}]"


def time_charts(history: History, units: Units) -> list[Chart]:
    time = _numbers(history.time, "time", units)

    def chart(kind: Literal["speed", "torque"], values: list[float]) -> Chart:
        line = Line("", time, _numbers(values, kind, units), "steps" if history.steps else "curve")
        return Chart(kind, _label("Time", "time", units), _label(f"Output {kind}", kind, units), [line])

    return [chart("speed", history.speed), chart("torque", history.torque)]


def utilisation_chart(findings: Findings) -> Chart:
    bars = {check.name.replace("_", " "): check.utilisation for check in findings.checks}
    return Chart("utilisation", "Utilisation [%]", bars=bars)


def envelope_chart(history: History, limits: Mapping[str, Point], average: Point, units: Units) -> Chart:
    """Operating points by size, inside each pair of speed and torque limits."""

    def line(label: str, points: Sequence[Point], style: Literal["limit", "points", "marker"]) -> Line:
        speeds, torques = [abs(speed) for speed, _ in points], [abs(torque) for _, torque in points]
        return Line(label, _numbers(speeds, "speed", units), _numbers(torques, "torque", units), style)

    points = list(dict.fromkeys(zip(history.speed, history.torque, strict=True)))
    extremes = [max(points, key=lambda point: abs(point[0])), max(points, key=lambda point: abs(point[1]))]
    lines = [
        line(name, [(0, torque), (speed, torque), (speed, 0)], "limit") for name, (speed, torque) in limits.items()
    ]
    lines.append(line("Operating points", points[:: len(points) // _MOST_POINTS + 1] + extremes, "points"))
    lines.append(line("Average", [average], "marker"))
    return Chart("envelope", _label("Output speed", "speed", units), _label("Output torque", "torque", units), lines)


def windup_chart(curve: TorsionCurve, torque: float, reach: float, units: Units) -> Chart:
    """The curve out to `reach` either way, with the working torque marked."""
    reach = max(reach, abs(torque))
    knees = [knee for knee in curve.knees if knee < reach]
    torques = sorted({sign * value for value in (0.0, *knees, reach) for sign in (-1, 1)})

    def twists(values: list[float]) -> tuple[list[float], list[float]]:
        return _numbers(values, "torque", units), _numbers((windup(curve, value) for value in values), "windup", units)

    lines = [Line("", *twists(torques)), Line("Working torque", *twists([torque]), "marker")]
    return Chart("windup", _label("Output torque", "torque", units), _label("Wind-up", "windup", units), lines)
