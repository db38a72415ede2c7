"""The parts whose inertia is wanted."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from gearhead_mcp.errors import InputError, suggest
from gearhead_mcp.limits import MAX_PARTS
from gearhead_mcp.sizing.inertia import SHAPES, Axis
from gearhead_mcp.sizing.materials import MATERIALS, Material, find_material
from gearhead_mcp.tools.arguments.fields import (
    Arguments,
    AtMost,
    Flag,
    Length,
    PositiveLength,
    Problem,
    Reading,
    WithUnits,
    about,
    choice,
    needs,
    number,
    plain_word,
    quantity,
    refuses,
    text,
)

_DIMENSIONS = ("radius", "inner_radius", "length", "width", "height", "side", "thickness")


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
    offset: Annotated[float, quantity("length")] = about("From the rotation axis to its centre of gravity", 0.0)
    circle_diameter: PositiveLength | None = about("Instead of offset: the circle that it sits on")
    angle: Annotated[float, quantity("angle")] | None = about("Round the axis; else `count` pieces are evenly spaced")
    count: Annotated[int, number(1, 1e6, whole=True)] = 1
    role: Annotated[str, choice("table", "work")] = about("Default table", "table")
    void: Flag = about("A hole, subtracted", False)

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if len(given.keys() & {"material", "density", "mass"}) != 1:
            yield "material", "give exactly one of material, density and mass"
        if "offset" in given:
            yield from refuses(given, "give it or offset, not both", "circle_diameter")
        if (name := plain_word(given.get("shape"))) not in SHAPES:
            return
        dimensions = SHAPES[name].dimensions
        has = f"a {name} has {', '.join(dimensions) or 'only a mass'}"
        if not dimensions:
            yield from needs(given, has, "mass")
        is_flat = "mass" in given and (plain_word(given.get("axis", "x")) == "x" or name in ("cylinder", "pipe"))
        is_slab = "mass" in given and name == "box" and given.keys() & {"width", "height", "length"}
        for dimension in _DIMENSIONS:
            spellings = dict.fromkeys((dimension, dimension.replace("radius", "diameter")))
            found = [spelling for spelling in spellings if spelling in given]
            if dimension not in dimensions:
                yield from refuses(given, f"not a dimension of this shape; {has}", *found)
            elif len(found) != 1 and not (is_slab or (dimension == "length" and is_flat)):
                yield dimension, "give the radius or the diameter, not both" if found else f"missing; {has}"


class InertiaArguments(WithUnits):
    parts: Annotated[list[PartArguments], AtMost(MAX_PARTS)]
