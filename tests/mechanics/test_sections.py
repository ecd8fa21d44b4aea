import numpy as np
import pytest
import shapely
from shapely import affinity

from calc.catalog.shapes import SHAPES
from calc.mechanics import flexure, polygons
from calc.mechanics.concrete import Block, ConcreteZone
from calc.mechanics.roots import SolverError


def test_a_right_triangle_by_the_textbook():
    found = polygons.moments(shapely.Polygon([(0, 0), (0, 9), (6, 0)]))
    assert (found.area, found.x, found.y) == pytest.approx((27, 2, 3))
    assert (found.Ix, found.Iy, found.Ixy) == pytest.approx(
        (6 * 9**3 / 36, 9 * 6**3 / 36, -(54**2) / 72)
    )


def test_a_hole_is_taken_out():
    assert polygons.moments(
        shapely.box(0, 0, 10, 12) - shapely.box(2, 3, 8, 9)
    ).Ix == pytest.approx(1440 - 108)


def test_rotation_keeps_the_invariants():
    girder = polygons.mirrored(SHAPES["BT-72"].half)
    a, b = polygons.moments(girder), polygons.moments(affinity.rotate(girder, 31))
    assert (a.Ix + a.Iy, a.Ix * a.Iy) == pytest.approx((b.Ix + b.Iy, b.Ix * b.Iy - b.Ixy**2))


def rectangle(area, x=0.0):
    concrete = ConcreteZone(polygons.rings(shapely.box(-6, 0, 6, 24)), Block(3.4, 0.00045))
    bars = flexure.Points(
        *np.array([[area], [x], [2.5], [0.0]]), lambda e: np.clip(29_000 * e, -60, 60)
    )
    return flexure.Section([concrete], [bars], 0.003)


def test_a_reinforced_rectangle_by_the_textbook():
    a = 180 / (3.4 * 12)
    failure = flexure.strength(rectangle(3.0))
    assert (failure.depth, failure.moment) == pytest.approx((a / 0.85, 180 * (21.5 - a / 2)))


def test_a_free_axis_tilts_until_the_compression_is_over_the_steel():
    failure = flexure.strength(rectangle(3.0, x=2.0), free_to_tilt=True)
    # The block is a triangle of base 12 in, with its centroid a third of the way down.
    assert failure.concrete[0].x == pytest.approx(2.0)
    assert failure.moment == pytest.approx(180 * (21.5 - 2 * 180 / (3.4 * 12) / 3))


def test_steel_that_no_concrete_can_balance_raises():
    section = rectangle(3.0)
    stuck = flexure.Points(*np.array([[100.0], [0], [2.5], [0]]), lambda e: np.full_like(e, -200))
    with pytest.raises(SolverError):
        flexure.strength(flexure.Section(section.concrete, [stuck], 0.003))
