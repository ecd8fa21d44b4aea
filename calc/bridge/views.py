"""The bridge in plan, elevation and cross-section, and a girder in elevation, for their figures."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator

import numpy as np

from calc.bridge.bridge import Bridge
from calc.bridge.damage import Location
from calc.bridge.girder import Girder
from calc.case.geometry import layout
from calc.ledger.views import (
    BridgeView,
    DamageMark,
    ElevationView,
    Region,
    SpanInPlan,
    StirrupRun,
    StrandPath,
)
from calc.mechanics import polygons


def bridge_view(bridge: Bridge, span: int, with_elevation: bool = False) -> BridgeView:
    """The cross-section is that at one span's first bearing. Girders of any depth hang from one deck."""
    girders = bridge.in_span(span)
    framing, alike = girders[0].framing, next(own for own in cross_sections(bridge) if span in own)
    top, regions = max(float(girder.type.depth) for girder in girders), []
    for girder in girders:
        rise, rings = top - float(girder.type.depth), polygons.rings(girder.type.gross.shape)
        regions.append(
            Region("girder", tuple(tuple((x, y + rise) for x, y in ring) for ring in rings))
        )
    slab = float(deck.thickness) if (deck := girders[0].type.deck) else 0.0
    return BridgeView(
        tuple(layout.bearings(bridge.case)) if with_elevation else (),
        tuple(
            max(float(own.type.depth) for own in bridge.in_span(n)) - slab
            for n in bridge.plans.spans
        ),
        tuple(regions),
        framing.offsets,
        framing.deck_edges,
        (top - slab, top),
        framing.curbs,
        tuple(
            (at.name, at.girder.line if at.girder.span.number in alike else 0, float(at.station))
            for at in bridge.locations
        ),
    )


def cross_sections(bridge: Bridge) -> list[list[int]]:
    """The numbers of the spans that have each."""
    found: dict[Hashable, list[int]] = {}
    for span in bridge.plans.spans:
        girders = bridge.in_span(span)
        found.setdefault(
            (girders[0].framing, *(own.type.gross.shape for own in girders)), []
        ).append(span)
    return [*found.values()]


def in_plan(bridge: Bridge, span: int) -> SpanInPlan:
    plans, skews = bridge.plans, layout.skews(bridge.case)
    marks = tuple(
        (at.name, at.girder.line, float(at.x) / float(at.girder.L))
        for at in bridge.locations
        if at.girder.span.number == span
    )
    return SpanInPlan(
        float(bridge.lengths[span - 1]),
        tuple(zip(plans.offsets(span), plans.offsets(span, True), strict=True)),
        (float(skews[span - 1]), float(skews[span])),
        marks,
    )


def elevation(girder: Girder, locations: Iterable[Location] = ()) -> ElevationView:
    gross = girder.type.gross
    return ElevationView(
        float(girder.L),
        girder.type.end_distance.magnitude,
        (*gross.web_levels, gross.depth.magnitude, girder.type.depth.magnitude),
        tuple(dict.fromkeys((*girder.hold_downs(False), *girder.hold_downs(True)))),
        tuple(_strands(girder)),
        tuple(_stirrups(girder)),
        tuple(map(_damage, locations)),
    )


def _strands(girder: Girder) -> Iterator[StrandPath]:
    pattern, L, beyond = girder.type.pattern, girder.L.magnitude, girder.type.end_distance.magnitude
    for strands in pattern.sets:
        first, second = (float(share) * L for share in strands.hold_downs)
        x = [-beyond, first, L - second, L + beyond]
        y = strands.heights(np.array(x), L).tolist()
        path = tuple(zip(x, y, strict=True))
        yield StrandPath(len(strands.positions), path, strands.sleeve.magnitude)


def _stirrups(girder: Girder) -> Iterator[StirrupRun]:
    if not (stirrups := girder.type.stirrups):
        return
    L = girder.L.magnitude
    near, far = (
        [
            StirrupRun(
                max(zone.start, 0.0), min(zone.end, L / 2), zone.spacing.magnitude, zone.size
            )
            for zone in zones
            if zone.start < L / 2 and zone.area.magnitude
        ]
        for zones in (stirrups.zones, stirrups.far_zones)
    )
    far = [run._replace(start=L - run.end, end=L - run.start) for run in reversed(far)]
    if near and far and near[-1][1:] == (far[0].start, *far[0][2:]):  # one zone, across midspan
        far[0] = far[0]._replace(start=near.pop().start)
    yield from (*near, *far)


def _damage(location: Location) -> DamageMark:
    damage, depth = location.damage, location.girder.type.gross.depth.magnitude
    low, high = (0.0, depth / 10) if damage.spall.is_empty else damage.spall.bounds[1::2]
    x = location.x.magnitude
    return DamageMark(location.name, x, 2 * damage.half_length, max(low, 0.0), min(high, depth))
