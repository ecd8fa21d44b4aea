"""The AASHTO and PCI standard products."""

from __future__ import annotations

from calc.catalog.shapes.shape import GirderShape, Point, Published, points
from calc.catalog.sources import PCI_SHAPES


def _drawn(half: str, A: float, Ix: float, yb: float) -> GirderShape:
    return GirderShape(points(half), Published(A, Ix, yb), PCI_SHAPES)


def box_void(half_width: float, depth: float, chamfer: float) -> tuple[Point, ...]:
    """Between flanges 5.5 in thick."""
    low, high, inner = 5.5, depth - 5.5, half_width - chamfer
    return (inner, low), (half_width, low + chamfer), (half_width, high - chamfer), (inner, high)


def _box(width: float, depth: float, A: float, Ix: float, yb: float) -> GirderShape:
    side, key = width / 2, depth - 12
    half = (
        (side, 0), (side, key), (side - 0.75, key), (side - 0.75, key + 6),
        (side - 0.375, key + 6), (side - 0.375, depth),
    )  # fmt: skip
    return GirderShape(
        half, Published(A, Ix, yb), PCI_SHAPES, box_void(side - 5, depth, 3), box=True
    )


SHAPES = {
    "AASHTO I": _drawn("8,0 8,5 3,10 3,21 6,24 6,28", 276, 22_744, 12.589),
    "AASHTO II": _drawn("9,0 9,6 3,12 3,27 6,30 6,36", 369, 50_979, 15.829),
    "AASHTO III": _drawn("11,0 11,7 3.5,14.5 3.5,33.5 8,38 8,45", 559.5, 125_390, 20.273),
    "AASHTO IV": _drawn("13,0 13,8 4,17 4,40 10,46 10,54", 789, 260_741, 24.734),
    "AASHTO V": _drawn("14,0 14,8 4,18 4,51 8,55 21,58 21,63", 1013, 521_163, 31.957),
    "AASHTO VI": _drawn("14,0 14,8 4,18 4,60 8,64 21,67 21,72", 1085, 733_320, 36.381),
    "BT-54": _drawn("13,0 13,6 3,10.5 3,46.5 5,48.5 21,50.5 21,54", 659, 268_077, 27.63),
    "BT-63": _drawn("13,0 13,6 3,10.5 3,55.5 5,57.5 21,59.5 21,63", 713, 392_638, 32.12),
    "BT-72": _drawn("13,0 13,6 3,10.5 3,64.5 5,66.5 21,68.5 21,72", 767, 545_894, 36.6),
    "AASHTO BI-36": _box(36, 27, 560.5, 50_334, 13.35),
    "AASHTO BI-48": _box(48, 27, 692.5, 65_941, 13.37),
    "AASHTO BII-36": _box(36, 33, 620.5, 85_153, 16.29),
    "AASHTO BII-48": _box(48, 33, 752.5, 110_499, 16.33),
    "AASHTO BIII-36": _box(36, 39, 680.5, 131_145, 19.25),
    "AASHTO BIII-48": _box(48, 39, 812.5, 168_367, 19.29),
    "AASHTO BIV-36": _box(36, 42, 710.5, 158_644, 20.73),
    "AASHTO BIV-48": _box(48, 42, 842.5, 203_088, 20.78),
}
