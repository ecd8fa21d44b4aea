"""The ledger as the results file: format 1."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Any

from calc.ledger import units
from calc.ledger.entries import (
    Alias,
    Certificate,
    Check,
    Column,
    Entry,
    Finding,
    Input,
    Picked,
    Solved,
    Step,
)
from calc.ledger.equation import Formula
from calc.ledger.ledger import Ledger
from calc.ledger.storage.expression import expression, identifier, names_for
from calc.ledger.terms import Named
from calc.version import VERSION

FORMAT = 1
Json = dict[str, Any]


def results(ledger: Ledger) -> Json:
    """The results as plain data, ready for `json.dump`."""
    return {
        "format": FORMAT,
        "version": VERSION,
        "project": asdict(ledger.project),
        "values": {id: _value(entry) for id, entry in ledger.items()},
        "certificates": {
            id: _certificate(certificate) for id, certificate in ledger.certificates.items()
        },
        "checks": {id: _check(check) for id, check in ledger.checks.items()},
        "warnings": [str(warning) for warning in ledger.warnings],
        "defaults": [entry.id for entry in ledger.inputs("default")],
        "assumed": [entry.id for entry in ledger.inputs("assumed")],
        "photographs": [photograph._asdict() for photograph in ledger.photographs],
        "revisions": [revision._asdict() for revision in ledger.revisions],
        "case": ledger.source
        and {key: value for key, value in ledger.source._asdict().items() if value is not None},
    }


def results_json(ledger: Ledger) -> str:
    """ASCII only, so that it reads the same under any locale, with a line to each value."""

    encode = json.JSONEncoder(allow_nan=False, check_circular=False).encode

    def block(part: Any) -> str:
        if not isinstance(part, dict) or not part:
            return encode(part)
        lines = (f"  {encode(key)}: {encode(value)}" for key, value in part.items())
        return "{\n" + ",\n".join(lines) + "\n }"

    parts = (f" {encode(key)}: {block(part)}" for key, part in results(ledger).items())
    return "{\n" + ",\n".join(parts) + "\n}\n"


def _stored(named: Named) -> tuple[Any, str]:
    """Its value and unit."""
    if isinstance(named.magnitude, (str, bool)):
        return named.magnitude, ""
    unit = units.stored_unit(named.unit)
    return named.magnitude / units.scale(unit), unit


def _value(entry: Entry) -> Json:
    value, unit = _stored(entry)
    found = {
        "kind": entry.kind,
        "value": value,
        "unit": unit,
        "symbol": entry.symbol,
        "title": entry.title,
    }
    if isinstance(entry, Input):
        found["key"], found["status"] = entry.key, entry.status
    elif isinstance(entry, Alias):
        name = identifier(entry.symbol or "x")
        found["expression"], found["inputs"] = name, {name: entry.original.id}
    elif isinstance(entry, Step):
        found |= _formula(entry.formula)
    else:
        found["inputs"] = {name: source.id for name, source in names_for(entry.inputs).items()}
    if isinstance(entry, Solved):
        found["certificate"] = entry.certificate.id
        if entry.formula:
            found["sum"] = _formula(entry.formula)
        if entry.residual:
            found["residual"] = True
    if isinstance(entry, Picked):
        found["cell"] = {"column": entry.column.id, "row": entry.certificate.rows[entry.row]}
    if isinstance(entry, Finding):
        found["rule"] = entry.rule.plain()
    if entry.cite:
        found["cite"] = str(entry.cite)
    return found


def _formula(formula: Formula) -> Json:
    written, inputs, columns = expression(formula), {}, {}
    for name, leaf in written.names.items():
        if isinstance(leaf, Entry):
            inputs[name] = leaf.id
        elif isinstance(leaf, Column):
            columns[name] = leaf.id
    found: Json = {"expression": written.text, "inputs": inputs}
    if columns:
        found["columns"] = columns
    return found


def _certificate(certificate: Certificate) -> Json:
    return {
        "title": certificate.title,
        "cite": str(certificate.cite),
        "rows": list(certificate.rows),
        "columns": {column.id: _column(column) for column in certificate.columns},
    }


def _column(column: Column) -> Json:
    values, unit = _stored(column)
    found = {
        "symbol": column.symbol,
        "title": column.title,
        "unit": unit,
        "values": values.tolist(),
    }
    if column.formula:
        found |= _formula(column.formula)
    if any(column.sources):
        found["sources"] = [source and source.id for source in column.sources]
    return found


def _check(check: Check) -> Json:
    return {
        "title": check.title,
        "demand": check.demand.id,
        "relation": check.relation,
        "limit": check.limit.id,
        "ratio": check.ratio,
        "ok": check.ok,
        "cite": str(check.cite),
    }
