"""The data of each chart, in the caller's units."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, chain, pairwise
from typing import TYPE_CHECKING, Literal, NamedTuple

from gearhead_mcp.catalog.rows import TorsionCurve
from gearhead_mcp.notes import terms
from gearhead_mcp.notes.working import AXIS, LABELS
from gearhead_mcp.reports.detail import Chart, Line
from gearhead_mcp.sizing.checks import Findings
from gearhead_mcp.sizing.gears import windup
from gearhead_mcp.sizing.pattern import Segment, speed_ends
from gearhead_mcp.units.systems import Units

if TYPE_CHECKING:
    from gearhead_mcp.sizing.cycle import Cycle
    from gearhead_mcp.sizing.laws import Array
    from gearhead_mcp.traces.timeline import Held

_MOST_POINTS = 150

Point = tuple[float, float]  # speed and torque


class History(NamedTuple):
    """Torque and speed against time. If `steps`, each value holds until the next."""

    time: list[float]
    torque: list[float]
    speed: list[float]
    steps: bool


def trace_history(outline: "Held") -> History:
    time, torque, speed = outline.time.tolist(), outline.torque.tolist(), outline.speed.tolist()
    return History([*time, time[-1] + float(outline.duration[-1])], [*torque, torque[-1]], [*speed, speed[-1]], True)


def segment_history(segments: Sequence[Segment], top_speed: float = 0.0) -> History:
    """Both ends of every segment, so that a ramp is drawn as one."""
    spans = pairwise(accumulate((segment.time for segment in segments), initial=0.0))
    torques = [segment.torque for segment in segments for _ in range(2)]
    return History([*chain(*spans)], torques, [*chain(*speed_ends(segments, top_speed))], steps=False)


def cycle_history(cycle: "Cycle", torque: "Array") -> History:
    return History(cycle.time.ravel().tolist(), torque.ravel().tolist(), cycle.speed.ravel().tolist(), steps=False)


def _numbers(values: Iterable[float], kind: str, units: Units) -> list[float]:
    return [units.number(value, kind) for value in values]


def _label(kind: str, units: Units, name: str = "") -> str:
    return AXIS(name=LABELS[name or kind], unit=units.labels[kind])


def time_charts(history: History, units: Units) -> list[Chart]:
    time = _numbers(history.time, "time", units)

    def chart(kind: Literal["speed", "torque"], values: list[float]) -> Chart:
        line = Line("", time, _numbers(values, kind, units), "steps" if history.steps else "curve")
        return Chart(kind, _label("time", units), _label(kind, units), [line])

    return [chart("speed", history.speed), chart("torque", history.torque)]


def utilisation_chart(findings: Findings) -> Chart:
    bars: dict[str, float] = {terms.check(check.name): check.utilisation for check in findings.checks}
    return Chart("utilisation", AXIS(name=LABELS["utilisation"], unit="%"), bars=bars)


def envelope_chart(history: History, limits: Mapping[str, Point], average: Point, units: Units) -> Chart:
    """Operating points by size, inside each pair of speed and torque limits."""

    def line(label: str, points: Sequence[Point], style: Literal["limit", "points", "marker"]) -> Line:
        speeds, torques = [abs(speed) for speed, _ in points], [abs(torque) for _, torque in points]
        return Line(LABELS[label], _numbers(speeds, "speed", units), _numbers(torques, "torque", units), style)

    points = list(dict.fromkeys(zip(history.speed, history.torque, strict=True)))
    extremes = [max(points, key=lambda point: abs(point[0])), max(points, key=lambda point: abs(point[1]))]
    lines = [
        line(name, [(0, torque), (speed, torque), (speed, 0)], "limit") for name, (speed, torque) in limits.items()
    ]
    lines.append(line("points", points[:: len(points) // _MOST_POINTS + 1] + extremes, "points"))
    lines.append(line("average", [average], "marker"))
    return Chart("envelope", _label("speed", units), _label("torque", units), lines)


def windup_chart(curve: TorsionCurve, torque: float, reach: float, units: Units) -> Chart:
    """The curve out to `reach` either way, with the working torque marked."""
    reach = max(reach, abs(torque))
    knees = [knee for knee in curve.knees if knee < reach]
    torques = sorted({sign * value for value in (0.0, *knees, reach) for sign in (-1, 1)})

    def twists(values: list[float]) -> tuple[list[float], list[float]]:
        return _numbers(values, "torque", units), _numbers((windup(curve, value) for value in values), "windup", units)

    lines = [Line("", *twists(torques)), Line(LABELS["working"], *twists([torque]), "marker")]
    return Chart("windup", _label("torque", units), _label("windup", units), lines)
