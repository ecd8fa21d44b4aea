"""Michigan's bulb tees with the 49 in flange."""

from __future__ import annotations

from calc.catalog.shapes.shape import flanges
from calc.catalog.sources import MICHIGAN_SHAPES

_BT = flanges("19.25,0 20,0.75 20,5.5 6,12.5 4,14.5", "4,-11 7,-8 24.5,-5 24.5,0", MICHIGAN_SHAPES)

SHAPES = {
    "MI BT36-49": _BT.girder(36, 878.3, 145_592, 18.2),
    "MI BT48-49": _BT.girder(48, 974.3, 305_994, 24.0),
    "MI BT54-49": _BT.girder(54, 1022.3, 412_056, 27.0),
    "MI BT60-49": _BT.girder(60, 1070.3, 536_513, 29.9),
    "MI BT66-49": _BT.girder(66, 1118.3, 680_229, 32.9),
    "MI BT72-49": _BT.girder(72, 1166.3, 844_069, 35.8),
}
