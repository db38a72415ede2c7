"""windup."""

from collections.abc import Iterator

from gearhead_mcp.catalog.ordering import find_grade
from gearhead_mcp.catalog.rows import Gear, Grade, TorsionCurve
from gearhead_mcp.errors import InputError
from gearhead_mcp.reports.detail import Detail, Formula, Term
from gearhead_mcp.sizing import gears
from gearhead_mcp.sizing.checks import PASS_MARK
from gearhead_mcp.tools import plots, present, working
from gearhead_mcp.tools.arguments.gears import WindupArguments
from gearhead_mcp.tools.base import Answer, Context
from gearhead_mcp.tools.models import require_gear
from gearhead_mcp.units.systems import Units


def range_cautions(gear: Gear, curve: TorsionCurve, torque: float, units: Units) -> Iterator[str]:
    if gears.is_estimate(curve, torque):
        yield (
            f"Wind-up is defined from {units.text(curve.knees[0], 'torque')} up. Below that it is an estimate, "
            f"bounded by {units.text(gears.windup_bound(curve, torque), 'windup')}."
        )
    elif curve.soft_start and abs(torque) > gear.rated_torque * PASS_MARK:
        yield f"Above the rated torque of {units.text(gear.rated_torque, 'torque')} the wind-up slope is extrapolated."


def _grade(arguments: WindupArguments, gear: Gear) -> Grade:
    ordered: Grade | None = arguments.model.options.grade
    if ordered and arguments.backlash not in (None, ordered.name):
        raise InputError(f"backlash: given {arguments.backlash}, but the model's code says {ordered.name}. Give one.")
    try:
        return find_grade(gear, arguments.backlash) if arguments.backlash else ordered or gear.grades[0]
    except InputError as error:
        raise InputError(f"backlash: {error}") from None


def windup(arguments: WindupArguments, context: Context) -> Answer:
    gear, units, torque = require_gear(arguments.model, context.catalog), arguments.units, arguments.torque
    grade = _grade(arguments, gear)
    if (curve := grade.curve) is None:
        raise InputError(f"model: the {gear.series.name} data has no stiffness for {gear.model}.")
    twist, stiffness = gears.windup(curve, torque), gears.stiffness(curve, torque)
    frequency = gears.natural_frequency(stiffness, arguments.load_inertia) if arguments.load_inertia else None
    deflection = gears.deflection(twist, arguments.radius) if arguments.radius else None
    estimate = gears.is_estimate(curve, torque)

    warnings = [*arguments.model.notes, *range_cautions(gear, curve, torque, units), *present.provenance(gear.series)]
    if abs(torque) > gear.repeated_peak_torque * PASS_MARK:
        limit = "momentary" if abs(torque) > gear.momentary_torque else "repeated peak"
        warnings.append(f"This torque is above the {limit} torque limit of {gear.model}. Check it with select_model.")
    for cell in (grade.torsion_field, "stiffness"):
        if torque and (mark := gear.marks.get(cell)):
            warnings.append(f"The catalogue's {cell} value is {present.describe_mark(gear.series, cell, mark)}.")
    assumptions = ["An average value, to one side from no load; a full reversal doubles it."]
    if grade.name and not (arguments.backlash or arguments.model.options.grade):
        assumptions.append(f"Backlash class {grade.name}.")
    if frequency:
        assumptions.append("The natural frequency is that of a rigid load on the gear alone, with its input held.")
    values = {
        "windup": (twist, "windup"),
        "windup_bound": (gears.windup_bound(curve, torque) if estimate else None, "windup"),
        "stiffness": (stiffness, "stiffness"),
        "backlash": (grade.backlash, "windup"),
        "natural_frequency": (frequency, "frequency"),
        "deflection": (deflection, "length"),
    }
    data = {
        "summary": f"{gear.model} twists {'an estimated ' * estimate}{units.text(twist, 'windup', 3)} "
        f"under {units.text(torque, 'torque')}.",
        "model": gear.model,
        **({"backlash_class": grade.name} if grade.name else {}),
        **present.figures(units, values),
        "source": gear.series.sources.get("stiffness", gear.source),
        "warnings": warnings,
        "assumptions": assumptions,
    }

    def detail() -> Detail:
        formulas = [working.windup(curve, torque)]
        if arguments.load_inertia:
            formulas.append(working.natural_frequency(stiffness, arguments.load_inertia))
        if deflection is not None:
            terms: dict[str, Term] = {"θ": (twist, "rad"), "r": (arguments.radius or 0, "length")}
            formulas.append(Formula("deflection", "δ", "{θ} × {r}", terms, (deflection, "length")))
        return Detail(units, formulas, [plots.windup_chart(curve, torque, gear.repeated_peak_torque, units)])

    return Answer(data, detail)
