"""The outline of each of PGSuper's families of girder, from its named dimensions.

Each function gives the right half, counterclockwise from the soffit, in inches.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from typing import NamedTuple

from calc.case.pgsuper.document import Node, Refusal

Ring = list[tuple[float, float]]


class Drawing(NamedTuple):
    type: str
    half: Ring
    voids: tuple[Ring, ...] = ()


def mirrored(half: Ring) -> Ring:
    return [*half, *((-x, y) for x, y in reversed(half))]


def _sizes(dimensions: Node, names: str) -> list[float]:
    """A chamfer is missing from old files."""
    return [
        dimensions.length(name, default=0 if name[0] == "C" else None) for name in names.split()
    ]


def _eased(half: Ring, chamfers: dict[int, float], radii: dict[int, float] | None = None) -> Ring:
    """With corners cut or rounded, by their places in the half."""
    path = [complex(0, half[0][1]), *(complex(*point) for point in half), complex(0, half[-1][1])]
    points = []
    for place, corner in enumerate(path[1:-1]):
        chamfer, radius = chamfers.get(place), (radii or {}).get(place)
        if not chamfer and not radius:
            points.append(corner)
            continue
        before = next(point for point in path[place::-1] if abs(point - corner) > 1e-9)
        after = next(point for point in path[place + 2 :] if abs(point - corner) > 1e-9)
        arriving, leaving = (step / abs(step) for step in (corner - before, after - corner))
        if chamfer:
            points += corner - chamfer * arriving, corner + chamfer * leaving
        elif radius:
            turn = cmath.phase(leaving / arriving)
            start = corner - arriving * radius * math.tan(abs(turn) / 2)
            center = start + 1j * arriving * math.copysign(radius, turn)
            points += (center + (start - center) * cmath.rect(1, turn * i / 8) for i in range(9))
    return [(point.real, point.imag) for point in points]


def _flanged(dimensions: Node, top_width: float | None) -> Ring:
    C1, D1, D2, D3, D4, D5, D6, D7 = _sizes(dimensions, "C1 D1 D2 D3 D4 D5 D6 D7")
    T1, T2, W1, W2, W3, W4 = _sizes(dimensions, "T1 T2 W1 W2 W3 W4")
    toe, web_top, taper = T2 / 2 + W3 + W4, D4 + D5 + D6 + D7, T1 / 2 + W1 + W2
    tip, underside = taper if top_width is None else top_width / 2, web_top + D3 + D2
    if tip < taper - 0.01:
        raise Refusal(
            "a deck bulb tee that is narrower than its flange's taper cannot be imported."
        )
    half = [(toe, 0), (toe, D4), (T2 / 2 + W4, D4 + D5), (T2 / 2, D4 + D5 + D6), (T1 / 2, web_top)]
    half += (T1 / 2 + W2, web_top + D3), (min(taper, tip), underside), (tip, underside)
    return _eased([*half, (tip, underside + D1)], {0: C1})


def _i_beam(dimensions: Node, _: float | None) -> Drawing:
    if dimensions.version < 3:
        return Drawing("I girder", _flanged(dimensions, None))
    C1, D1, D2, D3, D4, D5, D6, H = _sizes(dimensions, "C1 D1 D2 D3 D4 D5 D6 H")
    T1, T2, W1, W2, W3, W4, W5 = _sizes(dimensions, "T1 T2 W1 W2 W3 W4 W5")
    toe, tip = T2 / 2 + W4 + W5, T1 / 2 + W1 + W2 + W3
    half = [(toe, 0), (toe, D6), (T2 / 2 + W4, D6 + D5), (T2 / 2, D6 + D5 + D4)]
    half += (T1 / 2, H - D1 - D2 - D3), (T1 / 2 + W3, H - D1 - D2), (tip - W1, H - D1)
    return Drawing("I girder", _eased([*half, (tip, H - D1), (tip, H)], {0: C1}))


def _nu_beam(dimensions: Node, _: float | None) -> Drawing:
    C1, D1, D2, D3, D4, D5, T, W1, W2 = _sizes(dimensions, "C1 D1 D2 D3 D4 D5 T W1 W2")
    radii = dict(enumerate(_sizes(dimensions, "R4 R2 R1 R3"), 1))
    web_top = D5 + D4 + D3
    half = [(W2 / 2, 0), (W2 / 2, D5), (T / 2, D5 + D4), (T / 2, web_top), (W1 / 2, web_top + D2)]
    return Drawing("I girder", _eased([*half, (W1 / 2, web_top + D2 + D1)], {0: C1}, radii))


def _deck_bulb_tee(dimensions: Node, top_width: float | None) -> Drawing:
    if dimensions.flag("D8"):
        raise Refusal("a top flange that thickens along the girder cannot be imported.")
    return Drawing("deck bulb tee", _flanged(dimensions, _flange(dimensions, top_width)))


def _flange(dimensions: Node, top_width: float | None, rest: float | None = None) -> float:
    """Its whole width. Given the `rest` of that width, the limits are those of one overhang."""
    if top_width is None:
        raise Refusal("a tee whose top flange has no stated width cannot be imported.")
    least, most = _sizes(dimensions, "Wmin Wmax")
    if abs(most - least) > 1e-3:
        return top_width
    return most if rest is None else 2 * most + rest


def _double_tee(dimensions: Node, top_width: float | None) -> Drawing:
    D1, D2, T1, T2, W1 = _sizes(dimensions, "D1 D2 T1 T2 W1")
    tip = _flange(dimensions, top_width) / 2
    stem = (W1 + T1) / 2  # W1 is the clear distance between the stems
    half = [(stem - T1 / 2, D2), (stem - T2 / 2, 0), (stem + T2 / 2, 0), (stem + T1 / 2, D2)]
    return Drawing("double tee", [*half, (tip, D2), (tip, D2 + D1)])


def _filleted_double_tee(dimensions: Node, top_width: float | None) -> Drawing:
    C1, C2, F1, H1, H2, H3, T1, T2, T3, W2 = _sizes(dimensions, "C1 C2 F1 H1 H2 H3 T1 T2 T3 W2")
    inner, outer = W2 / 2, W2 / 2 + T1 + T2 + T3
    if dimensions.find("W1"):
        tip = outer + dimensions.length("W1")
    else:
        tip = _flange(dimensions, top_width, 2 * outer) / 2
    half = [(inner - F1, H1), (inner, H1 - F1), (inner + T3, 0), (outer - T1, 0), (outer, H1 - F1)]
    half += (outer + F1, H1), (tip, H1 + H2), (tip - C2, H1 + H2 + H3)
    return Drawing("double tee", _eased(half, {2: C1, 3: C1}))


def _box_void(dimensions: Node, width: float, swapped: bool) -> tuple[Ring, ...]:
    """Old versions have the top and bottom fillets the other way around."""
    H2, H3, top, bottom = _sizes(dimensions, "H2 H3 F2 F1" if swapped else "H2 H3 F1 F2")
    side = width / 2
    half = [(side - bottom, H3), (side, H3 + bottom), (side, H3 + H2 - top), (side - top, H3 + H2)]
    return (mirrored(half),)


def _texas_box(dimensions: Node, _: float | None) -> Drawing:
    C1, H1, H2, H3, H4, H5, H6, H7 = _sizes(dimensions, "C1 H1 H2 H3 H4 H5 H6 H7")
    W1, W2, W3, W4 = _sizes(dimensions, "W1 W2 W3 W4")
    depth, web = H1 + H2 + H3, W3 / 2 + W2
    half = [(web + W4, 0), (web + W4, H7), (web, H7 + H6), (web, depth - H4 - H5)]
    half = _eased([*half, (web + W1, depth - H4), (web + W1, depth)], {0: C1})
    return Drawing("box", half, _box_void(dimensions, W3, dimensions.version < 4))


def _aashto_box(dimensions: Node, _: float | None) -> Drawing:
    C1, H1, H2, H3, H4, H5, W1, W2, W3, W4 = _sizes(dimensions, "C1 H1 H2 H3 H4 H5 W1 W2 W3 W4")
    depth, side = H1 + H2 + H3, W2 / 2 + W1
    key = depth - H4 - H5
    half = [(side, 0), (side, key), (side - W4, key + W4)]
    if H4:
        half += (side - W4, depth - H4 - W4 + W3), (side - W3, depth - H4)
    half = _eased([*half, (side - (W3 if H4 else W4), depth)], {0: C1})
    return Drawing("box", half, _box_void(dimensions, W2, dimensions.version < 2))


def _decked_slab(dimensions: Node, _: float | None) -> Drawing:
    A, B, C, F, W, Tt, Tb = _sizes(dimensions, "A B C F W Tt Tb")
    side = A / 2 - B
    void = mirrored([(side - W, Tb), (side - W, C)])
    return Drawing("box", [(side, 0), (side, C), (A / 2, C), (A / 2 - F, C + Tt)], (void,))


def _circle(x: float, y: float, diameter: float) -> Ring:
    """As a polygon of the same area."""
    step = math.tau / 24
    radius = diameter / 2 * math.sqrt(step / math.sin(step))
    return [(x + radius * math.cos(i * step), y + radius * math.sin(i * step)) for i in range(24)]


def centered(count: int, spacing: float) -> list[float]:
    return [(place - (count - 1) / 2) * spacing for place in range(count)]


def _slab(half: Ring, voids: list[Ring]) -> Drawing:
    return Drawing("voided slab" if voids else "solid slab", half, (*voids,))


def _plain_slab(dimensions: Node, _: float | None) -> Drawing:
    H, W, diameter, spacing = _sizes(dimensions, "H W Void_Diameter Void_Spacing")
    places = centered(dimensions.code("Number_of_Voids", 11), spacing)
    return _slab([(W / 2, 0), (W / 2, H)], [_circle(x, H / 2, diameter) for x in places])


def _keyed_slab(dimensions: Node, _: float | None) -> Drawing:
    C1, C2, C3, D1, D2, H, H1, H2, S1, S2, W = _sizes(dimensions, "C1 C2 C3 D1 D2 H H1 H2 S1 S2 W")
    count = dimensions.code("Number_of_Voids", 11)
    inner = centered(count - 2, S2)
    outer = [inner[0] - S1, inner[-1] + S1] if inner else centered(count, S1)
    half = [(W / 2, 0), (W / 2, H - C1 - C2), (W / 2 - C1, H - C2), (W / 2 - C1, H)]
    voids = [*(_circle(x, H1, D1) for x in outer), *(_circle(x, H2, D2) for x in inner)]
    return _slab(_eased(half, {0: C3}), voids)


def _washington_tub(dimensions: Node, _: float | None) -> Drawing:
    D1, D2, D3, D4, D5, D6, D7 = _sizes(dimensions, "D1 D2 D3 D4 D5 D6 D7")
    T, W1, W2, W3, W4, W5 = _sizes(dimensions, "T W1 W2 W3 W4 W5")
    if not W4:
        D6 = D7 = 0
    if not W5:
        D4 = D5 = 0
    batter = ((W2 - W1) / 2 - W5) / (D1 - D4 - D5)
    flange = W4 + W5 + T * math.hypot(1, batter)
    if bool(D4 or D5) != bool(D6 or D7):  # a flange to one side only
        flange += (D6 + D7 - D4 - D5) * batter
    lip = W2 / 2 - flange
    heel = lip + W4 - (D1 - D2 - D3 - D6 - D7) * batter
    half = [(W1 / 2, 0), (W2 / 2 - W5, D1 - D4 - D5), (W2 / 2, D1 - D4), (W2 / 2, D1), (lip, D1)]
    half += (lip, D1 - D6), (lip + W4, D1 - D6 - D7), (heel, D2 + D3), (heel - W3, D2)
    return Drawing("tub", half)


def _texas_tub(dimensions: Node, _: float | None) -> Drawing:
    C1, D1, D2, D3, D4, D5, D6 = _sizes(dimensions, "C1 D1 D2 D3 D4 D5 D6")
    W1, W2, W3, W4, W5, W6, W7 = _sizes(dimensions, "W1 W2 W3 W4 W5 W6 W7")
    web, lip = W2 / 2 - W4 - W5, W2 / 2 - W6
    heel = lip - W7 - (D1 - D6 - D2 - D3) * (web - W1 / 2) / (D1 - D4 - D5)
    half = [(W1 / 2, 0), (web, D1 - D4 - D5), (W2 / 2 - W4, D1 - D5), (W2 / 2, D1), (lip, D1)]
    half += (lip - W7, D1 - D6), (heel, D2 + D3), (heel - W3, D2)
    return Drawing("tub", _eased(half, {0: C1, 2: C1}))


# By the element that holds the dimensions: the newest version that is known, and how it is drawn.
FAMILIES: dict[str, tuple[int, Callable[[Node, float | None], Drawing]]] = {
    "IBeamDimensions": (3, _i_beam),
    "NUBeamDimensions": (2, _nu_beam),
    "BulbTeeDimensions": (4, _deck_bulb_tee),
    "DoubleTeeDimensions": (1, _double_tee),
    "MultiWeb2Dimensions": (1, _filleted_double_tee),
    "TxDOTDoubleTeeDimensions": (1, _filleted_double_tee),
    "BoxBeamDimensions": (5, _texas_box),
    "AASHTOBoxBeamDimensions": (2, _aashto_box),
    "DeckedSlabBeamDimensions": (2, _decked_slab),
    "VoidedSlabDimensions": (2, _plain_slab),
    "VoidedSlab2Dimensions": (3, _keyed_slab),
    "UBeamDimensions": (1, _washington_tub),
    "UBeam2Dimensions": (2, _texas_tub),
}
