"""The fields of each tool's result, from which its output schema and its reference page are made."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from pydantic_core import to_json

MAX_SELECTION_CHARACTERS = 6000


class Result(NamedTuple):
    """Each field's JSON type and meaning, and the fields that are always present."""

    fields: dict[str, tuple[str, str]]
    always: tuple[str, ...]

    def plus(self, always: tuple[str, ...] = (), **fields: tuple[str, str]) -> "Result":
        return Result(self.fields | fields, self.always + always)


def _quantity(meaning: str = "") -> tuple[str, str]:
    return "object", f"{{value, unit}}. {meaning}".strip()


def _quantities(*names: str) -> dict[str, Any]:
    return dict.fromkeys(names, _quantity())


_BASE = Result({}, ()).plus(
    ("summary", "warnings"),
    summary=("string", "A sentence or two to relay."),
    warnings=("array", "Sentences to relay."),
    assumptions=("array", "Each default that bears on the result."),
)
_JUDGING = _BASE.plus(
    ("verdict", "checks", "not_checked"),
    verdict=("string", "pass or fail, on the checks made."),
    model=("string", "The model that `checks` is about; on a fail, the nearest miss."),
    checks=("array", "{name, required, limit, utilisation, passed, source}. Utilisation above 1 fails."),
    governing=("string", "The check with the highest utilisation."),
    not_checked=("array", "Each check skipped, and the input or data that it lacks."),
)
_CHOOSING = _JUDGING.plus(
    selected=("string", "Absent on a fail."),
    alternatives=("array", "Others that pass: {model, governing, utilisation}."),
    nearest=("array", "On a fail, the nearest misses: {model, fails[{check, utilisation, change}]}."),
)
_TRACE = ("object", "The columns, units and rows of the trace that were used.")
_LIFE = _quantity("L10. Absent if it has no bound or no speed was given.")
_MACHINE = _quantities("load_inertia", "load_torque", "max_output_speed", "average_output_speed", "cycle_time") | {
    "holding_torque": _quantity("At rest, under gravity."),
    "profile": ("string", "The motion profile that these figures are for."),
}

LOOKUP = _BASE.plus(
    ("models",),
    models=("array", "Each has `model` and its ratings; a single model has its whole data sheet."),
    series=("array", "With no arguments: each series and what is held for it."),
)
AVERAGE = _BASE.plus(
    **_quantities(
        "average_torque", "average_output_speed", "peak_torque", "rms_torque", "max_output_speed", "cycle_time"
    ),
    exponent=("number", "Of the average torque."),
    trace=_TRACE,
)
_GEARHEAD = _CHOOSING.plus(
    ordering_code=("string", "Absent on a fail."),
    life=_quantity("The gear's L10. Absent if it has no bound."),
    **_quantities("average_torque", "average_output_speed"),
    permissible_impacts=("number", "For a strain-wave gear, with impact_duration."),
    output_bearing=("object", "{life, equivalent_load, tilt}."),
    input_bearing=("object", "{life, equivalent_load}."),
    next_smaller=("object", "Why the next smaller size fails, as an entry of `nearest`."),
    other_series=("object", "On a fail: {series, model} that would pass, from a series that was not asked for."),
)
SELECT = _GEARHEAD.plus(trace=_TRACE)
BEARING = _JUDGING.plus(life=_LIFE, **_quantities("max_moment", "equivalent_load", "average_speed"))
OUTPUT_BEARING = BEARING.plus(
    **_quantities("average_radial", "average_axial", "static_load", "tilt"),
    radial_factor=("number", "X."),
    axial_factor=("number", "Y."),
    static_safety=("number", "Absent with no load."),
)
WINDUP = _BASE.plus(
    model=("string", ""),
    backlash_class=("string", ""),
    windup=_quantity("On one side, with the torque's sign."),
    windup_bound=_quantity("Where the wind-up is only an estimate."),
    **_quantities("stiffness", "backlash", "natural_frequency", "deflection"),
    source=("string", ""),
)
CONVERT = Result({}, ()).plus(
    ("value", "unit"), value=("number", ""), unit=("string", ""), warnings=_BASE.fields["warnings"]
)
INERTIA = _BASE.plus(
    **_quantities("mass", "inertia", "table_mass", "table_inertia", "work_mass", "work_inertia"),
    parts=("array", "{shape, role, mass, inertia, centre_of_gravity}, for all its pieces; negative for a void."),
)
PATTERN = _BASE.plus(
    **_MACHINE,
    **_quantities("peak_torque", "rms_torque", "average_torque", "max_linear_speed"),
    travel=_quantity("Of the moves given: an angle, or a length on a linear axis."),
    output_rotation=_quantity("The same travel as an angle, on a linear axis."),
    segments=("array", "As select_model takes them."),
    profiles=("array", "With no profile given: these figures for trapezoid_25 and for triangle."),
)
ACTUATOR = _CHOOSING.plus(
    **_MACHINE,
    **_quantities("acceleration_torque", "deceleration_torque", "rms_torque", "friction_torque"),
    inertia_factor=("number", "As applied to this model."),
    profiles=("array", "With no profile given: {profile, verdict, failed} for this model."),
    shortest=("object", "{accel_time, decel_time, cycle_time} that this model allows."),
    table=("array", "When none fits: {model, profile, utilisation by check, failed} for every model."),
)
AXIS = _GEARHEAD.plus(
    **_MACHINE,
    motor_requirements=("object", "At the motor shaft: peak and RMS torque, speeds, power, reflected inertia."),
    drive_torque_limit=_quantity("The motor torque to set as the drive's limit, to protect the gear."),
    limits=("object", "{max_payload, max_payload_stopped_by, min_move_time, min_move_time_stopped_by, note?}."),
    natural_frequency=_quantity("Torsional, of the load on the gear alone."),
)
REPORT = _BASE.plus(
    format=("string", ""),
    verdict=("string", "fail if any step fails; absent if no step judges."),
    path=("string", "Of the saved report, in the workspace."),
    study_path=("string", "Of the saved study."),
    report=("string", "The report, if it was not saved."),
    study=("string", "The study as JSON text, if it was not saved."),
)
STUDY = _BASE.plus(
    ("steps", "changes"),
    title=("string", ""),
    author=("string", ""),
    recipient=("string", ""),
    date=("string", ""),
    steps=("array", "{tool, arguments, result}, or `error` in place of the result."),
    changes=("array", "Each difference from what was saved. Empty if there is none."),
)


def fit(data: dict[str, Any]) -> None:
    """Keep a selection within its budget, however a client spaces and escapes it. Checks and warnings are never cut."""
    if len(to_json(data)) < MAX_SELECTION_CHARACTERS * 0.6:
        return
    cuts = _cuts(data)
    while len(json.dumps(data)) > MAX_SELECTION_CHARACTERS and next(cuts, False):
        pass


def _cuts(data: dict[str, Any]) -> Iterator[bool]:
    """Drop runners-up one by one, and then the advice on the mildest failures."""
    for field in ("alternatives", "nearest"):
        while len(data[field]) > 1:
            data[field].pop()
            yield True
    for miss in (*data["nearest"], *filter(None, [data.get("next_smaller")])):
        while len(miss["fails"]) > 1:
            mildest = min(miss["fails"], key=lambda fail: fail["utilisation"])
            miss["fails"].remove(mildest)
            miss.setdefault("also_fails", []).append(mildest["check"])
            yield True
