"""A robot's joints, and the arm as a whole."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from gearhead_mcp.notes import robot_drives as notes
from gearhead_mcp.notes import working
from gearhead_mcp.notes.robots import few
from gearhead_mcp.reports.detail import Formula, Term
from gearhead_mcp.reports.working import gears, motors
from gearhead_mcp.reports.working.sums import given, summed, turn_mean
from gearhead_mcp.sizing.bearings import ROLLER_EXPONENT, OutputFindings
from gearhead_mcp.sizing.flowchart import Assessment
from gearhead_mcp.sizing.gears import stiffness
from gearhead_mcp.units.systems import Units

if TYPE_CHECKING:
    from gearhead_mcp.robots.demands import Demand
    from gearhead_mcp.robots.holding import Holding
    from gearhead_mcp.robots.selection import SizedArm, SizedJoint


def _bearing(found: OutputFindings, lever: str) -> Iterator[Formula]:
    """The lines that differ from those of a force on a fixed lever."""
    loads, (largest, mean) = found.loads, found.loads.moments or (0.0, 0.0)
    terms: dict[str, Term] = {
        "Fr,av": (loads.mean_radial, "force"),
        "Fa,av": (loads.mean_axial, "force"),
        "M,av": (mean, "torque"),
        "dp": (found.bearing.pitch_diameter, "length"),
        "X": (found.radial_factor, None),
        "Y": (found.axial_factor, None),
    }
    for name, symbol in (("average_radial", "Fr"), ("average_axial", "Fa"), ("average_moment", "M")):
        yield turn_mean(name, f"{symbol},av", (symbol, ""), ROLLER_EXPONENT, (), terms[f"{symbol},av"])
    yield given("output_bearing_moment", "Mmax", notes.BEARING_MOMENT(lever=lever), (largest, "torque"))
    template = "{X} × ({Fr,av} + 2 × {M,av} / {dp}) + {Y} × {Fa,av}"
    yield Formula("output_bearing_equivalent_load", "Pc", template, terms, (found.equivalent_load, "force"))


def rotary(joint: "SizedJoint", shown: Assessment, units: Units) -> Iterator[Formula]:
    demand, gear, loads = joint.demand, shown.gear, joint.demand.loads
    yield given("holding_torque", "Th", notes.LARGEST_GRAVITY(), (demand.holding_torque, "torque"))
    yield given("load_inertia", "JL", notes.LARGEST_INERTIA(), (loads.max_inertia, "inertia"))
    yield given("swing_angle", "2θ", notes.END_TO_END(), (loads.swing, "angle"))
    yield from gears.averages(demand.load, (), gear.series.life_exponent)
    bearing = shown.output_bearing
    own = list(_bearing(bearing, units.text(demand.lever(gear), "length"))) if bearing else []
    replaced = {each.name for each in own}
    for each in gears.gear(shown, demand.load, demand.requirements(gear)):
        if each.name == "output_bearing_moment":
            yield from own
        elif each.name not in replaced:
            yield each
    yield from motors.motor(demand.drive, gear, joint.driven)
    if shown.grade.curve and loads.max_inertia > 0:
        yield gears.natural_frequency(stiffness(shown.grade.curve, 0.0), loads.max_inertia)


def slide(demand: "Demand") -> Iterator[Formula]:
    yield given("peak_force", "Fmax", notes.LARGEST_FORCE(), (demand.load.peak_torque, "force"))
    rms = working.OVER_WORST_MINUTES(formula="√(Σ F²·t / Σ t)")
    yield given("rms_force", "Frms", rms, (demand.duty.rms(demand.duty.torque), "force"))
    yield given("holding_force", "Fh", notes.LARGEST_GRAVITY(), (demand.holding_torque, "force"))
    yield given("travel", "s", notes.END_TO_END(), (demand.loads.swing, "length"))


def whole(arm: "SizedArm", units: Units) -> Iterator[Formula]:
    rows: list[dict[str, Term]] = [{"m": (mass, "mass")} for joint in arm.joints for mass in joint.masses if mass]
    yield summed("total_drive_mass", "m", "Σ m", "<0>", ["{m}"], rows, (arm.mass, "mass"))
    if arm.geared and arm.passed:
        found = arm.deflection
        meaning = notes.VECTOR_SUM(time=units.text(found.time, "time"))
        yield given("tool_deflection", "δ", meaning, (found.total, "length"))
        for name, part in (("from_windup", found.from_windup), ("from_tilt", found.from_tilt)):
            yield Formula(name, "δ", meaning, {}, (part, "length"), label=notes.LABELS[name])


def holding(found: "Sequence[Holding]") -> Iterator[Formula]:
    """What each joint carries, which is the first thing to doubt in a description."""
    for index, each in enumerate(found):
        label = notes.CARRIED(joint=few([each.joint.name]))
        yield Formula(f"carried {index}", "m", notes.ALL_BEYOND(), {}, (each.carried_mass, "mass"), label=label)
