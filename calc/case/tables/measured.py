"""A test's curve, from a table beside the case file."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias

from calc.case.fields import curve_of
from calc.case.problems import Problem, quoted
from calc.case.tables.cells import NUMBER, Cell, Tell, with_point
from calc.case.tables.files import Grid, TableRow, check_widths, is_footnote, is_totals, read_tables
from calc.case.values.quantities import read_unit
from calc.files import AssetError, inside

_MOST_POINTS = 200  # a longer table is thinned, as the package prints them all
_MOST_REMARKS = 20
Axes: TypeAlias = tuple[tuple[int, str], tuple[int, str]]  # two columns' indexes and units
_WANTED = (
    'units, such as "deflection (in)" and "load (kip)", or "curvature (1/in)" and "moment (kip*ft)"'
)


def fill_in_tests(
    data: dict[str, Any], folder: Path | None, read: dict[str, dict[str, Any]]
) -> Iterator[Problem]:
    """Gives each test that names a file its units and points, which are kept in `read`.

    So are any `remarks`, on what was passed over in the file.
    """
    for index, location in enumerate(_tables(data.get("location")), 1):
        for nonlinear in _tables([location.get("nonlinear")]):
            for number, test in enumerate(_tables(nonlinear.get("tests")), 1):
                try:
                    if isinstance(name := test.get("file"), str):
                        if "points" in test or "units" in test:
                            raise AssetError("give a file, or units and points, not both.")
                        if folder and name not in read:
                            read[name] = _curve(inside(folder, name))
                        curve = read.get(name, {})
                        test |= {key: curve[key] for key in curve if key != "remarks"}
                except AssetError as error:
                    name = quoted(location.get("name", index)).strip('"')
                    yield Problem(f"nonlinear.tests.{number}.file", str(error), name)


def _tables(found: object) -> list[dict[str, Any]]:
    return (
        [candidate for candidate in found if isinstance(candidate, dict)]
        if isinstance(found, list)
        else []
    )


def _columns(header: list[str]) -> list[Axes]:
    """Each pair of columns that could be a curve, with their units."""
    units = []
    for index, cell in enumerate(header):
        try:
            if match := re.search(r"[(\[]([^()\[\]]{1,30})[)\]]$", cell):
                units.append((index, read_unit(match[1].strip())))
        except KeyError:
            continue
    return [(along, up) for along in units for up in units if curve_of(along[1], up[1])]


def _curve(path: Path) -> dict[str, Any]:
    remarks: list[str] = []
    grid, *others = read_tables(path, _is_header, _WANTED, remarks.append)
    if others:
        sheets = " and ".join(quoted(other.worksheet.name) for other in (grid, *others))
        raise AssetError(
            f"{path}: sheets {sheets} each contain a curve. Give each a file of its own."
        )
    try:
        axes, points = _points(grid, remarks.append)
    except ValueError as error:
        raise AssetError(f"{path}: {error}") from None
    curve = {"units": [unit for _, unit in axes], "points": _thinned(points, remarks.append)}
    if (more := len(remarks) - _MOST_REMARKS) > 0:
        remarks[_MOST_REMARKS:] = [f"{more:,} more remarks are not shown."]
    return curve | {"remarks": remarks} if remarks else curve


def _is_header(cells: list[str]) -> bool:
    return bool(_columns(cells))


def _points(grid: Grid, tell: Tell) -> tuple[Axes, list[list[float]]]:
    axes, *others = _columns(grid.headings)
    if others:
        raise ValueError("more than one pair of its columns could be the curve. Keep one.")
    used = [index for index, _ in axes]
    for index, heading in enumerate(grid.headings):
        if index not in used and any(row.cells[index].filled for row in grid.rows):
            tell(grid.where(f"column {index + 1}, {quoted(heading)}: not a part of the curve."))
    grid = grid._replace(rows=[row for row in grid.rows if _is_point(grid, row, used, tell)])
    if not grid.rows:
        raise ValueError("has no rows of numbers under its header.")
    if fault := next(check_widths(grid, tell), None):
        raise ValueError(fault)
    decimal, points = grid.decimal(used), []
    for row in grid.rows:
        try:
            points.append([_number(row.cells[index], unit, decimal) for index, unit in axes])
        except ValueError as error:
            raise ValueError(f"{grid.where(f'row {row.number}')}: {error}") from None
    return axes, points


def _is_point(grid: Grid, row: TableRow, used: list[int], tell: Tell) -> bool:
    texts = [cell.text for cell in row.cells]
    if _is_header(texts):
        raise ValueError(
            f"{grid.where(f'row {row.number}')} is a second header. Give each curve a file of its "
            "own, with one header."
        )
    label = next(filter(None, texts), "")
    if is_totals(label):
        tell(grid.skipped(row, "it is a row of totals"))
        return False
    numeric = (row.cells[index].fault or re.match(r"[-+−.,]*\d", texts[index]) for index in used)
    if is_footnote(label) or not any(numeric):
        tell(grid.skipped(row, "it is not a point of the curve"))
        return False
    return True


def _number(cell: Cell, unit: str, decimal: str) -> float:
    """It may repeat its column's unit."""
    if cell.fault:
        raise ValueError(cell.fault)
    if not cell.filled:
        raise ValueError("has one of its two numbers blank.")
    text = with_point(cell, decimal)
    if (match := NUMBER.match(text)) and math.isfinite(number := float(match[0])):
        rest = text[match.end() :].strip()
        with suppress(KeyError):
            if not rest or read_unit(rest) == unit:
                return number
    raise ValueError(f"{quoted(text)} is not a number of {unit}.")


def _thinned(points: list[list[float]], tell: Tell) -> list[list[float]]:
    if len(points) <= _MOST_POINTS - 2:
        return points
    peak = max(range(len(points)), key=lambda index: abs(points[index][1]))
    step = math.ceil(len(points) / (_MOST_POINTS - 2))
    kept = sorted({*range(0, len(points), step), peak, len(points) - 1})
    tell(f"its {len(points):,} points are thinned to {len(kept)}, with the peak and the last kept.")
    return [points[index] for index in kept]
