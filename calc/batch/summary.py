"""A batch's summary.csv, in the order of its cases, and its index, with the worst first."""

from __future__ import annotations

import csv
import io
import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import jinja2

from calc.batch.worker import Line
from calc.ledger.text import numeral
from calc.report.assets import shipped
from calc.version import VERSION

COLUMNS = {
    "case": "Case", "bridge": "Bridge", "location": "Location", "girder": "Girder",
    "category": "Category", "status": "Status", "RF_inventory": "Inventory",
    "RF_operating": "Operating", "RF_legal": "Legal", "governs": "Governs",
    "posting_tons": "Posting, tons", "posting_vehicle": "For",
    "repaired_RF_inventory": "Repaired: inventory", "repaired_RF_legal": "Repaired: legal",
    "not_rated": "Not rated", "failed_checks": "Failed checks", "warnings": "Warnings", "error": "Error",
    "bridge_status": "Bridge: status", "bridge_RF_inventory": "Bridge: inventory",
    "bridge_RF_operating": "Bridge: operating", "bridge_RF_legal": "Bridge: legal",
    "bridge_governs": "Bridge: governs", "bridge_span": "Span", "bridge_girder": "Girder",
    "solid_model": "Solid model",
}  # fmt: skip
_STATUSES = ("close", "post", "checks fail", "ok", "not rated", "error", "not run")
_NOT_IN_THE_INDEX = (
    "bridge",
    "girder",
    "error",
    "bridge_RF_operating",
    "bridge_governs",
    "bridge_span",
    "bridge_girder",
)
_RANKS = {
    "bridge_status": (*_STATUSES, ""),
    "status": _STATUSES,
    "category": ("severe", "serious", "significant", "moderate", "minor", ""),
}


class RatedCase(NamedTuple):
    stem: str
    lines: list[Line]
    formats: list[str]
    notes: tuple[tuple[str, str], ...] = ()  # from a table's own columns, each under its heading


def summary_files(entries: Sequence[RatedCase], remarks: Sequence[str] = ()) -> dict[str, bytes]:
    """`remarks` say how a table was read."""
    return {"summary.csv": _csv(entries), "index.html": _index(entries, remarks).encode()}


def _note_titles(entries: Sequence[RatedCase]) -> dict[str, str]:
    """By heading. None takes the name of one of the summary's own columns."""
    headings = dict.fromkeys(heading for entry in entries for heading, _ in entry.notes)
    own, titles = {name.casefold() for name in COLUMNS}, {}
    for heading in headings:
        title = heading
        while title.casefold() in own or (title != heading and title in headings):
            title += " (table)"
        titles[heading] = title
    return titles


def _inert(cell: object) -> object:
    """Text that a spreadsheet will not take for a formula, on one line."""
    if not isinstance(cell, str):
        return cell
    text = re.sub(r"[\x00-\x1f\x7f]", " ", cell.replace("\n", " | "))
    return f"'{text}" if text.lstrip().startswith((*"=+-@＝＋－＠",)) else text


def _csv(entries: Sequence[RatedCase]) -> bytes:
    text = io.StringIO()
    rows = csv.writer(text)
    titles = _note_titles(entries)
    rows.writerow([*COLUMNS, *map(_inert, titles.values())])
    for entry in entries:
        notes = [*map(dict(entry.notes).get, titles)]
        for line in entry.lines:
            rows.writerow(map(_inert, [*map(line.get, COLUMNS), *notes]))
    # Excel needs the mark to read anything but ASCII.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def _urgency(line: Line) -> tuple[int, float]:
    """A bridge that another of its girders closes or posts is as urgent."""
    factors = (line.get(name) for name in ("RF_legal", "RF_inventory"))
    statuses = [line["status"], *({line.get("bridge_status")} & {"close", "post"})]
    return min(map(_STATUSES.index, statuses)), next(
        (factor for factor in factors if factor is not None), math.inf
    )


def _index(entries: Sequence[RatedCase], remarks: Sequence[str]) -> str:
    rows = sorted(
        ((line, entry) for entry in entries for line in entry.lines),
        key=lambda row: _urgency(row[0]),
    )
    counts = Counter(line["status"] for line, _ in rows)
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(shipped("templates")),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters["numeral"] = numeral
    return templates.get_template("inventory.html").render(
        rows=rows,
        columns={name: title for name, title in COLUMNS.items() if name not in _NOT_IN_THE_INDEX},
        notes=_note_titles(entries),
        remarks=remarks,
        ranks=_RANKS,
        cases=len(entries),
        counts={status: counts[status] for status in _STATUSES if counts[status]},
        version=VERSION,
    )
