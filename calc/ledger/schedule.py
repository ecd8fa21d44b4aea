"""One calculation on many rows at once, such as every station under every vehicle.

A schedule's columns are terms, so the ordinary equations fill them. The rows that matter become a
certificate, and any of those can be written out as steps: nothing is typed a second time for either.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from copy import copy
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calc.ledger import units
from calc.ledger.blocks import Listing
from calc.ledger.citation import Citation
from calc.ledger.dependencies import entries_in
from calc.ledger.entries import Certificate, Column, Entry, Picked, needed
from calc.ledger.equation import Formula
from calc.ledger.sheet import Sheet
from calc.ledger.terms import ABSENT, OPERATORS, Bare, Magnitude, Named, Node, Term

Rows: TypeAlias = NDArray[Any]  # indices, or a mask
Values: TypeAlias = dict[str, Magnitude]


class Schedule:
    def __init__(self, size: int) -> None:
        self.size = size
        # A column with rows beside it is another schedule's, and they are taken when it is first read.
        self._held: dict[str, tuple[Column, Rows | None]] = {}
        self._absent: set[str] = set()
        self._given: dict[str, tuple[object, ...]] = {}
        self._choices: dict[str, tuple[Sequence[Term], Rows]] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._held

    def __getitem__(self, name: str) -> Term:
        """A column, or `ABSENT` if it was declared so. Any other name is a mistake, and raises."""
        if name in self._held:
            return self._column(name)
        if name in self._absent:
            return ABSENT
        raise KeyError(f"no column {name!r}; there are {', '.join(self._held)}")

    def _column(self, name: str) -> Column:
        column, rows = self._held[name]
        if rows is not None:
            column = column.holding(column.magnitude.take(rows))
            self._held[name] = column, None
        return column

    def values(self, name: str) -> NDArray[np.float64]:
        column = self[name]
        return np.zeros(self.size) if column is ABSENT else column.magnitude

    def absent(self, *names: str) -> Term:
        """Declare columns for what this case does not have."""
        self._absent.update(names)
        return ABSENT

    def number(
        self, name: str, symbol: str, title: str, unit: str, values: ArrayLike, *given: object
    ) -> Column:
        """A solver's numbers, in base units, and the entries from which it found them."""
        numbers = np.asarray(values, float)
        if numbers.shape != (self.size,):
            numbers = np.full(self.size, numbers)
        column = Column(name, symbol, title, numbers, unit)
        self._held[name], self._given[name] = (column, None), given
        return column

    def chosen(
        self,
        name: str,
        symbol: str,
        title: str,
        unit: str,
        options: Sequence[Term],
        index: Rows | None = None,
    ) -> Term:
        """In each row, the option that `index` names; or else one option to each row."""
        if all(option is ABSENT for option in options):
            return self.absent(name)
        index = np.arange(self.size) if index is None else index
        self._choices[name] = options, index
        numbers = np.array([option.magnitude for option in options], float).take(index)
        return self.number(name, symbol, title, unit, numbers)

    def add(self, name: str, formula: Formula, symbol: str = "", title: str = "") -> Term:
        if formula.term is ABSENT:
            return self.absent(name)
        made = formula.equation
        column = self.number(
            name, symbol or made.symbol, title or made.title, formula.unit, formula.magnitude
        )
        column.formula = formula
        return column

    def taken(self, rows: Rows) -> Schedule:
        """Some rows, in any order and with repeats. Formulas know their columns by name."""
        rows = indices(rows)
        taken, within = Schedule(len(rows)), {id(None): rows}
        for name, (column, earlier) in self._held.items():
            if earlier is not None and id(earlier) not in within:
                within[id(earlier)] = earlier.take(rows)
            taken._held[name] = column, within[id(earlier)]
        taken._absent, taken._given = set(self._absent), dict(self._given)
        taken._choices = {
            name: (choice, index.take(rows)) for name, (choice, index) in self._choices.items()
        }
        return taken

    def varying(self, name: str) -> Varying:
        """A fast function from new values of one column to those of all that follow from it."""
        found = Varying(name)
        for id, (column, _) in self._held.items():
            if column.formula and not found.columns.keys().isdisjoint(column.formula.columns):
                found.columns[id] = self._slot(column.formula.term, found)
                if column.formula.equation.takes is not None:
                    size = found.constant(units.scale(column.unit))
                    found.columns[id] = found.step("*", found.columns[id], size)
        return found

    def _slot(self, term: Term, found: Varying) -> int:
        if isinstance(term, Node):
            return found.step(term.operator, *[self._slot(part, found) for part in term.operands])
        if isinstance(term, Bare):
            size = found.constant(units.scale(term.unit))
            return found.step("/", self._slot(term.leaf, found), size)
        if not isinstance(term, Column):
            return found.constant(term.magnitude)
        if term.id in found.columns:
            return found.columns[term.id]
        return found.constant(self.values(term.id))

    def assign(self, values: Values) -> None:
        for name, new in values.items():
            self._held[name] = self._held[name][0].holding(new), None

    def certified(
        self,
        sheet: Sheet,
        name: str,
        title: str,
        cite: Citation,
        rows: Iterable[str],
        wanted: Iterable[str],
    ) -> Certificate:
        """The `wanted` columns and all that they come from. Panels print it, in part."""
        table = Certificate(sheet.id(name), title, cite, tuple(rows), ())
        made: dict[str, Column] = {}
        every = {id: column for id, (column, _) in self._held.items()}
        for id in needed(every, (id for id in wanted if self[id] is not ABSENT)):
            column = made[id] = every[id].holding(self.values(id))
            column.given = entries_in(*self._given[id])
            if column.formula:
                column.formula = _restated(column.formula, made)
            if id in self._choices:
                options, index = self._choices[id]
                picked = (options[at] for at in index.tolist())
                column.sources = tuple(
                    entry if isinstance(entry, Entry) else None for entry in picked
                )
            if not np.isfinite(column.magnitude).all():
                raise ArithmeticError(f"{table.id}: {id} is not a finite number")
        table.columns = [*made.values()]
        sheet.ledger.certificates[table.id] = table
        return table


