"""Sections that two locations share. The ledger holds both; the package prints the first."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field

from calc.ledger.blocks import (
    Block,
    Calculation,
    Figure,
    Items,
    Listing,
    Note,
    Panel,
    Subject,
    Table,
)
from calc.ledger.entries import Certificate, Check, Entry, Step
from calc.ledger.terms import Named, Number, leaves
from calc.ledger.text import Text


@dataclass
class Twins:
    ids: dict[str, str] = field(default_factory=dict)
    _seen: dict[Hashable, tuple[str, Calculation]] = field(default_factory=dict)

    def home(self, id: str) -> str:
        while id in self.ids:
            id = self.ids[id]
        return id

    def first_of(self, subject: Subject, calculation: Calculation) -> Calculation:
        """The same calculation for another location or girder, if there has been one; or else itself."""
        key = subject.topic, subject.title, calculation.title, *map(_likeness, calculation.blocks)
        scope, first = self._seen.setdefault(key, (subject.scope, calculation))
        if scope == subject.scope:
            return calculation
        for twin, original in zip(_made_in(calculation), _made_in(first), strict=True):
            if twin.id != original.id:
                self.ids[twin.id] = self.home(original.id)
        return first


def _made_in(section: Calculation) -> Iterator[Entry | Check | Certificate]:
    """What the section prints, but not inputs, which have a table of their own."""
    for block in section.blocks:
        if isinstance(block, Entry | Check | Certificate):
            yield block
        elif isinstance(block, Panel):
            yield block.certificate
        yield from (cell for cell in cells_of(block) if not getattr(cell, "key", ""))


def cells_of(block: Block) -> Iterator[Entry]:
    """The entries that a block shows in its cells."""
    if isinstance(block, Certificate):
        yield from block.results
    elif isinstance(block, Listing):
        yield from block.entries
    elif isinstance(block, Check):
        yield from (block.demand, block.limit)
    elif isinstance(block, Table):
        yield from (cell for row in block.rows for cell in row.cells if isinstance(cell, Entry))


def _likeness(part: object) -> Hashable:
    """All that a part prints, with numbers to nine figures."""
    match part:
        case Step():
            inputs = (_value(leaf) for leaf in leaves(part.formula.term))
            return (part.formula.equation, part.title, _value(part), *inputs)
        case Named() | Number():
            return _value(part)
        case Certificate():
            cells = (
                f"{cell + 0.0:.9g}" for column in part.columns for cell in column.magnitude.round(9)
            )
            return (part.title, part.rows, *cells, *map(_value, part.results))
        case Panel():
            table, rows = part.certificate, [*part.rows]
            shown = (table.column(id).magnitude[rows].round(7).tolist() for id in part.columns)
            return (part.title, *(table.rows[row] for row in rows), *map(tuple, shown))
        case Check():
            return part.title, _likeness(part.demand), _likeness(part.limit)
        case Table():
            return (
                part.title,
                part.headings,
                *(_likeness(cell) for row in part.rows for cell in row.cells),
            )
        case Listing():
            return tuple(map(_likeness, part.entries))
        case Text():
            return (part.template, *map(_likeness, part.pieces))
        case Note():
            return _likeness(part.text)
        case Items():
            return tuple(map(_likeness, part.items))
        case Figure():
            return _likeness(part.caption), part.view()
    return str(part)


def _value(term: Named | Number) -> tuple[str, str]:
    value = term.magnitude
    return getattr(term, "symbol", ""), f"{value:.9g}" if isinstance(value, float) else str(value)
