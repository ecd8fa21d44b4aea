"""A user's tables, from a CSV file or a workbook, however a spreadsheet saved it.

Whatever is passed over, or is read although it cannot be seen, is told to `tell`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from calc.case.problems import quoted
from calc.case.tables.cells import BLANK, Cell, Tell, decimal_mark
from calc.case.tables.worksheets import TITLE_ROWS, IsHeader, Worksheet, read_csv, trimmed
from calc.files import AssetError, decoded, read_bytes

_LARGEST = 20_000_000
_TOTALS = re.compile(
    r"((.+ )?(sub-?)?totals?( (of|for|all) .*| bridges)?"
    r"|sum|count|average|avg|mean|median|(min|max)(imum)?)\.?( ?[:(].*)?",
    re.IGNORECASE,
)
_FOOTNOTE = re.compile(r"((foot)?notes?( \d+)?|(data )?sources?|legend) ?:|# \D", re.IGNORECASE)


class TableRow(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[Cell]  # no fewer than the header has
    typed: int  # how many cells the file gave it, blank or not

    @property
    def text(self) -> str:
        return ", ".join(cell.text for cell in self.cells if cell.text)


class Grid(NamedTuple):
    """A header, and the rows under it that are not empty."""

    worksheet: Worksheet
    header: TableRow
    rows: list[TableRow]

    @property
    def headings(self) -> list[str]:
        return [cell.text for cell in self.header.cells]

    def where(self, part: str) -> str:
        """A row or a column, with its sheet if the file has several."""
        name = self.worksheet.name
        return f"sheet {quoted(name)}, {part}" if name else part

    def decimal(self, columns: Iterable[int]) -> str:
        """The decimal mark, as these columns of numbers show it; or "" if that is in doubt."""
        numbers = (row.cells[index] for index in columns for row in self.rows)
        return decimal_mark(numbers, "." if self.worksheet.delimiter in ("", ",") else "")

    def skipped(self, row: TableRow, what: str) -> str:
        return f"{self.where(f'row {row.number}')}: {quoted(row.text)} is skipped, because {what}."


def is_totals(label: str) -> bool:
    return len(label) < 100 and bool(_TOTALS.fullmatch(label))


def is_footnote(label: str) -> bool:
    return bool(_FOOTNOTE.match(label))


def read_tables(path: Path, is_header: IsHeader, wanted: str, tell: Tell) -> list[Grid]:
    """One for each visible sheet with a header, which `wanted` describes. Raises `AssetError`."""
    raw = read_bytes(path, _LARGEST)
    try:
        worksheets = _worksheets(raw, is_header)
    except ValueError as error:
        raise AssetError(f"{path}: {str(error).rstrip('.')}.") from None
    no_header = f"none of its first {TITLE_ROWS} rows is a header with {wanted}"
    grids, skipped = [], []
    for worksheet in worksheets:
        if not any(worksheet.rows):
            continue
        if worksheet.hidden:
            skipped.append(f"sheet {quoted(worksheet.name)} is skipped, because it is hidden.")
        elif grid := _grid(worksheet, is_header, tell):
            grids.append(grid)
        elif worksheet.name:
            skipped.append(f"sheet {quoted(worksheet.name)} is skipped, because {no_header}.")
    if not grids:
        raise AssetError("\n".join(f"{path}: {words}" for words in skipped or [f"{no_header}."]))
    for words in skipped:
        tell(words)
    return grids


def _worksheets(raw: bytes, is_header: IsHeader) -> list[Worksheet]:
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(
            "the workbook is in an old format, or is password protected. Save it as .xlsx or CSV."
        )
    if raw.startswith(b"PK\x03\x04"):
        from calc.case.tables.workbooks import read_workbook

        return read_workbook(raw)
    return [read_csv(decoded(raw), is_header)]


def _grid(worksheet: Worksheet, is_header: IsHeader, tell: Tell) -> Grid | None:
    filled = [
        TableRow(number, kept, len(cells))
        for number, cells in enumerate(worksheet.rows, 1)
        if (kept := trimmed(cells))
    ]
    for index, header in enumerate(filled):
        if header.number > TITLE_ROWS:
            break
        if is_header([cell.text for cell in header.cells]):
            rows = [
                _padded(row, len(header.cells), worksheet.rows[row.number - 1])
                for row in filled[index + 1 :]
            ]
            grid = Grid(worksheet, header, rows)
            for title in filled[:index]:
                tell(grid.skipped(title, "it is above the header"))
            for words in _unseen(grid):
                tell(grid.where(words))
            return grid
    return None


def _padded(row: TableRow, width: int, untrimmed: list[Cell]) -> TableRow:
    cells = untrimmed[: max(width, len(row.cells))]
    return row._replace(cells=cells + [BLANK] * (width - len(cells)))


def _unseen(grid: Grid) -> Iterator[str]:
    """What a reader of the sheet would not know is in the table."""
    worksheet = grid.worksheet
    if hidden := [row.number for row in grid.rows if row.number in worksheet.hidden_rows]:
        yield f"{rows_named(hidden)}: hidden or filtered out, but still read."
    for number, heading in enumerate(grid.headings, 1):
        if heading and number in worksheet.hidden_columns:
            yield f"column {number}, {quoted(heading)}: hidden, but still read."
    for merged in worksheet.merged:
        yield f"cells {merged}: merged, so each of their rows takes the same value."
    if not worksheet.delimiter:
        return
    for row in grid.rows:
        later_lines = (line for cell in row.cells for line in cell.lines.split("\n")[1:])
        if any(line.count(worksheet.delimiter) for line in later_lines):
            yield (
                f"row {row.number}: a cell in quotes runs over several lines. If those lines are "
                "rows, a quote is missing."
            )


def check_widths(grid: Grid, tell: Tell) -> Iterator[str]:
    """Yields the faults of rows whose cells may have slipped into the wrong columns."""
    width, delimiter = len(grid.header.cells), grid.worksheet.delimiter
    even = len({row.typed for row in grid.rows if row.typed > 1}) == 1
    advice = "Give each column a heading."
    if delimiter:
        advice = (
            f"Put in quotes any cell that holds {quoted(delimiter)}, or give each column a heading."
        )
    if delimiter == "\t":
        advice = "Take out the extra tab, or give each column a heading."
    short, overhanging = [], []
    for row in grid.rows:
        # A cell that splits in two pushes a blank last cell past the header, where it cannot be seen.
        overhangs = bool(delimiter) and row.typed > grid.header.typed
        if len(row.cells) > width or (overhangs and not even):
            yield f"{grid.where(f'row {row.number}')} has more cells than the header. {advice}"
        elif overhangs:
            overhanging.append(row.number)
        elif delimiter and 1 < row.typed < width:
            short.append(row.number)
    if overhanging:
        tell(
            f"{rows_named(overhanging)}: there is a blank cell past the last heading. Check that "
            f"no {quoted(delimiter)} has split a cell in two."
        )
    if short:
        tell(
            f"{rows_named(short)}: fewer cells than the header, so the missing cells are taken as blank."
        )


def rows_named(numbers: list[int]) -> str:
    """Such as "rows 2 to 5, 9"."""
    runs = []
    for _, pairs in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        run = [number for _, number in pairs]
        runs.append(f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]))
    return f"{'rows' if len(numbers) > 1 else 'row'} {', '.join(runs)}"
