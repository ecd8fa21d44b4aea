"""An owner's standard strand positions, and the order in which the owner fills them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from calc.ledger import Source
from calc.ledger.record import record


class GridStrand(NamedTuple):
    """Inches from the middle of the soffit. `x` and `y` are at midspan."""

    x: float
    y: float
    harped: bool
    end_y: float


class GridPosition(NamedTuple):
    """A pair of strands at plus and minus `x`, or a single strand if `x` is zero."""

    x: float
    y: float
    end_y: float | None = None  # None where the strands cannot be draped
    bundled: bool = False  # a pair, even though both strands are on the centerline at midspan

    @property
    def strands(self) -> int:
        return 2 if self.x or self.bundled else 1


@record
class StrandGrid:
    positions: tuple[GridPosition, ...]  # in the order of filling
    source: Source
    # The web strands are straight unless a design drapes them, to a height of its own choosing.
    adjustable: bool = False
    odd_draped: bool = False  # the last draped strand may stand alone, on the centerline
    highest_end: float | None = None  # the owner's limit on the top draped strand, at the end

    @property
    def capacity(self) -> int:
        return _count(self.positions)

    @property
    def draped_capacity(self) -> int:
        return _count(self._positions(drapable=True))

    def fill(
        self, count: int, draped: int | None = None, top_at_end: float | None = None
    ) -> tuple[GridStrand, ...]:
        """`count` strands in all, of which `draped` are draped.

        Each design sets how high its draped strands end. `top_at_end` moves them together so that
        the highest ends there. Without it they end where the owner's library draws them, which
        for an adjustable grid is no higher than at midspan.
        """
        if count < 1:
            raise ValueError(f"A girder needs at least one pair of strands, not {count} strands.")
        if draped is not None and not 0 <= draped <= count:
            raise ValueError(f"A girder with {count} strands cannot have {draped} of them draped.")
        if draped is None or (self.adjustable and draped == 0):
            strands = self._in_standard_order(count)
        elif self.adjustable:
            strands = self._with_web_strands_draped(count, draped)
        else:
            strands = self._straight_and_draped(count, draped)
        return tuple(strands if top_at_end is None else self._raised(strands, top_at_end))

    def _positions(self, drapable: bool) -> list[GridPosition]:
        return [position for position in self.positions if (position.end_y is not None) == drapable]

    def _first(self, positions: Iterable[GridPosition], count: int, kind: str) -> list[GridStrand]:
        strands: list[GridStrand] = []
        counts = [0]
        filled = 0
        for position in positions:
            x, y, end_y, _ = position
            harped = end_y is not None and not self.adjustable
            strand = GridStrand(x, y, harped, y if end_y is None else end_y)
            if position.strands == 2 and harped and self.odd_draped:
                counts.append(filled + 1)
            filled += position.strands
            counts.append(filled)
            if filled <= count and position.strands == 2:
                strands += strand._replace(x=0.0 - x), strand
            elif len(strands) < count:
                strands.append(strand._replace(x=0.0))
        if count not in counts:
            raise ValueError(_refusal(count, counts, kind))
        return strands

    def _in_standard_order(self, count: int) -> list[GridStrand]:
        return self._first(self.positions, count, "strands")

    def _straight_and_draped(self, count: int, draped: int) -> list[GridStrand]:
        web = self._first(self._positions(drapable=True), draped, "draped strands")
        try:
            straight = self._first(
                self._positions(drapable=False), count - draped, "straight strands"
            )
        except ValueError as refusal:
            raise ValueError(
                f"With {draped} of {count} strands draped, {count - draped} are straight. {refusal}"
            ) from None
        return [*straight, *(strand._replace(harped=True) for strand in web)]

    def _with_web_strands_draped(self, count: int, draped: int) -> list[GridStrand]:
        """The standard pattern with its top web strands draped, if it has that many in the web."""
        strands = self._in_standard_order(count)
        columns = {(position.x, position.y) for position in self._positions(drapable=True)}
        web = [strand for strand in strands if (abs(strand.x), strand.y) in columns]
        if draped > len(web):
            return self._straight_and_draped(count, draped)
        self._first(self._positions(drapable=True), draped, "draped strands")  # refuses half a row
        top = web[-draped:]
        return [strand._replace(harped=strand in top) for strand in strands]

    def _raised(self, strands: list[GridStrand], top: float) -> list[GridStrand]:
        draped = [strand for strand in strands if strand.harped]
        if not draped:
            raise ValueError("No strand is draped, so none can be raised at the girder's end.")
        rise = top - max(strand.end_y for strand in draped)
        lowest = top + max(strand.y - strand.end_y - rise for strand in draped)
        if top < lowest - 1e-9:
            raise ValueError(
                f"The top draped strand must end at least {lowest:g} in above the soffit, "
                "or a draped strand would be lower at the end than at midspan."
            )
        if self.highest_end is not None and top > self.highest_end + 1e-9:
            raise ValueError(
                f"The top draped strand may end at most {self.highest_end:g} in above the soffit."
            )
        return [
            strand._replace(end_y=strand.end_y + rise) if strand.harped else strand
            for strand in strands
        ]


def _count(positions: Iterable[GridPosition]) -> int:
    return sum(position.strands for position in positions)


def _refusal(count: int, counts: list[int], kind: str) -> str:
    if counts[-1] == 0:
        return f"The standard grid has no positions for {kind}, so it cannot hold {count}."
    if count > counts[-1]:
        return f"The standard grid holds at most {counts[-1]} {kind}, so it cannot hold {count}."
    if count < counts[1]:
        return (
            f"The standard grid cannot hold {count} of its {kind} alone; the fewest is {counts[1]}."
        )
    fewer = max(other for other in counts if other < count)
    more = min(other for other in counts if other > count)
    return (
        f"The standard grid cannot hold {count} {kind} symmetrically; "
        f"the nearest counts that it can hold are {fewer} and {more}."
    )
