"""The geometry that a case describes: the girder's outline, its steel and its spalls."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from typing import NamedTuple, TypeVar

import shapely

from calc.case.geometry.section_types import (
    FLAT_SIDED,
    STATED,
    WIDEST_JOINT,
    Form,
    SectionType,
    form_of,
)
from calc.case.model import Case
from calc.case.structure import BarRowTable, GirderTable, Points, StrandRow, Strands, Zone
from calc.case.values.places import Place
from calc.catalog.shapes import SHAPES
from calc.ledger.units import scale
from calc.mechanics import polygons

T = TypeVar("T")
_HAIR = 1e-6


def each(value: T | list[T], count: int) -> list[T]:
    """Of a key that has one value for all, or a list."""
    return value if isinstance(value, list) else [value] * count


def polygon(points: Points, unit: str) -> shapely.Polygon:
    size = scale(unit)
    return shapely.Polygon([(round(x * size, 9), round(y * size, 9)) for x, y in points])


def outline(girder: GirderTable) -> shapely.Polygon:
    if own := girder.outline:
        voids = [polygon(points, own.unit).exterior for points in own.voids]
        return shapely.Polygon(polygon(own.points, own.unit).exterior, voids)
    assert girder.shape is not None
    return _standard(girder.shape)


@cache
def _standard(shape: str) -> shapely.Polygon:
    return shapely.Polygon(*SHAPES[shape].rings())


def bays(case: Case) -> list[float]:
    return each(case.bridge.spacing, case.bridge.girders - 1)


def joints(case: Case) -> Sequence[float]:
    """The clear distances between girders."""
    left, _, right, _ = outline(case.girder).bounds
    return case._joints or [bay - (right - left) for bay in bays(case)]


def is_touching(case: Case) -> bool:
    return max(joints(case)) <= WIDEST_JOINT


def outline_form(case: Case) -> Form | None:
    """By the outline alone. None where that leaves it in doubt."""
    shape = outline(case.girder)
    if case.girder.shape and SHAPES[case.girder.shape].box:
        by_voids = {0: Form.SOLID_SLAB, 1: Form.BOX}
        return by_voids.get(len(shape.interiors), Form.VOIDED_SLAB)
    if case.girder.shape and SHAPES[case.girder.shape].double_tee:
        return Form.DOUBLE_TEE
    if case.girder.shape and SHAPES[case.girder.shape].decked:
        return Form.DECK_BULB_TEE
    return form_of(shape, is_touching(case) and not case.laboratory)


def section_type(case: Case) -> SectionType:
    """As the case states it, or else by the outline. The rules refuse a bridge that is in doubt."""
    form, adjacent = STATED[case.girder.type] if case.girder.type else (outline_form(case), None)
    if form is None or form not in FLAT_SIDED:
        return SectionType(form or Form.I_GIRDER, adjacent=False)
    if case.bridge.arrangement:
        adjacent = case.bridge.arrangement == "adjacent"
    return SectionType(form, is_touching(case) if adjacent is None else adjacent)


def web_levels(girder: GirderTable) -> tuple[float, float]:
    """The heights at which the bottom flange ends and the top one starts."""
    shape = outline(girder)
    if shape.interiors:
        _, low, _, high = shapely.MultiLineString(list(shape.interiors)).bounds
        return low, high
    if len(polygons.spans_at(shape, _HAIR)) > 1:  # stems, which end where they meet
        levels = sorted({y for ring in polygons.rings(shape) for _, y in ring})
        return 0.0, next(y for y in levels if len(polygons.spans_at(shape, y + _HAIR)) < 2)
    return (girder.shape and SHAPES[girder.shape].web_levels) or polygons.web(shape)[1:]


def under_top_flange(girder: GirderTable) -> float:
    """A plain slab is all flange."""
    head = web_levels(girder)[1]
    return head if head < outline(girder).bounds[3] - _HAIR else 0.0


@dataclass(frozen=True)
class StrandPosition:
    """Where a strand or bar lies at midspan."""

    place: Place
    x: float
    y: float


def across(row: StrandRow | BarRowTable, spacing: float) -> Sequence[float]:
    """Where each of a row's strands or bars is, right of the centerline."""
    if isinstance(row, StrandRow) and row.x:
        return row.x
    count = row.count or 0
    return [(place - (count - 1) / 2) * (row.spacing or spacing) for place in range(count)]


def _positions(rows: Sequence[StrandRow | BarRowTable], spacing: float) -> Iterator[StrandPosition]:
    for number, row in enumerate(rows, 1):
        for place, x in enumerate(across(row, spacing), 1):
            yield StrandPosition(Place(number, place), round(x, 9), float(row.height))


