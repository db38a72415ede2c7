"""load_inertia."""

import re
from collections.abc import Iterator

from gearhead_mcp.errors import InputError
from gearhead_mcp.reports.detail import Detail, Formula, Term
from gearhead_mcp.sizing.inertia import Part, Total, build_solid, dimensions_of, solid_mass, total
from gearhead_mcp.tools.arguments.machines import InertiaArguments, PartArguments
from gearhead_mcp.tools.base import Answer, Context, Data
from gearhead_mcp.tools.present import figures
from gearhead_mcp.units.systems import Units

_ALONG = "length² / 12"
_RING = "(radius² + inner_radius²) / 4"
_TUBE = "((width − thickness)² + thickness²) / 6"
_HALF_BOX = "width × height × length / 2"
# For a report: each shape's volume, and its mean squares along x, y and z.
_SHAPE_FORMULAS = {
    "cylinder": ("π × radius² × length", _ALONG, "radius² / 4", "radius² / 4"),
    "pipe": ("π × (radius² − inner_radius²) × length", _ALONG, _RING, _RING),
    "sphere": ("4 / 3 × π × radius^3", "radius² / 5", "radius² / 5", "radius² / 5"),
    "elliptic_cylinder": ("π × width × height × length / 4", _ALONG, "width² / 16", "height² / 16"),
    "cone": ("π × radius² × length / 3", "3 × length² / 80", "3 × radius² / 20", "3 × radius² / 20"),
    "box": ("width × height × length", _ALONG, "width² / 12", "height² / 12"),
    "square_tube": ("4 × thickness × (width − thickness) × length", _ALONG, _TUBE, _TUBE),
    "rhombic_prism": (_HALF_BOX, _ALONG, "width² / 24", "height² / 24"),
    "hexagonal_prism": ("3 × √(3) / 2 × side² × length", _ALONG, "5 × side² / 24", "5 × side² / 24"),
    "isosceles_prism": (_HALF_BOX, _ALONG, "width² / 24", "height² / 18"),
    "right_triangle_prism": (_HALF_BOX, _ALONG, "width² / 18", "height² / 18"),
}


def _density(given: PartArguments) -> float | None:
    return given.material.density if given.material else given.density


def _part(given: PartArguments) -> Part:
    solid = build_solid(given.shape, given.given())
    unit_mass = given.mass or solid_mass(solid, _density(given) or 0.0)
    return Part(solid, unit_mass, given.axis, given.offset, given.count, given.void)


def _parts(arguments: InertiaArguments) -> tuple[list[Part], dict[str, Total]]:
    parts, totals, problems = [], {}, []
    for index, given in enumerate(arguments.parts):
        try:
            parts.append(_part(given))
        except InputError as error:
            problems.append(f"parts[{index}]: impossible geometry; {error}.")
    for role in () if problems else ("table", "work"):
        try:
            totals[role] = total(part for part, given in zip(parts, arguments.parts, strict=True) if given.role == role)
        except InputError as error:
            problems.append(f"parts: in the {role}, {error}. Check each void's size, offset and role.")
    if problems:
        raise InputError("\n".join(problems))
    return parts, totals


def _entry(part: Part, given: PartArguments, units: Units) -> Data:
    values = {
        "mass": (part.mass, "mass"),
        "inertia": (part.inertia, "inertia"),
        "density": (_density(given), "density"),
    }
    centre = {axis: (distance, "length") for axis, distance in zip("xyz", part.solid.centre, strict=True)}
    return (
        {"shape": given.shape, "role": given.role}
        | figures(units, values)
        | {"centre_of_gravity": figures(units, centre)}
    )


def _working(parts: list[Part], arguments: InertiaArguments) -> Iterator[Formula]:
    for number, (part, given) in enumerate(zip(parts, arguments.parts, strict=True), 1):
        terms: dict[str, Term] = {
            name: (size, "length") for name, size in dimensions_of(given.shape, given.given()).items()
        }
        terms |= {"ρ": (_density(given) or 0, "density"), "m": (part.unit_mass, "mass")}
        terms |= {"n": (-part.count if part.void else part.count, None), "offset": (part.offset, "length")}
        volume, *spreads = (re.sub("[a-z_]+", r"{\g<0>}", text) for text in _SHAPE_FORMULAS[given.shape])
        gyration = " + ".join(spread for axis, spread in zip("xyz", spreads, strict=True) if axis != part.axis)
        if not given.mass:
            yield Formula(f"part_{number}_mass", "m", volume + " × {ρ}", terms, terms["m"])
        template = "{n} × {m} × (" + gyration + " + {offset}²)"
        yield Formula(f"part_{number}_inertia", "J", template, terms, (part.inertia, "inertia"))


def load_inertia(arguments: InertiaArguments, context: Context) -> Answer:
    units = arguments.units
    parts, totals = _parts(arguments)
    whole = total(parts)
    values = {"mass": (whole.mass, "mass"), "inertia": (whole.inertia, "inertia")}
    for role, each in totals.items():
        values |= {f"{role}_mass": (each.mass, "mass"), f"{role}_inertia": (each.inertia, "inertia")}
    assumptions = [
        "A centre of gravity is measured from the end face (x) and the side faces (y, z) of the part's outline."
    ]
    for field, default in (
        ("axis", "turn about their own axis, x"),
        ("offset", "are centred"),
        ("role", "count as table"),
    ):
        if any(field not in given.model_fields_set for given in arguments.parts):
            assumptions.append(f"Parts with no {field} {default}.")
    if materials := dict.fromkeys(given.material for given in arguments.parts if given.material):
        densities = ", ".join(f"{each.name} {units.text(each.density, 'density')}" for each in materials)
        assumptions.append(f"Guide densities from the Model selection program manual MT1.0: {densities}.")
    data = {
        "summary": f"The parts weigh {units.text(whole.mass, 'mass')} and have {units.text(whole.inertia, 'inertia')}.",
        **figures(units, values),
        "parts": [_entry(part, given, units) for part, given in zip(parts, arguments.parts, strict=True)],
        "warnings": [],
        "assumptions": assumptions,
    }
    return Answer(data, lambda: Detail(units, list(_working(parts, arguments))))
