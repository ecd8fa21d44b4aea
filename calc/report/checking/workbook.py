"""The calculation as a workbook: inputs are cells, and every equation is a live formula."""

from __future__ import annotations

import io
from collections.abc import Iterable, Sequence
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from calc.ledger import Entry, Input, Ledger, Step, units
from calc.ledger.entries import Certificate, Column, Solved
from calc.ledger.storage.expression import expression
from calc.ledger.terms import Named
from calc.report.assets import issue_time
from calc.report.checking.spreadsheet import Writer
from calc.version import VERSION

_VALUE_HEADS = (
    "Id",
    "Meaning",
    "Symbol",
    "Value",
    "Unit",
    "Status",
    "Kind",
    "Source",
    "Formula",
    "As printed",
    "Certificate adds up to",
    "Changed",
    "Stale",
    "Steers",
)
_VALUE_WIDTHS = (40, 46, 12, 14, 9, 16, 14, 32, 44, 12, 14, 9, 7, 7)
_VALUE, _STATUS, _PRINTED, _SUM, _CHANGED, _STALE = "D", "F", "J", "K", "L", "M"
_STEERS, _STEERED = "N", "Inputs!N2"  # whether an input that steers has changed; whether any has
_FIRST_ROW = 4  # of values, below the banner and the headings
_NOTES = (
    "Inputs: change a yellow cell, and every equation that uses it follows.",
    "Steps: each equation is a live formula. Its cells hold the units shown, so it carries the "
    "factors that convert them.",
    "A solver's result is FIXED: a spreadsheet cannot solve it again. Beside it, its "
    "certificate adds up in formulas.",
    "Once an input of a solver changes, its results are STALE, and so is all that is made from them.",
    "An input that steers also decides which equations or catalog values apply. Change one, and "
    "everything is STALE.",
    "Other inputs can cross a limit of an equation too. Only a new run of girdercalc settles that.",
)


def package_workbook(ledger: Ledger) -> bytes:
    file = io.BytesIO()
    # A user's text is only ever written as a string; these make sure of it.
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(file, options) as book:
        book.set_properties({"title": ledger.project.bridge, "created": issue_time(ledger.project)})
        _Book(book, ledger).write()
    return file.getvalue()


