"""Every shape against numerical integration over a grid of points."""

import numpy as np
import pytest

from gearhead_mcp.sizing.inertia import SHAPES, build_solid
from gearhead_mcp.sizing.materials import MATERIALS, find_material

SIZE = {"radius": 0.5, "inner_radius": 0.3, "length": 0.8, "width": 1.0, "height": 0.6, "side": 0.5, "thickness": 0.1}
ROOT_3 = 3**0.5
# Each shape's bounding box, and which of its points (u, v, w from 0 to 1) are inside.
BODIES = {
    "cylinder": ((0.8, 1, 1), lambda u, v, w: np.hypot(v - 0.5, w - 0.5) <= 0.5),
    "pipe": ((0.8, 1, 1), lambda u, v, w: abs(np.hypot(v - 0.5, w - 0.5) - 0.4) <= 0.1),
    "sphere": ((1, 1, 1), lambda u, v, w: (u - 0.5) ** 2 + (v - 0.5) ** 2 + (w - 0.5) ** 2 <= 0.25),
    "elliptic_cylinder": ((0.8, 1, 0.6), lambda u, v, w: np.hypot(v - 0.5, w - 0.5) <= 0.5),
    "cone": ((0.8, 1, 1), lambda u, v, w: np.hypot(v - 0.5, w - 0.5) <= 0.5 * (1 - u)),
    "box": ((0.8, 1, 0.6), lambda u, v, w: u >= 0),
    "square_tube": ((0.8, 1, 1), lambda u, v, w: np.maximum(abs(v - 0.5), abs(w - 0.5)) >= 0.4),
    "rhombic_prism": ((0.8, 1, 0.6), lambda u, v, w: abs(v - 0.5) + abs(w - 0.5) <= 0.5),
    "hexagonal_prism": ((0.8, 1, ROOT_3 / 2), lambda u, v, w: abs(v - 0.5) + abs(w - 0.5) / 2 <= 0.5),
    "isosceles_prism": ((0.8, 1, 0.6), lambda u, v, w: abs(v - 0.5) <= 0.5 * (1 - w)),
    "right_triangle_prism": ((0.8, 1, 0.6), lambda u, v, w: v + w <= 1),
}


@pytest.mark.parametrize("shape", [name for name in SHAPES if name != "point"])
def test_volume_centre_and_inertia_about_each_axis(shape):
    box, inside = BODIES[shape]
    grid = np.meshgrid(*((np.arange(n) + 0.5) / n for n in (60, 170, 190)), indexing="ij")
    mask = inside(*grid)
    x, y, z = (axis[mask] * side for axis, side in zip(grid, box, strict=True))

    solid = build_solid(shape, SIZE)
    assert solid.volume == pytest.approx(mask.mean() * np.prod(box), rel=3e-3)
    assert solid.centre == pytest.approx((x.mean(), y.mean(), z.mean()), rel=3e-3)
    expected = (y.var() + z.var(), x.var() + z.var(), x.var() + y.var())
    assert [solid.gyration_squared(axis) for axis in "xyz"] == pytest.approx(expected, rel=3e-3)


def test_the_sixteen_materials_by_their_japanese_names():
    """Model selection program manual MT1.0, section 3 (4)."""
    names = "SUS304 S45C SS400 鋳鉄 銅 真鍮 アルミニウム ジュラルミン シリコン 石英ガラス テフロン フッ素樹脂 エポキシ樹脂 ABS シリコン樹脂 ウレタンゴム"  # noqa: E501
    printed = [7.93, 7.86, 7.85, 7.19, 8.92, 8.5, 2.7, 2.8, 2.3, 2.2, 2.2, 2.2, 1.9, 1.1, 1.8, 1.25]
    assert [find_material(name).density / 1000 for name in names.split()] == pytest.approx(printed)
    assert (len(MATERIALS), len(SHAPES)) == (16, 12)
    assert find_material("Stainless-Steel") is find_material("ｓｕｓ３０４")
