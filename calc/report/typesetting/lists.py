"""The package's lists: inputs, defaults, references and symbols."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

from markupsafe import Markup, escape

from calc.ledger import Input, Ledger, Source, units
from calc.ledger.text import FIGURES, rounded
from calc.report.typesetting.markup import Printer, anchor, symbol
from calc.report.typesetting.parts import EMPTY, PrintedCell, TablePart

_MOST_FIGURES = 7
_MOST_PLACES_LISTED = 4


def by_table(ledger: Ledger) -> list[tuple[str, list[Input]]]:
    def table_of(entry: Input) -> str:
        table, name = entry.key.split(".")[:2]
        return f"Location {name}" if table == "location" else table.capitalize()

    groups = groupby(ledger.inputs("given", "assumed"), table_of)
    return [(title, list(entries)) for title, entries in groups]


def input_table(
    entries: Iterable[Input], printer: Printer, marks: bool, revised: Container[str]
) -> TablePart:
    rows = []
    for entry in entries:
        value = printer.value(entry, _figures(entry, printer))
        typed = _differs(entry.typed, value)
        rows.append(
            [
                PrintedCell(
                    escape(entry.title),
                    "w" + (" revised" if entry.id in revised else ""),
                    anchor(entry.id),
                ),
                PrintedCell(symbol(entry.symbol), "w"),
                PrintedCell(
                    value + Markup(" <small>typed {}</small>").format(typed) if typed else value,
                    "w",
                ),
                PrintedCell(escape(entry.key).replace(".", Markup(".<wbr>")), "w k"),
                *([_status(entry)] if marks else []),
            ]
        )
    names = ["Input", "Symbol", "Value", "Key in the case file", "Source"][: 4 + marks]
    return TablePart(
        EMPTY, [PrintedCell(Markup(name), "w") for name in names], rows, style="inputs"
    )


def _status(entry: Input) -> PrintedCell:
    return (
        PrintedCell(Markup("ASSUMED"), "w b")
        if entry.status == "assumed"
        else PrintedCell(Markup("given"), "w")
    )


def _figures(entry: Input, printer: Printer) -> int:
    """Enough to show a typed number whole."""
    if isinstance(entry.magnitude, str | bool):
        return FIGURES
    number = entry.magnitude / units.printed_scale(entry.unit, printer.system)
    whole = (
        n
        for n in range(FIGURES, _MOST_FIGURES)
        if abs(rounded(number, n) - number) <= 1e-11 * abs(number)
    )
    return next(whole, FIGURES)


def _differs(typed: str, shown: Markup) -> str:
    def bare(text: str) -> str:
        return "".join(text.split()).replace(",", "").replace("*", "·").replace("deg", "°")

    return typed if typed and bare(typed) != bare(shown.striptags()) else ""


def references(ledger: Ledger) -> list[Source]:
    cites = [
        *(entry.cite for entry in ledger.values() if entry.cite),
        *(check.cite for check in ledger.checks.values()),
        *(
            column.formula.equation.cite
            for table in ledger.certificates.values()
            for column in table.columns
            if column.formula
        ),
    ]
    return sorted(
        {cite.source for cite in cites if cite.source.reference}, key=lambda source: source.short
    )


@dataclass(frozen=True)
class IndexEntry:
    symbol: Markup
    meaning: str
    places: list[tuple[str, str]]  # anchor, and the number of its step or table


def symbol_index(ledger: Ledger, places: Mapping[str, str]) -> list[IndexEntry]:
    """`places` gives the number under which each indexed id is printed."""
    found: dict[tuple[str, str], dict[str, str]] = {}
    for id, number in places.items():
        if (entry := ledger[id]).symbol:
            found.setdefault((entry.symbol, entry.title), {}).setdefault(number, anchor(id))
    return [
        IndexEntry(
            symbol(name),
            title,
            [(target, number) for number, target in at.items()][:_MOST_PLACES_LISTED],
        )
        for (name, title), at in sorted(
            found.items(), key=lambda item: (item[0][0].casefold(), item[0])
        )
    ]
