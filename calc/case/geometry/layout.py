"""The geometry that a case describes: the girder's outline, its steel and its spalls."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

import shapely

from calc.case.geometry.section_types import STATED, WIDEST_JOINT, Form, SectionType, form_of
from calc.case.model import (
    BarRowTable,
    Case,
    GirderTable,
    Points,
    StirrupsTable,
    StrandRow,
    Strands,
)
from calc.case.values.places import Place
from calc.catalog.shapes import SHAPES
from calc.ledger.units import scale
from calc.mechanics import polygons


def polygon(points: Points, unit: str) -> shapely.Polygon:
    size = scale(unit)
    return shapely.Polygon([(round(x * size, 9), round(y * size, 9)) for x, y in points])


def outline(girder: GirderTable) -> shapely.Polygon:
    if own := girder.outline:
        voids = [polygon(points, own.unit).exterior for points in own.voids]
        return shapely.Polygon(polygon(own.points, own.unit).exterior, voids)
    assert girder.shape is not None
    return polygons.mirrored(SHAPES[girder.shape].half, SHAPES[girder.shape].half_void)


def is_touching(case: Case) -> bool:
    left, _, right, _ = outline(case.girder).bounds
    return case.bridge.spacing - (right - left) <= WIDEST_JOINT


def outline_form(case: Case) -> Form | None:
    """By the outline alone. None where that leaves it in doubt."""
    shape = outline(case.girder)
    if case.girder.shape and SHAPES[case.girder.shape].box:
        return Form.BOX if shape.interiors else Form.SOLID_SLAB
    return form_of(shape, is_touching(case) and not case.laboratory)


def section_type(case: Case) -> SectionType:
    """As the case states it, or else by the outline. The rules refuse a bridge that is in doubt."""
    form, adjacent = STATED[case.girder.type] if case.girder.type else (outline_form(case), None)
    if form in (None, Form.I_GIRDER, Form.TUB):
        return SectionType(form or Form.I_GIRDER, adjacent=False)
    assert form is not None
    if case.bridge.arrangement:
        adjacent = case.bridge.arrangement == "adjacent"
    return SectionType(form, is_touching(case) if adjacent is None else adjacent)


def web_levels(girder: GirderTable) -> tuple[float, float]:
    """The heights at which the bottom flange ends and the top one starts."""
    shape = outline(girder)
    if shape.interiors:
        _, low, _, high = shapely.MultiLineString(list(shape.interiors)).bounds
        return low, high
    return (girder.shape and SHAPES[girder.shape].web_levels) or polygons.web(shape)[1:]


@dataclass(frozen=True)
class StrandPosition:
    """Where a strand or bar lies at midspan."""

    place: Place
    x: float
    y: float


def _positions(rows: Sequence[StrandRow | BarRowTable], spacing: float) -> Iterator[StrandPosition]:
    for number, row in enumerate(rows, 1):
        for place in range(1, row.count + 1):
            x = (place - (row.count + 1) / 2) * (row.spacing or spacing)
            yield StrandPosition(Place(number, place), round(x, 9), float(row.height))


def strand_positions(strands: Strands) -> list[StrandPosition]:
    return list(_positions(strands.rows, strands.spacing))


class AtEnd(NamedTuple):
    """A strand, over a bearing."""

    place: Place
    x: float
    y: float
    rise: float  # from its hold-down
    sleeve: float


def at_end(case: Case) -> list[AtEnd]:
    strands = case.strands
    sleeves = {
        place: debonding.length for debonding in strands.debonded for place in debonding.strands
    }
    raised = {place: drape.end_height for drape in strands.draped for place in drape.strands}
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


def supports(case: Case) -> list[float]:
    return list(accumulate(case.bridge.spans, initial=0.0))


def span_index(case: Case, station: float) -> int:
    return bisect_right(supports(case), station) - 1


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
    """Each web's distance to the right of the middle of the girders."""
    count = case.bridge.girders
    return [(index - (count - 1) / 2) * case.bridge.spacing for index in range(count)]


def curbs(case: Case) -> tuple[float, float]:
    bridge = case.bridge
    return bridge.roadway_offset - bridge.roadway / 2, bridge.roadway_offset + bridge.roadway / 2


def zone_limits(stirrups: StirrupsTable) -> list[tuple[float, float]]:
    """From each bearing. A zone starts where the last one ended, and runs to midspan, unless it says."""
    limits, reached = [], 0.0
    for zone in stirrups.zones:
        start, reached = reached if zone.start is None else zone.start, zone.end or math.inf
        limits.append((start, reached))
    return limits


def is_continuous(case: Case) -> bool:
    """Units with no deck have no steel over the piers, so they are simple unless the case says otherwise."""
    presumed = bool(case.deck.thickness) or "continuity" in case.bridge.model_fields_set
    return len(case.bridge.spans) > 1 and case.bridge.continuity and presumed
