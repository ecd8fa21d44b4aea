"""Which blocks get a revision bar although they have no ids: figures, sentences and the findings."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from calc.ledger import Check, Entry, Text
from calc.ledger.blocks import Block, Figure, Items, Note, Table
from calc.ledger.entries import Certificate
from calc.ledger.text import Reported
from calc.ledger.views import DamageView, ElevationView
from calc.report.depth import Section


def is_revised(block: Block, section: Section, revised: Collection[str]) -> bool:
    """A figure shows what its section holds; or, if that has no values, the whole bridge."""
    if not isinstance(block, Figure):
        return any(id in revised for id in _ids([block]))
    if beside := [*_ids(section.blocks)] if not section.gathered else []:
        return any(id in revised for id in beside)
    if isinstance(block.view(), DamageView | ElevationView) and any(
        ".damage." in id for id in revised
    ):
        return True
    return any(id.startswith(("bridge.", "girder.", "deck.", "strands.")) for id in revised)


def _ids(things: Iterable[object]) -> Iterator[str]:
    for thing in things:
        match thing:
            case Entry() | Check() | Certificate():
                yield thing.id
            case Text():
                yield from _ids(thing.pieces)
            case Reported():
                yield from _ids([thing.term])
            case Note():
                yield from _ids([thing.text])
            case Items():
                yield from _ids(thing.items)
            case Table():
                yield from _ids(cell for row in thing.rows for cell in row.cells)
