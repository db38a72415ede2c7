"""Parts, mechanisms, motions and motors."""

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from pydantic import Field, ValidationInfo, model_validator

from gearhead_mcp.errors import InputError, suggest
from gearhead_mcp.limits import MAX_MOVES, MAX_PARTS
from gearhead_mcp.sizing.inertia import SHAPES, Axis
from gearhead_mcp.sizing.materials import MATERIALS, Material, find_material
from gearhead_mcp.sizing.mechanisms import MECHANISMS, Mechanism
from gearhead_mcp.tools.arguments.bearings import LoadFactor, StaticSafety
from gearhead_mcp.tools.arguments.fields import (
    Arguments,
    AtMost,
    Duration,
    Efficiency,
    Flag,
    Force,
    ForceSize,
    Inertia,
    Length,
    Mass,
    Model,
    PositiveInertia,
    PositiveLength,
    PositiveSpeed,
    PositiveTime,
    PositiveTorque,
    Problem,
    Reader,
    Reading,
    TorqueSize,
    WithUnits,
    about,
    angle_between,
    choice,
    is_nonzero,
    needs,
    number,
    plain_word,
    quantity,
    refuses,
    text,
    travel,
)
from gearhead_mcp.tools.arguments.gears import RequirementArguments

_DIMENSIONS = ("radius", "inner_radius", "length", "width", "height", "side", "thickness")
_TIMES = ("accel_time", "constant_time", "decel_time", "max_speed")
_PROFILES = (
    "trapezoid_25", "triangle", "s_curve", "cycloidal", "modified_sine", "modified_trapezoid", "polynomial_345"
)  # fmt: skip
_LOADS = ("work_mass", "work_inertia", "external_force", "external_torque")
# The diameter that a count of teeth can stand for, and the field that gives their size.
TOOTHED = {"belt": ("pulley_diameter", "belt_pitch"), "rack_pinion": ("pinion_diameter", "pinion_module")}
Distance = Annotated[float, travel("length", "angle", "any")]


def _material(name: str, reading: Reading) -> Material:
    if material := find_material(name):
        return material
    raise InputError(f"unknown material. {suggest(name, [each.name for each in MATERIALS])} Or give density or mass")


class PartArguments(Arguments):
    shape: Annotated[str, choice(*SHAPES)]
    material: Annotated[Material, text("give a material", parse=_material)] | None = about("e.g. aluminium, SUS304")
    density: Annotated[float, quantity("density", "positive")] | None = None
    mass: Annotated[float, quantity("mass", "positive")] | None = about("Of one piece")
    radius: PositiveLength | None = None
    diameter: PositiveLength | None = about("Instead of radius")
    inner_radius: Length | None = None
    inner_diameter: Length | None = None
    length: PositiveLength | None = about("Along x; a disc's thickness")
    width: PositiveLength | None = about("Along y")
    height: PositiveLength | None = about("Along z")
    side: PositiveLength | None = None
    thickness: PositiveLength | None = about("square_tube's wall")
    axis: Annotated[Axis, choice("x", "y", "z")] = about("Parallel to the rotation; x (default) is its own", "x")
    offset: Length = about("From the rotation axis to its centre of gravity", 0.0)
    count: Annotated[int, number(1, 1e6, whole=True)] = 1
    role: Annotated[str, choice("table", "work")] = about("Default table", "table")
    void: Flag = about("A hole, subtracted", False)

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if len(given.keys() & {"material", "density", "mass"}) != 1:
            yield "material", "give exactly one of material, density and mass"
        if (name := plain_word(given.get("shape"))) not in SHAPES:
            return
        dimensions = SHAPES[name].dimensions
        has = f"a {name} has {', '.join(dimensions)}"
        for dimension in _DIMENSIONS:
            spellings = dict.fromkeys((dimension, dimension.replace("radius", "diameter")))
            found = [spelling for spelling in spellings if spelling in given]
            if dimension not in dimensions:
                yield from refuses(given, f"not a dimension of this shape; {has}", *found)
            elif len(found) != 1:
                yield dimension, "give the radius or the diameter, not both" if found else f"missing; {has}"


