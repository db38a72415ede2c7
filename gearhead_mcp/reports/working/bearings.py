"""The output and input bearings."""

from collections.abc import Iterator, Sequence

from gearhead_mcp.notes import working as notes
from gearhead_mcp.reports.detail import Formula, Term
from gearhead_mcp.reports.working.sums import given, turn_mean
from gearhead_mcp.sizing.bearings import (
    BALL_EXPONENT,
    ROLLER_EXPONENT,
    BearingSegment,
    InputFindings,
    OutputFindings,
    OutputLoads,
)


def means(segments: Sequence[BearingSegment], result: OutputFindings | InputFindings) -> Iterator[Formula]:
    """The working for the mean loads of a varying cycle."""
    loads = result.loads
    if len(segments) == 1 or not any(segment.speed and segment.time for segment in segments):
        return
    levers: dict[str, Term] = {"Lr": (loads.radial_distance, "length"), "La": (loads.axial_offset, "length")}
    rows = [
        levers
        | {
            "n": (abs(s.speed), "speed"),
            "t": (s.time, "time"),
            "Fr": (abs(s.radial), "force"),
            "Fa": (abs(s.axial), "force"),
        }
        for s in segments
    ]
    exponent = ROLLER_EXPONENT if isinstance(loads, OutputLoads) else BALL_EXPONENT
    yield turn_mean("average_axial", "Fa,av", ("Fa", "{Fa}"), exponent, rows, (loads.mean_axial, "force"))
    if isinstance(loads, OutputLoads):
        yield turn_mean("average_radial", "Fr,av", ("Fr", "{Fr}"), exponent, rows, (loads.mean_radial, "force"))
    else:
        moment = ("M", "({Fr} × {Lr} + {Fa} × {La})")
        yield turn_mean("average_moment", "M,av", moment, exponent, rows, (loads.mean_moment, "torque"))


def swing(angle: float, per_minute: float, speed: float) -> Formula:
    terms: dict[str, Term] = {"swing_angle": (angle, "angle"), "n1": (per_minute, None)}
    return Formula("equivalent_speed", "Nav", "2 × {swing_angle} × {n1} / 60 s", terms, (speed, "speed"))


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
        yield given(name + "radial", "Fr,max", notes.LARGEST_RADIAL(), terms["Fr,max"])
    if bearing.max_axial:
        yield given(name + "axial", "Fa,max", notes.LARGEST_AXIAL(), terms["Fa,max"])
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
    yield given(name + "axial", "Fa,max", notes.LARGEST_AXIAL(), terms["Fa,max"])
    yield given(name + "radial", "Fr,max", notes.LARGEST_RADIAL(), terms["Fr,max"])
    yield Formula(name + "equivalent_load", "Pc", "{kM} × {Mav} + {kA} × {Fa,av}", terms, terms["Pc"])
    if result.life is not None:
        yield Formula(name + "life", "L10", "10^6 rev / {Nav} × ({C} / {Pc})^3", terms, (result.life, "life"))
