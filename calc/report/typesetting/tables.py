"""Tables, certificates and checks, ready for the template."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from markupsafe import Markup, escape

from calc.ledger import units
from calc.ledger.blocks import Cell, Heading, Panel, Table
from calc.ledger.entries import Certificate, Check, Column, Entry, Solved, Step
from calc.ledger.equation import Equation
from calc.ledger.terms import Number, leaves, total
from calc.ledger.text import Text, cut, uncapitalized
from calc.report.chapters.verdicts import where_checked
from calc.report.typesetting.markup import Printer, anchor, marked, symbol
from calc.report.typesetting.parts import EMPTY, PrintedCell, PrintedLine, TablePart
from calc.report.typesetting.typeset import Worked, in_symbols, width_of, worked

_HALF_LINE = 25.0  # ems
_MOST_COLUMNS = 13
_RELATIONS = {"<=": "≤", ">=": "≥"}


@dataclass
class Tables:
    """`homeless` are the ids that have no step of their own. Each is anchored at its first cell."""

    printer: Printer
    homeless: set[str] = field(default_factory=set)
    worked_later: set[str] = field(
        default_factory=set
    )  # a table that comes first only links to them
    anchored: set[Certificate] = field(default_factory=set)  # those that a panel has shown

    def line(self, entry: Entry, cite: bool = True, anchored: bool = True) -> PrintedLine:
        formula = getattr(entry, "formula", None)
        if formula is None:
            name, result = symbol(entry.symbol), self.printer.value(entry)
            math = Worked(name, (), result, width_of(name + result) + 1.3, EMPTY)
        else:
            math = worked(entry, formula, self.printer, stacked=False)
        source = entry.cite.brief if cite and entry.cite else ""
        title = entry.title if anchored or not formula else formula.equation.title or entry.title
        half = math.width + 0.4 * len(title + source) + 2 < _HALF_LINE
        return PrintedLine(anchor(entry.id) if anchored else "", title, source, math, half)

    def table(self, table: Table, number: str) -> TablePart:
        at_home = [
            cell for row in table.rows for cell in row.cells
            if isinstance(cell, Step) and cell.id in self.homeless and cell.id not in self.worked_later
        ]  # fmt: skip
        rows = [
            [
                self._cell(cell, replace(heading, unit=row.unit or heading.unit), row.strong)
                for cell, heading in zip(row.cells, table.headings, strict=True)
            ]
            for row in table.rows
        ]
        for cells, row in zip(rows, table.rows, strict=True):
            if row.unit:
                cells[0] = replace(
                    cells[0], html=cells[0].html + ", " + self.printer.label(row.unit)
                )
        wordy = [
            any(box.style.startswith("w") for box in column) for column in zip(*rows, strict=True)
        ]
        head = [
            PrintedCell(self._heading(self._words(heading.text), heading.unit), "w" * words)
            for heading, words in zip(table.headings, wordy, strict=True)
        ]
        lines = [self.line(step, anchored=False) for step in _samples(at_home) if table.worked]
        legend = Markup("Sample calculation:") if lines else EMPTY
        style = "dense" if len(head) > 9 else ""
        style += " sides" if any(row.unit for row in table.rows) else ""
        return TablePart(
            marked(table.title), head, rows, number, style=style, legend=legend, lines=lines
        )

    def _words(self, words: str | Text) -> Markup:
        return marked(words) if isinstance(words, str) else self.printer.text(words)

    def _heading(self, name: Markup, unit: str | None) -> Markup:
        return name + Markup("<br>") + self.printer.label(unit) if unit else name

    def _cell(self, cell: Cell, heading: Heading, strong: bool = False) -> PrintedCell:
        bold = " b" * strong
        if cell is None:
            return PrintedCell(EMPTY)
        if isinstance(cell, str | Text):
            return PrintedCell(self._words(cell), f"w{bold}")
        if isinstance(cell, Check):
            return _verdict(cell)
        if isinstance(cell.magnitude, str | bool):
            return self._placed(cell, self.printer.value(cell), f"w{bold}")  # type: ignore[arg-type]
        if heading.decimals is not None:
            number = cell.magnitude / units.printed_scale(heading.unit or "", self.printer.system)
            html = Markup(cut(number, heading.decimals))
        elif heading.unit is None:
            html = self.printer.value(cell)
        elif cell.dimension != units.dimension(heading.unit):
            raise TypeError(f"a cell under {heading.text!r} is not in {heading.unit}")
        else:
            html = self.printer.number(cell.magnitude, heading.unit)
        return (
            PrintedCell(html, bold.strip())
            if isinstance(cell, Number)
            else self._placed(cell, html, bold.strip())
        )

    def _placed(self, entry: Entry, html: Markup, style: str = "") -> PrintedCell:
        if entry.id in self.homeless and entry.id not in self.worked_later:
            self.homeless.remove(entry.id)
            return PrintedCell(html, style, anchor(entry.id))
        return PrintedCell(self.printer.link(entry, html), style)

    def certificate(self, certificate: Certificate, number: str) -> TablePart:
        columns = certificate.columns
        summed = any(column.totalled for column in columns)
        head = [
            PrintedCell(EMPTY, "w"),
            *(PrintedCell(self._heading(symbol(column.symbol), column.unit)) for column in columns),
        ]
        rows = [
            [
                PrintedCell(escape(label), "w"),
                *(self._certified(column, index) for column in columns),
            ]
            for index, label in enumerate(certificate.rows)
        ]
        if summed:
            sums = (
                self.printer.number(float(total(column)), column.unit) if column.totalled else EMPTY
                for column in columns
            )
            rows.append(
                [PrintedCell(Markup("Σ"), "w s"), *(PrintedCell(html, "s") for html in sums)]
            )
        if (
            len(columns) <= min(len(rows), 7)
            and len(rows) <= 10
            and max(map(len, certificate.rows)) < 9
        ):
            head, rows = self._across(head, rows, columns)
        lines = [
            self.line(result, cite=False)
            for result in certificate.results
            if result.id in self.homeless
        ]
        self.homeless.difference_update(result.id for result in certificate.results)
        return TablePart(
            escape(certificate.title),
            head,
            rows,
            number,
            anchor(certificate.id),
            certificate.cite.brief,
            _style(head),
            self._legend(columns),
            lines,
        )

    def panel(self, panel: Panel, number: str) -> TablePart:
        """With all that its rows are worked from. What is the same in every row is said once."""
        table, rows = panel.certificate, [*panel.rows]
        first, *middle, last = (table.column(id) for id in panel.columns)
        same = [own for own in middle if rows[1:] and np.ptp(own.magnitude[rows].round(9)) == 0]
        varying = [first, *(own for own in middle if own not in same), last]
        width = math.ceil(len(varying) / math.ceil(len(varying) / _MOST_COLUMNS))
        whole, *more = (
            self._grid(panel, varying[start : start + width])
            for start in range(0, len(varying), width)
        )
        legend = self._legend([own for own in varying if own.id not in panel.worked], titled=True)
        if same:
            values = (
                Markup("{} = {} {}").format(
                    symbol(own.symbol),
                    self.printer.number(_clean(own, rows[0]), own.unit),
                    self.printer.label(own.unit),
                ).rstrip()
                for own in same
            )  # fmt: skip
            legend += Markup(" In every row, {}.").format(Markup("; ").join(values))
        if panel.worked:
            legend += " " + self._legend([*map(table.column, panel.worked)])
        target = anchor(table.id) if table not in self.anchored else anchor(f"{table.id}.{number}")
        self.anchored.add(table)
        trace = Markup(
            '<span class="trace"> To trace a cell: {}.column.row, with a column of {}.</span>'
        )
        legend += trace.format(table.id, ", ".join(panel.columns))
        return replace(
            whole, title=marked(panel.title), number=number, anchor=target, cite=table.cite.brief,
            legend=legend, more=more,
        )  # fmt: skip

    def _grid(self, panel: Panel, columns: Sequence[Column]) -> TablePart:
        """Its cells are not links, which would slow the layout: `trace` opens any of them."""
        head = [PrintedCell(self._heading(symbol(own.symbol), own.unit)) for own in columns]
        rows = []
        for row in panel.rows:
            style = "b" if row in panel.strong else ""
            numbers = (self.printer.number(_clean(own, row), own.unit) for own in columns)
            label = PrintedCell(escape(panel.certificate.rows[row]), f"w {style}".strip())
            rows.append([label, *(PrintedCell(html, style) for html in numbers)])
        return TablePart(EMPTY, [PrintedCell(Markup("Row"), "w"), *head], rows, style="dense")

    def _across(
        self, head: list[PrintedCell], rows: list[list[PrintedCell]], columns: list[Column]
    ) -> tuple[list[PrintedCell], list[list[PrintedCell]]]:
        """A narrow table turned on its side, to save paper."""
        labels, *turned = (list(boxes) for boxes in zip(*rows, strict=True))
        names = (
            symbol(column.symbol) + (", " + self.printer.label(column.unit) if column.unit else "")
            for column in columns
        )
        body = [
            [PrintedCell(name, "w"), *(PrintedCell(box.html, "", box.anchor) for box in boxes)]
            for name, boxes in zip(names, turned, strict=True)
        ]
        return [head[0], *(PrintedCell(box.html) for box in labels)], body

    def _certified(self, column: Column, row: int) -> PrintedCell:
        html = self.printer.number(_clean(column, row), column.unit)
        source = column.sources[row] if column.sources else None
        if source is None:
            return PrintedCell(html)
        own = (
            isinstance(source, Solved)
            and column in source.certificate.columns
            and lists_points(source.certificate)
        )
        return self._placed(source, html) if own else PrintedCell(self.printer.link(source, html))

    def _legend(self, columns: list[Column], titled: bool = False) -> Markup:
        """What each column is: its name, or its formula."""
        meanings: dict[Markup, list[Markup]] = {}
        for column in columns:
            if column.formula and not titled:
                meaning = Markup(" = {}").format(in_symbols(column.formula, self.printer))
            else:
                meaning = escape(f": {uncapitalized(column.title)}")
            meanings.setdefault(meaning, []).append(symbol(column.symbol))
        return (
            Markup("; ").join(
                Markup(", ").join(names) + meaning for meaning, names in meanings.items()
            )
            + "."
        )

    def checks(self, checks: Sequence[Check], number: str, on_summary: bool) -> TablePart:
        rows = []
        for check in checks:
            demand, limit = (
                self._placed(entry, symbol(entry.symbol) + " = " + self.printer.value(entry))
                for entry in (check.demand, check.limit)
            )
            ratio = (
                self.printer.number(check.ratio, "")
                if check.ratio and check.ratio > 0
                else Markup("–")
            )
            if on_summary:
                target = anchor(self.printer.home(check.id))
                title = PrintedCell(
                    Markup('<a href="#{}">{}: {}</a>').format(
                        target, where_checked(check), check.title
                    ),
                    "w",
                )
            else:
                title = PrintedCell(escape(check.title), "w", anchor(check.id))
            relation = PrintedCell(Markup(_RELATIONS[check.relation]))
            cite = [] if on_summary else [PrintedCell(escape(check.cite.brief), "c")]
            rows.append(
                [title, demand, relation, limit, PrintedCell(ratio), _verdict(check), *cite]
            )
        names = ["Check", "Demand", "", "Limit", "Ratio", "Verdict", ""][: len(rows[0])]
        head = [PrintedCell(Markup(name), ("w" if name == "Check" else "")) for name in names]
        return TablePart(
            EMPTY if on_summary else Markup("Checks"), head, rows, number, style="checks"
        )


def _clean(column: Column, row: int) -> float:
    """What is left of exact cancellation is rounding, and prints as 0."""
    found = float(column.magnitude[row])
    return 0.0 if abs(found) < 1e-9 and abs(found) <= 1e-12 * abs(column.magnitude).max() else found


def _verdict(check: Check) -> PrintedCell:
    return PrintedCell(Markup("OK")) if check.ok else PrintedCell(Markup("<b>FAILS</b>"), "ng")


def _samples(steps: list[Step]) -> list[Step]:
    """Of each equation, the cell with the most in it."""
    fullest: dict[Equation[...], Step] = {}
    for step in steps:
        best = fullest.setdefault(step.formula.equation, step)
        if len(list(leaves(step.formula.term))) > len(list(leaves(best.formula.term))):
            fullest[step.formula.equation] = step
    return list(fullest.values())


def _style(head: list[PrintedCell]) -> str:
    return "dense" if len(head) > 9 else "narrow" if len(head) < 5 else ""


def lists_points(certificate: Certificate) -> bool:
    """Whether its results are just its own cells, and need no lines below it."""
    cells = {source for column in certificate.columns for source in column.sources}
    return cells.issuperset(certificate.results)
