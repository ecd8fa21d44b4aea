"""Every input, by the table of the case file that holds it, and then the defaults."""

from __future__ import annotations

from itertools import groupby

from calc.ledger import Input, Sheet
from calc.report.chapters.contents import Contents


def list_inputs(sheet: Sheet, contents: Contents) -> None:
    ledger = contents.ledger
    groups = [(title, [*own]) for title, own in groupby(ledger.inputs("given", "assumed"), _table)]
    defaults = sorted(ledger.inputs("default"), key=lambda entry: entry.key)
    for title, entries in (*groups, ("Defaults, for keys that the case leaves out", defaults)):
        sheet.section(title)
        for entry in entries:
            sheet.place(entry)


def _table(entry: Input) -> str:
    table, name = entry.key.split(".")[:2]
    title = table.capitalize().replace("_", " ")
    return f"{title} {name}" if table in ("location", "framing", "girder_type") else title
