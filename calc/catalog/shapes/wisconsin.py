"""Wisconsin's wide-flange girders and box beams."""

from __future__ import annotations

from calc.catalog.shapes.aashto import box_void
from calc.catalog.shapes.shape import GirderShape, Published, fillet, points
from calc.catalog.sources import WISDOT_SHAPES


def _wide_flange(
    depth: float, top_width: float, top_edge: float, top_taper: float, published: Published
) -> GirderShape:
    bottom_tip, web_foot = (15.0, 7.5), (3.25, 13.0)
    web_head, top_tip = (3.25, depth - top_edge - top_taper), (top_width / 2, depth - top_edge)
    half = (
        (14.25, 0.0),
        (15.0, 0.75),
        bottom_tip,
        *fillet(bottom_tip, web_foot, web_head, 8),
        *fillet(web_foot, web_head, top_tip, 8),
        top_tip,
        (top_width / 2, depth),
    )
    remark = "Fillets of 8 in radius join both tapers to the web."
    levels = web_foot[1], web_head[1]
    return GirderShape(half, published, WISDOT_SHAPES, web_levels=levels, remark=remark)


def _box(width: float, depth: float, A: float, Ix: float, yb: float) -> GirderShape:
    side, key = width / 2, width / 2 - 0.75
    half = (
        (key, 0), (side, 0.75), (side, 3), (key, 3.75),
        (key, depth - 4.75), (side, depth - 4), (side, depth),
    )  # fmt: skip
    void = () if depth == 12 else box_void(key - 5, depth, 1.5 if depth < 27 else 3)
    remark = "The shear keys are estimated."
    return GirderShape(half, Published(A, Ix, yb), WISDOT_SHAPES, void, box=True, remark=remark)


SHAPES = {
    "WI 36W": _wide_flange(36, 34, 3.875, 1.625, Published(632, 99_980, 16.63)),
    "WI 45W": _wide_flange(45, 34, 3.875, 1.625, Published(692, 178_971, 20.74)),
    "WI 54W": _wide_flange(54, 48, 3, 2.5, Published(798, 321_049, 26.3)),
    "WI 72W": _wide_flange(72, 48, 3, 2.5, Published(915, 656_426, 34.87)),
    "WI 82W": _wide_flange(82, 48, 3, 2.5, Published(980, 905_453, 39.68)),
    "WI 28": GirderShape(
        points("8.25,0 9,0.75 9,4 3,10 3,21 9,25 9,28"),
        Published(312, 28_687, 13.42),
        WISDOT_SHAPES,
    ),
    "WI box 36x12": _box(36, 12, 422, 5_101, 5.987),
    "WI box 36x17": _box(36, 17, 452, 14_047, 8.477),
    "WI box 36x21": _box(36, 21, 492, 25_240, 10.473),
    "WI box 36x27": _box(36, 27, 565, 50_141, 13.472),
    "WI box 36x33": _box(36, 33, 625, 85_010, 16.468),
    "WI box 36x42": _box(36, 42, 715, 158_749, 20.962),
    "WI box 48x12": _box(48, 12, 566, 6_829, 5.99),
    "WI box 48x17": _box(48, 17, 584, 18_744, 8.481),
    "WI box 48x21": _box(48, 21, 624, 33_501, 10.479),
    "WI box 48x27": _box(48, 27, 697, 65_728, 13.477),
    "WI box 48x33": _box(48, 33, 757, 110_299, 16.472),
    "WI box 48x42": _box(48, 42, 847, 203_046, 20.969),
}
