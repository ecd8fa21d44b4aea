"""A sheet is a study's pen: it writes values into the ledger and blocks into a calculation."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Protocol

import numpy as np

from calc.ledger import units
from calc.ledger.blocks import (
    Block,
    Calculation,
    Cell,
    Figure,
    Heading,
    Items,
    Listing,
    Note,
    Panel,
    Row,
    Subject,
    Table,
)
from calc.ledger.citation import DEFINITION, Citation
from calc.ledger.dependencies import entries_in
from calc.ledger.entries import (
    Alias,
    Bundle,
    Caution,
    Certificate,
    Check,
    Column,
    Concern,
    Entry,
    Finding,
    FindingAlias,
    Input,
    Relation,
    Solved,
    Step,
    needed,
)
from calc.ledger.equation import Formula
from calc.ledger.ledger import Ledger
from calc.ledger.record import record
from calc.ledger.terms import ABSENT, Magnitude, Term
from calc.ledger.text import Piece, Text
from calc.ledger.topics import Topic
from calc.ledger.views import View


@record
class Standard:
    """A number that a code or a catalog fixes."""

    symbol: str
    title: str
    number: float
    unit: str
    cite: Citation

    def __float__(self) -> float:
        return self.number * units.scale(self.unit)


class Recorder(Protocol):
    """A sheet, which works one station in steps; or a schedule, which works many in columns."""

    def add(self, name: str, formula: Formula, symbol: str = "", title: str = "") -> Term: ...


@record
class Sheet:
    ledger: Ledger
    subject: Subject
    prefix: str = ""
    terse: bool = False  # it stays in one calculation, and its steps take a line each

    @classmethod
    def on(
        cls, ledger: Ledger, topic: Topic, prefix: str = "", scope: str = "", title: str = ""
    ) -> Sheet:
        return Sheet(ledger, ledger.subject(topic, scope, title), prefix)

    @classmethod
    def scratch(cls) -> Sheet:
        """For a calculation of which only the numbers are kept."""
        return cls.on(Ledger(), Topic.STAGES, "scratch")

    @property
    def is_recorded(self) -> bool:
        """False where it works many stations at once."""
        return True

    def under(self, name: str) -> Sheet:
        """The same subject, with ids one level down."""
        return Sheet(self.ledger, self.subject, self.id(name), self.terse)

    def about(self, topic: Topic) -> Sheet:
        """The same ids, location and state, on another topic."""
        if self.terse:
            return self
        return Sheet.on(self.ledger, topic, self.prefix, self.subject.scope, self.subject.title)

    def aside(self, topic: Topic) -> Sheet:
        """For steps that lead up to the present calculation, and can be printed apart from it."""
        subject = self.ledger.subject(topic, self.subject.scope, self.subject.title)
        title = self.subject.calculations[-1].title
        subject.calculations.append(Calculation(f"{title}: its properties, losses and stages"))
        return replace(self, subject=subject)

    def id(self, name: str) -> str:
        return f"{self.prefix}.{name}" if self.prefix else name

    def found(self, name: str) -> Entry | None:
        """An entry that is already recorded under this sheet's ids."""
        return self.ledger.find(self.id(name))

    def section(self, title: str, supporting: bool = False) -> None:
        """Start a titled calculation. The short package leaves out one that is `supporting`."""
        if not self.terse:
            self.subject.calculations.append(Calculation(title, supporting=supporting))

    @property
    def _blocks(self) -> list[Block]:
        if not self.subject.calculations:
            self.subject.calculations.append(Calculation(""))
        return self.subject.calculations[-1].blocks

    def place(self, block: Block) -> None:
        self._blocks.append(block)

    def alias(self, name: str, original: Entry) -> Entry:
        """Give a value a second id."""
        id = self.id(name)
        if isinstance(original, Finding):
            return self.ledger.record(FindingAlias(id, original))
        return self.ledger.record(Alias(id, original))

    def bundle(self, name: str, title: str, *values: object) -> Entry:
        """One entry that stands for all of those in some values."""
        entry = Bundle(self.id(name), "", title, "as described", "")
        entry.rule, entry.evidence = Text("From the case."), entries_in(*values)
        entry.cite = DEFINITION
        return self.ledger.record(entry)

    def add(self, name: str, formula: Formula, symbol: str = "", title: str = "") -> Step:
        """Record an equation, and print it as a step."""
        step = self.cell(name, formula, symbol, title)
        blocks = self._blocks
        if not self.terse:
            self.place(step)
        elif blocks and isinstance(last := blocks[-1], Listing) and not last.title:
            blocks[-1] = replace(last, entries=(*last.entries, step))
        else:
            self.place(Listing("", (step,), cited=True))
        return step

    def add_if_present(
        self, name: str, formula: Formula, symbol: str = "", title: str = ""
    ) -> Term:
        """As `add`, but a formula of which nothing is left stays absent."""
        return ABSENT if formula.term is ABSENT else self.add(name, formula, symbol, title)

    def cell(self, name: str, formula: Formula, symbol: str = "", title: str = "") -> Step:
        """Record an equation whose place is in a table."""
        for text in formula.out_of_range:
            self.warn(text)
        return self.ledger.record(Step(self.id(name), formula, symbol, title))

    def cell_if_present(
        self, name: str, formula: Formula, symbol: str = "", title: str = ""
    ) -> Term:
        return ABSENT if formula.term is ABSENT else self.cell(name, formula, symbol, title)

    def standard(self, name: str, standard: Standard) -> Input:
        self.place(entry := self.standard_cell(name, standard))
        return entry

    def standard_cell(self, name: str, standard: Standard) -> Input:
        entry = Input(
            self.id(name), standard.symbol, standard.title, float(standard), standard.unit
        )
        entry.status, entry.cite = "standard", standard.cite
        return self.ledger.record(entry)

    def finding(
        self, name: str, title: str, verdict: str, rule: Text, cite: Citation, *evidence: Entry
    ) -> Finding:
        self.place(entry := self.finding_cell(name, title, verdict, rule, cite, *evidence))
        return entry

    def finding_cell(
        self, name: str, title: str, verdict: str, rule: Text, cite: Citation, *evidence: Entry
    ) -> Finding:
        entry = Finding(self.id(name), "", title, verdict, "")
        entry.rule, entry.cite = rule, cite
        quoted = (piece for piece in rule.pieces if isinstance(piece, Entry))
        entry.evidence = tuple(dict.fromkeys((*quoted, *evidence)))
        return self.ledger.record(entry)

    def check(
        self, name: str, title: str, demand: Entry, relation: Relation, limit: Entry, cite: Citation
    ) -> Check:
        if demand.dimension != limit.dimension:
            raise TypeError(f"{title}: {demand.id} and {limit.id} differ in dimension")
        check = Check(self.id(name), title, demand, relation, limit, cite, self.subject.scope)
        if self.ledger.checks.setdefault(check.id, check) is not check:
            raise ValueError(f"the check {check.id} is already in the ledger")
        self.place(check)
        return check

    def certify(
        self,
        name: str,
        title: str,
        cite: Citation,
        rows: Iterable[str],
        given: Iterable[object],
        placed: bool = True,
    ) -> Certifier:
        """Open a certificate. `given` are the values from which the solver took its numbers.

        One that is not `placed` leaves its results for a table to print.
        """
        certificate = Certificate(self.id(name), title, cite, tuple(rows), entries_in(*given))
        self.ledger.certificates[certificate.id] = certificate
        if placed:
            self.place(certificate)
        return Certifier(self, certificate)

    def warn(self, text: Text, concern: Concern = Concern.OTHER) -> None:
        """Put a warning here, in the results and on the findings sheet."""
        caution = Caution(self.subject.scope, text, concern, self.subject.title)
        if str(caution) not in map(str, self.ledger.warnings):
            self.ledger.warnings.append(caution)
        if (note := Note(text, "warning")) not in self._blocks:
            self.place(note)

    def note(self, template: str, *pieces: Piece) -> None:
        self.place(Note(Text(template, *pieces)))

    def items(self, items: Iterable[Text | str]) -> None:
        self.place(Items(tuple(item if isinstance(item, Text) else Text(item) for item in items)))

    def listing(self, title: str, cells: Iterable[Entry]) -> None:
        self.place(Listing(title, tuple(cells)))

    def panel(
        self,
        title: str,
        table: Certificate,
        columns: str,
        rows: Iterable[int] | None = None,
        strong: Iterable[int] = (),
        worked_from: str = "",
    ) -> None:
        """Print those of the `columns`, named with spaces between, that the certificate has.

        From the column `worked_from` on, each comes with its formula and all that goes into it.
        """
        by_id = {column.id: column for column in table.columns}
        named = [name for name in columns.split() if name in by_id]
        given = [*by_id][: [*by_id].index(worked_from)] if worked_from in by_id else [*by_id]
        shown = needed(by_id, named, given) if len(given) < len(by_id) else named
        shown = sorted(shown, key=lambda name: name != named[0])
        worked = tuple(name for name in shown if name not in given and by_id[name].formula)
        every = range(len(table.rows)) if rows is None else rows
        self.place(Panel(title, table, tuple(shown), tuple(every), tuple(strong), worked))

    def figure(self, view: Callable[[], View], caption: str, *pieces: Piece) -> None:
        self.place(Figure(Text(caption, *pieces), cache(view)))

    def table(
        self,
        title: str,
        headings: Iterable[Heading | str],
        rows: Iterable[Row | Sequence[Cell | Term]],
        unit: str | None = None,
        worked: bool = True,
    ) -> None:
        """Print a table, without the columns in which every cell is absent.

        `unit` goes to every heading after the first that is given as a plain string.
        """
        heads = [
            heading if isinstance(heading, Heading) else Heading(heading, unit if index else None)
            for index, heading in enumerate(headings)
        ]
        body = [line if isinstance(line, Row) else row(*line) for line in rows]
        used = [i for i in range(len(heads)) if any(line.cells[i] is not None for line in body)]
        kept = tuple(replace(line, cells=tuple(line.cells[i] for i in used)) for line in body)
        self.place(Table(title, tuple(heads[i] for i in used), kept, worked))


