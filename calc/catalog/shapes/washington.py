"""Washington's W and WF girders and slabs."""

from __future__ import annotations

from calc.catalog.shapes.grid import GridPosition, StrandGrid
from calc.catalog.shapes.shape import GirderShape, Published, flanges, points, round_voids
from calc.catalog.sources import WSDOT_GRIDS, WSDOT_SHAPES


def _straight(text: str) -> tuple[GridPosition, ...]:
    return tuple(GridPosition(x, y) for x, y in points(text))


_W42_STRAIGHT = _straight("2.25,4 6.25,2 2.25,2 8.25,3 4.25,2 6.25,4 4.25,4")
_W_STRAIGHT = _straight(
    "2.25,4 10.25,2 2.25,2 10.25,4 6.25,2 8.25,2 4.25,2 6.25,4 8.25,4 4.25,6 6.25,6 4.25,4 2.25,6"
)
_WF_STRAIGHT = _straight(
    "2.25,4 16.25,2 2.25,2 16.25,4 14.25,2 10.25,2 6.25,2 12.25,2 8.25,2 4.25,2 12.25,4 6.25,4 "
    "10.25,4 14.25,4 4.25,4 8.25,4 4.25,6 6.25,6 8.25,6 10.25,6 2.25,6 4.25,8 2.25,8"
)


def _grid(
    depth: float, straight: tuple[GridPosition, ...], pairs: int, bundle_spacing: float
) -> StrandGrid:
    """Harped strands lie in bundles of twelve at midspan, and fan out at 2 in toward the ends."""
    top = depth - 4
    harped = (
        GridPosition(0, 4 + pair // 6 * bundle_spacing, top - 2 * (pairs - 1 - pair), bundled=True)
        for pair in range(pairs)
    )
    return StrandGrid((*straight, *harped), WSDOT_GRIDS, odd_draped=True, highest_end=top)


_BULB = "11.5,0 12.5,1 12.5,6 3,9"
_W42 = flanges("9,0 10,1 10,5 3,7", "3,-5 7.5,-3.5 7.5,0", WSDOT_SHAPES)
_W50 = flanges(_BULB, "3,-7 10,-5 10,0", WSDOT_SHAPES)
_W58 = flanges(_BULB, "3,-7 12.5,-5 12.5,0", WSDOT_SHAPES)
_W74 = flanges(_BULB, "3,-7.5 5,-5.5 21.5,-2.875 21.5,0", WSDOT_SHAPES)
_WF = flanges(
    "18.1875,0 19.1875,1 19.1875,5.125 6.0625,9.625 3.0625,12.625",
    "3.0625,-9 6.0625,-6 24.5,-3 24.5,0",
    WSDOT_SHAPES,
)


def _wide_flange(depth: float, A: float, Ix: float, yb: float, pairs: int = 12) -> GirderShape:
    return _WF.girder(depth, A, Ix, yb, _grid(depth, _WF_STRAIGHT, pairs, 3))


def _slab(depth: float, voids: dict[float, float], A: float, Ix: float, yb: float) -> GirderShape:
    return GirderShape(
        ((23.5, 0), (23.5, depth)),
        Published(A, Ix, yb),
        WSDOT_SHAPES,
        box=True,
        remark="The slab is 47 in wide, without shear keys, as in the published properties.",
        voids=round_voids(voids, depth / 2),
    )


SHAPES = {
    "W42G": _W42.girder(42, 373.25, 76_092, 18.94, _grid(42, _W42_STRAIGHT, 5, 2)),
    "W50G": _W50.girder(50, 525.5, 164_958, 22.81, _grid(50, _W_STRAIGHT, 7, 2)),
    "W58G": _W58.girder(58, 603.5, 264_609, 28, _grid(58, _W_STRAIGHT, 9, 2)),
    "W74G": _W74.girder(73.5, 746.7, 546_110, 38.08, _grid(73.5, _W_STRAIGHT, 11, 2)),
    "WF36G": _wide_flange(36, 690.8, 124_772, 17.54),
    "WF42G": _wide_flange(42, 727.5, 183_642, 20.36),
    "WF50G": _wide_flange(50, 776.5, 282_559, 24.15),
    "WF58G": _wide_flange(58, 825.5, 406_266, 27.97),
    "WF66G": _wide_flange(66, 874.5, 556_339, 31.8),
    "WF74G": _wide_flange(74, 923.5, 734_356, 35.66),
    "WF83G": _wide_flange(82.625, 976.4, 959_393, 39.83),
    "WF95G": _wide_flange(94.5, 1049.1, 1_328_995, 45.6),
    "WF100G": _wide_flange(100, 1082.8, 1_524_912, 48.27, pairs=18),
    "WA slab 48x12": _slab(12, {}, 564, 6_768, 6),
    "WA slab 48x18": _slab(18, {0: 9, 12.5: 9}, 655, 21_876, 9),
    "WA slab 48x26": _slab(26, {9: 15.7}, 835, 62_874, 13),
}
