"""Keys of the bridge that are at odds with each other."""

from __future__ import annotations

from collections.abc import Callable

from calc.case.geometry import layout
from calc.case.geometry.section_types import Form
from calc.case.model import Case
from calc.case.problems import quoted
from calc.case.queries import usual
from calc.case.rules.common import Faults, shown, typed
from calc.case.structure import SKEW_DATUM
from calc.case.values.names import is_soft_metric, soft_metric_hint
from calc.case.values.quantities import Kind
from calc.catalog.steel import bar_area
from calc.ledger.units import scale


def skew_has_the_right_datum(case: Case) -> Faults:
    if abs(skew := max(layout.skews(case), key=abs)) > usual.MOST_SKEW:
        yield (
            "bridge.skew",
            f"{typed(skew)} is over {usual.MOST_SKEW}°. {SKEW_DATUM} If this angle is from the "
            f'centerline, type "{90 - abs(skew):g} deg".',
        )


def span_suits_the_depth(case: Case) -> Faults:
    if case.laboratory:
        return
    spans, depth = case.bridge.spans, layout.outline(case.girder).bounds[3]
    what = "box or slab" if layout.section_type(case).has_flat_sides else "girder"
    low, high = usual.SLENDERNESS[what]
    kind, longest = Kind("ft", low * depth / scale("ft"), high * depth / scale("ft")), max(spans)
    if not kind.holds(longest):
        hint = kind.hint(getattr(longest, "typed", "")) or " Check the span and the section."
        yield (
            f"bridge.spans.{spans.index(longest) + 1}",
            f"{typed(longest)} is {longest / depth:.1f} times the {shown(case, depth, 'in')} depth "
            f"of the {what}, and {low} to {high} is usual.{hint}",
        )


def roadway_fills_the_deck(case: Case) -> Faults:
    if case.laboratory:
        return
    bridge, loads = case.bridge, case.loads
    left, right = layout.deck_edges(case)
    deck = right - left
    most = min(usual.SPARE_SHARE * deck, usual.SPARE_WIDTH)
    most += usual.MEDIAN_WIDTH * max(loads.barriers - 2, 0)
    if loads.sidewalk:
        most += usual.SIDEWALK_WIDTH * sum(map(bool, layout.each(loads.sidewalk, loads.sidewalks)))
    if (spare := deck - bridge.roadway) > most + 0.05:
        yield (
            "bridge.roadway",
            f"{typed(bridge.roadway)} leaves {shown(case, spare, 'ft')} of a "
            f"{shown(case, deck, 'ft')} deck without traffic. Give the whole width between curbs, "
            "with its shoulders, or the weight of any sidewalk.",
        )


def walkways_are_on_the_deck(case: Case) -> Faults:
    if not (walkways := case.loads.pedestrian):
        return
    sides = zip(
        layout.each(walkways.width, 2),
        layout.deck_edges(case),
        layout.curbs(case),
        ("left", "right"),
        strict=True,
    )
    for width, edge, curb, side in sides:
        if width > abs(edge - curb) + 0.05:
            yield (
                "loads.pedestrian.width",
                f"{typed(width)} is more than the {shown(case, abs(edge - curb), 'ft')} of deck outside "
                f"the {side} curb. One width is that of both sides; a list gives the left and the right.",
            )


def joints_are_narrow(case: Case) -> Faults:
    if not (
        case.laboratory
        or case.deck.thickness
        or layout.is_touching(case)
        or case.loads.noncomposite
    ):
        yield (
            "bridge.spacing",
            f"leaves joints of {shown(case, max(layout.joints(case)), 'in')}, whose filling has no "
            "weight in this case. Give it as loads.noncomposite.",
        )


def weights_are_counted(case: Case) -> Faults:
    for key in ("barrier", "sidewalk"):
        if (weight := getattr(case.loads, key)) and not getattr(case.loads, f"{key}s"):
            yield f"loads.{key}s", f"is 0, so the {key} of {typed(weight)} is left out."


def type_suits_the_outline(case: Case) -> Faults:
    girder, kind, drawn = case.girder, layout.section_type(case), layout.outline_form(case)
    alike = [{Form.BOX, Form.VOIDED_SLAB}, {Form.I_GIRDER, Form.DECK_BULB_TEE}]
    if girder.shape and drawn == Form.SOLID_SLAB:  # the catalog lists these among its boxes
        alike.append({Form.BOX, Form.SOLID_SLAB})
    if drawn and drawn != kind.form and {drawn, kind.form} not in alike:
        yield (
            "girder.type",
            f'{quoted(girder.type)} is used, but the outline looks like type "{drawn}". Leave the '
            "key out, or check the outline.",
        )
    elif kind.has_flat_sides and not kind.adjacent and layout.is_touching(case):
        yield (
            "bridge.arrangement" if case.bridge.arrangement else "girder.type",
            f"says spread, but units spaced at {typed(case.bridge.spacing)} are side by side.",
        )


def strands_are_low(case: Case) -> Faults:
    positions, depth = layout.strand_positions(case.strands), layout.outline(case.girder).bounds[3]
    if sum(position.y for position in positions) / len(positions) > depth / 2:
        yield (
            "strands.rows",
            "the strands' centroid is above mid-depth. Measure each row's height up from the soffit.",
        )


def zones_are_reached(case: Case) -> Faults:
    for key, zones in layout.stirrup_zones(case.girder).items():
        for number, zone in enumerate(zones[:-1], 1):
            if zone.end and zone.end > max(case.bridge.spans) / 2:
                yield (
                    f"{key}.{number}.end",
                    f"{typed(zone.end)} is past midspan, so the zones after it are not used. Measure "
                    "from the nearer bearing, and check the unit.",
                )
                break


def large_bar(key: str, size: str, use: str) -> Faults:
    if bar_area(size) > bar_area(usual.LARGEST_BARS[use]):
        words = f"a {size} is larger than the usual {use}, a {usual.LARGEST_BARS[use]} or less."
        yield key, words + (soft_metric_hint(size) or " Check it.")


def bars_have_their_names(case: Case) -> Faults:
    zones = layout.every_zone(case.girder)
    for key, zone in zones.items():
        if zone.legs:
            yield from large_bar(f"{key}.size", zone.size, "stirrup")
    rows: dict[str, tuple[str | None, float]] = {}
    for number, bars in enumerate(case.deck.bars, 1):
        rows[f"deck.bars.{number}"] = bars.size, bars.spacing
    for number, row in enumerate(case.girder.bars, 1):
        rows[f"girder.bars.{number}"] = row.size, row.height
    sizes = [*(zone.size for zone in zones.values()), *(size for size, _ in rows.values())]
    soft = any(map(is_soft_metric, sizes))
    for key, (size, length) in rows.items():
        metric = soft or getattr(length, "typed", "").casefold().endswith("m")
        if metric and (hint := soft_metric_hint(size)):
            yield (
                f"{key}.size",
                (f"is read as the inch-pound {size}, although the case uses metric sizes.{hint}"),
            )


QUERIES: tuple[Callable[[Case], Faults], ...] = (
    skew_has_the_right_datum,
    span_suits_the_depth,
    roadway_fills_the_deck,
    walkways_are_on_the_deck,
    joints_are_narrow,
    weights_are_counted,
    type_suits_the_outline,
    strands_are_low,
    zones_are_reached,
    bars_have_their_names,
)
