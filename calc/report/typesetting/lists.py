"""The package's lists: inputs, defaults, references and symbols."""

from __future__ import annotations

import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup, escape

from calc.ledger import Input, Ledger, Source, units
from calc.ledger.text import FIGURES, rounded
from calc.report.typesetting.markup import Printer, anchor, symbol
from calc.report.typesetting.parts import EMPTY, PrintedCell, TablePart

_MOST_FIGURES = 7
_STATUS = {"given": "given", "assumed": "ASSUMED", "default": "default"}


def input_table(entries: Sequence[Input], printer: Printer, revised: Container[str]) -> TablePart:
    rows = []
    for entry in entries:
        value = printer.value(entry, _figures(entry, printer))
        if typed := _differs(entry.typed, value):
            value += Markup(" (typed {})").format(typed)
        if entry.symbol:
            value = symbol(entry.symbol) + " = " + value
        style = "w revised" if entry.id in revised else "w"
        rows.append(
            [
                PrintedCell(escape(entry.title), style, anchor(entry.id)),
                PrintedCell(value, "w"),
                PrintedCell(escape(entry.key), "w k"),
                PrintedCell(Markup(_STATUS[entry.status]), "w"),
            ]
        )
    names = ("Input", "Value", "Key in the case file", "Source")
    return TablePart(
        EMPTY, [PrintedCell(Markup(name), "w") for name in names], rows, style="inputs"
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


class Place(NamedTuple):
    number: str  # of a step or an appendix
    folded: bool


@dataclass(frozen=True)
class IndexEntry:
    symbol: Markup
    meaning: str
    anchor: str
    place: Place


def symbol_index(ledger: Ledger, places: Mapping[str, Place]) -> list[IndexEntry]:
    """Each symbol that a step defines, with the first step that does. Inputs have their own tables."""
    found: dict[str, IndexEntry] = {}
    listed: set[str] = set()
    for id, place in sorted(places.items(), key=lambda item: item[1].folded):
        # The symbols of one family, such as each stage's gradient, share a line.
        family = re.sub(r"(?<=[a-z])\d+$", "", (entry := ledger[id]).symbol.partition(",")[0])
        key = f"{family} {entry.title.partition(',')[0]}"
        if entry.symbol and key not in found and entry.symbol not in listed:
            found[key] = IndexEntry(symbol(entry.symbol), entry.title, anchor(id), place)
            listed.add(entry.symbol)
    return [found[name] for name in sorted(found, key=lambda name: (name.casefold(), name))]