def indices(rows: Rows) -> Rows:
    """Records are far quicker to `take` by index than to pick by a mask."""
    return np.flatnonzero(rows) if rows.dtype == bool else rows


class Varying:
    """Operations in order, each on the slots of earlier values. One that recurs is done once."""

    def __init__(self, name: str) -> None:
        self.columns = {name: 0}  # the slot of each that changes
        self._values: list[Magnitude] = [None]  # None in each slot that changes
        self._steps: list[tuple[int, Callable[..., Magnitude], tuple[int, ...]]] = []
        self._slots: dict[Hashable, int] = {}

    def __call__(self, new: Magnitude) -> Values:
        values = [new, *self._values[1:]]
        for slot, function, operands in self._steps:
            values[slot] = function(*map(values.__getitem__, operands))
        return {name: values[slot] for name, slot in self.columns.items()}

    def taken(self, rows: Rows) -> Varying:
        other = copy(self)
        other._values = [*self._values]
        for slot in {slot for _, _, operands in self._steps for slot in operands}:
            if isinstance(self._values[slot], np.ndarray):
                other._values[slot] = self._values[slot].take(rows)
        return other

    def constant(self, value: Magnitude) -> int:
        if id(value) not in self._slots:
            self._slots[id(value)] = len(self._values)
            self._values.append(value)
        return self._slots[id(value)]

    def step(self, operator: str, *operands: int) -> int:
        if (key := (operator, operands)) not in self._slots:
            self._slots[key] = slot = len(self._values)
            known = [self._values[operand] for operand in operands]
            changes = any(value is None for value in known)
            self._values.append(None if changes else OPERATORS[operator](*known))
            if changes:
                self._steps.append((slot, OPERATORS[operator], operands))
        return self._slots[key]


def _restated(formula: Formula, terms: Mapping[str, Term]) -> Formula:
    """The same formula, with other terms in place of its columns."""

    def restated(term: Term) -> Term:
        if isinstance(term, Node):
            return Node(term.operator, tuple(map(restated, term.operands)))
        if isinstance(term, Bare):
            return Bare(restated(term.leaf), term.unit)
        return terms[term.id] if isinstance(term, Column) else term

    return Formula(formula.equation, restated(formula.term), formula.unit, formula.out_of_range)


def pick(
    sheet: Sheet,
    name: str,
    table: Certificate,
    column: str,
    row: int,
    symbol: str = "",
    title: str = "",
) -> Picked:
    """Give a cell an id of its own."""
    return sheet.ledger.record(Picked(sheet.id(name), table, column, row, symbol, title))


def work(
    sheet: Sheet,
    table: Certificate,
    row: int,
    wanted: Iterable[str],
    known: Mapping[str, Term],
    first_step: str,
) -> dict[str, Term]:
    """One row, written out: a line to each column before `first_step`, and a step to each from it on.

    `known` stands in for the columns that the sheet has already proved, and must agree with them.
    """
    columns = {column.id: column for column in table.columns}
    terms: dict[str, Term] = {}
    taken: list[Entry] = []
    lines: list[Entry] = []
    steps: list[Entry] = []
    major = [*columns].index(first_step)
    for id in needed(columns, wanted, known):
        column = columns[id]
        source = known.get(id) or (column.sources[row] if column.sources else None)
        if isinstance(source, Named):
            if not math.isclose(float(source), column.magnitude[row], rel_tol=1e-6, abs_tol=1e-6):
                raise ArithmeticError(f"{source.id} differs from its cell in {table.id}")
            terms[id] = source
        elif column.formula:
            formula = _restated(column.formula, terms)
            terms[id] = step = sheet.cell(id, formula, column.symbol, column.title)
            (steps if [*columns].index(id) >= major else lines).append(step)
        else:
            terms[id] = cell = pick(sheet, id, table, id, row)
            taken.append(cell)
    for title, entries in (
        ("Found by the search, for this station", taken),
        ("Loads and section", lines),
    ):
        if entries:
            sheet.place(Listing(title, (*entries,), cited=entries is lines))
    for worked_step in steps:
        sheet.place(worked_step)
    return terms
