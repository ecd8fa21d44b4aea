"""The bridge's layout: in words, in figures, and in a table of its girder types."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from calc.bridge.bridge import Bridge
from calc.bridge.girder import girders_in_words
from calc.bridge.views import bridge_view, cross_sections, elevation, in_plan
from calc.ledger import Entry, Heading, Sheet, Text, listed, row
from calc.ledger.text import cut
from calc.ledger.views import FramingView
from calc.studies.analysis import BridgeResults

_MOST_CROSS_SECTIONS = 4


def layout_in_words(bridge: Bridge) -> Text:
    def span(entries: Iterable[Entry]) -> Text:
        least, *_, most = sorted([*entries] * 2, key=float)
        return Text("{}", least) if float(least) == float(most) else Text("{} to {}", least, most)

    girders, count = [*bridge.girders()], len(bridge.lengths)
    framings = dict.fromkeys(own for girder in girders for own in girder.framings)
    kinds = dict.fromkeys(
        "continuous" if girder.span.continuous else "simple" for girder in girders
    )
    shapes = dict.fromkeys(kind.name or "prestressed" for kind in bridge.types)
    return Text(
        "{}, {} {} girders at {}, and a roadway of {}",
        f"{count} {' and '.join(kinds)} span{'s' if count > 1 else ''}",
        span(own.count for own in framings),
        listed([*shapes]) if len(shapes) < 4 else "prestressed",
        span(bay for own in framings for bay in own.bays),
        span(own.roadway for own in framings),
    )


def draw_plan(sheet: Sheet, rated: BridgeResults) -> None:
    bridge, least = rated.engine.bridge, float(rated.as_found.loads["inventory"].rating.RF)
    factors = {girder: float(own.as_found.inventory.RF) for girder, own in rated.girders.items()}
    plan = FramingView(
        tuple(in_plan(bridge, span) for span in bridge.plans.spans),
        tuple(
            tuple(cut(factors[girder]) for girder in bridge.in_span(span))
            for span in bridge.plans.spans
        ),
        frozenset(
            (girder.span.number, girder.line)
            for girder, factor in factors.items()
            if factor < least + 1e-9
        ),
    )
    hand = "" if bridge.given.is_list("bridge.skew") else ", and the hand of any skew is assumed"
    sheet.figure(
        lambda: plan,
        "Framing plan, with each girder's HL-93 inventory rating factor as found, rounded down; "
        f"the lowest is bold. It is not to scale across the bridge{hand}.",
    )


def draw_bridge(sheet: Sheet, rated: BridgeResults) -> None:
    bridge = rated.engine.bridge
    sections = cross_sections(bridge)
    for number, spans in enumerate(sections[:_MOST_CROSS_SECTIONS]):
        where = ""
        if sections[1:] or bridge.plans.is_splayed(spans[0]):
            where = f", in span{'s' if spans[1:] else ''} {listed([*map(str, spans)])}"
            where += ", at the first bearing" if bridge.plans.is_splayed(spans[0]) else ""
        title = "Cross-section" if number else "Elevation, and cross-section"
        sheet.figure(
            partial(bridge_view, bridge, spans[0], not number),
            f"{title} looking up-station{where}.",
        )
    if sections[_MOST_CROSS_SECTIONS:]:
        sheet.note("The other spans' cross-sections are not drawn. The inputs give them.")
    draw_plan(sheet, rated)
    if bridge.types[1:]:
        _list_types(sheet, bridge)
    if not any(own.category for own in rated.locations):
        view = elevation(rated.as_found.loads["inventory"].girder)
        sheet.figure(
            lambda: view, "The girder that controls, with its steel. The depth is exaggerated."
        )


def _list_types(sheet: Sheet, bridge: Bridge) -> None:
    rows = []
    for kind in bridge.types:
        sets = kind.pattern.sets
        counts = (
            sum(len(own.positions) for own in sets),
            sum(len(own.positions) for own in sets if own.drape),
            sum(len(own.positions) for own in sets if own.debonding),
        )
        rows.append(
            row(
                Text("{}", kind.title.removeprefix("Type ") or "As in [girder]"),
                Text(
                    "{}",
                    girders_in_words(girder for girder in bridge.girders() if girder.type is kind),
                ),
                Text("{}", kind.name or "outline"),
                kind.gross.depth,
                kind.concrete.f_c,
                *map(str, counts),
            )
        )
    headings = (
        "Type",
        "Girders",
        "Shape",
        Heading("`h`", "in"),
        Heading("`f'_c`", "ksi"),
        "Strands",
        "Draped",
        "Debonded",
    )
    sheet.table("Girder types", headings, rows)
