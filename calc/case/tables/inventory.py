"""An owner's inventory: which of its rows are bridges, and what each changes in the base case."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from calc.case.fields import PLACES
from calc.case.problems import Problem, quoted
from calc.case.tables.cells import (
    NUMBER,
    Cell,
    Stored,
    Tell,
    date_in,
    items_in,
    places_in,
    with_point,
)
from calc.case.tables.files import Grid, TableRow, check_widths, is_footnote, is_totals, read_tables
from calc.case.tables.headings import KeyPath, SheetColumn, is_unit, looks_like_key, read_heading
from calc.files import AssetError

REMOVED = None
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_FRACTION = re.compile(r"(\d+[ -])?\d{1,2}/(2|4|8|16|32|64)")
_MOST_FAULTS = 100


class InventoryRow(NamedTuple):
    name: str
    where: str  # its number, and its sheet
    changes: list[tuple[KeyPath, Any]]
    problems: list[Problem]
    notes: dict[str, str]  # by heading: the cells that are the user's own, and set no key


class _Header(NamedTuple):
    """The columns, by their index."""

    name: int
    keys: dict[int, SheetColumn]
    notes: dict[int, str]


def read_overrides(
    path: Path, base: dict[str, Any], tell: Tell = lambda _: None
) -> list[InventoryRow]:
    """A fault of the table's shape raises `AssetError`. A row's own are its `problems`."""
    rows, faults = list[InventoryRow](), list[str]()
    for grid in read_tables(
        path, _is_header, 'a column "case" and a key, such as "girder.fc"', tell
    ):
        name = [heading.casefold() for heading in grid.headings].index("case")
        grid = grid._replace(rows=[*_without_asides(grid, name, faults, tell)])
        header = _header(grid, name, base, faults, tell)
        faults += check_widths(grid, tell)
        if not faults:
            rows += _bridges(grid, header, tell)
    if not (rows or faults):
        faults.append("has no rows of bridges under its header.")
    if faults:
        raise AssetError("\n".join(f"{path}: {fault}" for fault in faults[:_MOST_FAULTS]))
    return rows


def _is_header(cells: list[str]) -> bool:
    others = [cell for cell in cells if cell.casefold() != "case"]
    return len(others) < len(cells) and any(map(looks_like_key, others))


def _without_asides(grid: Grid, name: int, faults: list[str], tell: Tell) -> Iterator[TableRow]:
    """Leaves out the totals, the footnotes, and the header where it is repeated."""
    for row in grid.rows:
        texts = [cell.text for cell in row.cells]
        label = texts[name] or next(filter(None, texts), "")
        if texts == grid.headings:
            tell(grid.skipped(row, "it repeats the header"))
        elif _is_header(texts):
            faults.append(
                f"{grid.where(f'row {row.number}')} is a second header that differs from the "
                "first. Give each table a sheet or a file of its own."
            )
        elif row is grid.rows[0] and _is_row_of_units(texts, name):
            faults.append(
                f"{grid.where(f'row {row.number}')} is a row of units. Put each unit in its heading, "
                'as in "bridge.spans (ft)", and delete the row.'
            )
        elif is_totals(label):
            tell(grid.skipped(row, "it is a row of totals"))
        elif is_footnote(label):
            tell(grid.skipped(row, "it is a note, and not a bridge"))
        else:
            yield row


def _is_row_of_units(texts: list[str], name: int) -> bool:
    unnamed = re.fullmatch(r"\W*(units?)?\W*", texts[name], re.IGNORECASE)
    return bool(unnamed) and any(is_unit(text.strip("()[]")) for text in texts)


def _header(grid: Grid, name: int, base: dict[str, Any], faults: list[str], tell: Tell) -> _Header:
    header = _Header(name, {}, {})
    for index, cell in enumerate(grid.header.cells):
        heading, cells = cell.text, [row.cells[index] for row in grid.rows]
        if index == name or not (cell.filled or any(below.filled for below in cells)):
            continue
        where = grid.where(f"column {index + 1}" + (f", {quoted(heading)}" if heading else ""))
        try:
            if cell.fault:
                raise ValueError(cell.fault)
            if heading.casefold() == "case":
                raise ValueError('two columns are headed "case".')
            if not heading and any(grid.headings[:index]):
                raise ValueError("has values, but no heading of its own.")
            if heading.startswith("#"):
                tell(f'{where}: left out, because its heading starts with "#".')
            elif column := read_heading(heading, cells, base):
                for other in header.keys.values():
                    if all(a == b for a, b in zip(other.path, column.path, strict=False)):
                        raise ValueError(f"sets the same key as {quoted(other.heading)}.")
                header.keys[index] = column
            else:
                tell(
                    f"{where}: not a key, so it changes no rating. It is carried into the summary."
                )
                if not heading or heading in header.notes.values():
                    heading = f"{heading} (column {index + 1})".strip()
                header.notes[index] = heading
        except ValueError as error:
            faults.append(f"{where}: {error}")
    return header


def _bridges(grid: Grid, header: _Header, tell: Tell) -> Iterator[InventoryRow]:
    def changes_a_key(row: TableRow) -> bool:
        return any(row.cells[index].filled for index in header.keys)

    decimal = grid.decimal(
        index for index, column in header.keys.items() if column.is_numeric and not column.listed
    )
    forms = {_form(row.cells[header.name].text) for row in grid.rows if changes_a_key(row)}
    for row in grid.rows:
        if changes_a_key(row) or row.cells[header.name].fault:
            yield _row(grid, header, row, decimal, tell)
        elif _names_a_bridge(row, header, forms):
            bridge = _row(grid, header, row, decimal, tell)
            tell(f"{bridge.where}: {quoted(bridge.name)} changes no key, so it is the base case.")
            yield bridge
        else:
            reason = "it changes no key and reads as a note. If it is a bridge, give it a value"
            tell(grid.skipped(row, reason))


def _form(name: str) -> tuple[bool, int]:
    return any(letter.isdigit() for letter in name), len(name.split())


def _names_a_bridge(row: TableRow, header: _Header, forms: set[tuple[bool, int]]) -> bool:
    """Whether a row that changes no key is named as the others are, and not as a note or a group."""
    name = row.cells[header.name].text
    if (
        not name
        or re.search(r"^[*†‡(\[]|:|\.$", name)
        or any(cell.covered_by for cell in row.cells)
    ):
        return False
    if any(row.cells[index].filled for index in header.notes):
        return True
    if re.fullmatch("base(line| case)?", name, re.IGNORECASE):
        return True
    return _form(name) in forms if forms else " " not in name


def _row(grid: Grid, header: _Header, row: TableRow, decimal: str, tell: Tell) -> InventoryRow:
    where, name = grid.where(f"row {row.number}"), row.cells[header.name]
    bridge = InventoryRow(name.text, where, [], [], {})

    def tell_of(heading: str, words: str) -> None:
        tell(f"{where}: {heading}: {words}")

    try:
        _refuse_faulty(name)
        name.refuse_date_or_time()
        if not name.text:
            raise ValueError("is blank.")
    except ValueError as error:
        bridge.problems.append(Problem("case", str(error)))
    for index, column in header.keys.items():
        try:
            _refuse_faulty(cell := row.cells[index])
            if cell.filled:
                value = _value(grid, column, cell, decimal, partial(tell_of, column.heading))
                bridge.changes.append((column.path, value))
        except ValueError as error:
            bridge.problems.append(Problem(column.heading, str(error)))
    for index, heading in header.notes.items():
        bridge.notes[heading] = row.cells[index].lines
        if row.cells[index].fault:
            tell_of(heading, row.cells[index].fault)
    return bridge


def _refuse_faulty(cell: Cell) -> None:
    if cell.fault:
        raise ValueError(cell.fault)
    if cell.covered_by:
        raise ValueError(f"is merged with another column, in {cell.covered_by}. Unmerge them.")


def _value(grid: Grid, column: SheetColumn, cell: Cell, decimal: str, tell: Tell) -> Any:
    key, text = column.key, cell.text
    if text.casefold() == "none" and not (key and "none" in key.schema.get("enum", ())):
        return REMOVED
    if key is None or (
        text[0] == "[" and (column.listed or key.each or "array" in key.schema.get("type", ""))
    ):
        try:
            return tomllib.loads(f"value = {text}")["value"]
        except (ValueError, RecursionError):
            raise ValueError(
                f"{quoted(text)} is not a table or a list in the case file's syntax."
            ) from None
    if key.schema is PLACES:
        return places_in(cell, tell)
    if column.path == ("project", "date"):
        return date_in(cell, grid.worksheet.day_zero, tell)
    may_be_list = key.each and isinstance(column.path[-1], str)
    if column.listed or (may_be_list and re.search(r"[;|\n]", cell.lines)):
        return [_item(column, item, decimal, tell) for item in items_in(cell)]
    return _single(column, cell, decimal)


def _item(column: SheetColumn, item: Cell, decimal: str, tell: Tell) -> Any:
    """Of a list, where a comma or a slash between digits may have been meant to part two."""
    text = item.text
    if item.stored is not Stored.TEXT or not re.search(r"\d,\d|^[\d.]+/\d", text):
        return _single(column, item, decimal)
    if decimal == "," and re.fullmatch(r"\d+,\d(\D.*)?", text) and text.count(",") == 1:
        tell(f"{quoted(text)} is read as one number, because the table has decimal commas.")
        return _single(column, item, decimal)
    if decimal == "." and re.fullmatch(r"[1-9]\d{0,2},\d{3}(\.\d+)?[^\d,]*", text):
        value = _single(column, item, decimal)
        if _is_in_range(column, value):
            tell(f"{quoted(text)} is read as one number, with a comma for thousands.")
            return value
    raise ValueError(
        f'{quoted(text)} could be one number or a list. Separate the items of a list with ";", '
        "and write decimals with a point."
    )


def _is_in_range(column: SheetColumn, value: object) -> bool:
    assert column.key is not None
    try:
        column.key.read(value)
    except ValueError:
        return False
    return True


def _single(column: SheetColumn, cell: Cell, decimal: str) -> Any:
    """What is not of the key's kind is passed on as text, for the case's own errors to name."""
    assert column.key is not None
    cell.refuse_date_or_time()
    if "boolean" in column.types:
        return _FLAGS.get(cell.text.casefold(), cell.text)
    if not column.is_numeric:
        return cell.text
    text = with_point(cell, decimal)
    if column.key.unit and (NUMBER.fullmatch(text) or _FRACTION.fullmatch(text)):
        return f"{text} {column.unit}".strip()
    if not NUMBER.fullmatch(text):
        return text
    number = float(text)
    return int(number) if number.is_integer() and abs(number) < 1e9 else number