class InertiaArguments(WithUnits):
    parts: Annotated[list[PartArguments], AtMost(MAX_PARTS)]


def _mechanism_type(given: Any) -> type[Mechanism] | None:
    return MECHANISMS.get(plain_word(given.get("type"))) if isinstance(given, Mapping) else None


class MechanismArguments(Arguments):
    type: Annotated[str, choice(*MECHANISMS)]
    efficiency: Efficiency | None = about("0.9")
    work_mass: Mass | None = about("Payload")
    table_mass: Mass | None = None
    friction: Annotated[float, number(0, 1)] | None = about("0.1")
    external_force: ForceSize | None = about("Opposes motion")
    incline: Annotated[float, angle_between(-90, 90)] | None = about('"90 deg" lifts vertically')
    counterweight: Mass | None = None
    lead: PositiveLength | None = None
    screw_mass: Mass | None = None
    screw_diameter: PositiveLength | None = None
    coupling_inertia: Inertia | None = None
    thrust_on_gearhead: Flag | None = about("Screw has no thrust bearing")
    pinion_diameter: PositiveLength | None = None
    pinion_mass: Mass | None = None
    rack_mass: Mass | None = about("If it moves")
    pressure_angle: Annotated[float, angle_between(0, 45)] | None = None
    pulley_diameter: PositiveLength | None = None
    pulley_mass: Mass | None = about("Each of two")
    teeth: Annotated[int, number(5, 1000, whole=True)] | None = None
    belt_pitch: PositiveLength | None = None
    pinion_module: PositiveLength | None = None
    belt_mass: Mass | None = None
    belt_pretension: ForceSize | None = about("Per span")
    work_inertia: Inertia | None = None
    external_torque: TorqueSize | None = None
    table_inertia: Inertia | None = None
    supported_mass: Mass | None = about("Rotary table's, with work")
    mass_offset: Length | None = about("Its centre off the axis")
    arm_length: PositiveLength | None = about("Pivot to work_mass")
    arm_mass: Mass | None = about("Uniform bar")
    start_angle: Annotated[float, quantity("angle")] | None = about("Arm: 0 level, -90 deg hanging")
    counterweight_radius: PositiveLength | None = None

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if (kind := _mechanism_type(given)) is None:
            return
        name, own = plain_word(given["type"]), {field.name: field for field in dataclasses.fields(kind)}
        diameter, tooth_size = TOOTHED.get(name, ("", ""))
        by_teeth = ("teeth", tooth_size) if diameter else ()
        others = (field for field in given if field not in (*own, *by_teeth, "type"))
        yield from refuses(given, f"not a field of {name}, which takes {', '.join(own)}", *others)
        required = (field.name for field in own.values() if field.default is dataclasses.MISSING)
        if given.keys() & set(by_teeth):
            yield from needs(given, f"teeth and {tooth_size} go together", *by_teeth)
            yield from refuses(given, f"give it, or teeth and {tooth_size}, not both", diameter)
        else:
            alternative = f", or teeth and {tooth_size}" if diameter else ""
            yield from needs(given, f'a {name} needs it; give a length such as "50 mm"{alternative}', *required)
        moved = [field for field in own if field.startswith(("work_", "table_", "arm_mass"))]
        if not given.keys() & {*moved, kind.process_field}:
            yield kind.payload_field, f"missing; say what is moved, with {' or '.join(moved)}"
        if "screw_mass" in own and is_nonzero(given.get("screw_mass"), "mass"):
            yield from needs(given, "screw_mass needs it", "screw_diameter")
        if "counterweight_radius" in own and is_nonzero(given.get("counterweight"), "mass"):
            yield from needs(given, "an arm's counterweight needs it", "counterweight_radius")


class MoveArguments(Arguments):
    distance: Distance = Field(description="Negative goes back")
    move_time: PositiveTime
    dwell_time: Duration = 0.0
    work_mass: Mass | None = None
    work_inertia: Inertia | None = None
    external_force: ForceSize | None = None
    external_torque: TorqueSize | None = None


