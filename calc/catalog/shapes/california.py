"""California's I girders, bulb tees and pretensioned wide-flange girders."""

from __future__ import annotations

from calc.catalog.shapes.shape import MM, flanges
from calc.catalog.sources import CALTRANS_SHAPES

_I = flanges("9.5,0 9.5,6 3.5,12", "3.5,-9 9.5,-3 9.5,0", CALTRANS_SHAPES)
_BT = flanges(
    "375,0 375,200 100,350,200",
    "100,-200,200 600,-100 600,0",
    CALTRANS_SHAPES,
    "The outline has the metric dimensions from which the drawing's inches were rounded. "
    "Its moment of inertia is up to 0.2 % below the published one, for no reason that was found.",
    unit=MM,
)
_WF = flanges(
    "21.75,0 22.5,0.75 22.5,6.125,2.5 3.25,12.5,10",
    "3.25,-4.75,10 24,-3,2.5 24,0",
    CALTRANS_SHAPES,
    "The web's fillets have a radius of 10 in. The published table is not consistent from one depth "
    "to the next, and differs from the outline by up to 0.3 %.",
)
_MISPRINT = (
    "The published section modulus implies a moment of inertia of 186,700 in⁴, which is the "
    "outline's, so the published 186,400 in⁴ is taken to be a misprint."
)

SHAPES = {
    "CA I36": _I.girder(36, 432, 63_000, 17.1),
    "CA I42": _I.girder(42, 474, 95_400, 20.0),
    "CA I48": _I.girder(48, 516, 136_400, 22.8),
    "CA I54": _I.girder(54, 558, 186_400, 25.7, remark=_MISPRINT),
    "CA I60": _I.girder(60, 600, 246_900, 28.6),
    "CA I66": _I.girder(66, 642, 318_000, 31.6),
    "CA BT55": _BT.girder(1400 * MM, 925, 373_350, 28.4),
    "CA BT61": _BT.girder(1550 * MM, 971, 483_385, 31.3),
    "CA BT67": _BT.girder(1700 * MM, 1018, 610_718, 34.2),
    "CA BT73": _BT.girder(1850 * MM, 1063, 755_589, 37.2),
    "CA BT79": _BT.girder(2000 * MM, 1110, 919_200, 40.1),
    "CA BT85": _BT.girder(2150 * MM, 1157, 1_102_271, 43.1),
    "CA WF48": _WF.girder(48, 882, 274_880, 20.69),
    "CA WF54": _WF.girder(54, 921, 369_100, 23.23),
    "CA WF60": _WF.girder(60, 960, 479_620, 25.82),
    "CA WF66": _WF.girder(66, 999, 607_130, 28.44),
    "CA WF72": _WF.girder(72, 1038, 752_430, 31.08),
    "CA WF78": _WF.girder(78, 1075, 913_490, 33.77),
    "CA WF84": _WF.girder(84, 1116, 1_099_400, 36.45),
    "CA WF90": _WF.girder(90, 1153, 1_297_900, 39.19),
    "CA WF96": _WF.girder(96, 1194, 1_526_600, 41.91),
    "CA WF102": _WF.girder(102, 1231, 1_764_700, 44.68),
    "CA WF108": _WF.girder(108, 1272, 2_039_200, 47.42),
    "CA WF114": _WF.girder(114, 1309, 2_319_500, 50.23),
    "CA WF120": _WF.girder(120, 1350, 2_643_200, 52.99),
}
