"""The AASHTO and PCI standard products."""

from __future__ import annotations

from calc.catalog.shapes.shape import GirderShape, Point, Published, flanges, points, round_voids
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


def _slab(
    width: float, depth: float, voids: dict[float, float], A: float, Ix: float, yb: float
) -> GirderShape:
    return GirderShape(
        ((width / 2, 0), (width / 2, depth)),
        Published(A, Ix, yb),
        PCI_SHAPES,
        box=True,
        remark="The shear keys are left out, as they are in the published properties.",
        voids=round_voids(voids, depth / 2),
    )


def _deck_bulb_tee(width: float, depth: float, A: float, Ix: float, yb: float) -> GirderShape:
    tip = width / 2
    taper_end = (
        "24.5,-6" if tip > 24.5 else ""
    )  # on the narrowest flange, the taper ends at the tip
    top = f"3,-11 5,-9 {taper_end} {tip},-6 {tip},0"
    remark = "The shear keys are left out, as they are in the published properties."
    return flanges("12.5,0 12.5,6 3,9", top, PCI_SHAPES, remark, decked=True).girder(
        depth, A, Ix, yb
    )


def _double_tee(half: str, A: float, Ix: float, yb: float) -> GirderShape:
    outline = points(half)
    return GirderShape(
        outline,
        Published(A, Ix, yb),
        PCI_SHAPES,
        web_levels=(0, outline[0][1]),
        remark="The fillets are left out, as they are in the published properties.",
        decked=True,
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
    "AASHTO SI-36": _slab(36, 12, {}, 432, 5_184, 6),
    "AASHTO SI-48": _slab(48, 12, {}, 576, 6_912, 6),
    "AASHTO SII-36": _slab(36, 15, {7.5: 8}, 439, 9_725, 7.5),
    "AASHTO SII-48": _slab(48, 15, {0: 8, 14: 8}, 569, 12_897, 7.5),
    "AASHTO SIII-36": _slab(36, 18, {7.5: 10}, 491, 16_514, 9),
    "AASHTO SIII-48": _slab(48, 18, {0: 10, 14.5: 10}, 628, 21_855, 9),
    "AASHTO SIV-36": _slab(36, 21, {8: 12}, 530, 25_747, 10.5),
    "AASHTO SIV-48": _slab(48, 21, {0: 10, 14: 12}, 703, 34_517, 10.5),
    "PCI DBT 48x35": _deck_bulb_tee(48, 35, 677, 101_540, 21.12),
    "PCI DBT 72x35": _deck_bulb_tee(72, 35, 823, 116_071, 23.04),
    "PCI DBT 96x35": _deck_bulb_tee(96, 35, 967, 126_353, 24.37),
    "PCI DBT 48x53": _deck_bulb_tee(48, 53, 785, 294_350, 31.71),
    "PCI DBT 72x53": _deck_bulb_tee(72, 53, 931, 335_679, 34.56),
    "PCI DBT 96x53": _deck_bulb_tee(96, 53, 1075, 365_827, 36.63),
    "PCI DBT 48x65": _deck_bulb_tee(48, 65, 857, 490_755, 38.55),
    "PCI DBT 72x65": _deck_bulb_tee(72, 65, 1003, 559_367, 41.95),
    "PCI DBT 96x65": _deck_bulb_tee(96, 65, 1147, 610_435, 44.46),
    "PCI light DT 72x23": _double_tee(
        "14.75,18 15.75,0 20.25,0 21.25,18 36,18 36,23", 558, 21_366, 16.61
    ),
    "PCI light DT 96x27": _double_tee(
        "21.125,22 22.125,0 25.875,0 26.875,22 48,22 48,27", 689, 32_888, 20.64
    ),
    "PCI light DT 96x35": _double_tee(
        "20.75,30 22.125,0 25.875,0 27.25,30 48,30 48,35", 787, 72_421, 26.2
    ),
    "PCI heavy DT 60x36": _double_tee("11,30 12,0 18,0 19,30 30,30 30,36", 780, 90_286, 23.69),
}
