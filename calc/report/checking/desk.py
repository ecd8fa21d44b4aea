"""What the HTML's script knows of each value, for the checker's desk."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from markupsafe import Markup

from calc.ledger import Entry, Input, Ledger
from calc.report.typesetting.markup import Printer, anchor, symbol
from calc.report.typesetting.typeset import worked


def desk_data(ledger: Ledger, printer: Printer) -> dict[str, Any]:
    def known(entry: Entry) -> dict[str, Any]:
        formula = getattr(entry, "formula", None)
        forms = worked(entry, formula, printer, stacked=False).forms if formula else ()
        source = entry.origin if isinstance(entry, Input) and entry.key else ""
        return {
            "id": entry.id,
            "symbol": symbol(entry.symbol),
            "title": entry.title,
            "value": printer.value(entry),
            "source": source or (entry.cite.brief if entry.cite else ""),
            "working": Markup(" = ").join(forms),
            "inputs": [anchor(printer.home(source.id)) for source in entry.inputs],
        }

    printed = (entry for id, entry in ledger.items() if printer.home(id) == id)
    checks = (check for id, check in ledger.checks.items() if printer.home(id) == id)
    values = {anchor(entry.id): known(entry) for entry in printed}
    for check in checks:
        values[anchor(check.id)] = {
            "id": check.id,
            "title": check.title,
            "value": "OK" if check.ok else "FAILS",
            "source": check.cite.brief,
            "inputs": [anchor(printer.home(entry.id)) for entry in (check.demand, check.limit)],
        }
    other_ids = defaultdict(list)  # by which the search also finds a value that is printed once
    for id in (*ledger, *ledger.checks):
        if (home := printer.home(id)) != id:
            other_ids[anchor(home)].append(id)
    for home in other_ids.keys() & values.keys():
        values[home]["also"] = other_ids[home]
    return {"bridge": ledger.project.bridge, "revision": ledger.project.revision, "values": values}
