"""Colorado's bulb tees."""

from __future__ import annotations

from calc.catalog.shapes.shape import flanges
from calc.catalog.sources import CDOT_SHAPES

_CBT = flanges(
    "19,0 19.75,0.75 19.75,5.875 6.5,10.375 3.5,13.375",
    "3.5,-9.75 6.5,-6.75 25,-3.75 25,0",
    CDOT_SHAPES,
)

SHAPES = {
    "CBT37.5": _CBT.girder(37.5, 792, 151_579, 18.5),
    "CBT45": _CBT.girder(45, 845, 240_424, 22.08),
    "CBT54": _CBT.girder(54, 908, 378_473, 26.4),
    "CBT63": _CBT.girder(63, 971, 553_233, 30.74),
    "CBT72": _CBT.girder(72, 1034, 767_268, 35.1),
    "CBT81": _CBT.girder(81, 1097, 1_023_130, 39.48),
    "CBT90": _CBT.girder(90, 1160, 1_323_390, 43.87),
}
