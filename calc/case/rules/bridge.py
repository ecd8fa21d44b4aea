"""Rules on the bridge, its girder and its steel."""

from __future__ import annotations

import math
from collections.abc import Callable

import shapely

from calc.case.geometry import layout
from calc.case.geometry.section_types import DECKED, STATED
from calc.case.keys import covers, settings
from calc.case.model import Case
from calc.case.problems import quoted, suggestion
from calc.case.rules.common import (
    Faults,
    outline_fault,
    polygon_fault,
    shown,
    sound_outline,
    typed,
)
from calc.case.values.quantities import is_in
from calc.catalog.shapes import SHAPES
from calc.ledger.entries import holds
from calc.mechanics import polygons

_WIDEST_CLOSURE = 12.0  # between units that are side by side


def assumed_keys_exist(case: Case) -> Faults:
    if any(name not in vars(case) for name in Case.model_fields):
        return
    names = [setting.name for setting in settings(case)]
    for key in case.project.assumed:
        if not any(covers(key, name) for name in names):
            tables = {name.rsplit(".", cut)[0] for name in names for cut in range(4)}
            hint = suggestion(key, sorted(tables), offer_all=False)
            yield "project.assumed", f"{quoted(key)} is not a key of this case.{hint}"


def roadway_is_on_the_deck(case: Case) -> Faults:
    (left, right), curbs = layout.deck_edges(case), layout.curbs(case)
    if not holds(max(left - curbs[0], curbs[1] - right), "<=", 0.05):
        deck = shown(case, right - left, "ft")
        hint = " With unequal overhangs, give roadway_offset too." if left != -right else ""
        yield (
            "bridge.roadway",
            f"{typed(case.bridge.roadway)} extends past the edge of a deck {deck} wide.{hint}",
        )


def girder_has_one_outline(case: Case) -> Faults:
    girder = case.girder
    if girder.shape is None and girder.outline is None:
        yield "girder.shape", "is missing. Name a shape, or give an outline."
    elif girder.outline is not None:
        if girder.shape is not None:
            yield "girder.outline", "girder.shape is given too. Keep only one of the two."
        elif fault := outline_fault(
            case, layout.polygon(girder.outline.points, girder.outline.unit)
        ):
            yield "girder.outline", fault


def voids_are_inside(case: Case) -> Faults:
    if (own := case.girder.outline) and own.voids:
        whole = layout.outline(case.girder)
        if not polygon_fault(shapely.Polygon(whole.exterior)) and not whole.is_valid:
            yield (
                "girder.outline.voids",
                "each void must lie inside the outline, and must not cross it or another void.",
            )


def deck_suits_the_girder(case: Case) -> Faults:
    deck = case.deck
    if deck.thickness and deck.fc is None:
        yield "deck.fc", "is missing."
    sound_outline(case)
    kind = layout.section_type(case)
    if 0 < deck.thickness < 2:
        yield "deck.thickness", f"{typed(deck.thickness)} is too thin to be structural."
    elif not deck.thickness and not (kind.adjacent or kind.form in DECKED):
        yield (
            "deck.thickness",
            "is missing or zero, but only adjacent boxes and slabs may have no deck, and girders "
            'whose type is "deck bulb tee" or "double tee".',
        )
    elif not deck.thickness and not kind.adjacent and _needs_topping(case):
        yield (
            "deck.thickness",
            f"is missing or zero, but the flange of a {case.girder.shape} is only a form.",
        )
    elif not deck.thickness and (deck.haunch or deck.haunch_at_bearings or deck.sacrificial):
        yield (
            "deck.thickness",
            "is zero, so the case cannot have a haunch or a sacrificial thickness.",
        )


def _needs_topping(case: Case) -> bool:
    shape = SHAPES.get(case.girder.shape or "")
    return bool(shape and shape.double_tee and not shape.decked)


def panels_are_in_the_deck(case: Case) -> Faults:
    if not (panels := case.deck.panels):
        return
    shape, cast = sound_outline(case), case.deck.thickness - panels.thickness
    between = polygons.width_at(shape, shape.bounds[3]) - 2 * panels.bearing
    if cast < 2:
        yield (
            "deck.panels.thickness",
            "leaves under 2 in cast in place. deck.thickness includes the panels.",
        )
    elif any(bars.depth >= cast for bars in case.deck.bars):
        yield "deck.bars", "must be above the panels, which are not continuous."
    stirrups = case.girder.stirrups
    if between < max(1, ((stirrups and stirrups.interface_width) or 0) - 0.05):
        yield (
            "deck.panels.bearing",
            f"leaves {shown(case, between, 'in')} of the girder's top to bond to the deck. Check it, "
            "and any girder.stirrups.interface_width.",
        )


def flanges_form_the_deck(case: Case) -> Faults:
    right = sound_outline(case).bounds[2]
    untopped = layout.section_type(case).form in DECKED and not case.deck.thickness
    if untopped and not case.laboratory:
        if max(layout.joints(case)) > _WIDEST_CLOSURE:
            yield "bridge.spacing", "leaves over 12 in between flanges that have no deck over them."
        overhangs = layout.each(case.bridge.overhang, 2)
        if not case.girder_type and max(overhangs) > right + _WIDEST_CLOSURE:
            yield "bridge.overhang", "is past the edge of a flange that has no deck over it."
    elif "acts_as_unit" in case.bridge.model_fields_set and case.deck.thickness:
        yield "bridge.acts_as_unit", "is for adjacent units and decked tees that have no topping."


