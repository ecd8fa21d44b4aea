"""What `girdercalc run` prints: the decision on one screen, or the front sheets in full."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from calc.ledger import Check, units
from calc.ledger.blocks import Block, Cell, Heading, Items, Note, Table
from calc.ledger.entries import Concern
from calc.ledger.text import Text, capitalized, cut, numeral, uncapitalized
from calc.ledger.units import System
from calc.report.chapters import columns, decision, ends
from calc.report.chapters.contents import Contents
from calc.report.chapters.findings import state_findings
from calc.report.chapters.form import rating_summary
from calc.report.chapters.verdicts import failed_checks, list_verdicts, where_checked
from calc.studies.analysis import Analysis

_WIDTH, _HEIGHT = 100, 24


def decision_text(ledger: Analysis) -> str:
    """What matters most comes first, and what does not fit is counted."""
    contents, system = Contents(ledger), ledger.system
    if not (rated := ledger.rated):
        return summary_text(ledger)
    lines = [decision.bridge_decision(rated), textwrap.shorten(ledger.project.bridge, _WIDTH), ""]
    lines += _wrapped(decision.controlling_rating(rated).plain(system), "", "").splitlines()
    girders = (
        Text(
            "{} ({}): {}. It rates {}",
            capitalized(own.rated.girder.name),
            ", ".join(location.name for location in own.locations),
            uncapitalized(decision.what_to_do(own)),
            decision.girder_rating(own),
        )
        for own in rated.damaged
    )
    failed = [Text("{}: {}.", where_checked(own), own.title) for own in failed_checks(contents)]
    warnings = decision.other_warnings(contents)
    queries = warnings[: sum(own.concern is Concern.INPUT for own in ledger.warnings)]
    parts = (
        ("", [*decision.restrictions(rated), *girders]),
        ("Check the input:", queries),
        ("Conditions:", [*decision.conditions(contents)]),
        ("Repair:", [decision.repair_verdicts(contents, own) for own in rated.damaged]),
        ("Failed checks:", failed),
        ("Warnings:", warnings[len(queries) :]),
    )

    counts = len(failed), len(ledger.checks), len(ledger.warnings)
    last, left_out = "Failed checks, as calculated: {} of {}. Warnings: {}.".format(*counts), 0
    for title, items in parts:
        for number, item in enumerate(items):
            said = [title] if title and not number else []
            said += _wrapped(item.plain(system), "- ").splitlines()
            if left_out or len(lines) + len(said) > _HEIGHT - 2:
                left_out += 1
            else:
                lines += said
    more = f"For the rest ({left_out} more), add" if left_out else "For every rating, add"
    return "\n".join([*lines, "", f"{last} {more} --detail full."])


def summary_text(ledger: Analysis) -> str:
    from calc.report.depth import written  # it loads every chapter

    project, contents = ledger.project, Contents(ledger)
    lines = [": ".join(filter(None, (project.bridge, project.title)))]
    for write, heading in (
        (state_findings, ""),
        (rating_summary, "Load rating summary"),
        (columns.flexure, ""),
        (columns.stresses, ""),
        (ends.tabulate_ends, ""),
        (list_verdicts, ""),
    ):
        for section in written(write, contents):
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
                [
                    _cell(cell, replace(heading, unit=row.unit or heading.unit), system)
                    for cell, heading in zip(row.cells, block.headings, strict=True)
                ]
                for row in block.rows
            ]
            for cells, row in zip(rows, block.rows, strict=True):
                cells[0] += f", {units.display(row.unit, system).label}" if row.unit else ""
            if block.title:
                yield from (
                    "",
                    _wrapped(block.title.replace("`", ""), "", ""),
                    *_grid(block.headings, rows, system),
                )
            else:  # the decisions, which are sentences
                for name, *about in rows:
                    yield from ("", name, *map(_wrapped, about))


def _grid(headings: tuple[Heading, ...], rows: list[list[str]], system: System) -> Iterator[str]:
    """A number is never cut or wrapped, however narrow the terminal."""
    heads = [
        [
            *heading.words.replace("`", "").split(" ", 1),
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
        return cell.replace("\N{EM SPACE}", "  ").replace("`", "") if isinstance(cell, str) else ""
    if not isinstance(cell, Text) and (heading.unit or heading.decimals is not None):
        number = cell.magnitude / units.printed_scale(heading.unit or "", system)
        return numeral(number) if heading.decimals is None else cut(number, heading.decimals)
    return Text("{}", cell).plain(system)
