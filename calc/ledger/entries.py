"""What a ledger holds: values of four kinds, certificates, checks and warnings."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from typing import Any, ClassVar, Literal, TypeAlias

from calc.ledger import units
from calc.ledger.citation import DEFINITION, Citation
from calc.ledger.equation import Equation, Formula
from calc.ledger.terms import ABSENT, Magnitude, Named, Number, Term, leaves
from calc.ledger.text import Text

Status: TypeAlias = Literal["given", "assumed", "default", "standard"]
Relation: TypeAlias = Literal["<=", ">="]


class Entry(Named):
    """A value in the ledger. It is also a term, so it goes straight into the next equation."""

    kind: ClassVar[str]
    cite: Citation | None = None

    def __init__(self, id: str, symbol: str, title: str, magnitude: Any, unit: str) -> None:
        if isinstance(magnitude, float):
            if not math.isfinite(magnitude):
                raise ArithmeticError(f"{id} is not a finite number")
            magnitude = float(magnitude) + 0.0  # a plain float, and never −0
        super().__init__(id, symbol, title, magnitude, unit)

    @property
    def value(self) -> Any:
        """A pint quantity, or the text of a finding or an option."""
        if isinstance(self.magnitude, str | bool):
            return self.magnitude
        unit = units.stored_unit(self.unit)
        return units.registry().Quantity(self.magnitude / units.scale(unit), unit)

    @property
    def inputs(self) -> tuple[Entry, ...]:
        return ()

    def __repr__(self) -> str:
        return f"<{self.kind} {self.id} = {self.value}>"


class Input(Entry):
    """A value from the case file, a default, or (`standard`) a number from a code or catalog."""

    kind = "input"
    status: Status = "given"
    key: str = ""
    typed: str = ""
    steers: bool = False  # it also decides which equations, or which catalog values, are used

    def __float__(self) -> float:
        """A study that takes the bare number may branch on it, which no formula shows."""
        self.steers = True
        return float(self.magnitude)

    @property
    def origin(self) -> str:
        also = "; it also decides which equations and catalog values apply" * self.steers
        return f"{self.status}: {self.key}{also}"


class Step(Entry):
    kind = "equation"
    cite: Citation

    def __init__(self, id: str, formula: Formula, symbol: str = "", title: str = "") -> None:
        made = formula.equation
        magnitude = float(formula.magnitude)
        super().__init__(id, symbol or made.symbol, title or made.title, magnitude, formula.unit)
        if formula.term is ABSENT:
            formula = replace(formula, term=Number(0, formula.unit))
        self.formula, self.cite = formula, made.cite

    @property
    def inputs(self) -> tuple[Entry, ...]:
        return _entries_in(self.formula)


class Alias(Step):
    """A second id for a value. It is cheap, as a large bridge has thousands."""

    def __init__(self, id: str, original: Entry) -> None:
        self.original: Entry = original.original if isinstance(original, Alias) else original
        self.id, self.symbol, self.title = id, original.symbol, original.title
        self.magnitude, self.dimension = original.magnitude, original.dimension
        self.unit, self.cite = original.unit, _SAME.cite

    @cached_property
    def formula(self) -> Formula:  # type: ignore[override]
        return Formula(_SAME, self.original, self.unit)


_SAME: Equation[[Term]] = Equation(lambda value: value, "", "", DEFINITION, None, None)


class Solved(Entry):
    """A solver's result. Its `formula`, if it has one, adds it up from its certificate."""

    kind = "solver"
    certificate: Certificate
    formula: Formula | None = None
    residual = False  # it must come to nothing

    @property
    def inputs(self) -> tuple[Entry, ...]:
        own = _entries_in(self.formula) if self.formula else ()
        return tuple(dict.fromkeys((*own, *self.certificate.draws_on)))


class Picked(Solved):
    """One cell of a certificate."""

    def __init__(
        self, id: str, table: Certificate, column: str, row: int, symbol: str = "", title: str = ""
    ) -> None:
        self.certificate, self.column, self.row = table, table.column(column), row
        of = self.column
        super().__init__(
            id, symbol or of.symbol, title or of.title, float(of.magnitude[row]), of.unit
        )
        self.cite = of.formula.equation.cite if of.formula else table.cite

    @property
    def inputs(self) -> tuple[Entry, ...]:
        shared, sourced = self.certificate.behind(self.column)
        own = (source.sources[self.row] for source in sourced)
        return tuple(dict.fromkeys((*shared, *filter(None, own))))

    @property
    def parts(self) -> tuple[Entry, ...]:
        """What it is made of directly: cells of its own row, and entries."""
        of = self.column
        if of.formula is None:
            return (
                tuple(filter(None, of.sources[self.row : self.row + 1]))
                or of.given
                or self.certificate.given
            )
        return tuple(
            leaf if isinstance(leaf, Entry) else self.certificate.cell(leaf.id, self.row)
            for leaf in dict.fromkeys(leaves(of.formula.term))
        )


