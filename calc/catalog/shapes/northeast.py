"""PCI Northeast's bulb tees, deck bulb tees and NEXT beams."""

from __future__ import annotations

from calc.catalog.shapes.shape import GirderShape, Published, flanges, rounded
from calc.catalog.sources import PCI_NORTHEAST_SHAPES

_NEBT = flanges(
    "15.155,0 15.945,0.79 15.945,8.66,3.94 3.545,12.6,7.87",
    "3.545,-5.32,7.87 23.62,-3.35,0.79 23.62,0",
    PCI_NORTHEAST_SHAPES,
    "The web's fillets have a radius of 7.87 in. The published moments of inertia are up to 0.2 % "
    "above the outline's; PCI Journal's calculation of 2021 for the NEBT 39 agrees with the outline.",
)
_NEDBT = flanges(
    "15.1875,0 15.9375,0.75 15.9375,8.6875,3.9375 3.53125,12.625,7.875",
    "3.53125,-10.25,7.875 30,-8 29.1,-4 30,0",
    PCI_NORTHEAST_SHAPES,
    "The shear keys are scaled from the drawing, and the radius of the bulb's shoulder is the NEBT's.",
    decked=True,
)


def _next(kind: str, width: float, depth: float, A: float, Ix: float, yb: float) -> GirderShape:
    """The stems are 5 ft apart and 15 in wide at the flange, and each face is battered 1 in 32."""
    tip, under = width / 2, depth - (8 if kind == "D" else 4)
    inner, outer, chamfer = 22.5 + under / 32, 37.5 - under / 32, 0.75
    stem = (
        (0, under), (22.5, under), (inner - chamfer / 32, chamfer), (inner + chamfer, 0),
        (outer - chamfer, 0), (outer + chamfer / 32, chamfer), (37.5, under),
    )  # fmt: skip
    if kind == "D":
        key = ((0, 0), (0, 1), (1, 2), (1, 6), (0, 7), (0, 8))
        half = rounded((*stem, *((tip - x, under + y) for x, y in key)), {1: 4, 6: 4})
        remark = "The shear keys are scaled from the drawing."
    else:
        half = rounded((*stem, (tip - 0.25, under), (tip, depth)), {1: 4, 6: 4, 7: 2})
        remark = (
            "The flange is a form for a cast deck, and its rounded edge is scaled from the drawing."
        )
    return GirderShape(
        half[1:],
        Published(A, Ix, yb),
        PCI_NORTHEAST_SHAPES,
        web_levels=(0, under),
        remark=remark,
        decked=kind == "D",
    )


SHAPES = {
    "NEBT 39": _NEBT.girder(39.37, 746, 149_302, 19.04),
    "NEBT 47": _NEBT.girder(47.24, 802, 238_436, 22.64),
    "NEBT 55": _NEBT.girder(55.12, 858, 352_341, 26.29),
    "NEBT 63": _NEBT.girder(62.99, 914, 492_804, 29.98),
    "NEBT 71": _NEBT.girder(70.87, 969, 661_602, 33.69),
    "NEBT 79": _NEBT.girder(78.74, 1025, 860_400, 37.43),
    "NEBT 83": _NEBT.girder(82.68, 1053, 971_643, 39.3),
    "NEBT 87": _NEBT.girder(86.61, 1081, 1_091_070, 41.19),
    "NEDBT 40": _NEDBT.girder(40, 1052, 202_089, 23.43),
    "NEDBT 48": _NEDBT.girder(48, 1109, 327_115, 28.07),
    "NEDBT 56": _NEDBT.girder(56, 1165, 486_874, 32.64),
    "NEDBT 64": _NEDBT.girder(64, 1222, 683_314, 37.16),
    "NEDBT 72": _NEDBT.girder(72, 1279, 918_385, 41.63),
    "NEDBT 80": _NEDBT.girder(80, 1335, 1_193_950, 46.06),
    "NEXT 28D-96": _next("D", 96, 28, 1346, 85_651, 18.06),
    "NEXT 28D-120": _next("D", 120, 28, 1538, 92_597, 18.8),
    "NEXT 32D-96": _next("D", 96, 32, 1455, 126_111, 20.57),
    "NEXT 32D-120": _next("D", 120, 32, 1647, 136_502, 21.44),
    "NEXT 36D-96": _next("D", 96, 36, 1562, 176_674, 23.03),
    "NEXT 36D-120": _next("D", 120, 36, 1754, 191_453, 24.01),
    "NEXT 40D-96": _next("D", 96, 40, 1666, 238_059, 25.47),
    "NEXT 40D-120": _next("D", 120, 40, 1858, 258_171, 26.55),
    "NEXT 24F-96": _next("F", 95.5, 24, 966, 51_823, 14.95),
    "NEXT 24F-144": _next("F", 143.5, 24, 1158, 60_045, 16.12),
    "NEXT 28F-96": _next("F", 95.5, 28, 1075, 79_901, 17.24),
    "NEXT 28F-144": _next("F", 143.5, 28, 1267, 92_661, 18.57),
    "NEXT 32F-96": _next("F", 95.5, 32, 1182, 115_813, 19.51),
    "NEXT 32F-144": _next("F", 143.5, 32, 1374, 134_258, 20.98),
    "NEXT 36F-96": _next("F", 95.5, 36, 1287, 160_240, 21.77),
    "NEXT 36F-144": _next("F", 143.5, 36, 1479, 185_525, 23.36),
}
