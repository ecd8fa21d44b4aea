"""Where a girder's strands and bars lie, and how the strands are draped and debonded."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from calc.bridge.inputs import Inputs
from calc.case import Case
from calc.case.geometry import layout
from calc.case.geometry.layout import StrandPosition as StrandPosition
from calc.case.values.places import Place, write_places
from calc.ledger import ABSENT, Entry, Term
from calc.ledger.record import record

__all__ = ["BarRow", "Place", "StrandPattern", "StrandPosition", "StrandSet", "write_places"]


@record
class StrandSet:
    """The strands of one row that are draped and debonded alike. Their positions are at midspan."""

    positions: tuple[StrandPosition, ...]
    height: Entry
    drape: int  # its number in the case, or 0
    end_height: Term
    debonding: int  # likewise
    sleeve: Term  # the debonded length, from each end of the girder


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


@record
class StrandPattern:
    sets: tuple[StrandSet, ...]
    bar_rows: tuple[BarRow, ...]
    hold_down: Term  # as a share of the span; absent with no drapes
    spacing: Term  # absent if every row has its own
    inputs: tuple[Entry, ...]

    @property
    def positions(self) -> list[StrandPosition]:
        every = (position for strands in self.sets for position in strands.positions)
        return sorted(every, key=lambda position: position.place)

    @property
    def is_draped(self) -> bool:
        return self.hold_down is not ABSENT

    @property
    def sleeves(self) -> list[float]:
        """Each debonded length, from the shortest."""
        return sorted({float(strands.sleeve) for strands in self.sets if strands.debonding})

    @property
    def at_end(self) -> list[StrandAtEnd]:
        found = []
        for strands in self.sets:
            y = float(strands.end_height if strands.drape else strands.height)
            found += [
                StrandAtEnd(position.place, position.x, y, y - position.y, float(strands.sleeve))
                for position in strands.positions
            ]
        return sorted(found)


def strand_pattern(case: Case, inputs: Inputs) -> StrandPattern:
    strands, given = case.strands, inputs.under("strands")
    drapes = {place: n for n, drape in enumerate(strands.draped, 1) for place in drape.strands}
    sleeves = {place: n for n, sleeve in enumerate(strands.debonded, 1) for place in sleeve.strands}
    alike: dict[tuple[int, int, int], list[StrandPosition]] = defaultdict(list)
    for position in layout.strand_positions(strands):
        place = position.place
        alike[place.row, drapes.get(place, 0), sleeves.get(place, 0)].append(position)
    sets = tuple(
        StrandSet(
            tuple(positions),
            given[f"rows.{row}.height"],
            drape,
            given[f"draped.{drape}.end_height"] if drape else ABSENT,
            debonding,
            given[f"debonded.{debonding}.length"] if debonding else ABSENT,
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
    shared_spacing = any(row.spacing is None and row.count > 1 for row in strands.rows)
    keys = ("rows", "spacing", "draped", "hold_down", "debonded")
    return StrandPattern(
        sets,
        bar_rows,
        given["hold_down"] if strands.draped else ABSENT,
        given["spacing"] if shared_spacing else ABSENT,
        (*given.geometry(*keys), *inputs.geometry("girder.bars")),
    )
