"""Point loads and partial line loads: which of them are on a girder, and where."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calc.bridge.girder_type import GirderType
from calc.bridge.inputs import Inputs
from calc.bridge.span import Span
from calc.case.plans import applies
from calc.case.structure import LineLoad, Loads, PointLoad
from calc.ledger import Entry

_HAIR = 1e-6


class PlacedLoad(NamedTuple):
    """Its place is from its girder's first bearing, and may be in another span."""

    name: str
    amount: Entry  # a force, or a weight per length
    start: float
    end: float  # the same, for a point load
    inputs: tuple[Entry, ...]

    @property
    def force(self) -> Entry | float:
        return (
            self.amount.magnitude * (self.end - self.start)
            if self.end > self.start
            else self.amount
        )


class LoadTable(NamedTuple):
    """A load as the case gives it."""

    table: PointLoad | LineLoad
    name: str
    amount: Entry
    inputs: tuple[Entry, ...]


def load_tables(loads: Loads, given: Inputs) -> list[LoadTable]:
    return [
        LoadTable(
            table,
            table.name or f"{key.capitalize()} load {number}",
            given[f"{key}.{number}.{amount}"],
            given.geometry(f"{key}.{number}"),
        )
        for key, amount in (("point", "force"), ("line", "weight"))
        for number, table in enumerate(getattr(loads, key), 1)
    ]


def placed_loads(
    tables: Sequence[LoadTable], kind: str, own: Span, spans: Sequence[Span], lines: Sequence[int]
) -> Iterator[PlacedLoad]:
    """Those of a kind that are on a span; or, once the girder is composite, on its beam.

    `spans` and `lines` are those of its whole line of girders. A load on a support is the support's.
    """
    first, composite = own.number - 1 - own.index, kind != "noncomposite"
    reached = spans[first : first + len(own.lengths)] if composite else [own]
    for table, name, amount, inputs in tables:
        for span in reached if table.kind == kind else ():
            if not applies(table, span.number, lines[span.number - 1]):
                continue
            datum = span.start if table.spans else 0.0
            before, past = span.inset_lengths if composite else (0.0, 0.0)
            low, high = span.start - before, span.start + float(span.length) + past
            if isinstance(table, PointLoad):
                start = end = datum + table.at
                is_on = low + _HAIR < start < high - _HAIR
            else:
                start = low if table.start is None else max(datum + table.start, low)
                end = high if table.end is None else min(datum + table.end, high)
                is_on = end > start + _HAIR
            if is_on:
                yield PlacedLoad(
                    name, amount, round(start - own.start, 6), round(end - own.start, 6), inputs
                )


def end_blocks(kind: GirderType, L: float) -> Iterator[PlacedLoad]:
    if (block := kind.end_block) and (
        reach := min(block.reach - float(kind.end_distance), L / 2)
    ) > 0:
        for start, end in ((0.0, reach), (L - reach, L)):
            yield PlacedLoad("End block", block.weight, start, end, block.inputs)