def largest_strand(strands: Strands) -> float:
    return max((row.diameter or strands.diameter for row in strands.rows), default=strands.diameter)


def strand_positions(strands: Strands) -> list[StrandPosition]:
    return list(_positions(strands.rows, strands.spacing))


class AtEnd(NamedTuple):
    """A strand, over a bearing."""

    place: Place
    x: float
    y: float
    rise: float  # from its hold-down
    sleeve: float


def at_end(case: Case, station: float) -> list[AtEnd]:
    """At the bearing that is nearer a station."""
    strands, (start, end) = case.strands, span_at(case, station)
    far = station > (start + end) / 2 + 1e-6
    sleeves = {
        place: debonding.length for debonding in strands.debonded for place in debonding.strands
    }
    raised = {
        place: each(drape.end_height, 2)[far] for drape in strands.draped for place in drape.strands
    }
    return [
        AtEnd(
            position.place,
            position.x,
            y := raised.get(position.place, position.y),
            y - position.y,
            sleeves.get(position.place, 0),
        )
        for position in strand_positions(strands)
    ]


def bar_positions(girder: GirderTable) -> list[StrandPosition]:
    return list(_positions(girder.bars, 0.0))


def bearings(case: Case) -> list[tuple[float, float]]:
    """The stations of each span's two bearings."""
    spans = case.bridge.spans
    gaps = [2 * offset for offset in each(case.bridge.bearing_offset, len(spans) - 1)]
    starts = accumulate(
        (span + gap for span, gap in zip(spans[:-1], gaps, strict=False)), initial=0.0
    )
    return [(start, start + span) for start, span in zip(starts, spans, strict=False)]


def supports(case: Case) -> list[float]:
    return sorted({station for both in bearings(case) for station in both})


def span_index(case: Case, station: float) -> int:
    return bisect_right([start for start, _ in bearings(case)], station) - 1


def span_at(case: Case, station: float) -> tuple[float, float]:
    return bearings(case)[max(span_index(case, station), 0)]


def skews(case: Case) -> list[float]:
    return each(case.bridge.skew, len(case.bridge.spans) + 1)


def bonded_length(case: Case, station: float, place: Place) -> float:
    """From the station to the nearer point at which the strand's bond starts. Negative if sleeved."""
    to_bearing = min(abs(station - support) for support in supports(case))
    sleeve = sum(
        debonding.length for debonding in case.strands.debonded if place in debonding.strands
    )
    return to_bearing + case.girder.end_distance - sleeve


def is_bonded(case: Case, station: float, place: Place) -> bool:
    return bonded_length(case, station, place) > 1e-6


def girder_offsets(case: Case) -> list[float]:
    """Each girder's distance to the right of the line midway between the exterior ones."""
    count, spacing = case.bridge.girders, case.bridge.spacing
    if isinstance(spacing, list):
        return [at - sum(spacing) / 2 for at in accumulate(spacing, initial=0.0)]
    return [(index - (count - 1) / 2) * spacing for index in range(count)]


def deck_edges(case: Case) -> tuple[float, float]:
    half, (left, right) = sum(bays(case)) / 2, each(case.bridge.overhang, 2)
    return -half - left, half + right


def curbs(case: Case) -> tuple[float, float]:
    bridge = case.bridge
    return bridge.roadway_offset - bridge.roadway / 2, bridge.roadway_offset + bridge.roadway / 2


def stirrup_zones(girder: GirderTable) -> dict[str, list[Zone]]:
    """By their key: those from the first bearing, and then any from the second."""
    both = {
        name: getattr(girder.stirrups, name) for name in ("zones", "far_zones") if girder.stirrups
    }
    return {f"girder.stirrups.{name}": zones for name, zones in both.items() if zones}


def every_zone(girder: GirderTable) -> dict[str, Zone]:
    both = stirrup_zones(girder).items()
    return {f"{key}.{n}": zone for key, zones in both for n, zone in enumerate(zones, 1)}


def zone_limits(zones: Sequence[Zone]) -> list[tuple[float, float]]:
    """From each bearing. A zone starts where the last one ended, and runs to midspan, unless it says."""
    limits, reached = [], 0.0
    for zone in zones:
        start, reached = reached if zone.start is None else zone.start, zone.end or math.inf
        limits.append((start, reached))
    return limits


def continuous_piers(case: Case) -> list[bool]:
    """Units with no deck have no steel over the piers, so they are simple unless the case says otherwise."""
    presumed = bool(case.deck.thickness) or "continuity" in case.bridge.model_fields_set
    return [own and presumed for own in each(case.bridge.continuity, len(case.bridge.spans) - 1)]


def is_continuous(case: Case) -> bool:
    """At any pier."""
    return len(case.bridge.spans) > 1 and any(continuous_piers(case))
