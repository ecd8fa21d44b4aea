"""What the catalog knows of a girder, and the helpers that draw one."""

from __future__ import annotations

import math

from calc.catalog.shapes.grid import StrandGrid
from calc.ledger import Source
from calc.ledger.record import record

Point = tuple[float, float]
Ring = tuple[Point, ...]


@record
class Published:
    A: float
    Ix: float
    yb: float


@record
class GirderShape:
    """Inches from the middle of the soffit.

    `half` is the right half, counterclockwise, without its points on the centerline. It starts on
    the soffit, or for a double tee on the underside of the flange between the stems.
    """

    half: Ring
    published: Published
    source: Source
    half_void: Ring = ()
    box: bool = False  # a box beam or a slab beam
    web_levels: tuple[float, float] | None = None  # where fillets hide the flanges' ends
    remark: str = ""
    grid: StrandGrid | None = None
    decked: bool = False  # the top flange is the roadway
    voids: tuple[Ring, ...] = ()  # whole rings, where one `half_void` will not do

    def rings(self) -> tuple[Ring, tuple[Ring, ...]]:
        """The whole outline, and the whole of each void."""
        central = (_mirrored(self.half_void),) if self.half_void else ()
        return _mirrored(self.half), (*central, *self.voids)


def _mirrored(half: Ring) -> Ring:
    return (*half, *((-x, y) for x, y in reversed(half)))


def points(text: str) -> Ring:
    pairs = (pair.split(",") for pair in text.split())
    return tuple((float(x), float(y)) for x, y in pairs)


_CHORDS = 16  # to a fillet: the area is then within 0.02 % of the true arc's


def fillet(before: Point, corner: Point, after: Point, radius: float) -> list[Point]:
    """The arc that rounds a re-entrant corner of a right half."""
    heading = math.atan2(corner[1] - before[1], corner[0] - before[0])
    turn = heading - math.atan2(after[1] - corner[1], after[0] - corner[0])
    back = radius * math.tan(turn / 2)
    x = corner[0] - back * math.cos(heading) + radius * math.sin(heading)
    y = corner[1] - back * math.sin(heading) - radius * math.cos(heading)
    angles = (heading - turn * i / _CHORDS for i in range(_CHORDS + 1))
    return [
        (round(x - radius * math.sin(a), 9), round(y + radius * math.cos(a), 9)) for a in angles
    ]
