"""A results file, read back and checked for its shape."""

from __future__ import annotations

import hashlib
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from calc.ledger import units
from calc.ledger.blocks import CaseFile, Photograph, Revision
from calc.ledger.results import FORMAT


class NotResults(ValueError):
    """The file is not a results file of girdercalc."""


class _Part(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)


class Measured(_Part):
    unit: str

    @field_validator("unit")
    @classmethod
    def _known(cls, unit: str) -> str:
        """Only units that we write reach pint's parser."""
        if unit not in units.KNOWN:
            raise ValueError("not a unit of ours")
        return unit


class Formula(_Part):
    expression: str = ""
    inputs: dict[str, str] = {}
    columns: dict[str, str] = {}


class Cell(_Part):
    column: str
    row: str


class Value(Measured, Formula):
    kind: Literal["input", "equation", "solver", "finding"]
    value: Annotated[bool, Field(strict=True)] | Annotated[float, Field(strict=True)] | str
    title: str = ""
    key: str = ""
    status: str = ""
    certificate: str = ""
    sum: Formula | None = None
    residual: bool = False
    cell: Cell | None = None


class Column(Measured, Formula):
    values: list[float]
    sources: list[str | None] = []


class Certificate(_Part):
    rows: list[str]
    columns: dict[str, Column]


class Check(_Part):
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
    certificates: dict[str, Certificate]
    checks: dict[str, Check]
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
                    _rounded(self.values[one].value)
                    for _, one in sorted(value.inputs.items())
                    if one in self.values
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
                    _rounded(one.value)
                    for id in (check.demand, check.limit)
                    if (one := self.values.get(id))
                ),
            ]
        return hashlib.sha256(repr(parts).encode()).hexdigest()[:10]


def _rounded(value: float | str | bool | None) -> str:
    return f"{round(value, 11) + 0.0:.8g}" if isinstance(value, float) else str(value)
