"""The averages, the flowchart and wind-up."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from gearhead_mcp.catalog.rows import TorsionCurve
from gearhead_mcp.notes import working as notes
from gearhead_mcp.reports.detail import Formula, Term
from gearhead_mcp.reports.working.bearings import input_bearing, output_bearing
from gearhead_mcp.reports.working.sums import exponent_text, given, summed, turn_mean
from gearhead_mcp.sizing import gears
from gearhead_mcp.sizing.pattern import Load, Segment
from gearhead_mcp.sizing.selection import Assessment, Requirements


def averages(load: Load, segments: Sequence[Segment], exponent: float) -> list[Formula]:
    rows: list[dict[str, Term]] = [
        {
            "n": (abs(s.speed), "speed"),
            "t": (s.time, "time"),
            "T": (abs(s.torque), "torque"),
            "E": (abs(s.rms_torque or s.torque), "torque"),
        }
        for s in segments
    ]
    return [
        turn_mean("average_torque", "Tav", ("T", "{T}"), exponent, rows, (load.average_torques[exponent], "torque")),
        summed(
            "average_output_speed", "no,av", "Σ n·t / Σ t", "(<0>) / (<1>)", ["{n} × {t}", "{t}"], rows,
            (load.average_speed, "speed"),
        ),
        summed(
            "output_rms_torque", "Trms", "√(Σ T²·t / Σ t)", "√((<0>) / (<1>))", ["{E}² × {t}", "{t}"], rows,
            (load.rms_torque, "torque"),
        ),
    ]  # fmt: skip


def windup(curve: TorsionCurve, torque: float) -> Formula:
    """The size of the wind-up at a torque."""
    size = abs(torque)
    terms: dict[str, Term] = {"T": (size, "torque")}
    if curve.soft_start:
        knee = curve.knees[0]
        terms |= {
            "D": (gears.windup(curve, knee), "windup"),
            "TL": (knee, "torque"),
            "K": (curve.slopes[1], "stiffness"),
        }
        template = "{D} + ({T} − {TL}) / {K}" if size >= knee else "{D} × {T} / {TL}"
    else:
        knees = [knee for knee in curve.knees if knee < size]
        ends = [*(f"{{T{index}}}" for index in range(1, len(knees) + 1)), "{T}"]
        spans = [ends[0], *(f"({end} − {start})" for start, end in pairwise(ends))]
        template = " + ".join(f"{span} / {{K{index}}}" for index, span in enumerate(spans, 1))
        terms |= {f"T{index}": (knee, "torque") for index, knee in enumerate(knees, 1)}
        terms |= {f"K{index}": (slope, "stiffness") for index, slope in enumerate(curve.slopes, 1)}
    return Formula("windup", "θ", template, terms, (gears.windup(curve, size), "windup"))


def natural_frequency(stiffness: float, inertia: float) -> Formula:
    terms: dict[str, Term] = {"K": (stiffness, "stiffness"), "JL": (inertia, "inertia")}
    frequency = gears.natural_frequency(stiffness, inertia)
    return Formula("natural_frequency", "f", "√({K} / {JL}) / (2 × π)", terms, (frequency, "frequency"))


def gear(result: Assessment, load: Load, requirements: Requirements) -> Iterator[Formula]:
    """The flowchart from the averages on, and the bearings."""
    model, series = result.gear, result.gear.series
    terms: dict[str, Term] = {
        "R": (model.ratio, None),
        "no,av": (load.average_speed, "speed"),
        "no,10": (load.heat_speed, "speed"),
        "no,max": (requirements.top_speed(load), "speed"),
        "ni,av": (result.average_input_speed, "speed"),
        "ni,max": (result.max_input_speed, "speed"),
        "n,motor": ((requirements.max_input_speed or 0) / requirements.input_ratio, "speed"),
        "Ln": (series.rated_life, "life"),
        "Tr": (model.rated_torque, "torque"),
        "Tav": (result.average_torque, "torque"),
        "Nr": (gears.rated_speed(model), "speed"),
        "Nb": (series.impact_bending_cycles or 0, None),
        "ts": (requirements.impact_duration or 0, "time"),
    }
    limits = {check.name: check.limit for check in result.checks}
    if "ratio" in limits:
        yield Formula("ratio", "Rmax", "{n,motor} / {no,max}", terms, (limits["ratio"], None))
    if requirements.exact_ratio:
        yield given("exact_ratio", "R", notes.THE_RATIO(), (max(model.ratio, requirements.exact_ratio), None))
    if load.heat_speed > load.average_speed:
        general = notes.OVER_WORST_MINUTES(formula="no,av × R")
        yield Formula(
            "average_input_speed", "ni,10", "{no,10} × {R}", terms, (load.heat_speed * model.ratio, "speed"), general
        )
    else:
        yield Formula("average_input_speed", "ni,av", "{no,av} × {R}", terms, terms["ni,av"])
    yield Formula("max_input_speed", "ni,max", "{no,max} × {R}", terms, terms["ni,max"])
    yield given("repeated_peak_torque", "Tmax", notes.LARGEST_TORQUE(), (load.peak_torque, "torque"))
    if requirements.impact_torque is not None:
        yield given("momentary_torque", "Ts", notes.IMPACT(), (abs(requirements.impact_torque), "torque"))
    counts_stops = result.further and "impact_count" in result.further.used  # The motor's working has that.
    if result.permissible_impacts is not None and not counts_stops:
        template = "{Nb} / max(2 × {ni,max} × {ts} / (1 rev); 1)"
        yield Formula("impact_count", "N", template, terms, (result.permissible_impacts, None))
    elif "impact_count" in limits and not counts_stops:
        yield given("impact_count", "N", notes.IMPACTS(), (limits["impact_count"], None))
    if result.life is not None:
        template = "{Ln} × ({Tr} / {Tav})^" + exponent_text(series.life_exponent) + " × {Nr} / {ni,av}"
        yield Formula("life", "L10", template, terms, (result.life, "life"))
    if "backlash" in limits:
        yield given(
            "backlash",
            "b",
            notes.BACKLASH(grade=result.grade.name),
            (result.grade.backlash or 0, "windup"),
        )
    if curve := result.grade.curve:
        bound = (gears.windup_bound(curve, load.peak_torque), "windup")
        below = gears.is_estimate(curve, load.peak_torque)
        yield given("windup", "θ", notes.WINDUP_BOUND(), bound) if below else windup(curve, load.peak_torque)
    if result.output_bearing:
        yield from output_bearing(result.output_bearing)
    if result.input_bearing:
        yield from input_bearing(result.input_bearing)
