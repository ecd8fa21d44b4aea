"""Nebraska's NU girders, which are drawn in millimeters."""

from __future__ import annotations

from calc.catalog.shapes.shape import MM, flanges
from calc.catalog.sources import NDOT_SHAPES

_NU = flanges(
    "467.5,0 487.5,20 487.5,135,50 75,275,200",
    "75,-110,200 612.5,-65,50 612.5,0",
    NDOT_SHAPES,
    "The web's fillets have a radius of 200 mm. The 20 mm chamfers at the soffit are inferred from "
    "the published area.",
    unit=MM,
)

SHAPES = {
    "NU900": _NU.girder(900 * MM, 648.1, 110_262, 16.1),
    "NU1100": _NU.girder(1100 * MM, 694.6, 182_279, 19.6),
    "NU1350": _NU.girder(1350 * MM, 752.7, 302_334, 24.0),
    "NU1600": _NU.girder(1600 * MM, 810.8, 458_482, 28.4),
    "NU1800": _NU.girder(1800 * MM, 857.3, 611_328, 32.0),
    "NU2000": _NU.girder(2000 * MM, 903.8, 790_592, 35.7),
}
