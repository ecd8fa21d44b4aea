"""Virginia's bulb tees."""

from __future__ import annotations

from calc.catalog.shapes.shape import flanges
from calc.catalog.sources import VDOT_SHAPES

_PCBT = flanges(
    "15.25,0 16,0.75 16,7 7,10 3.5,13.5",
    "3.5,-7.5 5.5,-5.5 23.5,-4 23.5,0",
    VDOT_SHAPES,
    "The size of the chamfers at the soffit is inferred from the published area.",
)

SHAPES = {
    "PCBT-29": _PCBT.girder(29, 634.7, 66_800, 14.66),
    "PCBT-37": _PCBT.girder(37, 690.7, 126_000, 18.43),
    "PCBT-45": _PCBT.girder(45, 746.7, 207_300, 22.23),
    "PCBT-53": _PCBT.girder(53, 802.7, 312_400, 26.06),
    "PCBT-61": _PCBT.girder(61, 858.7, 443_100, 29.92),
    "PCBT-69": _PCBT.girder(69, 914.7, 601_300, 33.79),
    "PCBT-77": _PCBT.girder(77, 970.7, 788_700, 37.67),
    "PCBT-85": _PCBT.girder(85, 1026.7, 1_007_200, 41.57),
    "PCBT-93": _PCBT.girder(93, 1082.7, 1_258_500, 45.48),
}
