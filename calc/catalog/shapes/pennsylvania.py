"""Pennsylvania's I beams, which are named for the bottom flange's width and the depth."""

from __future__ import annotations

from calc.catalog.shapes.shape import GirderShape, Published
from calc.catalog.sources import PENNDOT_SHAPES


def _beam(
    depth: float,
    widths: tuple[float, float, float],
    heights: tuple[float, float, float, float],
    A: float,
    Ix: float,
    yb: float,
) -> GirderShape:
    """The widths of the bottom flange, web and top flange; the heights of the edges and tapers, upward."""
    bottom, web, top = (width / 2 for width in widths)
    bottom_edge, bottom_taper, top_taper, top_edge = heights
    half = (
        (bottom, 0), (bottom, bottom_edge), (web, bottom_edge + bottom_taper),
        (web, depth - top_edge - top_taper), (top, depth - top_edge), (top, depth),
    )  # fmt: skip
    remark = "The chamfers at the soffit are left out, as they are in the published properties."
    return GirderShape(half, Published(A, Ix, yb), PENNDOT_SHAPES, remark=remark)


SHAPES = {
    "PA 18/30": _beam(30, (18, 6, 12), (4, 8, 3, 3), 303, 28_032, 12.75),
    "PA 20/30": _beam(30, (20, 8, 14), (4, 8, 3, 3), 363, 32_786, 13.12),
    "PA 18/33": _beam(33, (18, 6, 12), (6, 8, 3, 4), 351, 38_405, 13.95),
    "PA 20/33": _beam(33, (20, 8, 14), (6, 8, 3, 4), 417, 44_757, 14.35),
    "PA 24/33": _beam(33, (24, 12, 18), (6, 8, 3, 4), 549, 57_200, 14.87),
    "PA 26/33": _beam(33, (26, 14, 20), (6, 8, 3, 4), 615, 63_346, 15.04),
    "PA 18/36": _beam(36, (18, 6, 12), (8, 8, 3, 5), 399, 50_818, 15.18),
    "PA 20/36": _beam(36, (20, 8, 14), (8, 8, 3, 5), 471, 59_077, 15.61),
    "PA 24/36": _beam(36, (24, 12, 18), (8, 8, 3, 5), 615, 75_256, 16.17),
    "PA 26/36": _beam(36, (26, 14, 20), (8, 8, 3, 5), 687, 83_247, 16.36),
    "PA 20/39": _beam(39, (20, 8, 14), (8, 8, 3, 8), 513, 77_576, 17.41),
    "PA 24/42": _beam(42, (24, 8, 18), (7, 10, 4, 4), 588, 107_967, 18.04),
    "PA 24/45": _beam(45, (24, 8, 18), (7, 10, 4, 7), 642, 140_065, 20.18),
    "PA 24/48": _beam(48, (24, 8, 18), (9, 10, 4, 8), 708, 172_712, 21.39),
    "PA 24/51": _beam(51, (24, 8, 18), (9, 10, 4, 11), 762, 212_399, 23.39),
    "PA 24/54": _beam(54, (24, 8, 18), (9, 10, 4, 14), 816, 255_194, 25.31),
    "PA 26/54": _beam(54, (26, 8, 20), (8, 9, 6, 8), 789, 260_730, 24.73),
    "PA 24/60": _beam(60, (24, 8, 24), (9, 10, 6, 6), 848, 355_185, 28.31),
    "PA 26/60": _beam(60, (26, 10, 26), (9, 10, 6, 6), 968, 391_487, 28.52),
    "PA 24/63": _beam(63, (24, 8, 24), (9, 10, 6, 9), 920, 428_367, 30.9),
    "PA 26/63": _beam(63, (26, 10, 26), (9, 10, 6, 9), 1046, 470_081, 30.97),
}
