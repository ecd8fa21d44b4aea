"""The short summary that `girdercalc run` prints: the summary sheet, as text."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from itertools import zip_longest

from calc.ledger import Check, units
from calc.ledger.blocks import Block, Cell, Heading, Items, Note, Table
from calc.ledger.text import Text, numeral
from calc.ledger.units import System
from calc.report.chapters.front import front_sheets
from calc.studies.analysis import Analysis

_WIDTH = 100


def summary_text(ledger: Analysis) -> str:
    project = ledger.project
    lines = [": ".join(filter(None, (project.bridge, project.title)))]
    front = front_sheets(ledger)
    for chapter, heading in ((front.summary, ""), (front.ratings, front.ratings.title)):
        for section in chapter.sections:
            lines += ["", title] if (title := section.title or heading) else []
            lines += [line for block in section.blocks for line in _lines(block, ledger.system)]
    return "\n".join(lines)


def _wrapped(text: str, first: str = "  ", rest: str = "  ") -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=first, subsequent_indent=rest)


def _lines(block: Block, system: System) -> Iterator[str]:
    match block:
        case Note():
            yield _wrapped(block.text.plain(system))
        case Items():
            yield from (_wrapped(item.plain(system), "- ") for item in block.items)
        case Check():
            demand, limit = (
                Text("{} = {}", entry.symbol, entry) for entry in (block.demand, block.limit)
            )
            yield Text("- {}: {} against {}", block.id, demand, limit).plain(system)
        case Table():
            rows = [
                [_cell(*pair, system) for pair in zip(row.cells, block.headings, strict=True)]
                for row in block.rows
            ]
            if block.title:
                yield from (
                    "",
                    _wrapped(block.title.replace("`", ""), "", ""),
                    *_grid(block.headings, rows, system),
                )
            else:  # the recommendations, which are sentences
                for *about, words in rows:
                    yield from ("", ", ".join(filter(None, about)), _wrapped(words))


def _grid(headings: tuple[Heading, ...], rows: list[list[str]], system: System) -> Iterator[str]:
    """A number is never cut or wrapped, however narrow the terminal."""
    heads = [
        [
            *heading.text.replace("`", "").split(" ", 1),
            units.display(heading.unit or "", system).label,
        ]
        for heading in headings
    ]
    table = [*zip_longest(*(filter(None, head) for head in heads), fillvalue=""), *rows]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for cells in table:
        sized = zip(cells, widths, strict=True)
        yield "  ".join(
            cell.ljust(width) if index < 2 else cell.rjust(width)
            for index, (cell, width) in enumerate(sized)
        ).rstrip()


def _cell(cell: Cell, heading: Heading, system: System) -> str:
    if cell is None or isinstance(cell, str | Check):
        return cell.replace("\N{EM SPACE}", "  ") if isinstance(cell, str) else ""
    if heading.unit and not isinstance(cell, Text):
        return numeral(cell.magnitude / units.printed_scale(heading.unit, system))
    return Text("{}", cell).plain(system)
