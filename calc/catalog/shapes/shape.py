"""What the catalog knows of a girder, and the helpers that draw one."""

from __future__ import annotations

import math
from functools import cache

from calc.catalog.shapes.grid import StrandGrid
from calc.ledger import Source
from calc.ledger.record import record

Point = tuple[float, float]
Ring = tuple[Point, ...]

MM = 1 / 25.4  # in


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

    @property
    def double_tee(self) -> bool:
        return self.half[0][1] > 0

    def rings(self) -> tuple[Ring, tuple[Ring, ...]]:
        """The whole outline, and the whole of each void."""
        central = (_mirrored(self.half_void),) if self.half_void else ()
        return _mirrored(self.half), (*central, *self.voids)


def _mirrored(half: Ring) -> Ring:
    return (*half, *((-x, y) for x, y in reversed(half)))


def points(text: str) -> Ring:
    pairs = (pair.split(",") for pair in text.split())
    return tuple((float(x), float(y)) for x, y in pairs)


_CHORDS = 16  # to a fillet, at least: the area is then within 0.03 % of the true arc's
_LONGEST_CHORD = 0.9  # in: the package takes an edge of 1 in or more to be straight


def fillet(before: Point, corner: Point, after: Point, radius: float) -> list[Point]:
    """The arc that rounds a corner of a right half."""
    heading = math.atan2(corner[1] - before[1], corner[0] - before[0])
    turn = heading - math.atan2(after[1] - corner[1], after[0] - corner[0])
    radius = math.copysign(radius, turn)  # positive at a re-entrant corner
    back = radius * math.tan(turn / 2)
    x = corner[0] - back * math.cos(heading) + radius * math.sin(heading)
    y = corner[1] - back * math.sin(heading) - radius * math.cos(heading)
    chords = max(_CHORDS, math.ceil(radius * turn / _LONGEST_CHORD))
    angles = (heading - turn * i / chords for i in range(chords + 1))
    return [
        (round(x - radius * math.sin(a), 9), round(y + radius * math.cos(a), 9)) for a in angles
    ]


def rounded(corners: Ring, radii: dict[int, float]) -> Ring:
    """`radii` holds a radius for each rounded corner, by the corner's index."""
    ring: list[Point] = []
    for index, corner in enumerate(corners):
        if index in radii:
            ring += fillet(corners[index - 1], corner, corners[index + 1], radii[index])
        else:
            ring.append(corner)
    return (*ring,)


@record
class Flanges:
    """The right half of a family of girders that differ only in the height of the web."""

    bottom: Ring  # from the soffit to the web
    top: Ring  # from the web to the top, with heights measured up from the top, so negative
    source: Source
    remark: str = ""
    web_ends: tuple[float, float] | None = None  # where fillets hide them, measured likewise
    decked: bool = False

    def girder(
        self,
        depth: float,
        A: float,
        Ix: float,
        yb: float,
        grid: StrandGrid | None = None,
        remark: str = "",
    ) -> GirderShape:
        """`A`, `Ix` and `yb` are the published values."""
        return GirderShape(
            (*self.bottom, *((x, depth + y) for x, y in self.top)),
            Published(A, Ix, yb),
            self.source,
            web_levels=self.web_ends and (self.web_ends[0], depth + self.web_ends[1]),
            remark=f"{self.remark} {remark}".strip(),
            grid=grid,
            decked=self.decked,
        )


def flanges(
    bottom: str, top: str, source: Source, remark: str = "", decked: bool = False, unit: float = 1
) -> Flanges:
    """A corner is "x,y", or "x,y,radius" if it is rounded. `unit` is in inches."""
    corners = [
        [float(number) * unit for number in corner.split(",")]
        for corner in f"{bottom} {top}".split()
    ]
    split = len(bottom.split())
    sharp = [(x, y) for x, y, *_ in corners]
    (web, foot), (_, head) = sharp[split - 1 : split + 1]
    radii = {index: corner[2] for index, corner in enumerate(corners) if len(corner) == 3}
    lower = {index: radius for index, radius in radii.items() if index < split}
    upper = {index - split + 1: radius for index, radius in radii.items() if index >= split}
    return Flanges(
        rounded((*sharp[:split], (web, foot + 1)), lower)[:-1],
        rounded(((web, head - 1), *sharp[split:]), upper)[1:],
        source,
        remark,
        (foot, head) if radii else None,
        decked,
    )


_SIDES = 64


@cache
def _circle(diameter: float) -> Ring:
    """A polygon with the circle's area. Its corners are 0.08 % outside the circle."""
    step = math.tau / _SIDES
    radius = diameter / 2 * math.sqrt(step / math.sin(step))
    return tuple(
        (round(radius * math.cos(step * side), 9), round(radius * math.sin(step * side), 9))
        for side in range(_SIDES)
    )


def round_voids(diameters: dict[float, float], height: float) -> tuple[Ring, ...]:
    """Diameters by the distance from the centerline. Off the centerline, the voids are in pairs."""
    centers = sorted({side * offset + 0.0 for offset in diameters for side in (-1, 1)})
    return tuple(
        tuple((center + x, height + y) for x, y in _circle(diameters[abs(center)]))
        for center in centers
    )