def end_block_fits(case: Case) -> Faults:
    if not (block := case.girder.end_block):
        return
    shape = sound_outline(case)
    if block.width > shape.bounds[2] - shape.bounds[0] + 0.05:
        yield "girder.end_block.width", f"{typed(block.width)} is more than the girder's width."
    if block.length + block.taper > max(case.bridge.spans) / 2:
        yield "girder.end_block.length", "reaches past midspan, with its taper."


def section_has_a_type(case: Case) -> Faults:
    sound_outline(case)
    if not (case.girder.type or layout.outline_form(case) or case.laboratory):
        yield (
            "girder.type",
            "is needed: the outline does not show which section of LRFD Table 4.6.2.2.1-1 it is. "
            f"The choices are {', '.join(STATED)}.",
        )


def failed_keys_are_between_units(case: Case) -> Faults:
    keys, units = case.bridge.failed_keys, case.bridge.girders
    if keys and (case.laboratory or not layout.section_type(case).adjacent):
        yield (
            "bridge.failed_keys",
            "is for a bridge of adjacent boxes or slabs only. For a failed joint between "
            "tees, give their factors in [[distribution]].",
        )
    elif keys and max(layout.bays(case)) > 120:
        yield "bridge.failed_keys", "is for units up to 10 ft wide, on which two wheel lines fit."
    elif beyond := [key for key in keys if key >= units]:
        words = f"there is no key {beyond[0]}. Key 1 joins units 1 and 2, and the last is key {units - 1}."
        yield "bridge.failed_keys", words


def arrangement_suits_the_girder(case: Case) -> Faults:
    right = sound_outline(case).bounds[2]
    kind, arrangement = layout.section_type(case), case.bridge.arrangement
    named = STATED[case.girder.type][1] if case.girder.type else None
    if arrangement and not kind.has_flat_sides:
        yield "bridge.arrangement", "is for box girders and slabs only."
    elif named is not None and named != kind.adjacent:
        yield "bridge.arrangement", f"{quoted(arrangement)} contradicts girder.type."
    elif kind.adjacent and max(layout.joints(case)) > _WIDEST_CLOSURE:
        key = "bridge.arrangement" if arrangement else "girder.type"
        yield key, f"boxes {typed(max(layout.bays(case)))} apart are not adjacent."
    elif kind.has_flat_sides and _overhang(case) < right - 0.05 and not case.laboratory:
        yield (
            "bridge.overhang",
            "is less than half a unit's width. Measure it from the exterior unit's centerline.",
        )


def _overhang(case: Case) -> float:
    """Where girders differ, either edge may be another type's, and an interior one has none."""
    overhangs = layout.each(case.bridge.overhang, 2)
    return (
        (max(overhangs) if len(case._joints) == 1 else math.inf) if case._joints else min(overhangs)
    )


def vehicles_are_whole(case: Case) -> Faults:
    for number, vehicle in enumerate(case.vehicle, 1):
        if len(vehicle.spacings) != len(vehicle.axles) - 1:
            need = f"{len(vehicle.axles)} axles need {len(vehicle.axles) - 1}"
            yield f"vehicle.{number}.spacings", f"there are {len(vehicle.spacings)}, but {need}."
        if not vehicle.name or is_in(vehicle.name, "kip*ft"):
            yield (
                f"vehicle.{number}.name",
                'must not be blank, and must not look like a moment, such as "400 kip*ft".',
            )
        elif any(other.name == vehicle.name for other in case.vehicle[: number - 1]):
            yield f"vehicle.{number}.name", f"{quoted(vehicle.name)} names more than one vehicle."


def girders_fit(case: Case) -> Faults:
    left, _, right, _ = sound_outline(case).bounds
    if not holds(-min(layout.joints(case)), "<=", 0.05):
        width = shown(case, right - left, "in")
        yield (
            "bridge.spacing",
            f"{typed(case.bridge.spacing)} is less than the girder's width, {width}.",
        )


def concrete_gains_strength(case: Case) -> Faults:
    if not holds(case.girder.fci, "<=", case.girder.fc):
        yield "girder.fci", f"{typed(case.girder.fci)} is more than fc, {typed(case.girder.fc)}."


def sidewalks_have_weight(case: Case) -> Faults:
    loads = case.loads
    if "sidewalks" in loads.model_fields_set and loads.sidewalks and loads.sidewalk is None:
        yield "loads.sidewalk", "is missing: there are sidewalks, so give the weight of one."


def bars_are_whole(case: Case) -> Faults:
    for number, row in enumerate(case.girder.bars, 1):
        if (row.size is None) == (row.area is None):
            yield f"girder.bars.{number}", 'needs a size, such as "#5", or an area, and not both.'
        if row.count > 1 and row.spacing is None:
            yield f"girder.bars.{number}.spacing", "is missing: the row has more than one bar."


RULES: tuple[Callable[[Case], Faults], ...] = (
    roadway_is_on_the_deck,
    girder_has_one_outline,
    voids_are_inside,
    deck_suits_the_girder,
    section_has_a_type,
    panels_are_in_the_deck,
    flanges_form_the_deck,
    end_block_fits,
    arrangement_suits_the_girder,
    failed_keys_are_between_units,
    girders_fit,
    concrete_gains_strength,
    sidewalks_have_weight,
    bars_are_whole,
)
