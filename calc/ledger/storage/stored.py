"""A results file, read back and checked for its shape."""

from __future__ import annotations

import hashlib
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from calc.ledger import units
from calc.ledger.blocks import CaseFile, Photograph, Revision
from calc.ledger.storage.results import FORMAT


class NotResults(ValueError):
    """The file is not a results file of girdercalc."""


class _Part(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)


class StoredMeasured(_Part):
    unit: str

    @field_validator("unit")
    @classmethod
    def _known(cls, unit: str) -> str:
        """Only units that we write reach the parser of units."""
        if unit not in units.KNOWN:
            raise ValueError("not a unit of ours")
        return unit


class StoredFormula(_Part):
    expression: str = ""
    inputs: dict[str, str] = {}
    columns: dict[str, str] = {}


class StoredCell(_Part):
    column: str
    row: str


class Value(StoredMeasured, StoredFormula):
    kind: Literal["input", "equation", "solver", "finding"]
    value: Annotated[bool, Field(strict=True)] | Annotated[float, Field(strict=True)] | str
    title: str = ""
    key: str = ""
    status: str = ""
    certificate: str = ""
    sum: StoredFormula | None = None
    residual: bool = False
    cell: StoredCell | None = None


class StoredColumn(StoredMeasured, StoredFormula):
    values: list[float]
    sources: list[str | None] = []


class StoredCertificate(_Part):
    rows: list[str]
    columns: dict[str, StoredColumn]


class StoredCheck(_Part):
    title: str = ""
    demand: str
    relation: Literal["<=", ">="]
    limit: str
    ratio: float | None
    ok: bool


class Results(_Part):
    format: int
    version: str
    project: dict[str, str]
    values: dict[str, Value] = Field(min_length=1)
    certificates: dict[str, StoredCertificate]
    checks: dict[str, StoredCheck]
    warnings: list[str]
    case: CaseFile | None = None
    photographs: list[Photograph] = []
    revisions: list[Revision] = []

    @classmethod
    def read(cls, data: Any) -> Results:
        """From JSON's bytes, or from what `results` returns."""
        try:
            found = (
                cls.model_validate_json(data)
                if isinstance(data, bytes)
                else cls.model_validate(data)
            )
        except ValidationError as error:
            first = error.errors()[0]
            where = ".".join(map(str, first["loc"]))[:80]
            raise NotResults(
                f"is not a results file of girdercalc ({where or 'JSON'}: {first['msg']})"
            ) from None
        if found.format > FORMAT:
            raise NotResults(
                f"has format {found.format}, and this girdercalc reads {FORMAT}: upgrade it"
            )
        return found

    def signature(self, id: str) -> str:
        """Changes when the formula, value or inputs of a value, certificate or check do."""
        parts: list[object] = []
        if value := self.values.get(id):
            parts += [_rounded(value.value), value.unit, value.expression, value.status]
            if value.kind == "equation":
                parts += [
                    _rounded(self.values[source].value)
                    for _, source in sorted(value.inputs.items())
                    if source in self.values
                ]
        if table := self.certificates.get(id):
            parts += [
                table.rows,
                *(
                    _rounded(cell)
                    for name in sorted(table.columns)
                    for cell in table.columns[name].values
                ),
            ]
        if check := self.checks.get(id):
            parts += [
                check.ok,
                _rounded(check.ratio),
                *(
                    _rounded(stored.value)
                    for id in (check.demand, check.limit)
                    if (stored := self.values.get(id))
                ),
            ]
        return hashlib.sha256(repr(parts).encode()).hexdigest()[:10]


def _rounded(value: float | str | bool | None) -> str:
    return f"{round(value, 11) + 0.0:.8g}" if isinstance(value, float) else str(value)
