"""Texas's box beams, spread box (X) beams and slab beams. Each is 4 or 5 ft wide, less a joint."""

from __future__ import annotations

from calc.catalog.shapes.grid import GridPosition, StrandGrid
from calc.catalog.shapes.shape import GirderShape, Published, Ring
from calc.catalog.sources import TXDOT_GRIDS, TXDOT_SHAPES

# A full row of strands, by the beam's width in feet, in the order of filling.
_FULL_ROW = {
    4: (21, 11, 3, 17, 7, 13, 19, 5, 15, 9, 1),
    5: (27, 11, 3, 19, 23, 7, 15, 25, 5, 17, 9, 21, 13, 1),
}
# By depth: the height of the side below the shear key, the key's recess, and the side above it.
_KEYS = {20: (5, 4, 5), 28: (5, 5, 4), 34: (11, 5, 4), 40: (17, 5, 4)}


def _side(feet: int) -> float:
    return 6 * feet - 0.125


def _grid(rows: list[tuple[int, ...]]) -> StrandGrid:
    positions = (GridPosition(x, 2.5 + 2 * row) for row, xs in enumerate(rows) for x in xs)
    return StrandGrid((*positions,), TXDOT_GRIDS)


def _box_grid(feet: int, depth: int, chamfered: bool) -> StrandGrid:
    """Above the bottom slab, the strands are in the webs. Here they are measured in from the outermost."""
    rows: list[tuple[int, ...]] = [(0, 4, 2)] * ((_KEYS[depth][0] - 3) // 2) + [(2, 4), (4,)]
    if chamfered:
        rows[:2] = (0, 8, 4, 2, 6), (0, 6, 2, 4)
    outermost = _FULL_ROW[feet][0]
    return _grid([_FULL_ROW[feet], *(tuple(outermost - x for x in row) for row in rows)])


def _keyed(feet: int, depth: int) -> Ring:
    side, (below, recess, above) = _side(feet), _KEYS[depth]
    return (
        (side - 0.75, 0), (side, 0.75), (side, below), (side - recess, below + recess),
        (side - recess, depth - above - recess + 2), (side - 2, depth - above), (side - 2, depth),
    )  # fmt: skip


def _box(
    feet: int, depth: int, A: float, Ix: float, yb: float, chamfered: bool = False
) -> GirderShape:
    inside = _side(feet) - _KEYS[depth][1] - 5
    floor = ((inside - 5, 5), (inside, 10)) if chamfered else ((inside, 5),)
    return GirderShape(
        _keyed(feet, depth),
        Published(A, Ix, yb),
        TXDOT_SHAPES,
        (*floor, (inside, depth - 5.5)),
        box=True,
        remark="The void has the 5 in chamfers of a beam over 100 ft long." if chamfered else "",
        grid=_box_grid(feet, depth, chamfered),
    )


def _x_beam(feet: int, depth: int, A: float, Ix: float, yb: float) -> GirderShape:
    inside = _side(feet) - 11.5
    void = (inside, 7), (inside, depth - 5.5)
    return GirderShape(_keyed(feet, depth), Published(A, Ix, yb), TXDOT_SHAPES, void, box=True)


def _slab(feet: int, depth: int, A: float, Ix: float, yb: float) -> GirderShape:
    half, grid = ((_side(feet), 0), (_side(feet), depth)), _grid([_FULL_ROW[feet]] * 2)
    return GirderShape(half, Published(A, Ix, yb), TXDOT_SHAPES, box=True, grid=grid)


SHAPES = {
    "TX 4B20": _box(4, 20, 591.8, 28_086, 9.81),
    "TX 5B20": _box(5, 20, 717.8, 35_234, 9.88),
    "TX 4B28": _box(4, 28, 678.8, 68_745, 13.62),
    "TX 5B28": _box(5, 28, 804.8, 85_370, 13.74),
    "TX 4B34": _box(4, 34, 798.8, 115_655, 16.08),
    "TX 5B34": _box(5, 34, 924.8, 142_161, 16.28),
    "TX 4B40": _box(4, 40, 918.8, 176_607, 18.69),
    "TX 5B40": _box(5, 40, 1044.8, 215_300, 18.93),
    "TX 4B40ch": _box(4, 40, 943.8, 180_159, 18.37, chamfered=True),
    "TX 5B40ch": _box(5, 40, 1069.8, 219_007, 18.64, chamfered=True),
    "TX 4XB20": _x_beam(4, 20, 689, 29_124, 9.53),
    "TX 5XB20": _x_beam(5, 20, 839, 36_621, 9.53),
    "TX 4XB28": _x_beam(4, 28, 781, 72_798, 13.14),
    "TX 5XB28": _x_beam(5, 28, 931, 90_793, 13.13),
    "TX 4XB34": _x_beam(4, 34, 919, 123_757, 15.59),
    "TX 5XB34": _x_beam(5, 34, 1069, 152_730, 15.61),
    "TX 4XB40": _x_beam(4, 40, 1057, 190_840, 18.18),
    "TX 5XB40": _x_beam(5, 40, 1207, 233_453, 18.2),
    "TX 4SB12": _slab(4, 12, 573, 6_876, 6),
    "TX 5SB12": _slab(5, 12, 717, 8_604, 6),
    "TX 4SB15": _slab(4, 15, 716.2, 13_429, 7.5),
    "TX 5SB15": _slab(5, 15, 896.2, 16_805, 7.5),
}
