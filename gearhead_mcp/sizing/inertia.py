"""Mass and moment of inertia of solids. Model selection program manual MT1.0, section 3.

Every shape's own axis is x, along its `length`. `width` lies along y and `height` along z.
"""

import cmath
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from gearhead_mcp.errors import InputError

Axis = Literal["x", "y", "z"]


@dataclass(frozen=True)
class Solid:
    """A volume, the mean square of each coordinate about the centre of gravity, and where that centre is.

    `centre` is measured from the end face (x) and the side faces (y, z) of the bounding box.
    """

    volume: float
    spread: tuple[float, float, float]
    centre: tuple[float, float, float]

    def gyration_squared(self, axis: Axis) -> float:
        """I / m about the axis through the centre of gravity: Ix / m = ⟨y²⟩ + ⟨z²⟩, and so on."""
        return sum(square for name, square in zip("xyz", self.spread, strict=True) if name != axis)


def _prism(area: float, y2: float, z2: float, length: float, y: float, z: float) -> Solid:
    return Solid(area * length, (length**2 / 12, y2, z2), (length / 2, y, z))


def cylinder(radius: float, length: float) -> Solid:
    """Ix = m·R²/2; Iy = Iz = m·(R² + L²/3)/4."""
    return pipe(radius, 0.0, length)


def pipe(radius: float, inner_radius: float, length: float) -> Solid:
    """Ix = m·(R1² + R2²)/2; Iy = Iz = m·(R1² + R2² + L²/3)/4."""
    if inner_radius >= radius:
        raise InputError("inner_radius must be less than radius")
    square = (radius**2 + inner_radius**2) / 4
    return _prism(math.pi * (radius**2 - inner_radius**2), square, square, length, radius, radius)


def point() -> Solid:
    """A mass whose own size is left out."""
    return Solid(0.0, (0.0, 0.0, 0.0), (0.0, 0.0, 0.0))


def sphere(radius: float) -> Solid:
    """I = 2·m·R²/5."""
    square = radius**2 / 5
    return Solid(4 / 3 * math.pi * radius**3, (square, square, square), (radius, radius, radius))


def elliptic_cylinder(width: float, height: float, length: float) -> Solid:
    """Ix = m·(B² + C²)/16, with B and C the full axes."""
    return _prism(math.pi * width * height / 4, width**2 / 16, height**2 / 16, length, width / 2, height / 2)


def cone(radius: float, length: float) -> Solid:
    """Ix = 3·m·R²/10; Iy = Iz = 3·m·(4R² + L²)/80. The centre of gravity is L/4 from the base."""
    square = 3 * radius**2 / 20
    return Solid(math.pi * radius**2 * length / 3, (3 * length**2 / 80, square, square), (length / 4, radius, radius))


def box(width: float, height: float, length: float) -> Solid:
    """Ix = m·(B² + C²)/12."""
    return _prism(width * height, width**2 / 12, height**2 / 12, length, width / 2, height / 2)


def square_tube(width: float, thickness: float, length: float) -> Solid:
    """Ix = m·((B − D)² + D²)/3, with B the outer width and D the wall."""
    if 2 * thickness >= width:
        raise InputError("thickness must be less than half the width")
    square = ((width - thickness) ** 2 + thickness**2) / 6
    return _prism(4 * thickness * (width - thickness), square, square, length, width / 2, width / 2)


def rhombic_prism(width: float, height: float, length: float) -> Solid:
    """Ix = m·(B² + C²)/24, with B and C the diagonals."""
    return _prism(width * height / 2, width**2 / 24, height**2 / 24, length, width / 2, height / 2)


def hexagonal_prism(side: float, length: float) -> Solid:
    """Ix = 5·m·B²/12, with B the side. Two corners lie on y."""
    square = 5 * side**2 / 24
    return _prism(3 * math.sqrt(3) / 2 * side**2, square, square, length, side, side * math.sqrt(3) / 2)