def row(*cells: Cell | Term, strong: bool = False) -> Row:
    return Row(tuple(None if cell is ABSENT else cell for cell in cells), strong)  # type: ignore[misc]


@record
class Certifier:
    """Fills in a certificate. Its sums are the solver's results: none is typed in beside them."""

    sheet: Sheet
    certificate: Certificate

    def column(
        self, name: str, symbol: str, title: str, unit: str, cells: Iterable[float | Term]
    ) -> Column:
        """The solver's own numbers, in base units, or entries that the table repeats."""
        given = list(cells)
        numbers = [cell.magnitude if isinstance(cell, Term) else cell for cell in given]
        column = self._column(name, symbol, title, np.array(numbers, float), unit)
        column.sources = tuple(value if isinstance(value, Entry) else None for value in given)
        return column

    def derive(
        self, name: str, formula: Formula, symbol: str = "", totalled: bool = True
    ) -> Column:
        made = formula.equation
        column = self._column(
            name, symbol or made.symbol, made.title, formula.magnitude, formula.unit
        )
        column.formula, column.totalled = formula, totalled
        return column

    def unknown(self, name: str, symbol: str, title: str, magnitude: float, unit: str) -> Solved:
        """What the solver searched for or measured. The rest of the table proves it."""
        entry = Solved(self.sheet.id(name), symbol, title, float(magnitude), unit)
        entry.certificate, entry.cite = self.certificate, self.certificate.cite
        self.certificate.results.append(self.sheet.ledger.record(entry))
        return entry

    def result(self, name: str, formula: Formula, symbol: str = "", title: str = "") -> Solved:
        made = formula.equation
        entry = self.unknown(
            name, symbol or made.symbol, title or made.title, formula.magnitude, formula.unit
        )
        entry.formula = formula
        return entry

    def residual(self, name: str, formula: Formula, symbol: str, title: str) -> None:
        self.result(name, formula, symbol, title).residual = True

    def _column(self, name: str, symbol: str, title: str, values: Magnitude, unit: str) -> Column:
        if np.shape(values) != (len(self.certificate.rows),):
            raise ValueError(f"column {name} of {self.certificate.id} does not fit its rows")
        self.certificate.columns.append(Column(name, symbol, title, values, unit))
        return self.certificate.columns[-1]
