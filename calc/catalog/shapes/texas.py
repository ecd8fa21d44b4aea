"""Texas's I girders."""

from __future__ import annotations

from calc.catalog.shapes.grid import GridPosition, StrandGrid
from calc.catalog.shapes.shape import flanges
from calc.catalog.sources import TXDOT_GRIDS, TXDOT_SHAPES


def _grid(depth: int, pairs_by_row: tuple[int, ...], lowest: float, top_cover: float) -> StrandGrid:
    """Rows fill from the soffit up, and each from the web out. The web's pair may be draped."""
    positions = []
    for row in range(int(depth - top_cover - lowest) // 2 + 1):
        y = lowest + 2 * row
        pairs = pairs_by_row[row] if row < len(pairs_by_row) else 1
        positions.append(GridPosition(1, y, end_y=y))
        positions += (GridPosition(1 + 2 * pair, y) for pair in range(1, pairs))
    return StrandGrid((*positions,), TXDOT_GRIDS, adjustable=True, highest_end=depth - top_cover)


def _tx_grid(depth: int) -> StrandGrid:
    return _grid(depth, (7, 7, 6, 4, 2) if depth <= 40 else (7, 7, 7, 6, 4, 2), 2.5, 3.5)


_SMALL_BULB = "15.25,0 16,0.75 16,6.75 6.5,11.5 3.5,14.5"
_LARGE_BULB = "15.25,0 16,0.75 16,8.75 6.5,13.5 3.5,16.5"
_TOP_36 = "3.5,-7.5 5.5,-5.5 18,-3.5 18,0"
_TOP_72 = "3.5,-10.375 5.5,-8.375 36,-3.5 36,0"

_SHALLOW = flanges(_SMALL_BULB, _TOP_36, TXDOT_SHAPES)
_MIDDLE = flanges(_LARGE_BULB, _TOP_36, TXDOT_SHAPES)
_DEEP = flanges(_LARGE_BULB, "3.5,-8 5.5,-6 21,-3.5 21,0", TXDOT_SHAPES)
_WIDE_SHALLOW = flanges(_SMALL_BULB, _TOP_72, TXDOT_SHAPES)
_WIDE_MIDDLE = flanges(_LARGE_BULB, _TOP_72, TXDOT_SHAPES)
_WIDE_DEEP = flanges(_LARGE_BULB, "3.5,-11.375 5.5,-9.375 42,-3.5 42,0", TXDOT_SHAPES)
_MISPRINT = (
    "The published moment of inertia is exactly 20,000 in⁴ below the outline's, while the area "
    "and the centroid agree, so it is taken to be a misprint."
)

_A = flanges("7.25,0 8,0.75 8,5 3,10", "3,-7 6,-4 6,0", TXDOT_SHAPES)
_B = flanges("8.25,0 9,0.75 9,6 3.25,11.75", "3.25,-8.25 6,-5.5 6,0", TXDOT_SHAPES)
_C = flanges("10.25,0 11,0.75 11,7 3.5,14.5", "3.5,-9.5 7,-6 7,0", TXDOT_SHAPES)
_TYPE_72 = flanges("10.25,0 11,0.75 11,11 3.5,18.5", "3.5,-13 11,-5.5 11,0", TXDOT_SHAPES)

SHAPES = {
    "Tx28": _SHALLOW.girder(28, 585, 52_772, 12.98, _tx_grid(28)),
    "Tx34": _SHALLOW.girder(34, 627, 88_355, 15.51, _tx_grid(34)),
    "Tx40": _SHALLOW.girder(40, 669, 134_990, 18.1, _tx_grid(40)),
    "Tx46": _MIDDLE.girder(46, 761, 198_089, 20.1, _tx_grid(46)),
    "Tx54": _MIDDLE.girder(54, 817, 299_740, 23.51, _tx_grid(54)),
    "Tx62": _DEEP.girder(62, 910, 463_072, 28.28, _tx_grid(62)),
    "Tx70": _DEEP.girder(70, 966, 628_747, 31.91, _tx_grid(70)),
    "WF-Tx28": _WIDE_SHALLOW.girder(28, 847, 77_175, 16.47),
    "WF-Tx34": _WIDE_SHALLOW.girder(34, 889, 129_931, 19.86),
    "WF-Tx40": _WIDE_SHALLOW.girder(40, 931, 198_439, 23.21),
    "WF-Tx46": _WIDE_MIDDLE.girder(46, 1023, 295_105, 25.77),
    "WF-Tx54": _WIDE_MIDDLE.girder(54, 1079, 443_002, 29.99),
    "WF-Tx62": _WIDE_DEEP.girder(62, 1246, 660_613, 36.27, remark=_MISPRINT),
    "WF-Tx70": _WIDE_DEEP.girder(70, 1302, 918_917, 40.69),
    "TX Type A": _A.girder(28, 275.4, 22_658, 12.61, _grid(28, (3, 3, 2), 2, 2)),
    "TX Type B": _B.girder(34, 360.3, 43_177, 14.93, _grid(34, (4, 4, 3, 2), 2, 2)),
    "TX Type C": _C.girder(40, 494.9, 82_602, 17.09, _grid(40, (5, 5, 5, 4, 3, 2), 2, 2)),
    "TX Type 72": _TYPE_72.girder(72, 863.4, 532_060, 33.73),
}
