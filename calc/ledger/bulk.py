"""A sheet that works many stations at once, and keeps only their numbers.

A study that is written for one station runs on it unchanged. Each entry then holds an array, with a
value to each station, and each column of a certificate has a second axis.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from calc.ledger.entries import Entry
from calc.ledger.equation import Formula
from calc.ledger.ledger import Ledger
from calc.ledger.record import record
from calc.ledger.sheet import Sheet, Standard
from calc.ledger.terms import Magnitude, Term
from calc.ledger.topics import Topic


def unrecorded(magnitude: Magnitude, unit: str) -> Any:
    return Entry("", "", "", magnitude, unit)


@record
class BulkSheet(Sheet):
    stations: int = 0

    @classmethod
    def of(cls, stations: int) -> BulkSheet:
        ledger = Ledger()
        return cls(ledger, ledger.subject(Topic.STAGES, "", ""), stations=stations)

    @property
    def is_recorded(self) -> bool:
        return False

    def _unchanged(self, *_: Any, **__: Any) -> Any:
        return self

    under = about = section = place = warn = note = table = figure = listing = _unchanged

    def add(self, name: str, formula: Formula, symbol: str = "", title: str = "") -> Any:
        return unrecorded(formula.magnitude, formula.unit)

    cell = add

    def standard_cell(self, name: str, standard: Standard) -> Any:
        return unrecorded(float(standard), standard.unit)

    def certify(self, *_: Any, **__: Any) -> Any:
        return _BulkCertifier(self)


@record
class _BulkCertifier:
    sheet: BulkSheet

    def column(
        self, name: str, symbol: str, title: str, unit: str, cells: Iterable[Magnitude | Term]
    ) -> Any:
        rows = [cell.magnitude if isinstance(cell, Term) else cell for cell in cells]
        values = np.empty((len(rows), self.sheet.stations))
        for index, row in enumerate(rows):
            values[index] = row
        return unrecorded(values, unit)

    def derive(self, name: str, formula: Formula, *_: Any, **__: Any) -> Any:
        return self.sheet.add(name, formula)

    result = residual = derive

    def unknown(self, name: str, symbol: str, title: str, magnitude: Magnitude, unit: str) -> Any:
        return unrecorded(magnitude, unit)
