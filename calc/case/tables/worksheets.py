"""The cells of one sheet, and the reading of a CSV file as one."""

from __future__ import annotations

import csv
import datetime
import io
import re
from collections.abc import Callable
from contextlib import suppress
from itertools import islice
from typing import NamedTuple, TypeAlias

from calc.case.tables.cells import Cell

MOST_ROWS, MOST_COLUMNS, TITLE_ROWS = 100_000, 500, 50
TOO_LARGE = f"the table has over {MOST_ROWS:,} rows or {MOST_COLUMNS} columns."
IsHeader: TypeAlias = Callable[[list[str]], bool]


class Worksheet(NamedTuple):
    """Rows and columns count from 1, as a spreadsheet shows them."""

    rows: list[list[Cell]]  # a CSV file's keep their blank cells at the end
    name: str = ""  # if the file has others
    delimiter: str = ""  # of a CSV file
    day_zero: datetime.date | None = None  # of a workbook's dates
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    merged: tuple[str, ...] = ()  # the ranges that give one value to several rows


def trimmed(cells: list[Cell]) -> list[Cell]:
    end = len(cells)
    while end and not cells[end - 1].filled:
        end -= 1
    return cells[:end]


def read_csv(text: str, is_header: IsHeader) -> Worksheet:
    """By the delimiter that gives the widest header. Raises `ValueError`."""
    text = text.rstrip("\x1a")  # the end of a file, to DOS
    delimiter = max(",;\t|", key=lambda delimiter: _header_width(text, delimiter, is_header))
    unpadded = re.sub(rf'" +(?=[{delimiter}\r\n]|\Z)', '"', text)
    rows: list[list[Cell]] = []
    try:
        # Unless it is strict, a quote that is never closed takes in all the rows below it.
        for typed in csv.reader(
            io.StringIO(unpadded, newline=""),
            delimiter=delimiter,
            skipinitialspace=True,
            strict=True,
        ):
            if "".join(typed[MOST_COLUMNS if len(rows) < MOST_ROWS else 0 :]).strip():
                raise ValueError(TOO_LARGE)
            if len(rows) < MOST_ROWS:
                rows.append([Cell.of(cell) for cell in typed[:MOST_COLUMNS]])
    except csv.Error:
        raise ValueError(
            f"row {len(rows) + 1} has a quote that does not close at the end of its cell, or a cell "
            f"of over {csv.field_size_limit():,} characters."
        ) from None
    return Worksheet(rows, delimiter=delimiter)


def _header_width(text: str, delimiter: str, is_header: IsHeader) -> int:
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    with suppress(csv.Error):
        for typed in islice(rows, TITLE_ROWS):
            if is_header([Cell.of(cell).text for cell in typed[:MOST_COLUMNS]]):
                return len(typed)
    return 0
