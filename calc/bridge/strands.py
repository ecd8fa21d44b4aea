"""Where a girder's strands and bars lie, and how the strands are draped and debonded."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from calc.bridge.inputs import Inputs
from calc.bridge.materials import Strand
from calc.case import Case
from calc.case.geometry import layout
from calc.case.geometry.layout import StrandPosition as StrandPosition
from calc.case.values.places import Place, write_places
from calc.catalog.shapes import SHAPES
from calc.codes import prestress
from calc.ledger import ABSENT, Entry, Formula, Sheet, Term, Text
from calc.ledger.record import record
from calc.mechanics.beams import Array

__all__ = ["BarRow", "Place", "StrandPattern", "StrandPosition", "StrandSet", "write_places"]


@record
class StrandSet:
    """The strands of one row that are draped and debonded alike. Their positions are at midspan."""

    positions: tuple[StrandPosition, ...]
    height: Entry
    drape: int  # its number in the case, or 0
    end_heights: tuple[Term, Term]  # over the first bearing, and the second
    hold_downs: tuple[Term, Term]  # from each of them, as shares of the span
    debonding: int  # likewise
    sleeve: Term  # the debonded length, from each end of the girder
    area: Entry  # of one

    @property
    def is_symmetric(self) -> bool:
        return all(
            float(first) == float(second) for first, second in (self.end_heights, self.hold_downs)
        )

    def draped_height(self, x: Term, x_e: Term, L: Term) -> Formula:
        """`x` is from the first bearing, and `x_e` from the nearer."""
        if self.end_heights[0] is self.end_heights[1] and self.hold_downs[0] is self.hold_downs[1]:
            return prestress.draped_height(
                self.height, self.end_heights[0], x_e, self.hold_downs[0], L
            )
        return prestress.unevenly_draped_height(
            self.height, *self.end_heights, x, *self.hold_downs, L
        )

    def heights(self, x: Array, L: float) -> Array:
        """As bare numbers, at any distances from the first bearing."""
        if not self.drape:
            return np.full_like(x, self.height.magnitude)
        return prestress.unevenly_draped_height.over(
            self.height, *self.end_heights, x, *self.hold_downs, L
        )


@record
class BarRow:
    positions: tuple[StrandPosition, ...]
    height: Entry


class StrandAtEnd(NamedTuple):
    """A strand, over a bearing."""

    place: Place
    x: float
    y: float
    rise: float  # from its hold-down
    sleeve: float
    area: float
    hold_down: float  # as a share of the span; 1 for a straight strand


@record
class StrandPattern:
    sets: tuple[StrandSet, ...]
    bar_rows: tuple[BarRow, ...]
    spacing: Term  # absent if every row has its own
    temporary: tuple[Entry, Entry] | None  # the number and height of top strands that are cut later
    inputs: tuple[Entry, ...]

    @property
    def positions(self) -> list[StrandPosition]:
        every = (position for strands in self.sets for position in strands.positions)
        return sorted(every, key=lambda position: position.place)

    @property
    def is_draped(self) -> bool:
        return any(strands.drape for strands in self.sets)

    @property
    def is_symmetric(self) -> bool:
        return all(strands.is_symmetric for strands in self.sets)

    @property
    def sleeves(self) -> list[float]:
        """Each debonded length, from the shortest."""
        return sorted({float(strands.sleeve) for strands in self.sets if strands.debonding})

    def at_end(self, far: bool) -> list[StrandAtEnd]:
        found = []
        for strands in self.sets:
            y = float(strands.end_heights[far] if strands.drape else strands.height)
            rest = float(strands.sleeve), float(strands.area), float(strands.hold_downs[far]) or 1.0
            found += [StrandAtEnd(at.place, at.x, y, y - at.y, *rest) for at in strands.positions]
        return sorted(found)


def strand_pattern(sheet: Sheet, case: Case, inputs: Inputs, strand: Strand) -> StrandPattern:
    strands, given = case.strands, inputs.under("strands")
    drapes = {place: n for n, drape in enumerate(strands.draped, 1) for place in drape.strands}
    sleeves = {place: n for n, sleeve in enumerate(strands.debonded, 1) for place in sleeve.strands}
    alike: dict[tuple[int, int, int], list[StrandPosition]] = defaultdict(list)
    for position in layout.strand_positions(strands):
        place = position.place
        alike[place.row, drapes.get(place, 0), sleeves.get(place, 0)].append(position)

    def at_ends(drape: int, key: str) -> tuple[Term, Term]:
        if not drape:
            return ABSENT, ABSENT
        first, second = given.each(own if given.has(own := f"draped.{drape}.{key}") else key, 2)
        return first, second

    sets = tuple(
        StrandSet(
            tuple(positions),
            given[f"rows.{row}.height"],
            drape,
            at_ends(drape, "end_height"),
            at_ends(drape, "hold_down"),
            debonding,
            given[f"debonded.{debonding}.length"] if debonding else ABSENT,
            strand.areas[row - 1],
        )
        for (row, drape, debonding), positions in alike.items()
    )
    bars = layout.bar_positions(case.girder)
    bar_rows = tuple(
        BarRow(
            tuple(bar for bar in bars if bar.place.row == row), inputs[f"girder.bars.{row}.height"]
        )
        for row in range(1, len(case.girder.bars) + 1)
    )
    shared_spacing = any(
        row.spacing is None and not row.x and (row.count or 0) > 1 for row in strands.rows
    )
    keys = (
        "rows",
        "spacing",
        "draped",
        "hold_down",
        "debonded",
        "count",
        "harped",
        "harped_top",
        "temporary",
    )
    if strands.count and case.girder.shape and (grid := SHAPES[case.girder.shape].grid):
        words = (
            "The {} strands are ASSUMED to fill the grid of the {} in its standard order ({}), with {} "
            "of them draped. The defaults list their rows, drapes and hold-down: check those "
            "against the plans."
        )
        sheet.warn(Text(words, given["count"], case.girder.shape, grid.source.short, len(drapes)))
    return StrandPattern(
        sets,
        bar_rows,
        given["spacing"] if shared_spacing else ABSENT,
        (given["temporary.count"], given["temporary.height"]) if strands.temporary else None,
        (*given.geometry(*keys), *inputs.geometry("girder.bars")),
    )
