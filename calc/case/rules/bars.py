"""A bar must fit where it is put. The limits are what cannot be built, and not the code's detailing."""

from __future__ import annotations

import math
from collections.abc import Callable

from calc.case.geometry import layout
from calc.case.model import Case, LocationTable
from calc.case.rules.common import Faults, listing, outside, shown, sound_outline, typed
from calc.case.values.names import soft_metric_hint
from calc.catalog.steel import bar_area, bar_diameter
from calc.mechanics import polygons


def _room_for(count: int, size: str) -> float:
    """Bars side by side, with a diameter of concrete between them and to each side."""
    return (2 * count + 1) * bar_diameter(bar_area(size))


def _crowded(key: str, size: str, spacing: float) -> Faults:
    if spacing < 2 * bar_diameter(bar_area(size)):
        words = f"{size} bars at {typed(spacing)} have less than one bar diameter between them."
        yield key, words + soft_metric_hint(size)


def stirrups_fit_the_web(case: Case) -> Faults:
    """More than two legs to a web may be bundled or staggered."""
    if not case.girder.stirrups:
        return
    shape = sound_outline(case)
    width, bottom, top = polygons.web(shape)
    webs = len(polygons.spans_at(shape, (bottom + top) / 2)) or 1
    for key, zone in layout.every_zone(case.girder).items():
        legs = min(math.ceil(zone.legs / webs), 2)
        if legs and (room := _room_for(legs, zone.size)) > width / webs:
            yield (
                f"{key}.size",
                f"a {zone.size} stirrup needs a web of {shown(case, room, 'in')}, and cannot fit "
                f"in a web of {shown(case, width / webs, 'in')}.{soft_metric_hint(zone.size)}",
            )


def deck_bars_are_in_the_deck(case: Case) -> Faults:
    deck = case.deck
    for number, bars in enumerate(deck.bars, 1):
        key, radius = f"deck.bars.{number}", bar_diameter(bar_area(bars.size)) / 2
        if bars.depth >= deck.thickness:
            yield f"{key}.depth", f"{typed(bars.depth)} is below the deck."
        elif radius > min(bars.depth + deck.sacrificial, deck.thickness - bars.depth):
            words = (
                f"a {bars.size} bar at a depth of {typed(bars.depth)} is partly outside the deck."
            )
            yield f"{key}.size", words + soft_metric_hint(bars.size)
        yield from _crowded(f"{key}.size", bars.size, bars.spacing)


def girder_bars_are_in_concrete(case: Case) -> Faults:
    """They may touch, as in a bundle. A row that gives an area may stand for several bars."""
    shape, positions = sound_outline(case), layout.bar_positions(case.girder)
    for number, row in enumerate(case.girder.bars, 1):
        key, hint = f"girder.bars.{number}", soft_metric_hint(row.size)
        diameter = bar_diameter(bar_area(row.size)) if row.size else 0.4
        in_row = (position for position in positions if position.place.row == number)
        if places := outside(shape, in_row, diameter / 2):
            yield key, f"bars {listing(places)} lie outside the concrete.{hint}"
        elif row.count > 1 and row.spacing and row.spacing < 0.99 * diameter:
            yield key, f"{row.size} bars at {typed(row.spacing)} overlap.{hint}"


def anchors_fit_the_flange(case: Case, location: LocationTable) -> Faults:
    if not (location.repair and location.repair.before_deck):
        return
    anchors, depth = location.repair.anchors, sound_outline(case).bounds[3]
    flange = depth - layout.under_top_flange(case.girder)
    if _room_for(1, anchors.size) > flange:
        words = f"a {anchors.size} anchor cannot fit in a flange {shown(case, flange, 'in')} deep."
        yield "repair.anchors.size", words + soft_metric_hint(anchors.size)
    yield from _crowded("repair.anchors.size", anchors.size, anchors.spacing)


OF_THE_BRIDGE: tuple[Callable[[Case], Faults], ...] = (
    stirrups_fit_the_web,
    deck_bars_are_in_the_deck,
    girder_bars_are_in_concrete,
)
