"""A sheet is a study's pen: it writes values into the ledger and blocks into a chapter."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache

import numpy as np

from calc.ledger import units
from calc.ledger.citation import Citation
from calc.ledger.entries import (
    Caution,
    Certificate,
    Check,
    Column,
    Entry,
    Finding,
    Input,
    Relation,
    Solved,
    Step,
)
from calc.ledger.equation import Formula
from calc.ledger.ledger import Ledger
from calc.ledger.outline import (
    Block,
    Cell,
    Chapter,
    Figure,
    Heading,
    Items,
    Listing,
    Note,
    Panel,
    Row,
    Section,
    Table,
)
from calc.ledger.record import record
from calc.ledger.terms import ABSENT, Magnitude, Term
from calc.ledger.text import Piece, Text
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


@record
class Sheet:
    ledger: Ledger
    page: Chapter
    prefix: str = ""
    terse: bool = False  # it opens no sections, and its steps take a line each

    @classmethod
    def chapter(cls, ledger: Ledger, title: str, prefix: str = "", scope: str = "") -> Sheet:
        ledger.chapters.append(Chapter(title, scope))
        return cls(ledger, ledger.chapters[-1], prefix)

    @classmethod
    def scratch(cls) -> Sheet:
        """For a calculation of which only the numbers are kept."""
        sheet = cls.chapter(Ledger(), "", "scratch.sheet")
        sheet.section("")
        return sheet

    def under(self, name: str) -> Sheet:
        """The same page, with ids one level down."""
        return Sheet(self.ledger, self.page, self.id(name), self.terse)

    def id(self, name: str) -> str:
        return f"{self.prefix}.{name}" if self.prefix else name

    def found(self, name: str) -> Entry | None:
        """An entry that is already recorded under this sheet's ids."""
        return self.ledger.find(self.id(name))

    def section(self, title: str) -> None:
        if not self.terse:
            self.page.sections.append(Section(title))

    @contextmanager
    def back_in(self, section: Section) -> Iterator[None]:
        """Write on in an earlier section, so that results can stand before their working."""
        self.page.sections.append(section)
        yield
        self.page.sections.pop()

    def place(self, block: Block) -> None:
        self.page.sections[-1].blocks.append(block)

    def add(self, name: str, formula: Formula, symbol: str = "", title: str = "") -> Step:
        """Record an equation, and print it as a step."""
        step = self.cell(name, formula, symbol, title)
        blocks = self.page.sections[-1].blocks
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
        check = Check(self.id(name), title, demand, relation, limit, cite, self.page.scope)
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
        given: Iterable[Term],
        placed: bool = True,
    ) -> Certifier:
        """Open a certificate. `given` are the entries from which the solver took its numbers.

        One that is not `placed` leaves its results for a table to print.
        """
        entries = tuple(one for one in given if isinstance(one, Entry))
        certificate = Certificate(self.id(name), title, cite, tuple(rows), entries)
        self.ledger.certificates[certificate.id] = certificate
        if placed:
            self.place(certificate)
        return Certifier(self, certificate)

    def warn(self, text: Text) -> None:
        """Put a warning here, in the results and on the summary sheet."""
        caution = Caution(self.page.scope, text)
        if str(caution) not in map(str, self.ledger.warnings):
            self.ledger.warnings.append(caution)
        if (note := Note(text, "warning")) not in self.page.sections[-1].blocks:
            self.place(note)

    def note(self, template: str, *pieces: Piece) -> None:
        self.place(Note(Text(template, *pieces)))

    def items(self, items: Iterable[Text | str]) -> None:
        self.place(Items(tuple(one if isinstance(one, Text) else Text(one) for one in items)))

    def listing(self, title: str, cells: Iterable[Entry]) -> None:
        self.place(Listing(title, tuple(cells)))

    def panel(
        self,
        title: str,
        table: Certificate,
        columns: str,
        rows: Iterable[int] | None = None,
        strong: Iterable[int] = (),
    ) -> None:
        """Print those of the `columns`, named with spaces between, that the certificate has."""
        ids = {one.id for one in table.columns}
        shown = tuple(one for one in columns.split() if one in ids)
        every = range(len(table.rows)) if rows is None else rows
        self.place(Panel(title, table, shown, tuple(every), tuple(strong)))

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
            one if isinstance(one, Heading) else Heading(one, unit if index else None)
            for index, one in enumerate(headings)
        ]
        body = [one if isinstance(one, Row) else row(*one) for one in rows]
        used = [i for i in range(len(heads)) if any(one.cells[i] is not None for one in body)]
        kept = tuple(replace(one, cells=tuple(one.cells[i] for i in used)) for one in body)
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
        column = self._column(name, symbol, title, np.array([float(one) for one in given]), unit)
        column.sources = tuple(one if isinstance(one, Entry) else None for one in given)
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