def isosceles_prism(width: float, height: float, length: float) -> Solid:
    """Ix = m·(B²/2 + 2C²/3)/12, with B the base. The centre of gravity is C/3 above it."""
    return _prism(width * height / 2, width**2 / 24, height**2 / 18, length, width / 2, height / 3)


def right_triangle_prism(width: float, height: float, length: float) -> Solid:
    """Ix = m·(B² + C²)/18, with B and C the legs; the manual's /36 is half the true value."""
    return _prism(width * height / 2, width**2 / 18, height**2 / 18, length, width / 3, height / 3)


class Shape(NamedTuple):
    build: Callable[..., Solid]
    dimensions: tuple[str, ...]


_SECTION = ("width", "height", "length")
SHAPES = {
    "cylinder": Shape(cylinder, ("radius", "length")),
    "pipe": Shape(pipe, ("radius", "inner_radius", "length")),
    "sphere": Shape(sphere, ("radius",)),
    "elliptic_cylinder": Shape(elliptic_cylinder, _SECTION),
    "cone": Shape(cone, ("radius", "length")),
    "box": Shape(box, _SECTION),
    "square_tube": Shape(square_tube, ("width", "thickness", "length")),
    "rhombic_prism": Shape(rhombic_prism, _SECTION),
    "hexagonal_prism": Shape(hexagonal_prism, ("side", "length")),
    "isosceles_prism": Shape(isosceles_prism, _SECTION),
    "right_triangle_prism": Shape(right_triangle_prism, _SECTION),
    "point": Shape(point, ()),
}


@dataclass(frozen=True)
class Part:
    """`count` like solids of `unit_mass`, each with its centre of gravity `offset` from the axis of rotation.

    They sit at `angle` round the axis. With none, several are evenly spaced, and one is at 0.
    """

    solid: Solid
    unit_mass: float
    axis: Axis = "x"
    offset: float = 0.0
    count: int = 1
    void: bool = False
    angle: float | None = None

    @property
    def mass(self) -> float:
        return self.unit_mass * self.count * (-1 if self.void else 1)

    @property
    def inertia(self) -> float:
        """J = I + m·F², section 3 (2). A void's is negative."""
        return self.mass * (self.solid.gyration_squared(self.axis) + self.offset**2)


def dimensions_of(shape: str, given: Mapping[str, float]) -> dict[str, float]:
    """The shape's own dimensions. A radius may be given as its diameter, and one that is left out is zero."""
    radii = {name.replace("diameter", "radius"): size / 2 for name, size in given.items() if "diameter" in name}
    return {name: ({**given, **radii}).get(name, 0.0) for name in SHAPES[shape].dimensions}


def build_solid(shape: str, dimensions: Mapping[str, float]) -> Solid:
    return SHAPES[shape].build(**dimensions_of(shape, dimensions))


def solid_mass(solid: Solid, density: float) -> float:
    return solid.volume * density


@dataclass(frozen=True)
class Total:
    mass: float
    inertia: float


def total(parts: Iterable[Part]) -> Total:
    """The sum of the parts. Raises InputError if the voids take away as much as the solids have."""
    parts = list(parts)
    result = Total(math.fsum(part.mass for part in parts), math.fsum(part.inertia for part in parts))
    if parts and (result.mass <= 0 or (result.inertia <= 0 and any(part.void for part in parts))):
        outweighed = "mass" if result.mass <= 0 else "inertia"
        raise InputError(f"the voids have as much {outweighed} as the solids or more, which is impossible")
    return result


def centre_of_gravity(parts: Sequence[Part]) -> float:
    """The distance of the whole's centre of gravity from the axis: |Σ m·F·e^(iφ)| / Σ m."""
    placed = (part for part in parts if part.angle is not None or part.count == 1)
    unbalance = abs(sum(part.mass * part.offset * cmath.exp(1j * (part.angle or 0.0)) for part in placed))
    return round(unbalance / math.fsum(part.mass for part in parts), 12)
