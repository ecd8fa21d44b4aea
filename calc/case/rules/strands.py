"""Rules on a girder's strands."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from calc.case.geometry import layout
from calc.case.model import Case
from calc.case.rules.common import (
    Faults,
    listing,
    outside,
    sound_outline,
    typed,
    unknown_places,
)
from calc.case.values.places import Place
from calc.catalog import steel
from calc.ledger.entries import holds


def strand_is_known(case: Case) -> Faults:
    strands = case.strands
    if (grade := steel.nominal_grade(strands.grade)) is None:
        yield "strands.grade", f'{typed(strands.grade)} is not "250 ksi", "270 ksi" or "300 ksi".'
        return
    sized = {"strands": (strands.diameter, strands.area)}
    for number, row in enumerate(strands.rows, 1):
        if row.diameter or row.area:
            sized[f"strands.rows.{number}"] = row.diameter or strands.diameter, row.area
    for key, (diameter, area) in sized.items():
        if area is None and steel.strand_area(diameter, grade) is None:
            sizes = ", ".join(f"{size:g}" for size in steel.strand_sizes(grade))
            message = f"is not a size of grade {grade} ({sizes} in). For another, give {key}.area."
            yield f"{key}.diameter", f"{typed(diameter)} {message}"
        elif area and not 0.6 < area / (math.pi * diameter**2 / 4) <= 1.001:
            yield (
                f"{key}.area",
                f"{typed(area)} does not match the area of one strand of that diameter.",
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


def strands_are_in_concrete(case: Case) -> Faults:
    strands = case.strands
    positions = layout.strand_positions(strands)
    if astray := outside(sound_outline(case), positions, strands.diameter / 2):
        yield "strands.rows", f"strands {listing(astray)} lie outside the concrete."
    positions = [at for at in positions if not strands.rows[at.place.row - 1].bundled]
    points = np.array([shapely.Point(position.x, position.y) for position in positions], object)
    pairs = shapely.STRtree(points).query(points, "dwithin", 0.99 * strands.diameter)
    if crowded := sorted({positions[i].place for i, j in pairs.T if i != j}):
        yield (
            "strands.rows",
            f"strands {listing(crowded)} overlap. Mark a bundle with bundled = true.",
        )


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
    if strands.hold_down is None and not all(drape.hold_down for drape in strands.draped):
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
            replace(position, y=position.y + (end - position.y) * step / 20)
            for end in set(layout.each(drape.end_height, 2))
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


def temporary_strands_are_high(case: Case) -> Faults:
    depth = sound_outline(case).bounds[3]
    if (temporary := case.strands.temporary) and not depth / 2 < temporary.height < depth:
        yield (
            "strands.temporary.height",
            f"{typed(temporary.height)} is not in the girder's upper half.",
        )


RULES: tuple[Callable[[Case], Faults], ...] = (
    strand_is_known,
    jacking_is_possible,
    ages_are_in_order,
    rows_rise,
    strands_are_in_concrete,
    sets_name_strands,
    drapes_are_possible,
    debonding_leaves_bond,
    temporary_strands_are_high,
)
