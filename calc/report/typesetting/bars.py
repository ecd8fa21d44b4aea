"""Which blocks get a revision bar although they have no ids: figures, sentences and the summary."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from calc.ledger import Check, Entry, Text
from calc.ledger.blocks import Block, Calculation, Figure, Items, Note, Table
from calc.ledger.entries import Certificate
from calc.report.outline import Chapter


def is_revised(
    block: Block, section: Calculation, chapter: Chapter, revised: Collection[str]
) -> bool:
    """A figure shows what its section holds; or, if that has no values, its whole location."""
    if not isinstance(block, Figure):
        return any(id in revised for id in _ids([block]))
    if not chapter.scope and not section.title:  # the summary's, of the wounds
        return any(".damaged." in id for id in revised)
    if beside := [*_ids(section.blocks)]:
        return any(id in revised for id in beside)
    return any(
        id.startswith(f"{chapter.scope}." if chapter.scope else ("bridge.", "girder.", "deck."))
        for id in revised
    )


def _ids(things: Iterable[object]) -> Iterator[str]:
    for thing in things:
        match thing:
            case Entry() | Check() | Certificate():
                yield thing.id
            case Text():
                yield from _ids(thing.pieces)
            case Note():
                yield from _ids([thing.text])
            case Items():
                yield from _ids(thing.items)
            case Table():
                yield from _ids(cell for row in thing.rows for cell in row.cells)
