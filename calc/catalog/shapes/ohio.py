"""Ohio's modified Type IV and wide-flange beams."""

from __future__ import annotations

from calc.catalog.shapes.shape import flanges
from calc.catalog.sources import OHIO_SHAPES

_MODIFIED = flanges(
    "13,0 13,8 4,17",
    "4,-9 7,-6 18,-4 18,0",
    OHIO_SHAPES,
    "The chamfers at the soffit are left out, as they are in the published properties.",
)
_MODIFIED_72 = flanges("12.25,0 13,0.75 13,8 4,17", "4,-9 7,-6 24,-4 24,0", OHIO_SHAPES)
_WF = flanges("19.25,0 20,0.75 20,5.5 6,12.5 4,14.5", "4,-11 7,-8 24.5,-5 24.5,0", OHIO_SHAPES)

SHAPES = {
    "OH Mod IV-60": _MODIFIED.girder(60, 860, 384_705, 28.74),
    "OH Mod IV-66": _MODIFIED.girder(66, 908, 492_212, 31.58),
    "OH Mod IV-72": _MODIFIED_72.girder(72, 1015, 684_726, 36.52),
    "OH WF36-49": _WF.girder(36, 878.3, 145_592, 18.2),
    "OH WF42-49": _WF.girder(42, 926.3, 217_461, 21.1),
    "OH WF48-49": _WF.girder(48, 974.3, 305_994, 24.0),
    "OH WF54-49": _WF.girder(54, 1022.3, 412_056, 27.0),
    "OH WF60-49": _WF.girder(60, 1070.3, 536_513, 29.9),
    "OH WF66-49": _WF.girder(66, 1118.3, 680_229, 32.9),
    "OH WF72-49": _WF.girder(72, 1166.3, 844_069, 35.8),
}
