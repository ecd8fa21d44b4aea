"""Where each strand of a girder lies, by any of PGSuper's five ways of saying so."""

from __future__ import annotations

from collections.abc import Iterator
from enum import IntEnum
from statistics import fmean
from typing import NamedTuple

from calc.case.pgsuper.document import METER, Node, Refusal
from calc.case.pgsuper.project import ModelGirder
from calc.case.pgsuper.sections import TEES, ModelSection

KINDS = ("Straight", "Harped", "Temporary")


class Definition(IntEnum):
    TOTAL = 0
    STRAIGHT_AND_HARPED = 1
    SELECTED = 2
    ROWS = 3
    SINGLE_STRANDS = 4


class ModelStrand(NamedTuple):
    kind: str
    x: float
    heights: tuple[float, ...]  # at the girder's start, at its two harping points, and at its end
    sleeves: tuple[float, ...] = (0, 0)  # from the girder's start, and from its end


def definition(prestress: Node) -> Definition:
    return Definition(prestress.code("NumPermStrandsType", len(Definition), default=1))


def has_strands(girder: ModelGirder) -> bool:
    """Permanent ones."""
    prestress, kinds = girder.segment.child("PrestressData"), KINDS[:2]
    if definition(prestress) >= Definition.ROWS:
        paths = [f"StrandRows/StrandRow[Type='{kind}']/NStrands" for kind in kinds]
    elif definition(prestress) == Definition.SELECTED:
        paths = [f"DirectSelectStrandFill/{kind}Strands/*/numFilled" for kind in kinds]
    else:
        paths = [f"Num{kind}Strands" for kind in kinds]
        paths += ["NumPermanentStrands"] if definition(prestress) == Definition.TOTAL else []
    return any(count.flag(".") for path in paths for count in prestress.all(path))


def strands_of(girder: ModelGirder, section: ModelSection) -> list[ModelStrand]:
    prestress, depth = girder.segment.child("PrestressData"), section.depth
    if definition(prestress) >= Definition.ROWS:
        rows = prestress.all("StrandRows/StrandRow")
        return [strand for row in rows for strand in _row(row, definition(prestress), depth)]
    if definition(prestress) == Definition.TOTAL:
        parts = prestress.whole("NumStraightStrands") + prestress.whole("NumHarpedStrands")
        if parts != prestress.whole("NumPermanentStrands"):
            raise Refusal(
                f"the straight and harped strands of {girder} do not add up to its total."
            )
    return [strand for kind in KINDS for strand in _from_grid(girder, prestress, kind, section)]


