"""Does a results file agree with itself? Every expression, certificate and check is worked again."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from calc.ledger import units
from calc.ledger.entries import holds
from calc.ledger.storage.parser import evaluate
from calc.ledger.storage.stored import Results, StoredCertificate, StoredCheck, StoredFormula, Value
from calc.ledger.terms import Magnitude, Named, Term, require

_TOLERANCE = 1e-7  # far more than rounding, and far less than any slip
_NOISE = 1e-10  # what rounding leaves of a zero, in base units


class Disagreement(NamedTuple):
    id: str
    reason: str


def audit(results: Results) -> list[Disagreement]:
    auditor = _Auditor(results)
    found = [fault for id, value in results.values.items() for fault in auditor.value(id, value)]
    found += [
        fault
        for id, table in results.certificates.items()
        for fault in auditor.certificate(id, table)
    ]
    return found + [
        fault for id, check in results.checks.items() for fault in auditor.check(id, check)
    ]


def agree(stored: Magnitude, worked: Magnitude, size: float = 0.0) -> bool:
    """`size` is that of the numbers that went in, where they may have cancelled."""
    scale = np.maximum(np.abs(worked), np.abs(stored))
    return np.shape(stored) == np.shape(worked) and bool(
        np.all(np.abs(stored - worked) <= _TOLERANCE * scale + 1e-11 * size + _NOISE)
    )


class _Auditor:
    def __init__(self, results: Results) -> None:
        self.results = results
        self.terms: dict[str, Term] = {
            id: Named(
                id, "", "", stored_value.value * units.scale(stored_value.unit), stored_value.unit
            )
            for id, stored_value in results.values.items()
            if isinstance(stored_value.value, float)
        }
        self.columns = {
            id: {
                name: Named(
                    name, "", "", np.array(column.values) * units.scale(column.unit), column.unit
                )
                for name, column in table.columns.items()
            }
            for id, table in results.certificates.items()
        }

    def value(self, id: str, value: Value) -> Iterator[Disagreement]:
        if missing := [
            source for source in value.inputs.values() if source not in self.results.values
        ]:
            yield Disagreement(id, f"its input {missing[0]} is missing")
        elif value.kind == "equation":
            yield from self._follows(id, self.terms.get(id), value.unit, value, {})
        elif value.kind == "solver" and value.certificate not in self.columns:
            yield Disagreement(id, "its certificate is missing")
        elif value.cell:
            rows, column = (
                self.results.certificates[value.certificate].rows,
                self.columns[value.certificate].get(value.cell.column),
            )
            cell = dict(zip(rows, column.magnitude if column else (), strict=False)).get(
                value.cell.row
            )
            if cell is None or id not in self.terms or not agree(self.terms[id].magnitude, cell):
                yield Disagreement(id, f"is not its cell of {value.certificate}")
        elif value.sum:
            columns = self.columns.get(value.certificate, {})
            yield from self._follows(id, self.terms.get(id), value.unit, value.sum, columns)
            size = _size(columns[name] for name in value.sum.columns.values() if name in columns)
            if (
                value.residual
                and id in self.terms
                and abs(self.terms[id].magnitude) > 1e-5 * size + 1e-6
            ):
                yield Disagreement(id, "the forces do not balance")

    def certificate(self, id: str, table: StoredCertificate) -> Iterator[Disagreement]:
        columns = self.columns[id]
        for name, column in table.columns.items():
            if len(column.values) != len(table.rows):
                yield Disagreement(id, f"column {name} does not fit its rows")
                continue
            if column.expression:
                yield from self._follows(
                    id, columns[name], column.unit, column, columns, f"column {name}: "
                )
            for source, cell in zip(column.sources, columns[name].magnitude, strict=False):
                if source and not (
                    source in self.terms and agree(cell, self.terms[source].magnitude)
                ):
                    yield Disagreement(id, f"column {name} does not repeat {source}")

    def check(self, id: str, check: StoredCheck) -> Iterator[Disagreement]:
        demand, limit = self.terms.get(check.demand), self.terms.get(check.limit)
        if demand is None or limit is None or demand.dimension != limit.dimension:
            yield Disagreement(id, "its demand or its limit is missing, or in the wrong unit")
        elif holds(float(demand), check.relation, float(limit)) != check.ok:
            yield Disagreement(
                id, f"its verdict does not follow from {check.demand} and {check.limit}"
            )
        elif float(limit) and not agree(check.ratio or 0.0, float(demand) / float(limit)):
            yield Disagreement(
                id, f"its ratio does not follow from {check.demand} and {check.limit}"
            )

    def _follows(
        self,
        id: str,
        stored: Term | None,
        unit: str,
        formula: StoredFormula,
        columns: Mapping[str, Term],
        prefix: str = "",
    ) -> Iterator[Disagreement]:
        names = {
            name: self.terms[source]
            for name, source in formula.inputs.items()
            if source in self.terms
        }
        names |= {
            name: columns[column_id]
            for name, column_id in formula.columns.items()
            if column_id in columns
        }
        try:
            with np.errstate(all="raise", under="ignore"):
                worked = evaluate(formula.expression, names)
            require(worked.dimension, unit, "the result")
        except (ValueError, TypeError, ArithmeticError) as error:
            yield Disagreement(id, f"{prefix}its expression cannot be worked: {error}")
            return
        size = _size(named for named in names.values() if named.dimension == worked.dimension)
        if stored is None or not agree(stored.magnitude, worked.magnitude, size):
            yield Disagreement(id, prefix + self._reason(stored, worked, unit, formula))

    def _reason(self, stored: Term | None, worked: Term, unit: str, formula: StoredFormula) -> str:
        reason = "does not follow from its expression"
        if stored is not None and np.ndim(stored.magnitude) == np.ndim(worked.magnitude) == 0:
            numbers = (f"{side.magnitude / units.scale(unit):.7g}" for side in (stored, worked))
            reason = "is stored as {}, but works out as {} {}".format(*numbers, unit).rstrip()
        # A solver's own unknown has no expression: it is suspect whenever something made from it fails.
        unproved = [
            id
            for id in formula.inputs.values()
            if (candidate := self.results.values.get(id))
            and candidate.kind != "equation"
            and not candidate.sum
        ]
        return reason + (f"; or one of {', '.join(unproved)} has changed" if unproved else "")


def _size(terms: Iterator[Term]) -> float:
    return max(
        (float(np.max(np.abs(operand.magnitude), initial=0)) for operand in terms), default=0.0
    )
