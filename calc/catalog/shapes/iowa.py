"""Iowa's I beams."""

from __future__ import annotations

from calc.catalog.shapes.shape import GirderShape, flanges
from calc.catalog.sources import IOWA_SHAPES


def _beam(bottom: str, top: str, depth: float, A: float, Ix: float, yb: float) -> GirderShape:
    remark = "The bevels at the soffit are left out, as they are in the published properties."
    return flanges(bottom, top, IOWA_SHAPES, remark).girder(depth, A, Ix, yb)


SHAPES = {
    "IA A": _beam("8.5,0 8.5,5 3,11", "3,-5 6.5,-4 6.5,0", 32, 311.5, 34_082, 14.05),
    "IA B": _beam("8.5,0 8.5,7 3,13", "3,-6 6.5,-5 6.5,0", 39, 382.5, 62_000, 17.06),
    "IA C": _beam("10,0 10,8 4.5,14", "4.5,-6 8,-5 8,0", 45, 564.5, 116_354, 20.23),
    "IA D": _beam("11,0 11,8 3.5,15.5", "3.5,-7 10,-6 10,0", 54, 638.75, 214_974, 24.37),
}