class _Book:
    def __init__(self, book: Any, ledger: Ledger) -> None:
        self.book, self.ledger = book, ledger
        self.sheets = {
            name: book.add_worksheet(name)
            for name in ("About", "Inputs", "Steps", "Certificates", "Checks")
        }
        self.bold, self.typed = (
            book.add_format({"bold": True}),
            book.add_format({"bg_color": "#FFF8D6", "border": 1}),
        )
        self.head = book.add_format({"bold": True, "bottom": 1, "text_wrap": True})
        self.fixed = book.add_format({"bg_color": "#E3E3E3"})
        self.alarm = book.add_format({"bold": True, "bg_color": "#8C1D18", "font_color": "#FFFFFF"})
        self.writer = Writer(ledger.system, self._address)
        self.entries: dict[str, Sequence[Entry]] = {
            "Inputs": [entry for entry in ledger.values() if isinstance(entry, Input)],
            "Steps": [entry for entry in ledger.values() if not isinstance(entry, Input)],
        }
        self.rows: dict[Named, tuple[str, int]] = {
            entry: (name, row)
            for name, entries in self.entries.items()
            for row, entry in enumerate(entries, _FIRST_ROW)
        }
        self.tops: dict[Certificate, int] = {}  # the row of each one's title
        self.columns: dict[Named, tuple[str, int]] = {}  # each column's letter and first row
        top = _FIRST_ROW
        for table in ledger.certificates.values():
            self.tops[table] = top
            self.columns |= {
                column: (xl_col_to_name(index), top + 3)
                for index, column in enumerate(table.columns, 1)
            }
            top += len(table.rows) + 4

    def write(self) -> None:
        self._about()
        for name, entries in self.entries.items():
            self._heads(name, _VALUE_HEADS, _VALUE_WIDTHS)
            for entry in entries:
                self._value(entry)
        flags = f"{_STEERS}{_FIRST_ROW}:{_STEERS}{_FIRST_ROW + len(self.entries['Inputs'])}"
        self.sheets["Inputs"].write_formula(_STEERED.split("!")[1], f"=MAX({flags})", None, 0)
        self._heads("Certificates", (), (44, *[13] * 16))
        for table in self.ledger.certificates.values():
            self._certificate(table)
        self._checks()

    def _cell(self, entry: Named, column: str) -> str:
        sheet, row = self.rows[entry]
        return f"{sheet}!{column}{row}"

    def _address(self, leaf: Named, row: int | None) -> str:
        if not isinstance(leaf, Column):
            return self._cell(leaf, _VALUE)
        letter, first = self.columns[leaf]
        cells = (
            f"{letter}{first}:{letter}{first + len(leaf.magnitude) - 1}"
            if row is None
            else f"{letter}{first + row}"
        )
        return f"Certificates!{cells}"

    def _shown(self, magnitude: Any, unit: str) -> Any:
        return (
            magnitude if isinstance(magnitude, str | bool) else magnitude / self.writer.shown(unit)
        )

    def _label(self, unit: str) -> str:
        return units.display(unit, self.ledger.system).label

    def _about(self) -> None:
        sheet, project = self.sheets["About"], self.ledger.project
        sheet.set_column(0, 0, 125)
        changed, stale = (
            f"SUM({name}!{column}:{column})"
            for name, column in (("Inputs", _CHANGED), ("Steps", _STALE))
        )
        fresh = "As printed: no input has been changed."
        banner = (
            f'=IF({changed}=0,"{fresh}",IF({stale}>0,'
            f'"STALE: "&{stale}&" values rest on results or choices that may no longer hold. ",'
            f'"CHANGED: ")&"Inputs changed: "&{changed}&". Run girdercalc again before relying on this.")'
        )
        for name, worksheet in self.sheets.items():
            worksheet.write_formula(
                "A1", banner if name == "About" else "=About!A1", self.bold, fresh
            )
            worksheet.conditional_format(
                "A1:F1",
                {"type": "formula", "criteria": '=LEFT($A$1,2)<>"As"', "format": self.alarm},
            )
        about = (
            f"Revision {project.revision}, {project.date}. Input {project.fingerprint}. "
            f"girdercalc {VERSION}. Not sealed."
        )
        for row, words in enumerate((project.bridge, project.title, about, "", *_NOTES), 2):
            sheet.write_string(row, 0, words, self.bold if row == 2 else None)

    def _heads(self, name: str, heads: Iterable[str], widths: Iterable[int]) -> None:
        sheet = self.sheets[name]
        sheet.write_row(_FIRST_ROW - 2, 0, list(heads), self.head)
        for index, width in enumerate(widths):
            sheet.set_column(index, index, width)
        sheet.freeze_panes(_FIRST_ROW - 1 if heads else 1, 1)
        for word in ("STALE", "FAILS"):
            sheet.conditional_format(
                "B4:H1048576",
                {"type": "cell", "criteria": "==", "value": f'"{word}"', "format": self.alarm},
            )

    def _value(self, entry: Entry) -> None:
        name, row = self.rows[entry]
        sheet, value = self.sheets[name], self._shown(entry.magnitude, entry.unit)
        formula = getattr(entry, "formula", None)
        kind = (
            entry.status + "; steers" * entry.steers
            if isinstance(entry, Input)
            else {"solver": "FIXED: solver", "finding": "FIXED: finding"}.get(
                entry.kind, entry.kind
            )
        )
        source = getattr(entry, "key", "") or (entry.cite.brief if entry.cite else "")
        words = {
            "A": entry.id,
            "B": entry.title,
            "C": entry.symbol,
            "E": self._label(entry.unit),
            "G": kind,
            "H": source,
        }
        for column, text in (words | {"I": expression(formula).text if formula else ""}).items():
            sheet.write_string(f"{column}{row}", text)
        constant = sheet.write_string if isinstance(value, str) else sheet.write
        constant(f"{_PRINTED}{row}", value)
        if isinstance(entry, Step):
            sheet.write_formula(f"{_VALUE}{row}", self.writer.formula(entry.formula), None, value)
        else:
            constant(
                f"{_VALUE}{row}", value, self.typed if isinstance(entry, Input) else self.fixed
            )
        if isinstance(entry, Solved) and formula:
            sheet.write_formula(f"{_SUM}{row}", self.writer.formula(formula), None, value)
        now, printed = f"{_VALUE}{row}", f"{_PRINTED}{row}"
        moved = (
            f"{now}<>{printed}"
            if isinstance(value, str | bool)
            else f"ABS({now}-{printed})>1E-9*ABS({printed})+1E-10"
        )
        sheet.write_formula(f"{_CHANGED}{row}", f"=IFERROR(IF({moved},1,0),1)", None, 0)
        if isinstance(entry, Input) and entry.steers:
            sheet.write_formula(f"{_STEERS}{row}", f"={_CHANGED}{row}", None, 0)
        sheet.write_formula(f"{_STALE}{row}", self._staleness(entry), None, 0)
        sheet.write_formula(
            f"{_STATUS}{row}",
            f'=IF({_STALE}{row}=1,"STALE",IF({_CHANGED}{row}=1,"changed",""))',
            None,
            "",
        )

    def _staleness(self, entry: Entry) -> str:
        """An equation is stale if an input is. Anything fixed is, if an input has so much as moved."""
        if isinstance(entry, Solved):
            return f"=Certificates!C{self.tops[entry.certificate]}"
        if isinstance(entry, Input):
            return "=0"
        return _any([_STEERED, *self._flags(entry.inputs, moved=not isinstance(entry, Step))])

    def _flags(self, entries: Iterable[Entry], moved: bool) -> list[str]:
        if moved:
            return [
                f"{self._cell(entry, _CHANGED)}:{_STALE}{self.rows[entry][1]}" for entry in entries
            ]
        return [self._cell(entry, _STALE) for entry in entries]

    def _certificate(self, table: Certificate) -> None:
        sheet, top = self.sheets["Certificates"], self.tops[table]
        sheet.write_string(f"A{top}", table.id, self.bold)
        flags = [_STEERED, *self._flags(table.draws_on, moved=True)]
        sheet.write_formula(f"C{top}", _any(flags), None, 0)
        sheet.write_formula(f"B{top}", f'=IF(C{top}=1,"STALE","holds")', None, "holds")
        sheet.write_string(f"D{top}", table.title, self.bold)
        sheet.write_row(top, 0, ["", *(column.symbol for column in table.columns)], self.bold)
        sheet.write_row(
            top + 1, 0, ["", *(self._label(column.unit) for column in table.columns)], self.head
        )
        for row, label in enumerate(table.rows):
            sheet.write_string(top + 2 + row, 0, label)
            for index, column in enumerate(table.columns, 1):
                place, value = (
                    (top + 2 + row, index),
                    self._shown(float(column.magnitude[row]), column.unit),
                )
                if column.formula:
                    sheet.write_formula(
                        *place, self.writer.formula(column.formula, row), None, value
                    )
                elif column.sources and (source := column.sources[row]):
                    sheet.write_formula(
                        *place, f"={self.writer.reference(source, column.unit)}", None, value
                    )
                else:
                    sheet.write_number(*place, value, self.fixed)

    def _checks(self) -> None:
        sheet = self.sheets["Checks"]
        self._heads(
            "Checks",
            ("Id", "Check", "Demand", "", "Limit", "Unit", "Verdict", "Status", "Source"),
            (46, 52, 12, 4, 12, 9, 9, 9, 30),
        )
        for row, check in enumerate(self.ledger.checks.values(), _FIRST_ROW):
            unit, sign = check.demand.unit, "+" if check.relation == "<=" else "-"
            for column, text in (
                ("A", check.id),
                ("B", check.title),
                ("D", check.relation),
                ("F", self._label(unit)),
                ("I", check.cite.brief),
            ):
                sheet.write_string(f"{column}{row}", text)
            for column, entry in (("C", check.demand), ("E", check.limit)):
                sheet.write_formula(
                    f"{column}{row}",
                    f"={self.writer.reference(entry, unit)}",
                    None,
                    self._shown(entry.magnitude, unit),
                )
            verdict = f'=IF(C{row}{check.relation}E{row}{sign}1E-9*ABS(E{row}),"OK","FAILS")'
            sheet.write_formula(f"G{row}", verdict, None, "OK" if check.ok else "FAILS")
            stale = ",".join(self._flags((check.demand, check.limit), moved=False))
            sheet.write_formula(f"H{row}", f'=IF(MAX({_STEERED},{stale})=1,"STALE","")', None, "")


def _any(flags: list[str]) -> str:
    """1 if any flag is set. A function takes at most 255 arguments."""
    groups = [f"MAX({','.join(flags[start : start + 200])})" for start in range(0, len(flags), 200)]
    return f"=MIN({'+'.join(groups)},1)"
