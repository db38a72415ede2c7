"""The motor behind a gear, and what a stop does."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from gearhead_mcp.catalog.rows import Gear
from gearhead_mcp.notes import working as notes
from gearhead_mcp.reports.detail import Formula, Term
from gearhead_mcp.reports.working.machines import Instant, rms
from gearhead_mcp.reports.working.sums import given
from gearhead_mcp.sizing.drives import Drive, DriveFindings
from gearhead_mcp.sizing.motors import hardest_instant, inertia_ratio
from gearhead_mcp.sizing.stops import Stop, counted_time, overspeed

if TYPE_CHECKING:
    from gearhead_mcp.sizing.cycle import Cycle


def motor(drive: Drive, gear: Gear, found: DriveFindings | None, cycle: "Cycle | None" = None) -> Iterator[Formula]:
    demand = found.demand if found else drive.shaft(gear).demand()
    assert demand.duty is not None
    at, staged = Instant(demand.torque), drive.input_ratio != 1
    terms: dict[str, Term] = {
        "JM": ((found and found.motor.rotor_inertia) or 0.0, "inertia"),
        "JG": (gear.inertia or 0.0, "inertia"),
        "JL": (drive.load_inertia or 0.0, "inertia"),
        "R": (gear.ratio, None),
        "i": (drive.input_ratio, None),
        "α": (at(demand.duty.acceleration), "rad/s²"),
        "T": (at(demand.duty.torque), "torque"),
        "Tloss": (at(demand.loss), "torque"),
        "no,max": (drive.top_speed, "speed"),
        "no,av": (drive.average_speed, "speed"),
        "Th": (drive.holding_torque, "torque"),
    }
    ratio = "{R} × {i}" if staged else "{R}"
    template = "|({JM} + {JG}) × {R} × {α} + {T} / {R} + {Tloss}|"
    if staged:
        template = "|{JM} × {R} × {i} × {α} + ({JG} × {R} × {α} + {T} / {R} + {Tloss}) / {i}|"
    yield Formula("motor_peak_torque", "Tm,max", template, terms, (demand.peak_torque, "torque"))
    if cycle:
        yield rms(
            "motor_rms_torque", cycle, max((each for _, each in demand.cases), key=cycle.duty.rms), demand.rms_torque
        )
    else:
        yield given(
            "motor_rms_torque", "Trms", notes.OVER_EVERY_ROW(formula="√(Σ T²·t / Σ t)"), (demand.rms_torque, "torque")
        )
    yield Formula("motor_max_speed", "nm,max", "{no,max} × " + ratio, terms, (drive.top_speed * demand.ratio, "speed"))
    yield Formula("motor_average_speed", "nm,av", "{no,av} × " + ratio, terms, (demand.average_speed, "speed"))
    if found is None:
        return
    if "motor_inertia_ratio" in found.used:
        template = "({JL} / {R}² + {JG}) / " + ("({JM} × {i}²)" if staged else "{JM}")
        yield Formula("motor_inertia_ratio", "λ", template, terms, (inertia_ratio(found.motor, demand), None))
    if "motor_torque_speed_curve" in found.used:
        yield given(
            "motor_torque_speed_curve",
            "Tm",
            notes.NEAREST_THE_CURVE(),
            (hardest_instant(found.motor, demand)[1], "torque"),
        )
    if "motor_brake_torque" in found.used:
        yield Formula(
            "motor_brake_torque", "Tb", "{Th} / (" + ratio + ")", terms, (drive.holding_torque / demand.ratio, "torque")
        )
    as_impact = found.motor.brake_torque and not drive.has_impact
    yield from _stop_torques(found.stop, gear, "momentary_torque" if as_impact else "stop_torque")
    for check in found.checks:
        if check.name == "impact_count":
            yield _stop_count(found.stop, gear, None if drive.has_impact else drive.impact_duration, check.limit)


def _stop_count(found: Stop, gear: Gear, duration: float | None, count: float) -> Formula:
    if not (time := counted_time(found, duration)):
        return given("impact_count", "N", notes.IMPACTS(), (count, None))
    terms: dict[str, Term] = {
        "Nb": (gear.series.impact_bending_cycles or 0, None),
        "ni,max": (found.speed * gear.ratio, "speed"),
        "ts": (time, "time"),
        "JL": (found.load_inertia or 0.0, "inertia"),
        "Jin": (found.input_inertia, "inertia"),
        "ω": (found.speed, "speed"),
        "Tb": (found.slowing or 0.0, "torque"),
        "R": (found.ratio, None),
        "Ts": (found.standing_torque, "torque"),
    }
    lasts = "{ts}" if time == duration else "({JL} + {Jin}) × {ω} / ({Tb} × {R} − {Ts})"
    return Formula("impact_count", "N", "{Nb} / max(2 × {ni,max} × " + lasts + " / (1 rev); 1)", terms, (count, None))


def stop(found: Stop, gear: Gear) -> Iterator[Formula]:
    yield from _stop_torques(found, gear, "stop_torque")
    if too_fast := overspeed(gear, found):
        speeds: dict[str, Term] = {"ω": (found.speed, "speed"), "R": (gear.ratio, None)}
        yield Formula("max_input_speed", "ni,max", "{ω} × {R}", speeds, (too_fast.required, "speed"))
    if found.standing_torque and (found.braked or found.stall_torque):
        terms: dict[str, Term] = {"Ts": (found.standing_torque, "torque"), "R": (found.ratio, None)}
        name = "motor_brake_torque" if found.braked else "motor_peak_torque"
        yield Formula(name, "Th", "{Ts} / {R}", terms, (found.standing_torque / found.ratio, "torque"))


def _stop_torques(found: Stop, gear: Gear, name: str) -> Iterator[Formula]:
    """`name` is the check that the stop's torque feeds."""
    terms: dict[str, Term] = {
        "R": (found.ratio, None),
        "Tm": ((found.stall_torque or 0.0) / found.ratio, "torque"),
        "Tb": (found.slowing or 0.0, "torque"),
        "Ts": (found.standing_torque, "torque"),
        "Jin": (found.input_inertia, "inertia"),
        "JL": (found.load_inertia or 0.0, "inertia"),
        "ω": (found.speed, "speed"),
    }
    if found.stall_torque:
        yield Formula("stall_torque", "Tst", "{Tm} × {R}", terms, (found.stall_torque, "torque"))
    if found.stop_torque and found.slowing:
        template = "({Tb} × {R} × {JL} + {Ts} × {Jin}) / ({JL} + {Jin})"
        whole = found.load_inertia is None or not found.load_inertia + found.input_inertia
        template = "{Tb} × {R}" if whole else template
        if found.stop_torque == found.standing_torque:
            template = "max(" + template + "; {Ts})"
        yield Formula(name, "Te", template, terms, (found.stop_torque, "torque"))
    elif found.stop_torque:
        terms["t"] = ((found.load_inertia or 0.0) * found.speed / (found.stop_torque - found.standing_torque), "time")
        yield Formula(name, "Te", "{JL} × {ω} / {t} + {Ts}", terms, (found.stop_torque, "torque"))
    curve = gear.grades[0].curve
    if found.hard_stop_torque and curve and (curve.soft_start or not curve.knees):
        terms["K"] = (curve.slopes[-1], "stiffness")
        yield Formula("hard_stop_torque", "Tc", "{ω} × √({K} × {Jin})", terms, (found.hard_stop_torque, "torque"))
    elif found.hard_stop_torque:
        yield given("hard_stop_torque", "Tc", notes.STORES_THE_ENERGY(), (found.hard_stop_torque, "torque"))
