"""Oregon's slabs and box beams, which are 4 ft wide."""

from __future__ import annotations

from calc.catalog.shapes.aashto import box_void
from calc.catalog.shapes.shape import GirderShape, Published, Ring, round_voids
from calc.catalog.sources import OREGON_SHAPES


def _keyed(depth: float, above: float, key: float) -> Ring:
    """`key` is the height of the shear key, and `above` is that of the side over it."""
    top, foot = depth - above, depth - above - key
    return (
        (24, 0),
        (24, foot),
        (23.25, foot + 0.75),
        (23.25, top - 0.375),
        (23.625, top),
        (23.625, depth),
    )


def _slab(depth: float, voids: dict[float, float], A: float, Ix: float, yb: float) -> GirderShape:
    return GirderShape(
        _keyed(depth, 3, 4),
        Published(A, Ix, yb),
        OREGON_SHAPES,
        box=True,
        voids=round_voids(voids, depth / 2),
    )


def _box(depth: float, A: float, Ix: float, yb: float) -> GirderShape:
    return GirderShape(
        _keyed(depth, 6, 6), Published(A, Ix, yb), OREGON_SHAPES, box_void(19, depth, 3), box=True
    )


SHAPES = {
    "OR slab 48x12": _slab(12, {}, 568, 6_851, 5.97),
    "OR slab 48x15": _slab(15, {0: 8, 15: 8}, 562, 12_769, 7.45),
    "OR slab 48x18": _slab(18, {0: 10, 14.5: 10}, 621, 21_626, 8.94),
    "OR slab 48x21": _slab(21, {0: 10, 14: 12}, 696, 34_152, 10.43),
    "OR slab 48x26": _slab(26, {11: 15.75}, 851, 63_596, 12.92),
    "OR slab 48x30": _slab(30, {11: 17.75}, 938, 97_278, 14.91),
    "OR box 48x33": _box(33, 753, 110_540, 16.33),
    "OR box 48x39": _box(39, 813, 168_600, 19.29),
    "OR box 48x42": _box(42, 843, 203_050, 20.78),
    "OR box 48x48": _box(48, 903, 283_450, 23.75),
}
