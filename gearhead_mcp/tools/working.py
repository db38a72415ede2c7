"""The working behind gear and bearing results, written out for a report. Tests evaluate every line."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from gearhead_mcp.catalog.rows import TorsionCurve
from gearhead_mcp.reports.detail import Formula, Term
from gearhead_mcp.sizing import gears
from gearhead_mcp.sizing.bearings import InputFindings, OutputFindings
from gearhead_mcp.sizing.pattern import Load, Segment
from gearhead_mcp.sizing.selection import Assessment, Requirements

MOST_TERMS = 16  # a longer sum is shown in symbols only


def given(name: str, symbol: str, meaning: str, result: Term) -> Formula:
    """A figure that is taken as it stands."""
    return Formula(name, symbol, meaning, {}, result)


def summed(
    name: str,
    symbol: str,
    general: str,
    frame: str,
    parts: Sequence[str],
    rows: Sequence[Mapping[str, Term]],
    result: Term,
) -> Formula:
    """A formula over rows. Each of `parts` is added up over them, and takes the place of <0>, <1>… in `frame`."""
    if not 0 < len(rows) <= MOST_TERMS:
        return given(name, symbol, f"{general}, over every segment or sample", result)
    numbered = {f"{key}{index}": term for index, row in enumerate(rows) for key, term in row.items()}
    for slot, part in enumerate(parts):
        frame = frame.replace(f"<{slot}>", " + ".join(part.replace("}", f"{index}}}") for index in range(len(rows))))
    return Formula(name, symbol, frame, numbered, result, general)


def _exponent(value: float) -> str:
    return "(10/3)" if abs(value - 10 / 3) < 1e-9 else f"{value:g}"


def turn_mean(
    name: str, symbol: str, load: tuple[str, str], exponent: float, rows: Sequence[Mapping[str, Term]], result: Term
) -> Formula:
    """A power mean weighted by turns, over rows with `n` and `t`. `load` is its symbol, and its template for a row."""
    p = _exponent(exponent)
    root = "(3/10)" if p == "(10/3)" else f"(1/{p})"
    moving = [row for row in rows if row["n"][0] and row["t"][0]]
    parts = [f"{{n}} × {{t}} × {load[1]}^{p}", "{n} × {t}"]
    return summed(
        name, symbol, f"(Σ n·t·{load[0]}^{p} / Σ n·t)^{root}", f"((<0>) / (<1>))^{root}", parts, moving, result
    )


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
        "no,max": (requirements.top_speed(load), "speed"),
        "ni,av": (result.average_input_speed, "speed"),
        "ni,max": (result.max_input_speed, "speed"),
        "n,motor": (requirements.max_input_speed or 0, "speed"),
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
    yield Formula("average_input_speed", "ni,av", "{no,av} × {R}", terms, terms["ni,av"])
    yield Formula("max_input_speed", "ni,max", "{no,max} × {R}", terms, terms["ni,max"])
    yield given("repeated_peak_torque", "Tmax", "the largest |T| of the cycle", (load.peak_torque, "torque"))
    if requirements.impact_torque is not None:
        yield given("momentary_torque", "Ts", "the impact torque", (abs(requirements.impact_torque), "torque"))
    if result.permissible_impacts is not None:
        template = "{Nb} / max(2 × {ni,max} × {ts} / (1 rev); 1)"
        yield Formula("impact_count", "N", template, terms, (result.permissible_impacts, None))
    if result.life is not None:
        template = "{Ln} × ({Tr} / {Tav})^" + _exponent(series.life_exponent) + " × {Nr} / {ni,av}"
        yield Formula("life", "L10", template, terms, (result.life, "life"))
    if "backlash" in limits:
        yield given(
            "backlash",
            "b",
            f"the backlash of {result.grade.name or 'the gear'}",
            (result.grade.backlash or 0, "windup"),
        )
    if curve := result.grade.curve:
        bound = (gears.windup_bound(curve, load.peak_torque), "windup")
        below = gears.is_estimate(curve, load.peak_torque)
        yield given("windup", "θ", "D, its bound below TL", bound) if below else windup(curve, load.peak_torque)
    if result.output_bearing:
        yield from output_bearing(result.output_bearing)
    if result.input_bearing:
        yield from input_bearing(result.input_bearing)


def _bearing_terms(result: OutputFindings | InputFindings) -> dict[str, Term]:
    loads = result.loads
    return {
        "Fr,max": (loads.max_radial, "force"),
        "Fa,max": (loads.max_axial, "force"),
        "Fa,av": (loads.mean_axial, "force"),
        "Lr": (loads.radial_distance, "length"),
        "La": (loads.axial_offset, "length"),
        "Mmax": (result.max_moment, "torque"),
        "Pc": (result.equivalent_load, "force"),
        "C": (result.bearing.dynamic_rating, "force"),
        "Nav": (result.speed or 0, "speed"),
    }


def output_bearing(result: OutputFindings, name: str = "output_bearing_") -> Iterator[Formula]:
    bearing = result.bearing
    terms = _bearing_terms(result) | {
        "Fr,av": (result.loads.mean_radial, "force"),
        "R": (bearing.offset, "length"),
        "dp": (bearing.pitch_diameter, "length"),
        "X": (result.radial_factor, None),
        "Y": (result.axial_factor, None),
        "fw": (result.loads.load_factor, None),
        "C0": (bearing.static_rating, "force"),
        "Km": (bearing.moment_stiffness, "stiffness"),
    }
    yield Formula(name + "moment", "Mmax", "{Fr,max} × ({Lr} + {R}) + {Fa,max} × {La}", terms, terms["Mmax"])
    if bearing.max_radial:
        yield given(name + "radial", "Fr,max", "the largest radial load", terms["Fr,max"])
    if bearing.max_axial:
        yield given(name + "axial", "Fa,max", "the largest axial load", terms["Fa,max"])
    template = "{X} × ({Fr,av} + 2 × ({Fr,av} × ({Lr} + {R}) + {Fa,av} × {La}) / {dp}) + {Y} × {Fa,av}"
    yield Formula(name + "equivalent_load", "Pc", template, terms, terms["Pc"])
    if result.life is not None:
        yield Formula(
            name + "life", "L10", "10^6 rev / {Nav} × ({C} / ({fw} × {Pc}))^(10/3)", terms, (result.life, "life")
        )
    if result.static_safety is not None:
        template = "{C0} / ({Fr,max} + 2 × {Mmax} / {dp} + 0.44 × {Fa,max})"
        yield Formula(name + "static_safety", "fs", template, terms, (result.static_safety, None))
    yield Formula(name + "tilt", "φ", "{Mmax} / {Km}", terms, (result.tilt, "windup"))


def input_bearing(result: InputFindings) -> Iterator[Formula]:
    terms = _bearing_terms(result) | {
        "Mav": (result.loads.mean_moment, "torque"),
        "kM": (result.bearing.moment_factor, "per_length"),
        "kA": (result.bearing.axial_factor, None),
    }
    name = "input_bearing_"
    yield Formula(name + "moment", "Mmax", "{Fr,max} × {Lr} + {Fa,max} × {La}", terms, terms["Mmax"])
    yield given(name + "axial", "Fa,max", "the largest axial load", terms["Fa,max"])
    yield given(name + "radial", "Fr,max", "the largest radial load", terms["Fr,max"])
    yield Formula(name + "equivalent_load", "Pc", "{kM} × {Mav} + {kA} × {Fa,av}", terms, terms["Pc"])
    if result.life is not None:
        yield Formula(name + "life", "L10", "10^6 rev / {Nav} × ({C} / {Pc})^3", terms, (result.life, "life"))
