"""The sheets of an .xlsx workbook, with what is hidden, merged or not yet calculated in them."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import iterparse

import openpyxl
from openpyxl.utils import coordinate_to_tuple, get_column_letter, range_boundaries

from calc.case.tables.cells import BLANK, Cell, Stored
from calc.case.tables.worksheets import MOST_COLUMNS, MOST_ROWS, TOO_LARGE, Worksheet, trimmed
from calc.case.values.quantities import read_unit

_LARGEST_UNPACKED, _MOST_SHEETS, _MOST_CELLS = 200_000_000, 200, 5_000_000
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')  # in a cell's format: it is shown, but does not scale
_TRUE = ("1", "true")


class _PastLimit(ValueError):
    pass


@dataclass
class _Layout:
    """What openpyxl leaves out when it streams a sheet's values. Rows and columns count from 1."""

    last_row: int = 0
    last_column: int = 0
    formulas: set[tuple[int, int]] = field(default_factory=set)
    merged: list[str] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)


def read_workbook(raw: bytes) -> list[Worksheet]:
    """Raises `ValueError`."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return _worksheets(raw)
    except _PastLimit:
        raise
    except Exception:  # openpyxl lets through whatever its XML and ZIP readers raise
        raise ValueError(
            "the file is not a complete .xlsx workbook. Save it as .xlsx or CSV."
        ) from None


def _worksheets(raw: bytes) -> list[Worksheet]:
    with zipfile.ZipFile(io.BytesIO(raw)) as packed:
        if sum(part.file_size for part in packed.infolist()) > _LARGEST_UNPACKED:
            raise _PastLimit(f"the workbook unpacks to over {_LARGEST_UNPACKED // 10**6} MB.")
        settings = b"".join(
            packed.read(name) for name in packed.namelist() if name.endswith("workbook.xml")
        )
    # A program that writes formulas, and cannot calculate them, sets this and saves 0 for each.
    uncalculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', settings))
    book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
    if len(book.worksheets) > _MOST_SHEETS:
        raise _PastLimit(f"the workbook has over {_MOST_SHEETS} sheets.")
    worksheets, cells = [], 0
    for sheet in book.worksheets:
        layout = _layout(sheet)
        cells += layout.last_row * layout.last_column + _merged_cells(layout)
        if cells > _MOST_CELLS:
            raise _PastLimit(f"the workbook's sheets span over {_MOST_CELLS:,} cells.")
        rows = _rows(sheet, layout, uncalculated)
        shared = _unmerge(rows, layout)
        worksheets.append(
            Worksheet(
                rows,
                name=sheet.title if len(book.worksheets) > 1 else "",
                day_zero=book.epoch.date(),
                hidden=sheet.sheet_state != "visible",
                hidden_rows=frozenset(layout.hidden_rows),
                hidden_columns=frozenset(layout.hidden_columns),
                merged=tuple(shared),
            )
        )
    return worksheets


def _layout(sheet: Any) -> _Layout:
    layout, row = _Layout(), 0
    with sheet._get_source() as source:
        for _, element in iterparse(source):
            tag = element.tag.rpartition("}")[2]
            hidden = element.get("hidden") in _TRUE
            if tag == "row":
                above, row = row, int(float(element.get("r", row + 1)))
                if row <= above:  # which openpyxl would pass over
                    raise ValueError("The rows are out of order.")
                if hidden:
                    layout.hidden_rows.add(row)
                _survey_row(layout, row, element)
                element.clear()
            elif tag == "col" and hidden:
                last = min(int(element.attrib["max"]), MOST_COLUMNS)
                layout.hidden_columns.update(range(max(int(element.attrib["min"]), 1), last + 1))
            elif tag == "mergeCell":
                layout.merged.append(element.attrib["ref"])
    return layout


def _survey_row(layout: _Layout, row: int, cells: Any) -> None:
    column = 0
    for cell in cells:
        column = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else column + 1
        if len(cell):
            layout.last_row, layout.last_column = row, max(layout.last_column, column)
            if cell.find("{*}f") is not None:
                layout.formulas.add((row, column))
            if row > MOST_ROWS or column > MOST_COLUMNS:
                raise _PastLimit(TOO_LARGE)


def _rows(sheet: Any, layout: _Layout, uncalculated: bool) -> list[list[Cell]]:
    if not layout.last_row:
        return []
    rows = []
    found = sheet.iter_rows(1, layout.last_row, 1, layout.last_column)
    for row, saved in enumerate(found, 1):
        cells = []
        for column, cell in enumerate(saved, 1):
            missing = cell.value is None and cell.data_type != "str"
            if (row, column) in layout.formulas and (missing or (uncalculated and _is_zero(cell))):
                fault = (
                    f"the formula in {get_column_letter(column)}{row} has no saved value. Open the "
                    "workbook, calculate it, and save it again."
                )
                cells.append(Cell(fault=fault))
            else:
                cells.append(_shown(cell))
        rows.append(trimmed(cells))
    return rows


def _is_zero(cell: Any) -> bool:
    return cell.value in (0, None, datetime.time())


def _shown(cell: Any) -> Cell:
    match value := cell.value:
        case None:
            return BLANK
        case bool():
            return Cell(str(value).lower())
        case int() | float():
            return Cell(_number(value, cell.number_format), Stored.NUMBER)
        case datetime.date():
            return Cell(str(value).removesuffix(" 00:00:00"), Stored.DATE)
        case datetime.time():
            return Cell(str(value), Stored.TIME)
        case datetime.timedelta():
            minutes, seconds = divmod(value.total_seconds(), 60)
            return Cell(f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:02g}", Stored.TIME)
    return Cell.of(str(value))


def _number(value: float, number_format: str) -> str:
    """In full, with the percent sign, the unit or the leading zeros that its format shows."""
    number_format = number_format.partition(";")[0]
    if "%" in _LITERAL.sub("", number_format):
        return f"{100 * value:.12g} %"
    if re.fullmatch("0{2,}", number_format) and value == int(value):
        return f"{int(value):0{len(number_format)}}"
    unit = "".join(words + letter for words, letter in _LITERAL.findall(number_format)).strip()
    with suppress(KeyError):
        if unit and read_unit(unit):
            return f"{value:.15g} {unit}"
    return f"{value:.15g}"


def _extent(merged: str, layout: _Layout) -> tuple[range, range]:
    """Its rows and its columns, counted from 0, as far as the sheet has values."""
    left, top, right, bottom = range_boundaries(merged)
    rows = range(top - 1, min(bottom, layout.last_row))
    return rows, range(left - 1, min(right, layout.last_column))


def _merged_cells(layout: _Layout) -> int:
    extents = (_extent(merged, layout) for merged in layout.merged)
    return sum(len(rows) * max(len(columns), 1) for rows, columns in extents)


def _unmerge(rows: list[list[Cell]], layout: _Layout) -> list[str]:
    """A cell that is merged downward is given to each row that holds anything else.

    One that is merged across belongs to no one column. Returns the ranges of the first kind.
    """
    shared = []
    for merged in layout.merged:
        down, across = _extent(merged, layout)
        if not (down and across) or len(rows[down[0]]) <= across[0]:
            continue
        first = rows[down[0]][across[0]]
        if not first.filled:
            continue
        covered = Cell(covered_by=merged)
        used = [index for index in down if rows[index]]
        for index in used:
            cells = rows[index]
            cells += [BLANK] * (across.stop - len(cells))
            cells[across.start : across.stop] = [first] + [covered] * (len(across) - 1)
        if len(used) > 1:
            shared.append(merged)
    return shared
