"""The bridge in plan, elevation and cross-section, for its figures."""

from __future__ import annotations

from collections.abc import Hashable

from calc.bridge.bridge import Bridge
from calc.case.geometry import layout
from calc.ledger.views import BridgeView, Region, SpanInPlan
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