def _row(row: Node, how: Definition, depth: float) -> Iterator[ModelStrand]:
    def height(place: str) -> float:
        from_top = row.choice(f"Face{place}", {"Top": True, "Bottom": False})
        return depth - row.length(f"Y{place}") if from_top else row.length(f"Y{place}")

    kind = row.choice("Type", {kind: kind for kind in KINDS})
    places = (
        ("Start", "LHP", "RHP", "End") if kind == "Harped" else ("Start", "Start", "End", "End")
    )
    sleeves = [
        row.length(f"DebondLength{end}") if row.flag(f"IsDebonded{end}") else 0
        for end in ("Start", "End")
    ]
    inner, spacing, count = (
        row.length("InnerSpacing"),
        row.length("Spacing"),
        row.code("NStrands", 121),
    )
    if how == Definition.SINGLE_STRANDS:
        xs = [inner]
    elif count % 2 and inner:
        raise Refusal("a row has an odd number of strands, but none on the girder's centerline.")
    else:
        first = spacing if count % 2 else inner / 2
        xs = [sign * (first + pair * spacing) for pair in range(count // 2) for sign in (-1, 1)]
        xs += [0.0] * (count % 2)
    return (ModelStrand(kind, x, (*map(height, places),), (*sleeves,)) for x in xs)


def _from_grid(
    girder: ModelGirder, prestress: Node, kind: str, section: ModelSection
) -> list[ModelStrand]:
    entry = girder.entry
    grid = entry.all(f"{kind}Strands/StrandLocation")
    is_straight = kind != "Harped" or _adjustable_are_straight(entry, prestress)
    places = ("start", "start", "end", "end")
    if kind == "Harped":
        has_end_grid = entry.flag("UseDifferentHarpedGridAtEnds") and not is_straight
        places = ("start", "hp", "hp", "end") if has_end_grid else ("hp",) * 4
    room = [2 if any(abs(point.length(f"X{at}")) > 1e-3 for at in places) else 1 for point in grid]
    fill = _fill(girder, prestress, kind, room)
    sleeves = _sleeves(prestress, kind, fill)
    strands = [
        ModelStrand(
            kind,
            sign * grid[place].length(f"X{places[1]}"),
            (*(grid[place].length(f"Y{at}") for at in places),),
            sleeves.get(place, (0, 0)),
        )
        for place, count in fill.items()
        for sign in ((-1, 1) if count == 2 else (0,))
    ]
    if kind != "Harped" or not strands:
        return strands
    shifts = []
    for place, at in enumerate(places):
        heights = [strand.heights[place] for strand in strands]
        highest = max(point.length(f"Y{at}") for point in grid)
        offset = _offset(entry, prestress, place, is_straight)
        shifts.append(_shift(offset, heights, highest, section) if offset else 0)
    return [
        strand._replace(heights=(*map(sum, zip(strand.heights, shifts, strict=True)),))
        for strand in strands
    ]


def _adjustable_are_straight(entry: Node, prestress: Node) -> bool:
    """The library says harped, straight or either; if either, the girder says which."""
    allowed = entry.code(
        "AdjustableStrandType", 3, default=int(entry.flag("ForceHarpedStrandsStraight"))
    )
    return (prestress.code("AdjustableStrandType", 2, default=0) if allowed == 2 else allowed) == 1


def _fill(girder: ModelGirder, prestress: Node, kind: str, room: list[int]) -> dict[int, int]:
    """The number of strands at each place of the grid that has any."""
    if definition(prestress) == Definition.SELECTED:
        chosen = prestress.child(f"DirectSelectStrandFill/{kind}Strands").all(
            "DirectStrandFillInfo"
        )
        fill = {node.code("idxStrandGrid", len(room)): node.code("numFilled", 3) for node in chosen}
        return {place: count for place, count in sorted(fill.items()) if count}
    count = prestress.whole("NumTempStrands" if kind == "Temporary" else f"Num{kind}Strands")
    fill = {}
    for place, held in enumerate(room):
        if sum(fill.values()) < count:
            fill[place] = held
    may_be_odd = kind == "Harped" and girder.entry.flag("OddNumberOfHarpedStrands")
    if sum(fill.values()) == count + 1 and may_be_odd and fill.get(0) == 2:
        fill[0] = 1
    if sum(fill.values()) != count:
        raise Refusal(f"the {count} {kind.lower()} strands of {girder} do not fit its strand grid.")
    return fill


def _sleeves(prestress: Node, kind: str, fill: dict[int, int]) -> dict[int, tuple[float, float]]:
    """By place in the grid. An old file counts strands, and not places."""
    places = [place for place, count in fill.items() for _ in range(count)]
    sleeves = {}
    for node in prestress.all(f"{kind}StrandDebonding/DebondInfo"):
        place = (
            node.whole("Strand") if node.version > 1 else places[node.code("Strand1", len(places))]
        )
        second = "Length1" if prestress.flag("SymmetricDebond") else "Length2"
        sleeves[place] = node.length("Length1"), node.length(second)
    return sleeves


class _Offset(NamedTuple):
    size: float
    datum: int
    at_end: bool


def _offset(entry: Node, prestress: Node, place: int, is_straight: bool) -> _Offset | None:
    """None where the library fixes the strands. Straight ones take the offset of the nearer end."""
    at_end = is_straight or place in (0, 3)
    allowed = [f"{'End' if at_end else 'HP'}AllowVertAdjustment"]
    if is_straight:  # an old file has no flag of their own
        allowed.insert(0, "StraightAllowVertAdjustment")
        place = 0 if place < 2 else 3
    if not entry.flag(*allowed):
        return None
    name = ("Start", "Hp1", "Hp2", "End")[place]
    size = prestress.length(f"HpOffsetAt{name}", "HpOffsetAtEnd" if at_end else "HpOffsetAtHp")
    tag = "HsoEndMeasurement" if at_end else "HsoHpMeasurement"
    return _Offset(size, prestress.choice(tag, {datum: datum for datum in range(-1, 6)}), at_end)


def _shift(offset: _Offset, heights: list[float], highest: float, section: ModelSection) -> float:
    """How far the adjustable strands are moved up. `highest` is their grid's top place, filled or not."""
    match offset.datum:
        case -1:  # PGSuper's legacy offset
            return highest - offset.size - max(heights) if offset.at_end else offset.size
        case 0:
            return section.depth - offset.size - fmean(heights)
        case 1:
            return offset.size - fmean(heights)
        case 2:
            return section.depth - offset.size - max(heights)
        case 3:
            return offset.size - max(heights)
        case 4:
            return offset.size - min(heights)
    if section.type in TEES:
        raise Refusal(
            "a tee's harped strands cannot be placed by an eccentricity, since its centroid moves with "
            "its flange. In PGSuper, measure them from the top or the bottom of the girder."
        )
    return section.whole.centroid.y - offset.size - fmean(heights)


def harping_points(girder: ModelGirder, span: float, ends: list[float]) -> list[float]:
    """From the girder's start, and from its end. `ends` are its lengths past the bearings."""
    prestress, entry, length = girder.segment.child("PrestressData"), girder.entry, span + sum(ends)
    if definition(prestress) >= Definition.ROWS:
        return _stated_harping_points(prestress.child("StrandRows"), length)
    distance = entry.number("HarpingPointLocation")
    distance *= entry.choice("HarpingPointMeasure", {0: span, 1: length, 2: METER})
    if entry.flag("UseMinHarpingPointLocation"):
        distance = max(distance, entry.length("MinHarpingPointLocation"))
    datum = entry.code("HarpingPointReference", 3)  # the end, the bearing or the middle
    return [
        min((distance, end + distance, length / 2 - distance)[datum], length / 2) for end in ends
    ]


def _stated_harping_points(rows: Node, length: float) -> list[float]:
    if points := rows.find("HarpPoints"):
        values = [*map(points.number, ("Start", "LeftHP", "RightHP", "End"))]
    else:
        row = rows.child("StrandRow[Type='Harped']")
        values = [row.number("XStart", default=0), row.number("XLHP"), row.number("XRHP")]
        values.append(row.number("XEnd", default=-1))
    # A negative value is a fraction of the girder's length.
    start, left, right, end = (-value * length if value < 0 else value * METER for value in values)
    if start > 0.5 or end < length - 0.5:
        raise Refusal("strands with more than two harping points cannot be imported.")
    return [left, length - right]