class Finding(Entry):
    """A result in words, with the rule and the values that decided it."""

    kind = "finding"
    rule: Text
    evidence: tuple[Entry, ...] = ()
    label: str = ""  # what a sheet prints, where the stored words are fixed for programs

    @property
    def inputs(self) -> tuple[Entry, ...]:
        return self.evidence


class FindingAlias(Finding):
    def __init__(self, id: str, original: Finding) -> None:
        self.original: Entry = getattr(original, "original", original)
        super().__init__(id, "", original.title, original.magnitude, "")
        self.rule, self.cite, self.label = original.rule, original.cite, original.label
        self.evidence = (self.original,)


class Bundle(Finding):
    """Many inputs under one id, such as all that describes a girder. No sheet prints it."""


def _entries_in(formula: Formula) -> tuple[Entry, ...]:
    return tuple(dict.fromkeys(leaf for leaf in leaves(formula.term) if isinstance(leaf, Entry)))


class Column(Named):
    """A column of a certificate: the solver's own numbers, or a formula on other columns."""

    def __init__(self, id: str, symbol: str, title: str, values: Magnitude, unit: str) -> None:
        super().__init__(id, symbol, title, values, unit)
        self.formula: Formula | None = None
        self.sources: tuple[Entry | None, ...] = ()  # the entry that each cell repeats, if any
        self.given: tuple[Entry, ...] = ()  # what a solver found this column from
        self.totalled = False

    def holding(self, values: Magnitude) -> Column:
        other = Column(self.id, self.symbol, self.title, values, self.unit)
        other.formula, other.given = self.formula, self.given
        return other


def needed(
    columns: Mapping[str, Column], wanted: Iterable[str], known: Iterable[str] = ()
) -> list[str]:
    """In their own order. What is `known` needs nothing more."""
    found, ends = set(wanted), set(known)
    for id, column in reversed([*columns.items()]):
        if id in found and column.formula and id not in ends:
            found.update(column.formula.columns)
    return [id for id in columns if id in found]


@dataclass(eq=False)
class Certificate:
    """A solver's converged state, as a table that a checker can add up by hand."""

    id: str
    title: str
    cite: Citation
    rows: tuple[str, ...]
    given: tuple[Entry, ...]
    columns: list[Column] = field(default_factory=list)
    results: list[Solved] = field(default_factory=list)
    _cells: dict[tuple[str, int], Picked] = field(default_factory=dict)
    _behind: dict[Column, tuple[tuple[Entry, ...], tuple[Column, ...]]] = field(
        default_factory=dict
    )

    def column(self, id: str) -> Column:
        return next(column for column in self.columns if column.id == id)

    def cell(self, column: str, row: int) -> Picked:
        """Any cell, under the id by which `trace` finds it. It is not in the ledger."""
        if (column, row) not in self._cells:
            id = f"{self.id}.{column}.{self.rows[row]}"
            self._cells[column, row] = Picked(id, self, column, row)
        return self._cells[column, row]

    def behind(self, column: Column) -> tuple[tuple[Entry, ...], tuple[Column, ...]]:
        """The entries that a whole column comes from, and the columns that repeat one in each row."""
        if column not in self._behind:
            entries, sourced = [*column.given], ([column] if column.sources else [])
            for leaf in dict.fromkeys(leaves(column.formula.term)) if column.formula else ():
                more = self.behind(leaf) if isinstance(leaf, Column) else ((leaf,), ())
                entries += more[0]  # type: ignore[arg-type]
                sourced += more[1]
            self._behind[column] = (*dict.fromkeys(entries),), (*dict.fromkeys(sourced),)
        return self._behind[column]

    @property
    def draws_on(self) -> tuple[Entry, ...]:
        """Every entry from outside that went into the table."""
        found = list(self.given)
        for column in self.columns:
            found += (*column.given, *filter(None, column.sources))
            found += _entries_in(column.formula) if column.formula else ()
        return tuple(entry for entry in dict.fromkeys(found) if entry not in self.results)


@dataclass(frozen=True, eq=False)
class Check:
    id: str
    title: str
    demand: Entry
    relation: Relation
    limit: Entry
    cite: Citation
    scope: str

    @property
    def ok(self) -> bool:
        return holds(self.demand.magnitude, self.relation, self.limit.magnitude)

    @property
    def ratio(self) -> float | None:
        """Demand over limit, or None where the limit is zero."""
        return self.demand.magnitude / self.limit.magnitude if self.limit.magnitude else None


def holds(demand: float, relation: Relation, limit: float) -> bool:
    """Compare with a tolerance, so that 6000 psi meets a limit of 6 ksi."""
    margin = limit - demand if relation == "<=" else demand - limit
    return margin >= -1e-9 * abs(limit)


class Concern(Enum):
    """What a warning is about, where a decision has to answer for it."""

    CRACKING = auto()
    MAY_FAIL_A_CHECK = auto()
    INPUT = auto()
    OTHER = auto()


@dataclass(frozen=True)
class Caution:
    """A warning, and the location that it concerns, if any."""

    scope: str
    text: Text
    concern: Concern = Concern.OTHER
    state: str = ""  # the title of the subject on which it arose

    def __str__(self) -> str:
        return f"{self.scope}: {self.text.plain()}" if self.scope else self.text.plain()
