"""Missouri's I girders, and its NU girders, which have a thinner top flange than Nebraska's."""

from __future__ import annotations

from calc.catalog.shapes.shape import flanges
from calc.catalog.sources import MODOT_SHAPES

_TYPE_2 = flanges("7.75,0 8.5,0.75 8.5,5 3,11", "3,-5 6.5,-4 6.5,0", MODOT_SHAPES)
_TYPE_3 = flanges("7.75,0 8.5,0.75 8.5,7 3,13", "3,-6 6.5,-5 6.5,0", MODOT_SHAPES)
_TYPE_4 = flanges("7.75,0 8.5,0.75 8.5,8 3,14", "3,-6 6.5,-5 6.5,0", MODOT_SHAPES)
_TYPE_6 = flanges("11.25,0 12,0.75 12,6 3.25,13", "3.25,-9.5 12,-5 12,0", MODOT_SHAPES)
_BULB_TEE = flanges("12.25,0 13,0.75 13,6 3,10.5", "3,-8 5,-6 21,-4 21,0", MODOT_SHAPES)
_NU = flanges(
    "18.4375,0 19.1875,0.75 19.1875,5.3125,2 2.9375,10.8125,7.875",
    "2.9375,-3.9375,7.875 24.125,-2.5625,2 24.125,0",
    MODOT_SHAPES,
    "The web's fillets have a radius of 7.875 in.",
)

SHAPES = {
    "MO Type 2": _TYPE_2.girder(32, 310.9, 33_974, 14.08),
    "MO Type 3": _TYPE_3.girder(39, 381.9, 61_841, 17.08),
    "MO Type 4": _TYPE_4.girder(45, 428.9, 92_450, 19.54),
    "MO Type 6": _TYPE_6.girder(54, 643.6, 235_735, 25.92),
    "MO Type 7": _BULB_TEE.girder(72.5, 787.4, 571_047, 37.58),
    "MO Type 8": _BULB_TEE.girder(63.5, 733.4, 411_683, 33.03),
    "MO NU35": _NU.girder(35.4375, 639.8, 108_498, 15.96),
    "MO NU43": _NU.girder(43.3125, 686.1, 179_343, 19.36),
    "MO NU53": _NU.girder(53.15625, 743.9, 297_512, 23.71),
    "MO NU63": _NU.girder(63, 801.7, 451_306, 28.14),
    "MO NU70": _NU.girder(70.875, 848, 601_931, 31.74),
    "MO NU78": _NU.girder(78.75, 894.2, 778_670, 35.37),
}
