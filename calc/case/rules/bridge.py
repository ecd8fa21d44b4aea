"""Rules on the bridge, its girder and its steel."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import shapely

from calc.case.geometry import layout
from calc.case.geometry.section_types import STATED
from calc.case.keys import covers, settings
from calc.case.model import Case
from calc.case.problems import quoted, suggestion
from calc.case.rules.common import (
    Faults,
    listing,
    outline_fault,
    outside,
    polygon_fault,
    shown,
    sound_outline,
    typed,
    unknown_places,
)
from calc.case.values.places import Place
from calc.case.values.quantities import is_in
from calc.catalog import steel
from calc.ledger.entries import holds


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
    edge = layout.girder_offsets(case)[-1] + case.bridge.overhang
    if not holds(max(map(abs, layout.curbs(case))), "<=", edge + 0.05):
        deck = shown(case, 2 * edge, "ft")
        yield (
            "bridge.roadway",
            f"{typed(case.bridge.roadway)} extends past the edge of a deck {deck} wide.",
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
    if 0 < deck.thickness < 2:
        yield "deck.thickness", f"{typed(deck.thickness)} is too thin to be structural."
    elif not deck.thickness and not layout.section_type(case).adjacent:
        yield (
            "deck.thickness",
            "is missing or zero, but only adjacent boxes and slabs may have no deck.",
        )
    elif not deck.thickness and (deck.haunch or deck.sacrificial):
        yield (
            "deck.thickness",
            "is zero, so the case cannot have a haunch or a sacrificial thickness.",
        )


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
        yield "bridge.failed_keys", "is for a bridge of adjacent boxes or slabs only."
    elif keys and case.bridge.spacing > 120:
        yield "bridge.failed_keys", "is for units up to 10 ft wide, on which two wheel lines fit."
    elif beyond := [key for key in keys if key >= units]:
        words = f"there is no key {beyond[0]}. Key 1 joins units 1 and 2, and the last is key {units - 1}."
        yield "bridge.failed_keys", words


def arrangement_suits_the_girder(case: Case) -> Faults:
    left, _, right, _ = sound_outline(case).bounds
    kind, arrangement = layout.section_type(case), case.bridge.arrangement
    named = STATED[case.girder.type][1] if case.girder.type else None
    if arrangement and not kind.has_flat_sides:
        yield "bridge.arrangement", "is for box girders and slabs only."
    elif named is not None and named != kind.adjacent:
        yield "bridge.arrangement", f"{quoted(arrangement)} contradicts girder.type."
    elif kind.adjacent and case.bridge.spacing > right - left + 12:
        key = "bridge.arrangement" if arrangement else "girder.type"
        yield key, f"boxes {typed(case.bridge.spacing)} apart are not adjacent."
    elif kind.has_flat_sides and case.bridge.overhang < right - 0.05 and not case.laboratory:
        yield (
            "bridge.overhang",
            "is less than half a unit's width. Measure it from the exterior unit's centerline.",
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
    if not holds(right - left, "<=", case.bridge.spacing + 0.05):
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


def strand_is_known(case: Case) -> Faults:
    strands = case.strands
    if (grade := steel.nominal_grade(strands.grade)) is None:
        yield "strands.grade", f'{typed(strands.grade)} is not "250 ksi" or "270 ksi".'
    elif strands.area is None and steel.strand_area(strands.diameter, grade) is None:
        sizes = ", ".join(f"{size:g}" for size in steel.strand_sizes(grade))
        message = f"is not a size of grade {grade} ({sizes} in). For another, give strands.area."
        yield "strands.diameter", f"{typed(strands.diameter)} {message}"
    elif strands.area and not 0.6 < strands.area / (math.pi * strands.diameter**2 / 4) <= 1.001:
        yield (
            "strands.area",
            f"{typed(strands.area)} does not match the area of one strand of that diameter.",
        )


def jacking_is_possible(case: Case) -> Faults:
    strands = case.strands
    if strands.jacking is not None and not holds(strands.jacking, "<=", 0.85 * strands.grade):
        yield (
            "strands.jacking",
            f"{typed(strands.jacking)} is more than 85 % of the strand's tensile strength.",
        )


def ages_are_in_order(case: Case) -> Faults:
    ages = case.strands.ages
    if not ages.transfer < ages.deck < ages.final:
        found = f"{ages.transfer:g}, {ages.deck:g} and {ages.final:g} days"
        yield (
            "strands.ages",
            f"transfer, deck and final are {found}; each must be later than the one before.",
        )


def rows_rise(case: Case) -> Faults:
    for number, (below, row) in enumerate(pairwise(case.strands.rows), 2):
        if row.height < below.height:
            yield (
                f"strands.rows.{number}.height",
                "is below the previous row. List rows from the soffit up.",
            )


def bars_are_whole(case: Case) -> Faults:
    for number, row in enumerate(case.girder.bars, 1):
        if (row.size is None) == (row.area is None):
            yield f"girder.bars.{number}", 'needs a size, such as "#5", or an area, and not both.'
        if row.count > 1 and row.spacing is None:
            yield f"girder.bars.{number}.spacing", "is missing: the row has more than one bar."


def strands_are_in_concrete(case: Case) -> Faults:
    strands = case.strands
    positions = layout.strand_positions(strands)
    if astray := outside(sound_outline(case), positions, strands.diameter / 2):
        yield "strands.rows", f"strands {listing(astray)} lie outside the concrete."
    points = shapely.points([(position.x, position.y) for position in positions])
    pairs = shapely.STRtree(points).query(points, "dwithin", 0.99 * strands.diameter)
    if crowded := sorted({positions[i].place for i, j in pairs.T if i != j}):
        yield "strands.rows", f"strands {listing(crowded)} overlap."


def sets_name_strands(case: Case) -> Faults:
    strands = case.strands
    for name in ("draped", "debonded"):
        seen: set[Place] = set()
        for number, strand_set in enumerate(getattr(strands, name), 1):
            key = f"strands.{name}.{number}.strands"
            for message in unknown_places(strand_set.strands, strands.rows, "strands"):
                yield key, message
            if twice := sorted(seen.intersection(strand_set.strands)):
                yield key, f"{listing(twice)} is already {name}."
            seen.update(strand_set.strands)


def drapes_are_possible(case: Case) -> Faults:
    strands = case.strands
    if strands.draped and strands.hold_down is None:
        yield "strands.hold_down", "is missing: give it as a fraction of the span, such as 0.4."
    shape = sound_outline(case)
    for number, drape in enumerate(strands.draped, 1):
        key = f"strands.draped.{number}"
        positions = [
            position
            for position in layout.strand_positions(strands)
            if position.place in drape.strands
        ]
        if len({position.y for position in positions}) > 1:
            yield (
                f"{key}.strands",
                "are in several rows. Give each row its own drape and end height.",
            )
        path = [
            replace(position, y=position.y + (drape.end_height - position.y) * step / 20)
            for position in positions
            for step in range(1, 21)
        ]
        if astray := sorted(set(outside(shape, path, strands.diameter / 2))):
            yield f"{key}.end_height", f"puts strands {listing(astray)} outside the concrete."


def debonding_leaves_bond(case: Case) -> Faults:
    for number, debonding in enumerate(case.strands.debonded, 1):
        if debonding.length >= max(case.bridge.spans) / 2:
            yield (
                f"strands.debonded.{number}.length",
                f"{typed(debonding.length)} is half the span or more.",
            )


RULES: tuple[Callable[[Case], Faults], ...] = (
    assumed_keys_exist,
    roadway_is_on_the_deck,
    girder_has_one_outline,
    voids_are_inside,
    deck_suits_the_girder,
    section_has_a_type,
    arrangement_suits_the_girder,
    failed_keys_are_between_units,
    vehicles_are_whole,
    girders_fit,
    concrete_gains_strength,
    sidewalks_have_weight,
    strand_is_known,
    jacking_is_possible,
    ages_are_in_order,
    rows_rise,
    bars_are_whole,
    strands_are_in_concrete,
    sets_name_strands,
    drapes_are_possible,
    debonding_leaves_bond,
)