class MotionArguments(Arguments):
    distance: Distance | None = about("Length or angle")
    move_time: PositiveTime | None = None
    accel_time: PositiveTime | None = None
    constant_time: Duration | None = None
    decel_time: PositiveTime | None = None
    max_speed: Annotated[float, travel("linear_speed", "speed", "positive")] | None = None
    dwell_time: Duration | None = about("Rest after each move")
    profile: Annotated[str, choice(*_PROFILES)] | None = None
    jerk_time: PositiveTime | None = None
    moves: Annotated[list[MoveArguments], AtMost(MAX_MOVES)] | None = None
    one_way: Flag = about("Else gravity adds the way back", False)

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        profile = plain_word(given.get("profile"))
        ways = "give distance and move_time; or accel_time, constant_time, decel_time and max_speed; or moves"
        if "moves" in given:
            yield from refuses(given, "each of the moves has its own", "distance", "move_time", "dwell_time", *_TIMES)
        elif given.keys() & {"distance", "move_time"} or not given.keys() & set(_TIMES):
            yield from needs(given, ways, "distance", "move_time")
            yield from refuses(given, f"it does not go with distance and move_time; {ways}", *_TIMES)
        else:
            yield from needs(given, ways, *_TIMES)
            if profile in ("trapezoid_25", "triangle"):
                yield "profile", f"{profile} sets the times itself; leave it out, or give distance and move_time"
        if profile != "s_curve":
            yield from refuses(given, 'it needs profile "s_curve"', "jerk_time")


class MachineArguments(WithUnits):
    mechanism: MechanismArguments
    motion: MotionArguments = Field(description="distance + move_time; or 3 times + max_speed; or moves")

    @model_validator(mode="before")
    @classmethod
    def _note_travel(cls, given: Any, info: ValidationInfo) -> Any:
        if info.context is not None and (kind := _mechanism_type(given.get("mechanism"))):
            info.context.linear = kind.linear
        return given

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if (kind := _mechanism_type(given.get("mechanism"))) is None:
            return
        own = (kind.payload_field, kind.process_field)
        for index, move in enumerate((given.get("motion") or {}).get("moves") or ()):
            for name in _LOADS:
                if name not in own and name in (move or ()):
                    yield f"motion.moves[{index}].{name}", f"a move of this mechanism takes {' and '.join(own)}"


def _inertia_factor(given: Any, reading: Reading) -> float:
    if isinstance(given, bool) or str(given).strip().removesuffix(".0") not in ("3", "5", "10"):
        raise InputError("give 3, 5 or 10")
    return float(given)


class ActuatorArguments(MachineArguments):
    inertia_factor: Annotated[float, Reader({"type": "number"}, "give 3, 5 or 10", _inertia_factor)] | None = about(
        "Load/actuator inertia allowed: 3 (default, stable), 5, or 10 (may vibrate)"
    )
    model: Model | None = about('Check only this one, e.g. "FHA-25C-50"')
    chart: Flag = about("Add a PNG", False)


class MotorArguments(Arguments):
    rated_torque: PositiveTorque
    peak_torque: PositiveTorque
    rated_speed: PositiveSpeed
    max_speed: PositiveSpeed
    rotor_inertia: PositiveInertia
    max_inertia_ratio: Annotated[float, number(0.01, 1e6)] | None = about("10")


class LoadOverrides(Arguments):
    radial: Force | None = None
    axial: Force | None = None
    radial_distance: Length | None = None
    axial_offset: Length | None = None
    load_factor: LoadFactor | None = None
    min_static_safety: StaticSafety | None = None


class AxisArguments(RequirementArguments, MachineArguments):
    motor: MotorArguments | None = None
    overhang: Length | None = about("Flange face to pinion, pulley or arm")
    output_loads: LoadOverrides | None = about("Overrides derived loads")
    gear_efficiency: Efficiency | None = None

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        yield from MachineArguments.conflicts(given)
        yield from RequirementArguments.conflicts(given)
        overrides = given.get("output_loads") or {}
        if "radial_distance" in overrides:
            yield from refuses(given, "output_loads.radial_distance is the same length; give one of them", "overhang")
        elif is_nonzero(overrides.get("radial"), "force"):
            yield from needs(given, 'a radial load needs its lever, such as "30 mm"', "overhang")
