"""The Florida-I Beams."""

from __future__ import annotations

from calc.catalog.shapes.shape import flanges
from calc.catalog.sources import FDOT_SHAPES

_FIB = flanges(
    "18.25,0 19,0.75 19,7 3.5,14.5,15",
    "3.5,-8.5 7,-5 24,-3.5 24,0",
    FDOT_SHAPES,
    "A fillet of 15 in radius joins the bottom flange to the web.",
)

SHAPES = {
    "FIB-36": _FIB.girder(36, 806.58, 127_545, 16.49),
    "FIB-45": _FIB.girder(45, 869.58, 226_581, 20.21),
    "FIB-54": _FIB.girder(54, 932.58, 359_929, 24.04),
    "FIB-63": _FIB.girder(63, 995.58, 530_313, 27.96),
    "FIB-72": _FIB.girder(72, 1058.58, 740_416, 31.94),
    "FIB-78": _FIB.girder(78, 1100.58, 903_861, 34.63),
    "FIB-84": _FIB.girder(84, 1142.58, 1_087_000, 37.34),
    "FIB-96": _FIB.girder(96, 1226.58, 1_515_000, 42.82),
}
